//! Keeps a report that has been read, and logs it.

use chrono::TimeDelta;
use serde_json::json;
use watchdesk_store::{Fields, Id, Reader, Writer};

use super::{Arrival, Fate, KeptReport, Received, Receiving, is_about_the_report, matching, notices, workbooks};
use crate::base::error::{Error, Result};
use crate::base::words::{self, counted, gist, join};
use crate::common::desk::{Context, Desk};
use crate::common::ids::{IncidentId, MessageId, TypedId};
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::records::field::{self, LONGEST_TEXT};
use crate::common::records::files::AttachedFile;
use crate::common::records::saving;
use crate::common::statements::{Contents, Head, Route, Statement};
use crate::common::stored::{self, fields_of};
use crate::common::{incidents, levels};
use crate::engine::chain::offices::{self, Directory};
use crate::engine::chain::order::Arrived;
use crate::engine::chain::picture::{self, Opener};
use crate::engine::chain::receipts::{self, Receipt};
use crate::engine::chain::{enclosures, sitrep};
use crate::office::log::Messages;
use crate::office::log::message::Message;

const FROM_A_DRILL: &str = "It is from a drill, and these records are real";
const MOST_OFFICES: usize = 2_000;
const LONGEST_LABEL: usize = 110;

pub(super) fn accept(
    desk: &mut Desk,
    request: &Receiving,
    mut arrival: Arrival,
    received: Received,
) -> Result<Received> {
    let own = arrival.contents.statements.first().map(|own| own.head.clone()).unwrap_or_default();
    let named = arrival.incident.first().cloned().unwrap_or_default();
    let warnings = std::mem::take(&mut arrival.warnings);
    let mut received =
        Received { office: own.office.clone(), title: own.title, as_of: Some(own.as_of), warnings, ..received };
    match desk.save(None, |cx, writer| keep(cx, writer, request, arrival, &mut received)) {
        Ok(outcome) => Ok(Received { outcome, ..received }),
        Err(error) if is_about_the_report(&error) => {
            let says = if error.field.as_deref() == Some("incident") { named } else { own.office };
            Ok(Received { says, ..received }.failed(error))
        }
        Err(error) => Err(error),
    }
}

fn refuse_unfit(cx: &Context, records: Reader<'_>, arrival: &Arrival) -> Result<()> {
    let Contents { statements, absent } = &arrival.contents;
    let refusal = match statements.first() {
        None => "It has no report in it",
        Some(_) if statements.len() + absent.len() > MOST_OFFICES => "It lists too many offices",
        Some(_) if arrival.drill && !cx.office.drill => FROM_A_DRILL,
        Some(_) if arrival.signer.as_ref().map(|signer| &signer.office) == Some(&records.office_key()?) => {
            "It is this office's own report"
        }
        Some(own) if levels::rank(cx, &own.head.level) > levels::rank(cx, &cx.office.level) => {
            "It is from a higher office. Only reports from lower offices can be received"
        }
        Some(_) => return cx.library.form(&arrival.form).map(drop),
    };
    Err(Error::refused(format!("{refusal}.")))
}

