//! Hands finished drawings to printpdf.

use std::collections::{BTreeMap, BTreeSet};

use printpdf::{
    Color, DictItem, ExternalStream, ExternalXObject, FontId, Greyscale, Line, LinePoint, Op, PaintMode, PdfDocument,
    PdfFont, PdfFontHandle, PdfPage, PdfSaveOptions, Point, Pt, Px, Rect, TextItem, TextMatrix, XObjectId,
    XObjectTransform,
};

use super::drawing::{Area, Drawing};
use crate::bands::Figure;
use crate::fonts::Face;
use crate::{Error, Job, Picture, Watch};

const RULE_THICKNESS: f32 = 0.5;
const SHADE: f32 = 0.92;

/// Each drawing comes with its page's width and height.
pub(super) fn encode(job: Job<'_>, drawings: Vec<((f32, f32), Drawing)>, watch: Watch<'_>) -> Result<Vec<u8>, Error> {
    let mut document = PdfDocument::new(&job.form.title);
    for face in Face::ALL {
        let words = drawings.iter().flat_map(|(_, drawing)| &drawing.words).filter(|words| words.face == face);
        let mut characters = BTreeSet::new();
        characters.extend(words.flat_map(|words| words.text.chars()));
        for (_, figure) in drawings.iter().flat_map(|(_, drawing)| &drawing.figures) {
            let Figure::Sketch(sketch) = figure else { continue };
            characters
                .extend(sketch.labels.iter().filter(|label| label.face == face).flat_map(|label| label.text.chars()));
        }
        if !characters.is_empty() {
            document.resources.fonts.map.insert(font_id(face), PdfFont::new(face.subset(&characters)?));
        }
    }
    let logo = job.stationery.logo.as_ref().map(|logo| (logo, document.add_xobject(&jpeg_stream(logo))));

    let count = drawings.len();
    for ((width, height), drawing) in drawings {
        if !watch(0.5 * document.pages.len() as f32 / count as f32) {
            return Err(Error::Cancelled);
        }
        let mut ops = Vec::new();
        ops.extend(drawing.logo.zip(logo.as_ref()).map(|(area, (logo, id))| placed(logo, id.clone(), area, height)));
        for (area, figure) in &drawing.figures {
            match figure {
                Figure::Picture(picture) => {
                    ops.push(placed(picture, document.add_xobject(&jpeg_stream(picture)), *area, height))
                }
                Figure::Sketch(sketch) => super::sketching::operations(sketch, *area, height, &mut ops),
            }
        }
        operations(drawing, height, &mut ops);
        document.pages.push(PdfPage::new(Pt(width).into(), Pt(height).into(), ops));
    }

    // printpdf's own optimiser reads every page back; these pages need only compressing.
    let options = PdfSaveOptions { optimize: false, ..PdfSaveOptions::default() };
    let mut file = document.to_lopdf_document(&options, &mut Vec::new());
    drop(document);
    if !watch(0.8) {
        return Err(Error::Cancelled);
    }
    file.compress();
    let mut bytes = Vec::new();
    file.save_to(&mut bytes).map_err(|error| Error::Pdf(error.to_string()))?;
    Ok(bytes)
}

/// A hundredth of a point is finer than any printer, and much shorter to write.
pub(super) fn pt(length: f32) -> Pt {
    Pt((length * 100.0).round() / 100.0)
}

fn placed(picture: &Picture, id: XObjectId, area: Area, page_height: f32) -> Op {
    let transform = XObjectTransform {
        translate_x: Some(pt(area.x)),
        translate_y: Some(pt(page_height - area.y - area.height)),
        dpi: Some(72.0 * f32::from(picture.width) / area.width),
        ..XObjectTransform::default()
    };
    Op::UseXobject { id, transform }
}

fn operations(drawing: Drawing, page_height: f32, ops: &mut Vec<Op>) {
    let rectangle = |area: Area, mode: PaintMode| Op::DrawRectangle {
        rectangle: Rect {
            x: pt(area.x),
            y: pt(page_height - area.y - area.height),
            width: pt(area.width),
            height: pt(area.height),
            mode: Some(mode),
            winding_order: None,
        },
    };
    let grey = |level: f32| Op::SetFillColor { col: Color::Greyscale(Greyscale::new(level, None)) };

    ops.reserve(2 * drawing.words.len() + drawing.boxes.len() + 64);
    ops.push(grey(SHADE));
    ops.extend(drawing.shades.into_iter().map(|area| rectangle(area, PaintMode::Fill)));
    ops.extend([grey(0.0), Op::SetOutlineThickness { pt: Pt(RULE_THICKNESS) }]);
    ops.extend(drawing.boxes.into_iter().map(|area| rectangle(area, PaintMode::Stroke)));
    for stroke in drawing.strokes {
        let points =
            stroke.into_iter().map(|(x, y)| LinePoint { p: Point { x: pt(x), y: pt(page_height - y) }, bezier: false });
        ops.push(Op::DrawLine { line: Line { points: points.collect(), is_closed: false } });
    }

    ops.push(Op::StartTextSection);
    let mut font = None;
    for words in drawing.words {
        if font.replace((words.face, words.size)) != Some((words.face, words.size)) {
            ops.push(Op::SetFont { font: PdfFontHandle::External(font_id(words.face)), size: Pt(words.size) });
        }
        ops.push(Op::SetTextMatrix { matrix: TextMatrix::Translate(pt(words.x), pt(page_height - words.baseline)) });
        ops.push(Op::ShowText { items: vec![TextItem::Text(words.text)] });
    }
    ops.push(Op::EndTextSection);
}

pub(super) fn font_id(face: Face) -> FontId {
    FontId(format!("Sans{}", face as usize))
}

fn jpeg_stream(picture: &Picture) -> ExternalXObject {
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
    let dict: BTreeMap<String, DictItem> = dict.into_iter().map(|(key, item)| (key.to_owned(), item)).collect();
    ExternalXObject {
        stream: ExternalStream { dict, content: picture.jpeg.clone(), compress: false },
        width: Some(Px(picture.width.into())),
        height: Some(Px(picture.height.into())),
        dpi: None,
    }
}
