//! A pay item, with the labor, equipment and materials of one unit of it.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use super::dimensions::{self, DIMENSIONS};
use super::{Estimate, Estimates, Priced, Side};
use crate::base::choices::{Choice, choices};
use crate::base::error::{Code, Error, Result};
use crate::base::money::Amount;
use crate::base::words::{fold, join};
use crate::common::desk::Context;
use crate::common::ids::{IncidentId, RecordId, TypedId, id_type};
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::records::{Field, FieldType, History, Kind, field, sameness, saving};
use crate::common::stored::{self, fields_of, typed};
use crate::dpwh::estimates::EstimateId;
use crate::engine::imports::ImportRequest;
use crate::engine::imports::importers::RowRules;

id_type!(PayItemId);

/// More would make a workbook's formulas too long for Excel.
const MOST_ITEMS: usize = 1_000;
pub(super) const EVALUATED: &str = "evaluated_";

choices!(ItemClass {
    Standard = "standard" "OCM, profit and VAT",
    NoOcm = "no_ocm" "Profit and VAT",
    VatOnly = "vat_only" "VAT only",
});

choices!(ResourceType {
    Labor = "labor" "Labor",
    Equipment = "equipment" "Equipment",
    Materials = "materials" "Materials",
});

impl ResourceType {
    /// Gives the figures of a line that are multiplied, with the price last.
    pub fn factors(self) -> &'static [&'static str] {
        if self == Self::Materials { &["quantity", "unit_cost"] } else { &["count", "hours", "rate"] }
    }
}

/// The same figures, as an evaluator has them.
fn with_evaluated(figures: Vec<Field>) -> Vec<Field> {
    let evaluated = figures.iter().map(|field| Field {
        name: format!("{EVALUATED}{}", field.name),
        label: format!("{}, as evaluated", field.label),
        required: false,
        ..field.clone()
    });
    figures.iter().cloned().chain(evaluated).collect()
}

pub(super) fn class_field() -> Field {
    Field::new(PayItem::CLASS, "Mark-ups", FieldType::Choice(ItemClass::choices()))
}

pub(super) fn part_field() -> Field {
    let parts = |cx: &Context| {
        let rules = super::RULES.of(cx.profile());
        rules.parts.iter().map(|part| Choice::new(&part.letter, &rules.heading(&part.letter))).collect()
    };
    Field::new(PayItem::PART, "Part", FieldType::Listed(parts))
}

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let table = |name: &str, label: &str, words: Vec<Field>, figures| {
        Field::new(name, label, FieldType::Rows(words.into_iter().chain(with_evaluated(figures)).collect()))
    };
    let hourly = |count| {
        vec![
            Field::amount("count", count),
            Field::amount("hours", "Hours"),
            Field::amount("rate", "Hourly rate").required(),
        ]
    };
    let named = |label| Field::new(keys::NAME, label, FieldType::Line);
    let first = [
        Field::new(PayItem::ITEM, "Item no.", FieldType::Name).required(),
        Field::new(keys::DESCRIPTION, "Description", FieldType::Line),
        Field::new(keys::UNIT, "Unit", FieldType::Name),
        table("labor", "Labor", vec![named("Designation")], hourly("Persons")),
        table("equipment", "Equipment", vec![named("Name and capacity")], hourly("Units")),
        table(
            "materials",
            "Materials",
            vec![named("Name and specification"), Field::new(keys::UNIT, "Unit", FieldType::Name)],
            vec![
                Field::amount(keys::QUANTITY, "Quantity").required(),
                Field::amount("unit_cost", "Unit cost").required(),
            ],
        ),
        dimensions::field(),
        part_field(),
        class_field(),
        Field::new(PayItem::ESTIMATE, "Estimate", FieldType::Name).unseen(),
    ];
    let figures = with_evaluated(vec![
        Field::amount(keys::QUANTITY, "Quantity"),
        Field::above_zero("output", "Output per hour"),
        Field::percent(PayItem::MINOR_TOOLS_PERCENT, "Minor tools, % of labor"),
        Field::percent("ocm_percent", "OCM %"),
        Field::percent("profit_percent", "Profit %"),
        Field::percent("vat_percent", "VAT %"),
    ]);
    first.into_iter().chain(figures).chain(Field::incident_and_void()).collect()
});

