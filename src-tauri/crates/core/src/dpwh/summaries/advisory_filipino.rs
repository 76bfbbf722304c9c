//! The road advisory's lists in Filipino. Only the terms that the profile lists are translated.

use std::collections::BTreeMap;

use chrono::Month;
use regex::Captures;
use watchdesk_paper::FormData;

use super::advisory::{self, listed};
use super::roads::sentence;
use crate::base::time::Moment;
use crate::base::words::{gist, join, pattern};
use crate::common::desk::Context;
use crate::common::profile::Section;
use crate::dpwh::closures::line::Line;
use crate::dpwh::closures::{Condition, remarks};

/// Each English term, with its Filipino.
pub(super) const TERMS: Section<BTreeMap<String, String>> = Section::new("filipino");

/// Translates the longest terms first, so that `Washed-out bridge approach` is not taken for `Washed-out bridge`.
pub(super) fn translated(cx: &Context, text: &str) -> String {
    let mut terms: Vec<_> = TERMS.of(cx.profile()).iter().collect();
    terms.sort_by_key(|(english, _)| std::cmp::Reverse(english.len()));
    let is_whole =
        |rest: &str, term: &str| rest.strip_prefix(term).is_some_and(|after| !after.starts_with(char::is_alphanumeric));
    let mut done = String::new();
    let mut rest = text;
    while let Some(letter) = rest.chars().next() {
        let term = terms.iter().find(|(english, _)| {
            !english.is_empty() && !done.ends_with(char::is_alphanumeric) && is_whole(rest, english)
        });
        let length = term.map_or(letter.len_utf8(), |(english, _)| english.len());
        done.push_str(term.map_or(&rest[..length], |(_, filipino)| filipino));
        rest = &rest[length..];
    }
    done
}

const MONTHS: [&str; 12] = [
    "Enero",
    "Pebrero",
    "Marso",
    "Abril",
    "Mayo",
    "Hunyo",
    "Hulyo",
    "Agosto",
    "Setyembre",
    "Oktubre",
    "Nobyembre",
    "Disyembre",
];

/// Translates the month of each date that is written month first, in full or in three letters.
fn with_filipino_months(text: &str) -> String {
    pattern!(MONTH_AND_DAY = r"\b([A-Z][a-z]{2,8}) (\d{1,2})\b");
    let translate = |found: &Captures<'_>| match found[1].parse::<Month>() {
        Ok(month) => format!("{} {}", MONTHS[month as usize], &found[2]),
        Err(_) => found[0].to_owned(),
    };
    MONTH_AND_DAY.replace_all(text, translate).into_owned()
}

fn dated(cx: &Context, moment: Moment) -> String {
    with_filipino_months(&cx.calendar.moment(moment))
}

fn described(cx: &Context, line: &Line, place: String) -> String {
    let detour = Some(&line.alternate_route).filter(|route| !remarks::says_nothing(route));
    let expected = line.expected_opening.filter(|expected| cx.calendar.end(*expected) > cx.now);
    sentence([
        place,
        translated(cx, &gist(&line.description.replace('\n', "; "), 160)),
        translated(cx, &line.passage.detail()),
        detour.map(|route| format!("Alternatibong ruta: {}", translated(cx, route))).unwrap_or_default(),
        expected.map(|expected| format!("Inaasahang mabubuksan sa {}", dated(cx, expected))).unwrap_or_default(),
    ])
}

pub(super) fn add(cx: &Context, lines: &[&Line], data: &mut FormData) {
    const NO_PLACE: &str = "Hindi tinukoy ang lugar";
    let with = |condition| {
        lines.iter().copied().filter(|line| line.passage.present_condition == condition).collect::<Vec<_>>()
    };
    let (closed, limited) = (with(Condition::NotPassable), with(Condition::LimitedAccess));
    let counts = [(closed.len(), "sarado sa trapiko"), (limited.len(), "limitado ang daanan")]
        .into_iter()
        .filter(|(count, _)| *count > 0);
    let situation =
        join(", at ", counts.map(|(count, what)| format!("{count} bahagi ng pambansang kalsada ang {what}")));
    let reopened = advisory::reopened(lines);
    data.set(
        "situation_filipino",
        if situation.is_empty() { "walang naiulat na saradong pambansang kalsada o tulay" } else { &situation },
    )
    .set("as_of_filipino", dated(cx, Moment::At(cx.now)))
    .set("not_passable_filipino", listed(closed, NO_PLACE, |line, place| described(cx, line, place)))
    .set("limited_access_filipino", listed(limited, NO_PLACE, |line, place| described(cx, line, place)))
    .set(
        "reopened_filipino",
        listed(reopened, NO_PLACE, |line, place| {
            sentence([place, translated(cx, &with_filipino_months(&remarks::opening_in(&line.remarks)))])
        }),
    );
}
