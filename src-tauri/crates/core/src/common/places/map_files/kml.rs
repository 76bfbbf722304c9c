//! KML, as Google Earth, QGIS and ArcGIS write it.

use super::MapFile;
use crate::base::words::pattern;
use crate::common::places::projection::Projection;
use crate::common::places::shapes::{Corner, Feature, Shape};

pattern!(TABLE_ROW = r"(?is)<t[dh][^>]*>([^<]+)</t[dh]>\s*<td[^>]*>([^<]*)</td>");

pub(super) fn read(text: &str) -> Result<MapFile, String> {
    let document = roxmltree::Document::parse(text).map_err(|error| format!("is not valid KML ({error})"))?;
    let is = |name: &'static str| move |node: &roxmltree::Node<'_, '_>| node.tag_name().name() == name;
    let corners = |node: roxmltree::Node<'_, '_>| -> Vec<Corner> {
        let figure = |figure: &str| figure.parse().unwrap_or(f64::NAN);
        let corner = |tuple: &str| tuple.split(',').map(figure).collect::<Vec<f64>>().into();
        node.text().unwrap_or_default().replace(", ", ",").split_whitespace().map(corner).collect()
    };
    let features = document.descendants().filter(is("Placemark")).map(|mark| {
        let shapes = mark.descendants().filter_map(|node| {
            let mut rings = node.descendants().filter(is("coordinates")).map(corners);
            match node.tag_name().name() {
                "Point" => Some(Shape::Point(rings.next()?.pop()?)),
                "LineString" => rings.next().map(Shape::LineString),
                "Polygon" => Some(Shape::Polygon(rings.collect())),
                _ => None,
            }
        });
        let name = mark.children().find(is("name")).and_then(|name| name.text()).unwrap_or_default();
        let mut properties = columns_of(mark);
        properties.push(("Name".to_owned(), name.trim().to_owned()));
        Feature { name: name.trim().to_owned(), properties, shapes: shapes.collect() }
    });
    Ok(MapFile { name: String::new(), features: features.collect(), projection: Ok(Some(Projection::wgs_84())) })
}

/// Gives a placemark's own data. ArcGIS writes that as a table in the description.
fn columns_of(mark: roxmltree::Node<'_, '_>) -> Vec<(String, String)> {
    let mut all = Vec::new();
    for node in mark.descendants() {
        let text = node.descendants().filter(|part| part.is_text()).filter_map(|part| part.text());
        match (node.tag_name().name(), node.attribute("name")) {
            ("SimpleData", Some(heading)) => all.push((heading.to_owned(), text.collect())),
            ("Data", Some(heading)) => {
                let value = node.children().find(|part| part.tag_name().name() == "value");
                all.push((heading.to_owned(), value.and_then(|value| value.text()).unwrap_or_default().to_owned()));
            }
            ("description", _) => all.extend(
                TABLE_ROW
                    .captures_iter(&text.collect::<String>())
                    .map(|row| (row[1].trim().to_owned(), row[2].replace("&lt;Null&gt;", "").replace("&amp;", "&"))),
            ),
            _ => {}
        }
    }
    all
}
