//! A road network of the country's size: a grid over Luzon, with winding sections.

use std::fmt::Write;
use std::fs;
use std::time::Instant;

use serde_json::{Value, json};
use watchdesk_core::Desk;

use crate::{LONG_ROUNDS, Outcome, ROUNDS, alone, drill, ms, timed};

/// So many lines run each way, which gives 4,512 sections.
const LINES: usize = 48;
const DEGREES: f64 = 0.07;
const POINTS_IN_A_SECTION: usize = 100;
const SECTIONS_IN_A_ROAD: usize = 3;
const POSTS_IN_A_SECTION: usize = 8;
const CLOSURES: usize = 300;

fn name(number: usize) -> String {
    const SYLLABLES: [&str; 12] = ["ba", "ka", "di", "go", "hu", "la", "mi", "no", "pu", "sa", "ti", "yo"];
    let word = |seed: usize| [1, 12, 144, 1_728].map(|place| SYLLABLES[seed / place % 12]).concat();
    format!("{}-{}", word(number * 7 + 5), word(number * 13 + 3))
}

/// Gives the roads, the posts and the bridges, each as a file's name and its text.
fn lists() -> Outcome<[(&'static str, String); 3]> {
    let mut sections = Vec::new();
    let mut posts = "ROAD_NAME,SECTION_ID,KM_POST,LOCATION\n".to_owned();
    let mut bridges = "BRIDGE_ID,BR_NAME,ROAD_NAME,SEC_ID,LOCATION,LOAD_LIMIT\n".to_owned();
    for (line, step) in (0..2 * LINES).flat_map(|line| (0..LINES - 1).map(move |step| (line, step))) {
        let number = sections.len();
        let road = format!("{} Road", name(line * LINES.div_ceil(SECTIONS_IN_A_ROAD) + step / SECTIONS_IN_A_ROAD));
        let id = format!("S{number:05}LZ");
        let points = (0..=POINTS_IN_A_SECTION).map(|point| {
            let share = point as f64 / POINTS_IN_A_SECTION as f64;
            let along = (step as f64 + share) * DEGREES;
            let across = (line % LINES) as f64 * DEGREES + 0.001 * (share * 10.0 * std::f64::consts::PI).sin();
            if line < LINES { [120.0 + along, 14.0 + across] } else { [120.0 + across, 14.0 + along] }
        });
        let geometry = json!({ "type": "LineString", "coordinates": points.collect::<Vec<_>>() });
        sections.push(
            json!({ "type": "Feature", "properties": { "ROAD_NAME": road, "SECTION_ID": id }, "geometry": geometry }),
        );
        for post in 0..POSTS_IN_A_SECTION {
            writeln!(posts, "{road},{id},{},{}", step % SECTIONS_IN_A_ROAD * POSTS_IN_A_SECTION + post, post * 960)?;
        }
        for bridge in [2 * number, 2 * number + 1] {
            let limit = if bridge % 20 == 0 { 10 } else { 20 };
            writeln!(
                bridges,
                "B{bridge:05}LZ,{} Br.,{road},{id},{},{limit}",
                name(bridge + 2_000),
                2_500 * (1 + bridge % 2)
            )?;
        }
    }
    Ok([
        ("roads.geojson", json!({ "type": "FeatureCollection", "features": sections }).to_string()),
        ("posts.csv", posts),
        ("bridges.csv", bridges),
    ])
}

fn closure(number: usize) -> Value {
    json!({ "road": format!("{} Road", name(number * 5)), "stations": "K0003+200 - K0003+400" })
}

/// The first is what the window asks at launch, which must not build the network.
pub fn first_calls(desk: &mut Desk) -> Outcome<String> {
    let mut once = |call: &str, arguments: Value| {
        timed(1, |_| Ok(desk.call(call, arguments.clone()).map(drop)?)).map(|times| ms(times[0]))
    };
    let launch = once("overview", json!({}))? + " + " + &once("needs_you", json!({}))?;
    Ok(format!("{launch} | {}", once("complete_road", json!({ "text": "ba" }))?))
}

pub fn all() -> Outcome {
    let (folder, mut desk) = drill(json!({ "closures": 0 }))?;
    let incident = desk.call("list", json!({ "kind": "incident" }))?[0]["id"].clone();
    for number in 0..CLOSURES {
        let mut fields = closure(number);
        fields["condition"] = json!("not_passable");
        desk.call("add", json!({ "kind": "closure", "fields": fields }))?;
    }
    desk.call(
        "add",
        json!({ "kind": "key-place", "fields": { "name": "Office", "type": "office", "position": "15.05, 121.05" } }),
    )?;
    let (before, _) = alone("network", folder.path(), "")?;
    let lists = lists()?;
    lists.iter().try_for_each(|(name, text)| fs::write(folder.path().join(name), text))?;
    let start = Instant::now();
    for (name, _) in &lists {
        desk.call("import_road_list", json!({ "file": folder.path().join(name) }))?;
    }
    let counts = desk.call("road_inventory", json!({}))?;
    println!(
        "| {} roads, {} posts, {} bridges, {CLOSURES} closures | Median | Slowest |",
        counts["roads"], counts["posts"], counts["bridges"]
    );
    println!("| --- | --- | --- |\n| Import the three lists, and build the network | {} | |", ms(start.elapsed()));
    let mut measure = |what: &str, rounds: usize, call: &str, arguments: &dyn Fn(usize) -> Value| -> Outcome {
        let times = timed(rounds, |round| {
            let answer = desk.call(call, arguments(round))?;
            if answer.is_null() || answer == json!([]) { Err(format!("{what} found nothing").into()) } else { Ok(()) }
        })?;
        println!("| {what} | {} | {} |", ms(times[rounds / 2]), ms(times[rounds - 1]));
        Ok(())
    };
    measure(
        "Complete a road's name",
        ROUNDS,
        "complete_road",
        &|round| json!({ "text": name(round * 7)[..2 + round % 9] }),
    )?;
    measure(
        "Complete a bridge's name",
        ROUNDS,
        "complete_road",
        &|round| json!({ "text": name(2_000 + round)[..2 + round % 9], "bridge_on": "" }),
    )?;
    measure("Place a closure", ROUNDS, "locate_closure", &closure)?;
    let in_incident = |round| {
        let mut wanted = closure(round);
        wanted["incident"] = incident.clone();
        wanted
    };
    measure("Find both detours", 50, "detours", &in_incident)?;
    measure("List what is cut off", LONG_ROUNDS, "cut_off_places", &|_| json!({ "incident": incident }))?;
    measure("Rank the closures", LONG_ROUNDS, "clearing_order", &|_| json!({ "incident": incident }))?;
    measure("List the map's pins", LONG_ROUNDS, "pins", &|_| json!({}))?;
    let (after, peak) = alone("network", folder.path(), "")?;
    println!("\n| In a new process | The desk's first calls | The first name |\n| --- | --- | --- |");
    println!("| With no network | {before} |\n| With it ({peak}) | {after} |\n");
    Ok(())
}
