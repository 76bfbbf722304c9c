//! Whether ten times the work takes about ten times as long, and whether past incidents slow the present one.

use std::time::{Duration, Instant};

use serde_json::{Value, json};
use watchdesk_core::{Clock, Desk, Format};

use crate::{Outcome, ms, scratch, timed};

const ROUNDS: usize = 3;
const SCREEN_ROUNDS: usize = 21;

/// The kind, the usual number of rows, the headings, and a row in which `#` is its number.
const SHEETS: [(&str, usize, &str, &str); 7] = [
    ("person", 300, "name\tphone", "Officer #\t0900 #"),
    ("lower-office", 200, "name\tregion", "District #\tRegion 0"),
    ("asset", 300, "description\tcode", "Dump truck\tH2-#"),
    ("damage", 300, "name\tinfrastructure\tcategory", "Dike #\tflood_control\tpartially"),
    ("loss", 300, "expense\tamount\tdetail", "food\t#\tCrew #"),
    ("equipment-log", 300, "equipment\thours", "Loader #\t8"),
    ("dpwh-trained-staff", 300, "name\tRDANA training", "Officer #\t2020-01-06"),
];

fn office() -> Outcome<(tempfile::TempDir, Desk)> {
    let folder = scratch()?;
    let mut desk = Desk::create(&folder.path().join("data"), Clock::system())?;
    desk.call(
        "set_up",
        json!({ "profile": "dpwh", "level": "region", "office": "Region 0", "officer": "Ana Ensayo" }),
    )?;
    Ok((folder, desk))
}

fn add(desk: &mut Desk, kind: &str, fields: Value) -> Outcome<Value> {
    Ok(desk.call("add", json!({ "kind": kind, "fields": fields }))?)
}

fn add_closures(desk: &mut Desk, count: usize, condition: &str) -> Outcome {
    (0..count).try_for_each(|n| {
        add(desk, "closure", json!({ "road": format!("Road {n}"), "condition": condition })).map(drop)
    })
}

fn median(rounds: usize, work: impl FnMut(usize) -> Outcome) -> Outcome<Duration> {
    Ok(timed(rounds, work)?[rounds / 2])
}

fn import(kind: &str, rows: usize, headings: &str, row: &str) -> Outcome<Duration> {
    let lines: Vec<String> = (1..=rows).map(|n| row.replace('#', &n.to_string())).collect();
    let mut times = Vec::new();
    for _ in 0..ROUNDS {
        let (_folder, mut desk) = office()?;
        let request = json!({ "kind": kind, "text": format!("{headings}\n{}", lines.join("\n")), "dry_run": false });
        let start = Instant::now();
        let imported = desk.call("import", request)?;
        times.push(start.elapsed());
        if imported["added"] != rows {
            return Err(format!("{kind}: {} of {rows} rows were added", imported["added"]).into());
        }
    }
    times.sort();
    Ok(times[ROUNDS / 2])
}

fn archive(reports: usize) -> Outcome<Duration> {
    let (folder, mut desk) = office()?;
    add(&mut desk, "incident", json!({ "name": "Typhoon SANAY" }))?;
    add_closures(&mut desk, 3, "not_passable")?;
    for _ in 0..reports {
        desk.call("issue", json!({ "report": { "form": "dpwh-16-11" } }))?;
    }
    median(ROUNDS, |_| Ok(desk.call("archive", json!({ "file": folder.path().join("archive.zip") })).map(drop)?))
}

fn requests(count: usize) -> Outcome<Duration> {
    let (_folder, mut desk) = office()?;
    let incident = add(&mut desk, "incident", json!({ "name": "Typhoon SANAY" }))?;
    for n in 0..count {
        let fields = json!({ "name": format!("Dike {n}"), "infrastructure": "flood_control", "category": "partially" });
        let damage = add(&mut desk, "damage", fields)?;
        add(&mut desk, "request", json!({ "damage": damage["id"], "amount": "1000000" }))?;
    }
    desk.call("issue", json!({ "report": { "form": "dpwh-16-15" } }))?;
    median(ROUNDS, |_| Ok(desk.call("requests", json!({ "incident": incident["id"] })).map(drop)?))
}

/// Of Roads, and of the SitRep.
fn after_past_incidents(count: usize) -> Outcome<[Duration; 2]> {
    let (_folder, mut desk) = office()?;
    for n in 0..count {
        add(&mut desk, "incident", json!({ "name": format!("Storm {n}") }))?;
        add_closures(&mut desk, 20, "passable")?;
        desk.call("close_incident", json!({ "confirmed": [], "reason": "It is over" }))?;
    }
    let incident = add(&mut desk, "incident", json!({ "name": "Typhoon SANAY" }))?;
    add_closures(&mut desk, 10, "not_passable")?;
    let sitrep = serde_json::from_value(json!({ "form": "dpwh-16-11" }))?;
    Ok([
        median(SCREEN_ROUNDS, |_| Ok(desk.call("roads", json!({ "incident": incident["id"] })).map(drop)?))?,
        median(SCREEN_ROUNDS, |_| Ok(desk.render(&sitrep, Format::Pdf).map(drop)?))?,
    ])
}

fn print_row(work: &str, usual: Duration, larger: Duration) {
    println!("| {work} | {} | {} | {:.1}× |", ms(usual), ms(larger), larger.as_secs_f64() / usual.as_secs_f64());
}

pub fn all() -> Outcome {
    println!("\n| Work | Usual | Ten times | Ratio |\n| --- | ---: | ---: | ---: |");
    for (kind, rows, headings, row) in SHEETS {
        let [usual, larger] = [import(kind, rows, headings, row)?, import(kind, rows * 10, headings, row)?];
        print_row(&format!("`import {kind}`, {rows} rows"), usual, larger);
    }
    print_row("The archive of 100 SitReps", archive(100)?, archive(1000)?);
    print_row("The list of 40 requests", requests(40)?, requests(400)?);

    println!("\n| Of ten closures | After 30 incidents | After 300 | Ratio |\n| --- | ---: | ---: | ---: |");
    let [few, many] = [after_past_incidents(30)?, after_past_incidents(300)?];
    print_row("Roads", few[0], many[0]);
    print_row("The SitRep", few[1], many[1]);
    Ok(())
}
