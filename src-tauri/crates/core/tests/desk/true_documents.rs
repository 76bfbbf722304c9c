//! A document says only what is so, and what is not known is not zero.

use serde_json::{Value, json};
use watchdesk_core::Format;
use watchdesk_paper::sheet::{self, Workbook};

use crate::damage::wall;
use crate::funding::reported;
use crate::office::{Office, assert_in_order, each, with};
use crate::projects::funded;
use crate::yakima;

fn warning(saved: &Value) -> &str {
    saved["warning"].as_str().unwrap_or_default()
}

#[test]
fn a_regions_package_names_what_stayed_at_the_district() {
    let mut alon = Office::in_chain("Alon DEO", "district");
    let mut region = Office::in_chain("Region XX", "region");
    let fields = reported(&mut alon, json!({}));
    let request = alon.add("request", fields);
    region.receive(&alon.packet_of("dpwh-16-01"));
    let taken = region.call("take_up", json!({ "kind": "request", "id": request["id"] }));
    let packed = region.call("package", json!({ "file": region.file("request.zip"), "request": taken["id"] }));
    assert_in_order(&packed["missing"].to_string().to_lowercase(), &["program of works", "plans"]);
    assert_in_order(&region.form("dpwh-endorsement"), &["Sinag dike", "1,000,000.00"]);
}

#[test]
fn a_district_that_sent_only_a_sitrep_has_not_reported_its_damage() {
    let mut alon = Office::in_chain("Alon DEO", "district");
    let mut region = Office::in_chain("Region XX", "region");
    alon.closure("Ilaya Road", "K1+000");
    region.receive(&alon.packet());
    region.add("loss", json!({ "expense": "food", "amount": "2500" }));
    let report = region.form("dpwh-16-20");
    assert_in_order(
        &report,
        &["DEPLOYED", "Alon DEO Not reported", "Ilaya Road", "DAMAGE COST", "Alon DEO Not reported"],
    );
    assert_in_order(&report, &["LOSSES", "Alon DEO Not reported", "At least 2,500.00"]);
}

#[test]
fn machines_of_the_equipment_log_count_and_a_request_far_above_the_needs_is_pointed_out() {
    let mut office = Office::in_a_storm();
    for equipment in ["Backhoe", "Loader"] {
        office.add("equipment-log", json!({ "equipment": equipment, "hours": 8 }));
    }
    assert_in_order(&office.form("dpwh-16-20"), &["Halimbawa DEO 2 0 0"]);
    let fields = with(&reported(&mut office, json!({ "needs": "370000" })), json!({ "amount": "1100000" }));
    let request = office.add("request", fields);
    assert_in_order(&office.call("request", json!({ "id": request["id"] }))["doubts"].to_string(), &["370,000.00"]);
}

#[test]
fn figures_that_do_not_agree_are_pointed_out() {
    let mut office = Office::in_a_storm();
    let loss = office.add("loss", json!({ "expense": "food", "quantity": 100, "unit_cost": 150, "amount": 1500 }));
    assert_in_order(warning(&loss), &["15,000.00"]);
    let too_much = with(&wall("Sinag dike", 900_000_000), json!({ "unit_cost": "900000000000" }));
    assert_eq!(office.refused("damage", too_much).0, "unit_cost");
    let far = office.add("facility", json!({ "name": "Gym", "type": "camp", "position": "48.85, 2.35" }));
    assert_in_order(warning(&far), &["outside"]);
    funded(&mut office);
    let paid =
        office.add("progress", json!({ "project": "Sinag dike", "planned": 5, "actual": 5, "disbursed": "1950000" }));
    assert_in_order(warning(&paid), &["1,950,000.00", "obligation, 1,900,000.00"]);
    let again = office.add("progress", json!({ "project": "Sinag dike", "disbursed": "1950000" }));
    assert_in_order(warning(&again), &["listed already"]);
    office.add("equipment-log", json!({ "equipment": "Backhoe", "fuel": 85 }));
    let claim = office.ask("losses")["unclaimed"][0]["start"].clone();
    office.add("loss", with(&claim, json!({ "unit_cost": 60 })));
    let typed = office.add("loss", json!({ "expense": "fuel", "quantity": 85, "unit": "litres", "unit_cost": 60 }));
    assert_ne!(warning(&typed), "");
}

