//! A sketch as PDF operations, clipped to its place on the page.

use printpdf::{
    Color, Line, LinePoint, Op, PaintMode, PdfFontHandle, Point, Polygon, PolygonRing, Pt, Rgb, TextItem, TextMatrix,
    WindingOrder,
};

use super::drawing::Area;
use super::encode::{font_id, pt};
use crate::map::sketch::{Colour, Shape, Sketch};

fn colour(colour: Colour) -> Color {
    let [red, green, blue] = colour.map(|part| f32::from(part) / 255.0);
    Color::Rgb(Rgb::new(red, green, blue, None))
}

pub(super) fn operations(sketch: &Sketch, area: Area, page_height: f32, ops: &mut Vec<Op>) {
    let point = |&(x, y): &(f32, f32)| Point { x: pt(area.x + x), y: pt(page_height - area.y - y) };
    let path = |points: &[(f32, f32)]| points.iter().map(|at| LinePoint { p: point(at), bezier: false }).collect();
    let polygon = |points: &[(f32, f32)], mode| Op::DrawPolygon {
        polygon: Polygon {
            rings: vec![PolygonRing { points: path(points) }],
            mode,
            winding_order: WindingOrder::NonZero,
        },
    };
    let edges = [(0.0, 0.0), (area.width, 0.0), (area.width, area.height), (0.0, area.height)];
    ops.extend([Op::SaveGraphicsState, polygon(&edges, PaintMode::Clip)]);
    for Shape { points, is_closed, fill, pen } in &sketch.shapes {
        ops.extend(fill.map(|fill| Op::SetFillColor { col: colour(fill) }));
        if let Some((ink, thickness)) = *pen {
            ops.extend([Op::SetOutlineColor { col: colour(ink) }, Op::SetOutlineThickness { pt: Pt(thickness) }]);
        }
        ops.push(match (fill, pen) {
            (None, _) => Op::DrawLine { line: Line { points: path(points), is_closed: *is_closed } },
            (_, None) => polygon(points, PaintMode::Fill),
            _ => polygon(points, PaintMode::FillStroke),
        });
    }
    ops.push(Op::StartTextSection);
    for label in &sketch.labels {
        let Point { x, y } = point(&label.at);
        ops.extend([
            Op::SetFillColor { col: colour(label.colour) },
            Op::SetFont { font: PdfFontHandle::External(font_id(label.face)), size: Pt(label.size) },
            Op::SetTextMatrix { matrix: TextMatrix::Translate(x, y) },
            Op::ShowText { items: vec![TextItem::Text(label.text.clone())] },
        ]);
    }
    ops.extend([Op::EndTextSection, Op::RestoreGraphicsState]);
}
