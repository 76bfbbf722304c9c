//! A lower office's own workbooks of assets, read as its reports: the lists 16-06, 16-09 and 16-13, and the summaries 16-07,
//! 16-10 and 16-14.

use watchdesk_store::Reader;

use super::summaries::{DEPLOYED, INVENTORY, PREPOSITIONED};
use super::types::{self, OTHER_SPELLINGS};
use super::{Category, Item, State, reported};
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::words::{fold, join, one_line, pattern, same};
use crate::common::desk::Context;
use crate::common::stored::fields_of;
use crate::engine::chain::facts::FACTS;
use crate::engine::receiving::workbooks::{Fact, Reading, SheetRow, WorkbookReader};

const AUGMENTED: &str = "augmented_";

const fn reader(
    data: &'static [&'static str],
    row: fn(&Context, Reader<'_>, &SheetRow<'_>) -> Result<Vec<Fact>>,
) -> WorkbookReader {
    WorkbookReader {
        data,
        read: Reading::ByRow {
            row,
            amounts: &[],
            assumed: |data| {
                if data == "deployed" { "The form lists nothing that is on standby, so none is counted." } else { "" }
            },
        },
        finish: |_, _, _, statement| {
            statement.content[reported::ASSETS] =
                statement.content.as_object_mut().and_then(|content| content.remove(FACTS)).into();
            Ok(())
        },
    }
}

pub(super) const READERS: [WorkbookReader; 6] = [
    reader(&["inventory"], |cx, _, row| listed(cx, row, State::Available)),
    reader(&["prepositioned"], |cx, _, row| listed(cx, row, State::Prepositioned)),
    reader(&["deployed"], |cx, _, row| listed(cx, row, State::Deployed)),
    reader(&[INVENTORY], |cx, _, row| by_office(cx, row, State::Available)),
    reader(&[PREPOSITIONED], |cx, _, row| by_office(cx, row, State::Prepositioned)),
    reader(&[DEPLOYED], |cx, _, row| deployed(cx, row)),
];

fn count(row: &SheetRow<'_>, column: &str) -> Result<Option<u32>> {
    let whole =
        |amount: Amount| amount.figure().replace(',', "").parse().ok().filter(|count| *count <= super::MOST_OF_ONE);
    let refusal = || Error::in_field(column, format!("{} is not a count.", row.text(column)));
    row.amount(column)?.map(|amount| whole(amount).ok_or_else(refusal)).transpose()
}

fn fact(cx: &Context, office: &str, item: Item, count: u32) -> Option<Fact> {
    let item = Item { quantity: count.to_string(), ..item }.typed(cx);
    (count > 0).then(|| Fact::new(office, fields_of(item)))
}

fn described(row: &SheetRow<'_>) -> Result<Item> {
    pattern!(LEASED = r"(?i)^(.*?)\s*\(leased from (.+)\)$");
    let text = one_line(&row.text("description"));
    let (description, leased_from) = LEASED.captures(&text).map_or((&*text, ""), |found| found.extract::<2>().1.into());
    if description.is_empty() {
        return Err(Error::in_field("description", "It does not say what it is."));
    }
    Ok(Item { description: description.to_owned(), leased_from: leased_from.to_owned(), ..Item::default() })
}

/// Reads a row of an office's own list.
fn listed(cx: &Context, row: &SheetRow<'_>, state: State) -> Result<Vec<Fact>> {
    pattern!(STANDBY = r"(?i)^on standby:?\s*(.*)$");
    pattern!(LENT = r"(?i)^augmenting ([^,]+),?\s*(.*)$");
    let text = one_line(&row.text("place"));
    let (state, lent_to, place) = match (STANDBY.captures(&text), LENT.captures(&text)) {
        (Some(found), _) => (State::Prepositioned, String::new(), found[1].to_owned()),
        (_, Some(found)) => (State::Lent, found[1].to_owned(), found[2].to_owned()),
        _ => (state, String::new(), text.clone()),
    };
    let [name, code, owner] = ["name", "code", "office"].map(|column| one_line(&row.text(column)));
    if owner.is_empty() && row.table.starts_with(AUGMENTED) {
        return Err(Error::in_field("office", "It does not say which office it is from."));
    }
    let item = Item { name, code, owner, state, lent_to, ready_place: place.clone(), place, ..described(row)? };
    let given = fold(&row.text("category"));
    let given = OTHER_SPELLINGS.iter().find(|(other, _)| *other == given).map_or(&*given, |(_, usual)| usual);
    let given =
        Category::ALL.iter().copied().find(|category| same(category.label(), given) || category.value() == given);
    let category =
        row.table.ends_with("people").then_some(Category::Manpower).or(given).or_else(|| types::category_of(cx, &item));
    let category =
        category.ok_or_else(|| Error::in_field("category", "Give its category: heavy, motor vehicle or light."))?;
    let doubt = is_listed_above(row).then(|| format!("{} is also in a row above, and is counted twice.", item.code));
    let fact = fact(cx, "", Item { category, ..item }, how_many(row)?);
    Ok(Vec::from_iter(fact.map(|fact| Fact { doubt, ..fact })))
}

