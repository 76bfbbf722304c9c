//! What was stored in each released format still opens whole. `scripts/keep-formats` made the files in
//! `tests/formats`, and they are never made again.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use tempfile::TempDir;
use watchdesk_core::{Format, Login, backups, stations};
use watchdesk_store::Attachment;

use crate::office::{Office, assert_in_order};

/// Each value that a format's program listed or printed wrongly, with the right one.
const MENDED: &str = include_str!("formats-mended.txt");

/// The files that were kept of one format.
#[derive(Clone, Copy)]
struct Kept(u32);

const FORMATS: [Kept; 2] = [Kept(1), Kept(2)];

impl Kept {
    fn file(self, name: &str) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../../tests/formats/{}", self.0)).join(name)
    }

    fn archive(self, name: &str) -> zip::ZipArchive<File> {
        zip::ZipArchive::new(File::open(self.file(&format!("{name}.zip"))).unwrap()).unwrap()
    }

    fn unpack(self, name: &str, folder: &Path) {
        self.archive(name).extract(folder).unwrap();
    }

    /// What the program of that format listed or printed.
    fn output(self, path: &str) -> String {
        let mut text = String::new();
        self.archive("outputs").by_name(path).unwrap().read_to_string(&mut text).unwrap();
        text
    }

    fn opened(self, fill: impl FnOnce(&Path, watchdesk_core::Clock)) -> Office {
        let mut office = Office::over(fill);
        office.at_instant(&self.output("read-at.txt"));
        office
    }

    fn folder(self, name: &str) -> Office {
        self.opened(|data, _| self.unpack(name, data))
    }
}

/// Read without the program.
fn stored_records(folder: &Path) -> Vec<Value> {
    let db = rusqlite::Connection::open(folder.join("records.sqlite")).unwrap();
    let mut all = db.prepare("SELECT record FROM records ORDER BY id").unwrap();
    all.query_map([], |row| row.get::<_, String>(0)).unwrap().map(|json| json.unwrap().parse().unwrap()).collect()
}

/// A line for each value that has changed or gone. An object may gain fields.
fn changed_values(path: &str, was: &Value, is: Option<&Value>) -> Vec<String> {
    match (was, is) {
        (Value::Object(was), Some(Value::Object(is))) => {
            was.iter().flat_map(|(name, was)| changed_values(&format!("{path}.{name}"), was, is.get(name))).collect()
        }
        (Value::Array(was), Some(Value::Array(is))) if was.len() == is.len() => {
            let pairs = was.iter().zip(is).enumerate();
            pairs.flat_map(|(place, (was, is))| changed_values(&format!("{path}.{place}"), was, Some(is))).collect()
        }
        (Value::Array(was), Some(Value::Array(is))) => {
            vec![format!("{path}: {} items are now {}", was.len(), is.len())]
        }
        (was, Some(is)) if was == is => Vec::new(),
        (was, is) => vec![format!("{path}: {was} is now {}", is.map_or("gone".to_owned(), Value::to_string))],
    }
}

/// A line for each line that has gone or come.
fn changed_lines(path: &str, was: &str, is: &str) -> Vec<String> {
    let mut come: Vec<&str> = is.lines().collect();
    let mut changes = Vec::new();
    for line in was.lines() {
        match come.iter().position(|other| *other == line) {
            Some(place) => drop(come.remove(place)),
            None => changes.push(format!("{path}: - {line}")),
        }
    }
    // Format 1 did not name the cut-off that a page answers.
    come.retain(|line| !(path.starts_with("1/") && line.to_lowercase().starts_with("for the cut-off of")));
    changes.extend(come.iter().map(|line| format!("{path}: + {line}")));
    changes.retain(|change| !change.ends_with(": + ") && !change.ends_with(": - "));
    changes.sort();
    let counted = changes.chunk_by(|a, b| a == b).map(|same| match same.len() {
        1 => same[0].clone(),
        times => format!("{} ({times} times)", same[0]),
    });
    counted.collect()
}

/// Every record has each field and revision that it had, and every issued report its bytes.
fn assert_stored_whole(kept: Kept, office: &mut Office, name: &str) {
    assert_eq!(office.call("verify", json!({}))["problems"], json!([]));
    let then = TempDir::new().unwrap();
    kept.unpack(name, then.path());
    let now = stored_records(&office.file("data"));
    for was in stored_records(then.path()) {
        let is = now.iter().find(|is| is["id"] == was["id"]).unwrap_or_else(|| panic!("{was} is lost"));
        // A restore retires the station that it replaces.
        assert!(was == *is || was["kind"] == "station", "{was} is now {is}");
        if was["kind"] == "report" {
            let report = &was["fields"];
            for format in [Format::Pdf, Format::Xlsx, Format::Txt] {
                let request = json!({ "form": report["form"], "incident": report["incident"], "issued": was["id"] });
                let hash = Attachment::of(&office.render(request, format).bytes).sha256;
                assert_eq!(report["files"][format.ending()]["sha256"], hash);
            }
        }
    }
}

