//! Finds the roads near a position, and where roads meet.

use std::ops::Range;

use geo::line_intersection::{LineIntersection, line_intersection};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, RTreeObject};
use watchdesk_paper::Position;

use super::chaining::TOUCHING;
use super::{Network, Route, Spot, Stretch};
use crate::base::words::pattern;
use crate::common::places::lines::{metres_between, metres_in_a_degree};

/// Of a line, so many steps share one box in the index.
const STEPS_IN_A_BOX: usize = 12;

/// Two lines of one road that run so near each other, in metres, are its two carriageways.
const CARRIAGEWAYS_APART: f64 = 60.0;

pattern!(PASSES_OVER = r"(?i)\b(expressway|skyway|flyover|overpass|underpass|viaduct|tollway)\b");

/// A box around some steps of a route.
type Part = GeomWithData<Rectangle<[f64; 2]>, (usize, Range<usize>)>;

#[derive(Default)]
pub(super) struct Nearby(RTree<Part>);

impl Nearby {
    pub fn of(routes: &[Route]) -> Self {
        let surveyed = routes.iter().enumerate().filter(|(_, route)| route.is_surveyed);
        let parts = surveyed.flat_map(|(place, route)| {
            let steps = route.line.points.len() - 1;
            (0..steps).step_by(STEPS_IN_A_BOX).map(move |first| {
                let end = steps.min(first + STEPS_IN_A_BOX);
                let corners: Vec<[f64; 2]> = route.line.points[first..=end].iter().map(|at| [at.0, at.1]).collect();
                Part::new(Rectangle::from_aabb(AABB::from_points(&corners)), (place, first..end))
            })
        });
        Self(RTree::bulk_load(parts.collect()))
    }
}

impl Network {
    fn parts_within(
        &self,
        [(west, south), (east, north)]: [Position; 2],
    ) -> impl Iterator<Item = &(usize, Range<usize>)> {
        self.nearby
            .0
            .locate_in_envelope_intersecting(AABB::from_corners([west, south], [east, north]))
            .map(|part| &part.data)
    }

    /// Lists the routes that pass between two corners.
    pub fn routes_within(&self, corners: [Position; 2]) -> Vec<usize> {
        let all: std::collections::BTreeSet<usize> = self.parts_within(corners).map(|(route, _)| *route).collect();
        all.into_iter().collect()
    }

    /// Lists the places on roads within so many metres of a position, each with its distance.
    fn spots_near(&self, at: Position, reach: f64) -> impl Iterator<Item = (f64, Spot)> {
        let (east, north) = metres_in_a_degree(at.1);
        let corners = [-reach, reach].map(|metres| (at.0 + metres / east, at.1 + metres / north));
        self.parts_within(corners).filter_map(move |(route, steps)| {
            let (away, along) = self.routes[*route].line.nearest(at, steps.clone())?;
            (away <= reach).then_some((away, Spot { route: *route, along }))
        })
    }

    /// Gives the nearest place on a wanted route within so many metres, and its distance.
    pub fn nearest(&self, at: Position, reach: f64, is_wanted: impl Fn(usize) -> bool) -> Option<(f64, Spot)> {
        let wanted = self.spots_near(at, reach).filter(|(_, spot)| is_wanted(spot.route));
        wanted.min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.route.cmp(&b.1.route)))
    }

    /// Gives the place beside a spot on the other carriageway, if its road is divided there.
    pub fn opposite(&self, spot: Spot) -> Option<Spot> {
        let is_other = |route: usize| route != spot.route && self.routes[route].road == self.routes[spot.route].road;
        Some(self.nearest(self.position(spot)?, CARRIAGEWAYS_APART, is_other)?.1)
    }

    /// Gives a stretch, with the same length of the other carriageway. A report's condition is of the whole road.
    pub fn across_the_road(&self, stretch: Stretch) -> Vec<Stretch> {
        let spots = [stretch.from, stretch.middle().along, stretch.to]
            .map(|along| self.opposite(Spot { route: stretch.route, along }));
        let mut all = vec![stretch];
        for spot in spots.into_iter().flatten() {
            match all.iter_mut().find(|known| known.route == spot.route) {
                Some(known) => (known.from, known.to) = (known.from.min(spot.along), known.to.max(spot.along)),
                None => all.push(Stretch::at(spot)),
            }
        }
        all
    }

    /// Lists where two routes meet: where one ends on another, and where they cross. The inventory does not say which
    /// crossings are on two levels, so the roads' names decide that.
    pub fn junctions(&self) -> &[[Spot; 2]] {
        self.junctions.get_or_init(|| {
            let mut all = Vec::new();
            for (place, route) in self.routes.iter().enumerate().filter(|(_, route)| route.is_surveyed) {
                for along in route.sections.iter().map(|(start, _)| *start).chain([route.line.length()]) {
                    all.extend(self.touching(Spot { route: place, along }));
                }
            }
            let is_level: Vec<bool> =
                self.routes.iter().map(|route| !PASSES_OVER.is_match(&self.roads[route.road].name)).collect();
            for part in self.nearby.0.iter().filter(|part| is_level[part.data.0]) {
                let others = self.nearby.0.locate_in_envelope_intersecting(part.envelope());
                for other in others.filter(|other| other.data.0 > part.data.0 && is_level[other.data.0]) {
                    all.extend(self.crossings(&part.data, &other.data));
                }
            }
            all
        })
    }

    fn touching(&self, end: Spot) -> Vec<[Spot; 2]> {
        let mut near: Vec<_> = self.position(end).into_iter().flat_map(|at| self.spots_near(at, TOUCHING)).collect();
        // A ring road meets itself.
        let is_an_end = end.along == 0.0 || end.along == self.routes[end.route].line.length();
        near.retain(|(_, spot)| {
            spot.route != end.route || (is_an_end && (spot.along - end.along).abs() > 10.0 * TOUCHING)
        });
        near.sort_by(|a, b| a.1.route.cmp(&b.1.route).then(a.0.total_cmp(&b.0)));
        near.dedup_by_key(|(_, spot)| spot.route);
        near.into_iter().map(|(_, spot)| [end, spot]).collect()
    }

    fn crossings(&self, one: &(usize, Range<usize>), other: &(usize, Range<usize>)) -> Vec<[Spot; 2]> {
        let step = |route: usize, place: usize| {
            let points = &self.routes[route].line.points;
            geo::Line::new(points[place], points[place + 1])
        };
        let spot = |route: usize, place: usize, at: geo::Coord| {
            let line = &self.routes[route].line;
            Spot { route, along: line.measures[place] + metres_between(line.points[place], at.x_y()) }
        };
        let pairs = one.1.clone().flat_map(|first| other.1.clone().map(move |second| (first, second)));
        let crossed =
            pairs.filter_map(|(first, second)| match line_intersection(step(one.0, first), step(other.0, second))? {
                LineIntersection::SinglePoint { intersection: at, .. } => {
                    Some([spot(one.0, first, at), spot(other.0, second, at)])
                }
                LineIntersection::Collinear { .. } => None,
            });
        crossed.collect()
    }
}
