//! Reporting in the name of an office that is down (DO 27 s. 2023, 1.2.3 and 2.2.1.1 b.2).
//!
//! Its closures are kept here meanwhile, under its name. On handing back they become its last
//! statement, which stands until it reports again.

use std::sync::LazyLock;

use serde::Deserialize;
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use super::offices::{Directory, LowerOffice};
use super::picture::{self, Held, Opener};
use super::receipts::Receipt;
use super::{Head, Route};
use crate::closures::line::{self, Line, Tally};
use crate::closures::saving::record_new;
use crate::closures::{self, Closure};
use crate::desk::Context;
use crate::records::Sameness;
use crate::records::{self, Field, Holds, Kind, fields_of, typed};
use crate::time::Time;
use crate::words::{counted, join};
use crate::{Desk, Error, Result, incidents, log};

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new("office", "Office", Holds::Name).required(),
        Field::new("reason", "Why", Holds::Line).required(),
        Field::new("at", "Since", Holds::Time),
        Field::new("incident", "Incident", Holds::Incident),
    ]
});

#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct StandIn {
    id: String,
    pub office: String,
    pub reason: String,
    pub at: Time,
    incident: String,
    handed_back_at: Option<Time>,
    /// The office's last report when it began, whose rows were copied.
    began_from: Option<Head>,
}

/// The reason with which handing back voids the closures that were kept here.
const HANDED_BACK: &str = "Handed back";

fn handed_back_at(closure: &Record) -> Option<Time> {
    let voiding = closure.revisions.iter().rfind(|revision| revision.changes.contains_key("void"))?;
    let is_handed_back = closure.fields.contains_key("office") && voiding.stamp.reason.as_deref() == Some(HANDED_BACK);
    is_handed_back.then(|| voiding.stamp.at.fixed_offset())
}

/// Whether a closure is void only because it has been handed back.
pub(crate) fn is_handed_back(closure: &Record) -> bool {
    handed_back_at(closure).is_some()
}

/// Whether a void closure was still kept here at the context's moment.
pub(crate) fn is_handed_back_later(cx: &Context, closure: &Record) -> bool {
    handed_back_at(closure).is_some_and(|at| !cx.covers(at))
}

impl StandIn {
    /// Its closures, as they stood at the context's moment.
    fn closures(&self, cx: &Context, records: Reader<'_>) -> Result<Vec<Closure>> {
        let mut all = closures::of_incident(cx, records, &self.incident)?;
        all.retain(|one| one.fields.office == self.office && !one.fields.void && one.updates.latest_time().is_some());
        Ok(all)
    }

    /// It may have been given news of a time before it began.
    fn has_begun(&self, cx: &Context, records: Reader<'_>) -> Result<bool> {
        let copied_at = self.began_from.as_ref().map(|head| head.as_of);
        if copied_at.is_some_and(|at| !cx.covers(at)) {
            return Ok(false);
        }
        let is_news =
            |closure: &Closure| closure.updates.valid().count() > 1 || closure.updates.latest_time() > copied_at;
        Ok(cx.covers(self.at) || (self.began_from.is_some() && self.closures(cx, records)?.iter().any(is_news)))
    }

    /// Whether the office itself has reported since.
    pub(super) fn is_followed_by(&self, held: &Held) -> bool {
        let is_another = |first: &Head| held.head().version() > first.version() || held.known_at() > first.as_of;
        held.head().route != Route::StandIn && self.began_from.as_ref().map_or(held.known_at() > self.at, is_another)
    }

    /// Of the rows that are kept in the office's name, as of the context's moment.
    pub(super) fn head(&self, cx: &Context, records: Reader<'_>, office: &LowerOffice) -> Result<Head> {
        let kept = self.closures(cx, records)?;
        let latest_news = kept.iter().filter_map(|closure| closure.updates.latest_time()).max();
        let LowerOffice { name, region, level, .. } = office.clone();
        Ok(Head {
            office: name,
            region,
            level,
            as_of: cx.latest,
            route: Route::StandIn,
            by: cx.office.name.clone(),
            latest_news_at: Some(latest_news.unwrap_or(self.at).min(cx.latest)),
            began_from: self.began_from.as_ref().map(|head| head.began_from.unwrap_or(head.version())),
            tally: Tally::of(&kept.iter().map(|closure| Line::of(cx, closure)).collect::<Vec<_>>()),
            ..Head::default()
        })
    }
}

