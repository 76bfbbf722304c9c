//! Issuing numbers a report and freezes it: its PDF, its workbook and its data are kept as
//! attachments, so that a reprint is the same bytes whatever changes later.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use super::render::Format;
use super::report::Report;
use crate::base::disk;
use crate::base::error::{Error, Result};
use crate::base::words::{counted, join};
use crate::common::desk::{Context, Desk};
use crate::common::directory::Power;
use crate::common::ids::{IncidentId, TypedId};
use crate::common::records::files::{self, AttachedFile};
use crate::common::records::log_lines::{self, Event};
use crate::common::records::merge_rules::OnlyOne;
use crate::common::records::saving::chosen_id;
use crate::common::records::{Field, Kind};
use crate::common::report_data::issued::{self, CONTENTS, Issued, find, issued_in, series};
use crate::common::report_data::sources::Covers;
use crate::common::report_data::{Gap, ReportRequest, told};
use crate::common::stored::fields_of;
use crate::common::{incidents, keys, stored};

/// Finds the report that `issued` names, or else the form's last.
pub(crate) fn find_issued(desk: &mut Desk, request: ReportRequest) -> Result<Issued> {
    let records = desk.store.read();
    let ReportRequest { form, incident, issued, .. } = request;
    let incident = incidents::chosen(records, incident.as_deref())?;
    let last = series(records, &form, &incident.id)?.pop().map_or_else(|| "1".to_owned(), |last| last.id.into());
    find(records, &form, &incident, &issued.unwrap_or(last))
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct AnyIncident {
    /// With none, every incident.
    incident: Option<IncidentId>,
}

/// Lists the issued reports, newest first.
pub(crate) fn issued_reports(desk: &mut Desk, AnyIncident { incident }: AnyIncident) -> Result<Vec<Issued>> {
    let all = issued_in(desk.store.read(), incident.as_ref())?;
    let amendments: Vec<Issued> = all.iter().filter(|report| report.amendment > 0).cloned().collect();
    Ok(all.into_iter().rev().map(|report| Issued { amended_by: report.amendment_in(&amendments), ..report }).collect())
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
    pub report: Issued,
    pub gaps: Vec<Gap>,
}

pub(crate) fn issue(desk: &mut Desk, Issuing { report: request, id }: Issuing) -> Result<JustIssued> {
    if request.blank == Some(true) || request.issued.is_some() || request.office.is_some() {
        return Err(Error::refused("Only a report that is filled from the records can be issued."));
    }
    let id = chosen_id(id)?;
    desk.save(None, |cx, writer| issue_in(cx, writer, &request, id, ""))
}

/// Issues a report inside a larger save. `set` is the id of the set that it is part of, if any.
pub(crate) fn issue_in(
    cx: &Context,
    writer: &mut Writer<'_>,
    request: &ReportRequest,
    id: Id,
    set: &str,
) -> Result<JustIssued> {
    if let Some(saved) = writer.read().get(&id)? {
        return Ok(JustIssued { report: Issued::of(&saved), gaps: Vec::new() });
    }
    cx.require(Power::Sign)?;
    let mut report = Report::prepare(cx, writer.read(), request)?;
    refuse_unfit(cx, &report)?;
    if request.record.is_some() && report.covers == Covers::Situation {
        return Err(Error::in_field(
            "record",
            "An issued report replaces the last one at the next office up, so it must list every record.",
        ));
    }
    report.filled.name.clone_from(&report.title);
    for copy in &mut report.filled.copies {
        copy.set("report", &report.title);
    }
    let pdf = report.print(cx, Format::Pdf, &|done| (cx.watch)(done / 2.0))?;
    let workbook = report.print(cx, Format::Xlsx, &|done| (cx.watch)(0.5 + done / 2.0))?;
    let text = report.print(cx, Format::Txt, &|_| true)?;
    let contents = serde_json::to_vec(&report.filled.contents)?;
    let mut issued = Issued {
        title: report.title,
        at: cx.now,
        pages: pdf.pages,
        file_name: pdf.name,
        set: set.to_owned(),
        ..report.issue
    };
    for (name, bytes) in [
        (Format::Pdf.ending(), &pdf.bytes),
        (Format::Xlsx.ending(), &workbook.bytes),
        (Format::Txt.ending(), &text.bytes),
        (CONTENTS, &contents),
    ] {
        issued.files.insert(name.to_owned(), cx.attachments.keep(bytes)?);
    }
    if let Some(told) = &report.filled.told {
        issued.files.insert(told::FILE.to_owned(), cx.attachments.keep(&serde_json::to_vec(told)?)?);
    }
    let mut fields = fields_of(&issued);
    fields.remove("scans");
    let record = writer.add(Home::Own, IssuedReports.name(), id, fields)?;
    let text = format!("{} issued, {}", issued.title, issued.timed(cx));
    log_lines::note(writer, Event::new(&issued.incident, cx.now, join(". ", [text, issued.reason])).about(&record))?;
    Ok(JustIssued { report: Issued::of(&record), gaps: pdf.gaps })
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
        let rule = "For a final report, each road must be passable, or have an alternate route, an expected opening or repair works";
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
    let bytes = disk::read(&file, files::LARGEST_MB)?;
    desk.save(None, |cx, writer| {
        let report = Issued::get(writer.read(), &report)?;
        let scan = AttachedFile::keep(cx, &disk::name_of(&file), &bytes)?;
        let record = writer.set(&report.id.stored(), fields_of(json!({ scan.key(): scan })))?;
        if report.scans.iter().all(|known| known.key() != scan.key()) {
            let text = format!("The signed copy of {} was attached: {}", report.title, scan.name);
            log_lines::note(writer, Event::new(&report.incident, cx.now, text).about(&record))?;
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

/// Takes a scan off an issued report. It stays in the report's history, and is no longer sent with it.
pub(crate) fn remove_scan(desk: &mut Desk, AttachedScan { report, name }: AttachedScan) -> Result<Issued> {
    desk.save(None, |cx, writer| {
        let report = Issued::get(writer.read(), &report)?;
        let scan = report.scans.iter().find(|scan| scan.name == name);
        let scan =
            scan.ok_or_else(|| Error::not_found(format!("{} has no signed copy called {name}.", report.title)))?;
        let record = writer.set(&report.id.stored(), Fields::from_iter([(scan.key(), Value::Null)]))?;
        let text = format!("The signed copy of {} was removed: {name}", report.title);
        log_lines::note(writer, Event::new(&report.incident, cx.now, text).about(&record))?;
        Ok(Issued::of(&record))
    })
}

pub(super) const ONE_FOR_EACH_NUMBER: OnlyOne = OnlyOne {
    kind: issued::KIND,
    place: &[keys::INCIDENT.name(), "form", keys::NUMBER.name(), "amendment"],
    power: Some(Power::Sign),
    title: "Two reports have one number",
    explanation: "Both keep their number and can be reprinted. The one that you do not choose is marked as superseded. If both were sent, amend the one that you choose, so that the receivers know.",
    name: |record| stored::identified::<Issued>(record).title,
    describe: |cx, _, record| {
        let Issued { title, as_of, pages, .. } = stored::identified(record);
        format!("{title}\nAs of {}, {}", cx.calendar.long(as_of), counted(pages, "page", "pages"))
    },
};

pub(crate) struct IssuedReports;

impl Kind for IssuedReports {
    fn name(&self) -> &str {
        issued::KIND
    }

    fn fields(&self) -> &[Field] {
        &[]
    }

    fn add(&self, _cx: &Context, _writer: &mut Writer<'_>, _id: Id, _values: Fields) -> Result<Record> {
        Err(Error::refused("A report cannot be added by hand. Issue its form instead."))
    }

    fn view(&self, _cx: &Context, _records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(json!(Issued::of(record)))
    }

    fn link(&self) -> Option<&'static str> {
        Some("set")
    }

    fn belongs_to_incident(&self) -> bool {
        true
    }
}
