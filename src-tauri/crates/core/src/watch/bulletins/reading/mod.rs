//! Reads a bulletin's text. What it cannot settle becomes a doubt, and never a guess.

mod cap;
mod cyclone;
mod dam;
mod earthquake;
mod places;
mod rainfall;
mod surge;
mod tsunami;
mod volcano;

use std::path::Path;

use chrono::{NaiveDate, NaiveTime};
use regex::Regex;
use unicode_normalization::UnicodeNormalization;

use super::{Bulletin, Hazard};
use crate::base::disk;
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::time::{Calendar, Time};
use crate::base::words::{self, one_line, pattern};

const LARGEST_MB: u64 = 10;
const LONGEST_TEXT: usize = 2 << 20;
/// No bulletin in words comes near it. A CAP alert with its polygons may.
const LONGEST_PROSE: usize = 100_000;
/// A letterhead and a title take up no more bytes.
const TOP: usize = 600;
/// PAGASA and PHIVOLCS keep this time, wherever the reader is.
const MANILA: Calendar = Calendar { zone: chrono_tz::Asia::Manila, twelve_hours: true };

pattern!(ISSUED = r"(?i)issued\s+at\s*:?\s*([^\n]{0,60}?\d{4})");
pattern!(CLOCK = r"(?i)\b(\d{1,2}):(\d{2})(?::\d{2})?\s*(?:([ap])\.?m|(nn|noon)|(mn))?");
pattern!(DAY = r"(?i)\b(?:(\d{1,2})\s+([a-z]{3,9})\.?,?|([a-z]{3,9})\.?\s+(\d{1,2}),?)\s+(\d{4})\b");
pattern!(LINK = r"https?://[^\s<>]+");

/// Gives the text of a PDF, or of a file in any usual encoding.
pub(crate) fn text_of(path: &Path) -> Result<String> {
    let bytes = disk::read(path, LARGEST_MB)?;
    let name = disk::name_of(path);
    let text = if bytes.starts_with(b"%PDF") {
        watchdesk_paper::text_of_pdf(&bytes)
    } else {
        watchdesk_paper::sheet::decode(&bytes).map_err(|_| "is neither text nor a PDF".to_owned())
    };
    text.map_err(|reason| Error::refused(format!("The file {name} {reason}. Paste its text, or fill in the form.")))
}

/// Reads a bulletin. With no hazard, it was not understood.
pub(crate) fn read(text: &str) -> Result<Bulletin> {
    let is_markup = text.trim_start_matches(['\u{feff}', ' ', '\n', '\r', '\t']).starts_with('<');
    if text.len() > if is_markup { LONGEST_TEXT } else { LONGEST_PROSE } {
        return Err(Error::refused("It is far too long to be one bulletin."));
    }
    // Posts set their headings in mathematical bold.
    let text = words::tidy(&text.nfkc().collect::<String>());
    let read = if is_markup { cap::read(&text) } else { in_words(&text) };
    Ok(read.unwrap_or_else(|| Bulletin {
        doubts: "It was not understood. Choose its hazard, and fill in the form.".to_owned(),
        ..Bulletin::default()
    }))
}

