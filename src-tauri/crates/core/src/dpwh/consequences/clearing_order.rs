//! Ranks the roads that are not passable by what each reconnects, and offers a machine for each.

use std::collections::{BTreeSet, HashSet};

use serde::Serialize;
use ts_rs::TS;

use super::access::Parts;
use super::key_places::{self, KeyPlace, KeyPlaceType};
use super::obstacles::Obstacles;
use super::opening_time::{self, EquipmentLog, OpeningTime};
use super::{Vehicle, machines};
use crate::base::error::Result;
use crate::base::time::Moment;
use crate::base::words::{fold, gist, join};
use crate::common::desk::Desk;
use crate::common::incidents::OfIncident;
use crate::common::records::log_lines::About;
use crate::dpwh::assets::{AssetId, Item, State, items};
use crate::dpwh::closures::affected::Affected;
use crate::dpwh::closures::{Condition, Locator};
use crate::dpwh::damage::equipment;
use crate::dpwh::network::Spot;
use crate::dpwh::network::graph::Graph;

#[derive(Default, Serialize, TS)]
pub(crate) struct ClearingOrder {
    /// What the office must give before this can be worked out.
    lack: Option<String>,
    /// The first to clear is first.
    closures: Vec<ToClear>,
    warnings: Vec<String>,
}

#[derive(Serialize, TS)]
struct ToClear {
    about: About,
    name: String,
    description: String,
    /// It is on the imported lines. If not, it is listed last and nothing is worked out.
    is_placed: bool,
    /// What can be reached again once it is cleared, and all above it.
    facilities: Vec<String>,
    towns: Vec<String>,
    /// The closures that must be cleared with it for that: those before it, and those behind it.
    behind: Vec<String>,
    leads_to: Vec<String>,
    on_site: Vec<String>,
    offered: Option<OfferedMachine>,
    /// It is one that a machine clears, and none is on site or can reach it.
    lacks_machine: bool,
    opening: OpeningTime,
    stated_opening: Option<Moment>,
}

#[derive(Serialize, TS)]
struct OfferedMachine {
    id: AssetId,
    name: String,
    place: String,
    /// By roads that are open to heavy vehicles.
    metres: f64,
    /// It has no coordinates, so its distance is from the centre of its place, or from the office.
    is_approximate: bool,
}

/// Closures that must all be cleared to reconnect some places, from the office outward.
struct Step<'a> {
    closures: Vec<usize>,
    places: Vec<&'a KeyPlace>,
}

/// Takes, again and again, the closures that reconnect the most facilities for each one cleared; then the most towns;
/// then the fewest closures; then those with the least to move.
fn steps<'a>(obstacles: &Obstacles, graph: &Graph, office: Spot, places: &'a [KeyPlace]) -> Vec<Step<'a>> {
    let parts = Parts::new(graph, |obstacle| obstacles.is_not_passable(obstacle));
    let start = parts.at(office);
    let mut waiting: Vec<(usize, &KeyPlace)> =
        places.iter().filter_map(|place| Some((parts.at(place.spot?), place))).collect();
    let volumes: Vec<f64> =
        obstacles.closures.iter().map(|row| opening_time::volume_of(&row.line).unwrap_or_default()).collect();
    let mut cleared = HashSet::new();
    let mut steps = Vec::new();
    loop {
        let ways = parts.obstacles_from(start, &cleared);
        waiting.retain(|(part, _)| ways.get(part).is_some_and(|on_the_way| !on_the_way.is_empty()));
        let candidates: BTreeSet<&Vec<usize>> = waiting.iter().map(|(part, _)| &ways[part]).collect();
        let scored = candidates.into_iter().rev().map(|closures| {
            let reached =
                parts.reached_from(start, |obstacle| cleared.contains(&obstacle) || closures.contains(&obstacle));
            let places: Vec<&KeyPlace> =
                waiting.iter().filter(|(part, _)| reached.contains(part)).map(|(_, place)| *place).collect();
            let for_each = |facility: bool| {
                places.iter().filter(|place| place.is_facility() == facility).count() as f64 / closures.len() as f64
            };
            let score = [
                for_each(true),
                for_each(false),
                -(closures.len() as f64),
                -closures.iter().map(|closure| volumes[*closure]).sum::<f64>(),
            ];
            (score, Step { closures: closures.clone(), places })
        });
        let Some((_, best)) = scored.max_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal)) else {
            return steps;
        };
        cleared.extend(best.closures.iter().copied());
        steps.push(best);
    }
}

/// No machine clears water, and a lower office sends its own machines.
fn needs_machine(row: &Affected) -> bool {
    let is_water = |cause: &str| ["flood", "high water"].iter().any(|water| fold(cause).starts_with(water));
    row.lower.is_none() && (row.line.description.is_empty() || !row.line.description.lines().all(is_water))
}

impl ToClear {
    fn of(row: &Affected, is_placed: bool) -> Self {
        Self {
            about: row.about.clone(),
            name: row.name(),
            description: row.line.description.replace('\n', "; "),
            is_placed,
            facilities: Vec::new(),
            towns: Vec::new(),
            behind: Vec::new(),
            leads_to: Vec::new(),
            on_site: Vec::new(),
            offered: None,
            lacks_machine: false,
            opening: OpeningTime::default(),
            stated_opening: row.line.expected_opening,
        }
    }
}

