//! The memorandum that releases the Quick Response Fund (DO 27 s. 2023, 5.1.1, item 5).

use watchdesk_paper::{FormData, Row};
use watchdesk_store::Reader;

use super::decisions::RequestOutcome;
use super::dossier::{self, Dossier};
use super::requests::{Fund, Requests};
use crate::base::error::Result;
use crate::base::money::{self, Amount};
use crate::base::words::{join, labelled};
use crate::common::desk::Context;
use crate::common::report_data::{Filled, Gap, Subject};
use crate::common::stored;
use crate::engine::chain::facts::total_row;

const NOT_EVALUATED: &str = "It has not been evaluated";

/// Gives the amount to release, or else why none can be.
fn releasable(dossier: &Dossier) -> std::result::Result<Amount, String> {
    let reasons = [
        (dossier.project.is_some() || dossier.allotment().is_some(), "It is already funded"),
        (
            dossier.decisions.iter().any(|higher| higher.outcome == RequestOutcome::Returned),
            "A higher office has returned it",
        ),
        (dossier.request.fund != Fund::Qrf, "It is not for the QRF"),
        (!dossier.has_evaluation, NOT_EVALUATED),
        (dossier.outdated_from.is_some(), "It must be evaluated again"),
    ];
    match reasons.into_iter().find(|(holds, _)| *holds) {
        Some((_, reason)) => Err(reason.to_owned()),
        None if !dossier.bars().is_empty() => Err("It is not eligible".to_owned()),
        None => dossier.evaluated.or(dossier.amount).ok_or_else(|| "It has no amount".to_owned()),
    }
}

pub(super) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (dossiers, unopened) = match subject.request.record {
        Some(_) => {
            let named = subject.records(records, &Requests)?.iter().map(stored::identified).collect();
            (Dossier::of_all(cx, records, named)?, Vec::new())
        }
        None => dossier::of_incident(cx, records, &subject.incident.id)?,
    };
    let mut gaps: Vec<Gap> =
        unopened.iter().map(|brief| Gap::left_out(format!("{}. {NOT_EVALUATED}", brief.request.name))).collect();
    let mut rows = Vec::new();
    let mut total = Amount::ZERO;
    for dossier in &dossiers {
        let request = &dossier.request;
        match releasable(dossier) {
            Ok(amount) => {
                total = total + amount;
                let advice = labelled("The recommendation is", &request.recommendation);
                let as_submitted =
                    format!("{}. It has no evaluated estimate, so all that it asks for is released", request.name);
                gaps.extend(dossier.evaluated.is_none().then(|| Gap::new(join(". ", [as_submitted, advice]))));
                let name = join("\n", [&format!("{}. {}", rows.len() + 1, request.name), &request.location]);
                let office = if request.office.is_empty() { &cx.office.name } else { &request.office };
                rows.push(
                    Row::default().with("name", name).with("office", office).with("amount", money::cell(Some(amount))),
                );
            }
            Err(reason) => gaps.push(Gap::left_out(format!("{}. {reason}", request.name))),
        }
    }
    let mut data = FormData::default();
    data.set("total", total.money()).set("covers_nothing", if rows.is_empty() { "yes" } else { "" });
    rows.extend((rows.len() > 1).then(|| total_row([("name", "TOTAL".into()), ("amount", money::cell(Some(total)))])));
    data.tables.insert("rows".to_owned(), rows);
    Ok(Filled { gaps, ..Filled::one(data) })
}