#[test]
fn the_archive_holds_what_was_issued_and_names_a_lost_file() {
    let mut office = Office::in_a_storm();
    office.add("damage", wall("Sinag dike", 10));
    office.packet();
    funded(&mut office);
    std::fs::write(office.file("gauge.txt"), "4.2").unwrap();
    let message =
        office.add("message", json!({ "from": "Crew 1", "body": "Gauge", "files": [office.file("gauge.txt")] }));
    std::fs::remove_file(office.file("data/attachments").join(message["files"][0]["sha256"].as_str().unwrap()))
        .unwrap();
    let archived = office.call("archive", json!({ "file": office.file("storm.zip") }));
    assert_in_order(&archived.to_string(), &["gauge.txt"]);
    assert_in_order(&office.call("verify", json!({}))["problems"].to_string(), &["A-0001"]);
    let zip = zip::ZipArchive::new(std::fs::File::open(office.file("storm.zip")).unwrap()).unwrap();
    let names: Vec<String> = zip.file_names().map(|name| name.unwrap().to_lowercase()).collect();
    let count = |words: &str| names.iter().filter(|name| name.contains(words) && name.ends_with(".pdf")).count();
    assert_eq!(
        [count("sitrep"), count("no-damage"), count("placard"), count("completion"), count("pcda")],
        [1, 0, 0, 0, 0],
        "{names:?}"
    );
}

#[test]
fn an_office_that_a_regions_workbook_calls_excused_is_not_silent() {
    let mut region = Office::in_chain("Region XX", "region");
    let mut central = Office::in_chain("Central", "central");
    for office in [&mut region, &mut central] {
        office.add("lower-office", json!({ "name": "Abra DEO", "region": "Region XX", "level": "district" }));
    }
    region.add("excuse", json!({ "office": "Abra DEO", "reason": "No power (since Monday)" }));
    let issued = region.at("10 10:00").call("issue", json!({ "report": { "form": "dpwh-16-11" } }));
    central.at("10 10:05").receive(&region.saved(&issued, Format::Xlsx));
    assert_in_order(&central.form("dpwh-16-11"), &["Excused: Abra DEO (No power (since Monday))"]);
}

#[test]
fn yakimas_handover_names_an_unusable_station_and_injured_crew() {
    let mut office = yakima::district();
    let check_in =
        json!({ "station": "Station 1", "reported_by": "Sam Sample", "condition": "Not usable", "injuries": 3 });
    office.add("yakima-check-in", check_in);
    assert_in_order(&office.form("yakima-transfer"), &["1 of 1", "not usable Station 1", "stations reported 3"]);
}

#[test]
fn a_message_to_several_offices_awaits_each_of_them() {
    let mut office = Office::in_a_storm();
    let fields =
        json!({ "direction": "out", "to": "Alon DEO, Bato DEO and Dagat DEO", "body": "Report", "awaits_reply": true });
    let asked = office.add("message", fields);
    let now = |office: &mut Office| office.call("log_detail", json!({ "id": asked["id"] }))["item"].clone();
    let reply = |from: &str| json!({ "from": from, "body": "Nil", "reply_to": asked["id"] });
    let first = office.add("message", reply("Bato"));
    assert_eq!(now(&mut office)["awaited_from"], json!(["Alon DEO", "Dagat DEO"]));
    office.add("message", reply("Engr. Uliran, Alon DEO"));
    office.add("message", reply("Dagat DEO"));
    assert_eq!(now(&mut office)["stage"], "answered");
    office.correct("message", &first, json!({ "void": true }), "It answers another");
    assert_eq!(now(&mut office)["awaited_from"], json!(["Bato DEO"]));
    assert_eq!(office.call("advance", json!({ "message": asked["id"], "step": "answered" }))["stage"], "answered");
    let to_one =
        json!({ "direction": "out", "to": "Engr. Uliran, District Engineer", "body": "Report", "awaits_reply": true });
    assert_eq!(office.add("message", to_one)["awaited_from"], json!([]));
}

