//! One page's drawing as printpdf's operations.

use printpdf::{
    Color, DictItem, Greyscale, Line, LineCapStyle, LinePoint, Op, PaintMode, Point, Polygon, PolygonRing, Pt, Rect,
    TextItem, TextRenderingMode, WindingOrder, XObjectId, XObjectTransform,
};

use super::drawing::{Area, Drawing, UNSEEN, Words, hundredths};
use super::embedding;
use crate::bands::Figure;
use crate::shaping::Shaped;

const RULE_THICKNESS: f32 = 0.5;
const SHADE: f32 = 0.92;

pub(super) fn logo_id() -> XObjectId {
    XObjectId("Logo".to_owned())
}

/// Gives a picture's id. `place` is among the figures of its page.
pub(super) fn picture_id(page: usize, place: usize) -> XObjectId {
    XObjectId(format!("Picture{page}-{place}"))
}

fn pt(hundredths: i32) -> Pt {
    Pt(hundredths as f32 / 100.0)
}

/// Turns places that are measured from the top of a page into those of a PDF, which are measured from its foot.
#[derive(Clone, Copy)]
pub(super) struct Page {
    pub height: f32,
}

impl Page {
    pub fn point(self, (x, y): (f32, f32)) -> Point {
        self.corner((hundredths(x), hundredths(y))).p
    }

    fn corner(self, (x, y): (i32, i32)) -> LinePoint {
        LinePoint { p: Point { x: pt(x), y: pt(hundredths(self.height) - y) }, bezier: false }
    }

    pub fn path(self, points: impl IntoIterator<Item = (f32, f32)>) -> Vec<LinePoint> {
        points.into_iter().map(|at| LinePoint { p: self.point(at), bezier: false }).collect()
    }

    pub fn rectangle(self, area: Area, mode: PaintMode) -> Rect {
        let Point { x, y } = self.point((area.x, area.y + area.height));
        let [width, height] = [area.width, area.height].map(hundredths).map(pt);
        Rect { x, y, width, height, mode: Some(mode), winding_order: None }
    }

    pub fn picture(self, id: XObjectId, area: Area) -> Op {
        let Rect { x, y, width, height, .. } = self.rectangle(area, PaintMode::Fill);
        let transform = XObjectTransform {
            translate_x: Some(x),
            translate_y: Some(y),
            scale_x: Some(width.0),
            scale_y: Some(height.0),
            no_auto_scale: true,
            ..XObjectTransform::default()
        };
        Op::UseXobject { id, transform }
    }
}

pub(super) fn polygon(rings: impl IntoIterator<Item = Vec<LinePoint>>, mode: PaintMode) -> Op {
    let rings = rings.into_iter().map(|points| PolygonRing { points }).collect();
    Op::DrawPolygon { polygon: Polygon { rings, mode, winding_order: WindingOrder::NonZero } }
}

pub(super) fn show(text: String) -> Op {
    Op::ShowText { items: vec![TextItem::Text(text)] }
}

/// Turns a page's drawing into operations. `number` is the page's place in the document.
pub(super) fn of(drawing: Drawing, number: usize, page: Page) -> Vec<Op> {
    let mut ops = Vec::with_capacity(2 * drawing.words.len() + drawing.shades.len() + 16);
    ops.extend(drawing.logo.map(|area| page.picture(logo_id(), area)));
    for (place, (area, figure)) in drawing.figures.iter().enumerate() {
        match figure {
            Figure::Picture(_) => ops.push(page.picture(picture_id(number, place), *area)),
            Figure::Sketch(sketch) => super::sketching::draw(sketch, picture_id(number, place), *area, page, &mut ops),
        }
    }
    let grey = |level: f32| Op::SetFillColor { col: Color::Greyscale(Greyscale::new(level, None)) };
    let shade = |area: Area| Op::DrawRectangle { rectangle: page.rectangle(area, PaintMode::Fill) };
    ops.push(grey(SHADE));
    ops.extend(drawing.shades.into_iter().map(shade));
    ops.extend([grey(0.0), Op::SetOutlineThickness { pt: Pt(RULE_THICKNESS) }]);
    let tick = |points| Op::DrawLine { line: Line { points: page.path(points), is_closed: false } };
    ops.extend(drawing.ticks.into_iter().map(tick));
    // Square ends fill the corners where two lines meet.
    ops.push(Op::SetLineCapStyle { cap: LineCapStyle::ProjectingSquare });
    ops.push(polygon(drawing.grid.lines().map(|ends| ends.map(|end| page.corner(end)).to_vec()), PaintMode::Stroke));
    write(drawing.words, page, &mut ops);
    for (words, shaped) in &drawing.outlined {
        ops.push(outlines(shaped, (words.x, words.baseline), words.size, page));
        ops.extend(text_of_outlines(words, shaped, page));
    }
    ops
}

/// Fills a word's outlines. `start` is the start of its baseline.
pub(super) fn outlines(shaped: &Shaped, start: (f32, f32), size: f32, page: Page) -> Op {
    let placed = |(x, y): &(f32, f32)| (start.0 + x * size, start.1 + y * size);
    polygon(shaped.contours.iter().map(|contour| page.path(contour.iter().map(placed))), PaintMode::Fill)
}

/// Lets a word of outlines be found and copied, by its `ActualText` (ISO 32000-1, 14.9.4).
fn text_of_outlines(words: &Words, shaped: &Shaped, page: Page) -> [Op; 11] {
    let data = "\u{feff}".encode_utf16().chain(words.text.encode_utf16()).flat_map(u16::to_be_bytes).collect();
    let map = [("ActualText".to_owned(), DictItem::String { data, literal: false })].into();
    let unseen_width: f32 = UNSEEN.chars().filter_map(|letter| words.face.advance(letter)).sum();
    [
        Op::SaveGraphicsState,
        Op::BeginMarkedContentWithProperties { tag: "Span".to_owned(), properties: DictItem::Dict { map } },
        Op::StartTextSection,
        embedding::choose(words.face, words.size),
        Op::SetTextRenderingMode { mode: TextRenderingMode::Invisible },
        Op::SetHorizontalScaling { percent: 100.0 * shaped.width / unseen_width },
        Op::SetTextCursor { pos: page.point((words.x, words.baseline)) },
        show(UNSEEN.to_owned()),
        Op::EndTextSection,
        Op::EndMarkedContent,
        Op::RestoreGraphicsState,
    ]
}

/// Each text is placed by a step from the last, since steps repeat and so pack far better than places. The next
/// line of a cell needs no step at all.
fn write(all: Vec<Words>, page: Page, ops: &mut Vec<Op>) {
    ops.push(Op::StartTextSection);
    let mut font = None;
    let mut leading = 0;
    let (mut x, mut y) = (0, hundredths(page.height));
    for words in all {
        if font.replace((words.face, words.size)) != Some((words.face, words.size)) {
            ops.push(embedding::choose(words.face, words.size));
        }
        let across = hundredths(words.x) - x;
        let down = hundredths(words.baseline) - y;
        x += across;
        y += down;
        if across != 0 || down <= 0 {
            ops.extend([Op::SetTextCursor { pos: Point { x: pt(across), y: pt(-down) } }, show(words.text)]);
            continue;
        }
        if std::mem::replace(&mut leading, down) != down {
            ops.push(Op::SetLineHeight { lh: pt(down) });
        }
        ops.push(Op::MoveToNextLineShowText { text: words.text });
    }
    ops.push(Op::EndTextSection);
}
