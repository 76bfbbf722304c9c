//! A packet is an issued report's data, signed by a station and traced from it to its office.
//! It is a ZIP file of `report.json`, `signature` and the enclosed files. Each part of a packet that is split has the whole
//! report, and some of the files.

use std::io::{Cursor, Read, Write};

use serde::{Deserialize, Serialize};
use serde_json::Value;
use watchdesk_store::{Attachment, Credentials, Reader, Trust, TrustStatus, is_signed};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::enclosures::{self, Piece};
use super::notices::{self, Notices};
use crate::base::error::{Error, Result};
use crate::common::desk::Context;
use crate::common::incidents;
use crate::common::report_data::issued::Issued;
use crate::common::statements::Contents;

const FORMAT: u64 = 1;
const KIND: &str = "packet";
const REPORT: &str = "report.json";
const SIGNATURE: &str = "signature";
const FILES: &str = "files/";
const LARGEST_UNPACKED: u64 = 16 << 20;
/// Of a packet with its files. A larger one must be sent in parts.
pub(crate) const LARGEST_MB: u64 = 250;
/// The two headers of a ZIP entry, each with its name.
const PER_ENTRY: u64 = 300;
/// With less room than this for its files, a packet would have too many parts.
const LEAST_ROOM: u64 = 100_000;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Packet {
    watchdesk: String,
    format: u64,
    /// The id of the issued report, which is the same whichever station makes the packet.
    pub id: String,
    pub form: String,
    /// The incident's name, and then those that it had before. Empty for the routine log.
    pub incident: Vec<String>,
    pub drill: bool,
    pub made_by: Credentials,
    /// The keys of the stations that the office has shut out.
    pub revoked: Vec<String>,
    #[serde(skip_serializing_if = "Notices::is_empty")]
    pub notices: Notices,
    #[serde(flatten)]
    pub contents: Contents,
    #[serde(skip)]
    pub pieces: Vec<Piece>,
}

/// An issued report that is signed, and ready to be written whole or in parts.
pub(crate) struct Outgoing {
    /// The packet with no file in it.
    bare: Vec<u8>,
    pub files: Vec<Attachment>,
    /// How many more files it names, which are not on this workstation.
    pub lacking: usize,
}

impl Outgoing {
    pub fn of(cx: &Context, records: Reader<'_>, report: &Issued, contents: Contents) -> Result<Self> {
        let named = enclosures::named_in(&contents.statements);
        let (files, lacking): (Vec<_>, Vec<_>) = named.into_iter().partition(|file| cx.attachments.holds(file));
        Ok(Self { bare: signed(cx, records, report, contents)?, files, lacking: lacking.len() })
    }

    /// Gives about how many bytes it has, whole.
    pub fn size(&self) -> u64 {
        self.bare.len() as u64 + self.files.iter().map(|file| file.size + PER_ENTRY).sum::<u64>()
    }

    fn room_in(&self, limit: u64) -> Result<u64> {
        let room = limit.saturating_sub(self.bare.len() as u64);
        if room >= LEAST_ROOM || self.size() <= limit {
            return Ok(room);
        }
        let least = (self.bare.len() as u64 + LEAST_ROOM).div_ceil(100_000) as f64 / 10.0;
        Err(Error::in_field(
            "megabytes",
            format!("Each part has the whole report. Give a limit of at least {least} MB."),
        ))
    }

    /// Gives the number of parts, if each has at most this many bytes.
    pub fn parts(&self, limit: u64) -> Result<usize> {
        Ok(enclosures::shared_out(&self.files, self.room_in(limit)?, PER_ENTRY).len())
    }

    /// Writes the part at that place, from 0.
    pub fn part(&self, cx: &Context, limit: u64, place: usize) -> Result<Vec<u8>> {
        let mut zip = ZipWriter::new_append(Cursor::new(self.bare.clone())).map_err(std::io::Error::from)?;
        let parts = enclosures::shared_out(&self.files, self.room_in(limit)?, PER_ENTRY);
        for (file, range) in parts.into_iter().nth(place).unwrap_or_default() {
            let is_whole = range == (0..file.size);
            let name =
                format!("{FILES}{}{}", file.sha256, if is_whole { String::new() } else { format!("@{}", range.start) });
            let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
            zip.start_file(name, stored).map_err(std::io::Error::from)?;
            zip.write_all(&cx.attachments.read(file)?[range.start as usize..range.end as usize])?;
        }
        Ok(zip.finish().map_err(std::io::Error::from)?.into_inner())
    }
}

/// Writes a packet with all of its files.
pub(crate) fn write(cx: &Context, records: Reader<'_>, report: &Issued, contents: Contents) -> Result<Vec<u8>> {
    let outgoing = Outgoing::of(cx, records, report, contents)?;
    if outgoing.size() > LARGEST_MB << 20 {
        return Err(Error::refused(format!(
            "The packet of {} is over {LARGEST_MB} MB. Save it in parts.",
            report.title
        )));
    }
    outgoing.part(cx, LARGEST_MB << 20, 0)
}

