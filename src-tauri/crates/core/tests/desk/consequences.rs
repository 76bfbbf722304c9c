//! What is cut off, the detours, and what to clear first.

use serde_json::{Value, json};

use crate::office::{Office, assert_in_order, each};
use crate::road_network::{answers, fixture, import, with_network, written};

fn ask(office: &mut Office, call: &str) -> Value {
    let incident = office.list("incident")[0]["id"].clone();
    office.call(call, json!({ "incident": incident }))
}

#[test]
fn cut_off_places_and_detours_agree_with_an_independent_working() {
    let mut office = with_network();
    assert_in_order(ask(&mut office, "cut_off_places")["lack"].as_str().unwrap(), &["where this office is"]);
    assert_eq!(
        office.call("import", json!({ "kind": "key-place", "dry_run": false, "file": fixture("places.csv") }))["added"],
        12
    );
    let incident = office.list("incident")[0]["id"].clone();
    for case in answers()["cases"].as_array().unwrap() {
        let closures = case["closures"].as_array().unwrap();
        let fields = |known: &Value| json!({ "road": known["road"], "stations": known["stations"], "condition": known["condition"], "access": known["access"] });
        let saved: Vec<Value> = closures.iter().map(|known| office.add("closure", fields(known))).collect();
        let found = ask(&mut office, "cut_off_places");
        assert_eq!(found["warnings"], json!([]));
        for vehicle in ["light", "heavy"] {
            let cut_off = found["cut_off"].as_array().unwrap().iter().filter(|place| place[vehicle] != json!([]));
            let mut names: Vec<&str> = cut_off.map(|place| place["name"].as_str().unwrap()).collect();
            names.sort_unstable();
            assert_eq!(json!(names), case["cut_off"][vehicle], "{vehicle}: {case}");
        }
        for known in closures {
            let detours = office.call("detours", crate::office::with(&fields(known), json!({ "incident": incident })));
            for vehicle in ["light", "heavy"] {
                let (own, expected) = (detours[vehicle]["added_metres"].as_f64(), known["detour"][vehicle].as_f64());
                assert!(
                    own.zip(expected).map_or(own == expected, |(a, b)| (a - b).abs() < 10.0),
                    "{vehicle}: {known} {detours}"
                );
            }
        }
        // Reopened and withdrawn closures stop nothing in the next case.
        for (turn, closure) in saved.iter().enumerate() {
            match turn % 2 {
                0 => office.update(closure, json!({ "present_condition": "passable" })),
                _ => office.correct("closure", closure, json!({ "void": true }), "Reported in error"),
            };
        }
    }
}

/// Three straight roads leave the office, to the north, the east and the south. Each has a post at every 0.01°.
pub fn three_roads() -> Office {
    let mut office = Office::in_a_storm();
    let roads = [("Hilaga Road", 0.0, 0.01), ("Silangan Road", 0.01, 0.0), ("Timog Road", 0.0, -0.01)];
    let at = |(east, north): (f64, f64), post: f64| [123.5 + east * post, 16.5 + north * post];
    let lines = roads.map(|(name, east, north)| {
        let geometry =
            json!({ "type": "LineString", "coordinates": [at((east, north), 0.0), at((east, north), 20.0)] });
        json!({ "type": "Feature", "properties": { "ROAD_NAME": name }, "geometry": geometry })
    });
    let file =
        written(&office, "roads.geojson", &json!({ "type": "FeatureCollection", "features": lines }).to_string());
    import(&mut office, file);
    let posts = roads.iter().flat_map(|(name, east, north)| {
        (0..=20)
            .map(move |post| format!("{name},{post},{:?}", at((*east, *north), post.into())).replace(['[', ']'], ""))
    });
    let file =
        written(&office, "posts.csv", &format!("ROAD_NAME,KM_POST,X,Y\n{}", posts.collect::<Vec<_>>().join("\n")));
    import(&mut office, file);
    office
}

fn slide(office: &mut Office, road: &str, stations: &str, volume: u32) -> Value {
    let causes = json!([{ "name": "Soil Collapse", "measures": { "volume": volume } }]);
    office.add("closure", json!({ "road": road, "stations": stations, "condition": "not_passable", "causes": causes }))
}

