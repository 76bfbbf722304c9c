use serde_json::{Value, json};

use crate::office::{Office, assert_in_order, each, with};

fn hourly(name: &str, count: u32, hours: &str, rate: &str) -> Value {
    json!({ "name": name, "count": count, "hours": hours, "rate": rate })
}

/// The three worked cases of real forms, without their mark-ups.
pub fn cases() -> [Value; 3] {
    [
        json!({
            "item": "200(1)", "description": "=Aggregate Subbase Course", "unit": "m³", "quantity": "1000", "output": "50",
            "labor": [hourly("Foreman", 1, "1", "109.19"), hourly("Laborer", 2, "1", "61.44")],
            "equipment": [hourly("Grader", 1, "1", "2173"), hourly("Roller", 1, "1", "1507"), hourly("Water truck", 1, "0.25", "1065")],
            "materials": [{ "name": "G.I. gravel", "unit": "m³", "quantity": "1.15", "unit_cost": "580" }],
        }),
        json!({ "item": "B.7(2)", "description": "Occupational Safety and Health", "quantity": 2, "labor": [hourly("Safety officer", 1, "1", "47287.68")], "minor_tools_percent": 10 }),
        json!({ "item": "B.9", "description": "Mobilization/Demobilization", "quantity": 1, "materials": [{ "name": "Hauling", "quantity": 1, "unit_cost": 5500 }] }),
    ]
}

pub fn with_the_cases() -> Office {
    let mut office = Office::in_a_storm();
    for case in cases() {
        office.add("pay-item", with(&case, json!({ "estimate": "Ilaya Road" })));
    }
    office
}

pub fn lump(item: &str, cost: &str) -> Value {
    json!({ "item": item, "quantity": 1, "materials": [{ "quantity": 1, "unit_cost": cost }] })
}

#[test]
fn the_worked_cases_come_out_to_the_centavo() {
    let mut office = Office::in_a_storm();
    let expected =
        [((9, 8, 12), "750.57", "983.54"), ((15, 10, 12), "52016.45", "72823.03"), ((0, 10, 5), "5500.00", "6352.50")];
    for (case, ((ocm, profit, vat), direct, total)) in cases().iter().zip(expected) {
        let item = office
            .add("pay-item", with(case, json!({ "ocm_percent": ocm, "profit_percent": profit, "vat_percent": vat })));
        assert_eq!([&item["direct_unit_cost"], &item["total_unit_cost"]], [direct, total]);
    }
    assert_eq!(office.list("estimate").as_array().unwrap().len(), 1);
}

#[test]
fn the_worked_program_of_works_comes_to_its_appropriation() {
    let mut office = Office::in_a_storm();
    office.add("estimate", json!({ "name": "Older form", "vat_percent": 5, "appropriation": "2500000" }));
    let lines = json!({ "labor": [{ "rate": "393787.23" }], "equipment": [{ "rate": "197358.81" }], "ocm_percent": "24.0923356", "profit_percent": 0 });
    office.add("pay-item", with(&lump("1", "1308361.16"), lines));
    let totals = office.list("estimate")[0]["submitted"].clone();
    let figures = ["direct", "ocm", "vat", "construction", "eao", "total"].map(|name| totals[name].as_str().unwrap());
    assert_eq!(figures, ["1899507.20", "457635.65", "117857.14", "2474999.99", "25000.00", "2499999.99"]);
}

#[test]
fn mark_ups_follow_the_projects_bracket_and_the_items_class() {
    let mut office = Office::in_a_storm();
    // 100 with 15 + 10, 12 + 8, 10 + 8 and 8 + 8 per cent, and then 12% VAT.
    for (rest, unit_cost) in [
        ("4999900", "140.00"),
        ("4999900.01", "134.40"),
        ("49999900", "134.40"),
        ("49999901", "132.16"),
        ("149999901", "129.92"),
    ] {
        office.add("pay-item", with(&lump("311", rest), json!({ "estimate": rest })));
        assert_eq!(
            office.add("pay-item", with(&lump("104", "100"), json!({ "estimate": rest })))["total_unit_cost"],
            unit_cost,
            "{rest}"
        );
    }
    for (description, unit_cost) in
        [("Permits and Clearances", "112.00"), ("Provision of Field Office", "123.20"), ("Project Billboard", "140.00")]
    {
        let item = with(&lump("B.5", "100"), json!({ "estimate": "Small", "description": description }));
        assert_eq!(office.add("pay-item", item)["total_unit_cost"], unit_cost);
    }
}

#[test]
fn an_estimate_keeps_its_rates_and_a_reused_item_takes_todays() {
    let mut office = with_the_cases();
    let estimate = office.list("estimate")[0].clone();
    let before = each(&office.list("pay-item"), "total_unit_cost").join(" ");
    office.own_form("profile.toml", "format = 1\n[estimating]\nvat_percent = 5\n");
    let rates = "Designation\tHourly Rate\nForeman\t120\n\nMaterial\tUnit\tUnit Cost\nCement\tbag\t₱250.00";
    assert_eq!(office.call("import", json!({ "kind": "rate", "text": rates, "dry_run": false }))["added"], 2);
    assert_eq!(each(&office.list("pay-item"), "total_unit_cost").join(" "), before);
    let offers = office.call("find_pay_items", json!({ "text": "aggregate sub" }));
    assert_in_order(offers[0]["values"]["labor"].as_str().unwrap(), &["Foreman", "\"120\"", "Laborer", "61.44"]);
    assert_eq!(office.add("estimate", json!({ "name": "Next" }))["vat_percent"], "5");
    assert_eq!(office.call("copy_estimate", json!({ "from": "Ilaya Road", "into": "Next" })), 3);
    assert_eq!(office.call("use_todays_rates", json!({ "id": estimate["id"] })), 1);
}

#[test]
fn bad_figures_are_refused_at_their_cell_and_high_mobilization_is_advised_on() {
    let mut office = with_the_cases();
    for (change, field) in [
        (json!({ "output": "0" }), "output"),
        (json!({ "quantity": "-1" }), "quantity"),
        (json!({ "vat_percent": "112" }), "vat_percent"),
        (json!({ "labor": [{ "rate": 5 }, { "name": "Mason", "rate": "-5" }] }), "labor.1.rate"),
        (json!({ "equipment": [{ "name": "Crane" }] }), "equipment.0.rate"),
        (
            json!({ "output": "0.0000000001", "labor": [{ "count": "9999999999999", "hours": "9999999999999", "rate": "9999999999999" }] }),
            "quantity",
        ),
    ] {
        assert_eq!(office.refused("pay-item", with(&cases()[0], change)).0, field);
    }
    let advice = |office: &mut Office| office.call("estimate", json!({ "id": "Ilaya Road" }))["advice"].to_string();
    assert_eq!(advice(&mut office), "[]");
    let mobilization = office.list("pay-item")[2].clone();
    office.correct("pay-item", &mobilization, json!({ "quantity": 2 }), "Two sites");
    assert_in_order(&advice(&mut office), &["Mobilization, 11,000.00, is above 1%", "7,505.66"]);
}

#[test]
fn the_pdf_has_every_sheet_with_the_parts_in_order() {
    let text = with_the_cases().form("dpwh-pow");
    let sheets = [
        "PROGRAM OF WORKS",
        "Part B.",
        "Part D.",
        "860,099.30",
        "1,197,092.41",
        "ITEMIZED BREAKDOWN",
        "MINIMUM EQUIPMENT",
        "Grader",
        "DETAILED UNIT PRICE ANALYSIS",
        "B.7(2)",
        "B.9",
        "750.57",
    ];
    assert_in_order(&text, &sheets);
}
