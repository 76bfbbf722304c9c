//! Damage to infrastructure, its assessment, and losses (DO 27 s. 2023, 3.5, 3.6 and 4.2.2).

pub(crate) mod assessments;
mod cost;
pub(crate) mod equipment;
pub(crate) mod evidence;
mod form_names;
pub(crate) mod importing;
pub(crate) mod losses;
pub(crate) mod paper;
pub(crate) mod urgency;
mod workbooks;

use std::sync::LazyLock;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Query, Reader, Record, Writer};

use self::cost::Valuation;
pub(crate) use self::cost::{Cost, Extent, Severity};
use crate::base::choices::choices;
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::registry::Part;
use crate::base::station_limits::{self, Point};
use crate::base::time::{Time, long_date};
use crate::base::words::{fold, join};
use crate::common::desk::Context;
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::{IncidentId, TypedId, id_type};
use crate::common::incidents;
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::profile::Section;
use crate::common::records::log_lines::{self, Event};
use crate::common::records::{Field, FieldType, Kind, Kinds, field};
use crate::common::report_data::sources::{Covers, Source};
use crate::common::stored::{self, typed};
use crate::dpwh::closures::Locator;
use crate::dpwh::closures::{ClosureFields, ClosureId, Contract, Measure, state};
use crate::engine::chain::taking_up::TakenUp;
use crate::engine::deadlines::ImpliedMoment;
use crate::engine::imports::importers::Rows;
use crate::watch::photos::Album;
use crate::watch::photos::sites::{Site, SiteSource};

id_type!(DamageId);

/// In a record about a damaged structure: that structure.
pub(crate) const DAMAGE: Key<DamageId> = Key::new("damage");

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![],
    parts: &[
        &Kinds(&[&Damages, &assessments::Assessments, &losses::Losses]),
        &RULES.reader(),
        &Source::new(paper::DAMAGE, 140, Covers::Situation, paper::damage)
            .giving(form_names::DAMAGE)
            .consolidated()
            .also_answered_by(paper::NO_DAMAGE),
        &Source::new(paper::LOSSES, 150, Covers::Situation, paper::losses)
            .giving(form_names::LOSSES)
            .consolidated()
            .imported_as(&["loss"]),
        &Source::new(paper::NO_DAMAGE, 160, Covers::Situation, paper::no_damage).giving(form_names::NO_DAMAGE),
        &Source::new(evidence::ACCOMPLISHMENT, 152, Covers::Span, evidence::accomplishment)
            .giving(form_names::ACCOMPLISHMENT),
        &Source::new(evidence::PICTURES, 154, Covers::Span, evidence::pictures).giving(form_names::PICTURES),
        &Rows { kind: "damage", rules: &importing::DamageRows },
        &Rows { kind: "loss", rules: &importing::LossRows },
        &workbooks::OF_DAMAGE,
        &workbooks::OF_LOSSES,
        &TakenUp { kind: "damage", data: paper::DAMAGE, brings: None },
        &SiteSource(photo_sites),
        &ImpliedMoment { name: "damage", at: first_recorded },
    ],
};

pub(crate) const RULES: Section<Rules> = Section::new("damage");

/// The profile's `[damage]` table.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Rules {
    /// What harms no structure by itself.
    obstructions: Vec<String>,
    /// The beginnings of words that tell of harm to one.
    signs: Vec<String>,
    /// Those of Table 3.4, by the type of infrastructure.
    pub terms: std::collections::BTreeMap<String, Vec<String>>,
    /// Useful lives in years, by the layer's name.
    pub lives: std::collections::BTreeMap<String, u32>,
    /// The ids of two registers.
    equipment_log: String,
    pub assistance_log: String,
}

choices!(Infrastructure {
    Road = "road" "Road",
    Bridge = "bridge" "Bridge",
    FloodControl = "flood_control" "Flood Control",
    Building = "building" "NGOB",
});

pub(crate) fn infrastructure_field() -> Field {
    Field::new(Damage::INFRASTRUCTURE, "Type of infrastructure", FieldType::Choice(Infrastructure::choices())).also(&[
        ("National Road", "road"),
        ("National Bridge", "bridge"),
        ("FC", "flood_control"),
        ("National Government Owned Building", "building"),
    ])
}

