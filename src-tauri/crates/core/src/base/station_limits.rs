//! Station limits (DO 27 s. 2023, 3.3.2, column 1).
//!
//! Metres are never carried into kilometres: kilometre posts are not 1,000 m apart, so
//! `K0474+1832` and `K0276+(-400)` are real places.

use std::ops::Range;

use regex::Captures;
use rust_decimal::Decimal;

use crate::base::words::{join, pattern};

pattern!(
    POINT = r"(?ix)
        (?: \b(?:sta(?:tion)?\.?\s*)? k(?:m\.?)?\s* | \bsta(?:tion)?\.?\s* ) (?<km>[0-9]{1,6}) \s*\+\s*
            (?: \(\s*(?<bracket>[-–−]?)\s*(?<bracketed>[0-9]{1,6}(?:\.[0-9]{1,4})?)\s*\)
              | (?<sign>[-–−]?) (?<metres>[0-9]{1,6}(?:\.[0-9]{1,4})?)\b )
      | \b ch(?:ainage|\.)?\s* (?<open>\()?\s* (?<chainage>[0-9]{1,7}(?:\.[0-9]{1,4})?)
            (?: \s*(?:[-–—]|to)\s* (?<until>[0-9]{1,7}(?:\.[0-9]{1,4})?) \b)? (?<close>\s*\))?"
);
pattern!(BARE_END = r"(?i)(\+\s*[0-9.()\s-]*[0-9)]\s*(?:[-–—]|to)\s*)([0-9]{1,4}\s*\+)");
pattern!(BARE_START = r"^\s*([0-9]{1,4}\s*\+)");
pattern!(RANGE = r"(?i)^\s*(?:[-–—]+|to)\s*$");
// Between two stretches: the side of the road for the first, and a section id for the second.
pattern!(
    BETWEEN = r"(?ix) ^ \s* (?<side> \(?\s*[LRB]/?S\b\s*\)? | \(\s*(?:left|right|both)[\s\w]{0,7}\) )? \s*
        (?<gap>[,;&/]|\band\b)? \s* (?<section> \(?S[0-9]{5}[A-Z]{2}\)? )? [\s,:-]* $"
);
pattern!(SIDE = r"(?ix) ^ \s* (?: \(\s*[LRB]/?S\s*\) | [LRB]/?S\b | \(\s*(?:left|right|both)[\s\w]{0,7}\) )");

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Point {
    Post { km: u32, metres: Decimal, before_post: bool },
    Chainage(Decimal),
}

#[derive(Debug, Default)]
struct Stretch {
    section: String,
    points: Vec<Point>,
    side: String,
}

/// Gives the standard spelling, in ascending order, or `None` if any part is not understood.
pub(crate) fn standard(text: &str) -> Option<String> {
    Some(join(", ", stretches(text)?.iter().map(Stretch::spelling)))
}

/// Gives the lowest station, by which the stretches of one road are put in order.
pub(crate) fn first_point(text: &str) -> Option<Point> {
    POINT.captures(text).and_then(|found| points(&found).into_iter().next())
}

/// Gives where in a longer text the stations stand.
pub(crate) fn find(text: &str) -> Option<Range<usize>> {
    let mut found = POINT.find_iter(text);
    let mut span = found.next()?.range();
    for next in found {
        let between = &text[span.end..next.start()];
        if !RANGE.is_match(between) && !BETWEEN.is_match(between) {
            break;
        }
        span.end = next.end();
    }
    span.end += SIDE.find(&text[span.end..]).map_or(0, |side| side.end());
    Some(span)
}

/// Finds every group of stations in a message, each with its standard spelling. There a station may lack its K.
pub(crate) fn all_in(text: &str) -> Vec<(Range<usize>, String)> {
    pattern!(
        LOOSE = r"(?ix) (?: \b(?:sta(?:tion)?\.?\s*)? (?:kilomet(?:er|re)|km\.?|k)\s* | \bsta(?:tion)?\.?\s* | \b )
            (?<point> [0-9]{1,6} \s*\+\s* (?: \(\s*[-–−]?\s*[0-9]{1,6}(?:\.[0-9]{1,4})?\s*\) | [-–−]?[0-9]{1,4}(?:\.[0-9]{1,4})?\b ) )"
    );
    pattern!(UNTIL = r"(?i)^\s*(?:[-–—]+|to|hanggang(?: sa)?|until|up to)\s*$");
    let mut groups: Vec<(Range<usize>, String)> = Vec::new();
    // As in the time 08:15:00.000+08:00.
    let is_of_a_time = |found: &Captures<'_>| {
        let rest = &text[found.get_match().end()..];
        rest.strip_prefix(':').is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit()))
    };
    for found in LOOSE.captures_iter(text).filter(|found| !is_of_a_time(found)) {
        let mut span = found.get_match().range();
        let side = SIDE.find(&text[span.end..]).map_or("", |side| side.as_str());
        span.end += side.len();
        let point = format!("K{}{side}", &found["point"]);
        match groups.last_mut().map(|(last, typed)| (&text[last.end..span.start], last, typed)) {
            Some((between, last, typed))
                if UNTIL.is_match(between) || BETWEEN.is_match(between) || between.trim() == "at" =>
            {
                let is_range =
                    UNTIL.is_match(between) && !typed.ends_with(char::is_alphabetic) && !typed.ends_with("S)");
                typed.extend([if is_range { " - " } else { ", " }, &point]);
                last.end = span.end;
            }
            _ => groups.push((span, point)),
        }
    }
    groups.into_iter().filter_map(|(span, typed)| Some((span, standard(&typed)?))).collect()
}

