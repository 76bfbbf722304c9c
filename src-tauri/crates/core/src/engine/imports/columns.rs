//! The columns that each kind of record is read from, and what officers have said other headings mean.

use serde::Serialize;
use ts_rs::TS;
use watchdesk_paper::Column;
use watchdesk_paper::sheet::{self, Layout, Sheet, Table, Taught};
use watchdesk_store::Reader;

use super::{ImportRequest, importers};
use crate::base::choices::Choice;
use crate::base::error::{Error, Result};
use crate::base::words::{join, one_line};
use crate::common::desk::{Context, Desk};
use crate::common::keys;
use crate::common::records::{self, Field, FieldType, Kind};
use crate::engine::registers;

/// Columns that are no field: a record's number, and the two halves of its time.
pub(super) const NUMBER: &str = "number";
pub(super) const DATE: &str = "date";
pub(super) const TIME: &str = "time";
/// The two halves of its coordinates.
pub(super) const LATITUDE: &str = "latitude";
pub(super) const LONGITUDE: &str = "longitude";

/// Other usual headings for a field of any kind.
const OTHER_HEADINGS: &[(&str, &[&str])] = &[
    ("phone", &["Mobile No.", "Mobile", "Contact Number", "Contact No.", "Telephone", "Phone", "Cellphone"]),
    ("email", &["Email", "Email Address"]),
    (LATITUDE, &["Lat"]),
    (LONGITUDE, &["Long", "Lon", "Lng"]),
    ("person", &["Name", "Officer"]),
    ("action", &["Action", "Actions Taken"]),
    ("at", &["Date and time", "Date/Time", "Timestamp"]),
    ("item", &["Item No", "Item Number", "Pay Item", "Pay Item No."]),
    ("unit", &["Unit of Measure", "Unit of Measurement", "UOM"]),
];

pub(super) fn is_read(field: &Field) -> bool {
    !matches!(field.field_type, FieldType::Incident | FieldType::Link(_) | FieldType::Files | FieldType::Rows(_))
        && field.name != keys::VOID.name()
        && field.when.is_none_or(|(other, _)| !other.is_empty() || field.name == "office")
}

pub(super) fn readable(kind: &dyn Kind) -> impl Iterator<Item = &Field> {
    kind.fields().iter().filter(|field| is_read(field))
}

/// Gives a field's heading in an export. No two of a kind's fields have the same one.
pub(super) fn heading_of(kind: &dyn Kind, field: &Field) -> String {
    // Of two with one label, the one that is read keeps it.
    let first = kind.fields().iter().filter(|other| other.label == field.label).min_by_key(|other| !is_read(other));
    match field.label.as_str() {
        label if first.is_some_and(|first| first.name != field.name) => format!("{label} (Watchdesk's {})", field.name),
        // "Time" is the half that stands beside "Date".
        "Time" => "Date and time".to_owned(),
        label => label.to_owned(),
    }
}

/// Lists the columns that a kind's import knows, that of the first required field first.
pub(super) fn of(cx: &Context, kind: &dyn Kind) -> Result<Vec<Column>> {
    let mut fields: Vec<&Field> = readable(kind).collect();
    fields.sort_by_key(|field| !field.required);

    if !fields.first().is_some_and(|field| field.required || kind.is_register()) {
        return Err(Error::refused(format!(
            "Records of the kind {} are made by Watchdesk, and are not imported.",
            kind.name()
        )));
    }
    let form = registers::all(cx)
        .iter()
        .find(|(_, register)| register.name() == kind.name())
        .and_then(|(id, _)| cx.library.forms.get(id))
        .filter(|form| form.data == registers::DATA);
    let column = |name: &str, label: &str| {
        let usual = OTHER_HEADINGS
            .iter()
            .chain(kind.other_headings())
            .filter(|(field, _)| *field == name)
            .flat_map(|(_, headings)| *headings);
        let printed = form.into_iter().flat_map(|form| form.columns()).filter(|column| column.value == name);
        let also = printed.flat_map(|column| column.also.iter().chain([&column.heading])).cloned();
        let also = also.chain(usual.map(|also| (*also).to_owned())).chain([name.to_owned()]);
        // A person's position is not their coordinates.
        let is_of_a_place = fields.iter().any(|field| field.name == keys::POSITION.name() && field.required);
        let also = also.filter(|also| also != "position" || is_of_a_place).collect();
        Column { heading: label.to_owned(), value: name.to_owned(), also, ..Column::default() }
    };
    let mut columns: Vec<Column> = fields.iter().map(|field| column(&field.name, &heading_of(kind, field))).collect();
    if fields.iter().any(|field| field.name == keys::AT.name()) {
        let halves = [(NUMBER, "Num."), (DATE, "Date"), (TIME, "Time")]
            .into_iter()
            .filter(|(name, _)| fields.iter().all(|field| field.name != *name));
        columns.extend(halves.map(|(name, label)| column(name, label)));
    }
    if fields.iter().any(|field| is_coordinates(field)) {
        let halves = [(LATITUDE, "Latitude"), (LONGITUDE, "Longitude")].into_iter();
        let halves = halves.filter(|(name, _)| fields.iter().all(|field| field.name != *name));
        columns.extend(halves.map(|(name, label)| column(name, label)));
    }
    let more = importers::row_rules(cx, kind.name()).more_columns().iter().map(|(name, headings)| {
        let also: Vec<String> = headings.iter().map(|heading| (*heading).to_owned()).collect();
        Column { heading: also[0].clone(), value: (*name).to_owned(), also, ..Column::default() }
    });
    columns.extend(more);
    Ok(columns)
}

