//! The arithmetic of an estimate. Nothing is rounded on the way.

use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::Reader;

use super::items::{self, EVALUATED, Figures, ItemClass, PayItem, ResourceType};
use super::{Bracket, Estimate, dimensions};
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::base::words::{fold, join};
use crate::common::desk::Context;
use crate::common::keys::{self, ReadFields};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Submitted,
    Evaluated,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Submitted, Self::Evaluated];

    pub fn label(self) -> &'static str {
        if self == Self::Submitted { "As Submitted" } else { "As Evaluated" }
    }

    /// Gives the name of this side's field or column.
    pub fn field(self, name: &str) -> String {
        if self == Self::Submitted { name.to_owned() } else { format!("{EVALUATED}{name}") }
    }
}

/// One side of a DUPA, by its rows' letters.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Analysis {
    pub quantity: Amount,
    /// A.
    pub labor: Amount,
    pub minor_tools: Amount,
    /// B, with the minor tools.
    pub equipment: Amount,
    /// D.
    pub output: Amount,
    /// F.
    pub materials: Amount,
    /// G.
    pub direct: Amount,
    /// Of OCM, profit and VAT, and then H, I and J.
    pub percents: [Amount; 3],
    pub mark_ups: [Amount; 3],
    /// K.
    pub total: Amount,
}

pub(super) const PERCENTS: [&str; 3] = ["ocm_percent", "profit_percent", "vat_percent"];

pub(super) fn amount(kind: ResourceType, line: &Figures, side: Side) -> Amount {
    kind.factors().iter().fold(Amount::ONE, |product, name| product * line.factor(name, side))
}

impl Analysis {
    fn direct(item: &PayItem, side: Side) -> Self {
        let sum =
            |kind: ResourceType| item.lines[kind as usize].iter().map(|line| amount(kind, line, side)).sum::<Amount>();
        let labor = sum(ResourceType::Labor);
        let materials = sum(ResourceType::Materials);
        let output = item.own.factor("output", side);
        let minor_tools = labor.percent(item.own.get(PayItem::MINOR_TOOLS_PERCENT.name(), side).unwrap_or_default());
        let equipment = sum(ResourceType::Equipment) + minor_tools;
        let quantity = item.own.get(keys::QUANTITY.name(), side).unwrap_or_default();
        let direct = (labor + equipment) / output + materials;
        Self { quantity, labor, minor_tools, equipment, output, materials, direct, ..Self::default() }
    }

    fn marked_up(self, percents: [Amount; 3]) -> Self {
        let ocm = self.direct.percent(percents[0]);
        let profit = self.direct.percent(percents[1]);
        let vat = (self.direct + ocm + profit).percent(percents[2]);
        Self { percents, mark_ups: [ocm, profit, vat], total: self.direct + ocm + profit + vat, ..self }
    }

    /// Gives rows A to K.
    pub fn lettered(&self) -> [Amount; 11] {
        let hourly = self.labor + self.equipment;
        let [ocm, profit, vat] = self.mark_ups;
        [
            self.labor,
            self.equipment,
            hourly,
            self.output,
            hourly / self.output,
            self.materials,
            self.direct,
            ocm,
            profit,
            vat,
            self.total,
        ]
    }

    /// Gives the cost of the whole quantity.
    pub fn cost(&self) -> Amount {
        self.total * self.quantity
    }
}

/// One side's cost of the whole quantities of some items.
#[derive(Debug, Clone, Copy, Default, Serialize, TS)]
#[ts(rename = "EstimateTotals")]
pub(crate) struct Totals {
    pub labor: Amount,
    pub materials: Amount,
    pub equipment: Amount,
    pub direct: Amount,
    pub ocm: Amount,
    pub profit: Amount,
    pub vat: Amount,
    pub construction: Amount,
    /// These two are only of a whole estimate.
    pub eao: Amount,
    pub total: Amount,
}

impl Totals {
    pub(super) fn of(all: &[Analysis]) -> Self {
        let sum =
            |each: &dyn Fn(&Analysis) -> Amount| all.iter().map(|analysis| each(analysis) * analysis.quantity).sum();
        Self {
            labor: sum(&|analysis| analysis.labor / analysis.output),
            materials: sum(&|analysis| analysis.materials),
            equipment: sum(&|analysis| analysis.equipment / analysis.output),
            direct: sum(&|analysis| analysis.direct),
            ocm: sum(&|analysis| analysis.mark_ups[0]),
            profit: sum(&|analysis| analysis.mark_ups[1]),
            vat: sum(&|analysis| analysis.mark_ups[2]),
            construction: sum(&|analysis| analysis.total),
            ..Self::default()
        }
    }

