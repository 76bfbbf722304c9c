//! Keeps a report that a higher office sends down, such as its decisions about requests.

use serde_json::Value;
use watchdesk_store::{Fields, Writer};

use super::{Arrival, Fate, Received, Receiving, accepting, matching};
use crate::base::error::{Error, Result};
use crate::base::registry::Part;
use crate::base::words::{gist, join, tidy};
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::keys::{self, WriteFields};
use crate::common::statements::{Head, Statement};
use crate::common::{incidents, levels};
use crate::office::log::Message;

const LONGEST_NAME: usize = 110;

pub(crate) struct SentReport<'a> {
    pub head: &'a Head,
    pub content: &'a Value,
    /// The open incident that has its name, if any.
    pub incident: Option<&'a IncidentId>,
    /// The sending office's key, and whether the officer has accepted it as a new one.
    pub key: &'a str,
    pub accepts_key: bool,
}

#[derive(Default)]
pub(crate) struct Kept {
    pub incident: IncidentId,
    pub told: String,
    /// A line for each thing that was not known here.
    pub lines: Vec<String>,
}

/// A form that goes down, by its `data`, and the screen that shows what it brings.
pub(crate) struct SentDown {
    pub data: &'static str,
    pub screen: &'static str,
    pub keep: fn(&Context, &mut Writer<'_>, &SentReport<'_>) -> Result<Kept>,
}

impl Part for SentDown {}

pub(super) fn rules_for(cx: &Context, arrival: &Arrival) -> Option<&'static SentDown> {
    let form = cx.library.form(&arrival.form).ok()?;
    cx.registry.all::<SentDown>().find(|rules| rules.data == form.data)
}

pub(super) fn keep(
    cx: &Context,
    writer: &mut Writer<'_>,
    request: &Receiving,
    arrival: Arrival,
    received: &mut Received,
) -> Result<Fate> {
    let (Some(rules), Some(Statement { head, content }), Some(signer)) =
        (rules_for(cx, &arrival), arrival.contents.statements.first(), &arrival.signer)
    else {
        return Err(Error::refused("It has no report in it."));
    };
    received.office = gist(&tidy(&head.office), LONGEST_NAME);
    received.title = gist(&tidy(&head.title), LONGEST_NAME);
    accepting::refuse_drill(cx, arrival.drill)?;
    if levels::rank(cx, &head.level) <= levels::rank(cx, &cx.office.level) {
        return Err(Error::refused("It is for the offices under the one that sent it."));
    }
    if !signer.is_traced && request.accept_key != Some(true) {
        let doubt =
            "It is signed by a workstation that its office has not let in. Check by telephone before you accept it.";
        return Err(Error::in_field("accept_key", doubt));
    }
    // Funds often come after the incident is closed.
    let by_name = || arrival.incident.iter().find_map(|name| incidents::find(writer.read(), name).ok());
    let incident =
        matching::incident(writer.read(), request, &arrival).ok().or_else(by_name).map(|incident| incident.id);
    let accepts_key = request.accept_key == Some(true);
    let sent = SentReport { head, content, incident: incident.as_ref(), key: &signer.office, accepts_key };
    let Kept { incident, told, lines } = (rules.keep)(cx, writer, &sent)?;
    received.reason = format!("{told}.");
    received.screen = Some(rules.screen);
    if lines.is_empty() {
        return Ok(Fate::Duplicate);
    }
    let message = Fields::new()
        .with(keys::INCIDENT, accepting::incident_to_log_in(writer.read(), incident)?)
        .with(Message::FROM, &received.office)
        .with(Message::VIA, arrival.via)
        .with(Message::SUBJECT, &received.title)
        .with(Message::ACTION, told);
    received.message = Some(accepting::log(cx, writer, message, &join("\n", &lines), arrival.file)?);
    received.reason = join("\n", lines);
    Ok(Fate::Counted)
}
