//! Writes text in the bundled fonts, and embeds each cut down to the letters that were used: a few kilobytes in
//! place of four hundred.

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Finish, Name, Rect, Ref, Str};
use subsetter::GlyphRemapper;

use super::objects::Objects;
use crate::Error;
use crate::fonts::Face;

const IDENTITY: SystemInfo<'_> = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// By face.
#[derive(Default)]
pub(super) struct Letters {
    used: [Used; 3],
    codes: Vec<u8>,
}

#[derive(Default)]
struct Used {
    /// In the order of their codes, which begin at 1.
    letters: Vec<char>,
    /// By the font's own glyph id. 0 until it is used.
    codes: Vec<u16>,
}

fn resource(face: Face) -> Name<'static> {
    Name([b"R", b"B", b"I"][face as usize])
}

pub(super) fn choose(page: &mut Content, face: Face, size: f32) {
    page.set_font(resource(face), size);
}

impl Letters {
    /// At the page's place for text, in the face that was last chosen.
    pub fn show(&mut self, page: &mut Content, face: Face, text: &str) {
        let (font, used) = (face.font(), &mut self.used[face as usize]);
        used.codes.resize(font.tables.number_of_glyphs().into(), 0);
        self.codes.clear();
        for (letter, glyph) in text.chars().filter_map(|letter| Some((letter, font.glyph(letter)?))) {
            let code = &mut used.codes[usize::from(glyph.id)];
            if *code == 0 {
                used.letters.push(letter);
                *code = used.letters.len() as u16;
            }
            self.codes.extend(code.to_be_bytes());
        }
        page.show(Str(&self.codes));
    }

    /// Gives each font that a page has chosen, under the name that it used.
    pub fn embed(self, file: &mut Objects) -> Result<Vec<(Name<'static>, Ref)>, Error> {
        let used = Face::ALL.into_iter().zip(self.used).filter(|(_, used)| !used.codes.is_empty());
        used.map(|(face, used)| Ok((resource(face), embed(file, face, &used.letters)?))).collect()
    }
}

fn embed(file: &mut Objects, face: Face, letters: &[char]) -> Result<Ref, Error> {
    let font = face.font();
    let (mut kept, mut meanings, mut widths) =
        (GlyphRemapper::new(), UnicodeCmap::new(Name(b"Letters"), IDENTITY), Vec::new());
    for (letter, glyph) in letters.iter().filter_map(|letter| Some((*letter, font.glyph(*letter)?))) {
        meanings.pair(kept.remap(glyph.id), letter);
        widths.push(glyph.advance * 1000.0);
    }
    let subset = subsetter::subset(font.bytes, 0, &kept)
        .map_err(|error| Error::Pdf(format!("the font could not be embedded ({error})")))?;
    let (program, meanings) = (file.stream(&subset)?, file.stream(&meanings.finish())?);

    let name = format!("{}+{}", tag(letters), face.name());
    let (name, [whole, glyphs, descriptor]) = (Name(name.as_bytes()), [(); 3].map(|()| file.reserve()));
    let mut composite = file.pdf.type0_font(whole);
    composite.base_font(name).encoding_predefined(Name(b"Identity-H")).descendant_font(glyphs).to_unicode(meanings);
    composite.finish();
    let mut glyphs = file.pdf.cid_font(glyphs);
    glyphs.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
    glyphs.cid_to_gid_map_predefined(Name(b"Identity")).widths().consecutive(1, widths);
    glyphs.finish();

    let (tables, size) = (&font.tables, |units: i16| (font.ems(units) * 1000.0).round());
    let ttf_parser::Rect { x_min, y_min, x_max, y_max } = tables.global_bounding_box();
    let slant = if face == Face::Italic { FontFlags::ITALIC } else { FontFlags::empty() };
    file.pdf
        .font_descriptor(descriptor)
        .name(name)
        .flags(FontFlags::SYMBOLIC | slant)
        .bbox(Rect::new(size(x_min), size(y_min), size(x_max), size(y_max)))
        .italic_angle(tables.italic_angle())
        .ascent(size(tables.ascender()))
        .descent(size(tables.descender()))
        .cap_height(size(tables.capital_height().unwrap_or(tables.ascender())))
        .stem_v(if face == Face::Bold { 140.0 } else { 80.0 })
        .font_file2(program);
    Ok(whole)
}

/// Six capitals that differ between subsets, so that a printer or a program that joins PDFs keeps them apart.
fn tag(letters: &[char]) -> String {
    let hash =
        std::hash::BuildHasher::hash_one(&std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::new(), letters);
    hash.to_le_bytes().iter().take(6).map(|byte| char::from(b'A' + byte % 26)).collect()
}
