//! A PDF's pages as pictures.

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_syntax::Pdf;
use hayro::vello_cpu::Pixmap;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings};

use crate::Error;

/// Draws the first pages of one of our own PDFs, one under another, as a PNG of this width in pixels.
pub fn picture_of_pdf(pdf: &[u8], most_pages: usize, width: u16) -> Result<Vec<u8>, Error> {
    stacked(pdf, most_pages, width, usize::MAX)
}

/// Does the same, and shortens each blank part of a page, so that the picture reads on a phone as one sheet.
pub fn compact_picture_of_pdf(pdf: &[u8], most_pages: usize, width: u16) -> Result<Vec<u8>, Error> {
    stacked(pdf, most_pages, width, usize::from(width) / 20)
}

fn stacked(pdf: &[u8], most_pages: usize, width: u16, most_blank_lines: usize) -> Result<Vec<u8>, Error> {
    let pdf = Pdf::new(pdf.to_vec()).map_err(|error| Error::Pdf(format!("{error:?}")))?;
    let cache = RenderCache::new();
    let pages = pdf.pages().iter().take(most_pages).map(|page| {
        // The half pixel keeps rounding from making the page one pixel too narrow.
        let scale = (f32::from(width) + 0.5) / page.render_dimensions().0;
        let size = PixmapSettings { x_scale: scale, y_scale: scale, bg_color: WHITE };
        hayro::render(page, &cache, &InterpreterSettings::default(), &RenderSettings::default(), &size)
    });
    let pages: Vec<Pixmap> = pages.collect();
    let mut blanks = 0;
    let lines = pages.iter().flat_map(|page| page.data().chunks(page.width().into())).filter(|line| {
        blanks = if line.iter().all(|pixel| [pixel.r, pixel.g, pixel.b] == [u8::MAX; 3]) { blanks + 1 } else { 0 };
        blanks <= most_blank_lines
    });
    let lines: Vec<_> = lines.collect();
    let height = u16::try_from(lines.len()).map_err(|_| Error::Pdf("it is too long for one picture".to_owned()))?;
    let mut picture = Pixmap::new(width, height);
    for (to, from) in picture.data_mut().chunks_mut(width.into()).zip(lines) {
        to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
    }
    picture.into_png().map_err(|error| Error::Pdf(error.to_string()))
}

/// One page, drawn on white: four bytes for each pixel, line by line from the top.
#[non_exhaustive]
pub struct PagePixels<'a> {
    pub width: usize,
    pub height: usize,
    pub rgba: &'a [u8],
}

/// Draws the pages of one of our own PDFs one at a time, since each is some tens of megabytes.
pub fn each_page_in_pixels(
    pdf: &[u8],
    dots_an_inch: f32,
    mut take: impl FnMut(&PagePixels<'_>) -> std::io::Result<()>,
) -> std::io::Result<()> {
    let pdf = Pdf::new(pdf.to_vec()).map_err(|error| std::io::Error::other(format!("{error:?}")))?;
    let cache = RenderCache::new();
    let size = PixmapSettings { x_scale: dots_an_inch / 72.0, y_scale: dots_an_inch / 72.0, bg_color: WHITE };
    pdf.pages().iter().try_for_each(|page| {
        let page = hayro::render(page, &cache, &InterpreterSettings::default(), &RenderSettings::default(), &size);
        take(&PagePixels { width: page.width().into(), height: page.height().into(), rgba: page.data_as_u8_slice() })
    })
}
