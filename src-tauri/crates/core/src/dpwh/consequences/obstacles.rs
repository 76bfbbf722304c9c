//! What stops a vehicle now: the closures, and the bridges that are too weak for it.

use std::sync::Arc;

use watchdesk_store::Reader;

use super::{RULES, Vehicle};
use crate::base::error::Result;
use crate::base::words::{counted, gist, join};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::dpwh::closures::affected::{self, Affected};
use crate::dpwh::closures::{Condition, Locator, carrying};
use crate::dpwh::network::graph::Graph;
use crate::dpwh::network::{Network, Spot, Stretch};

const LONGEST_LIST: usize = 300;

/// An obstacle is known by its place: first among the closures, and then among the bridges.
pub(super) struct Obstacles {
    pub network: Arc<Network>,
    pub closures: Vec<Affected>,
    /// Those that are not on a line of the network, or may be at several places.
    pub unplaced: Vec<Affected>,
    /// Each with its name and its limit in tonnes.
    bridges: Vec<(String, f64)>,
    /// Weak bridges whose place on their road is not known, each with that road.
    unplaced_bridges: Vec<(String, usize)>,
    pub stretches: Vec<Vec<Stretch>>,
    tonnes: [f64; 2],
}

impl Obstacles {
    /// Takes the incident's closures, its lower offices', and those that other incidents have left closed.
    pub fn load(cx: &Context, records: Reader<'_>, locator: &Locator, incident: &IncidentId) -> Result<Self> {
        let network = locator.network.clone();
        let rules = RULES.of(cx.profile());
        let mut rows = affected::all(cx, records, incident)?;
        rows.extend(
            carrying::left_closed_before(cx, records, incident)?
                .iter()
                .map(|closure| Affected::of_closure(cx, closure)),
        );
        let (mut closures, mut unplaced, mut stretches) = (Vec::new(), Vec::new(), Vec::new());
        for row in rows.into_iter().filter(|row| row.line.is_shut() && !row.is_held_back()) {
            let own = locator.on_lines(&row.office, &row.line);
            if own.is_empty() {
                unplaced.push(row);
            } else {
                closures.push(row);
                stretches.push(own);
            }
        }
        let (mut bridges, mut unplaced_bridges) = (Vec::new(), Vec::new());
        for bridge in &network.bridges {
            let Some(limit) = bridge.load_limit.filter(|limit| *limit < rules.heavy_tonnes) else { continue };
            let name =
                format!("{}, load limit {limit} t", if bridge.name.is_empty() { &bridge.id } else { &bridge.name });
            let road = network.sections[bridge.section].road;
            match bridge.spot.filter(|spot| network.routes[spot.route].is_surveyed) {
                Some(spot) => {
                    bridges.push((name, limit));
                    stretches.push(network.across_the_road(Stretch::at(spot)));
                }
                None if network.roads[road].routes.iter().any(|route| network.routes[*route].is_surveyed) => {
                    unplaced_bridges.push((name, road))
                }
                None => {}
            }
        }
        Ok(Self {
            network,
            closures,
            unplaced,
            bridges,
            unplaced_bridges,
            stretches,
            tonnes: [rules.light_tonnes, rules.heavy_tonnes],
        })
    }

    pub fn graph(&self, spots: &[Spot]) -> Graph {
        Graph::new(&self.network, &self.stretches, spots)
    }

    pub fn is_not_passable(&self, obstacle: usize) -> bool {
        self.closures.get(obstacle).is_some_and(|row| row.line.passage.present_condition == Condition::NotPassable)
    }

    pub fn stops(&self, obstacle: usize, vehicle: Vehicle) -> bool {
        let Some(row) = self.closures.get(obstacle) else {
            return self
                .bridges
                .get(obstacle - self.closures.len())
                .is_some_and(|(_, limit)| *limit < self.tonnes[vehicle as usize]);
        };
        vehicle.is_stopped_by(&row.line.passage)
    }

    pub fn name(&self, obstacle: usize) -> String {
        self.closures
            .get(obstacle)
            .map_or_else(|| self.bridges[obstacle - self.closures.len()].0.clone(), |row| row.line.name())
    }

    /// Says which closures are left out, and which are guessed at.
    pub fn warnings(&self) -> Vec<String> {
        let is_vague = |row: &&Affected| {
            row.line.passage.present_condition == Condition::LimitedAccess && row.line.passage.access.is_none()
        };
        let said = |rows: Vec<&Affected>, one: &str, many: &str| {
            let names = gist(&join("; ", rows.iter().map(|row| row.name())), LONGEST_LIST);
            (!rows.is_empty()).then(|| format!("{}: {names}.", counted(rows.len(), one, many)))
        };
        let unplaced = said(
            self.unplaced.iter().collect(),
            "closure cannot be placed on the imported roads, and is not counted",
            "closures cannot be placed on the imported roads, and are not counted",
        );
        let vague = said(
            self.closures.iter().filter(is_vague).collect(),
            "closure does not say who can pass, and is taken as open to light vehicles only",
            "closures do not say who can pass, and are taken as open to light vehicles only",
        );
        unplaced.into_iter().chain(vague).chain(self.uncounted_bridges(|_| true)).collect()
    }

    /// Names the weak bridges that are somewhere on the wanted roads, and so could not be counted.
    pub fn uncounted_bridges(&self, is_wanted: impl Fn(&str) -> bool) -> Option<String> {
        let those = self.unplaced_bridges.iter().filter(|(_, road)| is_wanted(&self.network.roads[*road].name));
        let names = gist(&join("; ", those.map(|(name, _)| name)), LONGEST_LIST);
        (!names.is_empty())
            .then(|| format!("The place of these bridges is not known, so their limits are not counted: {names}."))
    }
}
