//! Issuing numbers a report and freezes it: its PDF, its workbook and its data are kept as
//! attachments, so that a reprint is the same bytes whatever changes later.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Attachment, Attachments, Fields, Home, Id, Query, Reader, Record, Writer};

use super::render::Format;
use super::report::Report;
use super::{Gap, ReportRequest};
use crate::access::Power;
use crate::chain::Contents;
use crate::desk::Context;
use crate::incidents::Incident;
use crate::records::files::{self, KeptFile};
use crate::records::saving::chosen_id;
use crate::records::{self, Field, Kind, fields_of};
use crate::time::{Time, minute};
use crate::words::join;
use crate::{Desk, Error, Result, log};

const CONTENTS: &str = "contents";
/// A report of format 1 answered a cut-off if its "As of" was so near to it.
const FORMAT_1_WINDOW: chrono::TimeDelta = chrono::TimeDelta::hours(1);

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "IssuedReport")]
pub(crate) struct Issued {
    pub id: String,
    pub form: String,
    pub incident: String,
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
    pub carried: Vec<String>,
    pub pages: usize,
    pub file_name: String,
    /// The id of the report that stands in its place, if two stations issued one number.
    pub superseded_by: String,
    /// Of the copy that was signed in ink.
    #[serde(skip_deserializing)]
    pub scans: Vec<KeptFile>,
    #[ts(skip)]
    pub files: BTreeMap<String, Attachment>,
}

impl Issued {
    fn of(record: &Record) -> Self {
        Self { scans: files::of(&record.fields), ..records::identified(record) }
    }

    /// The next report of a series, or the next amendment of one in it.
    pub(super) fn next(series: &[Self], amended: Option<&Self>) -> Self {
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

    /// The moment that it covers, which is never later than its issue.
    pub fn moment(&self) -> Time {
        self.as_of.min(self.at)
    }

    pub fn answers(&self, cut_off: Time) -> bool {
        match self.cut_off {
            Some(own) => minute(own) == minute(cut_off),
            None => !self.is_extra && (self.as_of - cut_off).abs() <= FORMAT_1_WINDOW,
        }
    }

    /// `as of November 10, 2026, 9:48 AM, for the cut-off of 10:00 AM`.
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

    pub fn get(records: Reader<'_>, id: &str) -> Result<Self> {
        Ok(Self::of(&records::get(records, IssuedReports.name(), id)?))
    }

    pub fn file(&self, attachments: &Attachments, name: &str) -> Result<Vec<u8>> {
        let file = self.files.get(name).ok_or_else(|| Error::fault(format!("{} has lost its file.", self.title)))?;
        Ok(attachments.read(file)?)
    }

    /// Nothing, for a form that does not travel up the chain.
    pub fn contents_if_any(&self, attachments: &Attachments) -> Result<Option<Contents>> {
        Ok(serde_json::from_slice(&self.file(attachments, CONTENTS)?)?)
    }

    pub fn contents(&self, attachments: &Attachments) -> Result<Contents> {
        self.contents_if_any(attachments)?.ok_or_else(|| {
            Error::refused(format!("{} does not travel as a packet. Send its PDF or its workbook.", self.title))
        })
    }
}

/// Oldest first. With no incident, those of all.
pub(crate) fn issued_in(records: Reader<'_>, incident: Option<&str>) -> Result<Vec<Issued>> {
    Ok(records
        .list(&Query { scope: incident.map(str::to_owned), ..IssuedReports.query() })?
        .iter()
        .map(Issued::of)
        .collect())
}

/// In the order of their numbers.
pub(crate) fn series(records: Reader<'_>, form: &str, incident: &str) -> Result<Vec<Issued>> {
    let mut series = issued_in(records, Some(incident))?;
    series.retain(|report| report.form == form);
    series.sort_by_key(|report| (report.number, report.amendment, report.superseded_by.is_empty()));
    Ok(series)
}

/// By id, or as `3` for No. 3 as first issued and `3.1` for its first amendment.
pub(super) fn find(records: Reader<'_>, form: &str, incident: &Incident, wanted: &str) -> Result<Issued> {
    if let Some(report) = Issued::get(records, wanted)
        .ok()
        .filter(|one| one.id == wanted && one.form == form && one.incident == incident.id)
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
            "Two stations issued No. {wanted}. Choose which stands, or give its id: {ids}."
        )));
    }
    found.last().copied().cloned().ok_or_else(|| {
        let issued = if series.is_empty() { "none".to_owned() } else { join(", ", series.iter().map(number)) };
        Error::not_found(format!("No. {wanted} of {form} has not been issued for {}. Issued: {issued}.", incident.name))
    })
}

