//! Estimates: a Program of Works (POW), and a Detailed Unit Price Analysis (DUPA) for each of its pay items.

mod dimensions;
mod form_names;
pub(crate) mod import;
pub(crate) mod items;
pub(crate) mod paper;
mod pricing;
pub(crate) mod rates;
pub(crate) mod reuse;
pub(crate) mod travelling;
pub(crate) mod view;

use std::sync::LazyLock;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Reader, Record};

use self::items::ItemClass;
pub(crate) use self::pricing::{Priced, Side, Totals};
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::station_limits;
use crate::base::words::fold;
use crate::common::desk::Context;
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::TypedId;
use crate::common::ids::{IncidentId, id_type};
use crate::common::incidents;
use crate::common::keys::{self, Key, WriteFields};
use crate::common::profile::Section;
use crate::common::records::{self, Field, FieldType, Kind, Kinds, Sameness};
use crate::common::report_data::sources::{Covers, Source};
use crate::common::stored::{self, typed};
use crate::common::updates::revisions;
use crate::dpwh::closures::ClosureFields;
use crate::dpwh::damage::urgency::Nature;
use crate::dpwh::damage::{self, DAMAGE, DamageId, EstimatedNeeds};
use crate::engine::imports::importers::{Importer, Rows};

id_type!(EstimateId);

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        estimates => view::list,
        estimate => view::show,
        try_pay_item => view::try_item,
        find_pay_items => reuse::find,
        rates => rates::list,
        use_todays_rates => reuse::use_todays_rates,
        copy_estimate => reuse::copy,
        copy_design => reuse::copy_design,
        designs => reuse::designs,
    ],
    parts: &[
        &Kinds(&[&Estimates, &items::PayItems, &rates::Rates, &rates::StandardItems]),
        &RULES.reader(),
        &Source::new("program_of_works", 200, Covers::Record, paper::program)
            .giving(form_names::PROGRAM_OF_WORKS)
            .about("estimate"),
        &Source::new("breakdown", 210, Covers::Record, paper::breakdown)
            .giving(form_names::BREAKDOWN)
            .about("estimate"),
        &Source::new("minimum_equipment", 220, Covers::Record, paper::equipment)
            .giving(form_names::MINIMUM_EQUIPMENT)
            .about("estimate"),
        &Source::new("unit_prices", 230, Covers::Record, paper::unit_prices)
            .giving(form_names::UNIT_PRICES)
            .about("estimate"),
        &Source::new("quantities", 232, Covers::Record, paper::quantities)
            .giving(form_names::QUANTITIES)
            .about("estimate"),
        &Source::new("diagram", 234, Covers::Record, paper::diagram).giving(form_names::DIAGRAM).about("estimate"),
        &Rows { kind: "pay-item", rules: &items::PayItems },
        &Importer {
            kind: "pay-item",
            can_read: |book| import::has_analyses(book.sheets()),
            // An analysis multiplies by its percentages, so they get no signs.
            import: |desk, request, book| import::import(desk, request, book.sheets()),
            columns: None,
        },
        &EstimatedNeeds(|records, damage| Ok(of_damage(records, damage)?.and_then(|priced| priced.programmed()))),
    ],
};

pub(crate) const RULES: Section<Rules> = Section::new("estimating");

/// The profile's `[estimating]` table. A new estimate copies the percentages, and keeps them.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Rules {
    brackets: Vec<Bracket>,
    vat_percent: Amount,
    eao_percent: Amount,
    parts: Vec<Part>,
    /// The numbers of the items that carry VAT only, or no OCM. `B.7` stands for `B.7(2)` too.
    vat_only_items: Vec<String>,
    no_ocm_items: Vec<String>,
    /// Words that tell the same of an item whose number is not listed and is of no civil work.
    vat_only: Vec<String>,
    no_ocm: Vec<String>,
    /// Of the civil works' direct cost.
    mobilization_percent: Option<Amount>,
}

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
struct Part {
    letter: String,
    title: String,
    /// The lowest and the highest item number that it holds. A part with none is no civil work.
    items: Option<(u32, u32)>,
}

impl Rules {
    /// `B.9` is of Part B, and `311(1)c` of the part that holds 311.
    fn part_of(&self, item: &str) -> Option<&Part> {
        let folded = fold(item);
        let number = item.split(|c: char| !c.is_ascii_digit()).next().and_then(|digits| digits.parse().ok());
        self.parts.iter().find(|part| match (part.items, number) {
            (Some((first, last)), Some(number)) => (first..=last).contains(&number),
            _ => folded.split(' ').next() == Some(&fold(&part.letter)),
        })
    }

