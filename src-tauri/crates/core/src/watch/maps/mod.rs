//! The map: closures, assets and incident facilities, over the outlines and the office's own layers.

mod drawings;
pub(crate) mod export;
pub(crate) mod facilities;
pub(crate) mod layers;
pub(crate) mod paper;
pub(crate) mod tiles;

use crate::common::feature::{Feature, feature_calls};
use crate::common::records::Kinds;
use crate::engine::map_pins::PinSource;

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        layers => layers::list,
        layer => layers::drawn,
        drawings => drawings::list,
        measure => drawings::measure,
        tiles => tiles::status,
        choose_tiles => tiles::choose,
        tile => tiles::tile,
        export_map => export::save,
    ],
    parts: &[
        &Kinds(&[&facilities::Facilities, &layers::Layers, &drawings::Drawings]),
        &PinSource { rank: 30, pins: facilities::pins },
    ],
};