/// Gives each office its listed name, and takes no count or time on trust.
fn settle(
    cx: &Context,
    writer: &mut Writer<'_>,
    directory: &mut Directory,
    from: &str,
    arrival: &mut Arrival,
    received: &mut Received,
) -> Result<()> {
    let Contents { statements, absent } = &mut arrival.contents;
    let own_key = offices::key(&cx.office.name);
    from.clone_into(&mut statements[0].head.office);
    statements.retain(|statement| offices::key(&statement.head.office) != own_key);
    absent.retain(|absent| offices::key(&absent.office) != own_key);
    let is_consolidated = statements.len() + absent.len() > 1;
    let label = |text: &str| gist(&words::tidy(text), LONGEST_LABEL);
    let sender = &mut statements[0].head;
    if is_consolidated && sender.level.is_empty() {
        sender.level = levels::level_of(cx, 1);
        sender.region = from.to_owned();
    }
    let region = directory.find(from).map(|listed| listed.region.clone()).filter(|region| !region.is_empty());
    let region = region.unwrap_or_else(|| label(&sender.region));
    let mut enter = |name: &str, level: &str| {
        directory.enter(writer, &field::name("office", "An office's name", name)?, &region, &label(level))
    };
    let sent_as_of = statements[0].head.as_of.min(cx.now);
    for (place, statement) in statements.iter_mut().enumerate() {
        let head = &mut statement.head;
        head.passed_on_at = (place > 0).then_some(sent_as_of);
        head.changed_by = label(&head.changed_by);
        head.office = enter(&head.office, &head.level)?;
        head.title = label(&head.title);
        head.by = label(&head.by);
        if head.as_of - cx.now > TimeDelta::days(1) {
            received.warnings.push(format!(
                "{} dates it {}, which is still to come. It counts as of now.",
                head.office,
                cx.calendar.long(head.as_of)
            ));
            head.as_of = cx.now;
        }
        statement.head.tally = (sitrep::rows(cx)?.tally)(statement);
    }
    absent.iter_mut().try_for_each(|absent| {
        enter(&absent.office, &absent.level)
            .map(|name| (absent.office, absent.reason) = (name, gist(&absent.reason, 300)))
    })
}

/// A workbook may give only its day. If the packet of that report has come, the workbook must not count as the later.
fn time_as_its_packet(cx: &Context, head: &mut Head, trail: Option<&picture::Trail>) {
    let is_same = |other: &&Head| {
        (other.route, other.number, other.amendment) == (Route::Packet, head.number, head.amendment)
            && cx.calendar.day(other.as_of) == cx.calendar.day(head.as_of)
    };
    if let Some(packet) = trail.into_iter().flat_map(|trail| &trail.0).map(picture::Held::head).find(is_same) {
        head.as_of = packet.as_of;
    }
}

/// Whether the sender has a newer report here. Also says what is odd about this one beside the last.
fn compare(
    cx: &Context,
    records: Reader<'_>,
    directory: &Directory,
    receipt: &Receipt,
    own: &Statement,
    received: &mut Received,
) -> Result<Fate> {
    let earlier =
        receipts::matching(records, Some(&receipt.incident), &[("form", &receipt.form), ("office", &receipt.from)])?;
    let picture = picture::of(directory, earlier, None);
    let trail = picture.get(&directory.key_of(&receipt.from));
    let last: Option<&Head> = trail.map(|trail| trail.newest().head());
    let head = &own.head;
    let is_older = trail.is_some_and(|trail| Arrived { head, at: receipt.at }.is_older_than(trail.newest().arrived()));
    if let Some(last) = last.filter(|_| is_older) {
        received.reason = format!("It is kept, but a newer report counts: {}.", last.told(cx));
        return Ok(Fate::Older);
    }
    if let Some(since) = head.since.filter(|since| last.is_none_or(|last| last.number > 0 && last.number < *since)) {
        received
            .warnings
            .push(format!("These are only the changes since No. {since}, which has not come. Ask for all of it."));
    }
    if let Some(before) = trail.filter(|_| head.since.is_none()).and_then(|trail| Opener::new(cx).open(trail).ok()) {
        let names = (sitrep::rows(cx)?.dropped_roads)(own, &before);
        received.warnings.extend(
            (!names.is_empty()).then(|| format!("It no longer lists what was not fully open: {}.", gist(&names, 400))),
        );
    }
    Ok(Fate::Counted)
}

pub(super) fn refuse_drill(cx: &Context, is_drill: bool) -> Result<()> {
    if is_drill && !cx.office.drill { Err(Error::refused(format!("{FROM_A_DRILL}."))) } else { Ok(()) }
}

/// Gives the incident, or the routine log if that has been closed.
pub(super) fn incident_to_log_in(records: Reader<'_>, incident: IncidentId) -> Result<IncidentId> {
    let is_closed = incidents::find(records, &incident)?.closed_at.is_some();
    Ok(if is_closed { IncidentId::routine() } else { incident })
}

