//! What was stored in each released format still opens whole. `scripts/keep-formats` made the files in
//! `tests/formats`, and they are never made again.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use tempfile::TempDir;
use watchdesk_core::{Format, Who, backups, stations};
use watchdesk_store::Attachment;

use crate::office::{Office, assert_in_order, each};

const PROFILES: [&str; 5] = ["dpwh", "ndrrmoc", "fiji", "darmaert", "yakima"];
const AFTER_THEY_WERE_MADE: &str = "2026-12-24T00:00:00Z";

fn kept(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../tests/formats/1").join(name)
}

fn unpack(name: &str, folder: &Path) {
    zip::ZipArchive::new(File::open(kept(&format!("{name}.zip"))).unwrap()).unwrap().extract(folder).unwrap();
}

fn opened(fill: impl FnOnce(&Path, watchdesk_core::Clock)) -> Office {
    let mut office = Office::over(fill);
    office.at_instant(AFTER_THEY_WERE_MADE);
    office
}

/// As the version that wrote them listed them, read here without the program.
fn records_then(name: &str) -> Vec<Value> {
    let folder = TempDir::new().unwrap();
    unpack(name, folder.path());
    let db = rusqlite::Connection::open(folder.path().join("records.sqlite")).unwrap();
    let mut all = db.prepare("SELECT record FROM records").unwrap();
    all.query_map([], |row| row.get::<_, String>(0)).unwrap().map(|json| json.unwrap().parse().unwrap()).collect()
}

/// Every record of a kind that can be listed is there, with each of its words and figures, and every form prints.
fn assert_whole(office: &mut Office, then: &[Value]) {
    assert_eq!(office.call("verify", json!({}))["problems"], json!([]));
    let (mut lists, mut compared) = (std::collections::HashMap::new(), 0);
    for record in then {
        let kind = record["kind"].as_str().unwrap();
        if UNLISTED.contains(&kind) {
            continue;
        }
        let list = lists.entry(kind).or_insert_with(|| office.list(kind));
        let now = list.as_array().unwrap().iter().find(|one| one["id"] == record["id"]);
        let now = now.unwrap_or_else(|| panic!("{record} is not listed"));
        for (field, was) in record["fields"].as_object().unwrap().iter().filter(|(_, was)| was.is_string()) {
            let figure = |value: &Value| value.as_str()?.parse::<f64>().ok();
            let Some(is) = now.get(field) else { continue };
            assert!(
                is == was || figure(is).is_some_and(|is| Some(is) == figure(was)),
                "{kind}.{field}: {was} is now {is}"
            );
            compared += 1;
        }
    }
    assert!(compared > then.len());
    let overview = office.call("overview", json!({}));
    for form in each(&overview["forms"], "id") {
        office.render(json!({ "form": form }), Format::Txt);
    }
}

/// These are seen only through the screens that use them.
const UNLISTED: [&str; 7] = ["office", "voucher", "station", "tick", "roster", "roster-revision", "form-file"];

#[test]
fn a_data_folder_of_each_profile_opens_as_it_is_and_from_its_history_alone() {
    for name in PROFILES.into_iter().chain(["region"]) {
        let (mut office, then) = (opened(|data, _| unpack(name, data)), records_then(name));
        assert_eq!(office.call("verify", json!({}))["records"], then.len());
        office.call("rebuild", json!({}));
        assert_whole(&mut office, &then);
        office.message("It still takes a save");
    }
}

#[test]
fn corrections_conflicts_files_own_forms_and_issued_reports_are_as_they_were_left() {
    let mut office = opened(|data, _| unpack("dpwh", data));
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

#[test]
fn a_pin_still_opens_the_desk() {
    let mut office = opened(|data, _| unpack("pins", data));
    assert!(office.desk.take_desk("Ana Ensayo", Some("111222")).is_err());
    assert!(office.desk.take_desk("Ana Ensayo", Some("482913")).is_ok());
}

#[test]
fn a_bundle_plain_or_under_a_passphrase_sets_up_a_station() {
    let join = |request: Value| {
        opened(|data, clock| drop(stations::join(data, clock, serde_json::from_value(request).unwrap()).unwrap()))
    };
    assert_whole(&mut join(json!({ "file": kept("dpwh.watchdesk-bundle"), "station": "C" })), &records_then("dpwh"));
    let mut office =
        join(json!({ "file": kept("locked.watchdesk-bundle"), "station": "C", "passphrase": "an invented phrase" }));
    assert_whole(&mut office, &records_then("yakima"));
}

#[test]
fn a_backup_restores() {
    let mut office = opened(|data, clock| {
        // Restoring leaves a note beside the file.
        let file = data.with_extension("watchdesk-backup");
        fs::copy(kept("dpwh.watchdesk-backup"), &file).unwrap();
        backups::restore(data, clock, Who::default(), backups::Restore { file, replace: false }).unwrap();
    });
    assert_whole(&mut office, &records_then("dpwh"));
}

#[test]
fn a_report_is_received_as_a_packet_a_workbook_an_email_and_sms_parts() {
    for name in ["sitrep.packet", "sitrep.xlsx", "sitrep.eml", "sitrep-parts.txt"] {
        let mut region = Office::in_chain("Region 0", "region");
        region.at_instant(AFTER_THEY_WERE_MADE).add("lower-office", json!({ "name": "Halimbawa DEO" }));
        assert_eq!(region.receive(&kept(name))["outcome"], "counted", "{name}");
        assert_eq!(region.tally(), [1, 0, 1], "{name}");
        assert_in_order(
            &region.form("dpwh-16-11"),
            &["Ilaya Road", "K0254+200", "Rockfall", "Bato Road", "K0276+(-400)"],
        );
    }
}
