//! What is waiting for the officer at the desk, in every open incident.

use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::Reader;

use crate::api::Nothing;
use crate::closures::line::Line;
use crate::closures::{Closure, carrying};
use crate::desk::Context;
use crate::log::{self, About};
use crate::time::Time;
use crate::words::join;
use crate::{
    Desk, Result, assets, chain, closures, deadlines, funding, incidents, merging, projects, registers, sending,
    warnings,
};

#[derive(Serialize, TS)]
pub(crate) struct Need {
    pub title: String,
    pub detail: String,
    pub since: Time,
    pub urgent: bool,
    pub about: About,
    /// The officer is reminded once for each value that this takes.
    #[serde(skip)]
    pub reminder: Option<String>,
}

pub(crate) fn list(desk: &mut Desk, _: Nothing) -> Result<Vec<Need>> {
    desk.read(|cx, records| all(cx, records, &deadlines::all(cx, records)?))
}

/// The urgent first, and among equals the one that has waited longest.
pub(crate) fn all(cx: &Context, records: Reader<'_>, deadlines: &[deadlines::Deadline]) -> Result<Vec<Need>> {
    let mut needs = deadlines::needs(cx, deadlines);
    needs.extend(merging::needs(cx, records)?);
    needs.extend(sending::outbox::needs(records)?);
    needs.extend(funding::eligibility::needs(cx, records)?);
    needs.extend(assets::items::needs(cx, records)?);
    needs.extend(projects::needs(cx, records)?);
    needs.extend(warnings::focal::needs(cx, records)?);
    needs.extend(registers::watching::needs(cx, records)?);
    for incident in incidents::open(records)? {
        needs.extend(log::waiting::needs(cx, records, &incident.id)?);

        needs.extend(of_roads(cx, records, &incident.id)?);
        if !incident.is_routine() {
            needs.extend(chain::board::needs(cx, records, &incident)?);
        }
    }
    for incident in incidents::all(records)?.iter().filter(|incident| incident.closed_at.is_some()) {
        needs.extend(log::waiting::watched(cx, records, &incident.id)?);
    }
    needs.extend(left_closed(cx, records)?);
    needs.sort_by_key(|need| (!need.urgent, need.since));
    Ok(needs)
}

/// A road that its incident left closed, until it opens or is carried over.
fn left_closed(cx: &Context, records: Reader<'_>) -> Result<Vec<Need>> {
    let need = |closure: Closure| Need {
        title: format!("Left closed by {}", incidents::name_of(records, &closure.fields.incident).unwrap_or_default()),
        detail: format!("{}: {}", closure.fields.name(), closure.passage.present_condition.label()),
        since: closure.updates.latest_time().unwrap_or(cx.now).min(cx.now),
        urgent: false,
        about: About::new("closure", closure.id),
        reminder: None,
    };
    let below = carrying::left_by_lower_offices(cx, records)?.into_iter().map(|left| Need {
        title: format!("Left closed by {}", left.incident.name),
        detail: format!("{}: {}", left.office, join("; ", left.lines.iter().map(Line::name))),
        since: left.incident.closed_at.unwrap_or(cx.now),
        urgent: false,
        about: About::new("board", &left.incident.id),
        reminder: None,
    });
    Ok(carrying::left_by_closed_incidents(cx, records)?.into_iter().map(need).chain(below).collect())
}

/// An expected opening that has passed, and news that a wrong clock has timed in the future.
fn of_roads(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<Need>> {
    let mut needs = Vec::new();
    for closure in closures::standing(cx, records, incident)? {
        let need = |title: &str, since: Time| Need {
            title: title.to_owned(),
            detail: closure.fields.name(),
            since,
            urgent: false,
            about: About::new("closure", &closure.id),
            reminder: None,
        };
        let passed = closure.fields.opening_due(cx).filter(|expected| closure.is_shut() && *expected < cx.now);
        needs.extend(passed.map(|expected| need("Expected opening has passed", expected)));
        let is_ahead = closure.updates.valid().any(|update| cx.is_ahead(update.at));
        needs.extend(
            is_ahead.then(|| need("An update is timed in the future", closure.history.recorded_at.min(cx.now))),
        );
    }
    Ok(needs)
}
