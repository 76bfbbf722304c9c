//! Finished drawings become a PDF file, through printpdf.
//!
//! printpdf encodes a document on one core, and holds all of it unpacked. So it is given the pages a batch at a
//! time, and their packed contents are put into a document of blank pages that has the fonts and the pictures.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use lopdf::{Document, Object, ObjectId, Stream, dictionary};
use printpdf::{
    DictItem, ExternalStream, ExternalXObject, Op, PdfDocument, PdfPage, PdfSaveOptions, Pt, Rect, XObject,
};

use super::drawing::Drawing;
use super::embedding::{self, Subset};
use super::operations::{self, Page};
use super::parallel::in_batches;
use crate::bands::Figure;
use crate::{Error, Job, Picture, Watch};

const PAGES_IN_A_BATCH: usize = 8;
/// A fast level, since the officer waits for each preview.
const PACKING: Compression = Compression::new(2);

/// A page's width and height.
type Size = (f32, f32);

pub(super) fn encode(job: Job<'_>, drawings: Vec<(Size, Drawing)>, watch: Watch<'_>) -> Result<Vec<u8>, Error> {
    let fonts = embedding::subsets(drawings.iter().map(|(_, drawing)| drawing))?;
    let mut file = blank_pages(job, &drawings, &fonts);
    let numbered: Vec<_> = drawings.into_iter().enumerate().collect();
    let batches = in_batches(numbered, PAGES_IN_A_BATCH, watch, |batch| contents(batch, &fonts))?;
    let batches = batches.into_iter().collect::<Result<Vec<_>, Error>>()?;
    for (id, content) in content_ids(&file).into_iter().zip(batches.into_iter().flatten()) {
        file.set_object(id, Stream::new(dictionary! { "Filter" => "FlateDecode" }, content));
    }
    let mut bytes = Vec::new();
    file.save_to(&mut bytes).map_err(failed)?;
    Ok(bytes)
}

fn failed(error: impl ToString) -> Error {
    Error::Pdf(error.to_string())
}

fn page((width, height): Size, ops: Vec<Op>) -> PdfPage {
    let whole = Rect::from_wh(Pt(width), Pt(height));
    PdfPage { media_box: whole.clone(), trim_box: whole.clone(), crop_box: whole, ops }
}

fn encoded(mut document: PdfDocument, fonts: &[Subset]) -> Document {
    document
        .resources
        .fonts
        .map
        .extend(fonts.iter().map(|subset| (embedding::font_id(subset.face), subset.font.clone())));
    // Its optimiser would read every page back, and find nothing to take out.
    document.to_lopdf_document(&PdfSaveOptions { optimize: false, ..PdfSaveOptions::default() }, &mut Vec::new())
}

/// printpdf gives each page one stream.
fn content_ids(file: &Document) -> Vec<ObjectId> {
    file.page_iter().flat_map(|page| file.get_page_contents(page)).collect()
}

/// The packed content of each page. They come with their places in the document.
fn contents(batch: Vec<(usize, (Size, Drawing))>, fonts: &[Subset]) -> Result<Vec<Vec<u8>>, Error> {
    let mut document = PdfDocument::new("");
    for (number, (size, drawing)) in batch {
        document.pages.push(page(size, operations::of(drawing, number, Page { height: size.1 })));
    }
    let file = encoded(document, fonts);
    let mut packer = ZlibEncoder::new(Vec::new(), PACKING);
    let packed = content_ids(&file).into_iter().map(|id| {
        packer.write_all(&file.get_object(id).and_then(Object::as_stream).map_err(failed)?.content).map_err(failed)?;
        packer.reset(Vec::new()).map_err(failed)
    });
    packed.collect()
}

fn blank_pages(job: Job<'_>, drawings: &[(Size, Drawing)], fonts: &[Subset]) -> Document {
    let mut document = PdfDocument::new(&job.form.title);
    let pictures = &mut document.resources.xobjects.map;
    pictures.extend(job.stationery.logo.as_ref().map(|logo| (operations::logo_id(), jpeg(logo))));
    for (number, (size, drawing)) in drawings.iter().enumerate() {
        for (place, (_, figure)) in drawing.figures.iter().enumerate() {
            let picture = match figure {
                Figure::Picture(picture) => Some(&**picture),
                Figure::Sketch(sketch) => sketch.background.as_ref().map(|(_, picture)| picture),
            };
            pictures.extend(picture.map(|picture| (operations::picture_id(number, place), jpeg(picture))));
        }
        document.pages.push(page(*size, Vec::new()));
    }
    // printpdf embeds only the letters that some page shows.
    if let Some(first) = document.pages.first_mut() {
        let shown = |subset: &Subset| [embedding::choose(subset.face, 1.0), operations::show(subset.letters.clone())];
        first.ops = [Op::StartTextSection].into_iter().chain(fonts.iter().flat_map(shown)).collect();
    }
    let mut file = encoded(document, fonts);
    file.compress();
    // printpdf's random id and its dates are left out, so that the same records give the same bytes.
    file.trailer.remove(b"ID");
    if let Ok(about) = file.trailer.get(b"Info").and_then(Object::as_reference) {
        let [title, producer] = [job.form.title.as_str(), "Watchdesk"].map(lopdf::text_string);
        file.set_object(about, dictionary! { "Title" => title, "Producer" => producer });
    }
    file
}

/// The file's own bytes, which are not decoded.
fn jpeg(picture: &Picture) -> XObject {
    let name = |name: &str| DictItem::Name(name.as_bytes().to_vec());
    let dict = [
        ("Type", name("XObject")),
        ("Subtype", name("Image")),
        ("Width", DictItem::Int(picture.width.into())),
        ("Height", DictItem::Int(picture.height.into())),
        ("ColorSpace", name("DeviceRGB")),
        ("BitsPerComponent", DictItem::Int(8)),
        ("Filter", name("DCTDecode")),
    ];
    let dict = dict.into_iter().map(|(key, item)| (key.to_owned(), item)).collect();
    let stream = ExternalStream { dict, content: picture.jpeg.clone(), compress: false };
    XObject::External(ExternalXObject { stream, width: None, height: None, dpi: None })
}
