//! Finished drawings become a PDF file.

use pdf_writer::{Content, Finish, Name, Rect, Ref, TextStr};

use super::drawing::{Area, Drawing};
use super::embedding::{self, Letters};
use super::objects::Objects;
use crate::bands::Figure;
use crate::{Error, Job, Watch};

const RULE_THICKNESS: f32 = 0.5;
const SHADE: f32 = 0.92;

/// Each drawing comes with its page's width and height.
pub(super) fn encode(job: Job<'_>, drawings: Vec<((f32, f32), Drawing)>, watch: Watch<'_>) -> Result<Vec<u8>, Error> {
    let (mut file, mut letters, mut pages) = (Objects::new(), Letters::default(), Vec::new());
    let [catalog, about, tree, fonts] = [(); 4].map(|()| file.reserve());
    let logo = job.stationery.logo.as_ref().map(|logo| file.picture(logo));
    let count = drawings.len();
    for ((width, height), drawing) in drawings {
        if !watch(pages.len() as f32 / count as f32) {
            return Err(Error::Cancelled);
        }
        let mut content = Content::new();
        let mut pictures =
            Vec::from_iter(drawing.logo.zip(logo).map(|(area, id)| place(&mut content, id, area, height)));
        for (area, figure) in &drawing.figures {
            match figure {
                Figure::Picture(picture) => pictures.push(place(&mut content, file.picture(picture), *area, height)),
                Figure::Sketch(sketch) => super::sketching::draw(&mut content, &mut letters, sketch, *area, height),
            }
        }
        draw(&mut content, &mut letters, drawing, height);
        let (content, id) = (file.stream(&content.finish())?, file.reserve());
        let mut page = file.pdf.page(id);
        page.parent(tree).media_box(Rect::new(0.0, 0.0, width, height)).contents(content);
        let mut resources = page.resources();
        resources.pair(Name(b"Font"), fonts);
        resources.x_objects().pairs(pictures.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
        resources.finish();
        pages.push(id);
    }
    let embedded = letters.embed(&mut file)?;
    file.pdf.indirect(fonts).dict().pairs(embedded);
    file.pdf.pages(tree).count(pages.len() as i32).kids(pages);
    file.pdf.document_info(about).title(TextStr(&job.form.title)).producer(TextStr("Watchdesk"));
    file.pdf.catalog(catalog).pages(tree);
    Ok(file.pdf.finish())
}

/// A hundredth of a point is finer than any printer, and much shorter to write.
pub(super) fn pt(length: f32) -> f32 {
    (length * 100.0).round() / 100.0
}

/// Gives the name that the page knows the picture by.
fn place(page: &mut Content, picture: Ref, area: Area, page_height: f32) -> (String, Ref) {
    let name = format!("P{}", picture.get());
    let frame = [area.width, 0.0, 0.0, area.height, area.x, page_height - area.y - area.height];
    page.save_state().transform(frame.map(pt)).x_object(Name(name.as_bytes())).restore_state();
    (name, picture)
}

pub(super) fn trace(page: &mut Content, points: impl IntoIterator<Item = (f32, f32)>) {
    for (place, (x, y)) in points.into_iter().enumerate() {
        if place == 0 {
            page.move_to(pt(x), pt(y))
        } else {
            page.line_to(pt(x), pt(y))
        };
    }
}

fn draw(page: &mut Content, letters: &mut Letters, drawing: Drawing, page_height: f32) {
    let outline = |page: &mut Content, Area { x, y, width, height }: Area| {
        page.rect(pt(x), pt(page_height - y - height), pt(width), pt(height));
    };
    page.set_fill_gray(SHADE);
    for area in drawing.shades {
        outline(page, area);
        page.fill_nonzero();
    }
    page.set_fill_gray(0.0).set_line_width(RULE_THICKNESS);
    for area in drawing.boxes {
        outline(page, area);
        page.stroke();
    }
    for stroke in drawing.strokes {
        trace(page, stroke.into_iter().map(|(x, y)| (x, page_height - y)));
        page.stroke();
    }
    page.begin_text();
    let (mut font, mut from) = (None, (0.0, 0.0));
    for words in drawing.words {
        if font.replace((words.face, words.size)) != Some((words.face, words.size)) {
            embedding::choose(page, words.face, words.size);
        }
        // Steps repeat from line to line, so they pack far better than places.
        let at = (pt(words.x), pt(page_height - words.baseline));
        page.next_line(pt(at.0 - from.0), pt(at.1 - from.1));
        from = at;
        letters.show(page, words.face, &words.text);
    }
    page.end_text();
}
