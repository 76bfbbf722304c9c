//! What the Roads screen shows: the closures by road.

use super::line::Tally;
use super::{Closure, Closures, Condition, lower, sitrep};
use crate::api::OfIncident;
use crate::api::WhichRecord;
use crate::desk::Context;
use crate::records::{self, Choice, Kind};
use crate::{Desk, Result, incidents};
use serde::Serialize;
use std::collections::{BTreeMap, HashSet};
use ts_rs::TS;
use watchdesk_store::Reader;

#[derive(Serialize, TS)]
pub(crate) struct Roads {
    roads: Vec<Road>,
    void: Vec<Listed>,
    /// Roads that other incidents left closed, which this one can carry over.
    left_closed: Vec<Listed>,
    reported: Vec<lower::Reported>,
}

#[derive(Serialize, TS)]
struct Road {
    name: String,
    office: String,
    stretches: Vec<Listed>,
}

/// A closure with its columns in the SitRep's words.
#[derive(Serialize, TS)]
pub(crate) struct Listed {
    closure: Closure,
    name: String,
    stretch: String,
    description: String,
    passage: String,
    remarks: String,
    /// The number of each message that it is linked to, by the message's id.
    messages: Vec<Choice>,
}

fn listed(cx: &Context, records: Reader<'_>, closure: Closure) -> Listed {
    let linked = [&closure.fields.message].into_iter().chain(closure.updates.0.iter().map(|update| &update.message));
    let linked = linked.filter(|id| !id.is_empty()).filter_map(|id| records::get(records, "message", id).ok());
    Listed {
        name: closure.fields.name(),
        stretch: closure.fields.stretch(),
        description: closure.fields.description(),
        passage: closure.passage.detail(),
        remarks: sitrep::remarks(cx, &closure),
        messages: linked
            .map(|found| Choice { value: found.id.to_string(), label: found.text("number").to_owned() })
            .collect(),
        closure,
    }
}

pub(crate) fn closure(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<Listed> {
    desk.read(|cx, records| {
        Ok(listed(cx, records, Closure::of(cx, records, &records::get(records, Closures.name(), &id)?)))
    })
}

pub(crate) fn roads(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<Roads> {
    desk.read(|cx, records| {
        let list = |closures: Vec<Closure>| closures.into_iter().map(|closure| listed(cx, records, closure)).collect();
        let (void, live): (Vec<_>, Vec<_>) =
            super::of_incident(cx, records, &incident)?.into_iter().partition(|closure| closure.fields.void);
        let left_closed = list(left_closed(cx, records, &incident, &live)?);
        let mut offices: BTreeMap<String, Vec<Closure>> = BTreeMap::new();
        live.into_iter().for_each(|closure| offices.entry(closure.fields.office.clone()).or_default().push(closure));
        let roads = offices.into_iter().flat_map(|(office, closures)| {
            let roads = super::by_road(closures, |closure| (&closure.fields.road, &closure.fields.stations));
            roads.into_iter().map(move |(name, road)| Road { name, office: office.clone(), stretches: list(road) })
        });

        let void = list(void.into_iter().filter(|closure| closure.fields.office.is_empty()).collect());
        Ok(Roads { roads: roads.collect(), void, left_closed, reported: lower::all(cx, records, &incident)? })
    })
}

/// Those of every earlier incident, and of the routine log, that are not yet passable.
fn left_closed(cx: &Context, records: Reader<'_>, incident: &str, here: &[Closure]) -> Result<Vec<Closure>> {
    let all = incidents::all(records)?;
    let earlier: Vec<_> = all.iter().skip_while(|other| other.id != incident).skip(1).collect();
    let mut known: HashSet<String> = here.iter().map(|closure| closure.fields.key()).collect();
    let mut left = Vec::new();
    for earlier in earlier {
        let closures =
            super::standing(cx, records, &earlier.id)?.into_iter().filter(|closure| closure.fields.office.is_empty());
        // The newest record of a place speaks for it.
        left.extend(closures.filter(|closure| known.insert(closure.fields.key()) && closure.is_shut()));
    }
    Ok(left)
}

/// With those of the lower offices.
pub(crate) fn tally(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<Tally> {
    desk.read(|cx, records| {
        let count = |condition: Condition| records.count(&Closures.query().within(&incident).tagged(condition.value()));
        let own = Tally {
            not_passable: count(Condition::NotPassable)?,
            limited_access: count(Condition::LimitedAccess)?,
            passable: count(Condition::Passable)?,
        };
        Ok([own, lower::tally(cx, records, &incident)?].into_iter().sum())
    })
}
