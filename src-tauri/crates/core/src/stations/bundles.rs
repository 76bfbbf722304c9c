//! With no network, a bundle on a USB stick carries the records between the office's stations.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use chrono::TimeDelta;
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Backup, Bundle, Manifest, Merged, Purpose, Reader, Stamp, Standing, Station, Store};

use super::{called, lead, prefixes};
use crate::access::Power;
use crate::desk::Context;
use crate::records::{self, field};
use crate::time::{Time, mark};
use crate::words::{counted, join as joined};
use crate::{Clock, Code, Desk, Error, Result, log, merging};

const TAKEN: &str = "bundles-taken";
const SHORTEST_PASSPHRASE: usize = 8;
/// A bundle may well be carried for a day or two.
const OLD: TimeDelta = TimeDelta::days(3);

/// When a station's bundle was last taken in, and when it was made by that station's clock.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Taken {
    pub at: Time,
    made_at: Time,
}

impl Taken {
    /// If it is more than carrying the bundle explains.
    pub fn ahead(self) -> Option<TimeDelta> {
        Some(self.made_at - self.at).filter(|ahead| *ahead > mark::NOTICED || *ahead < -OLD)
    }

    fn keep(self, store: &mut Store, key: &str) -> Result<()> {
        store.change_kept(TAKEN, |taken: &mut BTreeMap<String, Self>| taken.insert(key.to_owned(), self))?;
        Ok(())
    }
}

