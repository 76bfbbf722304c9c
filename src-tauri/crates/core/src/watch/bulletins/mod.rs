//! A warning agency's bulletin, as it was understood and corrected.

pub(crate) mod areas;
mod fields;
pub(crate) mod reading;

use serde::{Deserialize, Serialize};
use watchdesk_store::{Fields, Reader, Record, Writer};

pub(crate) use self::areas::Areas;
pub(crate) use self::fields::{Answer, Eruption, Gravity, Hazard, Notice, Tsunami, Unrest};
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::base::registry::Part;
use crate::base::time::Time;
use crate::base::words::{self, join};
use crate::common::desk::Context;
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::{IncidentId, id_type};
use crate::common::keys::Key;
use crate::common::records::files::AttachedFile;
use crate::common::records::{Field, Kind, Kinds, Sameness};
use crate::common::stored::{self, typed};

id_type!(BulletinId);

pub(crate) const FEATURE: Feature = Feature { calls: feature_calls![], parts: &[&Kinds(&[&Bulletins])] };

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Bulletin {
    pub id: BulletinId,
    pub incident: IncidentId,
    /// With none, it was not understood.
    pub hazard: Option<Hazard>,
    pub title: String,
    pub agency: String,
    pub issued_at: Option<Time>,
    /// If its source says when it lapses.
    pub valid_until: Option<Time>,
    /// When it was received.
    pub at: Option<Time>,
    /// The cyclone, the weather system, the volcano or the dam.
    pub event: String,
    /// The regional office whose rainfall warnings follow each other.
    pub issuer: String,
    pub link: String,

    pub red: String,
    pub orange: String,
    pub yellow: String,
    pub signal_5: String,
    pub signal_4: String,
    pub signal_3: String,
    pub signal_2: String,
    pub signal_1: String,
    pub lead_5: Option<Amount>,
    pub lead_4: Option<Amount>,
    pub lead_3: Option<Amount>,
    pub landfall: bool,
    pub height: Option<Amount>,
    pub areas: String,

    /// Of the earthquake information, or of the dam's warning.
    pub number: Option<Amount>,
    pub occurred_at: Option<Time>,
    pub magnitude: Option<Amount>,
    pub depth: Option<Amount>,
    pub latitude: Option<Amount>,
    pub epicenter: String,
    pub felt: String,
    pub damage: Option<Answer>,
    pub aftershocks: Option<Answer>,
    pub is_aftershock: bool,
    pub mainshock: Option<Amount>,

    pub tsunami: Option<Tsunami>,
    pub facing: String,
    pub sea: String,

    pub notice: Option<Notice>,
    pub level: Option<Amount>,
    pub earlier_level: Option<Amount>,
    pub unrest: Option<Unrest>,
    pub eruption: Option<Eruption>,
    pub ended_at: Option<Time>,
    pub anticipated: String,
    pub ongoing: String,

    pub severity: Option<Gravity>,
    pub summary: String,
    /// What its reader could not settle, a line each. While there is any, the answer is to confirm.
    pub doubts: String,
    /// What is worth knowing, and changes no answer.
    pub notes: String,

    pub confirmed_by: String,
    pub confirmed_at: Option<Time>,
    /// Why the officer did otherwise than was advised.
    pub overruled: String,
    #[serde(skip_serializing)]
    pub source_text: Option<AttachedFile>,
}

pub(crate) const ORANGE: u8 = 2;
pub(crate) const RED: u8 = 3;

/// Gives the colour of a storm surge, by its height in metres.
pub(crate) fn surge_colour(height: Amount) -> u8 {
    match height * 10.into() {
        tenths if tenths > 30.into() => RED,
        tenths if tenths >= 21.into() => ORANGE,
        _ => ORANGE - 1,
    }
}

impl Bulletin {
    pub const CONFIRMED_AT: Key<Time> = Key::new("confirmed_at");
    pub const LOGGED_AS: Key<String> = Key::new("logged_as");
    pub const SOURCE_TEXT: Key<AttachedFile> = Key::new("source_text");

