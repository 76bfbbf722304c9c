//! The closures in sentences, for the Executive Summary and the public advisory.

use watchdesk_paper::{Block, FormData};
use watchdesk_store::Reader;

use super::advisory_filipino;
use super::{advisory, first_page, photographs};
use crate::base::error::Result;
use crate::base::words::{counted, gist, join};
use crate::common::desk::Context;
use crate::common::levels;
use crate::common::report_data::{Filled, Subject};
use crate::common::statements::{Contents, Head, Tally};
use crate::dpwh::closures::changes::{Compared, since_last_sitrep};
use crate::dpwh::closures::line::Line;
use crate::dpwh::closures::{Condition, remarks};
use crate::dpwh::damage;
use crate::dpwh::sitrep::{self, map};
use crate::dpwh::situation::{RoadsOverTime, charts};
use crate::watch::maps;

const MOST_ACTIONS: usize = 12;
/// A longer list is no summary. Of more, those that have been closed longest are listed.
const MOST_IN_BRIEF: usize = 25;

pub(super) fn sections(count: usize) -> String {
    counted(count, "road section", "road sections")
}

pub(super) fn sentence(parts: impl IntoIterator<Item = String>) -> String {
    join(
        " ",
        parts
            .into_iter()
            .filter(|part| !part.is_empty())
            .map(|part| format!("{}.", part.replace('\n', "; ").trim_end_matches('.'))),
    )
}

/// Under each office's name, or for the public each region's.
fn listed<'a>(
    told: impl Iterator<Item = &'a Compared<'a>>,
    group: impl Fn(&Head) -> String,
    words: impl Fn(&Line) -> String,
) -> String {
    let mut lines = Vec::new();
    let mut last = String::new();
    for (number, compared) in (1..).zip(told) {
        let group = group(compared.head);
        if group != std::mem::replace(&mut last, group.clone()) {
            lines.push(format!("{group}:"));
        }
        lines.push(format!("{number}. {}", words(&compared.line)));
    }
    join("\n", lines)
}

fn described(cx: &Context, line: &Line) -> String {
    described_at(cx, line, join(", ", [&line.road, &line.stretch()]))
}

/// Tells how a road stands, after these words for its place.
pub(super) fn described_at(cx: &Context, line: &Line, place: String) -> String {
    let detour = Some(&line.alternate_route).filter(|route| line.is_shut() && !remarks::says_nothing(route));
    let expected = line.expected_opening.filter(|expected| line.is_shut() && cx.calendar.end(*expected) > cx.now);
    sentence([
        place,
        if line.is_shut() { gist(&line.description.replace('\n', "; "), 160) } else { String::new() },
        line.passage.detail(),
        detour.map(|route| format!("Alternate route: {route}")).unwrap_or_default(),
        expected.map(|expected| format!("Expected to open {}", cx.calendar.brief(expected))).unwrap_or_default(),
    ])
}

fn situation(contents: &Contents) -> String {
    let tally: Tally = contents.statements.iter().map(|statement| statement.head.tally).sum();
    let are = |count: u32| format!("{} {}", sections(count as usize), if count == 1 { "is" } else { "are" });
    match tally {
        Tally { not_passable: 0, limited_access: 0, passable: 0 } => {
            let silent = Some(contents.silent().count()).filter(|count| *count > 0);
            let silent = silent.map(|count| format!("{} not reported", counted(count, "office has", "offices have")));
            join(
                ", but ",
                ["no national road or bridge is reported as affected".to_owned(), silent.unwrap_or_default()],
            )
        }
        Tally { not_passable: 0, limited_access: 0, passable } => {
            format!("no road is closed, and {} passable after being affected", are(passable))
        }
        Tally { not_passable, limited_access, passable } => {
            let have = if limited_access == 1 { "has" } else { "have" };
            format!(
                "{} not passable, {limited_access} {have} limited access, and {passable} {} passable",
                are(not_passable),
                if passable == 1 { "is" } else { "are" }
            )
        }
    }
}

fn changes(since: &str, told: &[Compared<'_>]) -> String {
    let closed = told.iter().filter(|compared| compared.has_closed()).count();
    let opened = told.iter().filter(|compared| compared.has_reopened()).count();
    let again = match told.iter().filter(|compared| compared.has_reopened() && compared.line.is_shut()).count() {
        0 => String::new(),
        count => format!(" Of those that reopened, {} closed again.", counted(count, "has", "have")),
    };
    match (since, closed + opened) {
        ("", _) => String::new(),
        (_, 0) => format!("No road has closed or reopened since {since}."),
        _ => format!("Since {since}: {} newly closed or restricted, and {opened} reopened.{again}", sections(closed)),
    }
}

/// Gives each different action once, the commonest first.
pub(crate) fn actions<'a>(lines: impl Iterator<Item = &'a Line>) -> String {
    let mut all: Vec<(String, usize)> = Vec::new();
    let deeds = lines.flat_map(|line| line.action_taken.split(['\n', ';']).flat_map(|part| part.split(". ")));
    for deed in deeds.map(|deed| deed.trim().trim_end_matches('.')).filter(|deed| deed.len() > 8) {
        match all.iter_mut().find(|(known, _)| known.eq_ignore_ascii_case(deed)) {
            Some((_, count)) => *count += 1,
            None => {
                all.push((deed[..deed.ceil_char_boundary(1)].to_uppercase() + &deed[deed.ceil_char_boundary(1)..], 1))
            }
        }
    }
    all.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    join(
        "\n",
        all.iter().take(MOST_ACTIONS).map(|(deed, count)| format!("• {} ({})", gist(deed, 200), sections(*count))),
    )
}

