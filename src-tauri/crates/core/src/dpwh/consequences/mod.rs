//! What the closures mean on the road network: what is cut off, the detours, and what to clear first
//! (DO 27 s. 2023, 4.1.1.2.2). Each answer is advice. It knows only the imported roads, and saves nothing.

mod access;
mod clearing_order;
mod cut_off;
mod detours;
mod key_places;
pub(crate) mod machines;
mod obstacles;
mod opening_time;

use serde::Deserialize;

use crate::base::choices::choices;
use crate::common::feature::{Feature, feature_calls};
use crate::common::profile::Section;
use crate::common::records::Kinds;
use crate::dpwh::closures::{Access, Condition, Passage};

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        key_places => key_places::list,
        cut_off_places => cut_off::list,
        detours => detours::find,
        clearing_order => clearing_order::list,
    ],
    parts: &[&Kinds(&[&key_places::KeyPlaces]), &RULES.reader()],
};

const RULES: Section<Rules> = Section::new("road_network");

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Rules {
    /// What a light and a heavy vehicle weigh, to set against a bridge's load limit.
    light_tonnes: f64,
    heavy_tonnes: f64,
    /// The standard types of asset that clear a slide.
    clearing_machines: Vec<String>,
}

choices!(Vehicle {
    Light = "light" "Light vehicles",
    Heavy = "heavy" "Heavy vehicles",
});

impl Vehicle {
    /// Limited Access that does not say who can pass is taken as open to light vehicles only.
    fn is_stopped_by(self, passage: &Passage) -> bool {
        let is_for_heavy = matches!(passage.access, Some(Access::Heavy | Access::OneLaneHeavy));
        match passage.present_condition {
            Condition::NotPassable => true,
            Condition::LimitedAccess => is_for_heavy != (self == Self::Heavy),
            Condition::Passable => false,
        }
    }
}
