//! Fiji's SITREP by SMS and as a workbook, and a division that reports in a district's name.

use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::fiji::eoc;
use crate::office::{Office, assert_in_order};

const SITREP: &str = "fiji-sitrep";
const STATUS: &str = "fiji-sitstat";
const CENTRES: &str = "fiji-evacuation-centres";

fn issue(office: &mut Office) -> Value {
    office.call("issue", json!({ "report": { "form": SITREP } }))
}

/// Reads the parts aloud, which loses their capitals, and gives their words.
#[track_caller]
fn by_radio(from: &mut Office, to: &mut Office) -> String {
    let report = issue(from);
    let parts = from.call("text_parts", json!({ "report": report["id"] }))["parts"].clone();
    let text = parts.as_array().unwrap().iter().rev().map(|part| part.as_str().unwrap()).collect::<Vec<_>>().join("\n");
    let received = to.call("receive", json!({ "text": text.to_uppercase() }))[0].clone();
    assert_eq!([&received["outcome"], &received["warnings"]], [&json!("counted"), &json!([])], "{received}");
    text
}

fn ba() -> (Office, Value) {
    let mut ba = eoc("Ba EOC", "district");
    ba.add(
        STATUS,
        json!({ "dead": 1, "missing": 2, "evacuated": 50, "homes_destroyed": 4, "homes_destroyed_cost": "12,500.50" }),
    );
    ba.add("fiji-shift-notes", json!({ "general": "The river is over the bridge." }));
    ba.add("fiji-damage", json!({ "name": "Sample Village", "division": "Western", "homes_destroyed": 4 }));
    let school =
        ba.add(CENTRES, json!({ "name": "Sample School", "location": "Ba", "capacity": 100, "occupancy": 50 }));
    (ba, school)
}

#[test]
fn changes_by_radio_are_laid_over_the_last_report_and_go_on_up() {
    let (mut ba, school) = ba();
    let mut western = eoc("Western EOC", "division");
    let mut national = eoc("NEOC", "national");
    western.receive(&ba.packet_of(SITREP));
    ba.at("10 10:00").add(STATUS, json!({ "evacuated": 80, "missing": "" }));
    ba.correct(CENTRES, &school, json!({ "occupancy": 80 }), "Counted again");
    let text = by_radio(&mut ba, western.at("10 10:00"));
    assert!(text.contains("missing NIL") && !text.contains("dead") && !text.contains("river"), "{text}");
    by_radio(&mut western, national.at("10 10:00"));
    for office in [&mut western, &mut national] {
        assert_eq!(office.totals(STATUS), "Dead 1; Missing Not known; Evacuated 80; Homes destroyed 4");
        assert_eq!(office.totals(CENTRES), "Open 1; Occupancy 80; Capacity 100");
        assert_in_order(&office.form(SITREP).to_lowercase(), &["the river is over", "12,500.5", "by sms or radio"]);
    }
    assert_in_order(&western.form("fiji-damage-divisions"), &["EOCs counted: Ba EOC", "Western 1 4"]);
    assert_in_order(&western.printed(json!({ "form": SITREP, "office": "Ba EOC" })), &["Dead 1", "Evacuated 80"]);

    ba.at("10 11:00").correct(CENTRES, &school, json!({ "void": true }), "Never opened");
    by_radio(&mut ba, western.at("10 11:00"));
    assert_eq!(western.page(CENTRES)["lines"], json!([]));
}

#[test]
fn a_workbook_counts_and_a_consolidated_one_counts_nobody_twice() {
    let (mut ba, _) = ba();
    let mut nadi = eoc("Nadi EOC", "district");
    let mut western = eoc("Western EOC", "division");
    let mut national = eoc("NEOC", "national");
    nadi.add(STATUS, json!({ "dead": 2, "evacuated": 30, "homes_destroyed": 0 }));
    for district in [&mut ba, &mut nadi] {
        let report = issue(district);
        let received = western.receive(&district.saved(&report, Format::Xlsx));
        assert_eq!(
            [&received["outcome"], &received["title"], &received["rejected"]],
            [&json!("counted"), &json!("SITREP No. 1"), &json!([])],
            "{received}"
        );
        national.receive(&district.saved(&report, Format::Packet));
    }
    let report = issue(&mut western);
    national.receive(&western.saved(&report, Format::Xlsx));
    for office in [&mut western, &mut national] {
        assert_eq!(office.totals(STATUS), "Dead 3; Missing At least 2; Evacuated 80; Homes destroyed 4");
        assert_eq!(office.totals(CENTRES), "Open 1; Occupancy 50; Capacity 100");
        assert_in_order(&office.form(SITREP), &["The river is over the bridge."]);
    }
}

