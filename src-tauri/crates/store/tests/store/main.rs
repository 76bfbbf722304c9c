#![allow(clippy::unwrap_used)]

mod converging;

use std::fs;

use chrono::{DateTime, Utc};
use rusqlite::Connection;
use serde_json::{Value, json};
use tempfile::TempDir;
use watchdesk_store::{Change, Error, Fields, Home, Id, Index, Indexer, Query, Record, Stamp, Store};

const INDEXER: Indexer = Indexer { version: 1, index, common_tags: &[] };

fn index(record: &Record) -> Index {
    let serial = record.fields.get("n").and_then(Value::as_u64).map(|n| ("notes".to_owned(), n as u32));
    Index { text: record.text("text").to_owned(), serial, ..Index::plain(record) }
}

fn stamp(by: &str, reason: Option<&str>) -> Stamp {
    let at: DateTime<Utc> = "2026-11-10T01:00:00Z".parse().unwrap();
    Stamp { by: by.into(), station: "A".into(), at, reason: reason.map(Into::into) }
}

fn fields(value: Value) -> Fields {
    value.as_object().unwrap().clone()
}

fn new_store() -> (TempDir, Store) {
    let folder = TempDir::new().unwrap();
    let store = Store::create(folder.path(), INDEXER).unwrap();
    (folder, store)
}

fn add(store: &mut Store, text: &str) -> Record {
    store
        .write(stamp("Ana", None), |save| {
            let n = save.read().next_serial("notes")?;
            save.add(Home::Own, "note", Id::random(), fields(json!({ "text": text, "n": n })))
        })
        .unwrap()
}

fn all(store: &Store) -> Vec<Record> {
    store.read().list(&Query::collection("note")).unwrap()
}

fn behind_its_back(folder: &TempDir, sql: &str) {
    Connection::open(folder.path().join("records.sqlite")).unwrap().execute_batch(sql).unwrap();
}

#[test]
fn a_new_value_keeps_the_old_one_with_who_and_why() {
    let (_folder, mut store) = new_store();
    let note = add(&mut store, "two trucks");
    let revised = store
        .write(stamp("Ben", Some("misheard")), |save| {
            save.set(&note.id, fields(json!({ "text": "four trucks" })))?;
            save.set(&note.id, fields(json!({ "text": "three trucks", "n": 1 })))
        })
        .unwrap();

    assert_eq!(revised.text("text"), "three trucks");
    let [revision] = revised.revisions.as_slice() else { panic!("one save is one revision") };
    assert_eq!(revision.stamp, stamp("Ben", Some("misheard")));
    assert_eq!(revision.changes.len(), 1);
    assert_eq!(revision.changes["text"], Change { was: json!("two trucks"), now: json!("three trucks") });
    assert_eq!(revised.first_fields(), note.fields);
}

#[test]
fn the_tables_rebuild_from_the_history_across_segments_and_snapshots() {
    let (folder, mut store) = new_store();
    let first = add(&mut store, "first");
    store
        .write(stamp("Ana", None), |save| {
            (0..1100).try_for_each(|n| {
                let odd = json!({ "text": format!("bulk {n}"), "list": [1, { "a": 2.5 }], "flag": true });
                save.add(Home::Own, "note", Id::random(), fields(odd)).map(drop)
            })
        })
        .unwrap();
    for turn in 0..40 {
        let text = if turn % 3 == 0 { Value::Null } else { json!(format!("turn {turn}")) };
        store.write(stamp("Ben", Some("again")), |save| save.set(&first.id, fields(json!({ "text": text })))).unwrap();
    }
    let by_id = |mut records: Vec<Record>| {
        records.sort_by(|a, b| a.id.cmp(&b.id));
        records
    };
    let before = by_id(all(&store));

    behind_its_back(&folder, "DELETE FROM records");
    assert!(!store.verify().unwrap().problems.is_empty());
    store.rebuild().unwrap();

    assert_eq!(by_id(all(&store)), before);
    let verified = store.verify().unwrap();
    assert_eq!((verified.records, verified.revisions, verified.problems), (1101, 40, vec![]));
    let db = Connection::open(folder.path().join("records.sqlite")).unwrap();
    let sizes: (u32, u32) = db
        .query_row("SELECT count(*), max(held) FROM (SELECT count(*) AS held FROM records GROUP BY segment)", [], |r| {
            Ok((r.get(0)?, r.get(1)?))
        })
        .unwrap();
    assert_eq!(sizes, (3, 500));
}

