//! Forms 16-15, 16-16 and 16-17, the no-damage memorandum, and the cost in the Executive Summary.

use super::evidence::Evidence;
use watchdesk_paper::{FormData, Row, Text};
use watchdesk_store::Reader;

use super::losses::{self, Loss, Losses};
use super::{Cost, Damage, Extent, Infrastructure, Severity};
use crate::base::error::Result;
use crate::base::money::{self, Amount};
use crate::base::words::{counted, join};
use crate::common::desk::Context;
use crate::common::records::Kind;
use crate::common::report_data::{self, Filled, Gap, Subject};
use crate::common::statements::{Head, Statement};
use crate::common::stored;
use crate::engine::chain::facts::{self, total_row};
use crate::engine::chain::{self, Gathered};

pub(crate) const DAMAGE: &str = "damage";
pub(crate) const LOSSES: &str = "losses";
pub(crate) const NO_DAMAGE: &str = "no_damage";

/// Gives columns 5 and 7a to 8b, which form 16-19 has too.
pub(crate) fn costed(extent: &Extent, cost: &Cost) -> Row {
    let is_total = extent.category == Severity::Totally;
    Row::default()
        .with("category", extent.category.label())
        .with("quantity", extent.measured())
        .with("acquisition_cost", money::cell(cost.acquisition_cost))
        .with("depreciation_cost", money::cell(cost.depreciation_cost))
        .with(if is_total { "replacement_cost" } else { "repair_cost" }, money::cell(cost.damage_cost))
        .with("unit_cost", money::cell(extent.unit_cost.filter(|_| !is_total)))
        .with("damage_cost", money::cell(cost.damage_cost))
}