/// Keeps the files that came with a receipt's report. Says whether any is new.
fn keep_files(
    cx: &Context,
    writer: &mut Writer<'_>,
    receipt: &Receipt,
    statements: &[Statement],
    pieces: &[enclosures::Piece],
    received: &mut Received,
) -> Result<bool> {
    let arrived = enclosures::keep(cx, writer, &receipt.id.stored(), statements, pieces)?;
    let Receipt { source, incident, form, .. } = receipt.clone();
    received.kept = Some(KeptReport { source, incident, form, files_awaited: arrived.awaited });
    if arrived.is_new {
        let here = arrived.named - arrived.awaited;
        let files = format!("Photographs and documents here: {here} of {}.", arrived.named);
        received.reason = join(" ", [&received.reason, &files]);
    }
    Ok(arrived.is_new)
}

/// Notes on the message of each earlier version of a report that an amendment has replaced it, and on this one's if that came first.
fn mark_superseded(writer: &mut Writer<'_>, receipt: &Receipt) -> Result<()> {
    let mut versions = receipts::matching(writer.read(), Some(&receipt.incident), &[("form", &receipt.form)])?;
    let number = |receipt: &Receipt| receipt.heads.first().map(|head| head.number).filter(|number| *number > 0);
    versions.retain(|other| other.from == receipt.from && number(other).is_some() && number(other) == number(receipt));
    let Some(last) = versions.iter().map(|version| &version.heads[0]).max_by_key(|head| head.amendment) else {
        return Ok(());
    };
    for earlier in versions.iter().filter(|version| version.heads[0].amendment < last.amendment) {
        let message = writer.read().get(&earlier.message.stored())?;
        if let Some(message) = message.filter(|message| !message.has(Message::REMARKS)) {
            writer.set(&message.id, Fields::new().with(Message::REMARKS, format!("Superseded by {}", last.title)))?;
        }
    }
    Ok(())
}

/// Logs what has come, with its file, as a message that needs nothing more.
pub(super) fn log(
    cx: &Context,
    writer: &mut Writer<'_>,
    fields: Fields,
    body: &str,
    file: Option<(String, Vec<u8>)>,
) -> Result<MessageId> {
    let fields =
        fields.with(keys::BODY, body.chars().take(LONGEST_TEXT).collect::<String>()).with(Message::FILED, true);
    let message = saving::add_in(cx, writer, &Messages, Id::random(), &fields)?;
    if let Some((name, bytes)) = file {
        let file = AttachedFile::keep_as(cx, name, &bytes)?;
        writer.set(&message.id, fields_of(json!({ file.key(): file })))?;
    }
    Ok(MessageId::of(&message))
}

