//! Each time that a road has closed, in any incident or old SitRep, and whether two of those are at one spot.

use std::collections::HashMap;

use chrono::TimeDelta;
use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::Reader;

use super::old_sitreps;
use crate::base::error::Result;
use crate::base::names::Words;
use crate::base::station_limits;
use crate::base::time::{Time, spoken};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::incidents;
use crate::common::places::Point;
use crate::common::places::area::Area;
use crate::dpwh::closures::line::Line;
use crate::dpwh::closures::timeline::{self, Timeline};
use crate::dpwh::closures::{Condition, Locator, locating};
use crate::dpwh::network::Stretch;

/// Two closures that are so near, in metres, are at one spot. Reports of one slide differ by about so much.
const SAME_SPOT: f64 = 200.0;

#[derive(Clone, Serialize, TS)]
pub(crate) struct SpotClosing {
    /// The id of its closure, if that is here.
    pub closure: Option<String>,
    pub incident: String,
    pub stretch: String,
    pub description: String,
    /// The worst that it had.
    pub condition: Condition,
    pub began: Time,
    /// Until it was better than that, if both times are known.
    pub minutes: Option<i64>,
    /// The same in words, or as much as is known of it.
    pub lasted: String,
    #[serde(skip)]
    #[ts(skip)]
    span: Span,
    #[serde(skip)]
    #[ts(skip)]
    pub site: Site,
}

#[derive(Clone, Default)]
pub(crate) struct Site {
    /// The same number for every name of a road.
    pub road: usize,
    pub road_name: String,
    pub line: Line,
    pub point: Option<Point>,
    pub on_line: Option<Stretch>,
    /// From its first station to its last, with 1,000 m for each post.
    pub metres: Option<(f64, f64)>,
    area: Area,
}

pub(super) fn nominal_metres(stations: &str) -> Option<(f64, f64)> {
    let ends = station_limits::ends(stations).into_iter().flat_map(|(first, last)| [first, last]);
    let metres =
        ends.map(|station| station.parts()).map(|(km, metres)| f64::from(km.unwrap_or_default()) * 1_000.0 + metres);
    metres.map(|metres| (metres, metres)).reduce(|all, one| (all.0.min(one.0), all.1.max(one.1)))
}

impl Site {
    pub fn length(&self) -> f64 {
        self.metres.map_or(0.0, |(from, to)| to - from)
    }

    pub fn is_at(&self, other: &Self) -> bool {
        let is_near = |one: (f64, f64), other: (f64, f64)| one.0 <= other.1 + SAME_SPOT && other.0 <= one.1 + SAME_SPOT;
        let is_same = |own: &str, other: &str| Words::of(own).is_same(&Words::of(other));
        let are_apart = !self.area.is_empty() && !other.area.is_empty() && !self.area.meets(&other.area);
        match (self.on_line.zip(other.on_line), self.metres.zip(other.metres)) {
            _ if self.road != other.road => false,
            (Some((own, other)), _) => own.route == other.route && is_near((own.from, own.to), (other.from, other.to)),
            _ if are_apart => false,
            (_, Some((own, other))) => is_near(own, other),
            _ if !self.line.bridge.is_empty() || !other.line.bridge.is_empty() => {
                is_same(&self.line.bridge, &other.line.bridge)
            }
            _ => self.metres.or(other.metres).is_none() && is_same(&self.line.location, &other.line.location),
        }
    }
}

/// Gives every name of a road one number.
pub(super) struct Sites<'a> {
    locator: &'a Locator,
    by_spelling: HashMap<String, usize>,
    names: Vec<Words>,
}

impl<'a> Sites<'a> {
    pub fn new(locator: &'a Locator) -> Self {
        Self { locator, by_spelling: HashMap::new(), names: Vec::new() }
    }

    fn number_of(&mut self, road: &str) -> usize {
        if let Some(known) = self.by_spelling.get(road) {
            return *known;
        }
        let mut names = self.locator.other_names.of(road);
        let known = self.names.iter().position(|known| names.iter().any(|name| name.is_same(known)));
        let number = known.unwrap_or(self.names.len());
        self.names.extend(known.is_none().then(|| names.swap_remove(0)));
        *self.by_spelling.entry(road.to_owned()).or_insert(number)
    }

    pub fn of(&mut self, office: &str, line: &Line) -> Site {
        let finding = self.locator.find(office, line);
        let listed = self.locator.listed_as(line, &finding).road;
        let road_name = if listed.is_empty() { line.road.clone() } else { listed };
        Site {
            road: self.number_of(&road_name),
            road_name,
            point: locating::better_point(Point::read(&line.position).ok(), finding.place()),
            on_line: finding.place().and_then(|place| self.locator.network.on_lines(place).first().copied()),
            metres: nominal_metres(&line.stations),
            area: Area::around(&line.location),
            line: line.clone(),
        }
    }
}

