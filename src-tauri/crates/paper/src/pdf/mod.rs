//! Bands become pages, and pages a PDF.

mod drawing;
mod embedding;
mod encode;
mod grid;
mod joining;
mod operations;
mod pages;
mod parallel;
mod sketching;
mod strip;

use std::collections::BTreeSet;
use std::sync::Arc;

use self::drawing::{Area, Drawing};
pub use self::joining::joined_pdfs;
use crate::bands::Figure;
use crate::map::sketch::Sketch;
use crate::wrap::Wrapper;
use crate::{Error, Job, Watch};

pub struct Pdf {
    pub bytes: Vec<u8>,
    pub pages: usize,
    /// The characters that no font has. Each was printed as □.
    pub missing: BTreeSet<char>,
}

/// Of the whole work, the part spent on layout. Encoding takes the rest.
const LAYOUT_SHARE: f32 = 0.4;

/// Writes a PDF. The jobs follow one another, on the first one's stationery and under its title.
pub fn pdf(jobs: &[Job<'_>], watch: Watch<'_>) -> Result<Pdf, Error> {
    let mut wrapper = Wrapper::default();
    let mut drawings = Vec::new();
    let copies: Vec<(Job<'_>, usize)> =
        jobs.iter().flat_map(|job| (0..job.copies.len().max(1)).map(|copy| (*job, copy))).collect();
    for (before, (job, copy)) in copies.iter().enumerate() {
        let watch_copy = |done: f32| watch(LAYOUT_SHARE * (before as f32 + done) / copies.len() as f32);
        let pages = pages::lay_out(*job, job.copies.get(*copy), &mut wrapper, &watch_copy)?;
        drawings.extend(pages.into_iter().map(|page| (job.stationery.paper.size(job.form.landscape), page)));
    }
    let job = *jobs.first().ok_or_else(|| Error::Pdf("it has no form".to_owned()))?;
    let pages = drawings.len();
    let bytes = encode::encode(job, drawings, &|done| watch(LAYOUT_SHARE + (1.0 - LAYOUT_SHARE) * done))?;
    Ok(Pdf { bytes, pages, missing: wrapper.missing })
}

/// Writes a PDF whose one page is this drawing.
pub(crate) fn of_sketch(
    job: Job<'_>,
    sketch: impl Into<Arc<Sketch>>,
    width: f32,
    height: f32,
) -> Result<Vec<u8>, Error> {
    let figure = (Area { x: 0.0, y: 0.0, width, height }, Figure::Sketch(sketch.into()));
    encode::encode(job, vec![((width, height), Drawing { figures: vec![figure], ..Drawing::default() })], &|_| true)
}
