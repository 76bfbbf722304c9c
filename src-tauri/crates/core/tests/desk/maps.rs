//! Places, the map's points, layers, tiles and exports.

use std::fs;

use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::office::{Office, assert_in_order, each, sample};

fn closed(office: &mut Office, road: &str, mut fields: Value) {
    (fields["road"], fields["condition"]) = (json!(road), json!("not_passable"));
    office.add("closure", fields);
}

#[test]
fn places_complete_however_they_are_spelled() {
    let mut office = Office::new();
    for (typed, first) in [
        ("paranaque", "City of Parañaque, Metro Manila"),
        ("City of Bagui", "City of Baguio"),
        ("Baguio City", "City of Baguio"),
        ("Sta. Fe, Nueva Viz", "Santa Fe, Nueva Vizcaya"),
        ("Brgy. Camp 3, Tuba", "Brgy. Camp 3, Tuba, Benguet"),
        ("brgy sto nino paranaque", "Brgy. Santo Niño, City of Parañaque, Metro Manila"),
        ("Mt. Province", "Mountain Province"),
    ] {
        assert_eq!(office.call("complete_place", json!({ "text": typed }))[0], first, "{typed}");
    }
    assert_eq!(Office::of("fiji", None).call("complete_place", json!({ "text": "Baguio" })), json!([]));
}

#[test]
fn a_point_comes_from_coordinates_or_from_a_place_that_is_named_beyond_doubt() {
    let mut office = Office::in_a_storm();
    // Baguio is at 16.4° N, 120.6° E, with Tuba just south of it. Tacloban is at 11.2° N, 125.0° E.
    let cases = [
        (json!({ "position": "16.5, 120.7", "location": "Tacloban City" }), Some((16.5, 120.7, false))),
        (json!({ "location": "Sitio Uno, Brgy. Camp 3, Tuba, Benguet" }), Some((16.3, 120.6, true))),
        (json!({ "location": "Baguio City, Benguet, CAR" }), Some((16.4, 120.6, true))),
        (json!({ "location": "Brgy. Nowhere, Tacloban City, Leyte" }), Some((11.2, 125.0, true))),
        // These two are as GeoNames has them.
        (json!({ "location": "Matanog, Maguindanao del Norte" }), Some((7.52, 124.26, true))),
        (json!({ "location": "Aparri, Cagayan" }), Some((18.36, 121.64, true))),
        (json!({ "location": "San Jose" }), None),
        (json!({ "location": "Quezon, Abra" }), None),
        (json!({ "location": "Benguet" }), None),
        (json!({ "location": "Brgy. Poblacion, Alon, Halimbawa" }), None),
    ];
    for (place, (fields, expected)) in cases.into_iter().enumerate() {
        closed(&mut office, &format!("Road {place}"), fields.clone());
        let point = office.call("pins", json!({}))[place]["point"].clone();
        let is_near = |(lat, lon, rough): (f64, f64, bool)| {
            (point["lat"].as_f64().unwrap() - lat).hypot(point["lon"].as_f64().unwrap() - lon) < 0.12
                && point["approximate"] == rough
        };
        assert!(expected.map_or(point.is_null(), is_near), "{fields}: {point}");
    }
    let printed = office.form("dpwh-16-23");
    for phrase in
        ["Ten (10) road sections are closed", "LEGEND", "Hollow: approximate", " km", "NOT ON THE MAP", "Road 6"]
    {
        assert_in_order(&printed, &[phrase]);
    }
    let pdf = office.render(json!({ "form": "dpwh-16-23" }), Format::Pdf).bytes;
    assert!(!pdf.windows(6).any(|word| word == b"/Image"));
}

#[test]
fn coordinates_outside_the_country_are_saved_with_a_warning() {
    let mut office = Office::in_a_storm();
    let mut warning = |position| {
        office.add("facility", json!({ "name": "Camp", "type": "camp", "position": position }))["warning"].clone()
    };
    assert_eq!(warning("17.59, 120.62"), Value::Null);
    assert_in_order(warning("17.59, -120.62").as_str().unwrap(), &["outside the country"]);
}

#[test]
fn a_districts_points_reach_the_regions_map() {
    let mut district = Office::in_chain("Alon DEO", "district");
    let mut region = Office::in_chain("Region XX", "region");
    closed(&mut district, "Ilaya Road", json!({ "position": "16.5, 120.7" }));
    region.receive(&district.packet());
    let pin = &region.call("pins", json!({}))[0];
    assert_eq!([&pin["office"], &pin["point"]["lon"]], [&json!("Alon DEO"), &json!(120.7)]);
}

