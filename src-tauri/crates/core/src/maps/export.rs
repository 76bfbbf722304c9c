//! All that is on the map, as GeoJSON or KML.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use serde_json::{Map, json};
use ts_rs::TS;

use super::shapes::Shape;
use super::{layers, pins};
use crate::photos::Album;
use crate::places::Point;
use crate::words::escaped;
use crate::words::join;
use crate::{Desk, Error, Rendered, Result, incidents};

struct Entry {
    name: String,
    /// Its kind, or its layer's name.
    group: String,
    facts: Vec<(String, String)>,
    shapes: Vec<Shape>,
}

impl Entry {
    fn at(point: Option<Point>, name: String, group: &str, mut facts: Vec<(String, String)>) -> Self {
        facts.extend(
            point.map(|point| {
                ("Position".to_owned(), if point.approximate { "approximate" } else { "exact" }.to_owned())
            }),
        );
        facts.retain(|(_, words)| !words.is_empty());
        Self {
            name,
            group: group.to_owned(),
            facts,
            shapes: point.iter().map(|at| Shape::Point(vec![at.lon, at.lat])).collect(),
        }
    }
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct MapExport {
    /// It ends in `.geojson` or `.kml`.
    file: PathBuf,
    incident: Option<String>,
}

#[derive(Serialize, TS)]
pub(crate) struct MapExported {
    file: PathBuf,
    features: usize,
    /// These are in the file too, with no geometry.
    without_position: usize,
}

pub(crate) fn save(desk: &mut Desk, MapExport { file, incident }: MapExport) -> Result<MapExported> {
    let (title, entries) = desk.read(|cx, records| {
        let (incident, mut entries) = (incidents::chosen(records, incident.as_deref())?, Vec::new());
        for mut pin in pins::all(cx, records, &incident.id)? {
            pin.facts
                .push(("Office".to_owned(), if pin.office.is_empty() { cx.office.name.clone() } else { pin.office }));
            entries.push(Entry::at(pin.point, pin.title, pin.kind.label(), pin.facts));
        }
        for photo in Album::of(records, &incident.id)?.photos {
            let taken = photo.time().map(|at| at.to_rfc3339()).unwrap_or_default();
            let facts = vec![("Caption".to_owned(), photo.caption.clone()), ("Taken".to_owned(), taken)];
            entries.push(Entry::at(photo.point(), photo.name().to_owned(), "Photograph", facts));
        }
        for layer in layers::all(records)? {
            let features = layer.features(cx).into_iter();
            entries.extend(features.map(|one| Entry {
                name: one.name,
                group: layer.name.clone(),
                facts: Vec::new(),
                shapes: one.shapes,
            }));
        }
        Ok((join(" ", [cx.office.mark(), &incident.name]), entries))
    })?;
    let text = match file.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("geojson" | "json") => geojson(&title, &entries),
        Some("kml") => kml(&title, &entries),
        _ => return Err(Error::refused(format!("{} must end in .geojson or .kml.", file.display()))),
    };
    Rendered { bytes: text.into_bytes(), ..Rendered::default() }.save(&file)?;
    Ok(MapExported {
        file,
        features: entries.len(),
        without_position: entries.iter().filter(|one| one.shapes.is_empty()).count(),
    })
}

fn geojson(title: &str, entries: &[Entry]) -> String {
    let features = entries.iter().map(|entry| {
        let mut properties =
            Map::from_iter([("name".to_owned(), json!(entry.name)), ("kind".to_owned(), json!(entry.group))]);
        properties
            .extend(entry.facts.iter().map(|(label, words)| (label.to_lowercase().replace(' ', "_"), json!(words))));
        let geometry = match &entry.shapes[..] {
            [] => json!(null),
            [only] => json!(only),
            many => json!({ "type": "GeometryCollection", "geometries": many }),
        };
        json!({ "type": "Feature", "properties": properties, "geometry": geometry })
    });
    json!({ "type": "FeatureCollection", "name": title, "features": features.collect::<Vec<_>>() }).to_string()
}

fn tag(name: &str, inside: impl AsRef<str>) -> String {
    format!("<{name}>{}</{name}>", inside.as_ref())
}

fn kml_shape(shape: &Shape) -> String {
    let rings = shape
        .rings()
        .into_iter()
        .map(|ring| tag("coordinates", join(" ", ring.iter().map(|at| format!("{},{}", at[0], at[1])))));
    let boundary = |(place, ring): (usize, String)| {
        tag(if place == 0 { "outerBoundaryIs" } else { "innerBoundaryIs" }, tag("LinearRing", ring))
    };
    match shape {
        Shape::Point(_) => tag("Point", rings.collect::<String>()),
        Shape::LineString(_) => tag("LineString", rings.collect::<String>()),
        Shape::Polygon(_) => tag("Polygon", rings.enumerate().map(boundary).collect::<String>()),
    }
}

fn kml(title: &str, entries: &[Entry]) -> String {
    let placemark = |entry: &Entry| {
        let facts = join("\n", entry.facts.iter().map(|(label, words)| format!("{label}: {words}")));
        let shapes: String = entry.shapes.iter().map(kml_shape).collect();
        let shapes = if entry.shapes.len() > 1 { tag("MultiGeometry", shapes) } else { shapes };
        tag("Placemark", [tag("name", escaped(&entry.name)), tag("description", escaped(&facts)), shapes].concat())
            + "\n"
    };
    let folders = crate::records::grouped(entries, |entry| &entry.group).into_iter().map(|group| {
        tag("Folder", tag("name", escaped(&group[0].group)) + &group.into_iter().map(placemark).collect::<String>())
    });
    let document = tag("Document", tag("name", escaped(title)) + &folders.collect::<String>());
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\">{document}</kml>\n"
    )
}
