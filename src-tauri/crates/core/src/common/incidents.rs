//! An incident gathers the records of one disaster. The routine log takes those of none.

use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::{Id, Query, Reader, Record};

use crate::base::error::{Error, Result};
use crate::base::time::Time;
use crate::base::words::{fold, join, same};
use crate::common::stored;

/// The routine log is no record, so that every station has it without creating it.
pub(crate) const ROUTINE: &str = "routine";

const ROUTINE_NAME: &str = "Routine log";

pub(crate) const KIND: &str = "incident";
pub(crate) const OPEN_TAG: &str = "open-incident";

pub(crate) const CLOSED_TAG: &str = "closed-incident";

/// They say what kind of thing it is, and not which.
const KIND_WORDS: &str = "a and at bagyo bagyong city cyclone depression earthquake eruption fire flood flooding \
                          in of severe storm sts sty super tc td the tropical ts ty typhoon";

#[derive(Debug, Clone, Default, Serialize, TS)]
pub(crate) struct Incident {
    pub id: String,
    pub name: String,
    /// Oldest first.
    pub earlier_names: Vec<String>,
    /// When it was opened. The routine log has no beginning.
    pub at: Option<Time>,
    pub hazard: String,
    pub magnitude: String,
    pub closed_at: Option<Time>,
}

impl Incident {
    fn routine() -> Self {
        Self { id: ROUTINE.to_owned(), name: ROUTINE_NAME.to_owned(), ..Self::default() }
    }

    pub fn of(record: &Record) -> Self {
        let renamings = record.revisions.iter().filter_map(|revision| revision.changes.get("name")?.was.as_str());
        Self {
            id: record.id.to_string(),
            name: record.text("name").to_owned(),
            earlier_names: renamings.map(str::to_owned).collect(),
            at: record.text("at").parse().ok(),
            hazard: record.text("hazard").to_owned(),
            magnitude: record.text("magnitude").to_owned(),
            closed_at: record.text("closed_at").parse().ok(),
        }
    }

    pub fn refuse_closed(&self) -> Result<()> {
        match self.closed_at {
            Some(_) => Err(Error::in_field("incident", format!("{} is closed. Reopen it to add to it.", self.name))),
            None => Ok(()),
        }
    }

    pub fn is_routine(&self) -> bool {
        self.id == ROUTINE
    }
}

/// `jenny`, of `Typhoon "JENNY" 2026`.
pub(crate) fn telling_words(name: &str) -> Vec<String> {
    let is_telling = |word: &&str| {
        word.len() > 2 && word.parse::<u32>().is_err() && !KIND_WORDS.split(' ').any(|kind| kind == *word)
    };
    fold(name).split(' ').filter(is_telling).map(str::to_owned).collect()
}

/// `TY Jenny` and `Typhoon "JENNY" (Koinu)` are one storm. `Abra flood` and `Abra earthquake` are not one event.
pub(crate) fn is_one_name(a: &str, b: &str) -> bool {
    let words = |name: &str| telling_words(name.split('(').next().unwrap_or(name));
    let hazard = |name: &str| ["earthquake", "eruption", "fire", "flood"].map(|hazard| fold(name).contains(hazard));
    same(a, b) || (!words(a).is_empty() && words(a) == words(b) && hazard(a) == hazard(b))
}

pub(crate) fn query() -> Query {
    Query::collection(KIND)
}

/// Newest first, with the routine log last.
pub(crate) fn all(records: Reader<'_>) -> Result<Vec<Incident>> {
    listed(records, query())
}

fn listed(records: Reader<'_>, query: Query) -> Result<Vec<Incident>> {
    let opened = records.list(&Query { newest_first: true, ..query })?;
    Ok(opened
        .iter()
        .filter(|record| !record.fields.contains_key(stored::MERGED_INTO))
        .map(Incident::of)
        .chain([Incident::routine()])
        .collect())
}

/// Those that are not closed, newest first, with the routine log last.
pub(crate) fn open(records: Reader<'_>) -> Result<Vec<Incident>> {
    // An older release's tables, on a disk with no room to make them afresh, have neither tag.
    let has_tags = !records.list(&query().tagged(CLOSED_TAG).newest(1))?.is_empty();
    let query = if has_tags { query().tagged(OPEN_TAG) } else { query() };
    Ok(listed(records, query)?.into_iter().filter(|incident| incident.closed_at.is_none()).collect())
}

/// One that was merged leads to the one that goes on.
pub(crate) fn with_id(records: Reader<'_>, id: &str) -> Result<Option<Incident>> {
    if id == ROUTINE {
        return Ok(Some(Incident::routine()));
    }
    let record = records.get(&Id(id.to_owned()))?.filter(|record| record.kind == KIND);
    record.map(|record| Ok(Incident::of(&stored::survivor(records, record)?))).transpose()
}

/// By id, by name, or by a name that it had before. One that was merged leads to the one that goes on.
pub(crate) fn find(records: Reader<'_>, wanted: &str) -> Result<Incident> {
    if let Some(incident) = with_id(records, wanted)? {
        return Ok(incident);
    }
    let all = all(records)?;
    let by_name = all.iter().find(|incident| same(&incident.name, wanted));
    let found =
        by_name.or_else(|| all.iter().find(|incident| incident.earlier_names.iter().any(|name| same(name, wanted))));
    if found.is_none()
        && let Some(merged) = records.list(&query())?.iter().find(|record| same(record.text("name"), wanted))
    {
        return find(records, merged.id.as_str());
    }
    found.cloned().ok_or_else(|| {
        let names = join("; ", all.iter().map(|incident| &incident.name));
        Error::not_found(format!("No incident is called {wanted}. There are: {names}."))
    })
}

/// Its own, even if it has been merged into another.
pub(crate) fn name_of(records: Reader<'_>, id: &str) -> Option<String> {
    let record = records.get(&Id(id.to_owned())).ok()?;
    record.map(|record| record.text("name").to_owned()).or((id == ROUTINE).then(|| ROUTINE_NAME.to_owned()))
}

/// The one named, or else the newest open one, or else the routine log.
pub(crate) fn chosen(records: Reader<'_>, wanted: Option<&str>) -> Result<Incident> {
    match wanted {
        Some(wanted) => find(records, wanted),
        None => Ok(open(records)?.into_iter().next().unwrap_or_else(Incident::routine)),
    }
}
