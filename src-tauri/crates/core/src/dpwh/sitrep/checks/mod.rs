//! What to check before a SitRep is signed. Each check is advice, with the button that mends it.

mod equipment;
mod messages;
mod places;

use watchdesk_store::Reader;

use super::call_round;
use crate::base::error::Result;
use crate::base::names::Words;
use crate::base::words::{counted, gist, join};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::report_data::{Gap, Remedy, RemedyAction, Subject};
use crate::common::statements::Contents;
use crate::common::{levels, stored};
use crate::dpwh::assets::Item;
use crate::dpwh::closures::affected::{self, Affected};
use crate::dpwh::closures::road_names::OtherNames;
use crate::dpwh::closures::{Closure, Condition, Locator, remarks};
use crate::engine::chain::offices;

/// Rows, each with every name of its road.
struct KnownRoads<'a>(Vec<(&'a Affected, Vec<Words>)>);

impl<'a> KnownRoads<'a> {
    fn of(rows: impl IntoIterator<Item = &'a Affected>, other_names: &OtherNames) -> Self {
        Self(rows.into_iter().map(|row| (row, other_names.of(&row.line.road))).collect())
    }

    fn each(&self) -> impl Iterator<Item = &(&'a Affected, Vec<Words>)> {
        self.0.iter()
    }
}

/// Of a list of roads inside one check, in characters.
const LONGEST_LIST: usize = 200;

// "Avoid Kennon Road" and "(Kennon Road is closed)" name no detour.
crate::base::words::pattern!(
    NOT_THE_ROUTE = r"(?i)\b(avoid|iwasan|instead of|not via|do not (use|take))\b[^,;()\n]*?([,;()\n]|\b(use|take)\b|$)|[^,;()\n]*\b(closed|not passable|impassable)\b"
);

/// What the SitRep has been made from.
pub(super) struct Checked<'a> {
    pub subject: &'a Subject<'a>,
    pub rows: &'a [Affected],
    pub closures: &'a [Closure],
    pub assets: &'a [Item],
    pub contents: &'a Contents,
}

/// Advises on a row. This office mends its own in that way, and asks a lower office about one of theirs.
fn advise(row: &Affected, text: String, label: &str, action: RemedyAction) -> Gap {
    let (label, action) = if row.lower.is_some() { ("Query it", RemedyAction::Query) } else { (label, action) };
    advise_with(row, text, label, action)
}

fn advise_with(row: &Affected, text: String, label: &str, action: RemedyAction) -> Gap {
    Gap::new(format!("{}: {text}", row.name())).mended_by(Remedy::new(label, action, &row.about.kind, &row.about.id))
}

fn names_of(rows: &[&Affected]) -> String {
    gist(&join("; ", rows.iter().map(|row| row.line.name())), LONGEST_LIST)
}

/// A long road may be closed far away, so at Central only the closures of the same region count.
fn closed_detours(cx: &Context, known: &KnownRoads<'_>) -> Vec<Gap> {
    let closed: Vec<_> =
        known.each().filter(|(row, _)| row.line.passage.present_condition == Condition::NotPassable).collect();
    let roads = stored::grouped(&closed, |(row, _)| (&row.region, &row.line.road));
    let detoured =
        known.each().filter(|(row, _)| row.line.is_shut() && !remarks::says_nothing(&row.line.alternate_route));
    let gaps = detoured.filter_map(|(row, own_names)| {
        let route = Words::of(&NOT_THE_ROUTE.replace_all(&row.line.alternate_route, ","));
        let is_near = |other: &Affected| {
            !levels::is_above_regions(cx) || offices::key(&other.region) == offices::key(&row.region)
        };
        let (other, _) = roads.iter().map(|road| road[0]).find(|(other, names)| {
            names.iter().any(|name| route.takes_road(name))
                && !own_names.iter().any(|own| own.is_same(&names[0]))
                && is_near(other)
        })?;
        let text = format!("its alternate route is itself not passable ({})", other.name());
        Some(advise_with(row, text, "Change the route", RemedyAction::Update))
    });
    gaps.collect()
}

