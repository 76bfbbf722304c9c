//! An inward or outward message (Fiji NEOC SOP, section 6 and Appendix 9).

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Id, Index, Query, Reader, Record, Writer};

use crate::desk::Context;
use crate::records::{Field, History, Holds, Kind, choices, typed};
use crate::time::Time;
use crate::words::gist;
use crate::{Error, Result};

const GIST_LENGTH: usize = 90;

choices!(Direction {
    In = "in" "Inward",
    Out = "out" "Outward",
});

choices!(Priority {
    Routine = "routine" "Routine",
    Raised = "priority" "Priority",
    Immediate = "immediate" "Immediate",
    Flash = "flash" "Flash",
});

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new("direction", "Direction", Holds::Choice(Direction::choices())),
        Field::new("from", "From", Holds::Line),
        Field::new("to", "To", Holds::Line),
        Field::new("via", "Via", Holds::Name),
        Field::new("at", "Time", Holds::Time),
        Field::new("priority", "Priority", Holds::Choice(Priority::choices())),
        Field::new("subject", "Subject", Holds::Line),
        Field::new("body", "Message", Holds::Text).required(),
        Field::new("action", "Action taken", Holds::Text),
        Field::new("feedback", "Feedback", Holds::Text),
        Field::new("remarks", "Remarks", Holds::Text),
        Field::new("incident", "Incident", Holds::Incident),
        Field::new("void", "Void", Holds::Flag),
    ]
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct MessageFields {
    pub number: String,
    pub incident: String,
    pub direction: Direction,
    /// When it was received or sent, which may be before it was recorded.
    pub at: Time,
    pub from: String,
    pub to: String,
    pub via: String,
    pub priority: Priority,
    pub subject: String,
    pub body: String,
    pub action: String,
    pub feedback: String,
    pub remarks: String,
    pub void: bool,
}

#[derive(Debug, Clone, Serialize, TS)]
pub(crate) struct Message {
    pub id: String,
    #[serde(flatten)]
    pub fields: MessageFields,
    #[serde(flatten)]
    pub history: History,
}

impl Message {
    pub fn of(cx: &Context, records: Reader<'_>, record: &Record) -> Self {
        let history = History::of(cx, records, &FIELDS, record);
        Self { id: record.id.to_string(), fields: typed(&record.fields), history }
    }
}

impl MessageFields {
    /// The subject, or the start of the text if it was given none.
    pub fn gist(&self) -> String {
        if self.subject.is_empty() { gist(&self.body, GIST_LENGTH) } else { self.subject.clone() }
    }
}

pub(crate) struct Messages;

impl Kind for Messages {
    fn name(&self) -> &str {
        "message"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        let is_inward = *values.entry("direction").or_insert(json!(Direction::In)) == json!(Direction::In);
        values.entry(if is_inward { "to" } else { "from" }).or_insert(json!(cx.office.name));
        values.entry("priority").or_insert(json!(Priority::Routine));
        values.entry("at").or_insert(json!(cx.now));
        if !values.contains_key("from") {
            return Err(no_sender());
        }
        super::add_numbered(writer, self.name(), "", id, values)
    }

    fn edit(&self, _cx: &Context, writer: &mut Writer<'_>, record: &Record, changes: Fields) -> Result<Record> {
        if changes.get("from").is_some_and(Value::is_null) {
            return Err(no_sender());
        }
        Ok(writer.set(&record.id, changes)?)
    }

    fn view(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(json!(Message::of(cx, records, record)))
    }

    fn index(&self, record: &Record) -> Index {
        let MessageFields { direction, priority, action, feedback, void, .. } = typed(&record.fields);
        let mut tags = vec![direction.value().to_owned(), priority.value().to_owned()];
        tags.extend((priority >= Priority::Immediate).then(|| "urgent".to_owned()));
        tags.extend((action.is_empty() && feedback.is_empty() && !void).then(|| "open".to_owned()));
        super::index(record, tags)
    }

    fn query(&self) -> Query {
        super::query().tagged(self.name())
    }
}

fn no_sender() -> Error {
    Error::in_field("from", "From is required. Write \"Unknown caller\" if the sender gave no name.")
}