#[test]
fn a_failed_save_leaves_nothing_on_disk_or_in_memory() {
    let (_folder, mut store) = new_store();
    add(&mut store, "kept");
    let failed: Result<(), Error> = store.write(stamp("Ana", None), |save| {
        save.add(Home::Own, "note", Id::random(), fields(json!({ "text": "abandoned" })))?;
        Err(Error::DiskFull)
    });
    assert!(failed.is_err());
    add(&mut store, "after");

    store.rebuild().unwrap();
    assert_eq!(all(&store).iter().map(|note| note.text("text")).collect::<Vec<_>>(), ["kept", "after"]);
}

#[test]
fn two_connections_share_a_segment_and_never_take_one_number() {
    let (folder, watcher) = new_store();
    let seen = watcher.read().saves().unwrap();
    std::thread::scope(|threads| {
        for _ in 0..2 {
            threads.spawn(|| {
                let mut store = Store::open(folder.path(), INDEXER).unwrap();
                (0..40).for_each(|_| drop(add(&mut store, "busy")));
            });
        }
    });
    let numbers: Vec<u64> = all(&watcher).iter().map(|note| note.fields["n"].as_u64().unwrap()).collect();
    assert_eq!(numbers, (1..=80).collect::<Vec<_>>());
    assert_eq!(watcher.verify().unwrap().problems, Vec::<String>::new());
    assert_eq!(watcher.read().saves().unwrap(), seen + 80);
}

#[test]
fn search_ignores_accents_and_treats_operators_as_text() {
    let (_folder, mut store) = new_store();
    for text in ["Flood in Parañaque", "Slide at K0254+200", "K0254+100, 200 sacks", "near OR far"] {
        add(&mut store, text);
    }
    let search = |text: &str| -> Vec<String> {
        let found = store.read().list(&Query { text: text.into(), ..Query::collection("note") }).unwrap();
        found.iter().map(|note| note.text("text").to_owned()).collect()
    };
    assert_eq!(search("paranaque"), ["Flood in Parañaque"]);
    assert_eq!(search("Parañ flo"), ["Flood in Parañaque"]);
    assert_eq!(search("K0254+200"), ["Slide at K0254+200"]);
    assert_eq!(search("\"slide* (at"), ["Slide at K0254+200"]);
    assert_eq!(search("OR"), ["near OR far"]);
    assert_eq!(search("flood OR slide"), Vec::<String>::new());
    assert_eq!(search("\" *").len(), 4);
}

#[test]
fn verify_finds_each_kind_of_tampering() {
    for tampering in [
        "UPDATE records SET record = replace(record, 'second', 'forged')",
        "UPDATE records SET scope = 'elsewhere'",
        "DELETE FROM changes WHERE version = 2",
        "DELETE FROM changes WHERE version = 3",
        "UPDATE changes SET bytes = CAST(replace(bytes, 'second', 'forged') AS BLOB)",
        "DELETE FROM segments",
        "DELETE FROM search",
    ] {
        let (folder, mut store) = new_store();
        for text in ["first", "second", "third"] {
            add(&mut store, text);
        }
        assert!(store.verify().unwrap().problems.is_empty());
        behind_its_back(&folder, tampering);
        assert!(!store.verify().unwrap().problems.is_empty(), "unnoticed: {tampering}");
    }
}

#[test]
fn an_altered_or_missing_attachment_is_noticed() {
    let (folder, mut store) = new_store();
    let kept = store.attachments().keep(b"abc").unwrap();
    // The SHA-256 test vector of FIPS 180-2.
    assert_eq!(kept.sha256, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    store
        .write(stamp("Ana", None), |save| save.add(Home::Own, "note", Id::random(), fields(json!({ "files": [kept] }))))
        .unwrap();
    assert_eq!(store.verify().unwrap().attachments, 1);

    let file = folder.path().join("attachments").join(&kept.sha256);
    fs::write(&file, b"abd").unwrap();
    assert!(store.verify().unwrap().problems[0].contains("altered"));
    fs::remove_file(&file).unwrap();
    assert!(store.verify().unwrap().problems[0].contains("missing"));
}

#[test]
fn a_folder_of_a_newer_format_is_refused_untouched() {
    let (folder, store) = new_store();
    drop(store);
    behind_its_back(&folder, "PRAGMA user_version = 3");
    let file = folder.path().join("records.sqlite");
    let before = fs::read(&file).unwrap();

    assert!(matches!(Store::open(folder.path(), INDEXER), Err(Error::Newer { found: 3, known: 2 })));
    assert_eq!(fs::read(&file).unwrap(), before);
}

#[test]
fn a_changed_indexer_rebuilds_the_tables_on_opening() {
    let (folder, mut store) = new_store();
    add(&mut store, "moved");
    let newer = Indexer { version: 2, index: |record| Index { shelf: "other".into(), ..index(record) }, ..INDEXER };
    let reopened = Store::open(folder.path(), newer).unwrap();
    assert_eq!(reopened.read().count(&Query::collection("other")).unwrap(), 1);
}
