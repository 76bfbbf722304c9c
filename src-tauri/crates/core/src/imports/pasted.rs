//! Cells that are pasted into a small table of a form.

use serde::Deserialize;
use ts_rs::TS;
use watchdesk_paper::sheet;

use crate::words::one_line;
use crate::{Desk, Error, Result};

#[derive(Deserialize, TS)]
pub(crate) struct Pasted {
    text: String,
}

/// By row, each cell on one line.
pub(crate) fn cells(_: &mut Desk, Pasted { text }: Pasted) -> Result<Vec<Vec<String>>> {
    let rows = sheet::pasted_cells(&text).map_err(|refusal| Error::refused(format!("What you pasted {refusal}.")))?;
    Ok(rows.iter().map(|row| row.iter().map(|cell| one_line(cell)).collect()).collect())
}
