//! The POW's sheets. Every figure carries its formula, so that in a workbook they calculate each other.

mod breakdown;
mod diagram;
mod dupa;
mod program;
mod quantities;

use std::collections::BTreeMap;

use watchdesk_paper::{FormData, Number, Row, SHEET, Text};
use watchdesk_store::Reader;

use super::items::ResourceType;
use super::{Estimates, Priced, RequestedFund, Side};
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::base::words::{self, fold};
use crate::common::desk::Context;
use crate::common::keys::ReadFields;
use crate::common::report_data::{Filled, Gap, Subject};
use crate::common::stored;
use crate::dpwh::estimates::items::PayItem;

/// Makes the cells of one side of one item, of one part, or of the whole.
#[derive(Clone)]
struct Cells {
    /// Sets these cells' names apart from all others.
    scope: String,
    side: Side,
    /// Until there is an evaluation, that side stays empty on paper.
    is_printed: bool,
}

impl Cells {
    fn new(priced: &Priced, scope: impl ToString, side: Side) -> Self {
        Self { scope: scope.to_string(), side, is_printed: side == Side::Submitted || priced.is_evaluated }
    }

    fn within(&self, scope: impl ToString) -> Self {
        Self { scope: scope.to_string(), ..self.clone() }
    }

    /// The cell of this name, as a formula mentions it.
    fn at(&self, name: &str) -> String {
        format!("{{{}}}", self.name(name))
    }

    fn name(&self, name: &str) -> String {
        format!("{}/{}", self.scope, self.side.field(name))
    }

    /// In `formula`, `[name]` is a cell of the same scope and side.
    fn cell(&self, name: &str, value: Amount, is_money: bool, formula: &str) -> Text {
        let mut parts = formula.split('[');
        let start = parts.next().unwrap_or_default().to_owned();
        let formula = parts
            .filter_map(|part| part.split_once(']'))
            .fold(start, |done, (name, rest)| done + &self.at(name) + rest);
        let shown = match () {
            () if !self.is_printed => String::new(),
            () if is_money => value.money(),
            () => value.figure(),
        };
        Text::number(shown, Number { name: self.name(name), formula, ..value.number(is_money) })
    }

    fn money(&self, name: &str, value: Amount, formula: &str) -> Text {
        self.cell(name, value, true, formula)
    }

    /// A figure that is typed. An evaluated one follows the submitted one until it is typed over.
    fn input(&self, name: &str, value: Amount, is_own: bool, is_money: bool) -> Text {
        let follows = Self { side: Side::Submitted, ..self.clone() }.at(name);
        // A price with more than two decimals is shown whole.
        self.cell(
            name,
            value,
            is_money && value == value.rounded(),
            if is_own || self.side == Side::Submitted { "" } else { &follows },
        )
    }
}

/// The scope of the whole estimate's cells.
const WHOLE: &str = "whole";

fn fill(
    records: Reader<'_>,
    subject: &Subject<'_>,
    sheet: &str,
    fill: impl Fn(&Priced, &mut FormData, &mut Vec<Gap>),
) -> Result<Filled> {
    subject.each(records, &Estimates, |record, gaps| {
        let priced = Priced::read(records, stored::identified(record))?;
        let mut data = headed(&priced, sheet);
        fill(&priced, &mut data, gaps);
        Ok(data)
    })
}

fn headed(priced: &Priced, sheet: &str) -> FormData {
    let mut data = FormData::default();
    let project = words::join(": ", [if priced.estimate.void { "VOID" } else { "" }, &priced.estimate.name]);
    data.set(SHEET, sheet).set("project", project).set("location", &priced.estimate.location);
    data
}

pub(crate) fn program(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    fill(records, subject, "POW", |priced, data, gaps| {
        program::fill(cx, priced, data);
        if priced.estimate.fund.is_empty() {
            let requested =
                cx.registry.all::<RequestedFund>().find_map(|fund| fund.0(records, &priced.estimate.damage));
            data.set("fund", requested.unwrap_or_default());
        }
        gaps.extend(priced.advice(cx).into_iter().map(Gap::new));
    })
}

