//! What damage costs (DO 27 s. 2023, 3.5.1 and Table 3.3).

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::base::choices::choices;
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::time::long_date;
use crate::base::words::{counted, join};
use crate::common::keys;
use crate::common::records::{Field, FieldType, field};

choices!(Severity {
    Totally = "totally" "Totally",
    Partially = "partially" "Partially",
});

choices!(Valuation {
    Market = "market" "Market value",
    Insurance = "insurance" "Insurance value",
    Reported = "reported" "Cost as reported",
});

pub(super) fn fields() -> [Field; 7] {
    let layers = vec![
        Field::new(keys::NAME, "Layer", FieldType::Name),
        Field::amount("cost", "Construction cost").required(),
        Field::above_zero("extent", "Whole extent"),
        Field::above_zero("damaged", "Damaged, if less"),
        Field::new("completed", "Completed", FieldType::DateOrYear).required(),
        Field::above_zero("life_years", "Life in years").required(),
    ];
    [
        Field::new("category", "Category of damage", FieldType::Choice(Severity::choices()))
            .under("Cost of the damage")
            .also(&[
                ("Total", "totally"),
                ("Totally damaged", "totally"),
                ("Partial", "partially"),
                ("Partially damaged", "partially"),
            ])
            .required(),
        Field::above_zero(keys::QUANTITY, "Length, area or volume of damage"),
        Field::new(keys::UNIT, "Unit", FieldType::Name),
        Field::amount("unit_cost", "Unit cost of repair")
            .when("category", &["partially"])
            .hinted("Do not include improvements."),
        Field::new("layers", "Layers", FieldType::Rows(layers)).when("category", &["totally"]).hinted(
            "Add a row for the structure, and for each later overlay or retrofit. Give its cost when it was built. \
             Give both extents in the same unit, such as metres.",
        ),
        Field::amount("value", "Entered value").hinted("If filled in, it is used instead of the computed cost."),
        Field::new("valuation", "Basis of that value", FieldType::Choice(Valuation::choices())),
    ]
}

/// The structure as it was built, or one later improvement of it.
#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "StructureLayer")]
pub(crate) struct Layer {
    name: String,
    cost: Amount,
    /// What the cost was for, in the damage's unit. With none, the cost is of the damaged part alone.
    extent: Option<Amount>,
    /// If less of this layer is damaged than of the structure.
    damaged: Option<Amount>,
    completed: NaiveDate,
    life_years: Amount,
}

/// How badly and how far a structure is damaged, as it was reported or as it was validated.
#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Extent {
    pub category: Severity,
    pub quantity: Option<Amount>,
    pub unit: String,
    pub unit_cost: Option<Amount>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    layers: Vec<Layer>,
    value: Option<Amount>,
    valuation: Option<Valuation>,
    /// The costs of acquisition and of depreciation that a lower office's workbook gives for its `value`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(skip)]
    stated_costs: Option<[Option<Amount>; 2]>,
}

/// Each is to the centavo, and unknown until there are figures to reckon it from.
#[derive(Debug, Clone, Default, Serialize, TS)]
pub(crate) struct Cost {
    pub acquisition_cost: Option<Amount>,
    pub depreciation_cost: Option<Amount>,
    pub damage_cost: Option<Amount>,
    pub working: Vec<String>,
}

impl Extent {
    pub fn measured(&self) -> String {
        self.quantity.map(|quantity| join(" ", [&quantity.figure(), &self.unit])).unwrap_or_default()
    }

    pub fn told_of(&self, description: &str) -> String {
        if self.quantity.is_some() && !description.is_empty() {
            return format!("{description} ({})", self.measured());
        }
        join("", [description, &self.measured()])
    }

    pub fn check(&self, damaged_on: NaiveDate) -> Result<()> {
        field::refuse_too_large("unit_cost", self.repair_cost().unwrap_or_default())?;
        for (place, layer) in self.layers.iter().enumerate().filter(|_| self.category == Severity::Totally) {
            let at = |column: &str| format!("layers.{place}.{column}");
            if layer.completed > damaged_on {
                let completed = long_date(layer.completed);
                let damaged = long_date(damaged_on);
                let message = format!(
                    "Layers, row {}: it was completed on {completed}, after the damage of {damaged}.",
                    place + 1
                );
                return Err(Error::in_field(&at("completed"), message));
            }
            if let Some((part, whole)) =
                layer.damaged.or(self.quantity).zip(layer.extent).filter(|(part, whole)| part > whole)
            {
                let message = format!(
                    "The damaged quantity, {}, is more than the whole extent of layer {}, {}.",
                    part.figure(),
                    place + 1,
                    whole.figure()
                );
                return Err(Error::in_field(
                    &if layer.damaged.is_some() { at("damaged") } else { "quantity".to_owned() },
                    message,
                ));
            }
        }
        Ok(())
    }

