//! The road inventory: its import, its names, and where a station is. The answers in `tests/roads` were worked out
//! with other libraries, by `make.py`.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::office::{Office, assert_in_order, each, sample};

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../tests/roads").join(name)
}

pub fn answers() -> Value {
    serde_json::from_slice(&fs::read(fixture("answers.json")).unwrap()).unwrap()
}

pub fn import(office: &mut Office, file: PathBuf) -> Value {
    office.call("import_road_list", json!({ "file": file }))["tables"][0].clone()
}

pub fn written(office: &Office, name: &str, text: &str) -> PathBuf {
    fs::write(office.file(name), text).unwrap();
    office.file(name)
}

pub fn with_network() -> Office {
    let mut office = Office::in_a_storm();
    for name in ["sections.geojson", "posts.csv", "bridges.csv"] {
        import(&mut office, fixture(name));
    }
    office
}

fn metres_apart(one: &Value, other: &Value) -> f64 {
    let apart = |axis: &str| one[axis].as_f64().unwrap_or(f64::NAN) - other[axis].as_f64().unwrap();
    (apart("lat") * 110_660.0).hypot(apart("lon") * 106_760.0)
}

fn locate(office: &mut Office, road: &str, stations: &str) -> Value {
    office.call("locate_closure", json!({ "road": road, "stations": stations }))
}

#[test]
fn a_station_and_its_point_agree_both_ways_in_every_format_and_projection() {
    for (sections, posts) in [
        ("sections.geojson", "posts.csv"),
        ("sections.kml", "posts.geojson"),
        ("utm51.geojson", "posts.csv"),
        ("utm51.zip", "posts.geojson"),
        ("prs92.zip", "posts.csv"),
        ("luzon1911.zip", "posts.csv"),
    ] {
        let mut office = Office::new();
        // The posts may come first.
        for name in [posts, sections] {
            assert_eq!(import(&mut office, fixture(name))["rejected"], json!([]), "{name}");
        }
        for known in answers()["stations"].as_array().unwrap() {
            let road = known["road"].as_str().unwrap();
            // The other files have only this road.
            if sections != "sections.geojson" && road != "Haraya Highway" {
                continue;
            }
            let found = locate(&mut office, road, known["station"].as_str().unwrap());
            assert!(metres_apart(&found["point"], known) < 10.0, "{sections}: {known} {found}");
            assert_eq!((&found["point"]["approximate"], &found["doubts"]), (&json!(false), &json!([])));
            let back = office.call("station_at", json!({ "position": format!("{}, {}", known["lat"], known["lon"]) }));
            assert_eq!(back["road"], road, "{sections}: {known}");
            let again = locate(&mut office, road, back["station"].as_str().unwrap());
            assert!(metres_apart(&again["point"], known) < 10.0, "{sections}: {known} {back}");
        }
    }
}

#[test]
fn a_range_is_a_stretch_on_the_map_and_a_line_in_the_exports() {
    let mut office = with_network();
    office.closure("Haraya Hwy", "K0254+537 - K0270+219");
    let all = answers();
    let pin = office.call("pins", json!({}))[0].clone();
    let line = pin["stretches"][0].as_array().unwrap();
    let point = |at: &Value| json!({ "lon": at[0], "lat": at[1] });
    let ends = [point(&line[0]), point(line.last().unwrap())];
    for known in &all["stations"].as_array().unwrap()[..2] {
        assert!(ends.iter().any(|end| metres_apart(end, known) < 10.0), "{known}");
    }
    let file = office.file("map.geojson");
    office.call("export_map", json!({ "file": file }));
    let saved: Value = serde_json::from_slice(&fs::read(file).unwrap()).unwrap();
    assert_eq!(saved["features"][0]["geometry"]["type"], "LineString");
    assert_eq!(saved["features"][0]["geometry"]["coordinates"].as_array().unwrap().len(), line.len());
    let file = office.file("map.kml");
    office.call("export_map", json!({ "file": file }));
    assert!(fs::read_to_string(file).unwrap().contains("<LineString>"));
}

#[test]
fn a_region_with_no_network_gets_the_position_in_the_packet() {
    let mut district = Office::in_chain("Una DEO", "district");
    for name in ["sections.geojson", "posts.csv"] {
        import(&mut district, fixture(name));
    }
    district.closure("Haraya Highway", "K0254+537");
    let mut region = Office::in_chain("Region 0", "region");
    region.add("lower-office", json!({ "name": "Una DEO" }));
    region.receive(&district.packet());
    assert!(metres_apart(&region.call("pins", json!({}))[0]["point"], &answers()["stations"][0]) < 10.0);
}

