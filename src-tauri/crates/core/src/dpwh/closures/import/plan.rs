//! Decides what becomes of every row of a workbook, and writes nothing.

use std::collections::{HashMap, HashSet};

use serde_json::Value;
use watchdesk_paper::sheet::{self, Table, TableRow};
use watchdesk_store::{Fields, Reader};

use super::SHORT_TITLE;
use super::place::{self, Place};
use super::row::{self, Fault};
use crate::base::error::Result;
use crate::base::time::{self, Time, TimeReader, minute};
use crate::base::words::{fold, join, one_line, same};
use crate::common::desk::Context;
use crate::common::ids::{IncidentId, TypedId};
use crate::common::records::field;
use crate::common::save_causes::SaveCause;
use crate::common::statements::Head;
use crate::common::stored::{self, fields_of, typed};
use crate::dpwh::closures::line::Line;
use crate::dpwh::closures::rows::{NO_STRETCH, unmarked};
use crate::dpwh::closures::{self, Closure, ClosureFields, ClosureId, FIELDS, Locator, Passage, remarks};
use crate::engine::chain::offices;
use crate::engine::imports::{Fate, ImportedRow, cells, undoing};
use crate::engine::receiving::office_headings;

const REMARK_FIELDS: [&str; 9] = [
    "alternate_route",
    "closed_at",
    "expected_opening",
    "responded_at",
    "opened_at",
    "contract",
    "closed_since",
    "repair_works",
    "remarks",
];

pub(super) enum Step {
    /// With the place in `Planner::offices` of the heading that it stands under.
    Add(Option<usize>, Fields),
    Update {
        id: ClosureId,
        states: Fields,
        /// What changes in the closure itself.
        own: Fields,
    },
}

pub(super) struct Planner<'a> {
    cx: &'a Context,
    records: Reader<'a>,
    table: &'a Table,
    time_reader: TimeReader,
    /// The workbook's own "As of".
    as_of: Option<Time>,
    known: Vec<Closure>,
    /// Places in `known`, under a closure's printed place and under its key.
    places: HashMap<String, Vec<usize>>,
    /// The row that each key was met in, and what that row said.
    met: HashMap<String, (u32, Fields)>,
    /// The road that lettered rows belong to, and whether it had a row to itself.
    road: Option<(String, bool)>,
    pub steps: Vec<Step>,
    pub offices: Vec<Head>,
    /// The lower offices' closures that are known here, by office and place.
    reported: HashSet<(String, String)>,
    /// When an officer voided the closure of each key.
    voided: HashMap<String, Time>,
    /// Its rows become this office's own news.
    is_own: bool,
    /// Only this office's own rows are completed from the road network.
    locator: Option<Locator>,
}

fn printed_place(fields: &ClosureFields) -> String {
    fold(&join(" ", [fields.road.clone(), fields.stretch().replace("(-", " minus ")]))
}

impl<'a> Planner<'a> {
    pub fn new(
        cx: &'a Context,
        records: Reader<'a>,
        table: &'a Table,
        (time_reader, as_of): (TimeReader, Option<Time>),
    ) -> Self {
        let (known, places, met, steps, offices, reported, voided) = Default::default();
        Self {
            cx,
            records,
            table,
            time_reader,
            as_of,
            known,
            places,
            met,
            road: None,
            steps,
            offices,
            reported,
            voided,
            is_own: false,
            locator: None,
        }
    }

    /// Reads the closures that the incident has already. Without this, every closure is new.
    pub fn learn(&mut self, incident: &IncidentId) -> Result<()> {
        let Self { cx, records, places, .. } = self;
        let records = *records;
        let mut known = closures::of_incident(cx, records, incident)?;
        for closure in known.extract_if(.., |closure| closure.fields.void) {
            let voiding = closure
                .history
                .corrections
                .iter()
                .rfind(|correction| correction.update.is_none())
                .filter(|correction| SaveCause::in_reason(&correction.reason) != Some(SaveCause::UndoneImport));
            self.voided.extend(voiding.map(|correction| (closure.fields.key(), correction.at)));
        }
        for lower in closures::lower::all(cx, records, incident)? {
            let place = |line| (offices::key(&lower.office), printed_place(&typed(&fields_of(line))));
            self.reported.extend(lower.closures.iter().map(place));
        }
        let stood_in = known.extract_if(.., |closure| !closure.fields.office.is_empty());
        self.reported
            .extend(stood_in.map(|closure| (offices::key(&closure.fields.office), printed_place(&closure.fields))));
        for (position, closure) in known.iter().enumerate() {
            for name in [printed_place(&closure.fields), closure.fields.key()] {
                places.entry(name).or_default().push(position);
            }
        }
        // A workbook may still have a place as it was before it was corrected.
        for (position, closure) in
            known.iter().enumerate().filter(|(_, closure)| !closure.history.corrections.is_empty())
        {
            let first: ClosureFields = typed(&stored::get(records, "closure", &closure.id)?.first_fields());
            places.entry(first.key()).or_insert_with(|| vec![position]);
        }
        self.known = known;
        self.is_own = true;
        self.locator = Some(Locator::load(self.cx, records)?).filter(|locator| !locator.network.is_empty());
        Ok(())
    }

