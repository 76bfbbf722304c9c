//! The parts of a `.pptx` file (ECMA-376, part 1, section 13).

use super::shapes::Slide;
use crate::office_package::{Package, relationships};

const NAMESPACES: &str = r#"xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"
xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"
xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main""#;
const GROUP: &str = r#"<p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>"#;
const MASTER: &str = "slideMasters/slideMaster1.xml";
const LAYOUT: &str = "slideLayouts/slideLayout1.xml";
const THEME: &str = "theme/theme1.xml";
/// The least id that a slide may have.
const FIRST_SLIDE_ID: usize = 256;

fn parts(slides: usize) -> Vec<(String, &'static str)> {
    let fixed = [
        ("ppt/presentation.xml".to_owned(), "officedocument.presentationml.presentation.main"),
        (format!("ppt/{MASTER}"), "officedocument.presentationml.slideMaster"),
        (format!("ppt/{LAYOUT}"), "officedocument.presentationml.slideLayout"),
        (format!("ppt/{THEME}"), "officedocument.theme"),
    ];
    let slides =
        (1..=slides).map(|number| (format!("ppt/slides/slide{number}.xml"), "officedocument.presentationml.slide"));
    fixed.into_iter().chain(slides).collect()
}

/// The slides are 960 by 540 points. Its relationships are the master, the theme and then the slides.
fn presentation(slides: usize) -> String {
    let ids = (0..slides).map(|place| format!(r#"<p:sldId id="{}" r:id="rId{}"/>"#, FIRST_SLIDE_ID + place, place + 3));
    format!(
        r#"<p:presentation {NAMESPACES}><p:sldMasterIdLst><p:sldMasterId id="2147483648" r:id="rId1"/></p:sldMasterIdLst>
<p:sldIdLst>{}</p:sldIdLst><p:sldSz cx="12192000" cy="6858000"/><p:notesSz cx="6858000" cy="9144000"/></p:presentation>"#,
        ids.collect::<String>()
    )
}

pub(super) fn write(title: &str, footer: &str, slides: &[Slide]) -> std::io::Result<Vec<u8>> {
    let mut package = Package::new(title, &parts(slides.len()))?;
    let of_slides = (1..=slides.len()).map(|number| ("slide", format!("slides/slide{number}.xml")));
    let of_presentation =
        [("slideMaster", MASTER.to_owned()), ("theme", THEME.to_owned())].into_iter().chain(of_slides);
    let layout = || ("slideLayout", format!("../{LAYOUT}"));
    for (name, xml) in [
        ("ppt/presentation.xml", presentation(slides.len())),
        ("ppt/_rels/presentation.xml.rels", relationships(of_presentation)),
        (&format!("ppt/{MASTER}"), include_str!("master.xml").to_owned()),
        ("ppt/slideMasters/_rels/slideMaster1.xml.rels", relationships([layout(), ("theme", format!("../{THEME}"))])),
        (&format!("ppt/{LAYOUT}"), include_str!("layout.xml").to_owned()),
        ("ppt/slideLayouts/_rels/slideLayout1.xml.rels", relationships([("slideMaster", format!("../{MASTER}"))])),
        (&format!("ppt/{THEME}"), include_str!("theme.xml").to_owned()),
    ] {
        package.add_xml(name, &xml)?;
    }
    for (number, slide) in (1..).zip(slides) {
        let shapes = slide.xml(&format!("{number}   {footer}"));
        let xml = format!("<p:sld {NAMESPACES}><p:cSld><p:spTree>{GROUP}{shapes}</p:spTree></p:cSld></p:sld>");
        package.add_xml(&format!("ppt/slides/slide{number}.xml"), &xml)?;
        let mut related = vec![layout()];
        for (place, image) in (1..).zip(&slide.images) {
            let name = format!("media/slide{number}-{place}.{}", image.ending);
            package.add(&format!("ppt/{name}"), &image.bytes)?;
            related.push(("image", format!("../{name}")));
        }
        package.add_xml(&format!("ppt/slides/_rels/slide{number}.xml.rels"), &relationships(related))?;
    }
    package.finish()
}
