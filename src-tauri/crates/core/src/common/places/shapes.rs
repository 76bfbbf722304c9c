//! Points, lines and areas, with what a file says of them.

use geojson::{Geometry, GeometryValue};
use watchdesk_paper::Position;

use super::outlines::unbroken;

/// Longitude, latitude, and perhaps a height.
pub(super) type Corner = geojson::Position;

#[derive(Debug, Clone)]
pub(crate) enum Shape {
    Point(Corner),
    LineString(Vec<Corner>),
    /// The outer ring, and then its holes.
    Polygon(Vec<Vec<Corner>>),
}

#[derive(Default)]
pub(crate) struct Feature {
    pub name: String,
    /// Each column's heading, with its value.
    pub properties: Vec<(String, String)>,
    pub shapes: Vec<Shape>,
}

/// Takes positions as they are drawn back to within 180° of longitude. A millionth of a degree is a tenth of a metre.
fn corners(positions: &[Position]) -> Vec<Corner> {
    let rounded = |degrees: f64| (degrees * 1e6).round() / 1e6;
    positions
        .iter()
        .map(|(lon, lat)| [if *lon > 180.0 { lon - 360.0 } else { *lon }, *lat].map(rounded).into())
        .collect()
}

impl Shape {
    /// One for each part of it.
    pub(super) fn all_of(geometry: GeometryValue) -> Vec<Self> {
        match geometry {
            GeometryValue::Point { coordinates } => vec![Self::Point(coordinates)],
            GeometryValue::LineString { coordinates } => vec![Self::LineString(coordinates)],
            GeometryValue::Polygon { coordinates } => vec![Self::Polygon(coordinates)],
            GeometryValue::MultiPoint { coordinates } => coordinates.into_iter().map(Self::Point).collect(),
            GeometryValue::MultiLineString { coordinates } => coordinates.into_iter().map(Self::LineString).collect(),
            GeometryValue::MultiPolygon { coordinates } => coordinates.into_iter().map(Self::Polygon).collect(),
            GeometryValue::GeometryCollection { geometries } => {
                geometries.into_iter().flat_map(|part| Self::all_of(part.value)).collect()
            }
        }
    }

    pub fn geometry(&self) -> Geometry {
        match self.clone() {
            Self::Point(corner) => Geometry::new_point(corner),
            Self::LineString(corners) => Geometry::new_line_string(corners),
            Self::Polygon(rings) => Geometry::new_polygon(rings),
        }
    }

    pub fn line(positions: &[Position]) -> Self {
        Self::LineString(corners(positions))
    }

    pub fn area(ring: &[Position]) -> Self {
        Self::Polygon(vec![corners(ring)])
    }

    pub fn rings_mut(&mut self) -> Vec<&mut [Corner]> {
        match self {
            Self::Point(corner) => vec![std::slice::from_mut(corner)],
            Self::LineString(corners) => vec![corners],
            Self::Polygon(rings) => rings.iter_mut().map(Vec::as_mut_slice).collect(),
        }
    }

    pub fn rings(&self) -> Vec<&[Corner]> {
        match self {
            Self::Point(corner) => vec![std::slice::from_ref(corner)],
            Self::LineString(corners) => vec![corners],
            Self::Polygon(rings) => rings.iter().map(Vec::as_slice).collect(),
        }
    }
}

impl Feature {
    /// Moves each of its corners. It gives `None` if any cannot be moved.
    pub fn reproject(&mut self, moved: &impl Fn(Position) -> Option<Position>) -> Option<()> {
        for corner in self.shapes.iter_mut().flat_map(Shape::rings_mut).flatten() {
            let [x, y, ..] = *corner.as_slice() else { return None };
            (corner[0], corner[1]) = moved((x, y))?;
        }
        Some(())
    }

    /// Gives its lines as they are drawn. A point is a line of one position.
    pub fn lines(&self) -> Vec<Vec<Position>> {
        let rings = self.shapes.iter().flat_map(Shape::rings).filter(|ring| !ring.is_empty());
        rings.map(|ring| ring.iter().map(|corner| unbroken((corner[0], corner[1]))).collect()).collect()
    }
}
