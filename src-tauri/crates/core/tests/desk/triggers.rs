//! The trigger table of 7.1.1 on both sides of its limits, and the templates of Annex C.

use serde_json::{Value, json};

use crate::office::{Office, each, sample, with};
use crate::warnings::{centre, in_hand, sent};

/// The answer, and then each message's template and areas.
#[track_caller]
pub fn advised(office: &mut Office, fields: &Value) -> String {
    let advice = office.call("advise_bulletin", in_hand(fields))["advice"].clone();
    let decision = advice["decision"].as_str().unwrap();
    let offers = &advice["offers"];
    let offers =
        each(offers, "template").into_iter().zip(each(offers, "written")).filter(|_| decision != "do_not_send");
    offers.fold(decision.to_owned(), |all, (template, areas)| format!("{all} {template} {areas}"))
}

#[track_caller]
fn check(office: &mut Office, base: &Value, cases: &[(Value, &str)]) {
    for (more, expected) in cases {
        assert_eq!(advised(office, &with(base, more.clone())), *expected, "{more}");
    }
}

#[test]
fn rainfall_is_sent_from_orange_to_new_or_raised_towns_and_again_after_six_hours() {
    let mut office = centre();
    let rain = json!({ "hazard": "rainfall" });
    check(
        &mut office,
        &rain,
        &[(json!({ "yellow": "Bataan" }), "do_not_send"), (json!({ "orange": "Bataan" }), "send C.1.1 Bataan")],
    );
    sent(&mut office, &with(&rain, json!({ "red": "Zambales (Subic)", "orange": "Bataan" })));
    check(
        office.at("10 14:59"),
        &rain,
        &[
            (json!({ "red": "Zambales (Subic)", "orange": "Bataan" }), "do_not_send"),
            (json!({ "orange": "Zambales (Subic)" }), "do_not_send"),
            (json!({ "orange": "Bataan, Zambales (Subic, Iba)" }), "send C.1.1 Zambales (Iba)"),
            (json!({ "red": "Bataan (Orani), Zambales (Subic)" }), "send C.1.2 Bataan (Orani)"),
            (json!({ "orange": "Bataan, Wakanda" }), "confirm C.1.1 Wakanda"),
        ],
    );
    check(
        office.at("10 15:00"),
        &rain,
        &[(json!({ "orange": "Bataan, Zambales (Subic)" }), "send C.1.1 Bataan; Zambales (Subic)")],
    );
}

#[test]
fn a_wind_signal_is_sent_from_three_and_only_when_it_is_raised() {
    let mut office = centre();
    let wind = json!({ "hazard": "wind_signal", "event": "Typhoon SANAY", "lead_3": "18", "lead_4": "12" });
    check(
        &mut office,
        &wind,
        &[
            (json!({ "signal_2": "Bohol" }), "do_not_send"),
            (json!({ "signal_3": "Bohol" }), "send C.2.1 Bohol"),
            (json!({ "signal_5": "Bohol" }), "confirm C.2.1 Bohol"),
        ],
    );
    sent(&mut office, &with(&wind, json!({ "signal_3": "Bohol" })));
    check(
        office.at("11 09:00"),
        &wind,
        &[
            (json!({ "signal_3": "Bohol" }), "do_not_send"),
            (json!({ "signal_3": "Bohol, Siquijor" }), "send C.2.1 Siquijor"),
            (json!({ "signal_4": "Bohol" }), "send C.2.1 Bohol"),
            (json!({ "signal_3": "Bohol", "event": "Typhoon ULIT" }), "send C.2.1 Bohol"),
        ],
    );
}

#[test]
fn a_storm_surge_is_sent_from_orange_and_red_at_every_release() {
    let mut office = centre();
    let surge = json!({ "hazard": "storm_surge", "event": "Typhoon SANAY" });
    check(
        &mut office,
        &with(&surge, json!({ "areas": "Leyte" })),
        &[
            (json!({ "height": "2.0" }), "do_not_send"),
            (json!({ "height": "2.1" }), "send C.3.1 Leyte"),
            (json!({ "height": "3.0" }), "confirm C.3.1 Leyte C.3.2 Leyte"),
            (json!({ "height": "3.1" }), "send C.3.2 Leyte"),
            (json!({}), "confirm"),
        ],
    );
    sent(&mut office, &with(&surge, json!({ "red": "Leyte", "orange": "Bohol" })));
    check(
        office.at("10 15:00"),
        &surge,
        &[
            (json!({ "orange": "Bohol" }), "do_not_send"),
            (json!({ "red": "Leyte", "orange": "Bohol" }), "send C.3.2 Leyte"),
            (json!({ "red": "Bohol" }), "send C.3.2 Bohol"),
        ],
    );
}

