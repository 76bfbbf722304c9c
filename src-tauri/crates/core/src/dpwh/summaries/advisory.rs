//! The closures for the public, by road: a driver looks for a road, and not for an office.

use std::collections::HashSet;

use watchdesk_paper::FormData;

use super::roads::{described_at, sentence};
use crate::base::words::{fold, join};
use crate::common::desk::Context;
use crate::dpwh::closures::changes::Compared;
use crate::dpwh::closures::line::Line;
use crate::dpwh::closures::{Condition, by_road, remarks};

/// Gives each road once, in the order of the alphabet, with a line for each of its sections.
pub(super) fn listed(lines: Vec<&Line>, no_place: &str, told: impl Fn(&Line, String) -> String) -> String {
    let mut roads = by_road(lines, |line| (&line.road, &line.stations));
    roads.sort_by_cached_key(|(name, _)| fold(name));
    let roads = roads.into_iter().map(|(name, sections)| {
        let sections = sections.into_iter().map(|line| {
            let place = join(", ", [&line.bridge, &line.location, &line.stations]);
            format!("• {}", told(line, if place.is_empty() { no_place.to_owned() } else { place }))
        });
        join("\n", [name.to_uppercase()].into_iter().chain(sections))
    });
    join("\n", roads)
}

/// Leaves out a place that has since closed again, under another closure.
pub(super) fn reopened<'a>(lines: &[&'a Line]) -> Vec<&'a Line> {
    let shut: HashSet<String> = lines.iter().filter(|line| line.is_shut()).map(|line| line.key()).collect();
    lines.iter().copied().filter(|line| line.has_reopened() && !shut.contains(&line.key())).collect()
}

pub(super) fn add(cx: &Context, told: &[Compared<'_>], data: &mut FormData) {
    const NO_PLACE: &str = "Place not given";
    let those = |wanted: &dyn Fn(&Line) -> bool| {
        told.iter().map(|compared| &compared.line).filter(|line| wanted(line)).collect()
    };
    let with = |condition| {
        listed(those(&|line| line.passage.present_condition == condition), NO_PLACE, |line, place| {
            described_at(cx, line, place)
        })
    };
    let reopened =
        listed(reopened(&told.iter().map(|compared| &compared.line).collect::<Vec<_>>()), NO_PLACE, |line, place| {
            sentence([place, remarks::opening_in(&line.remarks)])
        });
    data.set("not_passable_by_road", with(Condition::NotPassable))
        .set("limited_access_by_road", with(Condition::LimitedAccess))
        .set("reopened_by_road", reopened);
}
