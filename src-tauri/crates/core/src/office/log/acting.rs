//! What is done about an inward message in one step: it is acknowledged, or made into another record.

use crate::base::registry::Part;
use serde::Deserialize;
use ts_rs::TS;
use watchdesk_store::{Fields, Id, Reader, Record, Writer};

use super::steps::{self, Step, Steps};
use super::{Direction, Message, MessageFields, Messages};
use crate::base::error::{Error, Result};
use crate::base::words::{gist, join};
use crate::common::desk::{Context, Desk};
use crate::common::ids::{IncidentId, MessageId, TypedId};
use crate::common::incidents;
use crate::common::keys::{self, Key, ReadFields, WriteFields};
use crate::common::records::{Kind, saving};
use crate::common::stored::{self, typed};

const LONGEST_QUOTE: usize = 60;

/// Fills an empty field of the inward message that a record was made from, so that it counts as acted on.
pub(crate) fn fill_in(
    cx: &Context,
    writer: &mut Writer<'_>,
    message: &MessageId,
    key: Key<String>,
    words: &str,
) -> Result<()> {
    let is_waiting = |record: &Record| !record.has(key) && record.value_of(Message::DIRECTION) == Some(Direction::In);
    if let Some(record) = writer.read().get(&message.stored())?.filter(is_waiting) {
        saving::edit_in(cx, writer, &Messages, &record, &Fields::new().with(key, words))?;
    }
    Ok(())
}

/// Logs an outward message in an incident, even in one that has been closed.
pub(crate) fn log_outward(
    cx: &Context,
    writer: &mut Writer<'_>,
    incident: &IncidentId,
    given: Fields,
) -> Result<Record> {
    let incident = incidents::find(writer.read(), incident)?.id;
    let given = given.with(Message::DIRECTION, Direction::Out).with(keys::INCIDENT, IncidentId::routine());
    let record = saving::add_in(cx, writer, &Messages, Id::random(), &given)?;
    Ok(writer.set(&record.id, Fields::new().with(keys::INCIDENT, incident))?)
}

#[derive(Deserialize, TS)]
pub(crate) struct Acknowledging {
    /// Their ids or numbers.
    messages: Vec<String>,
}

/// Acknowledges the receipt of messages (DO 27 s. 2023, 2.2.5), and gives the outward messages that say so. One that
/// was acknowledged before gives that earlier message.
pub(crate) fn acknowledge(desk: &mut Desk, Acknowledging { messages }: Acknowledging) -> Result<Vec<Message>> {
    desk.save(None, |cx, writer| {
        let mut sent = Vec::new();
        for id in &messages {
            let record = stored::get(writer.read(), Messages.name(), id)?;
            let earlier = writer.read().get(&Id(record.text_of(Message::ACKNOWLEDGED_IN).to_owned()))?;
            let outward = match earlier.filter(|earlier| !earlier.is_void()) {
                Some(earlier) => earlier,
                None => acknowledge_one(cx, writer, &record)?,
            };
            sent.push(Message::of(cx, writer.read(), &outward));
        }
        Ok(sent)
    })
}

/// Gives what else the acknowledgement of a message says, such as that its report was counted.
pub(crate) struct AcknowledgementText(pub fn(&Context, Reader<'_>, &Record) -> Result<Option<String>>);

impl Part for AcknowledgementText {}

fn acknowledge_one(cx: &Context, writer: &mut Writer<'_>, record: &Record) -> Result<Record> {
    let message: MessageFields = typed(&record.fields);
    if message.direction != Direction::In || message.void {
        return Err(Error::refused(format!("{} is not an inward message, or it is void.", message.number)));
    }
    let received = format!(
        "{} received your message of {} (\"{}\"), and logged it as {}. Thank you.",
        cx.office.name,
        cx.calendar.short(message.at),
        gist(&message.gist(), LONGEST_QUOTE),
        message.number
    );
    let mut lines = vec![join(" ", [cx.office.mark(), &received])];
    for more in cx.registry.all::<AcknowledgementText>() {
        lines.extend(more.0(cx, writer.read(), record)?);
    }
    let given = Fields::new()
        .with(Message::TO, &message.from)
        .with(Message::VIA, &message.via)
        .with(Message::SUBJECT, format!("Acknowledgement of {}", message.number))
        .with(keys::BODY, join("\n", lines))
        .with(Message::FILED, true);
    let outward = log_outward(cx, writer, &message.incident, given)?;
    let mut changes = Fields::new().with(Message::ACKNOWLEDGED_IN, MessageId::of(&outward));
    if !Steps::of(&record.fields).has(Step::Acknowledged) {
        changes.extend([steps::taken_of(record, Step::Acknowledged, cx.now, &cx.officer)]);
    }
    writer.set(&record.id, changes)?;
    Ok(outward)
}