fn in_words(text: &str) -> Option<Bulletin> {
    type Read = fn(&str) -> Option<Bulletin>;
    let titled: [(&Regex, Read); 7] = [
        (&cyclone::TITLE, cyclone::read),
        (&rainfall::TITLE, rainfall::read),
        (&earthquake::NUMBER, earthquake::read),
        (&surge::TITLE, surge::read),
        (&tsunami::TITLE, tsunami::read),
        (&volcano::TITLE, volcano::read),
        (&dam::TITLE, dam::read),
    ];
    // A bulletin may name others, and its own title comes first.
    let own =
        titled.iter().filter_map(|(title, read)| Some((title.find(text)?.start(), read))).min_by_key(|(at, _)| *at);
    let untitled = || rainfall::read(text).or_else(|| earthquake::read(text));
    let at_top = own.filter(|(at, _)| *at < TOP).and_then(|(_, read)| read(text));
    let mut bulletin = at_top.or_else(untitled).or_else(|| own?.1(text)).or_else(|| volcano::read(text))?;
    let mut times: Vec<Time> = ISSUED.captures_iter(text).filter_map(|found| time(&found[1])).collect();
    times.dedup();
    bulletin.issued_at = bulletin.issued_at.or(times.first().copied());
    // A cyclone bulletin names the times of other warnings, but never with their year.
    if times.len() > 1 {
        bulletin.doubt("It has more than one time of issue. Take one bulletin at a time.");
    }
    if bulletin.hazard != Some(Hazard::WindSignal) {
        bulletin.link = LINK.find(text).map(|link| link.as_str().trim_end_matches('.').to_owned()).unwrap_or_default();
    }
    Some(bulletin)
}

/// A bulletin that ends a warning may still have its title, its heights and its areas.
fn doubt_if_ended(bulletin: &mut Bulletin, text: &str) {
    pattern!(
        ENDED = r"(?i)\b(?:no\s+longer|lifted|cancel+ation|(?:is|are|was|been|hereby|now)\s+cancel+ed|terminat(?:ed|ion)|postponed|discontinued|downgraded|(?:has|have)\s+(?:\w+\s+)?(?:ended|passed|ceased|stopped)|(?:now|fully|been)\s+closed|resume\s+normal)\b"
    );
    if let Some(said) = ENDED.find(text) {
        bulletin.doubt(format!("It says \"{}\", so a warning may have ended.", one_line(said.as_str())));
    }
}

/// A heading is short, and is no sentence.
fn is_heading(line: &str) -> bool {
    line.split_whitespace().filter(|word| word.starts_with(char::is_lowercase)).count() < 3
}

/// Gives the time of issue of a bulletin that states it among its headings.
fn time_at_top(text: &str) -> Option<Time> {
    time(&words::join(" ", text.lines().take_while(|line| is_heading(line))))
}

/// Gives `San Roque`, of `SAN ROQUE`.
fn capitalised(name: &str) -> String {
    let word = |word: &str| {
        word.chars().take(1).flat_map(char::to_uppercase).chain(word.to_lowercase().chars().skip(1)).collect()
    };
    words::join(" ", name.split_whitespace().map::<String, _>(word))
}

/// The first group that matches, on one line.
fn first(pattern: &Regex, text: &str) -> Option<String> {
    pattern.captures(text)?.iter().skip(1).flatten().next().map(|found| one_line(found.as_str()))
}

fn figure(pattern: &Regex, text: &str) -> Option<Amount> {
    Amount::read(&first(pattern, text)?).ok()
}

fn day(text: &str) -> Option<NaiveDate> {
    DAY.captures_iter(text).find_map(|found| {
        let part = |a: usize, b: usize| found.get(a).or(found.get(b)).map_or("", |part| part.as_str());
        let written = format!("{} {} {}", part(1, 4), part(2, 3).get(..3)?, &found[5]);
        NaiveDate::parse_from_str(&written, "%d %b %Y").ok().filter(|_| ("1900".."2200").contains(&&found[5]))
    })
}

/// A time of day and a date, in either order.
fn time(text: &str) -> Option<Time> {
    let clock = CLOCK.captures(text)?;
    let hour: u32 = clock[1].parse().ok()?;
    let minute: u32 = clock[2].parse().ok()?;
    let hour = match clock.get(3).map(|half| half.as_str().eq_ignore_ascii_case("p")) {
        Some(_) if hour > 12 => return None,
        Some(is_afternoon) => hour % 12 + if is_afternoon { 12 } else { 0 },
        None if clock.get(5).is_some() => hour % 12,
        None => hour,
    };
    Some(MANILA.instant(day(text)?.and_time(NaiveTime::from_hms_opt(hour, minute, 0)?)))
}
