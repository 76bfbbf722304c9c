//! The computer's own fonts, for the letters that Liberation Sans lacks. They are listed when such a letter is first met.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use fontdb::{Database, FaceInfo, ID, Style};

use crate::fonts::Face;

/// The start of the names of the families that match Liberation Sans best, on Windows and then on Linux.
const PREFERRED: [&str; 9] = [
    "Segoe UI",
    "Nirmala UI",
    "Leelawadee UI",
    "Microsoft YaHei",
    "Malgun Gothic",
    "Yu Gothic",
    "Noto Sans",
    "DejaVu Sans",
    "Droid Sans",
];

pub(crate) struct SystemFont {
    pub tables: ttf_parser::Face<'static>,
    pub for_shaping: harfrust::Font,
}

impl SystemFont {
    pub fn read(bytes: &'static [u8], index: u32) -> Option<Self> {
        Some(Self {
            tables: ttf_parser::Face::parse(bytes, index).ok()?,
            for_shaping: harfrust::Font::new(bytes, index)?,
        })
    }

    pub fn has(&self, letter: char) -> bool {
        can_draw(&self.tables, letter)
    }
}

/// A font of coloured pictures has letters, but no outlines for them.
fn can_draw(tables: &ttf_parser::Face<'_>, letter: char) -> bool {
    tables.glyph_index(letter).is_some_and(|glyph| glyph.0 != 0 && tables.glyph_bounding_box(glyph).is_some())
}

struct Fonts {
    all: Database,
    /// Each stays in memory once it is used.
    loaded: HashMap<ID, Option<&'static SystemFont>>,
    /// By letter, and by whether it is bold.
    chosen: HashMap<(char, bool), Option<&'static SystemFont>>,
}

static FONTS: LazyLock<Mutex<Fonts>> = LazyLock::new(|| {
    let mut all = Database::new();
    all.load_system_fonts();
    Mutex::new(Fonts { all, loaded: HashMap::new(), chosen: HashMap::new() })
});

impl Fonts {
    fn choose(&mut self, letter: char, is_bold: bool) -> Option<&'static SystemFont> {
        let rank = |font: &&FaceInfo| {
            let is_of = |start: &&str| font.families.iter().any(|(family, _)| family.starts_with(start));
            let family = PREFERRED.iter().position(is_of).unwrap_or(PREFERRED.len());
            let weight = font.weight.0.abs_diff(if is_bold { 700 } else { 400 });
            (font.style != Style::Normal, font.monospaced, family, weight, font.post_script_name.clone())
        };
        let mut fonts: Vec<&FaceInfo> = self.all.faces().collect();
        fonts.sort_by_cached_key(rank);
        let has =
            |bytes: &[u8], index| ttf_parser::Face::parse(bytes, index).is_ok_and(|tables| can_draw(&tables, letter));
        let id = fonts.iter().find(|font| self.all.with_face_data(font.id, has) == Some(true))?.id;
        let load = |bytes: &[u8], index| Some(&*Box::leak(Box::new(SystemFont::read(bytes.to_vec().leak(), index)?)));
        *self.loaded.entry(id).or_insert_with(|| self.all.with_face_data(id, load).flatten())
    }
}

/// Gives the best font that has this letter.
pub(crate) fn with(letter: char, face: Face) -> Option<&'static SystemFont> {
    let mut fonts = FONTS.lock().unwrap_or_else(PoisonError::into_inner);
    let key = (letter, face == Face::Bold);
    let font = fonts.chosen.get(&key).copied().unwrap_or_else(|| fonts.choose(key.0, key.1));
    fonts.chosen.insert(key, font);
    font
}
