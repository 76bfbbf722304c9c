//! Closures of national roads and bridges (DO 27 s. 2023, 3.3).

pub(crate) mod advice;
pub(crate) mod affected;
pub(crate) mod answers;
pub(crate) mod carrying;
mod causes;
pub(crate) mod changes;
mod chat_text;
mod condition;
mod exporting;
pub(crate) mod format_1;
pub(crate) mod import;
pub(crate) mod line;
pub(crate) mod locating;
pub(crate) mod lower;
pub(crate) mod lower_rows;
pub(crate) mod map;
pub(crate) mod merging;
pub(crate) mod message_reading;
pub(crate) mod needs;
pub(crate) mod news;
pub(crate) mod reading;
pub(crate) mod remarks;
pub(crate) mod road_names;
pub(crate) mod roads;
mod row_detail;
pub(crate) mod row_notes;
pub(crate) mod rows;
pub(crate) mod saving;
pub(crate) mod stand_in;
pub(crate) mod state;
pub(crate) mod text_report;
pub(crate) mod timeline;

use std::collections::HashMap;
use std::sync::LazyLock;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Id, Query, Reader, Record};

pub(crate) use self::causes::{Cause, CauseType, Measure};
pub(crate) use self::condition::{Access, Condition, Passage};
pub(crate) use self::locating::Locator;
pub(crate) use self::saving::Closures;
use crate::base::choices::choices;
use crate::base::error::Result;
use crate::base::station_limits;
use crate::base::time::{Lean, Moment, Time};
use crate::base::words::{self, fold, join, one_line};
use crate::common::desk::Context;
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::{IncidentId, MessageId, TypedId, id_type};
use crate::common::keys::{self, Key, ReadFields};
use crate::common::needs::NeedSource;
use crate::common::places::Point;
use crate::common::profile::Section;
use crate::common::records::merge_rules::Merging;
use crate::common::records::{Field, FieldType, History, Kind, Kinds, field};
use crate::common::stored::{fields_of, typed};
use crate::common::updates::Updates;
use crate::engine::chain::{self, sitrep};
use crate::engine::deadlines::{Shut, ShutRoads};
use crate::engine::imports::importers::Importer;
use crate::engine::map_pins::{PinSource, PinsLeftOver};
use crate::engine::receiving::readers::{ReportReaders, TextReader};
use crate::watch::photos::Album;
use crate::watch::photos::sites::{Site, SiteSource};

id_type!(ClosureId);

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        roads => roads::roads,
        closure => roads::closure,
        road_tally => roads::tally,
        advise_closure => advice::advise,
        locate_closure => locating::locate,
        glean_closure => message_reading::read_message,
        update_closure => news::update,
        carry_over => carrying::carry_over,
        text_parts => text_report::write,
        hand_back => stand_in::hand_back,
        lower_row => row_detail::show,
        ask_about_road => answers::ask,
        changes_text => chat_text::write,
    ],
    parts: &[
        &Merging { kind: "closure", rules: &Closures },
        &merging::LIKE_RECORDS,
        &Kinds(&[
            &saving::Closures,
            &stand_in::StandIns,
            &row_notes::RowNotes,
            &road_names::RoadNames,
            &reading::vocabulary::ReadingWords,
        ]),
        &reading::vocabulary::LANGUAGES.reader(),
        &road_names::WELL_KNOWN.reader(),
        &exporting::COLUMNS,
        &exporting::ROWS,
        &CAUSE_TYPES.reader(),
        &NeedSource(needs::all),
        &merging::QUESTIONS,
        &Importer {
            kind: "closure",
            can_read: |_| true,
            import: |desk, request, book| import::import(desk, request, &book.with_percent_signs()),
            columns: Some(|cx| Ok(cx.library.form(&sitrep::form_id(cx)?)?.columns().to_vec())),
        },
        &ShutRoads(|cx, records, incident| {
            Ok(shut_spans(records, incident)?.into_iter().chain(lower::shut_spans(cx, records, incident)?).collect())
        }),
        &ReportReaders { workbook: import::report::read },
        &TextReader(|cx, _, text| text_report::read(cx, text)),
        &PinSource { rank: 10, pins: map::pins },
        &PinsLeftOver(map::left_closed),
        &SiteSource(photo_sites),
    ],
};

pub(crate) const CAUSE_TYPES: Section<Vec<CauseType>> = Section::new("causes");

choices!(Contract {
    UnderContract = "under_contract" "Under Contract",
    UnderWarranty = "under_warranty" "Under Warranty",
});

