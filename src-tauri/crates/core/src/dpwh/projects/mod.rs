//! A project that the calamity fund has paid for, from its allotment to its completion (DO 27 s. 2023, 3.7 and 4.2.4).

mod form_names;
pub(crate) mod ledger;
pub(crate) mod paper;
pub(crate) mod progress;
pub(crate) mod validations;
pub(crate) mod view;
mod workbooks;

use std::sync::LazyLock;

use chrono::{Days, NaiveDate, TimeDelta};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::time::{Moment, Time, long_date};
use crate::base::words::{self, join};
use crate::common::desk::Context;
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::{IncidentId, TypedId, id_type};
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::needs::{Need, NeedSource};
use crate::common::records::log_lines::About;
use crate::common::records::merge_rules::{AsksIfVoidedApart, Merging};
use crate::common::records::{self, Field, FieldType, Kind, Kinds, Sameness, field};
use crate::common::report_data::sources::{Covers, Source};
use crate::common::report_data::{self, Gap};
use crate::common::stored::{self, typed};
use crate::dpwh::damage::{self, Infrastructure};
use crate::dpwh::funding::dossier::Dossier;
use crate::dpwh::funding::requests::{self, Fund, RequestId};
use crate::dpwh::funding::{self, FundedAs, Funding, submissions};
use crate::engine::chain::taking_up::TakenUp;
use crate::engine::chain::{facts, receipts};
use crate::engine::deadlines::ImpliedMoment;
use crate::watch::photos::sites::{Site, SiteSource};

id_type!(ProjectId);

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        projects => view::list,
        project => view::show,
    ],
    parts: &[
        &Merging { kind: "progress", rules: &AsksIfVoidedApart },
        &ImpliedMoment { name: "first_project", at: first_known },
        &Kinds(&[&Projects, &progress::ProgressReports, &validations::Validations]),
        &Source::new("project_status", 290, Covers::Situation, paper::status).giving(form_names::PROJECT_STATUS),
        &Source::new(paper::SUMMARY, 300, Covers::Situation, paper::summary)
            .giving(form_names::PROJECT_SUMMARY)
            .consolidated()
            .counted_in_any_incident(),
        &Source::new("progress_photographs", 310, Covers::Situation, paper::photographs)
            .giving(form_names::PROGRESS_PHOTOGRAPHS)
            .about("project"),
        &Source::new("project", 320, Covers::Record, paper::project).giving(form_names::PROJECT).about("project"),
        &Source::new("validation", 330, Covers::Record, validations::form)
            .giving(form_names::VALIDATION)
            .about("project"),
        &Source::new("validations", 340, Covers::Situation, validations::list).giving(form_names::VALIDATIONS),
        &Source::new("fund_ledger", 350, Covers::Situation, ledger::fill).giving(form_names::FUND_LEDGER),
        &workbooks::READER,
        &NeedSource(needs),
        &TakenUp { kind: "project", data: paper::SUMMARY, brings: None },
        &FundedAs(|records, request| Ok(of_request(records, request)?.map(Project::funding))),
        &SiteSource(photo_sites),
    ],
};

