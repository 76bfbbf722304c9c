//! The closures that a message reports, each set against what is already listed.

use std::collections::HashSet;
use std::ops::Range;

use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::Reader;

use super::{phone_form, times};
use crate::base::choices::Choice;
use crate::base::error::Result;
use crate::base::names::Words;
use crate::base::station_limits;
use crate::base::time::{Time, minute};
use crate::base::words::{fold, join};
use crate::common::desk::Context;
use crate::common::ids::{IncidentId, TypedId};
use crate::common::telephones;
use crate::dpwh::closures::affected::{self, Affected};
use crate::dpwh::closures::line::Line;
use crate::dpwh::closures::message_reading::TextReader;
use crate::dpwh::closures::reading::{Found, Reported};
use crate::dpwh::closures::{self, Access, Condition, Locator, Passage};
use crate::watch::inbox::Item;

/// What a text says of a closure. An empty field is one that it does not state, or states in doubt.
#[derive(Debug, Clone, Default, Serialize, TS)]
pub(crate) struct DraftFields {
    pub road: Option<String>,
    pub bridge: Option<String>,
    pub stations: Option<String>,
    pub location: Option<String>,
    pub condition: Option<Condition>,
    pub access: Option<Access>,
    pub causes: Vec<String>,
    pub description: Option<String>,
    pub action_taken: Option<String>,
    pub alternate_route: Option<String>,
    /// The time of the news, if the text gives one.
    pub at: Option<Time>,
    pub closed_at: Option<Time>,
}

/// The words that a field came from, counted in UTF-16 units as the window counts them.
#[derive(Clone, Serialize, TS)]
#[ts(rename = "DraftMark")]
pub(crate) struct Mark {
    field: &'static str,
    start: usize,
    end: usize,
}

#[derive(Clone, Serialize, TS)]
pub(crate) struct Difference {
    label: &'static str,
    was: String,
    now: String,
}

#[derive(Clone, Default, Serialize, TS)]
#[ts(rename = "InboxDraft")]
pub(crate) struct Draft {
    /// Tells it from the message's other drafts.
    pub key: String,
    #[serde(flatten)]
    pub fields: DraftFields,
    /// What the officer must settle before it can be recorded.
    pub lacks: Vec<String>,
    /// What else the officer should know.
    pub notes: Vec<String>,
    /// The listed closure, or the lower office's row, that it updates.
    pub updates: Option<Choice>,
    pub differences: Vec<Difference>,
    /// Every listed closure of its road.
    pub listed: Vec<Choice>,
    pub is_recorded: bool,
    marks: Vec<Mark>,
    #[serde(skip)]
    #[ts(skip)]
    pub is_target_in_doubt: bool,
    /// An earlier draft of its message is about the same place, so this one is later news of that.
    #[serde(skip)]
    #[ts(skip)]
    pub follows_another: bool,
}

impl DraftFields {
    pub fn of(site: &Reported) -> Self {
        let stated = |found: &Found| Some(found.value.clone()).filter(|value| !value.is_empty());
        Self {
            road: stated(&site.road),
            bridge: stated(&site.bridge),
            stations: stated(&site.stations),
            location: stated(&site.location),
            condition: site.passage().map(|passage| passage.present_condition),
            access: site.passage().and_then(|passage| passage.access),
            causes: site.causes.iter().map(|cause| cause.value.clone()).collect(),
            action_taken: stated(&site.action),
            alternate_route: stated(&site.alternate_route),
            ..Self::default()
        }
    }

    fn place(&self) -> Line {
        let parts = [&self.road, &self.bridge, &self.stations, &self.location];
        let [road, bridge, stations, location] = parts.map(|part| part.clone().unwrap_or_default());
        Line { road, bridge, stations, location, ..Line::default() }
    }

    /// Gives the causes that a row's description does not have.
    pub fn new_causes(&self, description: &str) -> Vec<&String> {
        let known = fold(description);
        let is_open = self.condition == Some(Condition::Passable);
        self.causes.iter().filter(|cause| !is_open && !known.contains(&fold(cause))).collect()
    }

