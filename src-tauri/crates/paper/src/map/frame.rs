//! Which part of the earth is on view. North is up, and the scale is true at the middle latitude.

use super::sketch::{Point, Rect};
use super::{Map, MapDetail, Position};

const KM_A_DEGREE: f64 = 111.2;
/// Closer than this, the built-in outlines say nothing.
const LEAST_KM: f64 = 45.0;
/// An officer may choose a closer frame, for the sake of a layer, the roads or a background.
const LEAST_CHOSEN_KM: f64 = 2.0;
/// Of each side, the share that the sites may fill.
const FILLED: f64 = 0.78;
/// A bend smaller than this, in points, does not show.
const FINEST: f32 = 0.4;

pub(super) struct Frame {
    pub width: f32,
    pub height: f32,
    centre: Position,
    /// Points in a degree of longitude, and of latitude.
    scale: (f64, f64),
}

impl Frame {
    /// Frames the corners, or with none the sites and their stretches.
    pub fn around(map: &Map, detail: &MapDetail, corners: Option<[Position; 2]>, width: f32, height: f32) -> Self {
        let stretches = detail.stretches.iter().flat_map(|(_, line)| line.iter().copied());
        let mut shown: Vec<Position> =
            corners.map_or_else(|| map.sites.iter().filter_map(|site| site.at).chain(stretches).collect(), Vec::from);
        shown.extend(map.home.filter(|_| shown.is_empty()));
        let filled = if shown.is_empty() || corners.is_some() { 0.95 } else { FILLED };
        if shown.is_empty() {
            shown = map.land.concat();
        }
        let range = |of: fn(&Position) -> f64| {
            let low = shown.iter().map(of).reduce(f64::min);
            let high = shown.iter().map(of).reduce(f64::max);
            low.zip(high).map_or((0.0, 0.0), |(low, high)| ((low + high) / 2.0, high - low))
        };
        let (longitude, across) = range(|at| at.0);
        let (latitude, down) = range(|at| at.1);
        let narrowing = latitude.to_radians().cos().max(0.05);
        let least_km = if corners.is_some() { LEAST_CHOSEN_KM } else { LEAST_KM };
        let fit = |side: f32, degrees: f64| f64::from(side) / (degrees / filled).max(least_km / KM_A_DEGREE);
        let scale = fit(width, across * narrowing).min(fit(height, down));
        Self { width, height, centre: (longitude, latitude), scale: (scale * narrowing, scale) }
    }

    /// Gives its south-west and north-east corners.
    pub fn corners(&self) -> [Position; 2] {
        let half = (f64::from(self.width) / self.scale.0 / 2.0, f64::from(self.height) / self.scale.1 / 2.0);
        [-1.0, 1.0].map(|side| (self.centre.0 + side * half.0, self.centre.1 + side * half.1))
    }

    pub fn whole(&self) -> Rect {
        Rect { x: 0.0, y: 0.0, width: self.width, height: self.height }
    }

    pub fn shows(&self, point: Point) -> bool {
        self.whole().holds(Rect::around(point, 0.0, 0.0))
    }

    pub fn km_a_point(&self) -> f32 {
        (KM_A_DEGREE / self.scale.1) as f32
    }

    pub fn point(&self, (longitude, latitude): Position) -> Point {
        let x = (longitude - self.centre.0) * self.scale.0;
        let y = (self.centre.1 - latitude) * self.scale.1;
        (self.width / 2.0 + x as f32, self.height / 2.0 + y as f32)
    }

    /// Gives a line's points on the page, unless it lies wholly to one side of the view.
    pub fn path(&self, positions: &[Position]) -> Option<Vec<Point>> {
        let mut points: Vec<Point> = positions.iter().map(|at| self.point(*at)).collect();
        let is_beyond = |side: &dyn Fn(&Point) -> bool| points.iter().all(side);
        if is_beyond(&|at| at.0 < 0.0)
            || is_beyond(&|at| at.0 > self.width)
            || is_beyond(&|at| at.1 < 0.0)
            || is_beyond(&|at| at.1 > self.height)
        {
            return None;
        }
        points.dedup_by(|next, kept| (next.0 - kept.0).hypot(next.1 - kept.1) < FINEST);
        (points.len() > 1 || positions.len() == 1).then_some(points)
    }
}
