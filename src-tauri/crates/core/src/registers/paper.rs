//! A register's lines as the rows of its form.

use watchdesk_store::Reader;

use super::Line;
use crate::Result;
use crate::desk::Context;
use crate::log::paper::{log_of, timed, voided, within};
use crate::records::{Holds, Kind};
use crate::reports::{Filled, Subject};

/// Each field is a column under its own name. What was corrected is told in the widest of them.
pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (form, register) = (cx.library.form(&subject.request.form)?, super::named(cx, &subject.request.form)?);
    let (query, span) = within(cx, subject, register.query())?;
    let printed: Vec<&str> = form.columns().iter().map(|column| column.value.as_str()).collect();
    let widest = form.columns().iter().max_by(|a, b| a.width.total_cmp(&b.width)).map(|column| &column.value);
    let rows = register.lines(cx, records, &query)?.into_iter().map(|Line { record, .. }| {
        let at = record.values.get("at").and_then(|at| at.parse().ok()).unwrap_or(record.history.recorded_at);
        let mut row = timed(cx, &record.number, at, record.void).with("officer", &record.history.recorded_by);
        for field in register.fields() {
            let now = record.shown(&field.name);
            // An earlier "Yes" must not tick a box.
            let text =
                if matches!(field.holds, Holds::Flag) { now.into() } else { record.history.struck(&field.name, now) };
            row = row.with(&field.name, voided(record.void, text));
        }
        if let Some(cell) = widest.and_then(|column| row.cells.get_mut(column)) {
            *cell = std::mem::take(cell).line(record.history.notes(cx, &printed));
        }
        row
    });
    Ok(log_of(cx, &span, rows.collect()))
}