    /// Gives the condition, unless it only repeats a row's with less detail.
    pub fn passage_over(&self, known: &Passage) -> Option<Passage> {
        let said = Passage { access: self.access, ..Passage::of(self.condition?) };
        (said.present_condition != known.present_condition
            || said.access.is_some_and(|access| Some(access) != known.access))
        .then_some(said)
    }
}

/// `units` has the count of UTF-16 units before each byte of the text.
fn marks(units: &[usize], site: &Reported) -> Vec<Mark> {
    let [condition, vehicles] = site.passage_spans();
    let causes: Vec<Range<usize>> = site.causes.iter().flat_map(|cause| cause.spans.clone()).collect();
    let times: Vec<Range<usize>> =
        site.as_of.iter().chain(&site.since).flat_map(|time| time.time.spans.clone()).collect();
    let fields: [(_, &[Range<usize>]); 10] = [
        ("road", &site.road.spans),
        ("bridge", &site.bridge.spans),
        ("stations", &site.stations.spans),
        ("location", &site.location.spans),
        ("condition", condition),
        ("vehicles", vehicles),
        ("causes", &causes),
        ("action_taken", &site.action.spans),
        ("alternate_route", &site.alternate_route.spans),
        ("at", &times),
    ];
    let mark = |field, span: &Range<usize>| Mark { field, start: units[span.start], end: units[span.end] };
    fields
        .into_iter()
        .flat_map(|(field, spans)| spans.iter().map(move |span| (field, span)))
        .map(|(field, span)| mark(field, span))
        .collect()
}

/// Gives the text that is read and marked: the subject, if there is one, and then the message.
pub(crate) fn text_of(item: &Item) -> String {
    join("\n", [&item.fields.subject, &item.fields.body])
}

pub(crate) struct Drafter {
    reader: TextReader,
    locator: Locator,
    pub rows: Vec<Affected>,
    /// By incidents that have been closed.
    left_closed: Vec<Affected>,
}

