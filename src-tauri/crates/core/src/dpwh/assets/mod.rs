//! Quick Response Assets: manpower and equipment (DO 27 s. 2023, 3.1, 3.2 and 3.4).

pub(crate) mod counting;
mod form_names;
pub(crate) mod items;
pub(crate) mod lists;
pub(crate) mod map;
pub(crate) mod movements;
pub(crate) mod reported;
pub(crate) mod summaries;
mod types;
mod workbooks;

use std::sync::LazyLock;

use serde_json::{Value, json};
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

pub(crate) use self::items::Item;
pub(crate) use self::movements::AssetState as State;
pub(crate) use self::types::{AssetType, Category, category_in, machines_in};
use crate::base::error::{Error, Result};
use crate::base::words::{fold, join, pattern};
use crate::common::desk::Context;
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::{IncidentId, TypedId, id_type};
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::needs::NeedSource;
use crate::common::profile::Section;
use crate::common::records::merge_rules::{AsksIfVoidedApart, Merging};
use crate::common::records::saving::LeftByVoiding;
use crate::common::records::{self, Field, FieldType, Kind, Kinds, field};
use crate::common::report_data::sources::{Covers, Source};
use crate::common::stored::{self, fields_of};
use crate::dpwh::assets::movements::Movement;
use crate::engine::chain::gathering::ReceivedLayout;
use crate::engine::map_pins::PinSource;
use crate::engine::reports::BlankColumns;

id_type!(AssetId);

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        assets => items::register,
        asset_history => items::history,
        later_movements => movements::list_later,
    ],
    parts: &[
        &Merging { kind: "movement", rules: &AsksIfVoidedApart },
        &Kinds(&[&Assets, &movements::Movements]),
        &ASSET_TYPES.reader(),
        &Source::new("inventory", 70, Covers::Situation, lists::inventory).giving(form_names::INVENTORY),
        &Source::new("inventory_summary", 80, Covers::Situation, summaries::fill)
            .giving(form_names::INVENTORY_SUMMARY)
            .consolidated()
            .counted_in_any_incident(),
        &Source::new("prepositioned", 90, Covers::Situation, lists::prepositioned).giving(form_names::PREPOSITIONED),
        &Source::new("prepositioned_summary", 100, Covers::Situation, summaries::fill)
            .giving(form_names::PREPOSITIONED_SUMMARY)
            .consolidated(),
        &Source::new("deployed", 110, Covers::Situation, lists::deployed).giving(form_names::DEPLOYED),
        &Source::new("deployed_summary", 120, Covers::Situation, summaries::fill)
            .giving(form_names::DEPLOYED_SUMMARY)
            .consolidated(),
        &Source::new("assets_map", 130, Covers::Situation, map::fill).giving(form_names::ASSETS_MAP),
        &workbooks::READERS[0],
        &workbooks::READERS[1],
        &workbooks::READERS[2],
        &workbooks::READERS[3],
        &workbooks::READERS[4],
        &workbooks::READERS[5],
        &NeedSource(items::needs),
        &PinSource { rank: 20, pins: map::pins },
        &BlankColumns(|blank| blank.offices = summaries::blank_columns()),
        &ReceivedLayout(summaries::of),
        &LeftByVoiding { kind: "closure", describe: items::left_at_closure },
    ],
};

pub(crate) const ASSET_TYPES: Section<Vec<AssetType>> = Section::new("asset_types");
const MOST_OF_ONE: u32 = 100_000;

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new(keys::DESCRIPTION, "Description", FieldType::Name)
            .under("What it is")
            .required()
            .hinted("The type of equipment, or a person's position."),
        Field::new("code", "Property code", FieldType::Name),
        Field::new(keys::NAME, "Name", FieldType::Name).hinted("For a person only."),
        Field::new("category", "Category", FieldType::Choice(Category::choices())).also(types::OTHER_SPELLINGS),
        Field::new(keys::QUANTITY, "Quantity", FieldType::Number)
            .hinted("For tools with no code. They then move together."),
        Field::new("place", "Current Location", FieldType::Place)
            .under("Place and owner")
            .hinted("Its home base. A deployment does not change this."),
        field::position_field(),
        Field::new("owner", "Borrowed from", FieldType::Name).hinted("The office that has lent it."),
        Field::new("leased_from", "Leased from", FieldType::Name),
        Field::new(
            "status",
            "Status",
            FieldType::Other { read: read_status, show: |value| value.as_str().unwrap_or_default().to_owned() },
        ),
        Field::new(keys::VOID, "Void", FieldType::Flag),
    ]
});

