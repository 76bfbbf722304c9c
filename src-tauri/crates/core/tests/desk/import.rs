use rust_xlsxwriter::{Format as Look, Workbook};
use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::office::{Office, assert_in_order, each};

/// Laid out as districts keep theirs: title rows, a merged header, lettered sub-rows and signatures.
fn workbook(office: &Office, as_of: &str, rows: &[[&str; 5]]) {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.merge_range(0, 0, 0, 4, "SITUATIONAL REPORTS ON NATIONAL ROADS AND BRIDGES", &Look::new()).unwrap();
    sheet.write(1, 0, format!("As of : {as_of}")).unwrap();
    let headings = [
        "Affected National Roads and Bridges",
        "Initial Date",
        "Condition During Calamity",
        "Present Condition",
        "Remarks",
    ];
    for (column, heading) in (0..).zip(headings) {
        sheet.merge_range(2, column, 3, column, heading, &Look::new()).unwrap();
    }
    for (row, cells) in (4..).zip(rows) {
        sheet.write_row(row, 0, *cells).unwrap();
    }
    sheet.write(rows.len() as u32 + 5, 0, "Prepared by:").unwrap();
    sheet.write(rows.len() as u32 + 6, 0, "Ana Ensayo").unwrap();
    book.save(office.file("sitrep.xlsx")).unwrap();
}

fn import(office: &mut Office, dry_run: bool) -> Value {
    office.call("import", json!({ "kind": "closure", "file": office.file("sitrep.xlsx"), "dry_run": dry_run }))
}

fn counts(imported: &Value) -> [&Value; 3] {
    [&imported["added"], &imported["updated"], &imported["unchanged"]]
}

const ROWS: [[&str; 5]; 4] = [
    ["1. Ilaya Road", "", "", "", ""],
    ["a. K0254+200, Brgy. Alon", "Nov 9, 2026", "Not Passable", "Not Passable", "Alternate route: Dalisay Road"],
    ["b. K0260 + 100, Brgy. Ulan", "Nov 9, 2026", "Not Passable", "One lane passable", ""],
    ["2. Sinag Road, K0010+000", "31/02/2026", "Not Passable", "Not Passable", ""],
];

#[test]
fn the_preview_accounts_for_every_row_and_saves_nothing() {
    let mut office = Office::in_a_storm();
    workbook(&office, "November 10, 2026, 8:00 AM", &ROWS);
    let preview = import(&mut office, true);
    let fates = "title title header header road added added rejected empty signatures signatures";
    assert_eq!(each(&preview["rows"], "fate").join(" "), fates);
    assert_eq!(
        [&preview["rejected"][0]["row"], &preview["rejected"][0]["column"]],
        [&json!(8), &json!("Initial Date")]
    );
    assert_in_order(each(&preview["rejected"], "reason")[0], &["31/02/2026"]);
    assert_eq!(office.list("closure"), json!([]));
}

#[test]
fn sub_rows_take_their_road_and_a_second_import_adds_nothing() {
    let mut office = Office::in_a_storm();
    workbook(&office, "November 10, 2026, 8:00 AM", &ROWS);
    assert_eq!(counts(&import(&mut office, false)), [2, 0, 0]);
    assert_eq!(counts(&import(&mut office, false)), [0, 0, 2]);
    let closures = office.list("closure");
    assert_eq!(each(&closures, "road"), ["Ilaya Road", "Ilaya Road"]);
    assert_eq!(each(&closures, "stations"), ["K0254+200", "K0260+100"]);
    assert_eq!(each(&closures, "present_condition"), ["not_passable", "passable"]);
    assert_eq!(each(&closures, "alternate_route"), ["Dalisay Road", ""]);
}

#[test]
fn a_newer_workbook_updates_a_road_and_an_older_one_does_not_undo_it() {
    let mut office = Office::in_a_storm();
    let opened = ["a. K0254+200, Brgy. Alon", "Nov 9, 2026", "Not Passable", "Passable", ""];
    for (as_of, row, expected) in
        [("6:00 AM", ROWS[1], [1, 0, 0]), ("8:00 AM", opened, [0, 1, 0]), ("6:00 AM", ROWS[1], [0, 0, 1])]
    {
        workbook(&office, &format!("November 10, 2026, {as_of}"), &[ROWS[0], row]);
        assert_eq!(counts(&import(&mut office, false)), expected, "{as_of}");
    }
    assert_eq!(each(&office.list("closure"), "present_condition"), ["passable"]);
}

#[test]
fn our_own_workbook_comes_back_unchanged() {
    let mut office = Office::in_a_storm();
    let first = office.closure("Ilaya Road", "K0254+200");
    office.closure("Ilaya Road", "K0276+(-400)");
    office
        .at("10 11:00")
        .update(&first, json!({ "present_condition": "limited_access", "access": "light", "note": "Slow" }));
    office.render(json!({ "form": "dpwh-16-11" }), Format::Xlsx).save(&office.file("sitrep.xlsx")).unwrap();
    assert_eq!(counts(&import(&mut office, false)), [0, 0, 2]);
}

#[test]
fn a_file_that_is_no_sitrep_is_refused_by_name() {
    let mut office = Office::in_a_storm();
    for bytes in [&b"PK\x03\x04 cut short"[..], b"", b"name,age\nAna,30\n"] {
        std::fs::write(office.file("other.xlsx"), bytes).unwrap();
        let refusal =
            office.refusal("import", json!({ "kind": "closure", "file": office.file("other.xlsx"), "dry_run": false }));
        assert_in_order(&refusal.message, &["other.xlsx"]);
    }
}

#[test]
fn accents_survive_either_encoding_and_a_broken_one_is_refused_by_line() {
    let mut office = Office::in_a_storm();
    let request = json!({ "kind": "closure", "file": office.file("roads.csv"), "dry_run": true });
    for road in [&b"Pe\xF1a"[..], "Peña".as_bytes()] {
        std::fs::write(office.file("roads.csv"), [b"Road,Condition\n", road, b" Road,Passable\n"].concat()).unwrap();
        assert_eq!(office.call("import", request.clone())["rows"][1]["text"], "Peña Road");
    }
    std::fs::write(office.file("roads.csv"), b"Road,Condition\nPe\xC3\xB1a Road,Passable\n\xFF,\n").unwrap();
    assert_in_order(&office.refusal("import", request).message, &["line 3"]);
}

#[test]
fn the_same_workbook_again_undoes_no_correction() {
    let mut office = Office::in_a_storm();
    workbook(&office, "November 10, 2026, 8:00 AM", &ROWS);
    import(&mut office, false);
    let first = office.list("closure")[0].clone();
    office.correct("closure", &first, json!({ "stations": "K0255+200", "condition": "limited_access" }), "Misread");
    assert_eq!(counts(&import(&mut office, false))[..2], [0, 0]);
    assert_eq!(each(&office.list("closure"), "stations"), ["K0255+200", "K0260+100"]);
}
