//! The map: closures, assets and incident facilities, over the outlines and the office's own layers.

pub(crate) mod export;
pub(crate) mod facilities;
pub(crate) mod layers;
pub(crate) mod paper;
pub(crate) mod pins;
pub(crate) mod shapes;
pub(crate) mod tiles;
