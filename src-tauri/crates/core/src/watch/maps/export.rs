//! All that is on the map, as GeoJSON or KML.

use std::io;
use std::path::PathBuf;

use geojson::{Feature, FeatureCollection, Geometry, JsonObject};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::drawings::{self, DrawnShape};
use super::layers;
use crate::base::error::{Error, Result};
use crate::base::words::join;
use crate::base::xml::{self, Xml};
use crate::common::desk::Desk;
use crate::common::places::Point;
use crate::common::places::shapes::Shape;
use crate::common::{incidents, stored};
use crate::engine::map_pins;
use crate::engine::reports::Rendered;
use crate::watch::photos::Album;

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
            shapes: point.iter().map(|at| Shape::Point([at.lon, at.lat].into())).collect(),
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
        let incident = incidents::chosen(records, incident.as_deref())?;
        let mut entries = Vec::new();
        for mut pin in map_pins::all(cx, records, &incident.id)? {
            pin.facts
                .push(("Office".to_owned(), if pin.office.is_empty() { cx.office.name.clone() } else { pin.office }));
            let mut entry = Entry::at(pin.point, pin.title, pin.kind.label(), pin.facts);
            if !pin.stretches.is_empty() {
                entry.shapes = pin.stretches.iter().map(|line| Shape::line(line)).collect();
            }
            entries.push(entry);
        }
        for drawing in drawings::of(cx, records, &incident.id)? {
            let shape =
                if drawing.shape == DrawnShape::Area { Shape::area(&drawing.line) } else { Shape::line(&drawing.line) };
            let facts = vec![("Size".to_owned(), drawing.measured)];
            entries.push(Entry { name: drawing.name, group: "Drawing".to_owned(), facts, shapes: vec![shape] });
        }
        for photo in Album::of(records, &incident.id)?.photos {
            let taken = photo.time().map(|at| at.to_rfc3339()).unwrap_or_default();
            let facts = vec![("Caption".to_owned(), photo.caption.clone()), ("Taken".to_owned(), taken)];
            entries.push(Entry::at(photo.point(), photo.name().to_owned(), "Photograph", facts));
        }
        for layer in layers::all(records)? {
            let features = layer.features(cx).into_iter();
            entries.extend(features.map(|feature| Entry {
                name: feature.name,
                group: layer.name.clone(),
                facts: Vec::new(),
                shapes: feature.shapes,
            }));
        }
        Ok((join(" ", [cx.office.mark(), &incident.name]), entries))
    })?;
    let bytes = match file.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("geojson" | "json") => geojson(&title, &entries).into_bytes(),
        Some("kml") => kml(&title, &entries)?,
        _ => return Err(Error::refused(format!("{} must end in .geojson or .kml.", file.display()))),
    };
    Rendered { bytes, ..Rendered::default() }.save(&file)?;
    Ok(MapExported {
        file,
        features: entries.len(),
        without_position: entries.iter().filter(|entry| entry.shapes.is_empty()).count(),
    })
}

fn geojson(title: &str, entries: &[Entry]) -> String {
    let features = entries.iter().map(|entry| {
        let geometry = match &entry.shapes[..] {
            [] => None,
            [only] => Some(only.geometry()),
            many => Some(Geometry::new_geometry_collection(many.iter().map(Shape::geometry))),
        };
        let mut feature = Feature { geometry, ..Feature::default() };
        feature.set_property("name", entry.name.as_str());
        feature.set_property("kind", entry.group.as_str());
        for (label, words) in &entry.facts {
            feature.set_property(label.to_lowercase().replace(' ', "_"), words.as_str());
        }
        feature
    });
    let foreign_members = Some(JsonObject::from_iter([("name".to_owned(), title.into())]));
    FeatureCollection { foreign_members, ..features.collect() }.to_string()
}

fn kml(title: &str, entries: &[Entry]) -> Result<Vec<u8>> {
    let folders = |xml: &mut Xml| {
        xml::texts(xml, &[("name", title)])?;
        stored::grouped(entries, |entry| &entry.group).into_iter().try_for_each(|group| {
            xml::parent(xml, "Folder", |xml| {
                xml::texts(xml, &[("name", &group[0].group)])?;
                group.iter().try_for_each(|entry| xml::parent(xml, "Placemark", |xml| kml_placemark(xml, entry)))
            })
        })
    };
    xml::document("kml", "http://www.opengis.net/kml/2.2", |xml| xml::parent(xml, "Document", folders))
}

fn kml_placemark(xml: &mut Xml, entry: &Entry) -> io::Result<()> {
    let facts = join("\n", entry.facts.iter().map(|(label, words)| format!("{label}: {words}")));
    xml::texts(xml, &[("name", &entry.name), ("description", &facts)])?;
    let shapes = |xml: &mut Xml| entry.shapes.iter().try_for_each(|shape| kml_shape(xml, shape));
    if entry.shapes.len() > 1 { xml::parent(xml, "MultiGeometry", shapes) } else { shapes(xml) }
}

fn kml_shape(xml: &mut Xml, shape: &Shape) -> io::Result<()> {
    let line = |xml: &mut Xml, name: &str, corners: &[geojson::Position]| {
        let corners = join(" ", corners.iter().map(|at| format!("{},{}", at[0], at[1])));
        xml::parent(xml, name, |xml| xml::texts(xml, &[("coordinates", &corners)]))
    };
    match shape {
        Shape::Point(corner) => line(xml, "Point", std::slice::from_ref(corner)),
        Shape::LineString(corners) => line(xml, "LineString", corners),
        Shape::Polygon(rings) => xml::parent(xml, "Polygon", |xml| {
            rings.iter().enumerate().try_for_each(|(place, ring)| {
                let boundary = if place == 0 { "outerBoundaryIs" } else { "innerBoundaryIs" };
                xml::parent(xml, boundary, |xml| line(xml, "LinearRing", ring))
            })
        }),
    }
}
