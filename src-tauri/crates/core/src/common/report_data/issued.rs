//! A report as it was issued.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Attachment, Attachments, Query, Reader, Record};

use crate::base::error::{Error, Result};
use crate::base::time::{Time, minute};
use crate::base::words::join;
use crate::common::desk::Context;
use crate::common::ids::{IncidentId, RecordId, ReportId};
use crate::common::incidents::Incident;
use crate::common::records::files::{self, AttachedFile};
use crate::common::statements::Contents;
use crate::common::stored;

pub(crate) const KIND: &str = "report";

pub(crate) const CONTENTS: &str = "contents";

/// Begins the name of each field that says which higher office has counted it.
pub(crate) const COUNTED: &str = "counted:";

/// A higher office's word that it has a report.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "ReportCounted")]
pub(crate) struct Counted {
    pub by: String,
    pub at: Time,
    /// A newer report counts there.
    pub is_older: bool,
    /// How many of its photographs and documents had not come.
    #[serde(default)]
    pub files_lacking: usize,
}

impl Counted {
    pub fn told(&self, cx: &Context) -> String {
        let at = cx.calendar.short(self.at);
        match self.is_older {
            true => format!("Received by {} at {at}, where a newer report counts", self.by),
            false if self.files_lacking > 0 => {
                format!(
                    "Counted by {} at {at}, without {} of its photographs and documents",
                    self.by, self.files_lacking
                )
            }
            false => format!("Counted by {} at {at}", self.by),
        }
    }
}

/// A report of format 1 answered a cut-off if its "As of" was so near to it.
const FORMAT_1_WINDOW: chrono::TimeDelta = chrono::TimeDelta::hours(1);

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "IssuedReport")]
pub(crate) struct Issued {
    pub id: ReportId,
    pub form: String,
    pub incident: IncidentId,
    pub title: String,
    /// Runs from 1 for each form in each incident.
    pub number: u32,
    /// 0 for the original.
    pub amendment: u32,
    pub r#final: bool,
    /// Why it was amended.
    pub reason: String,
    /// The moment that it covers. Format 1 gave a report its cut-off here, even if that was still to come.
    pub as_of: Time,
    /// The cut-off that it answers.
    pub cut_off: Option<Time>,
    /// It answers none. A report of format 1 says neither.
    pub is_extra: bool,
    /// When it was issued.
    pub at: Time,
    pub signers: BTreeMap<String, String>,
    /// The reasons for missed deadlines that it printed, by their ids.
    #[ts(skip)]
    pub carried: Vec<RecordId>,
    /// Shared by the reports that were issued together. Empty for one that was issued alone.
    pub set: String,
    /// The lower offices that it goes down to, if it does not go up.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[ts(skip)]
    pub addressed_to: Vec<String>,
    pub pages: usize,
    pub file_name: String,
    /// The id of the report that stands in its place, if two stations issued one number.
    pub superseded_by: ReportId,
    /// The title of its last amendment, if it has a later one. It is never stored.
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub amended_by: Option<String>,
    #[serde(skip_deserializing, skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<Vec<Counted>>", optional)]
    pub counted: Vec<Counted>,
    /// Of the copy that was signed in ink.
    #[serde(skip_deserializing)]
    pub scans: Vec<AttachedFile>,
    #[ts(skip)]
    pub files: BTreeMap<String, Attachment>,
}

impl Issued {
    pub fn of(record: &Record) -> Self {
        let counted = stored::prefixed(&record.fields, COUNTED).map(|(_, counted)| counted).collect();
        Self { scans: files::of(&record.fields), counted, ..stored::identified(record) }
    }