fn keep(
    cx: &Context,
    writer: &mut Writer<'_>,
    request: &Receiving,
    mut arrival: Arrival,
    received: &mut Received,
) -> Result<Fate> {
    refuse_unfit(cx, writer.read(), &arrival)?;
    let reader = workbooks::reader_of(cx, cx.library.form(&arrival.form)?).filter(|_| arrival.route == Route::Workbook);
    arrival.form = cx.library.form(&arrival.form)?.gathered_in.clone().unwrap_or(arrival.form);
    let mut directory = Directory::load(writer.read())?;
    let before = receipts::matching(writer.read(), None, &[("source", &arrival.source)])?;
    // Two districts with nothing to report may well send one and the same file.
    let is_same = |receipt: &&Receipt| {
        arrival.signer.is_some()
            || request.from.as_ref().is_none_or(|from| directory.key_of(from) == directory.key_of(&receipt.from))
    };
    if let Some(before) = before.iter().find(is_same) {
        received.office = before.from.clone();
        // The packet of one report may be made again, with later answers.
        received.warnings.extend(notices::keep_enclosed(cx, writer, &arrival, &before.from)?);
        if keep_files(cx, writer, before, &arrival.contents.statements, &arrival.pieces, received)? {
            return Ok(Fate::Counted);
        }
        received.reason = format!("It was already received, at {}.", cx.calendar.short(before.at));
        return Ok(Fate::Duplicate);
    }
    let from = matching::sender(writer.read(), &directory, request, &arrival)?;
    if offices::key(&from) == offices::key(&cx.office.name) {
        return Err(Error::in_field("from", "It has this office's own name on it. Whose report is it?"));
    }
    let incident = matching::incident(writer.read(), request, &arrival)?;
    incident.refuse_closed()?;
    let doubt =
        arrival.signer.as_ref().map(|signer| matching::key(writer.read(), request, &from, signer)).transpose()?;
    received.warnings.extend(doubt.iter().filter(|doubt| !doubt.is_empty()).map(|doubt| format!("{doubt}.")));
    let signed_as = Some(gist(&received.office, LONGEST_LABEL)).filter(|own| *own != from).unwrap_or_default();
    settle(cx, writer, &mut directory, &from, &mut arrival, received)?;
    if let Some(reader) = reader {
        let earlier = picture::read(cx, writer.read(), &incident.id, &arrival.form)?;
        for statement in &mut arrival.contents.statements {
            let trail = earlier.get(&directory.key_of(&statement.head.office));
            time_as_its_packet(cx, &mut statement.head, trail);
            (reader.finish)(cx, writer.read(), &incident, statement)?;
        }
    }
    received.warnings.extend(notices::keep_enclosed(cx, writer, &arrival, &from)?);
    received
        .warnings
        .extend((!levels::has_lower_offices(cx)).then(|| {
            "This office is set up at the lowest level, yet its own report now takes that one in.".to_owned()
        }));

    let Arrival { form, route, source, contents: Contents { statements, absent }, signer, rejected, pieces, .. } =
        arrival;
    let unread = rejected.iter().map(|rejection| rejection.row.to_string());
    let unread = (!rejected.is_empty()).then(|| {
        format!("{} not read: {}", counted(rejected.len(), "row was", "rows were"), gist(&join(", ", unread), 80))
    });
    let (key, revoked) = signer.map(|signer| (signer.office, signer.revoked)).unwrap_or_default();
    let named = arrival.incident.first().map(|name| gist(name, LONGEST_LABEL)).unwrap_or_default();
    let doubt = doubt.or(unread).unwrap_or_default();
    let receipt = Receipt {
        incident: incident.id,
        at: cx.now,
        form,
        from,
        signed_as,
        route,
        source,
        named,
        key,
        revoked,
        doubt,
        absent,
        ..Receipt::default()
    };
    let fate = compare(cx, writer.read(), &directory, &receipt, &statements[0], received)?;
    received.office = receipt.from.clone();
    received.incident = incident.name;
    received.rejected = rejected;
    received.offices = statements.len();
    received.tally = statements.iter().map(|statement| statement.head.tally).sum();

    let tally = if receipt.form == sitrep::form_id(cx).unwrap_or_default() && route != Route::Text {
        received.tally.told()
    } else {
        String::new()
    };
    let said =
        [statements[0].head.told(cx), tally, received.reason.clone(), join("\n", &received.warnings), arrival.text];
    let message = Fields::new()
        .with(keys::INCIDENT, &receipt.incident)
        .with(Message::FROM, &receipt.from)
        .with(Message::VIA, arrival.via)
        .with(Message::SUBJECT, &statements[0].head.title)
        .with(Message::ACTION, "Taken into the consolidated report");
    let message = log(cx, writer, message, &join("\n", said), arrival.file)?;
    received.message = Some(message.clone());
    let receipt = stored::identified(&Receipt { message, ..receipt }.keep(cx, writer, &statements)?);
    keep_files(cx, writer, &receipt, &statements, &pieces, received)?;
    mark_superseded(writer, &receipt)?;
    Ok(fate)
}
