use serde_json::{Value, json};

use super::{assert_lacks, at_red_alert};
use crate::office::{Office, assert_in_order, each, with};

const SITREP: &str = "fiji-sitrep";
const STATUS: &str = "fiji-sitstat";
const CENTRES: &str = "fiji-evacuation-centres";

/// Fiji's clocks are four hours ahead of those that the tests set.
fn fiji() -> Office {
    at_red_alert("Kalou District EOC", "fiji", "district")
}

fn present(office: &mut Office) -> Value {
    office.page(STATUS)["lines"][0]["shown"].clone()
}

#[test]
fn an_earlier_status_update_is_listed_and_counts_until_later_news_says_otherwise() {
    let mut office = fiji();
    office.at("10 08:22").add(STATUS, json!({ "dead": 2 }));
    let slip = office.at("10 08:30").add(STATUS, json!({ "at": "1200", "injured": 12 }));
    assert_eq!([&present(&mut office)["dead"], &present(&mut office)["injured"]], ["2", "12"]);
    assert_eq!(each(&office.page(STATUS)["updates"], "number"), ["A-SS0001", "A-SS0002"]);
    assert_in_order(&office.text(SITREP, json!({ "as_of": "1210" })), &["Dead", "Not known", "Injured", "12"]);
    assert_in_order(&office.left_out(SITREP, json!({ "as_of": "1210" }))[0], &["A-SS0001", "12:22"]);

    office.correct(STATUS, &slip, json!({ "injured": 21 }), "Figures swapped");
    assert_eq!(present(&mut office)["injured"], "21");
    assert_in_order(&office.last_line_of_the_log(), &["Corrected", "A-SS0002", "21", "Figures swapped"]);
    office.add(STATUS, json!({ "injured": "unknown" }));
    assert_eq!([&present(&mut office)["dead"], &present(&mut office)["injured"]], ["2", ""]);
}

#[test]
fn two_stations_status_updates_each_keep_what_they_state() {
    let mut a = fiji();
    a.at("10 08:00").add(STATUS, json!({ "dead": 1, "injured": 5 }));
    let mut b = a.paired_with("B");
    a.at("10 09:10").add(STATUS, json!({ "dead": 2 }));
    b.at("10 09:20").add(STATUS, json!({ "injured": 9 }));
    a.at("10 09:30").swap(&mut b);
    assert_eq!([&present(&mut a)["dead"], &present(&mut a)["injured"]], ["2", "9"]);
}

#[test]
fn a_line_of_a_board_is_reported_as_it_stood_and_its_mistakes_are_corrected() {
    let mut office = fiji();
    let centre =
        office.at("10 06:00").add(CENTRES, json!({ "name": "Kalou School", "location": "Kalou", "occupancy": 41 }));
    let news = office.at("10 08:00").news(&centre, json!({ "occupancy": 83 }));
    office.at("10 09:00").correct(CENTRES, &centre, json!({ "closed_at": "now" }), "");
    let sitrep = |office: &mut Office, as_of: &str| office.text(SITREP, json!({ "as_of": as_of }));
    assert_in_order(&sitrep(&mut office, "1100"), &["Kalou School", "41"]);
    assert_in_order(&sitrep(&mut office, "1230"), &["Kalou School", "83"]);
    assert_lacks(&sitrep(&mut office, "now"), &["Kalou School"]);

    office.correct(CENTRES, &centre, json!({ "occupancy": 38 }), "Figures swapped");
    assert_in_order(&sitrep(&mut office, "1230"), &["Kalou School", "38"]);
    office.correct_update(CENTRES, &centre, &news["updates"][1], json!({ "void": true }));
    assert_in_order(&sitrep(&mut office, "1230"), &["Kalou School", "41"]);
    assert_in_order(&office.last_line_of_the_log(), &["Taken back", "Kalou School", "Occupancy: 38"]);
}

#[test]
fn what_one_sitrep_did_not_tell_is_in_the_next_and_only_there() {
    let mut office = fiji();
    let routine = office.at("10 08:00").message("Dam is cracking");
    let first = office.at("10 08:24").issue(SITREP, json!({}));
    office.at("10 08:28").add("message", json!({ "from": "Police", "body": "Bridge is down", "priority": "flash" }));
    office.add("significant-events", json!({ "event": "Power has failed" }));
    office.add("significant-events", json!({ "event": "A slip from the morning", "at": "1000" }));
    office.correct("message", &routine, json!({ "priority": "flash" }), "It is urgent");
    let events = ["Bridge is down", "Power has failed", "A slip from the morning", "Dam is cracking"];

    let [second, third] = ["10 08:30", "10 08:40"].map(|now| office.at(now).issue(SITREP, json!({})));
    let amended = office.issue(SITREP, json!({ "amends": "2", "reason": "Tried" }));
    for (report, count) in [(first, 0), (second, 1), (third, 0), (amended, 1)] {
        let text = office.text_of(&report);
        assert_eq!(events.map(|event| text.matches(event).count()), [count; 4], "{text}");
    }
}

