//! Sets a closure against the road network: which listed road it is on, and where.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::Reader;

use super::line::Line;
use super::road_names::OtherNames;
use crate::base::choices::Choice;
use crate::base::error::Result;
use crate::base::words::join;
use crate::common::desk::{Context, Desk};
use crate::common::places::Point;
use crate::dpwh::network::finding::{Finding, Place, Wanted};
use crate::dpwh::network::{self, Network, station_in_words};

pub(crate) struct Locator {
    pub network: Arc<Network>,
    pub other_names: OtherNames,
    own_office: String,
}

/// What the network knows that a closure's own words do not say. Any part may be empty.
#[derive(Default, Serialize, TS)]
pub(crate) struct ListedAs {
    /// The listed spelling, if that is another. For a bridge that is given alone, its road.
    pub road: String,
    pub bridge: String,
    /// Those of its bridge.
    pub stations: String,
    pub location: String,
    /// Its id, class and district.
    pub section: String,
}

impl Locator {
    pub fn load(cx: &Context, records: Reader<'_>) -> Result<Self> {
        Ok(Self {
            network: network::load(cx, records)?,
            other_names: OtherNames::load(cx, records)?,
            own_office: cx.office.name.clone(),
        })
    }

    /// `office` is empty for this office's own.
    pub fn find(&self, office: &str, line: &Line) -> Finding {
        if self.network.is_empty() {
            return Finding::default();
        }
        self.network.find(&Wanted {
            road: &line.road,
            names: &self.other_names.of(&line.road),
            bridge: &line.bridge,
            stations: &line.stations,
            section: &line.section,
            location: &line.location,
            point: Point::read(&line.position).ok(),
            office: if office.is_empty() { &self.own_office } else { office },
        })
    }

    /// Gives the stretches of surveyed line that a closure is on. It has none unless it is at one place.
    pub fn on_lines(&self, office: &str, line: &Line) -> Vec<network::Stretch> {
        self.find(office, line).place().map(|place| self.network.on_lines(place)).unwrap_or_default()
    }

    pub fn listed_as(&self, line: &Line, finding: &Finding) -> ListedAs {
        let network = &self.network;
        let place = finding.place();
        let bridge = place.and_then(|place| place.bridge).map(|bridge| &network.bridges[bridge]);
        let sections = place.map_or(finding.sections.clone(), |place| vec![place.section]);
        let road = sections.first().map(|first| network.road_of(*first));
        let road = road.filter(|road| sections.iter().all(|section| network.road_of(*section) == *road));
        // An unlisted road may have a bridge with a listed one's name.
        let is_bridge_alone = bridge.is_some() && (line.bridge.is_empty() || line.road.is_empty());
        let other =
            |listed: Option<&str>, own: &str| listed.filter(|listed| *listed != own).unwrap_or_default().to_owned();
        let spot = bridge.and_then(|bridge| bridge.spot).filter(|_| line.stations.is_empty());
        ListedAs {
            road: other(road.filter(|_| !finding.roads.is_empty() || is_bridge_alone), &line.road),
            bridge: other(bridge.map(|bridge| bridge.name.as_str()), &line.bridge),
            stations: spot.map(|spot| station_in_words(network, spot)).unwrap_or_default(),
            location: place.map(|place| network.location_of(place)).unwrap_or_default(),
            section: network.sections_in_words(&sections),
        }
    }

    /// Gives a new closure the listed names of its road and its bridge, and its place if it has none. It says what it
    /// has changed.
    pub fn complete(&self, line: &mut Line, may_rename_road: bool) -> String {
        let listed = self.listed_as(line, &self.find("", line));
        let mut changes = Vec::new();
        let is_placed = !line.location.is_empty();
        for (own, listed, is_wanted) in [
            (&mut line.road, listed.road, may_rename_road),
            (&mut line.bridge, listed.bridge, true),
            (&mut line.location, listed.location, !is_placed),
        ] {
            if is_wanted && !listed.is_empty() {
                changes.push(if own.is_empty() { listed.clone() } else { format!("{listed} for \"{own}\"") });
                *own = listed;
            }
        }
        if changes.is_empty() { String::new() } else { format!("From the road network: {}.", join("; ", changes)) }
    }
}

/// Gives the better of a stated position and the network's. An exact one is better, and of two alike the stated one.
pub(crate) fn better_point(stated: Option<Point>, place: Option<&Place>) -> Option<Point> {
    stated.into_iter().chain(place.and_then(|place| place.point)).min_by_key(|point| point.approximate)
}

/// Where a closure is, as it is being typed.
#[derive(Default, Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct ClosurePlace {
    road: Option<String>,
    bridge: Option<String>,
    stations: Option<String>,
    section: Option<String>,
    location: Option<String>,
    position: Option<String>,
    office: Option<String>,
}

impl ClosurePlace {
    /// Gives its office, and the rest as a line.
    pub fn read(self) -> (String, Line) {
        let Self { road, bridge, stations, section, location, position, office } = self;
        let all = [road, bridge, stations, section, location, position, office];
        let [road, bridge, stations, section, location, position, office] =
            all.map(|typed| typed.unwrap_or_default().trim().to_owned());
        (office, Line { road, bridge, stations, section, location, position, ..Line::default() })
    }
}

#[derive(Serialize, TS)]
pub(crate) struct Located {
    #[serde(flatten)]
    listed: ListedAs,
    /// The office has listed roads, and this is not one of them.
    is_unlisted: bool,
    /// The places that it may be, if there are several. The chosen one's value is the closure's `section`.
    choices: Vec<Choice>,
    /// What to check, each with its field.
    doubts: Vec<(&'static str, String)>,
    point: Option<Point>,
}

pub(crate) fn locate(desk: &mut Desk, typed: ClosurePlace) -> Result<Located> {
    let (office, line) = typed.read();
    desk.read(|cx, records| {
        let locator = Locator::load(cx, records)?;
        let network = &locator.network;
        let finding = locator.find(&office, &line);
        let without_choice =
            (!line.section.is_empty()).then(|| locator.find(&office, &Line { section: String::new(), ..line.clone() }));
        let all = &without_choice.as_ref().unwrap_or(&finding).places;
        let choice = |place: &Place| {
            let words = join(" · ", [network.location_of(place), network.sections_in_words(&[place.section])]);
            Choice::new(&network.choice_of(place), &words)
        };
        Ok(Located {
            listed: locator.listed_as(&line, &finding),
            is_unlisted: !network.is_empty()
                && !line.road.is_empty()
                && finding.roads.is_empty()
                && finding.places.is_empty(),
            choices: if all.len() > 1 { all.iter().map(choice).collect() } else { Vec::new() },
            point: finding.place().and_then(|place| place.point),
            doubts: finding.doubts,
        })
    })
}
