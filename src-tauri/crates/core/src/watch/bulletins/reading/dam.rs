//! A dam operator's Dam Discharge Warning.

use super::places::{list, provinces_in};
use super::{figure, first, time_at_top};
use crate::base::words::{join, pattern};
use crate::watch::bulletins::{Areas, Bulletin, Hazard};

pattern!(pub(super) TITLE = r"(?i)dam\s+discharge");
pattern!(NUMBER = r"(?i)discharge\s+warning\s*(?:operation\s*)?(?:no\.?|#)\s*:?\s*(\d+)");
pattern!(NAME = r"\b((?:(?:San|SAN|La|LA)[ ]+)?\p{Lu}[\p{L}-]+)[ ]+(?:Dam|DAM|Reservoir|RESERVOIR)\b");
pattern!(OPERATOR = r"\b(NIA\s*[–-]\s*[A-Z]{4,}|NIA|NAPOCOR|NPC|MWSS|PAGASA)\b");
pattern!(
    AREAS = r"(?is)(?:(?:municipalities|towns|provinces?)\s+of|(?:areas|municipalities|towns)[^:.\n]{0,60}:)\s*(.+?)(?:\n\s*\n|\s(?:are|is|should|must)\s|(?-i:[a-z]{4}|\))(\.)|\z)"
);
pattern!(DIVISION = r"(?i)dam\s+(?:and|&)\s+reservoir\s+division");

pub(super) fn read(text: &str) -> Option<Bulletin> {
    let number = figure(&NUMBER, text);
    let without_letterhead = DIVISION.replace_all(text, "");
    let mut names = Vec::new();
    for name in NAME.captures_iter(&without_letterhead).map(|name| format!("{} Dam", super::capitalised(&name[1]))) {
        names.extend(
            Some(name)
                .filter(|name| !["The Dam", "This Dam", "No Dam"].contains(&name.as_str()) && !names.contains(name)),
        );
    }
    let lists = AREAS.captures_iter(text).filter_map(|found| {
        let listed = found.get(1)?;
        Some(list(&text[listed.start()..found.get(2).map_or(listed.end(), |stop| stop.start())]))
    });
    let mut bulletin = Bulletin {
        hazard: Some(Hazard::Dam),
        title: join(" No. ", ["Dam Discharge Warning".to_owned(), first(&NUMBER, text).unwrap_or_default()]),
        agency: first(&OPERATOR, text).unwrap_or_default(),
        issued_at: time_at_top(text),
        event: names.first().cloned().unwrap_or_default(),
        areas: join("; ", lists),
        number,
        ..Bulletin::default()
    };
    if NUMBER.captures_iter(text).any(|other| Some(&other[1]) != first(&NUMBER, text).as_deref()) {
        bulletin.doubt("It has the numbers of more than one warning. The first is shown.");
    }
    if names.len() > 1 {
        bulletin.doubt(format!("It names more than one dam: {}. The first is shown.", join(", ", names)));
    }
    let towns = Areas::read(&bulletin.areas).towns;
    if towns.values().any(Option::is_some) && towns.values().any(Option::is_none) {
        bulletin.doubt(
            "A name among its towns is taken as a whole province. If it is a town, write it like Isabela (Aurora).",
        );
    }
    super::doubt_if_ended(&mut bulletin, text);
    if bulletin.areas.is_empty() && number >= Some(3.into()) {
        bulletin.areas = join("; ", provinces_in(text));
        bulletin.doubt("No list of areas was found in it. Enter the towns along the river.");
    }
    Some(bulletin)
}