#[test]
fn a_station_outside_its_road_is_pointed_out_and_an_unlisted_road_is_saved() {
    let mut office = with_network();
    assert_in_order(
        locate(&mut office, "Haraya Highway", "K0354+200")["doubts"][0][1].as_str().unwrap(),
        &["K0354+200 is outside Haraya Highway", "K0240"],
    );
    office.closure("Haraya Highway", "K0354+200");
    assert_eq!(locate(&mut office, "Ibang Road", "K0254+200")["is_unlisted"], true);
    office.closure("Ibang Road", "K0254+200");
    let pins = office.call("pins", json!({}));
    assert_eq!([&pins[0]["point"], &pins[1]["point"]], [&Value::Null; 2]);
    let gaps = office.render(json!({ "form": "dpwh-16-11" }), Format::Pdf).gaps;
    assert_eq!(gaps.iter().filter(|gap| gap.text.contains("is outside Haraya Highway")).count(), 1);
}

const NAMESAKES: &str = "ROAD_NAME,SECTION_ID,KM_POST,PROVINCE,DEO,MUN,X,Y
Daang Maharlika,S00001LZ,900,Sorsogon,Sorsogon 1st DEO,Juban,124.00,12.80
Daang Maharlika,S00001LZ,901,Sorsogon,Sorsogon 1st DEO,Juban,124.00,12.81
Daang Maharlika,S00002LT,900,Leyte,Leyte 1st DEO,Palo,125.00,11.10
Daang Maharlika,S00002LT,901,Leyte,Leyte 1st DEO,Palo,125.00,11.11";

#[test]
fn of_two_places_with_one_name_and_station_the_province_or_the_office_decides_or_the_officer_is_asked() {
    let mut office = Office::in_a_storm();
    let file = written(&office, "posts.csv", NAMESAKES);
    import(&mut office, file);
    let mut at = |more: Value| {
        office.call(
            "locate_closure",
            crate::office::with(&json!({ "road": "Maharlika Highway", "stations": "K900+500" }), more),
        )
    };
    let asked = at(json!({}));
    assert_eq!((each(&asked["choices"], "value"), &asked["point"]), (vec!["S00001LZ", "S00002LT"], &Value::Null));
    for more in [
        json!({ "location": "Palo, Leyte" }),
        json!({ "office": "Leyte 1st District Engineering Office" }),
        json!({ "section": "S00002LT" }),
    ] {
        let found = at(more.clone());
        // With no line it is halfway between its posts, and approximate.
        assert!(metres_apart(&found["point"], &json!({ "lat": 11.105, "lon": 125.0 })) < 1.0, "{more}");
        assert_eq!((&found["point"]["approximate"], &found["location"]), (&json!(true), &json!("Palo, Leyte")));
    }
    assert_eq!(at(json!({ "location": "Tuba, Benguet" }))["point"], Value::Null);
    let closure = office.closure("Maharlika Highway", "K900+500");
    let asks = |office: &mut Office| {
        office
            .render(json!({ "form": "dpwh-16-11" }), Format::Pdf)
            .gaps
            .iter()
            .any(|gap| gap.text.contains("2 such places"))
    };
    assert!(asks(&mut office));
    office.correct("closure", &closure, json!({ "section": "S00001LZ" }), "Chosen");
    assert!(!asks(&mut office));
    assert_eq!(office.call("pins", json!({}))[0]["point"]["lon"], 124.0);
}

#[test]
fn names_complete_in_the_form_the_importer_and_the_inbox() {
    let mut office = with_network();
    let bridge = written(&office, "more.csv", "BRIDGE_ID,BR_NAME,BRGY,MUN\nB00002LZ,Usok Bridge,Uno,Kunwari");
    import(&mut office, bridge);
    assert_eq!(office.call("complete_road", json!({ "text": "hara" })), json!(["Haraya Highway"]));
    assert_eq!(
        office.call("complete_road", json!({ "text": "", "bridge_on": "haraya hwy" })),
        json!(["Bula Bridge", "Usok Bridge"])
    );
    let found = office.call("locate_closure", json!({ "road": "Usok Br." }));
    assert_eq!([&found["road"], &found["bridge"]], ["Haraya Highway", "Usok Bridge"]);
    assert_in_order(found["section"].as_str().unwrap(), &["S00002LZ"]);

    let file = written(
        &office,
        "sitrep.csv",
        "Road,Condition\n\"Gunigini Loop Rd, K0265+362\",Not Passable\n\"HARAYA HWY, Usok Br.\",Not Passable",
    );
    for counts in [[2, 0], [0, 2]] {
        let imported = office.call("import", json!({ "kind": "closure", "dry_run": false, "file": file }));
        assert_eq!([&imported["added"], &imported["unchanged"]], counts, "{imported}");
    }
    let closures = office.list("closure");
    let mut roads = each(&closures, "road");
    roads.sort_unstable();
    assert_eq!(roads, ["Guniguni Loop Road", "Haraya Highway"]);
    assert!(each(&closures, "location").iter().any(|place| place.starts_with("Brgy. Uno, Kunwari")));

    office.paste("Katang Cross Rd K0024+768 not passable, landslide");
    assert_eq!(office.waiting()[0]["drafts"][0]["road"], "Kathang Cross Road");
}

