//! Losses: what the response cost (DO 27 s. 2023, 3.5.3).

use super::evidence::Evidence;
use std::sync::LazyLock;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Index, Reader, Record};

use crate::base::choices::choices;
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::time::long_date;
use crate::base::words::{fold, join, labelled};
use crate::common::desk::Context;
use crate::common::ids::{IncidentId, id_type};
use crate::common::keys::{self, ReadFields};
use crate::common::records::{Field, FieldType, Kind, Sameness, field, sameness};
use crate::common::stored::{self, typed};
use crate::dpwh::documents::{self, Paperwork, Wanted};

id_type!(LossId);

const MOST_COMPARED: u32 = 200;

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
        Field::new("expense", "Source of loss", FieldType::Choice(Expense::choices())).under("The work").required(),
        Field::new("detail", "Detail", FieldType::Line),
        Field::new("location", "Location", FieldType::Place)
            .hinted("The structure and its station, then the barangay."),
        Field::new("spent_on", "Date of the work", FieldType::Date),
        Field::above_zero(keys::QUANTITY, "Quantity").under("Its cost"),
        Field::new(keys::UNIT, "Unit", FieldType::Name),
        Field::amount("unit_cost", "Unit cost"),
        Field::amount("amount", "Amount").hinted("If empty, quantity × unit cost is used."),
        Field::new("receipt", "Receipt number", FieldType::Name),
        Field::new("supplier", "Supplier", FieldType::Name),
        Field::new("leased", "The equipment was a private partner's", FieldType::Flag),
        Field::new("remarks", "Remarks", FieldType::Text),
        Field::new("log_lines", "Lines of the equipment log", FieldType::Text).unseen(),
    ];
    fields.into_iter().chain(Field::incident_and_void()).collect()
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Loss {
    pub id: LossId,
    pub expense: Expense,
    pub detail: String,
    pub location: String,
    pub spent_on: Option<NaiveDate>,
    quantity: Option<Amount>,
    unit: String,
    unit_cost: Option<Amount>,
    amount: Option<Amount>,
    receipt: String,
    supplier: String,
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

    pub fn called(&self) -> String {
        join(", ", [self.expense.label(), &self.detail])
    }

    /// One receipt may be for several machines.
    fn receipt_key(&self) -> Option<String> {
        (!self.receipt.is_empty())
            .then(|| [&self.supplier, &self.receipt, &self.detail].map(|part| fold(part)).join("|"))
    }

    fn receipt_tag(&self) -> Option<String> {
        self.receipt_key().map(|key| format!("receipt:{:.16}", sameness::digest(&json!(key))))
    }

    /// Gives the litres of a receipt for fuel.
    pub fn litres_bought(&self) -> Option<Amount> {
        let is_in_litres = fold(&self.unit).starts_with('l') || self.unit.is_empty();
        self.quantity.filter(|_| {
            self.expense == Expense::Fuel && is_in_litres && !self.receipt.is_empty() && !self.is_from_log()
        })
    }

    fn is_from_log(&self) -> bool {
        !self.log_lines.is_empty()
    }

    /// Finds those of the same work, place and day.
    fn work_tag(&self) -> String {
        let work = json!([self.expense, fold(&self.detail), fold(&self.location), self.spent_on]);
        format!("work:{:.16}", sameness::digest(&work))
    }

    fn origin_tag(&self, is_from_log: bool) -> String {
        format!("{}:{}", if is_from_log { "from-log" } else { "typed" }, self.expense.value())
    }

    /// These find every loss that may claim the same as this one.
    fn tags_of_rivals(&self) -> Vec<String> {
        let typed = self.is_from_log().then(|| self.origin_tag(false));
        [self.work_tag(), self.origin_tag(true)].into_iter().chain(typed).chain(self.receipt_tag()).collect()
    }

    fn may_repeat(&self, other: &Self) -> bool {
        let shares_a_line =
            || self.log_lines.split(", ").any(|line| other.log_lines.split(", ").any(|other_line| other_line == line));
        let overlaps = |a: &str, b: &str| {
            !a.is_empty() && !b.is_empty() && (fold(a).contains(&fold(b)) || fold(b).contains(&fold(a)))
        };
        let is_described = self.spent_on.is_some() || !self.detail.is_empty() || !self.location.is_empty();
        match (self.is_from_log(), other.is_from_log()) {
            _ if self.id == other.id || self.expense != other.expense => false,
            (true, true) => shares_a_line(),
            (false, false) if !self.receipt.is_empty() && !other.receipt.is_empty() => {
                self.receipt_key() == other.receipt_key()
            }
            (false, false) => self.work_tag() == other.work_tag() && (is_described || self.amount() == other.amount()),
            _ => {
                (self.quantity.is_some() && self.quantity == other.quantity)
                    || (self.spent_on.is_some() && self.spent_on == other.spent_on)
                    || self.amount() == other.amount()
                    || overlaps(&self.detail, &other.detail)
            }
        }
    }

    /// Sentences on an amount that does not add up, and on another loss that may claim the same.
    fn doubts(&self, others: &[Self]) -> String {
        let product = self.quantity.zip(self.unit_cost).map(|(quantity, unit_cost)| (quantity * unit_cost).rounded());
        let disagreement = product.filter(|product| *product != self.amount()).map(|product| {
            format!("Its amount is {}, but its quantity and unit cost give {}.", self.amount().money(), product.money())
        });
        let repeated = others.iter().find(|other| self.may_repeat(other)).map(|other| {
            let whence = if other.is_from_log() { ", which is claimed from the equipment log" } else { "" };
            format!("Is it the same as \"{}\", {}{whence}? If so, void one.", other.called(), other.amount().money())
        });
        join(" ", disagreement.into_iter().chain(repeated))
    }

    /// Gives its remarks, with the date and the documents that 3.5.5 b.4 asks for.
    pub fn remarks(&self) -> String {
        let day = self.spent_on.map(long_date).unwrap_or_default();
        let working = self.working().unwrap_or_default();
        let log = labelled("Equipment log", &self.log_lines);
        let enclosed = labelled("Documents", &join("; ", &self.enclosed));
        join(
            "\n",
            [
                join(". ", [day, working]),
                labelled("Receipt", &join(", ", [&self.receipt, &self.supplier])),
                self.remarks.clone(),
                log,
                enclosed,
            ],
        )
    }

    /// Gives the documents that it needs. Work with equipment has its own lists. For anything else, a receipt will do.
    pub fn paperwork(&self) -> &'static [Paperwork] {
        match self.expense {
            _ if self.leased || self.expense == Expense::Rental => &Paperwork::FOR_LEASED_EQUIPMENT,
            Expense::Clearing | Expense::Dredging | Expense::Fuel => &Paperwork::FOR_OWN_EQUIPMENT,
            Expense::Overtime => &[Paperwork::Directive, Paperwork::Attendance],
            _ => &[Paperwork::Receipt],
        }
    }

    fn attached(&self, records: Reader<'_>) -> Result<Vec<Wanted>> {
        documents::wanted(records, &[&self.id], self.paperwork())
    }

    /// Gives its checklist, with what is attached and what the records can make.
    pub fn documents(&self, cx: &Context, records: Reader<'_>, evidence: &Evidence) -> Result<Vec<Wanted>> {
        let mut all = self.attached(records)?;
        all.iter_mut().for_each(|wanted| evidence.make(cx, wanted));
        Ok(all)
    }
}

