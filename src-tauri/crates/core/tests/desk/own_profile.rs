//! An office's own profile and form, as `docs/registers.md` shows them.

use serde_json::json;

use crate::office::{Office, assert_in_order};

/// The TOML examples of that page: the profile, and then the register.
fn examples() -> Vec<&'static str> {
    include_str!("../../../../../docs/registers.md")
        .split("```toml\n")
        .skip(1)
        .filter_map(|rest| rest.split("```").next())
        .collect()
}

fn harbour(form: &str) -> Office {
    let office = Office::of("other", None);
    office.own_form("profile.toml", examples()[0]);
    office.own_form("berths.toml", form);
    office
}

#[test]
fn the_examples_make_an_office_of_its_own() {
    let mut office = harbour(examples()[1]);
    let overview = office.call("overview", json!({}));
    assert_eq!([&overview["warnings"], &overview["pages"][0]["title"]], [&json!([]), &json!("Harbour")]);
    office.open_incident("Gale");
    assert_eq!(office.alert("closed").due("Berth report")[0], "2026-11-10T18:00:00+13:00");
    office.add("berths", json!({ "name": "North", "room": 12, "boats": 9 }));
    assert_eq!(
        office.refused("berths", json!({ "name": "South", "room": 3, "boats": 4 })),
        ("boats".into(), "It has room for 3.".into())
    );
    assert_eq!(office.totals("berths"), "Free places 3");
    assert_in_order(&office.form("berths"), &["BERTHS", "Gale", "North 12 9 3"]);
}

#[test]
fn a_mistake_is_told_with_its_file_and_line_and_the_office_still_works() {
    for (from, to, said) in [
        ("room - boats", "room - - )", "the formula cannot be read"),
        ("|told", "|tolled", "no filter is called tolled"),
        ("room - boats", "rom - boats", "no field or register is called rom"),
    ] {
        let form = examples()[1].replace(from, to);
        let line = form.lines().position(|line| line.contains(to)).unwrap() + 1;
        let mut office = harbour(&form);
        assert_in_order(
            &office.call("overview", json!({}))["warnings"].to_string(),
            &[&format!("berths.toml, line {line}"), said],
        );
        office.message("It still logs");
    }
}