fn is_listed_above(row: &SheetRow<'_>) -> bool {
    let code = row.text("code");
    let all = row.filled.tables.iter().filter(|(name, _)| name == row.table).flat_map(|(_, table)| &table.rows);
    let mut above = all.filter(|above| above.number < row.row.number).filter_map(|above| above.cells.get("code"));
    code.contains(char::is_numeric) && above.any(|other| same(&other.to_string(), &code))
}

/// An empty quantity is one, and a dash is none. A name such as `15 laborers` gives its own.
fn how_many(row: &SheetRow<'_>) -> Result<u32> {
    pattern!(SEVERAL = r"^([0-9]{1,3})\s+\p{Ll}");
    pattern!(
        OUT_OF_USE = r"(?i)\b(?:unserviceable|not serviceable|(?:under|for) repair|non-?operational|for disposal)\b"
    );
    if let Some(said) = OUT_OF_USE.find(&row.row.words) {
        return Err(Error::in_field("description", format!("It says \"{}\", so it is not counted.", said.as_str())));
    }
    let in_name = SEVERAL.captures(&row.text("name")).and_then(|found| found[1].parse().ok());
    Ok(count(row, "quantity")?.or(in_name).unwrap_or((!row.row.cells.contains_key("quantity")).into()))
}

fn of_summary(row: &SheetRow<'_>) -> Result<Item> {
    let table = row.table.trim_start_matches(AUGMENTED);
    let category = Category::ALL.iter().copied().find(|category| category.value() == table).unwrap_or_default();
    Ok(Item { category, ..described(row)? })
}

/// Reads a row with a count for each office. A heading such as `DEO 2` means the office that the legend gives it, or else
/// the sender.
fn by_office(cx: &Context, row: &SheetRow<'_>, state: State) -> Result<Vec<Fact>> {
    pattern!(NUMBERED = r"(?i)^(?:ro|co|deo)\W*[0-9]*$");
    let legend = row.filled.values.get("legend").map_or("", String::as_str);
    let office = |heading: &str| {
        let given =
            legend.lines().filter_map(|line| line.split_once(['-', '–', '=', ':'])).find(|(key, _)| same(key, heading));
        given.map_or(if NUMBERED.is_match(heading) { "" } else { heading }, |(_, name)| name.trim()).to_owned()
    };
    let mut counts = Vec::new();
    for (heading, column) in row.repeated() {
        counts.extend(count(row, column)?.map(|count| (office(heading), count)));
    }
    let sum: u32 = counts.iter().map(|(_, count)| count).sum();
    match count(row, "total")? {
        Some(total) if counts.is_empty() => counts.push((String::new(), total)),
        Some(total) if total != sum => {
            return Err(Error::in_field("total", format!("It is {total}, but the offices come to {sum}.")));
        }
        _ => {}
    }
    let item = Item { state, ..of_summary(row)? };
    Ok(counts.into_iter().filter_map(|(office, count)| fact(cx, &office, item.clone(), count)).collect())
}

/// Reads a row of form 16-14. What is augmented is the sender's to count, in the name of its owner.
fn deployed(cx: &Context, row: &SheetRow<'_>) -> Result<Vec<Fact>> {
    let named = one_line(&row.text("office"));
    let (office, owner) =
        if row.table.starts_with(AUGMENTED) { (String::new(), named) } else { (named, String::new()) };
    let item = Item { owner, ..of_summary(row)? };
    let at_work = Item { state: State::Deployed, place: join("; ", row.text("place").lines()), ..item.clone() };
    let both =
        [(at_work, count(row, "deployed")?), (Item { state: State::Prepositioned, ..item }, count(row, "standby")?)];
    Ok(both.into_iter().filter_map(|(item, count)| fact(cx, &office, item, count?)).collect())
}
