//! A public warning, from its draft to the month's logsheet.

use std::process::Command;
use std::sync::atomic::{AtomicU32, Ordering};

use serde_json::{Value, json};

use crate::office::{Office, assert_in_order, each, sample, with};

const CHIEF: &str = "Chief, 24/7 Operations Center";

pub fn centre() -> Office {
    Office::of("ndrrmoc", None)
}

/// A new bulletin, issued this minute unless it says otherwise.
pub fn in_hand(fields: &Value) -> Value {
    static NEXT: AtomicU32 = AtomicU32::new(1);
    json!({ "id": format!("{:032x}", NEXT.fetch_add(1, Ordering::Relaxed)), "fields": with(&json!({ "issued_at": "now" }), fields.clone()) })
}

/// The ids of the drafts of all that is offered.
#[track_caller]
pub fn drafted(office: &mut Office, fields: &Value) -> Vec<Value> {
    let bulletin = in_hand(fields);
    let offers = office.call("advise_bulletin", bulletin.clone())["advice"]["offers"].as_array().unwrap().clone();
    let names: Vec<_> =
        offers.iter().map(|one| format!("{}/{}", one["template"].as_str().unwrap(), one["level"])).collect();
    office.call("take_bulletin", with(&bulletin, json!({ "draft": names }))).as_array().unwrap().clone()
}

#[track_caller]
pub fn approve(office: &mut Office, id: &Value) {
    office.call("approve_warning", json!({ "id": id, "party": CHIEF, "name": "Marisol Wangis" }));
}

#[track_caller]
pub fn send(office: &mut Office, id: &Value) {
    approve(office, id);
    office.call("release_warning", json!({ "id": id }));
}

#[track_caller]
pub fn sent(office: &mut Office, fields: &Value) -> Value {
    let ids = drafted(office, fields);
    ids.iter().for_each(|id| send(office, id));
    ids[0].clone()
}

pub fn orange(areas: &str) -> Value {
    json!({ "hazard": "rainfall", "orange": areas, "title": "Heavy Rainfall Warning No. 1", "agency": "PAGASA" })
}

pub fn shown(office: &mut Office, id: &Value) -> Value {
    office.call("warning", json!({ "id": id }))
}

#[track_caller]
pub fn barred(office: &mut Office, id: &Value) -> String {
    office.refusal("release_warning", json!({ "id": id })).message
}

#[test]
fn only_an_approved_message_that_is_unchanged_and_valid_is_released() {
    let mut office = centre();
    let id = drafted(&mut office, &orange("Bataan")).remove(0);
    assert_in_order(&barred(&mut office, &id), &["not approved"]);
    assert_in_order(
        shown(&mut office, &id)["transmittal"].as_str().unwrap(),
        &["approval", "10Nov2026-1", "Bataan", "NDRRMC(9:00AM, 10Nov26)Orange"],
    );

    approve(office.at("10 09:02"), &id);
    assert_in_order(
        shown(office.at("10 09:03"), &id)["transmittal"].as_str().unwrap(),
        &["disseminate", "NDRRMC(9:02AM"],
    );
    office.call(
        "edit",
        json!({ "kind": "warning", "id": id, "fields": { "body": "Orange – Bataan" }, "reason": "Shorter" }),
    );
    assert_in_order(&barred(&mut office, &id), &["edited after it was approved"]);
    assert_eq!(shown(&mut office, &id)["sms"]["costly"], json!(["–"]));

    approve(&mut office, &id);
    assert_in_order(&barred(office.at("10 15:00"), &id), &["expired"]);
    office.at("10 14:59").call("release_warning", json!({ "id": id }));
    assert_eq!(shown(&mut office, &id)["seconds_taken"], 359 * 60);
    let edit = json!({ "kind": "warning", "id": id, "fields": { "areas": "Rizal" }, "reason": "Late" });
    assert_in_order(&office.refusal("edit", edit).message, &["has been sent"]);

    let counters = ["10 23:59", "11 00:00"].map(|time| {
        let id = drafted(office.at(time), &orange("Cebu")).remove(0);
        shown(&mut office, &id)["counter"].clone()
    });
    assert_eq!(counters, ["10Nov2026-2", "11Nov2026-1"]);
}

