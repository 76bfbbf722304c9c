//! The earlier closures of a spot, old SitReps, and the spots under a cyclone's signals.

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::consequences::three_roads;
use crate::office::{Office, each};
use crate::road_network::written;

/// Each row has a road, an initial date, a description, a present condition and remarks.
fn sitrep(office: &Office, name: &str, as_of: &str, rows: &[[&str; 5]]) -> PathBuf {
    let rows: Vec<String> = rows.iter().map(|row| format!("Not Passable,\"{}\"", row.join("\",\""))).collect();
    let head = format!(
        "Disaster/Incident Name:,Typhoon LUMA\nAs of:,\"{as_of}\"\nCondition,Road,Initial Date,Description,Present Condition,Remarks"
    );
    written(office, name, &format!("{head}\n{}", rows.join("\n")))
}

fn import(office: &mut Office, files: &[PathBuf]) -> Value {
    office.call("import_old_sitreps", json!({ "files": files }))
}

#[test]
fn old_sitreps_in_any_order_give_one_earlier_closure_and_touch_no_incident() {
    let mut office = Office::in_a_storm();
    let row = |present, remarks| {
        ["Halsema Hwy, K0300+100, Atok, Benguet", "July 26, 2023", "Landslide; V = 6,000 m³", present, remarks]
    };
    let timed = "Time closed: July 26, 2023, 4:00 AM. Actual opening: July 27, 2023, 10:00 AM";
    let far = ["Halsema Hwy, K0300+900, Atok, Benguet", "July 26, 2023", "Rockfall", "Passable", ""];
    let files = [
        sitrep(&office, "2.csv", "July 28, 2023, 6:00 AM", &[row("Passable", timed), far]),
        written(&office, "letter.csv", "Dear Sir,\nNo table here"),
        sitrep(&office, "1.csv", "July 26, 2023, 6:00 PM", &[row("Not Passable", "")]),
    ];
    let outcomes = import(&mut office, &files);
    assert_eq!([&outcomes[0]["rows"], &outcomes[2]["rows"]], [2, 1]);
    assert!(outcomes[1]["refusal"].as_str().unwrap().contains("letter.csv"));
    assert_eq!(import(&mut office, &files)[0]["is_known"], true);
    assert_eq!((office.tally(), office.list("incident").as_array().unwrap().len()), ([0, 0, 0], 1));
    assert_eq!(office.ask("repeat_spots"), json!([]));

    let closure = office.closure("Baguio-Bontoc Road", "K0300+200");
    let earlier = office.call("earlier_closures", json!({ "id": closure["id"] }));
    assert_eq!([each(&earlier, "incident"), each(&earlier, "lasted")], [["Typhoon LUMA"], ["30 h"]]);
    let spots = office.ask("repeat_spots");
    assert_eq!(
        (spots.as_array().unwrap().len(), each(&spots[0]["closings"], "lasted")),
        (1, vec!["Not reported open", "30 h"])
    );

    office.correct("closure", &closure, json!({ "stations": "K0300+950" }), "Misheard");
    // Its workbook gives neither time.
    assert_eq!(each(&office.call("earlier_closures", json!({ "id": closure["id"] })), "lasted"), ["Not known"]);
    office.correct("closure", &closure, json!({ "void": true }), "Reported in error");
    assert_eq!(office.ask("repeat_spots"), json!([]));
}

#[test]
fn a_closure_counts_once_if_it_is_carried_over_or_is_in_an_old_sitrep_too() {
    let mut office = Office::in_a_storm();
    let first = office.at("10 09:00").closure("Una Road", "K5+000");
    let later = office.at("12 09:00").open_incident("Typhoon ULIT");
    office.call("carry_over", json!({ "incident": later["id"], "closures": [first["id"]] }));
    let carried =
        office.call("roads", json!({ "incident": later["id"] }))["roads"][0]["stretches"][0]["closure"].clone();
    office.at("13 09:00").update(&carried, json!({ "present_condition": "passable" }));
    let file = sitrep(
        &office,
        "own.csv",
        "November 10, 2026, 6:00 PM",
        &[["Una Road, K5+000", "November 10, 2026", "", "Not Passable", ""]],
    );
    import(&mut office, &[file]);
    assert_eq!(office.ask("repeat_spots"), json!([]));

    let fields =
        json!({ "road": "Una Rd", "stations": "K5+050", "condition": "not_passable", "incident": later["id"] });
    let again = office.at("15 09:00").add("closure", fields);
    assert_eq!(each(&office.call("earlier_closures", json!({ "id": again["id"] })), "lasted"), ["3 days"]);
}

