//! What a higher office has decided about a request, as it comes back down (DO 27 s. 2023, 5.1.1, items 4 to 6).

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::LazyLock;

use chrono::{NaiveDate, TimeDelta};
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Query, Reader, Record, Writer};

use super::paper::REQUESTS;
use super::requests::{Request, RequestId, Requests};
use super::{FundedAs, submissions};
use crate::base::choices::choices;
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::time::{Time, long_date};
use crate::base::words::{counted, gist, join, labelled, tidy};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::levels;
use crate::common::needs::Need;
use crate::common::records::log_lines::About;
use crate::common::records::{Field, Kind, Sameness};
use crate::common::stored::{self, fields_of};
use crate::engine::chain::{facts, offices};
use crate::engine::receiving::sent_down::{Kept, SentReport};

pub(super) const DATA: &str = "decisions";
/// A decision is under "Needs you" for no longer than this.
const LONGEST_SHOWN: TimeDelta = TimeDelta::days(90);
const LONGEST_NAME: usize = 110;
const LONGEST_REMARKS: usize = 2_000;
/// In the record of a decision: the key of the office that sent it, that office, and when it last said the same.
const KEY: Key<String> = Key::new("key");
const SENT_BY: Key<String> = Key::new("sent_by");
const REPEATED_AT: Key<Time> = Key::new("repeated_at");

choices!(RequestOutcome {
    Received = "received" "Received",
    Evaluated = "evaluated" "Evaluated",
    Returned = "returned" "Returned",
    Funded = "funded" "Funded",
});

/// Packets hold these, so a field may be added but never removed or given a new meaning.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "RequestDecision")]
pub(crate) struct Decision {
    /// Its id at the office that made it.
    pub request: RequestId,
    pub name: String,
    pub office: String,
    /// The office that decided, and its level.
    pub by: String,
    pub level: String,
    /// Of two by one office, the later counts.
    pub at: Time,
    pub outcome: RequestOutcome,
    /// What was asked of that office, and what it evaluated or allotted.
    pub asked: Option<Amount>,
    pub amount: Option<Amount>,
    pub remarks: String,
    pub project_id: String,
    pub advice_number: String,
    pub advice_date: Option<NaiveDate>,
    #[serde(skip_deserializing, skip_serializing)]
    #[ts(skip)]
    pub(super) repeated_at: Option<Time>,
}

impl Decision {
    /// Gives the advice and the remarks.
    pub fn details(&self) -> String {
        let advice = join(", of ", [self.advice_number.clone(), self.advice_date.map(long_date).unwrap_or_default()]);
        join(". ", [labelled("SARO or SAA", &advice), self.remarks.clone()])
    }

    pub fn told(&self, cx: &Context) -> String {
        let amount = self.amount.map(|amount| cx.money(amount)).unwrap_or_default();
        join(": ", [format!("{} by {}", self.outcome.label(), self.by), amount])
    }

    /// Gives it as it is passed on to a lower office.
    pub fn passed_on(self) -> Self {
        Self { at: self.last_said(), ..self }
    }

    fn last_said(&self) -> Time {
        self.repeated_at.unwrap_or(self.at)
    }

    fn says_the_same(&self, other: &Self) -> bool {
        *self == Self { at: self.at, repeated_at: self.repeated_at, ..other.clone() }
    }
}

/// Gives the record of each office's last decision about a request, the highest office's first.
fn standing(cx: &Context, records: Reader<'_>, request: &RequestId) -> Result<Vec<(Record, Decision)>> {
    let mut all: Vec<(Record, Decision)> = Vec::new();
    for record in records.list(&Decisions.query().tagged(format!("request:{request}")))? {
        let decision = Decision { repeated_at: record.value_of(REPEATED_AT), ..stored::typed(&record.fields) };
        all.extend((!record.is_void()).then_some((record, decision)));
    }
    all.sort_by_cached_key(|(_, one)| {
        std::cmp::Reverse((levels::rank(cx, &one.level), offices::key(&one.by), one.last_said()))
    });
    all.dedup_by_key(|(_, decision)| offices::key(&decision.by));
    Ok(all)
}

/// Gives each higher office's last decision about a request, the highest office's first.
pub(super) fn about(cx: &Context, records: Reader<'_>, request: &Request) -> Result<Vec<Decision>> {
    Ok(standing(cx, records, request.first_id())?.into_iter().map(|(_, decision)| decision).collect())
}

/// Gives the decision that says most: that of the highest office that has done more than receive it.
pub(super) fn foremost(all: &[Decision]) -> Option<&Decision> {
    all.iter().find(|decision| decision.outcome != RequestOutcome::Received).or(all.first())
}

/// Gives the incident of each request that lower offices have sent, by its first id.
fn passed_on(cx: &Context, records: Reader<'_>, sent: &SentReport<'_>) -> Result<HashMap<RequestId, IncidentId>> {
    let Some(incident) = sent.incident else { return Ok(HashMap::new()) };
    let lower = facts::of_lower_offices::<Request>(cx, records, incident, &[REQUESTS])?;
    Ok(lower.into_iter().flat_map(|(_, all)| all).map(|request| (request.id, incident.clone())).collect())
}

