//! A filled form as a Word file (ECMA-376, part 1, section 17), for an office to edit before it signs.

mod body;

use self::body::{Body, run, twips};
use crate::bands::{MARGIN, bands};
use crate::office_package::{Package, relationships};
use crate::{Error, Job, Style};

const NAMESPACES: &str = r#"xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"
xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"
xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"
xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"
xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture""#;
/// The document's first relationships, in this order. Its pictures follow.
const PARTS: [(&str, &str); 4] = [
    ("styles", "officedocument.wordprocessingml.styles"),
    ("header", "officedocument.wordprocessingml.header"),
    ("footer", "officedocument.wordprocessingml.footer"),
    ("settings", "officedocument.wordprocessingml.settings"),
];
const STYLES: &str = r#"<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>
<w:sz w:val="20"/></w:rPr></w:rPrDefault></w:docDefaults>"#;
/// Without it, Word opens the file in its compatibility mode.
const SETTINGS: &str = r#"<w:compat><w:compatSetting w:name="compatibilityMode"
w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>"#;
const SMALL_PRINT: f32 = 7.5;

fn footer(code: &str, width: f32) -> String {
    let [code, page, of, figure] = [code, "Page ", " of ", "1"].map(|text| run(text, Style::Plain, SMALL_PRINT));
    format!(
        r#"<w:p><w:pPr><w:tabs><w:tab w:val="right" w:pos="{}"/></w:tabs></w:pPr>{code}<w:r><w:tab/></w:r>{page}
<w:fldSimple w:instr="PAGE">{figure}</w:fldSimple>{of}<w:fldSimple w:instr="NUMPAGES">{figure}</w:fldSimple></w:p>"#,
        twips(width)
    )
}

fn section(job: Job<'_>) -> String {
    let (width, height) = job.stationery.paper.size(job.form.landscape);
    let [width, height, margin, foot, edge] = [width, height, MARGIN, MARGIN + 14.0, MARGIN - 14.0].map(twips);
    let turn = if job.form.landscape { "landscape" } else { "portrait" };
    format!(
        r#"<w:sectPr><w:headerReference w:type="default" r:id="rId2"/><w:footerReference w:type="default" r:id="rId3"/>
<w:pgSz w:w="{width}" w:h="{height}" w:orient="{turn}"/><w:pgMar w:top="{margin}" w:right="{margin}" w:bottom="{foot}"
w:left="{margin}" w:header="{edge}" w:footer="{margin}" w:gutter="0"/></w:sectPr>"#
    )
}

fn write(job: Job<'_>, body: &Body<'_>) -> std::io::Result<Vec<u8>> {
    let main = ("word/document.xml".to_owned(), "officedocument.wordprocessingml.document.main");
    let parts: Vec<_> =
        [main].into_iter().chain(PARTS.map(|(name, kind)| (format!("word/{name}.xml"), kind))).collect();
    let mut package = Package::new(&job.form.title, &parts)?;
    let marks = run(&job.stationery.marks.join("  ·  "), Style::Bold, 9.0);
    let contents = [
        ("document", format!("<w:body>{}{}</w:body>", body.xml, section(job))),
        ("styles", STYLES.to_owned()),
        ("hdr", format!(r#"<w:p><w:pPr><w:jc w:val="right"/></w:pPr>{marks}</w:p>"#)),
        ("ftr", footer(&job.form.code, body.width)),
        ("settings", SETTINGS.to_owned()),
    ];
    for ((name, _), (root, xml)) in parts.iter().zip(contents) {
        package.add_xml(name, &format!("<w:{root} {NAMESPACES}>{xml}</w:{root}>"))?;
    }
    let mut related = PARTS.map(|(name, _)| (name, format!("{name}.xml"))).to_vec();
    for (number, image) in (1..).zip(&body.images) {
        let name = format!("media/image{number}.{}", image.ending);
        package.add(&format!("word/{name}"), &image.bytes)?;
        related.push(("image", name));
    }
    package.add_xml("word/_rels/document.xml.rels", &relationships(related))?;
    package.finish()
}

/// Writes a Word file (`.docx`). Each copy of the form begins a page.
pub fn word_document(job: Job<'_>) -> Result<Vec<u8>, Error> {
    let mut body = Body::new(job, job.stationery.paper.size(job.form.landscape).0 - 2.0 * MARGIN);
    for copy in 0..job.copies.len().max(1) {
        body.add_copy(&bands(job, job.copies.get(copy), true))?;
    }
    write(job, &body).map_err(|error| Error::Pdf(error.to_string()))
}
