//! Joins the lines of each road end to end, into routes.

use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};
use watchdesk_paper::Position;

use super::routes::{Route, Span};
use crate::common::places::lines::{MeasuredLine, metres_between};

/// Two ends that are so near, in metres, are one place.
pub(super) const TOUCHING: f64 = 30.0;
/// In degrees, and more than that anywhere in the country.
const SEARCHED: f64 = 0.000_4;
/// A line that sets off back the way that the last one came is the other carriageway. It is the cosine of 160°.
const DOUBLING_BACK: f64 = -0.94;

/// One unbroken line of a section.
pub(super) struct Piece {
    pub road: usize,
    pub section: usize,
    pub points: Vec<Position>,
    /// The section's own metres at its two ends.
    pub in_section: [f64; 2],
}

fn ends(points: &[Position]) -> [Position; 2] {
    [points[0], points[points.len() - 1]]
}

/// Puts a section's lines in their order, and gives each its metres. The inventory measures a section on the ground, so
/// its own length is used if the lines nearly agree with it.
pub(super) fn pieces(road: usize, section: usize, lines: &[Vec<Position>], length: Option<f64>) -> Vec<Piece> {
    let mut left: Vec<&Vec<Position>> = lines.iter().filter(|line| line.len() > 1).collect();
    let follows_another = |line: &&Vec<Position>| {
        left.iter().any(|other| other != line && metres_between(ends(other)[1], line[0]) < TOUCHING)
    };
    let first = left.iter().position(|line| !follows_another(line)).unwrap_or(0);
    let mut next = (!left.is_empty()).then_some((first, 0));
    let mut pieces: Vec<Piece> = Vec::new();
    let mut drawn = 0.0;
    while let Some((place, end)) = next {
        let mut points = left.remove(place).clone();
        if end == 1 {
            points.reverse();
        }
        let last = ends(&points)[1];
        let away = |(place, end): &(usize, usize)| metres_between(ends(left[*place])[*end], last);
        next = (0..left.len()).flat_map(|place| [(place, 0), (place, 1)]).min_by(|a, b| away(a).total_cmp(&away(b)));
        let start = drawn;
        drawn += MeasuredLine::of(points.iter().copied()).length();
        pieces.push(Piece { road, section, points, in_section: [start, drawn] });
    }
    let scale = length.map(|length| length / drawn).filter(|scale| (0.9..1.1).contains(scale)).unwrap_or(1.0);
    pieces.iter_mut().for_each(|piece| piece.in_section = piece.in_section.map(|metres| metres * scale));
    pieces
}

/// Gives the direction in which a piece leaves one of its ends.
fn heading(piece: &Piece, end: usize) -> (f64, f64) {
    let last = piece.points.len() - 1;
    let [from, to] = if end == 0 { [0, 1] } else { [last, last - 1] }.map(|place| piece.points[place]);
    let run = (to.0 - from.0, to.1 - from.1);
    let length = run.0.hypot(run.1).max(f64::MIN_POSITIVE);
    (run.0 / length, run.1 / length)
}

struct Chainer<'a> {
    pieces: &'a [Piece],
    /// Each with its piece, and which end it is.
    ends: RTree<GeomWithData<[f64; 2], (usize, usize)>>,
    is_used: Vec<bool>,
}

impl Chainer<'_> {
    /// Follows the road outward from one end of a piece. It gives each piece with the end by which it was entered.
    fn follow(&mut self, mut piece: usize, mut end: usize) -> Vec<(usize, usize)> {
        let mut chain = Vec::new();
        loop {
            let own = &self.pieces[piece];
            let at = ends(&own.points)[end];
            let back = heading(own, end);
            let straightness = |(other, end): (usize, usize)| {
                let onward = heading(&self.pieces[other], end);
                -(back.0 * onward.0 + back.1 * onward.1)
            };
            let around = AABB::from_corners([at.0 - SEARCHED, at.1 - SEARCHED], [at.0 + SEARCHED, at.1 + SEARCHED]);
            let fitting = self.ends.locate_in_envelope(around).filter(|found| {
                let other = &self.pieces[found.data.0];
                let is_near = metres_between(at, ends(&other.points)[found.data.1]) <= TOUCHING;
                other.road == own.road
                    && !self.is_used[found.data.0]
                    && is_near
                    && straightness(found.data) > DOUBLING_BACK
            });
            let best = fitting.map(|found| found.data).max_by(|a, b| straightness(*a).total_cmp(&straightness(*b)));
            let Some((next, entered)) = best else { return chain };
            self.is_used[next] = true;
            chain.push((next, entered));
            piece = next;
            end = 1 - entered;
        }
    }
}

pub(super) fn routes(pieces: &[Piece]) -> Vec<Route> {
    let each_end = pieces.iter().enumerate().flat_map(|(place, piece)| {
        (0..2).zip(ends(&piece.points)).map(move |(end, at)| GeomWithData::new([at.0, at.1], (place, end)))
    });
    let mut chainer =
        Chainer { pieces, ends: RTree::bulk_load(each_end.collect()), is_used: vec![false; pieces.len()] };
    let mut routes = Vec::new();
    for first in 0..pieces.len() {
        if std::mem::replace(&mut chainer.is_used[first], true) {
            continue;
        }
        let onward = chainer.follow(first, 1);
        let before = chainer.follow(first, 0).into_iter().rev().map(|(piece, entered)| (piece, 1 - entered));
        let mut route = Route { road: pieces[first].road, is_surveyed: true, ..Route::default() };
        for (place, entered) in before.chain([(first, 0)]).chain(onward) {
            append(&mut route, &pieces[place], entered == 1);
        }
        routes.push(route);
    }
    routes
}

fn append(route: &mut Route, piece: &Piece, is_reversed: bool) {
    let first = route.line.points.len();
    match is_reversed {
        true => piece.points.iter().rev().for_each(|point| route.line.push(*point)),
        false => piece.points.iter().for_each(|point| route.line.push(*point)),
    }
    let mut along = [route.line.measures[first], route.line.length()];
    route.sections.push((along[0], piece.section));
    if is_reversed {
        along.reverse();
    }
    route.spans.push(Span { section: piece.section, in_section: piece.in_section, along });
}
