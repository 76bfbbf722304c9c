//! The reporting chain (DO 27 s. 2023, 2.1): lower offices' reports come in, and go on up inside
//! this office's own.
//!
//! What travels is a [`Statement`], one office's own part. A consolidated report carries each
//! whole, so the newest of each office can be told by whatever route it came.

pub(crate) mod board;
pub(crate) mod excuses;
pub(crate) mod facts;
mod gathering;
pub(crate) mod memorandum;
pub(crate) mod offices;
mod order;
pub(crate) mod packet;
pub(crate) mod parts;
pub(crate) mod picture;
pub(crate) mod receipts;
pub(crate) mod receiving;
pub(crate) mod stand_in;
mod statement;
pub(crate) mod taking_up;

pub(crate) use gathering::{Gathered, as_received, gather, with_lower_rows};
use serde::Deserialize;
pub(crate) use statement::{Absent, Contents, Head, Route, Statement};

use crate::desk::Context;
use crate::time::Length;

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

/// From 0 for the lowest. One that the profile does not know is the lowest.
pub(crate) fn rank(cx: &Context, level: &str) -> usize {
    cx.profile().levels.iter().position(|one| one.value == level).unwrap_or(0)
}

fn level_of(cx: &Context, rank: usize) -> String {
    cx.profile().levels.get(rank).map(|level| level.value.clone()).unwrap_or_default()
}

/// The report that lower offices are waited on for.
fn main_form(cx: &Context) -> crate::Result<String> {
    let carrying = cx.library.drawings.iter().find(|(_, drawing)| !drawing.carries.is_empty());
    crate::closures::form_id(cx).or_else(|error| carrying.map(|(id, _)| id.clone()).ok_or(error))
}

pub(crate) fn has_lower_offices(cx: &Context) -> bool {
    rank(cx, &cx.office.level) > 0
}

/// Its lower offices have lower offices of their own.
pub(crate) fn is_above_regions(cx: &Context) -> bool {
    rank(cx, &cx.office.level) > 1
}

/// The level that this office reports to, in words. Empty at the highest.
pub(crate) fn next_office_up(cx: &Context) -> String {
    let level = cx.profile().levels.get(rank(cx, &cx.office.level) + 1).map(|level| level.label.as_str());
    let region = Some(cx.office.region.as_str()).filter(|region| !region.is_empty() && !has_lower_offices(cx));
    region.or(level).unwrap_or_default().to_owned()
}

/// What this office and those under it are grouped under, higher up.
pub(crate) fn own_region(cx: &Context) -> String {
    match rank(cx, &cx.office.level) {
        1 if cx.office.region.is_empty() => cx.office.name.clone(),
        0 | 1 => cx.office.region.clone(),
        _ => String::new(),
    }
}
