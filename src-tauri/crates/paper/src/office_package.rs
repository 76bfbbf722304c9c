//! What Word and PowerPoint files share: a ZIP of XML parts (ECMA-376, part 2). The crates that write these files bring
//! much else, or take no JPEG, so the few parts that are needed are written here.

use std::io::{Cursor, Result, Write};

use quick_xml::escape::escape;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub(crate) const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const EMU_TO_A_POINT: f32 = 12_700.0;

pub(crate) struct Image {
    pub bytes: Vec<u8>,
    pub ending: &'static str,
}

/// Gives a length in points in the unit of drawings.
pub(crate) fn emu(points: f32) -> i64 {
    (points * EMU_TO_A_POINT) as i64
}

pub(crate) fn escaped(text: &str) -> String {
    escape(text.replace(char::is_control, " ")).into_owned()
}

/// Writes a list of relationships, each a type and a target. Their ids run from `rId1`.
pub(crate) fn relationships(all: impl IntoIterator<Item = (&'static str, String)>) -> String {
    let each = (1..).zip(all).map(|(id, (kind, target))| {
        let family = if kind.contains('/') { "package" } else { "officeDocument" };
        format!(r#"<Relationship Id="rId{id}" Type="{SCHEMAS}/{family}/2006/relationships/{kind}" Target="{target}"/>"#)
    });
    format!(
        r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{}</Relationships>"#,
        each.collect::<String>()
    )
}

pub(crate) struct Package(ZipWriter<Cursor<Vec<u8>>>);

impl Package {
    /// Begins a file with the name and the type of each of its XML parts. The first is its main part.
    pub fn new(title: &str, parts: &[(String, &str)]) -> Result<Self> {
        let properties = ("docProps/core.xml".to_owned(), "package.core-properties");
        let types = parts.iter().chain([&properties]).map(|(part, kind)| {
            format!(r#"<Override PartName="/{part}" ContentType="application/vnd.openxmlformats-{kind}+xml"/>"#)
        });
        let types = format!(
            r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="png" ContentType="image/png"/><Default Extension="jpeg" ContentType="image/jpeg"/>{}</Types>"#,
            types.collect::<String>()
        );
        let about = format!(
            r#"<cp:coreProperties xmlns:cp="{SCHEMAS}/package/2006/metadata/core-properties"
xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{}</dc:title></cp:coreProperties>"#,
            escaped(title)
        );
        let related = [("officeDocument", parts[0].0.clone()), ("metadata/core-properties", properties.0.clone())];
        let mut package = Self(ZipWriter::new(Cursor::new(Vec::new())));
        package.add_xml("[Content_Types].xml", &types)?;
        package.add_xml("_rels/.rels", &relationships(related))?;
        package.add_xml(&properties.0, &about)?;
        Ok(package)
    }

    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        self.0.start_file(name, SimpleFileOptions::default())?;
        self.0.write_all(bytes)
    }

    pub fn add_xml(&mut self, name: &str, xml: &str) -> Result<()> {
        self.add(name, [DECLARATION, xml].concat().as_bytes())
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        Ok(self.0.finish()?.into_inner())
    }
}
