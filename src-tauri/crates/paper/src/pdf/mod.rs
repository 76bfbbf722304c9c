//! Bands become pages, and pages a PDF.

mod drawing;
mod encode;
mod pages;
mod sketching;
mod strip;

use std::collections::BTreeSet;

use crate::wrap::Wrapper;
use crate::{Error, Job, Watch};

pub struct Pdf {
    pub bytes: Vec<u8>,
    pub pages: usize,
    /// The characters that the font lacks. Each was printed as □.
    pub missing: BTreeSet<char>,
}

/// Of the whole work, the part spent on layout. Encoding takes the rest.
const LAYOUT_SHARE: f32 = 0.5;

pub fn pdf(job: Job<'_>, watch: Watch<'_>) -> Result<Pdf, Error> {
    let mut wrapper = Wrapper::default();
    let mut drawings = Vec::new();
    let copies = job.copies.len().max(1);
    for copy in 0..copies {
        let watch_copy = |done: f32| watch(LAYOUT_SHARE * (copy as f32 + done) / copies as f32);
        drawings.extend(pages::lay_out(job, job.copies.get(copy), &mut wrapper, &watch_copy)?);
    }
    let pages = drawings.len();
    let bytes = encode::encode(job, drawings, &|done| watch(LAYOUT_SHARE + (1.0 - LAYOUT_SHARE) * done))?;
    Ok(Pdf { bytes, pages, missing: wrapper.missing })
}
