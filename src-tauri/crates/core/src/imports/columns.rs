//! The columns that each kind of record is read from, and what officers have said other headings mean.

use serde::Serialize;
use ts_rs::TS;
use watchdesk_paper::Column;
use watchdesk_paper::sheet::{self, Layout, Taught};
use watchdesk_store::Reader;

use super::ImportRequest;
use crate::desk::Context;
use crate::records::{self, Choice, Field, Holds, Kind};
use crate::words::{join, one_line};
use crate::{Desk, Error, Result, closures};

/// Columns that are no field: a record's number, and the two halves of its time.
pub(super) const NUMBER: &str = "number";
pub(super) const DATE: &str = "date";
pub(super) const TIME: &str = "time";
/// The two halves of its coordinates.
pub(super) const LATITUDE: &str = "latitude";
pub(super) const LONGITUDE: &str = "longitude";

/// Other usual headings, by kind (or for any) and field.
const ALSO: &[(&str, &str, &[&str])] = &[
    ("", "phone", &["Mobile No.", "Mobile", "Contact Number", "Contact No.", "Telephone", "Phone", "Cellphone"]),
    ("", "email", &["Email", "Email Address"]),
    ("", LATITUDE, &["Lat"]),
    ("", LONGITUDE, &["Long", "Lon", "Lng"]),
    ("", "person", &["Name", "Officer"]),
    ("", "action", &["Action", "Actions Taken"]),
    ("", "at", &["Date and time", "Date/Time", "Timestamp"]),
    ("message", "body", &["Text", "Details", "Particulars", "Content"]),
    ("message", "from", &["Sender", "Origin", "Caller"]),
    ("message", "to", &["Recipient", "Addressee"]),
    ("message", "direction", &["In/Out", "Incoming/Outgoing"]),
    ("entry", "body", &["Text", "Details", "Particulars", "Event"]),
    ("person", "name", &["Full Name", "Name of Personnel", "Personnel"]),
    ("person", "title", &["Designation", "Position/Designation"]),
    ("person", "address", &["Address"]),
    ("attendance", TIME, &["In", "Time In"]),
    ("attendance", "out_at", &["Out", "Time Out"]),
    ("attendance", "note", &["Remarks"]),
    (
        "asset",
        "description",
        &[
            "Position/Designation",
            "Position",
            "Designation",
            "Equipment Type",
            "Type of Equipment",
            "Equipment",
            "Type",
        ],
    ),
    ("asset", "code", &["DPCN", "DPWH Property Code Number", "Property Code Number", "Property No.", "Code"]),
    ("asset", "name", &["Name of Personnel", "Full Name"]),
    ("asset", "status", &["Condition", "Serviceability"]),
    ("asset", "quantity", &["Qty", "No. of Units", "Units"]),
    ("asset", "place", &["Location", "Place", "Station"]),
    ("", "item", &["Item No", "Item Number", "Pay Item", "Pay Item No."]),
    ("", "unit", &["Unit of Measure", "Unit of Measurement", "UOM"]),
    ("pay-item", "quantity", &["Qty"]),
    (
        "rate",
        "name",
        &[
            "Designation",
            "Description",
            "Name and Capacity",
            "Name and Specification",
            "Equipment",
            "Material",
            "Materials",
            "Labor",
            "Particulars",
        ],
    ),
    ("rate", "rate", &["Hourly Rate", "Rate per Hour", "Rental Rate", "Unit Cost", "Unit Price", "Price", "Cost"]),
    ("rate", "type", &["Category", "Class", "Kind"]),
    ("damage", "name", &["Structure", "Name of Structure"]),
    ("damage", "infrastructure", &["Type"]),
    ("damage", "category", &["Classification of Damage", "Category"]),
    ("damage", "quantity", &["Length/Area/Volume of Damage", "Quantity", "Length"]),
    ("damage", "value", &["Replacement Cost", "Damage Cost"]),
    ("damage", "damaged_on", &["Date Damaged", "Date of Occurrence", "Date"]),
    ("damage", "office", &["DEO", "Name of DEO"]),
    ("loss", "expense", &["Sources of Losses"]),
    ("loss", "spent_on", &["Date", "Date Spent", "Date Paid"]),
    ("loss", "amount", &["Amount of Losses"]),
    ("lower-office", "name", &["DEO", "Office", "District", "District Engineering Office", "Implementing Office"]),
];