/// A time that is not exact is the latest that it can have been.
#[derive(Clone, Copy)]
struct Span {
    from: Time,
    until: Option<Time>,
    are_exact: [bool; 2],
}

impl SpotClosing {
    fn lasting(self, span: Span) -> Self {
        let length = span.until.map(|until| until - span.from).filter(|length| length.num_minutes() > 0);
        let lasted = match (length, span.are_exact) {
            _ if span.until.is_none() => "Not reported open".to_owned(),
            (Some(length), [true, true]) => spoken(length),
            (Some(length), [true, false]) => format!("Up to {}", spoken(length)),
            (Some(length), [false, true]) => format!("At least {}", spoken(length)),
            _ => "Not known".to_owned(),
        };
        let minutes = length.filter(|_| span.are_exact == [true; 2]).map(|length| length.num_minutes());
        Self { minutes, lasted, span, ..self }
    }
}

fn closings_of(
    cx: &Context,
    sites: &mut Sites<'_>,
    incident: &str,
    timeline: &Timeline,
    is_old: bool,
) -> Vec<SpotClosing> {
    let (condition, spans) = timeline.worst_spans();
    let site = sites.of(&timeline.office, &timeline.line);
    let closing = |(from, until): (Time, Option<Time>)| {
        // Of a day with no time, a timeline counts only what follows its end.
        let minute_before = from - TimeDelta::minutes(1);
        let is_end_of_day = !timeline.has_closing_time && cx.calendar.day(minute_before) != cx.calendar.day(from);
        let are_exact = [timeline.has_closing_time || !(is_old || is_end_of_day), timeline.has_opening_time || !is_old];
        let span = Span { from, until, are_exact };
        let closing = SpotClosing {
            closure: timeline.is_here.then(|| timeline.id().to_owned()),
            incident: incident.to_owned(),
            stretch: timeline.line.spot(),
            description: timeline.line.description.replace('\n', "; "),
            condition,
            began: if is_end_of_day { minute_before } else { from },
            minutes: None,
            lasted: String::new(),
            span,
            site: site.clone(),
        };
        closing.lasting(span)
    };
    spans.into_iter().map(closing).collect()
}

/// Lists them all, the latest first. One that was carried over counts once, and so does one that is both in the records
/// and in an old SitRep.
pub(super) fn all(cx: &Context, records: Reader<'_>, sites: &mut Sites<'_>) -> Result<Vec<SpotClosing>> {
    let mut timelines = Vec::new();
    let mut named: Vec<(IncidentId, String)> =
        incidents::all(records)?.into_iter().map(|incident| (incident.id, incident.name)).collect();
    if named.iter().all(|(id, _)| *id != IncidentId::routine()) {
        named.push((IncidentId::routine(), incidents::ROUTINE_NAME.to_owned()));
    }
    for (id, name) in named {
        timelines.extend(timeline::all(cx, records, &id)?.into_iter().map(|timeline| (name.clone(), timeline, false)));
    }
    timelines.extend(old_sitreps::timelines(cx, records)?.into_iter().map(|(name, timeline)| (name, timeline, true)));
    let mut by_road: HashMap<usize, Vec<(SpotClosing, bool)>> = HashMap::new();
    // A closure that was carried over is met after the one that it continues.
    timelines.sort_by_key(|(_, timeline, is_old)| (*is_old, timeline.is_carried, timeline.begins_at()));
    for (incident, timeline, is_old) in &timelines {
        for (turn, closing) in closings_of(cx, sites, incident, timeline, *is_old).into_iter().enumerate() {
            let known = by_road.entry(closing.site.road).or_default();
            let mut here = known.iter_mut().rev().filter(|(other, _)| other.site.is_at(&closing.site));
            if turn == 0 && timeline.is_carried {
                let is_continued = |other: &SpotClosing| {
                    other.span.until.is_none() && other.began <= closing.began + TimeDelta::days(1)
                };
                if let Some((first, _)) = here.find(|(other, _)| is_continued(other)) {
                    let are_exact = [first.span.are_exact[0], closing.span.are_exact[1]];
                    let whole = Span { from: first.span.from, until: closing.span.until, are_exact };
                    *first = SpotClosing { closure: closing.closure, ..first.clone() }.lasting(whole);
                    continue;
                }
            } else if *is_old && here.any(|(other, is_old)| !*is_old && (other.began - closing.began).num_days() == 0) {
                continue;
            }
            known.push((closing, *is_old));
        }
    }
    let mut all: Vec<SpotClosing> = by_road.into_values().flatten().map(|(closing, _)| closing).collect();
    all.sort_by(|a, b| {
        b.began.cmp(&a.began).then_with(|| (&a.site.road_name, &a.stretch).cmp(&(&b.site.road_name, &b.stretch)))
    });
    Ok(all)
}
