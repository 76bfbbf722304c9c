//! The reports that sum an incident up from its roads, assets and damage.

mod advisory;
mod advisory_filipino;
pub(crate) mod aftermath;
mod aftermath_workbook;
mod first_page;
mod form_names;
pub(crate) mod photographs;
pub(crate) mod roads;

use crate::common::feature::{Feature, feature_calls};
use crate::common::report_data::sources::{Covers, Source};
use crate::engine::reports::BlankColumns;

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![],
    parts: &[
        &advisory_filipino::TERMS.reader(),
        &Source::new("summary", 30, Covers::Situation, roads::fill).giving(form_names::SUMMARY),
        &aftermath_workbook::READER,
        &Source::new(aftermath::AFTERMATH, 190, Covers::Situation, aftermath::fill)
            .giving(form_names::AFTERMATH)
            .consolidated(),
        &BlankColumns(|blank| blank.days = aftermath::blank_days()),
    ],
};
