//! Requests for the calamity fund (DO 27 s. 2023, chapter 5).

mod checklist;
pub(crate) mod decisions;
pub(crate) mod dossier;
pub(crate) mod eligibility;
mod eligibility_rules;
mod form_names;
pub(crate) mod package;
pub(crate) mod paper;
mod release;
pub(crate) mod requests;
mod score;
mod status_notice;
pub(crate) mod submissions;
mod together;
mod travelling;
mod workbooks;

use crate::base::money::Amount;
use crate::dpwh::estimates::RequestedFund;
use crate::engine::receiving::sent_down::SentDown;
use serde::Deserialize;
use watchdesk_store::Reader;

use crate::base::error::Result;
use crate::base::registry::Part;
use crate::common::feature::{Feature, feature_calls};
use crate::common::ids::RecordId;
use crate::common::needs::NeedSource;
use crate::common::profile::Section;
use crate::common::records::Kinds;
use crate::common::records::saving::AlsoInherited;
use crate::common::report_data::sources::{Covers, Source};
use crate::dpwh::damage::DAMAGE;
use crate::dpwh::funding::requests::RequestId;
use crate::engine::chain::taking_up::{LinkedRecord, TakenUp};

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        requests => dossier::list,
        request => dossier::show,
        revise_request => submissions::revise,
        confirm_evaluation => submissions::confirm_evaluation,
        request_for_all => together::request_for_all,
        package => package::write,
        package_all => package::write_all,
    ],
    parts: &[
        &eligibility_rules::SECTION.reader(),
        &Kinds(&[&requests::Requests, &decisions::Decisions]),
        &RULES.reader(),
        &Source::new(paper::REQUESTS, 240, Covers::Situation, paper::requests)
            .giving(form_names::REQUESTS)
            .about("request")
            .consolidated(),
        &Source::new("ranking", 250, Covers::Situation, paper::ranking).giving(form_names::RANKING),
        &Source::new("certification", 260, Covers::Situation, paper::certification)
            .giving(form_names::CERTIFICATION)
            .about("request"),
        &Source::new("release", 265, Covers::Situation, release::fill).giving(form_names::RELEASE).about("request"),
        &Source::new("request", 270, Covers::Record, paper::request).giving(form_names::REQUEST).about("request"),
        &Source::new("site_map", 280, Covers::Record, paper::site_map).giving(form_names::SITE_MAP).about("request"),
        &Source::new(decisions::DATA, 267, Covers::Situation, status_notice::fill).giving(form_names::DECISIONS),
        &SentDown { data: decisions::DATA, screen: "funding", keep: decisions::keep },
        &workbooks::READER,
        &NeedSource(decisions::needs),
        &NeedSource(eligibility::needs),
        &TakenUp {
            kind: "request",
            data: paper::REQUESTS,
            brings: Some(LinkedRecord {
                kind: "damage",
                reported_under: "structure_damage",
                field: DAMAGE.name(),
                copy_enclosed: travelling::copy_enclosed,
            }),
        },
        &RequestedFund(|records, damage| Some(requests::of_damage(records, damage).ok()??.fund.label())),
        &AlsoInherited { kind: "assessment", values: requests::for_assessment },
    ],
};

pub(crate) const RULES: Section<Rules> = Section::new("funding");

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

/// What a request was allotted, as its project records it.
pub(crate) struct Funding {
    pub project: RecordId,
    pub appropriation: Amount,
    pub project_id: String,
    pub advice_number: String,
    pub advice_date: Option<chrono::NaiveDate>,
}

/// Gives the funding of the request with that id.
pub(crate) struct FundedAs(pub fn(Reader<'_>, &RequestId) -> Result<Option<Funding>>);

impl Part for FundedAs {}
