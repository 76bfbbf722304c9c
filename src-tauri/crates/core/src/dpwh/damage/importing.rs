//! Reads the rows of our own damage reports back, of an engineer's own sheet, and of a sheet of fuel receipts.

use serde_json::{Value, json};
use watchdesk_paper::sheet::{Table, TableRow};
use watchdesk_store::Fields;

use super::cost::Valuation;
use super::losses::Expense;
use super::{Extent, RULES};
use crate::base::error::{Error, Result};
use crate::base::station_limits;
use crate::base::words::{fold, join};
use crate::common::desk::Context;
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::records::{Field, FieldType};
use crate::common::stored;
use crate::dpwh::damage::Damage;
use crate::engine::imports::cells;
use crate::engine::imports::importers::RowRules;

pub(super) struct DamageRows;

/// Gives the layer whose useful life a type of structure takes if the sheet gives none, and that life.
fn usual_layer<'a>(cx: &'a Context, infrastructure: &str) -> Option<(&'a String, &'a u32)> {
    let word = ["bridge", "road"].into_iter().find(|word| fold(infrastructure).contains(word))?;
    RULES.of(cx.profile()).lives.iter().find(|(name, _)| fold(name).ends_with(word))
}

impl RowRules for DamageRows {
    fn more_columns(&self) -> &'static [(&'static str, &'static [&'static str])] {
        &[
            ("stations", &["Stations", "Station", "Station Limits", "Limits", "Stationing"]),
            ("built", &["Year Built", "Year Constructed", "Year Completed", "Date Completed", "Date Built"]),
            ("original_cost", &["Original Cost", "Construction Cost", "Acquisition Cost", "Contract Cost"]),
            ("whole_extent", &["Whole Extent", "Total Length", "Length of Structure", "Total Area"]),
            ("life", &["Useful Life", "Life in Years", "Service Life"]),
        ]
    }

    /// The stations go after the name. The year built and the original cost of what is totally damaged make its layer.
    fn read_more(&self, cx: &Context, table: &Table, row: &TableRow, given: &mut Fields) -> Result<()> {
        let cell = |name: &str| {
            row.cells.get(name).map(ToString::to_string).filter(|text| text.contains(char::is_alphanumeric))
        };
        if let Some(stations) = cell("stations").filter(|_| given.has(keys::NAME)) {
            let name = join(", ", [given.name(), &station_limits::standard(&stations).unwrap_or(stations)]);
            given.put(keys::NAME, name);
        }
        let text = |name: &str| given.get(name).and_then(Value::as_str).unwrap_or_default();
        let Some(cost) = cell("original_cost").filter(|_| fold(text("category")).starts_with("total")) else {
            return Ok(());
        };
        let built = cell("built")
            .ok_or_else(|| Error::in_field("built", "An original cost needs the year that it was built."))?;
        // What is assumed of a whole sheet is told once. A single empty cell would be assumed in silence.
        if let Some(empty) =
            ["whole_extent", "life"].into_iter().find(|name| table.headings.contains_key(*name) && cell(name).is_none())
        {
            return Err(Error::in_field(empty, "It is empty, and the cost of total damage depends on it."));
        }
        let usual = usual_layer(cx, text("infrastructure")).filter(|_| cell("life").is_none());
        let no_life =
            || Error::in_field("life", "Its useful life is not known. Add a column \"Useful Life\", in years.");
        let life = cell("life").or(usual.map(|(_, years)| years.to_string())).ok_or_else(no_life)?;
        let layer = json!({ "name": usual.map(|(name, _)| name), "cost": cost, "extent": cell("whole_extent"), "completed": built, "life_years": life });
        given.insert("layers".to_owned(), json!([stored::fields_of(layer)]));
        Ok(())
    }

    fn assumptions(&self, cx: &Context, table: &Table) -> Vec<String> {
        let lacks = |column: &str| table.headings.contains_key("original_cost") && !table.headings.contains_key(column);
        let usual = ["road", "bridge"]
            .into_iter()
            .filter_map(|kind| Some(format!("{} years for a {kind}", usual_layer(cx, kind)?.1)));
        let said = [
            (
                lacks("whole_extent"),
                "No column gives the whole length, so each original cost is taken as that of the damaged part alone."
                    .to_owned(),
            ),
            (lacks("life"), format!("No column gives the useful life, so it is taken as {}.", join(" and ", usual))),
        ];
        said.into_iter().filter(|(holds, _)| *holds).map(|(_, text)| text).collect()
    }

    /// The reports number their rows, and print a quantity with its unit.
    fn read_cell(&self, field: &Field, text: &str, row: &mut Fields) -> Option<Value> {
        match field.field_type {
            FieldType::Line => Some(json!(cells::unnumbered(text))),
            FieldType::Amount(_) if field.name == keys::QUANTITY.name() => {
                let (figure, unit) = cells::measured(text);
                row.extend(unit.map(|unit| ("unit".to_owned(), json!(unit))));
                Some(json!(figure))
            }
            _ => None,
        }
    }

    /// A cost that is only the product stays computed, and so follows a correction.
    fn complete(&self, row: &mut Fields) {
        if !row.has(Damage::VALUE) || row.has(Damage::VALUATION) {
            return;
        }
        if stored::typed::<Extent>(row).has_needless_value() {
            row.remove(Damage::VALUE.name());
        } else {
            row.put(Damage::VALUATION, Valuation::Reported);
        }
    }
}

pub(super) struct LossRows;

fn is_of_fuel(table: &Table) -> bool {
    let says_litres = |heading: &String| fold(heading).split(' ').any(|word| ["litres", "liters"].contains(&word));
    !table.headings.contains_key("expense") && table.headings.get(keys::QUANTITY.name()).is_some_and(says_litres)
}

impl RowRules for LossRows {
    fn telling_column(&self) -> Option<&'static str> {
        Some("receipt")
    }

    /// A sheet of receipts that counts litres is of fuel.
    fn read_more(&self, _cx: &Context, table: &Table, _row: &TableRow, given: &mut Fields) -> Result<()> {
        if is_of_fuel(table) {
            given.extend([
                ("expense".to_owned(), json!(Expense::Fuel)),
                (keys::UNIT.name().to_owned(), json!("litres")),
            ]);
        }
        Ok(())
    }
}