    /// Gives its areas by colour or by signal, the gravest first.
    pub fn graded(&self) -> Vec<(u8, Areas)> {
        let lists: &[&str] = match self.hazard {
            Some(Hazard::Rainfall | Hazard::StormSurge) => &[&self.red, &self.orange, &self.yellow],
            Some(Hazard::WindSignal) => {
                &[&self.signal_5, &self.signal_4, &self.signal_3, &self.signal_2, &self.signal_1]
            }
            _ => &[],
        };
        (1..=lists.len() as u8).rev().zip(Areas::graded(lists)).collect()
    }

    /// Gives what bulletins that follow each other have in common.
    pub fn series(&self) -> (Option<Hazard>, String) {
        let name = match self.hazard {
            Some(Hazard::Rainfall) => self.issuer.clone(),
            Some(Hazard::WindSignal | Hazard::StormSurge) => self.cyclone(),
            _ => self.own_name(),
        };
        (self.hazard, words::fold(&name).replace(' ', ""))
    }

    /// Gives the name of its volcano or dam: `Mayon`, of `Mt. Mayon` or `Mayon Volcano`, and `Magat`, of `Magat Dam`.
    pub fn own_name(&self) -> String {
        words::pattern!(KIND_OF_PLACE = r"(?i)^(?:(?:bulkang|bulkan|mount|mt|bundok)\b\.?\s*)+|\s+(?:volcano|dam)$");
        KIND_OF_PLACE.replace_all(self.event.trim(), "").into_owned()
    }

    /// Gives the cyclone's name: `TINO`, of `Typhoon "Tino" (Kalmaegi)`. Its class changes from one bulletin to the
    /// next.
    pub fn cyclone(&self) -> String {
        let own = self.event.split(['(', '{']).next().unwrap_or_default().split_whitespace().last().unwrap_or_default();
        own.trim_matches(|c: char| !c.is_alphanumeric()).to_uppercase()
    }

    pub fn add_under(&mut self, colour: u8, areas: &str) {
        let list = match colour {
            RED => &mut self.red,
            ORANGE => &mut self.orange,
            _ => &mut self.yellow,
        };
        *list = join("; ", [list, areas]);
    }

    pub fn doubt(&mut self, text: impl AsRef<str>) {
        self.doubts = join("\n", [&self.doubts, text.as_ref()]);
    }

    pub fn note(&mut self, text: impl AsRef<str>) {
        self.notes = join("\n", [&self.notes, text.as_ref()]);
    }

    pub fn called(&self) -> String {
        if self.title.is_empty() {
            self.hazard.map_or("Bulletin", Hazard::label).to_owned()
        } else {
            self.title.clone()
        }
    }
}

pub(crate) struct Bulletins;

impl Kind for Bulletins {
    fn name(&self) -> &str {
        "bulletin"
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Fields(&["hazard", "title", "event", "issued_at"])
    }

    fn fields(&self) -> &[Field] {
        &fields::FIELDS
    }

    fn check(&self, _cx: &Context, _records: Reader<'_>, values: &Fields) -> Result<()> {
        fields::check(&typed(values))
    }

    fn edit(&self, cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        let edited = writer.set(&record.id, changes)?;
        cx.registry.all::<AfterCorrection>().try_for_each(|follow| follow.0(cx, writer, record, &edited))?;
        Ok(edited)
    }
}

/// Lists the newest bulletins, oldest first.
pub(crate) fn recent(records: Reader<'_>, most: u32) -> Result<Vec<Bulletin>> {
    Ok(stored::list_valid(records, &Bulletins.query().newest(most))?.into_iter().rev().collect())
}

/// Saves what follows from a correction of a bulletin. It is given the record before and after.
pub(crate) struct AfterCorrection(pub fn(&Context, &mut Writer<'_>, &Record, &Record) -> Result<()>);

impl Part for AfterCorrection {}
