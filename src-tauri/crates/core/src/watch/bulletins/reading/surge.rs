//! PAGASA's Storm Surge Warning. Each height is followed by its areas, in a table, a list or a sentence.

use regex::Captures;

use super::places::{list, provinces_in};
use super::{cyclone, first};
use crate::base::money::Amount;
use crate::base::words::{join, one_line, pattern};
use crate::watch::bulletins::{Bulletin, Hazard, ORANGE, RED, surge_colour};

pattern!(pub(super) TITLE = r"(?i)storm\s+surge\s+warning(?:\s*(?:n[ro]\.?|#)\s*(\d+[\w-]*))?");
pattern!(
    HEIGHT = r"(?ix)(?<over>>|≥|(?:more|higher|greater)\s+than|above|exceeding|over)?\s*
    (?:(?<from>\b\d{1,2}(?:\.\d+)?|\bone|\btwo)\s*(?:m\s*)?(?:[–—-]|to|and)\s*)?
    (?<to>\b\d{1,2}(?:\.\d+)?|\bone|\btwo|\bthree)[\s-]*(?:met(?:er|re)s?|m)\b
    (?<more>\s+(?:and|or)\s+(?:above|more|higher))?"
);
pattern!(
    LEAD = r"^(?i:[^\n:]{0,120}:|[^\n:.]{0,60}?\b(?:in|over|along|for)\s+(?:[^\n.,]{0,60}?\b(?:areas|communities|localities)\s+of\b)?)"
);
pattern!(
    END = r"(?im)\bimpacts?\b|\badvi[cs]e|actions?\s+to\s+take|the\s+(?:public|following)|residents|stay\s+away|cancel|life-threatening|(?:minimal|moderate|significant|severe)\s+(?:to|damage)|\bwhile\b|\bmeanwhile\b|estimated|storm\s+surge|(?:red|orange|yellow)\s+warning|[a-z]{4}(\.)\s"
);
pattern!(CLOSING = r"(?i)the\s+public|next\s+(?:storm\s+surge|warning)|final|stay\s+away|advised");
pattern!(OVER = r"(?i)no\s+longer|\b(?:terminated|lifted|final)\b|no\s+(?:more\s+)?(?:risk|threat)");

fn metres(text: &str) -> Option<Amount> {
    let in_words = (1..).zip(["one", "two", "three"]).find(|(_, word)| text.eq_ignore_ascii_case(word));
    in_words.map(|(number, _)| Amount::from(number)).or_else(|| Amount::read(text).ok())
}

/// Gives the colour of a height's upper end, and whether all of the height has that colour.
fn colour(height: &Captures<'_>) -> Option<(u8, bool)> {
    let to = metres(&height["to"])?;
    if height.name("over").is_some() || height.name("more").is_some() {
        return Some(if to >= 3.into() { (RED, true) } else { (ORANGE, false) });
    }
    let from = height.name("from").and_then(|from| metres(from.as_str())).unwrap_or(to);
    // The manual's own message for orange says "2-3 metro".
    let lowest = if from == 2.into() { ORANGE } else { surge_colour(from) };
    Some((surge_colour(to), lowest >= surge_colour(to)))
}

pub(super) fn read(text: &str) -> Option<Bulletin> {
    let mut bulletin = Bulletin {
        hazard: Some(Hazard::StormSurge),
        title: join(" No. ", ["Storm Surge Warning".to_owned(), first(&TITLE, text).unwrap_or_default()]),
        agency: "DOST-PAGASA".to_owned(),
        event: cyclone::name(text),
        landfall: text.to_lowercase().contains("landfall"),
        ..Bulletin::default()
    };
    let heights: Vec<Captures<'_>> = HEIGHT.captures_iter(text).collect();
    let starts: Vec<usize> = heights.iter().map(|height| height.get_match().start()).chain([text.len()]).collect();
    let mut unread = text[..starts[0]].to_owned();
    for (height, next) in heights.iter().zip(&starts[1..]) {
        let section = LEAD.replace(&text[height.get_match().end()..*next], "");
        let end = END.captures(&section).map(|end| end.get(1).unwrap_or(end.get_match()).start());
        let (listed, rest) = section.split_at(end.unwrap_or(section.len()));
        unread = join("\n", [&unread, rest]);
        let (areas, said) = (list(listed), one_line(&height[0]));
        let (colour, is_one_colour) = colour(height)?;
        if areas.is_empty() {
            bulletin.doubt(format!("No areas were found for its height of {said}."));
        } else if !is_one_colour {
            bulletin.doubt(format!("Its height of {said} falls under more than one colour."));
        }
        bulletin.add_under(colour, &areas);
    }
    if !heights.is_empty() {
        super::doubt_if_ended(&mut bulletin, text);
    }
    let outside = provinces_in(&unread);
    if heights.is_empty() && !OVER.is_match(text) {
        bulletin.doubt("No height was found in it, and it does not say that the warnings have ended.");
    } else if !outside.is_empty() {
        bulletin.doubt(format!("It names {} outside its lists of areas.", join(", ", outside)));
    } else if heights.last().is_some_and(|last| !CLOSING.is_match(&text[last.get_match().end()..])) {
        bulletin.doubt("Its last list may be cut short.");
    }
    if TITLE.captures_iter(text).filter_map(|title| title.get(1)).any(|other| !bulletin.title.ends_with(other.as_str()))
    {
        bulletin.doubt("It has the numbers of more than one warning. Take one at a time.");
    }
    Some(bulletin)
}