fn with_places() -> Office {
    let mut office = three_roads();
    for (name, kind, position) in [
        ("Office", "office", "16.5, 123.5"),
        ("North Hospital", "hospital", "16.65, 123.5"),
        ("East Port", "port", "16.5, 123.65"),
        ("Una", "town", "16.42, 123.5"),
        ("Dalawa", "town", "16.35, 123.5"),
    ] {
        office.add("key-place", json!({ "name": name, "type": kind, "position": position }));
    }
    office
}

#[test]
fn facilities_come_before_towns_and_two_slides_behind_one_another_count_as_two() {
    let mut office = with_places();
    slide(&mut office, "Timog Road", "K2+000", 10);
    slide(&mut office, "Hilaga Road", "K9+000", 10);
    let near = slide(&mut office, "Hilaga Road", "K3+000", 10);
    slide(&mut office, "Silangan Road", "K19+000", 10);
    slide(&mut office, "Silangan Road", "K5+000", 900);
    slide(&mut office, "Ibang Road", "K5+000", 10);
    let order = ask(&mut office, "clearing_order")["closures"].clone();
    let names = [
        "Silangan Road, K0005+000",
        "Hilaga Road, K0003+000",
        "Hilaga Road, K0009+000",
        "Timog Road, K0002+000",
        "Silangan Road, K0019+000",
        "Ibang Road, K0005+000",
    ];
    assert_eq!(each(&order, "name"), names);
    assert_eq!(
        [&order[1]["facilities"], &order[1]["leads_to"], &order[2]["behind"]],
        [&json!(["North Hospital"]), &json!([names[2]]), &json!([names[1]])]
    );
    assert_eq!(
        [&order[3]["towns"], &order[4]["facilities"], &order[5]["is_placed"]],
        [&json!(["Dalawa", "Una"]), &json!([]), &json!(false)]
    );
    assert_in_order(
        ask(&mut office, "cut_off_places")["warnings"][0].as_str().unwrap(),
        &["cannot be placed", "Ibang Road"],
    );

    // Now one slide stands before each facility, and the smaller is first.
    office.update(&near, json!({ "present_condition": "passable" }));
    assert_eq!(each(&ask(&mut office, "clearing_order")["closures"], "name")[..2], [names[2], names[0]]);
}

#[test]
fn the_nearest_free_machine_that_can_reach_it_is_offered_with_an_opening_from_the_log() {
    let mut office = with_places();
    let north = slide(&mut office, "Hilaga Road", "K3+000", 300);
    slide(&mut office, "Timog Road", "K2+000", 50);
    for (description, code, position) in [
        // The nearest as the crow flies is behind the other slide. The truck clears nothing.
        ("Backhoe", "F17-1", "16.47, 123.5"),
        ("Dump Truck", "H2-1", "16.52, 123.5"),
        ("Payloader", "L2-1", "16.5, 123.6"),
    ] {
        office.add("asset", json!({ "description": description, "code": code }));
        office.add(
            "movement",
            json!({ "assets": code, "state": "prepositioned", "place": "Yard", "position": position }),
        );
    }
    let order = ask(&mut office, "clearing_order")["closures"].clone();
    assert_eq!([&order[0]["offered"]["name"], &order[1]["offered"]["name"]], ["Payloader L2-1", "Backhoe F17-1"]);
    // A tenth of a degree east is 10,676 m here, and three hundredths north are 3,320 m.
    assert!((order[0]["offered"]["metres"].as_f64().unwrap() - 13_996.0).abs() < 10.0);
    assert_eq!(order[0]["opening"]["at"], Value::Null);

    for (equipment, place, hours, volume) in [
        ("Loader L2-1", "Elsewhere", 6, 100),
        ("Payloader L2-1", "Hilaga Road, K3+000", 2, 60),
        ("Dump Truck H2-1", "Hilaga Road, K3+000", 2, 60),
    ] {
        office
            .add("equipment-log", json!({ "equipment": equipment, "place": place, "hours": hours, "volume": volume }));
    }
    office.at("10 12:00").add("movement", json!({ "assets": "L2-1", "state": "deployed", "closure": north["id"] }));
    let first = ask(&mut office, "clearing_order")["closures"][0].clone();
    // 160 m³ in 8 hours is 20 an hour. 60 of the 300 are moved, which leaves 12 hours.
    assert_eq!([&first["on_site"], &first["offered"]], [&json!(["Payloader L2-1"]), &Value::Null]);
    assert_eq!(first["opening"]["at"], "2026-11-11T00:00:00+08:00");
}

