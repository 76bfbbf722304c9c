//! What stands on the map, on the screen, on paper and in an export alike.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::Reader;

use super::facilities;
use crate::assets::counting::{self, Owned};
use crate::closures::line::Line;
use crate::closures::{self, Condition, lower};
use crate::desk::Context;
use crate::log::About;
use crate::photos::Album;
use crate::places::{self, Point};
use crate::words::{gist, join};
use crate::{Desk, Result, assets, incidents};

const LONGEST_LINE: usize = 220;

#[derive(Clone, Copy, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub(crate) enum PinKind {
    NotPassable,
    LimitedAccess,
    Passable,
    Assets,
    Facility,
    /// Those of a cyclone are joined in their order.
    Track,
    Vessel,
    /// Only on a request's site map.
    #[ts(skip)]
    Project,
}

impl PinKind {
    pub fn label(self) -> &'static str {
        match self {
            Self::NotPassable => Condition::NotPassable.label(),
            Self::LimitedAccess => Condition::LimitedAccess.label(),
            Self::Passable => Condition::Passable.label(),
            Self::Assets => "Quick Response Assets",
            Self::Facility => "Incident facility",
            Self::Track => "Cyclone track",
            Self::Vessel => "Vessel",
            Self::Project => "Project site",
        }
    }
}

#[derive(Serialize, TS)]
pub(crate) struct Pin {
    pub kind: PinKind,
    /// Empty for this office's own.
    pub office: String,
    pub title: String,
    /// Labels, each with its words.
    pub facts: Vec<(String, String)>,
    pub point: Option<Point>,
    /// The record whose `position` moves it.
    pub about: Option<About>,
}

fn facts<const N: usize>(all: [(&str, String); N]) -> Vec<(String, String)> {
    let said = all.into_iter().filter(|(_, words)| !words.is_empty());
    said.map(|(label, words)| (label.to_owned(), words.replace('\n', "; "))).collect()
}

/// With what 3.3.3 b asks of the map.
pub(super) fn of_closure(cx: &Context, office: &str, line: &Line) -> Pin {
    let (condition, cause) =
        (line.passage.present_condition, gist(&line.description.replace('\n', "; "), LONGEST_LINE));
    let situation = join(if line.is_shut() { " due to " } else { ", after " }, [condition.label(), &cause]);
    Pin {
        kind: match condition {
            Condition::NotPassable => PinKind::NotPassable,
            Condition::LimitedAccess => PinKind::LimitedAccess,
            Condition::Passable => PinKind::Passable,
        },
        office: office.to_owned(),
        title: join(", ", [&line.road, &line.bridge, &line.stations]),
        facts: facts([
            ("Location", line.location.clone()),
            ("Situation", join(". ", [situation, line.passage.detail()])),
            ("Actions Taken", gist(&line.action_taken.replace('\n', "; "), LONGEST_LINE)),
            ("Alternate Route", line.alternate_route.clone()),
        ]),
        point: places::point_of(cx, &line.position, &line.location),
        about: None,
    }
}

/// One for each office's assets at one place, with what 3.2.2 d asks of the map.
pub(super) fn of_assets(cx: &Context, all: &[Owned]) -> Vec<Pin> {
    let groups = crate::records::grouped(all, |one| (&one.office, &one.item.place, &one.item.position));
    let pins = groups.into_iter().map(|group| {
        let (Owned { office, item, .. }, items) = (group[0], || group.iter().map(|one| &one.item));
        let mut areas: Vec<&String> = items().map(|item| &item.area).collect();
        areas.dedup();
        Pin {
            kind: PinKind::Assets,
            office: if *office == cx.office.name { String::new() } else { office.clone() },
            title: if item.place.is_empty() { "Place not given".to_owned() } else { item.place.clone() },
            facts: facts([
                ("Equipment", counting::told(items().filter(|item| !item.is_person()))),
                ("Manpower", counting::told(items().filter(|item| item.is_person()))),
                ("Area of Assignment", join("; ", areas)),
            ]),
            point: places::point_of(cx, &item.position, &item.place),
            about: (!item.movement.is_empty()).then(|| About::new("movement", &item.movement)),
        }
    });
    pins.collect()
}

pub(crate) fn of_project(title: String, said: [(&str, String); 2], point: Option<Point>) -> Pin {
    Pin { kind: PinKind::Project, office: String::new(), title, facts: facts(said), point, about: None }
}

pub(super) fn of_facilities(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<Pin>> {
    let pins = facilities::of(cx, records, incident)?.into_iter().map(|one| Pin {
        kind: PinKind::Facility,
        office: String::new(),
        point: places::point_of(cx, &one.position, &one.place),
        facts: facts([("Facility", one.r#type.label().to_owned()), ("Location", one.place)]),
        title: one.name,
        about: Some(About::new("facility", one.id)),
    });
    Ok(pins.collect())
}

pub(super) fn all(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<Pin>> {
    let (album, mut pins) = (Album::of(records, incident)?, Vec::new());
    for closure in closures::standing(cx, records, incident)?.iter() {
        let line = Line { position: album.position_of(cx, &closure.id, &closure.fields), ..Line::of(cx, closure) };
        pins.push(Pin {
            about: Some(About::new("closure", &closure.id)),
            ..of_closure(cx, &closure.fields.office, &line)
        });
    }
    for reported in lower::all(cx, records, incident)? {
        pins.extend(reported.closures.iter().map(|line| of_closure(cx, &reported.office, line)));
    }
    let mut out = assets::reported::everywhere(cx, records, incident)?;
    out.retain(|one| !one.item.place.is_empty() || !one.item.position.is_empty());
    pins.extend(of_assets(cx, &out));
    pins.extend(of_facilities(cx, records, incident)?);
    pins.extend(crate::registers::watching::pins(cx, records, incident)?);
    Ok(pins)
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct PinsWanted {
    incident: Option<String>,
    /// The time to look back to. With none, now.
    at: Option<String>,
}

pub(crate) fn list(desk: &mut Desk, PinsWanted { incident, at }: PinsWanted) -> Result<Vec<Pin>> {
    desk.read_at(at.as_deref(), |cx, records| all(cx, records, &incidents::chosen(records, incident.as_deref())?.id))
}

/// Of every open incident, with the roads that a closed one has left closed.
pub(crate) fn of_open_incidents(desk: &mut Desk, _: crate::api::Nothing) -> Result<Vec<Pin>> {
    desk.read(|cx, records| {
        let (mut pins, mut known) = (Vec::new(), std::collections::HashSet::new());
        for incident in incidents::open(records)? {
            // The office's assets are on the map of each incident.
            let identity = |pin: &Pin| serde_json::json!(pin).to_string();
            let mut own = all(cx, records, &incident.id)?;
            own.retain(|pin| !known.contains(&identity(pin)));
            known.extend(own.iter().map(identity));
            pins.extend(own);
        }
        let left_closed = closures::carrying::left_by_closed_incidents(cx, records)?;
        pins.extend(left_closed.iter().map(|closure| of_closure(cx, "", &Line::of(cx, closure))));
        Ok(pins)
    })
}
