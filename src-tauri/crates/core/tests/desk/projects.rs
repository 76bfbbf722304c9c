use serde_json::{Value, json};

use crate::office::{Office, assert_in_order, each};

pub fn funded(office: &mut Office) -> Value {
    let fields = json!({ "name": "Sinag dike", "infrastructure": "flood_control", "appropriation": "2000000", "advice_number": "SAA-1", "advice_date": "2026-10-01", "received_on": "2026-10-05", "contract_cost": "1900000" });
    office.add("project", fields)
}

fn at_work(office: &mut Office) -> Value {
    let project = funded(office);
    office.correct("project", &project, json!({ "obligated_on": "2026-10-20", "start": "2026-10-21" }), "Awarded");
    office.add(
        "progress",
        json!({ "project": "Sinag dike", "as_of": "2026-10-31", "planned": 20, "actual": 22, "disbursed": "300000" }),
    );
    office.add(
        "progress",
        json!({ "project": "Sinag dike", "planned": 45, "actual": "37.5", "disbursed": "200000", "reference": "DV-2" }),
    );
    project
}

#[test]
fn funds_are_to_be_obligated_45_days_after_the_advice_is_received() {
    let mut office = Office::in_a_storm();
    let project = funded(&mut office);
    assert_eq!(project["obligate_by"], "2026-11-19");
    let waiting = |office: &mut Office| each(&office.call("needs_you", json!({})), "title").join("|");
    assert_in_order(&waiting(&mut office), &["Obligate the funds by November 19, 2026"]);
    assert_in_order(&waiting(office.at("20 09:00")), &["were to be obligated"]);
    office.correct("project", &project, json!({ "obligated_on": "2026-11-20" }), "Awarded");
    assert!(!waiting(&mut office).contains("bligat"));
}

#[test]
fn the_monthly_forms_show_slippage_payments_and_balances() {
    let mut office = Office::in_a_storm();
    let project = at_work(&mut office);
    assert_eq!(office.refused("progress", json!({ "project": "Sinag dike", "actual": 101 })).0, "actual");
    assert_in_order(&office.form("dpwh-16-03"), &["45.00 22.00 37.50 -7.50 Ongoing", "500,000.00 1,500,000.00 25.00"]);
    // 2,000,000 received less 1,900,000 obligated, of which 300,000 was paid in October.
    assert_in_order(
        &office.form("dpwh-coa-annex-h"),
        &["November 30, 2026", "Brought forward 100,000.00 100,000.00 1,600,000.00", "DV-2", "200,000.00 1,400,000.00"],
    );
    let early = json!({ "kind": "project", "id": project["id"], "fields": { "completed_on": "2026-10-01" } });
    assert_eq!(office.refusal("edit", early).field.as_deref(), Some("completed_on"));
    office.correct("project", &project, json!({ "completed_on": "2026-11-10" }), "Done");
    assert_in_order(&office.form("dpwh-completion"), &["Sinag dike", "completed on November 10, 2026"]);
    assert!(!office.in_year(2027).form("dpwh-16-03").contains("Sinag dike"));
}

#[test]
fn a_region_gathers_the_months_status_and_validates_a_project() {
    let mut district = Office::in_chain("Alon DEO", "district");
    let mut region = Office::in_chain("Region XX", "region");
    let project = at_work(&mut district);
    region.receive(&district.packet_of("dpwh-16-03"));
    region.open_incident("Typhoon LATER");
    let taken = region.call("take_up", json!({ "kind": "project", "id": project["id"] }));
    region.add("validation", json!({ "project": taken["id"], "actual": 35, "findings": "No backfill yet." }));
    assert_in_order(
        &region.form("dpwh-16-04"),
        &["Typhoon SANAY", "Alon DEO", "Sinag dike", "37.50", "TOTAL 2,000,000.00 500,000.00"],
    );
    assert_in_order(&region.form("dpwh-16-24"), &["Alon DEO", "45.00 35.00 -10.00", "Ongoing", "No backfill yet."]);
    assert_eq!(region.call("projects", json!({})).as_array().unwrap().len(), 1);
}