#[test]
fn a_cyclone_bulletin_shows_the_spots_under_its_signals_and_the_stretches_with_no_machine() {
    for (mut office, position) in [(three_roads(), "16.56, 123.5"), (Office::in_a_storm(), "")] {
        let places =
            ["K0003+000, Atok, Benguet", "K0009+000, Tublay, Benguet", "K0015+000, Benguet", "K0019+000, Palo, Leyte"];
        let places = places.map(|place| format!("Hilaga Road, {place}"));
        for year in [2023, 2024] {
            let day = format!("July 26, {year}");
            let rows = places.each_ref().map(|place| [place, &day, "Rockfall", "Passable", ""]);
            let file = sitrep(&office, "old.csv", &format!("July 27, {year}, 6:00 AM"), &rows);
            import(&mut office, &[file]);
        }
        let incident = office.list("incident")[0]["id"].clone();
        let ask = |office: &mut Office| office.call("spots_under_signals", json!({ "incident": incident }));
        assert_eq!(ask(&mut office), Value::Null);
        let signals = json!({ "hazard": "wind_signal", "title": "Bulletin 3", "event": "Typhoon SANAY", "issued_at": "2026-11-10 05:00",
            "signal_3": "the northern portion of Benguet (Atok)", "signal_2": "the rest of Benguet" });
        office.add("bulletin", signals);
        office.add("asset", json!({ "description": "Backhoe", "code": "F17-1" }));
        office.add("movement", json!({ "assets": "F17-1", "state": "prepositioned", "place": "Hilaga Road, K6+000", "position": position }));
        let found = ask(&mut office);
        let signal = |spot: &Value| {
            (
                spot["stretch"].as_str().unwrap().to_owned(),
                spot["signal"].as_u64().unwrap(),
                spot["is_by_province"] == true,
            )
        };
        let mut spots: Vec<_> = found["spots"].as_array().unwrap().iter().map(signal).collect();
        spots.sort();
        assert_eq!(
            spots,
            [("K0003+000".into(), 3, false), ("K0009+000".into(), 2, false), ("K0015+000".into(), 3, true)]
        );
        let stretches = json!([
            { "road": "Hilaga Road", "from": "K0003+000", "to": "K0009+000", "machines": ["Backhoe F17-1"] },
            { "road": "Hilaga Road", "from": "K0009+000", "to": "K0015+000", "machines": [] },
        ]);
        assert_eq!(found["stretches"], stretches);
    }
}

#[test]
fn a_day_with_no_time_is_that_day_and_a_row_that_is_dated_afresh_is_one_closure() {
    let mut office = Office::in_a_storm();
    let row = |day, present, remarks: &'static str| {
        [[
            if remarks.is_empty() { "Una Road, K5+000" } else { "Una Rd, K5+000 - K5+050" },
            day,
            "Flooding",
            present,
            remarks,
        ]]
    };
    let files = [
        sitrep(&office, "1.csv", "July 25, 2023, 6:00 AM", &row("July 24, 2023", "Not Passable", "")),
        sitrep(
            &office,
            "2.csv",
            "July 26, 2023, 6:00 PM",
            &row("July 26, 2023", "Passable", "Opened July 26, 2023, 6:15 AM"),
        ),
    ];
    import(&mut office, &files);
    let closure = office.closure("Una Road", "K5+000");
    let earlier = office.call("earlier_closures", json!({ "id": closure["id"] }));
    assert_eq!(each(&earlier, "lasted"), ["At least 30 h 15 min"]);
    assert!(each(&earlier, "began")[0].starts_with("2023-07-24"));
    assert_eq!(office.ask("repeat_spots")[0]["usual_time"], "");
}