    /// EAO is a share of the appropriation. Until there is one, the total stands for it.
    fn with_eao(self, estimate: &Estimate) -> Self {
        let percent = estimate.eao_percent;
        let eao = estimate
            .appropriation
            .map_or(self.construction * percent / (Amount::HUNDRED - percent), |all| all.percent(percent));
        Self { eao, total: self.construction + eao, ..self }
    }

    pub fn rounded(self) -> Self {
        let Self { labor, materials, equipment, direct, ocm, profit, vat, construction, eao, total } = self;
        let [labor, materials, equipment, direct, ocm, profit, vat, construction, eao, total] =
            [labor, materials, equipment, direct, ocm, profit, vat, construction, eao, total].map(Amount::rounded);
        Self { labor, materials, equipment, direct, ocm, profit, vat, construction, eao, total }
    }
}

/// An estimate worked out. Each pair is as submitted and as evaluated.
pub(crate) struct Priced {
    pub estimate: Estimate,
    /// In the order of the POW.
    pub items: Vec<(PayItem, [Analysis; 2])>,
    pub brackets: [Bracket; 2],
    pub totals: [Totals; 2],
    pub is_evaluated: bool,
}

impl Priced {
    pub fn read(records: Reader<'_>, estimate: Estimate) -> Result<Self> {
        let items = items::of_estimate(records, &estimate.id)?;
        Ok(Self::of(estimate, items))
    }

    pub fn of(estimate: Estimate, mut items: Vec<PayItem>) -> Self {
        items.sort_by_cached_key(PayItem::order);
        let brackets = Side::BOTH.map(|side| {
            let direct =
                Totals::of(&items.iter().map(|item| Analysis::direct(item, side)).collect::<Vec<_>>()).direct.rounded();
            let found = estimate.brackets.iter().find(|bracket| bracket.up_to.is_none_or(|limit| direct <= limit));
            found.or(estimate.brackets.last()).cloned().unwrap_or_default()
        });
        let is_evaluated = items.iter().any(PayItem::is_evaluated);
        let mut priced = Self { estimate, items: Vec::new(), brackets, totals: Default::default(), is_evaluated };
        priced.items = items
            .into_iter()
            .map(|item| (priced.analyse(&item), item))
            .map(|(analyses, item)| (item, analyses))
            .collect();
        priced.totals = Side::BOTH.map(|side| Self::sum(&priced.items, side).with_eao(&priced.estimate));
        priced
    }

    pub(super) fn sum(items: &[(PayItem, [Analysis; 2])], side: Side) -> Totals {
        Totals::of(&items.iter().map(|(_, analyses)| analyses[side as usize]).collect::<Vec<_>>())
    }

    /// Gives the mark-ups of its bracket and its class. Nothing, where its class carries none.
    pub(super) fn usual_percents(&self, item: &PayItem, side: Side) -> [Option<Amount>; 3] {
        let bracket = &self.brackets[side as usize];
        let class = item.class();
        [
            (class == ItemClass::Standard).then_some(bracket.ocm_percent),
            (class != ItemClass::VatOnly).then_some(bracket.profit_percent),
            Some(self.estimate.vat_percent),
        ]
    }

