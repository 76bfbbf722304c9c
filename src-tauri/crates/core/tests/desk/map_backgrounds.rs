//! Tile files on the screen and on paper, and what officers draw.

use base64::prelude::{BASE64_STANDARD, Engine};
use image::RgbImage;
use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::office::{Office, assert_in_order, each};
use crate::road_network::{fixture, with_network};

/// Gives the colour of a position in the tile that holds it.
fn colour_at(office: &mut Office, z: i32, (lat, lon): (f64, f64)) -> [u8; 3] {
    let x = (lon + 180.0) / 360.0 * 2f64.powi(z);
    let y = (1.0 - (lat.to_radians().tan() + 1.0 / lat.to_radians().cos()).ln() / std::f64::consts::PI) / 2.0
        * 2f64.powi(z);
    let url = office.call("tile", json!({ "z": z, "x": x as u32, "y": y as u32 }));
    let tile =
        image::load_from_memory(&BASE64_STANDARD.decode(url.as_str().unwrap().split_once(',').unwrap().1).unwrap())
            .unwrap()
            .into_rgb8();
    tile.get_pixel((x.fract() * f64::from(tile.width())) as u32, (y.fract() * f64::from(tile.height())) as u32).0
}

fn printed_map(office: &mut Office, frame: &str) -> RgbImage {
    let pdf = office.render(json!({ "form": "dpwh-16-23", "map_frame": frame }), Format::Pdf).bytes;
    image::load_from_memory(&watchdesk_paper::picture_of_pdf(&pdf, 1, 1_000).unwrap()).unwrap().into_rgb8()
}

fn is_red([red, green, blue]: [u8; 3]) -> bool {
    red > 150 && green < 90 && blue < 90
}

#[test]
fn vector_tiles_are_drawn_at_any_zoom_from_either_kind_of_file() {
    for name in ["vector.pmtiles", "vector.mbtiles"] {
        let mut office = Office::new();
        office.call("choose_tiles", json!({ "file": fixture(name) }));
        for z in [10, 15] {
            let is_water = |[red, _, blue]: [u8; 3]| blue > red.saturating_add(20);
            // A lake with an island in it.
            let found =
                [(16.46, 123.46), (16.475, 123.475), (16.44, 123.46)].map(|at| is_water(colour_at(&mut office, z, at)));
            assert_eq!(found, [true, false, false], "{name} at {z}");
        }
        assert_eq!(office.call("tile", json!({ "z": 10, "x": 1, "y": 1 })), Value::Null);
    }
}

#[test]
fn a_raster_background_prints_in_its_place_and_a_lost_file_is_told_of() {
    let mut office = Office::in_a_storm();
    let file = office.file("own.pmtiles");
    std::fs::copy(fixture("raster.pmtiles"), &file).unwrap();
    office.call("choose_tiles", json!({ "file": file }));
    assert!(is_red(colour_at(&mut office, 10, (16.5, 123.45))));
    // The file is red to the west of 123.5° and blue to the east, and the frame has that line in its middle.
    let page = printed_map(&mut office, "123.45,16.47,123.55,16.53");
    let row: Vec<[u8; 3]> = (0..page.width()).map(|x| page.get_pixel(x, page.height() / 2).0).collect();
    let red = row.iter().filter(|colour| is_red(**colour)).count();
    let blue = row.iter().filter(|[red, _, blue]| *blue > 150 && *red < 90).count();
    assert!(red > 200 && red.abs_diff(blue) < 8, "{red} {blue}");
    assert!(row.iter().position(|colour| is_red(*colour)).unwrap() < 150);

    std::fs::write(&file, b"PMTiles\x03 cut short").unwrap();
    let gaps = office.render(json!({ "form": "dpwh-16-23" }), Format::Pdf).gaps;
    assert_in_order(&gaps.last().unwrap().text, &["without its background", "own.pmtiles is damaged"]);
}

#[test]
fn a_closed_stretch_prints_in_its_colour() {
    let red = |stations: &str| {
        let mut office = with_network();
        office.closure("Haraya Highway", stations);
        printed_map(&mut office, "123.3,16.35,123.7,16.65").pixels().filter(|pixel| is_red(pixel.0)).count()
    };
    assert!(red("K0254+000 - K0270+000") > red("K0262+000") + 300);
}

#[test]
fn a_drawing_is_measured_printed_exported_and_removed() {
    let mut office = Office::in_a_storm();
    let incident = office.list("incident")[0]["id"].clone();
    // At 15° N a degree is 107,550 m across and 110,649 m up.
    let square = "15, 121; 15, 121.1; 15.1, 121.1; 15.1, 121";
    assert_eq!(office.call("measure", json!({ "shape": "line", "corners": "15, 121; 15, 121.1" })), "10.8 km");
    assert_eq!(office.call("measure", json!({ "shape": "area", "corners": square })), "119.0 km², 43.6 km around");
    assert_eq!(
        office.refused("drawing", json!({ "name": "Thin", "shape": "area", "corners": "15, 121; 15, 121.1" })).0,
        "corners"
    );
    let drawing = office.add("drawing", json!({ "name": "Flooded area", "shape": "area", "corners": square }));
    let printed = |office: &mut Office| {
        let pdf =
            office.render(json!({ "form": "dpwh-16-23", "map_frame": "120.9,14.9,121.2,15.2" }), Format::Pdf).bytes;
        watchdesk_paper::text_of_pdf(&pdf).unwrap().contains("Flooded area")
    };
    assert!(printed(&mut office));
    let file = office.file("map.geojson");
    office.call("export_map", json!({ "file": file }));
    assert_in_order(&std::fs::read_to_string(file).unwrap(), &["Polygon", "Flooded area"]);
    assert_eq!(each(&office.call("drawings", json!({ "incident": incident })), "name"), ["Flooded area"]);
    office.correct("drawing", &drawing, json!({ "void": true }), "The water is gone");
    assert!(!printed(&mut office));
}
