//! Reads GeoJSON, KML, KMZ and shapefiles. Each error completes the sentence "The file …".

mod geo_json;
mod kml;
mod shape_file;

use std::io::{Cursor, Read};
use std::path::Path;

use watchdesk_paper::sheet;

use super::projection::Projection;
use super::shapes::{Feature, Shape};

const LARGEST_UNPACKED: u64 = 300 << 20;
const MOST_ZIP_ENTRIES: usize = 1_000;
const MOST_POINTS_IN_A_LAYER: usize = 500_000;
const NO_MAP: &str = "is neither GeoJSON, KML nor a zipped shapefile";
const SHAPEFILE_START: [u8; 4] = [0, 0, 0x27, 0x0A];

/// The features of one file, in its own coordinates.
pub(crate) struct MapFile {
    /// Its name within a ZIP file. Otherwise empty.
    pub name: String,
    pub features: Vec<Feature>,
    /// With `None`, the file does not say.
    pub projection: Result<Option<Projection>, String>,
}

/// Says whether a file is one of these, and not a spreadsheet.
pub(crate) fn is_one(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4_096)]).replace(['\0', '\u{feff}', '\u{fffd}'], "");
    let is_workbook = || entries(bytes).iter().any(|name| name == "[content_types].xml" || name == "mimetype");
    match start.trim_start() {
        _ if bytes.starts_with(b"PK") => !entries(bytes).is_empty() && !is_workbook(),
        start => bytes.starts_with(&SHAPEFILE_START) || start.starts_with('{') || start.contains("<kml"),
    }
}

/// Reads every map in a file. A bare `.shp` finds its other parts beside its `path`.
pub(crate) fn read(bytes: &[u8], path: Option<&Path>) -> Result<Vec<MapFile>, String> {
    if bytes.starts_with(b"PK") {
        return in_zip(bytes);
    }
    if !bytes.starts_with(&SHAPEFILE_START) {
        return Ok(vec![in_text(bytes)?]);
    }
    let path = path.ok_or("is only one part of a shapefile. Put its .shp, .dbf and .prj files in one ZIP file")?;
    let beside = |ending: &str| {
        [ending, &ending.to_uppercase()].iter().find_map(|ending| std::fs::read(path.with_extension(ending)).ok())
    };
    Ok(vec![shape_file::read(bytes, beside("dbf"), beside("prj"))?])
}

/// Reads a file's shapes in WGS 84, to be drawn.
pub(crate) fn read_layer(bytes: &[u8]) -> Result<Vec<Feature>, String> {
    let mut all = Vec::new();
    for MapFile { mut features, projection, .. } in read(bytes, None)? {
        features.retain(|feature| !feature.shapes.is_empty());
        // Degrees on any datum are near enough to draw, and a layer that is stored must always open.
        let known = projection.clone().ok().flatten().unwrap_or_else(Projection::wgs_84).to_wgs_84();
        let as_written = Projection::wgs_84().to_wgs_84();
        let moved = |at| known(at).or_else(|| as_written(at));
        if features.iter_mut().try_for_each(|feature| feature.reproject(&moved)).is_none() {
            projection?;
            return Err("is not in longitude and latitude. Save it again as WGS 84 (EPSG:4326)".to_owned());
        }
        all.extend(features);
    }
    match all.iter().flat_map(|feature| &feature.shapes).flat_map(Shape::rings).flatten().count() {
        0 => Err("has no points, lines or areas".to_owned()),
        count if count > MOST_POINTS_IN_A_LAYER => {
            Err(format!("has {count} points, and the limit is {MOST_POINTS_IN_A_LAYER}. Simplify it"))
        }
        _ => Ok(all),
    }
}

fn in_text(bytes: &[u8]) -> Result<MapFile, String> {
    let text = sheet::decode(bytes).map_err(|_| NO_MAP)?;
    match text.trim_start() {
        text if text.starts_with('{') => geo_json::read(text),
        text if text.starts_with('<') => kml::read(text),
        _ => Err(NO_MAP.to_owned()),
    }
}

/// Lists the names in a ZIP file, in small letters.
fn entries(bytes: &[u8]) -> Vec<String> {
    let Ok(mut zip) = zip::ZipArchive::new(Cursor::new(bytes)) else { return Vec::new() };
    let name = |place| zip.by_index_raw(place).map(|entry| String::from_utf8_lossy(entry.name_raw()).to_lowercase());
    (0..MOST_ZIP_ENTRIES).map(name).map_while(Result::ok).collect()
}

fn in_zip(bytes: &[u8]) -> Result<Vec<MapFile>, String> {
    const DAMAGED: &str = "is a ZIP file that is damaged or has a password";
    let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| DAMAGED)?;
    let names = entries(bytes);
    let mut room = LARGEST_UNPACKED;
    let mut unpack = |name: &str| -> Result<Option<Vec<u8>>, String> {
        let Some(place) = names.iter().position(|listed| listed == name) else { return Ok(None) };
        let mut bytes = Vec::new();
        zip.by_index(place).map_err(|_| DAMAGED)?.take(room + 1).read_to_end(&mut bytes).map_err(|_| DAMAGED)?;
        let too_large = || format!("unpacks to more than the limit of {} MB", LARGEST_UNPACKED >> 20);
        room = room.checked_sub(bytes.len() as u64).ok_or_else(too_large)?;
        Ok(Some(bytes))
    };
    // A Mac adds a file of its own for each, under the same name.
    let own = || names.iter().filter(|name| !name.starts_with("__macosx/"));
    if let Some(name) = own().find(|name| name.ends_with(".kml")) {
        return Ok(vec![in_text(&unpack(name)?.unwrap_or_default())?]);
    }
    let mut all = Vec::new();
    for (stem, ending) in own().filter_map(|name| name.rsplit_once('.')) {
        let mut part = |ending: &str| unpack(&format!("{stem}.{ending}"));
        let file = match ending {
            "shp" => shape_file::read(&part("shp")?.unwrap_or_default(), part("dbf")?, part("prj")?)?,
            "geojson" => in_text(&part(ending)?.unwrap_or_default())?,
            _ => continue,
        };
        all.push(MapFile { name: stem.rsplit('/').next().unwrap_or_default().to_owned(), ..file });
    }
    if all.is_empty() { Err("is a ZIP file with no KML, GeoJSON or shapefile in it".to_owned()) } else { Ok(all) }
}

/// Gives the text that names a feature.
fn name_among<'a>(texts: impl Iterator<Item = (&'a str, &'a str)> + Clone) -> String {
    let called = |fits: fn(&str) -> bool| texts.clone().find(|(heading, _)| fits(&heading.to_lowercase()));
    let name = called(|heading| heading == "name").or(called(|heading| heading.contains("name"))).or(called(|_| true));
    name.map(|(_, name)| name.to_owned()).unwrap_or_default()
}
