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
use super::picture::{self, Opener};
use super::receipts::Receipt;
use super::{Head, Route};
use crate::closures::line::{self, Line};
use crate::closures::{self, saving::record_new};
use crate::desk::Context;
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
}

pub(crate) fn current(records: Reader<'_>, incident: &str) -> Result<Vec<StandIn>> {
    let mut all: Vec<StandIn> = records::standing(records, &StandIns.query().within(incident))?;
    all.retain(|one| one.handed_back_at.is_none());
    Ok(all)
}

/// The name that a closure may be recorded under.
pub(crate) fn name_for(records: Reader<'_>, incident: &str, wanted: &str) -> Result<String> {
    let directory = Directory::load(records)?;
    let found =
        current(records, incident)?.into_iter().find(|one| directory.key_of(&one.office) == directory.key_of(wanted));
    found
        .map(|one| one.office)
        .ok_or_else(|| Error::in_field("office", format!("This office is not reporting in the name of {wanted}.")))
}

pub(super) fn head(cx: &Context, office: &LowerOffice, as_of: Time) -> Head {
    let LowerOffice { name, region, level, .. } = office.clone();
    Head { office: name, region, level, as_of, route: Route::StandIn, by: cx.office.name.clone(), ..Head::default() }
}

pub(crate) struct StandIns;

impl Kind for StandIns {
    fn name(&self) -> &str {
        "stand-in"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        let (StandIn { office, reason, at, incident, .. }, directory) =
            (typed(&values), Directory::load(writer.read())?);
        let office = directory.get(&office)?.name.clone();
        if name_for(writer.read(), &incident, &office).is_ok() {
            return Err(Error::in_field("office", format!("This office already reports in the name of {office}.")));
        }
        values.insert("office".into(), json!(office));
        let record = writer.add(Home::Own, self.name(), id, values)?;
        let picture = picture::read(writer.read(), &incident, &closures::form_id(cx)?, None)?;
        if let Some(trail) = picture.get(&directory.key_of(&office)) {
            let own = fields_of(
                json!({ "office": office, "incident": incident, "at": trail.newest().known_at().min(cx.now) }),
            );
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
    desk.save(Some("Handed back".to_owned()), |cx, writer| {
        let incident = incidents::chosen(writer.read(), incident.as_deref())?.id;
        let office = name_for(writer.read(), &incident, &office)?;
        let mut kept = closures::of_incident(cx, writer.read(), &incident)?;
        kept.retain(|closure| closure.fields.office == office && !closure.fields.void);
        let mut as_of = kept.iter().filter_map(|closure| closure.updates.latest()).max();
        for one in current(writer.read(), &incident)?.iter().filter(|one| one.office == office) {
            as_of = as_of.max(Some(one.at));
            writer.set(&Id(one.id.clone()), fields_of(json!({ "handed_back_at": cx.now })))?;
        }
        for closure in &kept {
            writer.set(&Id(closure.id.clone()), fields_of(json!({ "void": true })))?;
        }
        let listed = Directory::load(writer.read())?.find(&office).cloned();
        let listed = listed.unwrap_or(LowerOffice { name: office.clone(), ..LowerOffice::default() });
        let lines = kept.iter().map(|closure| Line::of(cx, closure)).collect();
        let statement = line::statement(head(cx, &listed, as_of.unwrap_or(cx.now)), lines);
        let (form, from) = (closures::form_id(cx)?, cx.office.name.clone());
        let receipt =
            Receipt { incident: incident.clone(), form, from, route: Route::StandIn, at: cx.now, ..Receipt::default() };
        receipt.keep(cx, writer, &[statement])?;
        let text = format!("Handed back to {office}, with {}", counted(kept.len(), "closure", "closures"));
        log::note(writer, log::Event::new(&incident, cx.now, text)).map(drop)
    })
}
