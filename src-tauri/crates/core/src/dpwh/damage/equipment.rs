//! The fuel and the rented hours in the equipment log that no loss has claimed yet.

use std::collections::BTreeMap;

use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::{Reader, Record};

use super::losses::{Expense, Loss};
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::base::time::{Time, short_date};
use crate::base::words::{fold, join};
use crate::common::desk::Context;
use crate::common::records;
use crate::common::stored::{self, grouped};
use crate::dpwh::assets::{self, Category, Item};

#[derive(Serialize, TS)]
pub(crate) struct Unclaimed {
    title: String,
    /// The fields of the loss that would claim it. It lacks only the unit cost.
    start: BTreeMap<&'static str, String>,
}

/// The lines of a register that are not void. An office may have removed the register.
pub(crate) fn lines(cx: &Context, records: Reader<'_>, register: &str, incident: &str) -> Result<Vec<Record>> {
    let Ok(kind) = records::kind(cx, register) else { return Ok(Vec::new()) };
    Ok(records
        .list(&kind.query().within(incident))?
        .into_iter()
        .filter(|line| !line.fields.contains_key("void"))
        .collect())
}

/// The machines in the equipment log that are not among these assets.
pub(crate) fn machines_beyond(cx: &Context, records: Reader<'_>, incident: &str, known: &[Item]) -> Result<Vec<Item>> {
    let mut log = lines(cx, records, &super::RULES.of(cx.profile()).equipment_log, incident)?;
    log.retain(|line| cx.covers(stored::time_of(line)));
    let mut unnamed: Vec<&Item> = known.iter().filter(|item| !item.is_person()).collect();
    let mut machines = Vec::new();
    for same in grouped(&log, |line| ["equipment", "leased_from"].map(|field| fold(line.text(field)))) {
        let words = fold(same[0].text("equipment"));
        let names = |name: &str| !name.is_empty() && words.contains(&fold(name));
        let by_code = unnamed.iter().position(|item| names(&item.code));
        match by_code.or_else(|| unnamed.iter().position(|item| names(&item.description))) {
            Some(place) => drop(unnamed.remove(place)),
            None => {
                let category = assets::category_in(cx, same[0].text("equipment"));
                machines.push(Item { category: category.unwrap_or(Category::Heavy), ..Item::default() });
            }
        }
    }
    Ok(machines)
}

fn sum(lines: &[&Record], field: &str) -> Amount {
    lines.iter().filter_map(|line| Amount::read(line.text(field)).ok()).sum()
}

/// For each piece of equipment at each place.
pub(crate) fn unclaimed(cx: &Context, records: Reader<'_>, incident: &str, losses: &[Loss]) -> Result<Vec<Unclaimed>> {
    let log = lines(cx, records, &super::RULES.of(cx.profile()).equipment_log, incident)?;
    let mut all = Vec::new();
    for same in grouped(&log, |line| ["equipment", "leased_from", "place"].map(|field| fold(line.text(field)))) {
        let equipment = same[0].text("equipment");
        let lessor = same[0].text("leased_from");
        let claims = [(Expense::Fuel, "fuel", "litres"), (Expense::Rental, "hours", "hours")];
        for (expense, field, unit) in claims.into_iter().take(if lessor.is_empty() { 1 } else { 2 }) {
            let claimed: Vec<&str> = losses
                .iter()
                .filter(|loss| loss.expense == expense)
                .flat_map(|loss| loss.log_lines.split(", "))
                .collect();
            let is_open =
                |line: &&Record| sum(&[line], field) > Amount::ZERO && !claimed.contains(&line.text("number"));
            let open: Vec<&Record> = same.iter().copied().filter(is_open).collect();
            let days =
                || open.iter().filter_map(|line| line.text("at").parse::<Time>().ok()).map(|at| cx.calendar.day(at));
            let Some((first, last)) = days().min().zip(days().max()) else { continue };
            let work = [("hours", "hours"), ("trips", "trips"), ("volume", "m³ moved")].map(|(field, unit)| {
                Some(sum(&open, field))
                    .filter(|total| *total > Amount::ZERO)
                    .map_or(String::new(), |total| format!("{} {unit}", total.figure()))
            });
            let until = if last > first { format!("until {}", short_date(last)) } else { String::new() };
            let start = [
                ("expense", expense.value().to_owned()),
                ("detail", join(", leased from ", [equipment, lessor])),
                ("location", same[0].text("place").to_owned()),
                ("spent_on", first.to_string()),
                ("quantity", sum(&open, field).to_string()),
                ("unit", unit.to_owned()),
                ("leased", if lessor.is_empty() { "" } else { "yes" }.to_owned()),
                ("remarks", join(", ", work.into_iter().chain([until]))),
                ("log_lines", join(", ", open.iter().map(|line| line.text("number")))),
            ];
            let title = format!("{}: {} {unit}, {equipment}", expense.label(), sum(&open, field).figure());
            all.push(Unclaimed { title, start: start.into() });
        }
    }
    Ok(all)
}
