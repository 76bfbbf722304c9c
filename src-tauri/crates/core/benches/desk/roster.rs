//! Filling a month's roster.

use serde_json::json;

use crate::{LONG_ROUNDS, Outcome, drill, ms, timed};

const PEOPLE: usize = 40;

pub fn all() -> Outcome {
    println!("\n| People | On each shift | Median | Slowest |\n| ---: | ---: | ---: | ---: |");
    let (_folder, mut desk) = drill(json!({}))?;
    let listed = desk.call("list", json!({ "kind": "person" }))?;
    for n in listed.as_array().into_iter().flatten().filter(|person| person["duty"] == true).count()..PEOPLE {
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
        println!("| {PEOPLE} | {per_shift} | {} | {} |", ms(times[LONG_ROUNDS / 2]), ms(times[LONG_ROUNDS - 1]));
    }
    Ok(())
}
