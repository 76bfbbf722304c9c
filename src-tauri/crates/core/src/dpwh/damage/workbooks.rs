//! A lower office's own workbooks of forms 16-15, 16-16 and 16-17, read as its reports.

use serde_json::json;
use watchdesk_store::{Fields, Reader};

use super::losses::Expense;
use super::paper::{DAMAGE, LOSSES};
use super::{Damage, Damages, Extent, Severity, importing};
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::words::{join, one_line, same};
use crate::common::desk::Context;
use crate::common::keys::WriteFields;
use crate::common::records::{Kind, field};
use crate::common::stored::{fields_of, typed};
use crate::engine::chain::facts::FACTS;
use crate::engine::imports::cells;
use crate::engine::imports::importers::RowRules;
use crate::engine::receiving::workbooks::{self, Fact, Reading, SheetRow, WorkbookReader};

pub(super) const OF_DAMAGE: WorkbookReader = WorkbookReader {
    data: &[DAMAGE],
    read: Reading::ByRow {
        row: damage,
        amounts: &[
            "damage_cost",
            "acquisition_cost",
            "depreciation_cost",
            "unit_cost",
            "replacement_cost",
            "repair_cost",
            "needs",
        ],
        assumed: |_| "",
    },
    finish: |cx, _, incident, statement| {
        workbooks::give_ids(incident, statement, &["name", "location"]);
        let began = cx.calendar.day(incident.at.unwrap_or(statement.head.as_of));
        for fact in statement.content[FACTS].as_array_mut().into_iter().flatten() {
            fact[Damage::DAMAGED_ON.name()] = json!(began);
        }
        Ok(())
    },
};

pub(super) const OF_LOSSES: WorkbookReader = WorkbookReader {
    data: &[LOSSES],
    read: Reading::ByRow { row: loss, amounts: &["amount"], assumed: |_| "" },
    finish: |_, _, incident, statement| {
        workbooks::give_ids(incident, statement, &["expense", "detail", "location"]);
        Ok(())
    },
};

fn damage(cx: &Context, records: Reader<'_>, row: &SheetRow<'_>) -> Result<Vec<Fact>> {
    let measured = row.text("quantity");
    let (quantity, unit) = cells::measured(&measured);
    let [acquisition, depreciation] = [row.amount("acquisition_cost")?, row.amount("depreciation_cost")?];
    let depreciated = acquisition.zip(depreciation).map(|(acquisition, depreciation)| acquisition - depreciation);
    let cost = [row.amount("damage_cost")?, row.amount("replacement_cost")?, row.amount("repair_cost")?, depreciated];
    // A column that is not used may hold a zero.
    let cost = cost.into_iter().flatten().find(|cost| *cost != Amount::ZERO).or(cost.into_iter().flatten().next());
    let name = one_line(cells::unnumbered(&row.text("name")));
    let mut given = fields_of(json!({ "name": name, "quantity": quantity, "unit": unit, "value": cost }));
    for column in ["location", "infrastructure", "category", "description", "needs", "unit_cost"] {
        given.insert(column.to_owned(), json!(row.text(column)));
    }
    let mut values: Fields = fields_of(field::read_all(cx, records, Damages.fields(), &given)?);
    if let Some(lacking) = Damages.fields().iter().find(|field| field.required && !values.contains_key(&field.name)) {
        return Err(lacking.missing());
    }
    importing::DamageRows.complete(&mut values);
    if values.get("category") == Some(&json!(Severity::Totally)) {
        values.take(Damage::UNIT_COST);
        values.extend(
            acquisition.or(depreciation).map(|_| ("stated_costs".to_owned(), json!([acquisition, depreciation]))),
        );
    }
    let other = depreciated
        .zip(cost)
        .filter(|(worked, cost)| *worked != Amount::ZERO && worked.apart_from(*cost) >= Amount::ONE);
    let other =
        other.map(|(worked, cost)| format!("Its cost is {}, but (7a) less (7b) is {}.", cost.money(), worked.money()));
    let doubt = other.or(typed::<Extent>(&values).disagreement());
    Ok(vec![Fact { doubt, ..Fact::new("", values) }])
}

/// A source of loss that is not one of the manual's is kept in its own words.
fn loss(_: &Context, _: Reader<'_>, row: &SheetRow<'_>) -> Result<Vec<Fact>> {
    let source = row.text("expense");
    let source = cells::unnumbered(&source);
    let (first, rest) = source.split_once('\n').unwrap_or((source, ""));
    let (expense, detail) =
        match Expense::ALL.iter().find(|expense| same(expense.label(), first) || same(expense.value(), first)) {
            Some(expense) => (*expense, one_line(rest)),
            None => (Expense::Other, one_line(&join(" ", [first, rest]))),
        };
    let amount = row.amount("amount")?.ok_or_else(|| Error::in_field("amount", "It has no amount."))?;
    let location = one_line(&row.text("location"));
    Ok(SheetRow::own(
        json!({ "expense": expense, "detail": detail, "location": location, "amount": amount, "remarks": row.text("remarks") }),
    ))
}
