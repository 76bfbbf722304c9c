use serde_json::{Value, json};

use super::{assert_lacks, district};
use crate::office::{Office, assert_in_order};

const LEDGER: &str = "dpwh-coa-annex-h";

/// 2,000,000 received on 15 October, and 1,900,000 obligated on the 20th.
fn funded() -> (Office, Value) {
    let mut office = district();
    let fields = json!({
        "name": "Sinag dike", "infrastructure": "flood_control", "appropriation": "2000000", "received_on": "2026-10-15",
        "obligated_on": "2026-10-20", "contract_cost": "1900000", "contractor": "Halimbawa Builders",
    });
    let project = office.add("project", fields);
    (office, project)
}

fn pay(office: &mut Office, on: &str, amount: &str) -> Value {
    office.add("progress", json!({ "project": "Sinag dike", "as_of": on, "disbursed": amount }))
}

#[test]
fn a_cost_that_is_revised_in_december_is_a_row_of_december() {
    for is_issued in [true, false] {
        let (mut office, project) = funded();
        if is_issued {
            office.at("25 09:00").issue(LEDGER, json!({}));
        }
        office.at("12-03 09:00").correct("project", &project, json!({ "revised_cost_1": "1950000" }), "");
        let december = [
            "Brought forward 100,000.00 100,000.00 1,900,000.00",
            "Dec 3, 2026 Revised cost no. 1: Sinag dike 50,000.00 50,000.00 1,950,000.00",
        ];
        assert_in_order(&office.form(LEDGER), &december);
        assert_lacks(&office.text("dpwh-16-03", json!({ "as_of": "November" })), &["1,950,000"]);
    }
}

#[test]
fn december_brings_forward_what_november_carried_whatever_has_come_late_or_been_corrected() {
    let (mut office, _) = funded();
    let wrong = pay(&mut office, "Nov 2", "300000");
    let twice = pay(&mut office, "Nov 3", "40000");
    office.at("25 09:00").issue(LEDGER, json!({}));
    office.at("12-03 09:00").correct("progress", &wrong, json!({ "disbursed": "350000" }), "Mistyped");
    office.correct("progress", &twice, json!({ "void": true }), "Entered twice");
    pay(&mut office, "Nov 28", "100000");
    // 1,900,000 - 340,000, and then less 50,000, plus 40,000 and less 100,000.
    assert_in_order(
        &office.form(LEDGER),
        &[
            "Brought forward 100,000.00 100,000.00 1,560,000.00",
            "corrected from 300,000.00 to 350,000.00",
            "1,510,000.00",
            "taken back",
            "1,550,000.00",
            "Nov 28",
            "1,450,000.00",
        ],
    );
    office.issue(LEDGER, json!({}));
    let january = office.at_instant("2027-01-05T09:00:00+08:00").form(LEDGER);
    assert_in_order(&january, &["Brought forward 100,000.00 100,000.00 1,450,000.00 Total"]);
}

#[test]
fn a_month_does_not_list_a_project_or_a_contract_that_came_later() {
    let (mut office, _) = funded();
    for month in ["2026-09", "September 2026", "30 September 2026"] {
        assert_lacks(&office.text("dpwh-16-03", json!({ "as_of": month })), &["Sinag dike"]);
    }
    assert_eq!(office.left_out("dpwh-16-03", json!({ "as_of": "2026-09" })), ["Sinag dike, of Oct 15, 2026"]);
    let before_the_contract = office.text("dpwh-16-03", json!({ "as_of": "Oct 16" }));
    assert_in_order(&before_the_contract, &["Sinag dike", "Not yet obligated"]);
    assert_lacks(&before_the_contract, &["Halimbawa Builders", "1,900,000"]);
    assert_in_order(
        &office.refusal("issue", json!({ "report": { "form": "dpwh-16-03", "as_of": "2026-12" } })).message,
        &["in the future"],
    );
}

#[test]
fn a_stoppage_holds_until_the_work_is_resumed() {
    let (mut office, _) = funded();
    let mut status_after = |entry: Value| {
        office.add("progress", crate::office::with(&json!({ "project": "Sinag dike" }), entry));
        office.list("project")[0]["status"].clone()
    };
    assert_eq!(status_after(json!({ "actual": 20, "stoppage": "suspended" })), "Suspended");
    assert_eq!(status_after(json!({ "disbursed": "1000" })), "Suspended");
    assert_eq!(status_after(json!({ "stoppage": "resumed" })), "Ongoing");
    assert_eq!(status_after(json!({ "stoppage": "terminated" })), "Terminated");
    assert_eq!(status_after(json!({ "disbursed": "1000", "actual": 25 })), "Terminated");
}

#[test]
fn a_report_from_before_the_obligation_has_nothing_of_the_contract() {
    let (mut office, project) = funded();
    let dates = json!({ "start": "2026-10-21", "completion": "2027-01-30", "completed_on": "2026-11-09" });
    office.correct("project", &project, dates, "");
    office.add(
        "validation",
        json!({ "project": "Sinag dike", "inspected_on": "2026-11-09", "findings": "Hairline cracks" }),
    );
    let then = json!({ "as_of": "2026-10-18" });
    assert_lacks(&office.text("dpwh-16-03", then.clone()), &["Oct 21", "Jan 30", "Halimbawa Builders"]);
    for form in ["dpwh-16-03", LEDGER] {
        assert_in_order(&office.left_out(form, then.clone())[0], &["Sinag dike", "the obligation"]);
    }
    assert_lacks(&office.text("dpwh-completion", then.clone()), &["November 9"]);
    assert_lacks(&office.text("dpwh-16-25", then), &["Hairline"]);
    assert_in_order(&office.text("dpwh-16-25", json!({})), &["Hairline"]);
}