/// Those that had not been handed back by the context's moment, and whether each had begun.
fn not_handed_back(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<(StandIn, bool)>> {
    let mut all: Vec<StandIn> = records::standing(records, &StandIns.query().within(incident))?;
    all.retain(|one| one.handed_back_at.is_none_or(|at| !cx.covers(at)));
    all.into_iter().map(|one| one.has_begun(cx, records).map(|has_begun| (one, has_begun))).collect()
}

/// Those that hold at the context's moment.
pub(crate) fn current(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<StandIn>> {
    Ok(not_handed_back(cx, records, incident)?
        .into_iter()
        .filter(|(_, has_begun)| *has_begun)
        .map(|(one, _)| one)
        .collect())
}

/// The offices that still reported for themselves at the context's moment, and were stood in for later.
pub(crate) fn begun_later(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<String>> {
    let (begun, later): (Vec<_>, Vec<_>) =
        not_handed_back(cx, records, incident)?.into_iter().partition(|(_, has_begun)| *has_begun);
    let later = later.into_iter().map(|(one, _)| one.office);
    Ok(later.filter(|office| begun.iter().all(|(one, _)| one.office != *office)).collect())
}

/// The name that a closure may be recorded under.
pub(crate) fn name_for(cx: &Context, records: Reader<'_>, incident: &str, wanted: &str) -> Result<String> {
    let directory = Directory::load(records)?;
    let found = current(cx, records, incident)?
        .into_iter()
        .find(|one| directory.key_of(&one.office) == directory.key_of(wanted));
    found
        .map(|one| one.office)
        .ok_or_else(|| Error::in_field("office", format!("This office is not reporting in the name of {wanted}.")))
}

pub(crate) struct StandIns;

impl Kind for StandIns {
    fn name(&self) -> &str {
        "stand-in"
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Harmless
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        let (StandIn { office, reason, at, incident, .. }, directory) =
            (typed(&values), Directory::load(writer.read())?);
        let office = directory.get(&office)?.name.clone();
        if name_for(cx, writer.read(), &incident, &office).is_ok() {
            return Err(Error::in_field("office", format!("This office already reports in the name of {office}.")));
        }
        values.insert("office".into(), json!(office));
        let picture = picture::read(cx, writer.read(), &incident, &closures::form_id(cx)?)?;
        let trail = picture.get(&directory.key_of(&office));
        let last =
            trail.map(|trail| Head { as_of: trail.newest().known_at().min(cx.now), ..trail.newest().head().clone() });
        values.extend(fields_of(json!({ "began_from": last })));
        let record = writer.add(Home::Own, self.name(), id, values)?;
        if let Some((trail, last)) = trail.zip(last) {
            let at = last.latest_news_at.unwrap_or(last.as_of);
            let own = fields_of(json!({ "office": office, "incident": incident, "at": at }));
            for line in line::of(&Opener::new(cx).open(trail)?) {
                record_new(cx, writer, Id::random(), line.values(cx).into_iter().chain(own.clone()).collect())?;
            }
        }
        let text = join(": ", [format!("Reporting in the name of {office}"), reason]);
        log::note(writer, log::Event::new(&incident, at, text))?;
        Ok(record)
    }

    fn edit(&self, _cx: &Context, _writer: &mut Writer<'_>, _record: &Record, _changes: Fields) -> Result<Record> {
        Err(Error::refused("Hand the office back instead."))
    }
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct HandingBack {
    office: String,
    incident: Option<String>,
}

pub(crate) fn hand_back(desk: &mut Desk, HandingBack { office, incident }: HandingBack) -> Result<()> {
    desk.save(Some(HANDED_BACK.to_owned()), |cx, writer| {
        let incident = incidents::chosen(writer.read(), incident.as_deref())?.id;
        let office = name_for(cx, writer.read(), &incident, &office)?;
        let listed = Directory::load(writer.read())?.find(&office).cloned();
        let listed = listed.unwrap_or(LowerOffice { name: office.clone(), ..LowerOffice::default() });
        let (mut head, mut kept) = (Head::default(), Vec::new());
        // Two stations may each have begun one.
        for one in current(cx, writer.read(), &incident)?.iter().filter(|one| one.office == office) {
            head = one.head(cx, writer.read(), &listed)?;
            kept = one.closures(cx, writer.read())?;
            writer.set(&Id(one.id.clone()), fields_of(json!({ "handed_back_at": cx.now })))?;
        }
        for closure in &kept {
            writer.set(&Id(closure.id.clone()), fields_of(json!({ "void": true })))?;
        }
        let statement = line::statement(head, kept.iter().map(|closure| Line::of(cx, closure)).collect());
        let (form, from) = (closures::form_id(cx)?, cx.office.name.clone());
        let receipt =
            Receipt { incident: incident.clone(), form, from, route: Route::StandIn, at: cx.now, ..Receipt::default() };
        receipt.keep(cx, writer, &[statement])?;
        let text = format!("Handed back to {office}, with {}", counted(kept.len(), "closure", "closures"));
        log::note(writer, log::Event::new(&incident, cx.now, text)).map(drop)
    })
}
