//! A shapefile: its shapes (`.shp`), its table (`.dbf`) and its projection (`.prj`).

use std::io::Cursor;

use shapefile::dbase::{self, FieldValue};
use shapefile::record::traits::HasXY;
use shapefile::{Shape as Stored, ShapeReader};

use super::MapFile;
use crate::common::places::projection::Projection;
use crate::common::places::shapes::{Corner, Feature, Shape};

pub(super) fn read(shapes: &[u8], table: Option<Vec<u8>>, projection: Option<Vec<u8>>) -> Result<MapFile, String> {
    let table = table.ok_or("is a shapefile with no .dbf file, which holds its names. Ask for all of its files")?;
    let damaged = |why: &dyn std::fmt::Display| format!("is a damaged shapefile ({why})");
    let shapes = ShapeReader::new(Cursor::new(shapes)).and_then(ShapeReader::read).map_err(|why| damaged(&why))?;
    let rows = rows_of(&table).map_err(|why| damaged(&why))?;
    if rows.len() != shapes.len() {
        return Err(damaged(&format!("it has {} shapes and {} rows", shapes.len(), rows.len())));
    }
    let features = shapes.into_iter().zip(rows).map(|(shape, properties)| {
        let texts = properties.iter().filter(|(_, value)| value.contains(char::is_alphabetic));
        let name = super::name_among(texts.map(|(heading, value)| (heading.as_str(), value.as_str())));
        Feature { name, properties, shapes: shapes_of(shape) }
    });
    let projection = projection.map(|bytes| Projection::described(&String::from_utf8_lossy(&bytes))).transpose();
    Ok(MapFile { name: String::new(), features: features.collect(), projection })
}

fn rows_of(table: &[u8]) -> Result<Vec<Vec<(String, String)>>, dbase::Error> {
    // What a table says of its own character set is often wrong.
    let heading_length = table.get(8..10).map_or(0, |bytes| usize::from(u16::from_le_bytes([bytes[0], bytes[1]])));
    let builder = match str::from_utf8(table.get(heading_length..).unwrap_or_default()) {
        Ok(_) => dbase::ReaderBuilder::new().with_encoding(dbase::UnicodeLossy),
        Err(_) => dbase::ReaderBuilder::new()
            .with_encoding(dbase::encoding::EncodingRs::from(dbase::encoding_rs::WINDOWS_1252)),
    };
    let mut reader = builder.build(Cursor::new(table))?;
    let headings: Vec<String> = reader.fields().iter().map(|field| field.name().to_owned()).collect();
    let rows = reader.iter_records().map(|row| {
        let row = row?;
        Ok(headings
            .iter()
            .map(|heading| (heading.clone(), row.get(heading).and_then(text).unwrap_or_default()))
            .collect())
    });
    rows.collect()
}

fn text(value: &FieldValue) -> Option<String> {
    match value {
        FieldValue::Character(text) => text.clone(),
        FieldValue::Numeric(number) => number.map(|number| number.to_string()),
        FieldValue::Float(number) => number.map(|number| number.to_string()),
        FieldValue::Integer(number) => Some(number.to_string()),
        FieldValue::Double(number) => Some(number.to_string()),
        _ => None,
    }
}

fn corner(point: &impl HasXY) -> Corner {
    [point.x(), point.y()].into()
}

fn lines<P: HasXY>(parts: &[Vec<P>]) -> Vec<Shape> {
    parts.iter().map(|part| Shape::LineString(part.iter().map(corner).collect())).collect()
}

fn areas<P: HasXY>(rings: &[shapefile::PolygonRing<P>]) -> Vec<Shape> {
    rings.iter().map(|ring| Shape::Polygon(vec![ring.points().iter().map(corner).collect()])).collect()
}

fn points<P: HasXY>(all: &[P]) -> Vec<Shape> {
    all.iter().map(|point| Shape::Point(corner(point))).collect()
}

fn shapes_of(shape: Stored) -> Vec<Shape> {
    match shape {
        Stored::Point(point) => points(&[point]),
        Stored::PointM(point) => points(&[point]),
        Stored::PointZ(point) => points(&[point]),
        Stored::Multipoint(all) => points(all.points()),
        Stored::MultipointM(all) => points(all.points()),
        Stored::MultipointZ(all) => points(all.points()),
        Stored::Polyline(line) => lines(line.parts()),
        Stored::PolylineM(line) => lines(line.parts()),
        Stored::PolylineZ(line) => lines(line.parts()),
        Stored::Polygon(area) => areas(area.rings()),
        Stored::PolygonM(area) => areas(area.rings()),
        Stored::PolygonZ(area) => areas(area.rings()),
        Stored::NullShape | Stored::Multipatch(_) => Vec::new(),
    }
}