pattern!(
    BROKEN = r"^(un ?serviceable|(not|non) ?(serviceable|operational|working)|(for|under|awaiting) (repair|disposal)|out of service|broken|defective)\b"
);
pattern!(WORKING = r"^(serviceable|operational|working|available|active|good|ok)\b");

/// An inventory's word on whether it works.
fn read_status(given: &Value) -> std::result::Result<Value, String> {
    let words = fold(given.as_str().unwrap_or_default());
    match (BROKEN.is_match(&words), WORKING.is_match(&words)) {
        (true, _) => Ok(json!("unserviceable")),
        (_, true) => Ok(json!("serviceable")),
        _ => Err(format!("{given} is not understood. Write Serviceable or Unserviceable.")),
    }
}

/// A new status takes it out of service, or brings it back, by a movement.
fn follow_status(cx: &Context, writer: &mut Writer<'_>, record: Record) -> Result<Record> {
    let is_broken = record.text_of(Item::STATUS) == "unserviceable";
    if record.has(Item::STATUS) && is_broken != (items::one(cx, writer.read(), &record)?.state == State::OutOfService) {
        let state = if is_broken { State::OutOfService } else { State::Available };
        let fields = Fields::new()
            .with(Movement::ASSETS, vec![AssetId::of(&record)])
            .with(Movement::STATE, state)
            .with(keys::INCIDENT, IncidentId::routine());
        records::saving::add_in(cx, writer, &movements::Movements, Id::random(), &fields)?;
    }
    Ok(record)
}

/// `H2-1234` and `h2 1234` are one code. A dash or `N/A` is none.
fn bare(code: &str) -> String {
    Some(fold(code).replace(' ', "")).filter(|code| code != "na" && code != "none").unwrap_or_default()
}

fn identity(item: &Item) -> Option<String> {
    [bare(&item.code), fold(&item.name)].into_iter().find(|key| !key.is_empty())
}

/// Refuses what would count wrongly.
fn check(records: Reader<'_>, item: &Item) -> Result<()> {
    if item
        .quantity
        .parse()
        .is_ok_and(|count: f64| count.fract() != 0.0 || !(1.0..=MOST_OF_ONE.into()).contains(&count))
    {
        return Err(Error::in_field("quantity", format!("Quantity is a whole number from 1 to {MOST_OF_ONE}.")));
    }
    let Some(key) = identity(item) else { return Ok(()) };
    if item.count() > 1 {
        return Err(Error::in_field(
            "quantity",
            "An asset with a code or a name is a single item. Leave the quantity empty.",
        ));
    }
    match records.list(&Assets.query().tagged(tag(&key)))?.into_iter().find(|other| item.id != other.id.as_str()) {
        Some(_) => Err(Error::in_field(
            if bare(&item.code).is_empty() { "name" } else { "code" },
            format!("{} is in the register already.", item.called()),
        )),
        None => Ok(()),
    }
}

fn tag(identity: &str) -> String {
    format!("is:{}", identity.replace(' ', "-"))
}

/// Finds the lots of one kind of tool, in one state of repair.
fn lot_tag(record: &Record) -> Option<String> {
    let item: Item = stored::typed(&record.fields);
    let is_lot = identity(&item).is_none() && !record.is_void();
    is_lot.then(|| format!("lot:{}:{}", types::key(&item.description), record.text_of(Item::STATUS) == "unserviceable"))
}

/// By its id, its property code or its name.
fn find(records: Reader<'_>, wanted: &str) -> Result<Item> {
    let mut found = stored::get(records, Assets.name(), wanted).ok().filter(|record| !record.is_void());
    for key in [bare(wanted), fold(wanted)] {
        found = found.or(records.list(&Assets.query().tagged(tag(&key)))?.pop());
    }
    found.map(|record| stored::identified(&record)).ok_or_else(|| {
        Error::in_field(
            "assets",
            format!("No asset in the register has the code or name {wanted}. For tools with no code, give the id."),
        )
    })
}

pub(crate) struct Assets;

impl Kind for Assets {
    fn name(&self) -> &str {
        "asset"
    }