/// Lists the alternate routes that are themselves closed, for a report that gives them to the public.
pub(crate) fn closed_alternate_routes(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Gap>> {
    let rows = affected::all(cx, records, incident)?;
    let printed = rows.iter().filter(|row| !row.is_held_back());
    Ok(closed_detours(cx, &KnownRoads::of(printed, &OtherNames::load(cx, records)?)))
}

fn needless_openings(cx: &Context, rows: &[&Affected]) -> Vec<Gap> {
    let gaps = rows.iter().filter(|row| !row.line.is_shut()).filter_map(|row| {
        let text = format!("it is Passable, but is expected to open {}", cx.calendar.brief(row.line.expected_opening?));
        Some(advise(row, text, "Remove the expected opening", RemedyAction::RemoveExpectedOpening))
    });
    gaps.collect()
}

/// A lower office's later report counts, but it may not have had the news that came here.
fn overruled_news(cx: &Context, rows: &[&Affected]) -> Vec<Gap> {
    let gaps = rows.iter().filter_map(|row| {
        let news = row.lower.as_ref()?.overruled_news()?;
        let text = format!(
            "its later report says {}, but the news of {} from {} said {}",
            row.line.passage.present_condition.label(),
            cx.calendar.short(news.at),
            news.source,
            news.passage()?.present_condition.label()
        );
        Some(advise(row, text, "", RemedyAction::Query))
    });
    gaps.collect()
}

fn listed_twice(known: &KnownRoads<'_>) -> Vec<Gap> {
    let lower: Vec<_> = known.each().filter(|(row, _)| row.lower.is_some()).collect();
    let gaps = known.each().filter(|(row, _)| row.office.is_empty()).filter_map(|(row, names)| {
        let is_same = |(other, other_names): &&&(&Affected, Vec<Words>)| {
            names.iter().any(|name| name.is_same(&other_names[0])) && row.line.is_at_spot_of(&other.line)
        };
        let (other, _) = lower.iter().find(is_same)?;
        let text = format!("{} reports it too, so it is counted twice. Void one, or hold the other back", other.office);
        Some(advise_with(row, text, "Open the closure", RemedyAction::Open))
    });
    gaps.collect()
}

/// An office that has not reported for this cut-off is named by itself, and not by each of its roads.
fn not_heard_of(cx: &Context, records: Reader<'_>, checked: &Checked<'_>, rows: &[&Affected]) -> Result<Option<Gap>> {
    let subject = checked.subject;
    let Some(due) = call_round::Due::of(cx, records, subject.incident, subject.issue.cut_off)? else { return Ok(None) };
    let is_absent = |row: &Affected| {
        checked.contents.absent.iter().any(|absent| offices::key(&absent.office) == offices::key(&row.office))
    };
    let old: Vec<&Affected> = rows.iter().copied().filter(|row| due.has(row) && !is_absent(row)).collect();
    Ok((!old.is_empty()).then(|| {
        let roads = counted(old.len(), "road has", "roads have");
        let text = format!(
            "{roads} not been heard of since the cut-off of {}: {}",
            cx.calendar.short(due.cut_off),
            names_of(&old)
        );
        Gap::new(text).mended_by(Remedy::new(
            "Start the call round",
            RemedyAction::CallRound,
            "incident",
            &subject.incident.id,
        ))
    }))
}

pub(super) fn all(cx: &Context, records: Reader<'_>, checked: &Checked<'_>) -> Result<Vec<Gap>> {
    let other_names = OtherNames::load(cx, records)?;
    let rows: Vec<&Affected> = checked.rows.iter().filter(|row| !row.is_held_back()).collect();
    let printed = KnownRoads::of(rows.iter().copied(), &other_names);
    let mut gaps = closed_detours(cx, &printed);
    gaps.extend(messages::never_applied(cx, records, checked.subject, checked.rows)?);
    gaps.extend(overruled_news(cx, &rows));
    gaps.extend(listed_twice(&printed));
    gaps.extend(needless_openings(cx, &rows));
    gaps.extend(equipment::at_reopened_roads(cx, checked, &rows));
    gaps.extend(equipment::only_in_the_text(cx, checked, &rows));
    gaps.extend(places::outside_the_area(cx, &rows));
    gaps.extend(places::against_the_network(&Locator::load(cx, records)?, &rows));
    gaps.extend(not_heard_of(cx, records, checked, &rows)?);
    Ok(gaps)
}
