//! Estimates as the window shows them. Each pair of amounts is as submitted and as evaluated.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::Fields;

use super::items::{self, ItemClass, PayItem, PayItems, ResourceType};
use super::pricing::{self, Analysis};
use super::{Estimate, Estimates, Priced, Side, Totals, dimensions};
use crate::base::arguments::WhichRecord;
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::common::desk::Desk;
use crate::common::incidents::OfIncident;
use crate::common::keys::{self, ReadFields};
use crate::common::records::{Kind, field};
use crate::common::{incidents, stored};
use crate::dpwh::estimates::EstimateId;
use crate::dpwh::estimates::items::PayItemId;

#[derive(Serialize, TS)]
pub(crate) struct ListedEstimate {
    id: EstimateId,
    name: String,
    location: String,
    items: usize,
    total: Amount,
    evaluated: Option<Amount>,
}

pub(crate) fn list(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<Vec<ListedEstimate>> {
    let records = desk.store.read();
    let listed = |estimate| {
        let Priced { estimate, items, totals, is_evaluated, .. } = Priced::read(records, estimate)?;
        let [total, evaluated] = totals.map(|totals| totals.total.rounded());
        let Estimate { id, name, location, .. } = estimate;
        Ok(ListedEstimate {
            id,
            name,
            location,
            items: items.len(),
            total,
            evaluated: is_evaluated.then_some(evaluated),
        })
    };
    stored::list_valid(records, &Estimates.query().within(&incidents::find(records, &incident)?.id))?
        .into_iter()
        .map(listed)
        .collect()
}

#[derive(Serialize, TS)]
pub(crate) struct ListedItem {
    id: PayItemId,
    item: String,
    description: String,
    unit: String,
    /// Empty if it carries all of them.
    mark_ups: &'static str,
    /// As they were typed, and so perhaps empty.
    quantity: [String; 2],
    unit_cost: [Amount; 2],
    cost: [Amount; 2],
}

#[derive(Serialize, TS)]
pub(crate) struct ListedPart {
    heading: String,
    items: Vec<ListedItem>,
    cost: [Amount; 2],
}

#[derive(Serialize, TS)]
pub(crate) struct ShownEstimate {
    estimate: Estimate,
    parts: Vec<ListedPart>,
    totals: [Totals; 2],
    is_evaluated: bool,
    advice: Vec<String>,
}

pub(crate) fn show(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<ShownEstimate> {
    desk.read(|cx, records| {
        let priced = Priced::read(records, super::get(records, &id)?)?;
        let listed = |(item, analyses): &(PayItem, [Analysis; 2])| ListedItem {
            id: item.id.clone(),
            item: item.own.text_of(PayItem::ITEM).to_owned(),
            description: item.own.text_of(keys::DESCRIPTION).to_owned(),
            unit: item.own.text_of(keys::UNIT).to_owned(),
            mark_ups: if item.class() == ItemClass::Standard { "" } else { item.class().label() },
            quantity: Side::BOTH.map(|side| item.own.text(&side.field(keys::QUANTITY.name())).to_owned()),
            unit_cost: analyses.map(|analysis| analysis.total.rounded()),
            cost: analyses.map(|analysis| analysis.cost().rounded()),
        };
        let parts = priced.parts().map(|part| ListedPart {
            heading: super::RULES.of(cx.profile()).heading(part[0].0.own.text_of(PayItem::PART)),
            items: part.iter().map(listed).collect(),
            cost: Side::BOTH.map(|side| Priced::sum(part, side).construction.rounded()),
        });
        let parts = parts.collect();
        let advice = priced.advice(cx).into_iter().chain(priced.estimate.against_its_damage(records)?).collect();
        Ok(ShownEstimate {
            parts,
            advice,
            totals: priced.totals.map(Totals::rounded),
            is_evaluated: priced.is_evaluated,
            estimate: priced.estimate,
        })
    })
}

#[derive(Deserialize, TS)]
pub(crate) struct ItemToTry {
    estimate: String,
    /// The item that it stands in place of, if the estimate has it.
    id: String,
    /// All of them.
    #[ts(type = "Record<string, string>")]
    fields: Fields,
}

/// One side of a DUPA.
#[derive(Serialize, TS)]
pub(crate) struct TriedSide {
    /// The amount of each line of labor, of equipment and of materials.
    lines: [Vec<Amount>; 3],
    /// Rows A to K.
    rows: [Amount; 11],
    /// Of OCM, profit and VAT.
    percents: [Amount; 3],
    cost: Amount,
    /// The length and the result of each row of dimensions, and the quantity that they give.
    dimensions: Vec<[String; 2]>,
    worked_quantity: Option<String>,
}

/// Works an item out as it is being typed, and saves nothing.
pub(crate) fn try_item(desk: &mut Desk, ItemToTry { estimate, id, fields }: ItemToTry) -> Result<[TriedSide; 2]> {
    desk.read(|cx, records| {
        let estimate = super::get(records, &estimate)?;
        let item = PayItem::classed(cx, &id, field::read_all(cx, records, PayItems.fields(), &fields)?);
        let others = items::of_estimate(records, &estimate.id)?.into_iter().filter(|other| other.id != *id);
        let analyses = Priced::of(estimate, others.chain([item.clone()]).collect()).analyse(&item);
        Ok(Side::BOTH.map(|side| {
            let analysis = analyses[side as usize];
            let lines = |kind: ResourceType| {
                item.lines[kind as usize].iter().map(|line| pricing::amount(kind, line, side).rounded()).collect()
            };
            TriedSide {
                lines: [ResourceType::Labor, ResourceType::Equipment, ResourceType::Materials].map(lines),
                rows: analysis.lettered().map(Amount::rounded),
                percents: analysis.percents,
                cost: analysis.cost().rounded(),
                dimensions: dimensions::of(&item.own.0)
                    .iter()
                    .map(|row| [row.length.map(Amount::figure).unwrap_or_default(), row.product().money()])
                    .collect(),
                worked_quantity: dimensions::quantity(&item.own.0).map(Amount::figure),
            }
        }))
    })
}