    /// The mark-ups that an item carries, unless they are set.
    fn class_of(&self, item: &str, description: &str) -> ItemClass {
        let begins_with = |numbers: &[String]| {
            numbers.iter().any(|number| format!("{} ", fold(item)).starts_with(&format!("{} ", fold(number))))
        };
        let words = format!(" {} ", fold(description).replace("mobilis", "mobiliz"));
        let says = |phrases: &[String]| {
            phrases
                .iter()
                .any(|phrase| ["", "s"].iter().any(|ending| words.contains(&format!(" {}{ending} ", fold(phrase)))))
        };
        match () {
            () if begins_with(&self.vat_only_items) => ItemClass::VatOnly,
            () if begins_with(&self.no_ocm_items) => ItemClass::NoOcm,
            () if item.starts_with(|c: char| c.is_ascii_digit()) && self.part_of(item).is_some() => ItemClass::Standard,
            () if says(&self.vat_only) => ItemClass::VatOnly,
            () if says(&self.no_ocm) => ItemClass::NoOcm,
            () => ItemClass::Standard,
        }
    }

    fn part(&self, letter: &str) -> Option<&Part> {
        self.parts.iter().find(|part| part.letter == letter)
    }

    /// `Part C. Earthworks`.
    fn heading(&self, letter: &str) -> String {
        match self.part(letter) {
            Some(part) => format!("Part {letter}. {}", part.title),
            None if letter.is_empty() => "Other items".to_owned(),
            None => format!("Part {letter}"),
        }
    }
}

/// The mark-ups of a project whose direct cost is at most this, and above the bracket before.
#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Bracket {
    #[serde(skip_serializing_if = "Option::is_none")]
    up_to: Option<Amount>,
    ocm_percent: Amount,
    profit_percent: Amount,
}

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let brackets = vec![
        Field::amount("up_to", "Direct cost up to"),
        Field::percent("ocm_percent", "OCM %").required(),
        Field::percent("profit_percent", "Profit %").required(),
    ];
    let fields = [
        Field::new(keys::NAME, "Project", FieldType::Line).under("The project").required(),
        Field::new("damage", "For the damage to", FieldType::OneOf(&["damage"])),
        Field::new("project_id", "Project ID", FieldType::Name),
        Field::new(Estimate::LOCATION, "Location", FieldType::Place),
        Field::new(Estimate::LIMITS, "Station limits", FieldType::Line),
        Field::new(Estimate::NET_LENGTH, "Net length", FieldType::Name),
        Field::new("is_typical", "Offer it as a typical design, in every incident", FieldType::Flag),
        Field::amount("appropriation", "Appropriation")
            .under("Funds and schedule")
            .hinted("If empty, the total is used."),
        Field::new("fund", "Source of fund", FieldType::Name),
        Field::new("target_start", "Target start", FieldType::ComingDate),
        Field::amount("duration_days", "Duration in calendar days"),
        Field::amount("unworkable_days", "Unworkable days"),
        Field::percent(Estimate::VAT_PERCENT, "VAT %").under("Tax and mark-ups").required(),
        Field::percent(Estimate::EAO_PERCENT, "EAO, % of the appropriation").required(),
        Field::new(Estimate::BRACKETS, "Mark-ups", FieldType::Rows(brackets))
            .hinted("Put the lowest first. The last row needs no limit.")
            .required(),
    ];
    fields.into_iter().chain(Field::incident_and_void()).collect()
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Estimate {
    pub id: EstimateId,
    pub incident: IncidentId,
    pub name: String,
    pub damage: DamageId,
    pub project_id: String,
    pub location: String,
    pub limits: String,
    net_length: String,
    appropriation: Option<Amount>,
    pub fund: String,
    is_typical: bool,
    target_start: Option<NaiveDate>,
    duration_days: Option<Amount>,
    unworkable_days: Option<Amount>,
    vat_percent: Amount,
    eao_percent: Amount,
    brackets: Vec<Bracket>,
    pub void: bool,
}

impl Estimate {
    pub const BRACKETS: Key<Vec<Bracket>> = Key::new("brackets");
    pub const EAO_PERCENT: Key<Amount> = Key::new("eao_percent");
    pub const VAT_PERCENT: Key<Amount> = Key::new("vat_percent");
    pub const LIMITS: Key<String> = Key::new("limits");
    pub const LOCATION: Key<String> = Key::new("location");
    pub const NET_LENGTH: Key<String> = Key::new("net_length");

    /// Gives its net length in metres, or else the length of its limits.
    fn length(&self) -> Option<Amount> {
        let (figure, unit) = self.net_length.split_once(' ').unwrap_or((self.net_length.trim_end_matches('m'), "m"));
        let net = Amount::read(figure).ok().filter(|_| dimensions::lengths_in(unit) == Some(1));
        net.or_else(|| dimensions::length_of(&self.limits))
    }