fn changes_in_lists(kept: Kept, office: &mut Office, name: &str) -> Vec<String> {
    let lists: serde_json::Map<String, Value> =
        serde_json::from_str(&kept.output(&format!("{name}/lists.json"))).unwrap();
    let mut changes = Vec::new();
    for (kind, then) in &lists {
        let now = office.list(kind);
        for (place, was) in then.as_array().unwrap().iter().enumerate() {
            // What a lower office reported has no id.
            let by_id = |id: &Value| now.as_array().unwrap().iter().find(|is| is["id"] == *id);
            let is = was.get("id").map_or(now.get(place), by_id);
            changes.extend(changed_values(&format!("{}/{name}/{kind}.{place}", kept.0), was, is));
        }
    }
    changes
}

/// Each form is printed from the form file of that format, put among the office's own. So a change of wording is no
/// change here, and form files of that format are seen to load.
fn changes_in_forms(kept: Kept, office: &mut Office, name: &str) -> Vec<String> {
    let prefix = format!("{name}/");
    let outputs = kept.archive("outputs");
    let files: BTreeSet<String> = outputs.file_names().map(|file| file.unwrap().into_owned()).collect();
    let forms: Vec<&str> = files.iter().filter_map(|file| file.strip_prefix(&prefix)?.strip_suffix(".txt")).collect();
    assert!(forms.len() > 5);
    let mut form_files = kept.archive("forms");
    let paths: Vec<String> = form_files.file_names().map(|file| file.unwrap().into_owned()).collect();
    for form in &forms {
        assert!(!office.render(json!({ "form": form, "as_of": "now" }), Format::Txt).bytes.is_empty());
    }
    for form in &forms {
        if let Some(path) = paths.iter().find(|path| path.ends_with(&format!("/{form}.toml"))) {
            let source = std::io::read_to_string(form_files.by_name(path).unwrap()).unwrap();
            office.own_form(&format!("{form}.toml"), &source);
        }
    }
    let changes = forms.iter().flat_map(|form| {
        let printed = office.render(json!({ "form": form, "as_of": "now" }), Format::Txt).bytes;
        let path = format!("{name}/{form}.txt");
        changed_lines(&format!("{}/{path}", kept.0), &kept.output(&path), &String::from_utf8(printed).unwrap())
    });
    changes.collect()
}

fn assert_whole(kept: Kept, office: &mut Office, name: &str) {
    assert_stored_whole(kept, office, name);
    let mut changes = changes_in_lists(kept, office, name);
    changes.retain(|change| MENDED.lines().all(|line| line != change));
    assert_eq!(changes, [""; 0]);
}

fn assert_folder_opens_whole(kept: Kept, name: &str) {
    let mut office = kept.folder(name);
    assert_stored_whole(kept, &mut office, name);
    office.call("rebuild", json!({}));
    assert_stored_whole(kept, &mut office, name);
    let changes = [changes_in_lists(kept, &mut office, name), changes_in_forms(kept, &mut office, name)].concat();
    let changes: BTreeSet<&str> = changes.iter().map(String::as_str).collect();
    let mended: BTreeSet<&str> =
        MENDED.lines().filter(|line| line.starts_with(&format!("{}/{name}/", kept.0))).collect();
    let [new, gone] = [&changes - &mended, &mended - &changes].map(|lines| Vec::from_iter(lines).join("\n"));
    assert!(
        changes == mended,
        "These differ, and are not listed:\n{new}\nThese are listed, and do not differ:\n{gone}"
    );
    office.message("It still takes a save");
}

