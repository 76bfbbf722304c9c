//! The closures as the rows of form 16-11.

use watchdesk_paper::{FormData, Rank, Row, Style, Text};
use watchdesk_store::Reader;

use super::{Closure, Condition, remarks};
use crate::Result;
use crate::desk::Context;
use crate::reports::{Filled, Gap, Subject};
use crate::time::{Time, short_date};
use crate::words::{counted, join};

pub(super) const NO_STRETCH: &str = "Stations not given";

/// A road that has reopened stays in every later SitRep of the incident (3.3.3).
pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let mut closures = super::of_incident(cx, records, &subject.incident.id)?;
    closures.retain(|closure| !closure.fields.void);
    let mut gaps = subject.known_until.map(|until| turn_back(cx, &mut closures, until)).unwrap_or_default();
    gaps.extend(closures.iter().filter_map(gap));
    gaps.extend(closures.iter().flat_map(|closure| {
        closure.fields.before_closing(cx).into_iter().map(|(_, what)| Gap {
            text: format!("{}: the {what} is before the time closed", closure.fields.name()),
            closure: Some(closure.id.clone()),
        })
    }));
    let final_bars = closures.iter().filter(|closure| bars_final(cx, closure)).map(|closure| {
        let text = format!("{}: still {}", closure.fields.name(), closure.passage.present_condition.label());
        Gap { text, closure: Some(closure.id.clone()) }
    });
    let final_bars = final_bars.collect();

    let mut rows = Vec::new();
    for (number, (name, road)) in (1..).zip(super::by_road(closures)) {
        let name = Text::styled(Style::Bold, format!("{number}. {name}"));
        if let [only] = road.as_slice() {
            rows.push(row(cx, only).with("place", name.line(only.fields.stretch())));
            continue;
        }
        rows.push(Row { rank: Rank::Heading, ..Row::default() }.with("place", name));
        rows.extend(road.iter().enumerate().map(|(position, closure)| {
            let stretch = Some(closure.fields.stretch()).filter(|stretch| !stretch.is_empty());
            let place = format!("{}. {}", letter(position), stretch.as_deref().unwrap_or(NO_STRETCH));
            Row { rank: Rank::Member, ..row(cx, closure) }.with("place", place)
        }));
    }
    let mut data = FormData::default();
    data.tables.insert("rows".to_owned(), rows);
    Ok(Filled { gaps, final_bars, ..Filled::one(data) })
}

/// A Final SitRep may leave a road closed only if its remarks give an alternate route, an
/// expected opening or repair works (2.2.1.1 b.2).
pub(crate) fn bars_final(cx: &Context, closure: &Closure) -> bool {
    let fields = &closure.fields;
    closure.is_shut()
        && remarks::says_nothing(&fields.alternate_route)
        && fields.opening_due(cx).is_none_or(|expected| expected < cx.now)
        && remarks::says_nothing(&fields.repair_works)
}

/// A report tells of the roads as they were at its "As of".
fn turn_back(cx: &Context, closures: &mut Vec<Closure>, until: Time) -> Vec<Gap> {
    let mut later = 0;
    closures.retain_mut(|closure| {
        let known = closure.updates.clone().until(until);
        later += closure.updates.0.len() - known.0.len();
        (closure.passage, closure.action_taken) = (known.passage(), known.action_taken());
        closure.updates = known;
        !closure.updates.0.is_empty()
    });
    let text = format!(
        "Left out: {} timed after {}. Later news belongs in the next SitRep.",
        counted(later, "report", "reports"),
        cx.calendar.long(until)
    );
    (later > 0).then_some(Gap::new(text)).into_iter().collect()
}

fn gap(closure: &Closure) -> Option<Gap> {
    let fields = &closure.fields;
    let limited = closure.passage.present_condition == Condition::LimitedAccess;
    let lacking = [
        (fields.stations.is_empty(), "stations"),
        (fields.location.is_empty(), "place"),
        (fields.causes.is_empty() && fields.description.is_empty(), "description"),
        (closure.action_taken.is_empty(), "action taken"),
        (closure.is_shut() && fields.point_person.is_empty(), "point person"),
        (closure.is_shut() && fields.contact_number.is_empty(), "contact number"),
        (limited && closure.passage.access.is_none(), "word on who can pass"),
    ];
    let lacking = join(", ", lacking.iter().filter(|(lacks, _)| *lacks).map(|(_, what)| what));
    (!lacking.is_empty())
        .then(|| Gap { text: format!("{}: no {lacking}", fields.name()), closure: Some(closure.id.clone()) })
}

fn row(cx: &Context, closure: &Closure) -> Row {
    let fields = &closure.fields;
    let lettered = |letter: &str, text: &str| if text.is_empty() { String::new() } else { format!("{letter}. {text}") };
    let present = Text::styled(Style::Bold, closure.passage.present_condition.label()).line(closure.passage.detail());
    Row::default()
        .with("initial_date", short_date(fields.initial_date))
        .with("condition", fields.condition.label())
        .with("description", fields.description())
        .with("action_taken", &closure.action_taken)
        .with("point_person", join("\n", [lettered("a", &fields.point_person), lettered("b", &fields.contact_number)]))
        .with("present_condition", present)
        .with("remarks", remarks(cx, closure))
}

/// Column 8. The time of each communication belongs in it (2.2.1.1 a.2.3).
pub(super) fn remarks(cx: &Context, closure: &Closure) -> String {
    let updated = closure
        .updates
        .latest_news()
        .filter(|news| !news.note.is_empty() || closure.updates.reopened_at() != Some(news.at))
        .map(|news| {
            let again = match closure.updates.shut_spans().as_slice() {
                [_, .., (from, None)] => format!("Closed again since {}", cx.calendar.short(*from)),
                _ => String::new(),
            };
            join(": ", [format!("Updated {}", cx.calendar.short(news.at)), join(". ", [&again, &news.note])])
        });
    join("\n", [remarks::wording(cx.calendar, closure), updated.unwrap_or_default()])
}

/// a to z, then aa, ab and so on.
fn letter(position: usize) -> String {
    let last = char::from(b'a' + (position % 26) as u8);
    if position < 26 { last.to_string() } else { format!("{}{last}", letter(position / 26 - 1)) }
}
