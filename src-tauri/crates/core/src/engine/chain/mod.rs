//! The reporting chain (DO 27 s. 2023, 2.1): lower offices' reports come in, and go on up inside
//! this office's own.
//!
//! What travels is a [`Statement`], one office's own part. A consolidated report carries each
//! whole, so the newest of each office can be told by whatever route it came.

pub(crate) mod board;
pub(crate) mod copies;
pub(crate) mod enclosures;
pub(crate) mod excuses;
pub(crate) mod facts;
mod form_names;
pub(crate) mod gathering;
pub(crate) mod line_changes;
pub(crate) mod memorandum;
pub(crate) mod notices;
pub(crate) mod offices;
pub(crate) mod order;
pub(crate) mod packet;
pub(crate) mod picture;
pub(crate) mod receipts;
pub(crate) mod sitrep;
pub(crate) mod stand_in;
pub(crate) mod taking_up;

use serde::Deserialize;

pub(crate) use self::gathering::{Gathered, as_received, gather, with_lower_rows};
use crate::base::error::Result;
use crate::base::time::Length;
use crate::common::desk::Context;
use crate::common::feature::{Feature, feature_calls};
use crate::common::needs::NeedSource;
use crate::common::profile::Section;
use crate::common::records::Kinds;
use crate::common::report_data::sources::{Covers, Source};

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        board => board::show,
        mark_unaffected => excuses::mark_unaffected,
        take_up => taking_up::take_up,
    ],
    parts: &[
        &Kinds(&[&excuses::Excuses, &offices::LowerOffices, &receipts::Receipts]),
        &RULES.reader(),
        &Source::new("memorandum", 40, Covers::Situation, memorandum::fill).giving(form_names::MEMORANDUM),
        &NeedSource(board::needs),
    ],
};

pub(crate) const RULES: Section<Rules> = Section::new("chain");

/// The profile's `[chain]` table.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Rules {
    /// The milestones that say when a disaster struck. The first that is known counts.
    impact: Vec<String>,
    /// How long an office may be silent after that.
    sudden_onset: Length,
    slow_onset: Length,
    slow_hazards: Vec<String>,
}

/// The report that lower offices are waited on for.
pub(crate) fn main_form(cx: &Context) -> Result<String> {
    let carrying = cx.library.details.iter().find(|(_, details)| details.carries_registers);
    sitrep::form_id(cx).or_else(|error| carrying.map(|(id, _)| id.clone()).ok_or(error))
}