fn quake() -> Value {
    json!({
        "hazard": "earthquake", "number": "1", "occurred_at": "08:50", "magnitude": "5.0", "depth": "10", "latitude": "17.6",
        "epicenter": "Tayum, Abra", "damage": "no", "aftershocks": "yes",
    })
}

#[test]
fn an_earthquake_is_sent_from_magnitude_five_to_the_provinces_that_felt_it() {
    let mut office = centre();
    let calm = |depth: &str, latitude: &str| json!({ "aftershocks": "no", "depth": depth, "latitude": latitude });
    check(
        &mut office,
        &quake(),
        &[
            (json!({}), "send C.4.2 Abra"),
            (json!({ "damage": "yes", "felt": "Vigan City, Ilocos Sur" }), "send C.4.1 Abra; Ilocos Sur"),
            (json!({ "magnitude": "4.9", "aftershocks": "no" }), "do_not_send"),
            (json!({ "magnitude": "4.9" }), "confirm C.4.2 Abra"),
            (json!({ "damage": "", "aftershocks": "" }), "confirm C.4.1 Abra C.4.2 Abra"),
            (json!({ "number": "2" }), "confirm C.4.2 Abra"),
            (calm("150", "22.1"), "do_not_send"),
            (calm("150", "3.9"), "do_not_send"),
            (calm("149", "22.1"), "confirm C.4.2 Abra"),
            (calm("150", "22"), "confirm C.4.2 Abra"),
            (calm("150", "4"), "confirm C.4.2 Abra"),
        ],
    );
    sent(&mut office, &quake());
    check(
        office.at("10 11:00"),
        &quake(),
        &[(json!({}), "do_not_send"), (json!({ "occurred_at": "10:50", "aftershocks": "no" }), "send C.4.2 Abra")],
    );
}

#[test]
fn an_aftershock_is_confirmed_from_six_or_close_to_its_mainshock() {
    check(
        &mut centre(),
        &with(&quake(), json!({ "is_aftershock": "yes", "mainshock": "7.0" })),
        &[
            (json!({ "magnitude": "5.8" }), "do_not_send"),
            (json!({ "magnitude": "5.9" }), "confirm C.4.3 Abra"),
            (json!({ "magnitude": "5.9", "mainshock": "7.8" }), "do_not_send"),
            (json!({ "magnitude": "6.0", "mainshock": "7.8" }), "confirm C.4.3 Abra"),
            (json!({ "magnitude": "4.0", "damage": "yes" }), "confirm C.4.3 Abra"),
        ],
    );
}

#[test]
fn tsunamis_volcanoes_dams_and_other_hazards_follow_their_rows() {
    let mut office = centre();
    check(
        &mut office,
        &json!({ "hazard": "tsunami", "areas": "Batanes", "facing": "Taiwan", "sea": "Luzon Strait" }),
        &[
            (json!({ "tsunami": "none" }), "do_not_send"),
            (json!({ "tsunami": "sea_level" }), "send C.5.2 Batanes"),
            (json!({ "tsunami": "warning" }), "send C.5.1 Batanes"),
            (json!({ "tsunami": "local", "height": "0.9" }), "do_not_send"),
            (json!({ "tsunami": "local", "height": "1" }), "confirm C.5.1 Batanes"),
        ],
    );
    check(
        &mut office,
        &json!({ "hazard": "volcano", "event": "Mayon", "areas": "Albay", "notice": "alert_level" }),
        &[
            (json!({ "level": "1" }), "do_not_send"),
            (json!({ "level": "2", "earlier_level": "1" }), "confirm C.6.1.1 Albay"),
            (json!({ "level": "2", "earlier_level": "2" }), "do_not_send"),
            (json!({ "level": "2", "earlier_level": "3" }), "do_not_send"),
            (
                json!({ "level": "3", "unrest": "parameters", "anticipated": "Paglahar" }),
                "confirm C.6.1.5 Albay C.6.3.1 Albay",
            ),
            (json!({ "notice": "eruption", "level": "2", "eruption": "magmatic" }), "confirm C.6.2.1 Albay"),
            (json!({ "notice": "eruption", "level": "3", "eruption": "magmatic" }), "confirm C.6.2.3 Albay"),
        ],
    );
    let dam = json!({ "hazard": "dam", "event": "Magat Dam", "areas": "Isabela", "number": "3" });
    check(&mut office, &dam, &[(json!({ "number": "2" }), "do_not_send"), (json!({}), "send C.7.1 Isabela")]);
    sent(&mut office, &dam);
    check(
        office.at("10 11:59"),
        &dam,
        &[(json!({}), "do_not_send"), (json!({ "event": "Angat" }), "send C.7.1 Isabela")],
    );
    check(office.at("10 12:00"), &dam, &[(json!({}), "send C.7.1 Isabela")]);
    check(
        &mut office,
        &json!({ "areas": "Cebu" }),
        &[(json!({ "hazard": "other" }), "confirm other Cebu"), (json!({ "hazard": "advisory" }), "do_not_send")],
    );
}