    fn other_headings(&self) -> &'static [(&'static str, &'static [&'static str])] {
        &[
            (
                "description",
                &[
                    "Position/Designation",
                    "Position",
                    "Designation",
                    "Equipment Type",
                    "Type of Equipment",
                    "Equipment",
                    "Type",
                ],
            ),
            ("code", &["DPCN", "DPWH Property Code Number", "Property Code Number", "Property No.", "Code"]),
            ("name", &["Name of Personnel", "Full Name"]),
            ("status", &["Condition", "Serviceability"]),
            ("quantity", &["Qty", "No. of Units", "Units"]),
            ("place", &["Location", "Place", "Station"]),
        ]
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        values.retain(|name, value| name != "code" || value.as_str().is_some_and(|code| !bare(code).is_empty()));
        let item: Item = stored::typed(&values);
        check(writer.read(), &item)?;
        if !values.has(Item::CATEGORY) {
            let unknown = || {
                Error::in_field(
                    "category",
                    format!("Category is required. Watchdesk cannot work it out from \"{}\".", item.description),
                )
            };
            values.put(Item::CATEGORY, types::category_of(cx, &item).ok_or_else(unknown)?);
        }
        let record = writer.add(Home::Own, self.name(), id, values)?;
        follow_status(cx, writer, record)
    }

    fn warning(&self, _cx: &Context, records: Reader<'_>, record: &Record) -> Result<Option<String>> {
        let Some(tag) = lot_tag(record) else { return Ok(None) };
        let lots: Vec<Item> = stored::list_valid(records, &self.query().tagged(tag).newest(2))?;
        Ok(lots.iter().find(|other| other.id != record.id.as_str()).map(|other| {
            let told = join(" at ", [&format!("Another lot of {} is listed", other.description), &other.place]);
            format!("{told}. If this is the same lot, remove one of them.")
        }))
    }

    fn edit(&self, cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        if changes.clears(Item::CATEGORY) {
            return Err(Error::in_field("category", "Category is required."));
        }
        if !changes.fills(keys::VOID) {
            check(writer.read(), &Item { id: AssetId::of(record), ..stored::changed(record, &changes) })?;
        }
        let has_status = changes.has(Item::STATUS);
        let record = writer.set(&record.id, changes)?;
        if has_status { follow_status(cx, writer, record) } else { Ok(record) }
    }

    fn view(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        let mut view = record.fields.clone();
        let now = items::one(cx, records, record)?;
        view.extend(fields_of(json!({ "id": record.id, "state": now.state, "now_at": now.place, "lent_to": now.lent_to, "since": now.since })));
        Ok(Value::Object(view))
    }

    fn index(&self, record: &Record) -> watchdesk_store::Index {
        let key = identity(&stored::typed(&record.fields)).filter(|_| !record.is_void());
        let tags = key.iter().map(|key| tag(key)).chain(lot_tag(record)).collect();
        watchdesk_store::Index { tags, ..stored::plain_index(record) }
    }

    /// The unserviceable ones of a lot are a lot of their own.
    fn natural_key(&self, values: &Fields) -> Option<String> {
        let is_broken = values.json_of(Item::STATUS).is_some_and(|status| status == "unserviceable");
        let lot =
            || Some(join(" ", [self.version_key(values)?.as_str(), if is_broken { "unserviceable" } else { "" }]));
        identity(&stored::typed(values)).or_else(lot)
    }

    fn version_key(&self, values: &Fields) -> Option<String> {
        let item: Item = stored::typed(values);
        identity(&item).is_none().then(|| fold(&[item.description, item.place, item.owner].join(" | ")))
    }

    fn is_later_version(&self, new: &Fields, old: &Fields) -> bool {
        new.json_of(Item::STATUS).is_none() || new.json_of(keys::QUANTITY) == old.json_of(keys::QUANTITY)
    }

    fn as_printed(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Vec<Fields>> {
        let now = items::one(cx, records, record)?;
        let printed = |place| {
            Fields::new()
                .with(Item::PLACE, place)
                .with_unread(keys::QUANTITY, now.count().to_string())
                .with(keys::DESCRIPTION, now.described())
        };
        Ok(vec![printed(now.deployment()), printed(now.ready_place.clone())])
    }

    fn has_several_tables(&self) -> bool {
        true
    }
}
