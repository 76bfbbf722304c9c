//! Damage and losses, as the window lists them.

use crate::dpwh::damage::evidence::Evidence;
use std::collections::BTreeMap;

use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::Reader;

use crate::base::arguments::{Nothing, WhichRecord};
use crate::base::choices::Choice;
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::common::desk::{Context, Desk};
use crate::common::incidents::OfIncident;
use crate::common::{incidents, stored};
use crate::dpwh::damage::assessments::{self, Assessment};
use crate::dpwh::damage::equipment::{self, Unclaimed};
use crate::dpwh::damage::losses::{self, Loss, LossId};
use crate::dpwh::damage::{self, Cost, Damage, DamageId, Rules, paper};
use crate::dpwh::documents::Wanted;
use crate::dpwh::estimates::EstimateId;
use crate::dpwh::funding::requests;
use crate::dpwh::funding::requests::RequestId;
use crate::dpwh::{closures, estimates};
use crate::engine::chain::facts;
use crate::watch::photos::{Album, PhotoId};

#[derive(Serialize, TS)]
pub(crate) struct ListedDamage {
    #[serde(flatten)]
    damage: Damage,
    #[serde(flatten)]
    cost: Cost,
    /// Its type, and its quantity, in words.
    kind: &'static str,
    measured: String,
    doubt: Option<String>,
    /// Its record here. A lower office's has none until it is taken up.
    here: Option<DamageId>,
    assessment: Option<Assessment>,
    validated: Option<Cost>,
    estimate: Option<EstimateId>,
    request: Option<RequestId>,
}

fn listed(cx: &Context, records: Reader<'_>, damage: Damage, here: Option<DamageId>) -> Result<ListedDamage> {
    let id = &here.clone().unwrap_or_default();
    let assessment = assessments::of(cx, records, id)?;
    Ok(ListedDamage {
        cost: damage.cost(),
        kind: damage.infrastructure.label(),
        measured: damage.extent.measured(),
        doubt: damage.doubt(cx),
        validated: assessment.as_ref().map(|found| found.extent.cost(damage.damaged_on)),
        estimate: estimates::newest_of(records, id)?.map(|estimate| estimate.id),
        request: requests::of_damage(records, id)?.map(|request| request.id),
        damage: Damage { needs: damage.needs.map(Amount::rounded), ..damage },
        assessment,
        here,
    })
}

#[derive(Serialize, TS)]
pub(crate) struct DamageList {
    all: Vec<ListedDamage>,
    damage_cost: Amount,
    needs: Amount,
    /// How many structures each of those two sums leaves out, since it is not yet known of them.
    not_costed: [usize; 2],
    /// The closures that no damage record has been started from.
    closures: Vec<Choice>,
}

#[derive(Serialize, TS)]
pub(crate) struct DamageWords {
    /// By the type of infrastructure.
    terms: BTreeMap<String, Vec<String>>,
    /// Useful lives in years, by the layer's name.
    lives: BTreeMap<String, u32>,
}

pub(crate) fn words(desk: &mut Desk, _: Nothing) -> Result<DamageWords> {
    let Rules { terms, lives, .. } = damage::RULES.of(desk.context()?.profile()).clone();
    Ok(DamageWords { terms, lives })
}

pub(crate) fn damage(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<DamageList> {
    desk.read(|cx, records| {
        let incident = incidents::find(records, &incident)?.id;
        let kept = damage::all(records, &incident)?;
        let mut all = Vec::new();
        for damage in damage::own(cx, records, &incident)? {
            all.push(listed(cx, records, damage.clone(), Some(damage.id))?);
        }
        for (head, reported) in facts::of_lower_offices::<Damage>(cx, records, &incident, &[paper::DAMAGE])? {
            for damage in reported {
                let here = kept.iter().find(|copy| copy.source == damage.id).map(|damage| damage.id.clone());
                all.push(listed(cx, records, Damage { office: head.office.clone(), ..damage }, here)?);
            }
        }
        let closures = closures::current_closures(cx, records, &incident)?.into_iter();
        let unused = closures.filter(|closure| kept.iter().all(|damage| damage.closure != closure.id));
        Ok(DamageList {
            damage_cost: all.iter().filter_map(|damage| damage.cost.damage_cost).sum::<Amount>().rounded(),
            needs: all.iter().filter_map(|damage| damage.damage.needs).sum::<Amount>().rounded(),
            not_costed: [
                all.iter().filter(|damage| damage.cost.damage_cost.is_none()).count(),
                all.iter().filter(|damage| damage.damage.needs.is_none()).count(),
            ],
            closures: unused.map(|closure| Choice::new(&closure.id, &closure.fields.name())).collect(),

            all,
        })
    })
}

#[derive(Serialize, TS)]
pub(crate) struct DamageDetail {
    #[serde(flatten)]
    listed: ListedDamage,
    photos: Vec<PhotoId>,
}

pub(crate) fn detail(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<DamageDetail> {
    desk.read(|cx, records| {
        let damage = stored::identified::<Damage>(&stored::get(records, "damage", &id)?).with_needs(cx, records)?;
        let album = Album::of(records, &damage.incident)?;
        let photos = album.showing(&[&id, &damage.closure]).map(|photo| photo.id.clone()).collect();
        Ok(DamageDetail { listed: listed(cx, records, damage.clone(), Some(damage.id))?, photos })
    })
}

#[derive(Serialize, TS)]
pub(crate) struct ListedLoss {
    id: LossId,
    /// Empty for this office's own.
    office: String,
    expense: &'static str,
    detail: String,
    location: String,
    amount: Amount,
    remarks: String,
    documents: Vec<Wanted>,
}

#[derive(Serialize, TS)]
pub(crate) struct LossList {
    all: Vec<ListedLoss>,
    total: Amount,
    unclaimed: Vec<Unclaimed>,
    /// How the fuel receipts stand against the equipment log.
    fuel: Option<String>,
}

pub(crate) fn losses(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<LossList> {
    desk.read(|cx, records| {
        let incident = incidents::find(records, &incident)?.id;
        let own = losses::all(records, &incident)?;
        let lower = facts::of_lower_offices::<Loss>(cx, records, &incident, &[paper::LOSSES])?;
        let lower = lower.iter().flat_map(|(head, all)| all.iter().map(|loss| (head.office.as_str(), loss)));
        let evidence = Evidence::of(cx, records, &incident)?;
        let listed = own.iter().map(|loss| ("", loss)).chain(lower).map(|(office, loss)| {
            Ok(ListedLoss {
                id: loss.id.clone(),
                office: office.to_owned(),
                expense: loss.expense.label(),
                detail: loss.detail.clone(),
                location: loss.location.clone(),
                amount: loss.amount(),
                remarks: loss.remarks(),
                documents: if office.is_empty() { loss.documents(cx, records, &evidence)? } else { Vec::new() },
            })
        });
        let all = listed.collect::<Result<Vec<_>>>()?;
        let total = all.iter().map(|loss| loss.amount).sum::<Amount>().rounded();
        let fuel = equipment::fuel_against_log(cx, records, &incident, &own)?;
        Ok(LossList { all, total, fuel, unclaimed: equipment::unclaimed(cx, records, &incident, &own)? })
    })
}
