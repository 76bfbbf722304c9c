//! A request with all that bears on it, and the ranked list of them all.

mod brief;
mod doubts;

use std::collections::{HashMap, HashSet};

use chrono::NaiveDate;
use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::Reader;

pub(crate) use self::brief::Brief;
use super::FundedAs;
use super::decisions::{self, Decision};
use super::eligibility::{self, Check};
use super::paper::REQUESTS;
use super::requests::{Request, Requests};
use super::score::Score;
use super::submissions::{self, Claims, InReports};
use super::workbooks;
use crate::base::arguments::WhichRecord;
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::base::words::join;
use crate::common::desk::{Context, Desk};
use crate::common::ids::{IncidentId, RecordId, TypedId};
use crate::common::incidents::OfIncident;
use crate::common::keys::ReadFields;
use crate::common::places::{self, Point};
use crate::common::records::Kind;
use crate::common::{incidents, stored};
use crate::dpwh::damage::assessments::Assessment;
use crate::dpwh::damage::evidence::Evidence;
use crate::dpwh::damage::losses::Loss;
use crate::dpwh::damage::paper::DAMAGE;
use crate::dpwh::damage::urgency::Nature;
use crate::dpwh::damage::{Damage, DamageId, assessments};
use crate::dpwh::documents::Wanted;
use crate::dpwh::estimates::{self, EstimateId, Priced, Side};
use crate::dpwh::funding::requests::RequestId;
use crate::engine::chain::{facts, taking_up};
use crate::watch::photos::paper::of_site;
use crate::watch::photos::{Album, Photo};

/// Begins the bar of a request that an office has returned. The next office knows it by this.
pub(super) const RETURNED_BY: &str = "Returned by ";

#[derive(Serialize, TS)]
pub(crate) struct Dossier {
    /// With its scope and its day of submission filled in, where other records know them.
    pub request: Request,
    pub damage: Option<Damage>,
    #[serde(skip)]
    pub priced: Option<Priced>,
    estimate: Option<EstimateId>,
    pub project: Option<RecordId>,
    /// As submitted, and as evaluated if it has been.
    pub amount: Option<Amount>,
    pub evaluated: Option<Amount>,
    /// What a revision would make of a submitted amount, and the ids of the losses that it would then claim.
    pub revised: Option<Amount>,
    #[serde(skip)]
    pub claimable_losses: String,
    #[serde(skip)]
    pub has_evaluation: bool,
    /// The amount that its evaluation was for, if its office has since asked for another.
    pub outdated_from: Option<Amount>,
    pub is_withdrawn: bool,
    /// Of a lower office's request: a digest of it as that office last sent it.
    #[serde(skip)]
    pub sent_version: String,
    /// What an officer should look at. None bars it.
    pub doubts: Vec<String>,
    pub due: NaiveDate,
    pub is_reported: bool,
    #[serde(skip)]
    pub is_assessed: bool,
    /// In words: as it was validated, or else as it was reported.
    #[serde(skip)]
    extent: String,
    pub point: Option<Point>,
    pub checks: Vec<Check>,
    pub score: Score,
    pub documents: Vec<Wanted>,
    /// What each higher office last said of it, the highest first.
    pub decisions: Vec<Decision>,
    #[serde(skip)]
    pub assessment: Option<Assessment>,
    #[serde(skip)]
    pub photos: Vec<Photo>,
}

/// What all of one incident's requests draw on, read once.
struct Sources {
    began: NaiveDate,
    album: Album,
    evidence: Evidence,
    issued: HashMap<RequestId, InReports>,
    claims: Claims,
    /// The ids of the structures in this office's damage reports, and in the lower offices' latest.
    reported_damage: HashSet<DamageId>,
    /// The office and the name of each structure in those of the lower offices.
    named_damage: Vec<(String, String)>,
    /// The lower offices' requests as they last reported them.
    lower: Vec<Brief>,
}

