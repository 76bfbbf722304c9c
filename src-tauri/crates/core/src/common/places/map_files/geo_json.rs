//! GeoJSON. People's files often break the standard outside their geometry, so only that is read strictly.

use geojson::GeometryValue;
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::MapFile;
use crate::common::places::projection::Projection;
use crate::common::places::shapes::{Feature, Shape};

/// The features stay as text until their turn, which keeps a national file within an office computer's memory.
#[derive(Deserialize)]
struct Whole<'a> {
    #[serde(borrow)]
    features: Option<&'a RawValue>,
    #[serde(default)]
    crs: Value,
}

pub(super) fn read(text: &str) -> Result<MapFile, String> {
    let damaged = |error: serde_json::Error| format!("is not valid GeoJSON ({error})");
    let whole: Whole<'_> = serde_json::from_str(text).map_err(damaged)?;
    let listed = whole.features.and_then(|list| serde_json::from_str::<Vec<&RawValue>>(list.get()).ok());
    let each = listed.map_or(vec![text], |all| all.into_iter().map(RawValue::get).collect());
    Ok(MapFile {
        name: String::new(),
        features: each.into_iter().map(feature).collect::<Result<_, _>>().map_err(damaged)?,
        projection: whole.crs["properties"]["name"].as_str().map(Projection::named).transpose(),
    })
}

fn feature(text: &str) -> serde_json::Result<Feature> {
    let feature: Value = serde_json::from_str(text)?;
    let given = || feature["properties"].as_object().into_iter().flatten();
    let texts: Vec<_> = given().filter_map(|(heading, value)| Some((heading.as_str(), value.as_str()?))).collect();
    let as_text = |value: &Value| match value {
        Value::Null => String::new(),
        value => value.as_str().map_or_else(|| value.to_string(), str::to_owned),
    };
    Ok(Feature {
        name: super::name_among(texts.into_iter()),
        properties: given().map(|(heading, value)| (heading.clone(), as_text(value))).collect(),
        shapes: shapes_of(feature.get("geometry").unwrap_or(&feature))?,
    })
}

/// A geometry of a type that GeoJSON does not have is passed over.
fn shapes_of(geometry: &Value) -> serde_json::Result<Vec<Shape>> {
    if let Some(parts) = geometry["geometries"].as_array() {
        return Ok(parts.iter().map(shapes_of).collect::<serde_json::Result<Vec<_>>>()?.concat());
    }
    match geometry["type"].as_str().unwrap_or_default().trim_start_matches("Multi") {
        "Point" | "LineString" | "Polygon" => GeometryValue::deserialize(geometry).map(Shape::all_of),
        _ => Ok(Vec::new()),
    }
}
