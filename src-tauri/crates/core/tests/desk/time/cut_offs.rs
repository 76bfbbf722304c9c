use serde_json::{Value, json};
use watchdesk_core::Format;

use super::{SITREP, assert_lacks, at_red_alert, district};
use crate::office::{Office, assert_in_order, manila};

fn timing(issued: &Value) -> (String, Option<String>) {
    let time = |at: &Value| at.as_str().map(|at| at[11..16].to_owned());
    (time(&issued["as_of"]).unwrap(), time(&issued["cut_off"]))
}

fn overdue(office: &mut Office) -> Vec<String> {
    let all = office.call("deadlines", json!({}));
    let late = all.as_array().unwrap().iter().filter(|one| one["is_overdue"] == true && one["rule"] == "sitrep");
    late.map(|one| one["due"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_report_covers_a_moment_and_answers_a_cut_off() {
    for (now, asked, as_of, cut_off) in [
        ("10 08:17", json!({}), "08:17", None),
        ("10 09:00", json!({}), "09:00", Some("10:00")),
        ("10 10:20", json!({}), "10:20", Some("10:00")),
        ("10 10:20", json!({ "as_of": "1000" }), "10:00", Some("10:00")),
        ("10 08:17", json!({ "as_of": "1000" }), "08:17", Some("10:00")),
        ("10 08:17", json!({ "cut_off": "1600" }), "08:17", Some("16:00")),
        ("10 09:40", json!({ "cut_off": "none" }), "09:40", None),
        ("10 15:10", json!({}), "15:10", Some("16:00")),
    ] {
        let mut office = district();
        let issued = office.at(now).issue(SITREP, asked);
        assert_eq!(timing(&issued), (as_of.to_owned(), cut_off.map(str::to_owned)), "{now}");
        assert_eq!(office.text_of(&issued).contains("For the cut-off of"), cut_off.is_some());
        let is_ten_due = office.due("SitRep").contains(&manila("10 10:00"));
        assert_eq!(is_ten_due, now < "10 10:00" && cut_off != Some("10:00"), "{now}");
    }
}

#[test]
fn a_second_report_is_later_than_the_first_and_is_an_extra_one_once_the_cut_off_is_answered() {
    let mut office = district();
    assert_eq!(timing(&office.at("10 10:05").issue(SITREP, json!({}))), ("10:05".into(), Some("10:00".into())));
    assert_eq!(timing(&office.at("10 10:06").issue(SITREP, json!({}))), ("10:06".into(), None));
    assert_eq!(office.due("SitRep")[0], manila("10 16:00"));
}

#[test]
fn darmaerts_first_report_leaves_the_morning_report_due() {
    let mut office = Office::of("darmaert", None);
    office.at_instant("2026-11-11T03:00:00+03:00").open_incident("Msimbazi flood");
    office.alert("level_3");
    let issued = office.at_instant("2026-11-11T03:21:00+03:00").issue("dar-sitrep", json!({}));
    assert_eq!(timing(&issued), ("03:21".into(), None));
    assert_eq!(office.due("SitRep")[0], "2026-11-11T08:00:00+03:00");
    assert_eq!(office.due("First report to the RAS").len(), 0);
}

#[test]
fn reports_that_are_issued_together_have_one_moment() {
    let mut central = at_red_alert("Central Office", "dpwh", "central");
    central.at("10 11:48");
    for form in [SITREP, "dpwh-exesum", "dpwh-16-23", "dpwh-16-16"] {
        assert_eq!(central.issue(form, json!({}))["as_of"], manila("10 11:48"), "{form}");
    }
}

#[test]
fn the_cut_off_that_has_just_passed_is_overdue_until_it_is_answered() {
    let mut office = district();
    assert_eq!(overdue(office.at("10 10:00")), [""; 0]);
    assert_eq!(overdue(office.at("10 10:20")), [manila("10 10:00")]);
    assert_eq!(overdue(office.at("10 16:20")), [manila("10 16:00")]);
    office.issue(SITREP, json!({}));
    assert_eq!(overdue(&mut office), [""; 0]);
}

#[test]
fn the_summary_counts_roads_that_closed_and_reopened_between_two_sitreps() {
    let mut office = district();
    let long = office.at("10 06:00").close("Sinag Road", json!({}));
    office.at("10 10:00").issue(SITREP, json!({}));
    for road in ["Ilaya Road", "Bato Road"] {
        let road = office.at("10 13:00").close(road, json!({ "at": "1100" }));
        office.update(&road, json!({ "present_condition": "passable" }));
    }
    let told = [
        "Since SitRep No. 1: 2 road sections newly closed or restricted, and 2 reopened.",
        "Reopened",
        "Ilaya Road",
        "Bato Road",
    ];
    assert_in_order(&office.at("10 15:40").text("dpwh-exesum", json!({})), &told);
    office.issue(SITREP, json!({}));
    assert_in_order(&office.at("10 15:45").text("dpwh-exesum", json!({})), &told);

    office.at("10 17:00").update(&long, json!({ "present_condition": "passable" }));
    office.at("10 18:00").update(&long, json!({ "present_condition": "not_passable" }));
    let third = office.at("11 03:30").text("dpwh-exesum", json!({}));
    assert_in_order(
        &third,
        &["Since SitRep No. 2: 1 road section newly closed or restricted, and 1 reopened.", "1 has closed again"],
    );
    assert_lacks(&third, &["Reopened since", "Bato Road"]);
}

#[test]
fn damage_and_losses_of_a_later_day_are_left_out_and_named() {
    let mut office = district();
    office.at("12 09:00").add("damage", json!({ "name": "Sinag dike", "infrastructure": "flood_control", "category": "partially", "damaged_on": "Nov 12" }));
    assert_lacks(&office.text("dpwh-16-16", json!({ "as_of": "Nov 11" })), &["Sinag dike"]);
    assert_eq!(office.left_out("dpwh-16-16", json!({ "as_of": "Nov 11" })), ["Sinag dike, of Nov 12, 2026"]);
    assert_in_order(&office.text("dpwh-16-16", json!({})), &["Sinag dike"]);
}

#[test]
fn an_amendment_that_is_asked_for_as_of_a_later_time_keeps_its_moment_and_says_so() {
    let mut office = district();
    office.at("10 09:30").issue(SITREP, json!({}));
    office.at("10 11:00").close("Ilaya Road", json!({}));
    let amendment = office.render(json!({ "form": SITREP, "amends": "1", "as_of": "1100" }), Format::Txt);
    assert_lacks(&String::from_utf8(amendment.bytes).unwrap(), &["Ilaya Road"]);
    assert_in_order(&json!(amendment.gaps).to_string(), &["An amendment stays as of Nov 10, 2026, 9:30 AM"]);
}