impl Sources {
    fn of(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Self> {
        let issued = submissions::in_reports(cx, records, incident, REQUESTS)?;
        let lower_damage = facts::of_lower_offices::<Damage>(cx, records, incident, &[DAMAGE])?;
        let named_damage = lower_damage
            .iter()
            .flat_map(|(head, all)| all.iter().map(|damage| (head.office.clone(), damage.name.clone())));
        let named_damage = named_damage.collect();
        let lower_damage = lower_damage.into_iter().flat_map(|(_, all)| all).map(|damage| damage.id);
        let lower = facts::of_lower_offices::<Brief>(cx, records, incident, &[REQUESTS])?.into_iter().flat_map(
            |(head, all)| {
                all.into_iter().map(move |brief| Brief {
                    request: Request { office: head.office.clone(), ..brief.request },
                    ..brief
                })
            },
        );
        let album = Album::of(records, incident)?;
        Ok(Self {
            began: cx.calendar.day(incidents::find(records, incident)?.at.unwrap_or(cx.now)),
            evidence: Evidence::with_album(cx, records, incident, &album)?,
            album,
            claims: Claims::of(records, incident, &issued)?,
            reported_damage: submissions::in_reports(cx, records, incident, DAMAGE)?
                .into_keys()
                .map(DamageId::new)
                .chain(lower_damage)
                .collect(),
            named_damage,
            lower: lower.collect(),
            issued,
        })
    }
}

/// What a request asks for, and from which estimate.
struct Asked {
    priced: Option<Priced>,
    amount: Option<Amount>,
    revised: Option<Amount>,
}

impl Asked {
    fn of(records: Reader<'_>, sources: &Sources, request: &Request, has_gone: bool) -> Result<Self> {
        let mut estimates = estimates::all_of_damage(records, &request.damage)?;
        // One that is only begun does not displace one that is priced.
        if estimates.iter().any(|estimate| estimate.programmed().is_some()) {
            estimates.retain(|estimate| estimate.programmed().is_some());
        }
        let losses = sources
            .claims
            .by(&request.id)
            .iter()
            .chain(sources.claims.unclaimed.iter().filter(|_| request.nature == Nature::Clearing));
        let spent = losses.map(Loss::amount).reduce(|sum, more| sum + more).filter(|_| request.source.is_empty());
        let from = |priced: Option<&Priced>| {
            priced.and_then(Priced::programmed).or(request.amount).or(spent).map(Amount::rounded)
        };
        let present = from(estimates.last());
        if !request.source.is_empty() {
            // What a lower office asks for is its own to say, whatever is estimated here.
            let reported = sources.lower.iter().find(|brief| brief.request.id == request.source);
            let amount =
                reported.and_then(|brief| brief.request.amount).or(request.amount).map(Amount::rounded).or(present);
            return Ok(Self { priced: estimates.pop(), amount, revised: None });
        }
        let submitted = submissions::submitted_amount(request, sources.issued.get(&request.id));
        let amount = submitted.or(if has_gone { from(estimates.first()) } else { present });
        estimates.truncate(
            estimates
                .iter()
                .rposition(|estimate| estimate.programmed() == amount)
                .map_or(usize::MAX, |place| place + 1),
        );
        Ok(Self { priced: estimates.pop(), amount, revised: present.filter(|present| Some(*present) != amount) })
    }
}

impl Dossier {
    pub fn of(cx: &Context, records: Reader<'_>, request: Request) -> Result<Self> {
        Self::from(cx, records, &Sources::of(cx, records, &request.incident)?, request)
    }

    pub fn of_all(cx: &Context, records: Reader<'_>, requests: Vec<Request>) -> Result<Vec<Self>> {
        let mut by_incident = HashMap::new();
        let mut all = Vec::new();
        for request in requests {
            if !by_incident.contains_key(&request.incident) {
                by_incident.insert(request.incident.clone(), Sources::of(cx, records, &request.incident)?);
            }
            all.push(Self::from(cx, records, &by_incident[&request.incident], request)?);
        }
        Ok(all)
    }

