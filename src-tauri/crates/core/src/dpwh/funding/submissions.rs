//! What a request asked for when it was submitted. That amount changes only by a revision.

use std::collections::{HashMap, HashSet};

use chrono::NaiveDate;
use serde::Deserialize;
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Fields, Reader, Record, Writer};

use super::dossier::Dossier;
use super::requests::{Request, Requests};
use crate::base::arguments::WhichRecord;
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::time::Time;
use crate::base::words;
use crate::common::desk::{Context, Desk};
use crate::common::ids::{IncidentId, TypedId};
use crate::common::keys::{ReadFields, WriteFields};
use crate::common::records::log_lines::{self, Event};
use crate::common::records::{Kind, saving};
use crate::common::report_data::issued;
use crate::common::stored;
use crate::dpwh::damage::losses::{self, Loss};
use crate::dpwh::damage::urgency::Nature;
use crate::dpwh::funding::requests::RequestId;
use crate::engine::chain::facts;

/// The fields that only an evaluator fills in.
const EVALUATION: [&str; 4] = ["recommendation", "returned", "transaction_code", "scored_as"];

/// How a record stands in the issued reports of one form.
pub(super) struct InReports {
    pub first_on: NaiveDate,
    pub last_at: Time,
    /// As the last report that knew its amount has it, and when that was issued.
    last: Option<(Request, Time)>,
}

/// Gives this office's own records in the issued reports with that data, by their ids.
pub(super) fn in_reports(
    cx: &Context,
    records: Reader<'_>,
    incident: &IncidentId,
    data: &str,
) -> Result<HashMap<RequestId, InReports>> {
    let mut all = HashMap::<RequestId, InReports>::new();
    for report in issued::issued_in(records, Some(incident))? {
        if !cx.library.form(&report.form).is_ok_and(|form| form.data == data) {
            continue;
        }
        let statements = report.contents(&cx.attachments).unwrap_or_default().statements;
        for fact in statements.first().map(facts::of::<Request>).unwrap_or_default() {
            let known = all.entry(fact.id.clone()).or_insert(InReports {
                first_on: cx.calendar.day(report.at),
                last_at: report.at,
                last: None,
            });
            known.last_at = report.at;
            if fact.amount.is_some() {
                known.last = Some((fact, report.at));
            }
        }
    }
    Ok(all)
}

/// Gives the submitted amount, as last revised, or else as last issued. Nothing, until it is submitted with an amount.
pub(super) fn submitted_amount(request: &Request, issued: Option<&InReports>) -> Option<Amount> {
    request.submitted_amount.or(issued.and_then(|issued| issued.last.as_ref()?.0.amount))
}

/// An incident's losses, shared out among its requests for clearing so that each is claimed once.
#[derive(Default)]
pub(super) struct Claims {
    by_request: HashMap<RequestId, Vec<Loss>>,
    /// Those that came after every request was submitted.
    pub unclaimed: Vec<Loss>,
}

impl Claims {
    /// Shares an incident's losses among its requests. A submitted request keeps the losses that it had. The first that
    /// is not submitted takes the rest.
    pub fn of(records: Reader<'_>, incident: &IncidentId, issued: &HashMap<RequestId, InReports>) -> Result<Self> {
        let mut requests: Vec<Request> = stored::list_valid(records, &Requests.query().within(incident))?;
        requests.retain(|request| request.nature == Nature::Clearing && request.source.is_empty());
        if requests.is_empty() {
            return Ok(Self::default());
        }
        let (submitted, open): (Vec<Request>, Vec<Request>) =
            requests.into_iter().partition(|request| submitted_amount(request, issued.get(&request.id)).is_some());
        let mut claims = Self { by_request: HashMap::new(), unclaimed: losses::all(records, incident)? };
        for request in submitted {
            let last = issued.get(&request.id).and_then(|issued| issued.last.as_ref());
            let last = last.filter(|_| request.submitted_amount.is_none());
            let ids: HashSet<&str> =
                last.map_or(&request, |(last, _)| last).claimed_losses.split_whitespace().collect();
            // A report of format 1 does not list them.
            let was_known = |loss: &Loss| {
                let issued_at = last.filter(|_| ids.is_empty()).map(|(_, at)| *at);
                issued_at.is_some_and(|at| stored::find(records, &loss.id).is_ok_and(|loss| loss.created.at <= at))
            };
            let own =
                claims.unclaimed.extract_if(.., |loss| ids.contains(loss.id.as_str()) || was_known(loss)).collect();
            claims.by_request.insert(request.id.clone(), own);
        }
        if let Some(first) = open.into_iter().next() {
            claims.by_request.insert(first.id, std::mem::take(&mut claims.unclaimed));
        }
        Ok(claims)
    }

    pub fn has_losses(&self) -> bool {
        self.by_request.values().chain([&self.unclaimed]).any(|losses| !losses.is_empty())
    }

    pub fn by(&self, request: &RequestId) -> &[Loss] {
        self.by_request.get(request).map_or(&[], Vec::as_slice)
    }
}

