//! A profile is an agency's way of working, as data. `docs/forms.md` describes each key.
//! Offices write their own, so a key may be added but never removed or given a new meaning.

pub(crate) mod library;
mod sections;
pub(crate) mod shared_files;

use std::collections::BTreeMap;

use chrono_tz::Tz;
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_paper::Paper;

pub(crate) use self::library::{Library, built_in, drill_files, drill_script, own_files};
pub(crate) use self::sections::Section;
use crate::base::choices::Choice;

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Profile {
    pub format: u32,
    pub name: String,
    pub time_zone: Tz,
    pub twelve_hour_clock: bool,
    pub paper: Paper,
    /// What stands before an amount of money, such as `₱`.
    pub currency_sign: String,
    /// `{office}` stands for the office's name.
    pub letterhead: Vec<String>,
    /// The screens beyond those that every office has.
    pub screens: Vec<String>,
    /// The id of the form that Reports opens on, if not the situation report.
    pub main_form: String,
    /// From the lowest up.
    pub levels: Vec<Choice>,
    /// The ways that a message travels.
    pub means: Vec<String>,
    pub positions: Vec<Position>,
    /// Stock phrases, by the name of the field that offers them.
    pub phrases: BTreeMap<String, Vec<String>>,
    /// The ids of forms that this office does not use.
    pub without: Vec<String>,

    pub hazards: Vec<Choice>,

    /// What the incoming officer accounts for.
    pub equipment: Vec<String>,
    /// The keys that features declare.
    #[serde(skip)]
    sections: sections::Values,
}

/// Says whether a rule holds for this value. A rule that names no levels, or no hazards, holds for all of them.
pub(crate) fn covers(named: &[String], value: &str) -> bool {
    named.is_empty() || named.iter().any(|name| name == value)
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
