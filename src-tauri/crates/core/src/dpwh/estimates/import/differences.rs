//! Where a workbook differs from the records, and where its arithmetic differs from ours.

use watchdesk_store::Fields;

use super::lettered::Found;
use crate::base::money::Amount;
use crate::base::words::{join, one_line};
use crate::common::keys::ReadFields;
use crate::common::records::{Field, FieldType, Kind};
use crate::dpwh::estimates::Side;
use crate::dpwh::estimates::dimensions::{self, Dimensions};
use crate::dpwh::estimates::items::{self, Figures, PayItem, PayItems, ResourceType};
use crate::dpwh::estimates::pricing::{self, Analysis};

/// An evaluated figure that merely follows the submitted one has not changed by itself.
fn changed(fields: &[Field], lead: &str, old: &Figures, new: &Figures) -> Vec<String> {
    let changes = fields.iter().filter_map(|field| {
        let (was, now) = match (&field.field_type, field.name.strip_prefix(items::EVALUATED)) {
            (FieldType::Amount(_), evaluated) => {
                let (name, side) =
                    evaluated.map_or((field.name.as_str(), Side::Submitted), |name| (name, Side::Evaluated));
                let usual = match name {
                    "count" | "hours" | "output" => Some(Amount::ONE),
                    "minor_tools_percent" | "quantity" => Some(Amount::ZERO),
                    _ => None,
                };
                let shown = |of: &Figures| of.get(name, side).or(usual).map_or("the usual".to_owned(), Amount::figure);
                (old.own(name, side) != new.own(name, side)).then(|| (shown(old), shown(new)))?
            }
            _ if ["name", "item", "description", "unit"].contains(&field.name.as_str()) => {
                (one_line(old.text(&field.name)), one_line(new.text(&field.name)))
            }
            _ => return None,
        };
        (was != now).then(|| format!("{}: {was} → {now}", join(", ", [lead, &field.label])))
    });
    changes.collect()
}

/// Says what is different in an item's dimensions. A row that is only spelled out is not.
pub(super) fn of_dimensions(old: &PayItem, new: &Fields) -> Option<String> {
    let spelled_out = |item: &Fields| -> Vec<Dimensions> {
        dimensions::of(item)
            .into_iter()
            .map(|row| Dimensions { count: row.count.or(Some(Amount::ONE)), ..row })
            .collect()
    };
    let [was, now] = [&old.own.0, new].map(|item| dimensions::quantity(item).map_or("none".to_owned(), Amount::figure));
    (spelled_out(&old.own.0) != spelled_out(new)).then(|| format!("Dimensions changed: {was} → {now}"))
}

pub(super) fn from_records(old: &PayItem, new: &PayItem) -> Vec<String> {
    let mut all = changed(PayItems.fields(), "", &old.own, &new.own);
    all.extend(of_dimensions(old, &new.own.0));
    for kind in ResourceType::ALL {
        let Some(FieldType::Rows(columns)) =
            PayItems.fields().iter().find(|field| field.name == kind.value()).map(|field| &field.field_type)
        else {
            continue;
        };
        let mut left: Vec<&Figures> = old.lines[*kind as usize].iter().collect();
        for line in &new.lines[*kind as usize] {
            match left.iter().position(|old| old.name() == line.name()) {
                Some(place) => all.extend(changed(columns, line.name(), left.remove(place), line)),
                None => all.push(format!("{} added: {}", kind.label(), line.name())),
            }
        }
        all.extend(left.iter().map(|line| format!("{} removed: {}", kind.label(), line.name())));
    }
    all
}

/// Gives the lines that disagree, and the lettered rows. A centavo counts, since rounding each row is the usual cause.
pub(super) fn from_our_arithmetic(found: &Found, analysis: &Analysis) -> Vec<String> {
    let lines = found.amounts.iter().map(|(kind, place, stated)| {
        let line = &found.item.lines[*kind as usize][*place];
        (line.name().to_owned(), *stated, pricing::amount(*kind, line, Side::Submitted))
    });
    let rows = ('A'..)
        .zip(found.stated)
        .zip(analysis.lettered())
        .filter_map(|((letter, stated), ours)| Some((format!("row {letter}"), stated?, ours)));
    // A spreadsheet's binary figures may fall on the other side of a half centavo.
    let is_apart = |(_, stated, ours): &(String, Amount, Amount)| {
        stated.rounded() != ours.rounded() && stated.apart_from(*ours) > Amount::ONE / 10_000.into()
    };
    lines
        .chain(rows)
        .filter(is_apart)
        .map(|(what, stated, ours)| format!("{what} is {}, but Watchdesk calculates {}", stated.money(), ours.money()))
        .collect()
}
