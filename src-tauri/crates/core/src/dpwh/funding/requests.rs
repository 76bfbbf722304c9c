//! One project's request (DO 27 s. 2023, 5.2), and its evaluation.

use std::sync::LazyLock;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Reader, Record, Writer};

use super::dossier::Dossier;
use super::submissions;
use crate::base::choices::choices;
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::words::join;
use crate::common::desk::Context;
use crate::common::ids::{IncidentId, id_type};
use crate::common::incidents;
use crate::common::keys::{self, Key, WriteFields};
use crate::common::records::{self, Field, FieldType, Kind, Sameness};
use crate::common::stored::{self, typed};
use crate::dpwh::damage::assessments::Assessment;
use crate::dpwh::damage::urgency::{Nature, Urgency, urgency_field};
use crate::dpwh::damage::{self, DAMAGE, DamageId, Infrastructure, assessments};
use crate::dpwh::estimates;

id_type!(RequestId);

choices!(Fund {
    Qrf = "qrf" "QRF",
    Ndrrmf = "ndrrmf" "NDRRMF",
});

choices!(Work {
    Rehabilitation = "rehabilitation" "Rehabilitation/Reconstruction",
    Improvement = "improvement" "Improvement",
    Repair = "repair" "Repair",
});

choices!(Structure {
    Carriageway = "carriageway" "Road: carriageway",
    Roadside = "roadside" "Road: roadside",
    Bridge = "bridge" "Bridge",
    FloodControl = "flood_control" "Flood Control",
    OwnBuilding = "dpwh_building" "DPWH-owned building",
    OtherBuilding = "other_building" "Other NGOB",
});

choices!(Prohibition {
    Neglect = "neglect" "Damage from poor design, construction or upkeep",
    Auxiliary = "auxiliary" "New slope protection, drainage or other auxiliary parts",
    BuildingImprovement = "building_improvement" "Improvement of a building or its grounds",
    Concreting = "concreting" "Concreting of a road",
});

impl Structure {
    pub fn infrastructure(self) -> Infrastructure {
        match self {
            Self::Carriageway | Self::Roadside => Infrastructure::Road,
            Self::Bridge => Infrastructure::Bridge,
            Self::FloodControl => Infrastructure::FloodControl,
            Self::OwnBuilding | Self::OtherBuilding => Infrastructure::Building,
        }
    }
}

