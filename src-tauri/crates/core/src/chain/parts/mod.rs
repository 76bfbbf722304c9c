//! A SitRep for SMS or radio: plain words, with `/` between items and `//` between closures.
//!
//! ```text
//! Abra DEO / Typhoon SANAY / SitRep No 7 / Nov 10 2026 1000H / CHANGES SINCE 6
//! // Ilaya Road / K0254+200 / CLOSED / CAUSE Rockfall / AT Brgy. Alon
//! ```
//!
//! A consolidated report puts `OFFICE name / time` before each lower office's closures. An item
//! whose first word is unknown is passed over, so a later release may add more.

pub(crate) mod frames;

use chrono::NaiveDateTime;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Contents, Head, Route, Statement};
use crate::closures::line::{self, Line};
use crate::closures::{self, Access, Condition, Passage, sitrep, stations};
use crate::desk::Context;
use crate::reports::{self, Issued};
use crate::time::Time;
use crate::words::{ascii, fold, gist, join, pattern};
use crate::{Desk, Error, Result, incidents};

/// So that ten closures and the heading fit ten parts.
const ROOM_FOR_A_CLOSURE: usize = 114;
/// Less of an item than this says nothing.
const LEAST_ROOM: usize = 14;
const NOTHING: &str = "NIL";
const TIME: &str = "%b %-d %Y %H%MH";

pattern!(BETWEEN_CLOSURES = r"/\s*/");
pattern!(TITLE = r"^sitrep no ([0-9]+)(?: amendment ([0-9]+))?( final)?$");
pattern!(DISTRICT = r"(?i)district engineering office");

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct PartsWanted {
    /// An issued SitRep's id.
    report: String,
    /// Every closure, and not only those that have changed.
    all: Option<bool>,
}

#[derive(Serialize, TS)]
pub(crate) struct Parts {
    parts: Vec<String>,
    closures: usize,
    /// The report that they give the changes since.
    since: Option<String>,
}

fn short(office: &str) -> String {
    ascii(&DISTRICT.replace(office, "DEO"))
}

fn state(line: &Line) -> &'static str {
    match (line.passage.present_condition, line.passage.access) {
        _ if line.withdrawn => "WITHDRAWN",
        (Condition::NotPassable, _) => "CLOSED",
        (Condition::Passable, _) => "OPEN",
        (Condition::LimitedAccess, None) => "LIMITED",
        (_, Some(Access::Light)) => "LIMITED LIGHT",
        (_, Some(Access::Heavy)) => "LIMITED HEAVY",
        (_, Some(Access::OneLaneLight)) => "LIMITED ONE LANE LIGHT",
        (_, Some(Access::OneLaneHeavy)) => "LIMITED ONE LANE HEAVY",
    }
}

/// Nothing, if it says nothing that the earlier one did not.
fn entry(line: &Line, earlier: Option<&Line>) -> Option<String> {
    let items = |line: &Line| {
        let place = if line.stations.is_empty() { "" } else { &line.location };
        [
            ("CAUSE", line.description.as_str()),
            ("DETOUR", &line.alternate_route),
            ("AT", place),
            ("ACTION", &line.action_taken),
        ]
        .map(|(word, text)| (word, ascii(text)))
    };
    let before = earlier.map(items);
    let news: Vec<_> = items(line)
        .into_iter()
        .filter(|item| !item.1.is_empty() && before.as_ref().is_none_or(|before| !before.contains(item)))
        .collect();
    if news.is_empty() && earlier.is_some_and(|earlier| state(earlier) == state(line)) {
        return None;
    }
    let spot = Some(ascii(&line.spot())).filter(|spot| !spot.is_empty());
    let mut text = join(" / ", [&ascii(&line.road), spot.as_deref().unwrap_or(NOTHING), state(line)]);
    for (word, said) in news {
        let room = ROOM_FOR_A_CLOSURE.saturating_sub(text.len() + word.len() + " /  ".len());
        if room >= said.len() {
            text = format!("{text} / {word} {said}");
        } else if room >= LEAST_ROOM {
            text = format!("{text} / {word} {}", ascii(&gist(&said, room - 3)));
        }
    }
    Some(text)
}

