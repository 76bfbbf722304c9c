//! Takes in an office's own SitRep workbook. Every row is accounted for, and the whole import is
//! one save.

mod place;
mod plan;
mod row;
mod timing;

use serde_json::json;
use watchdesk_paper::sheet::{self, Table};
use watchdesk_store::{Id, Reader, Writer};

use super::updates::Updates;
use super::{Closures, saving};
use crate::desk::Context;
use crate::imports::{Fate, ImportRequest, Imported, ImportedRow};
use crate::incidents::{self, Incident};
use crate::records::{self, Kind};
use crate::time::Time;
use crate::words::{counted, join, pattern, same};
use crate::{Desk, Error, Result, log};
use plan::{Planner, Step};

pattern!(NOTE = r"(?i)^\W*(nil|none|nothing follows|no affected.*|notes?\b.*|drill\b.*|advance copy.*|total\b.*)\W*$");

/// How the reason of every change that an import makes begins.
const REASON: &str = "Imported from";

fn is_note(cell: &str) -> bool {
    NOTE.is_match(cell)
}

pub(crate) fn import(desk: &mut Desk, request: ImportRequest) -> Result<Imported> {
    let name = request.file_name();
    let table = table_in(&desk.context()?, &request)?;
    if request.dry_run {
        return desk.read(|cx, records| Ok(plan(cx, records, &table, &request)?.outcome));
    }
    desk.save(Some(format!("{REASON} {name}")), |cx, writer| {
        let Plan { outcome, steps, incident, at } = plan(cx, writer.read(), &table, &request)?;
        let count = steps.len();
        for (done, step) in steps.into_iter().enumerate() {
            cx.progress(count + done, 2 * count)?;
            apply(cx, writer, step, &incident, at)?;
        }
        if count > 0 {
            let (added, updated) = (counted(outcome.added, "closure", "closures"), outcome.updated);
            let text =
                format!("Imported {name}: {added} added, {updated} updated, {} rejected", outcome.rejected.len());
            log::note(writer, log::Event::new(&incident.id, cx.now, text))?;
        }
        Ok(outcome)
    })
}

fn table_in(cx: &Context, request: &ImportRequest) -> Result<Table> {
    let name = request.file_name();
    let form = cx.library.forms.values().find(|form| form.data == "closures");
    let form = form.ok_or_else(|| Error::refused("This office's profile has no form for road closures."))?;
    let has_condition = |table: &Table| table.headings.keys().any(|column| column.ends_with("condition"));
    sheet::find_table(&request.sheets()?, form).filter(has_condition).ok_or_else(|| {
        let first = form.columns().first().map(|column| column.heading.as_str()).unwrap_or_default();
        Error::refused(format!(
            "No table of closures was found in {name}. It needs a row of headings with \"{first}\" or \"Road\", and a condition."
        ))
    })
}

struct Plan {
    outcome: Imported,
    steps: Vec<Step>,
    incident: Incident,
    at: Time,
}

fn plan(cx: &Context, records: Reader<'_>, table: &Table, request: &ImportRequest) -> Result<Plan> {
    let incident = incidents::chosen(records, request.incident.as_deref())?;
    let mut warnings = Vec::new();
    let (listener, as_of) = timing::of(cx, table, request.dates, &mut warnings);
    let mut planner = Planner::new(cx, records, table, &incident.id, (listener, as_of))?;
    let mut rows = Vec::new();
    for (done, row) in table.rows.iter().enumerate() {
        cx.progress(done, table.rows.len() * if request.dry_run { 1 } else { 2 })?;
        rows.push(planner.row(row));
    }
    reject_lone_roads(&mut rows, table);

    if !table.unknown_headings.is_empty() {
        warnings.push(format!(
            "These columns are not on the form, and are not read: {}.",
            join("; ", &table.unknown_headings)
        ));
    }
    if !table.other_sheets.is_empty() {
        warnings.push(format!("Only the sheet {} is read, not {}.", table.sheet, join(", ", &table.other_sheets)));
    }
    let is_this = |name: &&String| incident.earlier_names.iter().chain([&incident.name]).any(|own| same(own, name));
    let other_incident = table.fields.get("incident").filter(|name| !is_this(name)).cloned();
    warnings.extend(
        other_incident.iter().map(|other| format!("The workbook is about {other}, but goes into {}.", incident.name)),
    );

    let mut outcome = Imported { other_incident, ..Imported::of(&table.sheet, rows, warnings) };
    outcome.asks_date_order = outcome.rejected.iter().any(|rejection| rejection.reason.contains(" could be "));
    Ok(Plan { outcome, steps: planner.steps, incident, at: listener.now })
}

/// A road's name with no stretch under it is a closure that lacks its condition.
fn reject_lone_roads(rows: &mut [ImportedRow], table: &Table) {
    let mut has_members = false;
    for row in rows.iter_mut().rev() {
        match row.fate {
            Fate::Road if !std::mem::take(&mut has_members) => {
                row.fate = Fate::Rejected;
                row.column = table.headings.get("condition").cloned();
                row.note = "It has no condition, and no stretch is listed under it.".to_owned();
            }
            Fate::Added | Fate::Updated | Fate::Unchanged | Fate::Rejected => has_members = row.is_stretch,
            _ => {}
        }
    }
}

fn apply(cx: &Context, writer: &mut Writer<'_>, step: Step, incident: &Incident, at: Time) -> Result<()> {
    match step {
        Step::Add(mut values) => {
            values.extend(records::fields_of(json!({ "incident": incident.id, "at": at })));
            saving::record_new(cx, writer, Id::random(), values)?;
        }
        Step::Update { id, mut changes } => {
            let record = records::get(writer.read(), Closures.name(), &id)?;
            let update = saving::take_update(cx, &mut changes, &Updates::of(&record.fields).passage())?;
            saving::append(&record, &mut changes, &Id::random(), update);
            saving::revise(writer, &record, changes)?;
        }
    }
    Ok(())
}
