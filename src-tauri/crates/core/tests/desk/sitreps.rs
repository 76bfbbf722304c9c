use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::office::{Office, assert_in_order};

const SITREP: &str = "dpwh-16-11";

fn issue(office: &mut Office, mut report: Value) -> Value {
    report["form"] = json!(SITREP);
    office.call("issue", json!({ "report": report }))
}

fn issued(number: &str) -> Value {
    json!({ "form": SITREP, "issued": number })
}

#[test]
fn an_advance_copy_is_marked_unsigned_and_an_issued_one_names_its_signers() {
    let mut office = Office::in_a_storm();
    office.call("change_office", json!({ "fields": { "position:commander": "Engr. Dante" } }));
    assert_in_order(&office.form(SITREP), &["UNSIGNED"]);
    issue(&mut office, json!({ "signers": { "reviewed_by": "Engr. Ligaya" } }));
    let printed = office.printed(issued("1"));
    assert_in_order(&printed, &["SitRep No. 1", "Nil", "Ana Ensayo", "Engr. Ligaya", "Engr. Dante"]);
    assert!(!printed.contains("UNSIGNED"));
}

#[test]
fn a_signer_is_carried_to_the_next_report_until_they_leave() {
    let mut office = Office::in_a_storm();
    let ligaya = office.add("person", json!({ "name": "Engr. Ligaya" }));
    issue(&mut office, json!({ "signers": { "reviewed_by": "Engr. Ligaya" } }));
    assert_eq!(issue(&mut office, json!({}))["signers"]["reviewed_by"], "Engr. Ligaya");
    office.correct("person", &ligaya, json!({ "void": true }), "Retired");
    assert_eq!(issue(&mut office, json!({}))["signers"]["reviewed_by"], "");
    assert_in_order(&office.printed(issued("2")), &["Engr. Ligaya"]);
}

#[test]
fn a_reprint_is_the_same_bytes_whatever_changes_later() {
    let mut office = Office::in_a_storm();
    let closure = office.closure("Ilaya Road", "K0254+200");
    issue(&mut office, json!({}));
    let files =
        |office: &mut Office| [Format::Pdf, Format::Xlsx].map(|format| office.render(issued("1"), format).bytes);
    let first = files(&mut office);
    office.at("11 09:00").correct("closure", &closure, json!({ "road": "Dalisay Road" }), "Wrong road");
    office.call("change_office", json!({ "fields": { "name": "Renamed DEO", "paper": "folio" } }));
    assert!(files(&mut office) == first);
}

#[test]
fn numbers_run_from_one_in_each_incident() {
    let mut office = Office::in_a_storm();
    assert_eq!([issue(&mut office, json!({})), issue(&mut office, json!({}))].map(|one| one["number"].clone()), [1, 2]);
    office.at("20 08:00").open_incident("Typhoon TALA");
    assert_eq!(issue(&mut office, json!({}))["number"], 1);
}

#[test]
fn an_amendment_mends_the_report_and_leaves_later_news_to_the_next() {
    let mut office = Office::in_a_storm();
    let closure = office.closure("Ilaya Road", "K0254+200");
    issue(office.at("10 10:00"), json!({}));
    office.at("10 11:00").correct("closure", &closure, json!({ "stations": "K0245+200" }), "Figures swapped");
    office.closure("Dalisay Road", "K0010+000");

    let bare = json!({ "report": { "form": SITREP, "amends": "1" } });
    assert_eq!(office.refusal("issue", bare).field.as_deref(), Some("reason"));
    issue(&mut office, json!({ "amends": "1", "reason": "Station corrected" }));
    let amended = office.printed(issued("1.1"));
    assert_in_order(&amended, &["No. 1, Amendment 1", "November 10, 2026, 10:00 AM", "Station corrected", "K0245+200"]);
    assert!(!amended.contains("Dalisay"));
    assert_in_order(&office.printed(issued("1")), &["K0254+200"]);
    assert_eq!(issue(&mut office, json!({}))["number"], 2);
}

/// DO 27 s. 2023, 2.2.1.1 b.2.
#[test]
fn a_final_sitrep_needs_each_road_open_or_accounted_for() {
    for news in [
        json!({ "present_condition": "passable" }),
        json!({ "alternate_route": "Dalisay Road" }),
        json!({ "expected_opening": "Nov 30" }),
        json!({ "repair_works": "Slope protection, proposed" }),
    ] {
        let mut office = Office::in_a_storm();
        let closure = office.closure("Ilaya Road", "K0254+200");
        let refusal = office.refusal("issue", json!({ "report": { "form": SITREP, "final": true } }));
        assert_in_order(&refusal.message, &["Ilaya Road, K0254+200: still Not Passable"]);
        office.update(&closure, news);
        assert_eq!(issue(&mut office, json!({ "final": true }))["title"], "SitRep No. 1 (FINAL)");
    }
}

#[test]
fn a_character_that_no_font_has_is_reported() {
    let mut office = Office::in_a_storm();
    office.closure("Ilaya Road 道\u{378}", "K0254+200");
    assert_in_order(
        &office.render(json!({ "form": SITREP }), Format::Pdf).gaps[0].text,
        &["print as □: \u{378} (U+0378)"],
    );
}

#[test]
fn a_sitrep_as_of_an_earlier_time_tells_of_the_roads_as_they_were() {
    let mut office = Office::in_a_storm();
    let road = office.closure("Ilaya Road", "K0001+000");
    office.at("10 11:00").update(&road, json!({ "present_condition": "passable" }));
    office.closure("Sinag Road", "K0002+000");
    let earlier = office.printed(json!({ "form": SITREP, "as_of": "10:00 am" }));
    assert_in_order(&earlier, &["Ilaya Road", "Not Passable", "Not Passable"]);
    assert!(!earlier.contains("Sinag"));
}

#[test]
fn no_detour_and_an_opening_that_has_passed_do_not_make_a_sitrep_final() {
    let mut office = Office::in_a_storm();
    let road = office.closure("Ilaya Road", "K0001+000");
    office.correct("closure", &road, json!({ "alternate_route": "N/A", "expected_opening": "Nov 10" }), "");
    let request = json!({ "report": { "form": SITREP, "final": true } });
    assert_eq!(office.at("11 00:01").refusal("issue", request).field.unwrap(), "final");
}

#[test]
fn a_sitrep_whose_data_is_lost_is_not_mailed_without_its_packet() {
    let mut office = Office::in_a_storm();
    office.closure("Ilaya Road", "K254+200");
    let issued = office.call("issue", json!({ "report": { "form": "dpwh-16-11" } }));
    let hash = issued["files"]["contents"]["sha256"].as_str().unwrap();
    std::fs::remove_file(office.file("data/attachments").join(hash)).unwrap();
    let request = serde_json::from_value(json!({ "form": "dpwh-16-11", "issued": issued["id"] })).unwrap();
    assert!(office.desk.render(&request, watchdesk_core::Format::Pdf).is_ok());
    assert!(office.desk.render(&request, watchdesk_core::Format::Eml).is_err());
}
