//! PHIVOLCS's Volcano Bulletin, Eruption Notification and Lahar Advisory, in English or in Filipino. They are prose, and
//! are read by the sentence.

use std::sync::LazyLock;

use chrono::TimeDelta;
use regex::Regex;

use super::places::provinces_in;
use super::{CLOCK, MANILA, capitalised, day, figure, first, time, time_at_top};
use crate::base::money::Amount;
use crate::base::time::{Time, long_date};
use crate::base::words::{join, one_line, pattern};
use crate::watch::bulletins::{Bulletin, Eruption, Hazard, Notice, Unrest};

pattern!(
    pub(super) TITLE = r"(?i)(lahar\s+advisory|eruption\s+(?:notification|bulletin)|volcano\s+(?:bulletin|advisory))"
);
pattern!(NAME = r"(?i:bulkang)\s+(\p{Lu}[\p{L}-]+)|(\p{Lu}[\p{L}-]+)[ ]+(?i:volcano)");
pattern!(SENTENCE_END = r"[.!](?:\s+|$)|\n\s*\n");
pattern!(CONDITION = r"(?i)\b(?:if|should|unless|(?:may|could|will)\s+be|kung|sakaling|maaaring)\b");
pattern!(LEVEL = r"(?i)(from\s+|mula\s+sa\s+)?alert\s+level\s*:?\s*([0-5])\b");
pattern!(HEADED_LEVEL = r"(?im)^\W*alert\s+level\s*:?\s*([0-5])\b");
pattern!(CHANGED = r"(?i)rais(?:e[sd]?|ing)|lower(?:s|ed|ing)|pagtataas|itin(?:at)?aas|pagbababa|ibin(?:ab)?aba");
pattern!(KEPT = r"(?i)prevails?|remains?|maintain(?:s|ed)|nananatili|pinananatili");
pattern!(
    ERUPTION = r"(?i)eruption\s+(?:\w+\s+){0,8}?(?:occurred|began|started|took\s+place|was\s+recorded|is\s+(?:ongoing|occurring))|ongoing\s+(?:\w+\s+)?eruption|erupted|(?:nagaganap|naganap)\s+(?:\S+\s+){0,5}?pag(?:putok|sabog)|pumutok"
);
pattern!(
    KIND = r"(?i)(phreatomagmatic)|(phreatic|steam-driven)|((?:magmatic|explosive|strombolian|effusive)\s+(?:eruption|na\s+pag))"
);
pattern!(LASTED = r"(?i)last(?:ed|ing)\s+(?:for\s+)?(?:about\s+|approximately\s+)?(?:\w+\s+\()?(\d{1,3})\)?\s+minutes");
pattern!(UNTIL = r"(?i)(?:until|to|and|ended\s+at|hanggang)\s+(\d{1,2}:\d{2}[^,]{0,30})");
pattern!(LAVA = r"(?i)dome\s+growth|lava\s+(?:effusion|extrusion)|effusive\s+eruption|tahimik\s+na\s+paglabas");
// In Filipino, `may` is "there is".
pattern!(
    EXPECTED = r"(?i)\b(?:possib\w+|may\s+(?:be|occur|also|still|affect|cause|follow|generate|reach)|could|threat\w*|dangers?|expected|potential|posible\w*|banta|panganib)\b"
);
pattern!(
    HAPPENING = r"(?i)\b(?:ongoing|continu\w+|currently|generat(?:ed|ing)|produc(?:ed|ing)|tuluy-tuloy|patuloy)\b"
);

