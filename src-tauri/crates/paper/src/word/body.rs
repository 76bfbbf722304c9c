//! Bands as Word's paragraphs and tables. A band of plain text is a paragraph, and any other is a row of a table.

use std::collections::BTreeSet;

use crate::bands::{Band, Cell, Figure, LOGO_SIZE, Role};
use crate::form::Align;
use crate::office_package::{Image, SCHEMAS, emu, escaped};
use crate::{Error, Job, Picture, Style, pdf, picture_of_pdf};

const SIDE_PADDING: f32 = 3.0;
const PIXELS_TO_A_POINT: f32 = 3.0;
/// A blank form's table has so many empty rows, where on paper it fills the page.
const EMPTY_ROWS: usize = 8;

/// Gives a length in points in twentieths of a point.
pub(super) fn twips(points: f32) -> i32 {
    (points * 20.0).round() as i32
}

pub(super) fn run(text: &str, style: Style, size: f32) -> String {
    let style = match style {
        Style::Plain => "",
        Style::Bold => "<w:b/>",
        Style::Italic => "<w:i/>",
        Style::Struck => "<w:strike/>",
    };
    let lines = text.split('\n').map(|line| format!(r#"<w:t xml:space="preserve">{}</w:t>"#, escaped(line)));
    let lines = lines.collect::<Vec<_>>().join("<w:br/>");
    format!(r#"<w:r><w:rPr>{style}<w:sz w:val="{}"/></w:rPr>{lines}</w:r>"#, (size * 2.0).round())
}

/// A paragraph of next to no height, but for the space before it. `keeps` holds its other properties.
fn spacer(height: f32, keeps: &str) -> String {
    format!(
        r#"<w:p><w:pPr>{keeps}<w:spacing w:before="{}" w:line="20" w:lineRule="exact"/></w:pPr></w:p>"#,
        twips(height)
    )
}

fn keep(with_next: bool) -> &'static str {
    if with_next { "<w:keepNext/>" } else { "" }
}

fn is_paragraph(band: &Band) -> bool {
    matches!(&band.cells[..], [cell] if cell.edges == Default::default() && cell.figure.is_none())
}

/// `layout` holds the properties that come before the alignment, and `first` what comes before the text.
fn paragraph(cell: &Cell, layout: &str, first: &str) -> String {
    let align = match cell.align {
        Align::Left => "left",
        Align::Center => "center",
        Align::Right => "right",
    };
    let tick = cell.tick.map(|is_ticked| run(if is_ticked { "☒ " } else { "☐ " }, Style::Plain, cell.size));
    let runs: String =
        tick.into_iter().chain(cell.text.0.iter().map(|span| run(&span.text, span.style, cell.size))).collect();
    let size = (cell.size * 2.0).round();
    format!(
        r#"<w:p><w:pPr>{layout}<w:jc w:val="{align}"/><w:rPr><w:sz w:val="{size}"/></w:rPr></w:pPr>{first}{runs}</w:p>"#
    )
}

fn fitted(picture: &Picture, (width, height): (f32, f32)) -> (Image, (f32, f32)) {
    (Image { bytes: picture.jpeg.clone(), ending: "jpeg" }, picture.size_within(width, height))
}

pub(super) struct Body<'a> {
    job: Job<'a>,
    /// Between the margins, in points.
    pub width: f32,
    pub xml: String,
    pub images: Vec<Image>,
}

impl<'a> Body<'a> {
    pub fn new(job: Job<'a>, width: f32) -> Self {
        Self { job, width, xml: String::new(), images: Vec::new() }
    }

    pub fn add_copy(&mut self, bands: &[Band]) -> Result<(), Error> {
        if !self.xml.is_empty() {
            self.xml += &spacer(0.0, "<w:pageBreakBefore/>");
        }
        let logo = self
            .job
            .stationery
            .logo
            .as_ref()
            .filter(|_| bands.first().is_some_and(|band| band.role == Role::Letterhead));
        let mut logo = logo.map(|logo| self.drawing(fitted(logo, (LOGO_SIZE, LOGO_SIZE)), true));
        let is_one_table =
            |above: &Band, band: &Band| !is_paragraph(above) && !is_paragraph(band) && band.space_before == 0.0;
        let mut is_kept = false;
        for group in bands.chunk_by(is_one_table) {
            match group {
                [band] if is_paragraph(band) => self.add_paragraph(band, &logo.take().unwrap_or_default()),
                _ => {
                    // Word joins tables that have no paragraph between them.
                    self.xml += &spacer(group[0].space_before, keep(is_kept));
                    self.add_table(group)?;
                }
            }
            is_kept = group.last().is_some_and(|band| band.keep_with_next);
        }
        self.xml += &spacer(0.0, "");
        Ok(())
    }

    fn add_paragraph(&mut self, band: &Band, first: &str) {
        let cell = &band.cells[0];
        let [left, right] = [cell.left, 1.0 - cell.right].map(|share| twips(share * self.width + SIDE_PADDING));
        let layout = format!(
            r#"{}<w:spacing w:before="{}" w:after="30"/><w:ind w:left="{left}" w:right="{right}"/>"#,
            keep(band.keep_with_next),
            twips(band.space_before)
        );
        self.xml += &paragraph(cell, &layout, first);
    }

    /// Its grid has a line wherever a cell of any row begins or ends.
    fn add_table(&mut self, bands: &[Band]) -> Result<(), Error> {
        let ends = bands.iter().flat_map(|band| &band.cells).flat_map(|cell| [cell.left, cell.right]);
        let grid: BTreeSet<i32> = ends.chain([0.0, 1.0]).map(|share| twips(share * self.width)).collect();
        let widths =
            grid.iter().zip(grid.iter().skip(1)).map(|(left, right)| format!(r#"<w:gridCol w:w="{}"/>"#, right - left));
        let padding = format!(r#"w:w="{}" w:type="dxa""#, twips(SIDE_PADDING));
        self.xml += &format!(
            r#"<w:tbl><w:tblPr><w:tblW w:w="{}" w:type="dxa"/><w:tblLayout w:type="fixed"/><w:tblCellMar><w:left {padding}/>
<w:right {padding}/></w:tblCellMar></w:tblPr><w:tblGrid>{}</w:tblGrid>"#,
            twips(self.width),
            widths.collect::<String>()
        );
        for band in bands {
            let row = self.row(band, &grid)?;
            self.xml += &row.repeat(if band.role == Role::Filler { EMPTY_ROWS } else { 1 });
        }
        self.xml += "</w:tbl>";
        Ok(())
    }

    fn row(&mut self, band: &Band, grid: &BTreeSet<i32>) -> Result<String, Error> {
        let whole = if band.is_whole { "<w:cantSplit/>" } else { "" };
        let header = if band.role == Role::TableHeader { "<w:tblHeader/>" } else { "" };
        let mut xml =
            format!(r#"<w:tr><w:trPr>{whole}<w:trHeight w:val="{}"/>{header}</w:trPr>"#, twips(band.min_height));
        let mut reached = 0.0;
        let last = Cell { left: 1.0, right: 1.0, ..Cell::default() };
        for cell in band.cells.iter().chain([&last]) {
            let gap = Cell { left: reached, right: cell.left, size: 1.0, ..Cell::default() };
            xml += &(self.cell(&gap, band, grid)? + &self.cell(cell, band, grid)?);
            reached = cell.right;
        }
        Ok(xml + "</w:tr>")
    }

    /// Gives nothing for a cell of no width.
    fn cell(&mut self, cell: &Cell, band: &Band, grid: &BTreeSet<i32>) -> Result<String, Error> {
        let [left, right] = [cell.left, cell.right].map(|share| twips(share * self.width));
        if right <= left {
            return Ok(String::new());
        }
        let edges = [
            ("top", cell.edges.top),
            ("left", cell.edges.sides),
            ("bottom", cell.edges.bottom),
            ("right", cell.edges.sides),
        ];
        let edges = edges.iter().filter(|(_, is_drawn)| *is_drawn);
        let edges: String =
            edges.map(|(side, _)| format!(r#"<w:{side} w:val="single" w:sz="4" w:color="000000"/>"#)).collect();
        let shade = if cell.is_heading || cell.is_marked { r#"<w:shd w:val="clear" w:fill="EBEBEB"/>"# } else { "" };
        let level = if cell.is_heading { "center" } else { "top" };
        let room = (cell.right - cell.left) * self.width - 2.0 * SIDE_PADDING;
        let figure = match &cell.figure {
            Some(Figure::Picture(picture)) => Some(fitted(picture, (room, band.picture_height))),
            Some(Figure::Sketch(sketch)) => {
                let (width, height) = ((cell.right - cell.left) * self.width, band.min_height);
                let page = pdf::of_sketch(self.job, sketch.clone(), width, height)?;
                let bytes = picture_of_pdf(&page, 1, (width * PIXELS_TO_A_POINT) as u16)?;
                Some((Image { bytes, ending: "png" }, (room, height * room / width)))
            }
            None => None,
        };
        let layout = format!(r#"{}<w:spacing w:before="30" w:after="30"/>"#, keep(band.keep_with_next));
        let figure = figure.map(|figure| {
            format!(r#"<w:p><w:pPr>{layout}<w:jc w:val="center"/></w:pPr>{}</w:p>"#, self.drawing(figure, false))
        });
        let text = (figure.is_none() || !cell.text.is_empty()).then(|| paragraph(cell, &layout, ""));
        Ok(format!(
            r#"<w:tc><w:tcPr><w:tcW w:w="{}" w:type="dxa"/><w:gridSpan w:val="{}"/><w:tcBorders>{edges}</w:tcBorders>{shade}
<w:vAlign w:val="{level}"/></w:tcPr>{}</w:tc>"#,
            right - left,
            grid.range(left..right).count(),
            figure.into_iter().chain(text).collect::<String>()
        ))
    }

    /// Gives a picture's run. It stands in the line, or else in the page's top left corner.
    fn drawing(&mut self, (image, (width, height)): (Image, (f32, f32)), is_in_corner: bool) -> String {
        self.images.push(image);
        let id = super::PARTS.len() + self.images.len();
        let size = format!(r#"cx="{}" cy="{}""#, emu(width), emu(height));
        let named = format!(r#"id="{id}" name="Picture {id}""#);
        let graphic = format!(
            r#"<wp:docPr {named}/><a:graphic><a:graphicData uri="{SCHEMAS}/drawingml/2006/picture"><pic:pic>
<pic:nvPicPr><pic:cNvPr {named}/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="rId{id}"/><a:stretch><a:fillRect/>
</a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/>
</a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic>"#
        );
        let placed = if is_in_corner {
            format!(
                r#"<wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="1" behindDoc="0" locked="0"
layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/><wp:positionH relativeFrom="margin"><wp:align>left</wp:align></wp:positionH>
<wp:positionV relativeFrom="margin"><wp:align>top</wp:align></wp:positionV><wp:extent {size}/><wp:wrapNone/>{graphic}</wp:anchor>"#
            )
        } else {
            format!(r#"<wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>{graphic}</wp:inline>"#)
        };
        format!("<w:r><w:drawing>{placed}</w:drawing></w:r>")
    }
}
