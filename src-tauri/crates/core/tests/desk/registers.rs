use serde_json::json;

use crate::office::{Office, assert_in_order, each};

const FUEL_LOG: &str = r#"format = 1
title = "Fuel Log"
data = "register"
register = { noun = "issue", mark = "FU", field = [{ name = "litres", label = "Litres", type = "number", required = true }] }
[[block]]
type = "table"
rows = "rows"
column = [{ heading = "No.", value = "number" }, { heading = "Litres", value = "litres", width = 3 }]
"#;

#[test]
fn a_message_feeds_a_register_and_stays_linked() {
    let mut office = Office::in_a_storm();
    let call = office.at("10 09:20").message("We need sandbags");
    let fed = office.at("10 11:00").call("feed_register", json!({ "register": "request-log", "message": "A-0001" }));
    let line = office.add("request-log", fed);
    assert_in_order(
        &office.form("request-log"),
        &["A-R0001", "9:20 AM", "In", "Crew 1", "We need sandbags", "Ana Ensayo"],
    );
    let is_open =
        |office: &mut Office| office.call("log_detail", json!({ "id": call["id"] }))["fed"][0]["line"]["open"].clone();
    assert_eq!(is_open(&mut office), true);
    office.correct("request-log", &line, json!({ "settled": true }), "");
    assert_eq!(is_open(&mut office), false);
}

#[test]
fn an_office_adds_a_register_with_one_file_and_its_lines_outlive_that_file() {
    let mut office = Office::in_a_storm();
    office.own_form("fuel-log.toml", FUEL_LOG);
    let line = office.add("fuel-log", json!({ "litres": "1,200.5" }));
    assert_eq!(
        office.refusal("add", json!({ "kind": "fuel-log", "fields": { "litres": "12,5" } })).field.unwrap(),
        "litres"
    );
    office.correct("fuel-log", &line, json!({ "litres": 120 }), "One nought too many");
    assert_in_order(&office.form("fuel-log"), &["A-FU0001", "120", "Litres 1200.5 corrected", "One nought too many"]);

    office.own_form("fuel-log.toml", &FUEL_LOG.replace("name = \"litres\"", "name = \"number\""));
    assert_in_order(&office.call("overview", json!({}))["warnings"].to_string(), &["line 4", "is taken"]);
    assert_eq!(office.call("verify", json!({}))["ok"], true);
    office.own_form("fuel-log.toml", FUEL_LOG);
    assert_eq!(each(&office.list("fuel-log"), "litres"), ["120"]);
}
