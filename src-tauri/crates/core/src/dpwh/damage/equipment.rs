//! The fuel and the rented hours in the equipment log that no loss has claimed yet.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::{Reader, Record};

use super::losses::{Expense, Loss};
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::base::time::short_date;
use crate::base::words::{fold, join};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::keys::{self, Key, ReadFields};
use crate::common::records;
use crate::common::stored::{self, grouped};
use crate::dpwh::assets::{self, Category, Item};

// The fields of the equipment log, as its form file names them.
pub(super) const EQUIPMENT: Key<String> = Key::new("equipment");
const LEASED_FROM: Key<String> = Key::new("leased_from");
pub(super) const PLACE: Key<String> = Key::new("place");
const FUEL: Key<Amount> = Key::new("fuel");
pub(super) const HOURS: Key<Amount> = Key::new("hours");
pub(super) const TRIPS: Key<Amount> = Key::new("trips");
pub(super) const VOLUME: Key<Amount> = Key::new("volume");

#[derive(Serialize, TS)]
pub(crate) struct Unclaimed {
    title: String,
    /// The fields of the loss that would claim it. It lacks only the unit cost.
    start: BTreeMap<&'static str, String>,
}

/// Gives the lines of a register that are not void. An office may have removed the register.
pub(crate) fn lines(cx: &Context, records: Reader<'_>, register: &str, incident: &IncidentId) -> Result<Vec<Record>> {
    let Ok(kind) = records::kind(cx, register) else { return Ok(Vec::new()) };
    Ok(records.list(&kind.query().within(incident))?.into_iter().filter(|line| !line.is_void()).collect())
}

/// Gives the machines in the equipment log that are not among these assets.
pub(crate) fn machines_beyond(
    cx: &Context,
    records: Reader<'_>,
    incident: &IncidentId,
    known: &[Item],
) -> Result<Vec<Item>> {
    let mut log = lines(cx, records, &super::RULES.of(cx.profile()).equipment_log, incident)?;
    log.retain(|line| cx.covers(stored::time_of(line)));
    let mut unnamed: Vec<&Item> = known.iter().filter(|item| !item.is_person()).collect();
    let mut machines = Vec::new();
    for same in grouped(&log, |line| [EQUIPMENT, LEASED_FROM].map(|field| fold(line.text_of(field)))) {
        let words = fold(same[0].text_of(EQUIPMENT));
        let names = |name: &str| !name.is_empty() && words.contains(&fold(name));
        let by_code = unnamed.iter().position(|item| names(&item.code));
        match by_code.or_else(|| unnamed.iter().position(|item| names(&item.description))) {
            Some(place) => drop(unnamed.remove(place)),
            None => {
                let category = assets::category_in(cx, same[0].text_of(EQUIPMENT));
                machines.push(Item { category: category.unwrap_or(Category::Heavy), ..Item::default() });
            }
        }
    }
    Ok(machines)
}

/// A line of the equipment log. A figure that it lacks is 0.
pub(crate) struct DayOfWork {
    pub incident: IncidentId,
    pub equipment: String,
    pub place: String,
    pub hours: f64,
    pub volume: f64,
}

/// Lists the equipment log of every incident.
pub(crate) fn days_of_work(cx: &Context, records: Reader<'_>) -> Result<Vec<DayOfWork>> {
    let Ok(kind) = records::kind(cx, &super::RULES.of(cx.profile()).equipment_log) else { return Ok(Vec::new()) };
    let day = |line: &Record| {
        let [hours, volume] = [HOURS, VOLUME].map(|field| sum(&[line], field).to_string().parse().unwrap_or_default());
        let [equipment, place] = [EQUIPMENT, PLACE].map(|field| line.text_of(field).to_owned());
        DayOfWork { incident: line.value_of(keys::INCIDENT).unwrap_or_default(), equipment, place, hours, volume }
    };
    Ok(records.list(&kind.query())?.iter().filter(|line| !line.is_void()).map(day).collect())
}

pub(super) fn sum(lines: &[&Record], field: Key<Amount>) -> Amount {
    lines.iter().filter_map(|line| Amount::read(line.text(field.name())).ok()).sum()
}

