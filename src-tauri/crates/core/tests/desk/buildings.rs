//! DPWH's building assessments. The scores are worked by hand from the tables of Annex B.

use serde_json::json;

use crate::office::{Office, assert_in_order, with};

#[test]
fn a_fema_score_of_two_or_below_needs_a_detailed_evaluation() {
    let mut office = Office::new();
    for (place, (kind, stories, built, soil, more, score, detailed)) in [
        // 2.8 - 0.8
        ("RM2", 3, 1971, "B", json!({}), json!(2), "Yes"),
        // 2.5 - 0.4
        ("C1", 3, 1972, "C", json!({}), json!(2.1), "No"),
        // 2.8 + 0.4 - 1.0 - 0.5 + 2.4 - 0.8
        ("C2", 4, 1992, "E", json!({ "is_vertical": true, "is_plan": true }), json!(3.3), "No"),
        // 1.6 + 0.3 - 0.4, with no modifier for its age
        ("C3", 8, 2000, "D", json!({}), json!(1.5), "Yes"),
        ("PC1", 7, 1991, "A", json!({}), json!(2.6), "No"),
        ("W1", 1, 1980, "F", json!({}), json!(4.4), "Yes"),
    ]
    .into_iter()
    .enumerate()
    {
        let fields = json!({ "name": format!("Building {place}"), "type": kind, "stories": stories, "built": built, "soil": soil });
        let saved = office.add("dpwh-fema-154", with(&fields, more));
        assert_eq!([&saved["score"], &saved["detailed"]], [&score, &json!(detailed)], "{kind}");
    }
}

#[test]
fn buildings_are_ranked_by_their_seismic_rating() {
    let mut office = Office::new();
    let school = "Hospital, emergency treatment area, evacuation center or public school";
    for (name, distance, usage, built, stories, rating) in [
        ("Annex", 5.1, "Other public building", 2011, 8, 40),
        ("School", 1.9, school, 1991, 3, 100),
        ("Clinic", 2.0, school, 1992, 4, 80),
        ("Shelter", 5.0, school, 2010, 7, 80),
    ] {
        let fields = json!({ "name": name, "distance": distance, "use": usage, "built": built, "stories": stories });
        assert_eq!(office.add("dpwh-seismic-rating", fields)["rating"], rating, "{name}");
    }
    assert_in_order(&office.form("dpwh-seismic-ranking"), &["1 School", "2 Clinic", "2 Shelter", "4 Annex"]);
    assert_in_order(
        &office.printed(json!({ "form": "dpwh-seismic-rating", "record": "Annex" })),
        &["BHR): 40", "RANKING: 4 of 4"],
    );
}

#[test]
fn an_evaluation_prints_its_placard_and_doubts_a_green_one_on_severe_damage() {
    let mut office = Office::in_a_storm();
    let saved = office.add("dpwh-eqrp", json!({ "name": "Town Hall", "leaning": "Severe", "posting": "INSPECTED" }));
    assert_in_order(saved["warning"].as_str().unwrap(), &["severe condition"]);
    office.correct("dpwh-eqrp", &saved, json!({ "posting": "OFF LIMITS" }), "It leans");
    assert_in_order(&office.form("dpwh-eqrp-placard"), &["OFF LIMITS", "Do not enter", "Town Hall", "A-QR0001", "Red"]);
}
