//! Column 8 (DO 27 s. 2023, 3.3.2). Its items are fields; the rest is the officer's own words.
//!
//! A workbook has them all as prose. That prose is kept as it was written and also read into the
//! fields, so a field prints a line of its own only when the remarks do not already state it.

use std::ops::Range;

use regex::Regex;
use serde_json::{Value, json};
use watchdesk_store::Fields;

use super::{Closure, Contract, state};
use crate::base::time::{Calendar, Lean, Moment, Time, TimeReader};
use crate::base::words::{fold, join, pattern};
use crate::common::desk::Context;

pattern!(SENTENCE_END = r"\n|[.;]\s+");
pattern!(
    ABBREVIATION =
        r"(?i)\b(jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec|brgy|sta|sto|st|mt|rd|jct|engr|gen|no|[a-z])$"
);
pattern!(ALTERNATE = r"(?i)^(?:alternate|alternative|alt\.?) routes?\s*(?:is\b|[:–-])?\s*(.+)$");
pattern!(SINCE = r"(?i)^closed since:?\s+(.+)$");
pattern!(CLOSED = r"(?i)^(?:time of closure|time closed|closed)(?: at| on)?\s*:?\s*(.+)$");
pattern!(
    EXPECTED = r"(?i)^(?:expected|estimated|target)(?: date| time| and| of| to| be)* (?:re)?open(?:ing|ed)?(?: on| by| at)?\s*:?\s*(.+)$"
);
pattern!(RESPONDED = r"(?i)^initial response(?: at| on)?\s*:?\s*(.+)$");
pattern!(
    OPENED = r"(?i)^(?:(?:re)?opened|actual(?: date| time| and| of)* (?:re)?opening)(?: to traffic)?(?: at| on)?\s*:?\s*(.+)$"
);
pattern!(CONTRACT = r"(?i)^under (contract|warranty)$");
pattern!(REPAIRS = r"(?i)^repair works\s*:\s*(.+)$");
pattern!(CONFIRMED = r"(?m)^No change as of [A-Z][a-z]{2} \d{1,2}, \d{4}, \d{1,2}:\d{2}.*$");
pattern!(UPDATED = r"(?m)^Updated [A-Z][a-z]{2} \d{1,2}, \d{4}, \d{1,2}:\d{2}.*$");

/// A sentence of the remarks that states a field.
pub(super) struct Statement {
    pub field: &'static str,
    words: String,
    place: Range<usize>,
}

pub(super) fn statements(remarks: &str) -> Vec<Statement> {
    let patterns: [(&str, &Regex); 8] = [
        ("alternate_route", &ALTERNATE),
        ("closed_since", &SINCE),
        ("closed_at", &CLOSED),
        ("expected_opening", &EXPECTED),
        ("responded_at", &RESPONDED),
        ("opened_at", &OPENED),
        ("contract", &CONTRACT),
        ("repair_works", &REPAIRS),
    ];
    let ends = SENTENCE_END.find_iter(remarks).filter(|end| {
        !end.as_str().starts_with('.') || end.as_str().contains('\n') || !ABBREVIATION.is_match(&remarks[..end.start()])
    });
    let mut start = 0;
    let sentences =
        ends.map(|end| end.range()).chain(std::iter::once(remarks.len()..remarks.len())).filter_map(|end| {
            let sentence = remarks[start..end.start].trim().trim_end_matches('.');
            let place = start..end.end;
            start = end.end;
            let (field, found) =
                patterns.iter().find_map(|(field, pattern)| Some((*field, pattern.captures(sentence)?)))?;
            let states_a_time =
                !field.ends_with("_at") && field != "expected_opening" || found[1].contains(char::is_numeric);
            states_a_time.then(|| Statement { field, words: found[1].to_owned(), place })
        });
    sentences.collect()
}

/// Gives the fields that the remarks state. A bare time of closure falls on the closure's first day.
pub(super) fn fields_in(remarks: &str, as_of: TimeReader, first_day: TimeReader) -> Fields {
    let read = |Statement { field, words, .. }: Statement| {
        let value = match field {
            "closed_at" | "responded_at" => json!(first_day.moment(&words, Lean::Past).ok()?),
            "opened_at" => json!(as_of.moment(&words, Lean::Past).ok()?),
            "expected_opening" => json!(as_of.moment(&words, Lean::Future).ok()?),
            "contract" if words.eq_ignore_ascii_case("contract") => json!(Contract::UnderContract),
            "contract" => json!(Contract::UnderWarranty),
            _ if says_nothing(&words) => return None,
            _ => Value::String(words),
        };
        Some((field.to_owned(), value))
    };
    statements(remarks).into_iter().filter_map(read).collect()
}

