//! Losses: what the response cost (DO 27 s. 2023, 3.5.3).

use std::sync::LazyLock;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Reader, Record};

use crate::desk::Context;
use crate::funding::documents::{self, Paperwork, Wanted};
use crate::money::Amount;
use crate::records::{self, Field, Holds, Kind, choices, typed};
use crate::time::long_date;
use crate::words::{join, labelled};
use crate::{Error, Result};

choices!(Expense {
    Clearing = "clearing" "Clearing of debris",
    TemporaryBridge = "temporary_bridge" "Installation of temporary bridges",
    Detour = "detour" "Provision of detours",
    Embankment = "embankment" "Embankment materials on bridge approaches",
    Sandbagging = "sandbagging" "Sandbagging",
    Dredging = "dredging" "Dredging and desilting",
    Food = "food" "Food for responders",
    Fuel = "fuel" "Fuel",
    Overtime = "overtime" "Overtime payment for manpower",
    Rental = "rental" "Rental of equipment",
    Procurement = "procurement" "Emergency procurement",
    Other = "other" "Other related expenditures",
});

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let fields = [
        Field::new("expense", "Source of loss", Holds::Choice(Expense::choices())).required(),
        Field::new("detail", "Detail", Holds::Line),
        Field::new("location", "Location", Holds::Place).hinted("The structure and its station, then the barangay."),
        Field::new("spent_on", "Date of the work", Holds::Date),
        Field::above_zero("quantity", "Quantity"),
        Field::new("unit", "Unit", Holds::Name),
        Field::amount("unit_cost", "Unit cost"),
        Field::amount("amount", "Amount").hinted("If empty, the quantity times the unit cost."),
        Field::new("leased", "The equipment was a private partner's", Holds::Flag),
        Field::new("remarks", "Remarks", Holds::Text),
        Field::new("log_lines", "Lines of the equipment log", Holds::Text).unseen(),
    ];
    fields.into_iter().chain(Field::incident_and_void()).collect()
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Loss {
    pub id: String,
    pub expense: Expense,
    pub detail: String,
    pub location: String,
    pub spent_on: Option<NaiveDate>,
    quantity: Option<Amount>,
    unit: String,
    unit_cost: Option<Amount>,
    amount: Option<Amount>,
    pub leased: bool,
    remarks: String,
    /// Their numbers, with commas between.
    pub log_lines: String,
    /// The names of its supporting documents. It is filled only in a report.
    enclosed: Vec<String>,
}

impl Loss {
    pub fn amount(&self) -> Amount {
        self.amount.or_else(|| Some(self.quantity? * self.unit_cost?)).unwrap_or_default().rounded()
    }

    fn working(&self) -> Option<String> {
        let (quantity, unit_cost) = self.quantity.zip(self.unit_cost).filter(|_| self.amount.is_none())?;
        Some(format!("{} × {}", join(" ", [&quantity.figure(), &self.unit]), unit_cost.money()))
    }

    /// With the date and the documents that 3.5.5 b.4 asks for.
    pub fn remarks(&self) -> String {
        let (day, working) = (self.spent_on.map(long_date).unwrap_or_default(), self.working().unwrap_or_default());
        let (log, enclosed) =
            (labelled("Equipment log", &self.log_lines), labelled("Documents", &join("; ", &self.enclosed)));
        join("\n", [join(". ", [day, working]), self.remarks.clone(), log, enclosed])
    }

    /// Work with equipment has its own lists. For anything else, a receipt will do.
    pub fn paperwork(&self) -> &'static [Paperwork] {
        match self.expense {
            _ if self.leased || self.expense == Expense::Rental => &Paperwork::FOR_LEASED_EQUIPMENT,
            Expense::Clearing | Expense::Dredging | Expense::Fuel => &Paperwork::FOR_OWN_EQUIPMENT,
            Expense::Overtime => &[Paperwork::Directive, Paperwork::Attendance],
            _ => &[Paperwork::Receipt],
        }
    }

    pub fn documents(&self, records: Reader<'_>) -> Result<Vec<Wanted>> {
        documents::wanted(records, &[&self.id], self.paperwork())
    }
}

/// Each with the names of its documents.
pub(crate) fn all(records: Reader<'_>, incident: &str) -> Result<Vec<Loss>> {
    let with_documents = |loss: Loss| {
        let attached = loss.documents(records)?.into_iter().filter(|one| !one.files.is_empty());
        Ok(Loss { enclosed: attached.map(|one| one.what.label().to_owned()).collect(), ..loss })
    };
    records::standing(records, &Losses.query().within(incident))?.into_iter().map(with_documents).collect()
}

pub(crate) struct Losses;

impl Kind for Losses {
    fn name(&self) -> &str {
        "loss"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn check(&self, _cx: &Context, _records: Reader<'_>, values: &Fields) -> Result<()> {
        match typed(values) {
            Loss { amount: None, quantity: Some(_), unit_cost: None, .. } => {
                Err(Error::in_field("unit_cost", "Give the unit cost, or the amount."))
            }
            Loss { amount: None, quantity: None, .. } => {
                Err(Error::in_field("amount", "Give the amount, or a quantity and its unit cost."))
            }
            _ => Ok(()),
        }
    }

    fn computed(&self, _cx: &Context, _records: Reader<'_>, record: &Record) -> Result<Value> {
        let loss: Loss = records::identified(record);
        let working = loss.working().map(|working| format!("{working} = {}", loss.amount().money()));
        Ok(json!({ "loss_amount": loss.amount(), "working": Vec::from_iter(working) }))
    }
}