/// Gives the first and the last station of each stretch in a text.
pub(crate) fn ends(text: &str) -> Vec<(Point, Point)> {
    let all = stretches(text).into_iter().flatten();
    all.filter_map(|stretch| Some((*stretch.points.first()?, *stretch.points.last()?))).collect()
}

/// Says whether a stretch of one text lies on a stretch of the other.
pub(crate) fn overlap(one: &str, other: &str) -> bool {
    let others = ends(other);
    let meets = |(start, end): &(Point, Point)| others.iter().any(|other| *start <= other.1 && other.0 <= *end);
    ends(one).iter().any(meets)
}

/// Gives the standard spelling of each station in a text, for the search index.
pub(crate) fn spellings_in(text: &str) -> String {
    if !text.contains('+') {
        return String::new();
    }
    join(
        " ",
        POINT
            .captures_iter(text)
            .flat_map(|found| points(&found))
            .map(|point| format!("{point} {}", point.to_string().trim_start_matches(char::is_alphabetic))),
    )
}

/// Gives a search with each whole station in it spelled as the index has it.
pub(crate) fn respelled(search: &str) -> String {
    let respell = |found: &Captures<'_>| match (found.name("metres").or(found.name("bracketed")), points(found).first())
    {
        (Some(metres), Some(point)) if metres.len() >= 3 => point.to_string(),
        _ => found[0].to_owned(),
    };
    POINT.replace_all(search, respell).into_owned()
}

fn stretches(text: &str) -> Option<Vec<Stretch>> {
    let text = BARE_START.replace(text, "K$1");
    let text = BARE_END.replace_all(&text, "${1}K$2");
    let mut all: Vec<Stretch> = Vec::new();
    let mut end: usize = 0;
    for found in POINT.captures_iter(&text) {
        let whole = found.get(0)?;
        let between = &text[end..whole.start()];
        end = whole.end();
        if found.name("open").is_some() != found.name("close").is_some() {
            return None;
        }
        match all.last_mut() {
            Some(last) if RANGE.is_match(between) => last.points.extend(points(&found)),
            last => {
                let section = close(last, between)?;
                all.push(Stretch { section, points: points(&found), side: String::new() });
            }
        }
    }
    let trailing_section = close(Some(all.last_mut()?), text[end..].trim_end_matches('.'))?;
    all.last_mut()?.side = join(" ", [&all.last()?.side, &trailing_section]);
    all.iter_mut().filter(|stretch| stretch.points.len() == 2).for_each(|stretch| stretch.points.sort());
    // A section id holds for the stretches after it, so their order must stand.
    if all.iter().all(|stretch| stretch.section.is_empty()) {
        all.sort_by_key(|stretch| stretch.points.first().copied());
    }
    Some(all)
}

/// Gives a stretch the side that follows it, and returns the section id of the next.
fn close(last: Option<&mut Stretch>, between: &str) -> Option<String> {
    let between = BETWEEN.captures(between)?;
    let part = |name| between.name(name).map(|part| part.as_str().trim().to_owned()).unwrap_or_default();
    match last {
        Some(last) => last.side = part("side"),
        None if !part("side").is_empty() => return None,
        None => {}
    }
    Some(part("section"))
}

fn points(found: &Captures<'_>) -> Vec<Point> {
    let figure = |name| found.name(name).and_then(|figure| figure.as_str().parse::<Decimal>().ok());
    let km = found.name("km").and_then(|km| km.as_str().parse().ok());
    match (km, figure("metres").or(figure("bracketed"))) {
        (Some(km), Some(metres)) => {
            let before_post = found.name("sign").or(found.name("bracket")).is_some_and(|sign| !sign.is_empty());
            let before_post = before_post && !metres.is_zero();
            vec![Point::Post { km, metres: if before_post { -metres } else { metres }, before_post }]
        }
        _ => [figure("chainage"), figure("until")].into_iter().flatten().map(Point::Chainage).collect(),
    }
}

