//! PHIVOLCS's Earthquake Information, as it is posted or as its web page has it.

use super::{figure, first, time};
use crate::bulletins::{Answer, Bulletin, Hazard};
use crate::words::{join, one_line, pattern};

pattern!(NUMBER = r"(?i)earthquake\s+information\s*(?:no\.?|#)\s*:?\s*(\d+)");
pattern!(WHEN = r"(?i)date\s*(?:and|&|/)\s*time\s*[:=]?\s*([^\n]{0,50})");
pattern!(ISSUED = r"(?i)issued\s+on\s*[:=]?\s*([^\n]{0,50})");
pattern!(MAGNITUDE = r"(?i)magnitude\s*[:=]\s*(?:m[a-z]{0,2}\s*)?(\d(?:\.\d+)?)\s*(?:[^\d,.]|$)");
pattern!(DEPTH = r"(?i)depth[^\n:=]{0,20}[:=]\s*(\d+(?:\.\d+)?)");
pattern!(LATITUDE = r"(?i)location\s*[:=]\s*(\d+(?:\.\d+)?)\W{0,3}N");
pattern!(
    EPICENTER = r"(?i)location\s*[:=][^\n]*?\bkm\b[^\n]*?\bof\s+([^\n(]+?)\s*(?:\([^\n()]*\)\s*)*?\(([^\n()]+)\)\s*(?:[^(\s]|$)"
);
pattern!(
    FELT = r"(?im)intensity\s+(?:IV|VI{0,3}|IX|X)\b\s*[–:-]\s*(.+(?:\n[^\n:]*[;,][^\n:]*)*?)\s*(?:\n\s*(?:instrumental|intensity|expecting|this\s+is|issued|$)|\z)"
);
pattern!(INTENSITY = r"(?i)\b(intensity\s+[IVX]+\b)");
pattern!(DAMAGE = r"(?i)expecting\s+damages?\s*[:=]?\s*(yes|no)\b");
pattern!(AFTERSHOCKS = r"(?i)expecting\s+aftershocks?\s*[:=]?\s*(yes|no)\b");
pattern!(IS_AFTERSHOCK = r"(?i)this\s+(?:event\s+|earthquake\s+)?is\s+an\s+aftershock([^\n]*)");
pattern!(MAINSHOCK = r"(?i)(?:\bm[a-z]{0,2}|magnitude)\s*=?\s*(\d\.\d)");

pub(super) fn read(text: &str) -> Option<Bulletin> {
    let number = figure(&NUMBER, text);
    if number.is_none() && !(text.to_lowercase().contains("earthquake information") && MAGNITUDE.is_match(text)) {
        return None;
    }
    let answer = |pattern| {
        first(pattern, text).map(|said| if said.eq_ignore_ascii_case("yes") { Answer::Yes } else { Answer::No })
    };
    let (occurred_at, aftershock) = (first(&WHEN, text).and_then(|at| time(&at)), first(&IS_AFTERSHOCK, text));
    // A blank line before each intensity keeps one list from running into the next.
    let apart = INTENSITY.replace_all(text, "\n\n\n$1");
    let mut bulletin = Bulletin {
        hazard: Some(Hazard::Earthquake),
        title: join(
            " No. ",
            ["Earthquake Information".to_owned(), number.map(|number| number.figure()).unwrap_or_default()],
        ),
        agency: "DOST-PHIVOLCS".to_owned(),
        // A post has no time of issue, and the earthquake's own stands in.
        issued_at: first(&ISSUED, text).and_then(|at| time(&at)).or(occurred_at),
        magnitude: figure(&MAGNITUDE, text),
        depth: figure(&DEPTH, text),
        latitude: figure(&LATITUDE, text),
        epicenter: EPICENTER
            .captures(text)
            .map(|found| join(", ", [one_line(&found[1]), one_line(&found[2])]))
            .unwrap_or_default(),
        felt: join("; ", FELT.captures_iter(&apart).map(|found| one_line(&found[1]).trim_end_matches('.').to_owned())),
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
    if WHEN.find_iter(text).count() > 1 {
        bulletin.doubt("It tells of more than one earthquake. Take one at a time.");
    }
    Some(bulletin)
}