pub(crate) fn cost_totals(all: &[(Severity, Option<Amount>)]) -> [(&'static str, Text); 5] {
    let sum = |wanted: &[Severity]| money::total(all.iter().filter(|cost| wanted.contains(&cost.0)).map(|cost| cost.1));
    [
        ("depreciation_cost", "Totally Damage Cost".into()),
        ("replacement_cost", sum(&[Severity::Totally])),
        ("unit_cost", "Partial Damage Cost".into()),
        ("repair_cost", sum(&[Severity::Partially])),
        ("damage_cost", sum(Severity::ALL)),
    ]
}

fn row(number: usize, _: &Head, damage: &Damage) -> Row {
    costed(&damage.extent, &damage.cost())
        .with("name", join("\n", [&format!("{number}. {}", damage.name), &damage.office]))
        .with("location", &damage.location)
        .with("infrastructure", damage.infrastructure.label())
        .with("description", &damage.description)
        .with("needs", money::cell(damage.needs))
}

fn gap(cx: &Context, damage: &Damage) -> Option<Gap> {
    let lacking = [
        ("location", damage.location.is_empty()),
        ("description", damage.description.is_empty()),
        ("quantity", damage.extent.quantity.is_none()),
        ("damage cost", damage.cost().damage_cost.is_none()),
        ("needs", damage.needs.is_none()),
    ];
    let lacking = join(", ", lacking.iter().filter(|(_, lacks)| *lacks).map(|(what, _)| format!("no {what}")));
    let said = join(". ", [lacking, join(" ", damage.doubt(cx).into_iter().chain(damage.extent.disagreement()))]);
    (!said.is_empty()).then(|| Gap::new(format!("{}: {said}", damage.name)))
}

/// Gives this office's damage up to the report's moment, and word of what is later.
pub(crate) fn own_by_then(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<(Vec<Damage>, Vec<Gap>)> {
    let all = super::own(cx, records, &subject.incident.id)?;
    report_data::happened_by_then(cx, records, all, |damage| (Some(damage.damaged_on), damage.name.clone(), &damage.id))
}

pub(crate) fn losses_by_then(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
) -> Result<(Vec<Loss>, Vec<Gap>)> {
    let all = losses::all(records, &subject.incident.id)?;
    report_data::happened_by_then(cx, records, all, |loss| (loss.spent_on, loss.called(), &loss.id))
}

pub(crate) fn damage(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (own, later) = own_by_then(cx, records, subject)?;
    let total = |all: &[Damage], label: &str| {
        let costs: Vec<_> = all.iter().map(|damage| (damage.extent.category, damage.cost().damage_cost)).collect();
        let needs = money::total(all.iter().map(|damage| damage.needs));
        total_row([("name", label.into()), ("needs", needs)].into_iter().chain(cost_totals(&costs)))
    };
    let mut filled = facts::consolidated(cx, records, subject, &own, row, total)?;
    filled.gaps.extend(own.iter().filter_map(|damage| gap(cx, damage)).chain(later));
    Ok(filled)
}

pub(crate) fn losses(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let (own, later) = losses_by_then(cx, records, subject)?;
    let row = |number, _: &Head, loss: &Loss| {
        Row::default()
            .with("expense", join("\n", [&format!("{number}. {}", loss.expense.label()), &loss.detail]))
            .with("location", &loss.location)
            .with("amount", loss.amount().cell())
            .with("remarks", loss.remarks())
    };
    let total = |all: &[Loss], label: &str| {
        total_row([("expense", label.into()), ("amount", all.iter().map(Loss::amount).sum::<Amount>().cell())])
    };
    let mut filled = facts::consolidated(cx, records, subject, &own, row, total)?;
    filled.gaps.extend(later);
    let evidence = Evidence::of(cx, records, &subject.incident.id)?;
    for loss in &own {
        let lacking = join(
            "; ",
            loss.documents(cx, records, &evidence)?
                .iter()
                .filter(|document| !document.lacks.is_empty())
                .map(|document| document.what.label()),
        );
        let name = loss.called();
        let doubts = Losses.warning(cx, records, &stored::find(records, &loss.id)?)?;
        filled.gaps.extend(doubts.map(|doubts| Gap::new(format!("{name}: {doubts}"))));
        filled.gaps.extend((!lacking.is_empty()).then(|| Gap::new(format!("{name}: not attached: {lacking}"))));
    }
    Ok(filled)
}

/// This office's, and each lower office's as it last reported, with word of this office's that is later.
fn everywhere(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<(Vec<Damage>, Vec<Gap>)> {
    let (own, later) = own_by_then(cx, records, subject)?;
    let lower = facts::of_lower_offices(cx, records, &subject.incident.id, &[DAMAGE])?;
    Ok((own.into_iter().chain(lower.into_iter().flat_map(|(_, all)| all)).collect(), later))
}

pub(crate) fn no_damage(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let count = everywhere(cx, records, subject)?.0.len();
    let gap = || {
        Gap::new(format!(
            "This does not agree with the records, which have {}",
            counted(count, "damaged structure", "damaged structures")
        ))
    };
    // It stands in place of the damage report, and so speaks for the lower offices only as far as they have reported.
    let nothing = |_: &str, head| Statement { head, content: serde_json::json!({}) };
    let Gathered { contents, mut gaps, .. } =
        chain::gather(cx, records, subject, cx.library.form_with(DAMAGE), nothing)?;
    gaps.extend((count > 0).then(gap));
    let mut data = FormData::default();
    data.set("absent", contents.absentees(cx));
    Ok(Filled { gaps, contents: Some(contents), ..Filled::one(data) })
}

/// Gives word of the damage that it leaves out.
pub(crate) fn add_to_summary(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
    data: &mut FormData,
) -> Result<Vec<Gap>> {
    let (all, later) = everywhere(cx, records, subject)?;
    let told = |those: Vec<&Damage>| {
        let costs: Vec<Amount> = those.iter().filter_map(|damage| damage.cost().damage_cost).collect();
        let cost = if costs.is_empty() { String::new() } else { cx.money(costs.iter().copied().sum::<Amount>()) };
        let unknown = if costs.len() < those.len() {
            format!("{} not yet costed", those.len() - costs.len())
        } else {
            String::new()
        };
        join(", ", [counted(those.len(), "structure", "structures"), cost, unknown])
    };
    let by_type = Infrastructure::ALL.iter().filter_map(|kind| {
        let those: Vec<&Damage> = all.iter().filter(|damage| damage.infrastructure == *kind).collect();
        (!those.is_empty()).then(|| format!("• {}: {}", kind.label(), told(those)))
    });
    let lines = [format!("In all: {}.", told(all.iter().collect()))].into_iter().chain(by_type);
    data.set("damage", if all.is_empty() { String::new() } else { join("\n", lines) });
    Ok(later)
}
