//! A request with all that bears on it, and the ranked list of them all.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Id, Reader};

use super::documents::{self, Paperwork, Wanted};
use super::eligibility::{self, Check};
use super::paper::REQUESTS;
use super::requests::{Nature, Request, Requests};
use super::score::Score;
use crate::api::{OfIncident, WhichRecord};
use crate::chain::facts;
use crate::damage::losses::{self, Loss};
use crate::damage::{Damage, assessments};
use crate::desk::Context;
use crate::estimates::{self, Priced};
use crate::money::Amount;
use crate::photos::Album;
use crate::places::{self, Point};
use crate::records::{self, Kind};
use crate::words::join;
use crate::{Desk, Result, incidents, projects};

#[derive(Serialize, TS)]
pub(crate) struct Dossier {
    /// With its scope and its day of submission filled in, where other records know them.
    pub request: Request,
    pub damage: Option<Damage>,
    #[serde(skip)]
    pub priced: Option<Priced>,
    estimate: Option<String>,
    project: Option<String>,
    /// As submitted, and as evaluated if it has been.
    pub amount: Option<Amount>,
    pub evaluated: Option<Amount>,
    #[serde(skip)]
    pub disaster: NaiveDate,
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
}

impl Dossier {
    pub fn of(cx: &Context, records: Reader<'_>, mut request: Request) -> Result<Self> {
        let (damage, is_clearing) =
            (records::linked::<Damage>(records, &request.damage)?, request.nature == Nature::Clearing);
        let (priced, album) = (estimates::of_damage(records, &request.damage)?, Album::of(records, &request.incident)?);
        let losses = if is_clearing && request.source.is_empty() {
            losses::all(records, &request.incident)?
        } else {
            Vec::new()
        };
        let spent = (!losses.is_empty()).then(|| losses.iter().map(Loss::amount).sum::<Amount>());
        // What a lower office asks for is its own to say, whatever is estimated here.
        let asked = request.amount.filter(|_| !request.source.is_empty());
        let amount =
            asked.or(priced.as_ref().and_then(Priced::programmed)).or(request.amount).or(spent).map(Amount::rounded);
        let evaluated =
            priced.as_ref().filter(|priced| priced.is_evaluated).map(|priced| priced.totals[1].total.rounded());
        if request.scope.is_empty() {
            let expenses: std::collections::BTreeSet<_> = losses.iter().map(|loss| loss.expense.label()).collect();
            request.scope = priced.as_ref().map_or_else(|| join("; ", expenses), |priced| priced.scope(cx));
        }
        if request.submitted_on.is_none() {
            request.submitted_on = eligibility::first_issued(cx, records, &request.incident, REQUESTS, &request.id)?;
        }
        let began = cx.calendar.day(incidents::find(records, &request.incident)?.at.unwrap_or(cx.now));
        let disaster = damage.as_ref().map_or(began, |damage| damage.damaged_on);
        let due = cx.profile().funding.due(&request, disaster);
        let is_reported = damage.as_ref().map_or(Ok(false), |damage| eligibility::is_reported(cx, records, damage))?;
        let position = damage.as_ref().map(|one| album.best_position(cx, &one.id, &one.position, &one.location));
        let found = assessments::of(cx, records, &request.damage)?;
        let mut dossier = Self {
            checks: eligibility::checks(cx, &request, damage.as_ref().map(|damage| (damage, is_reported)), due),
            score: cx.profile().funding.score.score(&request, evaluated.or(amount)),
            point: places::point_of(cx, &position.unwrap_or_default(), &request.location),
            is_assessed: found.is_some(),
            extent: found
                .map(|found| found.extent.told_of(&found.description))
                .or(damage.as_ref().map(Damage::told))
                .unwrap_or_default(),
            estimate: priced.as_ref().map(|priced| priced.estimate.id.clone()),
            project: projects::of_request(records, &request.id)?.map(|project| project.id),
            documents: Vec::new(),
            request,
            damage,
            priced,
            amount,
            evaluated,
            disaster,
            due,
            is_reported,
        };
        if records.get(&Id(dossier.request.id.clone()))?.is_some_and(|record| record.fields.contains_key("void")) {
            dossier.checks.insert(0, Check { is_met: false, text: "The request is void.".to_owned() });
        }
        let has_photos = dossier
            .damage
            .as_ref()
            .is_some_and(|one| album.showing(&[&one.id, &one.closure]).any(|photo| photo.point().is_some()));
        dossier.documents = dossier.checklist(cx, records, &losses, has_photos)?;
        Ok(dossier)
    }

