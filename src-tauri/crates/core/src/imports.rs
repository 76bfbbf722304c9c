//! Taking in a file. Whatever it holds, a preview says what becomes of every row.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_paper::sheet::{self, Sheet};

use crate::log::mail;
use crate::records::files;
use crate::time::DateOrder;
use crate::{Desk, Error, Result, closures, roster};

pub(crate) fn import(desk: &mut Desk, request: ImportRequest) -> Result<Imported> {
    match request.kind.as_str() {
        "closure" => closures::import::import(desk, request),
        "roster" => roster::import::import(desk, request),
        "message" => mail::import(desk, request),
        other => {
            Err(Error::refused(format!("The kinds that can be imported are closure, roster and message, not {other}.")))
        }
    }
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct ImportRequest {
    pub kind: String,
    pub file: PathBuf,
    pub incident: Option<String>,
    pub dry_run: bool,
    /// Settles dates such as 03/04/2026 when nothing in the file does.
    pub dates: Option<DateOrder>,
    /// The month that a duty schedule is for. With none, this one.
    pub month: Option<String>,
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
}

#[derive(Serialize, TS)]
pub(crate) struct Rejection {
    pub row: u32,
    pub column: String,
    pub reason: String,
}

#[derive(Serialize, TS)]
pub(crate) struct ImportedRow {
    pub row: u32,
    pub fate: Fate,
    pub text: String,
    pub column: Option<String>,
    pub note: String,
    /// It is listed under its road.
    #[serde(skip)]
    pub is_stretch: bool,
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
    Signatures,
    /// Such as "Nothing follows".
    Note,
    Empty,
}

impl ImportRequest {
    pub fn file_name(&self) -> String {
        files::name_of(&self.file)
    }

    pub fn sheets(&self) -> Result<Vec<Sheet>> {
        sheet::read(&self.file).map_err(|refusal| Error::refused(format!("The file {} {refusal}.", self.file_name())))
    }
}

impl ImportedRow {
    pub fn new(row: u32, fate: Fate, text: String) -> Self {
        Self { row, fate, text, column: None, note: String::new(), is_stretch: false }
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
            asks_date_order: false,
            rows,
            warnings,
        }
    }
}
