//! Takes in an estimate's workbook: our own after an evaluator has edited it, or an office's DUPAs.

mod cells;
mod columns;
mod differences;
mod dimensions;
mod lettered;
mod quantities;
mod restated;

use serde_json::{Value, json};
use watchdesk_paper::sheet::Sheet;
use watchdesk_store::{Fields, Writer};

use self::lettered::Found;
use super::dimensions::DIMENSIONS;
use super::items::{self, EVALUATED, PayItem, PayItems};
use super::pricing::PERCENTS;
use super::{Estimate, Estimates, Priced, Side};
use crate::base::error::{Code, Error, Result};
use crate::base::money::Amount;
use crate::base::words::{self, fold, join};
use crate::common::desk::{Context, Desk};
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::records::{Kind, sameness, saving};
use crate::common::{incidents, stored};
use crate::engine::imports::{Fate, ImportRequest, Imported, ImportedRow, undoing};

pub(crate) fn has_analyses(sheets: &[Sheet]) -> bool {
    sheets.iter().any(|sheet| !lettered::read(sheet).is_empty())
}

pub(crate) fn import(desk: &mut Desk, request: &ImportRequest, sheets: &[Sheet]) -> Result<Imported> {
    let work = |cx: &Context, writer: &mut Writer<'_>| take_in(cx, writer, sheets, request);
    if request.dry_run { desk.rehearse(request.reason(), work) } else { desk.save(request.reason(), work) }
}

/// Every item, with its quantity. Gives too what is doubtful of the quantities.
fn read(sheets: &[Sheet]) -> (Vec<Found>, Vec<String>) {
    let mut all = Vec::new();
    let mut others = Vec::new();
    let mut doubts = Vec::new();
    for sheet in sheets {
        let found = lettered::read(sheet);
        others.extend(found.is_empty().then_some(sheet));
        all.extend(found);
    }
    let mut calculations = dimensions::Table::new();
    // The summary above the calculations only repeats the breakdown.
    others.retain(|sheet| dimensions::read(sheet).map(|table| calculations.extend(table)).is_none());
    let mut tables = quantities::read(&others);
    for found in &mut all {
        let item = found.item.own.text_of(PayItem::ITEM).to_owned();
        let listed: Vec<_> = tables.iter_mut().filter_map(|table| table.get_mut(&fold(&item))?.pop_front()).collect();
        match listed.first() {
            Some(Ok([submitted, evaluated])) => {
                let evaluated = evaluated.filter(|evaluated| Some(*evaluated) != *submitted);
                found
                    .item
                    .own
                    .0
                    .extend(Fields::new().with(keys::QUANTITY, submitted).with(PayItem::EVALUATED_QUANTITY, evaluated));
            }
            Some(Err(fault)) => found.faults.insert(0, fault.clone()),
            None => {}
        }
        match calculations.remove(&fold(&item)) {
            Some(Ok(rows)) => found.item.own.0.put(DIMENSIONS, rows),
            Some(Err(fault)) => found.faults.insert(0, fault),
            None => {}
        }
        let is_disputed = listed.iter().flatten().any(|other| Some(&Ok(*other)) != listed.first());
        doubts.extend(is_disputed.then(|| {
            format!("{item}: the sheets give different quantities. The quantity in the most complete table is used.")
        }));
    }
    (all, doubts)
}

/// What the workbook says, over what only the records know.
fn merged(cx: &Context, found: &Found, old: Option<&PayItem>) -> PayItem {
    let mut fields = old.map(|old| old.own.0.clone()).unwrap_or_default();
    let has_quantity = found.item.own.has(keys::QUANTITY);
    fields.retain(|name, _| match name.trim_start_matches(EVALUATED) {
        "quantity" => !has_quantity,
        name => !["output", "minor_tools_percent"].contains(&name),
    });
    fields.extend(found.item.fields());
    if let Some(old) = old.filter(|old| differences::of_dimensions(old, &fields).is_none()) {
        fields.extend(old.own.json_of(DIMENSIONS).map(|rows| (DIMENSIONS.name().to_owned(), rows.clone())));
    }
    PayItem::classed(cx, old.map_or("", |old| &old.id), fields)
}

/// A percentage becomes the item's own only where it is not what the item would have anyway.
fn with_percents(priced: &Priced, mut item: PayItem, found: &Found) -> PayItem {
    for (place, name) in PERCENTS.into_iter().enumerate() {
        for side in Side::BOTH {
            let Some(stated) = found.percents[side as usize][place] else { continue };
            let was_own = item
                .own
                .0
                .remove(&side.field(name))
                .is_some_and(|own| Amount::read(own.as_str().unwrap_or_default()) == Ok(stated));
            if was_own
                || item.own.get(name, side).or(priced.usual_percents(&item, side)[place]).unwrap_or_default() != stated
            {
                item.own.0.insert(side.field(name), json!(stated));
            }
        }
    }
    item
}

