//! Starts from what the office already has: earlier items, its standard items, and today's rates.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Fields, Id, Query, Writer};

use super::dimensions::{self, DIMENSIONS, Dimensions};
use super::items::{self, EVALUATED, PayItem, PayItems, ResourceType};
use super::rates::{self, Rate, StandardItems};
use super::{Estimate, Estimates, Side, pricing};
use crate::base::arguments::WhichRecord;
use crate::base::choices::Choice;
use crate::base::error::{Error, Result};
use crate::base::station_limits;
use crate::base::words::{begins_words, fold, join};
use crate::common::desk::{Context, Desk};
use crate::common::incidents::{self, OfIncident};
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::records::{Kind, plain, saving};
use crate::common::stored;

const ITEMS_CONSULTED: u32 = 300;
const MOST_OFFERS: usize = 8;

/// Gives the number of lines whose price changed.
fn reprice(item: &mut PayItem, rates: &[Rate]) -> usize {
    let mut changed = 0;
    for (kind, lines) in ResourceType::ALL.iter().zip(&mut item.lines) {
        let price = kind.factors().last().copied().unwrap_or_default();
        for line in lines {
            let is_it = |rate: &&Rate| {
                let unit = if *kind == ResourceType::Materials { line.text_of(keys::UNIT) } else { "hour" };
                rate.r#type.is_none_or(|of| of == *kind)
                    && rate.name.eq_ignore_ascii_case(line.name())
                    && rate.is_per(unit)
            };
            // A name that still has two rates is left to the engineer.
            if let [found] = rates.iter().filter(is_it).collect::<Vec<_>>()[..]
                && line.own(price, Side::Submitted) != Some(found.rate)
            {
                line.0.insert(price.to_owned(), json!(found.rate));
                changed += 1;
            }
        }
    }
    changed
}

/// Its analysis at today's rates, without what belonged to its project or to its evaluation.
fn afresh(mut item: PayItem, rates: &[Rate]) -> Fields {
    let is_kept = |name: &str| {
        !name.starts_with(EVALUATED) && !pricing::PERCENTS.contains(&name) && !["estimate", "incident"].contains(&name)
    };
    for figures in item.lines.iter_mut().flatten().chain([&mut item.own]) {
        figures.0.retain(|name, _| is_kept(name));
    }
    reprice(&mut item, rates);
    item.fields()
}

#[derive(Deserialize, TS)]
pub(crate) struct TypedItem {
    text: String,
}

#[derive(Serialize, TS)]
pub(crate) struct ItemOffer {
    label: String,
    /// What a new item would start with.
    values: BTreeMap<String, String>,
}

/// Gives the newest analysis of each item that matches, and then the standard items that have none.
pub(crate) fn find(desk: &mut Desk, TypedItem { text }: TypedItem) -> Result<Vec<ItemOffer>> {
    let records = desk.store.read();
    let mut seen = HashSet::new();
    let mut offers = Vec::new();
    let rates = rates::all(records)?;
    let typed = fold(&text);
    for kind in [&PayItems as &dyn Kind, &StandardItems] {
        for record in records.list(&Query { text: text.clone(), ..kind.query().newest(ITEMS_CONSULTED) })? {
            let item = PayItem::of("", record.fields.clone());
            let called = fold(&item.called());
            let is_analysed = item.has_lines();
            if begins_words(&typed, &called)
                && !record.is_void()
                && (is_analysed || kind.name() != PayItems.name())
                && seen.insert(called)
            {
                let origin = super::get(records, record.text_of(PayItem::ESTIMATE))
                    .map(|from| format!("from {}", from.name))
                    .unwrap_or_default();
                let label = join(" · ", [item.called(), origin]);
                let of_its_project = [keys::QUANTITY.name(), DIMENSIONS.name()];
                let values =
                    afresh(item, &rates).into_iter().filter(|(name, _)| !of_its_project.contains(&name.as_str()));
                offers.push(ItemOffer {
                    label,
                    values: values.map(|(name, value)| (name, plain::as_text(&value))).collect(),
                });
            }
        }
    }
    offers.sort_by_key(|offer| !fold(&offer.label).starts_with(&typed));
    offers.truncate(MOST_OFFERS);
    Ok(offers)
}

