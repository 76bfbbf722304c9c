//! A line of the log that is no message: an officer's note, or something that the desk did.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Id, Index, Query, Reader, Record, Writer};

use crate::Result;
use crate::desk::Context;
use crate::records::{Field, History, Holds, Kind, Sameness, fields_of, typed};
use crate::time::Time;

pub(crate) const SERIES_MARK: &str = "E";

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new("at", "Time", Holds::Time),
        Field::new("body", "Entry", Holds::Text).required(),
        Field::new("action", "Action taken", Holds::Text),
        Field::new("remarks", "Remarks", Holds::Text),
        Field::new("incident", "Incident", Holds::Incident),
        Field::new("void", "Void", Holds::Flag),
    ]
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct EntryFields {
    pub number: String,
    pub incident: String,
    pub at: Time,
    pub body: String,
    pub action: String,
    pub remarks: String,
    pub void: bool,
    /// The record whose saving wrote this entry.
    pub about: Option<About>,
}

#[derive(Debug, Clone, Serialize, Deserialize, TS)]
pub(crate) struct About {
    pub kind: String,
    pub id: String,
}

impl About {
    pub fn new(kind: &str, id: impl ToString) -> Self {
        Self { kind: kind.to_owned(), id: id.to_string() }
    }
}

#[derive(Debug, Clone, Serialize, TS)]
pub(crate) struct Entry {
    pub id: String,
    #[serde(flatten)]
    pub fields: EntryFields,
    #[serde(flatten)]
    pub history: History,
}

impl Entry {
    pub fn of(cx: &Context, records: Reader<'_>, record: &Record) -> Self {
        let history = History::of(cx, records, &FIELDS, record);
        Self { id: record.id.to_string(), fields: typed(&record.fields), history }
    }
}

/// Something that the desk did, to be entered in the log in the same save.
pub(crate) struct Event(EntryFields);

impl Event {
    pub fn new(incident: &str, at: Time, body: String) -> Self {
        Self(EntryFields { incident: incident.to_owned(), at, body, ..EntryFields::default() })
    }

    pub fn about(self, record: &Record) -> Self {
        Self(EntryFields { about: Some(About::new(&record.kind, &record.id)), ..self.0 })
    }

    pub fn with_action(self, action: &str) -> Self {
        Self(EntryFields { action: action.to_owned(), ..self.0 })
    }
}

pub(crate) fn note(writer: &mut Writer<'_>, Event(fields): Event) -> Result<Record> {
    super::add_numbered(writer, Entries.name(), SERIES_MARK, Id::random(), fields_of(fields))
}

pub(crate) struct Entries;

impl Kind for Entries {
    fn name(&self) -> &str {
        "entry"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    /// Each station tells of its own work.
    fn sameness(&self, record: &Record) -> Sameness {
        if record.fields.contains_key("about") { Sameness::Harmless } else { Sameness::Fields(&["body"]) }
    }

    fn needs_open_incident(&self) -> bool {
        true
    }

    fn add(&self, _cx: &Context, writer: &mut Writer<'_>, id: Id, values: Fields) -> Result<Record> {
        super::add_numbered(writer, self.name(), SERIES_MARK, id, values)
    }

    fn view(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(json!(Entry::of(cx, records, record)))
    }

    fn index(&self, record: &Record) -> Index {
        let about = record.fields.get("about").and_then(|about| about["id"].as_str());
        super::index(record, Vec::from_iter(about.map(|id| format!("about:{id}"))))
    }

    fn query(&self) -> Query {
        super::query().tagged(self.name())
    }
}
