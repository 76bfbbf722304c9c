//! The score and the priority of a request (DO 27 s. 2023, Table 5.1).

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::requests::{Request, Work};
use crate::base::money::Amount;
use crate::common::desk::Context;
use crate::dpwh::damage::urgency::Nature;

/// The points of each answer, by its stored value.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Table {
    urgency: BTreeMap<String, u32>,
    work: BTreeMap<String, u32>,
    structure: BTreeMap<String, u32>,
    /// The lowest limit first. The last needs none.
    cost: Vec<CostBand>,
    /// The least score of Priority I and of Priority II.
    priorities: [u32; 2],
}

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
struct CostBand {
    up_to: Option<Amount>,
    points: u32,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Score {
    /// Each criterion, its answer and its points. An answer that is lacking has none.
    pub lines: Vec<(String, String, Option<u32>)>,
    /// These two only once every criterion has its answer.
    pub total: Option<u32>,
    pub priority: String,
}

impl Table {
    pub fn score(&self, cx: &Context, request: &Request, cost: Option<Amount>) -> Score {
        let work = match request.nature {
            Nature::Rehabilitation | Nature::Reconstruction => Some(Work::Rehabilitation),
            Nature::ImprovedRehabilitation | Nature::ImprovedReconstruction => Some(Work::Improvement),
            Nature::Repair => Some(Work::Repair),
            Nature::Clearing => request.scored_as,
            Nature::Construction => None,
        };
        let band = cost.and_then(|cost| self.cost.iter().find(|band| band.up_to.is_none_or(|limit| cost <= limit)));
        let lines = [
            ("Urgency", request.urgency.label().to_owned(), self.urgency.get(request.urgency.value()).copied()),
            (
                "Nature of work",
                work.map_or(request.nature.label(), Work::label).to_owned(),
                work.and_then(|work| self.work.get(work.value()).copied()),
            ),
            (
                "Infrastructure",
                request.structure.label().to_owned(),
                self.structure.get(request.structure.value()).copied(),
            ),
            ("Project cost", cost.map(|cost| cx.money(cost)).unwrap_or_default(), band.map(|band| band.points)),
        ];
        let total = lines.iter().try_fold(0u32, |sum, (.., points)| Some(sum.saturating_add((*points)?)));
        let priority = total
            .map_or("", |total| ["I", "II", "III"][self.priorities.iter().filter(|least| total < **least).count()]);
        Score {
            lines: lines.map(|(what, answer, points)| (what.to_owned(), answer, points)).into(),
            total,
            priority: priority.to_owned(),
        }
    }
}
