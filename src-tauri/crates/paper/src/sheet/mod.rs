//! Reads spreadsheets as people save them, and finds a table in them.

mod delimited;
mod form_tables;
mod headings;
mod open_document;
mod shown;
mod table;
mod web_page;
mod workbook;
mod xls_records;
mod xlsx_rows;

use std::collections::BTreeMap;
use std::fmt;
use std::io::Read;
use std::path::Path;

use chrono::NaiveDateTime;
pub use delimited::{decode, pasted_cells};
pub use form_tables::{FilledForm, REPEATED_COLUMN, read_as_form};
pub use headings::{Layout, Taught, heading_key, likely_headings};
use shown::Appearance;
pub use shown::Workbook;
pub use table::{RowKind, Table, TableRow, find_table, find_tables};

const LARGEST_FILE: u64 = 20 << 20;
const MOST_ROWS: u32 = 100_000;
const MOST_COLUMNS: u32 = 256;
/// Of all sheets together, since a row takes as much memory as several cells.
const MOST_FILLED_ROWS: usize = 100_000;
/// Of all sheets together. A cell that a merge runs down into counts too.
const MOST_CELLS: usize = 500_000;
const MOST_TEXT: usize = 40 << 20;

/// What a formula is read as when the workbook does not store its value.
pub const UNCALCULATED: &str =
    "#NO VALUE (a formula that was never calculated: open the workbook in Excel, and save it)";

#[derive(Debug, Clone, Default)]
pub struct Sheet {
    pub name: String,
    /// The filled cells, by row and then by column, both counted from 0.
    pub rows: BTreeMap<u32, BTreeMap<u32, Value>>,
    /// The top cell and the last row of each merge that runs down a column.
    pub merges: Vec<((u32, u32), u32)>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    Text(String),
    Number(f64),
    Date(NaiveDateTime),
    /// Such as `#REF!`, or [`UNCALCULATED`].
    Error(String),
}

impl Value {
    /// A time of day, or a length of time.
    fn hours(seconds: i64) -> Self {
        Self::Text(format!("{:02}:{:02}", seconds / 3600, seconds % 3600 / 60))
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) | Self::Error(text) => f.write_str(text),
            // A spreadsheet shows fifteen figures, so 0.1 + 0.2 is 0.3 there.
            Self::Number(number) => write!(f, "{}", format!("{number:.14e}").parse().unwrap_or(*number)),
            Self::Date(date) if date.time() == chrono::NaiveTime::MIN => write!(f, "{}", date.date()),
            Self::Date(date) => write!(f, "{}", date.format("%Y-%m-%d %H:%M")),
        }
    }
}

/// Each completes the sentence "The file …".
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("cannot be opened: {0}")]
    Unreadable(#[from] std::io::Error),
    #[error("is empty")]
    Empty,
    #[error("is protected by a password. Save a copy without one, and import that")]
    Password,
    #[error("is damaged, or is not a spreadsheet ({0})")]
    Damaged(String),
    #[error("is a web page or XML with no table in it. Open it in Excel and save it as .xlsx")]
    Markup,
    #[error("is in an old character set that cannot be read. Open it in Excel and save it as .xlsx")]
    CodePage,
    #[error("is too large: {0}")]
    TooLarge(String),
}

fn damaged(why: impl ToString) -> Refusal {
    Refusal::Damaged(why.to_string())
}

/// For a sound file that holds nothing to read.
fn unusable(why: &str) -> Refusal {
    Refusal::Unreadable(std::io::Error::other(why))
}

fn bytes_of(path: &Path) -> Result<Vec<u8>, Refusal> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(LARGEST_FILE + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn read(path: &Path) -> Result<Vec<Sheet>, Refusal> {
    from_bytes(&bytes_of(path)?)
}

/// Reads every sheet as it is stored, hidden ones too. [`Workbook`] gives what its owner sees.
pub fn from_bytes(bytes: &[u8]) -> Result<Vec<Sheet>, Refusal> {
    Ok(book_of(bytes)?.sheets)
}

/// Reads .xlsx, .xls, .ods, a web page or delimited text. What it holds decides, not its name.
fn book_of(bytes: &[u8]) -> Result<SheetsRead, Refusal> {
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(Refusal::TooLarge(format!("the limit is {} MB", LARGEST_FILE >> 20)));
    }
    let mut book = SheetsRead::default();
    match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => workbook::read(bytes, &mut book)?,
        _ if web_page::is_markup(bytes) => web_page::read(bytes, &mut book)?,
        _ => delimited::read(&decode(bytes)?, &mut book)?,
    }
    if book.sheets.iter().all(|sheet| sheet.rows.is_empty()) { Err(Refusal::Empty) } else { Ok(book) }
}

/// Every reader fills one, so that the limits hold for all.
#[derive(Default)]
struct SheetsRead {
    sheets: Vec<Sheet>,
    /// One for each sheet.
    appearances: Vec<Appearance>,
    counts_days_from_1904: bool,
    has_semicolons: bool,
    rows: usize,
    cells: usize,
    text: usize,
}

impl SheetsRead {
    fn begin(&mut self, name: &str) -> Result<(), Refusal> {
        self.sheets.push(Sheet { name: name.to_owned(), ..Sheet::default() });
        self.appearances.push(Appearance::default());
        self.spend(1, name.len())
    }

    /// Changes that of the sheet that is being read.
    fn note(&mut self, change: impl FnOnce(&mut Appearance)) {
        if let Some(appearance) = self.appearances.last_mut() {
            change(appearance);
        }
    }

    fn spend(&mut self, cells: usize, text: usize) -> Result<(), Refusal> {
        self.cells = self.cells.saturating_add(cells);
        self.text += text;
        match () {
            () if self.cells > MOST_CELLS => Err(Refusal::TooLarge(format!("it has more than {MOST_CELLS} cells"))),
            () if self.text > MOST_TEXT => {
                Err(Refusal::TooLarge(format!("it has more than {} MB of text", MOST_TEXT >> 20)))
            }
            () => Ok(()),
        }
    }

    fn put(&mut self, row: u32, column: u32, mut value: Value) -> Result<(), Refusal> {
        let mut length = 0;
        if let Value::Text(text) = &mut value {
            let blank = |c: char| c.is_whitespace() || c == '\u{200b}' || c == '\u{feff}';
            length = text.len();
            *text = text.trim_matches(blank).replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ");
            if text.is_empty() {
                return self.spend(0, length);
            }
        }
        if row >= MOST_ROWS || column >= MOST_COLUMNS {
            let row = u64::from(row) + 1;
            let column = u64::from(column) + 1;
            return Err(Refusal::TooLarge(format!(
                "it has a value in row {row}, column {column}, and the limit is {MOST_ROWS} rows by {MOST_COLUMNS} columns"
            )));
        }
        let Some(sheet) = self.sheets.last_mut() else { return Ok(()) };
        self.rows += usize::from(!sheet.rows.contains_key(&row));
        if self.rows > MOST_FILLED_ROWS {
            return Err(Refusal::TooLarge(format!("its sheets have more than {MOST_FILLED_ROWS} rows in all")));
        }
        sheet.rows.entry(row).or_default().insert(column, value);
        self.spend(1, length)
    }

    fn merge(&mut self, top: (u32, u32), bottom: u32) -> Result<(), Refusal> {
        let bottom = bottom.min(MOST_ROWS);
        let Some(sheet) = self.sheets.last_mut().filter(|_| bottom > top.0) else { return Ok(()) };
        sheet.merges.push((top, bottom));
        self.spend((bottom - top.0) as usize, 0)
    }
}
