//! A project's monthly progress and payments, and where they leave it on any day.

use std::sync::LazyLock;

use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Reader, Record};

use super::Project;
use crate::desk::Context;
use crate::money::Amount;
use crate::records::{self, Field, Holds, Kind, choices, fields_of, typed};
use crate::{Error, Result, incidents};

choices!(Stoppage {
    Suspended = "suspended" "Suspended",
    Terminated = "terminated" "Terminated",
});

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let fields = [
        Field::new("project", "Project", Holds::OneOf(&["project"])).required(),
        Field::new("as_of", "As of", Holds::Date).required(),
        Field::percent("planned", "Planned accomplishment, %"),
        Field::percent("actual", "Actual accomplishment, %"),
        Field::amount("disbursed", "Paid since the last entry"),
        Field::new("reference", "Voucher or check no.", Holds::Name),
        Field::new("stoppage", "Stoppage, if any", Holds::Choice(Stoppage::choices())),
        Field::new("remarks", "Remarks", Holds::Text),
    ];
    fields.into_iter().chain(Field::incident_and_void()).collect()
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Progress {
    id: String,
    pub as_of: NaiveDate,
    planned: Option<Amount>,
    actual: Option<Amount>,
    pub disbursed: Option<Amount>,
    pub reference: String,
    stoppage: Option<Stoppage>,
    remarks: String,
}

/// Oldest first.
pub(super) fn of(records: Reader<'_>, project: &str) -> Result<Vec<Progress>> {
    let mut all: Vec<Progress> = records::linking(records, &ProgressReports, "project", project)?;
    all.sort_by_key(|one| one.as_of);
    Ok(all)
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "ProjectStanding")]
pub(crate) struct Standing {
    pub status: String,
    pub planned: Option<Amount>,
    /// The actual accomplishment at the end of the month before.
    pub previous: Option<Amount>,
    pub actual: Option<Amount>,
    /// Negative when it is behind.
    pub slippage: Option<Amount>,
    pub disbursed: Amount,
    pub balance: Amount,
    pub disbursed_percent: Amount,
    pub remarks: String,
    pub reported_on: Option<NaiveDate>,
}

/// A project as it is listed, and as it travels up in form 16-03.
#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "ProjectStatus")]
pub(crate) struct Status {
    #[serde(flatten)]
    pub project: Project,
    #[serde(flatten)]
    pub standing: Standing,
    pub incident_name: String,
    pub obligate_by: Option<NaiveDate>,
}

impl Status {
    pub fn of(cx: &Context, records: Reader<'_>, project: Project, day: NaiveDate) -> Result<Self> {
        let (mut all, has_come) =
            (of(records, &project.id)?, |date: Option<NaiveDate>| date.is_some_and(|date| date <= day));
        all.retain(|one| one.as_of <= day);
        let (planned, measured) =
            (all.iter().rev().find_map(|one| one.planned), all.iter().rev().find_map(|one| one.actual));
        let actual = if has_come(project.completed_on) { Some(Amount::HUNDRED) } else { measured };
        let previous = all.iter().rev().filter(|one| Some(one.as_of) < day.with_day(1)).find_map(|one| one.actual);
        let disbursed: Amount = all.iter().filter_map(|one| one.disbursed).sum();
        let status = match all.last().and_then(|last| last.stoppage) {
            _ if actual == Some(Amount::HUNDRED) => "Completed",
            Some(stoppage) => stoppage.label(),
            None if has_come(project.start) || actual > Some(Amount::ZERO) => "Ongoing",
            None if has_come(project.obligated_on) => "Not yet started",
            None => "Not yet obligated",
        };
        let standing = Standing {
            status: status.to_owned(),
            slippage: actual.zip(planned).map(|(actual, planned)| (actual - planned).rounded()),
            balance: (project.appropriation - disbursed).rounded(),
            disbursed_percent: (disbursed * Amount::HUNDRED / project.appropriation).rounded(),
            disbursed: disbursed.rounded(),
            remarks: all.last().map(|last| last.remarks.clone()).unwrap_or_default(),
            reported_on: all.last().map(|last| last.as_of),
            planned,
            previous,
            actual,
        };
        let incident_name = incidents::name_of(records, &project.incident).unwrap_or_default();
        Ok(Self { obligate_by: project.obligate_by(cx), project, standing, incident_name })
    }
}

pub(crate) struct ProgressReports;

impl Kind for ProgressReports {
    fn name(&self) -> &str {
        "progress"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn inherited(&self, cx: &Context, records: Reader<'_>, given: &Fields) -> Result<Fields> {
        Ok(fields_of(
            json!({ "as_of": cx.calendar.day(cx.now), "incident": super::named_in(records, given)?.map(|project| project.incident) }),
        ))
    }

    fn check(&self, _cx: &Context, _records: Reader<'_>, values: &Fields) -> Result<()> {
        match typed(values) {
            Progress { planned: None, actual: None, disbursed: None, stoppage: None, remarks, .. }
                if remarks.is_empty() =>
            {
                Err(Error::in_field("actual", "Give an accomplishment, a payment or a remark."))
            }
            _ => Ok(()),
        }
    }

    fn computed(&self, _cx: &Context, _records: Reader<'_>, record: &Record) -> Result<Value> {
        let Progress { planned, actual, .. } = typed(&record.fields);
        let slippage = actual.zip(planned).map(|(actual, planned)| (actual - planned).rounded());
        Ok(
            json!({ "slippage": slippage, "working": Vec::from_iter(slippage.map(|slippage| format!("Slippage: {slippage}%"))) }),
        )
    }

    fn warning(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Option<String>> {
        let (new, Some(project)) = (typed::<Progress>(&record.fields), super::named_in(records, &record.fields)?)
        else {
            return Ok(None);
        };
        let all = of(records, &project.id)?;
        let paid: Amount = all.iter().filter_map(|one| one.disbursed).sum();
        let earlier = all
            .iter()
            .filter(|one| one.as_of < new.as_of)
            .filter_map(|one| one.actual)
            .max()
            .filter(|earlier| new.actual.is_some_and(|actual| actual < *earlier));
        let excess = (paid > project.appropriation)
            .then(|| format!("The payments, {}, are above the appropriation.", paid.money()));
        let doubts = [
            excess,
            earlier.map(|earlier| format!("An earlier entry has {}% accomplished.", earlier.figure())),
            (new.as_of > cx.calendar.day(cx.now)).then(|| "Its date is still to come.".to_owned()),
            (new.disbursed.is_some() && project.obligated_on.is_none())
                .then(|| "The project has no date of obligation yet.".to_owned()),
        ];
        Ok(doubts.into_iter().flatten().next())
    }
}
