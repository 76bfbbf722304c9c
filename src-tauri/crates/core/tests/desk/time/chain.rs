use serde_json::json;

use super::{SITREP, assert_lacks, at_red_alert, district};
use crate::office::{Office, assert_in_order, each};

fn region() -> Office {
    at_red_alert("Region XX", "dpwh", "region")
}

/// The district issues at 08:13. From 08:21 the region reports in its name, opens one road and closes another.
fn stood_in_for() -> (Office, Office, std::path::PathBuf) {
    let mut alon = district();
    let mut region = region();
    alon.at("10 06:00").close("Ilaya Road", json!({}));
    let packet = alon.at("10 08:13").packet();
    region.at("10 08:15").receive(&packet);
    region.at("10 08:21").add("stand-in", json!({ "office": "Alon DEO", "reason": "Its building is flooded" }));
    let kept = region.list("closure")[0].clone();
    region.at("10 08:25").update(&kept, json!({ "present_condition": "passable" }));
    region.close("Sinag Road", json!({ "office": "Alon DEO" }));
    (alon, region, packet)
}

#[test]
fn what_a_region_learned_in_a_districts_name_stands_after_handing_back_and_at_central() {
    let (_alon, mut region, packet) = stood_in_for();
    let tally = json!({ "not_passable": 1, "limited_access": 0, "passable": 1 });
    assert_eq!(region.call("board", json!({}))["offices"][0]["report"]["tally"], tally);
    region.at("10 08:30").call("hand_back", json!({ "office": "Alon DEO" }));
    assert_eq!(region.tally(), [1, 0, 1]);

    let consolidated = region.at("10 08:40").packet();
    for files in [[&packet, &consolidated], [&consolidated, &packet]] {
        let mut central = at_red_alert("Central Office", "dpwh", "central");
        central.at("10 09:00").call("receive", json!({ "files": files }));
        let rows = ["Alon DEO", "in its name by Region XX", "Ilaya Road", "Present condition: Passable", "Sinag Road"];
        assert_in_order(&central.text(SITREP, json!({})), &rows);
    }
}

#[test]
fn a_report_of_a_time_before_or_during_a_stand_in_has_each_road_once_as_it_stood() {
    let (_alon, mut region, _) = stood_in_for();
    region.at("10 09:00").call("hand_back", json!({ "office": "Alon DEO" }));
    for (as_of, condition, is_in_its_name) in
        [("0818", "Not Passable", false), ("0822", "Not Passable", true), ("0830", "Passable", true)]
    {
        let text = region.text(SITREP, json!({ "as_of": as_of }));
        assert_in_order(&text, &["Ilaya Road", &format!("Present condition: {condition}")]);
        assert_eq!((text.matches("Ilaya Road").count(), text.contains("in its name")), (1, is_in_its_name), "{as_of}");
        assert_eq!(text.contains("Sinag Road"), as_of == "0830");
    }
}

#[test]
fn a_road_that_the_district_reported_before_the_regions_news_is_not_lost() {
    let (mut alon, mut region, _) = stood_in_for();
    alon.at("10 08:17").close("Bato Road", json!({}));
    region.at("10 08:28").receive(&alon.packet());
    assert_in_order(
        &region.left_out(SITREP, json!({}))[0],
        &["Alon DEO, SitRep No. 2", "once the office is handed back"],
    );
    region.at("10 08:30").call("hand_back", json!({ "office": "Alon DEO" }));
    assert_eq!(region.tally(), [2, 0, 1]);

    region.at("10 09:05").receive(&alon.at("10 09:00").packet());
    assert_eq!(region.tally(), [2, 0, 0]);
}

#[test]
fn the_later_moment_stands_whatever_its_number() {
    let mut alon = district();
    let mut region = region();
    let road = alon.at("10 06:00").close("Ilaya Road", json!({}));
    alon.at("10 10:20").update(&road, json!({ "present_condition": "passable" }));
    let newer = alon.at("10 10:30").packet();
    let older = alon.issue(SITREP, json!({ "as_of": "1000" }));
    let files = [newer, alon.saved(&older, watchdesk_core::Format::Packet)];
    assert_eq!(
        each(&region.at("10 10:40").call("receive", json!({ "files": files })), "outcome"),
        ["counted", "older"]
    );
    assert_in_order(&region.text(SITREP, json!({ "as_of": "1010" })), &["Present condition: Not Passable"]);
    assert_eq!(
        region.left_out(SITREP, json!({ "as_of": "1010" })),
        ["Alon DEO, SitRep No. 1, as of Nov 10, 2026, 10:30 AM"]
    );
}

#[test]
fn the_board_and_the_sitrep_agree_on_who_has_reported() {
    let mut alon = district();
    let mut region = region();
    region.at("10 10:10").receive(&alon.at("10 09:30").packet());
    for (now, state) in [("10 10:15", "reported"), ("10 15:30", "reported"), ("10 16:10", "late")] {
        assert_eq!(region.at(now).call("board", json!({}))["offices"][0]["state"], state);
        assert_eq!(region.text(SITREP, json!({})).contains("Not up to date"), state == "late", "{now}");
    }
}

#[test]
fn a_report_that_was_issued_hours_early_for_a_cut_off_counts_for_it() {
    let mut alon = district();
    let mut region = region();
    let issued = alon.at("10 07:00").issue(SITREP, json!({ "cut_off": "1000" }));
    region.at("10 07:10").receive(&alon.saved(&issued, watchdesk_core::Format::Packet));
    assert_eq!(region.at("10 10:30").call("board", json!({}))["offices"][0]["state"], "reported");
}

#[test]
fn a_divisions_second_sitrep_is_up_to_date_in_the_national_one() {
    let mut division = at_red_alert("Western EOC", "fiji", "division");
    let mut national = at_red_alert("NEOC", "fiji", "national");
    for now in ["10 07:24", "10 07:40"] {
        national.at(now).receive(&division.at(now).packet_of("fiji-sitrep"));
    }
    let text = national.at("10 07:45").text("fiji-sitrep", json!({}));
    assert_in_order(&text, &["Western EOC", "No. 2"]);
    assert_lacks(&text, &["Not up to date"]);
}