    /// What Watchdesk prints counts as there once the records can fill it. A signed scan stands for it too.
    fn checklist(&self, cx: &Context, records: Reader<'_>, losses: &[Loss], has_photos: bool) -> Result<Vec<Wanted>> {
        // A lower office's losses do not travel, but the names of their documents do.
        let named = [&self.request.enclosed, &self.request.lacking].into_iter().flat_map(|names| names.split(' '));
        let of_lower = named.filter_map(|name| Paperwork::ALL.iter().find(|one| one.value() == name));
        let of_losses = losses.iter().flat_map(Loss::paperwork).chain(of_lower).copied();
        let required: Vec<Paperwork> = if self.request.nature == Nature::Clearing {
            Paperwork::FOR_CLEARING.into_iter().chain(of_losses).collect()
        } else {
            Paperwork::FOR_WORKS.into()
        };
        let supported: Vec<&str> =
            losses.iter().map(|loss| loss.id.as_str()).chain([self.request.id.as_str()]).collect();
        let mut all = documents::wanted(records, &supported, &required)?;
        for wanted in &mut all {
            wanted.form = cx
                .profile()
                .funding
                .forms
                .get(wanted.what.value())
                .filter(|form| cx.library.forms.contains_key(*form))
                .cloned();
            let lacks = match wanted.what {
                _ if !wanted.files.is_empty()
                    || self.request.enclosed.split(' ').any(|name| name == wanted.what.value()) =>
                {
                    ""
                }
                _ if wanted.form.is_none() || !self.request.source.is_empty() => "Not attached",
                Paperwork::Program if self.priced.as_ref().and_then(Priced::programmed).is_none() => {
                    "It has no estimate yet"
                }
                Paperwork::Endorsement | Paperwork::Request | Paperwork::Certification if self.amount.is_none() => {
                    "It has no amount yet"
                }
                Paperwork::Request if self.request.justification.is_empty() => "It has no justification yet",
                Paperwork::Information if self.request.had_works().is_none() => {
                    "Its works of the last 10 years are not given"
                }
                Paperwork::SiteMap if self.point.is_none() => "The structure has no coordinates",
                Paperwork::Assessment if !self.is_assessed => "The structure has not been assessed",
                Paperwork::Assessment if !has_photos => "The structure has no geotagged photograph",
                _ => "",
            };
            wanted.lacks = lacks.to_owned();
        }
        Ok(all)
    }

    pub fn bars(&self) -> Vec<String> {
        self.checks.iter().filter(|check| !check.is_met).map(|check| check.text.clone()).collect()
    }

    pub fn missing(&self) -> impl Iterator<Item = &Wanted> {
        self.documents.iter().filter(|one| !one.lacks.is_empty())
    }

    pub fn brief(self) -> Brief {
        let enclosed = join(" ", self.documents.iter().filter(|one| one.lacks.is_empty()).map(|one| one.what.value()));
        let lacking = join(" ", self.missing().map(|one| one.what.value()));
        Brief {
            bars: self.bars(),
            missing: self.missing().count(),
            here: Some(self.request.id.clone()),
            request: Request { amount: self.amount, enclosed, lacking, ..self.request },
            evaluated: self.evaluated,
            structure_damage: self.damage,
            extent: self.extent,
            due: self.due,
            score: self.score,
        }
    }
}

/// A request as it is listed, and as it travels up in form 16-01.
#[derive(Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "RequestBrief")]
pub(crate) struct Brief {
    #[serde(flatten)]
    pub request: Request,
    pub structure_damage: Option<Damage>,
    pub extent: String,
    pub evaluated: Option<Amount>,
    due: NaiveDate,
    pub bars: Vec<String>,
    missing: usize,
    pub score: Score,
    /// Its record here. A lower office's has none until it is taken up.
    #[serde(skip_deserializing)]
    here: Option<String>,
}

pub(super) fn of_incident(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<Dossier>> {
    records::standing(records, &Requests.query().within(incident))?
        .into_iter()
        .map(|request| Dossier::of(cx, records, request))
        .collect()
}

/// This office's and the lower offices': the eligible first, and then by score.
pub(super) fn ranked(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<Brief>> {
    let mut all: Vec<Brief> = of_incident(cx, records, incident)?.into_iter().map(Dossier::brief).collect();
    for (head, reported) in facts::of_lower_offices::<Brief>(cx, records, incident, &[REQUESTS])? {
        for mut brief in reported {
            brief.request.office.clone_from(&head.office);
            if all.iter().all(|known| known.request.source != brief.request.id) {
                all.push(brief);
            }
        }
    }
    all.sort_by_key(|one| (!one.bars.is_empty(), std::cmp::Reverse(one.score.total)));
    Ok(all)
}

pub(crate) fn list(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<Vec<Brief>> {
    desk.read(|cx, records| ranked(cx, records, &incidents::find(records, &incident)?.id))
}

pub(crate) fn show(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<Dossier> {
    desk.read(|cx, records| {
        Dossier::of(cx, records, records::identified(&records::get(records, Requests.name(), &id)?))
    })
}