    /// Gives the next report of a series, or the next amendment of one in it.
    pub fn next(series: &[Self], amended: Option<&Self>) -> Self {
        let Some(amended) = amended else {
            return Self {
                number: series.iter().map(|report| report.number).max().unwrap_or(0) + 1,
                ..Self::default()
            };
        };
        let versions = series.iter().filter(|report| report.number == amended.number);
        let amendment = versions.map(|report| report.amendment).max().unwrap_or(0) + 1;
        Self { number: amended.number, amendment, r#final: amended.r#final, ..Self::default() }
    }

    /// Gives the moment that it covers, which is never later than its issue.
    pub fn moment(&self) -> Time {
        self.as_of.min(self.at)
    }

    pub fn answers(&self, cut_off: Time) -> bool {
        match self.cut_off {
            Some(own) => minute(own) == minute(cut_off),
            None => !self.is_extra && (self.as_of - cut_off).abs() <= FORMAT_1_WINDOW,
        }
    }

    /// Gives its times in words: `as of November 10, 2026, 9:48 AM, for the cut-off of 10:00 AM`.
    pub fn timed(&self, cx: &Context) -> String {
        let is_same_day = |due: Time| cx.calendar.day(due) == cx.calendar.day(self.as_of);
        let due = self.cut_off.map(|due| if is_same_day(due) { cx.calendar.time(due) } else { cx.calendar.long(due) });
        join(", for the cut-off of ", [format!("as of {}", cx.calendar.long(self.as_of)), due.unwrap_or_default()])
    }

    pub fn called(&self, short_title: &str) -> String {
        let last = if self.r#final { " (FINAL)" } else { "" };
        let amendment = if self.amendment > 0 { format!(", Amendment {}", self.amendment) } else { String::new() };
        format!("{short_title} No. {}{last}{amendment}", self.number)
    }

    /// Gives the title of its last amendment among these reports, if that is later than itself.
    pub fn amendment_in(&self, all: &[Self]) -> Option<String> {
        let is_version =
            |other: &&Self| (&other.form, &other.incident, other.number) == (&self.form, &self.incident, self.number);
        let later = all.iter().filter(is_version).filter(|other| other.amendment > self.amendment);
        later.max_by_key(|other| other.amendment).map(|last| last.title.clone())
    }

    pub fn with_amendments(self, records: Reader<'_>) -> Result<Self> {
        Ok(Self { amended_by: self.amendment_in(&series(records, &self.form, &self.incident)?), ..self })
    }

    pub fn get(records: Reader<'_>, id: &str) -> Result<Self> {
        Ok(Self::of(&stored::get(records, KIND, id)?))
    }

    pub fn file(&self, attachments: &Attachments, name: &str) -> Result<Vec<u8>> {
        let file =
            self.files.get(name).ok_or_else(|| Error::fault(format!("The file of {} is missing.", self.title)))?;
        Ok(attachments.read(file)?)
    }

    /// Reads what it sends up the chain, unless its form does not travel.
    pub fn contents_if_any(&self, attachments: &Attachments) -> Result<Option<Contents>> {
        Ok(serde_json::from_slice(&self.file(attachments, CONTENTS)?)?)
    }

    pub fn contents(&self, attachments: &Attachments) -> Result<Contents> {
        self.contents_if_any(attachments)?.ok_or_else(|| {
            Error::refused(format!("{} cannot be sent as a packet. Send its PDF or its workbook.", self.title))
        })
    }
}

/// Lists an incident's issued reports, oldest first. With no incident, those of all.
pub(crate) fn issued_in(records: Reader<'_>, incident: Option<&IncidentId>) -> Result<Vec<Issued>> {
    Ok(records
        .list(&Query { scope: incident.map(IncidentId::to_string), ..Query::collection(KIND) })?
        .iter()
        .map(Issued::of)
        .collect())
}

/// Lists the reports that were issued together, in their order.
pub(crate) fn of_set(records: Reader<'_>, id: &str) -> Result<Vec<Issued>> {
    let found = records.list(&Query::collection(KIND).tagged(format!("set:{id}")))?;
    if found.is_empty() {
        return Err(Error::not_found(format!("No set of reports has the id {id}.")));
    }
    Ok(found.iter().map(Issued::of).collect())
}

/// Lists a form's issued reports, in the order of their numbers.
pub(crate) fn series(records: Reader<'_>, form: &str, incident: &IncidentId) -> Result<Vec<Issued>> {
    let mut series = issued_in(records, Some(incident))?;
    series.retain(|report| report.form == form);
    series.sort_by_key(|report| (report.number, report.amendment, report.superseded_by.is_empty()));
    Ok(series)
}

/// Finds an issued report by id, or as `3` for No. 3 as first issued and `3.1` for its first amendment.
pub(crate) fn find(records: Reader<'_>, form: &str, incident: &Incident, wanted: &str) -> Result<Issued> {
    if let Some(report) = Issued::get(records, wanted)
        .ok()
        .filter(|report| report.id == wanted && report.form == form && report.incident == incident.id)
    {
        return Ok(report);
    }
    let series = series(records, form, &incident.id)?;
    let number = |report: &Issued| match report.amendment {
        0 => report.number.to_string(),
        amendment => format!("{}.{amendment}", report.number),
    };
    let found: Vec<&Issued> = series.iter().filter(|report| number(report) == wanted).collect();
    if found.iter().filter(|report| report.superseded_by.is_empty()).count() > 1 {
        let ids = join(" or ", found.iter().map(|report| &report.id));
        return Err(Error::refused(format!(
            "Two workstations issued No. {wanted}. Choose which one counts, or give its id: {ids}."
        )));
    }
    found.last().copied().cloned().ok_or_else(|| {
        let issued = if series.is_empty() { "none".to_owned() } else { join(", ", series.iter().map(number)) };
        Error::not_found(format!("No. {wanted} of {form} has not been issued for {}. Issued: {issued}.", incident.name))
    })
}
