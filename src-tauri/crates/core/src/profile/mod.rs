//! A profile is an agency's way of working, as data. `docs/forms.md` describes each key.
//! Offices write their own, so a key may be added but never removed or given a new meaning.

mod library;
pub(crate) mod sharing;

use std::collections::BTreeMap;

use chrono_tz::Tz;
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_paper::Paper;

pub(crate) use library::{Library, built_in, drill_script, own_files};

use crate::alerts::AlertLevel;
use crate::checklists::Checklist;
use crate::closures::CauseType;
use crate::deadlines::{MilestoneType, Rule};
use crate::incidents::closing::Condition;
use crate::log::Priority;
use crate::records::Choice;
use crate::roster::Shift;
use crate::time::Length;

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Profile {
    pub format: u32,
    pub name: String,
    pub time_zone: Tz,
    pub twelve_hour_clock: bool,
    pub paper: Paper,
    /// `{office}` stands for the office's name.
    pub letterhead: Vec<String>,
    /// The screens beyond those that every office has.
    pub screens: Vec<String>,
    pub pages: Vec<crate::registers::rules::Page>,
    /// The registers that the wall display shows in turn.
    pub wall: Vec<String>,
    /// From the lowest up.
    pub levels: Vec<Choice>,
    /// The ways that a message travels.
    pub means: Vec<String>,
    pub positions: Vec<Position>,
    /// Stock phrases, by the name of the field that offers them.
    pub phrases: BTreeMap<String, Vec<String>>,
    pub causes: Vec<CauseType>,
    pub asset_types: Vec<crate::assets::AssetType>,
    /// Whose outlines and place names the map has.
    pub country: Option<crate::places::Country>,
    /// The ids of forms that this office does not use.
    pub without: Vec<String>,

    pub respond_within: BTreeMap<Priority, Length>,
    pub follow_up_every: Length,

    /// From the resting level up.
    pub alerts: Vec<AlertLevel>,
    pub hazards: Vec<Choice>,
    pub milestones: Vec<MilestoneType>,
    pub deadlines: BTreeMap<String, Rule>,
    pub remind_before: Vec<Length>,
    pub checklists: Vec<Checklist>,
    pub chain: crate::chain::Rules,
    pub damage: crate::damage::Rules,
    pub estimating: crate::estimates::Rules,
    pub funding: crate::funding::Rules,
    pub warnings: crate::warnings::Rules,
    pub bulletin_alerts: Vec<crate::bulletins::alerting::Rule>,
    pub deactivation: Vec<Condition>,

    pub shifts: Vec<Shift>,
    pub longest_duty: Length,
    pub least_rest: Length,
    /// Hours beyond this in a day are overtime.
    pub ordinary_day: Length,
    /// What the incoming officer accounts for.
    pub equipment: Vec<String>,
}

/// A rule that names no levels, or no hazards, holds for all of them.
pub(crate) fn covers(named: &[String], value: &str) -> bool {
    named.is_empty() || named.iter().any(|one| one == value)
}

/// A post in the incident team.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub(crate) struct Position {
    pub id: String,
    pub title: String,
    /// The signature line of a form that its holder signs.
    pub signs: Option<String>,
    /// It is listed on the activation report.
    #[serde(default)]
    pub reported: bool,
}