/// How long before its last day an allotment that is not obligated shows under "Needs you".
const NOTICE: TimeDelta = TimeDelta::days(15);

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let fields = [
        Field::new(Project::REQUEST, "Request", FieldType::Link("request")),
        Field::new(keys::NAME, "Project", FieldType::Line).under("The project").required(),
        Field::new(Project::PROJECT_ID, "Project ID", FieldType::Name),
        Field::new(Project::LIMITS, "Limits", FieldType::Line),
        Field::new(Project::LOCATION, "Location", FieldType::Place),
        field::position_field().unseen(),
        damage::infrastructure_field().required(),
        requests::fund_field().under("Funds"),
        Field::above_zero(Project::APPROPRIATION, "Appropriation").required(),
        Field::new(Project::ADVICE_NUMBER, "SARO or SAA no.", FieldType::Name),
        Field::new(Project::ADVICE_DATE, "Its date", FieldType::Date),
        Field::new("received_on", "Received on", FieldType::Date).hinted("The time to obligate counts from this day."),
        Field::new("obligated_on", "Obligated on", FieldType::Date),
        Field::amount("obligated", "Amount obligated").hinted("If empty, the contract cost is used."),
        Field::new("contractor", "Contractor", FieldType::Line).under("Contract"),
        Field::amount("contract_cost", "Contract cost"),
        Field::amount("revised_cost_1", "Revised cost no. 1"),
        Field::new("revised_on_1", "Date of revised cost no. 1", FieldType::Date)
            .hinted("If empty, the day that you enter it is used."),
        Field::amount("revised_cost_2", "Revised cost no. 2"),
        Field::new("revised_on_2", "Date of revised cost no. 2", FieldType::Date)
            .hinted("If empty, the day that you enter it is used."),
        Field::new("start", "Start", FieldType::ComingDate).under("Schedule"),
        Field::new("completion", "Planned completion", FieldType::ComingDate),
        Field::new("revised_completion_1", "Revised completion no. 1", FieldType::ComingDate),
        Field::new("revised_completion_2", "Revised completion no. 2", FieldType::ComingDate),
        Field::new("completed_on", "Actual completion", FieldType::Date),
    ];
    fields.into_iter().chain(damage::origin_fields()).chain(Field::incident_and_void()).collect()
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Project {
    pub id: ProjectId,
    pub incident: IncidentId,
    office: String,
    source: ProjectId,
    request: RequestId,
    /// The id of its request at the office that made that, if this is another. It is never stored.
    #[ts(skip)]
    first_request: RequestId,
    /// If this office allotted it and a lower office now reports it: the appropriation in that report.
    #[serde(skip)]
    reported_appropriation: Option<Amount>,
    pub name: String,
    project_id: String,
    limits: String,
    pub location: String,
    pub position: String,
    infrastructure: Infrastructure,
    fund: Fund,
    appropriation: Amount,
    advice_number: String,
    advice_date: Option<NaiveDate>,
    received_on: Option<NaiveDate>,
    obligated_on: Option<NaiveDate>,
    obligated: Option<Amount>,
    contractor: String,
    contract_cost: Option<Amount>,
    revised_cost_1: Option<Amount>,
    revised_on_1: Option<NaiveDate>,
    revised_cost_2: Option<Amount>,
    revised_on_2: Option<NaiveDate>,
    start: Option<NaiveDate>,
    completion: Option<NaiveDate>,
    revised_completion_1: Option<NaiveDate>,
    revised_completion_2: Option<NaiveDate>,
    completed_on: Option<NaiveDate>,
}

impl Project {
    const ADVICE_DATE: Key<NaiveDate> = Key::new("advice_date");
    const ADVICE_NUMBER: Key<String> = Key::new("advice_number");
    pub const APPROPRIATION: Key<Amount> = Key::new("appropriation");
    pub const FUND: Key<Fund> = Key::new("fund");
    pub const INFRASTRUCTURE: Key<Infrastructure> = Key::new("infrastructure");
    pub const LIMITS: Key<String> = Key::new("limits");
    pub const LOCATION: Key<String> = Key::new("location");
    pub const OFFICE: Key<String> = Key::new("office");
    pub const PROJECT_ID: Key<String> = Key::new("project_id");
    pub const REQUEST: Key<RequestId> = Key::new("request");