#[test]
fn a_division_reports_in_a_districts_name_until_the_district_reports_again() {
    let (mut ba, school) = ba();
    let mut western = eoc("Western EOC", "division");
    let mut national = eoc("NEOC", "national");
    let first = ba.packet_of(SITREP);
    let late = ba.at("10 09:30").packet_of(SITREP);
    western.receive(&first);
    let mut other = western.paired_with("B");
    let change = |register: &str, line: &Value, fields: Value| json!({ "office": "Ba EOC", "register": register, "line": line["id"], "fields": fields });
    western.at("10 10:00").call("report_in_name", change(STATUS, &Value::Null, json!({ "dead": "3" })));
    other.at("10 10:05").call("report_in_name", change(CENTRES, &school, json!({ "occupancy": "90" })));
    let twin = change(CENTRES, &Value::Null, json!({ "name": "Sample School", "location": "Ba" }));
    assert_eq!(other.refusal("report_in_name", twin).field.unwrap(), "name");
    western.at("10 10:10").swap(&mut other);
    western.receive(&late);
    national.at("10 10:10").receive(&western.packet_of(SITREP));
    for office in [&mut western, &mut national] {
        assert_eq!(office.totals(STATUS), "Dead 3; Missing 2; Evacuated 50; Homes destroyed 4");
        assert_eq!(office.totals(CENTRES), "Open 1; Occupancy 90; Capacity 100");
        assert_in_order(&office.form(SITREP), &["Ba EOC", "reported in its name by Western EOC"]);
    }
    ba.at("10 12:00").add(STATUS, json!({ "evacuated": 70 }));
    by_radio(&mut ba, western.at("10 12:00"));
    assert_eq!(western.totals(STATUS), "Dead 1; Missing 2; Evacuated 70; Homes destroyed 4");
}

#[test]
fn a_chat_is_told_only_what_has_changed() {
    let (mut ba, school) = ba();
    issue(&mut ba);
    ba.at("10 10:00").add(STATUS, json!({ "evacuated": 80 }));
    ba.correct(CENTRES, &school, json!({ "occupancy": 80 }), "Counted again");
    let report = issue(&mut ba);
    let text = ba.call("changes_text", json!({ "report": report["id"] })).as_str().unwrap().to_owned();
    for phrase in ["Changes since SITREP No. 1", "- Evacuated: 80 (was 50)", "- Sample School. Occupancy: 80 (was 50)"]
    {
        assert!(text.contains(phrase) && !text.contains("Dead") && !text.contains("river"), "{text}");
    }
}

#[test]
fn what_was_reported_in_its_name_stays_while_one_of_its_reports_is_missing() {
    let (mut ba, _) = ba();
    let mut western = eoc("Western EOC", "division");
    western.receive(&ba.packet_of(SITREP));
    ba.at("10 10:00").add(STATUS, json!({ "dead": 3 }));
    issue(&mut ba);
    western
        .at("10 10:30")
        .call("report_in_name", json!({ "office": "Ba EOC", "register": STATUS, "fields": { "dead": "3" } }));
    ba.at("10 11:00").add(STATUS, json!({ "evacuated": 70 }));
    let third = issue(&mut ba);
    let text = ba.call("text_parts", json!({ "report": third["id"] }))["parts"][0].clone();
    western.at("10 11:00").call("receive", json!({ "text": text }));
    assert_eq!(western.totals(STATUS), "Dead 3; Missing 2; Evacuated 70; Homes destroyed 4");
    assert_in_order(&western.form(SITREP), &["12,500.50", "Not up to date"]);
}

#[test]
fn reports_by_any_route_and_in_any_order_end_as_the_newest() {
    for seed in 0..6 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut ba, _) = ba();
        let mut western = eoc("Western EOC", "division");
        let mut model = [("dead", 1), ("missing", 2), ("evacuated", 50)];
        let mut sent = Vec::new();
        for hour in 10..15 {
            let (name, figure) = &mut model[random.usize(..3)];
            *figure = random.u32(1..900);
            ba.at(&format!("10 {hour}:00")).add(STATUS, json!({ *name: figure }));
            let report = issue(&mut ba);
            let parts = ba.call("text_parts", json!({ "report": report["id"] }))["parts"].clone();
            sent.push(match random.u8(..4) {
                0 => json!({ "files": [ba.saved(&report, Format::Packet)] }),
                1 => json!({ "files": [ba.saved(&report, Format::Xlsx)] }),
                _ => json!({ "text": serde_json::from_value::<Vec<String>>(parts).unwrap().join("\n") }),
            });
        }
        sent.push(sent[random.usize(..5)].clone());
        random.shuffle(&mut sent);
        sent.into_iter().for_each(|one| drop(western.at("10 15:00").call("receive", one)));
        let [dead, missing, evacuated] = model.map(|(_, figure)| figure);
        let expected = format!("Dead {dead}; Missing {missing}; Evacuated {evacuated}; Homes destroyed 4");
        assert_eq!(western.totals(STATUS), expected, "seed {seed}");
    }
}