/// Gives a packet without its files, unless it has none or cannot be read.
pub(crate) fn without_files(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut whole = ZipArchive::new(Cursor::new(bytes)).ok().filter(|zip| zip.len() > 2)?;
    let mut bare = ZipWriter::new(Cursor::new(Vec::new()));
    for name in [REPORT, SIGNATURE] {
        bare.raw_copy_file(whole.by_name(name).ok()?).ok()?;
    }
    Some(bare.finish().ok()?.into_inner())
}

fn pieces_in(zip: &mut ZipArchive<Cursor<&[u8]>>) -> Option<Vec<Piece>> {
    let mut pieces = Vec::new();
    let mut left = LARGEST_MB << 20;
    for place in 0..zip.len() {
        let entry = zip.by_index(place).ok()?;
        let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
        let Some(name) = name.strip_prefix(FILES) else { continue };
        let (sha256, offset) = name.split_once('@').unwrap_or((name, "0"));
        let mut bytes = Vec::new();
        left = left.checked_sub(entry.take(left + 1).read_to_end(&mut bytes).ok()? as u64)?;
        pieces.push(Piece { sha256: sha256.to_owned(), offset: offset.parse().ok()?, bytes });
    }
    Some(pieces)
}

fn signed(cx: &Context, records: Reader<'_>, report: &Issued, contents: Contents) -> Result<Vec<u8>> {
    let trust = records.trust()?;
    let incident = incidents::find(records, &report.incident)?;
    let names = [incident.name.clone()].into_iter().chain(incident.earlier_names.iter().rev().cloned());
    let bytes = serde_json::to_vec(&Packet {
        watchdesk: KIND.to_owned(),
        format: FORMAT,
        id: report.id.to_string(),
        form: report.form.clone(),
        incident: names.filter(|_| !incident.is_routine()).collect(),
        drill: cx.office.drill,
        revoked: trust
            .own
            .stations
            .iter()
            .map(|station| station.key.clone())
            .filter(|key| trust.is_revoked(key))
            .collect(),
        made_by: Credentials { stations: Vec::new(), ..trust.own },
        notices: (notices::rules(cx)?.enclosed)(cx, records, &contents)?,
        contents,
        pieces: Vec::new(),
    })?;
    let signature = records.station_key()?.sign(KIND, &bytes);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [(REPORT, bytes.as_slice()), (SIGNATURE, signature.as_bytes())] {
        zip.start_file(name, SimpleFileOptions::default()).map_err(std::io::Error::from)?;
        zip.write_all(bytes)?;
    }
    Ok(zip.finish().map_err(std::io::Error::from)?.into_inner())
}

/// Says by its start whether a file is a packet, so that one that is cut short is still known for what it is.
pub(crate) fn is_packet(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK") && bytes.get(30..).is_some_and(|name| name.starts_with(REPORT.as_bytes()))
}

impl Packet {
    /// Reads a packet. An error completes the sentence "The packet …".
    pub fn read(bytes: &[u8]) -> std::result::Result<Self, String> {
        const DAMAGED: &str = "is incomplete or damaged. Ask the sender for it again";
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| DAMAGED)?;
        let mut entry = |name: &str| {
            let found = zip.by_name(name).map_err(|_| DAMAGED)?;
            let mut bytes = Vec::new();
            match found.take(LARGEST_UNPACKED + 1).read_to_end(&mut bytes).map_err(|_| DAMAGED)? as u64 {
                ..=LARGEST_UNPACKED => Ok(bytes),
                _ => Err(format!("unpacks to more than the limit of {} MB", LARGEST_UNPACKED >> 20)),
            }
        };
        let report = entry(REPORT)?;
        let signature = entry(SIGNATURE);
        #[derive(Deserialize)]
        struct Label {
            watchdesk: Value,
            format: u64,
        }
        match serde_json::from_slice(&report) {
            Ok(Label { watchdesk, format: ..=FORMAT }) if watchdesk == KIND => {}
            Ok(Label { watchdesk, .. }) if watchdesk == KIND => {
                return Err(
                    "is from a newer version of Watchdesk. Install that version, or ask for the workbook".to_owned()
                );
            }
            _ => return Err("is some other kind of file".to_owned()),
        }
        let packet: Self = serde_json::from_slice(&report).map_err(|_| DAMAGED)?;
        if !is_signed(&packet.made_by.key, KIND, &report, &String::from_utf8_lossy(&signature?)) {
            return Err("has been changed since it was signed".to_owned());
        }
        Ok(Self { pieces: pieces_in(&mut zip).ok_or(DAMAGED)?, ..packet })
    }

    /// Says whether a chain of signatures leads from the office's key to the station's.
    pub fn is_traced(&self) -> bool {
        Trust::of_stranger(&self.made_by.office).status_of(&self.made_by) == TrustStatus::Vouched
    }
}
