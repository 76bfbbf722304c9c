//! The machines that can clear a slide, and where they stand on the roads.

use super::RULES;
use super::key_places::SERVED_WITHIN;
use crate::common::desk::Context;
use crate::common::places;
use crate::dpwh::assets::Item;
use crate::dpwh::network::{Network, Spot};

pub(super) fn is_clearing_type(cx: &Context, name: &str) -> bool {
    RULES.of(cx.profile()).clearing_machines.iter().any(|known| known == name)
}

pub(crate) fn can_clear(cx: &Context, asset: &Item) -> bool {
    is_clearing_type(cx, &asset.r#type)
}

/// Gives the nearest place on a road, and whether that is only from the centre of its barangay or town.
pub(crate) fn spot_of(cx: &Context, network: &Network, asset: &Item) -> Option<(Spot, bool)> {
    let point = places::point_of(cx, &asset.position, &asset.place)?;
    Some((network.nearest(point.drawn(), SERVED_WITHIN, |_| true)?.1, point.approximate))
}
