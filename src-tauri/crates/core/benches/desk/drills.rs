//! Each profile's drill, from an empty folder until its desk can be drawn.

use serde_json::json;

use crate::{LONG_ROUNDS, Outcome, drill, ms, timed};

pub fn all() -> Outcome {
    println!("\n| Drill | Median |\n| --- | ---: |");
    for profile in ["dpwh", "ndrrmoc", "fiji", "darmaert", "yakima"] {
        let times = timed(LONG_ROUNDS, |_| {
            let (_folder, mut desk) = drill(json!({ "profile": profile }))?;
            desk.call("overview", json!({}))?;
            Ok(desk.call("needs_you", json!({})).map(drop)?)
        })?;
        println!("| `{profile}` | {} |", ms(times[LONG_ROUNDS / 2]));
    }
    Ok(())
}