fn by_group(contents: &Contents, group: impl Fn(&Head) -> String) -> String {
    let affected: Vec<&Head> = contents
        .statements
        .iter()
        .map(|statement| &statement.head)
        .filter(|head| head.tally != Tally::default())
        .collect();
    let groups = affected.chunk_by(|a, b| group(a) == group(b)).filter(|heads| !group(heads[0]).is_empty());
    join(
        "\n",
        groups.map(|heads| {
            format!("• {}: {}", group(heads[0]), heads.iter().map(|head| head.tally).sum::<Tally>().told())
        }),
    )
}

pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (mut gathered, _) = sitrep::gather(cx, records, subject)?;
    gathered.gaps.extend(sitrep::checks::closed_alternate_routes(cx, records, &subject.incident.id)?);
    let contents = &gathered.contents;
    let (since, told) = since_last_sitrep(cx, records, subject, contents)?;
    let group = |head: &Head| match () {
        () if !gathered.is_consolidated => String::new(),
        () if levels::is_above_regions(cx) && !head.region.is_empty() => head.region.clone(),
        () => head.office.clone(),
    };
    let list = |wanted: &dyn Fn(&Compared<'_>) -> bool| {
        listed(told.iter().filter(|compared| wanted(compared)), group, |line| described(cx, line))
    };
    let over_time = RoadsOverTime::of(cx, records, subject.incident)?;
    let shut_since = |compared: &Compared<'_>| over_time.shut_since(cx, &compared.head.office, &compared.line.name());
    let in_brief = |wanted: &dyn Fn(&Compared<'_>) -> bool| {
        let mut all: Vec<(usize, &Compared<'_>)> =
            told.iter().filter(|compared| wanted(compared)).enumerate().collect();
        let rest = all.len().saturating_sub(MOST_IN_BRIEF);
        all.sort_by_cached_key(|(_, compared)| shut_since(compared).ok_or(()));
        all.truncate(MOST_IN_BRIEF);
        all.sort_by_key(|(place, _)| *place);
        let which = if all.iter().any(|(_, compared)| compared.line.is_shut()) {
            "These have been so the longest."
        } else {
            ""
        };
        let more = (rest > 0).then(|| join(" ", [which, &format!("The SitRep lists {rest} more.")]));
        let kept = all.into_iter().map(|(_, compared)| compared);
        join("\n", [listed(kept, group, |line| described(cx, line)), more.unwrap_or_default()])
    };
    let is = |condition: Condition| move |compared: &Compared<'_>| compared.line.passage.present_condition == condition;
    let has_reopened = |compared: &Compared<'_>| !compared.line.is_shut() && compared.has_reopened();
    let mut data = FormData::default();
    data.set("situation", situation(contents))
        .set("changes", changes(&since, &told))
        .set("by_office", by_group(contents, group))
        .set("not_passable", list(&is(Condition::NotPassable)))
        .set("limited_access", list(&is(Condition::LimitedAccess)))
        .set("reopened", list(&has_reopened))
        .set("not_passable_in_brief", in_brief(&is(Condition::NotPassable)))
        .set("limited_access_in_brief", in_brief(&is(Condition::LimitedAccess)))
        .set("reopened_in_brief", in_brief(&has_reopened))
        .set("actions", actions(told.iter().map(|compared| &compared.line).filter(|line| line.is_shut())))
        .set("absent", contents.absentees(cx));
    let blocks = &cx.library.form(&subject.request.form)?.blocks;
    if blocks.iter().any(|block| matches!(block, Block::Map { value, .. } if value == maps::paper::MAP)) {
        let mut pins = map::shut_roads(cx, records, contents)?;
        data.set("has_map", if pins.iter().any(|pin| pin.point.is_some()) { "yes" } else { "" });
        // The text above the map has told the rest.
        pins.iter_mut().for_each(|pin| pin.facts.clear());
        map::add_view(contents, subject, &mut data)?;
        gathered.gaps.extend(maps::paper::add(cx, records, Some(&subject.incident.id), pins, &mut data)?);
        let names = |ending: &str| {
            blocks.iter().any(|block| matches!(block, Block::Prose { text, .. } if text.contains(ending)))
        };
        if names("_by_road}") || names("_filipino}") {
            data.set_sites_told(maps::paper::MAP);
        }
        if names("_filipino}") {
            let sites = data.maps.values_mut().flat_map(|map| &mut map.sites);
            sites.for_each(|site| site.kind = advisory_filipino::translated(cx, &site.kind));
        }
    }
    charts::add(cx, &over_time, &mut data);
    advisory::add(cx, &told, &mut data);
    advisory_filipino::add(cx, &told.iter().map(|compared| &compared.line).collect::<Vec<_>>(), &mut data);
    first_page::add(
        cx,
        records,
        subject,
        &first_page::Roads { contents, told: &told, since: &since, over_time: &over_time },
        &mut data,
    )?;
    photographs::add_to_summary(cx, records, subject, &mut data)?;
    let later_damage = damage::paper::add_to_summary(cx, records, subject, &mut data)?;
    let mut gaps = gathered.gaps;
    let tells_damage = |block: &Block| matches!(block, Block::Prose { text, .. } if text.contains("{damage}"));
    if cx.library.form(&subject.request.form)?.blocks.iter().any(tells_damage) {
        gaps.extend(later_damage);
    }
    Ok(Filled { gaps, ..Filled::one(data) })
}