fn save(
    cx: &Context,
    writer: &mut Writer<'_>,
    estimate: &Estimate,
    old: Option<&PayItem>,
    new: &PayItem,
) -> Result<(Fate, String)> {
    let mut fields = new.fields();
    fields.extend(Fields::new().with(PayItem::ESTIMATE, &estimate.id).with(keys::INCIDENT, &estimate.incident));
    fields.retain(|name, _| PayItems.fields().iter().any(|field| field.name == *name));
    let Some(old) = old else {
        let id = sameness::imported_id(writer.read(), PayItems.name(), &fields)?;
        return saving::add_in(cx, writer, &PayItems, id, &fields).map(|_| (Fate::Added, String::new()));
    };
    let changes = differences::from_records(old, new);
    if changes.is_empty() {
        return Ok((Fate::Unchanged, String::new()));
    }
    let cleared =
        old.fields().into_iter().filter(|(name, _)| PayItems.fields().iter().any(|field| field.name == *name));
    let mut given: Fields = cleared.map(|(name, _)| (name, Value::Null)).collect();
    given.extend(fields);
    saving::edit_in(cx, writer, &PayItems, &stored::get(writer.read(), PayItems.name(), &old.id)?, &given)?;
    Ok((Fate::Updated, join("\n", changes)))
}

/// The one that is asked for, or else the one that the workbook names, or else a new one.
fn estimate(
    cx: &Context,
    writer: &mut Writer<'_>,
    sheets: &[Sheet],
    request: &ImportRequest,
) -> Result<(Estimate, Vec<String>)> {
    let heads = sheets.iter().flat_map(|sheet| sheet.rows.values().take(12));
    let named = heads
        .filter_map(|row| cells::labelled(row, &["project", "project name", "name of project"]))
        .find(|name| !name.is_empty());
    let file = request.file.as_ref().and_then(|file| file.file_stem()).map(|stem| stem.to_string_lossy().into_owned());
    let wanted = request.estimate.clone().or(named.clone()).or(file).unwrap_or_default();
    let incident = incidents::chosen(writer.read(), request.incident.as_deref())?;
    let mut estimate = items::estimate_for(cx, writer, &wanted, &incident.id)?;
    let mut warnings = Vec::new();
    if estimate.incident != incident.id {
        let other = incidents::name_of(writer.read(), &estimate.incident).unwrap_or_default();
        // With no incident open, and when it is asked for by name, another incident's is the one meant.
        if incident.is_routine() || request.estimate.is_some() {
            warnings.push(format!("It goes into the estimate \"{}\" of {other}.", estimate.name));
        } else {
            estimate = items::new_estimate(cx, writer, &wanted, &incident.id)?;
            warnings.push(format!(
                "It makes a new estimate \"{}\" in {}. The estimate of {other} is not changed.",
                estimate.name, incident.name
            ));
        }
    }
    let other = named.filter(|name| !words::same(name, &estimate.name));
    warnings.extend(other.map(|name| format!("The workbook is for \"{name}\", but goes into \"{}\".", estimate.name)));
    Ok((estimate, warnings))
}

/// Takes the percentage of the EAO from the POW sheet, if that has another.
fn take_overhead(
    cx: &Context,
    writer: &mut Writer<'_>,
    sheets: &[Sheet],
    estimate: &mut Estimate,
) -> Result<Option<ImportedRow>> {
    let mut rows = sheets.iter().flat_map(|sheet| &sheet.rows);
    let found =
        rows.find(|(_, row)| fold(&cells::words(row.values())).contains("engineering and administrative overhead"));
    // The percentage stands before the two amounts.
    let stated = found.and_then(|(number, row)| match row.values().filter_map(cells::number).collect::<Vec<_>>()[..] {
        [percent, _, _] if percent < Amount::HUNDRED => Some((number + 1, percent)),
        _ => None,
    });
    let Some((row, percent)) = stated.filter(|(_, percent)| *percent != estimate.eao_percent) else { return Ok(None) };
    let note = format!("EAO: {}% → {}%", estimate.eao_percent.figure(), percent.figure());
    let record = stored::get(writer.read(), Estimates.name(), &estimate.id)?;
    *estimate = stored::identified(&saving::edit_in(
        cx,
        writer,
        &Estimates,
        &record,
        &Fields::new().with(Estimate::EAO_PERCENT, percent),
    )?);
    Ok(Some(ImportedRow {
        note,
        ..ImportedRow::new(row, Fate::Updated, "Engineering and Administrative Overhead".to_owned())
    }))
}