#[test]
fn a_confirmation_an_overruling_and_another_hazard_each_need_their_person() {
    let mut office = centre();
    let id =
        drafted(&mut office, &json!({ "hazard": "volcano", "event": "Taal", "notice": "lahar", "areas": "Batangas" }))
            .remove(0);
    approve(&mut office, &id);
    assert_in_order(&barred(&mut office, &id), &["who at the agency confirmed"]);
    let bulletin = shown(&mut office, &id)["bulletin"].clone();
    let fields = json!({ "confirmed_by": "Gina Kunwari", "confirmed_at": "08:58" });
    office.call("edit", json!({ "kind": "bulletin", "id": bulletin, "fields": fields }));
    office.call("release_warning", json!({ "id": id }));
    assert_in_order(&office.form("eawm-log"), &["Confirmed by Gina Kunwari", "8:58"]);

    assert_eq!(office.refusal("take_bulletin", in_hand(&orange("Bataan"))).field.unwrap(), "overruled");
    assert_eq!(office.list("bulletin").as_array().unwrap().len(), 1);
    office.call("take_bulletin", in_hand(&with(&orange("Bataan"), json!({ "overruled": "PAGASA withdrew it" }))));

    let id = drafted(&mut office, &json!({ "hazard": "other", "areas": "Cebu" })).remove(0);
    let approval = json!({ "id": id, "party": CHIEF, "name": "Marisol Wangis" });
    assert_in_order(&office.refusal("approve_warning", approval.clone()).message, &["Fill in the blank"]);
    office.call(
        "edit",
        json!({ "kind": "warning", "id": id, "fields": { "body": "May sunog sa Cebu." }, "reason": "Worded" }),
    );
    assert_in_order(&office.refusal("approve_warning", approval).message, &["Executive Director"]);
}

#[test]
fn after_a_minute_the_next_focal_person_is_named_and_the_logsheet_flags_impossible_times() {
    let mut office = centre();
    for name in ["Ben Sanayan", "Cora Huwaran"] {
        office.add("focal-person", json!({ "name": name, "party": "Globe" }));
    }
    let id = sent(&mut office, &orange("Bataan"));
    let acknowledge = |office: &mut Office, party: &str, at: &str| {
        office.call("acknowledge_warning", json!({ "id": id, "party": party, "name": "Dario Kathang", "at": at }))
    };
    assert_eq!(each(&shown(&mut office, &id)["recipients"], "party"), ["Globe", "Smart", "DITO", "OCD Central Luzon"]);
    acknowledge(&mut office, "Smart", "");
    acknowledge(&mut office, "DITO", "08:45");
    acknowledge(&mut office, "OCD Central Luzon", "");
    assert_eq!(office.reminded(), [""; 0]);
    assert_eq!(office.at("10 09:01").reminded(), ["Globe has not acknowledged 10Nov2026-1"]);
    assert_eq!(shown(&mut office, &id)["recipients"][0]["next"]["name"], "Cora Huwaran");
    office.call("try_next_focal_person", json!({ "id": id, "party": "Globe", "name": "Cora Huwaran" }));
    assert_eq!(shown(&mut office, &id)["recipients"][0]["next"]["name"], "Ben Sanayan");

    let flag = "DITO's acknowledgement is timed before it was sent.";
    assert_in_order(
        &office.form("eawm-log"),
        &["10Nov2026-1", "Orange Rainfall", "Marisol Wangis", flag, "Globe: none", "Smart: Dario Kathang"],
    );
    assert!(!office.at("12-01 09:00").form("eawm-log").contains("10Nov2026-1"));
}

#[test]
fn an_alert_its_update_and_its_cancellation_are_written_as_cap() {
    export_an_alert_its_update_and_its_cancellation(|_| {});
}

