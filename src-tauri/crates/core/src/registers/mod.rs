//! Plain registers, such as the problem log. A form file declares the fields, and the general
//! editor fills them, so adding one needs no code.

mod declared;
pub(crate) mod paper;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Fields, Id, Query, Reader, Record, Writer};

use crate::desk::Context;
use crate::log::{self, LogItem};
use crate::records::plain::{self, FieldOffer};
use crate::records::{self, Field, Kind, Plain};
use crate::words::gist;
use crate::{Desk, Error, Result};

/// The `data` of a form that is a register.
pub(crate) const DATA: &str = "register";
/// Keeps an office's registers apart from any kind that a later release may bring.
const KIND_PREFIX: &str = "register:";

pub(crate) struct Register {
    kind: String,
    pub title: String,
    /// What one line is called, such as `request`.
    pub noun: String,
    /// Sets its numbers apart: `R` gives `A-R0001`.
    mark: String,
    /// A line is open, and is handed over, until this field is filled.
    open_until: Option<String>,
    fields: Vec<Field>,
    /// The fields that a message fills, and from which of its parts.
    fed: BTreeMap<String, declared::Part>,
}

impl Kind for Register {
    fn name(&self) -> &str {
        &self.kind
    }

    fn fields(&self) -> &[Field] {
        &self.fields
    }

    fn add(&self, _cx: &Context, writer: &mut Writer<'_>, id: Id, values: Fields) -> Result<Record> {
        log::add_numbered(writer, self.name(), &self.mark, id, values)
    }
}

#[derive(Serialize, TS)]
pub(crate) struct Line {
    #[serde(flatten)]
    pub record: Plain,
    pub open: bool,
    /// The start of its first required field.
    pub gist: String,
}

impl Register {
    fn line(&self, cx: &Context, records: Reader<'_>, record: &Record) -> Line {
        let plain = Plain::of(cx, records, self, record);
        let main = self.fields.iter().find(|field| field.required).map_or("", |field| plain.shown(&field.name));
        Line {
            open: !plain.void && self.open_until.as_ref().is_some_and(|field| !record.fields.contains_key(field)),
            gist: gist(main, 140),
            record: plain,
        }
    }

    pub fn lines(&self, cx: &Context, records: Reader<'_>, query: &Query) -> Result<Vec<Line>> {
        Ok(records.list(query)?.iter().map(|record| self.line(cx, records, record)).collect())
    }
}

fn named<'a>(cx: &'a Context, id: &str) -> Result<&'a Register> {
    cx.library.registers.get(id).ok_or_else(|| Error::not_found(format!("This office has no register called {id}.")))
}

#[derive(Serialize, TS)]
pub(crate) struct RegisterOffer {
    /// That of its form.
    id: String,
    title: String,
    noun: String,
}

/// Those whose lines stay open come first.
pub(crate) fn offers(cx: &Context) -> Vec<RegisterOffer> {
    let mut all: Vec<_> = cx.library.registers.iter().collect();
    all.sort_by_key(|(_, register)| register.open_until.is_none());
    all.iter()
        .map(|(id, one)| RegisterOffer { id: (*id).clone(), title: one.title.clone(), noun: one.noun.clone() })
        .collect()
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct RegisterWanted {
    register: String,
    /// With none, every incident.
    incident: Option<String>,
    search: Option<String>,
    limit: Option<u32>,
}

#[derive(Serialize, TS)]
pub(crate) struct RegisterPage {
    fields: Vec<FieldOffer>,
    /// Newest first.
    lines: Vec<Line>,
}

pub(crate) fn page(desk: &mut Desk, wanted: RegisterWanted) -> Result<RegisterPage> {
    desk.read(|cx, records| {
        let register = named(cx, &wanted.register)?;
        let (scope, text, limit) = (wanted.incident, wanted.search.unwrap_or_default(), wanted.limit);
        let query = Query { scope, text, limit, newest_first: true, ..register.query() };
        Ok(RegisterPage {
            fields: plain::offers(cx, records, register.fields())?,
            lines: register.lines(cx, records, &query)?,
        })
    })
}

#[derive(Deserialize, TS)]
pub(crate) struct Feeding {
    register: String,
    message: String,
}

/// The values that a new line takes from a message.
pub(crate) fn feed(desk: &mut Desk, Feeding { register, message }: Feeding) -> Result<BTreeMap<String, String>> {
    desk.read(|cx, records| {
        let LogItem::Message(message) = LogItem::of(cx, records, &records::get(records, "message", &message)?) else {
            return Err(Error::refused("Only a message feeds a register."));
        };
        let fed = named(cx, &register)?.fed.iter().map(|(field, part)| (field.clone(), part.of(&message.fields)));
        let own = [
            ("at", message.fields.at.to_rfc3339()),
            ("incident", message.fields.incident.clone()),
            ("message", message.id.clone()),
        ];
        Ok(fed.chain(own.map(|(name, value)| (name.to_owned(), value))).collect())
    })
}

#[derive(Serialize, TS)]
pub(crate) struct Fed {
    register: String,
    line: Line,
}

pub(crate) fn fed_from(cx: &Context, records: Reader<'_>, message: &Record) -> Result<Vec<Fed>> {
    let mut fed = Vec::new();
    for (id, register) in &cx.library.registers {
        let lines = register.lines(cx, records, &register.query().tagged(format!("message:{}", message.id)))?;
        fed.extend(lines.into_iter().map(|line| Fed { register: id.clone(), line }));
    }
    Ok(fed)
}
