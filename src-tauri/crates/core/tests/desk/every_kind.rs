//! What holds for every kind of record. A new kind fails here until it has a sheet, or a reason to have none.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::office::{Office, each};

/// Two rows of each. They name the records that `prepared` adds.
const SHEETS: [(&str, &str); 28] = [
    ("reading-word", "name|meaning\ndili maagian|impassable\nmaagian|passable"),
    ("message", "from|body|at\nCrew 7|Gauge at 2 m|2026-11-10 08:00\nCrew 8|Gauge at 3 m|2026-11-10 08:05"),
    ("entry", "body|at\nGenerator started|2026-11-10 08:00\nGenerator stopped|2026-11-10 08:05"),
    ("closure", "Road|Station|Condition\nUna Road|K1+000|Not Passable\nIkalawa Road|K2+000|Not Passable"),
    ("road-name", "name|also\nUna Road|First Road\nIkalawa Road|Second Road"),
    ("task", "what|owner|due\nBring fuel|Crew 7|2026-11-11 08:00\nBring sand|Crew 8|2026-11-11 09:00"),
    ("person", "name|phone\nUna Tao|0900 000 0001\nIkalawa Tao|0900 000 0002"),
    ("absence", "person|from|until\nAna Ensayo|2026-11-20|2026-11-21\nBen Sanayan|2026-11-22|2026-11-23"),
    ("attendance", "person|at\nAna Ensayo|2026-11-10 08:00\nBen Sanayan|2026-11-10 08:05"),
    ("lower-office", "name|region\nUna DEO|Region 0\nIkalawa DEO|Region 0"),
    ("excuse", "office|reason\nHilaga DEO|No signal\nTimog DEO|No power"),
    ("asset", "description|code|category\nBackhoe|F17-1|heavy\nShovel||light"),
    ("movement", "assets|state|place|at\nH2-1|deployed|Alon|2026-11-10 08:00\nH2-2|deployed|Bato|2026-11-10 08:05"),
    ("facility", "name|type|place\nUna Gym|staging_area|Tuba, Benguet\nIkalawa Gym|camp|Tuba, Benguet"),
    ("key-place", "name|type|place\nUna Hospital|hospital|Tuba, Benguet\nIkalawa Port|port|Tuba, Benguet"),
    (
        "drawing",
        "name|shape|corners\nUna line|line|16.1, 120.6; 16.2, 120.6\nIkalawa line|line|16.3, 120.6; 16.4, 120.6",
    ),
    ("focal-person", "party|name|phone\nGlobe|Una Tao|0900 000 0001\nSmart|Ikalawa Tao|0900 000 0002"),
    (
        "damage",
        "name|infrastructure|category|quantity|unit|unit_cost\nUna dike|flood_control|partially|10|m|1000\n\
         Ikalawa dike|flood_control|partially|20|m|1000",
    ),
    ("assessment", "damage|quantity\nHilaga dike|7\nTimog dike|8"),
    ("loss", "expense|amount|detail\nclearing|30000|Una crew\nrental|12000|Ikalawa crane"),
    ("estimate", "name|location\nUna works|Alon\nIkalawa works|Bato"),
    ("pay-item", "item|description|unit|quantity\n200(1)|Subbase|m³|10\n201(1)|Base|m³|20"),
    ("rate", "name|type|unit|rate\nCement|material|bag|265\nForeman|labor|hour|109.19"),
    ("standard-item", "item|description|unit\n200(1)|Subbase|m³\n201(1)|Base|m³"),
    (
        "request",
        "name|damage|structure|amount\nUna|Hilaga dike|flood_control|1000000\nIkalawa|Timog dike|flood_control|2000000",
    ),
    ("project", "name|infrastructure|appropriation\nUna wall|flood_control|1000000\nIkalawa wall|road|2000000"),
    ("progress", "project|as_of|planned|actual\nHilaga wall|2026-11-09|20|10\nHilaga wall|2026-11-10|30|25"),
    ("validation", "project|inspected_on|findings\nHilaga wall|2026-11-09|Sound\nHilaga wall|2026-11-10|Cracked"),
];