#[test]
fn what_a_message_says_of_a_detour_is_not_said_of_the_road() {
    let mut office = Office::in_a_storm();
    for (body, condition) in [
        ("Kennon Road not passable. Use Marcos Highway which is open", "not_passable"),
        ("Kennon Road closed, take Marcos Highway. It is passable.", "not_passable"),
        ("Kennon Road was closed at 6. Marcos Highway is passable. Kennon Road is now open.", "passable"),
        ("Kennon Road was closed at 6. Now passable.", "passable"),
    ] {
        let message = office.message(body);
        let gleaned = office.call("glean_closure", json!({ "message": message["id"] }));
        assert_eq!(gleaned["passage"]["present_condition"], condition, "{body}");
    }
}

#[test]
fn the_wall_has_the_roads_of_every_open_incident() {
    let mut office = Office::in_a_storm();
    office.closure("Ilaya Road", "K1+000");
    office.at("10 10:00").open_incident("Earthquake");
    office.closure("Bato Road", "K2+000");
    assert_eq!(each(&office.call("pins_of_open_incidents", json!({})), "kind"), ["not_passable"; 2]);
}

#[test]
fn a_registers_figures_are_numbers_in_its_workbook_and_a_corrected_one_stands_alone() {
    let mut office = Office::in_a_storm();
    let line = office.add("equipment-log", json!({ "equipment": "Backhoe", "fuel": 40 }));
    office.add("equipment-log", json!({ "equipment": "Loader", "fuel": 1200 }));
    office.correct("equipment-log", &line, json!({ "fuel": 45 }), "Misread");
    let book = Workbook::from_bytes(&office.render(json!({ "form": "equipment-log" }), Format::Xlsx).bytes).unwrap();
    let cells = book.sheets()[0].rows.values().flat_map(|row| row.values());
    let numbers: Vec<String> =
        cells.filter(|cell| matches!(cell, sheet::Value::Number(_))).map(ToString::to_string).collect();
    assert_eq!(numbers, ["45", "1200", "1245"]);
}

#[test]
fn a_regions_memorandum_does_not_say_that_a_silent_district_has_no_damage() {
    let mut region = Office::in_chain("Region XX", "region");
    let mut central = Office::in_chain("Central", "central");
    region.add("lower-office", json!({ "name": "Bato DEO" }));
    assert_in_order(&region.form("dpwh-no-damage-memo"), &["does not speak for", "No report: Bato DEO"]);
    assert_in_order(&region.form("dpwh-road-advisory"), &["no recent report", "Bato DEO"]);
    central.receive(&region.packet_of("dpwh-no-damage-memo"));
    assert_in_order(&central.form("dpwh-16-15"), &["No report: Bato DEO"]);
}

#[test]
fn two_requests_for_one_thing_and_an_estimate_that_has_moved_on_are_named_where_they_are_signed() {
    let mut office = Office::in_a_storm();
    let fields = reported(&mut office, json!({}));
    office.add("estimate", json!({ "damage": fields["damage"] }));
    office.add("pay-item", crate::estimates::lump("1", "1000"));
    let first = office.add("request", fields.clone());
    office.packet_of("dpwh-16-01");
    office.add("pay-item", crate::estimates::lump("2", "9000"));
    office.add("estimate", json!({ "name": "Only begun", "damage": fields["damage"] }));
    let packed = office.call("package", json!({ "file": office.file("request.zip"), "request": first["id"] }));
    assert_in_order(&packed["missing"].to_string(), &["no longer comes to the submitted amount"]);

    office.add("request", fields);
    office.add("loss", json!({ "expense": "food", "amount": "6000" }));
    for name in ["First clearing", "Second clearing"] {
        office.add(
            "request",
            json!({ "name": name, "nature": "clearing", "structure": "carriageway", "amount": "6000" }),
        );
    }
    let gaps = office.render(json!({ "form": "dpwh-certification" }), Format::Pdf).gaps;
    let gaps: String = gaps.into_iter().map(|gap| gap.text).collect();
    assert_in_order(&gaps, &["asks for the same structure", "Second clearing. It asks for ₱6,000.00", "come to ₱0.00"]);
}

#[test]
fn a_place_is_found_however_it_is_spaced_or_shortened() {
    let mut office = Office::in_a_storm();
    office
        .add("closure", json!({ "road": "Ilaya Road", "location": "Lapaz, Sta. Maria", "condition": "not_passable" }));
    let mut found =
        |search: &str| office.call("list", json!({ "kind": "closure", "search": search })).as_array().unwrap().len();
    assert_eq!(["La Paz", "Santa Maria", "Santa Cruz"].map(&mut found), [1, 1, 0]);
}
