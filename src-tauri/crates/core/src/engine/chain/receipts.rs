//! A receipt is one report as it came. Its statements are an attachment, so that the board reads
//! only their heads.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_store::{Attachment, Fields, Home, Id, Index, Query, Reader, Record, Writer};

use super::offices;
use crate::base::error::{Error, Result};
use crate::base::time::Time;
use crate::base::words::fold;
use crate::common::desk::Context;
use crate::common::ids::{IncidentId, MessageId, id_type};
use crate::common::keys::{self, Key, ReadFields};
use crate::common::records::{Field, FieldType, Kind, Sameness};
use crate::common::statements::{Absent, Head, Route, Statement};
use crate::common::stored::{self, fields_of, plain_index};

id_type!(ReceiptId);

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new("checked", "I have checked it with the office", FieldType::Flag),
        Field::new(keys::INCIDENT, "Incident", FieldType::Incident),
        Field::new(keys::VOID, "Void", FieldType::Flag),
    ]
});

#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Receipt {
    pub id: ReceiptId,
    pub incident: IncidentId,
    pub form: String,
    pub from: String,
    /// What the sender calls itself, if it is listed here under another name.
    #[ts(skip)]
    pub signed_as: String,
    pub route: Route,
    /// When it came.
    pub at: Time,
    /// The hash that it is known by.
    pub source: String,
    /// What the sender calls the incident.
    pub named: String,
    /// The sending office's key, and those of the stations that it says it has revoked.
    pub key: String,
    pub revoked: Vec<String>,
    /// What an officer should check. It counts meanwhile.
    pub doubt: String,
    pub checked: bool,
    /// The sender's own is first.
    pub heads: Vec<Head>,
    pub absent: Vec<Absent>,
    #[ts(skip)]
    pub statements: Option<Attachment>,
    /// The logged message that has the file.
    pub message: MessageId,
}

impl Receipt {
    pub const ROUTE: Key<String> = Key::new("route");

    pub fn open_doubt(&self) -> &str {
        if self.checked { "" } else { &self.doubt }
    }

    pub(crate) fn keep(self, cx: &Context, writer: &mut Writer<'_>, statements: &[Statement]) -> Result<Record> {
        let heads = statements.iter().map(|statement| statement.head.clone()).collect();
        let statements = Some(cx.attachments.keep(&serde_json::to_vec(statements)?)?);
        Ok(writer.add(Home::Own, Receipts.name(), Id::random(), fields_of(Self { heads, statements, ..self }))?)
    }
}

pub(super) fn tag(what: &str, value: &str) -> String {
    format!("{what}:{}", if what == "office" { offices::key(value) } else { fold(value).replace(' ', "-") })
}

/// Lists the receipts with these tags that are not void, in the order in which they came.
pub(crate) fn matching(
    records: Reader<'_>,
    incident: Option<&IncidentId>,
    tags: &[(&str, &str)],
) -> Result<Vec<Receipt>> {
    let tags = tags.iter().map(|(what, value)| tag(what, value)).collect();
    stored::list_valid(records, &Query { scope: incident.map(IncidentId::to_string), tags, ..Receipts.query() })
}

pub(crate) fn newest(records: Reader<'_>, tags: &[(&str, &str)]) -> Result<Option<Receipt>> {
    let tags = tags.iter().map(|(what, value)| tag(what, value)).collect();
    Ok(stored::list_valid(records, &Query { tags, ..Receipts.query().newest(1) })?.pop())
}

pub(crate) struct Receipts;

impl Kind for Receipts {
    fn name(&self) -> &str {
        "receipt"
    }

    fn sameness(&self, _record: &Record) -> Sameness {
        Sameness::Harmless
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn add(&self, _cx: &Context, _writer: &mut Writer<'_>, _id: Id, _values: Fields) -> Result<Record> {
        Err(Error::refused("A receipt cannot be added by hand. Receive the report instead."))
    }

    fn view(&self, _cx: &Context, _records: Reader<'_>, record: &Record) -> Result<Value> {
        let mut view = json!(stored::identified::<Receipt>(record));
        view[keys::VOID.name()] = json!(record.is_void());
        Ok(view)
    }

    fn index(&self, record: &Record) -> Index {
        let Receipt { form, from, source, named, key, heads, .. } = stored::identified(record);
        let own = [
            ("form", &form),
            ("from", &offices::key(&from)),
            ("source", &source),
            ("named", &named),
            ("key", &key),
            ("route", &record.text_of(Receipt::ROUTE).to_owned()),
        ];
        let about = heads.iter().map(|head| tag("office", &head.office));
        let tags = own.iter().map(|(what, value)| tag(what, value)).chain(about);
        let tags = tags.filter(|_| !record.is_void()).collect();
        Index { tags, text: format!("{from}\n{}", heads.first().map_or("", |head| &head.title)), ..plain_index(record) }
    }
}
