//! The road inventory (RBIA): roads, kilometre posts and bridges, and where a station is on them.
//!
//! Each import is one record with one file. The lists are the fold of those files, and the network is built from the
//! lists when it is first needed. So every workstation that has the files has the same network.

mod building;
mod chaining;
mod directions;
pub(crate) mod finding;
pub(crate) mod graph;
pub(crate) mod import;
mod inventory;
pub(crate) mod lists;
mod names;
mod nearby;
mod routes;
pub(crate) mod stored_lists;

use std::sync::OnceLock;

use watchdesk_paper::Position;

pub(crate) use self::inventory::station_in_words;
use self::names::NameIndex;
use self::nearby::Nearby;
pub(crate) use self::routes::Route;
pub(crate) use self::stored_lists::load;
use crate::base::words::join;
use crate::common::feature::{Feature, feature_calls};
use crate::common::records::Kinds;
use crate::engine::map_pins::RoadLines;

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        import_road_list => import::import,
        road_inventory => inventory::summary,
        listed_roads => inventory::roads,
        listed_bridges => inventory::bridges,
        complete_road => names::complete,
        roads_in_view => inventory::in_view,
        station_at => inventory::station_at,
    ],
    parts: &[&Kinds(&[&stored_lists::RoadLists]), &RoadLines(inventory::lines_within)],
};

/// Its parts name each other by their places in these lists.
#[derive(Default)]
pub(crate) struct Network {
    /// One for each name, however many places have a road of that name.
    pub roads: Vec<Road>,
    pub sections: Vec<Section>,
    pub routes: Vec<Route>,
    pub bridges: Vec<Bridge>,
    /// The posts and the bridges that lie on no line, each with the file that last listed it and its name.
    off_the_lines: Vec<(lists::RoadList, String, String)>,
    road_names: NameIndex,
    bridge_names: NameIndex,
    nearby: Nearby,
    junctions: OnceLock<Vec<[Spot; 2]>>,
}

#[derive(Default)]
pub(crate) struct Road {
    /// Empty for a line that has no name.
    pub name: String,
    pub sections: Vec<usize>,
    pub routes: Vec<usize>,
}

#[derive(Default)]
pub(crate) struct Section {
    pub id: String,
    pub road: usize,
    pub class: String,
    pub district: String,
    pub province: String,
}

pub(crate) struct Bridge {
    pub id: String,
    pub name: String,
    pub section: usize,
    pub barangay: String,
    pub town: String,
    /// In tonnes. The inventory's 0 means that none is given.
    pub load_limit: Option<f64>,
    pub own_position: Option<Position>,
    pub spot: Option<Spot>,
}

/// A place on a route, in metres along it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Spot {
    pub route: usize,
    pub along: f64,
}

/// A part of a route. `from` is never more than `to`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Stretch {
    pub route: usize,
    pub from: f64,
    pub to: f64,
}

impl Stretch {
    pub fn at(Spot { route, along }: Spot) -> Self {
        Self { route, from: along, to: along }
    }

    pub fn middle(self) -> Spot {
        Spot { route: self.route, along: (self.from + self.to) / 2.0 }
    }
}

impl Network {
    pub fn is_empty(&self) -> bool {
        self.sections.is_empty()
    }

    pub fn has_lines(&self) -> bool {
        self.routes.iter().any(|route| route.is_surveyed)
    }

    pub fn position(&self, spot: Spot) -> Option<Position> {
        self.routes[spot.route].position(spot.along)
    }

    pub fn section_at(&self, spot: Spot) -> usize {
        self.routes[spot.route].section_at(spot.along)
    }

    pub fn road_of(&self, section: usize) -> &str {
        &self.roads[self.sections[section].road].name
    }

    /// Gives a section as `S00393LZ, Primary, Benguet 1st District Engineering Office`. Of several, it gives what all share.
    pub fn sections_in_words(&self, sections: &[usize]) -> String {
        let shared = |of: fn(&Section) -> &str| {
            let mut all = sections.iter().map(|section| of(&self.sections[*section]));
            all.next().filter(|first| all.all(|other| other == *first)).unwrap_or_default()
        };
        let district = shared(|section| &section.district);
        let area = if district.is_empty() { shared(|section| &section.province) } else { district };
        join(", ", [shared(|section| &section.id), shared(|section| &section.class), area])
    }

    /// Gives the stretches of a place that lie on surveyed lines.
    pub fn on_lines(&self, place: &finding::Place) -> Vec<Stretch> {
        let surveyed = place.stretches.iter().filter(|stretch| self.routes[stretch.route].is_surveyed);
        surveyed.flat_map(|stretch| self.across_the_road(*stretch)).collect()
    }
}