pub(crate) fn fund_field() -> Field {
    Field::new(Request::FUND, "Fund", FieldType::Choice(Fund::choices())).required()
}

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let works = vec![
        Field::new(Request::FUND, "Fund source", FieldType::Name),
        Field::new("started", "Started", FieldType::DateOrYear),
        Field::new("completed", "Completed", FieldType::DateOrYear),
        Field::new("work", "Type of work", FieldType::Line).required(),
        Field::new(Request::OFFICE, "Office", FieldType::Name),
        Field::new("contractor", "Contractor", FieldType::Name),
        Field::amount("cost", "Contract cost"),
    ];
    let of_ndrrmf = |field: Field| field.when("fund", &["ndrrmf"]);
    let fields = [
        Field::new("damage", "Damaged structure", FieldType::OneOf(&["damage"])).under("The project"),
        Field::new(keys::NAME, "Name of project", FieldType::Line).required(),
        Field::new(Request::LOCATION, "Location", FieldType::Place),
        fund_field(),
        Field::new(Request::NATURE, "Nature of work", FieldType::Choice(Nature::choices())).required(),
        Field::new(Request::STRUCTURE, "Infrastructure", FieldType::Choice(Structure::choices()))
            .required()
            .hinted("The carriageway includes the paved shoulder. If the carriageway and the roadside are both damaged, choose carriageway."),
        urgency_field().required(),
        Field::amount("amount", "Amount").under("What is requested")
            .hinted("Fill in only if there is no estimate. For clearing, if empty, the losses that no other request claims are used."),
        Field::new(Request::SCOPE, "Required scope of work", FieldType::Text).hinted("If empty, the items of its estimate are used."),
        Field::new(Request::JUSTIFICATION, "Justification", FieldType::Text),
        Field::new(Request::SUBMITTED_ON, "Submitted on", FieldType::Date)
            .may_be_ahead()
            .hinted("If empty, the day that form 16-01 is first issued with this request is used."),
        Field::new("budget_depleted", "The maintenance budget for emergencies is used up", FieldType::Flag).under("Eligibility")
            .when("nature", &["clearing"]),
        of_ndrrmf(Field::new("in_menu", "It is in the NDRRMF's menu of projects", FieldType::Flag)),
        of_ndrrmf(Field::new("in_priority_list", "It is in the RDRRMC's list of priority projects", FieldType::Flag)),
        Field::new("in_pdna", "It is in the Post Disaster Needs Assessment", FieldType::Flag),
        Field::new("in_rrp", "It is in the Rehabilitation and Recovery Program", FieldType::Flag),
        of_ndrrmf(Field::new(
            "prohibition",
            "A prohibited item, if it is one",
            FieldType::Choice(Prohibition::choices()),
        )),
        of_ndrrmf(Field::new("vetted_on", "The PDNA's projects were vetted on", FieldType::Date).may_be_ahead()),
        Field::new("earlier_works", "Works on it in the last 10 years", FieldType::Rows(works)).under("Earlier works"),
        Field::new("no_earlier_works", "It had no works in the last 10 years", FieldType::Flag),
        Field::new("scored_as", "Score its work as", FieldType::Choice(Work::choices())).when("nature", &["clearing"]),
        Field::new("transaction_code", "Transaction code", FieldType::Name).under("Evaluation"),
        Field::new("recommendation", "Recommendation", FieldType::Text),
        Field::new("returned", "Returned to its office, with these remarks", FieldType::Text).unseen(),
        Field::amount("first_amount", "Amount that its office asked for").unseen(),
        Field::new("endorsement", "Endorsed by", FieldType::Text).unseen(),
        Field::new("enclosed", "Documents that its office has", FieldType::Text).unseen(),
        Field::new("lacking", "Documents that its office lacks", FieldType::Text).unseen(),
    ];
    fields.into_iter().chain(damage::origin_fields()).chain(Field::incident_and_void()).collect()
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "FundRequest")]
pub(crate) struct Request {
    pub id: RequestId,
    pub incident: IncidentId,
    pub office: String,
    pub source: RequestId,
    pub damage: DamageId,
    pub name: String,
    pub location: String,
    pub fund: Fund,
    pub nature: Nature,
    pub structure: Structure,
    pub urgency: Urgency,
    pub amount: Option<Amount>,
    pub scope: String,
    pub justification: String,
    pub submitted_on: Option<NaiveDate>,
    pub budget_depleted: bool,
    pub in_menu: bool,
    pub in_priority_list: bool,
    pub in_pdna: bool,
    pub in_rrp: bool,
    pub prohibition: Option<Prohibition>,
    pub vetted_on: Option<NaiveDate>,
    #[ts(skip)]
    pub earlier_works: Vec<Fields>,
    pub no_earlier_works: bool,
    pub scored_as: Option<Work>,
    pub transaction_code: String,
    pub recommendation: String,
    /// The remarks with which this office has returned it.
    pub returned: String,
    /// What its office asked for, if an office in between has evaluated it at another amount.
    pub first_amount: Option<Amount>,
    /// The office in between, and its recommendation.
    pub endorsement: String,
    /// These two hold the stored names of documents, with spaces between.
    pub enclosed: String,
    pub lacking: String,
    /// Set when it is submitted other than by issuing form 16-01, or is revised.
    #[ts(skip)]
    pub submitted_amount: Option<Amount>,
    /// The ids of the losses that it claims, with spaces between.
    #[ts(skip)]
    pub claimed_losses: String,
    /// Of a lower office's request: the amount that its evaluation was made for, if not `amount`.
    #[ts(skip)]
    pub evaluated_for: Option<Amount>,
    /// The version of it that was returned.
    #[serde(skip_serializing)]
    #[ts(skip)]
    pub returned_version: String,
}

pub(crate) fn of_damage(records: Reader<'_>, damage: &DamageId) -> Result<Option<Request>> {
    Ok(records::linking(records, &Requests, damage)?.pop())
}

impl Request {
    pub const FUND: Key<Fund> = Key::new("fund");
    pub const JUSTIFICATION: Key<String> = Key::new("justification");
    pub const LOCATION: Key<String> = Key::new("location");
    pub const NATURE: Key<Nature> = Key::new("nature");
    pub const OFFICE: Key<String> = Key::new("office");
    pub const SCOPE: Key<String> = Key::new("scope");
    pub const STRUCTURE: Key<Structure> = Key::new("structure");
    pub const URGENCY: Key<Urgency> = Key::new("urgency");
    pub const SUBMITTED_ON: Key<NaiveDate> = Key::new("submitted_on");
    pub const SUBMITTED_AMOUNT: Key<Amount> = Key::new("submitted_amount");
    pub const CLAIMED_LOSSES: Key<String> = Key::new("claimed_losses");
    pub const RETURNED_VERSION: Key<String> = Key::new("returned_version");
    pub const EVALUATED_FOR: Key<Amount> = Key::new("evaluated_for");

    /// Gives its id at the office that made it.
    pub fn first_id(&self) -> &RequestId {
        if self.source.is_empty() { &self.id } else { &self.source }
    }

    /// Says whether the structure had earlier works, once someone has said.
    pub fn had_works(&self) -> Option<bool> {
        Some(!self.earlier_works.is_empty()).filter(|had| *had || self.no_earlier_works)
    }
}

pub(crate) struct Requests;

impl Requests {
    pub(super) fn named(records: Reader<'_>, wanted: &str, incident: Option<&str>) -> Result<Record> {
        stored::named(records, &[Self.name()], wanted, &incidents::chosen(records, incident)?.id)
    }
}

