//! The legend, the scale, the north arrow and the credit.

use super::frame::Frame;
use super::sketch::{BLACK, Rect, Sketch, WHITE, width_of};
use super::{Map, NAME, Symbol};
use crate::Style;

const INSET: f32 = 6.0;
const SIZE: f32 = 7.0;
const LINE: f32 = 11.0;
const LONGEST_BAR: f32 = 90.0;

/// Gives the room that they take.
pub(super) fn draw(map: &Map, frame: &Frame, sketch: &mut Sketch) -> Vec<Rect> {
    let width = width_of(&map.credit, Style::Plain, 5.0);
    let credit = Rect { x: frame.width - width - 4.0, y: frame.height - 9.0, width: width + 4.0, height: 9.0 };
    sketch.write((credit.x, frame.height - 3.0), map.credit.clone(), Style::Plain, 5.0, NAME);
    vec![legend(map, frame, sketch), north(frame, sketch), credit]
}

fn north(frame: &Frame, sketch: &mut Sketch) -> Rect {
    let x = frame.width - 16.0;
    let top = 17.0;
    for (side, fill) in [(-5.0, BLACK), (5.0, WHITE)] {
        sketch.shape(vec![(x, top), (x + side, top + 20.0), (x, top + 15.0)], true, Some(fill), Some((BLACK, 0.5)));
    }
    sketch.write((x - width_of("N", Style::Bold, 9.0) / 2.0, top - 3.0), "N".to_owned(), Style::Bold, 9.0, BLACK);
    Rect { x: x - 10.0, y: 0.0, width: 26.0, height: top + 24.0 }
}

/// The longest of 1, 2, 5, 10, 20 and so on that is no more than `most`.
fn round_length(most: f32) -> f32 {
    let ten = 10f32.powi(most.log10().floor() as i32);
    [5.0, 2.0].into_iter().map(|times| times * ten).find(|length| *length <= most).unwrap_or(ten)
}

/// With the scale at its foot, in the corner where it hides fewest sites.
fn legend(map: &Map, frame: &Frame, sketch: &mut Sketch) -> Rect {
    let placed = || map.sites.iter().filter(|site| site.at.is_some());
    let mut lines: Vec<(Symbol, bool, &str)> = Vec::new();
    for line in placed().map(|site| (site.symbol, false, site.kind.as_str())) {
        lines.extend((!lines.contains(&line)).then_some(line));
    }
    lines.extend(placed().find(|site| site.is_approximate).map(|site| (site.symbol, true, "Hollow: approximate")));
    let km = round_length(LONGEST_BAR * frame.km_a_point());
    let bar = km / frame.km_a_point();
    let width = lines.iter().map(|line| width_of(line.2, Style::Plain, SIZE) + 12.0).fold(bar, f32::max) + 2.0 * INSET;
    let height = (lines.len() + 3) as f32 * LINE + 2.0;
    let right = frame.width - width - INSET;
    let bottom = frame.height - height - INSET;
    let corners = [(INSET, bottom), (INSET, INSET), (right, bottom - 5.0)].map(|(x, y)| Rect { x, y, width, height });
    let hidden = |corner: &Rect| {
        placed().filter(|site| corner.meets(Rect::around(frame.point(site.at.unwrap_or_default()), 12.0, 12.0))).count()
    };
    let room = corners.into_iter().min_by_key(hidden).unwrap_or(corners[0]);

    sketch.rectangle(room, Some(WHITE), Some((BLACK, 0.5)));
    let x = room.x + INSET;
    let mut y = room.y + LINE;
    sketch.write((x, y), "LEGEND".to_owned(), Style::Bold, SIZE, BLACK);
    for (symbol, is_hollow, kind) in lines {
        y += LINE;
        sketch.symbol((x + 4.0, y - 2.5), symbol, is_hollow);
        sketch.write((x + 12.0, y), kind.to_owned(), Style::Plain, SIZE, BLACK);
    }
    let end = format!("{km} km");
    sketch.write((x, y + LINE + 2.0), "0".to_owned(), Style::Plain, SIZE, BLACK);
    sketch.write((x + bar - width_of(&end, Style::Plain, SIZE), y + LINE + 2.0), end, Style::Plain, SIZE, BLACK);
    for (start, fill) in [(x, BLACK), (x + bar / 2.0, WHITE)] {
        let half = Rect { x: start, y: y + LINE + 4.5, width: bar / 2.0, height: 3.0 };
        sketch.rectangle(half, Some(fill), Some((BLACK, 0.5)));
    }
    room
}
