//! One item of the log, with all that other features have made from it.

use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::{Reader, Record};

use crate::base::arguments::WhichRecord;
use crate::base::error::Result;
use crate::common::desk::Desk;
use crate::common::feature::{Feature, feature_calls};
use crate::common::stored;
use crate::dpwh::closures::{self, Closure};
use crate::engine::registers::feeding::{self, Fed};
use crate::office::log::pages::thread;
use crate::office::log::steps::{self, Step};
use crate::office::log::{LogItem, Message};

pub(crate) const FEATURE: Feature = Feature { calls: feature_calls![log_detail => detail], parts: &[] };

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
    stored::get(records, "message", id).or_else(|_| stored::get(records, "entry", id))
}

pub(crate) fn detail(desk: &mut Desk, WhichRecord { id }: WhichRecord) -> Result<LogDetail> {
    desk.read(|cx, records| {
        let record = get(records, &id)?;
        let item = LogItem::of(cx, records, &record);
        Ok(LogDetail {
            closures: closures::from_message(cx, records, &record.id)?,
            fed: feeding::fed_from(cx, records, &record)?,
            thread: thread(cx, records, &record)?,
            way: if let LogItem::Message(message) = &item { steps::steps_for(&message.fields) } else { Vec::new() },
            item,
        })
    })
}
