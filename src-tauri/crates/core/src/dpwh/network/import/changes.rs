//! What a newer file changes in a list.

use std::collections::HashSet;

use serde::Serialize;
use ts_rs::TS;

use crate::base::words::{fold, join};
use crate::common::places::lines::{MeasuredLine, metres_between, spoken_length};
use crate::dpwh::network::lists::{Entry, ListFile, Lists, RoadColumn};

#[derive(Default, Serialize, TS)]
pub(super) struct ListChanges {
    added: usize,
    unchanged: usize,
    /// Each name, with what changes in it.
    changed: Vec<(String, String)>,
    /// The names of those that are new, unless all are.
    new: Vec<String>,
    /// What was listed for the same districts, or by a file of the same name, and is not in this one.
    pub missing: Vec<String>,
    removed: usize,
}

impl ListChanges {
    pub fn is_nothing(&self) -> bool {
        self.added + self.changed.len() + self.removed == 0
    }

    pub fn in_words(&self) -> String {
        let counts = [
            (self.added, "added"),
            (self.changed.len(), "changed"),
            (self.removed, "removed"),
            (self.unchanged, "unchanged"),
        ];
        join(", ", counts.into_iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}")))
    }
}

fn differences(old: &Entry, new: &Entry) -> String {
    let values = RoadColumn::ALL.iter().map(|column| match (old.text(*column), new.text(*column)) {
        (was, now) if now.is_empty() || was == now => String::new(),
        ("", now) => format!("{}: {now}", column.label()),
        (was, now) => format!("{}: {was} → {now}", column.label()),
    });
    let length =
        |entry: &Entry| entry.lines.iter().map(|line| MeasuredLine::of(line.iter().copied()).length()).sum::<f64>();
    let is_line = new.lines.first().is_some_and(|line| line.len() > 1);
    let shape = match old.point().zip(new.point()) {
        _ if new.lines.is_empty() || new.lines == old.lines => String::new(),
        None => if is_line { "Gets its line" } else { "Gets its coordinates" }.to_owned(),
        Some(_) if is_line => format!("Line redrawn: {} → {}", spoken_length(length(old)), spoken_length(length(new))),
        Some((was, now)) => format!("Moved by {:.0} m", metres_between(was, now).ceil()),
    };
    join("; ", values.chain([shape]))
}

pub(super) fn compare(known: &Lists, file: &mut ListFile, removes_missing: bool) -> ListChanges {
    let known = known.of(file.list);
    let mut changes = ListChanges::default();
    for (key, entry) in &file.entries {
        match known.get(key).map(|old| (old, differences(old, entry))) {
            Some((_, differences)) if differences.is_empty() => changes.unchanged += 1,
            Some((old, differences)) => changes.changed.push((old.called(file.list), differences)),
            None => changes.new.push(entry.called(file.list)),
        }
    }
    changes.added = changes.new.len();
    if changes.added == file.entries.len() {
        changes.new.clear();
    }
    let keys: HashSet<&String> = file.entries.iter().map(|(key, _)| key).collect();
    let districts: HashSet<String> =
        file.entries.iter().map(|(_, entry)| fold(entry.text(RoadColumn::District))).collect();
    let is_covered = |entry: &Entry| match entry.text(RoadColumn::District) {
        "" => entry.file == file.name,
        district => districts.contains(&fold(district)),
    };
    let missing: Vec<_> = known.iter().filter(|(key, entry)| !keys.contains(key) && is_covered(entry)).collect();
    changes.missing = missing.iter().map(|(_, entry)| entry.called(file.list)).collect();
    if removes_missing {
        file.removed = missing.into_iter().map(|(key, _)| key.clone()).collect();
        changes.removed = file.removed.len();
    }
    changes
}
