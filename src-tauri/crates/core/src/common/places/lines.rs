//! Lengths along lines on the WGS 84 ellipsoid. Each step of a line is short, so it is measured on the tangent plane.

use std::ops::Range;

use watchdesk_paper::Position;

const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;

/// Gives the metres in a degree of longitude, and in one of latitude.
pub(crate) fn metres_in_a_degree(latitude: f64) -> (f64, f64) {
    let (sine, cosine) = latitude.to_radians().sin_cos();
    let flattening = 1.0 - ECCENTRICITY_SQUARED * sine * sine;
    let across = EQUATORIAL_RADIUS.to_radians() / flattening.sqrt();
    (across * cosine, across * (1.0 - ECCENTRICITY_SQUARED) / flattening)
}

pub(crate) fn metres_between(one: Position, other: Position) -> f64 {
    let (east, north) = metres_in_a_degree((one.1 + other.1) / 2.0);
    ((one.0 - other.0) * east).hypot((one.1 - other.1) * north)
}

/// Writes a length as `250 m` or `12.4 km`.
pub(crate) fn spoken_length(metres: f64) -> String {
    match metres {
        ..995.0 => format!("{:.0} m", (metres / 10.0).round() * 10.0),
        _ => format!("{:.1} km", metres / 1_000.0),
    }
}

/// A line, with the metres along it at each of its points. They never decrease.
#[derive(Debug, Clone, Default)]
pub(crate) struct MeasuredLine {
    pub points: Vec<Position>,
    pub measures: Vec<f64>,
}

impl MeasuredLine {
    pub fn of(points: impl IntoIterator<Item = Position>) -> Self {
        let mut line = Self::default();
        points.into_iter().for_each(|point| line.push(point));
        line
    }

    pub fn push(&mut self, point: Position) {
        let step = self.points.last().map_or(0.0, |last| metres_between(*last, point));
        self.measures.push(self.length() + step);
        self.points.push(point);
    }

    pub fn length(&self) -> f64 {
        self.measures.last().copied().unwrap_or_default()
    }

    /// Gives the point so far along it, or else its nearer end.
    pub fn at(&self, along: f64) -> Option<Position> {
        let next = self.measures.partition_point(|measure| *measure <= along);
        let before = *self.points.get(next.saturating_sub(1))?;
        let Some(after) = self.points.get(next).filter(|_| next > 0) else { return Some(before) };
        let share = (along - self.measures[next - 1]) / (self.measures[next] - self.measures[next - 1]);
        Some((before.0 + (after.0 - before.0) * share, before.1 + (after.1 - before.1) * share))
    }

    pub fn between(&self, from: f64, to: f64) -> Vec<Position> {
        let first = self.measures.partition_point(|measure| *measure <= from);
        let end = self.measures.partition_point(|measure| *measure < to).max(first);
        self.at(from).into_iter().chain(self.points[first..end].iter().copied()).chain(self.at(to)).collect()
    }

    /// Gives how far a position is from the nearest of these steps, and how far along the line that is.
    pub fn nearest(&self, position: Position, steps: Range<usize>) -> Option<(f64, f64)> {
        let (east, north) = metres_in_a_degree(position.1);
        let flat = |point: Position| ((point.0 - position.0) * east, (point.1 - position.1) * north);
        let each = steps.map(|step| {
            let start = flat(self.points[step]);
            let end = flat(self.points[step + 1]);
            let run = (end.0 - start.0, end.1 - start.1);
            let squared = (run.0 * run.0 + run.1 * run.1).max(f64::MIN_POSITIVE);
            let share = (-(start.0 * run.0 + start.1 * run.1) / squared).clamp(0.0, 1.0);
            let away = (start.0 + run.0 * share).hypot(start.1 + run.1 * share);
            (away, self.measures[step] + (self.measures[step + 1] - self.measures[step]) * share)
        });
        each.min_by(|a, b| a.0.total_cmp(&b.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_degree_is_as_long_as_the_tables_of_wgs_84_give() {
        for (latitude, east, north) in [(0.0, 111_319.5, 110_574.3), (15.0, 107_550.5, 110_648.7)] {
            let (across, up) = metres_in_a_degree(latitude);
            assert!((across - east).abs() < 1.0 && (up - north).abs() < 1.0, "{latitude}: {across}, {up}");
        }
    }
}
