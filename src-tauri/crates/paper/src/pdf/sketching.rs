//! A sketch as PDF operations, clipped to its place on the page.

use pdf_writer::Content;

use super::drawing::Area;
use super::embedding::{self, Letters};
use super::encode::{pt, trace};
use crate::map::sketch::{Colour, Shape, Sketch};

fn parts(colour: Colour) -> [f32; 3] {
    colour.map(|part| f32::from(part) / 255.0)
}

fn fill_with(page: &mut Content, colour: Colour) {
    let [red, green, blue] = parts(colour);
    page.set_fill_rgb(red, green, blue);
}

pub(super) fn draw(page: &mut Content, letters: &mut Letters, sketch: &Sketch, area: Area, page_height: f32) {
    let point = |&(x, y): &(f32, f32)| (area.x + x, page_height - area.y - y);
    let (left, bottom) = point(&(0.0, area.height));
    page.save_state().rect(pt(left), pt(bottom), pt(area.width), pt(area.height)).clip_nonzero().end_path();
    for Shape { points, is_closed, fill, pen } in sketch.shapes.iter().filter(|shape| !shape.points.is_empty()) {
        if let Some(fill) = *fill {
            fill_with(page, fill);
        }
        if let Some((ink, thickness)) = *pen {
            let [red, green, blue] = parts(ink);
            page.set_stroke_rgb(red, green, blue).set_line_width(thickness);
        }
        trace(page, points.iter().map(point));
        match (fill, pen) {
            (None, _) if *is_closed => page.close_and_stroke(),
            (None, _) => page.stroke(),
            (_, None) => page.fill_nonzero(),
            _ => page.close_fill_nonzero_and_stroke(),
        };
    }
    page.begin_text();
    for label in &sketch.labels {
        let (x, y) = point(&label.at);
        fill_with(page, label.colour);
        embedding::choose(page, label.face, label.size);
        page.set_text_matrix([1.0, 0.0, 0.0, 1.0, pt(x), pt(y)]);
        letters.show(page, label.face, &label.text);
    }
    page.end_text().restore_state();
}
