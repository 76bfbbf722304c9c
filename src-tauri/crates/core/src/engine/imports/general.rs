//! Imports any kind of record by its fields. A preview is the import itself, rolled back.

use std::collections::{HashMap, HashSet};

use watchdesk_paper::sheet::{RowKind, Table, Value, Workbook};
use watchdesk_store::{Id, Reader, Record, Writer};

use super::columns::{self, DATE};
use super::importers;
use super::own_table::OwnTable;
use super::printed::{self, Likeness, Printed};
use super::row_reading::{Reading, RowError, is_timed};
use super::{Fate, ImportRequest, Imported, ImportedRow, cells, days, figures, left_unread, undoing};
use crate::base::error::{Error, Result};
use crate::base::time::TimeReader;
use crate::base::words::{gist, join};
use crate::common::desk::{Context, Desk};
use crate::common::ids::IncidentId;
use crate::common::incidents;
use crate::common::records::{self, Field, FieldType, Kind};

/// The fields that say which day a row is of, in the kinds that have no time.
const DAYS_OF_A_ROW: [&str; 3] = ["spent_on", "as_of", "damaged_on"];
const MOST_DOUBTS: usize = 10;

pub(super) fn import(desk: &mut Desk, request: &ImportRequest, book: &Workbook) -> Result<Imported> {
    let work = |cx: &Context, writer: &mut Writer<'_>| take_in(cx, writer, book, request);
    if request.dry_run { desk.rehearse(request.reason(), work) } else { desk.save(request.reason(), work) }
}

fn take_in(cx: &Context, writer: &mut Writer<'_>, book: &Workbook, request: &ImportRequest) -> Result<Imported> {
    let sheets = book.sheets();
    let kind = records::kind(cx, &request.kind)?;
    let incident = incidents::chosen(writer.read(), request.incident.as_deref())?.id;
    printed::refuse_form_of_one_line(cx, sheets, kind)?;
    let columns = columns::of(cx, kind)?;
    let mut taught = columns::taught_for(writer.read(), request, &columns)?;
    let exported = OwnTable::find(sheets);
    taught.extend(exported.iter().flat_map(|exported| exported.headings(kind)));
    let printed = if exported.is_some() { None } else { printed::find(cx, writer.read(), sheets, kind, &incident)? };
    let (own_table, likenesses) = printed.map(|Printed { table, rows }| (table, rows)).unzip();
    let mut tables = columns::find_tables(cx, kind, sheets, &columns, &taught);
    let mut warnings: Vec<String> = tables.iter().filter(|_| own_table.is_none()).flat_map(left_unread).collect();
    let is_readable = !tables.is_empty();
    tables.extend(own_table.filter(|_| !is_readable));
    let names = |is_wanted: fn(&Field) -> bool| {
        kind.fields().iter().filter(move |field| is_wanted(field)).map(|field| field.name.as_str())
    };
    let amounts: Vec<&str> =
        names(|field| matches!(field.field_type, FieldType::Number | FieldType::Amount(_))).collect();
    let days: Vec<&str> = names(is_timed).chain([DATE]).collect();
    let own_day = kind
        .fields()
        .iter()
        .find(|field| matches!(field.field_type, FieldType::Date) && DAYS_OF_A_ROW.contains(&field.name.as_str()));
    let day_column =
        own_day.map(|field| field.name.as_str()).or(columns.iter().any(|column| column.value == DATE).then_some(DATE));
    let mut doubtful_figures = HashSet::new();
    for table in &mut tables {
        if exported.is_some() {
            OwnTable::unguard(table);
        }
        warnings.extend(figures::read_amounts(table, &amounts, book, request.decimals, &mut doubtful_figures));
        warnings.extend(figures::read_day_numbers(table, &days, book));
        warnings.extend(figures::qualifiers_not_read(table, kind.fields()));
        warnings.extend(day_column.and_then(|column| days::fill_in(table, column, cx.time_reader())));
    }
    let first = tables.first().ok_or_else(|| {
        let name = request.file_name();
        let first = &columns[0].heading;
        Error::refused(format!(
            "No table was found in {name}. It needs a row of headings with \"{first}\", or say which column that is."
        ))
    })?;
    let dates = tables.iter().flat_map(|table| written_dates(table, kind));
    let time_reader = TimeReader {
        order: request.dates.or_else(|| cells::proven_order(dates, cx.now.date_naive())),
        ..cx.time_reader()
    };
    let rules = importers::row_rules(cx, kind.name());
    warnings.extend(rules.assumptions(cx, first));
    let known = exported
        .as_ref()
        .map(|exported| known_rows(cx, writer.read(), kind, &incident, exported, first))
        .transpose()?;
    let known = known.unwrap_or_default();
    let has_new_rows =
        known.is_empty() || first.rows.iter().any(|row| row.kind == RowKind::Data && !known.contains_key(&row.number));
    let parent = if has_new_rows { kind.link().zip(rules.parent(cx, writer, request, &incident)?) } else { None };
    let mut reading = Reading {
        cx,
        kind,
        rules,
        incident,
        parent,
        time_reader,
        doubtful_figures,
        known: HashMap::new(),
        met: HashMap::new(),
        versions: HashMap::new(),
        claimed: HashSet::new(),
        put_off: Vec::new(),
        table: first,
        exported: exported.as_ref(),
    };
    reading.learn(writer)?;
    let mut rows = Vec::new();
    let all = tables.iter().map(|table| table.rows.len()).sum();
    for (table, row) in tables.iter().flat_map(|table| table.rows.iter().map(move |row| (table, row))) {
        cx.progress(rows.len(), all)?;
        reading.table = table;
        let outcome = match (Fate::of(row.kind), likenesses.as_ref().and_then(|all| all.get(&row.number))) {
            _ if let Some(edited) = known.get(&row.number) => match edited {
                Some((record, names)) => reading.edited(writer, row, record, names),
                None => Ok((Fate::Unchanged, String::new())),
            },
            (_, Some(Likeness::Same)) => Ok((Fate::Unchanged, String::new())),
            (_, Some(Likeness::Other)) => Ok((Fate::Note, String::new())),
            (_, Some(Likeness::Changed(number, columns))) => reading.changed(writer, row, number, columns),
            (Some(fate), _) => Ok((fate, String::new())),
            _ if row.words == row.gist && cells::is_note(&row.gist) => Ok((Fate::Note, String::new())),
            _ if !is_readable => Err(Error::refused(format!(
                "It is not in this office's records, and the sheet has no column \"{}\".",
                columns[0].heading
            ))
            .into()),
            _ => reading.row(writer, row, rows.len()),
        };
        let told = ImportedRow::new(row.number, Fate::Rejected, gist(&row.words.replace('\n', " · "), 160));
        rows.push(reading.told(told, outcome)?);
    }
    let mut later_versions = HashSet::new();
    for (place, values) in std::mem::take(&mut reading.put_off) {
        let outcome = reading.add_or_follow(writer, rows[place].row, values).map_err(RowError::from);
        rows[place] = reading.told(rows[place].clone(), outcome)?;
        later_versions.extend((rows[place].fate == Fate::Updated).then_some(place));
    }
    let doubted = rows
        .iter()
        .enumerate()
        .filter(|(place, row)| (row.fate == Fate::Added && !row.note.is_empty()) || later_versions.contains(place));
    warnings.extend(doubted.take(MOST_DOUBTS).map(|(_, row)| format!("Row {}: {}", row.row, row.note)));
    let mut names: Vec<&String> = tables.iter().map(|table| &table.sheet).collect();
    names.dedup();
    undoing::keep(
        cx,
        writer,
        request,
        &[kind.name()],
        &reading.incident,
        Imported::of(&join(", ", names), rows, warnings),
    )
}

