//! What one page shows. Lengths are points, measured from the top left corner.

use std::sync::Arc;

use super::grid::Grid;
use crate::Style;
use crate::bands::Figure;
use crate::fonts::Face;
use crate::shaping::Shaped;
use crate::wrap::Line;

#[derive(Default)]
pub(super) struct Drawing {
    pub shades: Vec<Area>,
    pub grid: Grid,
    pub ticks: Vec<[(f32, f32); 3]>,
    pub words: Vec<Words>,
    pub outlined: Vec<(Words, Arc<Shaped>)>,
    pub logo: Option<Area>,
    pub figures: Vec<(Area, Figure)>,
}

#[derive(Clone, Copy)]
pub(super) struct Area {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

impl Area {
    /// Gives the largest part of it that has the picture's shape, in its middle.
    pub fn fitted(self, picture: &crate::Picture) -> Self {
        let (width, height) = picture.size_within(self.width, self.height);
        Self { x: self.x + (self.width - width) / 2.0, y: self.y + (self.height - height) / 2.0, width, height }
    }
}

pub(super) struct Words {
    pub x: f32,
    pub baseline: f32,
    pub face: Face,
    pub size: f32,
    pub text: String,
}

/// Is written with no ink under a word of outlines, to carry its text.
pub(super) const UNSEEN: &str = "x";
/// From the top of a line to its baseline, in ems.
const ASCENT: f32 = 0.95;
/// From the baseline up to the middle of a small letter, in ems.
const STRIKE_HEIGHT: f32 = 0.28;

impl Drawing {
    pub fn write(&mut self, line: &Line, mut x: f32, top: f32, size: f32) {
        let baseline = top + size * ASCENT;
        for run in &line.runs {
            if run.style == Style::Struck {
                self.grid.level(x, x + run.width, baseline - size * STRIKE_HEIGHT);
            }
            let words = Words { x, baseline, face: Face::of(run.style), size, text: run.text.clone() };
            match &run.shaped {
                Some(shaped) => self.outlined.push((words, shaped.clone())),
                None => self.words.push(words),
            }
            x += run.width;
        }
    }

    /// Gives each text with its face, those on maps too.
    pub fn texts(&self) -> impl Iterator<Item = (Face, &str)> {
        let labels = self.figures.iter().flat_map(|(_, figure)| match figure {
            Figure::Sketch(sketch) => sketch.labels.as_slice(),
            Figure::Picture(_) => &[],
        });
        let words = self.words.iter().map(|words| (words.face, words.text.as_str()));
        let unseen = self.outlined.iter().map(|(words, _)| (words.face, UNSEEN));
        words.chain(unseen).chain(labels.map(|label| (label.face, label.text.as_str())))
    }

    /// Draws a tick box as paths, because the font has no tick.
    pub fn tick_box(&mut self, x: f32, y: f32, side: f32, ticked: bool) {
        self.grid.outline(Area { x, y, width: side, height: side });
        if ticked {
            for thickening in [0.0, 0.04, 0.08] {
                let point = |(across, down): (f32, f32)| (x + side * across, y + side * (down + thickening));
                self.ticks.push([(0.18, 0.5), (0.42, 0.76), (0.85, 0.14)].map(point));
            }
        }
    }
}

/// Gives a length in hundredths of a point. A hundredth of a point is finer than any printer, and much shorter to
/// write.
pub(super) fn hundredths(length: f32) -> i32 {
    (length * 100.0).round() as i32
}
