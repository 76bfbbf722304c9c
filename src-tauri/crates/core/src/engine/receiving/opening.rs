//! Tells what a file is by what it holds, and reads the reports in it.

use mail_parser::MimeHeaders;
use watchdesk_paper::sheet;
use watchdesk_store::Attachment;

use super::readers::{ReportReaders, TextReader, TextReport, Workbook};
use super::sms_parts::{self, PartSet};
use super::{Arrival, Signer, counted, is_about_the_report, waiting_parts, workbooks};
use crate::base::error::{Error, Result};
use crate::base::time::DateOrder;
use crate::base::words::{self, pattern};
use crate::common::desk::Desk;
use crate::common::statements::{Contents, Route};
use crate::engine::chain::notices::{self, Notices};
use crate::engine::chain::packet::{self, Packet};
use crate::engine::chain::{gathering, sitrep};
use crate::engine::imports;
use crate::office::log::mail;

pattern!(SPREADSHEET = r"(?i)\.(xlsx?|xlsm|ods|csv|tsv|html?)$");

/// Text files of parts are small, and a large file is not searched for them.
const LARGEST_TEXT: usize = 1 << 20;

pub(super) struct Opened {
    pub name: String,
    pub outcome: Outcome,
}

pub(super) enum Outcome {
    Read(Box<Arrival>),
    Waiting(String),
    Refused(Error),
}

fn opened(name: &str, read: Result<Arrival>) -> Result<Opened> {
    let outcome = match read {
        Ok(arrival) => Outcome::Read(Box::new(arrival)),
        Err(error) if is_about_the_report(&error) => Outcome::Refused(error),
        Err(error) => return Err(error),
    };
    Ok(Opened { name: name.to_owned(), outcome })
}

pub(super) fn open(desk: &mut Desk, name: &str, bytes: &[u8], dates: Option<DateOrder>) -> Result<Vec<Opened>> {
    let text = sheet::decode(&bytes[..if bytes.len() > LARGEST_TEXT { 0 } else { bytes.len() }]).unwrap_or_default();
    let mut all = if packet::is_packet(bytes) || name.to_lowercase().ends_with(".packet") {
        vec![opened(name, from_packet(name, bytes))?]
    } else if mail::is_mail(name, bytes) {
        from_mail(desk, name, &mail::as_eml(bytes), dates)?
    } else if sms_parts::has_parts(&text) {
        from_text(desk, &text)?
    } else if bytes.starts_with(b"%PDF") {
        vec![opened(
            name,
            Err(Error::refused(format!(
                "{name} is a PDF, which cannot be merged. Ask for the packet or the workbook."
            ))),
        )?]
    } else {
        vec![opened(name, from_workbook(desk, name, bytes, dates))?]
    };
    for opened in &mut all {
        if let Outcome::Read(arrival) = &mut opened.outcome {
            // A packet's files are kept by themselves, and not a second time in the log.
            let logged = || {
                packet::is_packet(bytes)
                    .then(|| packet::without_files(bytes))
                    .flatten()
                    .unwrap_or_else(|| bytes.to_vec())
            };
            arrival.file = arrival.text.is_empty().then(|| (name.to_owned(), logged()));
        }
    }
    Ok(all)
}

fn from_packet(name: &str, bytes: &[u8]) -> Result<Arrival> {
    let packet = Packet::read(bytes).map_err(|cause| Error::refused(format!("The packet {name} {cause}.")))?;
    let is_traced = packet.is_traced();
    let Packet { id, form, incident, drill, made_by, revoked, notices, contents, pieces, .. } = packet;
    Ok(Arrival {
        source: Attachment::of(format!("{} {id}", made_by.office).as_bytes()).sha256,
        signer: Some(Signer { office: made_by.office, station: made_by.key, is_traced, revoked }),
        route: Route::Packet,
        form,
        incident,
        drill,
        notices,
        contents,
        pieces,
        ..Arrival::default()
    })
}

