//! A lower office's workbook of a report of registers. A figure, a text or a table that the form draws straight from a
//! register is read back into it.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use watchdesk_paper::Block;
use watchdesk_paper::sheet::{FilledForm, RowKind, Table};
use watchdesk_store::{Fields, Reader};

use crate::base::error::Result;
use crate::base::money::{AT_LEAST, Amount};
use crate::base::words::{fold, join, same};
use crate::common::desk::Context;
use crate::common::keys;
use crate::common::records::sameness::digest;
use crate::common::records::{Field, FieldType};
use crate::engine::chain::line_changes::{CHANGES, LineChanges};
use crate::engine::imports::{Rejection, cells};
use crate::engine::receiving::readers::Workbook;
use crate::engine::receiving::workbooks::{Reading, WorkbookReader};
use crate::engine::registers::lower::{self, INCLUDES};
use crate::engine::registers::reader::CHANGED;
use crate::engine::registers::{BOARDS, Register, loading};

pub(super) const READER: WorkbookReader =
    WorkbookReader { data: &[BOARDS], read: Reading::Whole(read), finish: |_, _, _, _| Ok(()) };

/// What a sheet has for one of the form's names, and in which row.
struct Given {
    name: String,
    text: String,
    row: u32,
}

/// Reads a table whose rows the form gives. The sheet has them in the same order, and may leave some out.
fn in_fixed_rows(
    fixed: &[Vec<String>],
    columns: &[watchdesk_paper::Column],
    table: &Table,
    rejected: &mut Vec<Rejection>,
) -> Vec<Given> {
    let mut given = Vec::new();
    let mut next = 0;
    for row in table.rows.iter().filter(|row| row.kind == RowKind::Data) {
        let Some(place) = (next..fixed.len()).find(|place| same(&fixed[*place][0], &row.gist)) else {
            let reason = "The form has no such row here.".to_owned();
            rejected.extend((row.cells.len() > 1).then(|| Rejection {
                row: row.number,
                column: row.gist.clone(),
                reason,
            }));
            continue;
        };
        next = place + 1;
        for (cell, column) in fixed[place].iter().zip(columns) {
            let name = cell.strip_prefix('{').and_then(|name| name.strip_suffix('}'));
            let text = row.cells.get(&column.value).map(ToString::to_string);
            given.extend(name.zip(text).map(|(name, text)| Given { name: name.to_owned(), text, row: row.number }));
        }
    }
    given
}

fn read_into(
    cx: &Context,
    records: Reader<'_>,
    line: &mut Fields,
    field: &Field,
    given: (&str, u32),
    rejected: &mut Vec<Rejection>,
) {
    let (text, row) = given;
    if ["not known", "not yet known", "unknown", ""].contains(&fold(text).as_str()) {
        return;
    }
    match field.read(cx, records, &json!(text)) {
        Ok(value) => drop(line.insert(field.name.clone(), value)),
        Err(error) => rejected.push(Rejection { row, column: field.label.clone(), reason: error.message }),
    }
}

/// Gives the lines of a register that has one. A figure that is "At least" needs a second line, which does not know it.
fn lines_of_latest(
    cx: &Context,
    records: Reader<'_>,
    given: &[(&Field, &Given)],
    rejected: &mut Vec<Rejection>,
) -> Vec<Fields> {
    let mut line = Fields::new();
    let mut rest = Fields::new();
    for (field, Given { text, row, .. }) in given {
        let figure = text.strip_prefix(AT_LEAST).map(str::trim);
        read_into(cx, records, &mut line, field, (figure.unwrap_or(text), *row), rejected);
        rest.extend((figure.is_none() && Amount::read(text).is_ok()).then(|| (field.name.clone(), json!("0"))));
    }
    let is_incomplete = given.iter().any(|(_, given)| given.text.starts_with(AT_LEAST));
    [Some(line).filter(|line| !line.is_empty()), is_incomplete.then_some(rest)].into_iter().flatten().collect()
}