#[test]
fn what_is_exported_comes_back_as_a_layer_in_either_format() {
    let mut office = Office::in_a_storm();
    closed(&mut office, "Ilaya <&> Road", json!({ "position": "16.5, 120.7" }));
    closed(&mut office, "Lost Road", json!({}));
    office.add("facility", json!({ "name": "Taveuni Base", "type": "base", "position": "16.8 S, 179.9 W" }));
    let ring = "<LinearRing><coordinates>120,16,0 121,16,0 121,17,0 120,16,0</coordinates></LinearRing>";
    let kml = format!(
        "<kml><Placemark><name>Zone</name><Polygon><outerBoundaryIs>{ring}</outerBoundaryIs></Polygon></Placemark></kml>"
    );
    fs::write(office.file("zones.kml"), kml).unwrap();
    office.add("layer", json!({ "file": office.file("zones.kml") }));
    for name in ["all.geojson", "all.kml"] {
        let file = office.file(name);
        let mut other = Office::new();
        let saved = office.call("export_map", json!({ "file": file }));
        assert_eq!([&saved["features"], &saved["without_position"]], [4, 1]);
        let layer = other.add("layer", json!({ "file": file }));
        let features = other.call("layer", json!({ "id": layer["id"] }));
        assert_eq!(each(&features, "name"), ["Ilaya <&> Road", "Taveuni Base", "Zone"], "{name}");
        assert_eq!(
            [&features[0]["lines"], &features[1]["lines"]],
            [&json!([[[120.7, 16.5]]]), &json!([[[180.1, -16.8]]])]
        );
        assert_eq!(features[2]["lines"][0][2], json!([121.0, 17.0]));
    }
}

#[test]
fn a_layer_that_breaks_the_standard_outside_its_geometry_still_opens() {
    let mut office = Office::new();
    let features = json!([
        { "id": true, "properties": { "name": "Two" }, "geometry": { "type": "MultiPoint", "coordinates": [[120, 16], [121, 17]] } },
        { "type": "Feature", "geometry": {} },
        { "type": "Feature", "geometry": { "type": "MultiPolygon", "coordinates": [] } },
    ]);
    fs::write(office.file("odd.geojson"), json!({ "features": features }).to_string()).unwrap();
    let layer = office.add("layer", json!({ "file": office.file("odd.geojson") }));
    let features = office.call("layer", json!({ "id": layer["id"] }));
    assert_eq!(each(&features, "name"), ["Two"]);
    assert_eq!(features[0]["lines"], json!([[[120.0, 16.0]], [[121.0, 17.0]]]));
}

#[test]
fn a_layer_that_cannot_be_drawn_is_refused_with_its_cause() {
    let mut office = Office::new();
    for (content, cause) in [
        (r#"{"type":"Point","coordinates":[283000,1815000]}"#, "WGS 84"),
        (r#"{"type":"Point","coordinates":[120]}"#, "WGS 84"),
        (r#"{"type":"FeatureCollection","features":[{"#, "not valid GeoJSON"),
        ("<kml><Placemark/></kml>", "no points"),
        ("PK", "ZIP file"),
        ("Road,Status", "neither"),
    ] {
        fs::write(office.file("bad"), content).unwrap();
        assert_in_order(
            &office.refusal("add", json!({ "kind": "layer", "fields": { "file": office.file("bad") } })).message,
            &[cause],
        );
    }
}

#[test]
#[ignore = "needs ../shared/samples"]
fn a_real_layer_of_municipalities_opens() {
    let mut office = Office::new();
    let layer = office.add("layer", json!({ "file": sample("maps/municipalities.geojson") }));
    assert_eq!(office.call("layer", json!({ "id": layer["id"] }))[0]["name"], "Baungon");
}

#[test]
fn a_tile_file_counts_its_rows_from_the_south() {
    let mut office = Office::new();
    let file = office.file("own.mbtiles");
    let png = "89504E470D0A1A0A";
    let db = rusqlite::Connection::open(&file).unwrap();
    db.execute_batch("CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data); INSERT INTO tiles VALUES (3, 6, 4, x'1F8B')").unwrap();
    assert_in_order(
        &office.refusal("choose_tiles", json!({ "file": file })).message,
        &["tiles of a kind that cannot be shown"],
    );
    db.execute_batch(&format!("UPDATE tiles SET tile_data = x'{png}'")).unwrap();
    office.call("choose_tiles", json!({ "file": file }));
    assert_eq!(office.call("tile", json!({ "z": 3, "x": 6, "y": 3 })), "data:image/png;base64,iVBORw0KGgo=");
    assert_eq!(office.call("tile", json!({ "z": 3, "x": 6, "y": 4 })), Value::Null);
    fs::remove_file(&file).unwrap();
    assert_in_order(
        office.call("tiles", json!({}))["trouble"].as_str().unwrap(),
        &["was not found. Connect its drive"],
    );
}
