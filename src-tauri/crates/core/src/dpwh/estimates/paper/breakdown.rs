//! The itemized breakdown, and the table of mark-ups that every DUPA reads.

use watchdesk_paper::{FormData, Rank, Row, Style, Text};

use super::quantities::WORKED;
use super::{Cells, WHOLE};
use crate::base::money::Amount;
use crate::common::desk::Context;
use crate::common::keys::ReadFields;
use crate::dpwh::estimates::items::PayItem;
use crate::dpwh::estimates::pricing::Analysis;
use crate::dpwh::estimates::{self, Priced, Side, Totals, dimensions};

/// The columns that are added up, each with its value.
fn summed(totals: &Totals) -> [(&'static str, Amount); 7] {
    [
        ("materials", totals.materials),
        ("labor", totals.labor),
        ("equipment", totals.equipment),
        ("direct", totals.direct),
        ("mark_up", totals.ocm + totals.profit),
        ("vat", totals.vat),
        ("cost", totals.construction),
    ]
}

fn begun(side: Side) -> Row {
    Row { rank: if side == Side::Submitted { Rank::Alone } else { Rank::Continuation }, ..Row::default() }
        .with("side", side.label())
}

fn item_row(cells: &Cells, item: &PayItem, analysis: &Analysis) -> Row {
    const FORMULAS: [&str; 7] = [
        "[quantity]*[F]",
        "[quantity]*[A]/[D]",
        "[quantity]*[B]/[D]",
        "[materials]+[labor]+[equipment]",
        "[direct]*[mark_up_percent]/100",
        "([direct]+[mark_up])*[vat_percent]/100",
        "[direct]+[mark_up]+[vat]",
    ];
    let quantity = if cells.side == Side::Submitted && dimensions::quantity(&item.own.0) == Some(analysis.quantity) {
        cells.cell("quantity", analysis.quantity, false, &format!("[{WORKED}]"))
    } else {
        cells.input("quantity", analysis.quantity, item.own.own("quantity", cells.side).is_some(), false)
    };
    let words = PayItem::WORDS.into_iter().filter(|_| cells.side == Side::Submitted);
    let row = words
        .fold(begun(cells.side), |row, key| row.with(key.name(), item.own.text_of(key)))
        .with("quantity", quantity)
        .with(
            "mark_up_percent",
            cells.cell(
                "mark_up_percent",
                analysis.percents[0] + analysis.percents[1],
                false,
                "[ocm_percent]+[profit_percent]",
            ),
        )
        .with("unit_cost", cells.money("unit_cost", analysis.total, "[K]"));
    summed(&Totals::of(&[*analysis]))
        .into_iter()
        .zip(FORMULAS)
        .fold(row, |row, ((name, value), formula)| row.with(name, cells.money(name, value, formula)))
}

/// Adds up the rows of these scopes.
fn total_row(cells: &Cells, label: &str, totals: &Totals, scopes: &[String]) -> Row {
    let row = begun(cells.side)
        .with("description", Text::styled(Style::Bold, if cells.side == Side::Submitted { label } else { "" }));
    summed(totals).into_iter().fold(row, |row, (name, value)| {
        let formula = scopes.iter().map(|scope| cells.within(scope).at(name)).collect::<Vec<_>>().join("+");
        row.with(name, cells.money(name, value, &formula).in_style(Style::Bold))
    })
}

pub(super) fn part_scope(part: &[(PayItem, [Analysis; 2])]) -> String {
    format!("part {}", part[0].0.own.text_of(PayItem::PART))
}

fn mark_ups(priced: &Priced) -> Vec<Row> {
    let estimate = &priced.estimate;
    let bracket = |place| Cells::new(priced, format!("bracket {place}"), Side::Submitted);
    let brackets = estimate.brackets.iter().enumerate().map(|(place, range)| {
        let cells = bracket(place);
        let is_last = place + 1 == estimate.brackets.len();
        Row::default()
            .with("name", if is_last { "Any higher direct cost" } else { "Direct cost up to" })
            .with(
                "amount",
                range.up_to.filter(|_| !is_last).map(|limit| cells.money("up_to", limit, "")).unwrap_or_default(),
            )
            .with("ocm_percent", cells.cell("ocm_percent", range.ocm_percent, false, ""))
            .with("profit_percent", cells.cell("profit_percent", range.profit_percent, false, ""))
    });
    let applied = Side::BOTH.map(|side| {
        let cells = Cells::new(priced, WHOLE, side);
        let found = &priced.brackets[side as usize];
        let chosen = |name: &str, value| {
            let last = estimate.brackets.len().saturating_sub(1);
            let formula = (0..last).rev().fold(bracket(last).at(name), |otherwise, place| {
                format!("IF(ROUND([direct],2)<={},{},{otherwise})", bracket(place).at("up_to"), bracket(place).at(name))
            });
            cells.cell(name, value, false, &formula).in_style(Style::Bold)
        };
        Row::default()
            .with("name", Text::styled(Style::Bold, format!("This project, {}", side.label())))
            .with(
                "amount",
                cells.money("bracketed", priced.totals[side as usize].direct, "[direct]").in_style(Style::Bold),
            )
            .with("ocm_percent", chosen("ocm_percent", found.ocm_percent))
            .with("profit_percent", chosen("profit_percent", found.profit_percent))
            .with("vat_percent", cells.input("vat_percent", estimate.vat_percent, false, false).in_style(Style::Bold))
    });
    // The table stays on one page.
    brackets
        .chain(applied)
        .enumerate()
        .map(|(place, row)| Row { rank: if place == 0 { Rank::Alone } else { Rank::Continuation }, ..row })
        .collect()
}

pub(super) fn fill(cx: &Context, priced: &Priced, data: &mut FormData) {
    let mut rows = Vec::new();
    let mut places = 0..;
    let mut parts = Vec::new();
    for part in priced.parts() {
        let heading = estimates::RULES.of(cx.profile()).heading(part[0].0.own.text_of(PayItem::PART));
        let mut scopes = Vec::new();
        rows.push(Row::section(Text::styled(Style::Bold, &heading)));
        for ((item, analyses), place) in part.iter().zip(&mut places) {
            rows.extend(
                Side::BOTH.map(|side| item_row(&Cells::new(priced, place, side), item, &analyses[side as usize])),
            );
            scopes.push(place.to_string());
        }
        let label = format!("Total of {}", heading.split('.').next().unwrap_or_default());
        rows.extend(Side::BOTH.map(|side| {
            total_row(&Cells::new(priced, part_scope(part), side), &label, &Priced::sum(part, side), &scopes)
        }));
        parts.push(part_scope(part));
    }
    rows.extend(
        Side::BOTH.map(|side| {
            total_row(&Cells::new(priced, WHOLE, side), "GRAND TOTAL", &priced.totals[side as usize], &parts)
        }),
    );
    data.tables.extend([("rows".to_owned(), rows), ("mark_ups".to_owned(), mark_ups(priced))]);
}
