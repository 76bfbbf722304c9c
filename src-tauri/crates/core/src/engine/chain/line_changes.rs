//! A statement of registers that has only changes: one that came by SMS or as a workbook, or that was made in an office's
//! name. It is laid over the office's statement before it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use watchdesk_store::Fields;

use crate::common::keys::{self, ReadFields};
use crate::common::statements::Statement;

/// Where a statement holds its lines, by register, and where it holds only changes to them.
pub(crate) const LINES: &str = "lines";
pub(crate) const CHANGES: &str = "line_changes";

/// The changes to one register. Receipts hold these.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct LineChanges {
    /// These lines replace all that it had.
    pub is_whole: bool,
    /// The register has one line, so these change that whatever their ids.
    pub is_latest: bool,
    /// Each changes the line with its id, or is new. `null` clears a field, and `void` takes the line out.
    pub lines: Vec<Fields>,
}

pub(crate) fn has_only_changes(statement: &Statement) -> bool {
    statement.content.get(CHANGES).is_some()
}

/// Gives the whole statement that the changes make of the one before. What else it says is taken from the changes.
pub(crate) fn applied(before: &Statement, mut changed: Statement) -> Statement {
    let all = changed.content.as_object_mut().and_then(|content| content.remove(CHANGES)).unwrap_or_default();
    let mut registers = BTreeMap::<String, Vec<Fields>>::deserialize(&before.content[LINES]).unwrap_or_default();
    for (register, changes) in BTreeMap::<String, LineChanges>::deserialize(all).unwrap_or_default() {
        let lines = registers.entry(register).or_default();
        lines.retain(|_| !changes.is_whole);
        for change in changes.lines {
            let is_it = |line: &Fields| {
                !changes.is_whole && (changes.is_latest || line.json_of(keys::ID) == change.json_of(keys::ID))
            };
            let place = lines.iter().position(is_it).unwrap_or(lines.len());
            lines.resize(lines.len().max(place + 1), Fields::new());
            lines[place].extend(change);
            lines[place].retain(|_, value| *value != Value::Null);
        }
        lines.retain(|line| !line.is_void());
    }
    changed.content[LINES] = json!(registers);
    changed
}