/// Words and figures by their fields' names. An evaluated figure that is not given is the submitted one.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Figures(pub Fields);

impl ReadFields for Figures {
    fn all_fields(&self) -> &Fields {
        &self.0
    }
}

impl Figures {
    /// Gives the text of a field whose name is not known until the program runs.
    pub fn text(&self, name: &str) -> &str {
        self.0.get(name).and_then(Value::as_str).unwrap_or_default()
    }

    /// Gives what was given for this side itself.
    pub fn own(&self, name: &str, side: Side) -> Option<Amount> {
        Amount::deserialize(self.0.get(&side.field(name))?).ok()
    }

    pub fn get(&self, name: &str, side: Side) -> Option<Amount> {
        self.own(name, side).or_else(|| self.own(name, Side::Submitted))
    }

    /// Gives a figure that is multiplied. A line that does not say how many, or for how long, has one for one hour.
    pub fn factor(&self, name: &str, side: Side) -> Amount {
        self.get(name, side).unwrap_or(Amount::ONE)
    }

    fn is_evaluated(&self) -> bool {
        self.0.iter().any(|(name, value)| name.starts_with(EVALUATED) && !value.is_null())
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct PayItem {
    pub id: PayItemId,
    pub own: Figures,
    /// In the order of [`ResourceType::ALL`].
    pub lines: [Vec<Figures>; 3],
}

/// The part and the class that an item's number and description imply.
fn implied(cx: &Context, fields: &Fields) -> Fields {
    let rules = super::RULES.of(cx.profile());
    let item = fields.text_of(PayItem::ITEM);
    Fields::new()
        .with(PayItem::CLASS, rules.class_of(item, fields.text_of(keys::DESCRIPTION)))
        .with(PayItem::PART, rules.part_of(item).map(|part| &part.letter))
}

impl PayItem {
    pub const ITEM: Key<String> = Key::new("item");
    pub const PART: Key<String> = Key::new("part");
    pub const CLASS: Key<ItemClass> = Key::new("class");
    pub const ESTIMATE: Key<EstimateId> = Key::new("estimate");
    pub const EVALUATED_QUANTITY: Key<Amount> = Key::new("evaluated_quantity");
    pub const MINOR_TOOLS_PERCENT: Key<Amount> = Key::new("minor_tools_percent");

    /// The fields that say what it is. Forms print them under the same names.
    pub const WORDS: [Key<String>; 3] = [Self::ITEM, keys::DESCRIPTION, keys::UNIT];

    pub fn of(id: &str, mut fields: Fields) -> Self {
        let lines = [ResourceType::Labor, ResourceType::Equipment, ResourceType::Materials].map(|kind| {
            fields.remove(kind.value()).and_then(|rows| serde_json::from_value(rows).ok()).unwrap_or_default()
        });
        Self { id: PayItemId::new(id), own: Figures(fields), lines }
    }

    /// Reads an item, with the part and the class that its number and its description imply, and the quantity that its
    /// dimensions give, unless it has them.
    pub fn classed(cx: &Context, id: &str, mut fields: Fields) -> Self {
        fields.retain(|_, value| !value.is_null());
        for (name, value) in implied(cx, &fields) {
            fields.entry(name).or_insert(value);
        }
        if let Some(quantity) = dimensions::quantity(&fields) {
            fields.put_if_absent(keys::QUANTITY, quantity);
        }
        Self::of(id, fields)
    }

    pub fn fields(&self) -> Fields {
        let lines = ResourceType::ALL.iter().zip(&self.lines).filter(|(_, lines)| !lines.is_empty());
        self.own
            .0
            .clone()
            .into_iter()
            .chain(lines.map(|(kind, lines)| (kind.value().to_owned(), json!(lines))))
            .collect()
    }

    pub fn class(&self) -> ItemClass {
        self.own.json_of(PayItem::CLASS).and_then(|class| ItemClass::deserialize(class).ok()).unwrap_or_default()
    }

    pub fn called(&self) -> String {
        join(" ", [self.own.text_of(PayItem::ITEM), self.own.text_of(keys::DESCRIPTION)])
    }

    /// Says whether it has any labor, equipment or materials.
    pub fn has_lines(&self) -> bool {
        self.lines.iter().any(|lines| !lines.is_empty())
    }

    pub fn is_evaluated(&self) -> bool {
        self.own.is_evaluated() || self.lines.iter().flatten().any(Figures::is_evaluated)
    }

    /// Gives what sorts items by part, and then as engineers count: `101(3)b` before `101(12)` before `1700`.
    pub fn order(&self) -> impl Ord + use<> {
        let part = self.own.text_of(PayItem::PART).to_owned();
        let item = fold(self.own.text_of(PayItem::ITEM));
        let runs = item.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        (
            part.is_empty(),
            part,
            runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run.to_vec())).collect::<Vec<_>>(),
        )
    }
}

