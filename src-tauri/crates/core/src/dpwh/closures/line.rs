//! A closure as a report tells it. Packets hold these, so a field may be added but never removed
//! or given a new meaning.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::Fields;

use super::{Closure, ClosureFields, Condition, Passage, remarks, road_key, state};
use crate::base::names::Words;
use crate::base::spelling::spelled;
use crate::base::station_limits;
use crate::base::time::{Moment, Time};
use crate::base::words::{self, ascii, fold, join};
use crate::common::desk::Context;
use crate::common::statements::{Contents, Head, Statement, Tally};
use crate::common::stored::{fields_of, typed};
use crate::dpwh::closures::ClosureId;
use crate::engine::chain::offices;

pub(super) const ASSETS_ON_SITE: &str = "Assets on site:";

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "ReportedClosure")]
pub(crate) struct Line {
    pub road: String,
    pub bridge: String,
    pub stations: String,
    pub location: String,
    /// Its own coordinates, a photograph's, or the road network's.
    pub position: String,
    /// Which of the road network's places it is, if an officer had to choose.
    pub section: String,
    pub initial_date: Option<NaiveDate>,
    pub condition: Option<Condition>,
    pub description: String,
    pub action_taken: String,
    /// The assets that the register has at it.
    pub deployed: String,
    pub point_person: String,
    pub contact_number: String,
    #[serde(flatten)]
    pub passage: Passage,
    /// All of column 8. The next three say again what a program needs of it.
    pub remarks: String,
    pub alternate_route: String,
    pub expected_opening: Option<Moment>,
    pub repair_works: String,
    /// In a list of changes: it was reported in error.
    pub withdrawn: bool,
    /// Format 1, a workbook and SMS do not give it.
    pub history: Option<LineHistory>,
    /// The time of its latest news. Only a packet of this version gives it.
    pub heard_at: Option<Time>,
}

/// What a later report needs, to tell what has happened in between.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct LineHistory {
    /// The closure's id at its own office.
    pub closure: ClosureId,
    /// How often it has stopped being passable, and how often it has opened again.
    pub closings: u32,
    pub reopenings: u32,
    /// Each condition that it has had, with the time that it was reported at its own office.
    pub conditions: Vec<(Time, Condition)>,
}

impl Line {
    pub fn of(cx: &Context, closure: &Closure) -> Self {
        let spans = state::shut_spans(&closure.updates);
        // A road may be open again by the time of its first report.
        let first = closure.updates.valid().find_map(|update| state::condition_in(&update.states));
        let unreported =
            u32::from(first == Some(Condition::Passable) && closure.fields.condition != Condition::Passable);
        Self {
            history: Some(LineHistory {
                closure: closure.id.clone(),
                closings: spans.len() as u32 + unreported,
                reopenings: spans.iter().filter(|(_, until)| until.is_some()).count() as u32 + unreported,
                conditions: closure.conditions(cx),
            }),
            heard_at: closure.heard_at(),
            description: closure.fields.description(),
            action_taken: closure.action_taken.clone(),
            passage: closure.passage.clone(),
            remarks: remarks::with_latest_news(cx, closure),
            ..typed(&fields_of(&closure.fields))
        }
    }

    /// Gives the values that record it as a closure.
    pub fn values(&self, cx: &Context) -> Fields {
        let remarks = remarks::without_update_line(&self.remarks);
        let time_reader = cx.time_reader();
        let mut values = remarks::fields_in(&remarks, time_reader, time_reader);
        values.retain(|name, _| name == "contract" || name == Closure::CLOSED_SINCE.name());
        values.extend(fields_of(Self {
            remarks,
            deployed: String::new(),
            history: None,
            heard_at: None,
            action_taken: self.action_and_assets(),
            condition: self.condition.or(Some(self.passage.present_condition)),
            ..self.clone()
        }));
        values
    }

    /// Gives the words of column 5.
    pub fn action_and_assets(&self) -> String {
        let assets =
            if self.deployed.is_empty() { String::new() } else { format!("{ASSETS_ON_SITE} {}", self.deployed) };
        join("\n", [&self.action_taken, &assets])
    }

