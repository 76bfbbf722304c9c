//! The repeat spots under a cyclone's wind signals, and the stretches between them that have no machine.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::closings::nominal_metres;
use super::spots::{self, RepeatSpot};
use crate::base::error::Result;
use crate::base::names::Words;
use crate::base::station_limits;
use crate::base::time::Time;
use crate::base::words::join;
use crate::common::desk::{Context, Desk};
use crate::common::ids::IncidentId;
use crate::common::places::area::Area;
use crate::common::places::{gazetteer, towns};
use crate::common::stored::{self, grouped};
use crate::dpwh::assets::{Item, State, reported};
use crate::dpwh::closures::Locator;
use crate::dpwh::consequences::machines;
use crate::dpwh::network::graph::Graph;
use crate::dpwh::network::{Network, Spot, Stretch};
use crate::watch::bulletins::{self, Areas, Bulletin, Hazard};

const BULLETINS_SEARCHED: u32 = 200;

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct SignalsWanted {
    incident: IncidentId,
    /// With none, the incident's latest cyclone bulletin.
    bulletin: Option<String>,
}

#[derive(Serialize, TS)]
pub(crate) struct SpotsUnderSignals {
    bulletin: String,
    issued_at: Option<Time>,
    /// The highest signal first.
    spots: Vec<SpotUnderSignal>,
    stretches: Vec<StretchBetween>,
    /// Repeat spots whose place names no province, so that their signal is not known.
    unplaced: Vec<String>,
}

#[derive(Serialize, TS)]
struct SpotUnderSignal {
    signal: u8,
    /// Its town is not known, so this is the highest signal in its province.
    is_by_province: bool,
    #[serde(flatten)]
    spot: RepeatSpot,
}

/// A length of one road, which is shut in if the spots at both of its ends close.
#[derive(Serialize, TS)]
struct StretchBetween {
    road: String,
    from: String,
    to: String,
    /// The machines that stand ready in it, or could still reach it.
    machines: Vec<String>,
}

/// Gives a spot's signal, which may be 0, and whether it is only that of its province.
fn signal_of(spot: &RepeatSpot, graded: &[(u8, Areas)]) -> Option<(u8, bool)> {
    let highest = |has: &dyn Fn(&Areas) -> bool| graded.iter().find(|(_, areas)| has(areas)).map(|(signal, _)| *signal);
    let around = spot.site.point.filter(|_| Area::around(&spot.location).is_empty()).and_then(gazetteer::town_around);
    let keys: Vec<String> = spot.location.split(',').map(towns::key).collect();
    if let Some(signal) = highest(&|areas| areas.unknown.iter().any(|name| keys.contains(&towns::key(name)))) {
        return Some((signal, false));
    }
    let location = around.as_ref().unwrap_or(&spot.location);
    if let Some(town) = towns::of_place(location) {
        return Some((highest(&|areas| areas.towns.contains_key(&town)).unwrap_or_default(), false));
    }
    let area = Some(Area::around(location)).filter(|area| !area.is_empty())?;
    Some((
        highest(&|areas| areas.towns.keys().map(|town| towns::province_of(*town)).collect::<Area>().meets(&area))
            .unwrap_or_default(),
        true,
    ))
}

