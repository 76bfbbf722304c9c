//! What stands on one slide, as PresentationML (ECMA-376, part 1, sections 19 and 21). Lengths are points.

use crate::form::Align;
use crate::office_package::{Image, emu, escaped};
use crate::{Style, Text};

/// The space after a paragraph, in ems.
pub(super) const SPACING: f32 = 0.4;
const FOOTER: Frame = Frame { x: 40.0, y: 508.0, width: 880.0, height: 20.0 };
const NO_INSETS: &str = r#"wrap="square" lIns="0" tIns="0" rIns="0" bIns="0""#;
const RECTANGLE: &str = r#"<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>"#;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

#[derive(Default)]
pub(super) struct Slide {
    shapes: Vec<String>,
    /// The first is `rId2` among the slide's relationships, after its layout.
    pub images: Vec<Image>,
}

impl Frame {
    fn xml(self) -> String {
        let [x, y, width, height] = [self.x, self.y, self.width, self.height].map(emu);
        format!(r#"<a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/>"#)
    }
}

/// `layout` is what goes inside the paragraph's properties.
fn paragraph(text: &Text, size: f32, align: Align, layout: &str) -> String {
    let size = (size * 100.0) as u32;
    let runs = text.0.iter().map(|span| {
        let style = match span.style {
            Style::Plain => "",
            Style::Bold => r#" b="1""#,
            Style::Italic => r#" i="1""#,
            Style::Struck => r#" strike="sngStrike""#,
        };
        let properties = format!(r#"<a:rPr lang="en-US" sz="{size}"{style}/>"#);
        let run = |line: &str| format!("<a:r>{properties}<a:t>{}</a:t></a:r>", escaped(line));
        span.text.split('\n').map(run).collect::<Vec<_>>().join(&format!("<a:br>{properties}</a:br>"))
    });
    let align = match align {
        Align::Left => "l",
        Align::Center => "ctr",
        Align::Right => "r",
    };
    let runs: String = runs.collect();
    format!(r#"<a:p><a:pPr algn="{align}">{layout}</a:pPr>{runs}<a:endParaRPr lang="en-US" sz="{size}"/></a:p>"#)
}

fn text_box(id: usize, frame: Frame, paragraphs: &[Text], size: f32) -> String {
    let spacing = format!(r#"<a:spcAft><a:spcPts val="{}"/></a:spcAft>"#, (size * SPACING * 100.0) as u32);
    let body: String = paragraphs.iter().map(|text| paragraph(text, size, Align::Left, &spacing)).collect();
    let frame = frame.xml();
    format!(
        r#"<p:sp><p:nvSpPr><p:cNvPr id="{id}" name="Text {id}"/><p:cNvSpPr txBox="1"/><p:nvPr/></p:nvSpPr>
<p:spPr><a:xfrm>{frame}</a:xfrm>{RECTANGLE}</p:spPr><p:txBody><a:bodyPr {NO_INSETS}/>{body}</p:txBody></p:sp>"#
    )
}

fn cell(text: &Text, size: f32, align: Align, span: &str, is_shaded: bool) -> String {
    let shade = if is_shaded { r#"<a:solidFill><a:schemeClr val="bg2"/></a:solidFill>"# } else { "<a:noFill/>" };
    let unruled: String = ["L", "R", "T"].map(|side| format!(r#"<a:ln{side} w="0"><a:noFill/></a:ln{side}>"#)).concat();
    format!(
        r#"<a:tc{span}><a:txBody><a:bodyPr/>{}</a:txBody><a:tcPr marL="50800" marR="50800" marT="50800" marB="50800">
{unruled}<a:lnB w="6350"><a:solidFill><a:srgbClr val="B8BEC9"/></a:solidFill></a:lnB>{shade}</a:tcPr></a:tc>"#,
        paragraph(text, size, align, "")
    )
}

impl Slide {
    /// The group of all shapes has the id 1.
    fn next_id(&self) -> usize {
        self.shapes.len() + 2
    }

    /// With no frame, the title stands where the layout has it.
    fn with_title(title: &str, frame: Option<Frame>, size: f32) -> Self {
        let frame = frame.map(|frame| format!("<a:xfrm>{}</a:xfrm>", frame.xml())).unwrap_or_default();
        let title = format!(
            r#"<p:sp><p:nvSpPr><p:cNvPr id="2" name="Title"/><p:cNvSpPr/><p:nvPr><p:ph type="title"/></p:nvPr></p:nvSpPr>
<p:spPr>{frame}</p:spPr><p:txBody><a:bodyPr/>{}</p:txBody></p:sp>"#,
            paragraph(&title.into(), size, Align::Left, "")
        );
        Self { shapes: vec![title], images: Vec::new() }
    }

    pub fn titled(title: &str) -> Self {
        Self::with_title(title, None, 28.0)
    }

    pub fn first(title: &str, letterhead: &[String], lines: &[Text]) -> Self {
        let mut slide = Self::with_title(title, Some(Frame { y: 170.0, height: 90.0, ..FOOTER }), 44.0);
        let letterhead: Vec<Text> = letterhead.iter().map(Text::from).collect();
        slide.write(Frame { y: 40.0, height: 120.0, ..FOOTER }, &letterhead, 16.0);
        slide.write(Frame { y: 280.0, height: 210.0, ..FOOTER }, lines, 22.0);
        slide
    }

    pub fn write(&mut self, frame: Frame, paragraphs: &[Text], size: f32) {
        if !paragraphs.is_empty() {
            self.shapes.push(text_box(self.next_id(), frame, paragraphs, size));
        }
    }

    /// `description` is for those who cannot see it.
    pub fn show(&mut self, frame: Frame, image: Image, description: &str) {
        self.images.push(image);
        let id = self.next_id();
        let relationship = self.images.len() + 1;
        self.shapes.push(format!(
            r#"<p:pic><p:nvPicPr><p:cNvPr id="{id}" name="Picture {id}" descr="{}"/><p:cNvPicPr/><p:nvPr/></p:nvPicPr>
<p:blipFill><a:blip r:embed="rId{relationship}"/><a:stretch><a:fillRect/></a:stretch></p:blipFill>
<p:spPr><a:xfrm>{}</a:xfrm>{RECTANGLE}</p:spPr></p:pic>"#,
            escaped(description),
            frame.xml()
        ));
    }

    /// Each row comes with its height. The first is the header, and a row of one cell runs across the table.
    pub fn tabulate(&mut self, frame: Frame, columns: &[(f32, Align)], rows: &[(Vec<Text>, f32)], size: f32) {
        let grid: String = columns.iter().map(|(width, _)| format!(r#"<a:gridCol w="{}"/>"#, emu(*width))).collect();
        let row = |(place, (cells, height)): (usize, &(Vec<Text>, f32))| {
            let cells: String = match cells.as_slice() {
                [across] if columns.len() > 1 => {
                    let first = cell(across, size, Align::Left, &format!(r#" gridSpan="{}""#, columns.len()), true);
                    first + &cell(&Text::default(), size, Align::Left, r#" hMerge="1""#, true).repeat(columns.len() - 1)
                }
                _ => cells
                    .iter()
                    .zip(columns)
                    .map(|(text, (_, align))| cell(text, size, *align, "", place == 0))
                    .collect(),
            };
            format!(r#"<a:tr h="{}">{cells}</a:tr>"#, emu(*height))
        };
        let id = self.next_id();
        self.shapes.push(format!(
            r#"<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="{id}" name="Table {id}"/><p:cNvGraphicFramePr/><p:nvPr/>
</p:nvGraphicFramePr><p:xfrm>{}</p:xfrm><a:graphic>
<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/table">
<a:tbl><a:tblPr firstRow="1"/><a:tblGrid>{grid}</a:tblGrid>{}</a:tbl></a:graphicData></a:graphic></p:graphicFrame>"#,
            Frame { height: rows.iter().map(|(_, height)| height).sum(), ..frame }.xml(),
            rows.iter().enumerate().map(row).collect::<String>()
        ));
    }

    /// Gives all of its shapes, with the footer last.
    pub fn xml(&self, footer: &str) -> String {
        self.shapes.concat() + &text_box(self.next_id(), FOOTER, &[footer.into()], 11.0)
    }
}