impl Point {
    pub fn from_post(km: u32, metres: f64) -> Self {
        let metres = Decimal::from(metres.round() as i64);
        Self::Post { km, metres, before_post: metres < Decimal::ZERO }
    }

    /// Gives its post, unless it is a chainage, and its metres.
    pub fn parts(self) -> (Option<u32>, f64) {
        match self {
            Self::Post { km, metres, .. } => (Some(km), metres.try_into().unwrap_or_default()),
            Self::Chainage(metres) => (None, metres.try_into().unwrap_or_default()),
        }
    }
}

impl Stretch {
    fn spelling(&self) -> String {
        join(" ", [&self.section, &join(" – ", self.points.iter().map(Point::to_string)), &self.side])
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self::Chainage(metres) => write!(f, "Chainage {metres}"),
            Self::Post { km, metres, before_post } => {
                let metres = metres.abs().to_string();
                let (whole, fraction) = metres.split_at(metres.find('.').unwrap_or(metres.len()));
                let (open, close) = if before_post { ("(-", ")") } else { ("", "") };
                write!(f, "K{km:04}+{open}{whole:0>3}{fraction}{close}")
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stations_take_the_standard_spelling_in_ascending_order() {
        for (typed, expected) in [
            ("k254+200", "K0254+200"),
            ("254+200 - 254+300", "K0254+200 – K0254+300"),
            ("K0276+(-400)", "K0276+(-400)"),
            ("K 1757+(-416)", "K1757+(-416)"),
            ("K0276+-40", "K0276+(-040)"),
            ("K0975+-000", "K0975+000"),
            ("K0474 + 1832", "K0474+1832"),
            ("K0677 + 121.50", "K0677+121.50"),
            ("K085+500", "K0085+500"),
            ("K00023+500", "K0023+500"),
            ("Sta. 12+5 to Km. 12+050", "K0012+005 – K0012+050"),
            ("K0346+550-K0346+700", "K0346+550 – K0346+700"),
            ("K0254+300 - K0254+200", "K0254+200 – K0254+300"),
            ("K0020+100, K0020+(-100); K0003+000 - K0004+000", "K0003+000 – K0004+000, K0020+(-100), K0020+100"),
            ("K9+000 - K9+100 (RS); K8+000 L/S", "K0008+000 L/S, K0009+000 – K0009+100 (RS)"),
            ("Chainage 18350", "Chainage 18350"),
            ("Chainage (7982 - 8624)", "Chainage 7982 – Chainage 8624"),
            ("(S00463PN) K9+000, (S00464PN) K2+000", "(S00463PN) K0009+000, (S00464PN) K0002+000"),
        ] {
            assert_eq!(standard(typed).as_deref(), Some(expected), "{typed}");
            assert_eq!(standard(expected).as_deref(), Some(expected), "{expected} again");
        }
    }

    #[test]
    #[ignore = "needs ../shared/samples"]
    fn real_stations_are_understood() {
        let file = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../../shared/samples/roads/station-strings.txt");
        let lines = std::fs::read_to_string(file).unwrap();
        // Whatever has a plus between figures, or follows the word chainage, is a station.
        let written = regex::Regex::new(r"(?i)[0-9]\s*\+\s*[(0-9-]|chainage\s*[0-9]").unwrap();
        let mut all = 0;
        let mut missed = Vec::new();
        for line in lines.lines() {
            let mut rest = line;
            while let Some(span) = find(rest) {
                missed.extend(written.find_iter(&rest[..span.start]).map(|_| line));
                missed.extend(
                    written
                        .find_iter(&rest[span.clone()])
                        .filter(|_| standard(&rest[span.clone()]).is_none())
                        .map(|_| line),
                );
                rest = &rest[span.end..];
            }
            missed.extend(written.find_iter(rest).map(|_| line));
            all += written.find_iter(line).count();
        }
        println!("{} of {all} are not understood: {missed:#?}", missed.len());
        assert!(all > 1000 && missed.len() * 100 <= all);
    }

    #[test]
    fn what_is_not_understood_is_left_alone() {
        for typed in ["near the church", "K0254", "K0254+200 past the bend", "from K0254+200", "K1+99999999999", ""] {
            assert_eq!(standard(typed), None, "{typed}");
        }
    }

    #[test]
    fn a_search_is_respelled_only_once_the_station_is_whole() {
        assert_eq!(respelled("slide k254 + 200"), "slide K0254+200");
        assert_eq!(respelled("K0254+2"), "K0254+2");
    }
}
