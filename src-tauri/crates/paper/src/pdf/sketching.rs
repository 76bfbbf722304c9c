//! A sketch as printpdf's operations, clipped to its place on the page.

use printpdf::{Color, Line, Op, PaintMode, Point, Pt, Rgb, TextMatrix, XObjectId};

use super::drawing::Area;
use super::embedding;
use super::operations::{Page, outlines, polygon, show};
use crate::map::sketch::{Colour, Shape, Sketch};

fn rgb(colour: Colour) -> Color {
    let [red, green, blue] = colour.map(|part| f32::from(part) / 255.0);
    Color::Rgb(Rgb::new(red, green, blue, None))
}

/// `background` is the id that the document has for the sketch's background, if it has one.
pub(super) fn draw(sketch: &Sketch, background: XObjectId, area: Area, page: Page, ops: &mut Vec<Op>) {
    let on_page = |&(x, y): &(f32, f32)| (area.x + x, area.y + y);
    ops.extend([Op::SaveGraphicsState, Op::DrawRectangle { rectangle: page.rectangle(area, PaintMode::Clip) }]);
    if let Some((place, _)) = &sketch.background {
        let (x, y) = on_page(&(place.x, place.y));
        ops.push(page.picture(background, Area { x, y, width: place.width, height: place.height }));
    }
    for Shape { points, is_closed, fill, pen } in sketch.shapes.iter().filter(|shape| !shape.points.is_empty()) {
        ops.extend(fill.map(|fill| Op::SetFillColor { col: rgb(fill) }));
        if let Some((ink, thickness)) = *pen {
            ops.extend([Op::SetOutlineColor { col: rgb(ink) }, Op::SetOutlineThickness { pt: Pt(thickness) }]);
        }
        let points = page.path(points.iter().map(on_page));
        ops.push(match (fill, pen) {
            (None, _) => Op::DrawLine { line: Line { points, is_closed: *is_closed } },
            (_, None) => polygon([points], PaintMode::Fill),
            _ => polygon([points], PaintMode::FillStroke),
        });
    }
    for (label, shaped) in &sketch.outlined {
        ops.extend([
            Op::SetFillColor { col: rgb(label.colour) },
            outlines(shaped, on_page(&label.at), label.size, page),
        ]);
    }
    ops.push(Op::StartTextSection);
    for label in &sketch.labels {
        let Point { x, y } = page.point(on_page(&label.at));
        ops.extend([
            Op::SetFillColor { col: rgb(label.colour) },
            embedding::choose(label.face, label.size),
            Op::SetTextMatrix { matrix: TextMatrix::Translate(x, y) },
            show(label.text.clone()),
        ]);
    }
    ops.extend([Op::EndTextSection, Op::RestoreGraphicsState]);
}