    /// Takes out of the remarks the sentence that states a field, and puts this one first.
    pub(super) fn restate(&mut self, field: &str, sentence: String) {
        let rest = remarks::without(&self.remarks, &Fields::from_iter([(field.to_owned(), Value::Null)]));
        self.remarks = join("\n", [sentence, rest]);
    }

    /// Sets another condition, and takes out the times of opening that this makes false.
    pub(super) fn change_passage(&mut self, passage: Passage) {
        self.restate("expected_opening", String::new());
        self.restate("opened_at", String::new());
        self.expected_opening = None;
        self.passage = passage;
    }

    /// Says whether it is open again, after it was closed or limited.
    pub fn has_reopened(&self) -> bool {
        let was_shut = self.condition.is_some_and(|during| during != Condition::Passable);
        !self.is_shut() && (was_shut || self.history.as_ref().is_some_and(|history| history.reopenings > 0))
    }

    fn place(&self) -> ClosureFields {
        let Self { road, bridge, stations, location, .. } = self.clone();
        ClosureFields { road, bridge, stations, location, ..ClosureFields::default() }
    }

    pub fn stretch(&self) -> String {
        self.place().stretch()
    }

    /// Gives the least that tells it from the road's other closures.
    pub fn spot(&self) -> String {
        join(", ", [&self.bridge, if self.stations.is_empty() { &self.location } else { &self.stations }])
    }

    pub fn name(&self) -> String {
        join(", ", [&self.road, &self.spot()])
    }

    /// Gives a key that is the same from one report to the next, by whichever route.
    pub fn key(&self) -> String {
        format!("{}|{}", road_key(&ascii(&self.road)), fold(&ascii(&self.spot()).replace("(-", " minus ")))
    }

    /// Says whether two lines of one road begin at one spot: by their stations, or else their bridges or their places.
    pub fn is_at_spot_of(&self, other: &Self) -> bool {
        let is_same = |own: &str, other: &str| Words::of(own).is_same(&Words::of(other));
        match station_limits::first_point(&self.stations).zip(station_limits::first_point(&other.stations)) {
            Some((own, other)) => own == other,
            None if !self.bridge.is_empty() && !other.bridge.is_empty() => is_same(&self.bridge, &other.bridge),
            None => self.spot().is_empty() || is_same(&self.location, &other.location),
        }
    }

    pub fn is_shut(&self) -> bool {
        self.passage.present_condition != Condition::Passable
    }

    /// Says whether it stands in the way of a Final SitRep. A Final SitRep may leave a road closed only if its remarks
    /// give an alternate route, an expected opening or repair works (2.2.1.1 b.2).
    pub fn bars_final(&self, cx: &Context) -> bool {
        self.is_shut()
            && remarks::says_nothing(&self.alternate_route)
            && self.expected_opening.is_none_or(|expected| cx.calendar.end(expected) < cx.now)
            && remarks::says_nothing(&self.repair_works)
    }
}

pub(crate) fn of(statement: &Statement) -> Vec<Line> {
    statement.content.as_array().into_iter().flatten().filter_map(Value::as_object).map(typed).collect()
}

pub(crate) fn statement(head: Head, lines: Vec<Line>) -> Statement {
    Statement {
        head: Head { tally: Tally::of(&lines), ..head },
        content: lines.iter().map(|line| json!(fields_of(line))).collect(),
    }
}

/// Gives each line a key that is the same in the office's next report, even where two lines name one place.
pub(super) fn keyed(lines: Vec<Line>) -> impl Iterator<Item = (String, Line)> {
    let mut seen: std::collections::HashMap<String, usize> = std::collections::HashMap::new();
    lines.into_iter().map(move |line| {
        let turn = seen.entry(line.key()).or_default();
        *turn += 1;
        (format!("{}|{turn}", line.key()), line)
    })
}

/// Gives each line with the earlier one of its place, and then the earlier ones that are left over.
pub(crate) fn paired(lines: Vec<Line>, before: Vec<Line>) -> (Vec<(Line, Option<Line>)>, Vec<Line>) {
    let mut places: std::collections::HashMap<String, Vec<usize>> = std::collections::HashMap::new();
    for (place, line) in before.iter().enumerate().rev() {
        places.entry(line.key()).or_default().push(place);
    }
    let mut before: Vec<Option<Line>> = before.into_iter().map(Some).collect();
    let pairs = lines.into_iter().map(|line| {
        let earlier = places.get_mut(&line.key()).and_then(Vec::pop).and_then(|place| before[place].take());
        (line, earlier)
    });
    (pairs.collect(), before.into_iter().flatten().collect())
}