pub(super) fn of_estimate(records: Reader<'_>, estimate: &EstimateId) -> Result<Vec<PayItem>> {
    let all = records.list(&PayItems.query().tagged(format!("estimate:{estimate}")))?.into_iter();
    Ok(all.filter(|record| !record.is_void()).map(|record| PayItem::of(record.id.as_str(), record.fields)).collect())
}

/// Finds an estimate by id or name. With neither, the incident's newest. One that does not exist yet is made.
pub(crate) fn estimate_for(
    cx: &Context,
    writer: &mut Writer<'_>,
    wanted: &str,
    incident: &IncidentId,
) -> Result<Estimate> {
    let found = match super::get_within(writer.read(), wanted, incident) {
        _ if wanted.is_empty() => stored::list_valid(writer.read(), &Estimates.query().within(incident))?.pop(),
        Err(error) if error.code == Code::NotFound && !stored::is_id(wanted) => None,
        found => Some(found.map_err(|error| Error::in_field("estimate", error.message))?),
    };
    match found {
        Some(found) if found.void => {
            Err(Error::in_field("estimate", format!("The estimate {} is void. Restore it first.", found.name)))
        }
        Some(found) => Ok(found),
        None => new_estimate(cx, writer, wanted, incident),
    }
}

/// Makes an estimate that is known only by its name, so that two stations that make it make one.
pub(super) fn new_estimate(
    cx: &Context,
    writer: &mut Writer<'_>,
    name: &str,
    incident: &IncidentId,
) -> Result<Estimate> {
    let fields = Fields::new()
        .with(keys::NAME, if name.is_empty() { "Untitled project" } else { name })
        .with(keys::INCIDENT, incident);
    let id = sameness::imported_id(writer.read(), Estimates.name(), &fields)?;
    Ok(stored::identified(&saving::add_in(cx, writer, &Estimates, id, &fields)?))
}

pub(crate) struct PayItems;

impl Kind for PayItems {
    fn name(&self) -> &str {
        "pay-item"
    }

