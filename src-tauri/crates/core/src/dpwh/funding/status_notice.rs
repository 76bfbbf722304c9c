//! The notice that tells lower offices how their requests stand. It goes down as an issued report.

use serde_json::json;
use watchdesk_paper::{FormData, Row, Style, Text};
use watchdesk_store::Reader;

use super::FundedAs;
use super::decisions::{self, DATA, Decision, RequestOutcome};
use super::dossier::{self, Dossier};
use super::requests::Request;
use crate::base::error::Result;
use crate::base::money;
use crate::base::words::join;
use crate::common::desk::Context;
use crate::common::report_data::{Filled, Gap, Subject};
use crate::common::statements::{Contents, Head, Statement};
use crate::common::stored;
use crate::engine::chain::facts;

fn received(cx: &Context, subject: &Subject<'_>, request: &Request) -> Decision {
    Decision {
        request: request.first_id().clone(),
        name: request.name.clone(),
        office: request.office.clone(),
        by: cx.office.name.clone(),
        level: cx.office.level.clone(),
        at: subject.issue.at,
        asked: request.amount,
        ..Decision::default()
    }
}

fn decided(cx: &Context, records: Reader<'_>, subject: &Subject<'_>, dossier: &Dossier) -> Result<Decision> {
    let mut decision = received(cx, subject, &dossier.request);
    decision.asked = dossier.amount;
    let is_funded_above = dossier.allotment().is_some();
    if let Some(funding) = cx.registry.only::<FundedAs>()?.0(records, &dossier.request.id)?.filter(|_| !is_funded_above)
    {
        decision.outcome = RequestOutcome::Funded;
        decision.amount = Some(funding.appropriation.rounded());
        decision.project_id = funding.project_id;
        decision.advice_number = funding.advice_number;
        decision.advice_date = funding.advice_date;
    } else if dossier.has_evaluation && dossier.outdated_from.is_none() && !dossier.is_changed_since_returned() {
        let bars = dossier.bars();
        decision.outcome = if bars.is_empty() { RequestOutcome::Evaluated } else { RequestOutcome::Returned };
        decision.amount = dossier.evaluated.or(dossier.amount).filter(|_| bars.is_empty());
        let own = format!("{}{}: ", dossier::RETURNED_BY, cx.office.name);
        decision.remarks =
            join(" ", bars.iter().map(|bar| bar.trim_start_matches(&own)).chain([&*dossier.request.recommendation]));
    }
    Ok(decision)
}

fn row(number: usize, request: &Request, all: &[Decision]) -> Row {
    let said = all.iter().fold(Text::default(), |text, decision| {
        let amount = decision.amount.map(|amount| format!(", {}", amount.money())).unwrap_or_default();
        let outcome = Text::styled(Style::Bold, format!("{} by {}{amount}", decision.outcome.label(), decision.by));
        text.line(outcome.join(". ", decision.details()))
    });
    let foremost = decisions::foremost(all);
    Row::default()
        .with("name", join("\n", [&format!("{number}. {}", request.name), &request.location]))
        .with("asked", money::cell(request.first_amount.or(request.amount)))
        .with("outcome", foremost.map_or("", |decision| decision.outcome.label()))
        .with("amount", money::cell(foremost.and_then(|decision| decision.amount)))
        .with("remarks", said)
}

pub(super) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (here, unopened) = dossier::of_incident(cx, records, &subject.incident.id)?;
    let mut gaps = Vec::new();
    let mut all: Vec<(Request, Vec<Decision>)> = Vec::new();
    for dossier in here.iter().filter(|dossier| !dossier.request.source.is_empty() && !dossier.is_withdrawn) {
        let own = decided(cx, records, subject, dossier)?;
        let outdated = format!("{}. It has changed since it was evaluated, so it prints as received", own.name);
        gaps.extend((dossier.has_evaluation && own.outcome == RequestOutcome::Received).then(|| Gap::new(outdated)));
        let higher = dossier.decisions.iter().cloned().map(Decision::passed_on);
        all.push((Request { amount: dossier.amount, ..dossier.request.clone() }, higher.chain([own]).collect()));
    }
    for brief in unopened {
        let higher = decisions::about(cx, records, &brief.request)?.into_iter().map(Decision::passed_on);
        let decisions = higher.chain([received(cx, subject, &brief.request)]).collect();
        all.push((brief.request, decisions));
    }
    let mut rows = Vec::new();
    let mut addressed_to = Vec::new();
    let lower = facts::newest(cx, records, &subject.incident.id, &[super::paper::REQUESTS])?;
    for requests in stored::grouped(&all, |(request, _)| &request.office) {
        let office = &requests[0].0.office;
        rows.push(Row::section(Text::styled(Style::Bold, office)));
        rows.extend((1..).zip(&requests).map(|(number, (request, decisions))| row(number, request, decisions)));
        // A district's request comes through its region, and the answer goes back that way.
        let region =
            lower.iter().find(|statement| statement.head.office == *office && statement.head.passed_on_at.is_some());
        let to = region.map(|statement| &statement.head.region).filter(|region| !region.is_empty()).unwrap_or(office);
        if !addressed_to.contains(to) {
            addressed_to.push(to.clone());
        }
    }
    gaps.extend(all.is_empty().then(|| Gap::new("No lower office has sent a request".to_owned())));
    let mut data = FormData::default();
    data.set("addressees", join("; ", &addressed_to)).tables.insert("rows".to_owned(), rows);
    let content = json!({ DATA: all.into_iter().flat_map(|(_, decisions)| decisions).collect::<Vec<_>>() });
    let statements = vec![Statement { head: Head::own(cx, subject), content }];
    Ok(Filled { gaps, addressed_to, contents: Some(Contents { statements, absent: Vec::new() }), ..Filled::one(data) })
}