#[test]
#[ignore = "needs ../shared/samples"]
fn the_cap_files_are_valid_by_the_standards_schema() {
    export_an_alert_its_update_and_its_cancellation(|file| {
        let schema = sample("cap/schema/CAP-v1.2.xsd");
        let checked =
            Command::new("xmllint").args(["--noout", "--nonet", "--schema"]).arg(schema).arg(file).output().unwrap();
        assert!(checked.status.success(), "{}", String::from_utf8_lossy(&checked.stderr));
    });
}

fn export_an_alert_its_update_and_its_cancellation(check_file: impl Fn(&std::path::Path)) {
    let mut office = centre();
    let mut id = sent(&mut office, &orange("Bataan, Zambales (Subic)"));
    for (kind, references, time) in [("Alert", 0, "10 09:10"), ("Update", 1, "10 09:20"), ("Cancel", 2, "10 09:30")] {
        let file = office.file("warning.cap");
        office.call("export_cap", json!({ "id": id, "file": file }));
        let xml = std::fs::read_to_string(&file).unwrap();
        assert_in_order(
            &xml,
            &["<status>Actual", &format!("<msgType>{kind}<"), "<areaDesc>Bataan<", "<areaDesc>Subic, Zambales<"],
        );
        assert_eq!(xml.matches("NDRRMC,10Nov2026-").count(), references);
        check_file(&file);
        if kind != "Cancel" {
            id = office.at(time).call("replace_warning", json!({ "id": id, "cancels": kind == "Update" }));
            send(&mut office, &id);
        }
    }
    // What was cancelled covers nobody.
    assert_eq!(office.call("advise_bulletin", in_hand(&orange("Bataan")))["advice"]["decision"], "send");
}

#[test]
fn another_profile_logs_a_bulletin_and_is_offered_its_alert_level() {
    let mut office = Office::new();
    let wind = |signal: &str| in_hand(&json!({ "hazard": "wind_signal", "title": "Bulletin No. 4", signal: "Bohol" }));
    let offered = ["signal_2", "signal_3"]
        .map(|signal| office.call("advise_bulletin", wind(signal))["alert"]["level"]["value"].clone());
    assert_eq!(offered, ["blue", "red"]);
    assert_eq!(
        office.alert("blue").call("advise_bulletin", wind("signal_2")),
        json!({ "advice": null, "alert": null })
    );
    office.call("take_bulletin", with(&wind("signal_3"), json!({ "text": "As it came" })));
    assert_in_order(office.list("message")[0]["body"].as_str().unwrap(), &["Bulletin No. 4", "Signal No. 3: Bohol"]);
}

#[test]
fn a_transmittal_names_the_message_that_it_corrects_or_cancels() {
    for (cancels, line) in [
        (false, "Counter: 10Nov2026-2, which corrects 10Nov2026-1\n"),
        (true, "Counter: 10Nov2026-2, which cancels 10Nov2026-1\n"),
    ] {
        let mut office = centre();
        let first = sent(&mut office, &orange("Bataan"));
        let second = office.call("replace_warning", json!({ "id": first, "cancels": cancels }));
        assert_in_order(shown(&mut office, &second)["transmittal"].as_str().unwrap(), &[line]);
    }
}

#[test]
fn no_message_goes_after_its_source_has_lapsed() {
    let mut office = centre();
    let bulletin = with(&orange("Bataan"), json!({ "issued_at": "09:00", "valid_until": "09:30" }));
    assert_eq!(office.at("10 09:29").call("advise_bulletin", in_hand(&bulletin))["advice"]["decision"], "send");
    assert_eq!(office.at("10 09:30").call("advise_bulletin", in_hand(&bulletin))["advice"]["decision"], "confirm");
    let id = drafted(office.at("10 09:29"), &bulletin).remove(0);
    approve(&mut office, &id);
    assert!(barred(office.at("10 09:30"), &id).contains("It expired at"));
}

/// Logs or corrects one bulletin, and gives the drafts that are asked for.
fn take(office: &mut Office, fields: Value, draft: &[&str]) -> Vec<Value> {
    let fields = with(&json!({ "hazard": "rainfall", "issued_at": "09:00", "red": "", "yellow": "" }), fields);
    let taken = office.call("take_bulletin", json!({ "id": "b".repeat(32), "fields": fields, "draft": draft }));
    taken.as_array().unwrap().clone()
}

