//! How each stretch of road has stood over time: this office's by its updates, and a lower office's by its reports.

use std::collections::HashMap;

use chrono::{NaiveDate, TimeDelta};
use serde::Deserialize;
use watchdesk_store::Reader;

use super::line::{self, Line};
use super::row_notes::{self, RowId, RowNote};
use super::{Closure, ClosureId, Condition, lower, lower_rows, remarks};
use crate::base::error::Result;
use crate::base::time::{Moment, Time};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::stored::typed;
use crate::engine::chain::offices::Directory;
use crate::engine::chain::picture::Opener;

pub(crate) struct Timeline {
    /// Empty for this office's own.
    pub office: String,
    pub road: String,
    pub name: String,
    pub line: Line,
    /// Its own words give the time of day of its closing, and of its opening.
    pub has_closing_time: bool,
    pub has_opening_time: bool,
    /// Its id at the office that keeps it, if that is known.
    pub closure: ClosureId,
    /// Set if it is a lower office's row.
    pub row: RowId,
    /// Its record is here, and can be opened.
    pub is_here: bool,
    /// It was closed before this incident, and is no new closure.
    pub is_carried: bool,
    pub carried_from: ClosureId,
    /// When it first stopped being passable, which for a carried one is before its first change.
    first_closed: Time,
    /// Each condition from its time on, in order of time. It is never empty.
    changes: Vec<(Time, Condition)>,
}

/// What a closure says of its own times, beside the times at which it was reported.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Stated {
    condition: Option<Condition>,
    initial_date: Option<NaiveDate>,
    closed_at: Option<Moment>,
    opened_at: Option<Moment>,
    closed_since: String,
    carried_from: ClosureId,
}

impl Timeline {
    /// Takes the times of closing and opening where they are stated, and the times of the reports where they are not.
    /// Of a day with no time, only what follows its end counts as closed.
    fn new(cx: &Context, line: &Line, mut changes: Vec<(Time, Condition)>, stated: Stated) -> Option<Self> {
        let (reported_at, first) = *changes.first()?;
        // A road may be open again by the time of its first report.
        if let Some(during) = stated.condition.filter(|during| first == Condition::Passable && *during != first) {
            changes.insert(0, (reported_at, during));
        }
        changes.dedup_by_key(|(_, condition)| *condition);
        let closed = [stated.closed_at, stated.initial_date.map(Moment::Day)].into_iter().flatten();
        let mut first_closed = closed.map(|closed| cx.calendar.end(closed)).fold(reported_at, Time::min);
        let is_carried = !stated.closed_since.is_empty() || !stated.carried_from.is_empty();
        if changes[0].1 == Condition::Passable {
            first_closed = reported_at;
        } else if !is_carried {
            changes[0].0 = first_closed;
        }
        if let Some(opened) = stated.opened_at.map(|opened| cx.calendar.end(opened))
            && let Some(next) = changes.iter().position(|(at, _)| *at >= opened).filter(|next| *next > 0)
            && (changes[next - 1].1 == Condition::NotPassable || changes[next].1 == Condition::Passable)
        {
            changes[next].0 = opened;
        }
        Some(Self {
            office: String::new(),
            road: line.road.clone(),
            name: line.name(),
            line: line.clone(),
            has_closing_time: matches!(stated.closed_at, Some(Moment::At(_))),
            has_opening_time: matches!(stated.opened_at, Some(Moment::At(_))),
            closure: line.history.as_ref().map(|history| history.closure.clone()).unwrap_or_default(),
            row: RowId::default(),
            is_here: false,
            is_carried,
            carried_from: stated.carried_from,
            first_closed,
            changes,
        })
    }

    /// Takes a row as its newest report has it, with the conditions that its reports gave.
    pub fn of_reports(cx: &Context, line: &Line, changes: Vec<(Time, Condition)>, newest_at: Time) -> Option<Self> {
        let first_day = line.initial_date.map(|day| cx.calendar.end(Moment::Day(day)) - TimeDelta::minutes(1));
        let first_day = cx.as_of(first_day.map_or(newest_at, |end| end.min(newest_at))).time_reader();
        let in_remarks: Stated =
            typed(&remarks::fields_in(&line.remarks, cx.as_of(newest_at).time_reader(), first_day));
        Self::new(
            cx,
            line,
            changes,
            Stated { condition: line.condition, initial_date: line.initial_date, ..in_remarks },
        )
    }

    fn of_closure(cx: &Context, closure: &Closure) -> Option<Self> {
        let fields = &closure.fields;
        let stated = Stated {
            condition: Some(fields.condition),
            initial_date: Some(fields.initial_date),
            closed_at: fields.closed_at,
            opened_at: fields.opened_at,
            closed_since: fields.closed_since.clone(),
            carried_from: fields.carried_from.clone(),
        };
        let timeline = Self::new(cx, &Line::of(cx, closure), closure.conditions(cx), stated)?;
        Some(Self { office: fields.office.clone(), is_here: true, ..timeline })
    }

    /// Gives the id that the window opens it by: its record's, or its row's.
    pub fn id(&self) -> &str {
        if self.is_here { &self.closure } else { &self.row }
    }

    /// Says whether it was ever less than fully open.
    pub fn was_closed(&self) -> bool {
        self.changes.iter().any(|(_, condition)| *condition != Condition::Passable)
    }

