//! What a form's data may say of how its map is drawn.

use super::{MapDetail, Position};
use crate::FormData;

/// The part of the earth that a map shows, and what its sites are called on another form.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct MapView {
    /// Two opposite corners. With none, the map is framed around its sites.
    pub corners: Option<[Position; 2]>,
    /// For each site in turn, its row in the report that the map goes with.
    pub rows: Vec<String>,
    pub(crate) detail: MapDetail,
}

impl MapView {
    pub(crate) fn of(data: &FormData, map: &str) -> Self {
        let words = |part: &str| data.text(&format!("{map}_{part}")).without_struck();
        Self {
            corners: Self::read_corners(&words("frame")),
            rows: words("rows").split_whitespace().map(str::to_owned).collect(),
            detail: MapDetail::of(data, map),
        }
    }

    /// Reads `west, south, east, north`, in degrees.
    pub fn read_corners(text: &str) -> Option<[Position; 2]> {
        let degrees: Option<Vec<f64>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
        let [west, south, east, north] = degrees?[..] else { return None };
        let is_on_earth =
            -90.0 <= south && south < north && north <= 90.0 && -360.0 <= west && west < east && east <= 360.0;
        is_on_earth.then_some([(west, south), (east, north)])
    }
}

impl FormData {
    /// Says how the map of this name is drawn.
    pub fn set_map_view(&mut self, map: &str, view: &MapView) {
        let frame = view.corners.map(|[(west, south), (east, north)]| format!("{west},{south},{east},{north}"));
        self.set(&format!("{map}_frame"), frame.unwrap_or_default()).set(&format!("{map}_rows"), view.rows.join(" "));
    }
}
