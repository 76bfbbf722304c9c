use serde_json::json;

use super::{SITREP, assert_lacks, district};
use crate::office::{Office, assert_in_order, each};

#[test]
fn what_a_closed_incident_left_open_stays_in_sight_until_it_is_dealt_with() {
    for is_carried_over in [true, false] {
        let mut office = district();
        let road = office.at("10 06:00").close("Ilaya Road", json!({}));
        office.add("message", json!({ "from": "Police", "body": "Bridge is down", "priority": "flash" }));
        office.at("11 09:00").call("close_incident", json!({ "confirmed": [], "reason": "The storm has passed" }));
        assert_eq!(office.ask("road_tally")["left_closed"], 1);
        let next = office.at("20 09:00").open_incident("Typhoon TALA");

        assert_eq!(office.ask("road_tally")["left_closed"], 1);
        let needs = office.call("needs_you", json!({})).to_string();
        assert_in_order(&needs, &["Bridge is down", "Ilaya Road", "Left closed by Typhoon SANAY"]);
        let turnover = office.call("turnover", json!({})).to_string();
        assert_in_order(&turnover, &["[Typhoon SANAY] From Police", "[Typhoon SANAY] Ilaya Road"]);
        assert_in_order(&office.left_out(SITREP, json!({}))[0], &["Ilaya Road", "not carried over"]);

        if is_carried_over {
            office.call("carry_over", json!({ "closures": [road["id"]], "incident": next["id"] }));
        } else {
            office.update(&road, json!({ "present_condition": "passable" }));
        }
        assert_eq!(office.ask("road_tally")["left_closed"], 0);
        assert_lacks(&office.call("needs_you", json!({})).to_string(), &["Left closed"]);
        assert_lacks(&office.call("turnover", json!({})).to_string(), &["[Typhoon SANAY] Ilaya Road"]);
    }
}

#[test]
fn a_check_in_and_a_survey_move_into_the_incident_that_is_opened_after_them() {
    let mut office = Office::of("yakima", None);
    office.add("yakima-stations", json!({ "name": "Station 1" }));
    office.add(
        "yakima-check-in",
        json!({ "station": "Station 1", "reported_by": "Lt. Sanay", "condition": "No damage" }),
    );
    office.add("yakima-survey", json!({ "name": "Tieton School", "station": "Station 1", "percent": 80 }));
    let incident = office.open_incident("Earthquake");
    let movable = office.call("movable_items", json!({}));
    assert_eq!(movable.as_array().unwrap().len(), 2);
    office.call("move_items", json!({ "ids": each(&movable, "id"), "incident": incident["id"] }));
    assert_in_order(&office.totals("yakima-check-in"), &["1 of 1"]);
    assert_in_order(&office.totals("yakima-survey"), &["Destroyed 1"]);
    assert_eq!(office.call("movable_items", json!({})), json!([]));
}

#[test]
fn a_closure_moves_in_with_its_lines_of_the_log() {
    let mut office = Office::new();
    let road = office.close("Ilaya Road", json!({}));
    let incident = office.open_incident("Typhoon SANAY");
    office.call("move_items", json!({ "ids": [road["id"]], "incident": incident["id"] }));
    assert_eq!(office.tally(), [1, 0, 0]);
    assert_in_order(&office.text("master-operations-log", json!({})), &["Closure recorded: Ilaya Road"]);
}

#[test]
fn roads_assets_and_the_map_look_back_from_change_to_change() {
    let mut office = district();
    let road = office.at("10 06:00").close("Ilaya Road", json!({ "position": "16.4, 120.6" }));
    office.add("asset", json!({ "description": "Loader", "code": "L2-0001", "category": "heavy" }));
    office.at("10 07:00").add("movement", json!({ "assets": "L2-0001", "state": "deployed", "closure": road["id"] }));
    office.at("10 09:00").update(&road, json!({ "present_condition": "passable" }));

    let times = office.ask("change_times");
    let seen = each(&times, "at").into_iter().map(|at| {
        let wanted = json!({ "incident": road["incident"], "at": at });
        let condition =
            office.call("roads", wanted.clone())["roads"][0]["stretches"][0]["closure"]["present_condition"].clone();
        let pins = each(&office.call("pins", wanted), "kind").join(" ");
        let state = office.call("assets", json!({ "at": at }))["assets"][0]["state"].clone();
        format!("{} {} {}, pins: {pins}", &at[11..16], condition.as_str().unwrap(), state.as_str().unwrap())
    });
    assert_eq!(
        seen.collect::<Vec<_>>(),
        [
            "06:00 not_passable available, pins: not_passable",
            "07:00 not_passable deployed, pins: not_passable assets",
            "09:00 passable deployed, pins: passable assets"
        ]
    );
    assert_eq!(office.call("roads", json!({ "incident": road["incident"], "at": "0559" }))["roads"], json!([]));
}

#[test]
fn a_districts_closed_road_stays_in_the_regions_sight_until_its_next_sitrep() {
    let mut alon = district();
    let mut region = super::at_red_alert("Region XX", "dpwh", "region");
    alon.close("Ilaya Road", json!({}));
    region.receive(&alon.packet());
    region.at("11 09:00").call("close_incident", json!({ "confirmed": [], "reason": "The storm has passed" }));
    region.at("20 09:00").open_incident("Typhoon TALA");
    assert_in_order(
        &region.call("needs_you", json!({})).to_string(),
        &["Alon DEO: Ilaya Road", "Left closed by Typhoon SANAY"],
    );
    assert_in_order(&region.call("turnover", json!({})).to_string(), &["[Typhoon SANAY] Alon DEO, Ilaya Road"]);

    alon.at("20 09:00").open_incident("Typhoon TALA");
    region.receive(&alon.packet());
    assert_eq!(region.ask("road_tally")["left_closed"], 0);
}

#[test]
fn the_advisory_and_the_summary_name_a_road_that_is_not_carried_over() {
    let mut office = district();
    office.at("10 06:00").close("Ilaya Road", json!({}));
    office.at("10 09:00").call("close_incident", json!({ "confirmed": [], "reason": "The storm has passed" }));
    office.at("10 10:00").open_incident("Typhoon ENSAYO");
    for form in ["dpwh-road-advisory", "dpwh-exesum"] {
        assert_in_order(&office.left_out(form, json!({}))[0], &["Ilaya Road", "Not Passable in Typhoon SANAY"]);
    }
}