    pub fn cost(&self, damaged_on: NaiveDate) -> Cost {
        let [acquisition_cost, depreciation_cost] = self.stated_costs.unwrap_or_default();
        let simply = |cost: Amount, working| Cost {
            acquisition_cost,
            depreciation_cost,
            damage_cost: Some(cost.rounded()),
            working: vec![working],
        };
        match (self.value, self.category, self.quantity.zip(self.unit_cost)) {
            (Some(value), ..) => simply(
                value,
                format!("{}: {}", self.valuation.map_or("Entered value", Valuation::label), value.money()),
            ),
            (_, Severity::Totally, _) if !self.layers.is_empty() && !self.lacks_a_share() => {
                self.depreciated(damaged_on)
            }
            (_, Severity::Partially, Some((quantity, unit_cost))) => {
                let cost = quantity * unit_cost;
                simply(cost, format!("Repair cost: {} × {} = {}", self.measured(), unit_cost.grouped(), cost.money()))
            }
            _ => Cost::default(),
        }
    }

    /// A layer's cost is of its whole extent, and nobody has said how much of that is damaged.
    fn lacks_a_share(&self) -> bool {
        self.layers.iter().any(|layer| layer.extent.is_some() && layer.damaged.or(self.quantity).is_none())
    }

    fn repair_cost(&self) -> Option<Amount> {
        let (quantity, unit_cost) =
            self.quantity.zip(self.unit_cost).filter(|_| self.category == Severity::Partially)?;
        Some((quantity * unit_cost).rounded())
    }

    /// Says whether its entered value says no more than its quantity and its unit cost do.
    pub fn has_needless_value(&self) -> bool {
        self.value.is_some() && self.value.map(Amount::rounded) == self.repair_cost()
    }

    /// Gives a warning if a cost that was only reported is not its quantity times its unit cost.
    pub fn disagreement(&self) -> Option<String> {
        let is_appraised = self.valuation.is_some_and(|basis| basis != Valuation::Reported);
        let (value, computed) =
            self.value.zip(self.repair_cost()).filter(|_| !is_appraised && !self.has_needless_value())?;
        Some(format!(
            "Its entered value is {}, but its quantity and unit cost give {}.",
            value.money(),
            computed.money()
        ))
    }

    /// Straight line, by whole years, each layer by itself, with no residual value and never below zero.
    fn depreciated(&self, damaged_on: NaiveDate) -> Cost {
        let mut acquisition = Amount::ZERO;
        let mut depreciation = Amount::ZERO;
        let mut working = Vec::new();
        for (number, layer) in (1..).zip(&self.layers) {
            let name = if layer.name.is_empty() { format!("Layer {number}") } else { layer.name.clone() };
            let share = layer.damaged.or(self.quantity).zip(layer.extent);
            let cost = share.map_or(layer.cost, |(part, whole)| layer.cost * part / whole);
            let age = damaged_on.years_since(layer.completed).unwrap_or(0);
            let used = Amount::from(u64::from(age)).min(layer.life_years);
            let lost = cost * used / layer.life_years;
            let sum = share
                .map(|(part, whole)| format!("{} × {} ÷ {} = ", layer.cost.money(), part.figure(), whole.figure()));
            working.push(format!("{name}, construction cost: {}{}", sum.unwrap_or_default(), cost.money()));
            working.push(format!(
                "Less depreciation, at {} old: {} × {} ÷ {} = {}",
                counted(age as usize, "year", "years"),
                cost.money(),
                used.figure(),
                layer.life_years.figure(),
                lost.money()
            ));
            acquisition = acquisition + cost;
            depreciation = depreciation + lost;
        }
        let cost = acquisition - depreciation;
        working.push(format!(
            "Replacement cost: {} − {} = {}",
            acquisition.money(),
            depreciation.money(),
            cost.money()
        ));
        let [acquisition_cost, depreciation_cost, damage_cost] =
            [acquisition, depreciation, cost].map(|amount| Some(amount.rounded()));
        Cost { acquisition_cost, depreciation_cost, damage_cost, working }
    }
}
