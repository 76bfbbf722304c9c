//! What is taken back or corrected after the log has told of it.

use serde_json::{Value, json};

use crate::office::{Office, assert_in_order, each};

fn last_entry(office: &mut Office) -> String {
    each(&office.list("entry"), "body").pop().unwrap().to_owned()
}

fn void(office: &mut Office, kind: &str, record: &Value, void: bool) -> String {
    office.correct(kind, record, json!({ "void": void }), "Misheard");
    last_entry(office)
}

#[test]
fn a_declaration_that_is_corrected_voided_or_restored_says_so_in_the_log() {
    let mut office = Office::in_a_storm();
    let red = office.add("alert", json!({ "level": "red", "declared_by": "Engr. Dante" }));
    office.correct("alert", &red, json!({ "reason": "Signal 2" }), "");
    assert_eq!(last_entry(&mut office), "Red Alert declared by Engr. Dante");
    office.correct("alert", &red, json!({ "level": "blue" }), "Wrong button");
    assert_eq!(
        last_entry(&mut office),
        "Corrected: Red Alert declared by Engr. Dante. Alert level is now: Blue Alert. Wrong button"
    );
    assert_eq!(void(&mut office, "alert", &red, true), "Taken back: Red Alert declared by Engr. Dante. Misheard");
    assert_eq!(void(&mut office, "alert", &red, false), "Stands again: Red Alert declared by Engr. Dante. Misheard");
}

#[test]
fn a_move_that_is_no_longer_a_deployment_leaves_its_closure_and_an_undone_one_is_logged() {
    let mut office = Office::in_a_storm();
    let closure = office.closure("Ilaya Road", "K254+200");
    office.add("asset", json!({ "description": "Loader", "code": "H2-011", "category": "heavy" }));
    let sent = office.add("movement", json!({ "assets": "H2-011", "state": "deployed", "closure": closure["id"] }));
    let editing = office.call("editing", json!({ "kind": "movement", "id": sent["id"] }));
    assert_in_order(editing["logged"].as_str().unwrap(), &["Deployed", "Ilaya Road", "H2-011"]);
    let kept = office.correct("movement", &sent, json!({ "state": "prepositioned", "place": "Yard" }), "Not yet");
    assert_eq!(kept["closure"], Value::Null);
    assert_in_order(&void(&mut office, "movement", &sent, true), &["Taken back: Deployed", "H2-011", "Misheard"]);
    assert_in_order(&void(&mut office, "closure", &closure, true), &["Taken back: ", "Ilaya Road"]);
}

#[test]
fn removing_a_lower_office_is_logged() {
    let mut region = Office::in_chain("Region 0", "region");
    let district = region.add("lower-office", json!({ "name": "Alon DEO" }));
    assert_in_order(&void(&mut region, "lower-office", &district, true), &["Alon DEO", "do not count", "Misheard"]);
}

#[test]
fn hours_from_before_the_incident_are_saved_with_a_warning() {
    let mut office = Office::in_a_storm();
    let person = office.list("person")[0]["id"].clone();
    let spell = json!({ "person": person, "at": "Nov 8 2200H", "out_at": "Nov 9 0600H" });
    assert_in_order(office.add("attendance", spell)["warning"].as_str().unwrap(), &["not on that sheet"]);
    assert_eq!(office.add("attendance", json!({ "person": person }))["warning"], Value::Null);
}