/// Annex C as the manual prints it, with the rulings on its wording and with `values` in its brackets.
fn prescribed(annex: &str, template: &str, values: &str) -> String {
    let mut lines = annex.lines().skip_while(|line| !line.starts_with(&format!("{template} ")));
    let line = lines.find(|line| line.starts_with("NDRRMC")).unwrap().replace('*', "").replace("). dakong", ") dakong");
    let line = if ["C.6.2.2", "C.6.2.4"].contains(&template) { line.replace("Nagaganap", "Naganap") } else { line };
    let mut values = ["(9:00AM, 10Nov26)"].into_iter().chain(values.split('|'));
    let brackets = regex::Regex::new(r"\([^)]*\)").unwrap();
    brackets
        .replace_all(&line.replace("NDRRMC (", "NDRRMC("), |_: &regex::Captures| values.next().unwrap())
        .into_owned()
}

#[test]
#[ignore = "needs ../shared/samples"]
fn every_template_reads_as_annex_c_does() {
    let manual = sample("../manuals/001_abd915144a2c6b2e.txt");
    let manual = std::fs::read_to_string(manual).unwrap();
    let mut office = centre();
    let annex = manual.split_once("ANNEX C. EAWM").unwrap().1;
    let volcano = |more| {
        with(&json!({ "hazard": "volcano", "event": "Taal", "areas": "Batangas", "notice": "alert_level" }), more)
    };
    let raised =
        |level: &str, unrest: &str| volcano(json!({ "level": level, "unrest": unrest, "occurred_at": "08:50" }));
    let eruption = |kind: &str, end: &str| {
        volcano(json!({ "notice": "eruption", "eruption": kind, "occurred_at": "08:50", "ended_at": end }))
    };
    let hazard = |name: &str, began: &str, end: &str| {
        volcano(json!({ "notice": "hazards", name: "Paglahar, Pag-ashfall", "occurred_at": began, "ended_at": end }))
    };
    let tsunami =
        |advice: &str| json!({ "hazard": "tsunami", "tsunami": advice, "facing": "Taiwan", "sea": "Luzon Strait" });
    for (template, fields, values) in [
        ("C.1.1", json!({ "hazard": "rainfall", "orange": "Rizal, Bataan, Cavite" }), "Bataan, Cavite at Rizal"),
        ("C.1.2", json!({ "hazard": "rainfall", "red": "Zambales(Subic, Iba)" }), "Zambales (Iba at Subic)"),
        ("C.2.1", json!({ "hazard": "wind_signal", "signal_4": "Bohol", "lead_4": "12" }), "4|Bohol|12"),
        ("C.3.1", json!({ "hazard": "storm_surge", "event": "Typhoon Sanay", "orange": "Leyte" }), "SANAY"),
        ("C.3.2", json!({ "hazard": "storm_surge", "event": "SANAY", "red": "Leyte" }), "SANAY"),
        ("C.4.1", with(&quake(), json!({ "damage": "yes" })), "5.0|Tayum, Abra|8:50AM"),
        ("C.4.2", quake(), "5.0|Tayum, Abra|8:50AM"),
        ("C.4.3", with(&quake(), json!({ "is_aftershock": "yes", "magnitude": "6.2" })), "6.2|Tayum, Abra|8:50AM"),
        ("C.5.1", tsunami("warning"), "Taiwan|Luzon Strait"),
        ("C.5.2", tsunami("sea_level"), "Taiwan"),
        ("C.6.1.1", raised("2", ""), "Taal"),
        ("C.6.1.2", raised("3", "erupting"), "Taal"),
        ("C.6.1.3", raised("3", "lava"), "Taal"),
        ("C.6.1.4", raised("3", "erupted"), "Taal|8:50AM"),
        ("C.6.1.5", raised("3", "parameters"), "Taal"),
        ("C.6.1.6", raised("4", "erupting"), "Taal"),
        ("C.6.1.7", raised("4", "parameters"), "Taal"),
        ("C.6.1.8", raised("5", ""), "Taal"),
        ("C.6.2.1", eruption("phreatic", ""), "Taal|8:50AM"),
        ("C.6.2.2", eruption("phreatic", "08:55"), "Taal|8:50AM|8:55AM"),
        ("C.6.2.3", eruption("magmatic", ""), "magmatic|Taal|8:50AM"),
        ("C.6.2.4", eruption("phreatomagmatic", "08:55"), "phreatomagmatic|Taal|8:50AM|8:55AM"),
        ("C.6.3.1", hazard("anticipated", "", ""), "paglahar at pag-ashfall|Taal"),
        ("C.6.3.2", hazard("anticipated", "08:50", ""), "paglahar at pag-ashfall|Taal|8:50AM"),
        ("C.6.4.1", hazard("ongoing", "08:50", ""), "paglahar at pag-ashfall|Taal"),
        ("C.6.4.2", hazard("ongoing", "08:50", "08:55"), "paglahar at pag-ashfall|Taal|8:50AM"),
        ("C.6.5", volcano(json!({ "notice": "lahar" })), "Taal"),
        ("C.7.1", json!({ "hazard": "dam", "event": "Magat Dam", "number": "3" }), ""),
    ] {
        let advice = office.call("advise_bulletin", in_hand(&fields));
        assert_eq!(advice["advice"]["offers"][0]["text"], prescribed(annex, template, values), "{template}");
    }
}

