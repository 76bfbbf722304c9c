//! The log at 100,000 messages, beside the same at 10,000 and beside SQLite alone.

use std::time::{Duration, Instant};

use rusqlite::Connection;
use serde_json::{Value, json};
use watchdesk_core::Desk;

use crate::{Outcome, ROUNDS, drill, scratch};

/// Those of a call, given the incident and the round.
type Arguments<'a> = &'a dyn Fn(&Value, usize) -> Value;
type Work<'a> = &'a mut dyn FnMut(usize) -> Outcome;

pub fn all() -> Outcome {
    let (_here, mut usual) = drill(json!({ "messages": 10_000 }))?;
    let (_there, mut large) = drill(json!({ "messages": 100_000 }))?;
    save(&mut large)?;
    let typed = |text: &'static str| move |_: &Value, round: usize| json!({ "search": &text[..=round % text.len()] });
    let cases: [(&str, &str, Arguments<'_>); 6] = [
        ("First page of the log", "log_page", &|incident, _| json!({ "incident": incident })),
        ("Search as typed: `soil collapse penaranda`", "log_page", &typed("soil collapse penaranda")),
        ("Search as typed: `K0254+900`", "log_page", &typed("K0254+900")),
        ("Search with no match", "log_page", &|_, _| json!({ "search": "rockfall zamboanga" })),
        ("Needs you", "needs_you", &|_, _| json!({})),
        ("The handover's brief", "turnover", &|_, _| json!({})),
    ];
    let first = usual.call("find_incident", json!({}))?;
    let second = large.call("find_incident", json!({}))?;
    println!("\n| Work | At 100,000 | At 10,000 | Ratio |\n| --- | ---: | ---: | ---: |");
    for (name, call, arguments) in cases {
        let ask = |desk: &mut Desk, incident: &Value, round| {
            Ok(desk.call(call, arguments(&incident["id"], round)).map(drop)?)
        };
        compare(name, [&mut |round| ask(&mut large, &second, round), &mut |round| ask(&mut usual, &first, round)])?;
    }
    Ok(())
}

fn save(desk: &mut Desk) -> Outcome {
    let message = |round: usize| json!({ "from": "Crew 1", "body": format!("Gauge {round}") });
    let folder = scratch()?;
    let bare = Connection::open(folder.path().join("bare.sqlite"))?;
    bare.execute_batch(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
         CREATE TABLE messages (id INTEGER PRIMARY KEY, message TEXT NOT NULL) STRICT;
         WITH RECURSIVE each (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM each WHERE n < 100000)
         INSERT INTO messages SELECT n, printf('%300d', n) FROM each",
    )?;
    let mut insert = bare.prepare("INSERT INTO messages (message) VALUES (?)")?;
    println!("| Work | Watchdesk | SQLite alone | Ratio |\n| --- | ---: | ---: | ---: |");
    compare(
        "A durable save at 100,000 messages",
        [
            &mut |round| Ok(desk.call("add", json!({ "kind": "message", "fields": message(round) })).map(drop)?),
            &mut |round| Ok(insert.execute([message(round).to_string()]).map(drop)?),
        ],
    )
}

/// The two take turns. Each is given as its median, and then its 95th percentile.
fn compare(name: &str, mut works: [Work<'_>; 2]) -> Outcome {
    let mut times: [Vec<Duration>; 2] = Default::default();
    for round in 0..ROUNDS {
        for (work, times) in works.iter_mut().zip(&mut times) {
            let start = Instant::now();
            work(round)?;
            times.push(start.elapsed());
        }
    }
    let [[own, own_high], [other, other_high]] = times.map(|mut times| {
        times.sort();
        [ROUNDS / 2, ROUNDS * 95 / 100].map(|place| times[place].as_secs_f64() * 1000.0)
    });
    let ratio = own / other;
    println!("| {name} | {own:.2} ms ({own_high:.2}) | {other:.2} ms ({other_high:.2}) | {ratio:.2}× |");
    Ok(())
}