#[test]
fn a_newer_export_shows_what_changed_and_can_be_undone_at_either_workstation() {
    let mut office = Office::in_a_storm();
    let mut other = office.paired_with("B");
    let list = |office: &Office, rows: &str| {
        written(office, "bridges.csv", &format!("BRIDGE_ID,BR_NAME,ROAD_NAME,DEO,LOAD_LIMIT\n{rows}"))
    };
    let older =
        list(&office, "B1,Una Br.,Alon Rd,Una DEO,20\nB2,Dalawa Br.,Alon Rd,Una DEO,15\nB9,Iba Br.,Iba Rd,Iba DEO,20");
    assert_eq!(import(&mut office, older.clone())["added"], 3);
    assert_eq!(import(&mut office, older)["unchanged"], 3);
    assert_eq!(office.ask("road_inventory")["imports"].as_array().unwrap().len(), 1);
    office.swap(&mut other);

    let newer = list(other.at("10 12:00"), "B1,Una Br.,Alon Rd,Una DEO,5\nB3,Tatlo Br.,Alon Rd,Una DEO,20");
    let request = json!({ "file": newer, "remove_missing": true });
    let shown =
        other.call("import_road_list", crate::office::with(&request, json!({ "dry_run": true })))["tables"][0].clone();
    assert_eq!(shown["changed"], json!([["Una Br., B1, Alon Rd", "Load limit (t): 20 → 5"]]));
    assert_eq!(
        [&shown["new"], &shown["missing"]],
        [&json!(["Tatlo Br., B3, Alon Rd"]), &json!(["Dalawa Br., B2, Alon Rd"])]
    );
    assert_eq!(each(&other.ask("listed_bridges"), "id"), ["B1", "B2", "B9"]);
    other.call("import_road_list", request);
    office.at("10 12:05").swap(&mut other);
    let bridges = office.ask("listed_bridges");
    assert_eq!((each(&bridges, "id"), &bridges[0]["load_limit"]), (vec!["B1", "B3", "B9"], &json!(5.0)));

    let second = office.ask("road_inventory")["imports"][1].clone();
    office.correct("road-list", &second, json!({ "void": true }), "Import undone");
    office.swap(&mut other);
    let bridges = other.ask("listed_bridges");
    assert_eq!((each(&bridges, "id"), &bridges[0]["load_limit"]), (vec!["B1", "B2", "B9"], &json!(20.0)));
}

#[test]
fn other_headings_are_mapped_once_and_rows_that_fail_are_named() {
    let mut office = Office::new();
    let file = written(
        &office,
        "poste.csv",
        "Daan,Poste,X,Y\nAlon Rd,12,120.5,16.4\nAlon Rd,labintatlo,120.5,16.41\nAlon Rd,14,120.5,\n,15,,",
    );
    assert_in_order(
        &office.refusal("import_road_list", json!({ "file": file })).message,
        &["no column that names a road"],
    );
    let request = json!({ "file": file, "columns": { "Daan": "road", "Poste": "post" } });
    let table = office.call("import_road_list", request)["tables"][0].clone();
    let rejected: Vec<_> =
        table["rejected"].as_array().unwrap().iter().map(|row| row["row"].as_u64().unwrap()).collect();
    assert_eq!((&table["added"], rejected), (&json!(1), vec![3, 4, 5]));
    assert_eq!(import(&mut office, file)["unchanged"], 1);
}

#[test]
fn metres_are_read_as_spreadsheets_write_them_and_a_total_is_no_bridge() {
    for (separator, metres) in [(",", "4.683E+03"), (",", "\"4,683\""), (",", "4 683"), (";", "4.683"), (";", "4683,0")]
    {
        let mut office = with_network();
        let rows = [["BRIDGE_ID", "SEC_ID", "LOCATION"], ["B00001LZ", "S00001LZ", metres], ["Total", "", "4683"]];
        let file = written(&office, "again.csv", &rows.map(|row| row.join(separator)).join("\n"));
        let table = import(&mut office, file);
        assert_eq!([&table["added"], &table["unchanged"]], [0, 1], "{metres}: {table}");
        assert_eq!(table["headings"][2]["column"], "location");
    }
}