    pub fn rows(&mut self, watch: &dyn Fn(usize) -> Result<()>) -> Result<Vec<ImportedRow>> {
        let table = self.table;
        let rows = table.rows.iter().enumerate().map(|(done, row)| watch(done).map(|()| self.row(row)));
        let mut rows = rows.collect::<Result<Vec<_>>>()?;
        reject_lone_roads(&mut rows, table);
        Ok(rows)
    }

    /// The last heading, unless it is this office's own name.
    fn office(&self) -> Option<usize> {
        let last = self.offices.len().checked_sub(1)?;
        (offices::key(&self.offices[last].office) != offices::key(&self.cx.office.name)).then_some(last)
    }

    fn row(&mut self, row: &TableRow) -> ImportedRow {
        let under_road = self.road.as_ref().is_some_and(|(_, alone)| *alone);
        let place = place::read(&unmarked(&row::text(&row.cells, "place")), under_road);
        let place = if place.location == NO_STRETCH { Place { location: String::new(), ..place } } else { place };
        let is_stretch = place.road.is_empty();
        let outcome = Fate::of(row.kind).map_or_else(|| self.data(row, place), |fate| Ok((fate, None, String::new())));
        let (fate, name, column, note, two_ways) = match outcome {
            Ok((fate, name, note)) => (fate, name, None, note, None),
            Err(Fault { column, reason, two_ways }) => {
                let heading = [column, if column == "condition" { "present_condition" } else { "place" }]
                    .into_iter()
                    .find_map(|name| self.table.headings.get(name));
                (Fate::Rejected, None, heading.cloned(), reason, two_ways)
            }
        };
        ImportedRow {
            row: row.number,
            fate,
            text: name.unwrap_or_else(|| row.gist.clone()),
            column,
            note,
            is_stretch,
            two_ways,
        }
    }

    fn data(&mut self, row: &TableRow, mut place: Place) -> std::result::Result<(Fate, Option<String>, String), Fault> {
        let cell = unmarked(&row::text(&row.cells, "place"));
        if !row::has_report(&row.cells) {
            if let Some(found) =
                office_headings::read(if cell.is_empty() { &row.gist } else { &cell }, SHORT_TITLE, self.time_reader)
            {
                self.offices.extend(found);
                self.road = None;
                return Ok((Fate::Office, None, String::new()));
            }
            if cells::is_note(&cell) || row.cells.is_empty() {
                return Ok((Fate::Note, None, String::new()));
            }
            if !place.road.is_empty() && place.stations.is_empty() {
                let name = join(", ", [place.road, place.bridge, place.location]);
                self.road = Some((name.clone(), true));
                return Ok((Fate::Road, Some(name), String::new()));
            }
        }
        self.settle_road(&cell, &mut place)?;
        if let Some((column, error)) = row.cells.iter().find(|(_, value)| matches!(value, sheet::Value::Error(_))) {
            return Err(Fault::new(column_of(column), format!("The cell holds the error {error}.")));
        }
        let given = row::read(&row.cells, place, self.time_reader)?;
        let as_news = |values: Fields| match self.is_own {
            true => field::refuse_future(self.cx, &FIELDS, &values).map(|()| values),
            false => Ok(values),
        };
        let mut values = field::read_all(self.cx, self.records, &FIELDS, &given)
            .and_then(as_news)
            .map_err(|error| Fault::new(column_of(&error.field.unwrap_or_default()), error.message))?;
        let completed = self.complete(&mut values);
        let (fate, note) = self.place_among_known(row.number, values.clone())?;
        let note = if fate == Fate::Added { join(". ", [note, completed]) } else { note };
        Ok((fate, Some(typed::<ClosureFields>(&values).name()), note))
    }

    /// Completes a row from the road network, unless it is known as it stands. A road keeps the name that the incident
    /// already has for it.
    fn complete(&self, values: &mut Fields) -> String {
        let Some(locator) = self.locator.as_ref().filter(|_| self.office().is_none()) else { return String::new() };
        let fields: ClosureFields = typed(values);
        let is_known = [printed_place(&fields), fields.key()].iter().any(|name| self.places.contains_key(name));
        if is_known || self.voided.contains_key(&fields.key()) {
            return String::new();
        }
        let is_in_use = self.known.iter().any(|known| known.fields.road == fields.road);
        let mut line: Line = typed(values);
        let said = locator.complete(&mut line, !is_in_use);
        let Line { road, bridge, location, .. } = line;
        values.extend(fields_of(serde_json::json!({ "road": road, "bridge": bridge, "location": location })));
        said
    }

