//! Which towns and facilities cannot be reached from the office.

use std::collections::HashSet;

use serde::Serialize;
use ts_rs::TS;

use super::access::Parts;
use super::key_places::{self, KeyPlace, KeyPlaceType};
use super::obstacles::Obstacles;
use super::{RULES, Vehicle};
use crate::base::error::Result;
use crate::base::words::{gist, join};
use crate::common::desk::Desk;
use crate::common::incidents::IncidentAt;
use crate::dpwh::closures::Locator;
use crate::dpwh::network::Spot;

#[derive(Default, Serialize, TS)]
pub(crate) struct CutOffPlaces {
    /// What the office must give before this can be worked out.
    lack: Option<String>,
    cut_off: Vec<CutOffPlace>,
    /// How many places every vehicle can reach.
    reached: usize,
    warnings: Vec<String>,
    light_tonnes: f64,
    heavy_tonnes: f64,
}

#[derive(Serialize, TS)]
struct CutOffPlace {
    #[serde(flatten)]
    place: KeyPlace,
    /// The fewest obstacles on the way to it, from the office outward. With none, that vehicle can reach it.
    light: Vec<String>,
    heavy: Vec<String>,
}

pub(crate) fn list(desk: &mut Desk, IncidentAt { incident, at }: IncidentAt) -> Result<CutOffPlaces> {
    desk.read_at(at.as_deref(), |cx, records| {
        let locator = Locator::load(cx, records)?;
        let mut places = key_places::all(cx, records, &locator.network)?;
        let rules = RULES.of(cx.profile());
        let mut found = CutOffPlaces {
            light_tonnes: rules.light_tonnes,
            heavy_tonnes: rules.heavy_tonnes,
            ..CutOffPlaces::default()
        };
        let (office, guess) = match key_places::office(cx, &locator.network, &places) {
            Ok(office) => office,
            Err(lack) => return Ok(CutOffPlaces { lack: Some(lack), ..found }),
        };
        places.retain(|place| place.r#type != KeyPlaceType::Office);
        let obstacles = Obstacles::load(cx, records, &locator, &incident)?;
        let spots: Vec<Spot> = places.iter().filter_map(|place| place.spot).chain([office]).collect();
        let graph = obstacles.graph(&spots);
        let ways = [Vehicle::Light, Vehicle::Heavy].map(|vehicle| {
            let parts = Parts::new(&graph, |obstacle| obstacles.stops(obstacle, vehicle));
            (parts.obstacles_from(parts.at(office), &HashSet::new()), parts)
        });
        let mut unjoined = Vec::new();
        for place in places {
            let on_the_way = ways.each_ref().map(|(ways, parts)| {
                Some(
                    ways.get(&parts.at(place.spot?))?
                        .iter()
                        .map(|obstacle| obstacles.name(*obstacle))
                        .collect::<Vec<_>>(),
                )
            });
            match on_the_way {
                [Some(light), Some(heavy)] if light.is_empty() && heavy.is_empty() => found.reached += 1,
                [Some(light), Some(heavy)] => found.cut_off.push(CutOffPlace { place, light, heavy }),
                _ => unjoined.push(place.name),
            }
        }
        found.warnings.extend(Some(guess).filter(|guess| !guess.is_empty()));
        found.warnings.extend(obstacles.warnings());
        if !unjoined.is_empty() {
            let names = gist(&join(", ", &unjoined), 300);
            found.warnings.push(format!(
                "No imported road leads from the office to these, so nothing is known of them: {names}."
            ));
        }
        Ok(found)
    })
}