/// The tag of a closure that an officer has voided.
pub(crate) const VOID: &str = "void-closure";

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let as_typed = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    vec![
        Field::new(Closure::ROAD, "Road", FieldType::Line).required(),
        Field::new(Closure::BRIDGE, "Bridge", FieldType::Line),
        Field::new(Closure::STATIONS, "Stations", FieldType::Other { read: read_stations, show: as_typed }),
        Field::new(Closure::LOCATION, "Place", FieldType::Place),
        field::position_field(),
        Field::new("section", "Road section", FieldType::Line),
        Field::new(keys::AT, "Reported", FieldType::Time),
        Field::new(Closure::INITIAL_DATE, "Initial date", FieldType::Date),
        Field::new(Closure::CONDITION, "Condition", FieldType::Choice(Condition::choices())).required(),
        Field::new("causes", "Causes", FieldType::Other { read: causes::read, show: causes::show }),
        Field::new(keys::DESCRIPTION, "Description", FieldType::Text),
        Field::new(Closure::ACTION_TAKEN, "Action taken", FieldType::Text),
        Field::new(Closure::POINT_PERSON, "Point person", FieldType::Line),
        Field::new(Closure::CONTACT_NUMBER, "Contact number", FieldType::Line),
        Field::new("present_condition", "Present condition", FieldType::Choice(Condition::choices())),
        Field::new(Closure::ACCESS, "Who can pass", FieldType::Choice(Access::choices())),
        Field::new("vehicles", "Vehicles", FieldType::Line),
        Field::new("alternate_route", "Alternate route", FieldType::Line),
        Field::new("closed_at", "Time closed", FieldType::Moment(Lean::Past)),
        Field::new("expected_opening", "Expected opening", FieldType::Moment(Lean::Future)),
        Field::new("responded_at", "Initial response", FieldType::Moment(Lean::Past)),
        Field::new("opened_at", "Actual opening", FieldType::Moment(Lean::Past)),
        Field::new("contract", "Contract status", FieldType::Choice(Contract::choices())),
        Field::new(Closure::CLOSED_SINCE, "Closed since", FieldType::Line),
        Field::new("repair_works", "Repair works", FieldType::Line),
        Field::new(Closure::REMARKS, "Remarks", FieldType::Text),
        Field::new(keys::MESSAGE, "From message", FieldType::Link("message")),
        Field::new(Closure::OFFICE, "In the name of", FieldType::Name),
        Field::new(keys::INCIDENT, "Incident", FieldType::Incident),
        Field::new(keys::VOID, "Void", FieldType::Flag),
    ]
});