/// Each is a file, or is written by an act at the desk. The schedule's own importer brings substitutions.
const NOT_IN_SHEETS: [&str; 21] = [
    "request-decision",
    "inbox-item",
    "sms",
    "incident",
    "alert",
    "milestone",
    "settlement",
    "substitution",
    "handover",
    "report",
    "receipt",
    "row-note",
    "stand-in",
    "import",
    "photo",
    "layer",
    "road-list",
    "old-sitrep",
    "bulletin",
    "warning",
    "document",
];

fn kinds(office: &mut Office) -> Vec<String> {
    let refusal = office.refusal("list", json!({ "kind": "none" })).message;
    let (_, names) = refusal.split_once("The kinds are: ").unwrap();
    names.trim_end_matches('.').split(", ").map(str::to_owned).collect()
}

fn prepared(profile: &str) -> Office {
    let mut office = Office::of(profile, (profile == "dpwh").then_some("region"));
    office.add("incident", json!({ "name": "Typhoon SANAY", "at": "2026-11-09 08:00" }));
    office.add("person", json!({ "name": "Ben Sanayan" }));
    match profile {
        "dpwh" => {
            for side in ["Hilaga", "Timog"] {
                office.add("lower-office", json!({ "name": format!("{side} DEO") }));
                office.add("damage", crate::damage::wall(&format!("{side} dike"), 10));
            }
            for code in ["H2-1", "H2-2"] {
                office.add("asset", json!({ "description": "Dump truck", "code": code, "category": "heavy" }));
            }
            office.add("estimate", json!({ "name": "Hilaga works" }));
            office
                .add("project", json!({ "name": "Hilaga wall", "infrastructure": "road", "appropriation": "900000" }));
        }
        "yakima" => {
            for station in ["Station 1", "Station 2"] {
                office.add("yakima-stations", json!({ "name": station }));
                office.add(
                    "yakima-accountability",
                    json!({ "name": format!("E{station}"), "type": "Engine", "station": station }),
                );
            }
        }
        _ => {}
    }
    office
}

/// Two rows that fill a register's required fields, and its first field in any case.
fn sheet_of_register(office: &mut Office, register: &str) -> String {
    let fields = office.page(register)["fields"].as_array().unwrap().clone();
    let wanted = fields.iter().enumerate().filter(|(place, field)| {
        *place == 0
            || field["required"] == true
            || field["control"] == "date"
            || (field["control"] == "flag" && register == "yakima-mutual-aid")
    });
    let is_empty_link = |field: &&Value| field["control"] == "choice" && field["choices"] == json!([]);
    let wanted: Vec<&Value> = wanted.map(|(_, field)| field).filter(|field| !is_empty_link(field)).collect();
    let cell = |field: &Value, row: usize| match field["control"].as_str().unwrap() {
        "choice" => {
            field["choices"].as_array().unwrap().iter().cycle().nth(row).unwrap()["label"].as_str().unwrap().to_owned()
        }
        _ if field["name"] == "built" || field["name"] == "temperature" => "1990".to_owned(),
        "amount" => format!("{}", row + 1),
        "flag" => "Yes".to_owned(),
        "date" | "time" => format!("2026-11-09 1{row}:00"),
        "coming_date" | "coming_time" => format!("2026-11-12 1{row}:00"),
        _ if field["name"] == "position" => format!("16.{row}1, 120.6"),
        _ => format!("{} words", ["First", "Second"][row]),
    };
    let line = |cells: Vec<String>| cells.join("|");
    let headings = line(wanted.iter().map(|field| field["name"].as_str().unwrap().to_owned()).collect());
    let rows = [0, 1].map(|row| line(wanted.iter().map(|field| cell(field, row)).collect()));
    format!("{headings}\n{}", rows.join("\n"))
}

