//! What is waiting for the officer at the desk.

use serde::Serialize;
use ts_rs::TS;

use crate::closures::advice::OfIncident;
use crate::log::{About, Message, Messages};
use crate::records::Kind;
use crate::time::{Moment, Time};
use crate::{Desk, Result, closures};

const MOST_MESSAGES: u32 = 20;

#[derive(Serialize, TS)]
pub(crate) struct Need {
    title: String,
    detail: String,
    since: Time,
    urgent: bool,
    about: About,
}

pub(crate) fn list(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<Vec<Need>> {
    desk.read(|cx, records| {
        let open =
            records.list(&Messages.query().within(&incident).tagged("urgent").tagged("open").newest(MOST_MESSAGES))?;
        let messages = open.iter().map(|record| {
            let Message { id, fields, .. } = Message::of(cx, records, record);
            Need {
                title: format!("{}, no action yet", fields.priority.label()),
                detail: format!("{} {}", fields.number, fields.gist()),
                since: fields.at,
                urgent: true,
                about: About { kind: record.kind.clone(), id },
            }
        });
        let closures = closures::of_incident(cx, records, &incident)?.into_iter().filter_map(|closure| {
            let expected = match closure.fields.expected_opening? {
                Moment::At(at) => at,
                Moment::Day(day) => cx.calendar.start(Moment::Day(day.succ_opt()?)),
            };
            (closure.is_shut() && !closure.fields.void && expected < cx.now).then(|| Need {
                title: "Expected opening has passed".to_owned(),
                detail: closure.fields.name(),
                since: expected,
                urgent: false,
                about: About { kind: "closure".to_owned(), id: closure.id },
            })
        });
        Ok(messages.chain(closures).collect())
    })
}
