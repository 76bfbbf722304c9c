//! One officer's seat at a data folder.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use chrono::{NaiveDate, TimeDelta, Utc};
use watchdesk_store::{Attachments, Reader, Stamp, Store, Writer};

use crate::access::Who;
use crate::office::Office;
use crate::office::people::{self, Person};
use crate::profile::{Library, Profile};
use crate::time::{Calendar, Clock, Lean, Listener, Time, end_of_minute, mark};
use crate::{Code, Error, Result, records, stations};

/// News may be timed so far ahead of this computer's clock.
const CLOCKS_DIFFER_BY: TimeDelta = TimeDelta::minutes(5);

/// Hears what fraction of a long call is done, and answers whether to go on.
pub type Watch = Arc<dyn Fn(f32) -> bool + Send + Sync>;

pub struct Desk {
    pub(crate) store: Store,
    pub(crate) clock: Clock,
    pub who: Who,
    pub watch: Watch,
    library: Option<Arc<Library>>,
    pub(crate) seated: Option<Seated>,
    /// While it is set, a save waits for a `quick_check` to pass.
    unchecked: Arc<AtomicBool>,
    /// Letters that the mail server has accepted and that could not be logged, with whom they went to.
    pub(crate) unlogged: HashMap<String, crate::sending::outbox::Accepted>,
}

/// The office and the officer, which are read again only when the shared segment or the officer has changed.
pub(crate) struct Seated {
    read_at: (i64, Option<String>),
    office: Office,
    person: Option<Person>,
}

impl Seated {
    fn read(records: Reader<'_>, read_at: (i64, Option<String>), folder: &Path) -> Result<Self> {
        let office = Office::load(records)?.ok_or_else(|| not_set_up(folder))?;
        let person = match &read_at.1 {
            Some(wanted) => people::lookup(records, wanted)?,
            None => people::all(records)?.into_iter().find(|person| !person.void),
        };
        Ok(Self { read_at, office, person })
    }
}

/// What every rule may need to know, as it stood when the call began.
#[derive(Clone)]
pub(crate) struct Context {
    pub office: Office,
    pub library: Arc<Library>,
    pub calendar: Calendar,
    pub now: Time,
    /// The same, unless the clock has gone back: then the time of the latest save. Inside a save,
    /// `now` is this too.
    pub latest: Time,
    /// In a report or a look back, the moment that it covers: what is timed later is left out.
    pub until: Option<Time>,
    pub attachments: Attachments,
    pub officer: String,
    /// The officer, if they are in the directory, and whether they have given their PIN.
    pub person: Option<Person>,
    pub is_proved: bool,
    /// What this station's numbers begin with.
    pub station: String,
    pub watch: Watch,
}

impl Desk {
    /// Opens a folder that has been set up.
    pub fn open(folder: &Path, clock: Clock) -> Result<Self> {
        let store = Store::open(folder, records::INDEXER)?;
        Office::load(store.read())?.ok_or_else(|| not_set_up(folder))?;
        let mut desk = Self::over(store, clock);
        // The records can still be read if this fails, and the overview still tells of the loss.
        if let Err(error) = stations::lost_saves::go_on_after_loss(&mut desk) {
            tracing::warn!("The station cannot take a new prefix: {error}");
        }
        Ok(desk)
    }

    /// Opens a folder for `set_up` or `start_drill`, and makes it if need be.
    pub fn create(folder: &Path, clock: Clock) -> Result<Self> {
        Ok(Self::over(Store::create(folder, records::INDEXER)?, clock))
    }

    pub(crate) fn over(store: Store, clock: Clock) -> Self {
        Self {
            store,
            clock,
            who: Who::default(),
            watch: Arc::new(|_| true),
            library: None,
            seated: None,
            unchecked: Arc::default(),
            unlogged: HashMap::new(),
        }
    }

    pub fn folder(&self) -> &Path {
        self.store.folder()
    }

    /// It was opened on a full or a read-only disk, and must not be kept.
    pub fn is_makeshift(&self) -> bool {
        self.store.is_makeshift()
    }

    /// Fails if the database file is damaged. `verify` is the thorough check.
    pub fn quick_check(&self) -> Result<()> {
        self.store.quick_check()?;
        self.unchecked.store(false, Ordering::Relaxed);
        Ok(())
    }

    /// Confirms no save until a `quick_check` has passed, at this desk or at another that shares `unchecked`.
    pub fn checking(self, unchecked: Arc<AtomicBool>) -> Self {
        Self { unchecked, ..self }
    }

    /// A count that changes whenever any process saves a record in the folder.
    pub fn saves(&self) -> Result<u64> {
        Ok(self.store.read().saves()?)
    }

