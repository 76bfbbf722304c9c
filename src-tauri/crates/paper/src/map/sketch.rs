//! Shapes and words in colour. Lengths are points, from the sketch's top left corner.

use std::sync::Arc;

use super::Symbol;
use crate::fonts::Face;
use crate::shaping::Shaped;
use crate::wrap::{Line, Wrapper};
use crate::{Picture, Style};

pub(crate) type Colour = [u8; 3];
pub(crate) type Point = (f32, f32);
/// A line's colour and thickness.
type Pen = Option<(Colour, f32)>;

pub(crate) const BLACK: Colour = [0; 3];
pub(super) const WHITE: Colour = [255; 3];
pub(super) const SYMBOL_RADIUS: f32 = 3.6;

#[derive(Debug, Default)]
pub(crate) struct Sketch {
    /// It lies under the shapes, and may reach beyond the sketch.
    pub background: Option<(Rect, Picture)>,
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
    /// The words of other scripts.
    pub outlined: Vec<(Label, Arc<Shaped>)>,
}

#[derive(Debug)]
pub(crate) struct Shape {
    pub points: Vec<Point>,
    pub is_closed: bool,
    pub fill: Option<Colour>,
    pub pen: Pen,
}

#[derive(Debug)]
pub(crate) struct Label {
    /// The start of its baseline.
    pub at: Point,
    pub text: String,
    pub face: Face,
    pub size: f32,
    pub colour: Colour,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Rect {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

impl Rect {
    pub fn around((x, y): Point, width: f32, height: f32) -> Self {
        Self { x: x - width / 2.0, y: y - height / 2.0, width, height }
    }

    pub fn meets(self, other: Self) -> bool {
        self.x < other.x + other.width
            && other.x < self.x + self.width
            && self.y < other.y + other.height
            && other.y < self.y + self.height
    }

    pub fn holds(self, other: Self) -> bool {
        self.x <= other.x
            && self.y <= other.y
            && other.x + other.width <= self.x + self.width
            && other.y + other.height <= self.y + self.height
    }
}

fn on_one_line(text: &str, style: Style, size: f32) -> Line {
    let text = crate::Text::styled(style, text.replace([' ', '\n'], "\u{a0}"));
    Wrapper::default().wrap(&text, size, f32::INFINITY).into_iter().next().unwrap_or_default()
}

pub(crate) fn width_of(text: &str, style: Style, size: f32) -> f32 {
    if text.is_ascii() {
        return text.chars().filter_map(|c| Face::of(style).advance(c)).sum::<f32>() * size;
    }
    on_one_line(text, style, size).width
}

fn corners((x, y): Point, radius: f32, count: u8, turn: f32) -> Vec<Point> {
    let angle = |corner: u8| (f32::from(corner) + turn) * std::f32::consts::TAU / f32::from(count);
    (0..count).map(|corner| (x + radius * angle(corner).sin(), y - radius * angle(corner).cos())).collect()
}

impl Symbol {
    pub(super) fn colour(self) -> Colour {
        match self {
            Self::RedCircle => [200, 30, 25],
            Self::AmberTriangle => [230, 145, 0],
            Self::GreenCircle => [40, 150, 85],
            Self::BlueSquare => [29, 79, 191],
            Self::DarkDiamond => [31, 42, 68],
        }
    }
}

impl Sketch {
    pub(crate) fn shape(&mut self, points: Vec<Point>, is_closed: bool, fill: Option<Colour>, pen: Pen) {
        self.shapes.push(Shape { points, is_closed, fill, pen });
    }

    pub(crate) fn rectangle(&mut self, Rect { x, y, width, height }: Rect, fill: Option<Colour>, pen: Pen) {
        self.shape(vec![(x, y), (x + width, y), (x + width, y + height), (x, y + height)], true, fill, pen);
    }

    pub(super) fn circle(&mut self, centre: Point, radius: f32, fill: Option<Colour>, pen: Pen) {
        self.shape(corners(centre, radius, 16, 0.0), true, fill, pen);
    }

    /// Draws a site's symbol. An approximate one is hollow.
    pub(super) fn symbol(&mut self, centre: Point, symbol: Symbol, is_approximate: bool) {
        let (size, count, turn) = match symbol {
            Symbol::RedCircle => (1.0, 16, 0.0),
            Symbol::AmberTriangle => (1.3, 3, 0.0),
            Symbol::GreenCircle => (0.7, 16, 0.0),
            Symbol::BlueSquare => (1.2, 4, 0.5),
            Symbol::DarkDiamond => (1.2, 4, 0.0),
        };
        let colour = symbol.colour();
        let (fill, pen) = if is_approximate { (WHITE, (colour, 1.3)) } else { (colour, (WHITE, 0.5)) };
        self.shape(corners(centre, SYMBOL_RADIUS * size, count, turn), true, Some(fill), Some(pen));
    }

    pub(crate) fn write(&mut self, mut at: Point, text: String, style: Style, size: f32, colour: Colour) {
        for run in on_one_line(&text, style, size).runs {
            let label = Label { at, text: run.text, face: Face::of(style), size, colour };
            match run.shaped {
                Some(shaped) => self.outlined.push((label, shaped)),
                None => self.labels.push(label),
            }
            at.0 += run.width;
        }
    }

    pub(super) fn lay_over(&mut self, other: Self) {
        self.shapes.extend(other.shapes);
        self.labels.extend(other.labels);
        self.outlined.extend(other.outlined);
    }
}
