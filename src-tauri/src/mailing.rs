//! Hands a report to the computer's own mail program.

use watchdesk_core::{Format, ReportRequest, Result};

use crate::calls::Call;
use crate::files;

pub fn open_in_mail(call: &mut Call, request: ReportRequest) -> Result<()> {
    let letter = call.with_desk(|desk| desk.render(&request, Format::Eml))?;
    files::open_elsewhere(&letter, &format!("{}.eml", letter.name))
}
