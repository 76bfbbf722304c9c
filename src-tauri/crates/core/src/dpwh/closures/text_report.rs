//! A SitRep for SMS or radio: plain words, with `/` between items and `//` between closures.
//!
//! ```text
//! Abra DEO / Typhoon SANAY / SitRep No 7 / Nov 10 2026 1000H / CHANGES SINCE 6
//! // Ilaya Road / K0254+200 / CLOSED / CAUSE Rockfall / AT Brgy. Alon
//! ```
//!
//! A consolidated report puts `OFFICE name / time` before each lower office's closures. An item
//! whose first word is unknown is passed over, so a later release may add more.

use crate::engine::register_reports;
use serde::Deserialize;
use ts_rs::TS;

use super::line::{self, Line};
use super::{Access, Condition, Passage};
use crate::base::error::{Error, Result};
use crate::base::spelling::{loses_letters, spelled};
use crate::base::station_limits;
use crate::base::time::Time;
use crate::base::words::{ascii, fold, gist, join, pattern};
use crate::common::desk::{Context, Desk};
use crate::common::incidents;
use crate::common::report_data::issued::{self, Issued};
use crate::common::statements::{Contents, Head, Route};
use crate::engine::chain::sitrep;
use crate::engine::receiving::readers::{Parts, TextReport};
use crate::engine::receiving::sms_parts::{self, read_time, time_in_words};

/// A report is cut short only if it would take more parts than this.
const USUAL_PARTS: usize = 10;

/// The characters that each closure is given, tried in turn. With the last, ten closures and the heading fit ten parts.
const ROOM_FOR_A_CLOSURE: [usize; 6] = [usize::MAX, 600, 300, 200, 150, 114];

/// Less of an item than this says nothing.
const LEAST_ROOM: usize = 14;

/// Ends a closure of which a whole item is left out.
const MORE: &str = " / MORE";

const NOTHING: &str = "NIL";

/// In the heading, it stands before each lower office whose rows the sender has changed.
const CHANGED: &str = "UPDATED";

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

