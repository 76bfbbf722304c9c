//! SitRep workbooks from before Watchdesk. Their rows are kept only as history: they are in no incident and no report.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::LazyLock;

use chrono::TimeDelta;
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use watchdesk_paper::sheet;
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use crate::base::arguments::Nothing;
use crate::base::disk;
use crate::base::error::{Error, Result};
use crate::base::time::{DateOrder, Moment, Time};
use crate::base::words::join;
use crate::common::desk::{Context, Desk};
use crate::common::ids::RecordId;
use crate::common::incidents;
use crate::common::keys;
use crate::common::records::files::AttachedFile;
use crate::common::records::{Field, FieldType, Kind, Sameness};
use crate::common::stored::{self, fields_of, typed};
use crate::dpwh::closures::import::report;
use crate::dpwh::closures::line::{self, Line};
use crate::dpwh::closures::timeline::Timeline;
use crate::dpwh::closures::{self, Condition};
use crate::engine::chain::offices;
use crate::engine::imports::{self, Rejection};

const LARGEST_MB: u64 = 20;
/// A road that is closed in two SitReps so near in time is taken to have stayed closed.
const LONGEST_SILENCE: TimeDelta = TimeDelta::days(3);
const LONGEST_INCIDENT: TimeDelta = TimeDelta::days(90);

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| vec![Field::new(keys::VOID, "Void", FieldType::Flag)]);

pub(crate) struct OldSitreps;

impl Kind for OldSitreps {
    fn name(&self) -> &str {
        "old-sitrep"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, _cx: &Context, _writer: &mut Writer<'_>, _id: Id, _values: Fields) -> Result<Record> {
        Err(Error::refused("Import it on Road network, or with the command `network old-sitreps`."))
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Harmless
    }
}

#[derive(Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct OldSitrep {
    id: RecordId,
    /// Of its file.
    name: String,
    /// As the workbook calls its incident, or else its file's name.
    event: String,
    as_of: Option<Time>,
    rows: usize,
    /// It holds a list of each row's office and the row's fields.
    #[serde(skip_serializing)]
    #[ts(skip)]
    file: Option<AttachedFile>,
}

fn all(records: Reader<'_>) -> Result<Vec<OldSitrep>> {
    let mut all: Vec<OldSitrep> = stored::list_valid(records, &OldSitreps.query())?;
    all.sort_by_key(|sitrep| sitrep.as_of);
    Ok(all)
}

