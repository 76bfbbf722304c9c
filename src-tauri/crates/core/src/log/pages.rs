//! The log as the window reads it: a page at a time, searched and filtered.

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Id, Query, Reader, Record};

use super::steps::{self, Step};
use super::{LogItem, Message, Messages};
use crate::api::WhichRecord;
use crate::closures::{self, Closure, stations};
use crate::desk::Context;
use crate::records::{self, Kind};
use crate::registers::feeding::{self, Fed};
use crate::time::Span;
use crate::{Desk, Result};

#[derive(Default, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub(crate) struct LogFilter {
    /// With none, every incident.
    incident: Option<String>,
    search: Option<String>,
    /// All are required: `message`, `entry`, `in`, `out`, a priority, `urgent`, `open`, `corrected`.
    tags: Option<Vec<String>>,
    from: Option<String>,
    until: Option<String>,
    /// The `next` of the page before.
    #[ts(type = "number", optional)]
    before: Option<i64>,
    limit: Option<u32>,
}

#[derive(Serialize, TS)]
pub(crate) struct LogPage {
    /// Newest first.
    items: Vec<LogItem>,
    #[ts(type = "number | null")]
    next: Option<i64>,
}

/// About two screens of the log.
const USUAL_PAGE: u32 = 30;
const LONGEST_THREAD: usize = 50;

pub(crate) fn page(desk: &mut Desk, filter: LogFilter) -> Result<LogPage> {
    let limit = filter.limit.unwrap_or(USUAL_PAGE);
    desk.read(|cx, records| {
        let query = Query {
            scope: filter.incident,
            text: stations::respelled(&filter.search.unwrap_or_default()),
            tags: filter.tags.unwrap_or_default(),
            before: filter.before,
            ..Span::read(cx, filter.from.as_deref(), filter.until.as_deref())?.of(super::query()).newest(limit)
        };
        let found = records.find(&query)?;
        let next = found.last().filter(|_| found.len() == limit as usize).map(|last| last.place);
        Ok(LogPage { items: found.iter().map(|found| LogItem::of(cx, records, &found.record)).collect(), next })
    })
}

#[derive(Serialize, TS)]
pub(crate) struct LogDetail {
    item: LogItem,
    /// Those that were recorded or updated from this message.
    closures: Vec<Closure>,
    /// The lines of the registers that were fed from it.
    fed: Vec<Fed>,
    /// Its whole conversation, oldest first, if it is part of one.
    thread: Vec<Message>,
    /// The steps that it has on its way.
    way: Vec<Step>,
}

fn get(records: Reader<'_>, id: &str) -> Result<Record> {
    records::get(records, "message", id).or_else(|_| records::get(records, "entry", id))
}

pub(crate) fn detail(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<LogDetail> {
    desk.read(|cx, records| {
        let record = get(records, &id)?;
        let item = LogItem::of(cx, records, &record);
        Ok(LogDetail {
            closures: closures::from_message(cx, records, &record.id)?,
            fed: feeding::fed_from(cx, records, &record)?,
            thread: thread(cx, records, &record)?,
            way: if let LogItem::Message(message) = &item { steps::way(&message.fields) } else { Vec::new() },
            item,
        })
    })
}

pub(super) fn replies(records: Reader<'_>, to: &Id) -> Result<Vec<Record>> {
    Ok(records.list(&Messages.query().tagged(format!("reply:{to}")))?)
}

fn thread(cx: &Context, records: Reader<'_>, record: &Record) -> Result<Vec<Message>> {
    let (mut found, mut next) = (Vec::<Record>::new(), vec![record.clone()]);
    while let Some(one) = next.pop() {
        if found.len() < LONGEST_THREAD && found.iter().all(|known| known.id != one.id) {
            next.extend(replies(records, &one.id)?);
            next.extend(records.get(&Id(one.text("reply_to").to_owned()))?);
            found.push(one);
        }
    }
    let mut thread: Vec<Message> = found.iter().map(|one| Message::of(cx, records, one)).collect();
    thread.sort_by_key(|message| (message.fields.at, message.fields.number.clone()));
    Ok(if thread.len() > 1 { thread } else { Vec::new() })
}
