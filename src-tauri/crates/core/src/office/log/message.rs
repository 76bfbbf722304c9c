//! An inward or outward message (Fiji NEOC SOP, section 6 and Appendix 9).

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Fields, Id, Index, Query, Reader, Record, Writer};

use super::approvals::Wording;
use super::steps::{self, Stage, Step, Steps};
use crate::base::choices::choices;
use crate::base::error::{Error, Result};
use crate::base::time::Time;
use crate::base::words::gist;
use crate::common::desk::Context;
use crate::common::directory::Power;
use crate::common::records::files::{self, AttachedFile};
use crate::common::records::{Field, FieldType, History, KeepsUpdates, Kind, Sameness, log_lines};
use crate::common::stored::{self, typed};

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
        Field::new("direction", "Direction", FieldType::Choice(Direction::choices())),
        Field::new("from", "From", FieldType::Line),
        Field::new("to", "To", FieldType::Line),
        Field::new("via", "Via", FieldType::Name),
        Field::new("at", "Time", FieldType::Time),
        Field::new("priority", "Priority", FieldType::Choice(Priority::choices())),
        Field::new("subject", "Subject", FieldType::Line),
        Field::new("body", "Message", FieldType::Text).required(),
        Field::new("action", "Action taken", FieldType::Text),
        Field::new("assigned_to", "Assigned to", FieldType::Line),
        Field::new("commits_funds", "Commits funds", FieldType::Flag),
        Field::new("draft", "Draft", FieldType::Flag),
        Field::new("awaits_reply", "Awaits a reply", FieldType::Flag),
        Field::new("reply_to", "In reply to", FieldType::Link("message")),
        Field::new("files", "Files", FieldType::Files),
        Field::new("filed", "Filed", FieldType::Flag),
        Field::new("feedback", "Feedback", FieldType::Text),
        Field::new("remarks", "Remarks", FieldType::Text),
        Field::new("incident", "Incident", FieldType::Incident),
        Field::new("void", "Void", FieldType::Flag),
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
    pub assigned_to: String,
    /// The action needs approval before the message is filed.
    pub commits_funds: bool,
    /// It was logged before it was sent.
    pub draft: bool,
    pub awaits_reply: bool,
    pub reply_to: String,
    pub feedback: String,
    pub remarks: String,
    pub void: bool,
}

#[derive(Debug, Clone, Serialize, TS)]
pub(crate) struct Message {
    pub id: String,
    #[serde(flatten)]
    pub fields: MessageFields,
    /// Changes with any of its words or files.
    pub version: String,
    pub stage: Stage,
    pub steps: Steps,
    pub files: Vec<AttachedFile>,
    /// When an inward message that is still open should have had its action.
    pub respond_by: Option<Time>,
    /// When an outward message that is still unanswered comes back.
    pub follow_up_at: Option<Time>,
    /// Of several addressees, those whose reply is awaited.
    pub awaited_from: Vec<String>,
    #[serde(flatten)]
    pub history: History,
}

impl Message {
    pub fn of(cx: &Context, records: Reader<'_>, record: &Record) -> Self {
        let history = History::of(cx, records, &FIELDS, record);
        let fields: MessageFields = typed(&record.fields);
        let steps = Steps::of(&record.fields);
        let stage = steps.stage(&fields);
        let profile = cx.profile();
        let within =
            super::RESPOND_WITHIN.of(profile).get(&fields.priority).filter(|_| stage.wants_action() && !fields.void);
        let last_word = steps.last(Step::FollowedUp).or(steps.last(Step::Sent)).map_or(fields.at, |taken| taken.at);
        let is_waiting = stage == Stage::AwaitingReply && !fields.void;
        Self {
            id: record.id.to_string(),
            version: Wording::of(&record.fields).version(),
            files: files::of(&record.fields),
            respond_by: within.map(|within| fields.at + within.0),
            follow_up_at: is_waiting.then(|| last_word + super::FOLLOW_UP_EVERY.of(profile).period()),
            awaited_from: if is_waiting { steps.awaited_from(&fields) } else { Vec::new() },
            fields,
            stage,
            steps,
            history,
        }
    }
}

impl MessageFields {
    /// The other end.
    pub fn party(&self) -> &str {
        if self.direction == Direction::In { &self.from } else { &self.to }
    }

    pub fn is_urgent(&self) -> bool {
        self.priority >= Priority::Immediate
    }

    /// The subject, or the start of the text if it was given none.
    pub fn gist(&self) -> String {
        if self.subject.is_empty() { gist(&self.body, GIST_LENGTH) } else { self.subject.clone() }
    }
}

pub(crate) struct Messages;

