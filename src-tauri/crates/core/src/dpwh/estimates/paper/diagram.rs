//! The straight line diagram: where along the project each item is built (DO 27 s. 2023, 5.1.1, item 2.8).

use std::collections::BTreeSet;

use watchdesk_paper::Chart;

use crate::base::station_limits::{self, Point};
use crate::base::words::{gist, join};
use crate::common::desk::Context;
use crate::common::keys::{self, ReadFields};
use crate::dpwh::estimates::items::PayItem;
use crate::dpwh::estimates::{Priced, dimensions, pricing};

const SERIES: [&str; 3] = ["Project limits", "No stations are given: drawn over the limits", "Work, at its stations"];
const LIMITS: usize = 0;
const ASSUMED: usize = 1;
const GIVEN: usize = 2;
const ROWS_ON_A_PAGE: usize = 16;
const LONGEST_LABEL: usize = 52;
const USUAL_KILOMETRE: f64 = 1_000.0;

struct Stretch {
    label: String,
    series: usize,
    ends: (Point, Point),
    quantity: String,
}

fn stretches(cx: &Context, priced: &Priced) -> Vec<Stretch> {
    let mut all = Vec::new();
    let mut add = |label: &str, series, stations: &str, mut quantity: String| {
        // A quantity for several stretches stands beside the first.
        all.extend(station_limits::ends(stations).into_iter().map(|ends| Stretch {
            label: gist(label, LONGEST_LABEL),
            series,
            ends,
            quantity: std::mem::take(&mut quantity),
        }));
    };
    let limits = &priced.estimate.limits;
    add(SERIES[LIMITS], LIMITS, limits, priced.estimate.net_length.clone());
    for (item, [analysis, _]) in priced.items.iter().filter(|(item, _)| pricing::is_civil_work(cx, item)) {
        let unit = item.own.text_of(keys::UNIT);
        let rows = dimensions::of(&item.own.0);
        if rows.iter().all(|row| row.stations.is_empty()) {
            add(&item.called(), ASSUMED, limits, join(" ", [&analysis.quantity.figure(), unit]));
            continue;
        }
        for row in rows {
            let (series, stations) = if row.stations.is_empty() { (ASSUMED, limits) } else { (GIVEN, &row.stations) };
            add(&item.called(), series, stations, join(" ", [&row.product().rounded().figure(), unit]));
        }
    }
    all
}

/// Gives a station's place on the line. Posts are drawn 1,000 m apart, or more if a station lies further from its post.
fn place_of(point: Point, all: &BTreeSet<Point>) -> f64 {
    let (Some(post), metres) = point.parts() else { return point.parts().1 };
    let metres_from = |post: u32| all.iter().map(|other| other.parts()).filter(move |other| other.0 == Some(post));
    let posts: BTreeSet<u32> = all.iter().filter_map(|other| other.parts().0).filter(|other| *other <= post).collect();
    let earlier: BTreeSet<u32> = posts.iter().flat_map(|other| [other.saturating_sub(1), *other]).collect();
    let excess = earlier.range(..post).map(|earlier| {
        let after = metres_from(*earlier).map(|other| other.1).fold(0.0, f64::max);
        let before_next = metres_from(earlier + 1).map(|other| -other.1).fold(0.0, f64::max);
        (after + before_next - USUAL_KILOMETRE).max(0.0)
    });
    f64::from(post) * USUAL_KILOMETRE + excess.sum::<f64>() + metres
}

fn is_chainage(point: Point) -> bool {
    point.parts().0.is_none()
}

impl Priced {
    /// Says what stands in the way of a straight line diagram.
    pub fn lack_of_diagram(&self, cx: &Context) -> Option<&'static str> {
        let all = stretches(cx, self);
        let kinds: BTreeSet<bool> = all.iter().flat_map(|one| [one.ends.0, one.ends.1]).map(is_chainage).collect();
        let is_placed = |item: &PayItem| dimensions::of(&item.own.0).iter().map(|row| !row.stations.is_empty()).min();
        let has_unplaced =
            || self.items.iter().any(|(item, _)| pricing::is_civil_work(cx, item) && is_placed(item) != Some(true));
        match () {
            () if all.is_empty() => Some("Its estimate has no stations"),
            () if all[0].series != LIMITS && has_unplaced() => Some("Its estimate has no station limits"),
            () if kinds.len() > 1 => Some("Its estimate has both kilometre stations and chainages"),
            () => None,
        }
    }
}

/// Gives a chart for each page. All have the same line.
pub(super) fn charts(cx: &Context, priced: &Priced) -> Vec<Chart> {
    let all = stretches(cx, priced);
    let points: BTreeSet<Point> = all.iter().flat_map(|stretch| [stretch.ends.0, stretch.ends.1]).collect();
    let page = |stretches: &[Stretch]| {
        let mut chart = Chart::bars(&SERIES);
        for point in points.last().into_iter().chain(points.iter().take(points.len() - 1)) {
            chart.add_mark(point.to_string(), place_of(*point, &points));
        }
        for Stretch { label, series, ends: (from, to), quantity } in stretches {
            let stations = if from == to { from.to_string() } else { format!("{from} – {to}") };
            let ends = [from, to].map(|point| place_of(*point, &points));
            chart.add_stretch(label.clone(), *series, ends, join(" · ", [&stations, quantity]));
        }
        chart
    };
    all.chunks(ROWS_ON_A_PAGE).map(page).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_kilometre_keeps_its_stations_in_order() {
        let all =
            [(474, 0.0), (474, 1832.0), (475, -100.0), (475, 50.0), (477, 0.0)].map(|(km, m)| Point::from_post(km, m));
        let places = all.map(|point| place_of(point, &all.into()) - 474_000.0);
        assert_eq!(places, [0.0, 1832.0, 1832.0, 1982.0, 3932.0]);
    }
}
