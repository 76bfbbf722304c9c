//! The data that a form file can ask for, by name.

use super::{Filled, Subject};
use crate::desk::Context;

use crate::words::join;
use crate::{
    Error, Result, assets, attendance, chain, closures, damage, estimates, funding, handover, log, maps, office,
    photos, projects, registers, roster, warnings,
};
use serde::Serialize;
use ts_rs::TS;
use watchdesk_paper::Form;
use watchdesk_store::Reader;

pub(crate) struct Source {
    pub(super) name: &'static str,
    pub covers: Covers,
    pub(super) fill: fn(&Context, Reader<'_>, &Subject<'_>) -> Result<Filled>,
}

/// The data that can be of one named record, with its kind.
const ABOUT: [(&str, &str); 12] = [
    ("assessment", "damage"),
    (funding::paper::REQUESTS, "request"),
    ("request", "request"),
    ("site_map", "request"),
    ("program_of_works", "estimate"),
    ("breakdown", "estimate"),
    ("minimum_equipment", "estimate"),
    ("unit_prices", "estimate"),
    ("project", "project"),
    ("progress_photographs", "project"),
    ("validation", "project"),
    ("certification", "request"),
];

pub(crate) fn about(form: &Form) -> Option<&'static str> {
    ABOUT.iter().find(|(data, _)| *data == form.data).map(|(_, kind)| *kind)
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Covers {
    /// One record, or each of a span of time.
    Record,
    Span,
    /// How things stand at one time. Such a report is an advance copy until it is issued.
    Situation,
    /// The month that `from` falls in, or the approved revision that `record` names.
    Month,
    /// The office as it is now.
    Office,
}

pub(super) const CONSOLIDATED: &[&str] = &[
    "closures",
    "activation",
    "inventory_summary",
    "prepositioned_summary",
    "deployed_summary",
    damage::paper::DAMAGE,
    damage::paper::LOSSES,
    damage::aftermath::AFTERMATH,
    funding::paper::REQUESTS,
    projects::paper::SUMMARY,
];
pub(super) const SOURCES: &[Source] = &[
    Source { name: "closures", covers: Covers::Situation, fill: closures::sitrep::fill },
    Source { name: "activation", covers: Covers::Situation, fill: roster::paper::activation },
    Source { name: "summary", covers: Covers::Situation, fill: closures::summary::fill },
    Source { name: "memorandum", covers: Covers::Situation, fill: chain::memorandum::fill },
    Source { name: "photographs", covers: Covers::Situation, fill: photos::paper::fill },
    Source { name: "roads_map", covers: Covers::Situation, fill: maps::paper::roads },
    Source { name: "inventory", covers: Covers::Situation, fill: assets::lists::inventory },
    Source { name: "inventory_summary", covers: Covers::Situation, fill: assets::summaries::fill },
    Source { name: "prepositioned", covers: Covers::Situation, fill: assets::lists::prepositioned },
    Source { name: "prepositioned_summary", covers: Covers::Situation, fill: assets::summaries::fill },
    Source { name: "deployed", covers: Covers::Situation, fill: assets::lists::deployed },
    Source { name: "deployed_summary", covers: Covers::Situation, fill: assets::summaries::fill },
    Source { name: "assets_map", covers: Covers::Situation, fill: maps::paper::assets },
    Source { name: damage::paper::DAMAGE, covers: Covers::Situation, fill: damage::paper::damage },
    Source { name: damage::paper::LOSSES, covers: Covers::Situation, fill: damage::paper::losses },
    Source { name: damage::paper::NO_DAMAGE, covers: Covers::Situation, fill: damage::paper::no_damage },
    Source { name: "assessment", covers: Covers::Record, fill: damage::assessed::form },
    Source { name: "assessments", covers: Covers::Situation, fill: damage::assessed::list },
    Source { name: damage::aftermath::AFTERMATH, covers: Covers::Situation, fill: damage::aftermath::fill },
    Source { name: "program_of_works", covers: Covers::Record, fill: estimates::paper::program },
    Source { name: "breakdown", covers: Covers::Record, fill: estimates::paper::breakdown },
    Source { name: "minimum_equipment", covers: Covers::Record, fill: estimates::paper::equipment },
    Source { name: "unit_prices", covers: Covers::Record, fill: estimates::paper::unit_prices },
    Source { name: funding::paper::REQUESTS, covers: Covers::Situation, fill: funding::paper::requests },
    Source { name: "ranking", covers: Covers::Situation, fill: funding::paper::ranking },
    Source { name: "certification", covers: Covers::Situation, fill: funding::paper::certification },
    Source { name: "request", covers: Covers::Record, fill: funding::paper::request },
    Source { name: "site_map", covers: Covers::Record, fill: funding::paper::site_map },
    Source { name: "project_status", covers: Covers::Situation, fill: projects::paper::status },
    Source { name: projects::paper::SUMMARY, covers: Covers::Situation, fill: projects::paper::summary },
    Source { name: "progress_photographs", covers: Covers::Situation, fill: projects::paper::photographs },
    Source { name: "project", covers: Covers::Record, fill: projects::paper::project },
    Source { name: "validation", covers: Covers::Record, fill: projects::validations::form },
    Source { name: "validations", covers: Covers::Situation, fill: projects::validations::list },
    Source { name: "fund_ledger", covers: Covers::Situation, fill: projects::ledger::fill },
    Source { name: registers::BOARDS, covers: Covers::Situation, fill: registers::drawing::boards },
    Source { name: "handover", covers: Covers::Record, fill: handover::paper::fill },
    Source { name: "operations", covers: Covers::Span, fill: log::paper::operations },
    Source { name: "communications", covers: Covers::Span, fill: log::paper::communications },
    Source { name: "message", covers: Covers::Record, fill: log::paper::message_forms },
    Source { name: registers::DATA, covers: Covers::Span, fill: registers::paper::fill },
    Source { name: registers::LINE, covers: Covers::Record, fill: registers::drawing::line },
    Source { name: "schedule", covers: Covers::Month, fill: roster::paper::schedule },
    Source { name: "warnings", covers: Covers::Month, fill: warnings::paper::fill },
    Source { name: "attendance", covers: Covers::Span, fill: attendance::paper },
    Source { name: "directory", covers: Covers::Office, fill: office::people::directory },
];

pub(crate) fn source(form: &Form) -> Result<&'static Source> {
    SOURCES.iter().find(|source| source.name == form.data).ok_or_else(|| {
        Error::refused(format!("data must be one of: {}", join(", ", SOURCES.iter().map(|source| source.name))))
    })
}