macro_rules! folders {
    ($($test:ident = $name:literal,)*) => {
        $(#[test] fn $test() { FORMATS.into_iter().for_each(|kept| assert_folder_opens_whole(kept, $name)) })*
    };
}

folders! {
    a_dpwh_folder_opens_whole = "dpwh",
    a_regions_folder_opens_whole = "region",
    an_ndrrmoc_folder_opens_whole = "ndrrmoc",
    a_fiji_folder_opens_whole = "fiji",
    a_darmaert_folder_opens_whole = "darmaert",
    a_yakima_folder_opens_whole = "yakima",
    a_districts_late_and_corrected_news_opens_whole = "histories-district",
    a_regions_stand_in_opens_whole = "histories-region",
    fijis_late_and_corrected_news_opens_whole = "histories-fiji",
}

#[test]
fn the_comparison_notices_a_value_of_any_type_that_has_changed_or_gone() {
    let was = json!({ "text": "a", "figure": 1, "flag": true, "rows": [{ "cell": "b" }], "none": null });
    let is = json!({ "figure": 2, "flag": false, "rows": [{}], "none": null, "new": 1 });
    assert_eq!(changed_values("", &was, Some(&is)).len(), 4);
    assert_eq!(changed_lines("form", "a\nb\nb", "b\na\nc"), ["form: + c", "form: - b"]);
}

#[test]
fn corrections_conflicts_files_own_forms_and_issued_reports_are_as_they_were_left() {
    for kept in FORMATS {
        let mut office = kept.folder("dpwh");
        let log = office.form("master-operations-log");
        assert_in_order(&log, &["Gauge at Peñaranda reads 4.2 m"]);
        let message = office.call("list", json!({ "kind": "message", "search": "gauge penaranda" }))[0].clone();
        assert_in_order(&message.to_string(), &["Misheard"]);
        let attached = office.desk.attached(&serde_json::from_value(message["files"][0].clone()).unwrap()).unwrap();
        assert_eq!((attached.name.as_str(), &*attached.bytes), ("gauge.txt", &b"4.2\n"[..]));
        assert_in_order(&office.call("conflicts", json!({})).to_string(), &["Said at A"]);
        assert_in_order(&office.form("berths"), &["North pier", "12", "5", "7"]);
        let issued = office.render(json!({ "form": "dpwh-16-11", "issued": "1" }), Format::Pdf).bytes;
        assert_eq!(fs::read(office.file("data/attachments").join(Attachment::of(&issued).sha256)).unwrap(), issued);
    }
}

#[test]
fn a_pin_still_opens_the_desk() {
    for kept in FORMATS {
        let mut office = kept.folder("pins");
        assert!(office.desk.take_desk("Ana Ensayo", Some("111222")).is_err());
        assert!(office.desk.take_desk("Ana Ensayo", Some("482913")).is_ok());
    }
}

#[test]
fn a_bundle_plain_or_under_a_passphrase_sets_up_a_station() {
    for kept in FORMATS {
        let join = |request: Value| {
            kept.opened(|data, clock| {
                drop(stations::join(data, clock, serde_json::from_value(request).unwrap()).unwrap())
            })
        };
        assert_whole(kept, &mut join(json!({ "file": kept.file("dpwh.watchdesk-bundle"), "station": "C" })), "dpwh");
        let mut office = join(
            json!({ "file": kept.file("locked.watchdesk-bundle"), "station": "C", "passphrase": "an invented phrase" }),
        );
        assert_whole(kept, &mut office, "yakima");
    }
}

#[test]
fn a_backup_restores() {
    for kept in FORMATS {
        let mut office = kept.opened(|data, clock| {
            // Restoring leaves a note beside the file.
            let file = data.with_extension("watchdesk-backup");
            fs::copy(kept.file("dpwh.watchdesk-backup"), &file).unwrap();
            backups::restore(data, clock, Login::default(), backups::Restore { file, replace: false }).unwrap();
        });
        assert_whole(kept, &mut office, "dpwh");
    }
}

#[test]
fn a_report_is_received_as_a_packet_a_workbook_an_email_and_sms_parts() {
    for kept in FORMATS {
        for name in ["sitrep.packet", "sitrep.xlsx", "sitrep.eml", "sitrep-parts.txt"] {
            let mut region = Office::in_chain("Region 0", "region");
            region.at_instant(&kept.output("read-at.txt")).add("lower-office", json!({ "name": "Halimbawa DEO" }));
            assert_eq!(region.receive(&kept.file(name))["outcome"], "counted", "{name}");
            assert_eq!(region.tally(), [1, 0, 1], "{name}");
            assert_in_order(
                &region.form("dpwh-16-11"),
                &["Ilaya Road", "K0254+200", "Rockfall", "Bato Road", "K0276+(-400)"],
            );
        }
    }
}

#[test]
fn a_stored_closure_reads_as_it_stood_at_an_earlier_time() {
    for kept in FORMATS {
        let sitrep = json!({ "form": "dpwh-16-11", "as_of": "2026-11-10 10:00" });
        let printed = String::from_utf8(kept.folder("histories-district").render(sitrep, Format::Txt).bytes).unwrap();
        assert_in_order(&printed, &["Ilaya Road", "Engr. Tala", "Dalisay Road"]);
        assert_in_order(&printed, &["Bato Road", "Flood", "2 loaders", "Expected to open Nov 10, 2026, 6:00 PM"]);
        assert_in_order(&printed, &["Sinag Road", "Dagat Road"]);
        for later in ["Pito Road", "Engr. Wangis", "Lawa Road", "5 loaders", "Flod"] {
            assert!(!printed.contains(later), "\"{later}\" is in: {printed}");
        }
    }
}

#[test]
fn a_packet_that_was_issued_early_is_counted() {
    for kept in FORMATS {
        let mut region = Office::in_chain("Region 0", "region");
        region.at_instant("2026-11-10T08:15:00+08:00").add("lower-office", json!({ "name": "Halimbawa DEO" }));
        assert_eq!(region.receive(&kept.file("early.packet"))["outcome"], "counted");
        assert_eq!(region.tally(), [3, 0, 0]);
    }
}
