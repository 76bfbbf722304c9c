//! What a map shows beyond its land and its sites.

use super::frame::Frame;
use super::sketch::{BLACK, Colour, Rect, Sketch, WHITE, width_of};
use super::{BORDER, Map, MapView, Name, Position, Site, Symbol};
use crate::{FormData, Picture, Row, Style, Text};

const ROAD: Colour = [74, 62, 48];
const DRAWING: Colour = [110, 50, 160];
const LABEL_SIZE: f32 = 6.5;
/// Borders between towns are drawn only on a map that is narrower than this, in km.
const BORDERS_WITHIN: f32 = 350.0;
/// The narrowest and the widest that a form makes a map, as its width over its height.
const SHAPES: [f32; 2] = [0.6, 2.0];

/// A form's data keeps each part under the map's name, this sign and the part's name. No form asks for one.
pub const MAP_PART: char = '/';

#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct MapDetail {
    /// Lines between the smaller areas.
    pub borders: Vec<Vec<Position>>,
    pub roads: Vec<Vec<Position>>,
    /// Each is drawn in the colour of its symbol.
    pub stretches: Vec<(Symbol, Vec<Position>)>,
    /// Lines, each with its label. An area is a line that ends where it began.
    pub drawings: Vec<(String, Vec<Position>)>,
    /// A picture in place of the land, with its south-west and north-east corners. Its rows are evenly spaced in latitude.
    pub background: Option<(Picture, [Position; 2])>,
}

fn part(map: &str, name: &str) -> String {
    format!("{map}{MAP_PART}{name}")
}

impl MapDetail {
    /// Gives the corners of all that the map may show, whatever its shape on the page.
    pub fn extent(&self, map: &Map, corners: Option<[Position; 2]>) -> [Position; 2] {
        let [narrow, wide] = SHAPES.map(|shape| Frame::around(map, self, corners, shape, 1.0).corners());
        [(wide[0].0, narrow[0].1), (wide[1].0, narrow[1].1)]
    }

    pub(super) fn of(data: &FormData, map: &str) -> Self {
        let stored = |name: &str| data.maps.get(&part(map, name)).cloned().unwrap_or_default();
        let (stretches, drawings) = (stored("stretches"), stored("drawings"));
        let name = part(map, "background");
        let background = data.tables.get(&name).and_then(|rows| {
            let row = rows.first()?;
            Some((row.pictures.get(&name)?.clone(), MapView::read_corners(&row.text(&name).without_struck())?))
        });
        Self {
            borders: stored("borders").lines,
            roads: stored("roads").lines,
            stretches: stretches.sites.iter().map(|site| site.symbol).zip(stretches.lines).collect(),
            drawings: drawings.names.into_iter().map(|name| name.text).zip(drawings.lines).collect(),
            background,
        }
    }

    pub(super) fn draw_background(&self, frame: &Frame, sketch: &mut Sketch) {
        sketch.background = self.background.clone().map(|(picture, [(west, south), (east, north)])| {
            let ((x, y), (right, bottom)) = (frame.point((west, north)), frame.point((east, south)));
            (Rect { x, y, width: right - x, height: bottom - y }, picture)
        });
    }

    pub(super) fn draw_roads(&self, frame: &Frame, sketch: &mut Sketch) {
        let is_close = frame.width * frame.km_a_point() < BORDERS_WITHIN;
        let borders = self.borders.iter().filter(|_| is_close && self.background.is_none());
        let pens = borders.map(|line| (line, (BORDER, 0.2)));
        for (line, pen) in pens.chain(self.roads.iter().map(|line| (line, (ROAD, if is_close { 1.2 } else { 0.4 })))) {
            frame.path(line).into_iter().for_each(|path| sketch.shape(path, false, None, Some(pen)));
        }
    }

    /// Draws the stretches and the drawings, and gives the room that their labels take.
    pub(super) fn draw_marks(&self, frame: &Frame, sketch: &mut Sketch) -> Vec<Rect> {
        for (symbol, path) in self.stretches.iter().filter_map(|(symbol, line)| Some((symbol, frame.path(line)?))) {
            sketch.shape(path.clone(), false, None, Some((WHITE, 4.4)));
            sketch.shape(path, false, None, Some((symbol.colour(), 3.0)));
        }
        let mut taken = Vec::new();
        for (label, path) in self.drawings.iter().filter_map(|(label, line)| Some((label, frame.path(line)?))) {
            let top = path.iter().copied().filter(|point| frame.shows(*point)).min_by(|a, b| a.1.total_cmp(&b.1));
            sketch.shape(path, false, None, Some((DRAWING, 1.2)));
            let Some((x, y)) = top else { continue };
            let width = width_of(label, Style::Bold, LABEL_SIZE) + 4.0;
            let x = (x - width / 2.0).min(frame.width - width).max(0.0);
            let room = Rect { x, y: (y - LABEL_SIZE - 5.0).max(0.0), width, height: LABEL_SIZE + 3.0 };
            sketch.rectangle(room, Some(WHITE), Some((DRAWING, 0.4)));
            sketch.write((x + 2.0, room.y + LABEL_SIZE + 0.5), label.clone(), Style::Bold, LABEL_SIZE, BLACK);
            taken.push(room);
        }
        taken
    }
}

impl FormData {
    /// Says that the form's own words tell of each site on this map, so that a plain text does not list them again.
    pub fn set_sites_told(&mut self, map: &str) {
        self.set(&part(map, "told"), "yes");
    }

    pub(crate) fn are_sites_told(&self, map: &str) -> bool {
        self.has(&part(map, "told"))
    }

    /// Gives the map of this name more to show.
    pub fn set_map_detail(&mut self, map: &str, detail: MapDetail) {
        let site =
            |symbol| Site { at: None, is_approximate: false, symbol, kind: String::new(), text: Text::default() };
        let name = |text| Name { text, at: Position::default(), is_area: false, within_km: 0.0 };
        let (sites, stretches) = detail.stretches.into_iter().map(|(symbol, line)| (site(symbol), line)).unzip();
        let (names, drawings) = detail.drawings.into_iter().map(|(label, line)| (name(label), line)).unzip();
        self.maps.extend([
            (part(map, "borders"), Map { lines: detail.borders, ..Map::default() }),
            (part(map, "roads"), Map { lines: detail.roads, ..Map::default() }),
            (part(map, "stretches"), Map { lines: stretches, sites, ..Map::default() }),
            (part(map, "drawings"), Map { lines: drawings, names, ..Map::default() }),
        ]);
        if let Some((picture, [(west, south), (east, north)])) = detail.background {
            let name = part(map, "background");
            let mut row = Row::default().with(&name, format!("{west},{south},{east},{north}"));
            row.pictures.insert(name.clone(), picture);
            self.tables.insert(name, vec![row]);
        }
    }
}