impl Drafter {
    /// Gives nothing in an office that keeps no roads.
    pub fn load(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Option<Self>> {
        if closures::CAUSE_TYPES.of(cx.profile()).is_empty() {
            return Ok(None);
        }
        let rows = affected::all(cx, records, incident)?;
        let left = closures::carrying::left_by_closed_incidents(cx, records)?;
        let left_closed = left.iter().map(|closure| Affected::of_closure(cx, closure)).collect();
        Ok(Some(Self {
            reader: TextReader::load(cx, records, &rows)?,
            locator: Locator::load(cx, records)?,
            rows,
            left_closed,
        }))
    }

    /// Gives the one shut road that the sender is the Point Person of.
    fn row_of_sender(&self, cx: &Context, item: &Item) -> Option<&Affected> {
        let is_theirs = |row: &&Affected| {
            row.line.is_shut()
                && telephones::mobiles_in(cx, &row.line.contact_number).any(|number| number == item.fields.number)
        };
        let mut theirs = self.rows.iter().filter(is_theirs);
        theirs.next().filter(|_| theirs.next().is_none())
    }

    /// Lists what a message says, before it is set against the list.
    pub fn read(&self, cx: &Context, item: &Item) -> Vec<Draft> {
        if item.fields.has_report || !item.fields.part_of.is_empty() {
            return Vec::new();
        }
        let text = text_of(item);
        if let Some(fields) = phone_form::draft(cx, &item.fields.answers) {
            return vec![Draft { key: "form".to_owned(), fields, ..Draft::default() }];
        }
        let mut units = vec![0];
        for letter in text.chars() {
            let count = units[units.len() - 1] + letter.len_utf16();
            units.resize(units.len() + letter.len_utf8(), count);
        }
        let usual = self.row_of_sender(cx, item);
        let draft = |site: Reported| {
            let mut draft = Draft {
                key: site.start.to_string(),
                fields: DraftFields::of(&site),
                marks: marks(&units, &site),
                ..Draft::default()
            };
            for (written, field) in [(&site.as_of, &mut draft.fields.at), (&site.since, &mut draft.fields.closed_at)] {
                let Some(written) = written else { continue };
                *field = times::resolve(cx, written, item.fields.at);
                let words = join(" ", [&written.day, &written.time.value]);
                draft.notes.extend(
                    field.is_none().then(|| format!("The day of \"{words}\" is not clear, so that time is not used.")),
                );
            }
            draft.lacks.extend(site.is_correction.then(|| {
                "The message corrects an earlier one. If a listed closure is wrong, correct that one instead."
                    .to_owned()
            }));
            if let Some(row) = usual.filter(|_| site.road.spans.is_empty()) {
                draft
                    .notes
                    .push("The text names no road. This is the one that its sender is the Point Person of.".to_owned());
                draft.fields.stations =
                    draft.fields.stations.or(Some(row.line.stations.clone()).filter(|own| !own.is_empty()));
            }
            draft
        };
        self.reader.drafts(&text, usual.map(|row| row.line.road.as_str())).into_iter().map(draft).collect()
    }

    /// Gives a draft the listed names, unless a row has its road as it is written.
    fn complete_names(&self, draft: &mut Draft) {
        let line = draft.fields.place();
        if self.reader.rows_of(&line.road, &self.rows).is_empty() {
            let listed = self.locator.listed_as(&line, &self.locator.find("", &line));
            for (own, listed) in [(&mut draft.fields.road, listed.road), (&mut draft.fields.bridge, listed.bridge)] {
                if !listed.is_empty() {
                    draft.notes.push(format!("{listed} is the name in the road network."));
                    *own = Some(listed);
                }
            }
        }
    }

    /// Gives a new closure its place from the road network, and says what is doubtful about it.
    fn complete_place(&self, draft: &mut Draft) {
        let line = draft.fields.place();
        let finding = self.locator.find("", &line);
        let location = self.locator.listed_as(&line, &finding).location;
        if draft.updates.is_none() && line.location.is_empty() && !location.is_empty() {
            draft.notes.push("The place is from the road network.".to_owned());
            draft.fields.location = Some(location);
        }
        draft.notes.extend(finding.doubts.into_iter().map(|(_, doubt)| doubt));
    }

    pub fn drafts(&self, cx: &Context, records: Reader<'_>, item: &Item) -> Result<Vec<Draft>> {
        let mut drafts = self.read(cx, item);
        // What one draft of this message has recorded is not what another of them updates.
        let is_logged = !item.message.is_empty() && !drafts.is_empty();
        let own = if is_logged { closures::from_message(cx, records, &item.message.stored())? } else { Vec::new() };
        let mut places = HashSet::new();
        for draft in &mut drafts {
            let DraftFields { road, bridge, stations, location, .. } = &draft.fields;
            let spot = stations.as_ref().or(bridge.as_ref()).or(location.as_ref()).cloned();
            draft.follows_another = !places.insert((closures::road_key(road.as_deref().unwrap_or_default()), spot));
            draft.is_recorded = item.recorded.contains(&draft.key);
            if !draft.is_recorded {
                self.complete_names(draft);
                let mut rows = self.reader.rows_of(draft.fields.road.as_deref().unwrap_or_default(), &self.rows);
                rows.retain(|row| draft.follows_another || own.iter().all(|closure| *closure.id != *row.about.id));
                set_against(cx, draft, &rows, item.fields.at);
                self.complete_place(draft);
                let road = draft.fields.road.as_deref().unwrap_or_default();
                let (earlier, _) = candidates(&draft.fields, &self.reader.rows_of(road, &self.left_closed));
                if let Some(row) = earlier.first().filter(|_| rows.is_empty()) {
                    draft.lacks.push(format!("{} was left closed by an earlier incident. Carry it over on Roads, or record this as a new closure.", row.name()));
                }
            }
        }
        Ok(drafts)
    }
}

/// Gives the rows of its road that a draft may be about, and whether it is surely one of them.
fn candidates<'a>(fields: &DraftFields, rows: &[&'a Affected]) -> (Vec<&'a Affected>, bool) {
    let those = |fits: &dyn Fn(&Affected) -> bool| rows.iter().copied().filter(|row| fits(row)).collect::<Vec<_>>();
    let words = |text: &Option<String>| Words::of(text.as_deref().unwrap_or_default());
    let bridge = words(&fields.bridge);
    let place = words(&fields.location);
    let at_bridge = those(&|row| bridge.is_same(&Words::of(&row.line.bridge)));
    if let Some(stations) =
        fields.stations.as_deref().filter(|stations| station_limits::first_point(stations).is_some())
    {
        let at_start =
            those(&|row| station_limits::first_point(&row.line.stations) == station_limits::first_point(stations));
        let sure = [at_start, those(&|row| station_limits::overlap(&row.line.stations, stations)), at_bridge]
            .into_iter()
            .find(|rows| !rows.is_empty());
        return sure.map_or_else(|| (those(&|row| row.line.stations.is_empty()), false), |rows| (rows, true));
    }
    // A barangay tells two closures apart, and the town that both are in does not.
    let smallest = |text: &str| Words::of(text.split(',').next().unwrap_or_default().trim_start_matches("Brgy."));
    let own_smallest = smallest(fields.location.as_deref().unwrap_or_default());
    let at_place = those(&|row| {
        Words::of(&row.line.location).has_all(&own_smallest) || place.has_all(&smallest(&row.line.location))
    });
    match () {
        () if !at_bridge.is_empty() => (at_bridge, true),
        () if !bridge.is_empty() => (those(&|row| row.line.bridge.is_empty()), false),
        () if !at_place.is_empty() => (at_place, true),
        () => (rows.to_vec(), place.is_empty()),
    }
}