/// Each kind that the profile's screens use, with its sheet.
fn sheets(office: &mut Office, profile: &str) -> Vec<(String, String)> {
    let registers = office.call("overview", json!({}))["registers"].clone();
    let written: BTreeMap<_, _> = SHEETS.into_iter().collect();
    let sheet = |office: &mut Office, kind: &str| match written.get(kind) {
        Some(sheet) => {
            (profile == if kind == "focal-person" { "ndrrmoc" } else { "dpwh" }).then(|| (*sheet).to_owned())
        }
        None if each(&registers, "id").contains(&kind) => Some(sheet_of_register(office, kind)),
        None if NOT_IN_SHEETS.contains(&kind) => None,
        None => panic!("The kind {kind} has no sheet here."),
    };
    kinds(office)
        .into_iter()
        .filter_map(|kind| Some((kind.clone(), sheet(office, &kind)?.replace('|', "\t"))))
        .collect()
}

/// Added, updated and unchanged.
#[track_caller]
fn import(office: &mut Office, kind: &str, sheet: &str) -> [u64; 3] {
    let request = json!({ "kind": kind, "text": sheet, "dry_run": false, "estimate": (kind == "pay-item").then_some("Hilaga works") });
    let imported = office.desk.call("import", request).unwrap_or_else(|error| panic!("{kind}: {}", error.message));
    assert_eq!(imported["rejected"], json!([]), "{kind}");
    ["added", "updated", "unchanged"].map(|count| imported[count].as_u64().unwrap())
}

fn counted(office: &mut Office, kind: &str) -> Vec<Value> {
    let all = office.list(kind).as_array().unwrap().clone();
    all.into_iter().filter(|one| one["void"] != true && one["about"].is_null()).map(|one| one["id"].clone()).collect()
}

const PROFILES: [&str; 5] = ["dpwh", "ndrrmoc", "fiji", "darmaert", "yakima"];

#[test]
fn a_repeated_import_adds_nothing() {
    for profile in PROFILES {
        let mut office = prepared(profile);
        for (kind, sheet) in sheets(&mut office, profile) {
            assert_eq!(import(office.at("10 09:00"), &kind, &sheet), [2, 0, 0], "{kind}");
            assert_eq!(import(office.at("10 11:00"), &kind, &sheet), [0, 0, 2], "{kind}");
        }
    }
}

#[test]
fn one_sheet_at_two_workstations_counts_once_and_raises_no_question() {
    for profile in PROFILES {
        let mut first = prepared(profile);
        let mut second = first.paired_with("B");
        let sheets = sheets(&mut first, profile);
        for (kind, sheet) in &sheets {
            import(&mut first, kind, sheet);
            import(second.at("10 09:20"), kind, sheet);
        }
        let alone: Vec<usize> = sheets.iter().map(|(kind, _)| counted(&mut first, kind).len()).collect();
        first.at("10 09:30").swap(second.at("10 09:30"));
        for ((kind, _), alone) in sheets.iter().zip(alone) {
            assert_eq!([counted(&mut first, kind).len(), counted(&mut second, kind).len()], [alone; 2], "{kind}");
        }
        assert_eq!(first.call("conflicts", json!({})), json!([]), "{profile}");
    }
}

/// Every form as text, without the lines that tell of a void record. A logbook keeps those, struck through.
fn printed(office: &mut Office) -> BTreeMap<String, String> {
    let forms = office.call("overview", json!({}))["forms"].clone();
    let is_logbook = |data: &str| {
        ["operations", "communications", "handover", "after_action", "register", "message", "line"].contains(&data)
    };
    let forms = each(&forms, "id").into_iter().zip(each(&forms, "data")).filter(|(_, data)| !is_logbook(data));
    let mut all: BTreeMap<String, String> = BTreeMap::new();
    for (form, _) in forms {
        let text =
            office.desk.render(&serde_json::from_value(json!({ "form": form, "as_of": "now" })).unwrap(), Format::Txt);
        all.insert(
            form.to_owned(),
            text.map_or_else(|error| error.message, |text| String::from_utf8(text.bytes).unwrap()),
        );
    }
    for register in each(&office.call("overview", json!({}))["registers"], "id") {
        all.insert(format!("totals of {register}"), office.totals(register));
    }
    all
}