pub(super) fn is_read(field: &Field) -> bool {
    !matches!(field.holds, Holds::Incident | Holds::Link(_) | Holds::Files | Holds::Rows(_))
        && field.name != "void"
        && field.when.is_none_or(|(other, _)| !other.is_empty() || field.name == "office")
}

/// The first required field's is first.
pub(super) fn of(cx: &Context, kind: &dyn Kind) -> Result<Vec<Column>> {
    let mut fields: Vec<&Field> = kind.fields().iter().filter(|field| is_read(field)).collect();
    fields.sort_by_key(|field| !field.required);
    let is_register = cx.library.registers.values().any(|register| register.name() == kind.name());
    if !fields.first().is_some_and(|field| field.required || is_register) {
        return Err(Error::refused(format!(
            "Records of the kind {} are made by Watchdesk, and are not imported.",
            kind.name()
        )));
    }
    let form = cx
        .library
        .registers
        .iter()
        .find(|(_, register)| register.name() == kind.name())
        .and_then(|(id, _)| cx.library.forms.get(id))
        .filter(|form| form.data == crate::registers::DATA);
    let column = |name: &str, label: &str| {
        let usual = ALSO
            .iter()
            .filter(|(of, field, _)| *field == name && (of.is_empty() || *of == kind.name()))
            .flat_map(|(.., also)| *also);
        let printed = form.into_iter().flat_map(|form| form.columns()).filter(|column| column.value == name);
        let also = printed.flat_map(|column| column.also.iter().chain([&column.heading])).cloned();
        let also = also.chain(usual.map(|also| (*also).to_owned())).chain([name.to_owned()]);
        // A person's position is not their coordinates.
        let is_of_a_place = fields.iter().any(|field| field.name == "position" && field.required);
        let also = also.filter(|also| also != "position" || is_of_a_place).collect();
        Column { heading: label.to_owned(), value: name.to_owned(), also, ..Column::default() }
    };
    // A heading "Time" is the half that stands beside "Date".
    let mut columns: Vec<Column> = fields
        .iter()
        .map(|field| column(&field.name, if field.label == "Time" { "Date and time" } else { &field.label }))
        .collect();
    if fields.iter().any(|field| field.name == "at") {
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
    Ok(columns)
}

pub(super) fn is_coordinates(field: &Field) -> bool {
    matches!(field.holds, Holds::Position)
}

fn key(kind: &str) -> String {
    format!("columns:{kind}")
}

pub(crate) fn taught(records: Reader<'_>, kind: &str, more: Option<&Taught>) -> Result<Taught> {
    let mut taught: Taught = records.kept(&key(kind))?;
    taught.extend(more.into_iter().flatten().map(|(heading, column)| (sheet::heading_key(heading), column.clone())));
    Ok(taught)
}

/// Those of a request, once each is known to name a column.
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
    Ok(desk.store.change_kept(&key(&request.kind), |kept| *kept = taught)?)
}

#[derive(Default, Serialize, TS)]
pub(crate) struct Columns {
    /// Each of the sheet's headings as its label, and what it is read as.
    headings: Vec<Choice>,
    choices: Vec<Choice>,
}

/// It answers even when no table is found, which is when it is most needed.
pub(crate) fn list(desk: &mut Desk, request: ImportRequest) -> Result<Columns> {
    if request.kind == "roster" {
        return Ok(Columns::default());
    }
    let book = request.workbook()?;
    let sheets = book.sheets();
    if request.kind == "pay-item" && crate::estimates::import::has_analyses(sheets) {
        return Ok(Columns::default());
    }
    desk.read(|cx, records| {
        let columns = match request.kind.as_str() {
            "closure" => cx.library.form(&closures::form_id(cx)?)?.columns().to_vec(),
            kind => of(cx, records::kind(cx, kind)?)?,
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