    /// As it stood at the context's moment. A revision with no date is of the day that it was entered.
    fn of(cx: &Context, record: &Record) -> Self {
        let entered_on = |field: &str| {
            let filled = record
                .revisions
                .iter()
                .rfind(|revision| revision.changes.get(field).is_some_and(|change| change.was.is_null()));
            filled.map(|revision| cx.calendar.day(revision.stamp.at))
        };
        let mut project: Self = stored::identified(record);
        for (field, cost, day) in [
            ("revised_cost_1", &mut project.revised_cost_1, &mut project.revised_on_1),
            ("revised_cost_2", &mut project.revised_cost_2, &mut project.revised_on_2),
        ] {
            *day = day.or(entered_on(field));
            if cost.is_none() || !cx.covers_day(*day) {
                *cost = None;
                *day = None;
            }
        }
        project.revised_completion_1.take_if(|_| !cx.covers_day(entered_on("revised_completion_1")));
        project.revised_completion_2.take_if(|_| !cx.covers_day(entered_on("revised_completion_2")));
        project.completed_on.take_if(|day| !cx.covers_day(Some(*day)));
        if project.obligated_on.take_if(|day| !cx.covers_day(Some(*day))).is_some() {
            // The contract comes with the obligation. Work in an emergency may have begun before it.
            if !cx.covers_day(project.start) {
                project.start = None;
                project.completion = None;
            }
            return Self {
                obligated: None,
                contractor: String::new(),
                contract_cost: None,
                revised_cost_1: None,
                revised_cost_2: None,
                ..project
            };
        }
        project
    }

    /// Word of what the project has gained since it stood so.
    fn lacks_of(&self, whole: &Self) -> Option<Gap> {
        let gained = [
            ("the obligation", self.obligated_on != whole.obligated_on),
            ("revised cost no. 1", self.revised_cost_1 != whole.revised_cost_1),
            ("revised cost no. 2", self.revised_cost_2 != whole.revised_cost_2),
            ("revised completion no. 1", self.revised_completion_1 != whole.revised_completion_1),
            ("revised completion no. 2", self.revised_completion_2 != whole.revised_completion_2),
            ("the actual completion", self.completed_on != whole.completed_on),
        ];
        let gained = join(", ", gained.iter().filter(|(_, is_gained)| *is_gained).map(|(what, _)| what));
        (!gained.is_empty()).then(|| Gap::left_out(format!("{}: {gained}, which came later", self.name)))
    }

    fn funding(self) -> Funding {
        let Self { id, appropriation, project_id, advice_number, advice_date, .. } = self;
        Funding { project: id.of_any_kind(), appropriation, project_id, advice_number, advice_date }
    }

    /// An office that funds a lower office's request records the project. Once the lower office reports it too, this record is
    /// only a copy, so that the project counts once.
    /// `reported` keeps the lower offices' projects once they have been read.
    fn or_as_reported(mut self, cx: &Context, records: Reader<'_>, reported: &mut Option<Vec<Self>>) -> Result<Self> {
        self.first_request = stored::linked::<requests::Request>(records, &self.request)?.unwrap_or_default().source;
        if self.source.is_empty() && !self.first_request.is_empty() {
            let is_it = |other: &&Self| {
                [&other.request, &other.first_request].contains(&&self.first_request)
                // A workbook has no ids.
                || (other.request.is_empty() && words::same(&other.name, &self.name))
            };
            if reported.is_none() {
                let lower = facts::of_lower_offices::<Self>(cx, records, &IncidentId::routine(), &[paper::SUMMARY])?;
                *reported = Some(lower.into_iter().flat_map(|(_, all)| all).collect());
            }
            if let Some(found) = reported.iter().flatten().find(is_it) {
                (self.source, self.reported_appropriation) = (found.id.clone(), Some(found.appropriation));
            }
        }
        Ok(self)
    }

    /// As last revised.
    fn cost(&self) -> Option<Amount> {
        self.revised_cost_2.or(self.revised_cost_1).or(self.contract_cost)
    }

    fn obligate_by(&self, cx: &Context) -> Option<NaiveDate> {
        self.received_on?.checked_add_days(Days::new(funding::RULES.of(cx.profile()).obligate_within_days.into()))
    }

    fn office<'a>(&'a self, cx: &'a Context) -> &'a str {
        if self.office.is_empty() { &cx.office.name } else { &self.office }
    }
}

/// Lists the projects that were allotted by the context's moment. They are of every incident, since a project outlasts
/// its own.
pub(crate) fn all(cx: &Context, records: Reader<'_>) -> Result<Vec<Project>> {
    Ok(allotted(cx, records)?.0)
}