fn read_stations(given: &Value) -> std::result::Result<Value, String> {
    const LONGEST: usize = 2_000;
    let typed = one_line(&words::tidy(given.as_str().ok_or("give them as text, such as K0254+200.")?));
    match typed.chars().count() {
        0 => Ok(Value::Null),
        1..=LONGEST => Ok(json!(station_limits::standard(&typed).unwrap_or(typed))),
        length => Err(format!("they have {length} characters, and the limit is {LONGEST}.")),
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct ClosureFields {
    pub incident: IncidentId,
    /// The lower office that it is kept for. Empty for this office's own.
    pub office: String,
    pub road: String,
    pub bridge: String,
    pub stations: String,
    pub location: String,
    pub position: String,
    /// The place that the officer chose, where the road network has several with this name and these stations.
    pub section: String,
    pub initial_date: NaiveDate,
    /// During the calamity: column 3.
    pub condition: Condition,
    pub causes: Vec<Cause>,
    pub description: String,
    pub point_person: String,
    pub contact_number: String,
    pub alternate_route: String,
    pub closed_at: Option<Moment>,
    pub expected_opening: Option<Moment>,
    pub responded_at: Option<Moment>,
    pub opened_at: Option<Moment>,
    pub contract: Option<Contract>,
    pub closed_since: String,
    pub repair_works: String,
    pub remarks: String,
    /// The message that it was recorded from.
    pub message: MessageId,
    /// The closure of an earlier incident that it continues.
    pub carried_from: ClosureId,
    pub void: bool,
}

#[derive(Debug, Clone, Serialize, TS)]
pub(crate) struct Closure {
    pub id: ClosureId,
    #[serde(flatten)]
    pub fields: ClosureFields,
    #[serde(flatten)]
    pub passage: Passage,
    pub action_taken: String,
    /// In order of time.
    #[serde(serialize_with = "state::serialize")]
    #[ts(as = "Vec<state::ClosureUpdate>")]
    pub updates: Updates,
    #[serde(flatten)]
    pub history: History,
}

impl Closure {
    pub const ACCESS: Key<Access> = Key::new("access");
    pub const ACTION_TAKEN: Key<String> = Key::new("action_taken");
    pub const BRIDGE: Key<String> = Key::new("bridge");
    pub const CAUSES: Key<Vec<Cause>> = Key::new("causes");
    pub const CONDITION: Key<Condition> = Key::new("condition");
    pub const CONTACT_NUMBER: Key<String> = Key::new("contact_number");
    pub const INITIAL_DATE: Key<NaiveDate> = Key::new("initial_date");
    pub const LOCATION: Key<String> = Key::new("location");
    pub const POINT_PERSON: Key<String> = Key::new("point_person");
    pub const REMARKS: Key<String> = Key::new("remarks");
    pub const ROAD: Key<String> = Key::new("road");
    pub const STATIONS: Key<String> = Key::new("stations");
    pub const NOTE: Key<String> = Key::new("note");
    /// An update that states only this confirms that the road is as it was.
    pub const NO_CHANGE: Key<bool> = Key::new("no_change");
    pub const OFFICE: Key<String> = Key::new("office");
    pub const CARRIED_FROM: Key<ClosureId> = Key::new("carried_from");
    pub const CLOSED_SINCE: Key<String> = Key::new("closed_since");

    /// Reads a closure as it stood at the context's moment.
    pub fn of(cx: &Context, records: Reader<'_>, record: &Record) -> Self {
        let (own, updates) = state::read(record);
        let history = History::of(cx, records, &FIELDS, record).with_updates(cx, records, &Closures, &updates);
        let updates = updates.until(cx.until);
        let state = state::fold(own, &updates, cx.until);
        let fields: ClosureFields = typed(&state);
        Self {
            id: ClosureId::of(record),
            fields: ClosureFields { void: fields.void && !stand_in::is_handed_back_later(cx, record), ..fields },
            passage: typed(&state),
            action_taken: state.text_of(Closure::ACTION_TAKEN).to_owned(),
            history,
            updates,
        }
    }

    /// Gives the time of its latest news.
    pub fn heard_at(&self) -> Option<Time> {
        self.updates.valid().filter(|update| update.is_news()).map(|update| update.at).max()
    }

    /// Lists each condition that it has had in this incident, with the time that it was reported.
    pub fn conditions(&self, cx: &Context) -> Vec<(Time, Condition)> {
        let mut all: Vec<_> =
            state::conditions(&self.updates).map(|(update, condition)| (update.at, condition)).collect();
        if all.is_empty() {
            all.push((self.history.recorded_at, self.passage.present_condition));
        }
        // Its first update repeats the last news of the earlier incident, with that news's time.
        if !self.fields.carried_from.is_empty() {
            let next = all.get(1).map_or(cx.latest, |(at, _)| *at);
            all[0].0 = self.history.recorded_at.min(next).max(all[0].0);
        }
        all.dedup_by_key(|(_, condition)| *condition);
        all
    }

    pub fn is_shut(&self) -> bool {
        self.passage.present_condition != Condition::Passable
    }
}

impl ClosureFields {
    /// Gives its typed position, or else that of its photographs, or else the road network's.
    pub fn best_position(&self, cx: &Context, locator: &Locator, album: &Album, id: &str) -> String {
        let stated = album.best_position(cx, id, &self.position, &self.location);
        let own = Point::read(&stated).ok();
        if locator.network.is_empty() || own.is_some_and(|point| !point.approximate) {
            return stated;
        }
        let finding = locator.find(&self.office, &typed(&fields_of(self)));
        locating::better_point(own, finding.place()).map_or(stated, |point| point.to_string())
    }

    /// Gives where on its road it is.
    pub fn stretch(&self) -> String {
        join(", ", [&self.bridge, &self.stations, &self.location])
    }

    pub fn name(&self) -> String {
        let exact = join(", ", [&self.bridge, &self.stations]);
        join(", ", [&self.road, if exact.is_empty() { &self.location } else { &exact }])
    }

    pub fn description(&self) -> String {
        join("\n", self.causes.iter().map(Cause::wording).chain([self.description.clone()]))
    }

    /// Gives when the expected opening has passed. A day lasts to its end.
    pub fn opening_due(&self, cx: &Context) -> Option<Time> {
        self.expected_opening.map(|expected| cx.calendar.end(expected))
    }

    /// Gives the fields that say that it opened before it closed, each with its name in words.
    pub fn before_closing(&self, cx: &Context) -> Vec<(&'static str, &'static str)> {
        let closed = self.closed_at.map(|closed| cx.calendar.start(closed));
        let openings = [
            ("opened_at", "actual opening", self.opened_at),
            ("expected_opening", "expected opening", self.expected_opening),
        ];
        let early = openings.into_iter().filter(|(.., at)| at.is_some_and(|at| Some(cx.calendar.end(at)) < closed));
        early.map(|(field, what, _)| (field, what)).collect()
    }

    /// Gives the place where it begins. Two stations may well differ on where one closure ends.
    pub fn starting_place(&self) -> impl Ord + std::fmt::Debug + use<> {
        let start = station_limits::first_point(&self.stations);
        (
            self.office.clone(),
            road_key(&self.road),
            fold(&self.bridge),
            if start.is_some() { String::new() } else { self.key() },
            start,
        )
    }

    /// Gives its key. Two records with one key are taken to be of one place.
    pub fn key(&self) -> String {
        let place = if self.stations.is_empty() { fold(&self.location) } else { self.stations.to_lowercase() };
        format!("{}|{}|{}|{place}", self.office, road_key(&self.road), fold(&self.bridge))
    }
}

/// `Kennon Rd.` and `KENNON ROAD` are one road.
pub(crate) fn road_key(road: &str) -> String {
    let folded = fold(road);
    let words = folded.split(' ').map(|word| match word {
        "rd" => "road",
        "hwy" | "hiway" => "highway",
        word => word,
    });
    if folded.is_empty() { road.to_owned() } else { join(" ", words) }
}

/// Gives an incident's closures, void ones too, in the order in which they were recorded.
pub(crate) fn of_incident(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Closure>> {
    matching(cx, records, &Closures.query().within(incident))
}

/// Gives those that are not void, and had been reported by the context's moment.
pub(crate) fn current_closures(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Closure>> {
    let mut all = of_incident(cx, records, incident)?;
    all.retain(|closure| !closure.fields.void && (cx.until.is_none() || closure.updates.valid().next().is_some()));
    if cx.until.is_some() && all.iter().any(|closure| !closure.fields.office.is_empty()) {
        let later = chain::stand_in::begun_later(cx, records, incident)?;
        all.retain(|closure| !later.contains(&closure.fields.office));
    }
    Ok(all)
}

pub(crate) fn shut_spans(records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Shut>> {
    let mut spans = Vec::new();
    for record in records.list(&Closures.query().within(incident))?.iter().filter(|record| !record.is_void()) {
        let carried = record.has(Closure::CARRIED_FROM);
        spans.extend(state::shut_spans(&state::updates_of(record)).into_iter().map(|(from, until)| Shut {
            from,
            until,
            carried,
        }));
    }
    Ok(spans)
}

pub(crate) fn from_message(cx: &Context, records: Reader<'_>, message: &Id) -> Result<Vec<Closure>> {
    matching(cx, records, &Closures.query().tagged(format!("message:{message}")))
}

fn matching(cx: &Context, records: Reader<'_>, query: &Query) -> Result<Vec<Closure>> {
    Ok(records.list(query)?.iter().map(|record| Closure::of(cx, records, record)).collect())
}

/// Gives the stretches of each road together and in ascending order; the roads in the order in which they were first
/// reported and as they were first spelled, so that a road keeps its number and its name from one SitRep to the next.
pub(crate) fn by_road<T>(closures: Vec<T>, road_and_stations: impl Fn(&T) -> (&str, &str)) -> Vec<(String, Vec<T>)> {
    let mut roads: Vec<(String, Vec<T>)> = Vec::new();
    let mut places = HashMap::new();
    for closure in closures {
        let place = *places.entry(road_key(road_and_stations(&closure).0)).or_insert(roads.len());
        if place == roads.len() {
            roads.push((road_and_stations(&closure).0.to_owned(), Vec::new()));
        }
        roads[place].1.push(closure);
    }
    for (_, road) in roads.iter_mut().filter(|(_, road)| road.len() > 1) {
        road.sort_by_cached_key(|closure| station_limits::first_point(road_and_stations(closure).1).ok_or(()));
    }
    roads
}

/// Gives what a photograph can be of.
fn photo_sites(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Site>> {
    let locator = Locator::load(cx, records)?;
    let site = |Closure { id, fields, .. }| Site {
        id: id.of_any_kind(),
        name: fields.name(),
        position: fields.best_position(cx, &locator, &Album::default(), &id),
        location: fields.location,
        since: Some(fields.initial_date),
        is_offered: true,
    };
    Ok(current_closures(cx, records, incident)?.into_iter().map(site).collect())
}
