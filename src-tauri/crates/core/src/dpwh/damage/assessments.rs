//! The post-calamity damage assessment (DO 27 s. 2023, 4.2.2). Its figures stand beside the reported ones, and never replace them.

use std::sync::LazyLock;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Reader, Record};

use super::urgency::{self, Urgency};
use super::{Extent, cost};
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::common::desk::Context;
use crate::common::records::{self, Field, FieldType, Kind, Sameness};
use crate::common::stored::{fields_of, typed};

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let first = [
        Field::new("damage", "Damaged structure", FieldType::OneOf(&["damage"])).required(),
        Field::new("description", "Description of damage, as found", FieldType::Text),
        Field::new("inspected_on", "Date of inspection", FieldType::Date).required(),
    ];
    let last = [
        Field::amount("programmed_cost", "Programmed cost").hinted("If empty, its estimate's total."),
        urgency::urgency_field(),
        Field::new("scope", "Scope of work", FieldType::Text),
        Field::new("remarks", "Justification, recommendation or remarks", FieldType::Text),
    ];
    first.into_iter().chain(cost::fields()).chain(last).chain(Field::incident_and_void()).collect()
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Assessment {
    pub id: String,
    pub inspected_on: Option<NaiveDate>,
    pub description: String,
    #[serde(flatten)]
    pub extent: Extent,
    pub programmed_cost: Option<Amount>,
    pub urgency: Option<Urgency>,
    pub scope: String,
    pub remarks: String,
}

/// The latest inspection counts.
pub(crate) fn of(cx: &Context, records: Reader<'_>, damage: &str) -> Result<Option<Assessment>> {
    let all: Vec<Assessment> = records::linking(records, &Assessments, "damage", damage)?;
    Ok(all
        .into_iter()
        .filter(|assessment| cx.covers_day(assessment.inspected_on))
        .max_by_key(|assessment| assessment.inspected_on))
}

pub(crate) struct Assessments;

impl Kind for Assessments {
    fn name(&self) -> &str {
        "assessment"
    }

    fn stays_in_its_incident(&self) -> bool {
        true
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Fields(&["damage", "inspected_on"])
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    /// It starts from what was reported and requested, so that the team types only what it finds otherwise.
    fn inherited(&self, cx: &Context, records: Reader<'_>, given: &Fields) -> Result<Fields> {
        let Some(damage) = super::named_in(records, given)? else { return Ok(Fields::new()) };
        let mut values = fields_of(&damage.extent);
        values.extend(fields_of(json!({
                    "incident": damage.incident,
                    "inspected_on": cx.calendar.day(cx.now),
                    "description": damage.description,
                    "urgency": Urgency::of(damage.extent.category),
        })));
        Ok(values)
    }

    fn check(&self, _cx: &Context, records: Reader<'_>, values: &Fields) -> Result<()> {
        let (Some(damage), found) = (super::named_in(records, values)?, typed::<Assessment>(values)) else {
            return Ok(());
        };
        if found.inspected_on.is_some_and(|day| day < damage.damaged_on) {
            return Err(Error::in_field("inspected_on", "It cannot have been inspected before the damage."));
        }
        found.extent.check(damage.damaged_on)
    }

    fn computed(&self, _cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        let Some(damage) = super::named_in(records, &record.fields)? else { return Ok(Value::Null) };
        let mut cost = typed::<Extent>(&record.fields).cost(damage.damaged_on);
        let reported = damage.cost().damage_cost;
        cost.working.extend(reported.map(|cost| format!("As reported: {}", cost.money())));
        let mut computed = json!(cost);
        computed["reported_cost"] = json!(reported);
        Ok(computed)
    }
}