/// Finds a kind's tables: by the column of its first required field, or else by the one that its rules name.
pub(super) fn find_tables(
    cx: &Context,
    kind: &dyn Kind,
    sheets: &[Sheet],
    columns: &[Column],
    taught: &Taught,
) -> Vec<Table> {
    let find = |columns: &[Column]| {
        let layout = Layout { columns, form: None, taught, fewest_columns: 1 };
        if kind.has_several_tables() {
            sheet::find_tables(sheets, layout)
        } else {
            Vec::from_iter(sheet::find_table(sheets, layout))
        }
    };
    let found = find(columns);
    let Some(telling) = importers::row_rules(cx, kind.name()).telling_column().filter(|_| found.is_empty()) else {
        return found;
    };
    let mut columns = columns.to_vec();
    columns.sort_by_key(|column| column.value != telling);
    find(&columns)
}

pub(super) fn is_coordinates(field: &Field) -> bool {
    matches!(field.field_type, FieldType::Position)
}

fn key(kind: &str) -> String {
    format!("columns:{kind}")
}

pub(crate) fn taught(records: Reader<'_>, kind: &str, more: Option<&Taught>) -> Result<Taught> {
    let mut taught: Taught = records.local_json(&key(kind))?;
    taught.extend(more.into_iter().flatten().map(|(heading, column)| (sheet::heading_key(heading), column.clone())));
    Ok(taught)
}

/// Gives the headings that a request explains, once each is known to name a column.
pub(crate) fn taught_for(records: Reader<'_>, request: &ImportRequest, columns: &[Column]) -> Result<Taught> {
    let is_known = |name: &&String| name.is_empty() || columns.iter().any(|column| column.value == **name);
    if let Some(unknown) = request.columns.iter().flat_map(Taught::values).find(|name| !is_known(name)) {
        let names = join(", ", columns.iter().map(|column| &column.value));
        return Err(Error::in_field(
            "columns",
            format!("There is no column called {unknown}. The columns are: {names}."),
        ));
    }
    taught(records, &request.kind, request.columns.as_ref())
}

pub(super) fn remember(desk: &mut Desk, request: &ImportRequest) -> Result<()> {
    let Some(more) = request.columns.as_ref().filter(|more| !more.is_empty()) else { return Ok(()) };
    let taught = taught(desk.store.read(), &request.kind, Some(more))?;
    Ok(desk.store.change_local_json(&key(&request.kind), |kept| *kept = taught)?)
}

#[derive(Default, Serialize, TS)]
pub(crate) struct Columns {
    /// Each of the sheet's headings as its label, and what it is read as.
    headings: Vec<Choice>,
    choices: Vec<Choice>,
}

/// Lists a sheet's headings, and the columns that they can stand for. It answers even when no table is found, which is
/// when it is most needed.
pub(crate) fn list(desk: &mut Desk, request: ImportRequest) -> Result<Columns> {
    let book = request.workbook()?;
    let sheets = book.sheets();
    let importer = importers::of(desk.registry, &request, &book);
    desk.read(|cx, records| {
        let columns = match importer.map(|importer| importer.columns) {
            Some(Some(columns)) => columns(cx)?,
            Some(None) => return Ok(Columns::default()),
            None => of(cx, records::kind(cx, &request.kind)?)?,
        };
        let taught = taught_for(records, &request, &columns)?;
        let layout = Layout { columns: &columns, form: None, taught: &taught, fewest_columns: 1 };
        let found = sheet::find_table(sheets, layout)
            .map_or_else(|| sheet::likely_headings(sheets, layout), |table| table.columns);
        Ok(Columns {
            headings: found
                .iter()
                .map(|(heading, column)| Choice::new(column.as_deref().unwrap_or_default(), heading))
                .collect(),
            choices: columns
                .iter()
                .map(|column| Choice::new(&column.value, &one_line(column.short.as_ref().unwrap_or(&column.heading))))
                .collect(),
        })
    })
}
