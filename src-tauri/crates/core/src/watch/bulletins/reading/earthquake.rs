//! PHIVOLCS's Earthquake Information, as it is posted or as its web page has it.

use super::{figure, first, time};
use crate::base::time::Time;
use crate::base::words::{join, one_line, pattern};
use crate::watch::bulletins::{Answer, Bulletin, Hazard};

pattern!(pub(super) NUMBER = r"(?i)earthquake\s+information\s*(?:no\.?|#)\s*:?\s*(\d+)");
pattern!(WHEN = r"(?i)date\s*(?:and|&|/)\s*time\s*[:=]?\s*([^\n]{0,50})");
pattern!(ISSUED = r"(?i)issued\s+on\s*[:=]?\s*([^\n]{0,50})");
pattern!(MAGNITUDE = r"(?i)magnitude\s*[:=]\s*(?:m[a-z]{0,2}\s*)?(\d(?:\.\d+)?)\s*(?:[^\d,.]|$)");
pattern!(DEPTH = r"(?i)depth[^\n:=]{0,20}[:=]\s*(\d+(?:\.\d+)?)");
pattern!(LATITUDE = r"(?i)location\s*[:=]\s*(\d+(?:\.\d+)?)\W{0,3}N");
pattern!(
    EPICENTER = r"(?i)location\s*[:=]\s*[^\n]*?km\b[^\n]*?\bof\s+([^\n(]+?)\s*(?:\([^\n()]*\)\s*)*?\(([^\n()]+)\)\s*(?:[^(\s]|$)"
);
pattern!(EPICENTER_ALONE = r"(?im)location\s*[:=]\s*[^\n]*?km\b[^\n]*?\bof\s+([^\n()]+?)\s*$");
pattern!(
    INTENSITY = r"(?i)\bintensity\s+(?:(?:[IVX]+|\d+)\s*(?:[–/-]|to)\s*)?([IVX]+|\d+)\b\s*(?:\([^()]*\))?\s*[–:-]?"
);
pattern!(
    LIST_END = r"(?i)instrumental|reported\s+intensit|expecting|this\s+(?:is|will)|issued\s+on|https?:|—\s*PHIVOLCS"
);
pattern!(REPORTED = r"(?i)damages?\s+(?:\w+\s+){1,2}reported|reported\s+damage");
pattern!(DAMAGE = r"(?i)expecting\s+damages?\s*[:=]?\s*(yes|no)\b");
pattern!(AFTERSHOCKS = r"(?i)expecting\s+aftershocks?\s*[:=]?\s*(yes|no)\b");
pattern!(IS_AFTERSHOCK = r"(?i)this\s+(?:event\s+|earthquake\s+)?is\s+an\s+aftershock([^\n]*)");
pattern!(MAINSHOCK = r"(?i)(?:\bm[a-z]{0,2}|magnitude)\s*=?\s*(\d\.\d)");

/// The places of Intensity IV and above. A range counts by its upper end.
fn felt(text: &str) -> String {
    let lists = INTENSITY.captures_iter(text).zip(INTENSITY.split(text).skip(1));
    let strong =
        lists.filter(|(heading, _)| !["I", "II", "III", "1", "2", "3"].contains(&heading[1].to_uppercase().as_str()));
    join(
        "; ",
        strong.map(|(_, list)| {
            one_line(LIST_END.split(list).next().unwrap_or_default()).trim_end_matches(['.', ';']).to_owned()
        }),
    )
}

pub(super) fn issued_on(text: &str) -> Option<Time> {
    time(&first(&ISSUED, text)?)
}

pub(super) fn read(text: &str) -> Option<Bulletin> {
    let number = figure(&NUMBER, text);
    if number.is_none() && !(text.to_lowercase().contains("earthquake information") && MAGNITUDE.is_match(text)) {
        return None;
    }
    let answer = |pattern| {
        first(pattern, text).map(|said| if said.eq_ignore_ascii_case("yes") { Answer::Yes } else { Answer::No })
    };
    let occurred_at = first(&WHEN, text).and_then(|at| time(&at));
    let aftershock = first(&IS_AFTERSHOCK, text);
    let mut bulletin = Bulletin {
        hazard: Some(Hazard::Earthquake),
        title: join(
            " No. ",
            ["Earthquake Information".to_owned(), number.map(|number| number.figure()).unwrap_or_default()],
        ),
        agency: "DOST-PHIVOLCS".to_owned(),
        // A post has no time of issue, and the earthquake's own stands in.
        issued_at: issued_on(text).or(occurred_at),
        magnitude: figure(&MAGNITUDE, text),
        depth: figure(&DEPTH, text),
        latitude: figure(&LATITUDE, text),
        epicenter: EPICENTER
            .captures(text)
            .map(|found| join(", ", [one_line(&found[1]), one_line(&found[2])]))
            .or_else(|| first(&EPICENTER_ALONE, text))
            .unwrap_or_default(),
        felt: felt(text),
        damage: answer(&DAMAGE),
        aftershocks: answer(&AFTERSHOCKS),
        mainshock: aftershock.as_ref().and_then(|said| figure(&MAINSHOCK, said)),
        is_aftershock: aftershock.is_some(),
        number,
        occurred_at,
        ..Bulletin::default()
    };
    let unread = [
        ("damage", bulletin.damage.is_none()),
        ("aftershock", bulletin.aftershocks.is_none() && !bulletin.is_aftershock),
    ];
    for (word, _) in unread.into_iter().filter(|(word, is_unread)| *is_unread && text.to_lowercase().contains(word)) {
        bulletin.doubt(format!("It has the word \"{word}\" in a form that was not understood."));
    }
    if bulletin.damage == Some(Answer::No) && REPORTED.is_match(text) {
        bulletin.doubt("It expects no damage, but speaks of damage that is reported.");
    }
    if text.to_lowercase().contains("depth of focus") && !text.to_lowercase().contains("expecting") {
        bulletin.doubt("It may be cut short: it ends before it says what is expected.");
    }
    if WHEN.find_iter(text).count() > 1 {
        bulletin.doubt("It tells of more than one earthquake. Take one at a time.");
    }
    Some(bulletin)
}
