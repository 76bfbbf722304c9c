//! The lower offices' statements of registers, and which of them count.

use serde::Deserialize;
use watchdesk_store::{Fields, Reader};

use super::rules::Drawing;
use super::{Register, loading};
use crate::base::error::Result;
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::statements::Statement;
use crate::engine::chain::line_changes::LINES;
use crate::engine::chain::offices;
use crate::engine::chain::picture::{self, Opener};

/// In a statement that came as a consolidated workbook: the offices whose figures are in its own.
pub(crate) const INCLUDES: &str = "includes";

/// Gives each lower office's newest statement of each form that carries registers.
pub(super) fn newest(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Statement>> {
    let mut opener = Opener::new(cx);
    let mut latest = picture::Picture::new();
    for (form, _) in cx.library.details.iter().filter(|(_, details)| details.carries_registers) {
        for (office, trail) in picture::read(cx, records, incident, form)? {
            if latest.get(&office).is_none_or(|other| other.newest().known_at() <= trail.newest().known_at()) {
                latest.insert(office, trail);
            }
        }
    }
    Ok(latest.values().filter_map(|trail| opener.open(trail).ok()).collect())
}

/// Gives the statement whose figures already have those of this office in them.
pub(super) fn including<'a>(all: &'a [Statement], office: &str) -> Option<&'a Statement> {
    all.iter().find(|statement| {
        let included = Vec::<String>::deserialize(&statement.content[INCLUDES]).unwrap_or_default();
        statement.head.office != office && included.iter().any(|name| offices::key(name) == offices::key(office))
    })
}

pub(crate) fn counted_once(all: &[Statement]) -> impl Iterator<Item = &Statement> {
    all.iter().filter(|statement| including(all, &statement.head.office).is_none())
}

/// Lists the registers that a report carries and prints. The others go only in its packet.
pub(crate) fn printed<'a>(cx: &'a Context, form: &str) -> Vec<&'a Register> {
    let Some(Drawing { carries, draws, .. }) = loading::of(cx).drawings.get(form) else { return Vec::new() };
    let is_drawn = |id: &&String| draws.values().any(|formula| formula.names.contains(&id.replace('-', "_")));
    carries.iter().filter(is_drawn).filter_map(|id| super::all(cx).get(id)).collect()
}

impl Register {
    pub fn lines_in(&self, statement: Option<&Statement>) -> Vec<Fields> {
        statement.and_then(|statement| Vec::deserialize(&statement.content[LINES][&self.id]).ok()).unwrap_or_default()
    }
}
