//! An issued report as an e-mail, with the subject line of DO 27 s. 2023, 3.8.

use super::packet_parts::{self, IN_AN_EMAIL};
use mail_builder::MessageBuilder;
use mail_builder::headers::raw::Raw;
use watchdesk_store::Reader;

use super::addressees::Addressees;
use crate::base::error::Result;
use crate::base::time::long_date;
use crate::base::words::{filled_in, join, one_line};
use crate::common::desk::Context;
use crate::common::records::field::mail_addresses;
use crate::common::report_data::issued::Issued;
use crate::common::{incidents, levels};
use crate::engine::chain::packet::Outgoing;

pub(super) const VIA: &str = "E-mail";

const USUAL_SUBJECT: &str = "{office} {kind} {title} {incident} as of {date}, {time}";

const WORKBOOK: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

pub(super) fn subject(cx: &Context, records: Reader<'_>, report: &Issued) -> Result<String> {
    let form = cx.library.form(&report.form)?;
    let incident = incidents::find(records, &report.incident)?;
    let subject = filled_in(form.subject.as_deref().unwrap_or(USUAL_SUBJECT), |name| match name {
        "office" => cx.office.name.clone(),
        "kind" if report.r#final => "FINAL".to_owned(),
        "kind" if levels::has_lower_offices(cx) => "Consolidated".to_owned(),
        "title" => form.short_title().to_owned(),
        "incident" if !incident.is_routine() => incident.name.clone(),
        "date" => long_date(cx.calendar.day(report.as_of)),
        "time" => cx.calendar.time(report.as_of),
        _ => String::new(),
    });
    let amendment = if report.amendment > 0 { format!("(Amendment {})", report.amendment) } else { String::new() };
    Ok(one_line(&join(" ", [cx.office.mark(), &subject, &amendment])))
}

pub(super) fn compose(
    cx: &Context,
    records: Reader<'_>,
    report: &Issued,
    from: &str,
) -> Result<MessageBuilder<'static>> {
    let lead = format!("Attached is {} of {}, {}.", report.title, cx.office.name, report.timed(cx));
    let contents = report.contents_if_any(&cx.attachments)?;
    let packet = contents.map(|contents| Outgoing::of(cx, records, report, contents)).transpose()?;
    let parts = packet.as_ref().map(|packet| packet.parts(IN_AN_EMAIL)).transpose()?;
    let screen = if report.addressed_to.is_empty() { "the Offices screen" } else { "the Inbox" };
    let usual = format!("An office that has Watchdesk can drop this e-mail, or its packet, on {screen}.\n");
    let hint = match parts {
        None => String::new(),
        Some(1) => usual,
        Some(parts) => format!(
            "{usual}This is part 1 of {parts}. The others have more photographs and documents, and are sent separately.\n"
        ),
    };
    let text = format!("{lead}\n{hint}");
    let mut mail =
        MessageBuilder::new().subject(subject(cx, records, report)?).date(cx.now.timestamp()).text_body(text);
    let list = |list: &str| mail_addresses(list).into_iter().map(str::to_owned).collect::<Vec<_>>();
    if !from.is_empty() {
        mail = mail.from((cx.office.name.clone(), from.to_owned()));
    }
    let Addressees { to, copy, .. } = Addressees::of(cx, records, report)?;
    let mut lists = [to, copy].into_iter().filter(|addresses| !addresses.is_empty());
    if let Some(to) = lists.next() {
        mail = mail.to(list(&to));
    }
    if let Some(copy) = lists.next() {
        mail = mail.cc(list(&copy));
    }
    let name = |ending: &str| format!("{}.{ending}", packet_parts::name_of(cx, report, 0, 1));
    mail = mail.attachment("application/pdf", name("pdf"), report.file(&cx.attachments, "pdf")?).attachment(
        WORKBOOK,
        name("xlsx"),
        report.file(&cx.attachments, "xlsx")?,
    );
    if let Some((packet, parts)) = packet.zip(parts) {
        let name = format!("{}.packet", packet_parts::name_of(cx, report, 0, parts));
        mail = mail.attachment("application/octet-stream", name, packet.part(cx, IN_AN_EMAIL, 0)?);
    }
    for scan in &report.scans {
        mail = mail.attachment("application/octet-stream", scan.name.clone(), scan.bytes(cx)?);
    }
    Ok(mail)
}

/// Writes an e-mail that a mail program opens ready to send.
pub(crate) fn draft(cx: &Context, records: Reader<'_>, report: &Issued) -> Result<Vec<u8>> {
    let from =
        mail_addresses(&cx.office.email).first().copied().filter(|address| address.parse::<lettre::Address>().is_ok());
    Ok(compose(cx, records, report, from.unwrap_or_default())?.header("X-Unsent", Raw::new("1")).write_to_vec()?)
}