/// The hazards of Annex C.6.3, each with the words that a bulletin has for it.
static HAZARDS: LazyLock<Vec<(&str, Regex)>> = LazyLock::new(|| {
    let named = [
        ("Pagdaloy ng lava", r"lava\s+flows?|pagdaloy\s+ng\s+lava"),
        ("Pag-agos ng pyroclastics", r"pyroclastic|\bPDCs?\b"),
        ("Paglahar", "lahar"),
        ("Pagguho ng lupa", r"landslide|rockfall|pagguho"),
        ("Pagbitak ng lupa", r"fissur|pagbitak"),
        ("Pag-ashfall", r"ash\s?fall|ulan\s+ng\s+abo"),
        ("Base surge", r"base\s+surge"),
        ("Volcanic Tsunami", r"volcanic\s+tsunami"),
        ("Nakakalasang Volcanic Gases", r"(?:toxic|noxious|lethal)\s+(?:\w+\s+){0,3}?gas|nakakalas"),
    ];
    named.into_iter().filter_map(|(name, words)| Some((name, Regex::new(&format!("(?i){words}")).ok()?))).collect()
});

fn hazards_in(sentences: &[&String]) -> String {
    let is_named = |words: &Regex| sentences.iter().any(|sentence| words.is_match(sentence));
    join(", ", HAZARDS.iter().filter(|(_, words)| is_named(words)).map(|(name, _)| name))
}

/// Reads the level now and the level before, from the sentences that state them. A level that is kept is both.
fn read_levels(bulletin: &mut Bulletin, sentences: &[String]) {
    let stated = sentences.iter().filter(|sentence| LEVEL.is_match(sentence) && !CONDITION.is_match(sentence));
    let stated: Vec<&String> = stated.collect();
    let telling = stated.iter().filter(|sentence| CHANGED.is_match(sentence) || KEPT.is_match(sentence)).copied();
    let telling = Some(telling.collect::<Vec<_>>()).filter(|telling| !telling.is_empty()).unwrap_or(stated);
    let levels = |is_earlier: bool| {
        let found = telling.iter().flat_map(|sentence| LEVEL.captures_iter(sentence));
        let found = found.filter(|level| level.get(1).is_some() == is_earlier);
        found.filter_map(|level| Amount::read(&level[2]).ok()).collect::<Vec<_>>()
    };
    let now = levels(false);
    bulletin.level = now.iter().max().copied();
    let is_kept = telling.iter().all(|sentence| KEPT.is_match(sentence) && !CHANGED.is_match(sentence));
    bulletin.earlier_level = levels(true).first().copied().or(bulletin.level.filter(|_| is_kept));
    if now.iter().any(|level| Some(*level) != bulletin.level) {
        bulletin.doubt("It states more than one alert level. The highest is shown.");
    }
}

/// Reads a time of day. Without a date, it is on the day of issue.
fn time_in(text: &str, issued: Option<Time>) -> Option<Time> {
    let issued_on = || Some(long_date(issued?.with_timezone(&MANILA.zone).date_naive()));
    time(&join(" ", [text.to_owned(), if day(text).is_some() { String::new() } else { issued_on()? }]))
}

fn read_eruption(bulletin: &mut Bulletin, sentence: &str, text: &str) {
    let kinds = [Eruption::Phreatomagmatic, Eruption::Phreatic, Eruption::Magmatic];
    let kind = KIND.captures(sentence).and_then(|kind| (1..4).position(|group| kind.get(group).is_some()));
    bulletin.eruption = kind.map(|kind| kinds[kind]);
    bulletin.occurred_at = time_in(sentence, bulletin.issued_at);
    let minutes = first(&LASTED, text).and_then(|minutes| minutes.parse().ok()).map(TimeDelta::minutes);
    let until = first(&UNTIL, sentence).and_then(|until| time_in(&until, bulletin.occurred_at));
    bulletin.ended_at = until.or(bulletin.occurred_at.zip(minutes).map(|(began, minutes)| began + minutes));
    let is_ahead = bulletin.issued_at.is_some() && bulletin.occurred_at > bulletin.issued_at;
    let is_in_filipino = CLOCK.find(sentence).is_some_and(|clock| sentence[clock.end()..].starts_with("ng "));
    if is_ahead
        || is_in_filipino
        || bulletin.occurred_at.is_none()
        || bulletin.ended_at.is_some_and(|end| Some(end) < bulletin.occurred_at)
    {
        (bulletin.occurred_at, bulletin.ended_at) = (None, None);
        bulletin.doubt("The time of its eruption was not understood.");
    }
}