    pub(crate) fn context(&mut self) -> Result<Context> {
        let (folder, officer, kept) = (self.store.folder(), self.who.officer.clone(), self.seated.take());
        let (seated, mark, station) = self.store.at_one_moment(|records| {
            let read_at = (records.shared_version()?, officer);
            let kept = kept.filter(|seated| seated.read_at == read_at);
            let seated = kept.map_or_else(|| Seated::read(records, read_at, folder), Ok)?;
            Ok::<_, Error>((seated, mark::read(records)?, records.this_station()?.prefix))
        })?;
        let seated = self.seated.insert(seated);
        let (office, person) = (seated.office.clone(), seated.person.clone());
        let library = match self.library.take() {
            Some(library) if library.is_current(&office, self.store.folder()) => library,
            _ => Library::of_office(&office, &self.store)?,
        };
        self.library = Some(library.clone());
        let calendar = office.calendar(&library.profile);

        let officer =
            person.as_ref().map(|person| &person.name).or(self.who.officer.as_ref()).cloned().unwrap_or_default();
        let now = calendar.local(self.clock.now());
        Ok(Context {
            now,
            latest: mark.map_or(now, |mark| calendar.local(mark.max(now))),
            until: None,
            attachments: self.store.attachments(),
            station,
            is_proved: person.as_ref().is_some_and(|person| self.who.proof.as_ref() == Some(&person.pin)),
            person,
            watch: self.watch.clone(),
            office,
            library,
            calendar,
            officer,
        })
    }

    /// All that `work` reads is of one moment, whatever is saved meanwhile.
    pub(crate) fn read<T>(&mut self, work: impl FnOnce(&Context, Reader<'_>) -> Result<T>) -> Result<T> {
        let cx = self.context()?;
        self.store.at_one_moment(|records| work(&cx, records))
    }

    /// Reads the office as it stood at a time that was typed, or with none as it is now.
    pub(crate) fn read_at<T>(
        &mut self,
        at: Option<&str>,
        work: impl FnOnce(&Context, Reader<'_>) -> Result<T>,
    ) -> Result<T> {
        self.read(|cx, records| work(&cx.looking_back(at)?, records))
    }

    /// Every write passes here: all of `work` is on the disk when this returns, or none of it.
    pub(crate) fn save<T>(
        &mut self,
        reason: Option<String>,
        work: impl FnOnce(&Context, &mut Writer<'_>) -> Result<T>,
    ) -> Result<T> {
        if self.unchecked.load(Ordering::Relaxed) {
            self.quick_check()?;
        }
        let cx = self.context()?;
        let stamp = cx.stamp(reason);
        let cx = Context { now: cx.latest, ..cx };
        self.store.write(stamp, |writer| {
            mark::write(writer, cx.now)?;
            work(&cx, writer)
        })
    }

    /// Does the work, and keeps none of it.
    pub(crate) fn rehearse<T>(
        &mut self,
        reason: Option<String>,
        work: impl FnOnce(&Context, &mut Writer<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut outcome = None;
        let stopped = self.save(reason, |cx, writer| {
            outcome = Some(work(cx, writer)?);
            Err::<std::convert::Infallible, _>(Error::cancelled())
        });
        let Err(error) = stopped;
        outcome.ok_or(error)
    }
}

fn not_set_up(folder: &Path) -> Error {
    Error::new(Code::NotSetUp, format!("No office is set up in {}.", folder.display()))
}

impl Context {
    pub fn profile(&self) -> &Profile {
        &self.library.profile
    }

    pub fn listener(&self) -> Listener {
        Listener { calendar: self.calendar, now: self.latest, order: None }
    }

    /// Whether it is later than two watches would differ by.
    pub fn is_ahead(&self, at: Time) -> bool {
        at - self.latest > CLOCKS_DIFFER_BY
    }

    /// The office as it stood in that minute.
    pub fn as_of(&self, moment: Time) -> Self {
        Self { now: moment, latest: moment, until: Some(end_of_minute(moment)), ..self.clone() }
    }

    /// As of a time that was typed. With none, as it is now.
    fn looking_back(&self, typed: Option<&str>) -> Result<Self> {
        let Some(typed) = typed.filter(|typed| !typed.trim().is_empty()) else { return Ok(self.clone()) };
        let moment = self.listener().time(typed, Lean::Past).map_err(|reason| Error::in_field("at", reason))?;
        Ok(self.as_of(moment.min(self.latest)))
    }

    /// Whether it is no later than the moment that is covered.
    pub fn covers(&self, at: Time) -> bool {
        self.until.is_none_or(|until| at <= until)
    }

    /// The same for a day. What has no date is covered.
    pub fn covers_day(&self, day: Option<NaiveDate>) -> bool {
        self.until.zip(day).is_none_or(|(until, day)| day <= self.calendar.day(until))
    }

    pub fn stamp(&self, reason: Option<String>) -> Stamp {
        Stamp { by: self.officer.clone(), station: self.station.clone(), at: self.now.with_timezone(&Utc), reason }
    }

    /// Tells the host how far the work is, and stops it if the host has cancelled.
    pub fn progress(&self, done: usize, of: usize) -> Result<()> {
        if (self.watch)(done as f32 / of.max(1) as f32) { Ok(()) } else { Err(Error::cancelled()) }
    }
}
