//! Incident facilities (DO 27 s. 2023, Table 1.2).

use std::sync::LazyLock;

use serde::Deserialize;
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use crate::base::choices::choices;
use crate::base::error::Result;
use crate::base::words::join;
use crate::common::desk::Context;
use crate::common::ids::{IncidentId, id_type};
use crate::common::records::log_lines::{self, About, Event};
use crate::common::records::{Field, FieldType, Kind, field};
use crate::common::stored::{self, typed};
use crate::common::{keys, places};
use crate::engine::map_pins::{Pin, PinKind, facts};

id_type!(FacilityId);

choices!(FacilityType {
    CommandPost = "command_post" "Incident Command Post",
    StagingArea = "staging_area" "Staging Area",
    Base = "base" "Base",
    Camp = "camp" "Camp",
    Helibase = "helibase" "Helibase",
    Helispot = "helispot" "Helispot",
});

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new(keys::NAME, "Name", FieldType::Name).required(),
        Field::new("type", "Type", FieldType::Choice(FacilityType::choices())).required(),
        Field::new("place", "Place", FieldType::Place),
        field::position_field(),
        Field::new(keys::INCIDENT, "Incident", FieldType::Incident),
        Field::new(keys::VOID, "Void", FieldType::Flag),
    ]
});

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Facility {
    pub id: FacilityId,
    pub name: String,
    pub r#type: FacilityType,
    pub place: String,
    pub position: String,
    incident: IncidentId,
}

/// Lists the facilities that had been recorded by the context's moment.
pub(super) fn of(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Facility>> {
    let until = cx.until.map(|until| (until + chrono::TimeDelta::seconds(1)).to_utc());
    stored::list_valid(records, &watchdesk_store::Query { until, ..Facilities.query().within(incident) })
}

pub(crate) struct Facilities;

impl Kind for Facilities {
    fn name(&self) -> &str {
        "facility"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, values: Fields) -> Result<Record> {
        let Facility { name, r#type, place, incident, .. } = typed(&values);
        let record = writer.add(Home::Own, self.name(), id, values)?;
        let text = format!("{} set up: {}", r#type.label(), join(", ", [name, place]));
        log_lines::note(writer, Event::new(&incident, cx.now, text).about(&record))?;
        Ok(record)
    }

    fn warning(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Option<String>> {
        let new: Facility = stored::identified(record);
        let other = of(cx, records, &new.incident)?
            .into_iter()
            .find(|facility| facility.r#type == FacilityType::Base && facility.id != new.id);
        Ok(other
            .filter(|_| new.r#type == FacilityType::Base)
            .map(|base| format!("An incident can have only one Base, and {} is already the Base.", base.name)))
    }
}

pub(crate) fn pins(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Pin>> {
    let pins = of(cx, records, incident)?.into_iter().map(|facility| Pin {
        heard_at: None,
        stretches: Vec::new(),
        kind: PinKind::Facility,
        office: String::new(),
        point: places::point_of(cx, &facility.position, &facility.place),
        facts: facts([("Facility", facility.r#type.label().to_owned()), ("Location", facility.place)]),
        title: facility.name,
        about: Some(About::new("facility", facility.id)),
    });
    Ok(pins.collect())
}