/// Gives the fields of a record that a higher office has taken up from a lower one's report, or keeps in its name.
pub(crate) fn origin_fields() -> [Field; 2] {
    [
        Field::new(Damage::OFFICE, "In the name of", FieldType::Name).unseen(),
        Field::new("source", "Reported as", FieldType::Name).unseen(),
    ]
}

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let first = [
        Field::new(keys::NAME, "Name of damaged structure", FieldType::Line).under("The structure").required(),
        infrastructure_field().required(),
        Field::new(Damage::LOCATION, "Location", FieldType::Place),
        Field::new(keys::DESCRIPTION, "Description of damage", FieldType::Text),
        field::position_field(),
        Field::new(Damage::DAMAGED_ON, "Date of damage", FieldType::Date)
            .hinted("If empty, the first day of the incident is used."),
    ];
    let last = [
        Field::amount(Damage::NEEDS, "Estimated needs")
            .under("Repair")
            .hinted("The cost to restore it, not the damage cost. If empty, the total of its estimate is used."),
        Field::new(Damage::CONTRACT, "Contract status", FieldType::Choice(Contract::choices())),
        Field::new(Damage::CLOSURE, "Closure", FieldType::Link("closure")),
    ];
    first
        .into_iter()
        .chain(cost::fields())
        .chain(last)
        .chain(origin_fields())
        .chain(Field::incident_and_void())
        .collect()
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Damage {
    pub id: DamageId,
    pub incident: IncidentId,
    pub office: String,
    /// Its id at the lower office that it was taken up from.
    pub source: DamageId,
    pub name: String,
    pub infrastructure: Infrastructure,
    pub location: String,
    pub position: String,
    pub description: String,
    pub damaged_on: NaiveDate,
    #[serde(flatten)]
    pub extent: Extent,
    pub needs: Option<Amount>,
    pub contract: Option<Contract>,
    pub closure: ClosureId,
}

impl Damage {
    pub const CLOSURE: Key<ClosureId> = Key::new("closure");
    pub const CONTRACT: Key<Contract> = Key::new("contract");
    pub const DAMAGED_ON: Key<NaiveDate> = Key::new("damaged_on");
    pub const INFRASTRUCTURE: Key<Infrastructure> = Key::new("infrastructure");
    pub const LOCATION: Key<String> = Key::new("location");
    pub const NEEDS: Key<Amount> = Key::new("needs");
    pub const OFFICE: Key<String> = Key::new("office");
    pub const UNIT_COST: Key<Amount> = Key::new("unit_cost");
    pub const VALUATION: Key<Valuation> = Key::new("valuation");
    pub const VALUE: Key<Amount> = Key::new("value");

    pub fn cost(&self) -> Cost {
        self.extent.cost(self.damaged_on)
    }

    /// Adds the needs that its estimate shows, if none were entered.
    pub fn with_needs(self, cx: &Context, records: Reader<'_>) -> Result<Self> {
        let estimated = || cx.registry.only::<EstimatedNeeds>()?.0(records, &self.id);
        Ok(Self { needs: if self.needs.is_some() { self.needs } else { estimated()? }, ..self })
    }

    /// Describes it, as in `Road cut (200 m)`.
    pub fn told(&self) -> String {
        self.extent.told_of(&self.description)
    }

    /// Gives a warning if its description names only what leaves a structure unharmed (3.5.1).
    pub fn doubt(&self, cx: &Context) -> Option<String> {
        let rules = RULES.of(cx.profile());
        let mut rest = format!(" {} ", fold(&self.description));
        let named = rules.obstructions.iter().find(|obstruction| rest.contains(&format!(" {}", fold(obstruction))))?;
        for obstruction in &rules.obstructions {
            rest = rest.replace(&format!(" {}", fold(obstruction)), " ");
        }
        rules.signs.iter().all(|sign| !rest.contains(&format!(" {sign}"))).then(|| {
            format!("{named} alone is not damage to infrastructure. Describe what it damaged, or enter the cost of clearing under Losses.")
        })
    }
}

