//! One office's own part of a report. Packets hold these, so a field may be added but never
//! removed or given a new meaning.

use chrono::TimeDelta;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

use crate::closures::line::Tally;
use crate::desk::Context;

use crate::time::Time;
use crate::words::join;

/// Further apart than this, two reports' numbers may be of different series.
const ONE_SERIES: TimeDelta = TimeDelta::hours(24);

/// The fullest first.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Route {
    #[default]
    Packet,
    Workbook,
    StandIn,
    /// SMS or radio.
    Text,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Head {
    pub office: String,
    pub region: String,
    pub level: String,
    pub title: String,
    /// 0 if it has none.
    pub number: u32,
    pub amendment: u32,
    pub r#final: bool,
    pub as_of: Time,
    /// How it left the office that it is about.
    pub route: Route,
    /// The office that made it in this one's name.
    pub by: String,
    /// It holds only the changes since the report of this number.
    pub since: Option<u32>,
    /// Of a report on closures.
    pub tally: Tally,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Statement {
    #[serde(flatten)]
    pub head: Head,
    /// A list of closures, or else the form's values and tables.
    pub content: Value,
}

/// An office whose report for the last cut-off is lacking.
#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Absent {
    pub office: String,
    pub region: String,
    pub level: String,
    pub state: super::board::State,
    pub reason: String,
}

/// All that an issued report sends up. The issuing office's own statement is first.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Contents {
    pub statements: Vec<Statement>,
    pub absent: Vec<Absent>,
}

impl Head {
    /// An office's own numbers decide first, since an extra report can be as of an earlier time
    /// than the one before it, which was issued ahead of its cut-off.
    pub fn is_older_than(&self, other: &Self) -> bool {
        let is_by_hand = self.route == Route::Workbook && other.route == Route::Workbook;
        let are_numbered = self.number > 0 && other.number > 0 && !is_by_hand;
        if are_numbered && (self.as_of - other.as_of).abs() < ONE_SERIES && self.version() != other.version() {
            return self.version() < other.version();
        }
        let rank = |head: &Self| (head.as_of.timestamp().div_euclid(60), std::cmp::Reverse(head.route as u8));
        let is_tied = rank(self) == rank(other) && self.number > 0;
        if is_tied { self.version() < other.version() } else { rank(self) < rank(other) }
    }

    fn version(&self) -> (u32, u32) {
        (self.number, self.amendment)
    }

    /// `SitRep No. 3, as of Nov 10, 2026, 10:00 AM`, and how it came if that matters.
    pub fn told(&self, cx: &Context) -> String {
        let how = match self.route {
            Route::Text => "advance information by SMS or radio".to_owned(),
            Route::StandIn => format!("reported in its name by {}", self.by),
            Route::Packet | Route::Workbook => String::new(),
        };
        join(" · ", [join(", ", [self.title.clone(), format!("as of {}", cx.calendar.short(self.as_of))]), how])
    }
}
