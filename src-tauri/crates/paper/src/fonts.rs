//! Liberation Sans, which has Arial's metrics: one measurement serves the PDF and the workbook.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use allsorts::binary::read::ReadScope;
use allsorts::font_data::FontData;
use allsorts::subset::{CmapTarget, SubsetProfile, subset};
use printpdf::ParsedFont;

use crate::{Error, Style};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Face {
    Regular,
    Bold,
    Italic,
}

/// Glyph and advance (in ems) by character. Glyph 0 means that the font lacks it.
struct Metrics(Vec<(u16, f32)>);

impl Face {
    pub const ALL: [Self; 3] = [Self::Regular, Self::Bold, Self::Italic];

    pub fn of(style: Style) -> Self {
        match style {
            Style::Plain | Style::Struck => Self::Regular,
            Style::Bold => Self::Bold,
            Style::Italic => Self::Italic,
        }
    }

    pub fn name(self) -> &'static str {
        ["LiberationSans", "LiberationSans-Bold", "LiberationSans-Italic"][self as usize]
    }

    /// The character's width in ems, if the font has it.
    pub fn advance(self, c: char) -> Option<f32> {
        self.glyph(c).map(|(_, advance)| advance)
    }

    /// The font cut down to these characters: a few kilobytes in place of four hundred.
    pub fn subset(self, characters: &BTreeSet<char>) -> Result<ParsedFont, Error> {
        let failed = |why: String| Error::Pdf(format!("the font could not be embedded ({why})"));
        let used = characters.iter().filter_map(|&c| self.glyph(c)).map(|(glyph, _)| glyph);
        let glyphs: Vec<u16> = used.chain([0]).collect::<BTreeSet<_>>().into_iter().collect();
        let file = ReadScope::new(self.bytes()).read::<FontData<'_>>().map_err(|error| failed(error.to_string()))?;
        let tables = file.table_provider(0).map_err(|error| failed(error.to_string()))?;
        let bytes = subset(&tables, &glyphs, &SubsetProfile::Minimal, CmapTarget::Unicode)
            .map_err(|error| failed(error.to_string()))?;
        let mut font = ParsedFont::from_bytes(&bytes, 0, &mut Vec::new()).ok_or_else(|| failed("unreadable".into()))?;
        font.font_name = Some(self.name().to_owned());
        Ok(font)
    }

    fn glyph(self, c: char) -> Option<(u16, f32)> {
        static METRICS: [OnceLock<Metrics>; 3] = [const { OnceLock::new() }; 3];
        let Metrics(table) = METRICS[self as usize].get_or_init(|| Metrics::read(self.bytes()));
        table.get(c as usize).copied().filter(|(glyph, _)| *glyph != 0)
    }

    fn bytes(self) -> &'static [u8] {
        match self {
            Self::Regular => include_bytes!("../../../../assets/fonts/LiberationSans-Regular.ttf"),
            Self::Bold => include_bytes!("../../../../assets/fonts/LiberationSans-Bold.ttf"),
            Self::Italic => include_bytes!("../../../../assets/fonts/LiberationSans-Italic.ttf"),
        }
    }
}

impl Metrics {
    fn read(bytes: &[u8]) -> Self {
        let font = ParsedFont::from_bytes(bytes, 0, &mut Vec::new()).expect("the bundled font is valid");
        let mut table = vec![(0, 0.0); font.codepoint_to_glyph.keys().last().map_or(0, |last| *last as usize + 1)];
        for (&code, &glyph) in &font.codepoint_to_glyph {
            let advance = f32::from(font.get_glyph_width(glyph).unwrap_or(0)) / f32::from(font.units_per_em);
            table[code as usize] = (glyph, advance);
        }
        Self(table)
    }
}
