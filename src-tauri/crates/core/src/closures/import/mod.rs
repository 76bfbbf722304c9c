//! Takes in an office's own SitRep workbook. Every row is accounted for, and the whole import is
//! one save.

mod place;
mod plan;
mod row;
mod timing;

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use watchdesk_paper::sheet::{self, Table};
use watchdesk_store::{Id, Reader, Writer};

use super::updates::Updates;
use super::{Closures, saving};
use crate::desk::Context;
use crate::incidents::{self, Incident};
use crate::records::{self, Kind};
use crate::time::{DateOrder, Time};
use crate::words::{counted, join, pattern, same};
use crate::{Desk, Error, Result, log};
use plan::{Planner, Step};

pattern!(NOTE = r"(?i)^\W*(nil|none|nothing follows|no affected.*|notes?\b.*|drill\b.*|advance copy.*|total\b.*)\W*$");

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct ImportRequest {
    kind: String,
    file: PathBuf,
    incident: Option<String>,
    dry_run: bool,
    /// Settles dates such as 03/04/2026 when nothing in the file does.
    dates: Option<DateOrder>,
}

#[derive(Serialize, TS)]
pub(crate) struct Imported {
    added: usize,
    updated: usize,
    unchanged: usize,
    rejected: Vec<Rejection>,
    /// Every row of the sheet.
    rows: Vec<ImportedRow>,
    sheet: String,
    warnings: Vec<String>,
    /// The incident that the workbook names, if it is not the one imported into.
    other_incident: Option<String>,
    /// Some dates were rejected only because they can be read two ways.
    asks_date_order: bool,
}

#[derive(Serialize, TS)]
struct Rejection {
    row: u32,
    column: String,
    reason: String,
}

#[derive(Serialize, TS)]
struct ImportedRow {
    row: u32,
    fate: Fate,
    text: String,
    column: Option<String>,
    note: String,
    /// It is listed under its road.
    #[serde(skip)]
    is_stretch: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
enum Fate {
    Added,
    Updated,
    Unchanged,
    Rejected,
    /// The name of a road, above its stretches.
    Road,
    Title,
    Header,
    Signatures,
    /// Such as "Nothing follows".
    Note,
    Empty,
}

fn is_note(cell: &str) -> bool {
    NOTE.is_match(cell)
}

pub(crate) fn import(desk: &mut Desk, request: ImportRequest) -> Result<Imported> {
    if records::kind(&request.kind)?.name() != Closures.name() {
        return Err(Error::refused(format!("Only closures can be imported, not the kind \"{}\".", request.kind)));
    }
    let name = request.file.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let table = table_in(&desk.context()?, &request.file, &name)?;
    if request.dry_run {
        return desk.read(|cx, records| Ok(plan(cx, records, &table, &request)?.outcome));
    }
    desk.save(Some(format!("Imported from {name}")), |cx, writer| {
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

fn table_in(cx: &Context, file: &Path, name: &str) -> Result<Table> {
    let form = cx.library.forms.values().find(|form| form.data == "closures");
    let form = form.ok_or_else(|| Error::refused("This office's profile has no form for road closures."))?;
    let sheets = sheet::read(file).map_err(|refusal| Error::refused(format!("The file {name} {refusal}.")))?;
    sheet::find_table(&sheets, form).ok_or_else(|| {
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

    let count = |fate| rows.iter().filter(|row| row.fate == fate).count();
    let rejected = rows.iter().filter(|row| row.fate == Fate::Rejected).map(|row| Rejection {
        row: row.row,
        column: row.column.clone().unwrap_or_default(),
        reason: row.note.clone(),
    });
    let rejected: Vec<Rejection> = rejected.collect();
    let outcome = Imported {
        added: count(Fate::Added),
        updated: count(Fate::Updated),
        unchanged: count(Fate::Unchanged),
        asks_date_order: rejected.iter().any(|rejection| rejection.reason.contains(" could be ")),
        sheet: table.sheet.clone(),
        rejected,
        rows,
        warnings,
        other_incident,
    };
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
