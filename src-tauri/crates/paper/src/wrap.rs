//! Breaks text into lines that fit a width.

use std::collections::BTreeSet;
use std::sync::Arc;

use smallvec::SmallVec;
use unicode_bidi::{Level, ParagraphBidiInfo};
use unicode_linebreak::{BreakOpportunity, linebreaks};
use unicode_normalization::UnicodeNormalization;

use crate::fonts::Face;
use crate::shaping::{self, Shaped, is_joiner, runs_from_the_right};
use crate::system_fonts::{self, SystemFont};
use crate::{Style, Text};

/// The distance between baselines, in ems.
pub(crate) const LEADING: f32 = 1.22;
const SMALLEST_FIT: f32 = 0.7;
/// Printed for a character that no font has.
const STAND_IN: char = '□';

#[derive(Debug, Clone, Default)]
pub(crate) struct Line {
    pub runs: SmallVec<[Run; 1]>,
    pub width: f32,
}

#[derive(Debug, Clone)]
pub(crate) struct Run {
    pub text: String,
    pub style: Style,
    pub width: f32,
    /// Its outlines, if it is of another script.
    pub shaped: Option<Arc<Shaped>>,
}

#[derive(Default)]
pub(crate) struct Wrapper {
    /// The characters met so far that no font has.
    pub missing: BTreeSet<char>,
}

struct Letter {
    c: char,
    style: Style,
    width: f32,
    /// With none, it is set in Liberation Sans.
    font: Option<&'static SystemFont>,
}

impl Letter {
    fn is_set_like(&self, other: &Self) -> bool {
        self.style == other.style && self.font.map(std::ptr::from_ref) == other.font.map(std::ptr::from_ref)
    }
}

impl Wrapper {
    /// Breaks where Unicode allows, and inside a word only if it is wider than the line.
    pub fn wrap(&mut self, text: &Text, size: f32, width: f32) -> Vec<Line> {
        self.wrap_measuring(text, size, width).0
    }

    /// With the width of the widest word.
    fn wrap_measuring(&mut self, text: &Text, size: f32, width: f32) -> (Vec<Line>, f32) {
        if text.is_empty() {
            return (Vec::new(), 0.0);
        }
        let letters = self.letters(text, size);
        let joined: String = letters.iter().map(|letter| letter.c).collect();
        let mut lines = Vec::new();
        let mut widest = 0.0_f32;
        let mut line_start = 0;
        let mut line_width = 0.0;
        let mut word_start = 0;
        let mut bytes_read = 0;
        for (byte, opportunity) in linebreaks(&joined).filter(|(byte, _)| !parts_a_figure(joined.split_at(*byte))) {
            let word_end = word_start + joined[bytes_read..byte].chars().count();
            let word = &letters[word_start..word_end];
            let word_width = width_of(trimmed(word));
            widest = widest.max(word_width);
            if word_start > line_start && line_width + word_width > width {
                lines.push(line_of(&letters[line_start..word_start], size));
                line_start = word_start;
                line_width = 0.0;
            }
            for (position, letter) in (word_start..).zip(word) {
                if position > line_start && line_width + letter.width > width && !letter.c.is_whitespace() {
                    lines.push(line_of(&letters[line_start..position], size));
                    line_start = position;
                    line_width = 0.0;
                }
                line_width += letter.width;
            }
            if opportunity == BreakOpportunity::Mandatory {
                lines.push(line_of(&letters[line_start..word_end], size));
                line_start = word_end;
                line_width = 0.0;
            }
            word_start = word_end;
            bytes_read = byte;
        }
        (lines, widest)
    }

    /// Wraps a table's cell. Where a word or an amount would be broken, it is set a little smaller if that keeps it whole.
    pub fn fit(&mut self, text: &Text, size: f32, width: f32) -> (Vec<Line>, f32) {
        let (lines, widest) = self.wrap_measuring(text, size, width);
        match size * width * 0.995 / widest {
            smaller if widest > width && smaller >= size * SMALLEST_FIT => (self.wrap(text, smaller, width), smaller),
            _ => (lines, size),
        }
    }