/// The one that `issued` names, or else the form's last.
pub(crate) fn find_issued(desk: &mut Desk, request: ReportRequest) -> Result<Issued> {
    let (records, ReportRequest { form, incident, issued, .. }) = (desk.store.read(), request);
    let incident = crate::incidents::chosen(records, incident.as_deref())?;
    let last = series(records, &form, &incident.id)?.pop().map_or_else(|| "1".to_owned(), |last| last.id);
    find(records, &form, &incident, &issued.unwrap_or(last))
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct AnyIncident {
    /// With none, every incident.
    incident: Option<String>,
}

/// Newest first.
pub(crate) fn issued_reports(desk: &mut Desk, AnyIncident { incident }: AnyIncident) -> Result<Vec<Issued>> {
    Ok(issued_in(desk.store.read(), incident.as_deref())?.into_iter().rev().collect())
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct Issuing {
    pub report: ReportRequest,
    /// Chosen by the caller, so that a repeated call issues one report.
    pub id: Option<String>,
}

#[derive(Serialize, TS)]
pub(crate) struct JustIssued {
    #[serde(flatten)]
    report: Issued,
    gaps: Vec<Gap>,
}

pub(crate) fn issue(desk: &mut Desk, Issuing { report: request, id }: Issuing) -> Result<JustIssued> {
    if request.blank == Some(true) || request.issued.is_some() || request.office.is_some() {
        return Err(Error::refused("Only a report that is filled from the records can be issued."));
    }
    let id = chosen_id(id)?;
    desk.save(None, |cx, writer| {
        if let Some(saved) = writer.read().get(&id)? {
            return Ok(JustIssued { report: Issued::of(&saved), gaps: Vec::new() });
        }
        cx.require(Power::Sign)?;
        let mut report = Report::prepare(cx, writer.read(), &request)?;
        refuse_unfit(cx, &report)?;
        if request.record.is_some() && report.covers == super::Covers::Situation {
            return Err(Error::in_field(
                "record",
                "What is issued replaces the last report at the next office up, so it must list every record.",
            ));
        }
        report.filled.name.clone_from(&report.title);
        for copy in &mut report.filled.copies {
            copy.set("report", &report.title);
        }
        let pdf = report.print(cx, Format::Pdf, &|done| (cx.watch)(done / 2.0))?;
        let workbook = report.print(cx, Format::Xlsx, &|done| (cx.watch)(0.5 + done / 2.0))?;
        let (text, contents) =
            (report.print(cx, Format::Txt, &|_| true)?, serde_json::to_vec(&report.filled.contents)?);
        let mut issued =
            Issued { title: report.title, at: cx.now, pages: pdf.pages, file_name: pdf.name, ..report.issue };
        for (name, bytes) in [
            (Format::Pdf.ending(), &pdf.bytes),
            (Format::Xlsx.ending(), &workbook.bytes),
            (Format::Txt.ending(), &text.bytes),
            (CONTENTS, &contents),
        ] {
            issued.files.insert(name.to_owned(), cx.attachments.keep(bytes)?);
        }
        if let Some(told) = &report.filled.told {
            issued.files.insert(super::told::FILE.to_owned(), cx.attachments.keep(&serde_json::to_vec(told)?)?);
        }
        let mut fields = fields_of(&issued);
        fields.remove("scans");
        let record = writer.add(Home::Own, IssuedReports.name(), id, fields)?;
        let text = format!("{} issued, {}", issued.title, issued.timed(cx));
        log::note(writer, log::Event::new(&issued.incident, cx.now, join(". ", [text, issued.reason])).about(&record))?;
        Ok(JustIssued { report: Issued::of(&record), gaps: pdf.gaps })
    })
}

fn refuse_unfit(cx: &Context, report: &Report) -> Result<()> {
    if report.issue.cut_off.is_some_and(|due| due - cx.now > chrono::TimeDelta::days(1)) {
        return Err(Error::in_field(
            "as_of",
            "Its cut-off is more than a day ahead. A report cannot be issued so early.",
        ));
    }
    if report.issue.amendment > 0 && report.issue.reason.is_empty() {
        return Err(Error::in_field("reason", "An amendment needs a reason. It is printed on the report."));
    }
    if report.issue.r#final && !report.filled.final_bars.is_empty() {
        let bars = join("; ", report.filled.final_bars.iter().map(|bar| &bar.text));
        let rule =
            "A final report needs every road passable, or else its alternate route, expected opening or repair works";
        return Err(Error::in_field("final", format!("{rule}. {bars}.")));
    }
    Ok(())
}

#[derive(Deserialize, TS)]
pub(crate) struct Scan {
    report: String,
    file: std::path::PathBuf,
}

pub(crate) fn attach_scan(desk: &mut Desk, Scan { report, file }: Scan) -> Result<Issued> {
    let bytes = files::read(&file, files::LARGEST_MB)?;
    desk.save(None, |cx, writer| {
        let (report, scan) =
            (Issued::get(writer.read(), &report)?, KeptFile::keep(cx, &files::name_of(&file), &bytes)?);
        let record = writer.set(&Id(report.id), fields_of(json!({ scan.key(): scan })))?;
        if report.scans.iter().all(|known| known.key() != scan.key()) {
            let text = format!("The signed copy of {} was attached: {}", report.title, scan.name);
            log::note(writer, log::Event::new(&report.incident, cx.now, text).about(&record))?;
        }
        Ok(Issued::of(&record))
    })
}

#[derive(Deserialize, TS)]
pub(crate) struct AttachedScan {
    report: String,
    /// The name of its file.
    name: String,
}

/// It stays in the report's history, and is no longer sent with it.
pub(crate) fn remove_scan(desk: &mut Desk, AttachedScan { report, name }: AttachedScan) -> Result<Issued> {
    desk.save(None, |cx, writer| {
        let report = Issued::get(writer.read(), &report)?;
        let scan = report.scans.iter().find(|scan| scan.name == name);
        let scan =
            scan.ok_or_else(|| Error::not_found(format!("{} has no signed copy called {name}.", report.title)))?;
        let record = writer.set(&Id(report.id.clone()), Fields::from_iter([(scan.key(), Value::Null)]))?;
        let text = format!("The signed copy of {} was removed: {name}", report.title);
        log::note(writer, log::Event::new(&report.incident, cx.now, text).about(&record))?;
        Ok(Issued::of(&record))
    })
}

pub(crate) struct IssuedReports;

impl Kind for IssuedReports {
    fn name(&self) -> &str {
        "report"
    }

    fn fields(&self) -> &[Field] {
        &[]
    }

    fn add(&self, _cx: &Context, _writer: &mut Writer<'_>, _id: Id, _values: Fields) -> Result<Record> {
        Err(Error::refused("A report is made by issuing its form."))
    }

    fn view(&self, _cx: &Context, _records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(json!(Issued::of(record)))
    }

    fn belongs_to_incident(&self) -> bool {
        true
    }
}
