//! A request in short, for lists and for form 16-01.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Dossier, RETURNED_BY};
use crate::base::money::Amount;
use crate::base::words::join;
use crate::common::records::sameness::digest;
use crate::dpwh::damage::Damage;
use crate::dpwh::damage::urgency::Nature;
use crate::dpwh::documents::Paperwork;
use crate::dpwh::funding::decisions::{self, Decision};
use crate::dpwh::funding::requests::{Request, RequestId};
use crate::dpwh::funding::score::Score;

impl Dossier {
    pub fn brief(self) -> Brief {
        let enclosed = join(
            " ",
            self.documents.iter().filter(|document| document.lacks.is_empty()).map(|document| document.what.value()),
        );
        let lacking = join(" ", self.missing().map(|document| document.what.value()));
        Brief {
            bars: self.bars(),
            decision: decisions::foremost(&self.decisions).cloned(),
            is_funded: self.project.is_some(),
            has_evaluation: self.has_evaluation && self.outdated_from.is_none(),
            missing: self.missing().count(),
            here: Some(self.request.id.clone()),
            is_assessed: self.is_assessed,
            is_withdrawn: self.is_withdrawn,
            needs_evaluation: self.outdated_from.is_some() || self.is_changed_since_returned(),
            enclosures: serde_json::Value::Null,
            doubts: self.doubts,
            request: Request { amount: self.amount, enclosed, lacking, ..self.request },
            evaluated: self.evaluated,
            structure_damage: self.damage,
            extent: self.extent,
            due: self.due,
            score: self.score,
        }
    }
}

/// A request as it is listed, and as it travels up in form 16-01.
#[derive(Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "RequestBrief")]
pub(crate) struct Brief {
    #[serde(flatten)]
    pub request: Request,
    pub structure_damage: Option<Damage>,
    pub extent: String,
    pub evaluated: Option<Amount>,
    pub(super) due: NaiveDate,
    pub bars: Vec<String>,
    pub(super) missing: usize,
    pub score: Score,
    #[ts(skip)]
    pub is_assessed: bool,
    #[serde(skip_serializing)]
    #[ts(skip)]
    pub(super) enclosures: serde_json::Value,
    /// The rest are of this office's own view, and do not travel.
    #[serde(skip_deserializing)]
    pub(super) decision: Option<Decision>,
    #[serde(skip_deserializing)]
    pub(super) is_funded: bool,
    #[serde(skip)]
    pub has_evaluation: bool,
    #[serde(skip_deserializing)]
    pub is_withdrawn: bool,
    #[serde(skip_deserializing)]
    pub(super) needs_evaluation: bool,
    #[serde(skip_deserializing)]
    pub doubts: Vec<String>,
    /// Its record here. A lower office's has none until it is taken up.
    #[serde(skip_deserializing)]
    pub(super) here: Option<RequestId>,
}

impl Brief {
    pub(super) fn version(&self) -> String {
        let Request { name, amount, scope, justification, enclosed, .. } = &self.request;
        digest(&serde_json::json!([name, amount, scope, justification, enclosed, self.extent, self.enclosures]))
    }

    /// Gives the remarks of an office that has returned it.
    pub fn returned(&self) -> Option<&str> {
        self.bars.iter().map(String::as_str).find(|bar| bar.starts_with(RETURNED_BY))
    }

    /// Gives what this office sends on: its evaluation of a lower office's request, or else what was asked for.
    pub fn endorsed(&self) -> Option<Amount> {
        self.evaluated.filter(|_| !self.request.source.is_empty()).or(self.request.amount)
    }

    /// Says whether the damage has been validated. A report of format 1 says only that it has the assessment's form.
    pub fn is_validated(&self) -> bool {
        self.is_assessed
            || self.request.nature == Nature::Clearing
            || self.request.enclosed.split(' ').any(|name| name == Paperwork::Assessment.value())
    }
}