/// The same, with word of those that were allotted later.
fn allotted(cx: &Context, records: Reader<'_>) -> Result<(Vec<Project>, Vec<Gap>)> {
    let mut all = Vec::new();
    let mut changed_later = Vec::new();
    let mut reported = None;
    for record in records.list(&Projects.query())?.iter().filter(|record| !record.is_void()) {
        let whole: Project = stored::identified(record);
        let mut day = whole.received_on.or(whole.advice_date);
        if day.is_none() && cx.until.is_some() {
            let progress = progress::of(records, &whole.id)?.first().map(|first| first.as_of);
            let entered_on = Some(cx.calendar.day(record.created.at));
            day = [whole.obligated_on, whole.start, progress, entered_on].into_iter().flatten().min();
        }
        let project = Project::of(cx, record).or_as_reported(cx, records, &mut reported)?;
        if cx.covers_day(day) && project.source.is_empty() {
            changed_later.extend(project.lacks_of(&whole));
        }
        let other = project.reported_appropriation.filter(|reported| *reported != project.appropriation);
        changed_later.extend(other.map(|reported| {
            let [own, reported] = [project.appropriation, reported].map(|amount| cx.money(amount));
            Gap::new(format!("{}: {own} is allotted here, but its office reports {reported}", project.name))
        }));
        all.push((project, day));
    }
    let (all, mut later) = report_data::dated_by_then(cx, all, |(project, day)| (*day, project.name.clone()));
    later.extend(changed_later);
    Ok((all.into_iter().map(|(project, _)| project).collect(), later))
}

pub(crate) fn of_request(records: Reader<'_>, request: &RequestId) -> Result<Option<Project>> {
    Ok(records::linking(records, &Projects, request)?.pop())
}

/// In a record about a project: that project.
const PROJECT: Key<ProjectId> = Key::new("project");

/// Gives the project that a record is about.
fn named_in(records: Reader<'_>, values: &Fields) -> Result<Option<Project>> {
    stored::linked(records, values.text_of(PROJECT))
}

pub(crate) fn needs(cx: &Context, records: Reader<'_>) -> Result<Vec<Need>> {
    let waiting = all(cx, records)?.into_iter().filter(|project| {
        project.source.is_empty() && project.obligated_on.is_none() && project.completed_on.is_none()
    });
    let needs = waiting.filter_map(|project| {
        let due = project.obligate_by(cx)?;
        let today = cx.calendar.day(cx.now);
        (today >= due - NOTICE).then(|| Need {
            title: format!(
                "{} {}",
                if today > due { "The funds were to be obligated by" } else { "Obligate the funds by" },
                long_date(due)
            ),
            since: cx.calendar.start(Moment::Day(due - NOTICE)),
            urgent: false,
            reminder: Some(format!("obligate/{}/{}", project.id, today > due)),
            about: About::new("project", project.id),
            detail: project.name,
        })
    });
    Ok(needs.collect())
}

pub(crate) struct Projects;

impl Kind for Projects {
    fn name(&self) -> &str {
        "project"
    }

