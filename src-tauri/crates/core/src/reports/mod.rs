//! Records become a form's data, and that becomes a PDF or a workbook.

mod issued;
mod prose;
mod render;
mod report;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_paper::{Form, FormData};
use watchdesk_store::{Reader, Record};

pub(crate) use issued::{Issued, IssuedReports, attach_scan, find_issued, issue, issued_in, issued_reports, series};
pub use render::{Format, Rendered};

use crate::desk::Context;
use crate::incidents::{self, Incident};
use crate::records::{self, Kind};
use crate::time::Time;
use crate::words::join;
use crate::{
    Error, Result, assets, attendance, chain, closures, damage, estimates, funding, handover, log, maps, office,
    photos, projects, registers, roster, warnings,
};

/// Which form to fill, and with what. All but `form` may be left out.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(optional_fields)]
pub struct ReportRequest {
    pub(crate) form: String,
    pub(crate) incident: Option<String>,
    /// For a form about one record: its id or number.
    pub(crate) record: Option<String>,
    pub(crate) from: Option<String>,
    pub(crate) until: Option<String>,
    pub(crate) blank: Option<bool>,
    /// The frozen copy of an issued report: its id, its number (`3`), or an amendment's (`3.1`).
    pub issued: Option<String>,
    pub(crate) as_of: Option<String>,
    pub(crate) r#final: Option<bool>,
    /// The issued report that this one amends, named as in `issued`.
    pub(crate) amends: Option<String>,
    pub(crate) reason: Option<String>,
    /// Names, by the form's signature lines.
    pub(crate) signers: Option<BTreeMap<String, String>>,
    /// Words in place of those that the form writes by itself, by the names of its paragraphs.
    pub(crate) texts: Option<BTreeMap<String, String>>,
    /// The lower office whose report is wanted as it came.
    pub(crate) office: Option<String>,
}

/// The data that a form file can ask for.
pub(crate) struct Source {
    name: &'static str,
    pub covers: Covers,
    fill: fn(&Context, Reader<'_>, &Subject<'_>) -> Result<Filled>,
}

/// The data that can be of one named record, with its kind.
const ABOUT: [(&str, &str); 12] = [
    ("assessment", "damage"),
    (funding::paper::REQUESTS, "request"),
    ("request", "request"),
    ("site_map", "request"),
    ("program_of_works", "estimate"),
    ("breakdown", "estimate"),
    ("minimum_equipment", "estimate"),
    ("unit_prices", "estimate"),
    ("project", "project"),
    ("progress_photographs", "project"),
    ("validation", "project"),
    ("certification", "request"),
];

pub(crate) fn about(form: &Form) -> Option<&'static str> {
    ABOUT.iter().find(|(data, _)| *data == form.data).map(|(_, kind)| *kind)
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Covers {
    /// One record, or each of a span of time.
    Record,
    Span,
    /// How things stand at one time. Such a report is an advance copy until it is issued.
    Situation,
    /// The month that `from` falls in, or the approved revision that `record` names.
    Month,
    /// The office as it is now.
    Office,
}

