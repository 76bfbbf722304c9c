use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::office::{Office, assert_in_order, each, manila};

/// Ana, and as many more as make up the number.
fn staffed(level: &str, count: usize) -> Office {
    let mut office = Office::of("dpwh", Some(level));
    for n in 2..=count {
        office.add(
            "person",
            json!({ "name": format!("Officer {n}"), "phone": format!("0900 000 01{n:02}"), "duty": true }),
        );
    }
    office
}

fn month(office: &mut Office, month: &str) -> Value {
    office.call("roster", json!({ "month": month }))
}

fn cells(roster: &Value) -> impl Iterator<Item = &Value> {
    roster["days"].as_array().unwrap().iter().flat_map(|day| day["cells"].as_array().unwrap())
}

fn flags(roster: &Value) -> Vec<&str> {
    cells(roster).flat_map(|cell| each(&cell["flags"], "text")).collect()
}

fn assign(office: &mut Office, day: u32, shift: &str, name: &str) {
    office.call("assign_duty", json!({ "day": day, "shift": shift, "people": [name] }));
}

#[test]
fn the_shifts_are_those_of_2_2_2() {
    let hours = |level| {
        let roster = month(&mut Office::of("dpwh", Some(level)), "2026-11");
        json!(roster["shifts"].as_array().unwrap().iter().map(|shift| &shift["hours"]).collect::<Vec<_>>())
    };
    let lower = json!([
        ["Red Alert 7:00 AM – 3:00 PM", "Blue Alert 8:00 AM – 5:00 PM"],
        ["Red Alert 3:00 PM – 11:00 PM"],
        ["Red Alert 11:00 PM – 7:00 AM"]
    ]);
    assert_eq!([hours("district"), hours("region")], [lower.clone(), lower]);
    assert_eq!(
        hours("central"),
        json!([["Red Alert 7:00 AM – 7:00 PM", "Blue Alert 7:00 AM – 4:00 PM"], ["Red Alert 7:00 PM – 7:00 AM"]])
    );
}

#[test]
fn a_month_fills_fairly_with_no_flag_in_it_or_in_the_longer_month_that_keeps_it() {
    for (level, people, per_shift) in
        [("district", 3, 1), ("district", 6, 1), ("district", 7, 1), ("region", 40, 2), ("central", 5, 1)]
    {
        let mut office = staffed(level, people);
        assert_eq!(office.call("fill_roster", json!({ "per_shift": per_shift }))["empty"], 0);
        let roster = month(&mut office, "2026-11");
        assert_eq!([flags(&roster), flags(&month(&mut office, "2026-12"))], [[""; 0]; 2], "{people} people");
        let counts: Vec<Vec<u64>> = roster["shares"]
            .as_array()
            .unwrap()
            .iter()
            .map(|one| serde_json::from_value(one["counts"].clone()).unwrap())
            .collect();
        let spread =
            |of: &dyn Fn(&Vec<u64>) -> u64| counts.iter().map(of).max().unwrap() - counts.iter().map(of).min().unwrap();
        assert!(spread(&|one| one.iter().sum()) <= 1, "{counts:?}");
        // Three people can rest only by each keeping one shift.
        assert!(people == 3 || spread(&|one| *one.last().unwrap()) <= 2, "{counts:?}");
    }
}

#[test]
fn too_few_people_leave_flagged_gaps_and_nobody_is_overworked() {
    let mut office = staffed("district", 2);
    assert_eq!(office.call("fill_roster", json!({})), json!({ "filled": 60, "empty": 30 }));
    assert_eq!(flags(&month(&mut office, "2026-11")), ["Nobody has this shift"; 30]);
}

#[test]
fn leave_is_flagged_and_filling_again_replaces_only_the_one_who_is_away() {
    let mut office = staffed("district", 8);
    office.call("fill_roster", json!({}));
    office.add("absence", json!({ "person": "Ana Ensayo", "from": "Nov 10", "until": "Nov 19" }));
    let before = month(&mut office, "2026-11");
    let away = flags(&before).len();
    assert!(away > 0 && flags(&before).iter().all(|flag| *flag == "Ana Ensayo is on leave"));
    assert_eq!(office.call("fill_roster", json!({}))["filled"], away);
    let after = month(&mut office, "2026-11");
    assert!(flags(&after).is_empty());
    assert_eq!(cells(&before).zip(cells(&after)).filter(|(a, b)| a["scheduled"] != b["scheduled"]).count(), away);
}

