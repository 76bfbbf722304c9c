use serde_json::json;

use crate::office::{Office, assert_in_order, each};

const SITREP: &str = "dpwh-16-11";

#[test]
fn stretches_group_under_their_road_in_ascending_order() {
    let mut office = Office::in_a_storm();
    office.closure("Ilaya Road", "K254+900");
    office.closure("Dalisay Road", "K0010+000");
    office.closure("ILAYA RD.", "K0254 + 200");
    let rows = ["1. Ilaya Road", "a. K0254+200", "b. K0254+900", "2. Dalisay Road K0010+000"];
    assert_in_order(&office.form(SITREP), &rows);
}

#[test]
fn all_eight_columns_print() {
    let mut office = Office::in_a_storm();
    office.add("closure", json!({
        "road": "Ilaya Road", "stations": "K0276+(-400)", "location": "Brgy. Peña",
        "condition": "not_passable", "present_condition": "limited_access", "access": "one_lane_light",
        "causes": [{ "name": "Soil Collapse", "measures": { "volume": "220" } }],
        "action_taken": "Clearing; ₱5,000 of fuel", "point_person": "Engr. Tala", "contact_number": "0900 000 0101",
        "alternate_route": "Dalisay Road", "closed_at": "2300H", "expected_opening": "12 NN", "contract": "under_warranty",
    }));
    assert_in_order(
        &office.form(SITREP),
        &[
            "Ilaya Road K0276+(-400), Brgy. Peña",
            "Nov 9, 2026",
            "Not Passable",
            "Soil Collapse",
            "220 m³",
            "₱5,000",
            "a. Engr. Tala b. 0900 000 0101",
            "Limited Access One lane passable to light vehicles only",
            "Alternate route: Dalisay Road",
            "Closed Nov 9, 2026, 11:00 PM",
            "Expected to open Nov 10, 2026, 12:00 NN",
            "Under Warranty",
        ],
    );
}

#[test]
fn a_reopened_road_stays_on_the_sitrep_with_its_first_date_and_its_opening() {
    let mut office = Office::in_a_storm();
    let closure = office.closure("Ilaya Road", "K0254+200");
    office.at("11 14:30").update(&closure, json!({ "present_condition": "passable" }));
    let row = ["Ilaya Road", "Nov 10, 2026 Not Passable Passable", "Opened Nov 11, 2026, 2:30 PM"];
    assert_in_order(&office.at("12 10:00").form(SITREP), &row);
}

#[test]
fn old_news_entered_late_does_not_close_a_road_that_has_opened() {
    let mut office = Office::in_a_storm();
    let closure = office.closure("Ilaya Road", "K0254+200");
    office.at("10 15:00").update(&closure, json!({ "present_condition": "passable" }));
    let late = office.update(&closure, json!({ "present_condition": "limited_access", "at": "1100" }));
    assert_eq!(late["present_condition"], "passable");
    assert_eq!(late["updates"].as_array().unwrap().len(), 3);
}

#[test]
fn a_road_left_closed_is_carried_into_the_next_incident_once() {
    let mut office = Office::in_a_storm();
    let closure = office.closure("Ilaya Road", "K0254+200");
    let next = office.at("20 08:00").open_incident("Typhoon TALA");
    for _ in 0..2 {
        office.call("carry_over", json!({ "closures": [closure["id"]], "incident": next["id"] }));
    }
    assert_eq!(each(&office.list("closure"), "closed_since"), ["", "Typhoon SANAY"]);
    assert_in_order(
        &office.form(SITREP),
        &["Typhoon TALA", "Ilaya Road", "Nov 10, 2026", "Closed since Typhoon SANAY"],
    );
}

#[test]
fn a_message_gives_a_closure_its_road_stations_and_cause_and_stays_linked() {
    let mut office = Office::in_a_storm();
    let message = office.message("Rockfall along Ilaya Road at K0254+200, both lanes blocked");
    let gleaned = office.call("glean_closure", json!({ "message": message["id"] }));
    assert_eq!(
        [&gleaned["road"], &gleaned["stations"], &gleaned["causes"][0]],
        ["Ilaya Road", "K0254+200", "Rockfall"]
    );
    office.add("closure", json!({ "road": "Ilaya Road", "condition": "not_passable", "message": message["id"] }));
    assert_eq!(each(&office.call("log_detail", json!({ "id": "A-0001" }))["closures"], "road"), ["Ilaya Road"]);
}

#[test]
fn a_slide_of_the_wrong_size_gets_a_hint_and_is_saved() {
    let mut office = Office::in_a_storm();
    let causes = json!([{ "name": "Landslide", "measures": { "volume": "300" } }]);
    let fields = json!({ "road": "Ilaya Road", "condition": "not_passable", "causes": causes });
    let saved = office.add("closure", fields.clone());
    let hints =
        office.call("advise_closure", json!({ "id": saved["id"], "incident": saved["incident"], "fields": fields }));
    assert_eq!(each(&hints, "field"), ["causes"]);
    assert_in_order(each(&hints, "text")[0], &["5,000"]);
}