    /// A stretch with no road of its own takes the one above it.
    fn settle_road(&mut self, cell: &str, place: &mut Place) -> std::result::Result<(), Fault> {
        match &self.road {
            _ if !place.road.is_empty() => self.road = Some((place.road.clone(), false)),
            Some((road, _)) if !cell.is_empty() => place.road.clone_from(road),
            Some(_) => {
                return Err(Fault::new(
                    "place",
                    "It is empty. Give the road, or a ditto mark if it is the same as the row above.",
                ));
            }
            None => return Err(Fault::new("place", "No road is named in this row or above it.")),
        }
        Ok(())
    }

    fn place_among_known(&mut self, number: u32, values: Fields) -> std::result::Result<(Fate, String), Fault> {
        let fields: ClosureFields = typed(&values);
        let found =
            [printed_place(&fields), fields.key()].iter().find_map(|name| self.places.get(name)?.first().copied());
        let office = self.office().map(|place| offices::key(&self.offices[place].office)).unwrap_or_default();
        if self.reported.contains(&(office.clone(), printed_place(&fields))) {
            return Ok((Fate::Unchanged, "A lower office has reported it".to_owned()));
        }
        let key = format!("{office}{}", fields.key());
        let earlier = self.met.get(&key).cloned();
        self.met.entry(key).or_insert((number, values.clone()));
        match (found, earlier) {
            (Some(position), _) => {
                // A closure answers to one row.
                let known = &self.known[position].fields;
                for name in [printed_place(known), known.key()] {
                    self.places.entry(name).or_default().retain(|other| *other != position);
                }
                self.compare(position, values)
            }
            (None, Some((row, said))) if said == values => Ok((Fate::Unchanged, format!("The same as row {row}"))),
            (None, Some((row, _))) => Err(Fault::new(
                "place",
                format!(
                    "Row {row} is about the same road section, but has different details. Keep one of the two rows."
                ),
            )),
            (None, None)
                if self.voided.get(&fields.key()).is_some_and(|at| self.as_of.is_none_or(|as_of| as_of <= *at)) =>
            {
                Err(Fault::new("place", "This closure was voided in Watchdesk. If it is correct, restore it first."))
            }
            (None, None) => {
                let note = typed::<Passage>(&values).present_condition.label().to_owned();
                self.steps.push(Step::Add(self.office(), values));
                Ok((Fate::Added, note))
            }
        }
    }

    /// A workbook that is older than the desk's news is set against the closure as it stood then.
    fn at_its_time(&self, position: usize) -> std::result::Result<Closure, Fault> {
        let closure = &self.known[position];
        let first = closure.updates.valid().next().map(|first| first.at);
        let Some(as_of) =
            self.as_of.max(first).filter(|as_of| self.as_of.is_some() && closure.updates.latest_time() > Some(*as_of))
        else {
            return Ok(closure.clone());
        };
        let record =
            stored::get(self.records, "closure", &closure.id).map_err(|error| Fault::new("place", error.message))?;
        Ok(Closure::of(&self.cx.as_of(as_of), self.records, &record))
    }

