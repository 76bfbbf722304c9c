//! A chart of stretches along one line, with named marks on that line.

use super::{BLACK, COLOURS, Chart, ChartPoint, GRID, SIZE};
use crate::map::sketch::{Rect, Sketch, width_of};
use crate::{Style, Text};

const ROW_HEIGHT: f32 = 15.0;
/// The names of the marks stand in two rows above the line.
const AXIS_HEIGHT: f32 = 2.0 * (SIZE + 2.0) + 8.0;
const NARROWEST_STRETCH: f32 = 3.0;

impl ChartPoint {
    fn is_mark(&self) -> bool {
        self.total() == 0.0
    }
}

impl Chart {
    /// Adds a stretch of the series at that place, on a row of its own. The chart is then one of stretches.
    pub fn add_stretch(&mut self, label: String, series: usize, ends: [f64; 2], note: String) {
        let values = (0..self.series.len()).map(|place| f64::from(u8::from(place == series))).collect();
        self.points.push(ChartPoint { label, values, note, ends: Some(ends) });
    }

    /// Names a place on the line. Where names have no room, those that were added first are shown.
    pub fn add_mark(&mut self, label: String, at: f64) {
        self.points.push(ChartPoint { label, values: Vec::new(), note: String::new(), ends: Some([at, at]) });
    }

    pub(super) fn is_stretches(&self) -> bool {
        self.points.iter().any(|point| point.ends.is_some())
    }

    fn stretches(&self) -> impl Iterator<Item = &ChartPoint> {
        self.points.iter().filter(|point| !point.is_mark())
    }

    pub(super) fn listed_stretches(&self) -> Vec<Text> {
        self.stretches().map(|point| Text::from(&point.label).join(": ", &point.note)).collect()
    }

    pub(super) fn height_of_stretches(&self) -> f32 {
        AXIS_HEIGHT + ROW_HEIGHT * self.stretches().count() as f32 + 2.0
    }

    pub(super) fn draw_stretches(&self, sketch: &mut Sketch, room: Rect) {
        let widest = |text: fn(&ChartPoint) -> &str| {
            self.stretches().map(|point| width_of(text(point), Style::Plain, SIZE)).fold(0.0, f32::max)
        };
        let left = room.x + widest(|point| &point.label) + 12.0;
        let right = (room.x + room.width - widest(|point| &point.note) - 12.0).max(left);
        let all_ends = || self.points.iter().filter_map(|point| point.ends).flatten();
        let first = all_ends().fold(f64::INFINITY, f64::min);
        let length = all_ends().fold(first, f64::max) - first;
        let across = |at: f64| left + (right - left) * if length > 0.0 { ((at - first) / length) as f32 } else { 0.5 };
        let top = room.y + AXIS_HEIGHT;
        let step = ROW_HEIGHT.min((room.height - AXIS_HEIGHT) / self.stretches().count().max(1) as f32);
        let bottom = top + step * self.stretches().count() as f32;

        let mut named: Vec<Rect> = Vec::new();
        for mark in self.points.iter().filter(|point| point.is_mark()) {
            let x = across(mark.ends.unwrap_or_default()[0]);
            let width = width_of(&mark.label, Style::Plain, SIZE);
            let places =
                [1.0, 0.0].map(|row| Rect::around((x, room.y + (row + 0.5) * (SIZE + 2.0)), width + 6.0, SIZE));
            sketch.shape(vec![(x, top - 4.0), (x, bottom)], false, None, Some((GRID, 0.4)));
            if let Some(place) = places.into_iter().find(|place| named.iter().all(|other| !place.meets(*other))) {
                sketch.shape(vec![(x, top - 7.0), (x, top - 1.0)], false, None, Some((BLACK, 0.7)));
                sketch.write((place.x + 3.0, place.y + SIZE), mark.label.clone(), Style::Plain, SIZE, BLACK);
                named.push(place);
            }
        }
        sketch.shape(vec![(left, top - 4.0), (right, top - 4.0)], false, None, Some((BLACK, 1.0)));

        let mut last_label = "";
        for (place, point) in self.stretches().enumerate() {
            let y = top + step * place as f32;
            let baseline = y + step / 2.0 + SIZE * 0.35;
            if std::mem::replace(&mut last_label, &point.label) != point.label {
                sketch.shape(vec![(room.x, y), (room.x + room.width, y)], false, None, Some((GRID, 0.4)));
                sketch.write((room.x, baseline), point.label.clone(), Style::Plain, SIZE, BLACK);
            }
            let [from, to] = point.ends.unwrap_or_default().map(across);
            let width = (to - from).max(NARROWEST_STRETCH);
            let colour = point.values.iter().zip(COLOURS).find(|(value, _)| **value > 0.0).map(|(_, colour)| colour);
            let bar = Rect::around(((from + to) / 2.0, y + step / 2.0), width, step * 0.55);
            sketch.rectangle(bar, colour, Some((BLACK, 0.3)));
            sketch.write((right + 12.0, baseline), point.note.clone(), Style::Plain, SIZE, BLACK);
        }
    }
}
