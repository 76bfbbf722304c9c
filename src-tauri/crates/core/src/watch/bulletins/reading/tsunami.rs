//! PHIVOLCS's Tsunami Information.

use regex::Regex;

use super::places::{list, provinces_in};
use super::{earthquake, figure, first};
use crate::base::money::Amount;
use crate::base::words::{join, pattern};
use crate::watch::bulletins::{Bulletin, Hazard, Tsunami};

pattern!(pub(super) TITLE = r"(?i)tsunami\s+(?:information|warning|advisory)|no\s+tsunami\s+threat");
pattern!(NUMBER = r"(?i)tsunami\s+(?:information|warning|advisory)\s*(?:no\.?|#)\s*:?\s*(\d+)");
pattern!(NO_ADVICE = r"(?i)tsunami\s+warning\s+(?:cent(?:er|re)|system)|no\s+tsunami\s+warning");
pattern!(WARNING = r"(?i)tsunami\s+warning");
pattern!(SEA_LEVEL = r"(?i)sea[\s-]+level\s+(?:change\s+)?monitoring|minor\s+sea[\s-]+level\s+disturbance");
pattern!(NO_THREAT = r"(?i)no\s+(?:destructive\s+)?tsunami\s+threat");
pattern!(WAVES = r"(?i)\bwaves?\s+(?:\w+\s+){0,2}(?:of|up\s+to)\s+\d|higher\s+ground|may\s+reach");
pattern!(EVACUATE = r"(?i)(?:advised\s+to|immediately)\s+evacuate");
pattern!(PLACE = r"(?im)^\W*location\s*[:=][^\n]*?[NS]\W[^\n]*?[EW]\b\s*[–,-]\s*([^\n]+)$");
pattern!(BEFORE_PLACE = r"(?i)^.*\b(?:of|offshore|off|near)\s+(?:the\s+)?");
pattern!(SEA = r"(?i:fronting|facing)\s+(?i:the\s+)?((?:\p{Lu}\p{L}+\s+){1,2}(?i:ocean|sea|gulf|bay|strait))");
pattern!(
    AREAS =
        r"(?is)following\s+provinces[^:]{0,300}:(.*?)(?:owners\s+of|boats|people\s+(?:who|in)|issued\s+(?:on|at|by))"
);
pattern!(
    HEIGHT = r"(?i)wave\s+heights?\s+of\s+(?:(?:more|greater)\s+than|up\s+to)\s+(?:\w+\s+\()?(\d+(?:\.\d+)?)\)?\s*(?:met|m\b)"
);
pattern!(ABOVE_A_METRE = r"(?i)(?:more|greater)\s+than\s+one\s+met");

/// Gives the country or the province at the end of the earthquake's place, and whether it is in the Philippines.
fn origin(text: &str) -> Option<(String, bool)> {
    let place = first(&PLACE, text)?;
    let province = provinces_in(&place).pop();
    let is_local = province.is_some() || place.to_lowercase().contains("philippines");
    let last = || BEFORE_PLACE.replace(place.rsplit(',').next().unwrap_or_default().trim(), "").into_owned();
    Some((province.unwrap_or_else(last), is_local))
}

pub(super) fn read(text: &str) -> Option<Bulletin> {
    let advice = NO_ADVICE.replace_all(text, "");
    let kinds: [(&Regex, Tsunami); 3] =
        [(&WARNING, Tsunami::Warning), (&SEA_LEVEL, Tsunami::SeaLevel), (&NO_THREAT, Tsunami::NoThreat)];
    let said: Vec<Tsunami> = kinds.iter().filter(|(words, _)| words.is_match(&advice)).map(|(_, kind)| *kind).collect();
    let gravest = said.first().copied();
    let is_threat = gravest.is_some_and(|gravest| gravest != Tsunami::NoThreat);
    let origin = origin(text);
    let is_local = origin.as_ref().is_some_and(|(_, is_local)| *is_local);
    let mut bulletin = Bulletin {
        hazard: Some(Hazard::Tsunami),
        title: join(" No. ", ["Tsunami Information".to_owned(), first(&NUMBER, text).unwrap_or_default()]),
        agency: "DOST-PHIVOLCS".to_owned(),
        issued_at: earthquake::issued_on(text),
        tsunami: if is_threat && is_local { Some(Tsunami::Local) } else { gravest },
        sea: first(&SEA, text).unwrap_or_default(),
        height: figure(&HEIGHT, text).or(ABOVE_A_METRE.is_match(text).then_some(Amount::ONE)),
        areas: AREAS.captures(text).map(|found| list(&found[1])).unwrap_or_default(),
        ..Bulletin::default()
    };
    let doubts = [
        (
            !is_threat
                && (WAVES.is_match(text) || provinces_in(&PLACE.replace(text, "")).len() > usize::from(is_local)),
            "It tells of waves or of provinces, but its advice is no warning.",
        ),
        (said.len() > 1, "It gives more than one advice. The gravest is shown."),
        (
            gravest != Some(Tsunami::Warning) && EVACUATE.is_match(text),
            "It tells people to evacuate, but is no warning.",
        ),
        (is_threat && origin.is_none(), "The earthquake's place was not found, so the tsunami may be a local one."),
        (is_threat && bulletin.areas.is_empty(), "Its list of provinces was not found, or is cut short."),
    ];
    doubts.into_iter().filter(|(holds, _)| *holds).for_each(|(_, doubt)| bulletin.doubt(doubt));
    super::doubt_if_ended(&mut bulletin, text);
    bulletin.facing = origin.map(|(place, _)| place).unwrap_or_default();
    Some(bulletin)
}
