//! An incident gathers the records of one disaster. The routine log takes those of none.

pub(crate) mod closing;
pub(crate) mod moving;

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Home, Id, Index, Query, Reader, Record, Writer};

use crate::desk::Context;
use crate::records::{Field, Holds, Kind, plain_index};
use crate::time::Time;
use crate::words::{fold, join, same};
use crate::{Desk, Error, Result, log, merging};

/// The routine log is no record, so that every station has it without creating it.
pub(crate) const ROUTINE: &str = "routine";
const ROUTINE_NAME: &str = "Routine log";
const OPEN_TAG: &str = "open-incident";
const CLOSED_TAG: &str = "closed-incident";

/// They say what kind of thing it is, and not which.
const KIND_WORDS: &str = "a and at bagyo bagyong city cyclone depression earthquake eruption fire flood flooding \
                          in of severe storm sts sty super tc td the tropical ts ty typhoon";

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new("name", "Name", Holds::Name).required(),
        Field::new("hazard", "Hazard", Holds::Listed(|cx| cx.profile().hazards.clone())),
        Field::new("magnitude", "Magnitude", Holds::Number).hinted("Of an earthquake."),
        Field::new("at", "Opened", Holds::Time),
    ]
});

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

    fn of(record: &Record) -> Self {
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

/// Newest first, with the routine log last.
pub(crate) fn all(records: Reader<'_>) -> Result<Vec<Incident>> {
    listed(records, Incidents.query())
}

fn listed(records: Reader<'_>, query: Query) -> Result<Vec<Incident>> {
    let opened = records.list(&Query { newest_first: true, ..query })?;
    Ok(opened
        .iter()
        .filter(|record| !record.fields.contains_key(merging::MERGED_INTO))
        .map(Incident::of)
        .chain([Incident::routine()])
        .collect())
}

/// Those that are not closed, newest first, with the routine log last.
pub(crate) fn open(records: Reader<'_>) -> Result<Vec<Incident>> {
    // An older release's tables, on a disk with no room to make them afresh, have neither tag.
    let has_tags = !records.list(&Incidents.query().tagged(CLOSED_TAG).newest(1))?.is_empty();
    let query = if has_tags { Incidents.query().tagged(OPEN_TAG) } else { Incidents.query() };
    Ok(listed(records, query)?.into_iter().filter(|incident| incident.closed_at.is_none()).collect())
}

/// One that was merged leads to the one that goes on.
pub(crate) fn with_id(records: Reader<'_>, id: &str) -> Result<Option<Incident>> {
    if id == ROUTINE {
        return Ok(Some(Incident::routine()));
    }
    let record = records.get(&Id(id.to_owned()))?.filter(|record| record.kind == Incidents.name());
    record.map(|record| Ok(Incident::of(&merging::survivor(records, record)?))).transpose()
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
        && let Some(merged) = records.list(&Incidents.query())?.iter().find(|one| same(one.text("name"), wanted))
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

#[derive(Deserialize, TS)]
pub(crate) struct IncidentName {
    name: Option<String>,
}

pub(crate) fn find_incident(desk: &mut Desk, IncidentName { name }: IncidentName) -> Result<Incident> {
    chosen(desk.store.read(), name.as_deref())
}

pub(crate) struct Incidents;

impl Kind for Incidents {
    fn name(&self) -> &str {
        "incident"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, values: Fields) -> Result<Record> {
        refuse_unfit(writer.read(), &id, &values)?;
        let record = writer.add(Home::Own, self.name(), id, values)?;
        let Incident { id, name, at, .. } = Incident::of(&record);
        log::note(
            writer,
            log::Event::new(&id, at.unwrap_or(cx.now), format!("Incident opened: {name}")).about(&record),
        )?;
        Ok(record)
    }

    fn edit(&self, cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        refuse_unfit(writer.read(), &record.id, &changes)?;
        let edited = writer.set(&record.id, changes)?;
        let (was, now) = (record.text("name"), edited.text("name"));
        if was != now {
            let text = format!("Incident renamed from {was} to {now}");
            log::note(writer, log::Event::new(record.id.as_str(), cx.now, text).about(record))?;
        }
        Ok(edited)
    }

    fn index(&self, record: &Record) -> Index {
        let mut index = plain_index(record);
        index.tags.push(if Incident::of(record).closed_at.is_some() { CLOSED_TAG } else { OPEN_TAG }.to_owned());
        index
    }

    fn view(&self, _cx: &Context, _records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(json!(Incident::of(record)))
    }
}

fn refuse_unfit(records: Reader<'_>, id: &Id, values: &Fields) -> Result<()> {
    let magnitude = values.get("magnitude").and_then(|magnitude| magnitude.as_str()?.parse::<f64>().ok());
    if magnitude.is_some_and(|magnitude| !(0.0..=10.0).contains(&magnitude)) {
        return Err(Error::in_field("magnitude", "A magnitude is from 0 to 10, such as 6.1."));
    }
    let Some(name) = values.get("name").and_then(Value::as_str) else { return Ok(()) };
    match all(records)?.iter().find(|other| other.id != id.as_str() && same(&other.name, name)) {
        Some(twin) => Err(Error::in_field(
            "name",
            format!("There is already an incident called {}. Add the year or the place to tell them apart.", twin.name),
        )),
        None => Ok(()),
    }
}
