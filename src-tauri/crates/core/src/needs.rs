//! What is waiting for the officer at the desk, in every open incident.

use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::Reader;

use crate::api::Nothing;
use crate::desk::Context;
use crate::log::{self, About};
use crate::time::Time;
use crate::{
    Desk, Result, chain, closures, deadlines, funding, incidents, merging, projects, registers, sending, warnings,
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
    needs.extend(projects::needs(cx, records)?);
    needs.extend(warnings::focal::needs(cx, records)?);
    needs.extend(registers::watching::needs(cx, records)?);
    for incident in incidents::open(records)? {
        needs.extend(log::waiting::needs(cx, records, &incident.id)?);

        needs.extend(late_openings(cx, records, &incident.id)?);
        if !incident.is_routine() {
            needs.extend(chain::board::needs(cx, records, &incident)?);
        }
    }
    needs.sort_by_key(|need| (!need.urgent, need.since));
    Ok(needs)
}

fn late_openings(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<Need>> {
    let late = closures::standing(cx, records, incident)?.into_iter().filter_map(|closure| {
        let expected = closure.fields.opening_due(cx)?;
        (closure.is_shut() && expected < cx.now).then(|| Need {
            title: "Expected opening has passed".to_owned(),
            detail: closure.fields.name(),
            since: expected,
            urgent: false,
            about: About::new("closure", closure.id),
            reminder: None,
        })
    });
    Ok(late.collect())
}