    pub(super) fn analyse(&self, item: &PayItem) -> [Analysis; 2] {
        Side::BOTH.map(|side| {
            let usual = self.usual_percents(item, side);
            Analysis::direct(item, side)
                .marked_up([0, 1, 2].map(|at| item.own.get(PERCENTS[at], side).or(usual[at]).unwrap_or_default()))
        })
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = &[(PayItem, [Analysis; 2])]> {
        self.items.chunk_by(|a, b| a.0.own.text_of(PayItem::PART) == b.0.own.text_of(PayItem::PART))
    }

    /// Gives what is asked for. Nothing, while no item has a cost.
    pub fn programmed(&self) -> Option<Amount> {
        Some(self.totals[0]).filter(|totals| totals.construction > Amount::ZERO).map(|totals| totals.total.rounded())
    }

    /// Gives its civil works, as a request lists them.
    pub fn scope(&self, cx: &Context) -> String {
        self.scope_as(cx, Side::Submitted)
    }

    pub fn scope_as(&self, cx: &Context, side: Side) -> String {
        let told = |(item, analyses): &(PayItem, [Analysis; 2])| {
            let analysis = &analyses[side as usize];
            let name = Some(item.own.text_of(keys::DESCRIPTION))
                .filter(|name| !name.is_empty())
                .unwrap_or(item.own.text_of(PayItem::ITEM));
            format!("{name} ({})", join(" ", [&analysis.quantity.figure(), item.own.text_of(keys::UNIT)]))
        };
        join("; ", self.items.iter().filter(|(item, _)| is_civil_work(cx, item)).map(told))
    }

    pub fn advice(&self, cx: &Context) -> Vec<String> {
        let direct = |wanted: &dyn Fn(&PayItem) -> bool| -> Amount {
            self.items
                .iter()
                .filter(|(item, _)| wanted(item))
                .map(|(_, [analysis, _])| analysis.direct * analysis.quantity)
                .sum()
        };
        let mobilization = direct(&is_mobilization);
        let works = direct(&|item| is_civil_work(cx, item));
        let limit =
            super::RULES.of(cx.profile()).mobilization_percent.filter(|limit| mobilization > works.percent(*limit));
        let excess = self
            .estimate
            .appropriation
            .map(|all| self.totals[0].total.rounded() - all)
            .filter(|excess| *excess > Amount::ZERO);
        let lacking = |what: &str, lacks: &dyn Fn(&PayItem, &Analysis) -> bool| {
            let numbers = join(
                ", ",
                self.items
                    .iter()
                    .filter(|(item, [analysis, _])| lacks(item, analysis))
                    .map(|(item, _)| item.own.text_of(PayItem::ITEM)),
            );
            (!numbers.is_empty()).then(|| format!("No {what} is given for {numbers}."))
        };
        let all = [
            self.estimate
                .void
                .then(|| "This estimate is void. It is not counted, and you cannot add items to it.".to_owned()),
            limit.map(|limit| {
                format!(
                    "Mobilization, {}, is above {}% of the civil works' direct cost, which is {}.",
                    mobilization.money(),
                    limit.figure(),
                    works.percent(limit).money()
                )
            }),
            excess.map(|excess| format!("The total is {} above the appropriation.", excess.money())),
            lacking("quantity", &|item, _| item.own.own("quantity", Side::Submitted).is_none()),
            lacking("labor, equipment or material", &|item, _| item.lines.iter().all(Vec::is_empty)),
        ];
        all.into_iter().flatten().chain(self.against_dimensions()).chain(self.against_stations()).collect()
    }

    /// Gives a sentence for each quantity that is not what its dimensions come to.
    pub(super) fn against_dimensions(&self) -> impl Iterator<Item = String> {
        self.items.iter().filter_map(|(item, [analysis, _])| {
            let worked = dimensions::quantity(&item.own.0).filter(|worked| *worked != analysis.quantity)?;
            let number = item.own.text_of(PayItem::ITEM);
            let [typed, worked] = [analysis.quantity, worked].map(Amount::figure);
            Some(format!("The quantity of {number} is {typed}, but its dimensions give {worked}."))
        })
    }

    fn against_stations(&self) -> impl Iterator<Item = String> {
        let rows =
            self.items.iter().flat_map(|(item, _)| dimensions::of(&item.own.0).into_iter().map(move |row| (item, row)));
        rows.filter_map(|(item, row)| {
            let (length, covered) =
                row.length.zip(dimensions::length_of(&row.stations)).filter(|(length, covered)| length != covered)?;
            let [length, covered] = [length, covered].map(Amount::figure);
            Some(format!(
                "A length of {} is {length} m, but its stations cover {covered} m.",
                item.own.text_of(PayItem::ITEM)
            ))
        })
    }

    /// Lists the civil works that are measured in a length, an area or a volume, and have no dimensions.
    pub fn without_dimensions(&self, cx: &Context) -> Vec<&str> {
        let lacks = |item: &&PayItem| {
            is_civil_work(cx, item)
                && dimensions::lengths_in(item.own.text_of(keys::UNIT)).is_some()
                && dimensions::of(&item.own.0).is_empty()
        };
        self.items.iter().map(|(item, _)| item).filter(lacks).map(|item| item.own.text_of(PayItem::ITEM)).collect()
    }

    pub fn has_dimensions(&self) -> bool {
        self.items.iter().any(|(item, _)| !dimensions::of(&item.own.0).is_empty())
    }
}

fn is_mobilization(item: &PayItem) -> bool {
    fold(item.own.text_of(keys::DESCRIPTION)).contains("mobili")
}

pub(super) fn is_civil_work(cx: &Context, item: &PayItem) -> bool {
    !is_mobilization(item)
        && super::RULES.of(cx.profile()).part(item.own.text_of(PayItem::PART)).is_none_or(|part| part.items.is_some())
}