fn lines_of_table(
    cx: &Context,
    records: Reader<'_>,
    register: &Register,
    table: &Table,
    rejected: &mut Vec<Rejection>,
) -> Vec<Fields> {
    let mut lines = Vec::new();
    for row in table.rows.iter().filter(|row| row.kind == RowKind::Data && !cells::is_note(&row.words)) {
        let mut line = Fields::new();
        for (field, cell) in register.sent_fields().filter_map(|field| Some((field, row.cells.get(&field.name)?))) {
            read_into(cx, records, &mut line, field, (&cell.to_string(), row.number), rejected);
        }
        // A form may print a choice in a column of its own making, with other words among its values.
        let others: Vec<_> = row.cells.iter().filter(|(column, _)| !register.declares(column)).collect();
        for field in register.sent_fields().filter(|field| field.required && !row.cells.contains_key(&field.name)) {
            let read = |(_, cell): &(_, &watchdesk_paper::sheet::Value)| {
                field.read(cx, records, &json!(cell.to_string())).ok()
            };
            match others.iter().find_map(read).filter(|_| matches!(field.field_type, FieldType::Choice(_))) {
                Some(value) => drop(line.insert(field.name.clone(), value)),
                None => rejected.push(Rejection {
                    row: row.number,
                    column: field.label.clone(),
                    reason: "It is listed without this.".to_owned(),
                }),
            }
        }
        lines.push(line);
    }
    lines
}

fn read(cx: &Context, records: Reader<'_>, id: &str, filled: &FilledForm, book: &mut Workbook) -> Result<Value> {
    let draws = &loading::of(cx).drawings[id].draws;
    let mut given: Vec<Given> =
        filled.values.iter().map(|(name, text)| Given { name: name.clone(), text: text.clone(), row: 0 }).collect();
    for block in &cx.library.form(id)?.blocks {
        if let Block::Table { rows, fixed, columns, .. } = block {
            for (_, table) in filled.tables.iter().filter(|(name, _)| name == rows && !fixed.is_empty()) {
                given.extend(in_fixed_rows(fixed, columns, table, &mut book.rejected));
            }
        }
    }
    let as_of = book.statements[0].head.as_of;
    let mut changes = BTreeMap::new();
    for register in lower::printed(cx, id).into_iter().filter(|register| register.is_board()) {
        let formula_of =
            |name: &String| draws.get(name).filter(|formula| formula.names.contains(&register.id.replace('-', "_")));
        let mut lines = Vec::new();
        if register.rules.latest {
            let field_of = |given: &Given| {
                register
                    .sent_fields()
                    .find(|field| formula_of(&given.name).is_some_and(|formula| formula.only_gives(&field.name)))
            };
            let own: Vec<_> = given.iter().filter_map(|given| Some((field_of(given)?, given))).collect();
            lines = lines_of_latest(cx, records, &own, &mut book.rejected);
        }
        for (_, table) in filled.tables.iter().filter(|(name, _)| formula_of(name).is_some()) {
            lines.extend(lines_of_table(cx, records, register, table, &mut book.rejected));
        }
        for (place, line) in lines.iter_mut().enumerate() {
            let id = digest(&json!([book.statements[0].head.office, register.id, place]));
            line.extend([(keys::ID.name().to_owned(), json!(id)), (CHANGED.to_owned(), json!(as_of.timestamp()))]);
        }
        changes.insert(&register.id, LineChanges { is_whole: true, is_latest: register.rules.latest, lines });
    }
    let sources = filled.values.get("sources").map_or("", String::as_str);
    let includes: Vec<&str> = sources.lines().filter_map(|line| Some(line.split_once(": ")?.0.trim())).collect();
    book.warnings
        .push("Its figures, notes and tables are read. Read its weather and events in the workbook itself.".to_owned());
    book.warnings.extend((!includes.is_empty()).then(|| {
        format!("Its figures include those of {}. While it counts, their own reports do not.", join("; ", &includes))
    }));
    Ok(json!({ CHANGES: changes, INCLUDES: includes }))
}
