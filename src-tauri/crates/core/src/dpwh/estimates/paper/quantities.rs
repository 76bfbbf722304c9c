//! The quantity calculations. In the POW's workbook, the breakdown takes its quantities from them.

use watchdesk_paper::{FormData, Rank, Row, Style, Text};

use super::Cells;
use crate::base::money::Amount;
use crate::base::words::{join, labelled};
use crate::common::keys::{self, ReadFields};
use crate::dpwh::estimates::dimensions::{self, Dimensions};
use crate::dpwh::estimates::items::PayItem;
use crate::dpwh::estimates::{Priced, Side};

/// The name of the cell that adds up an item's rows.
pub(super) const WORKED: &str = "worked";

fn row(cells: &Cells, place: usize, item: &PayItem, given: &Dimensions) -> Row {
    let count = Some(given.count.unwrap_or(Amount::ONE));
    let figures = [("count", count), ("length", given.length), ("width", given.width), ("height", given.height)];
    let mut row = Row { rank: Rank::Member, ..Row::default() }
        .with("item", item.own.text_of(PayItem::ITEM))
        .with("stations", &given.stations)
        .with("part", &given.part);
    let mut factors = Vec::new();
    for (column, figure) in figures.into_iter().filter_map(|(column, figure)| Some((column, figure?))) {
        let name = format!("{column} {place}");
        row = row.with(column, cells.cell(&name, figure, false, ""));
        factors.push(format!("[{name}]"));
    }
    row.with("result", cells.cell(&format!("result {place}"), given.product(), false, &factors.join("*")))
}

pub(super) fn fill(priced: &Priced, data: &mut FormData) {
    let mut rows = Vec::new();
    let mut summary = Vec::new();
    for (place, (item, [analysis, _])) in priced.items.iter().enumerate() {
        let cells = Cells::new(priced, place, Side::Submitted);
        let unit = item.own.text_of(keys::UNIT);
        let worked = dimensions::quantity(&item.own.0);
        let basis = match worked {
            Some(worked) if worked == analysis.quantity => "From its dimensions".to_owned(),
            Some(worked) => format!("As entered. Its dimensions give {}", worked.figure()),
            None => "As entered".to_owned(),
        };
        summary.push(
            PayItem::WORDS
                .into_iter()
                .fold(Row::default(), |row, key| row.with(key.name(), item.own.text_of(key)))
                .with("quantity", cells.cell("summarised", analysis.quantity, false, "[quantity]"))
                .with("basis", basis),
        );
        let Some(worked) = worked else { continue };
        let all = dimensions::of(&item.own.0);
        rows.push(Row::section(Text::styled(Style::Bold, join(" · ", [item.called(), labelled("Unit", unit)]))));
        rows.extend(all.iter().enumerate().map(|(place, given)| row(&cells, place, item, given)));
        let sum = join("+", (0..all.len()).map(|place| format!("[result {place}]")));
        rows.push(
            Row { rank: Rank::Continuation, ..Row::default() }
                .with("part", Text::styled(Style::Bold, join(", in ", ["Total", unit])))
                .with("result", cells.money(WORKED, worked, &format!("ROUND({sum},2)")).in_style(Style::Bold)),
        );
    }
    data.set("limits", &priced.estimate.limits);
    data.tables.extend([("summary".to_owned(), summary), ("rows".to_owned(), rows)]);
}