    pub fn begins_at(&self) -> Time {
        self.changes[0].0
    }

    pub fn last_change(&self) -> (Time, Condition) {
        self.changes[self.changes.len() - 1]
    }

    /// Gives its condition at a moment. A road that has been passable throughout has none.
    pub fn condition_at(&self, moment: Time) -> Option<Condition> {
        let known = self.changes.partition_point(|(at, _)| *at <= moment);
        Some(self.changes[known.checked_sub(1)?].1).filter(|condition| known > 1 || *condition != Condition::Passable)
    }

    /// Gives since when it has not been fully open, if it is not.
    pub fn shut_since(&self) -> Option<Time> {
        match self.changes.iter().rposition(|(_, condition)| *condition == Condition::Passable) {
            Some(open) => self.changes.get(open + 1).map(|(at, _)| *at),
            None => Some(self.first_closed),
        }
    }

    /// Gives the worst condition that it has had, and each time that it came into that and left it.
    pub fn worst_spans(&self) -> (Condition, Vec<(Time, Option<Time>)>) {
        let worst = self.changes.iter().map(|(_, condition)| *condition).min().unwrap_or(Condition::Passable);
        let changes = self.changes.iter().enumerate();
        let spans = changes.filter(|(_, (_, condition))| *condition == worst && worst != Condition::Passable).map(
            |(place, (at, _))| {
                (if place == 0 { self.first_closed } else { *at }, self.changes.get(place + 1).map(|(until, _)| *until))
            },
        );
        (worst, spans.collect())
    }

    /// Counts how often it stopped being passable. Being carried over does not count.
    pub fn closings(&self) -> u32 {
        let again = self.changes.windows(2).filter(|pair| pair[0].1 == Condition::Passable).count() as u32;
        again + u32::from(self.changes[0].1 != Condition::Passable && !self.is_carried)
    }

    /// Adds up the time that it has spent in a condition, up to `end`.
    pub fn time_in(&self, wanted: Condition, end: Time) -> TimeDelta {
        let ends = self.changes.iter().skip(1).map(|(at, _)| *at).chain([end]);
        let spans = self.changes.iter().zip(ends).filter(|((_, condition), _)| *condition == wanted);
        spans.map(|((from, _), until)| (until.min(end) - *from).max(TimeDelta::zero())).sum()
    }
}

/// A road that an office's newest report no longer lists is left out, as a void closure is.
fn of_lower_offices(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Timeline>> {
    let mut all = Vec::new();
    // An opener gives each statement once, and the newest may be laid over earlier ones.
    let mut newest_opener = Opener::new(cx);
    let mut earlier_opener = Opener::new(cx);
    let directory = Directory::load(records)?;
    let notes = row_notes::all(cx, records, incident)?;
    for trail in lower::picture(cx, records, incident)?.values() {
        let Ok(newest) = newest_opener.open(trail) else { continue };
        let newest_at = trail.newest().known_at();
        let mut earlier: HashMap<String, Vec<(Time, Condition)>> = HashMap::new();
        for (at, statement) in earlier_opener.open_earlier(trail)? {
            for (key, line) in line::keyed(line::of(&statement)) {
                let changes = earlier.entry(key).or_default();
                let at = at.min(newest_at);
                // An amendment speaks of the same time as the report that it replaces.
                changes.retain(|(before, _)| *before < at);
                changes.push((at, line.passage.present_condition));
            }
        }
        let rows = lower_rows::of(cx, &directory, &notes, trail, &newest).into_iter().zip(line::of(&newest));
        for (row, line) in rows.filter(|(row, line)| !line.withdrawn && row.held_back.is_none()) {
            let condition_in = |note: &RowNote| Some((note.at, note.passage()?.present_condition));
            let mut changes = earlier.remove(&row.place_key).unwrap_or_default();
            changes.extend(row.notes.iter().filter(|note| !note.void).filter_map(condition_in));
            changes.retain(|(before, _)| *before < newest_at);
            changes.sort_by_key(|(at, _)| *at);
            changes.push((newest_at, line.passage.present_condition));
            // A packet gives the office's own times, which the times of its reports only stand in for.
            let own_times = line.history.iter().flat_map(|history| &history.conditions);
            let own_times: Vec<_> = own_times.map(|(at, condition)| (*at.min(&newest_at), *condition)).collect();
            if own_times.last().is_some_and(|(_, condition)| *condition == line.passage.present_condition) {
                changes = own_times;
            }
            changes
                .extend(row.news.iter().filter_map(condition_in).map(|(at, condition)| (at.max(newest_at), condition)));
            let timeline = Timeline::of_reports(cx, &line, changes, newest_at);
            all.extend(timeline.map(|timeline| Timeline {
                office: newest.head.office.clone(),
                row: row.id,
                ..timeline
            }));
        }
    }
    Ok(all)
}

/// Lists the stretches of road whose records are here.
pub(crate) fn own(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Timeline>> {
    let closures = super::current_closures(cx, records, incident)?;
    Ok(closures.iter().filter_map(|closure| Timeline::of_closure(cx, closure)).collect())
}

/// Lists an incident's stretches of road, with those of the lower offices, as of the context's moment.
pub(crate) fn all(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Timeline>> {
    Ok(own(cx, records, incident)?.into_iter().chain(of_lower_offices(cx, records, incident)?).collect())
}