/// A sentence, if the POW sheet's own total is not what its items come to here.
fn total_doubt(sheets: &[Sheet], priced: &Priced) -> Option<String> {
    let row = sheets
        .iter()
        .flat_map(|sheet| sheet.rows.values())
        .find(|row| fold(&cells::words(row.values())) == "total estimated cost")?;
    let (stated, ours) = row
        .values()
        .filter_map(cells::number)
        .zip(priced.totals)
        .map(|(stated, ours)| (stated, ours.total))
        .find(|(stated, ours)| stated.apart_from(*ours) > Amount::ONE / Amount::HUNDRED)?;
    Some(format!(
        "The workbook's total is {}, but Watchdesk calculates {}. Quantities, DUPAs and the EAO percentage are imported. A number typed over a formula on another sheet is not imported.",
        stated.money(),
        ours.money()
    ))
}

fn take_in(cx: &Context, writer: &mut Writer<'_>, sheets: &[Sheet], request: &ImportRequest) -> Result<Imported> {
    let (mut estimate, mismatch) = estimate(cx, writer, sheets, request)?;
    let (all, mut warnings) = read(sheets);
    let before = Priced::read(writer.read(), estimate.clone())?;
    let mut left: Vec<&PayItem> = before.items.iter().map(|(item, _)| item).collect();
    let paired = all.iter().map(|found| {
        let agree = |old: &PayItem, new: &Found, key: Key<String>| {
            !old.own.text_of(key).is_empty() && fold(old.own.text_of(key)) == fold(new.item.own.text_of(key))
        };
        let is_renumbered = |old: &&PayItem| {
            agree(old, found, keys::DESCRIPTION) && all.iter().all(|other| !agree(old, other, PayItem::ITEM))
        };
        let place = left
            .iter()
            .position(|old| agree(old, found, PayItem::ITEM))
            .or_else(|| left.iter().position(is_renumbered));
        let old = place.map(|place| left.remove(place));
        (found, old, merged(cx, found, old))
    });
    let paired: Vec<_> = paired.collect();
    let resulting =
        paired.iter().filter_map(|(found, old, new)| if found.faults.is_empty() { Some(new) } else { *old });
    let priced = Priced::of(estimate.clone(), resulting.chain(left.iter().copied()).cloned().collect());
    let mut rows = Vec::new();
    for (found, old, new) in paired {
        cx.progress(rows.len(), all.len())?;
        let new = with_percents(&priced, new, found);
        let told = ImportedRow::new(found.row, Fate::Rejected, format!("{} (sheet {})", new.called(), found.sheet));
        let outcome = match found.faults.first() {
            Some(fault) => Err(Error::refused(format!("{fault}."))),
            None => save(cx, writer, &estimate, old, &new),
        };
        rows.push(match outcome {
            Ok((fate, note)) => {
                let doubts = join("; ", differences::from_our_arithmetic(found, &priced.analyse(&new)[0]));
                warnings.extend(
                    (!doubts.is_empty())
                        .then(|| format!("{}, in the workbook: {doubts}.", new.own.text_of(PayItem::ITEM))),
                );
                warnings.extend(
                    found
                        .flaws
                        .first()
                        .map(|flaw| format!("Sheet {}: {flaw}. Watchdesk calculates it again.", found.sheet)),
                );
                ImportedRow { fate, note, ..told }
            }
            Err(error) if error.code == Code::Refused => {
                ImportedRow { column: Some(format!("Sheet {}", found.sheet)), note: error.message, ..told }
            }
            Err(error) => return Err(error),
        });
    }
    rows.extend(take_overhead(cx, writer, sheets, &mut estimate)?);
    for item in left.extract_if(.., |_| request.remove_missing == Some(true)) {
        let record = stored::get(writer.read(), PayItems.name(), &item.id)?;
        saving::edit_in(cx, writer, &PayItems, &record, &Fields::new().with(keys::VOID, true))?;
        let note = "Removed, since the workbook does not have it".to_owned();
        rows.push(ImportedRow { note, ..ImportedRow::new(0, Fate::Updated, item.called()) });
    }
    let after = Priced::read(writer.read(), estimate.clone())?;
    let kept = join(", ", left.iter().map(|item| item.own.text_of(PayItem::ITEM)));
    let moved = Side::BOTH.into_iter().filter(|_| !before.items.is_empty()).filter_map(|side| {
        let [was, now] = [&before, &after].map(|priced| priced.totals[side as usize].total.money());
        (was != now).then(|| format!("Total {}: {was} → {now}", side.label()))
    });
    warnings.splice(0..0, mismatch.into_iter().chain(moved).chain(total_doubt(sheets, &after)));
    warnings.extend((!kept.is_empty()).then(|| format!("Not in the workbook, and kept: {kept}.")));
    let outcome = Imported { asks_to_remove_missing: !kept.is_empty(), ..Imported::of("", rows, warnings) };
    undoing::keep(cx, writer, request, &[PayItems.name(), Estimates.name()], &estimate.incident, outcome)
}
