//! Shapes a word of another script, whose letters may join, change places or run from the right, and gives its outlines.
//!
//! It is printed as outlines, so that no font of the computer's is copied into a PDF.

use harfrust::{Buffer, ShapeOptions, ShaperFont};
use ttf_parser::{GlyphId, OutlineBuilder};
use unicode_bidi::{BidiClass, bidi_class};

use crate::system_fonts::SystemFont;

/// A curve is drawn as so many straight lines. At a letter's size, no printer shows the corners.
const STEPS: u8 = 6;

/// Lengths are ems, from the start of the baseline. Heights are measured downward.
#[derive(Debug, Default)]
pub(crate) struct Shaped {
    pub contours: Vec<Vec<(f32, f32)>>,
    pub width: f32,
}

pub(crate) fn runs_from_the_right(letter: char) -> bool {
    letter >= '\u{590}' && matches!(bidi_class(letter), BidiClass::R | BidiClass::AL)
}

/// These two have no shape. They tell the letters beside them to join, or not to.
pub(crate) fn is_joiner(letter: char) -> bool {
    matches!(letter, '\u{200c}' | '\u{200d}')
}

/// Collects contours, in the font's units.
#[derive(Default)]
struct Contours(Vec<Vec<(f32, f32)>>);

impl Contours {
    /// Follows a Bézier curve from the last point, by de Casteljau's method.
    fn curve(&mut self, controls: &[(f32, f32)]) {
        let Some(contour) = self.0.last_mut() else { return };
        let all: Vec<(f32, f32)> = contour.last().into_iter().chain(controls).copied().collect();
        for share in (1..=STEPS).map(|step| f32::from(step) / f32::from(STEPS)) {
            let mut points = all.clone();
            let between = |ends: &[(f32, f32)]| {
                (ends[0].0 + (ends[1].0 - ends[0].0) * share, ends[0].1 + (ends[1].1 - ends[0].1) * share)
            };
            while points.len() > 1 {
                points = points.windows(2).map(between).collect();
            }
            contour.extend(points);
        }
    }
}

impl OutlineBuilder for Contours {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(vec![(x, y)]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        if let Some(contour) = self.0.last_mut() {
            contour.push((x, y));
        }
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.curve(&[(x1, y1), (x, y)]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.curve(&[(x1, y1), (x2, y2), (x, y)]);
    }

    fn close(&mut self) {}
}

pub(crate) fn shape(word: &str, font: &SystemFont) -> Option<Shaped> {
    let mut buffer = Buffer::new();
    buffer.push_str(word);
    buffer.guess_segment_properties();
    harfrust::shape(&ShaperFont::new(&font.for_shaping), &mut buffer, ShapeOptions::new()).ok()?;
    let em = f32::from(font.tables.units_per_em());
    let mut shaped = Shaped::default();
    for (glyph, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
        let mut contours = Contours::default();
        font.tables.outline_glyph(GlyphId(u16::try_from(glyph.glyph_id).ok()?), &mut contours);
        let start = shaped.width;
        let placed = |(x, y): (f32, f32)| (start + (x + place.x_offset as f32) / em, -(y + place.y_offset as f32) / em);
        shaped.contours.extend(contours.0.into_iter().map(|contour| contour.into_iter().map(placed).collect()));
        shaped.width += place.x_advance as f32 / em;
    }
    Some(shaped)
}