#[test]
fn a_void_record_counts_on_no_form_and_in_no_total() {
    for profile in PROFILES {
        let mut office = prepared(profile);
        let before = printed(&mut office);
        let mut added = Vec::new();
        for (kind, sheet) in sheets(&mut office, profile) {
            let known = counted(&mut office, &kind);
            import(&mut office, &kind, &sheet);
            added.extend(
                counted(&mut office, &kind).into_iter().filter(|id| !known.contains(id)).map(|id| (kind.clone(), id)),
            );
        }
        assert!(printed(&mut office) != before);
        for (kind, id) in added.into_iter().rev() {
            office.correct(&kind, &json!({ "id": id }), json!({ "void": true }), "Entered by mistake");
        }
        for (form, text) in printed(&mut office) {
            assert_eq!(text, before[&form], "{form}");
        }
    }
}

/// Gives the fields of each record that an office typed, as they are shown.
fn shown(office: &mut Office, kind: &str) -> Vec<String> {
    let ids = counted(office, kind).into_iter().filter(|id| !id.is_null());
    let shown = ids.map(|id| office.call("editing", json!({ "kind": kind, "id": id }))["record"]["shown"].to_string());
    // A number's cell does not keep the last zero of 1,000.50.
    shown.map(|shown| shown.replace(".50\"", ".5\"")).collect()
}

fn export(office: &mut Office, kind: &str, ending: &str) -> std::path::PathBuf {
    let file = office.file(&format!("{kind}.{ending}"));
    office.call("export", json!({ "list": { "kind": kind }, "file": file }));
    file
}

#[track_caller]
fn import_file(office: &mut Office, kind: &str, file: &std::path::Path) -> [u64; 2] {
    let request = json!({ "kind": kind, "file": file, "dry_run": false });
    let imported = office.desk.call("import", request).unwrap_or_else(|error| panic!("{kind}: {}", error.message));
    assert_eq!(imported["rejected"], json!([]), "{kind}");
    ["added", "updated"].map(|count| imported[count].as_u64().unwrap())
}

#[test]
fn an_export_imports_again_unchanged_here_and_gives_the_same_records_elsewhere() {
    for profile in PROFILES {
        for ending in ["xlsx", "csv"] {
            let [mut office, mut other] = [prepared(profile), prepared(profile)];
            for (kind, sheet) in sheets(&mut office, profile) {
                import(&mut office, &kind, &sheet);
                let file = export(&mut office, &kind, ending);
                assert_eq!(import_file(&mut office, &kind, &file), [0, 0], "{kind}.{ending}");
                let imported = other.call("import", json!({ "kind": kind, "file": file, "dry_run": false }));
                if kind == "pay-item" {
                    assert!(imported.to_string().contains("enter them here: Estimate."), "{imported}");
                    continue;
                }
                // The lines that the log wrote by itself come as plain entries.
                let count = counted(&mut office, &kind).len();
                assert_eq!(shown(&mut other, &kind)[..count], shown(&mut office, &kind), "{kind}.{ending}");
            }
        }
    }
}

#[test]
fn every_list_of_a_drill_exports_and_its_import_changes_nothing() {
    for profile in PROFILES {
        let mut office = Office::drill_at(profile, (profile == "dpwh").then_some("region"));
        for kind in kinds(&mut office) {
            let file = export(&mut office, &kind, "xlsx");
            if !NOT_IN_SHEETS.contains(&kind.as_str()) && !counted(&mut office, &kind).is_empty() {
                assert_eq!(import_file(&mut office, &kind, &file), [0, 0], "{profile} {kind}");
            }
        }
    }
}