/// Lays news over an earlier statement. News by SMS or radio is brief, so whatever it does not say stays as it was.
pub(crate) fn overlaid(base: &Statement, news: Statement) -> Statement {
    let (pairs, unmentioned) = paired(of(&news), of(base));
    let mut lines: Vec<Line> = if news.head.since.is_some() { unmentioned } else { Vec::new() };
    for (told, earlier) in pairs.into_iter().filter(|(told, _)| !told.withdrawn) {
        let Some(mut line) = earlier else {
            lines.push(told);
            continue;
        };
        // With no stations, a text gives the bridge and the place as one.
        let location = if told.stations.is_empty() && !line.bridge.is_empty() { String::new() } else { told.location };
        let fields = [
            (&mut line.description, told.description),
            (&mut line.action_taken, told.action_taken),
            (&mut line.location, location),
            (&mut line.alternate_route, told.alternate_route),
        ];
        for (known, said) in fields {
            // Format 1 left out the signs that are now spelled.
            if ![spelled(known), ascii(known)].iter().any(|sent| fold(sent).starts_with(&fold(&said))) {
                *known = said;
            }
        }
        if (line.passage.present_condition, line.passage.access)
            != (told.passage.present_condition, told.passage.access)
        {
            line.change_passage(told.passage);
            line.history = None;
        }
        line.heard_at = None;
        if !fold(&ascii(&line.remarks)).contains(&fold(&ascii(&line.alternate_route))) {
            line.restate("alternate_route", format!("Alternate route: {}", line.alternate_route));
        }
        lines.push(line);
    }
    // A road keeps its number from one report to the next.
    let order: Vec<String> = of(base).iter().map(Line::key).collect();
    lines.sort_by_cached_key(|line| {
        let key = line.key();
        order.iter().position(|known| *known == key).unwrap_or(usize::MAX)
    });
    statement(Head { since: None, ..news.head }, lines)
}

impl Tally {
    pub fn of(lines: &[Line]) -> Self {
        let count = |wanted| {
            lines.iter().filter(|line| !line.withdrawn && line.passage.present_condition == wanted).count() as u32
        };
        Self {
            not_passable: count(Condition::NotPassable),
            limited_access: count(Condition::LimitedAccess),
            passable: count(Condition::Passable),
        }
    }
}

/// Gives rows that were kept in an office's name, with the roads that it reported meanwhile and they lack.
pub(crate) fn with_roads_of(stand_in: Statement, own: &Statement) -> Statement {
    let (pairs, lacking) = paired(of(&stand_in), of(own));
    statement(stand_in.head, pairs.into_iter().map(|(line, _)| line).chain(lacking).collect())
}

/// Names the roads that were not fully open in the earlier statement, and that the later one no longer lists.
pub(crate) fn dropped_roads(later: &Statement, earlier: &Statement) -> String {
    let (kept, mut dropped) = paired(of(later), of(earlier));
    // A closure whose stations were corrected is still listed.
    let id_of = |line: &Line| line.history.as_ref().map(|history| history.closure.clone());
    dropped.retain(|line| id_of(line).is_none() || kept.iter().all(|(kept, _)| id_of(kept) != id_of(line)));
    words::join("; ", dropped.iter().filter(|line| line.is_shut()).map(Line::name))
}

/// Gives the lines of the same office's earlier statement.
pub(super) fn earlier_lines(statement: &Statement, before: &Contents) -> Vec<Line> {
    let key = offices::key(&statement.head.office);
    let earlier = before.statements.iter().find(|earlier| earlier.head.office == statement.head.office);
    let earlier =
        earlier.or_else(|| before.statements.iter().find(|statement| offices::key(&statement.head.office) == key));
    earlier.map(of).unwrap_or_default()
}

pub(crate) fn paired_with(statement: &Statement, before: &Contents) -> (Vec<(Line, Option<Line>)>, Vec<Line>) {
    paired(of(statement), earlier_lines(statement, before))
}
