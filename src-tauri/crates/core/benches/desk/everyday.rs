//! The log, the SitRep and the roster of one station.

use serde_json::{Value, json};
use watchdesk_core::{Desk, Format};

use crate::{LONG_ROUNDS, Outcome, ROUNDS, alone, drill, ms, timed};

/// Those of a call, in each round.
type Arguments<'a> = &'a dyn Fn(usize) -> Value;

pub fn all() -> Outcome {
    println!("| Messages | Work | Median | 95th percentile | Slowest |\n| ---: | --- | ---: | ---: | ---: |");
    for messages in [10_000, 100_000] {
        log(messages)?;
    }
    println!("\n| SitRep rows | Pages | Median | Peak memory |\n| ---: | ---: | ---: | ---: |");
    for rows in [500, 5_000] {
        sitrep(rows)?;
    }
    println!("\n| People | On each shift | Median | Slowest |\n| ---: | ---: | ---: | ---: |");
    roster(40)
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

fn sitrep(rows: u32) -> Outcome {
    let ((folder, _), mut said): (_, (String, String)) = (drill(json!({ "closures": rows }))?, Default::default());
    let times = timed(LONG_ROUNDS, |_| alone("sitrep", folder.path(), "").map(|last| said = last))?;
    println!("| {rows} | {} | {} | {} |", said.0, ms(times[LONG_ROUNDS / 2]), said.1);
    Ok(())
}

/// Gives its count of pages.
pub fn print_sitrep(desk: &mut Desk) -> Outcome<String> {
    let pdf = desk.render(&serde_json::from_value(json!({ "form": "dpwh-16-11" }))?, Format::Pdf)?;
    pdf.save(&desk.folder().join("sitrep.pdf"))?;
    Ok(pdf.pages.to_string())
}
