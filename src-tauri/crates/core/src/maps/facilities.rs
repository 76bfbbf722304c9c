//! Incident facilities (DO 27 s. 2023, Table 1.2).

use std::sync::LazyLock;

use serde::Deserialize;
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use crate::desk::Context;
use crate::records::{self, Field, Holds, Kind, choices, typed};
use crate::words::join;
use crate::{Result, log, places};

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
        Field::new("name", "Name", Holds::Name).required(),
        Field::new("type", "Type", Holds::Choice(FacilityType::choices())).required(),
        Field::new("place", "Place", Holds::Place),
        places::position_field(),
        Field::new("incident", "Incident", Holds::Incident),
        Field::new("void", "Void", Holds::Flag),
    ]
});

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Facility {
    pub id: String,
    pub name: String,
    pub r#type: FacilityType,
    pub place: String,
    pub position: String,
    incident: String,
}

/// Those that had been recorded by the context's moment.
pub(super) fn of(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<Facility>> {
    let until = cx.until.map(|until| (until + chrono::TimeDelta::seconds(1)).to_utc());
    records::standing(records, &watchdesk_store::Query { until, ..Facilities.query().within(incident) })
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
        let (record, text) = (
            writer.add(Home::Own, self.name(), id, values)?,
            format!("{} set up: {}", r#type.label(), join(", ", [name, place])),
        );
        log::note(writer, log::Event::new(&incident, cx.now, text).about(&record))?;
        Ok(record)
    }

    fn warning(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Option<String>> {
        let new: Facility = records::identified(record);
        let other = of(cx, records, &new.incident)?
            .into_iter()
            .find(|one| one.r#type == FacilityType::Base && one.id != new.id);
        Ok(other
            .filter(|_| new.r#type == FacilityType::Base)
            .map(|base| format!("An incident has only one Base, and {} is one.", base.name)))
    }
}
