//! Requests for the calamity fund (DO 27 s. 2023, chapter 5).

pub(crate) mod documents;
pub(crate) mod dossier;
pub(crate) mod eligibility;
pub(crate) mod package;
pub(crate) mod paper;
pub(crate) mod requests;
mod score;
pub(crate) mod submissions;

use serde::Deserialize;

/// The profile's `[funding]` table.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Rules {
    /// From the disaster, or for the NDRRMF from the vetting of the PDNA's projects.
    request_within_months: u32,
    after_vetting_months: u32,
    /// From the receipt of the sub-allotment advice.
    pub obligate_within_days: u32,
    score: score::Table,
    /// The form that prints each document that Watchdesk makes, by the document's name.
    forms: std::collections::BTreeMap<String, String>,
}
