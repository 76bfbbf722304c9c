//! Keeps an instruction from a higher office, or a lower office's answer to one.

use watchdesk_store::{Fields, Writer};

use super::{Arrival, Fate, Received, Receiving, accepting, counted, is_about_the_report, matching, sent_down};
use crate::base::error::{Error, Result};
use crate::base::words::join;
use crate::common::desk::{Context, Desk};
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::stored;
use crate::engine::chain::notices::{self, Answer, Kept};
use crate::engine::chain::offices;
use crate::office::log::Message;

type Keeper = fn(&Context, &mut Writer<'_>, &Receiving, Arrival, &mut Received) -> Result<Fate>;

/// Gives what keeps an arrival, unless it is a lower office's report.
pub(super) fn keeper(cx: &Context, arrival: &Arrival) -> Option<Keeper> {
    let is_only_answers = arrival.contents.statements.is_empty() && !arrival.notices.is_empty();
    match () {
        () if arrival.counted.is_some() => Some(counted::keep),
        () if sent_down::rules_for(cx, arrival).is_some() => Some(sent_down::keep),
        () if arrival.notices.instruction.is_some() || is_only_answers => Some(keep),
        () => None,
    }
}

/// Keeps the answers that came with an office's report, and tells of the new ones.
pub(super) fn keep_enclosed(
    cx: &Context,
    writer: &mut Writer<'_>,
    arrival: &Arrival,
    from: &str,
) -> Result<Vec<String>> {
    let mut told = Vec::new();
    for answer in &arrival.notices.answers {
        let kept = (notices::rules(cx)?.keep_answer)(cx, writer, &Answer { from: from.to_owned(), ..answer.clone() })?;
        told.extend(kept.filter(|kept| kept.is_new).map(|kept| format!("{}.", kept.told)));
    }
    Ok(told)
}

pub(super) fn accept(
    desk: &mut Desk,
    request: &Receiving,
    arrival: Arrival,
    mut received: Received,
) -> Result<Received> {
    let says = arrival.notices.instruction.as_ref().map(|instruction| instruction.incident.clone()).unwrap_or_default();
    match desk
        .save(None, |cx, writer| keeper(cx, &arrival).unwrap_or(keep)(cx, writer, request, arrival, &mut received))
    {
        Ok(outcome) => Ok(Received { outcome, ..received }),
        Err(error) if is_about_the_report(&error) => Ok(Received { says, ..received }.failed(error)),
        Err(error) => Err(error),
    }
}

fn keep(
    cx: &Context,
    writer: &mut Writer<'_>,
    request: &Receiving,
    mut arrival: Arrival,
    received: &mut Received,
) -> Result<Fate> {
    let rules = notices::rules(cx)?;
    let notices = std::mem::take(&mut arrival.notices);
    let is_drill = notices.instruction.iter().any(|instruction| instruction.is_drill)
        || notices.answers.iter().any(|answer| answer.is_drill);
    accepting::refuse_drill(cx, is_drill)?;
    let kept = match (&notices.instruction, notices.answers.first()) {
        (Some(instruction), _) => {
            received.office.clone_from(&instruction.from);
            received.title = format!("Instruction {}", instruction.reference);
            let own = offices::key(&cx.office.name);
            if offices::key(&instruction.from) == own {
                return Err(Error::refused("It is this office's own instruction."));
            }
            if instruction.to.iter().all(|office| offices::key(office) != own) {
                let to = join("; ", &instruction.to);
                received.warnings.push(format!("It is addressed to {to}. Check that it is meant for this office."));
            }
            arrival.incident = Vec::from_iter(Some(instruction.incident.clone()).filter(|name| !name.is_empty()));
            let incident = matching::incident(writer.read(), request, &arrival)?;
            (rules.keep_instruction)(cx, writer, &incident.id, instruction)?
        }
        (None, Some(answer)) => {
            received.office.clone_from(&answer.from);
            received.title = format!("Answer to instruction {}", answer.reference);
            let unknown =
                || Error::refused(format!("This office gave {} no instruction {}.", answer.from, answer.reference));
            (rules.keep_answer)(cx, writer, answer)?.ok_or_else(unknown)?
        }
        (None, None) => return Err(Error::refused("It has no report in it.")),
    };
    let Kept { task, is_new, told } = kept;
    received.reason = format!("{told}.");
    received.task = Some(task.clone());
    if !is_new {
        return Ok(Fate::Duplicate);
    }
    let incident = stored::find(writer.read(), &task)?.incident();
    let message = Fields::new()
        .with(keys::INCIDENT, accepting::incident_to_log_in(writer.read(), incident)?)
        .with(Message::FROM, &received.office)
        .with(Message::VIA, arrival.via)
        .with(Message::SUBJECT, &received.title)
        .with(Message::ACTION, &told);
    let said = notices.instruction.map(|instruction| instruction.text).unwrap_or(told);
    received.message = Some(accepting::log(cx, writer, message, &join("\n", [said, arrival.text]), arrival.file)?);
    Ok(Fate::Counted)
}