#[test]
fn a_file_with_no_geometry_or_an_unknown_projection_is_refused_with_its_cause() {
    let mut office = Office::new();
    let collection = |crs: &str, geometry: &str| {
        format!(
            r#"{{"type":"FeatureCollection",{crs}"features":[{{"type":"Feature","properties":{{"ROAD_NAME":"Alon Rd"}},"geometry":{geometry}}}]}}"#
        )
    };
    let in_metres = r#"{"type":"LineString","coordinates":[[500000,1800000],[501000,1800000]]}"#;
    let named = r#""crs":{"type":"name","properties":{"name":"EPSG:27700"}},"#;
    for (name, text, cause) in [
        ("none.geojson", collection("", "null"), "has no"),
        ("points.geojson", collection("", r#"{"type":"Point","coordinates":[120,16]}"#), "roads are lines"),
        ("other.geojson", collection(named, in_metres), "27700"),
        ("empty.kml", "<kml><Document/></kml>".to_owned(), "has no"),
        ("metres.geojson", collection("", in_metres), "does not name their projection"),
    ] {
        let file = written(&office, name, &text);
        assert_in_order(&office.refusal("import_road_list", json!({ "file": file })).message, &[name, cause]);
    }
    assert_eq!(office.ask("road_inventory")["imports"], json!([]));
    office.call("import_road_list", json!({ "file": office.file("metres.geojson"), "projection": "32651" }));
    // Easting 500,000 is zone 51's central meridian.
    let view = office.call("roads_in_view", json!({ "west": 120, "south": 15, "east": 125, "north": 17 }));
    assert_eq!(view["roads"][0][1][0][0], 123.0);
}

#[test]
#[ignore = "needs ../shared/samples"]
fn the_real_lists_import_whole_and_a_closure_stands_at_its_bridge() {
    let mut office = Office::in_a_storm();
    for (name, rows) in [("roads-car.csv", 243), ("bridges-car.csv", 344), ("malvar-batangas-roads.shp", 74)] {
        let table = import(&mut office, sample("roads").join(name));
        assert_eq!((&table["added"], &table["rejected"]), (&json!(rows), &json!([])), "{name}");
    }
    let points = sample("roads").join("bridge-points-apayao.tsv");
    let listed = fs::read_to_string(sample("roads").join("bridges-car.csv")).unwrap();
    let table = import(&mut office, points.clone());
    let text = fs::read_to_string(points).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    let joined: Vec<_> = rows.iter().filter(|row| listed.contains(row[2])).collect();
    assert_eq!(
        (table["changed"].as_array().unwrap().len(), &table["added"]),
        (joined.len(), &json!(rows.len() - joined.len()))
    );
    let bridges = office.ask("listed_bridges");
    for row in &joined {
        let bridge = bridges.as_array().unwrap().iter().find(|bridge| bridge["id"] == row[2]).unwrap();
        let fields = json!({ "road": bridge["road"], "bridge": row[3], "location": format!("{}, {}, Apayao", row[4], row[5]), "condition": "not_passable" });
        let closure = office.add("closure", fields);
        let pins = office.call("pins", json!({}));
        let pin = pins.as_array().unwrap().iter().find(|pin| pin["about"]["id"] == closure["id"]).unwrap();
        let known = json!({ "lon": row[0].parse::<f64>().unwrap(), "lat": row[1].parse::<f64>().unwrap() });
        assert!(metres_apart(&pin["point"], &known) < 1.0, "{row:?} {pin}");
    }
    // Malvar is at 14.04° N, 121.16° E.
    let view = office.call("roads_in_view", json!({ "west": 121.1, "south": 13.98, "east": 121.2, "north": 14.08 }));
    assert!(view["roads"].as_array().unwrap().len() > 40);
}

/// A road that runs north from 16.5°, in sections of 0.09°, with a post at every 0.009°. Each line is given by its
/// section, and its two ends in sections from the start.
fn northward(office: &mut Office, name: &str, lines: &[(&str, f64, [f64; 2])]) -> Value {
    let features = lines.iter().map(|(id, lon, ends)| {
        let geometry = json!({ "type": "LineString", "coordinates": ends.map(|end| [*lon, 16.5 + 0.09 * end]) });
        json!({ "type": "Feature", "properties": { "ROAD_NAME": name, "SECTION_ID": id }, "geometry": geometry })
    });
    let file = written(
        office,
        "roads.geojson",
        &json!({ "type": "FeatureCollection", "features": features.collect::<Vec<_>>() }).to_string(),
    );
    import(office, file);
    let posts = (0..30).map(|post| format!("S{},{},{}\n", post / 10, 900 + post, post % 10 * 996));
    let file = written(office, "posts.csv", &format!("SECTION_ID,KM_POST,LOCATION\n{}", posts.collect::<String>()));
    import(office, file)
}

#[test]
fn sections_that_are_drawn_backwards_are_turned_round_by_their_posts() {
    for backwards in 0..8 {
        let mut office = Office::new();
        let line = |id, section: u8| {
            let ends = [f64::from(section), f64::from(section + 1)];
            (id, 123.5, if backwards >> section & 1 == 1 { [ends[1], ends[0]] } else { ends })
        };
        northward(&mut office, "Una Road", &[line("S0", 0), line("S1", 1), line("S2", 2)]);
        for post in [2, 12, 28] {
            let found = locate(&mut office, "Una Road", &format!("K{}+000", 900 + post));
            let known = json!({ "lat": 16.5 + 0.009 * f64::from(post), "lon": 123.5 });
            assert!(metres_apart(&found["point"], &known) < 10.0, "{backwards:03b}, {post}: {found}");
        }
    }
}

#[test]
fn a_closure_closes_both_carriageways_and_stays_on_a_road_that_is_renamed() {
    let mut office = Office::in_a_storm();
    let lines =
        [("S0", 123.5, [0.0, 1.0]), ("S1", 123.5, [1.0, 2.0]), ("S2", 123.5, [2.0, 3.0]), ("S9", 123.5002, [2.0, 1.0])];
    northward(&mut office, "Una Road", &lines);
    office.add("key-place", json!({ "name": "Office", "type": "office", "position": "16.5, 123.5" }));
    office.add("key-place", json!({ "name": "Dulo", "type": "town", "position": "16.76, 123.5" }));
    let incident = office.closure("Una Road", "K914+200")["incident"].clone();
    assert_eq!(office.call("station_at", json!({ "position": "16.626, 123.5002" }))["station"], "K0914+000");
    let detours = office.call("detours", json!({ "incident": incident, "road": "Una Road", "stations": "K914+200" }));
    assert_eq!(detours["alternate_route"], "");
    northward(&mut office, "Bagong Road", &lines);
    assert_eq!(each(&office.call("cut_off_places", json!({ "incident": incident }))["cut_off"], "name"), ["Dulo"]);
}

#[test]
fn a_bridge_is_placed_by_its_station_and_what_cannot_be_placed_is_named() {
    let mut office = Office::in_a_storm();
    northward(
        &mut office,
        "Una Road",
        &[("S0", 123.5, [0.0, 1.0]), ("S1", 123.5, [1.0, 2.0]), ("S2", 123.5, [2.0, 3.0])],
    );
    for heading in ["Station", "Location"] {
        let rows = format!(
            "Bridge name,Road,{heading},Load limit (t),Town\nIsa Bridge,Una Road,K0920+000,5,Alon\nDalawa Bridge,Una Road,,5,Alon"
        );
        let file = written(&office, "bridges.csv", &rows);
        let table = office.call("import_road_list", json!({ "file": file, "dry_run": heading == "Station" }))["tables"]
            [0]
        .clone();
        assert_in_order(table["warnings"][0].as_str().unwrap(), &["Bridges on no road's line: 1", "Dalawa Bridge"]);
    }
    let at = |office: &mut Office, road: &str, location: &str| {
        office.call("locate_closure", json!({ "road": road, "bridge": "Isa Br.", "location": location }))
    };
    assert!(metres_apart(&at(&mut office, "Una Road", "")["point"], &json!({ "lat": 16.68, "lon": 123.5 })) < 10.0);
    // A bridge of the same name on an unlisted road is another, unless it is in the same town.
    let other = at(&mut office, "Ibang Road", "");
    assert_eq!(
        [&other["point"], &other["doubts"][0][1]],
        [&Value::Null, &json!("Isa Bridge is listed on another road: Una Road.")]
    );
    assert!(at(&mut office, "Ibang Road", "Alon")["point"].is_object());

    let file = written(&office, "posts.csv", "SECTION_ID,KM_POST,LOCATION\nS1,916,60000");
    assert_in_order(import(&mut office, file)["warnings"][0].as_str().unwrap(), &["on no road's line: 1", "K0916"]);
    let found = locate(&mut office, "Una Road", "K916+100");
    assert!(found["point"]["approximate"] == true || found["doubts"] != json!([]), "{found}");
}