    fn letters(&mut self, text: &Text, size: f32) -> Vec<Letter> {
        let mut letters = Vec::with_capacity(text.0.iter().map(|span| span.text.len()).sum());
        for span in &text.0 {
            let face = Face::of(span.style);
            let font = face.font();
            let mut set = |typed: char| {
                let Some(mut c) = printable(typed) else { return };
                let mut glyph = font.glyph(c);
                if is_joiner(c) || runs_from_the_right(c) || (c != '\n' && glyph.is_none()) {
                    let same = letters.last().and_then(|last: &Letter| last.font.filter(|_| last.style == span.style));
                    let other = if is_joiner(c) {
                        same
                    } else {
                        same.filter(|same| same.has(c)).or_else(|| system_fonts::with(c, face))
                    };
                    if other.is_some() || is_joiner(c) {
                        return letters.extend(other.map(|_| Letter { c, style: span.style, width: 0.0, font: other }));
                    }
                    self.missing.insert(c);
                    c = STAND_IN;
                    glyph = font.glyph(STAND_IN);
                }
                let width = glyph.map_or(0.0, |glyph| glyph.advance * size);
                letters.push(Letter { c, style: span.style, width, font: None });
            };
            // Composing turns n + U+0303, as some keyboards send it, into the font's own ñ.
            if span.text.is_ascii() { span.text.chars().for_each(&mut set) } else { span.text.nfc().for_each(&mut set) }
        }
        // The letters of a shaped word share its width.
        for word in letters.chunk_by_mut(Letter::is_set_like).filter(|word| word[0].font.is_some()) {
            let width = run_of(word, size).width / word.len() as f32;
            word.iter_mut().for_each(|letter| letter.width = width);
        }
        letters
    }
}

/// Whether a break here would part a figure from the short word that completes it, or from its `L =`.
fn parts_a_figure((before, after): (&str, &str)) -> bool {
    const COMPLETING: [&str; 8] = ["AM", "PM", "NN", "m", "m²", "m³", "km", "pcs"];
    let in_equation = (before.ends_with(" = ") && after.starts_with(|c: char| c.is_ascii_digit()))
        || (before.ends_with(' ') && after.starts_with("= "));
    in_equation
        || before.strip_suffix(' ').is_some_and(|before| before.ends_with(|c: char| c.is_ascii_digit()))
            && after.split(|c: char| !c.is_alphanumeric()).next().is_some_and(|word| COMPLETING.contains(&word))
}

/// Every line break as `\n`, every blank as a space, and nothing for what is invisible by design.
fn printable(c: char) -> Option<char> {
    match c {
        '\n' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\r'
        | '\u{ad}'
        | '\u{200b}'
        | '\u{200e}'
        | '\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'
        | '\u{fe0e}'
        | '\u{fe0f}'
        | '\u{feff}' => None,
        '\u{a0}' => Some(c),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    }
}

fn trimmed(letters: &[Letter]) -> &[Letter] {
    &letters[..letters.iter().rposition(|letter| !letter.c.is_whitespace()).map_or(0, |last| last + 1)]
}

fn width_of(letters: &[Letter]) -> f32 {
    letters.iter().map(|letter| letter.width).sum()
}

fn run_of(letters: &[Letter], size: f32) -> Run {
    let text: String = letters.iter().map(|letter| if letter.c == '\u{a0}' { ' ' } else { letter.c }).collect();
    let shaped = letters[0].font.and_then(|font| shaping::shape(&text, font)).map(Arc::new);
    let width = shaped.as_ref().map_or_else(|| width_of(letters), |shaped| shaped.width * size);
    Run { text, style: letters[0].style, width, shaped }
}

