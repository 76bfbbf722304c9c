//! How a report is read and written when it goes as a workbook or as SMS.

use super::sms_parts::MOST_PARTS;
use crate::base::error::{Error, Result};
use crate::base::registry::Part;
use crate::base::time::DateOrder;
use crate::common::desk::Context;
use crate::common::statements::Statement;
use crate::engine::imports::Rejection;

pub(crate) struct Workbook {
    pub incident: Option<String>,
    pub drill: bool,
    /// The sender's own is first, with no name if the workbook gives none.
    pub statements: Vec<Statement>,
    pub rejected: Vec<Rejection>,
    pub warnings: Vec<String>,
}

/// What a whole text says.
pub(crate) struct TextReport {
    pub form: String,
    pub warnings: Vec<String>,
    pub incident: Option<String>,
    pub drill: bool,
    pub statements: Vec<Statement>,
}

/// Reads the workbook of the SitRep on roads.
pub(crate) struct ReportReaders {
    pub workbook: ReadWorkbook,
}

impl Part for ReportReaders {}

/// Reads the whole text of some SMS parts. It gives nothing for a text that is not its kind of report.
pub(crate) struct TextReader(pub fn(&Context, watchdesk_store::Reader<'_>, &str) -> Option<TextReport>);

impl Part for TextReader {}

/// A report as SMS parts.
#[derive(serde::Serialize, ts_rs::TS)]
pub(crate) struct Parts {
    pub parts: Vec<String>,
    /// How many closures they tell of, if it is a report on closures.
    pub closures: usize,
    /// The report that they give the changes since.
    pub since: Option<String>,
    /// What the parts cannot carry.
    pub warnings: Vec<String>,
}

impl Parts {
    pub fn within_limit(self) -> Result<Self> {
        match self.parts.len() {
            count if count > MOST_PARTS as usize => Err(Error::refused(format!(
                "It would take {count} parts, and the limit is {MOST_PARTS}. Send it as a packet or a workbook."
            ))),
            _ => Ok(self),
        }
    }
}

/// Is given the file's name, its sheets, and how its dates are to be read.
type ReadWorkbook = fn(
    &Context,
    watchdesk_store::Reader<'_>,
    &str,
    &[watchdesk_paper::sheet::Sheet],
    Option<DateOrder>,
) -> Result<Workbook>;