#[test]
fn a_dams_three_hours_count_from_its_last_message() {
    let mut office = centre();
    let dam = json!({ "hazard": "dam", "event": "Magat Dam", "number": 3, "areas": "Isabela" });
    sent(office.at("10 11:25"), &with(&dam, json!({ "issued_at": "2026-11-10 09:00" })));
    assert_eq!(advised(office.at("10 12:03"), &dam), "do_not_send");
    assert_eq!(advised(office.at("10 14:25"), &dam), "send C.7.1 Isabela");
}

#[test]
fn a_surge_that_is_higher_than_its_colour_is_confirmed() {
    let surge = json!({ "hazard": "storm_surge", "event": "Typhoon TINO", "yellow": "Bataan" });
    check(&mut centre(), &surge, &[(json!({ "height": 2 }), "do_not_send"), (json!({ "height": 4 }), "confirm")]);
}

#[test]
fn a_volcano_is_one_under_any_of_its_names_and_an_earlier_day_is_named() {
    let mut office = centre();
    let raised = json!({ "hazard": "volcano", "notice": "alert_level", "level": 3, "unrest": "lava", "areas": "Albay", "confirmed_by": "Ben" });
    sent(&mut office, &with(&raised, json!({ "event": "Mayon Volcano" })));
    assert_eq!(advised(office.at("10 10:00"), &with(&raised, json!({ "event": "Mayon" }))), "do_not_send");
    let eruption = json!({ "hazard": "volcano", "event": "Mt. Mayon", "notice": "eruption", "eruption": "phreatic", "areas": "Albay" });
    for (began, words) in [("2026-11-08 16:30", "noong 8Nov, 4:30PM"), ("2026-11-10 08:00", "kaninang 8:00AM")] {
        let advice = office.call("advise_bulletin", in_hand(&with(&eruption, json!({ "occurred_at": began }))));
        let text = advice["advice"]["offers"][0]["body"].as_str().unwrap();
        assert!(text.contains(&format!("sa Bulkang Mayon na nagsimula {words}.")), "{text}");
    }
}
