//! A register's lines as the rows of its form.

use watchdesk_paper::{Block, Column, Form, Rank, Row, Style, Text};
use watchdesk_store::Reader;

use super::Register;
use super::pages::Line;
use super::reader::RegisterReader;
use super::sameness::REPLACED_BY;
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::base::time::Time;
use crate::base::words;
use crate::common::desk::Context;
use crate::common::records::{FieldType, Kind};
use crate::common::report_data::{Filled, Gap, Subject};
use crate::office::log::paper::{log_of, timed, voided, within};

/// Fills a register's table. Each field is a column under its own name. What was corrected is told in the widest of
/// them.
pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let form = cx.library.form(&subject.request.form)?;
    let register = super::named(cx, &subject.request.form)?;
    let (query, span) = within(cx, subject, register.query())?;
    // A figure's cell holds only the present figure, so that a workbook can add it up.
    let is_figure = |name: &str| {
        register
            .fields()
            .iter()
            .any(|field| field.name == name && matches!(field.field_type, FieldType::Number | FieldType::Amount(_)))
    };
    let printed: Vec<&str> =
        form.columns().iter().map(|column| column.value.as_str()).filter(|name| !is_figure(name)).collect();
    let widest = form.columns().iter().max_by(|a, b| a.width.total_cmp(&b.width)).map(|column| &column.value);
    let reader = RegisterReader::of(cx, records, Some(&subject.incident.id))?;
    let lines =
        if register.is_board() { register.board(records, &reader)? } else { register.lines(cx, records, &query)? };
    let mut section = String::new();
    let totals = totals(form, register, &lines);
    let rows = lines.into_iter().flat_map(|Line { record, group, .. }| {
        let at = record.values.get("at").and_then(|at| at.parse().ok()).unwrap_or(record.history.recorded_at);
        let mut row = timed(cx, &record.number, at, record.void).with("officer", &record.history.recorded_by);
        // A lower office's line does not say when it was recorded.
        if at == Time::default() {
            row.cells.retain(|name, _| !["date", "time"].contains(&name.as_str()));
        }
        let worked = register.rules.worked.iter().map(|worked| worked.name.as_str());
        row = worked.chain(["rank", "office"]).fold(row, |row, name| row.with(name, figure(record.shown(name))));
        for field in register.fields() {
            let now = record.shown(&field.name);
            // An earlier "Yes" must not tick a box.
            let text = if is_figure(&field.name) && !record.void {
                figure(now)
            } else if matches!(field.field_type, FieldType::Flag) || register.is_board() {
                now.into()
            } else {
                record.history.struck(&field.name, now)
            };
            row = row.with(&field.name, voided(record.void, text));
        }
        // A board shows only how things stand, and a step is told by its own column.
        if let Some(cell) = widest
            .filter(|_| !register.is_board() && register.rules.step.is_empty())
            .and_then(|column| row.cells.get_mut(column))
        {
            *cell = std::mem::take(cell).line(record.history.notes(cx, &printed));
        }
        let is_new = std::mem::replace(&mut section, group) != section && !section.is_empty();
        is_new.then(|| Row::section(Text::styled(Style::Bold, &section))).into_iter().chain([row])
    });
    let mut filled = log_of(cx, &span, rows.chain(totals).collect());
    let figures = register.totals(&reader)?.into_iter().filter(|total| !total.copy);
    filled.copies[0].set("totals", words::join(" · ", figures.map(|total| format!("{}: {}", total.label, total.text))));
    filled.gaps.extend(reader.left_out.take().into_iter().map(Gap::left_out));
    Ok(filled)
}

/// A number in a workbook, if it is a plain figure.
fn figure(shown: &str) -> Text {
    let amount = Amount::read(shown).ok().filter(|amount| amount.grouped().replace(',', "") == shown.replace(',', ""));
    amount.map_or_else(|| shown.into(), |amount| Text::number(shown.to_owned(), amount.number(amount.money() == shown)))
}

/// Of the columns that are `summed`, over the lines that count.
fn totals(form: &Form, register: &Register, lines: &[Line]) -> Option<Row> {
    let summed: Vec<&String> =
        form.columns().iter().filter(|column| column.summed).map(|column| &column.value).collect();
    let start = Row { rank: Rank::Continuation, ..Row::default() }
        .with(&form.columns().first()?.value, Text::styled(Style::Bold, "TOTAL"));
    let row = summed.iter().fold(start, |row, name| {
        let figures: Vec<_> = lines
            .iter()
            .filter(|line| !line.record.void && line.record.shown(REPLACED_BY).is_empty())
            .map(|line| Amount::read(line.record.shown(name)).ok())
            .collect();
        // On a board, an empty figure is one that is not known.
        let lead = if register.is_board() && figures.contains(&None) { "At least " } else { "" };
        let sum = figures.into_iter().flatten().reduce(|a, b| a + b).map(|sum| format!("{lead}{}", sum.grouped()));
        row.with(name, figure(&sum.unwrap_or_default()).in_style(Style::Bold))
    });
    (!summed.is_empty() && !lines.is_empty()).then_some(row)
}

impl Register {
    pub(super) fn plain_blocks(&self) -> Vec<Block> {
        let column = |value: &str, heading: &str, width| Column {
            heading: heading.to_owned(),
            value: value.to_owned(),
            width,
            ..Column::default()
        };
        let listed = self.rules.listed.iter().map(|name| {
            let is_long =
                self.fields.iter().any(|field| field.name == *name && matches!(field.field_type, FieldType::Text));
            column(name, self.label(name).unwrap_or_default(), if is_long { 2.2 } else { 1.0 })
        });
        let columns = [column("number", "No.", 0.7)].into_iter().chain(listed).collect();
        let heading = Block::Heading {
            text: "{incident}, as of {as_of}".to_owned(),
            align: Default::default(),
            when: None,
            size: None,
        };
        let table = Block::Table {
            rows: "rows".to_owned(),
            numbered: false,
            blank_rows: None,
            when: None,
            fixed: Vec::new(),
            columns,
        };
        [Block::Letterhead {}, Block::Title { text: None }]
            .into_iter()
            .chain((!self.rules.is_permanent).then_some(heading))
            .chain([table])
            .collect()
    }
}
