//! Reads a message with the office's own words and roads, and finds the rows that it is about.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::Reader;

use super::Passage;
use super::affected::{self, Affected};
use super::reading::{self, Reported, Vocabulary};
use super::road_names::OtherNames;
use super::row_notes::RowId;
use crate::base::error::Result;
use crate::base::names::{KnownNames, Words};
use crate::base::station_limits;
use crate::common::desk::{Context, Desk};
use crate::common::ids::TypedId;
use crate::common::profile::Profile;
use crate::common::stored;
use crate::dpwh::closures::ClosureId;
use crate::dpwh::network;
use crate::office::log::MessageFields;

#[derive(Deserialize, TS)]
pub(crate) struct FromMessage {
    message: String,
}

/// What a message says that a closure needs, so that it is not typed twice.
#[derive(Default, Serialize, TS)]
pub(crate) struct ReadFromMessage {
    road: String,
    stations: String,
    causes: Vec<String>,
    /// Nothing if it does not clearly say.
    passage: Option<Passage>,
    /// A closure of the message's incident that it seems to be about.
    closure: Option<ClosureId>,
    /// Or else the lower office's row.
    row: Option<RowId>,
}

pub(crate) struct TextReader {
    vocabulary: Vocabulary,
    other_names: OtherNames,
    known: KnownNames,
}

/// What a logged message says of a road.
pub(crate) struct Reading<'a> {
    pub road: String,
    pub stations: String,
    pub causes: Vec<String>,
    pub passage: Option<Passage>,
    /// The rows that it may be about.
    pub rows: Vec<&'a Affected>,
}

impl TextReader {
    pub fn of_profile(profile: &Profile) -> Self {
        let other_names = OtherNames::well_known(profile);
        Self { vocabulary: Vocabulary::of_profile(profile), known: other_names.all().collect(), other_names }
    }

    pub fn load(cx: &Context, records: Reader<'_>, rows: &[Affected]) -> Result<Self> {
        let other_names = OtherNames::load(cx, records)?;
        let listed = rows.iter().map(|row| Words::of(&row.line.road));
        let network = network::load(cx, records)?;
        let known = other_names.all().chain(listed).chain(network.road_words()).collect();
        Ok(Self { vocabulary: Vocabulary::of_office(cx.profile(), records)?, other_names, known })
    }

    /// Lists the closures that a text reports. `usual_road` is taken if it states a condition and names no road.
    pub fn drafts(&self, text: &str, usual_road: Option<&str>) -> Vec<Reported> {
        reading::worth_a_draft(reading::read(text, &self.vocabulary, &self.known, usual_road))
    }

    /// Finds the rows of a road, under any of its names, or of a bridge.
    pub fn rows_of<'a>(&self, road: &str, rows: &'a [Affected]) -> Vec<&'a Affected> {
        let names = self.other_names.of(road);
        let is_named = |listed: &str| {
            let listed = [listed, listed.split('(').next().unwrap_or_default()].map(Words::of);
            names.iter().any(|name| listed.iter().any(|listed| name.is_same(listed)))
        };
        rows.iter().filter(|row| is_named(&row.line.road) || is_named(&row.line.bridge)).collect()
    }

    /// Lists what a message says of each road that it names. Those that it reports on come first.
    pub fn read<'a>(&self, message: &MessageFields, rows: &'a [Affected]) -> Vec<Reading<'a>> {
        let named =
            reading::read(&format!("{}\n{}", message.subject, message.body), &self.vocabulary, &self.known, None);
        let reported = reading::worth_a_draft(named.clone());
        let reading = |site: Reported| {
            let start = station_limits::first_point(&site.stations.value);
            let mut rows = self.rows_of(&site.road.value, rows);
            let road = rows.first().map_or_else(|| site.road.value.clone(), |row| row.line.road.clone());
            rows.retain(|row| start.is_none() || station_limits::first_point(&row.line.stations) == start);
            let causes = site.causes.iter().map(|cause| cause.value.clone()).collect();
            Reading { passage: site.passage().cloned(), stations: site.stations.value, road, causes, rows }
        };
        // A message may tell how a place was, and then how it is now. The last condition counts.
        let mut readings: Vec<Reading<'a>> = Vec::new();
        for next in if reported.is_empty() { named } else { reported }.into_iter().map(reading) {
            match readings.iter_mut().find(|earlier| earlier.road == next.road && earlier.stations == next.stations) {
                Some(earlier) if next.passage.is_some() => earlier.passage = next.passage,
                _ => readings.push(next),
            }
        }
        readings
    }
}

pub(crate) fn read_message(desk: &mut Desk, FromMessage { message }: FromMessage) -> Result<ReadFromMessage> {
    desk.read(|cx, records| {
        let message: MessageFields = stored::typed(&stored::get(records, "message", &message)?.fields);
        let known = affected::all(cx, records, &message.incident)?;
        let first = TextReader::load(cx, records, &known)?.read(&message, &known).into_iter().next();
        let Some(Reading { road, stations, causes, passage, rows }) = first else {
            return Ok(ReadFromMessage::default());
        };
        let only = rows.first().filter(|_| rows.len() == 1);
        Ok(ReadFromMessage {
            closure: only.filter(|row| row.lower.is_none()).map(|row| ClosureId::new(row.about.id.as_str())),
            row: only.and_then(|row| Some(row.lower.as_ref()?.id.clone())),
            road,
            stations,
            causes,
            passage,
        })
    })
}