const CONSOLIDATED: &[&str] = &[
    "closures",
    "activation",
    "inventory_summary",
    "prepositioned_summary",
    "deployed_summary",
    damage::paper::DAMAGE,
    damage::paper::LOSSES,
    damage::aftermath::AFTERMATH,
    funding::paper::REQUESTS,
    projects::paper::SUMMARY,
];
const SOURCES: &[Source] = &[
    Source { name: "closures", covers: Covers::Situation, fill: closures::sitrep::fill },
    Source { name: "activation", covers: Covers::Situation, fill: roster::paper::activation },
    Source { name: "summary", covers: Covers::Situation, fill: closures::summary::fill },
    Source { name: "memorandum", covers: Covers::Situation, fill: chain::memorandum::fill },
    Source { name: "photographs", covers: Covers::Situation, fill: photos::paper::fill },
    Source { name: "roads_map", covers: Covers::Situation, fill: maps::paper::roads },
    Source { name: "inventory", covers: Covers::Situation, fill: assets::lists::inventory },
    Source { name: "inventory_summary", covers: Covers::Situation, fill: assets::summaries::fill },
    Source { name: "prepositioned", covers: Covers::Situation, fill: assets::lists::prepositioned },
    Source { name: "prepositioned_summary", covers: Covers::Situation, fill: assets::summaries::fill },
    Source { name: "deployed", covers: Covers::Situation, fill: assets::lists::deployed },
    Source { name: "deployed_summary", covers: Covers::Situation, fill: assets::summaries::fill },
    Source { name: "assets_map", covers: Covers::Situation, fill: maps::paper::assets },
    Source { name: damage::paper::DAMAGE, covers: Covers::Situation, fill: damage::paper::damage },
    Source { name: damage::paper::LOSSES, covers: Covers::Situation, fill: damage::paper::losses },
    Source { name: damage::paper::NO_DAMAGE, covers: Covers::Situation, fill: damage::paper::no_damage },
    Source { name: "assessment", covers: Covers::Record, fill: damage::assessed::form },
    Source { name: "assessments", covers: Covers::Situation, fill: damage::assessed::list },
    Source { name: damage::aftermath::AFTERMATH, covers: Covers::Situation, fill: damage::aftermath::fill },
    Source { name: "program_of_works", covers: Covers::Record, fill: estimates::paper::program },
    Source { name: "breakdown", covers: Covers::Record, fill: estimates::paper::breakdown },
    Source { name: "minimum_equipment", covers: Covers::Record, fill: estimates::paper::equipment },
    Source { name: "unit_prices", covers: Covers::Record, fill: estimates::paper::unit_prices },
    Source { name: funding::paper::REQUESTS, covers: Covers::Situation, fill: funding::paper::requests },
    Source { name: "ranking", covers: Covers::Situation, fill: funding::paper::ranking },
    Source { name: "certification", covers: Covers::Situation, fill: funding::paper::certification },
    Source { name: "request", covers: Covers::Record, fill: funding::paper::request },
    Source { name: "site_map", covers: Covers::Record, fill: funding::paper::site_map },
    Source { name: "project_status", covers: Covers::Situation, fill: projects::paper::status },
    Source { name: projects::paper::SUMMARY, covers: Covers::Situation, fill: projects::paper::summary },
    Source { name: "progress_photographs", covers: Covers::Situation, fill: projects::paper::photographs },
    Source { name: "project", covers: Covers::Record, fill: projects::paper::project },
    Source { name: "validation", covers: Covers::Record, fill: projects::validations::form },
    Source { name: "validations", covers: Covers::Situation, fill: projects::validations::list },
    Source { name: "fund_ledger", covers: Covers::Situation, fill: projects::ledger::fill },
    Source { name: registers::BOARDS, covers: Covers::Situation, fill: registers::drawing::boards },
    Source { name: "handover", covers: Covers::Record, fill: handover::paper::fill },
    Source { name: "operations", covers: Covers::Span, fill: log::paper::operations },
    Source { name: "communications", covers: Covers::Span, fill: log::paper::communications },
    Source { name: "message", covers: Covers::Record, fill: log::paper::message_forms },
    Source { name: registers::DATA, covers: Covers::Span, fill: registers::paper::fill },
    Source { name: registers::LINE, covers: Covers::Record, fill: registers::drawing::line },
    Source { name: "schedule", covers: Covers::Month, fill: roster::paper::schedule },
    Source { name: "warnings", covers: Covers::Month, fill: warnings::paper::fill },
    Source { name: "attendance", covers: Covers::Span, fill: attendance::paper },
    Source { name: "directory", covers: Covers::Office, fill: office::people::directory },
];

pub(crate) fn source(form: &Form) -> Result<&'static Source> {
    SOURCES.iter().find(|source| source.name == form.data).ok_or_else(|| {
        Error::refused(format!("data must be one of: {}", join(", ", SOURCES.iter().map(|source| source.name))))
    })
}

/// What the form would print now.
pub(crate) fn data_of(cx: &Context, records: Reader<'_>, form: &str, incident: &str) -> Result<FormData> {
    let request =
        ReportRequest { form: form.to_owned(), incident: Some(incident.to_owned()), ..ReportRequest::default() };
    Ok(report::Report::prepare(cx, records, &request)?.filled.copies.pop().unwrap_or_default())
}

/// What a source is asked to report on.
pub(crate) struct Subject<'a> {
    pub request: &'a ReportRequest,
    pub incident: &'a Incident,
    /// What it would be if it were issued now, and what it would be called.
    pub issue: &'a Issued,
    pub title: &'a str,
    pub as_of: Time,
    /// What was timed after this is left out.
    pub known_until: Option<Time>,
}