    fn from(cx: &Context, records: Reader<'_>, sources: &Sources, mut request: Request) -> Result<Self> {
        let damage = stored::linked::<Damage>(records, &request.damage)?;
        let funding = cx.registry.only::<FundedAs>()?.0(records, &request.id)?;
        let project = funding.as_ref().map(|funding| funding.project.clone());
        request.submitted_on = request.submitted_on.or(sources.issued.get(&request.id).map(|issued| issued.first_on));
        let has_gone = project.is_some() || request.submitted_on.is_some_and(|day| day <= cx.calendar.day(cx.now));
        let Asked { priced, amount, revised } = Asked::of(records, sources, &request, has_gone)?;
        let losses = sources.claims.by(&request.id);
        request.claimed_losses = join(" ", losses.iter().map(|loss| &loss.id));
        if request.scope.is_empty() {
            let expenses: std::collections::BTreeSet<_> = losses.iter().map(|loss| loss.expense.label()).collect();
            request.scope = priced.as_ref().map_or_else(|| join("; ", expenses), |priced| priced.scope(cx));
        }
        let evaluated =
            priced.as_ref().filter(|priced| priced.is_evaluated).map(|priced| priced.totals[1].total.rounded());
        let has_evaluation = evaluated.is_some()
            || request.scored_as.is_some()
            || [&request.recommendation, &request.transaction_code, &request.returned]
                .iter()
                .any(|said| !said.is_empty());
        let evaluated_for = request.evaluated_for.or(request.amount).map(Amount::rounded);
        let outdated_from =
            evaluated_for.filter(|was| has_evaluation && !request.source.is_empty() && Some(*was) != amount);
        let evaluated = evaluated.filter(|_| outdated_from.is_none());
        if let Some(priced) = priced.as_ref().filter(|_| evaluated.is_some() && !request.source.is_empty())
            && request.scope == priced.scope(cx)
        {
            request.scope = priced.scope_as(cx, Side::Evaluated);
        }
        let disaster = damage.as_ref().map_or(sources.began, |damage| damage.damaged_on);
        let due = super::RULES.of(cx.profile()).due(&request, disaster);
        let is_reported = damage.as_ref().is_some_and(|damage| {
            sources.reported_damage.contains(if damage.source.is_empty() { &damage.id } else { &damage.source })
                // A request that came in a workbook knows its structure only by name.
                || sources.named_damage.iter().any(|(office, name)| *office == request.office && workbooks::names(&damage.name, name))
        });
        let position = damage
            .as_ref()
            .map(|damage| sources.album.best_position(cx, &damage.id, &damage.position, &damage.location));
        let found = assessments::of(cx, records, &request.damage)?;
        let is_void = records.get(&request.id.stored())?.is_some_and(|record| record.is_void());
        let sent = sources.lower.iter().find(|brief| brief.request.id == request.source);
        let is_withdrawn = !request.source.is_empty() && sent.is_none();
        let returned = format!("{RETURNED_BY}{}: {}.", cx.office.name, request.returned.trim_end_matches('.'));
        let returned_below = sent.and_then(Brief::returned).unwrap_or_default();
        let ended = [
            (is_void, "The request is void."),
            (is_withdrawn, "Its office has withdrawn it."),
            (!request.returned.is_empty(), &returned),
            (!returned_below.is_empty(), returned_below),
        ];
        let photos = damage.iter().flat_map(|damage| of_site(&sources.album, None, &[&damage.id, &damage.closure]));
        let photos = photos.cloned().collect();
        let ended = ended
            .into_iter()
            .filter(|(holds, _)| *holds)
            .map(|(_, text)| Check { is_met: false, text: text.to_owned() });
        let mut dossier = Self {
            checks: ended
                .chain(eligibility::checks(cx, &request, damage.as_ref().map(|damage| (damage, is_reported)), due))
                .collect(),
            score: super::RULES.of(cx.profile()).score.score(cx, &request, evaluated.or(amount)),
            point: places::point_of(cx, &position.unwrap_or_default(), &request.location),
            is_assessed: found.is_some(),
            decisions: decisions::about(cx, records, &request)?,
            photos,
            extent: found
                .as_ref()
                .map(|found| found.extent.told_of(&found.description))
                .or(damage.as_ref().map(Damage::told))
                .unwrap_or_default(),
            estimate: priced.as_ref().map(|priced| priced.estimate.id.clone()),
            claimable_losses: join(" ", losses.iter().chain(&sources.claims.unclaimed).map(|loss| &loss.id)),
            assessment: found,
            sent_version: sent.map(Brief::version).unwrap_or_default(),
            documents: Vec::new(),
            doubts: Vec::new(),
            project,
            request,
            damage,
            priced,
            amount,
            revised,
            evaluated,
            has_evaluation,
            outdated_from,
            is_withdrawn: is_withdrawn || is_void,
            due,
            is_reported,
        };
        let has_photos = dossier.damage.as_ref().is_some_and(|damage| {
            sources.album.showing(&[&damage.id, &damage.closure]).any(|photo| photo.point().is_some())
        });
        dossier.documents = dossier.checklist(cx, records, losses, &sources.evidence, has_photos)?;
        dossier.doubts = dossier.doubts(cx);
        dossier.doubts.extend(funding.and_then(|funding| dossier.against_allotment(cx, funding.appropriation)));
        if let Some(priced) = &dossier.priced {
            dossier.doubts.extend(priced.estimate.against_its_damage(records)?);
        }
        dossier.doubts.extend(dossier.claimed_twice(cx, records, &sources.claims)?);
        Ok(dossier)
    }