pub(crate) fn breakdown(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    fill(records, subject, "Breakdown", |priced, data, _| breakdown::fill(cx, priced, data))
}

/// Fills the list of equipment with the most units of each kind that any one item needs at once.
pub(crate) fn equipment(_cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    fill(records, subject, "Equipment", |priced, data, _| {
        let mut kinds = BTreeMap::<String, Vec<_>>::new();
        for (place, (item, _)) in priced.items.iter().enumerate() {
            for (at, line) in item.lines[ResourceType::Equipment as usize].iter().enumerate() {
                kinds.entry(fold(line.name())).or_default().push((place, at, item, line));
            }
        }
        let rows = (1..).zip(kinds.values()).map(|(number, uses)| {
            let items = words::join(", ", uses.iter().map(|(_, _, item, _)| item.own.text_of(PayItem::ITEM)));
            let row =
                Row::default().with("number", format!("{number}")).with("name", uses[0].3.name()).with("items", items);
            Side::BOTH.into_iter().fold(row, |row, side| {
                let cells = Cells::new(priced, format!("equipment {number}"), side);
                let counts = uses.iter().map(|(place, at, ..)| {
                    cells.within(place).at(&dupa::line_cell(ResourceType::Equipment, *at, "count"))
                });
                let most = uses.iter().map(|(.., line)| line.factor("count", side)).max().unwrap_or_default();
                // A function takes at most 255 arguments.
                let formula = if uses.len() < 256 {
                    format!("MAX({})", counts.collect::<Vec<_>>().join(","))
                } else {
                    String::new()
                };
                row.with(&side.field("count"), cells.cell("count", most, false, &formula))
            })
        });
        data.tables.insert("rows".to_owned(), rows.collect());
    })
}

pub(crate) fn unit_prices(_cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let mut filled = Filled::default();
    for record in subject.records(records, &Estimates)? {
        let priced = Priced::read(records, stored::identified(&record))?;
        filled.copies.extend((0..priced.items.len()).map(|place| dupa::of(&priced, place)));
        filled.name = priced.estimate.name;
    }
    filled.copies.extend(filled.copies.is_empty().then(FormData::default));
    Ok(filled)
}

/// An estimate with no dimensions gives an empty form, which the POW does not enclose.
pub(crate) fn quantities(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let mut filled = Filled::default();
    for record in subject.records(records, &Estimates)? {
        let priced = Priced::read(records, stored::identified(&record))?;
        let lacking = words::join(", ", priced.without_dimensions(cx));
        filled.gaps.extend((!lacking.is_empty()).then(|| Gap::new(format!("No dimensions are given for {lacking}"))));
        filled.gaps.extend(priced.against_dimensions().map(Gap::new));
        if priced.has_dimensions() {
            let mut data = headed(&priced, "Quantities");
            quantities::fill(&priced, &mut data);
            filled.copies.push(data);
        }
        filled.name = priced.estimate.name;
    }
    filled.copies.extend(filled.copies.is_empty().then(FormData::default));
    Ok(filled)
}

pub(crate) fn diagram(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let mut filled = Filled::default();
    for record in subject.records(records, &Estimates)? {
        let priced = Priced::read(records, stored::identified(&record))?;
        let lack = priced.lack_of_diagram(cx);
        filled.gaps.extend(lack.map(|lack| Gap::new(lack.to_owned())));
        for chart in diagram::charts(cx, &priced).iter().filter(|_| lack.is_none()) {
            let mut data = headed(&priced, "Diagram");
            data.set("limits", &priced.estimate.limits).set_chart("diagram", chart);
            filled.copies.push(data);
        }
        filled.name = priced.estimate.name;
    }
    filled.copies.extend(filled.copies.is_empty().then(FormData::default));
    Ok(filled)
}