    fn link(&self) -> Option<&'static str> {
        Some(Project::REQUEST.name())
    }

    fn stays_in_its_incident(&self) -> bool {
        true
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Fields(&["name"])
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn inherited(&self, cx: &Context, records: Reader<'_>, given: &Fields) -> Result<Fields> {
        let Some(request) = stored::linked(records, given.text_of(Project::REQUEST))? else {
            return Ok(Fields::new().with(Project::FUND, Fund::Qrf));
        };
        let dossier = Dossier::of(cx, records, request)?;
        let allotment = dossier.allotment().cloned().unwrap_or_default();
        let Dossier { request, priced, amount, evaluated, point, .. } = dossier;
        let estimate = priced.map(|priced| priced.estimate).unwrap_or_default();
        Ok(Fields::new()
            .with(keys::INCIDENT, &request.incident)
            .with(Project::OFFICE, &request.office)
            .with(keys::NAME, &request.name)
            .with(
                Project::PROJECT_ID,
                if allotment.project_id.is_empty() { &estimate.project_id } else { &allotment.project_id },
            )
            .with(Project::ADVICE_NUMBER, &allotment.advice_number)
            .with(Project::ADVICE_DATE, allotment.advice_date)
            .with(Project::LIMITS, &estimate.limits)
            .with(Project::LOCATION, &request.location)
            .with(keys::POSITION, point.map(|point| point.to_string()))
            .with(Project::INFRASTRUCTURE, request.structure.infrastructure())
            .with(Project::FUND, request.fund)
            .with(Project::APPROPRIATION, allotment.amount.or(evaluated).or(amount)))
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, values: Fields) -> Result<Record> {
        submissions::keep_amount_of_funded(cx, writer, &values.value_of(Project::REQUEST).unwrap_or_default())?;
        Ok(writer.add(Home::Own, self.name(), id, values)?)
    }

    fn check(&self, _cx: &Context, _records: Reader<'_>, values: &Fields) -> Result<()> {
        let project: Project = typed(values);
        let orders = [
            ("received_on", project.received_on, project.advice_date, "The advice cannot be received before its date."),
            (
                "obligated_on",
                project.obligated_on,
                project.advice_date,
                "The funds cannot be obligated before the advice's date.",
            ),
            ("completion", project.completion, project.start, "It cannot be completed before it starts."),
            ("completed_on", project.completed_on, project.start, "It cannot be completed before it starts."),
        ];
        match orders.into_iter().find(|(_, later, earlier, _)| later.is_some() && later < earlier) {
            Some((field, .., why)) => Err(Error::in_field(field, why)),
            None => Ok(()),
        }
    }

    fn computed(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        let status = progress::Status::of(cx, records, stored::identified(record), cx.calendar.day(cx.now))?;
        let working = status.obligate_by.map(|due| format!("To be obligated by {}", long_date(due)));
        let mut computed = json!(status.figures);
        computed["obligate_by"] = json!(status.obligate_by);
        computed[keys::WORKING.name()] = json!(Vec::from_iter(working));
        Ok(computed)
    }

    fn warning(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Option<String>> {
        let project: Project = stored::identified(record);
        let late = project.obligate_by(cx).filter(|due| project.obligated_on > Some(*due));
        let excess = (project.obligated.or(project.cost()) > Some(project.appropriation))
            .then(|| "Its cost is above the appropriation.".to_owned());
        let twins: Vec<Project> = records::linking(records, self, &project.request)?;
        let doubts = [
            twins.iter().any(|twin| twin.id != project.id).then(|| "Its request already has a project.".to_owned()),
            late.map(|due| format!("It was obligated after the last day, {}.", long_date(due))),
            excess,
            (project.obligated_on.is_some() && project.obligated_on < project.received_on)
                .then(|| "The funds were obligated before the advice was received.".to_owned()),
        ];
        Ok(doubts.into_iter().flatten().next())
    }
}

/// Gives what a photograph can be of.
fn photo_sites(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Site>> {
    let site = |project: Project| Site {
        id: project.id.of_any_kind(),
        name: format!("Project: {}", project.name),
        position: project.position,
        location: project.location,
        since: None,
        is_offered: false,
    };
    Ok(all(cx, records)?.into_iter().filter(|project| project.incident == *incident).map(site).collect())
}

/// Gives when the office first had a funded project to report on: its own, or in a lower office's status report.
fn first_known(cx: &Context, records: Reader<'_>, _: Option<&IncidentId>) -> Result<Option<Time>> {
    let own = records.list(&Projects.query())?;
    let mut times: Vec<Time> =
        own.iter().filter(|record| !record.is_void()).map(|record| cx.calendar.local(record.created.at)).collect();
    for data in ["project_status", paper::SUMMARY] {
        let received = receipts::matching(records, None, &[("form", cx.library.form_with(data))])?;
        times.extend(received.iter().map(|receipt| receipt.at));
    }
    Ok(times.into_iter().min())
}
