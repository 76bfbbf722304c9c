//! What stands on the map, on the screen, on paper and in an export alike.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_paper::Position;
use watchdesk_store::Reader;

use crate::base::arguments::Nothing;
use crate::base::error::Result;
use crate::base::registry::Part;
use crate::base::time::Time;
use crate::common::desk::{Context, Desk};
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::IncidentId;
use crate::common::incidents;
use crate::common::places::Point;
use crate::common::records::log_lines::About;

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        pins => list,
        pins_of_open_incidents => of_open_incidents,
    ],
    parts: &[],
};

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
            Self::NotPassable => "Not Passable",
            Self::LimitedAccess => "Limited Access",
            Self::Passable => "Passable",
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
    /// The lengths of road that it is about.
    pub stretches: Vec<Vec<Position>>,
    /// The time of a road's latest news.
    pub heard_at: Option<Time>,
    /// The record whose `position` moves it.
    pub about: Option<About>,
}

pub(crate) fn facts<const N: usize>(all: [(&str, String); N]) -> Vec<(String, String)> {
    let said = all.into_iter().filter(|(_, words)| !words.is_empty());
    said.map(|(label, words)| (label.to_owned(), words.replace('\n', "; "))).collect()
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

/// Lists the pins of every open incident, with the roads that a closed one has left closed.
pub(crate) fn of_open_incidents(desk: &mut Desk, _: Nothing) -> Result<Vec<Pin>> {
    desk.read(|cx, records| {
        let mut pins = Vec::new();
        let mut known = std::collections::HashSet::new();
        for incident in incidents::open(records)? {
            // The office's assets are on the map of each incident.
            let identity = |pin: &Pin| serde_json::json!(pin).to_string();
            let mut own = all(cx, records, &incident.id)?;
            own.retain(|pin| !known.contains(&identity(pin)));
            known.extend(own.iter().map(identity));
            pins.extend(own);
        }
        for left in cx.registry.all::<PinsLeftOver>() {
            pins.extend(left.0(cx, records)?);
        }
        Ok(pins)
    })
}

pub(crate) fn of_project(title: String, said: [(&str, String); 2], point: Option<Point>) -> Pin {
    Pin {
        kind: PinKind::Project,
        office: String::new(),
        title,
        facts: facts(said),
        point,
        stretches: Vec::new(),
        heard_at: None,
        about: None,
    }
}

/// Gives a feature's pins in the incident with that id.
pub(crate) struct PinSource {
    /// Pins are listed from the lowest rank up.
    pub rank: u8,
    pub pins: fn(&Context, Reader<'_>, &IncidentId) -> Result<Vec<Pin>>,
}

impl Part for PinSource {}

/// Gives a feature's pins that outlast their closed incident.
pub(crate) struct PinsLeftOver(pub fn(&Context, Reader<'_>) -> Result<Vec<Pin>>);

impl Part for PinsLeftOver {}

/// Gives the roads to draw between two corners.
pub(crate) struct RoadLines(pub LinesWithin);

type LinesWithin = fn(&Context, Reader<'_>, [Position; 2]) -> Result<Vec<Vec<Position>>>;

impl Part for RoadLines {}

pub(crate) fn all(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Pin>> {
    let mut pins = Vec::new();
    let mut sources: Vec<&PinSource> = cx.registry.all().collect();
    sources.sort_by_key(|source| source.rank);
    for source in sources {
        pins.extend((source.pins)(cx, records, incident)?);
    }
    Ok(pins)
}
