//! PAGASA's Heavy Rainfall Warning, and its advisories that are none.

use super::first;
use crate::base::words::{join, one_line, pattern};
use crate::watch::bulletins::{Bulletin, Hazard};

pattern!(pub(super) TITLE = r"(?i)(heavy\s+rainfall\s+warning\s*(?:no\.?|#)\s*\d+[\w-]*(?:[ ]+(?:final|auxiliary|amendment))?)");
pattern!(
    ADVISORY = r"(?i)^\W*((?:thunderstorm|rainfall)\s+(?:advisory|watch|information)(?:\s+no\.?\s*[\w-]+)?)|(no\s+heavy\s+rainfall\s+warning\s+issued)"
);
pattern!(ISSUER = r"(?i)#?\b([a-z]+_?PRSD)");
pattern!(SYSTEM = r"(?i)weather\s+systems?\s*:\s*(.{0,100}?)\s*(?:\n|issued\s+at)");
pattern!(LEVEL = r"(?i)\b(red|orange|yellow)\s+(?:rainfall\s+)?warning(?:\s+level)?\s*[:–-]");
pattern!(END = r"(?i)associated\s+hazard|meanwhile|the\s+public\s+and");
pattern!(GRAVE = r"(?i)\b(red|orange)\b");
pattern!(HEADING = r"(?i)warning\s+level\s*:");
pattern!(CLOSING = r"(?i)meanwhile|the\s+public|next\s+warning");
pattern!(OVER = r"(?i)\b(terminated|lifted)\b");

pub(super) fn read(text: &str) -> Option<Bulletin> {
    let title = first(&TITLE, text);
    let advisory = first(&ADVISORY, text);
    let levels = LEVEL.captures_iter(text).collect::<Vec<_>>();
    let is_advisory = title.is_none() && levels.is_empty();
    let mut bulletin = Bulletin {
        hazard: Some(if is_advisory { Hazard::Advisory } else { Hazard::Rainfall }),
        title: title.or(advisory).or_else(|| {
            (!levels.is_empty() && text.to_lowercase().contains("rain")).then(|| "Heavy Rainfall Warning".to_owned())
        })?,
        agency: "DOST-PAGASA".to_owned(),
        issuer: first(&ISSUER, text).unwrap_or_default(),
        event: first(&SYSTEM, text).unwrap_or_default().replace('#', ""),
        ..Bulletin::default()
    };
    if !TITLE.is_match(text) && text.to_lowercase().contains("storm surge warning") {
        return None;
    }
    let starts: Vec<usize> = levels.iter().map(|level| level.get_match().start()).chain([text.len()]).collect();
    for (level, next) in levels.iter().zip(&starts[1..]) {
        let section = &text[level.get_match().end()..*next];
        let end = END.find(section);
        let colour = level[1].to_lowercase();
        let areas = one_line(&section[..end.map_or(section.len(), |end| end.start())].replace('#', ""));
        if (end.is_none() && *next == text.len()) || areas.is_empty() {
            bulletin.doubt(format!("Its {colour} list may be cut short."));
        }
        let list = match colour.as_str() {
            "red" => &mut bulletin.red,
            "orange" => &mut bulletin.orange,
            _ => &mut bulletin.yellow,
        };
        *list = join("; ", [list, areas.trim_end_matches('.')]);
    }
    if HEADING.find_iter(text).count() > levels.len() {
        bulletin.doubt("The colour of one of its lists was not understood.");
    } else if !bulletin.yellow.is_empty() && levels.len() == 1 && !CLOSING.is_match(text) {
        bulletin.doubt("It may be cut short after its yellow list.");
    }
    if GRAVE.is_match(&LEVEL.replace_all(text, "")) {
        bulletin.doubt("It speaks of Red or Orange outside its lists of areas.");
    } else if levels.is_empty() && !is_advisory && !OVER.is_match(text) {
        bulletin.doubt("No list of areas was found in it, and it does not say that the warnings have ended.");
    }
    Some(bulletin)
}