#[test]
fn a_road_that_an_earlier_incident_left_closed_still_cuts_places_off() {
    let mut office = with_places();
    slide(&mut office, "Silangan Road", "K5+000", 900);
    let later = office.at("11 08:00").open_incident("Typhoon ULIT");
    assert_eq!(
        each(&office.call("cut_off_places", json!({ "incident": later["id"] }))["cut_off"], "name"),
        ["East Port"]
    );
}

#[test]
fn the_towns_along_real_roads_need_no_listing() {
    let mut office = Office::in_a_storm();
    // From Baguio north through La Trinidad, to Atok.
    let line = json!({ "type": "Feature", "properties": { "ROAD_NAME": "Una Road" }, "geometry": { "type": "LineString", "coordinates": [[120.596, 16.41], [120.59, 16.46], [120.68, 16.58]] } });
    let file = written(&office, "road.geojson", &line.to_string());
    import(&mut office, file);
    office.add("key-place", json!({ "name": "Office", "type": "office", "position": "16.41, 120.596" }));
    office.add("closure", json!({ "road": "Una Road", "position": "16.556, 120.662", "condition": "not_passable" }));
    let found = ask(&mut office, "cut_off_places");
    let cut_off = each(&found["cut_off"], "name");
    assert!(cut_off.contains(&"Atok") && !cut_off.contains(&"La Trinidad"), "{cut_off:?}");
}

#[test]
fn the_drills_detour_goes_into_both_advisories() {
    let mut office = Office::drill_of("dpwh");
    let incident = office.list("incident")[0]["id"].clone();
    let detours = office
        .call("detours", json!({ "incident": incident, "road": "Dalisay Coastal Road", "bridge": "Ilaya Bridge" }));
    // The diversion has a 10 t bridge.
    assert_eq!(detours["alternate_route"], "Ulan Diversion Road (light vehicles only, adds 4.3 km)");
    let closures = office.list("closure");
    let bridge = closures.as_array().unwrap().iter().find(|closure| closure["bridge"] == "Ilaya Bridge").unwrap();
    office.update(bridge, json!({ "alternate_route": detours["alternate_route"] }));
    assert_in_order(&office.form("dpwh-road-advisory"), &["Closed to traffic", "Soil Collapse", "adds 4.3 km"]);
    let phrases = [
        "ABISO SA KALSADA",
        "Nobyembre",
        "2 bahagi",
        "Sarado sa trapiko",
        "Pagguho ng lupa",
        "Natangay ang daang paakyat",
        "dagdag na 4.3 km",
        "Binuksan noong Nobyembre",
    ];
    assert_in_order(&office.form("dpwh-road-advisory-filipino"), &phrases);
}

#[test]
fn the_advisory_warns_of_a_closed_detour_and_does_not_call_open_what_has_closed_again() {
    let mut office = Office::in_a_storm();
    let first = office.closure("Una Road", "K5+000");
    office.at("10 09:10").update(&first, json!({ "present_condition": "passable" }));
    office.add("closure", json!({ "road": "Una Rd", "stations": "K5+000", "condition": "not_passable", "alternate_route": "Ikot Road (adds 4.3 km)" }));
    office.closure("Ikot Road", "K1+000");
    assert!(!office.form("dpwh-road-advisory").contains("Open again"));
    let gaps = office.render(json!({ "form": "dpwh-road-advisory" }), watchdesk_core::Format::Pdf).gaps;
    assert!(gaps.iter().any(|gap| gap.text.contains("its alternate route is itself not passable")));
}