#[test]
fn an_export_of_closures_has_the_hours_closed_and_takes_the_filters_of_a_list() {
    let mut office = Office::in_a_storm();
    let road = office.closure("Ilaya Road", "K0010+000");
    office.closure("Sinag Road", "K0020+000");
    office.at("10 11:30").update(&road, json!({ "present_condition": "passable" }));
    let file = office.at("10 15:00").file("roads.csv");
    let mut hours = |list: Value| {
        office.call("export", json!({ "list": list, "file": file }));
        let mut table = csv::Reader::from_path(&file).unwrap();
        let column = table.headers().unwrap().iter().position(|heading| heading == "Hours closed").unwrap();
        table.records().map(|row| row.unwrap()[column].to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(hours(json!({ "kind": "closure" })), ["2.5", "6"]);
    assert_eq!(hours(json!({ "kind": "closure", "search": "sinag" })), ["6"]);
}

fn column(office: &mut Office, heading: &str) -> Vec<String> {
    let mut table = csv::Reader::from_path(export(office, "closure", "csv")).unwrap();
    let column = table.headers().unwrap().iter().position(|known| known == heading).unwrap();
    table.records().map(|row| row.unwrap()[column].to_owned()).collect()
}

#[test]
fn one_edited_cell_of_an_old_export_changes_only_its_own_field() {
    let mut office = Office::in_a_storm();
    let road =
        office.add("closure", json!({ "road": "Ilaya Road", "location": "Brgy. Uno", "condition": "not_passable" }));
    let file = export(&mut office, "closure", "csv");
    office.at("10 11:00").update(&road, json!({ "present_condition": "passable" }));
    std::fs::write(&file, std::fs::read_to_string(&file).unwrap().replace("Brgy. Uno", "Brgy. Dos")).unwrap();
    assert_eq!(import_file(office.at("10 12:00"), "closure", &file), [0, 1]);
    assert_eq!((office.tally(), each(&office.list("closure"), "location")), ([0, 0, 1], vec!["Brgy. Dos"]));
}

#[test]
fn another_office_gets_the_same_hours_closed_from_an_export_or_a_packet() {
    let mut office = Office::in_chain("Alon DEO", "district");
    let [once, twice] = ["Ilaya Road", "Sinag Road"].map(|road| office.closure(road, "K0010+000"));
    for road in [&once, &twice] {
        office.at("10 10:30").update(road, json!({ "present_condition": "passable" }));
    }
    office.at("10 12:00").update(&twice, json!({ "present_condition": "not_passable" }));
    office.at("10 13:00").closure("Ilaya Road", "K0010+000");
    let task = office.add("task", json!({ "what": "Bring fuel", "owner": "Ben", "due": "14:00" }));
    office.call("advance_task", json!({ "task": task["id"], "step": "done" }));

    let [mut other, mut region] =
        [("Bato DEO", "district"), ("Region XX", "region")].map(|(name, level)| Office::in_chain(name, level));
    let file = export(office.at("10 15:00"), "closure", "xlsx");
    assert_eq!([0, 1].map(|_| import_file(other.at("10 15:00"), "closure", &file)), [[3, 0], [0, 0]]);
    region.at("10 15:00").receive(&office.packet());
    for office in [&mut office, &mut other, &mut region] {
        let mut hours = column(office, "Hours closed");
        hours.sort();
        // 09:00 to 10:30; 13:00 to 15:00; and the first of those with 12:00 to 15:00.
        assert_eq!((hours, office.tally()), (["1.5", "2", "4.5"].map(str::to_owned).to_vec(), [2, 0, 1]));
    }
    import_file(&mut other, "task", &export(&mut office, "task", "csv"));
    assert_eq!(other.list("task")[0]["state"], "Done");
}