/// Gives the number of lines that changed.
pub(crate) fn use_todays_rates(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<usize> {
    desk.save(Some("Brought up to today's rates".to_owned()), |cx, writer| {
        let rates = rates::all(writer.read())?;
        let mut changed = 0;
        for mut item in items::of_estimate(writer.read(), &super::get(writer.read(), &id)?.id)? {
            changed += reprice(&mut item, &rates);
            let mut lines = item.fields();
            lines.retain(|_, value| value.is_array());
            saving::edit_in(cx, writer, &PayItems, &stored::get(writer.read(), PayItems.name(), &item.id)?, &lines)?;
        }
        Ok(changed)
    })
}

#[derive(Deserialize, TS)]
pub(crate) struct Copying {
    from: String,
    into: String,
}

/// Lists the estimates that another can start from: the typical designs, and then the incident's own.
pub(crate) fn designs(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<Vec<Choice>> {
    let records = desk.store.read();
    let incident = incidents::find(records, &incident)?.id;
    let mut all: Vec<Estimate> = stored::list_valid(records, &Query { newest_first: true, ..Estimates.query() })?;
    all.sort_by_key(|estimate| (!estimate.is_typical, estimate.incident != incident));
    let mut offered = Vec::new();
    for estimate in all {
        if records.count(&PayItems.query().tagged(format!("estimate:{}", estimate.id)))? > 0 {
            let lead = if estimate.is_typical { "Typical design" } else { "" };
            let elsewhere = !estimate.is_typical && estimate.incident != incident;
            let of = incidents::name_of(records, &estimate.incident).filter(|_| elsewhere).unwrap_or_default();
            offered.push(Choice::new(&estimate.id, &join(" · ", [join(": ", [lead, &estimate.name]), of])));
        }
    }
    Ok(offered)
}

/// What has come of a copy.
#[derive(Default, Serialize, TS)]
pub(crate) struct CopiedItems {
    added: usize,
    /// The numbers of the items whose quantity, or a part of it, is still that of the other project, or was typed there.
    pub to_check: Vec<String>,
}

/// Gives a row that runs the whole length of its project the length and the stations of another. Any other row keeps its
/// figures, and loses its stations. Says whether it was fitted.
fn fit(row: &mut Dimensions, from: &Estimate, into: &Estimate) -> bool {
    // A cross drain may be as long as the project by chance, and has no stations.
    let is_along_it = !row.stations.is_empty() || from.limits.is_empty();
    let length = into.length().filter(|_| is_along_it && row.length.is_some() && row.length == from.length());
    row.stations = length.and_then(|_| station_limits::standard(&into.limits)).unwrap_or_default();
    row.length = length.or(row.length);
    length.is_some()
}

/// Adds each item of one estimate that another lacks to that one, at today's rates.
pub(crate) fn copy_items(cx: &Context, writer: &mut Writer<'_>, from: &str, into: &str) -> Result<CopiedItems> {
    let rates = rates::all(writer.read())?;
    let from = super::get(writer.read(), from).map_err(|error| Error::in_field("from", error.message))?;
    let into = super::get(writer.read(), into)?;
    let had: HashSet<String> = items::of_estimate(writer.read(), &into.id)?.iter().map(PayItem::called).collect();
    let mut all = items::of_estimate(writer.read(), &from.id)?;
    all.retain(|item| !had.contains(&item.called()));
    all.sort_by_cached_key(PayItem::order);
    let mut copied = CopiedItems { added: all.len(), to_check: Vec::new() };
    for item in all {
        let mut rows = dimensions::of(&item.own.0);
        let fitted = rows.iter_mut().map(|row| fit(row, &from, &into)).filter(|is_fitted| *is_fitted).count();
        let is_typed = item
            .own
            .own(keys::QUANTITY.name(), Side::Submitted)
            .is_some_and(|typed| Some(typed) != dimensions::quantity(&item.own.0));
        if pricing::is_civil_work(cx, &item) && (is_typed || fitted < rows.len().max(1)) {
            copied.to_check.push(item.own.text_of(PayItem::ITEM).to_owned());
        }
        let mut fields = afresh(item, &rates);
        if !rows.is_empty() {
            fields.remove(keys::QUANTITY.name());
            fields.put(DIMENSIONS, rows);
        }
        fields.put(PayItem::ESTIMATE, &into.id);
        fields.put(keys::INCIDENT, &into.incident);
        saving::add_in(cx, writer, &PayItems, Id::random(), &fields)?;
    }
    Ok(copied)
}

pub(crate) fn copy_design(desk: &mut Desk, Copying { from, into }: Copying) -> Result<CopiedItems> {
    desk.save(None, |cx, writer| copy_items(cx, writer, &from, &into))
}

/// Does as [`copy_design`], and gives only the number of items.
pub(crate) fn copy(desk: &mut Desk, request: Copying) -> Result<usize> {
    Ok(copy_design(desk, request)?.added)
}
