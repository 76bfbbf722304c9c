//! A drill: an invented incident, played into a folder of its own from the profile's script.

mod bulk;
mod lower;
mod meeting_deadlines;
mod pictures;

use chrono::{TimeDelta, Timelike};
use serde::Deserialize;
use serde_json::{Value, json};
use ts_rs::TS;

use crate::base::error::{Error, Result};
use crate::base::time::Clock;
use crate::common::desk::Desk;
use crate::common::feature::{Feature, feature_calls};
use crate::common::office_details::Office;
use crate::common::stored::fields_of;
use crate::common::{directory, profile};
use crate::dpwh::network;
use crate::dpwh::repeat_spots::old_sitreps;
use crate::office::alerts;
use crate::office::setup::{self, Setup};

pub(crate) const FEATURE: Feature = Feature { calls: feature_calls![start_drill => start], parts: &[] };

const MOST_MESSAGES: u32 = 1_000_000;
const MOST_CLOSURES: u32 = 50_000;
/// In minutes. It is before any cut-off that may be the last.
const FIRST_REPORTS_AGO: i64 = 1_000;

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct DrillRequest {
    profile: Option<String>,
    level: Option<String>,
    /// Exactly this many, in place of the script's.
    messages: Option<u32>,
    closures: Option<u32>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Script {
    /// The office's name at each level, or under `any`.
    office: std::collections::BTreeMap<String, String>,
    officer: String,
    /// Why one cut-off is missed.
    lapse: Option<String>,
    /// The steps of the script for all profiles are played too, each at its time.
    #[serde(default)]
    with_common: bool,
    #[serde(rename = "step")]
    steps: Vec<Step>,
}

/// One call of the API, made as if some minutes ago.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Step {
    ago: i64,
    /// Holds until another is named.
    officer: Option<String>,
    /// A kind of record to add, with `with` as its fields.
    add: Option<String>,
    /// Any other call, with `with` as its arguments.
    call: Option<String>,
    /// Later steps write `"@name"` for the id of what this one saved. `"@officer"` and
    /// `"@highest_alert"` are there from the start.
    name: Option<String>,
    with: Value,
}

pub(crate) fn start(desk: &mut Desk, request: DrillRequest) -> Result<Office> {
    if request.messages > Some(MOST_MESSAGES) || request.closures > Some(MOST_CLOSURES) {
        return Err(Error::refused(format!(
            "A drill has at most {MOST_MESSAGES} messages and {MOST_CLOSURES} closures."
        )));
    }
    let id = request.profile.clone().unwrap_or_else(|| "dpwh".to_owned());
    let profile = profile::Library::load(desk.registry, &id, None)?.profile;
    let level = setup::level(&profile, request.level.as_deref())?;
    let read =
        |id: &str| toml::from_str::<Script>(profile::drill_script(id)).map_err(|error| Error::fault(error.to_string()));
    let mut script = read(&id)?;
    if script.with_common {
        let is_used = |step: &Step| step.add.as_ref().is_none_or(|kind| !profile.without.contains(kind));
        script.steps.splice(0..0, read("all")?.steps.into_iter().filter(is_used));
        script.steps.sort_by_key(|step| std::cmp::Reverse(step.ago));
    }
    let name = script.office.get(&level).or(script.office.get("any")).cloned().unwrap_or_default();
    let setup = Setup { profile: id, office: name, officer: script.officer, level: Some(level), ..Setup::default() };

    let clock = desk.clock.clone();
    let officer = desk.who.officer.take();
    let outcome = play(desk, setup, script.steps, script.lapse, &request);
    desk.clock = clock;
    desk.who.officer = officer;
    let office = outcome?;
    bulk::fill(desk, request.messages, request.closures)?;
    Ok(office)
}

fn play(
    desk: &mut Desk,
    setup: Setup,
    steps: Vec<Step>,
    mut lapse: Option<String>,
    request: &DrillRequest,
) -> Result<Office> {
    let now = desk.clock.now();
    let minutes_ago = |minutes| now - TimeDelta::minutes(minutes) - TimeDelta::seconds(now.second().into());
    let set_back = |desk: &mut Desk, minutes| {
        let then = minutes_ago(minutes);
        desk.clock = Clock::from_fn(move || then);
    };
    set_back(desk, steps.first().map_or(0, |step| step.ago));
    let office = setup::found(desk, setup, true)?;
    let mut ids = desk.read(|cx, records| {
        let highest = alerts::LEVELS.of(cx.profile()).iter().rfind(|level| level.active).map(|level| &level.value);
        Ok(fields_of(json!({ "@officer": directory::find(records, &cx.officer)?.id, "@highest_alert": highest })))
    })?;
    let mut has_lower = request.closures.is_some();
    for Step { ago, officer, add, call, name, with } in steps {
        meeting_deadlines::keep_deadlines(desk, minutes_ago(ago), &mut lapse)?;
        set_back(desk, ago);
        if ago <= FIRST_REPORTS_AGO && !std::mem::replace(&mut has_lower, true) {
            lower::report(desk, 1)?;
        }
        desk.who.officer = officer.or(desk.who.officer.take());
        let replaced = match add.as_deref() {
            Some("message") => request.messages.is_some(),
            Some("closure") => request.closures.is_some(),
            _ => false,
        };
        // A step about a record that was left out is left out too.
        let Some(with) = with_ids(with, &ids).filter(|_| !replaced) else { continue };
        let saved = match add {
            Some(kind) => desk.call("add", json!({ "kind": kind, "fields": with }))?,
            None => desk.call(&call.unwrap_or_default(), with)?,
        };
        ids.extend(name.map(|name| (format!("@{name}"), saved.get(0).unwrap_or(&saved["id"]).clone())));
    }
    meeting_deadlines::keep_deadlines(desk, minutes_ago(10), &mut lapse)?;
    if request.closures.is_none() {
        set_back(desk, 1);
        lower::report(desk, 2)?;
        pictures::add(desk)?;
        add_roads(desk)?;
    }
    Ok(office)
}

/// Takes in the drill's road network and its old SitReps.
fn add_roads(desk: &mut Desk) -> Result<()> {
    desk.save(None, |cx, writer| {
        profile::drill_files(&cx.office.profile).into_iter().try_for_each(|(name, bytes)| {
            match name.contains("sitrep") {
                true => old_sitreps::import_built_in(cx, writer, name, bytes),
                false => network::import::import_built_in(cx, writer, name, bytes),
            }
        })
    })
}

fn with_ids(value: Value, ids: &serde_json::Map<String, Value>) -> Option<Value> {
    match value {
        Value::String(name) if name.starts_with('@') => ids.get(&name).cloned(),
        Value::Array(items) => items.into_iter().map(|item| with_ids(item, ids)).collect(),
        Value::Object(fields) => {
            let is_step = fields.contains_key("step");
            // A link to a message is the one thing that a record can do without.
            let is_link = |name: &str| name == "message" && !is_step;
            let is_needed = |(name, value): &(String, Value)| !is_link(name) || with_ids(value.clone(), ids).is_some();
            let fields = fields.into_iter().filter(is_needed).map(|(name, value)| Some((name, with_ids(value, ids)?)));
            fields.collect::<Option<_>>().map(Value::Object)
        }
        other => Some(other),
    }
}