fn submit(writer: &mut Writer<'_>, record: &Record, dossier: &Dossier) -> Result<Record> {
    let values = Fields::new()
        .with(Request::SUBMITTED_AMOUNT, dossier.revised.or(dossier.amount))
        .with(Request::CLAIMED_LOSSES, &dossier.claimable_losses);
    Ok(writer.set(&record.id, values)?)
}

/// Keeps the amount of a request that is funded. A request that is funded has been submitted, whether or not anyone
/// recorded that.
pub(crate) fn keep_amount_of_funded(cx: &Context, writer: &mut Writer<'_>, request: &RequestId) -> Result<()> {
    let Some(record) = writer.read().get(&request.to_owned().stored())? else { return Ok(()) };
    let dossier = Dossier::of(cx, writer.read(), stored::identified(&record))?;
    if dossier.request.source.is_empty() && dossier.revised.is_none() {
        submit(writer, &record, &dossier)?;
    }
    Ok(())
}

fn revise_in(cx: &Context, writer: &mut Writer<'_>, record: &Record, dossier: &Dossier) -> Result<Record> {
    let revised = submit(writer, record, dossier)?;
    let [was, now] = [dossier.amount, dossier.revised].map(|amount| cx.money(amount.unwrap_or_default()));
    let text = format!("Request revised from {was} to {now}: {}", dossier.request.name);
    let text = words::join(". ", [text, writer.stamp().reason.clone().unwrap_or_default()]);
    log_lines::note(writer, Event::new(&record.incident(), cx.now, text).about(record))?;
    Ok(revised)
}

/// Saves what follows from a save of these fields. `before` is nothing for a new request.
pub(super) fn follow(
    cx: &Context,
    writer: &mut Writer<'_>,
    before: Option<&Record>,
    record: Record,
    given: &Fields,
) -> Result<Record> {
    if !["submitted_on", "amount"].iter().chain(&EVALUATION).any(|name| given.contains_key(*name)) {
        return Ok(record);
    }
    let dossier = Dossier::of(cx, writer.read(), stored::identified(&record))?;
    let request = &dossier.request;
    let is_given = |name: &str| given.contains_key(name);
    if !request.source.is_empty() {
        let evaluated_for = match before.map(stored::identified::<Request>) {
            Some(before) if is_given("amount") && dossier.has_evaluation => before.evaluated_for.or(before.amount),
            _ if is_given("amount") => None,
            _ if EVALUATION.into_iter().any(is_given) => dossier.amount,
            _ => request.evaluated_for,
        };
        let mut changes = Fields::from_iter([(Request::EVALUATED_FOR.name().to_owned(), json!(evaluated_for))]);
        if is_given("returned") {
            changes.put(Request::RETURNED_VERSION, &dossier.sent_version);
        }
        return Ok(writer.set(&record.id, changes)?);
    }
    let has_gone = record.value_of(Request::SUBMITTED_ON).is_some_and(|day: NaiveDate| day <= cx.calendar.day(cx.now));
    match () {
        () if is_given("submitted_on") && !has_gone => Ok(writer
            .set(&record.id, Fields::new().clearing(Request::SUBMITTED_AMOUNT).clearing(Request::CLAIMED_LOSSES))?),
        // An officer who types another amount revises it.
        () if is_given("amount") && dossier.revised.is_some() && dossier.revised == request.amount => {
            revise_in(cx, writer, &record, &dossier)
        }
        () if has_gone && dossier.revised.is_none() => submit(writer, &record, &dossier),
        () => Ok(record),
    }
}

#[derive(Deserialize, TS)]
pub(crate) struct Revising {
    /// Its id or its name.
    request: String,
    reason: String,
}

/// Gives a submitted request the amount that its estimate or its losses now come to.
pub(crate) fn revise(desk: &mut Desk, Revising { request, reason }: Revising) -> Result<Dossier> {
    let reason = saving::tidy_reason(Some(reason)).ok_or_else(saving::needs_reason)?;
    desk.save(Some(reason), |cx, writer| {
        let record = Requests::named(writer.read(), &request, None)?;
        let dossier = Dossier::of(cx, writer.read(), stored::identified(&record))?;
        if dossier.revised.is_none() {
            return Err(Error::refused(
                "There is nothing to revise. Change its estimate, its losses or its amount first.",
            ));
        }
        let revised = revise_in(cx, writer, &record, &dossier)?;
        Dossier::of(cx, writer.read(), stored::identified(&revised))
    })
}

/// Records that the evaluation of a lower office's request holds for the amount that the office now asks for.
pub(crate) fn confirm_evaluation(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<Dossier> {
    desk.save(None, |cx, writer| {
        let record = Requests::named(writer.read(), &id, None)?;
        let Dossier { request, amount, .. } = Dossier::of(cx, writer.read(), stored::identified(&record))?;
        let record = writer.set(&record.id, Fields::new().with(Request::EVALUATED_FOR, amount))?;
        let text = format!("Evaluated again, for {}: {}", cx.money(amount.unwrap_or_default()), request.name);
        log_lines::note(writer, Event::new(&request.incident, cx.now, text).about(&record))?;
        Dossier::of(cx, writer.read(), stored::identified(&record))
    })
}