/// By the stations' keys.
pub(super) fn taken(records: Reader<'_>) -> Result<BTreeMap<String, Taken>> {
    Ok(records.kept(TAKEN)?)
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Label {
    office: String,
    made_at: Time,
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct BundleOut {
    file: PathBuf,
    passphrase: Option<String>,
}

#[derive(Serialize, TS)]
pub(crate) struct BundleWritten {
    file: PathBuf,
    records: u32,
    attachments: usize,
    encrypted: bool,
    warning: Option<String>,
}

pub(crate) fn export(desk: &mut Desk, BundleOut { file, passphrase }: BundleOut) -> Result<BundleWritten> {
    crate::folder::refuse_unfit_place(&file)?;
    if file.is_file() && Backup::open(&file).is_ok() {
        return Err(Error::refused(format!("{} is a backup. Give the bundle another name.", file.display())));
    }
    if passphrase.as_ref().is_some_and(|passphrase| passphrase.chars().count() < SHORTEST_PASSPHRASE) {
        return Err(Error::in_field(
            "passphrase",
            format!("A passphrase has {SHORTEST_PASSPHRASE} characters or more."),
        ));
    }
    let cx = desk.context()?;
    let label = json!(Label { office: cx.office.name, made_at: cx.now });
    let manifest = desk.store.write_bundle(&file, label, passphrase.as_deref(), &*cx.watch)?;
    let lacking = Some(manifest.lost.len() + manifest.left_out.len()).filter(|count| *count > 0);
    Ok(BundleWritten {
        file,
        records: manifest.records,
        attachments: manifest.attachments.len(),
        encrypted: passphrase.is_some(),
        warning: lacking.map(|count| {
            format!("It lacks {} that this station does not have, or had no room for.", counted(count, "file", "files"))
        }),
    })
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct BundleIn {
    file: PathBuf,
    passphrase: Option<String>,
    /// Only says who made it, and who is new.
    dry_run: Option<bool>,
    /// The officer vouches for a station for which only a revoked one speaks.
    let_in: Option<bool>,
}

#[derive(Serialize, TS)]
pub(crate) struct BundleTaken {
    /// The station that made it, and when by its own clock.
    from: String,
    made_at: Time,
    /// The stations that this one had not heard of, or had not let in.
    new_stations: Vec<String>,
    added: u32,
    updated: u32,
    /// How many questions are open under "Needs you".
    conflicts: usize,
    warning: Option<String>,
}

/// Taking in the bundle of a station that nobody has vouched for is the officer's word for it.
pub(crate) fn import(desk: &mut Desk, BundleIn { file, passphrase, dry_run, let_in }: BundleIn) -> Result<BundleTaken> {
    let (cx, trust) = (desk.context()?, desk.store.read().trust()?);
    let mut bundle = Bundle::open(&file, passphrase.as_deref(), desk.folder())?;
    let Manifest { made_by, about, .. } = bundle.manifest().clone();
    let (label, maker) = (Label::deserialize(about).unwrap_or_default(), made_by.station(&made_by.key));
    let from = trust.own.station(&made_by.key).or(maker).map_or_else(|| "a nameless station".to_owned(), called);
    let standing = trust.standing_of(&made_by);
    let refusal = match standing {
        _ if made_by.office != trust.own.office => Some(if label.office == cx.office.name {
            format!(
                "it is from another {}, set up apart from this one. A second station is set up by joining",
                label.office
            )
        } else {
            format!("it is from another office, {}", label.office)
        }),
        Standing::Revoked => Some(format!("it is from {from}, which has been revoked")),
        Standing::Disowned if let_in != Some(true) => Some(format!(
            "it is from {from}, for which only a revoked station speaks. Let it in only if it is in the office's hands"
        )),
        Standing::Vouched | Standing::Unknown | Standing::Disowned => None,
    };
    if let Some(cause) = refusal {
        let field = (standing == Standing::Disowned).then(|| "let_in".to_owned());
        return Err(Error { field, ..watchdesk_store::Error::unfit(&file, Purpose::Bundle, cause).into() });
    }
    let is_let_in = standing != Standing::Vouched;
    let is_new = |one: &&Station| trust.own.station(&one.key).is_none() || (is_let_in && one.key == made_by.key);
    let named = |one: &Station| joined(", ", [called(one).as_str(), if one.retired { "no longer used" } else { "" }]);
    let new_stations: Vec<String> = made_by.stations.iter().filter(is_new).map(named).collect();
    let mut merged = Merged::default();
    if dry_run != Some(true) {
        if is_let_in {
            cx.require(Power::Settings)?;
        }
        merged = desk.store.take_bundle(&mut bundle, &|done| _ = (cx.watch)(done))?;
        if is_let_in {
            desk.save(None, |cx, writer| {
                writer.vouch(&made_by.key)?;
                log::routine_note(cx, writer, format!("Paired {from}, by its bundle"))
            })?;
        }
        Taken { at: cx.now, made_at: label.made_at }.keep(&mut desk.store, &made_by.key)?;
    }
    let older = bundle.manifest().is_of_older_format().then(|| {
        format!("{from} made it with an older version of Watchdesk, which cannot read this computer's bundles. Upgrade Watchdesk there.")
    });
    Ok(BundleTaken {
        warning: Some(joined(" ", [older, clock_warning(&cx, &from, label.made_at)].iter().flatten()))
            .filter(|all| !all.is_empty()),
        conflicts: desk.read(merging::all)?.len(),
        made_at: cx.calendar.local(label.made_at),
        added: merged.added,
        updated: merged.updated,
        from,
        new_stations,
    })
}

fn clock_warning(cx: &Context, from: &str, made_at: Time) -> Option<String> {
    let (ahead, dated) = (Taken { at: cx.now, made_at }.ahead()?, cx.calendar.long(made_at));
    let doubt = if ahead < -OLD { "Either it is old, or the" } else { "The" };
    let lead = lead(ahead);
    Some(format!("It is dated {dated}, {lead} this computer's clock. {doubt} clock of {from} or of this one is wrong."))
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub struct JoinFromBundle {
    pub file: PathBuf,
    pub passphrase: Option<String>,
    /// A letter; the first free one if none is given.
    pub station: Option<String>,
    pub name: Option<String>,
}

#[derive(Serialize, Deserialize, TS)]
pub struct Joined {
    office: String,
    profile: String,
    station: String,
    warning: Option<String>,
}

impl Joined {
    pub(super) fn of(desk: &mut Desk, warning: Option<String>) -> Result<Self> {
        let Context { office, station, .. } = desk.context()?;
        Ok(Self { office: office.name, profile: office.profile, station, warning })
    }
}

/// Sets a new station up, whole or not at all. No other connection may be open on the folder.
pub fn join(folder: &Path, clock: Clock, request: JoinFromBundle) -> Result<Joined> {
    match Desk::open(folder, clock.clone()).and_then(|mut desk| desk.context()) {
        Err(error) if error.code == Code::NotSetUp => {}
        Err(error) => return Err(error),
        Ok(cx) => {
            let held = format!("This folder already holds the records of {}.", cx.office.name);
            return Err(Error::refused(joined(" ", [&held, "Import the bundle, or join in an empty folder."])));
        }
    }
    let mut bundle = Bundle::open(&request.file, request.passphrase.as_deref(), &std::env::temp_dir())?;
    let made_by = bundle.manifest().made_by.clone();
    let name = request.name.filter(|name| !name.trim().is_empty()).map(|name| field::name("name", "Name", &name));
    let station = Station {
        prefix: prefixes::letter(request.station.as_deref(), &made_by.stations)?,
        name: name.transpose()?.unwrap_or_default(),
        joined_from: made_by.key.clone(),
        ..Station::default()
    };
    fs::create_dir_all(folder)?;
    let unpacked = tempfile::Builder::new().prefix(".joining-").tempdir_in(folder)?;
    let mut store = Store::create(unpacked.path(), records::INDEXER)?;
    store.take_bundle(&mut bundle, &|_| ())?;
    let stamp = Stamp { by: String::new(), station: station.prefix.clone(), at: clock.now(), reason: None };
    store.write(stamp, |writer| writer.become_station(Some(&made_by.office), station))?;
    let mut desk = Desk::over(store, clock);
    let (cx, label) = (desk.context()?, Label::deserialize(&bundle.manifest().about).unwrap_or_default());
    let from = made_by.station(&made_by.key).map(called).unwrap_or_default();
    Taken { at: cx.now, made_at: label.made_at }.keep(&mut desk.store, &made_by.key)?;
    let joined = Joined::of(&mut desk, clock_warning(&cx, &from, label.made_at))?;
    desk.store.take_over(folder, &unpacked.path().join("empty"))?;
    Ok(joined)
}
