//! Which statement of each lower office counts: its newest, once.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use watchdesk_store::Reader;

use super::offices::Directory;
use super::order::Arrived;
use super::receipts::{self, Receipt};
use super::{line_changes, sitrep};
use crate::base::error::{Error, Result};
use crate::base::time::Time;
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::report_data::sources;
use crate::common::statements::{Head, Route, Statement};
use crate::engine::chain::receipts::ReceiptId;

/// A statement, by its place in a receipt.
#[derive(Clone)]
pub(crate) struct Held {
    pub receipt: Rc<Receipt>,
    place: usize,
}

impl Held {
    pub fn head(&self) -> &Head {
        &self.receipt.heads[self.place]
    }

    /// Gives the latest time that it can know of. A report that is issued ahead of its cut-off knows nothing later than
    /// its coming.
    pub fn known_at(&self) -> Time {
        self.head().as_of.min(self.receipt.at)
    }

    pub fn arrived(&self) -> Arrived<'_> {
        Arrived { head: self.head(), at: self.receipt.at }
    }
}

/// All that one office has said, oldest first. It is never empty.
pub(crate) struct Trail(pub Vec<Held>);

impl Trail {
    pub fn newest(&self) -> &Held {
        &self.0[self.0.len() - 1]
    }

    /// Gives the report that its newest changes build on, if that has not come.
    pub fn lacks(&self) -> Option<u32> {
        let is_change_in_its_name = |held: &&Held| held.head().route == Route::StandIn && held.head().since.is_some();
        let own: Vec<&Held> = self.0.iter().filter(|held| !is_change_in_its_name(held)).collect();
        let whole = own.iter().rposition(|held| held.head().since.is_none());
        let mut changes = own.iter().enumerate().skip(whole.map_or(0, |place| place + 1));
        changes.find_map(|(place, held)| {
            let before = place.checked_sub(1).map(|place| own[place].head().number);
            held.head().since.filter(|since| before.is_none_or(|before| (1..*since).contains(&before)))
        })
    }
}

/// By the offices' keys.
pub(crate) type Picture = BTreeMap<String, Trail>;

pub(crate) fn of(directory: &Directory, receipts: Vec<Receipt>, until: Option<Time>) -> Picture {
    let mut picture = Picture::new();
    let mut keys = HashMap::new();
    for receipt in receipts.into_iter().map(Rc::new) {
        let all = (0..receipt.heads.len()).map(|place| Held { receipt: receipt.clone(), place });
        for held in all.filter(|held| until.is_none_or(|until| held.known_at() <= until)) {
            let office = &held.head().office;
            let key = keys.entry(office.clone()).or_insert_with(|| directory.key_of(office));
            let Trail(trail) = picture.entry(key.clone()).or_insert(Trail(Vec::new()));
            let newer = trail.iter().rev().take_while(|other| held.arrived().is_older_than(other.arrived())).count();
            trail.insert(trail.len() - newer, held);
        }
    }
    picture
}

/// Reads the lower offices' reports as of the context's moment.
pub(crate) fn read(cx: &Context, records: Reader<'_>, incident: &IncidentId, form: &str) -> Result<Picture> {
    let receipts = receipts::matching(records, Some(incident), &[("form", form)])?;
    if receipts.is_empty() { Ok(Picture::new()) } else { Ok(of(&Directory::load(records)?, receipts, cx.until)) }
}

/// Does as [`read`], but an inventory or a monthly status counts whichever incident it came in, and a no-damage
/// memorandum counts as a damage report.
pub(super) fn of_form(cx: &Context, records: Reader<'_>, incident: &IncidentId, form: &str) -> Result<Picture> {
    let source = cx.library.form(form).and_then(|form| sources::source(cx.registry, form)).ok();
    let scope = Some(incident).filter(|_| !source.is_some_and(|source| source.counts_in_any_incident));
    let mut receipts = receipts::matching(records, scope, &[("form", form)])?;
    if let Some(data) = source.and_then(|source| source.also_answered_by) {
        receipts.extend(receipts::matching(records, scope, &[("form", cx.library.form_with(data))])?);
    }

    if receipts.is_empty() { Ok(Picture::new()) } else { Ok(of(&Directory::load(records)?, receipts, cx.until)) }
}

