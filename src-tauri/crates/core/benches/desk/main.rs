//! Measures the desk's everyday work and prints the tables of `docs/performance.md`.
//! Run it with `scripts/bench`.

mod stations;

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use watchdesk_core::{Clock, Desk, Format};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;
/// Those of a call, in each round.
type Arguments<'a> = &'a dyn Fn(usize) -> Value;

const ROUNDS: usize = 200;
const LONG_ROUNDS: usize = 7;

fn main() -> Outcome {
    if let [_, flag, folder] = std::env::args().collect::<Vec<_>>().as_slice()
        && flag == "--sitrep"
    {
        return one_sitrep(Path::new(folder));
    }
    if std::env::args().any(|word| word == "stations") {
        return stations::all();
    }
    println!("| Messages | Work | Median | 95th percentile | Slowest |\n| ---: | --- | ---: | ---: | ---: |");
    for messages in [10_000, 100_000] {
        log(messages)?;
    }
    println!("\n| SitRep rows | Pages | Median | Peak memory |\n| ---: | ---: | ---: | ---: |");
    for rows in [500, 5_000] {
        sitrep(rows)?;
    }
    println!("\n| People | On each shift | Median | Slowest |\n| ---: | ---: | ---: | ---: |");
    roster(40)?;
    stations::all()
}

/// Beside the build, since the system's temporary folder may be in memory.
fn drill(size: Value) -> Outcome<(tempfile::TempDir, Desk)> {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
    Desk::create(folder.path(), Clock::system())?.call("start_drill", size)?;
    let desk = Desk::open(folder.path(), Clock::system())?;
    Ok((folder, desk))
}

/// The times of each round, quickest first.
fn timed(rounds: usize, mut work: impl FnMut(usize) -> Outcome) -> Outcome<Vec<Duration>> {
    let mut times = Vec::new();
    for round in 0..rounds {
        let start = Instant::now();
        work(round)?;
        times.push(start.elapsed());
    }
    times.sort();
    Ok(times)
}

fn ms(time: Duration) -> String {
    format!("{:.1} ms", time.as_secs_f64() * 1000.0)
}

fn log(messages: u32) -> Outcome {
    let (_folder, mut desk) = drill(json!({ "messages": messages }))?;
    let incident = desk.call("find_incident", json!({}))?["id"].clone();
    let typed = |text: &'static str| move |round: usize| json!({ "search": &text[..=round % text.len()] });
    let message =
        |round| json!({ "kind": "message", "fields": { "from": "Crew 1", "body": format!("Gauge {round}") } });
    let cases: [(&str, &str, Arguments<'_>); 7] = [
        ("Durable save", "add", &message),
        ("First page of the log", "log_page", &|_| json!({ "incident": incident })),
        ("Search as typed: `soil collapse penaranda`", "log_page", &typed("soil collapse penaranda")),
        ("Search as typed: `K0254+900`", "log_page", &typed("K0254+900")),
        ("Search with no match", "log_page", &|_| json!({ "search": "rockfall zamboanga" })),
        ("Needs you", "needs_you", &|_| json!({})),
        ("The handover's brief", "turnover", &|_| json!({})),
    ];
    for (name, call, arguments) in cases {
        let times = timed(ROUNDS, |round| Ok(desk.call(call, arguments(round)).map(drop)?))?;
        let [median, high, slowest] = [ROUNDS / 2, ROUNDS * 95 / 100, ROUNDS - 1].map(|place| ms(times[place]));
        println!("| {messages} | {name} | {median} | {high} | {slowest} |");
    }
    Ok(())
}

fn roster(people: usize) -> Outcome {
    let (_folder, mut desk) = drill(json!({}))?;
    let listed = desk.call("list", json!({ "kind": "person" }))?;
    for n in listed.as_array().into_iter().flatten().filter(|person| person["duty"] == true).count()..people {
        desk.call("add", json!({ "kind": "person", "fields": { "name": format!("Officer {n}"), "duty": true } }))?;
    }
    for per_shift in [1, 3] {
        let mut fill = |month: usize| {
            desk.call(
                "fill_roster",
                json!({ "month": format!("2099-0{}", month + 1), "per_shift": per_shift, "afresh": true }),
            )
        };
        let times = timed(LONG_ROUNDS, |month| Ok(fill(month).map(drop)?))?;
        println!("| {people} | {per_shift} | {} | {} |", ms(times[LONG_ROUNDS / 2]), ms(times[LONG_ROUNDS - 1]));
    }
    Ok(())
}

/// Each is made by a new process, so that its time and its memory are those of a cold start.
fn sitrep(rows: u32) -> Outcome {
    let (folder, _) = drill(json!({ "closures": rows }))?;
    let mut said = String::new();
    let times = timed(LONG_ROUNDS, |_| {
        let child = Command::new(std::env::current_exe()?).arg("--sitrep").arg(folder.path()).output()?;
        said = String::from_utf8(child.stdout)?;
        if child.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&child.stderr).into()) }
    })?;
    let (pages, peak) = said.trim().split_once(' ').ok_or("the SitRep gave no figures")?;
    println!("| {rows} | {pages} | {} | {peak} |", ms(times[LONG_ROUNDS / 2]));
    Ok(())
}

fn one_sitrep(folder: &Path) -> Outcome {
    let request = serde_json::from_value(json!({ "form": "dpwh-16-11" }))?;
    let pdf = Desk::open(folder, Clock::system())?.render(&request, Format::Pdf)?;
    pdf.save(&folder.join("sitrep.pdf"))?;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
    println!(
        "{} {}",
        pdf.pages,
        peak.map_or("not known".to_owned(), |kib: u64| format!("{} MB", kib * 1024 / 1_000_000))
    );
    Ok(())
}
