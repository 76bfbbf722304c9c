//! A register's lines as the rows of its form.

use rust_decimal::Decimal;
use watchdesk_paper::{Form, Rank, Row, Style, Text};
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
    let lines = register.lines(cx, records, &query)?;
    let totals = totals(form, &lines);
    let rows = lines.into_iter().map(|Line { record, .. }| {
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
    Ok(log_of(cx, &span, rows.chain(totals).collect()))
}

/// Of the columns that are `summed`, over the lines that are not void.
fn totals(form: &Form, lines: &[Line]) -> Option<Row> {
    let summed: Vec<&String> =
        form.columns().iter().filter(|column| column.summed).map(|column| &column.value).collect();
    let start = Row { rank: Rank::Continuation, ..Row::default() }
        .with(&form.columns().first()?.value, Text::styled(Style::Bold, "TOTAL"));
    let row = summed.iter().fold(start, |row, name| {
        let figures = lines
            .iter()
            .filter(|line| !line.record.void)
            .filter_map(|line| line.record.values.get(*name)?.parse().ok());
        row.with(name, Text::styled(Style::Bold, figures.fold(Decimal::ZERO, Decimal::saturating_add).to_string()))
    });
    (!summed.is_empty() && !lines.is_empty()).then_some(row)
}