pub(super) fn read(text: &str) -> Option<Bulletin> {
    let title = first(&TITLE, text).map(|title| capitalised(&title));
    let name = first(&NAME, text).filter(|name| !["the", "this"].contains(&name.to_lowercase().as_str()));
    title.as_ref().or(name.as_ref())?;
    let mut bulletin = Bulletin {
        hazard: Some(Hazard::Volcano),
        title: title.unwrap_or_else(|| "Volcano Bulletin".to_owned()),
        agency: "DOST-PHIVOLCS".to_owned(),
        issued_at: time_at_top(text),
        event: capitalised(&name.unwrap_or_default()),
        areas: join("; ", provinces_in(text)),
        ..Bulletin::default()
    };
    // The heading's time is not the eruption's.
    let body = text.lines().skip_while(|line| super::is_heading(line)).collect::<Vec<_>>().join("\n");
    let sentences: Vec<String> =
        SENTENCE_END.split(&body.replace(".M.", "M").replace(".m.", "m")).map(one_line).collect();
    read_levels(&mut bulletin, &sentences);
    bulletin.level = bulletin.level.or(figure(&HEADED_LEVEL, text));
    let eruption = sentences.iter().find(|sentence| ERUPTION.is_match(sentence) && !CONDITION.is_match(sentence));
    // Only a raising to level 2 or above has a message of its own.
    let is_raised = bulletin.level > bulletin.earlier_level.max(Some(Amount::ONE))
        && sentences.iter().any(|sentence| CHANGED.is_match(sentence) && !CONDITION.is_match(sentence));
    bulletin.notice = match () {
        () if bulletin.title.starts_with("Lahar") => Some(Notice::Lahar),
        () if !is_raised && (eruption.is_some() || bulletin.title.starts_with("Eruption")) => Some(Notice::Eruption),
        () => bulletin.level.map(|_| Notice::AlertLevel),
    };
    if bulletin.notice == Some(Notice::Lahar) {
        return Some(with_note_on_areas(bulletin));
    }
    if eruption.is_some() || bulletin.notice == Some(Notice::Eruption) {
        read_eruption(&mut bulletin, eruption.map_or("", String::as_str), &body);
    }
    let cause = match (LAVA.is_match(&body), eruption) {
        (true, _) => Some(Unrest::Lava),
        (false, Some(_)) if bulletin.ended_at.is_some() => Some(Unrest::Erupted),
        (false, Some(sentence)) if HAPPENING.is_match(sentence) => Some(Unrest::Erupting),
        _ => None,
    };
    bulletin.unrest = cause.filter(|_| is_raised);
    // Every day's bulletin lists what could happen. C.6.3 and C.6.4 are for a raising to 3 or above, or an eruption.
    if eruption.is_some() || (is_raised && bulletin.level >= Some(3.into())) {
        let (expected, others): (Vec<&String>, Vec<&String>) =
            sentences.iter().partition(|sentence| EXPECTED.is_match(sentence));
        bulletin.anticipated = hazards_in(&expected);
        bulletin.ongoing =
            hazards_in(&others.into_iter().filter(|sentence| HAPPENING.is_match(sentence)).collect::<Vec<_>>());
    } else if sentences.iter().any(|sentence| {
        !EXPECTED.is_match(sentence) && (KIND.is_match(sentence) || !hazards_in(&[sentence]).is_empty())
    }) {
        bulletin.doubt("It may tell of an eruption or a hazard in words that were not understood.");
    }
    Some(with_note_on_areas(bulletin))
}

fn with_note_on_areas(mut bulletin: Bulletin) -> Bulletin {
    if !bulletin.areas.is_empty() {
        bulletin.note("Its areas are the provinces that it names. Check them with PHIVOLCS.");
    }
    bulletin
}