/// Says whether receipts that name a machine, or its code, cover all the fuel that the log has for it.
fn has_receipts_for_all(equipment: &str, log: &[Record], losses: &[Loss]) -> bool {
    let name = fold(equipment);
    let is_its = |loss: &&Loss| {
        let own = fold(&loss.detail);
        own == name || (own.contains(char::is_numeric) && name.ends_with(&format!(" {own}")))
    };
    let bought = losses.iter().filter(is_its).filter_map(Loss::litres_bought).reduce(|all, more| all + more);
    let its_lines: Vec<&Record> = log.iter().filter(|line| fold(line.text_of(EQUIPMENT)) == name).collect();
    bought.is_some_and(|bought| bought >= sum(&its_lines, FUEL))
}

/// Lists the fuel and the rent that no loss claims, for each piece of equipment at each place.
pub(crate) fn unclaimed(
    cx: &Context,
    records: Reader<'_>,
    incident: &IncidentId,
    losses: &[Loss],
) -> Result<Vec<Unclaimed>> {
    let log = lines(cx, records, &super::RULES.of(cx.profile()).equipment_log, incident)?;
    let mut all = Vec::new();
    for same in grouped(&log, |line| [EQUIPMENT, LEASED_FROM, PLACE].map(|field| fold(line.text_of(field)))) {
        let equipment = same[0].text_of(EQUIPMENT);
        let lessor = same[0].text_of(LEASED_FROM);
        let claims = [(Expense::Fuel, FUEL, "litres"), (Expense::Rental, HOURS, "hours")];
        for (expense, field, unit) in claims.into_iter().take(if lessor.is_empty() { 1 } else { 2 }) {
            if expense == Expense::Fuel && has_receipts_for_all(equipment, &log, losses) {
                continue;
            }
            let claimed: Vec<&str> = losses
                .iter()
                .filter(|loss| loss.expense == expense)
                .flat_map(|loss| loss.log_lines.split(", "))
                .collect();
            let is_open = |line: &&Record| sum(&[line], field) > Amount::ZERO && !claimed.contains(&line.number());
            let open: Vec<&Record> = same.iter().copied().filter(is_open).collect();
            let days = || open.iter().filter_map(|line| line.value_of(keys::AT)).map(|at| cx.calendar.day(at));
            let Some((first, last)) = days().min().zip(days().max()) else { continue };
            let work = [(HOURS, "hours"), (TRIPS, "trips"), (VOLUME, "m³ moved")].map(|(field, unit)| {
                Some(sum(&open, field))
                    .filter(|total| *total > Amount::ZERO)
                    .map_or(String::new(), |total| format!("{} {unit}", total.figure()))
            });
            let until = if last > first { format!("until {}", short_date(last)) } else { String::new() };
            let start = [
                ("expense", expense.value().to_owned()),
                ("detail", join(", leased from ", [equipment, lessor])),
                ("location", same[0].text_of(PLACE).to_owned()),
                ("spent_on", first.to_string()),
                ("quantity", sum(&open, field).to_string()),
                ("unit", unit.to_owned()),
                ("leased", if lessor.is_empty() { "" } else { "yes" }.to_owned()),
                ("remarks", join(", ", work.into_iter().chain([until]))),
                ("log_lines", join(", ", open.iter().map(|line| line.number()))),
            ];
            let title = format!("{}: {} {unit}, {equipment}", expense.label(), sum(&open, field).figure());
            all.push(Unclaimed { title, start: start.into() });
        }
    }
    Ok(all)
}

/// Sets the litres on the receipts against those in the equipment log, in words. With no receipt it gives nothing.
pub(crate) fn fuel_against_log(
    cx: &Context,
    records: Reader<'_>,
    incident: &IncidentId,
    losses: &[Loss],
) -> Result<Option<String>> {
    let Some(bought) = losses.iter().filter_map(Loss::litres_bought).reduce(|all, more| all + more) else {
        return Ok(None);
    };
    let log = lines(cx, records, &super::RULES.of(cx.profile()).equipment_log, incident)?;
    let used = sum(&log.iter().collect::<Vec<_>>(), FUEL);
    let verdict = match bought.cmp(&used) {
        Ordering::Equal => "The totals agree.".to_owned(),
        Ordering::Greater => format!("{} litres are in no line of the log.", (bought - used).figure()),
        Ordering::Less => format!("{} litres have no receipt.", (used - bought).figure()),
    };
    Ok(Some(format!(
        "The fuel receipts come to {} litres, and the equipment log to {}. {verdict}",
        bought.figure(),
        used.figure()
    )))
}