pub(crate) fn list(desk: &mut Desk, _: Nothing) -> Result<Vec<OldSitrep>> {
    all(desk.store.read())
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct OldSitrepFiles {
    files: Vec<PathBuf>,
    /// How to read a date such as 03/04/2024.
    dates: Option<DateOrder>,
}

#[derive(Default, Serialize, TS)]
pub(crate) struct OldSitrepImported {
    file: PathBuf,
    rows: usize,
    /// The same rows had been imported already.
    is_known: bool,
    refusal: Option<String>,
    /// It is refused because its dates can be read in two ways.
    asks_dates: bool,
    rejected: Vec<Rejection>,
    warnings: Vec<String>,
}

/// A file that cannot be read is named, and does not stop the others.
pub(crate) fn import(
    desk: &mut Desk,
    OldSitrepFiles { files, dates }: OldSitrepFiles,
) -> Result<Vec<OldSitrepImported>> {
    desk.save(None, |cx, writer| {
        let mut outcomes = Vec::new();
        for (done, file) in files.iter().enumerate() {
            cx.progress(done, files.len())?;
            let read = disk::read(file, LARGEST_MB)
                .and_then(|bytes| read(cx, writer.read(), &disk::name_of(file), &bytes, dates));
            let outcome = match read {
                Ok(read) => keep(cx, writer, read)?,
                Err(error) => {
                    let asks_dates = error.field.as_deref() == Some("dates");
                    OldSitrepImported { asks_dates, refusal: Some(error.message), ..OldSitrepImported::default() }
                }
            };
            outcomes.push(OldSitrepImported { file: file.clone(), ..outcome });
        }
        Ok(outcomes)
    })
}

/// Takes in a workbook that is built into the program.
pub(crate) fn import_built_in(cx: &Context, writer: &mut Writer<'_>, name: &str, bytes: &[u8]) -> Result<()> {
    let read = read(cx, writer.read(), name, bytes, None)?;
    keep(cx, writer, read).map(drop)
}

type Read = (OldSitrep, Vec<(String, Fields)>, OldSitrepImported);

fn read(cx: &Context, records: Reader<'_>, name: &str, bytes: &[u8], dates: Option<DateOrder>) -> Result<Read> {
    let book = imports::opened(name, sheet::Workbook::from_bytes(bytes))?;
    let mut read = report::read(cx, records, name, book.sheets(), dates)?;
    if read.drill && !cx.office.drill {
        return Err(Error::refused(format!("{name} is of a drill.")));
    }
    let lines: Vec<(String, Line)> = read
        .statements
        .iter()
        .flat_map(|statement| line::of(statement).into_iter().map(|line| (statement.head.office.clone(), line)))
        .collect();
    let mut as_of = read.statements.first().map(|first| first.head.as_of).filter(|as_of| *as_of < cx.now);
    if as_of.is_none() {
        let last_day =
            lines.iter().filter_map(|(_, line)| line.initial_date).max().filter(|day| *day < cx.calendar.day(cx.now));
        let last_day = last_day.ok_or_else(|| {
            Error::refused(format!("{name} gives no \"As of\" and no initial date in the past, so it cannot be dated."))
        })?;
        as_of = Some(cx.calendar.end(Moment::Day(last_day)) - TimeDelta::minutes(1));
        read.warnings.retain(|warning| warning != report::NO_AS_OF);
        read.warnings.push("It gives no \"As of\", so its latest initial date is used.".to_owned());
    }
    read.warnings.extend(imports::hidden_in(&book));
    let sitrep = OldSitrep {
        name: name.to_owned(),
        event: read.incident.unwrap_or_else(|| name.to_owned()),
        as_of,
        rows: lines.len(),
        ..OldSitrep::default()
    };
    let outcome = OldSitrepImported {
        rows: lines.len(),
        rejected: read.rejected,
        warnings: read.warnings,
        ..OldSitrepImported::default()
    };
    Ok((sitrep, lines.into_iter().map(|(office, line)| (office, fields_of(line))).collect(), outcome))
}

fn keep(cx: &Context, writer: &mut Writer<'_>, (sitrep, rows, mut outcome): Read) -> Result<OldSitrepImported> {
    let file = AttachedFile::keep_as(cx, "old-sitrep.json".to_owned(), &serde_json::to_vec(&rows)?)?;
    let is_same = |known: &OldSitrep| {
        known.as_of == sitrep.as_of && known.file.as_ref().is_some_and(|known| known.key() == file.key())
    };
    outcome.is_known = all(writer.read())?.iter().any(is_same);
    if !outcome.is_known && !rows.is_empty() {
        let OldSitrep { name, event, as_of, rows, .. } = sitrep;
        let values = json!({ "name": name, "event": event, "as_of": as_of, "rows": rows, "file": file });
        writer.add(Home::Own, OldSitreps.name(), Id::random(), fields_of(values))?;
    }
    Ok(outcome)
}

/// One closure, through the SitReps that list it.
struct Followed {
    event: String,
    office: String,
    line: Line,
    changes: Vec<(Time, Condition)>,
}

impl Followed {
    /// Says whether a later row of its place is the same closure. Some offices date a row afresh in each SitRep.
    fn goes_on_as(&self, line: &Line, event: &str, as_of: Time) -> bool {
        let since = self.changes.last().map_or(TimeDelta::MAX, |(at, _)| as_of - *at);
        let is_of_its_event = || incidents::is_one_name(&self.event, event) && since < LONGEST_INCIDENT;
        (self.line.is_shut() && since <= LONGEST_SILENCE)
            || line.initial_date.map_or_else(
                || since <= LONGEST_SILENCE || is_of_its_event(),
                |day| Some(day) == self.line.initial_date,
            )
    }
}

/// Follows each row through the SitReps of its incident. It gives each with the incident's name.
pub(super) fn timelines(cx: &Context, records: Reader<'_>) -> Result<Vec<(String, Timeline)>> {
    let mut by_road: BTreeMap<String, Vec<Followed>> = BTreeMap::new();
    for OldSitrep { event, as_of, file, .. } in all(records)? {
        let Some((as_of, bytes)) = as_of.zip(file.and_then(|file| file.bytes(cx).ok())) else { continue };
        for (office, fields) in serde_json::from_slice::<Vec<(String, Fields)>>(&bytes).unwrap_or_default() {
            let mut line: Line = typed(&fields);
            let known = by_road.entry(closures::road_key(&line.road)).or_default();
            let mut changes = Vec::new();
            if let Some(earlier) = known
                .iter()
                .rposition(|earlier| line.is_at_spot_of(&earlier.line) && earlier.goes_on_as(&line, &event, as_of))
                .map(|place| known.remove(place))
            {
                line.initial_date = earlier.line.initial_date.or(line.initial_date);
                // Only the first report may have given the time of closing.
                line.remarks = join("\n", [&earlier.line.remarks, &line.remarks]);
                changes = earlier.changes;
            }
            changes.retain(|(before, _)| *before < as_of);
            changes.push((as_of, line.passage.present_condition));
            let office = if offices::key(&office) == offices::key(&cx.office.name) { String::new() } else { office };
            known.push(Followed { event: event.clone(), office, line, changes });
        }
    }
    let timelines = by_road.into_values().flatten().filter_map(|Followed { event, office, line, changes }| {
        let newest_at = changes.last()?.0;
        let mut timeline = Timeline::of_reports(cx, &line, changes, newest_at)?;
        timeline.office = office;
        Some((event, timeline))
    });
    Ok(timelines.collect())
}
