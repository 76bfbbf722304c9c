//! The shortest open way around a closure.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::Vehicle;
use super::obstacles::Obstacles;
use crate::base::error::Result;
use crate::base::words::join;
use crate::common::desk::Desk;
use crate::common::ids::IncidentId;
use crate::common::places::lines::spoken_length;
use crate::dpwh::closures::locating::ClosurePlace;
use crate::dpwh::closures::{Access, Condition, Locator, Passage};
use crate::dpwh::network::graph::{Graph, WayAround};
use crate::dpwh::network::{Network, Stretch};

/// A road that a detour uses for fewer metres is only a junction, and is not named.
const SHORTEST_NAMED: f64 = 60.0;

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct DetourWanted {
    incident: IncidentId,
    /// A vehicle that can pass needs no detour. With no condition, none can pass.
    condition: Option<Condition>,
    access: Option<Access>,
    #[serde(flatten)]
    place: ClosurePlace,
}

#[derive(Clone, PartialEq, Serialize, TS)]
pub(crate) struct Detour {
    /// In order.
    roads: Vec<String>,
    /// How much longer it is than the road, between where it leaves that and where it comes back. It may be shorter.
    added_metres: f64,
}

#[derive(Serialize, TS)]
pub(crate) struct Detours {
    light: Option<Detour>,
    heavy: Option<Detour>,
    /// Both, as the words of an alternate route. Empty if there is none.
    alternate_route: String,
    /// What may stop a vehicle on them all the same.
    doubt: Option<String>,
}

impl Detour {
    fn of(network: &Network, way: &WayAround) -> Self {
        let road = |stretch: &Stretch| network.routes[stretch.route].road;
        let runs = way.stretches.chunk_by(|a, b| road(a) == road(b));
        let runs =
            runs.filter(|run| run.iter().map(|stretch| stretch.to - stretch.from).sum::<f64>() >= SHORTEST_NAMED);
        let names = runs.map(|run| network.roads[road(&run[0])].name.as_str());
        let mut roads: Vec<String> =
            names.map(|name| if name.is_empty() { "a road with no name" } else { name }.to_owned()).collect();
        roads.dedup();
        Self { roads, added_metres: way.metres - (way.rejoins.along - way.leaves.along).abs() }
    }

    fn in_words(&self, vehicles: &str) -> String {
        let added = if self.added_metres < 5.0 {
            "adds no distance".to_owned()
        } else {
            format!("adds {}", spoken_length(self.added_metres))
        };
        format!("{} ({})", join(", then ", &self.roads), join(", ", [vehicles, &added]))
    }
}

/// Finds the detours of a closure, which need not be saved yet. It gives nothing if that is not on the imported lines.
pub(crate) fn find(
    desk: &mut Desk,
    DetourWanted { incident, condition, access, place }: DetourWanted,
) -> Result<Option<Detours>> {
    let (office, line) = place.read();
    let passage = Passage { access, ..Passage::of(condition.unwrap_or(Condition::NotPassable)) };
    desk.read(|cx, records| {
        let locator = Locator::load(cx, records)?;
        let network = &locator.network;
        let own = locator.on_lines(&office, &line);
        let Some(first) = own.first() else { return Ok(None) };
        let on_its_route = own.iter().filter(|other| other.route == first.route);
        let closed = on_its_route.fold(*first, |all, other| Stretch {
            from: all.from.min(other.from),
            to: all.to.max(other.to),
            ..all
        });
        let obstacles = Obstacles::load(cx, records, &locator, &incident)?;
        let itself = obstacles.stretches.len();
        let mut graph =
            Graph::new(network, &[&obstacles.stretches[..], &[[&own[..], &[closed]].concat()]].concat(), &[]);
        let [light, heavy] = [Vehicle::Light, Vehicle::Heavy].map(|vehicle| {
            let stops = |obstacle| obstacle == itself || obstacles.stops(obstacle, vehicle);
            let way = vehicle.is_stopped_by(&passage).then(|| graph.way_around(closed, stops)).flatten();
            way.map(|way| Detour::of(network, &way))
        });
        let alternate_route = match (&light, &heavy) {
            (Some(light), Some(heavy)) if light == heavy => light.in_words(""),
            (Some(light), Some(heavy)) => {
                join("; ", [light.in_words("light vehicles"), heavy.in_words("heavy vehicles")])
            }
            (Some(light), None) if !Vehicle::Heavy.is_stopped_by(&passage) => light.in_words("light vehicles"),
            (None, Some(heavy)) if !Vehicle::Light.is_stopped_by(&passage) => heavy.in_words("heavy vehicles"),
            (Some(light), None) => light.in_words("light vehicles only"),
            (None, Some(heavy)) => heavy.in_words("heavy vehicles only"),
            (None, None) => String::new(),
        };
        let doubt = obstacles.uncounted_bridges(|road| {
            light.iter().chain(&heavy).any(|detour| detour.roads.iter().any(|own| own == road))
        });
        Ok(Some(Detours { light, heavy, alternate_route, doubt }))
    })
}