/// Lists an incident's losses, each with the names of its documents.
pub(crate) fn all(records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Loss>> {
    let with_documents = |loss: Loss| {
        let attached = loss.attached(records)?.into_iter().filter(|document| !document.files.is_empty());
        Ok(Loss { enclosed: attached.map(|document| document.what.label().to_owned()).collect(), ..loss })
    };
    stored::list_valid(records, &Losses.query().within(incident))?.into_iter().map(with_documents).collect()
}

pub(crate) struct Losses;

impl Kind for Losses {
    fn name(&self) -> &str {
        "loss"
    }

    fn other_headings(&self) -> &'static [(&'static str, &'static [&'static str])] {
        &[
            ("expense", &["Sources of Losses"]),
            ("spent_on", &["Date", "Date Spent", "Date Paid"]),
            ("amount", &["Amount of Losses"]),
            ("receipt", &["OR No.", "OR Number", "Receipt No.", "Invoice No.", "Invoice Number", "SI No."]),
            ("supplier", &["Gas Station", "Vendor"]),
            ("detail", &["Equipment", "Equipment/Plate No."]),
            ("quantity", &["Litres", "Liters", "No. of Litres", "No. of Liters"]),
            ("unit_cost", &["Unit Price", "Price per Litre", "Price per Liter", "Price/L"]),
        ]
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Fields(&["expense", "spent_on", "quantity", "unit_cost", "amount", "receipt"])
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn natural_key(&self, values: &Fields) -> Option<String> {
        typed::<Loss>(values).receipt_key()
    }

    fn check(&self, _cx: &Context, _records: Reader<'_>, values: &Fields) -> Result<()> {
        match typed(values) {
            Loss { amount: None, quantity: Some(_), unit_cost: None, .. } => {
                Err(Error::in_field("unit_cost", "Give the unit cost, or the amount."))
            }
            Loss { amount: None, quantity: None, .. } => {
                Err(Error::in_field("amount", "Give the amount, or a quantity and its unit cost."))
            }
            loss => field::refuse_too_large("unit_cost", loss.amount()),
        }
    }

    fn warning(&self, _cx: &Context, records: Reader<'_>, record: &Record) -> Result<Option<String>> {
        let loss: Loss = stored::identified(record);
        let mut others = Vec::<Loss>::new();
        for tag in loss.tags_of_rivals() {
            others.extend(stored::list_valid(
                records,
                &self.query().within(&record.incident()).tagged(tag).newest(MOST_COMPARED),
            )?);
        }
        Ok(Some(loss.doubts(&others)).filter(|said| !said.is_empty()))
    }

    fn index(&self, record: &Record) -> Index {
        let loss = typed::<Loss>(&record.fields);
        let mut index = stored::plain_index(record);
        index.tags.extend([loss.work_tag(), loss.origin_tag(loss.is_from_log())].into_iter().chain(loss.receipt_tag()));
        index
    }

    fn computed(&self, _cx: &Context, _records: Reader<'_>, record: &Record) -> Result<Value> {
        let loss: Loss = stored::identified(record);
        let working = loss.working().map(|working| format!("{working} = {}", loss.amount().money()));
        Ok(json!({ "loss_amount": loss.amount(), keys::WORKING.name(): Vec::from_iter(working) }))
    }
}