/// Puts a line that has a script written from the right in the order that it is seen in (Unicode's annex 9).
fn runs_as_seen(letters: &[Letter], size: f32) -> SmallVec<[Run; 1]> {
    let text: String = letters.iter().map(|letter| letter.c).collect();
    let order = ParagraphBidiInfo::new(&text, Some(Level::ltr()));
    let (levels, parts) = order.visual_runs(0..text.len());
    let mut runs = SmallVec::new();
    for part in parts {
        let [start, end] = [part.start, part.end].map(|byte| text[..byte].chars().count());
        let mut own: Vec<Run> =
            letters[start..end].chunk_by(Letter::is_set_like).map(|run| run_of(run, size)).collect();
        if levels[part.start].is_rtl() {
            own.reverse();
            for run in own.iter_mut().filter(|run| run.shaped.is_none()) {
                run.text = run.text.chars().rev().map(mirrored).collect();
            }
        }
        runs.extend(own);
    }
    runs
}

fn mirrored(c: char) -> char {
    "()[]<>".chars().zip(")(][><".chars()).find(|(own, _)| *own == c).map_or(c, |(_, other)| other)
}

fn line_of(letters: &[Letter], size: f32) -> Line {
    let letters = trimmed(letters);
    let runs: SmallVec<[Run; 1]> = if letters.iter().any(|letter| runs_from_the_right(letter.c)) {
        runs_as_seen(letters, size)
    } else {
        letters.chunk_by(Letter::is_set_like).map(|run| run_of(run, size)).collect()
    };
    Line { width: runs.iter().map(|run| run.width).sum(), runs }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// At 10 pt a digit is 5.56 pt wide and a space 2.78 pt (Arial's 556 and 278 thousandths).
    fn lines(text: &str, width: f32) -> Vec<String> {
        let lines = Wrapper::default().wrap(&text.into(), 10.0, width);
        lines.iter().map(|line| line.runs.iter().map(|run| run.text.as_str()).collect()).collect()
    }

    #[test]
    fn breaks_between_words_and_inside_only_those_too_wide() {
        assert_eq!(lines("11 22 33", 26.0), ["11 22", "33"]);
        assert_eq!(lines("11 22 33", 24.0), ["11", "22", "33"]);
        assert_eq!(lines("1 2345678", 23.0), ["1", "2345", "678"]);
        assert_eq!(lines("1\r\n\r\n2", 99.0), ["1", "", "2"]);
        assert_eq!(lines("11 22 m³", 36.0), ["11", "22 m³"]);
        assert_eq!(lines("", 99.0), [""; 0]);
    }

    #[test]
    fn an_amount_that_nearly_fits_is_set_smaller_and_kept_whole() {
        let fitted = |width| Wrapper::default().fit(&"1234567890".into(), 10.0, width);
        assert!(matches!(fitted(50.0), (lines, size) if lines.len() == 1 && (8.9..9.0).contains(&size)));
        assert!(matches!(fitted(30.0), (lines, 10.0) if lines.len() == 2));
    }

    #[test]
    fn names_what_no_font_has() {
        let mut wrapper = Wrapper::default();
        let lines = wrapper.wrap(&"₱ n\u{303} m³ \u{378}".into(), 10.0, 999.0);
        assert_eq!(lines[0].runs[0].text, "₱ ñ m³ □");
        assert_eq!(wrapper.missing, BTreeSet::from(['\u{378}']));
    }

    fn runs(text: &str) -> Vec<Run> {
        let mut wrapper = Wrapper::default();
        let runs = wrapper.wrap(&text.into(), 10.0, 999.0).remove(0).runs.into_vec();
        assert_eq!(wrapper.missing, BTreeSet::new());
        runs
    }

    #[test]
    fn the_words_of_an_arabic_name_run_from_the_right() {
        let seen: Vec<String> = runs("Engr. محمد علي, 12").into_iter().map(|run| run.text).collect();
        assert_eq!(seen, ["Engr. ", "12", " ,", "علي", " ", "محمد"]);
    }

    #[test]
    fn letters_are_joined_as_their_script_asks() {
        let width = |text| runs(text).iter().map(|run| run.width).sum::<f32>();
        // Lam and alef make one sign, and so do ka, virama and ssa. A non-joiner keeps them apart.
        assert!(width("لا") < width("ل\u{200c}ا"));
        assert!(width("क्ष") < width("क्\u{200c}ष"));
        // A Chinese character is one em wide.
        assert_eq!(width("陳美"), 20.0);
    }
}