#[test]
fn correcting_a_bulletin_withdraws_only_the_drafts_that_it_outdates() {
    let mut office = centre();
    let both = ["C.1.2/3", "C.1.1/2"];
    let first = take(&mut office, json!({ "red": "Leyte", "orange": "Bohol" }), &both);
    first.iter().for_each(|id| approve(&mut office, id));
    let second = take(&mut office, json!({ "red": "Samar", "orange": "Bohol" }), &both);
    assert_eq!(barred(&mut office, &first[0]), "It has been withdrawn.");
    assert_in_order(shown(&mut office, &second[0])["text"].as_str().unwrap(), &["Red Rainfall Warning sa Samar."]);
    assert_eq!((&second[1], &shown(&mut office, &second[1])["state"]), (&first[1], &json!("approved")));

    office.correct(
        "bulletin",
        &json!({ "id": "b".repeat(32) }),
        json!({ "red": "", "orange": "", "yellow": "Samar" }),
        "Misread",
    );
    for id in &second {
        assert_eq!(barred(&mut office, id), "It has been withdrawn.");
    }
}

#[test]
fn a_corrected_bulletin_drafts_a_correction_of_what_was_sent() {
    let mut office = centre();
    let first = take(&mut office, json!({ "red": "Bohol" }), &["C.1.2/3"]).remove(0);
    send(&mut office, &first);
    assert_eq!(take(&mut office, json!({ "red": "Bohol" }), &["C.1.2/3"]), [first]);
    let second = take(&mut office, json!({ "red": "Bohol; Siquijor" }), &["C.1.2/3"]).remove(0);
    assert_eq!(shown(&mut office, &second)["in_place_of"], "10Nov2026-1");
    assert_eq!(take(&mut office, json!({ "red": "Bohol; Siquijor" }), &["C.1.2/3"]), [second]);
}

#[test]
fn a_draft_is_superseded_by_a_later_message_to_the_same_towns() {
    let mut office = centre();
    let draft = drafted(&mut office, &orange("Bataan, Zambales")).remove(0);
    approve(&mut office, &draft);
    sent(
        office.at("10 09:20"),
        &json!({ "hazard": "rainfall", "red": "Bataan", "title": "No. 2", "agency": "PAGASA" }),
    );
    assert_eq!(shown(&mut office, &draft)["state"], "superseded");
    assert_in_order(&barred(&mut office, &draft), &["superseded by 10Nov2026-2", "Bataan", "take those areas out"]);
    office.correct("warning", &json!({ "id": draft }), json!({ "areas": "Zambales" }), "Bataan has Red");
    send(&mut office, &draft);
    let all = office.call("warnings", json!({}));
    assert!(all.as_array().unwrap().iter().all(|one| one["is_in_force"] == true));
}

#[test]
fn a_bulletin_that_is_taken_twice_has_one_draft() {
    let mut office = centre();
    assert_eq!(drafted(&mut office, &orange("Bataan")), drafted(&mut office, &orange("Bataan")));
}

#[test]
fn a_message_has_the_counter_of_the_day_on_which_it_is_sent() {
    let mut office = centre();
    sent(office.at("10 23:00"), &orange("Zambales"));
    let late = drafted(office.at("10 23:55"), &orange("Bataan")).remove(0);
    assert_eq!(shown(office.at("11 00:05"), &late)["goes_as"], "11Nov2026-1");
    send(&mut office, &late);
    let correction = office.call("replace_warning", json!({ "id": late, "cancels": false }));
    send(&mut office, &correction);
    assert_in_order(&office.form("eawm-turnaround"), &["10Nov2026-1", "0 min", "11Nov2026-1", "10 min"]);
    assert_in_order(&office.form("eawm-log"), &["10Nov2026-1", "11Nov2026-1", "11Nov2026-2", "Corrects 11Nov2026-1"]);
}
