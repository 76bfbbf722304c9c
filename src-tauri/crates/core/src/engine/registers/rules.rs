//! What a form file says of its register and of its report, beyond the fields. Offices write their own, so a key
//! may be added but never removed or given a new meaning. `docs/registers.md` describes each.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::declared::DeclaredField;
use super::formula::Formula;
use crate::engine::map_pins::PinKind;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Rules {
    /// What one line is called, such as `request`.
    pub noun: String,
    /// Sets its numbers apart: `R` gives `A-R0001`.
    pub mark: String,
    /// A line is open, and is handed over, until this field is filled.
    pub open_until: Option<String>,
    pub(super) field: Vec<DeclaredField>,
    /// Its lines are the office's, and not one incident's.
    #[serde(rename = "standing")]
    pub is_permanent: bool,
    /// The lines of every open incident count, since they tell of the same people and things.
    pub across: bool,
    /// A new line starts from the last, and only an office's newest counts.
    pub latest: bool,
    /// Lines that agree in these fields are of one thing.
    pub key: Vec<String>,
    /// Once this time has passed, the same key may be listed again.
    pub ends_with: Option<String>,
    /// Lines that agree in these fields are findings of one thing, and only the latest counts.
    pub finding_of: Vec<String>,
    /// These stay as last found while a later finding leaves all of them empty.
    pub found_together: Vec<String>,
    pub later_version: Option<LaterVersion>,
    /// The fields and worked values that its list shows.
    pub listed: Vec<String>,
    pub order: Option<Formula>,
    pub group: Option<Formula>,
    pub badge: Option<Formula>,
    pub tone: Option<Formula>,
    pub pin: Option<PinKind>,
    pub tables: BTreeMap<String, toml::Value>,
    pub worked: Vec<Worked>,
    pub check: Vec<Check>,
    pub step: Vec<Step>,
    pub need: Vec<Check>,
    pub total: Vec<Total>,
}

/// A line is a later version of one that has the `same` fields and an earlier choice in `advances`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct LaterVersion {
    pub same: Vec<String>,
    pub advances: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Worked {
    pub name: String,
    /// With none, only other formulas see it.
    #[serde(default)]
    pub label: String,
    pub is: Formula,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Check {
    pub when: Formula,
    /// `{name}` stands for a value.
    pub text: String,
    /// The field that is refused. With none, it is only a warning.
    pub field: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Step {
    pub label: String,
    /// The time that it fills. It is offered while that is empty.
    pub stamps: String,
    #[serde(default)]
    pub asks: Vec<String>,

    pub when: Option<Formula>,
    /// It needs the power to approve, and a change of any of these fields undoes it.
    #[serde(default)]
    pub approves: Vec<String>,
    /// What it approves in other registers. When that changes, the step is offered again.
    pub also_approves: Option<Formula>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Total {
    pub label: String,
    pub is: Formula,
    /// It is a text to copy, and not a figure to show.
    #[serde(default)]
    pub copy: bool,
}

/// The `[report]` table.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Drawing {
    /// The register that it prints one line of, if that is another file's.
    pub of: Option<String>,
    /// The registers whose lines go up the chain with it.
    pub carries: Vec<String>,
    /// Its formulas have the lines that lower offices send in another report.
    pub with_lower_offices: bool,
    /// A list of lines is a table, and anything else a value.
    pub draws: BTreeMap<String, Formula>,
    pub gap: Vec<Check>,
    /// The position whose holder signs each of these lines, where it is not the usual one. With `""`, nobody by default.
    pub signed_by: BTreeMap<String, String>,
}

/// One of the profile's `pages`: a screen of its own for some registers.
#[derive(Debug, Clone, Deserialize, Serialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(rename = "RegisterScreen")]
pub(crate) struct Page {
    id: String,
    title: String,
    #[serde(default)]
    icon: String,
    pub registers: Vec<String>,
}

impl Rules {
    pub(super) fn formulas(&self) -> impl Iterator<Item = &Formula> {
        let single = [&self.order, &self.group, &self.badge, &self.tone]
            .into_iter()
            .chain(self.step.iter().flat_map(|step| [&step.when, &step.also_approves]));
        (single.chain(self.field.iter().map(|field| &field.usual)).flatten())
            .chain(self.worked.iter().map(|worked| &worked.is))
            .chain(self.check.iter().chain(&self.need).map(|check| &check.when))
            .chain(self.total.iter().map(|total| &total.is))
    }
}