impl Subject<'_> {
    /// The record that is asked for, or else the incident's newest. Asked for a span, all of the incident's.
    pub fn records(&self, records: Reader<'_>, kind: &dyn Kind) -> Result<Vec<Record>> {
        if let Some(wanted) = &self.request.record {
            return Ok(vec![records::named(records, &[kind.name()], wanted)?]);
        }
        let scope = kind.belongs_to_incident().then(|| self.incident.id.clone());
        let mut all = records.list(&watchdesk_store::Query { scope, ..kind.query() })?;
        all.retain(|record| !record.fields.contains_key("void"));
        Ok(if self.request.from.is_some() { all } else { Vec::from_iter(all.pop()) })
    }

    /// A copy of the form for each of those.
    pub fn each(
        &self,
        records: Reader<'_>,
        kind: &dyn Kind,
        fill: impl Fn(&Record, &mut Vec<Gap>) -> Result<FormData>,
    ) -> Result<Filled> {
        let (all, mut filled) = (self.records(records, kind)?, Filled::default());
        for record in &all {
            let mut data = fill(record, &mut filled.gaps)?;
            data.values
                .entry("incident".to_owned())
                .or_insert(incidents::name_of(records, record.text("incident")).unwrap_or_default().into());
            filled.copies.push(data);
        }
        match &all[..] {
            [] => {
                filled = Filled {
                    gaps: vec![Gap::new(format!(
                        "{} has no {} record",
                        self.incident.name,
                        kind.name().trim_start_matches("register:")
                    ))],
                    ..Filled::one(FormData::default())
                }
            }
            [only] => filled.name = only.text("name").to_owned(),
            _ => {}
        }
        Ok(filled)
    }
}

#[derive(Default)]
pub(crate) struct Filled {
    pub copies: Vec<FormData>,
    /// What sets this file's name apart, if the time does not.
    pub name: String,
    pub gaps: Vec<Gap>,
    /// What stands in the way of calling the report final.
    pub final_bars: Vec<Gap>,
    /// What it sends up the chain, if that is not its first copy as it stands.
    pub contents: Option<chain::Contents>,
    /// The columns that `each = "office"` stands for, in runs that fit a page.
    pub offices: Vec<Vec<(String, String)>>,
    /// The same for `each = "day"`.
    pub days: Vec<Vec<(String, String)>>,
}

impl Gap {
    pub(crate) fn new(text: String) -> Self {
        Self { text, closure: None }
    }
}

impl Filled {
    pub fn one(data: FormData) -> Self {
        Self { copies: vec![data], ..Self::default() }
    }
}

/// Something that a report still lacks.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Gap {
    pub text: String,
    pub(crate) closure: Option<String>,
}

#[derive(Serialize, TS)]
pub(crate) struct FormOffer {
    id: String,
    title: String,
    short_title: String,
    code: String,
    group: String,
    data: String,
    covers: Covers,
    /// Lower offices' reports of it are merged into it.
    is_consolidated: bool,
    /// The kind of record that it can be asked for by.
    about: Option<String>,
}

/// The office's forms, its situation reports first.
pub(crate) fn offers(cx: &Context) -> Result<Vec<FormOffer>> {
    let mut forms: Vec<(&String, &Form)> = cx.library.forms.iter().collect();
    forms
        .sort_by_key(|(id, form)| (SOURCES.iter().position(|source| source.name == form.data), !id.contains("sitrep")));
    let offer = |(id, form): (&String, &Form)| {
        let (title, code, drawing) = (form.title.clone(), form.code.clone(), &cx.library.drawings[id]);
        Ok(FormOffer {
            id: id.clone(),
            title,
            short_title: form.short_title().to_owned(),
            code,
            group: form.group.clone(),
            data: form.data.clone(),
            covers: source(form)?.covers,
            about: about(form)
                .map(str::to_owned)
                .or((form.data == registers::LINE).then(|| drawing.of.clone().unwrap_or(id.clone()))),
            is_consolidated: CONSOLIDATED.contains(&form.data.as_str()) || !drawing.carries.is_empty(),
        })
    };
    forms.into_iter().map(offer).collect()
}