    /// Compares as the SitRep would print, so that our own workbook comes back unchanged. An
    /// empty cell erases nothing.
    fn compare(&mut self, position: usize, mut values: Fields) -> std::result::Result<(Fate, String), Fault> {
        let closure = &self.at_its_time(position)?;
        let calendar = self.cx.calendar;
        let known = &closure.fields;
        // The register of assets writes the end of column 5.
        if let Some(Value::String(action)) = values.get_mut(Closure::ACTION_TAKEN.name()) {
            *action = action.split(closures::line::ASSETS_ON_SITE).next().unwrap_or_default().trim().to_owned();
        }
        let mended: Vec<_> = closure
            .history
            .corrections
            .iter()
            .filter(|correction| {
                let cause = SaveCause::in_reason(&correction.reason);
                !matches!(cause, Some(SaveCause::Update | SaveCause::Import | SaveCause::UndoneImport))
            })
            .collect();
        // What the desk has corrected is no news.
        let was_mended = |name: &str, given: &str| {
            mended
                .iter()
                .flat_map(|correction| &correction.changes)
                .any(|change| change.field == name && same(&change.was, given))
        };
        let says = |name: &str, printed: &str| {
            let given = values.get(name).and_then(Value::as_str);
            given.is_some_and(|given| one_line(given) != one_line(printed) && !was_mended(name, given))
        };
        let passage: Passage = typed(&values);
        let as_printed =
            Passage::from_words(&join("\n", [closure.passage.present_condition.label(), &closure.passage.detail()]));
        // A sheet with one column for the condition tells how the road is now.
        let has_both = ["condition", "present_condition"].iter().all(|name| self.table.headings.contains_key(*name));
        let columns: [(&str, bool, &[&str]); 8] = [
            (
                "place",
                printed_place(known) != printed_place(&typed(&values)) && says("location", &known.location),
                &["location"],
            ),
            ("condition", has_both && says("condition", known.condition.value()), &["condition"]),
            ("description", says("description", &known.description()), &["description", "causes"]),
            ("action taken", says("action_taken", &closure.action_taken), &["action_taken"]),
            ("point person", says("point_person", &known.point_person), &["point_person"]),
            ("contact number", says("contact_number", &known.contact_number), &["contact_number"]),
            (
                "present condition",
                passage != closure.passage && as_printed.as_ref() != Some(&passage),
                &["present_condition", "access", "vehicles"],
            ),
            ("remarks", says("remarks", &remarks::wording(calendar, closure)), &REMARK_FIELDS),
        ];
        // The initial date never changes from one report to the next (3.3.2, column 2).
        let kept_date = says("initial_date", &known.initial_date.to_string()).then(|| {
            format!("The initial date stays {}. To change it, correct the closure", time::long_date(known.initial_date))
        });
        let mut changed: Vec<_> = columns.iter().filter(|(_, differs, _)| *differs).collect();
        let record = self.records.get(&closure.id.stored()).ok().flatten().filter(|_| self.as_of.is_none());
        let is_old = |name: &str| {
            let said = record.as_ref().zip(values.get(name));
            said.is_some_and(|(record, value)| undoing::is_repeated_after_news(record, &closure.updates, name, value))
        };
        let has_old = changed.extract_if(.., |(_, _, names)| is_old(names[0])).count() > 0;
        let kept_date = kept_date.or(has_old.then(|| undoing::LATER_NEWS_KEPT.to_owned()));
        if changed.is_empty() {
            return Ok((Fate::Unchanged, kept_date.unwrap_or_default()));
        }
        let corrections =
            closure.updates.all().iter().filter(|update| !update.is_news()).map(|update| update.entered_at);
        let corrected = corrections.chain(mended.iter().map(|correction| correction.at)).max();
        if let Some(at) = corrected.filter(|at| self.as_of.is_some_and(|as_of| minute(as_of) < minute(*at))) {
            let reason =
                format!("Watchdesk has a later update of this road, from {}. That update was kept.", calendar.long(at));
            return Err(Fault::new("present_condition", reason));
        }
        let names = changed.iter().flat_map(|(_, _, names)| *names);
        let changes = names.map(|name| ((*name).to_owned(), values.remove(*name).unwrap_or_default()));
        let (own, states) = changes.partition(|(name, _)| ["location", "condition"].contains(&name.as_str()));
        self.steps.push(Step::Update { id: closure.id.clone(), states, own });
        let later =
            self.known[position].updates.latest_time().filter(|latest| closure.updates.latest_time() < Some(*latest));
        let later = later.map(|at| format!("The later update in Watchdesk, of {}, is not changed", calendar.short(at)));
        let note = format!("New {}", join(", ", changed.iter().map(|(label, ..)| label)));
        Ok((Fate::Updated, join(". ", [note, later.unwrap_or_default(), kept_date.unwrap_or_default()])))
    }
}

/// The form's column that holds a field.
fn column_of(field: &str) -> &'static str {
    let own = [
        "initial_date",
        "condition",
        "description",
        "action_taken",
        "point_person",
        "contact_number",
        "present_condition",
    ];
    let remark = REMARK_FIELDS.contains(&field).then_some("remarks");
    own.into_iter().find(|column| *column == field).or(remark).unwrap_or("place")
}

/// A road's name with no stretch under it is a closure that lacks its condition.
fn reject_lone_roads(rows: &mut [ImportedRow], table: &Table) {
    let mut has_members = false;
    for row in rows.iter_mut().rev() {
        match row.fate {
            Fate::Road if !std::mem::take(&mut has_members) => {
                row.fate = Fate::Rejected;
                row.column = table.headings.get("condition").cloned();
                row.note = "It has no condition, and no road section is listed under it.".to_owned();
            }
            Fate::Added | Fate::Updated | Fate::Unchanged | Fate::Rejected => has_members = row.is_stretch,
            _ => {}
        }
    }
}
