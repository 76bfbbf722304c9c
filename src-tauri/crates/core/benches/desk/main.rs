//! Measures the desk's work and prints the tables of `docs/performance.md`. Run it with `scripts/bench`.

mod chain;
mod drills;
mod field;
mod funding;
mod growth;
mod inbox;
mod log;
mod network;
mod roster;
mod scoring;
mod stations;
mod warnings;

use std::error::Error;
use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value;
use watchdesk_core::{Clock, Desk};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const ROUNDS: usize = 200;
const LONG_ROUNDS: usize = 7;
const ALONE: &str = "--alone";

fn main() -> Outcome {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [flag, job, folder, file] = words.as_slice()
        && flag == ALONE
    {
        let mut desk = Desk::open(Path::new(folder), Clock::system())?;
        let said = match job.as_str() {
            "receive" => chain::receive_and_print(&mut desk, Path::new(file))?,
            "photographs" => field::add_and_print(&mut desk, Path::new(file))?,
            "pow" => funding::write(&mut desk, Path::new(file))?,
            "network" => network::first_calls(&mut desk)?,
            "place" => field::first_look_up(&mut desk)?,
            _ => chain::refuse(&mut desk, Path::new(file))?,
        };
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
        println!(
            "{said}\n{}",
            peak.map_or("not known".to_owned(), |kib: u64| format!("{} MB", kib * 1024 / 1_000_000))
        );
        return Ok(());
    }
    let groups = [
        ("log", log::all as fn() -> Outcome),
        ("growth", growth::all),
        ("roster", roster::all),
        ("stations", stations::all),
        ("chain", chain::all),
        ("field", field::all),
        ("network", network::all),
        ("funding", funding::all),
        ("warnings", warnings::all),
        ("reading", inbox::reading),
        ("inbox", inbox::all),
        ("drills", drills::all),
    ];
    groups
        .iter()
        .filter(|(name, _)| words.is_empty() || words.iter().any(|word| word == name))
        .try_for_each(|(_, run)| run())
}

/// Runs a job in a new process, so that its time and its memory are those of a cold start.
/// Gives what it said, and its peak memory.
fn alone(job: &str, folder: &Path, file: impl AsRef<OsStr>) -> Outcome<(String, String)> {
    let child = Command::new(std::env::current_exe()?).args([ALONE, job]).arg(folder).arg(file).output()?;
    let said = String::from_utf8(child.stdout)?;
    let (said, peak) =
        said.trim().split_once('\n').ok_or_else(|| String::from_utf8_lossy(&child.stderr).into_owned())?;
    Ok((said.to_owned(), peak.to_owned()))
}

/// Beside the build, since the system's temporary folder may be in memory.
fn scratch() -> Outcome<tempfile::TempDir> {
    Ok(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?)
}

fn drill(size: Value) -> Outcome<(tempfile::TempDir, Desk)> {
    let folder = scratch()?;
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
