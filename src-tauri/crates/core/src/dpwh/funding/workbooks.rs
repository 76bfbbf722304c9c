//! A lower office's own workbook of form 16-01, read as its requests.

use serde_json::json;
use watchdesk_store::Reader;

use super::eligibility;
use super::paper::REQUESTS;
use super::requests::{Request, Structure};
use crate::base::error::{Error, Result};
use crate::base::words::{fold, join, one_line};
use crate::common::desk::Context;
use crate::common::incidents::Incident;
use crate::common::records::sameness::digest;
use crate::common::statements::Statement;
use crate::common::stored::typed;
use crate::dpwh::damage::paper::DAMAGE;
use crate::dpwh::damage::urgency::{Nature, Urgency, urgency_field};
use crate::dpwh::damage::{self, Damage, Infrastructure, Severity};
use crate::dpwh::documents::Paperwork;
use crate::engine::chain::facts::{self, FACTS};
use crate::engine::imports::cells;
use crate::engine::receiving::workbooks::{self, Fact, Reading, SheetRow, WorkbookReader};

const ASSUMED: &str = "The form does not give all that is scored. Each request is taken as for the QRF, and its nature of work \
    is taken from its name. A road is taken as its carriageway, and a building as another agency's. Correct these when you evaluate it.";

pub(super) const READER: WorkbookReader = WorkbookReader {
    data: &[REQUESTS],
    read: Reading::ByRow { row: request, amounts: &["amount"], assumed: |_| ASSUMED },
    finish,
};

/// Says whether a request's name is that of this structure, as in `Repair of Ilaya Bridge`.
pub(super) fn names(request: &str, structure: &str) -> bool {
    !structure.is_empty() && format!(" {} ", fold(request)).contains(&format!(" {} ", fold(structure)))
}

fn request(cx: &Context, records: Reader<'_>, row: &SheetRow<'_>) -> Result<Vec<Fact>> {
    let cell = row.text("name");
    let cell = cells::unnumbered(&cell);
    let (name, location) = cell.split_once('\n').unwrap_or((cell, ""));
    let chosen = |field, text: String| SheetRow::required(cx, records, field, &text);
    if name.is_empty() {
        return Err(Error::in_field("name", "It has no name."));
    }
    let infrastructure = serde_json::from_value(chosen(damage::infrastructure_field(), row.text("infrastructure"))?)?;
    let urgency: Urgency =
        serde_json::from_value(chosen(urgency_field(), fold(&row.text("urgency")).replace("urgency", ""))?)?;
    let first_word = fold(name).split(' ').next().unwrap_or_default().to_owned();
    let usual = if urgency == Urgency::C { Nature::Repair } else { Nature::Rehabilitation };
    let structure = match infrastructure {
        Infrastructure::Road => Structure::Carriageway,
        Infrastructure::Bridge => Structure::Bridge,
        Infrastructure::FloodControl => Structure::FloodControl,
        Infrastructure::Building => Structure::OtherBuilding,
    };
    Ok(SheetRow::own(json!({
        "name": one_line(name),
        "location": one_line(location),
        "nature": Nature::ALL.iter().find(|nature| nature.value() == first_word).unwrap_or(&usual),
        "structure": structure,
        "urgency": urgency,
        "extent": row.text("extent"),
        "scope": row.text("scope"),
        "amount": row.amount("amount")?,
        "justification": row.text("justification"),
    })))
}

/// Finds each request's structure in its office's damage report, and then checks and scores the request.
fn finish(cx: &Context, records: Reader<'_>, incident: &Incident, statement: &mut Statement) -> Result<()> {
    workbooks::give_ids(incident, statement, &["name", "location"]);
    let lower = facts::of_lower_offices::<Damage>(cx, records, &incident.id, &[DAMAGE])?;
    let reported: Vec<Damage> =
        lower.into_iter().filter(|(head, _)| head.office == statement.head.office).flat_map(|(_, all)| all).collect();
    let submitted_on = cx.calendar.day(statement.head.as_of);
    let began = cx.calendar.day(incident.at.unwrap_or(statement.head.as_of));
    for fact in statement.content[FACTS].as_array_mut().into_iter().flatten() {
        fact["submitted_on"] = json!(submitted_on);
        let request: Request = fact.as_object().map(typed).unwrap_or_default();
        let is_clearing = request.nature == Nature::Clearing;
        let named =
            reported.iter().filter(|damage| names(&request.name, &damage.name)).max_by_key(|damage| damage.name.len());
        let category = if request.urgency == Urgency::A { Severity::Totally } else { Severity::Partially };
        let from_row = json!({
            "id": digest(&json!([request.id])), "name": request.name, "location": request.location, "description": fact["extent"],
            "infrastructure": request.structure.infrastructure(), "category": category, "damaged_on": began,
        });
        let damage = Some(named.cloned().unwrap_or(serde_json::from_value(from_row)?)).filter(|_| !is_clearing);
        let rules = super::RULES.of(cx.profile());
        let due = rules.due(&request, damage.as_ref().map_or(began, |damage| damage.damaged_on));
        let checks = eligibility::checks(cx, &request, damage.as_ref().map(|damage| (damage, named.is_some())), due);
        let documents = if is_clearing { &Paperwork::FOR_CLEARING[..] } else { &Paperwork::FOR_WORKS };
        fact["bars"] = checks.into_iter().filter(|check| !check.is_met).map(|check| check.text).collect();
        fact["score"] = json!(rules.score.score(cx, &request, request.amount));
        fact["lacking"] = json!(join(" ", documents.iter().map(|document| document.value())));
        fact["missing"] = json!(documents.len());
        fact["due"] = json!(due);
        fact["structure_damage"] = json!(damage);
    }
    Ok(())
}