/// Lists each placed closure that is not passable, in order, with its place among the obstacles. Those that reconnect
/// nothing come last, the primary roads first.
fn ranked(obstacles: &Obstacles, steps: &[Step<'_>]) -> Vec<(usize, ToClear)> {
    let names = |closures: &[usize]| closures.iter().map(|closure| obstacles.name(*closure)).collect();
    let mut all = Vec::new();
    for Step { closures, places } in steps {
        let those = |facility: bool| {
            places.iter().filter(|place| place.is_facility() == facility).map(|place| place.name.clone()).collect()
        };
        all.extend(closures.iter().enumerate().map(|(turn, closure)| {
            let (behind, leads_to) = (names(&closures[..turn]), names(&closures[turn + 1..]));
            (
                *closure,
                ToClear {
                    facilities: those(true),
                    towns: those(false),
                    behind,
                    leads_to,
                    ..ToClear::of(&obstacles.closures[*closure], true)
                },
            )
        }));
    }
    let is_left =
        |closure: &usize| obstacles.is_not_passable(*closure) && all.iter().all(|(ranked, _)| ranked != closure);
    let mut rest: Vec<usize> = (0..obstacles.closures.len()).filter(is_left).collect();
    rest.sort_by_cached_key(|closure| {
        let class = fold(
            &obstacles.network.sections[obstacles.network.section_at(obstacles.stretches[*closure][0].middle())].class,
        );
        ["primary", "secondary", "tertiary"].iter().position(|known| class.contains(known)).ok_or(())
    });
    all.extend(rest.into_iter().map(|closure| (closure, ToClear::of(&obstacles.closures[closure], true))));
    all
}

pub(crate) fn list(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<ClearingOrder> {
    desk.read(|cx, records| {
        let locator = Locator::load(cx, records)?;
        let network = &locator.network;
        let mut places = key_places::all(cx, records, network)?;
        let (office, guess) = match key_places::office(cx, network, &places) {
            Ok(office) => office,
            Err(lack) => return Ok(ClearingOrder { lack: Some(lack), ..ClearingOrder::default() }),
        };
        places.retain(|place| place.r#type != KeyPlaceType::Office);
        let obstacles = Obstacles::load(cx, records, &locator, &incident)?;
        let mut assets = items::all(cx, records)?;
        assets.retain(|asset| machines::can_clear(cx, asset));
        let free = assets.iter().filter(|asset| [State::Available, State::Prepositioned].contains(&asset.state)).map(|asset| {
            let at_the_office = (asset.state == State::Available && asset.position.is_empty()).then_some((office, true));
            (asset, machines::spot_of(cx, network, asset).or(at_the_office))
        });
        let (free, lost): (Vec<_>, Vec<_>) = free.partition(|(_, spot)| spot.is_some());
        let spots = places.iter().filter_map(|place| place.spot).chain(free.iter().filter_map(|(_, spot)| Some(spot.as_ref()?.0)));
        let graph = obstacles.graph(&spots.chain([office]).collect::<Vec<_>>());
        let free = free.into_iter().filter_map(|(asset, spot)| {
            let (spot, is_approximate) = spot?;
            Some((asset, is_approximate, graph.distances(graph.node(spot), |obstacle| obstacles.stops(obstacle, Vehicle::Heavy))))
        });
        let mut free: Vec<_> = free.collect();
        let log = EquipmentLog::new(cx, equipment::days_of_work(cx, records)?);
        let mut closures = Vec::new();
        for (obstacle, mut closure) in ranked(&obstacles, &steps(&obstacles, &graph, office, &places)) {
            let row = &obstacles.closures[obstacle];
            let mut working: Vec<&Item> = assets.iter().filter(|asset| asset.state == State::Deployed && *asset.closure == *row.about.id).collect();
            closure.on_site = working.iter().map(|asset| asset.called()).collect();
            if working.is_empty() && needs_machine(row) {
                let sides: Vec<_> = obstacles.stretches[obstacle].iter().flat_map(|stretch| graph.sides(*stretch)).collect();
                let away = free.iter().enumerate().filter_map(|(place, (.., to))| Some((sides.iter().filter_map(|side| to(*side)).reduce(f64::min)?, place)));
                // Each machine is offered once, to the closure that ranks highest.
                closure.offered = away.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(metres, place)| {
                    let (asset, is_approximate, _) = free.remove(place);
                    working.push(asset);
                    OfferedMachine { id: asset.id.clone(), name: asset.called(), place: asset.place.clone(), metres, is_approximate }
                });
                closure.lacks_machine = closure.offered.is_none() && !assets.is_empty();
            }
            if needs_machine(row) {
                closure.opening = log.opening(&incident, &row.line, &working);
            }
            closures.push(closure);
        }
        let unplaced = obstacles.unplaced.iter().filter(|row| row.line.passage.present_condition == Condition::NotPassable);
        closures.extend(unplaced.map(|row| ToClear::of(row, false)));
        let lost = gist(&join(", ", lost.iter().map(|(asset, _)| asset.called())), 300);
        let warnings = [
            guess,
            if assets.is_empty() { "Assets lists no machine that clears slides, so none is offered.".to_owned() } else { String::new() },
            if places.iter().any(KeyPlace::is_facility) { String::new() } else { "No evacuation center, port, airport, hospital or warehouse is listed, so only towns count. Add them to the key places.".to_owned() },
            if lost.is_empty() { lost } else { format!("These machines are not near an imported road, or have no coordinates, so they are not offered: {lost}.") },
        ];
        Ok(ClearingOrder { lack: None, closures, warnings: warnings.into_iter().filter(|text| !text.is_empty()).collect() })
    })
}