/// A message that is corrected from Out to In, or back, has its parties swapped, unless they are corrected too.
fn swap_parties(cx: &Context, record: &Record, changes: &mut Fields) -> Result<()> {
    let Some(direction) = changes.get("direction").filter(|new| record.fields.get("direction") != Some(*new)) else {
        return Ok(());
    };
    let (own, other) = if *direction == json!(Direction::Out) { ("to", "from") } else { ("from", "to") };
    if record.text(own) != cx.office.name || changes.contains_key("from") || changes.contains_key("to") {
        return Ok(());
    }
    if own == "from" && record.text(other).is_empty() {
        return Err(no_sender());
    }
    changes.extend([(own.to_owned(), json!(record.text(other))), (other.to_owned(), json!(cx.office.name))]);
    Ok(())
}

impl Kind for Messages {
    fn name(&self) -> &str {
        "message"
    }

    fn other_headings(&self) -> &'static [(&'static str, &'static [&'static str])] {
        &[
            ("body", &["Text", "Details", "Particulars", "Content"]),
            ("from", &["Sender", "Origin", "Caller"]),
            ("to", &["Recipient", "Addressee"]),
            ("direction", &["In/Out", "Incoming/Outgoing"]),
        ]
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Fields(&["direction", "from", "to", "body"])
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, cx: &Context, writer: &mut Writer<'_>, id: Id, mut values: Fields) -> Result<Record> {
        let is_inward = *values.entry("direction").or_insert(json!(Direction::In)) == json!(Direction::In);
        values.entry(if is_inward { "to" } else { "from" }).or_insert(json!(cx.office.name));
        values.entry("priority").or_insert(json!(Priority::Routine));
        if !values.contains_key("from") {
            return Err(no_sender());
        }
        if let Some(name) = ["draft", "awaits_reply"].into_iter().find(|name| is_inward && values.contains_key(*name)) {
            return Err(Error::in_field(name, format!("\"{name}\" is only for an outward message.")));
        }
        let finished = unpack(&mut values);
        let record = stored::add_numbered(writer, self.name(), "", id, values)?;
        steps::saved(cx, writer, record, finished)
    }

    fn edit(&self, cx: &Context, writer: &mut Writer<'_>, record: &Record, mut changes: Fields) -> Result<Record> {
        if changes.get("from").is_some_and(Value::is_null) {
            return Err(no_sender());
        }
        if changes.get("reply_to").is_some_and(|id| id == record.id.as_str()) {
            return Err(Error::in_field("reply_to", "A message cannot be a reply to itself."));
        }
        swap_parties(cx, record, &mut changes)?;
        let finished = unpack(&mut changes);
        if changes.get("commits_funds").is_some_and(Value::is_null) {
            cx.require(Power::Approve)?;
        }
        let edited = writer.set(&record.id, changes)?;
        if edited.text("reply_to") != record.text("reply_to") {
            steps::answer(writer, record, None)?;
        }
        steps::saved(cx, writer, edited, finished)
    }

    fn keeps_updates(&self) -> Option<&dyn KeepsUpdates> {
        Some(self)
    }

    fn needs_open_incident(&self) -> bool {
        true
    }

    fn view(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Result<Value> {
        Ok(json!(Message::of(cx, records, record)))
    }

    fn index(&self, record: &Record) -> Index {
        let fields: MessageFields = typed(&record.fields);
        let stage = Steps::of(&record.fields).stage(&fields);
        let is_open = stage.is_open() && !fields.void;
        // What is watched may need the officer at once; what is only open, when its time is up.
        let is_watched = is_open && (fields.is_urgent() || !stage.wants_action() || stage == Stage::AwaitingApproval);
        let marks = [(fields.is_urgent(), "urgent"), (is_open, "open"), (is_watched, "watched")];
        let mut tags = vec![fields.direction.value().to_owned(), fields.priority.value().to_owned()];
        tags.extend(marks.into_iter().filter(|(holds, _)| *holds).map(|(_, tag)| tag.to_owned()));
        tags.extend((!fields.reply_to.is_empty()).then(|| format!("reply:{}", fields.reply_to)));
        tags.extend(record.fields.get(REPORT).and_then(Value::as_str).map(|id| format!("{}:{id}", REPORT)));
        tags.extend(files::of(&record.fields).iter().map(AttachedFile::key));
        super::index(record, tags)
    }

    fn query(&self) -> Query {
        log_lines::query().tagged(self.name())
    }
}

/// Takes out what is not stored as it is given, and says whether the message is to be filed.
fn unpack(values: &mut Fields) -> bool {
    files::spread(values);
    values.remove("filed").is_some_and(|filed| filed == true)
}

fn no_sender() -> Error {
    Error::in_field("from", "From is required. Write \"Unknown caller\" if the sender gave no name.")
}

/// The field of a message that names the report which it sent.
pub(crate) const REPORT: &str = "report";
