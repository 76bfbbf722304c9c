//! Quantities from dimensions, the straight line diagram, typical designs, and the documents that the records make.

use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::office::{Office, assert_in_order, each, with};

pub fn road(office: &mut Office, stations: &str, metres: u32) -> Value {
    let name = format!("Una Road, {stations}");
    let fields = json!({ "name": name, "infrastructure": "road", "category": "partially", "description": "Road slip",
        "quantity": metres, "unit": "m", "unit_cost": 1000, "position": "16.5, 120.5" });
    office.add("damage", fields)
}

fn masonry(estimate: &Value, dimensions: Value) -> Value {
    json!({ "estimate": estimate["id"], "item": "506(1)", "description": "Stone Masonry", "unit": "cu.m.",
        "materials": [{ "name": "Boulders", "quantity": 1, "unit_cost": 1000 }], "dimensions": dimensions })
}

/// A wall of 1.5 by 4 m along 20 m of road: 120 m³.
pub fn design(office: &mut Office) -> (Value, Value, Value) {
    let damage = road(office, "K0010+000 – K0010+020", 20);
    let estimate = office.add("estimate", json!({ "damage": damage["id"], "is_typical": true }));
    let wall = json!([{ "stations": "K10+000 - K10+020", "part": "Wall", "width": 1.5, "height": 4 }]);
    let item = office.add("pay-item", masonry(&estimate, wall));
    (damage, estimate, item)
}

#[test]
fn dimensions_give_the_quantity_until_another_is_typed() {
    let mut office = Office::in_a_storm();
    let (_, estimate, item) = design(&mut office);
    assert_eq!(item["quantity"], "120.00");
    let rows = json!([
        { "stations": "K10+000 - K10+020", "count": 2, "width": 1.5, "height": 4 },
        { "part": "Culvert", "count": -1, "length": 1.25, "width": 1.5, "height": 1.25 },
    ]);
    // 240 less 2.34375.
    assert_eq!(office.correct("pay-item", &item, json!({ "dimensions": rows }), "Measured")["quantity"], "237.66");
    office.correct("pay-item", &item, json!({ "quantity": 240 }), "Rounded up");
    let advice = office.call("estimate", json!({ "id": estimate["id"] }))["advice"].clone();
    assert_eq!(advice, json!(["The quantity of 506(1) is 240, but its dimensions give 237.66."]));
    assert_in_order(
        &office.form("dpwh-quantities"),
        &["240 As entered. Its dimensions give 237.66", "Culvert -1 1.25"],
    );
    assert_eq!(office.correct("pay-item", &item, json!({ "quantity": "" }), "As measured")["quantity"], "237.66");
    for (row, column) in [
        (json!({ "stations": "K10+900 - K11+100", "width": 1, "height": 1 }), "length"),
        (json!({ "stations": "by the church", "length": 1, "width": 1, "height": 1 }), "stations"),
        (json!({ "length": 10, "width": 2 }), "height"),
        (json!({ "count": -1, "length": 1, "width": 1, "height": 1 }), "count"),
    ] {
        assert_eq!(office.refused("pay-item", masonry(&estimate, json!([row]))).0, format!("dimensions.0.{column}"));
    }
}

#[test]
fn the_workbook_works_the_quantity_out_and_imports_unchanged() {
    let mut office = Office::in_a_storm();
    let (_, estimate, _) = design(&mut office);
    let file = office.file("pow.xlsx");
    office.render(json!({ "form": "dpwh-pow" }), Format::Xlsx).save(&file).unwrap();
    let mut book: calamine::Xlsx<_> = calamine::open_workbook(&file).unwrap();
    let mut formulas = |sheet: &str| {
        let all = calamine::Reader::worksheet_formula(&mut book, sheet).unwrap();
        all.used_cells().map(|(.., formula)| formula.clone()).collect::<Vec<_>>()
    };
    assert!(formulas("Quantities").iter().any(|formula| formula.matches('*').count() == 3));
    assert!(formulas("Breakdown").iter().any(|formula| formula.starts_with("'Quantities'!")));
    let import = json!({ "kind": "pay-item", "file": file, "estimate": estimate["id"], "dry_run": false });
    let same = office.call("import", import.clone());
    assert_eq!([&same["unchanged"], &same["warnings"]], [&json!(1), &json!([])], "{same}");
    let item = office.list("pay-item")[0].clone();
    office.correct("pay-item", &item, json!({ "dimensions": [{ "length": 1, "width": 1, "height": 1 }] }), "Tried");
    assert_in_order(&office.call("import", import).to_string(), &["Dimensions changed: 1 → 120"]);
    assert_in_order(&office.form("dpwh-quantities"), &["K0010+000 – K0010+020 Wall 1 20 1.5 4 120"]);
}