pub(crate) fn write(desk: &mut Desk, PartsWanted { report, all }: PartsWanted) -> Result<Parts> {
    desk.read(|cx, records| {
        let report = Issued::get(records, &report)?;
        if report.form != closures::form_id(cx)? {
            return Err(Error::refused("Only a SitRep goes by SMS or radio."));
        }
        let series = reports::series(records, &report.form, &report.incident)?;
        let last = series
            .iter()
            .rfind(|one| (one.number, one.amendment) < (report.number, report.amendment))
            .filter(|_| all != Some(true));
        let earlier: Contents = last.map(|last| last.contents(&cx.attachments)).transpose()?.unwrap_or_default();
        let time = |at: Time| cx.calendar.local(at).format(TIME).to_string();
        let amendment = if report.amendment > 0 { format!("Amendment {}", report.amendment) } else { String::new() };
        let heading = [
            short(&cx.office.name),
            Some(incidents::find(records, &report.incident)?)
                .filter(|one| !one.is_routine())
                .map_or(NOTHING.to_owned(), |one| ascii(&one.name)),
            join(
                " ",
                [
                    format!("SitRep No {}", report.number).as_str(),
                    &amendment,
                    if report.r#final { "FINAL" } else { "" },
                ],
            ),
            time(report.as_of),
            last.map_or("ALL".to_owned(), |last| format!("CHANGES SINCE {}", last.number)),
            if cx.office.drill { "DRILL".to_owned() } else { String::new() },
        ];
        let (mut entries, mut count) = (vec![join(" / ", heading)], 0);
        for (place, statement) in report.contents(&cx.attachments)?.statements.iter().enumerate() {
            let (pairs, dropped) = sitrep::paired_with(statement, &earlier);
            let withdrawn = dropped.into_iter().map(|line| (Line { withdrawn: true, ..line.clone() }, Some(line)));
            let told: Vec<String> = pairs
                .into_iter()
                .chain(withdrawn)
                .filter_map(|(line, earlier)| entry(&line, earlier.as_ref()))
                .collect();
            if place > 0 && (last.is_none() || !told.is_empty()) {
                entries.push(format!("OFFICE {} / {}", short(&statement.head.office), time(statement.head.as_of)));
            }
            count += told.len();
            entries.extend(told);
        }
        Ok(Parts {
            parts: frames::split(&entries.join(" // ")),
            closures: count,
            since: last.map(|last| last.title.clone()),
        })
    })
}

/// What a whole text says.
pub(super) struct Heard {
    pub incident: Option<String>,
    pub drill: bool,
    pub statements: Vec<Statement>,
}

fn line_of(cx: &Context, as_of: Time, items: &[&str]) -> Option<Line> {
    let [road, spot, state, more @ ..] = items else { return None };
    let withdrawn = state.eq_ignore_ascii_case("withdrawn");
    let passage = if withdrawn { Passage::default() } else { Passage::from_words(state)? };
    let mut line = Line {
        road: (*road).to_owned(),
        passage,
        withdrawn,
        initial_date: Some(cx.calendar.day(as_of)),
        ..Line::default()
    };
    match stations::find(spot).filter(|span| spot[span.end..].trim_matches([' ', ')']).is_empty()) {
        Some(span) => {
            line.bridge = spot[..span.start].trim_matches([' ', ',']).to_owned();
            line.stations = stations::standard(&spot[span.start..]).unwrap_or_else(|| spot[span.start..].to_owned());
        }
        None if spot.eq_ignore_ascii_case(NOTHING) => {}
        None => line.location = (*spot).to_owned(),
    }
    for (word, said) in more.iter().filter_map(|item| item.split_once(' ')) {
        match word.to_uppercase().as_str() {
            "CAUSE" => said.clone_into(&mut line.description),
            "ACTION" => said.clone_into(&mut line.action_taken),
            "AT" if line.location.is_empty() => said.clone_into(&mut line.location),
            "DETOUR" => (line.alternate_route, line.remarks) = (said.to_owned(), format!("Alternate route: {said}")),
            _ => {}
        }
    }
    Some(line)
}

pub(super) fn read(cx: &Context, text: &str) -> Option<Heard> {
    let entries: Vec<Vec<&str>> =
        BETWEEN_CLOSURES.split(text).map(|entry| entry.split('/').map(str::trim).collect()).collect();
    let [office, incident, title, as_of, scope, more @ ..] = entries.first()?.as_slice() else { return None };
    let time = |text: &str| {
        NaiveDateTime::parse_from_str(fold(text).trim_end_matches('h'), "%b %d %Y %H%M")
            .ok()
            .map(|at| cx.calendar.instant(at))
    };
    let title = fold(title);
    let title = TITLE.captures(&title)?;
    let (number, amendment, last) =
        (title[1].parse().ok()?, title.get(2).map_or(Some(0), |n| n.as_str().parse().ok())?, title.get(3).is_some());
    let since = fold(scope).strip_prefix("changes since ").and_then(|number| number.parse().ok());
    let called = Issued { number, amendment, r#final: last, ..Issued::default() }.called("SitRep");
    let plain =
        |office: &str, as_of| Head { office: office.to_owned(), as_of, since, route: Route::Text, ..Head::default() };
    let mut all =
        vec![(Head { title: called, number, amendment, r#final: last, ..plain(office, time(as_of)?) }, Vec::new())];
    for items in &entries[1..] {
        match items[..] {
            [office, as_of] => all.push((plain(office.split_once(' ')?.1, time(as_of)?), Vec::new())),
            _ => {
                let (head, lines) = all.last_mut()?;
                lines.push(line_of(cx, head.as_of, items)?);
            }
        }
    }
    Some(Heard {
        incident: Some((*incident).to_owned()).filter(|name| !name.eq_ignore_ascii_case(NOTHING)),
        drill: more.iter().any(|item| item.eq_ignore_ascii_case("drill")),
        statements: all.into_iter().map(|(head, lines)| line::statement(head, lines)).collect(),
    })
}