    /// Gives a warning if it still has the length that its structure had before a correction.
    pub fn against_its_damage(&self, records: Reader<'_>) -> Result<Option<String>> {
        let Some(record) = records.get(&self.damage.stored())? else { return Ok(None) };
        let measured = |fields: &Fields| typed::<damage::Extent>(fields).measured();
        let now = measured(&record.fields);
        let times = record.revisions.iter().map(|revision| revisions::fields_at(&record, revision.stamp.at.into()));
        let is_outdated = now != self.net_length
            && times.chain([record.first_fields()]).any(|then| measured(&then) == self.net_length);
        Ok((is_outdated && !self.net_length.is_empty())
            .then(|| format!("The estimate is for {}, but the damage has been corrected to {now}.", self.net_length)))
    }
}

/// Gives the fund that the request for a structure names.
pub(crate) struct RequestedFund(pub fn(Reader<'_>, &DamageId) -> Option<&'static str>);

impl crate::base::registry::Part for RequestedFund {}

/// By its id, or by its name, which means that of the newest open incident if several have it.
fn get(records: Reader<'_>, id: &str) -> Result<Estimate> {
    let incident = if stored::is_id(id) { IncidentId::default() } else { incidents::chosen(records, None)?.id };
    get_within(records, id, &incident)
}

fn get_within(records: Reader<'_>, wanted: &str, incident: &IncidentId) -> Result<Estimate> {
    Ok(stored::identified(&stored::named(records, &[Estimates.name()], wanted, incident)?))
}

/// Lists a structure's estimates, oldest first.
pub(crate) fn all_of_damage(records: Reader<'_>, damage: &DamageId) -> Result<Vec<Priced>> {
    records::linking(records, &Estimates, damage)?.into_iter().map(|estimate| Priced::read(records, estimate)).collect()
}

pub(crate) fn newest_of(records: Reader<'_>, damage: &DamageId) -> Result<Option<Estimate>> {
    Ok(records::linking(records, &Estimates, damage)?.pop())
}

pub(crate) fn of_damage(records: Reader<'_>, damage: &DamageId) -> Result<Option<Priced>> {
    newest_of(records, damage)?.map(|estimate| Priced::read(records, estimate)).transpose()
}

pub(crate) struct Estimates;

impl Kind for Estimates {
    fn name(&self) -> &str {
        "estimate"
    }

    fn link(&self) -> Option<&'static str> {
        Some(DAMAGE.name())
    }

    fn stays_in_its_incident(&self) -> bool {
        true
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Fields(&["name"])
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn inherited(&self, cx: &Context, records: Reader<'_>, given: &Fields) -> Result<Fields> {
        let Rules { brackets, vat_percent, eao_percent, .. } = RULES.of(cx.profile());
        let mut values = Fields::new()
            .with(Estimate::BRACKETS, brackets)
            .with(Estimate::VAT_PERCENT, vat_percent)
            .with(Estimate::EAO_PERCENT, eao_percent);
        if let Some(damage) = damage::named_in(records, given)? {
            let closure = stored::linked::<ClosureFields>(records, &damage.closure)?;
            let extent = damage::assessments::of(cx, records, &damage.id)?.map_or(damage.extent, |found| found.extent);
            let in_its_name = || station_limits::all_in(&damage.name).into_iter().next().map(|(_, stations)| stations);
            values.extend(
                Fields::new()
                    .with(keys::INCIDENT, &damage.incident)
                    .with(keys::NAME, format!("{} of {}", Nature::of(extent.category).label(), damage.name))
                    .with(Estimate::LOCATION, &damage.location)
                    .with(Estimate::LIMITS, closure.map(|closure| closure.stations).or_else(in_its_name))
                    .with(Estimate::NET_LENGTH, extent.measured()),
            );
        }
        Ok(values)
    }

    fn check(&self, _cx: &Context, _records: Reader<'_>, values: &Fields) -> Result<()> {
        let Estimate { brackets, eao_percent, .. } = typed(values);
        if eao_percent == Amount::HUNDRED {
            return Err(Error::in_field("eao_percent", "EAO must be less than 100% of the appropriation."));
        }
        let is_out_of_order =
            |pair: &[Bracket]| pair[0].up_to.is_none_or(|lower| pair[1].up_to.is_some_and(|upper| upper <= lower));
        match brackets.windows(2).position(is_out_of_order) {
            Some(place) => Err(Error::in_field(
                &format!("brackets.{place}.up_to"),
                "Each limit must be below the next, and only the last may be empty.",
            )),
            None => Ok(()),
        }
    }

    fn computed(&self, _cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        let [submitted, evaluated] = Priced::read(records, stored::identified(record))?.totals.map(Totals::rounded);
        Ok(json!({ "total_cost": submitted.total, "submitted": submitted, "evaluated": evaluated }))
    }
}
