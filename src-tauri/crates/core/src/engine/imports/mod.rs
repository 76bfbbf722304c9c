//! Taking in a file. Whatever it holds, a preview says what becomes of every row.

pub(crate) mod cells;
pub(crate) mod columns;
mod days;
pub(crate) mod export;
pub(crate) mod figures;
mod general;
pub(crate) mod importers;
pub(crate) mod mail;
mod own_table;
pub(crate) mod pasted;
mod printed;
mod row_reading;
pub(crate) mod undoing;

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_paper::sheet::{self, Refusal, RowKind, Table, Taught, Workbook};

use self::figures::DecimalMark;
use crate::base::disk;
use crate::base::error::{Error, Result};
use crate::base::time::{DateOrder, TimeError, TwoDates};
use crate::base::words::{gist, join};
use crate::common::desk::Desk;
use crate::common::feature::{Feature, feature_calls};
use crate::common::records::{IndexTag, Kinds};
use crate::common::save_causes::SaveCause;

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        import => import,
        export => export::export,
        import_columns => columns::list,
        pasted_cells => pasted::cells,
        undo_import => undoing::undo,
    ],
    parts: &[&Kinds(&[&undoing::Imports]), &IndexTag(undoing::tag), &mail::IMPORTER],
};

pub(crate) fn import(desk: &mut Desk, request: ImportRequest) -> Result<Imported> {
    if let Some(importer) = importers::of_file(desk.registry, &request) {
        return (importer.import)(desk, request);
    }
    let book = request.workbook()?;
    let hidden = hidden_in(&book);
    let mut imported = match importers::of(desk.registry, &request, &book) {
        Some(importer) => (importer.import)(desk, &request, book),
        None => general::import(desk, &request, &book.with_percent_signs()),
    }?;
    imported.warnings.splice(0..0, hidden);
    if !request.dry_run && request.has_headings != Some(false) {
        columns::remember(desk, &request)?;
    }
    Ok(imported)
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct ImportRequest {
    pub kind: String,
    pub file: Option<PathBuf>,
    /// Cells that were copied from a spreadsheet, in place of a file.
    pub text: Option<String>,
    pub incident: Option<String>,
    pub dry_run: bool,
    /// Settles dates such as 03/04/2026 when nothing in the file does.
    pub dates: Option<DateOrder>,
    /// Settles figures such as 1,250 when nothing in the file does.
    pub decimals: Option<DecimalMark>,
    /// The month that a duty schedule is for. With none, the one in its title, or else this one.
    pub month: Option<String>,
    /// The estimate that pay items go into, by id or name.
    pub estimate: Option<String>,
    /// Voids the estimate's items that its workbook no longer has.
    pub remove_missing: Option<bool>,
    /// With `false`, every pasted line is data, and the columns are called `Column 1` and so on.
    pub has_headings: Option<bool>,
    /// What each of these headings means, which is remembered. An empty one is not read.
    #[ts(type = "Record<string, string>", optional)]
    pub columns: Option<Taught>,
}

#[derive(Serialize, TS)]
pub(crate) struct Imported {
    pub added: usize,
    pub updated: usize,
    pub unchanged: usize,
    pub rejected: Vec<Rejection>,
    /// Every row of the sheet.
    pub rows: Vec<ImportedRow>,
    pub sheet: String,
    pub warnings: Vec<String>,
    /// The incident that the workbook names, if it is not the one imported into.
    pub other_incident: Option<String>,
    /// Some dates were rejected only because they can be read two ways.
    pub asks_date_order: bool,
    /// The same for figures.
    pub asks_decimal_mark: bool,
    /// The estimate has items that its workbook lacks.
    pub asks_to_remove_missing: bool,
    /// What undoes it, once it has changed anything.
    pub id: Option<String>,
}

#[derive(Serialize, TS)]
pub(crate) struct Rejection {
    pub row: u32,
    pub column: String,
    pub reason: String,
}

#[derive(Clone, Serialize, TS)]
pub(crate) struct ImportedRow {
    pub row: u32,
    pub fate: Fate,
    pub text: String,
    pub column: Option<String>,
    pub note: String,
    /// It is listed under its road.
    #[serde(skip)]
    pub is_stretch: bool,
    /// Set if it is rejected only because a cell can be read two ways.
    #[serde(skip)]
    pub two_ways: Option<TwoWays>,
}

/// A cell that an officer can settle, by saying how the file writes its dates or its figures.
#[derive(Clone, PartialEq)]
pub(crate) enum TwoWays {
    Date(TwoDates),
    Figure,
}

impl TwoWays {
    pub fn in_time(error: &TimeError) -> Option<Self> {
        match error {
            TimeError::TwoDates(dates) => Some(Self::Date(dates.clone())),
            TimeError::Unreadable(_) => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Fate {
    Added,
    Updated,
    Unchanged,
    Rejected,
    /// The name of a road, above its stretches.
    Road,
    Title,
    Header,
    Totals,
    Signatures,
    /// The name of an office, above its rows.
    Office,
    /// Such as "Nothing follows".
    Note,
    Empty,
}

impl ImportRequest {
    pub fn file_name(&self) -> String {
        self.file.as_deref().map_or_else(|| "the pasted cells".to_owned(), disk::name_of)
    }

    pub fn workbook(&self) -> Result<Workbook> {
        match (&self.file, &self.text) {
            (Some(_), _) if self.has_headings == Some(false) => {
                Err(Error::in_field("has_headings", "A file needs a row of headings. Add one, or paste its cells."))
            }
            (Some(file), _) => opened(&self.file_name(), Workbook::read(file)),
            (None, text) => Workbook::from_bytes(self.with_headings(text.as_deref().unwrap_or_default()).as_bytes())
                .map_err(|refusal| Error::refused(format!("What was pasted {refusal}."))),
        }
    }

    fn with_headings(&self, pasted: &str) -> String {
        if self.has_headings != Some(false) {
            return pasted.to_owned();
        }
        let is_in_every_line = |mark: &&str| pasted.lines().all(|line| line.is_empty() || line.contains(*mark));
        let mark = [";", ","].into_iter().find(is_in_every_line).filter(|_| !pasted.contains('\t')).unwrap_or("\t");
        let width = pasted.lines().map(|line| line.split(mark).count()).max().unwrap_or(1);
        format!("{}\n{pasted}", join(mark, (1..=width).map(|column| format!("Column {column}"))))
    }

    /// Gives the reason that every change of the import is saved with.
    pub fn reason(&self) -> Option<String> {
        SaveCause::Import.reason_naming(&self.file_name())
    }
}

pub(crate) fn opened(name: &str, read: std::result::Result<Workbook, Refusal>) -> Result<Workbook> {
    read.map_err(|refusal| Error::refused(format!("The file {name} {refusal}.")))
}

/// Gives a warning about what its owner does not see in a workbook.
pub(crate) fn hidden_in(book: &Workbook) -> Vec<String> {
    let sheets = book.hidden_sheets();
    let sheets =
        (!sheets.is_empty()).then(|| format!("Hidden sheets are not read: {}.", gist(&join(", ", sheets), 300)));
    let rows = book.hidden_rows().into_iter().map(|(sheet, rows)| {
        let numbers = gist(&join(", ", rows.iter().map(u32::to_string)), 200);
        let whose = if sheet.is_empty() { "The sheet".to_owned() } else { format!("The sheet {sheet}") };
        format!(
            "{whose} has hidden rows, which are read like the others: {numbers}. Delete those that should not count."
        )
    });
    sheets.into_iter().chain(rows).collect()
}

/// Reads a text, in whichever encoding it was saved.
pub fn text_in(bytes: &[u8]) -> Result<String> {
    sheet::decode(bytes).map_err(|refusal| Error::refused(format!("The input {refusal}.")))
}

/// Gives what a workbook has beside the table that is read.
pub(crate) fn left_unread(table: &Table) -> Vec<String> {
    let columns = format!("These columns are not known, and are not read: {}.", join("; ", &table.unknown_headings));
    let sheets = format!("Only the sheet {} is read, not {}.", table.sheet, join(", ", &table.other_sheets));
    let said =
        [(!table.unknown_headings.is_empty()).then_some(columns), (!table.other_sheets.is_empty()).then_some(sheets)];
    said.into_iter().flatten().collect()
}

impl Fate {
    /// Gives the fate of a row that is not data.
    pub fn of(kind: RowKind) -> Option<Self> {
        match kind {
            RowKind::Title => Some(Self::Title),
            RowKind::Header => Some(Self::Header),
            RowKind::Empty => Some(Self::Empty),
            RowKind::Totals => Some(Self::Totals),
            RowKind::Signatures => Some(Self::Signatures),
            RowKind::Data => None,
        }
    }
}

impl ImportedRow {
    pub fn new(row: u32, fate: Fate, text: String) -> Self {
        Self { row, fate, text, column: None, note: String::new(), is_stretch: false, two_ways: None }
    }
}

impl Imported {
    pub fn of(sheet: &str, rows: Vec<ImportedRow>, warnings: Vec<String>) -> Self {
        let count = |fate| rows.iter().filter(|row| row.fate == fate).count();
        let rejected = rows.iter().filter(|row| row.fate == Fate::Rejected).map(|row| Rejection {
            row: row.row,
            column: row.column.clone().unwrap_or_default(),
            reason: row.note.clone(),
        });
        Self {
            added: count(Fate::Added),
            updated: count(Fate::Updated),
            unchanged: count(Fate::Unchanged),
            rejected: rejected.collect(),
            sheet: sheet.to_owned(),
            other_incident: None,
            asks_date_order: rows.iter().any(|row| matches!(row.two_ways, Some(TwoWays::Date(_)))),
            asks_decimal_mark: rows.iter().any(|row| row.two_ways == Some(TwoWays::Figure)),
            asks_to_remove_missing: false,
            id: None,
            rows,
            warnings,
        }
    }
}