fn from_workbook(desk: &mut Desk, name: &str, bytes: &[u8], dates: Option<DateOrder>) -> Result<Arrival> {
    let book = imports::opened(name, sheet::Workbook::from_bytes(bytes))?.with_percent_signs();
    desk.read(|cx, records| {
        if let Some(instruction) = (notices::rules(cx)?.in_sheets)(cx, book.sheets()) {
            let notices = Notices { instruction: Some(instruction), answers: Vec::new() };
            return Ok(Arrival { route: Route::Workbook, notices, ..Arrival::default() });
        }
        let (form, read) = match super::workbook_heads::form_of(cx, name, &book)? {
            Some((form, sheet)) => (form.clone(), workbooks::read(cx, records, name, (&form, sheet, &book), dates)?),
            None => {
                let unknown = |_| {
                    Error::refused(format!(
                        "{name} is not a report that lower offices send, or lacks its title and headings."
                    ))
                };
                let form = sitrep::form_id(cx).map_err(unknown)?;
                (form, (cx.registry.only::<ReportReaders>()?.workbook)(cx, records, name, book.sheets(), dates)?)
            }
        };
        let Workbook { incident, drill, statements, rejected, mut warnings } = read;
        warnings.extend(imports::hidden_in(&book));
        let cells = book.sheets().iter().flat_map(|sheet| sheet.rows.values()).flat_map(|row| row.values());
        let absent = cells.flat_map(|cell| gathering::excused_in(&cell.to_string())).collect();
        Ok(Arrival {
            form,
            route: Route::Workbook,
            source: Attachment::of(bytes).sha256,
            incident: incident.into_iter().collect(),
            contents: Contents { statements, absent },
            drill,
            rejected,
            warnings,
            ..Arrival::default()
        })
    })
}

fn from_text(desk: &mut Desk, text: &str) -> Result<Vec<Opened>> {
    let cx = desk.context()?;
    let part_sets = waiting_parts::add(desk, text)?;
    let read = |(name, part_set): (String, PartSet)| {
        let whole = match part_set.whole(&name) {
            Ok(whole) => whole,
            Err(lacking) => return Ok(Opened { name, outcome: Outcome::Waiting(lacking) }),
        };
        let notices = (notices::rules(&cx)?.in_text)(&cx, &whole).unwrap_or_default();
        let counted = counted::read(&cx, &whole);
        if counted.is_some() || !notices.is_empty() {
            let text = part_set.sent(&name);
            return opened(
                &name,
                Ok(Arrival { route: Route::Text, text, via: "SMS", notices, counted, ..Arrival::default() }),
            );
        }
        let mut readers = cx.registry.all::<TextReader>();
        let heard = readers.find_map(|reader| reader.0(&cx, desk.store.read(), &whole)).ok_or_else(|| {
            Error::refused(format!("{name} is not damaged, but this version of Watchdesk cannot read it."))
        });
        let arrival = heard.map(|TextReport { form, incident, drill, statements, warnings }| Arrival {
            route: Route::Text,
            source: Attachment::of(words::fold(&whole).as_bytes()).sha256,
            incident: incident.into_iter().collect(),
            contents: Contents { statements, absent: Vec::new() },
            text: part_set.sent(&name),
            via: "SMS",
            form,
            drill,
            warnings,
            ..Arrival::default()
        });
        opened(&name, arrival)
    };
    part_sets.into_iter().map(read).collect()
}

/// Its packets if it has any, since its workbooks then say the same; or else its workbooks, or parts in its text.
fn from_mail(desk: &mut Desk, name: &str, bytes: &[u8], dates: Option<DateOrder>) -> Result<Vec<Opened>> {
    let mail = match mail::parse(name, bytes) {
        Ok(mail) => mail,
        Err(error) => return Ok(vec![opened(name, Err(error))?]),
    };
    let forwarded = mail.attachments().filter_map(|part| part.message()).flat_map(|inner| inner.attachments());
    let attached: Vec<(&str, &[u8])> = mail
        .attachments()
        .chain(forwarded)
        .map(|part| (part.attachment_name().unwrap_or(name), part.contents()))
        .collect();
    let packets = attached.iter().filter(|(_, bytes)| packet::is_packet(bytes));
    let mut all = packets.map(|(name, bytes)| opened(name, from_packet(name, bytes))).collect::<Result<Vec<_>>>()?;
    let is_read = |opened: &Opened| !matches!(&opened.outcome, Outcome::Refused(error) if error.field.is_none());
    if !all.iter().any(is_read) {
        for (name, bytes) in attached.iter().filter(|(name, _)| SPREADSHEET.is_match(name)) {
            all.push(opened(name, from_workbook(desk, name, bytes, dates))?);
        }
    }
    if !all.iter().any(is_read) {
        all.extend(from_text(desk, &mail.body_text(0).unwrap_or_default())?);
    }
    if all.is_empty() {
        let lack = format!("{name} has no packet, workbook or SMS parts in it. Log it as a message, from the desk.");
        all.push(opened(name, Err(Error::refused(lack)))?);
    }
    for opened in &mut all {
        if let Outcome::Read(arrival) = &mut opened.outcome {
            arrival.via = "E-mail";
        }
    }
    Ok(all)
}