/// Gives the sentence that says when the road opened, if the remarks have one.
pub(crate) fn opening_in(remarks: &str) -> String {
    let opened = statements(remarks).into_iter().find(|statement| statement.field == "opened_at");
    opened.map(|statement| format!("Opened {}", statement.words)).unwrap_or_default()
}

/// Says whether a text is empty, or one of the ways of writing that there is none.
pub(crate) fn says_nothing(text: &str) -> bool {
    pattern!(
        NONE = r"^(|none( .*)?|n a|na|nil|wala|tb[ad]|unknown|not (available|applicable|yet.*)|no( (alternate|detour|available|repair).*)?)$"
    );
    NONE.is_match(&fold(text))
}

/// Gives the remarks without the sentences that state the fields that are changing.
pub(super) fn without(remarks: &str, changing: &Fields) -> String {
    let mut kept = remarks.to_owned();
    for statement in statements(remarks).iter().rev().filter(|statement| changing.contains_key(statement.field)) {
        kept.replace_range(statement.place.clone(), "");
    }
    kept.trim().trim_end_matches(';').to_owned()
}

/// Writes the line that says when nothing had changed.
pub(super) fn confirmation(calendar: Calendar, at: Time) -> String {
    format!("No change as of {}", calendar.short(at))
}

pub(super) fn without_confirmation(remarks: &str) -> String {
    join("\n", CONFIRMED.replace_all(remarks, "").lines())
}

/// Gives the remarks without the lines that our own print adds.
pub(super) fn without_update_line(remarks: &str) -> String {
    CONFIRMED.replace_all(&UPDATED.replace_all(remarks, ""), "").trim().to_owned()
}

/// Gives all of column 8 but the time of the last update, in the manual's order.
pub(super) fn wording(calendar: Calendar, closure: &Closure) -> String {
    let fields = &closure.fields;
    let stated = statements(&fields.remarks);
    let moment = |moment: Option<Moment>| moment.map(|moment| calendar.brief(moment)).unwrap_or_default();
    let lines = [
        ("alternate_route", "Alternate route: ", fields.alternate_route.clone()),
        ("closed_at", "Closed ", moment(fields.closed_at)),
        ("expected_opening", "Expected to open ", moment(fields.expected_opening)),
        ("responded_at", "Initial response ", moment(fields.responded_at)),
        ("opened_at", "Opened ", moment(fields.opened_at.or(state::reopened_at(&closure.updates).map(Moment::At)))),
        ("contract", "", fields.contract.map(Contract::label).unwrap_or_default().to_owned()),
        ("closed_since", "Closed since ", fields.closed_since.clone()),
        ("repair_works", "Repair works: ", fields.repair_works.clone()),
    ];
    let unstated =
        lines.iter().filter(|(field, _, value)| !value.is_empty() && stated.iter().all(|s| s.field != *field));
    join("\n", unstated.map(|(_, lead, value)| format!("{lead}{value}")).chain([fields.remarks.clone()]))
}

/// Gives the words of column 8. The time of each communication belongs in it (2.2.1.1 a.2.3).
pub(super) fn with_latest_news(cx: &Context, closure: &Closure) -> String {
    let news = state::latest_news(&closure.updates).map(|news| (news.at, news.text(Closure::NOTE).unwrap_or_default()));
    let updated = news.filter(|(at, note)| !note.is_empty() || state::reopened_at(&closure.updates) != Some(*at));
    let updated = updated.map(|(at, note)| {
        let again = match state::shut_spans(&closure.updates).as_slice() {
            [_, .., (from, None)] => format!("Closed again since {}", cx.calendar.short(*from)),
            _ => String::new(),
        };
        join(": ", [format!("Updated {}", cx.calendar.short(at)), join(". ", [again.as_str(), note])])
    });
    let confirmed = closure.updates.valid().next_back().filter(|last| state::is_confirmation(last));
    let confirmed = confirmed.map(|last| confirmation(cx.calendar, last.at));
    join("\n", [wording(cx.calendar, closure), updated.unwrap_or_default(), confirmed.unwrap_or_default()])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_changed_field_takes_its_sentence_out_of_the_remarks() {
        let remarks =
            "Closed 2:30 AM. Expected to open Nov. 11, 2025, 5:00 PM. Alternate route: via Brgy. Pito; crew is fed";
        let changing = |field: &str| Fields::from_iter([(field.to_owned(), Value::Null)]);
        assert_eq!(
            without(remarks, &changing("expected_opening")),
            "Closed 2:30 AM. Alternate route: via Brgy. Pito; crew is fed"
        );
        assert_eq!(
            without(remarks, &changing("alternate_route")),
            "Closed 2:30 AM. Expected to open Nov. 11, 2025, 5:00 PM. crew is fed"
        );
        assert_eq!(without("Closed as a precaution", &changing("closed_at")), "Closed as a precaution");
    }
}
