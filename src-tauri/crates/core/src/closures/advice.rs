//! What the Roads screen shows: the closures by road, and hints that never block a save.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Fields, Reader};

use super::line::Tally;
use super::{Closure, ClosureFields, Closures, Condition, FIELDS, Passage, lower, sitrep, stations};

use crate::desk::Context;
use crate::log::pages::RecordId;
use crate::records::{self, Choice, Kind, typed};
use crate::words::join;
use crate::{Desk, Result, incidents};

#[derive(Deserialize, TS)]
pub(crate) struct OfIncident {
    pub incident: String,
}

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

pub(crate) fn closure(desk: &mut Desk, RecordId { id }: RecordId) -> Result<Listed> {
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

/// Those of the incident before this one, and of the routine log, that are not yet passable.
fn left_closed(cx: &Context, records: Reader<'_>, incident: &str, here: &[Closure]) -> Result<Vec<Closure>> {
    let all = incidents::all(records)?;
    let earlier: Vec<_> = all.iter().skip_while(|other| other.id != incident).skip(1).collect();
    let mut known: HashSet<String> = here.iter().map(|closure| closure.fields.key()).collect();
    let mut left = Vec::new();
    for earlier in earlier {
        let closures = super::of_incident(cx, records, &earlier.id)?
            .into_iter()
            .filter(|closure| !closure.fields.void && closure.fields.office.is_empty());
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

#[derive(Deserialize, TS)]
pub(crate) struct ClosureDraft {
    id: String,
    incident: String,
    #[ts(type = "Record<string, unknown>")]
    fields: Fields,
}

#[derive(Serialize, TS)]
pub(crate) struct Advice {
    field: String,
    text: String,
}

pub(crate) fn advise(desk: &mut Desk, draft: ClosureDraft) -> Result<Vec<Advice>> {
    desk.read(|cx, records| {
        let readable = FIELDS.iter().filter_map(|field| {
            Some((field.name.clone(), field.read(cx, records, draft.fields.get(&field.name)?).ok()?))
        });
        let fields: ClosureFields = typed(&readable.collect());
        let mut advice = Vec::new();
        let mut say = |field: &str, text: String| advice.push(Advice { field: field.to_owned(), text });

        match stations::standard(&fields.stations) {
            None if fields.stations.is_empty() => {}
            None => say("stations", "Not read as stations, so it prints as typed. They are written K0254+200.".into()),
            Some(standard) if draft.fields["stations"] != standard => say("stations", format!("Prints as {standard}")),
            Some(_) => {}
        }
        let hints = join(" ", fields.causes.iter().filter_map(|cause| cause.hint(&cx.profile().causes)));
        if !hints.is_empty() {
            say("causes", hints);
        }
        if let Some(twin) = twin(cx, records, &draft.incident, &draft.id, &fields)? {
            say("road", twin);
        }
        for (field, _) in fields.before_closing(cx) {
            say(field, "This is before the time closed.".into());
        }
        Ok(advice)
    })
}

pub(super) fn twin(
    cx: &Context,
    records: Reader<'_>,
    incident: &str,
    id: &str,
    fields: &ClosureFields,
) -> Result<Option<String>> {
    let (others, key) = (super::of_incident(cx, records, incident)?, fields.key());
    let is_listed = others.iter().any(|other| other.id != id && !other.fields.void && other.fields.key() == key);
    Ok(is_listed.then(|| "This stretch is already listed. Update that one, unless this is another closure.".to_owned()))
}

#[derive(Deserialize, TS)]
pub(crate) struct FromMessage {
    message: String,
}

/// What a message says that a closure needs, so that it is not typed twice.
#[derive(Default, Serialize, TS)]
pub(crate) struct Gleaned {
    road: String,
    stations: String,
    causes: Vec<String>,
    /// What the last sentence that speaks clearly of the road's condition says.
    passage: Option<Passage>,
    /// A closure of the message's incident that it seems to be about.
    closure: Option<String>,
}

crate::words::pattern!(
    ROAD_NAME = r"(?:\p{Lu}[\p{L}.]*(?:\s?[-–]\s?|\s(?:(?:de|del|ng|via)\s)?)){1,8}(?:Road|Rd|Highway|Hwy|Avenue|Ave|Boulevard|Expressway)\b"
);

crate::words::pattern!(OF_PASSAGE = r"(?i)passable|\b(pass|closed|lanes?|(re)?open(ed)?)\b");

pub(crate) fn glean(desk: &mut Desk, FromMessage { message }: FromMessage) -> Result<Gleaned> {
    desk.read(|cx, records| {
        let message = records::get(records, "message", &message)?;
        let text = format!("{}\n{}", message.text("subject"), message.text("body"));
        let words = format!(" {} ", super::road_key(&text));
        let mentions = |name: &str| words.contains(&format!(" {} ", super::road_key(name)));
        let known = super::of_incident(cx, records, message.text("incident"))?;
        let mut on_road: Vec<&Closure> = known.iter().filter(|c| !c.fields.void && mentions(&c.fields.road)).collect();
        let named =
            ROAD_NAME.find_iter(&text).map(|name| name.as_str().rsplit(['\n']).next().unwrap_or_default()).next();
        let road = on_road.first().map(|closure| closure.fields.road.as_str()).or(named).unwrap_or_default().to_owned();
        let stations = stations::find(&text).and_then(|span| stations::standard(&text[span])).unwrap_or_default();
        on_road.retain(|c| {
            stations.is_empty() || stations::first_point(&c.fields.stations) == stations::first_point(&stations)
        });
        Ok(Gleaned {
            closure: if let [only] = on_road.as_slice() { Some(only.id.clone()) } else { None },
            causes: cx.profile().causes.iter().map(|cause| cause.name.clone()).filter(|name| mentions(name)).collect(),
            passage: text
                .rsplit(['.', '\n', ';'])
                .filter(|words| OF_PASSAGE.is_match(words))
                .find_map(Passage::from_words),
            road,
            stations,
        })
    })
}