/// What a request's view has beyond its fields.
fn computed(dossier: &Dossier) -> Value {
    let missing: Vec<_> = dossier.missing().map(|document| document.what.label()).collect();
    let score = &dossier.score;
    let reasons = dossier.bars();
    let working = score.total.map(|total| format!("Score {total}, Priority {}", score.priority));
    json!({
        "programmed_cost": dossier.amount,
        "eligible": reasons.is_empty(),
        "reasons": reasons,
        "doubts": dossier.doubts,
        "due": dossier.due,
        "score": score.total,
        "priority": score.priority,
        "missing": missing,
        keys::WORKING.name(): Vec::from_iter(working),
    })
}

impl Kind for Requests {
    fn name(&self) -> &str {
        "request"
    }

    fn link(&self) -> Option<&'static str> {
        Some(DAMAGE.name())
    }

    fn stays_in_its_incident(&self) -> bool {
        true
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Fields(&["damage", "fund", "source"])
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn inherited(&self, cx: &Context, records: Reader<'_>, given: &Fields) -> Result<Fields> {
        let Some(damage) = damage::named_in(records, given)? else {
            return Ok(Fields::new().with(Request::FUND, Fund::Qrf).with(Request::URGENCY, Urgency::A));
        };
        let assessment = assessments::of(cx, records, &damage.id)?;
        let category = assessment.as_ref().map_or(damage.extent.category, |found| found.extent.category);
        let estimate = estimates::newest_of(records, &damage.id)?;
        let is_named =
            |fund: &&Fund| estimate.as_ref().is_some_and(|found| found.fund.to_lowercase().contains(fund.value()));
        let fund = Fund::ALL.iter().find(is_named).copied().unwrap_or(Fund::Qrf);
        let estimated = estimate.map(|estimate| estimate.name);
        let structure = match damage.infrastructure {
            Infrastructure::Bridge => Some(Structure::Bridge),
            Infrastructure::FloodControl => Some(Structure::FloodControl),
            // These are scored by what part, or whose, which the damage does not say.
            Infrastructure::Road | Infrastructure::Building => None,
        };
        Ok(Fields::new()
            .with(keys::INCIDENT, &damage.incident)
            .with(Request::OFFICE, &damage.office)
            .with(
                keys::NAME,
                estimated.unwrap_or_else(|| format!("{} of {}", Nature::of(category).label(), damage.name)),
            )
            .with(Request::LOCATION, &damage.location)
            .with(Request::FUND, fund)
            .with(Request::NATURE, Nature::of(category))
            .with(Request::STRUCTURE, structure)
            .with(
                Request::URGENCY,
                assessment.as_ref().and_then(|found| found.urgency).unwrap_or(Urgency::of(category)),
            )
            .with(Request::SCOPE, assessment.as_ref().map(|found| &found.scope))
            .with(Request::JUSTIFICATION, assessment.as_ref().map(|found| &found.remarks)))
    }

    fn check(&self, _cx: &Context, records: Reader<'_>, values: &Fields) -> Result<()> {
        let request: Request = typed(values);
        match damage::named_in(records, values)? {
            None if request.damage.is_empty() && request.nature != Nature::Clearing => Err(Error::in_field(
                "damage",
                "Choose the damaged structure. Only a request for clearing can have none.",
            )),
            Some(damage) if request.submitted_on.is_some_and(|day| day < damage.damaged_on) => {
                Err(Error::in_field("submitted_on", "The request cannot be submitted before the damage."))
            }
            _ => Ok(()),
        }
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, values: Fields) -> Result<Record> {
        let record = writer.add(Home::Own, self.name(), id, values.clone())?;
        submissions::follow(cx, writer, None, record, &values)
    }

    fn edit(&self, cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        let edited = writer.set(&record.id, changes.clone())?;
        submissions::follow(cx, writer, Some(record), edited, &changes)
    }

    fn computed(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(computed(&Dossier::of(cx, records, stored::identified(record))?))
    }

    fn views(&self, cx: &Context, records: Reader<'_>, all: &[Record]) -> Result<Vec<Value>> {
        let dossiers = Dossier::of_all(cx, records, all.iter().map(stored::identified).collect())?;
        Ok(all
            .iter()
            .zip(&dossiers)
            .map(|(record, dossier)| records::view_with(cx, records, self, record, computed(dossier)))
            .collect())
    }

    fn warning(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Option<String>> {
        let dossier = Dossier::of(cx, records, stored::identified(record))?;
        Ok(Some(join(" ", dossier.bars().into_iter().chain(dossier.doubts))).filter(|said| !said.is_empty()))
    }
}

/// Gives what a new assessment takes from the request for its structure.
pub(super) fn for_assessment(records: Reader<'_>, given: &Fields) -> Result<Fields> {
    let Some(damage) = damage::named_in(records, given)? else { return Ok(Fields::new()) };
    let Some(request) = of_damage(records, &damage.id)? else { return Ok(Fields::new()) };
    Ok(Fields::new()
        .with(Assessment::URGENCY, request.urgency)
        .with(Assessment::SCOPE, request.scope)
        .with(Assessment::REMARKS, request.justification))
}