    fn link(&self) -> Option<&'static str> {
        Some(PayItem::ESTIMATE.name())
    }

    fn is_part_of_linked(&self) -> bool {
        true
    }

    fn other_headings(&self) -> &'static [(&'static str, &'static [&'static str])] {
        &[("quantity", &["Qty"])]
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn check(&self, _cx: &Context, _records: Reader<'_>, values: &Fields) -> Result<()> {
        dimensions::check(values)?;
        field::refuse_too_large("dimensions.0.length", dimensions::quantity(values).unwrap_or_default())?;
        let priced = Priced::of(Estimate::default(), vec![PayItem::of("", values.clone())]);
        priced.items[0].1.iter().try_for_each(|analysis| {
            field::refuse_too_large("quantity", analysis.direct.max(analysis.direct * analysis.quantity))
        })
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, values: Fields) -> Result<Record> {
        let mut item = PayItem::classed(cx, "", values);
        let estimate = estimate_for(cx, writer, item.own.text_of(PayItem::ESTIMATE), &item.own.incident())?;
        if writer.read().count(&self.query().tagged(format!("estimate:{}", estimate.id)))? as usize >= MOST_ITEMS {
            return Err(Error::refused(format!("An estimate has at most {MOST_ITEMS} items.")));
        }
        item.own.0.extend(Fields::new().with(PayItem::ESTIMATE, &estimate.id).with(keys::INCIDENT, &estimate.incident));
        Ok(writer.add(Home::Own, self.name(), id, item.fields())?)
    }

    fn edit(&self, cx: &Context, writer: &mut Writer<'_>, record: &Record, mut changes: Fields) -> Result<Record> {
        // What was only implied follows a correction of the number or the description.
        let [before, after] =
            [record.fields.clone(), stored::changed(record, &changes)].map(|fields| implied(cx, &fields));
        for name in ["class", "part"].into_iter().filter(|name| record.fields.get(*name) == before.get(*name)) {
            changes.entry(name).or_insert(after.get(name).cloned().unwrap_or_default());
        }
        let changed: Fields = stored::changed(record, &changes);
        // A quantity that is typed in the same save stands in place of what the dimensions give.
        let follows = changes.contains_key(DIMENSIONS.name()) && !changes.contains_key(keys::QUANTITY.name());
        if let Some(quantity) = dimensions::quantity(&changed).filter(|_| follows || changes.clears(keys::QUANTITY)) {
            changes.put(keys::QUANTITY, quantity);
        }
        if let Some(wanted) = changes.remove(PayItem::ESTIMATE.name()) {
            let estimate = estimate_for(cx, writer, wanted.as_str().unwrap_or_default(), &record.incident())?;
            changes
                .extend(Fields::new().with(PayItem::ESTIMATE, &estimate.id).with(keys::INCIDENT, &estimate.incident));
        }
        Ok(writer.set(&record.id, changes)?)
    }

    fn view(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(self.views(cx, records, std::slice::from_ref(record))?.pop().unwrap_or_default())
    }

    /// An item's mark-ups depend on all the others of its estimate, which is priced only once.
    fn views(&self, cx: &Context, records: Reader<'_>, all: &[Record]) -> Result<Vec<Value>> {
        let mut estimates = HashMap::new();
        let mut views = Vec::new();
        for record in all {
            let id = record.text_of(PayItem::ESTIMATE);
            if !estimates.contains_key(id) {
                estimates.insert(id, Priced::read(records, super::get(records, id)?)?);
            }
            let [submitted, evaluated] = estimates[id].analyse(&PayItem::of("", record.fields.clone()));
            let mut view = record.fields.clone();
            view.extend(fields_of(History::of(cx, records, self.fields(), record)));
            view.extend(fields_of(json!({
                "id": record.id,
                "direct_unit_cost": submitted.direct.rounded(),
                "total_unit_cost": submitted.total.rounded(),
                "total_cost": submitted.cost().rounded(),
                "evaluated_total_unit_cost": evaluated.total.rounded(),
            })));
            views.push(Value::Object(view));
        }
        Ok(views)
    }

    fn natural_key(&self, values: &Fields) -> Option<String> {
        Some(fold(typed::<Figures>(values).text_of(PayItem::ITEM)))
    }
}

impl RowRules for PayItems {
    fn parent(
        &self,
        cx: &Context,
        writer: &mut Writer<'_>,
        request: &ImportRequest,
        incident: &IncidentId,
    ) -> Result<Option<RecordId>> {
        let wanted = request.estimate.as_deref().unwrap_or_default();
        Ok(Some(estimate_for(cx, writer, wanted, incident)?.id.of_any_kind()))
    }
}