/// Lists this office's own damage, without what it has taken up.
pub(crate) fn own(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Damage>> {
    all(records, incident)?
        .into_iter()
        .filter(|damage| damage.source.is_empty())
        .map(|damage| damage.with_needs(cx, records))
        .collect()
}

pub(crate) fn all(records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Damage>> {
    stored::list_valid(records, &Damages.query().within(incident))
}

/// Gives the structure that the field `damage` names.
pub(crate) fn named_in(records: Reader<'_>, values: &Fields) -> Result<Option<Damage>> {
    stored::linked(records, values.text_of(DAMAGE))
}

fn of_closure(cx: &Context, records: Reader<'_>, id: &str, closure: &ClosureFields) -> Result<Fields> {
    let measured = [(Measure::Length, "m"), (Measure::Area, "m²")].into_iter().find_map(|(measure, unit)| {
        closure.causes.iter().find_map(|cause| Some((*cause.measures.get(&measure)?, unit)))
    });
    Ok(Fields::new()
        .with(keys::INCIDENT, &closure.incident)
        .with(Damage::OFFICE, &closure.office)
        .with(keys::NAME, join(", ", [&closure.bridge, &closure.road, &closure.stations]))
        .with(
            Damage::INFRASTRUCTURE,
            if closure.bridge.is_empty() { Infrastructure::Road } else { Infrastructure::Bridge },
        )
        .with(Damage::LOCATION, &closure.location)
        .with(
            keys::POSITION,
            closure.best_position(cx, &Locator::load(cx, records)?, &Album::of(records, &closure.incident)?, id),
        )
        .with(
            keys::DESCRIPTION,
            join("; ", closure.causes.iter().map(|cause| &cause.name).chain([&closure.description])),
        )
        .with(Damage::DAMAGED_ON, closure.initial_date)
        .with_unread(keys::QUANTITY, measured.map(|(quantity, _)| quantity))
        .with(keys::UNIT, measured.map(|(_, unit)| unit))
        .with(Damage::CONTRACT, closure.contract))
}

/// The day that it is given, or else the day that the incident began.
fn dated(cx: &Context, records: Reader<'_>, values: &Fields) -> Result<Damage> {
    let damage: Damage = typed(values);
    if values.json_of(Damage::DAMAGED_ON).is_some_and(Value::is_string) {
        return Ok(damage);
    }
    Ok(Damage {
        damaged_on: cx.calendar.day(incidents::find(records, &damage.incident)?.at.unwrap_or(cx.now)),
        ..damage
    })
}

/// Two stations on one road that are so near are taken for one structure, measured twice.
const REMEASURED_WITHIN_METRES: u32 = 25;

fn name_and_place(values: &Fields) -> String {
    join(" ", ["name", "location"].iter().filter_map(|field| values.get(*field)?.as_str()))
}

pub(crate) struct Damages;

impl Kind for Damages {
    fn name(&self) -> &str {
        "damage"
    }

    fn other_headings(&self) -> &'static [(&'static str, &'static [&'static str])] {
        &[
            ("name", &["Structure", "Name of Structure", "Road", "Name of Road", "Road/Bridge"]),
            ("infrastructure", &["Type"]),
            ("category", &["Classification of Damage", "Category"]),
            ("quantity", &["Length/Area/Volume of Damage", "Quantity", "Length"]),
            ("value", &["Replacement Cost", "Damage Cost"]),
            ("damaged_on", &["Date Damaged", "Date of Occurrence", "Date"]),
            ("office", &["DEO", "Name of DEO"]),
        ]
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn inherited(&self, cx: &Context, records: Reader<'_>, given: &Fields) -> Result<Fields> {
        let id = given.text_of(Damage::CLOSURE);
        let closure = records.get(&watchdesk_store::Id(id.to_owned()))?.filter(|closure| !closure.is_void());
        closure
            .map_or(Ok(Fields::new()), |closure| of_closure(cx, records, id, &stored::typed(&state::present(&closure))))
    }

    fn check(&self, cx: &Context, records: Reader<'_>, values: &Fields) -> Result<()> {
        let damage = dated(cx, records, values)?;
        damage.extent.check(damage.damaged_on)
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        let damage = dated(cx, writer.read(), &values)?;
        values.put(Damage::DAMAGED_ON, damage.damaged_on);
        let record = writer.add(Home::Own, self.name(), id, values)?;
        if damage.source.is_empty() {
            let text = format!("Damage recorded: {}", join(". ", [damage.name.clone(), damage.told()]));
            log_lines::note(writer, Event::new(&damage.incident, cx.now, text).about(&record))?;
        }
        Ok(record)
    }

    fn edit(&self, _cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        if changes.clears(Damage::DAMAGED_ON) {
            return Err(Error::in_field("damaged_on", "Date of damage is required."));
        }
        Ok(writer.set(&record.id, changes)?)
    }

    fn computed(&self, _cx: &Context, _records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(json!(stored::identified::<Damage>(record).cost()))
    }

    fn warning(&self, cx: &Context, _records: Reader<'_>, record: &Record) -> Result<Option<String>> {
        let damage: Damage = stored::identified(record);
        let early = || format!("Its date, {}, is in the future.", long_date(damage.damaged_on));
        let early = (damage.damaged_on > cx.calendar.day(cx.latest)).then(early);
        Ok(damage.doubt(cx).or(damage.extent.disagreement()).or(early))
    }

    fn as_printed(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Vec<Fields>> {
        let damage = stored::identified::<Damage>(record).with_needs(cx, records)?;
        // A spreadsheet keeps no zeros after the point.
        let bare = |amount: Option<Amount>| amount.map(|amount| amount.figure().replace(',', ""));
        let value = bare(damage.cost().damage_cost);
        let needs = bare(damage.needs);
        let quantity = bare(damage.extent.quantity);
        Ok(vec![
            Fields::new()
                .with_unread(Damage::VALUE, value)
                .with(Damage::VALUATION, Valuation::Reported)
                .with_unread(Damage::NEEDS, needs)
                .with_unread(keys::QUANTITY, quantity)
                .with_unread(Damage::UNIT_COST, bare(damage.extent.unit_cost)),
        ])
    }

    fn natural_key(&self, values: &Fields) -> Option<String> {
        let Damage { name, location, .. } = typed(values);
        Some(fold(&join(" ", [name, location])))
    }

    /// Its road and its place, with the post of its station but not the metres.
    fn version_key(&self, values: &Fields) -> Option<String> {
        let text = name_and_place(values);
        let (span, Point::Post { km, .. }) = (station_limits::find(&text)?, station_limits::first_point(&text)?) else {
            return None;
        };
        Some(fold(&format!("{} {km} {}", &text[..span.start], &text[span.end..])))
    }

    fn is_later_version(&self, new: &Fields, old: &Fields) -> bool {
        match [new, old].map(|values| station_limits::first_point(&name_and_place(values))) {
            [Some(Point::Post { metres: new, .. }), Some(Point::Post { metres: old, .. })] => {
                (new - old).abs() <= REMEASURED_WITHIN_METRES.into()
            }
            _ => false,
        }
    }
}

/// Gives what a photograph can be of.
fn photo_sites(_cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Site>> {
    let site = |damage: Damage| Site {
        id: damage.id.of_any_kind(),
        name: format!("Damage: {}", damage.name),
        position: damage.position,
        location: damage.location,
        since: Some(damage.damaged_on),
        is_offered: damage.closure.is_empty(),
    };
    Ok(all(records, incident)?.into_iter().map(site).collect())
}

/// Gives the programmed cost of the estimate for the damaged structure with that id.
pub(crate) struct EstimatedNeeds(pub fn(Reader<'_>, &DamageId) -> Result<Option<Amount>>);

impl Part for EstimatedNeeds {}

/// Gives when the first damaged structure was recorded, which shows that damage was found.
fn first_recorded(cx: &Context, records: Reader<'_>, incident: Option<&IncidentId>) -> Result<Option<Time>> {
    let all = records.list(&Query { scope: incident.map(ToString::to_string), ..Damages.query() })?;
    Ok(all.iter().filter(|record| !record.is_void()).map(|record| cx.calendar.local(record.created.at)).min())
}