#[test]
fn a_double_shift_and_a_short_rest_are_flagged() {
    let mut office = staffed("district", 2);
    for (day, shift) in [(3, "first"), (3, "second"), (5, "third"), (6, "second")] {
        assign(&mut office, day, shift, "Officer 2");
    }
    let roster = month(&mut office, "2026-11");
    let said: Vec<&str> = flags(&roster).into_iter().filter(|flag| flag.starts_with("Officer")).collect();
    assert_eq!(
        said,
        ["Officer 2 is on duty for 16 h with no break", "Officer 2 has only 8 h of rest before this shift"]
    );
}

#[test]
fn an_approved_revision_is_kept_when_a_substitute_is_named() {
    let mut office = staffed("district", 3);
    assign(&mut office, 12, "second", "Officer 2");
    office.call("approve_roster", json!({ "approved_by": "Engr. Dante" }));
    office.add("substitution", json!({ "date": "Nov 12", "shift": "second", "substitute": "Officer 3" }));
    assert_eq!(month(&mut office, "2026-11")["approved"], Value::Null);
    assert_eq!(month(&mut office, "2026-12")["days"][11]["cells"][1]["duties"][0]["name"], "Officer 2");
    assert_eq!(office.call("approve_roster", json!({ "approved_by": "Engr. Dante" }))["revision"], 2);
    let first = office.printed(json!({ "form": "dpwh-sdo-schedule", "record": "1" }));
    assert_in_order(&first, &["(Revision 1)", "Day 12 Officer 2 (0900 000 0102)", "Engr. Dante"]);
    assert_in_order(&office.form("dpwh-sdo-schedule"), &["(Revision 2)", "Day 12 Officer 3"]);
}

#[test]
fn form_16_08_has_the_team_and_ten_days_across_the_end_of_the_month() {
    let mut office = staffed("district", 3);
    assign(&mut office, 30, "third", "Officer 2");
    assign(&mut office, 1, "first", "Officer 3");
    office.call(
        "change_office",
        json!({ "fields": { "position:commander": "Officer 2", "position:safety_officer": "Officer 2" } }),
    );
    let form = office.at("26 09:00").form("dpwh-16-08");
    assert_in_order(
        &form,
        &["Disaster and Incident Commander", "Nov 26, 2026", "Officer 2", "Contact No. 0900 000 0102"],
    );
    assert_in_order(&form, &["Nov 30, 2026 a. Officer 2", "Dec 1, 2026 a. Officer 3", "Dec 5, 2026"]);
    assert!(!form.contains("Dec 6"));
    assert_in_order(
        &office.call("overview", json!({}))["doubled"].to_string(),
        &["Officer 2", "Commander and Safety Officer"],
    );
}

