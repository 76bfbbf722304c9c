//! How a SitRep is read when it comes as a workbook or as SMS.

use crate::base::error::Result;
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
    pub incident: Option<String>,
    pub drill: bool,
    pub statements: Vec<Statement>,
}

/// Reads the reports that are no packets.
pub(crate) struct ReportReaders {
    pub workbook: ReadWorkbook,
    /// Reads the whole text of some SMS parts. It gives nothing if this version cannot read it.
    pub text: fn(&Context, &str) -> Option<TextReport>,
}

impl Part for ReportReaders {}

/// Is given the file's name, its sheets, and how its dates are to be read.
type ReadWorkbook = fn(
    &Context,
    watchdesk_store::Reader<'_>,
    &str,
    &[watchdesk_paper::sheet::Sheet],
    Option<DateOrder>,
) -> Result<Workbook>;