/// With lines, a machine counts if it can reach the stretch while every spot is closed. With none, it counts if its
/// place names the road and a station in the stretch.
fn stretches_between(cx: &Context, network: &Network, spots: &[&RepeatSpot], ready: &[Item]) -> Vec<StretchBetween> {
    let mut pairs: Vec<[&RepeatSpot; 2]> = Vec::new();
    let measured: Vec<&RepeatSpot> =
        spots.iter().copied().filter(|spot| spot.site.on_line.is_some() || spot.site.metres.is_some()).collect();
    for mut road in grouped(&measured, |spot| (spot.site.road, spot.site.on_line.map(|stretch| stretch.route))) {
        let along = |spot: &RepeatSpot| {
            spot.site
                .on_line
                .map(|stretch| stretch.from)
                .or(spot.site.metres.map(|metres| metres.0))
                .unwrap_or_default()
        };
        road.sort_by(|a, b| along(a).total_cmp(&along(b)));
        pairs.extend(road.windows(2).map(|pair| [*pair[0], *pair[1]]));
    }
    let middle = |[one, other]: &[&RepeatSpot; 2]| {
        let (one, other) = one.site.on_line.zip(other.site.on_line)?;
        Some(Stretch { route: one.route, from: one.to.min(other.from), to: other.from }.middle())
    };
    let stands: Vec<Option<Spot>> =
        ready.iter().map(|machine| Some(machines::spot_of(cx, network, machine)?.0)).collect();
    let closed: Vec<Vec<Stretch>> = spots.iter().map(|spot| Vec::from_iter(spot.site.on_line)).collect();
    let graph = Graph::new(
        network,
        &closed,
        &pairs.iter().filter_map(middle).chain(stands.iter().flatten().copied()).collect::<Vec<_>>(),
    );
    let parts = graph.parts(|_| true);
    let part = |spot: Spot| parts[graph.node(spot).index()];
    let stretches = pairs.iter().map(|pair| {
        let mut ends = *pair;
        ends.sort_by(|a, b| a.site.metres.partial_cmp(&b.site.metres).unwrap_or(std::cmp::Ordering::Equal));
        let is_named_in = |machine: &Item| {
            let at = station_limits::all_in(&machine.place).first().and_then(|(_, stations)| nominal_metres(stations));
            let between = ends[0]
                .site
                .metres
                .zip(ends[1].site.metres)
                .zip(at)
                .is_some_and(|((from, to), at)| from.1 < at.0 && at.1 < to.0);
            between && Words::of(&machine.place).takes_road(&Words::of(&ends[0].road))
        };
        let is_in = |(machine, stand): &(&Item, &Option<Spot>)| match middle(pair).zip(**stand) {
            Some((middle, stand)) => part(middle) == part(stand),
            None => is_named_in(machine),
        };
        let machines = ready.iter().zip(&stands).filter(is_in).map(|(machine, _)| machine.called()).collect();
        StretchBetween {
            road: ends[0].road.clone(),
            from: ends[0].stretch.clone(),
            to: ends[1].stretch.clone(),
            machines,
        }
    });
    stretches.collect()
}

/// Gives nothing if there is no cyclone bulletin.
pub(crate) fn list(
    desk: &mut Desk,
    SignalsWanted { incident, bulletin }: SignalsWanted,
) -> Result<Option<SpotsUnderSignals>> {
    desk.read(|cx, records| {
        let mut all: Vec<Bulletin> = match bulletin {
            Some(id) => vec![stored::identified(&stored::get(records, "bulletin", &id)?)],
            None => bulletins::recent(records, BULLETINS_SEARCHED)?
                .into_iter()
                .filter(|own| own.incident == incident)
                .collect(),
        };
        all.retain(|bulletin| bulletin.hazard == Some(Hazard::WindSignal));
        let Some(bulletin) = all.into_iter().max_by_key(|bulletin| bulletin.issued_at.or(bulletin.at)) else {
            return Ok(None);
        };
        let graded = bulletin.graded();
        let locator = Locator::load(cx, records)?;
        let (mut spots, mut unplaced) = (Vec::new(), Vec::new());
        for spot in spots::all(cx, records, &locator)? {
            match signal_of(&spot, &graded) {
                Some((0, _)) => {}
                Some((signal, is_by_province)) => spots.push(SpotUnderSignal { signal, is_by_province, spot }),
                None => unplaced.push(join(", ", [spot.road, spot.stretch])),
            }
        }
        spots.sort_by_key(|under| std::cmp::Reverse(under.signal));
        let mut ready: Vec<Item> =
            reported::everywhere(cx, records, &incident)?.into_iter().map(|owned| owned.item).collect();
        ready.retain(|asset| {
            machines::can_clear(cx, asset) && [State::Prepositioned, State::Deployed].contains(&asset.state)
        });
        let stretches =
            stretches_between(cx, &locator.network, &spots.iter().map(|under| &under.spot).collect::<Vec<_>>(), &ready);
        Ok(Some(SpotsUnderSignals {
            bulletin: bulletin.called(),
            issued_at: bulletin.issued_at,
            spots,
            stretches,
            unplaced,
        }))
    })
}