fn refuse_other_key(records: Reader<'_>, sent: &SentReport<'_>) -> Result<()> {
    let all = records.list(&Query { newest_first: true, ..Decisions.query() })?;
    let last = all
        .iter()
        .find(|record| !record.is_void() && offices::key(record.text_of(SENT_BY)) == offices::key(&sent.head.office));
    match last.is_some_and(|last| last.text_of(KEY) != sent.key) && !sent.accepts_key {
        true => Err(Error::in_field(
            "accept_key",
            format!("The key of {} has changed. Check by telephone before you accept it.", sent.head.office),
        )),
        false => Ok(()),
    }
}

/// Keeps the decisions about the requests that this office made or passed on. The others are not its business.
pub(super) fn keep(cx: &Context, writer: &mut Writer<'_>, sent: &SentReport<'_>) -> Result<Kept> {
    refuse_other_key(writer.read(), sent)?;
    let mut kept = Kept::default();
    let passed_on = passed_on(cx, writer.read(), sent)?;
    let mut known = 0;
    let mut lines = Vec::new();
    for given in Vec::<Decision>::deserialize(&sent.content[DATA]).unwrap_or_default() {
        let own = writer.read().get(&Id(given.request.to_string()))?.filter(|record| record.kind == Requests.name());
        let Some(incident) = own.map(|own| own.incident()).or(passed_on.get(&given.request).cloned()) else { continue };
        known += 1;
        let [name, office, by, project_id, advice_number] =
            [&given.name, &given.office, &given.by, &given.project_id, &given.advice_number]
                .map(|text| gist(&tidy(text), LONGEST_NAME));
        let remarks = tidy(&given.remarks).chars().take(LONGEST_REMARKS).collect();
        let decision = Decision { name, office, by, project_id, advice_number, remarks, ..given };
        let earlier = standing(cx, writer.read(), &decision.request)?;
        match earlier.iter().find(|(_, earlier)| offices::key(&earlier.by) == offices::key(&decision.by)) {
            Some((_, earlier)) if earlier.last_said() >= decision.at => {}
            Some((record, earlier)) if earlier.says_the_same(&decision) => {
                writer.set(&record.id, Fields::new().with(REPEATED_AT, decision.at).with(KEY, sent.key))?;
            }
            last => {
                let was_funded = last.is_some_and(|(_, last)| last.outcome == RequestOutcome::Funded);
                let taken_back = if was_funded && decision.outcome != RequestOutcome::Funded {
                    "Its funding is taken back"
                } else {
                    ""
                };
                let values = fields_of(&decision).with(keys::INCIDENT, &incident).with(KEY, sent.key);
                writer.add(Home::Own, Decisions.name(), Id::random(), values.with(SENT_BY, &sent.head.office))?;
                lines.push(join(
                    ". ",
                    [decision.name.clone(), taken_back.to_owned(), decision.told(cx), decision.details()],
                ));
                kept.incident = incident;
            }
        }
    }
    if known == 0 {
        return Err(Error::refused("It is about no request that this office has made or passed on."));
    }
    kept.told = match lines.len() {
        0 => format!("It has nothing new about {}", counted(known, "request", "requests")),
        count => format!("It has news of {}", counted(count, "request", "requests")),
    };
    Ok(Kept { lines, ..kept })
}

/// Gives this office's requests that are funded and have no project yet, and those that were returned and not sent again.
pub(super) fn needs(cx: &Context, records: Reader<'_>) -> Result<Vec<Need>> {
    let recent = Query { from: Some((cx.now - LONGEST_SHOWN).to_utc()), ..Decisions.query() };
    let ids: std::collections::BTreeSet<String> =
        stored::list_valid::<Decision>(records, &recent)?.into_iter().map(|decision| decision.request.into()).collect();
    let mut needs = Vec::new();
    let mut in_reports = HashMap::new();
    for id in ids {
        let Some(request) = stored::linked::<Request>(records, &id)? else { continue };
        let all = about(cx, records, &request)?;
        let Some(decision) = foremost(&all) else { continue };
        let is_waiting = match decision.outcome {
            RequestOutcome::Funded => cx.registry.only::<FundedAs>()?.0(records, &request.id)?.is_none(),
            RequestOutcome::Returned => {
                let issued = match in_reports.entry(request.incident.clone()) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => {
                        new.insert(submissions::in_reports(cx, records, &request.incident, REQUESTS)?)
                    }
                };
                issued.get(&request.id).is_none_or(|issued| issued.last_at <= decision.last_said())
            }
            _ => false,
        };
        needs.extend(is_waiting.then(|| Need {
            title: decision.told(cx),
            detail: request.name,
            since: decision.at.min(cx.now),
            urgent: false,
            reminder: Some(format!("decision/{id}/{}", decision.at)),
            about: About::new("request", &id),
        }));
    }
    Ok(needs)
}

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| Field::incident_and_void().into_iter().collect());

pub(super) struct Decisions;

impl Kind for Decisions {
    fn name(&self) -> &str {
        "request-decision"
    }

    fn link(&self) -> Option<&'static str> {
        Some("request")
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Harmless
    }

    fn stays_in_its_incident(&self) -> bool {
        true
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, _cx: &Context, _writer: &mut Writer<'_>, _id: Id, _values: Fields) -> Result<Record> {
        Err(Error::refused("A decision cannot be added by hand. Receive the higher office's packet instead."))
    }
}
