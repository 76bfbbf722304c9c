//! Reads spreadsheets as people save them, and finds a form's table in them.

mod delimited;
mod table;
mod workbook;

use std::collections::BTreeMap;
use std::fmt;
use std::io::Read;
use std::path::Path;

use chrono::NaiveDateTime;

pub use table::{RowKind, Table, TableRow, find_table};

const LARGEST_FILE: u64 = 20 * 1024 * 1024;
const MOST_ROWS: u32 = 200_000;
const MOST_COLUMNS: u32 = 256;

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
    /// Such as `#REF!`.
    Error(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) | Self::Error(text) => f.write_str(text),
            Self::Number(number) => write!(f, "{number}"),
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
    #[error("is a web page or XML, whatever its name says. Open it in Excel and save it as .xlsx")]
    Markup,
    #[error("is too large: {0}")]
    TooLarge(String),
}

/// Reads .xlsx, .xls, .ods or delimited text. What the file holds decides, not its name.
pub fn read(path: &Path) -> Result<Vec<Sheet>, Refusal> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(LARGEST_FILE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(Refusal::TooLarge(format!("the limit is {} MB", LARGEST_FILE >> 20)));
    }
    let sheets = match bytes.as_slice() {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => workbook::read(&bytes)?,
        _ => vec![delimited::read(&bytes)?],
    };
    if sheets.iter().all(|sheet| sheet.rows.is_empty()) { Err(Refusal::Empty) } else { Ok(sheets) }
}

impl Sheet {
    fn put(&mut self, row: u32, column: u32, mut value: Value) -> Result<(), Refusal> {
        if let Value::Text(text) = &mut value {
            let blank = |c: char| c.is_whitespace() || c == '\u{200b}' || c == '\u{feff}';
            *text = text.trim_matches(blank).replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ");
            if text.is_empty() {
                return Ok(());
            }
        }
        if row >= MOST_ROWS || column >= MOST_COLUMNS {
            return Err(Refusal::TooLarge(format!(
                "it has a value in row {}, column {}, and the limit is {MOST_ROWS} rows by {MOST_COLUMNS} columns",
                row + 1,
                column + 1
            )));
        }
        self.rows.entry(row).or_default().insert(column, value);
        Ok(())
    }
}
