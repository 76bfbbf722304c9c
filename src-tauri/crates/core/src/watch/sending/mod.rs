//! An issued report leaves the office, and each sending enters the log.

mod addressees;
mod delivery;
pub(crate) mod letter;
pub(crate) mod mailbox;
mod oauth;
pub(crate) mod outbox;
mod packet_parts;
pub(crate) mod secret;
pub(crate) mod server;
mod sets;

use serde::Deserialize;
use ts_rs::TS;
use watchdesk_store::{Fields, Reader, Writer};

use self::addressees::Addressees;
use crate::base::error::{Error, Result};
use crate::base::words::join;
use crate::common::desk::{Context, Desk};
use crate::common::feature::{Feature, feature_calls};

use crate::common::keys::{self, WriteFields};
use crate::common::needs::NeedSource;

use crate::common::report_data::ReportRequest;
use crate::common::report_data::issued::Issued;
use crate::engine::reports::{Format, IssuedFile};
use crate::office::log::{Message, acting, message};

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        sending => status,
        plain_text => plain_text,
        log_sending => log_sending,
        sending_of_set => sets::status,
        send_set => sets::send,
        save_set => sets::save,
        save_packet_parts => packet_parts::save,
        mail_server => server::show,
        set_mail_server => server::set,
        mailbox => mailbox::show,
        set_mailbox => mailbox::set,
        outbox => outbox::list,
        queue_mail => outbox::queue,
        withdraw_mail => outbox::withdraw,
        try_mail_again => outbox::try_again,
    ],
    parts: &[
        &NeedSource(|_, records| outbox::needs(records)),
        &NeedSource(sets::unsent_needs),
        &addressees::OWN_ADDRESSEES.reader(),
        &IssuedFile { format: Format::Eml, write: letter::draft },
    ],
};

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct Sending {
    /// An issued report's id.
    report: String,
    via: String,
    /// With none, the next office up.
    to: Option<String>,
    /// How, in a few words.
    note: Option<String>,
}

pub(crate) fn log_sending(desk: &mut Desk, Sending { report, via, to, note }: Sending) -> Result<Message> {
    desk.save(None, |cx, writer| {
        let report = Issued::get(writer.read(), &report)?;
        log_as_told(cx, writer, &report, &via, to, &note.unwrap_or_default())
    })
}

/// Logs a sending that Watchdesk did not see. With no `to`, it went to the report's usual addressees.
fn log_as_told(
    cx: &Context,
    writer: &mut Writer<'_>,
    report: &Issued,
    via: &str,
    to: Option<String>,
    note: &str,
) -> Result<Message> {
    if via.trim().is_empty() {
        return Err(Error::in_field("via", "Say how it was sent."));
    }
    let by_mail = if via == letter::VIA { Addressees::of(cx, writer.read(), report)?.all() } else { String::new() };
    let each = [to.unwrap_or_default(), by_mail, join("; ", &report.addressed_to)];
    let to = each.into_iter().find(|to| !to.trim().is_empty()).unwrap_or_else(|| next_office(cx));
    log(cx, writer, report, via, &to, note)
}

fn next_office(cx: &Context) -> String {
    let above = cx.profile().levels.iter().skip_while(|level| level.value != cx.office.level).nth(1);
    above.map_or_else(|| "The disaster council".to_owned(), |level| level.label.clone())
}

fn log(cx: &Context, writer: &mut Writer<'_>, report: &Issued, via: &str, to: &str, note: &str) -> Result<Message> {
    let given = Fields::new()
        .with(Message::TO, to)
        .with(Message::VIA, via)
        .with(Message::SUBJECT, letter::subject(cx, writer.read(), report)?)
        .with(keys::BODY, join("\n", [format!("{}, {}", report.title, report.timed(cx)).as_str(), note]))
        .with(Message::FILED, true);
    // A damage report may well go out after its incident is closed.
    let record = acting::log_outward(cx, writer, &report.incident, given)?;
    let record = writer.set(&record.id, Fields::new().with(Message::REPORT, &report.id))?;
    Ok(Message::of(cx, writer.read(), &record))
}

#[derive(Deserialize, TS)]
pub(crate) struct WhichReport {
    report: String,
}

#[derive(serde::Serialize, TS)]
pub(crate) struct Dispatch {
    report: Issued,
    subject: String,
    to: String,
    council: String,
    /// The lower offices that it is for, and that have no e-mail address.
    without_address: Vec<String>,
    has_server: bool,
    /// It waits in this station's outbox.
    queued: Option<outbox::Queued>,
    /// Word that another station has put it in its own outbox.
    queued_elsewhere: Option<String>,
    sent: Vec<Message>,
    packet: Option<packet_parts::PacketSize>,
}

impl Dispatch {
    fn of(cx: &Context, records: Reader<'_>, report: Issued) -> Result<Self> {
        let Addressees { to, copy, lacking } = Addressees::of(cx, records, &report)?;
        Ok(Self {
            subject: letter::subject(cx, records, &report)?,
            to,
            council: copy,
            without_address: lacking,
            has_server: server::Server::read(records)?.is_set(),
            queued: outbox::waiting(records)?.into_iter().find(|letter| letter.report == report.id),
            queued_elsewhere: outbox::queued_elsewhere(cx, records, &report)?,
            sent: message::sendings(records, &report)?.iter().map(|record| Message::of(cx, records, record)).collect(),
            packet: packet_parts::size_of(cx, records, &report),
            report: report.with_amendments(records)?,
        })
    }
}

pub(crate) fn status(desk: &mut Desk, WhichReport { report }: WhichReport) -> Result<Dispatch> {
    desk.read(|cx, records| Dispatch::of(cx, records, Issued::get(records, &report)?))
}

#[derive(Deserialize, TS)]
pub(crate) struct PlainTextWanted {
    report: ReportRequest,
}

/// Gives a report as plain text, for a chat app.
pub(crate) fn plain_text(desk: &mut Desk, PlainTextWanted { report }: PlainTextWanted) -> Result<String> {
    Ok(String::from_utf8_lossy(&desk.render(&report, Format::Txt)?.bytes).into_owned())
}