/// A closure's words.
struct Entry {
    text: String,
    is_cut_short: bool,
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
fn entry(line: &Line, earlier: Option<&Line>, room: usize) -> Option<Entry> {
    let items = |line: &Line| {
        let place = if line.stations.is_empty() { "" } else { &line.location };
        [
            ("CAUSE", line.description.as_str()),
            ("DETOUR", &line.alternate_route),
            ("AT", place),
            ("ACTION", &line.action_taken),
        ]
        .map(|(word, text)| (word, spelled(text)))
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
    let lead = join(" / ", [&ascii(&line.road), spot.as_deref().unwrap_or(NOTHING), state(line)]);
    Some(fitted(lead, news, room))
}

/// The items share the room, and a short one leaves its share to the others. If a share is too small, the last item goes.
fn fitted(lead: String, mut items: Vec<(&str, String)>, room: usize) -> Entry {
    let mut ending = "";
    let longest = loop {
        let labels: usize = items.iter().map(|(word, _)| word.len() + " /  ".len()).sum();
        let left = room.saturating_sub(lead.len() + labels + ending.len());
        let length = |longest: usize| items.iter().map(|(_, said)| said.len().min(longest)).sum::<usize>();
        if length(usize::MAX) <= left {
            break usize::MAX;
        }
        if let Some(longest) = (LEAST_ROOM..=left).take_while(|longest| length(*longest) <= left).last() {
            break longest;
        }
        items.pop();
        ending = MORE;
    };
    let is_cut_short = longest < usize::MAX || !ending.is_empty();
    let cut = |said: String| if said.len() > longest { ascii(&gist(&said, longest - "...".len())) } else { said };
    let items: String = items.into_iter().map(|(word, said)| format!(" / {word} {}", cut(said))).collect();
    Entry { text: format!("{lead}{items}{ending}"), is_cut_short }
}

/// The closures of each office as entries, after the heading.
#[derive(Default)]
struct Written {
    entries: Vec<String>,
    closures: usize,
    cut_short: Vec<String>,
    in_another_script: Vec<String>,
}

impl Written {
    /// With no `earlier`, every office is named.
    fn of(cx: &Context, contents: &Contents, earlier: Option<&Contents>, room: usize) -> Self {
        let mut written = Self::default();
        let nothing = Contents::default();
        for (place, statement) in contents.statements.iter().enumerate() {
            let (pairs, dropped) = line::paired_with(statement, earlier.unwrap_or(&nothing));
            let withdrawn = dropped.into_iter().map(|line| (Line { withdrawn: true, ..line.clone() }, Some(line)));
            let mut told = Vec::new();
            for (line, before) in pairs.into_iter().chain(withdrawn) {
                let Some(Entry { text, is_cut_short }) = entry(&line, before.as_ref(), room) else { continue };
                let words =
                    [&line.name(), &line.location, &line.description, &line.alternate_route, &line.action_taken];
                written.in_another_script.extend(words.iter().any(|text| loses_letters(text)).then(|| line.name()));
                written.cut_short.extend(is_cut_short.then(|| line.name()));
                told.push(text);
            }
            if place > 0 && (earlier.is_none() || !told.is_empty()) {
                let head = &statement.head;
                written.entries.push(format!("OFFICE {} / {}", short(&head.office), time_in_words(cx, head.as_of)));
            }
            written.closures += told.len();
            written.entries.extend(told);
        }
        written
    }

    fn warnings(&self) -> Vec<String> {
        let lists = [
            ("An SMS cannot carry some letters, which are left out of", &self.in_another_script),
            ("To save SMS parts, these are shortened where they show \"...\" or MORE", &self.cut_short),
        ];
        let named = lists.into_iter().filter(|(_, names)| !names.is_empty());
        named.map(|(lead, names)| format!("{lead}: {}.", gist(&join("; ", names), 400))).collect()
    }
}

pub(crate) fn write(desk: &mut Desk, PartsWanted { report, all }: PartsWanted) -> Result<Parts> {
    desk.read(|cx, records| {
        let report = Issued::get(records, &report)?;
        let carries_registers = cx.library.carries_registers(&report.form);
        if !carries_registers && !sitrep::is_sitrep(cx, &report.form) {
            return Err(Error::refused("Only a SitRep can be sent by SMS or radio."));
        }
        let series = issued::series(records, &report.form, &report.incident)?;
        let last = series
            .iter()
            .rfind(|earlier| (earlier.number, earlier.amendment) < (report.number, report.amendment))
            .filter(|_| all != Some(true));
        if carries_registers {
            return register_reports::text::write(cx, records, &report, last);
        }
        let earlier = last.map(|last| last.contents(&cx.attachments)).transpose()?;
        let amendment = if report.amendment > 0 { format!("Amendment {}", report.amendment) } else { String::new() };
        let heading = [
            short(&cx.office.name),
            Some(incidents::find(records, &report.incident)?)
                .filter(|incident| !incident.is_routine())
                .map_or(NOTHING.to_owned(), |incident| ascii(&incident.name)),
            join(
                " ",
                [
                    format!("SitRep No {}", report.number).as_str(),
                    &amendment,
                    if report.r#final { "FINAL" } else { "" },
                ],
            ),
            time_in_words(cx, report.as_of),
            last.map_or("ALL".to_owned(), |last| format!("CHANGES SINCE {}", last.number)),
            if cx.office.drill { "DRILL".to_owned() } else { String::new() },
        ];
        let contents = report.contents(&cx.attachments)?;
        let changed = contents.statements.iter().filter(|statement| !statement.head.changed_by.is_empty());
        let changed = changed.map(|statement| format!("{CHANGED} {}", short(&statement.head.office)));
        let heading = join(" / ", heading.into_iter().chain(changed));
        let mut written = Written::default();
        let mut parts = Vec::new();
        for room in ROOM_FOR_A_CLOSURE {
            written = Written::of(cx, &contents, earlier.as_ref(), room);
            parts = sms_parts::split(&join(" // ", [&heading].into_iter().chain(&written.entries)));
            if parts.len() <= USUAL_PARTS {
                break;
            }
        }
        Parts {
            parts,
            closures: written.closures,
            since: last.map(|last| last.title.clone()),
            warnings: written.warnings(),
        }
        .within_limit()
    })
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
    match station_limits::find(spot).filter(|span| spot[span.end..].trim_matches([' ', ')']).is_empty()) {
        Some(span) => {
            line.bridge = spot[..span.start].trim_matches([' ', ',']).to_owned();
            line.stations =
                station_limits::standard(&spot[span.start..]).unwrap_or_else(|| spot[span.start..].to_owned());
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

pub(super) fn read(cx: &Context, text: &str) -> Option<TextReport> {
    let entries: Vec<Vec<&str>> =
        BETWEEN_CLOSURES.split(text).map(|entry| entry.split('/').map(str::trim).collect()).collect();
    let [office, incident, title, as_of, scope, more @ ..] = entries.first()?.as_slice() else { return None };
    let time = |text: &str| read_time(cx, text);
    let title = fold(title);
    let title = TITLE.captures(&title)?;
    let number = title[1].parse().ok()?;
    let amendment = title.get(2).map_or(Some(0), |n| n.as_str().parse().ok())?;
    let last = title.get(3).is_some();
    let since = fold(scope).strip_prefix("changes since ").and_then(|number| number.parse().ok());
    let called = Issued { number, amendment, r#final: last, ..Issued::default() }.called("SitRep");
    let plain = |name: &str, as_of| {
        let is_changed = more.iter().any(|item| fold(item) == fold(&format!("{CHANGED} {name}")));
        let changed_by = if is_changed { (*office).to_owned() } else { String::new() };
        Head { office: name.to_owned(), as_of, since, changed_by, route: Route::Text, ..Head::default() }
    };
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
    Some(TextReport {
        form: sitrep::form_id(cx).ok()?,
        warnings: Vec::new(),
        incident: Some((*incident).to_owned()).filter(|name| !name.eq_ignore_ascii_case(NOTHING)),
        drill: more.iter().any(|item| item.eq_ignore_ascii_case("drill")),
        statements: all.into_iter().map(|(head, lines)| line::statement(head, lines)).collect(),
    })
}