#[test]
fn a_schedule_goes_out_as_excel_and_comes_into_another_office_whole() {
    let mut office = staffed("district", 6);
    office.call("fill_roster", json!({}));
    let file = office.file("schedule.xlsx");
    office.render(json!({ "form": "dpwh-sdo-schedule" }), Format::Xlsx).save(&file).unwrap();
    let request = json!({ "kind": "roster", "file": file, "dry_run": false });
    let again = office.call("import", request.clone());
    assert_eq!([&again["unchanged"], &again["rejected"]], [&json!(30), &json!([])]);

    let mut other = Office::new();
    assert_eq!(other.call("import", request)["added"], 30);
    let names = |office: &mut Office| {
        cells(&month(office, "2026-11")).map(|cell| cell["duties"][0]["name"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(names(&mut other), names(&mut office));
    assert!(each(&other.list("person"), "phone").contains(&"0900 000 0102"));
}

#[test]
fn a_hand_made_schedule_has_each_bad_row_named() {
    let mut office = Office::new();
    let rows = "Day;3rd shift;1st shift;2nd shift\n01/11/2026;Cora;ANA ENSAYO;Ben\n1;a;b;c\n32;a;b;c\nDec 3, 2026;a;b;c\n;Dario;Elena;Felix\n4;;A. Ensayo;\n5;Ana Ensayp;;\n";
    std::fs::write(office.file("duty.csv"), rows).unwrap();
    let imported =
        office.call("import", json!({ "kind": "roster", "file": office.file("duty.csv"), "dry_run": false }));
    assert_in_order(
        &each(&imported["rejected"], "reason").concat(),
        &[
            "Row 2 is day 1 too",
            "day 32",
            "December 2026",
            "no day",
            "Is A. Ensayo the same person as Ana Ensayo?",
            "Is Ana Ensayp",
        ],
    );
    let first: Vec<Value> =
        cells(&month(&mut office, "2026-11")).take(3).map(|cell| cell["duties"][0]["name"].clone()).collect();
    assert_eq!(first, ["Ana Ensayo", "Ben", "Cora"]);
    assert_eq!(each(&office.list("person"), "name").len(), 3);
}

#[test]
fn the_calendar_has_a_night_shift_in_universal_time() {
    let mut office = staffed("district", 2);
    assign(&mut office, 30, "third", "Officer 2");
    let calendar =
        office.desk.duty_calendar(&serde_json::from_value(json!({ "person": "Officer 2" })).unwrap()).unwrap();
    let text = String::from_utf8(calendar.bytes).unwrap();
    for line in ["DTSTART:20261130T150000Z\r\n", "DTEND:20261130T230000Z\r\n", "SUMMARY:3rd shift: Officer 2\r\n"] {
        assert_eq!(text.matches(line).count(), 1, "{text}");
    }

    office.add(
        "substitution",
        json!({ "substitute": "Ana Ensayo", "person": "Officer 2", "date": "2026-11-30", "shift": "third" }),
    );
    let again = office.desk.duty_calendar(&serde_json::from_value(json!({ "person": "Officer 2" })).unwrap()).unwrap();
    let again = String::from_utf8(again.bytes).unwrap();
    let same_event = text.lines().find(|line| line.starts_with("UID:")).unwrap();
    assert!(again.contains(same_event) && again.contains("STATUS:CANCELLED"), "{again}");
}

#[test]
fn a_night_across_midnight_is_one_day_of_work_and_no_hour_counts_twice() {
    let mut office = Office::in_a_storm();
    let spell =
        |from: &str, until: &str| json!({ "person": "Ana Ensayo", "at": manila(from), "out_at": manila(until) });
    office.at("13 09:00").add("attendance", spell("10 19:00", "11 07:15"));
    office.add("attendance", spell("12 08:00", "12 12:00"));
    office.add("attendance", spell("12 13:00", "12 18:00"));
    for (fields, field) in [(spell("11 07:00", "11 09:00"), "at"), (spell("13 08:00", "13 07:00"), "out_at")] {
        assert_eq!(office.refusal("add", json!({ "kind": "attendance", "fields": fields })).field.unwrap(), field);
    }
    // 12:15 and 9:00 are 21:15, of which 4:15 and 1:00 are beyond eight hours.
    assert_in_order(&office.form("attendance"), &["Nov 11, 2026, 7:15 AM 12:15", "Ana Ensayo 2 21:15 5:15"]);
    // The 10th has 4:15 of overtime. As a holiday, the 12th has all its 9:00 in place of 1:00.
    let holiday = office.add("holidays", json!({ "name": "Foundation Day", "day": "2025-11-12" }));
    office.add("holidays", json!({ "name": "Charter Day", "day": "2027-11-10", "yearly": true }));
    assert_in_order(&office.form("attendance"), &["Ana Ensayo 2 21:15 5:15"]);
    let mut change = |fields: Value| {
        office
            .call("edit", json!({ "kind": "holidays", "id": holiday["id"], "fields": fields, "reason": "Proclaimed" }));
        office.form("attendance")
    };
    assert_in_order(&change(json!({ "yearly": true })), &["4:00 Holiday", "Ana Ensayo 2 21:15 13:15"]);
    assert_in_order(&change(json!({ "void": true })), &["Ana Ensayo 2 21:15 5:15"]);
}

#[test]
fn a_handover_needs_both_officers_and_the_equipment_and_prints_as_it_was_confirmed() {
    let mut office = staffed("district", 2);
    let call = office.message("Is the bridge open?");
    office.add("request-log", json!({ "request": "Sandbags for Ilaya" }));
    let mut given = json!({ "to": "Officer 2", "equipment": [{ "item": "Radio" }], "outgoing_confirms": true, "incoming_confirms": false });
    assert_eq!(office.refusal("hand_over", given.clone()).field.unwrap(), "remark:0");
    given["equipment"][0]["remark"] = json!("Flat battery");
    assert_eq!(office.refusal("hand_over", given.clone()).field.unwrap(), "incoming_confirms");
    given["incoming_confirms"] = json!(true);
    office.call("hand_over", given);
    office.correct("message", &call, json!({ "filed": true }), "");
    assert_in_order(
        &office.form("handover"),
        &["Is the bridge open?", "Sandbags for Ilaya", "Flat battery", "Ana Ensayo", "Officer 2"],
    );
    assert_eq!(each(&office.list("entry"), "body"), ["Handover: Ana Ensayo to Officer 2. Radio: Flat battery"]);
}

#[test]
fn leave_that_is_entered_ahead_is_in_the_coming_year_and_its_last_day_can_be_emptied() {
    let mut office = Office::new();
    let leave = office.add("absence", json!({ "person": "Ana Ensayo", "from": "Feb 20", "until": "Feb 26" }));
    assert_eq!([&leave["from"], &leave["until"]], ["2027-02-20", "2027-02-26"]);
    assert_eq!(office.correct("absence", &leave, json!({ "until": "" }), "One day")["until"], "2027-02-20");
}