fn set_against(cx: &Context, draft: &mut Draft, rows: &[&Affected], sent: Time) {
    let choice = |row: &Affected| Choice::new(&row.about.id, &row.name());
    let (possible, is_sure) = candidates(&draft.fields, rows);
    draft.listed = rows.iter().map(|row| choice(row)).collect();
    let target = possible.first().filter(|_| is_sure && possible.len() == 1);
    draft.is_target_in_doubt = target.is_none() && !possible.is_empty();
    let fields = &draft.fields;
    let says_more = target.is_some()
        && (fields.action_taken.is_some() || fields.alternate_route.is_some() || fields.description.is_some());
    let lacks = [
        (fields.road.is_none(), "The road is not named."),
        (fields.condition.is_none() && !says_more, "The condition is not clear."),
        (draft.is_target_in_doubt, "This road is already listed. Say whether this is the same closure."),
    ];
    draft.lacks.extend(lacks.into_iter().filter(|(holds, _)| *holds).map(|(_, lack)| lack.to_owned()));
    if fields.condition == Some(Condition::LimitedAccess) && fields.access.is_none() {
        draft
            .notes
            .push("It does not say which vehicles can pass. One lane that is open to all is Passable.".to_owned());
    }
    let Some(row) = target else {
        let is_unlisted_opening = possible.is_empty() && fields.condition == Some(Condition::Passable);
        let note =
            if draft.follows_another { "It is later news of a draft above." } else { "It was not listed as closed." };
        draft.notes.extend((is_unlisted_opening || draft.follows_another).then(|| note.to_owned()));
        return;
    };
    if minute(row.heard_at) > minute(fields.at.unwrap_or(sent)) {
        draft.notes.push(format!("The list has later news, of {}. That stays.", cx.calendar.short(row.heard_at)));
    }
    let line = &row.line;
    let told = |passage: &Passage| join(", ", [passage.present_condition.label(), &passage.detail()]);
    let changes = [
        ("Condition", told(&line.passage), fields.passage_over(&line.passage).map(|passage| told(&passage))),
        (
            "Also",
            String::new(),
            Some(join(", ", fields.new_causes(&line.description).into_iter().chain(&fields.description))),
        ),
        ("Action taken", line.action_taken.clone(), fields.action_taken.clone()),
        ("Alternate route", line.alternate_route.clone(), fields.alternate_route.clone()),
    ];
    let changed = changes.into_iter().filter_map(|(label, was, now)| {
        Some(Difference { label, now: now.filter(|now| !now.is_empty() && fold(now) != fold(&was))?, was })
    });
    draft.differences = changed.collect();
    draft.updates = Some(choice(row));
}