#[test]
fn a_typical_design_takes_each_structures_length_and_stations() {
    let mut office = Office::in_a_storm();
    let (_, estimate, _) = design(&mut office);
    office.add(
        "pay-item",
        json!({ "estimate": estimate["id"], "item": "605(1)", "description": "Sign", "unit": "each", "quantity": 2 }),
    );
    office.at("11 09:00").open_incident("Typhoon IKALAWA");
    assert_in_order(each(&office.ask("designs"), "label")[0], &["Typical design: "]);
    let all = [("K0020+100 – K0020+135", 35), ("K0020+990 – K0021+010", 50)]
        .map(|(stations, metres)| road(&mut office, stations, metres)["id"].clone());
    let asked =
        json!({ "damage": all, "from": estimate["id"], "inspected_on": "today", "fields": { "structure": "bridge" } });
    assert_eq!(office.refusal("request_for_all", asked.clone()).field.unwrap(), "structure");
    assert_eq!(office.ask("estimates"), json!([]));
    let asked = with(&asked, json!({ "fields": { "structure": "roadside", "fund": "ndrrmf" } }));
    let made = office.call("request_for_all", asked.clone());
    assert_eq!([&made["requests"], &made["estimates"], &made["assessments"]], [2, 2, 2]);
    assert_eq!(made["to_check"][0], "Una Road, K0020+100 – K0020+135: 605(1)");
    let again = office.call("request_for_all", asked);
    assert_eq!([&again["requests"], &again["estimates"], &again["assessments"]], [0, 0, 0]);
    let requests = office.ask("requests");
    assert_eq!(
        each(&requests, "scope"),
        ["Stone Masonry (210 cu.m.); Sign (2 each)", "Stone Masonry (300 cu.m.); Sign (2 each)"]
    );
    assert_in_order(&office.form("dpwh-pow"), &["NDRRMF"]);
    assert_in_order(
        &office.form("dpwh-straight-line-diagram"),
        &["Project limits", "506(1) Stone Masonry K0020+990 – K0021+010 · 300 cu.m.", "605(1) Sign"],
    );
}

fn lacks(office: &mut Office, request: &Value, what: &str) -> String {
    let documents = office.call("request", json!({ "id": request["id"] }))["documents"].clone();
    let found = documents.as_array().unwrap().iter().find(|document| document["what"] == what);
    found.unwrap()["lacks"].as_str().unwrap().to_owned()
}

#[test]
fn the_calculations_and_the_diagram_count_only_once_the_estimate_can_fill_them() {
    let mut office = Office::in_a_storm();
    let (damage, estimate, _) = design(&mut office);
    let request = office.add("request", json!({ "damage": damage["id"], "structure": "roadside" }));
    assert_eq!([lacks(&mut office, &request, "quantities"), lacks(&mut office, &request, "diagram")], ["", ""]);
    office.add("pay-item", json!({ "estimate": estimate["id"], "item": "104(2)a", "unit": "m³", "quantity": 9 }));
    office.correct("estimate", &estimate, json!({ "limits": "" }), "Not known");
    assert_eq!(lacks(&mut office, &request, "quantities"), "No dimensions are given for 104(2)a");
    assert_eq!(lacks(&mut office, &request, "diagram"), "Its estimate has no station limits");
}

#[test]
fn the_records_make_the_documents_of_a_request_for_clearing() {
    let mut office = Office::in_a_storm();
    office.add("loss", json!({ "expense": "clearing", "amount": 5000 }));
    let request =
        office.add("request", json!({ "name": "Clearing", "nature": "clearing", "structure": "carriageway" }));
    let made = ["accomplishment", "pictures", "depletion"];
    assert!(made.iter().all(|what| !lacks(&mut office, &request, what).is_empty()));
    for (operator, volume) in [("Ben Ensayo", 40), ("Cora Ensayo", 7), ("Ben Ensayo", 25)] {
        office.add("equipment-log", json!({ "equipment": "Loader", "operator": operator, "volume": volume }));
    }
    let closure = office.closure("Una Road", "K0010+000");
    crate::travelling::photo(&mut office, &closure, 1, "during");
    office.correct("request", &request, json!({ "budget_depleted": true }), "Confirmed");
    assert!(made.iter().all(|what| lacks(&mut office, &request, what).is_empty()));
    assert_in_order(
        &office.form("dpwh-accomplishment"),
        &["40", "25", "TOTAL 65", "Ben Ensayo", "TOTAL 7", "Cora Ensayo"],
    );
    let names = crate::travelling::packaged(&mut office, &request).join("\n");
    assert_in_order(&names, &["budget is used up.pdf", "accomplishment report signed.pdf", "Geotagged pictures.pdf"]);
}

#[test]
fn a_signer_that_was_typed_for_one_estimate_signs_the_next() {
    let mut office = Office::in_a_storm();
    design(&mut office);
    office.printed(json!({ "form": "dpwh-quantities", "signers": { "checked_by": "Dina Ensayo" } }));
    let other = office.add("estimate", json!({ "name": "Another" }));
    office.add("pay-item", masonry(&other, json!([{ "length": 1, "width": 1, "height": 1 }])));
    assert_in_order(&office.form("dpwh-quantities"), &["Another", "Dina Ensayo"]);
}

#[test]
fn a_length_that_no_longer_fits_is_told_of_and_a_cross_drain_keeps_its_own() {
    let mut office = Office::in_a_storm();
    let (damage, estimate, item) = design(&mut office);
    let drain = json!({ "estimate": estimate["id"], "item": "500(1)", "unit": "m", "dimensions": [{ "length": 20 }], "materials": [{ "quantity": 1, "unit_cost": 1 }] });
    office.add("pay-item", drain);
    let other = road(&mut office, "K0020+100 – K0020+150", 50);
    let other = office.add("estimate", json!({ "damage": other["id"] }));
    assert_eq!(
        office.call("copy_design", json!({ "from": estimate["id"], "into": other["id"] }))["to_check"],
        json!(["500(1)"])
    );

    let row = json!({ "stations": "K10+000 - K10+030", "length": 20, "width": 1.5, "height": 4 });
    office.correct("pay-item", &item, json!({ "dimensions": [row] }), "Longer");
    office.correct("damage", &damage, json!({ "quantity": 30 }), "Longer");
    let advice = [
        "A length of 506(1) is 20 m, but its stations cover 30 m.",
        "The estimate is for 20 m, but the damage has been corrected to 30 m.",
    ];
    assert_eq!(office.call("estimate", json!({ "id": estimate["id"] }))["advice"], json!(advice));
}
