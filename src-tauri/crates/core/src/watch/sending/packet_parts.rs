//! A packet in parts that each fit the limit of a mail server or a chat app.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::Reader;

use crate::base::error::{Error, Result};
use crate::base::words::file_name;
use crate::common::desk::{Context, Desk};
use crate::common::report_data::issued::Issued;
use crate::engine::chain::packet::{LARGEST_MB, Outgoing};
use crate::engine::reports::Rendered;

/// An e-mail has the first part of a larger packet. With the PDF, and a third more for its encoding, that stays under the
/// 25 MB that mail services commonly carry.
pub(super) const IN_AN_EMAIL: u64 = 10_000_000;

#[derive(Serialize, TS)]
pub(crate) struct PacketSize {
    #[ts(type = "number")]
    bytes: u64,
    /// The photographs and documents in it, and those that it names and this workstation lacks.
    files: usize,
    lacking: usize,
    /// How many parts it has at the limit of an e-mail.
    mail_parts: usize,
}

/// Gives nothing for a report that has no packet, or whose file has not come from its workstation.
pub(super) fn size_of(cx: &Context, records: Reader<'_>, report: &Issued) -> Option<PacketSize> {
    let packet = Outgoing::of(cx, records, report, report.contents(&cx.attachments).ok()?).ok()?;
    let mail_parts = packet.parts(IN_AN_EMAIL).ok()?;
    Some(PacketSize { bytes: packet.size(), files: packet.files.len(), lacking: packet.lacking, mail_parts })
}

/// Gives the name of a part, with no ending. Every district's files would otherwise have one name.
pub(super) fn name_of(cx: &Context, report: &Issued, place: usize, parts: usize) -> String {
    let name = file_name(&format!("{} {}", cx.office.name, report.file_name));
    if parts == 1 { name } else { format!("{name}, part {} of {parts}", place + 1) }
}

#[derive(Deserialize, TS)]
pub(crate) struct SavingParts {
    /// An issued report's id.
    report: String,
    folder: PathBuf,
    /// The most that a part may have, in millions of bytes.
    megabytes: f64,
}

/// Writes the parts into a folder, and gives their files.
pub(crate) fn save(desk: &mut Desk, SavingParts { report, folder, megabytes }: SavingParts) -> Result<Vec<PathBuf>> {
    if megabytes <= 0.0 {
        return Err(Error::in_field("megabytes", "Give the limit in MB, such as 10."));
    }
    let limit = ((megabytes * 1e6) as u64).min(LARGEST_MB << 20);
    desk.read(|cx, records| {
        let report = Issued::get(records, &report)?;
        let packet = Outgoing::of(cx, records, &report, report.contents(&cx.attachments)?)?;
        let parts = packet.parts(limit)?;
        watchdesk_store::make_folder(&folder)?;
        let write = |place| {
            cx.progress(place, parts)?;
            let file = folder.join(format!("{}.packet", name_of(cx, &report, place, parts)));
            Rendered { bytes: packet.part(cx, limit, place)?, ..Rendered::default() }.save(&file)?;
            Ok(file)
        };
        (0..parts).map(write).collect()
    })
}