    pub fn bars(&self) -> Vec<String> {
        self.checks.iter().filter(|check| !check.is_met).map(|check| check.text.clone()).collect()
    }

    pub fn missing(&self) -> impl Iterator<Item = &Wanted> {
        self.documents.iter().filter(|document| !document.lacks.is_empty())
    }
}

/// Lists this office's requests, with those that it has taken up. Then the lower offices' others.
pub(super) fn of_incident(
    cx: &Context,
    records: Reader<'_>,
    incident: &IncidentId,
) -> Result<(Vec<Dossier>, Vec<Brief>)> {
    let sources = Sources::of(cx, records, incident)?;
    let requests: Vec<Request> = stored::list_valid(records, &Requests.query().within(incident))?;
    let taken_up: HashSet<RequestId> = requests.iter().map(|request| request.source.clone()).collect();
    let here =
        requests.into_iter().map(|request| Dossier::from(cx, records, &sources, request)).collect::<Result<_>>()?;
    Ok((here, sources.lower.into_iter().filter(|brief| !taken_up.contains(&brief.request.id)).collect()))
}

/// Ranks this office's requests and the lower offices': the eligible first, and then by score.
pub(super) fn ranked(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Brief>> {
    let (here, mut others) = of_incident(cx, records, incident)?;
    for brief in &mut others {
        brief.decision = decisions::foremost(&decisions::about(cx, records, &brief.request)?).cloned();
    }
    let mut all: Vec<Brief> = here.into_iter().map(Dossier::brief).chain(others).collect();
    all.sort_by_key(|brief| (brief.is_withdrawn, !brief.bars.is_empty(), std::cmp::Reverse(brief.score.total)));
    Ok(all)
}

pub(crate) fn list(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<Vec<Brief>> {
    desk.read(|cx, records| ranked(cx, records, &incidents::find(records, &incident)?.id))
}

pub(crate) fn show(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<Dossier> {
    let read = |cx: &Context, records: Reader<'_>| {
        Dossier::of(cx, records, stored::identified(&stored::get(records, Requests.name(), &id)?))
    };
    let dossier = desk.read(read)?;
    if dossier.other_total().is_none() {
        return Ok(dossier);
    }
    // The report that its copies came from may have been withdrawn.
    let form = desk.context()?.library.form_with(REQUESTS).to_owned();
    match taking_up::refresh(desk, &dossier.request.incident, &form) {
        Ok(()) => desk.read(read),
        Err(_) => Ok(dossier),
    }
}