#[test]
fn an_urgent_message_is_told_however_long_the_log_is() {
    let mut office = fiji();
    office.at("10 06:00").add("message", json!({ "from": "Police", "body": "Bridge is down", "priority": "flash" }));
    let rows = (0..510).map(|n| format!("Crew\tReport {n}\n")).collect::<String>();
    office
        .at("10 07:00")
        .call("import", json!({ "kind": "message", "text": format!("From\tMessage\n{rows}"), "dry_run": false }));
    assert_eq!(office.list("message").as_array().unwrap().len(), 511);
    assert_in_order(&office.text(SITREP, json!({})), &["Bridge is down"]);
}

#[test]
fn an_objective_that_is_marked_achieved_late_is_in_the_next_plan() {
    let mut office = Office::of("darmaert", None);
    office.open_incident("Msimbazi flood");
    let objective = office.add("dar-objectives", json!({ "objective": "Open the shelter" }));
    office.at("10 12:00").issue("dar-iap", json!({}));
    office.at("10 13:00").correct("dar-objectives", &objective, json!({ "achieved_at": "-120" }), "");
    let second = office.issue("dar-iap", json!({}));
    assert_in_order(&office.text_of(&second), &["Achieved since the last plan", "Open the shelter"]);
    assert_lacks(&office.at("10 14:00").text("dar-iap", json!({})), &["Open the shelter"]);
}

fn kalou_school(occupancy: u32) -> Value {
    json!({ "name": "Kalou School", "location": "Kalou", "occupancy": occupancy })
}

#[test]
fn of_two_lines_on_one_centre_the_later_news_counts_after_a_move_or_a_correction() {
    let mut office = fiji();
    let earlier = office.at("10 08:00").add(CENTRES, with(&kalou_school(5), json!({ "incident": "routine" })));
    office.at("10 09:00").add(CENTRES, kalou_school(80));
    office.at("10 09:30").call("move_items", json!({ "ids": [earlier["id"]], "incident": "Typhoon SANAY" }));
    assert_in_order(&office.totals(CENTRES), &["Occupancy", "80"]);
    office.at("10 09:40").correct(CENTRES, &earlier, json!({ "occupancy": 6 }), "Misheard");
    assert_in_order(&office.totals(CENTRES), &["Occupancy", "80"]);
}

#[test]
fn an_update_cannot_be_retimed_to_before_its_line_was_listed() {
    let mut office = fiji();
    let centre = office.at("10 09:00").add(CENTRES, kalou_school(5));
    office.at("10 10:00").news(&centre, json!({ "occupancy": 80 }));
    let updates = office.at("10 11:00").call("updates", json!({ "kind": CENTRES, "id": centre["id"] }));
    for (place, at, said) in [(1, "1230", "before it was first listed"), (0, "1430", "after its next update")] {
        let update = &updates["updates"][place]["id"];
        let edit =
            json!({ "kind": CENTRES, "id": centre["id"], "update": update, "fields": { "at": at }, "reason": "Slip" });
        assert_in_order(&office.refusal("edit", edit).message, &[said]);
    }
}

#[test]
fn a_centre_that_an_incident_leaves_open_is_named_until_it_is_listed_again() {
    let mut office = fiji();
    office.at("10 08:00").add(CENTRES, kalou_school(40));
    office.at("10 09:00").call("close_incident", json!({ "confirmed": [], "reason": "The storm has passed" }));
    office.at("10 10:00").open_incident("Cyclone ENSAYO");
    assert_in_order(&office.left_out(SITREP, json!({}))[0], &["Kalou School", "still open in Typhoon SANAY"]);
    assert_in_order(&office.ask("turnover").to_string(), &["Open centre", "[Typhoon SANAY] Kalou School"]);
    office.add(CENTRES, kalou_school(35));
    assert_eq!(office.left_out(SITREP, json!({})), [""; 0]);
    assert_lacks(&office.ask("turnover").to_string(), &["[Typhoon SANAY] Kalou School"]);
}

#[test]
fn the_status_board_prints_the_update_of_its_moment() {
    let mut office = fiji();
    office.at("10 09:00").add(STATUS, json!({ "dead": 17 }));
    let later = office.at("10 10:00").add(STATUS, json!({ "dead": 29 }));
    let printed = office.text(STATUS, json!({ "as_of": "1330" }));
    assert_in_order(&printed, &["Dead", "17"]);
    assert_lacks(&printed, &["29"]);
    let request = serde_json::from_value(json!({ "form": STATUS, "record": later["id"], "as_of": "1330" })).unwrap();
    assert_in_order(
        &office.desk.render(&request, watchdesk_core::Format::Txt).err().unwrap().message,
        &["before the time"],
    );
}

#[test]
fn the_next_preview_names_an_urgent_message_that_was_corrected_after_it_was_told() {
    let mut office = fiji();
    let message =
        office.at("10 08:00").add("message", json!({ "from": "Police", "body": "30 houses", "priority": "flash" }));
    office.at("10 08:10").issue(SITREP, json!({}));
    let gaps = |office: &mut Office| {
        let gaps = office.render(json!({ "form": SITREP }), watchdesk_core::Format::Txt).gaps;
        gaps.into_iter().map(|gap| gap.text).collect::<String>()
    };
    assert_lacks(&gaps(&mut office), &["was corrected"]);
    office.at("10 08:20").correct("message", &message, json!({ "body": "3 houses" }), "Misheard");
    assert_in_order(&gaps(&mut office), &["A-0001 was corrected after", "No. 1"]);
}
