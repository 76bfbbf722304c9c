//! Takes in an office's own SitRep workbook. Every row is accounted for, and the whole import is
//! one save.

mod place;
mod plan;
pub(crate) mod report;
mod row;
mod timing;

use watchdesk_paper::sheet::{self, Layout, Sheet, Table, Taught, Workbook};
use watchdesk_store::{Attachment, Fields, Id, Reader, Writer};

use self::plan::{Planner, Step};
use super::{Closures, news, saving};
use crate::base::error::{Error, Result};
use crate::base::time::Time;
use crate::base::words::same;
use crate::common::desk::{Context, Desk};
use crate::common::incidents::{self, Incident};
use crate::common::keys::{self, WriteFields};
use crate::common::records::{self, Kind};
use crate::common::stored;
use crate::engine::chain::sitrep;
use crate::engine::imports::{self, ImportRequest, Imported, columns, undoing};

pub(crate) fn import(desk: &mut Desk, request: &ImportRequest, book: &Workbook) -> Result<Imported> {
    let mut table = desk.read(|cx, records| {
        let taught = columns::taught_for(records, request, cx.library.form(&sitrep::form_id(cx)?)?.columns())?;
        table_in(cx, &request.file_name(), book.sheets(), &taught)
    })?;
    let said = imports::figures::read_day_numbers(&mut table, &["initial_date", "closed_at", "opened_at"], book);
    let mut outcome = match request.dry_run {
        true => desk.read(|cx, records| Ok(plan(cx, records, &table, request)?.outcome))?,
        false => save(desk, request, &table)?,
    };
    outcome.warnings.extend(said);
    Ok(outcome)
}

fn save(desk: &mut Desk, request: &ImportRequest, table: &Table) -> Result<Imported> {
    desk.save(request.reason(), |cx, writer| {
        let Plan { outcome, steps, incident, as_of } = plan(cx, writer.read(), table, request)?;
        let count = steps.len();
        for (done, step) in steps.into_iter().enumerate() {
            cx.progress(count + done, 2 * count)?;
            apply(cx, writer, step, &incident, as_of)?;
        }
        let outcome = undoing::keep(cx, writer, request, &[Closures.name()], &incident.id, outcome)?;
        undoing::note_digest(writer, &outcome, &digest(table))?;
        Ok(outcome)
    })
}

/// The same for two workbooks with the same "As of" and the same rows.
fn digest(table: &Table) -> String {
    let cells = table.rows.iter().flat_map(|row| row.cells.keys().map(|column| row::text(&row.cells, column)));
    let words: Vec<String> = table.fields.get("as_of").cloned().into_iter().chain(cells).collect();
    Attachment::of(words.join("\t").as_bytes()).sha256
}

const SHORT_TITLE: &str = "SitRep";

fn table_in(cx: &Context, name: &str, sheets: &[Sheet], taught: &Taught) -> Result<Table> {
    let form = cx.library.form(&sitrep::form_id(cx)?)?;
    let has_condition = |table: &Table| table.headings.keys().any(|column| column.ends_with("condition"));
    sheet::find_table(sheets, Layout::of(form, taught)).filter(has_condition).ok_or_else(|| {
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
    /// The time of its news, unless that is now.
    as_of: Option<Time>,
}

fn plan(cx: &Context, records: Reader<'_>, table: &Table, request: &ImportRequest) -> Result<Plan> {
    let incident = incidents::chosen(records, request.incident.as_deref())?;
    let mut warnings = Vec::new();
    let timing::Timing { time_reader, as_of, .. } = timing::of(cx, table, request.dates, &mut warnings);
    // A workbook that was issued ahead of its "As of" knows nothing later than its first import.
    let first_import = undoing::first_time_of(records, &incident.id, &digest(table))?;
    let as_of = as_of.map(|as_of| first_import.map_or(as_of, |first| first.min(as_of)));
    let mut planner = Planner::new(cx, records, table, (time_reader, as_of));
    planner.learn(&incident.id)?;
    let rows = planner.rows(&|done| cx.progress(done, table.rows.len() * if request.dry_run { 1 } else { 2 }))?;
    warnings.extend(imports::left_unread(table));
    if planner.steps.iter().any(|step| matches!(step, Step::Add(Some(_), _))) {
        warnings.push("Rows under other offices' names will become this office's own closures. To keep them under those offices, receive the workbook on the Offices screen instead.".to_owned());
    }
    let is_this = |name: &&String| incident.earlier_names.iter().chain([&incident.name]).any(|own| same(own, name));
    let other_incident = table.fields.get("incident").filter(|name| !is_this(name)).cloned();
    warnings.extend(
        other_incident.iter().map(|other| format!("The workbook is about {other}, but goes into {}.", incident.name)),
    );

    let outcome = Imported { other_incident, ..Imported::of(&table.sheet, rows, warnings) };
    Ok(Plan { outcome, steps: planner.steps, incident, as_of: as_of.filter(|as_of| *as_of < cx.now) })
}

fn apply(cx: &Context, writer: &mut Writer<'_>, step: Step, incident: &Incident, as_of: Option<Time>) -> Result<()> {
    match step {
        Step::Add(_, mut values) => {
            values.extend(Fields::new().with(keys::INCIDENT, &incident.id).with(keys::AT, as_of));
            let id = records::sameness::imported_id(writer.read(), Closures.name(), &values)?;
            saving::record_new(cx, writer, id, values)?;
        }
        Step::Update { id, states, own } => {
            let record = stored::get(writer.read(), Closures.name(), &id)?;
            let update = news::next(cx, &record, Id::random(), as_of, states)?;
            writer.set(&record.id, own.into_iter().chain([update.stored()]).collect())?;
        }
    }
    Ok(())
}