type EditedRow = (Record, Vec<String>);

/// Finds the rows of an exported table that this office has, by their numbers. A row that has been edited comes with its
/// record, and the fields that were edited.
fn known_rows(
    cx: &Context,
    records: Reader<'_>,
    kind: &dyn Kind,
    incident: &IncidentId,
    exported: &OwnTable<'_>,
    table: &Table,
) -> Result<HashMap<u32, Option<EditedRow>>> {
    let reported = kind.reported(cx, records, incident)?;
    let mut known = HashMap::new();
    let mut met = HashSet::new();
    for (number, id) in table.rows.iter().filter_map(|row| Some((row.number, exported.id_in(row.number)?))) {
        let edited = exported.edited_in(table, number);
        let is_as_exported = edited.is_empty();
        // A row that was copied to make a new one has the id of the first.
        let is_first = met.insert(id.clone());
        match records.get(&Id(id.clone()))?.filter(|record| record.kind == kind.name()) {
            Some(_) if is_as_exported => known.insert(number, None),
            Some(record) if is_first => known.insert(number, Some((record, edited))),
            None if is_as_exported && reported.iter().any(|view| view["row"].as_str().unwrap_or_default() == id) => {
                known.insert(number, None)
            }
            _ => None,
        };
    }
    Ok(known)
}

fn written_dates<'a>(table: &'a Table, kind: &'a dyn Kind) -> impl Iterator<Item = &'a str> {
    let holds_dates =
        |name: &str| name == DATE || kind.fields().iter().any(|field| field.name == name && is_timed(field));
    let cells = table.rows.iter().filter(|row| row.kind == RowKind::Data).flat_map(|row| &row.cells);
    cells.filter_map(move |(name, value)| match value {
        Value::Text(text) if holds_dates(name) => Some(text.as_str()),
        _ => None,
    })
}