/// Reads each receipt's attachment once.
pub(crate) struct Opener<'a> {
    cx: &'a Context,
    opened: HashMap<ReceiptId, Vec<Statement>>,
}

impl<'a> Opener<'a> {
    pub fn new(cx: &'a Context) -> Self {
        Self { cx, opened: HashMap::new() }
    }

    fn take(&mut self, held: &Held) -> Result<Statement> {
        let Receipt { id, from, statements, .. } = &*held.receipt;
        if !self.opened.contains_key(id) {
            let bytes = statements.as_ref().and_then(|file| self.cx.attachments.read(file).ok());
            let lacking = || {
                Error::not_found(format!("The report from {from} has not reached this workstation yet, or is damaged"))
            };
            self.opened.insert(id.clone(), serde_json::from_slice(&bytes.ok_or_else(lacking)?)?);
        }
        let found = self.opened.get_mut(id).and_then(|all| all.get_mut(held.place));
        Ok(found.map(std::mem::take).unwrap_or_default())
    }

    /// Reads all that an office said before its newest statement, oldest first, each with when it was known. One whose
    /// file has not come is passed over.
    pub fn open_earlier(&mut self, Trail(trail): &Trail) -> Result<Vec<(Time, Statement)>> {
        let overlaid = sitrep::rows(self.cx)?.overlaid;
        let mut all: Vec<(Time, Statement)> = Vec::new();
        for held in &trail[..trail.len() - 1] {
            let Ok(next) = self.take(held) else { continue };
            let base = all.last().filter(|_| next.head.route == Route::Text);
            all.push((
                held.known_at(),
                match base {
                    Some((_, base)) => overlaid(base, next),
                    None => next,
                },
            ));
        }
        Ok(all)
    }

    /// Reads an office's statement of registers. The office's own changes pass over what was reported in its name before them,
    /// unless a report that they build on has not come.
    fn open_lines(&mut self, trail: &Trail) -> Result<Statement> {
        let is_complete = trail.lacks().is_none();
        let mut changes = Vec::<Statement>::new();
        let mut whole = Statement::default();
        for held in trail.0.iter().rev() {
            let is_own = |statement: &Statement| statement.head.route != Route::StandIn;
            if is_complete && held.head().route == Route::StandIn && changes.iter().any(is_own) {
                continue;
            }
            let statement = self.take(held)?;
            if !line_changes::has_only_changes(&statement) {
                whole = statement;
                break;
            }
            changes.push(statement);
        }
        Ok(changes.into_iter().rev().fold(whole, |before, changed| line_changes::applied(&before, changed)))
    }

    /// Reads an office's statement. What came by SMS or radio is laid over the last full report before it.
    pub fn open(&mut self, whole @ Trail(trail): &Trail) -> Result<Statement> {
        if self.cx.library.carries_registers(&trail[0].receipt.form) {
            return self.open_lines(whole);
        }
        let start = trail.iter().rposition(|held| held.head().route != Route::Text).unwrap_or(0);
        let sitrep = sitrep::rows(self.cx)?;
        let mut statement = Statement::default();
        for held in &trail[start..] {
            let next = self.take(held)?;
            statement = if next.head.route == Route::Text { (sitrep.overlaid)(&statement, next) } else { next };
        }
        if let [.., own, stand_in] = &trail[..]
            && stand_in.head().route == Route::StandIn
            && own.head().route != Route::StandIn
            && stand_in.head().began_from.is_some_and(|version| version < own.head().version())
        {
            statement = (sitrep.with_roads_of)(statement, &self.open(&Trail(trail[..trail.len() - 1].to_vec()))?);
        }
        // A report of format 1, or a workbook, may be timed by a cut-off that had not come when it did.
        let known_at = trail[trail.len() - 1].known_at();
        if self.cx.until.is_some_and(|until| statement.head.as_of > until) {
            statement.head.cut_off.get_or_insert(statement.head.as_of);
            statement.head.as_of = known_at;
        }
        Ok(statement)
    }
}
