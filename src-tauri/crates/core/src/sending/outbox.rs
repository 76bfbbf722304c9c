//! Reports that wait at this station for the mail server. They go as soon as it can be reached.

use chrono::TimeDelta;
use lettre::address::Envelope;
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Id, Reader};

use super::server::{Failure, Server};
use super::{WhichReport, letter};
use crate::access::Who;
use crate::api::Nothing;
use crate::log::{self, About};
use crate::needs::Need;
use crate::reports::Issued;
use crate::time::Time;
use crate::words::join;
use crate::{Desk, Error, Result};

const KEPT: &str = "outbox";
const LOCK: &str = "outbox.lock";
const BETWEEN_TRIES: TimeDelta = TimeDelta::seconds(20);

#[derive(Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Queued {
    /// It makes the Message-ID, so that a letter that goes twice is known for the same.
    id: String,
    pub report: String,
    title: String,
    by: String,
    at: Time,
    tried_at: Option<Time>,
    trouble: String,
    /// It waits for an officer, and is not tried again by itself.
    is_refused: bool,
}

pub(super) fn waiting(records: Reader<'_>) -> Result<Vec<Queued>> {
    Ok(records.kept(KEPT)?)
}

fn change(desk: &mut Desk, change: impl FnOnce(&mut Vec<Queued>)) -> Result<()> {
    Ok(desk.store.change_kept(KEPT, change)?)
}

pub(crate) fn list(desk: &mut Desk, _: Nothing) -> Result<Vec<Queued>> {
    waiting(desk.store.read())
}

pub(crate) fn queue(desk: &mut Desk, WhichReport { report }: WhichReport) -> Result<()> {
    desk.save(None, |cx, writer| {
        let (report, mut all) = (Issued::get(writer.read(), &report)?, waiting(writer.read())?);
        if !Server::read(writer.read())?.is_set() {
            return Err(Error::refused("This station has no mail server. Set one, or save the report as an e-mail."));
        }
        if cx.office.mail_to.is_empty() && cx.office.mail_council.is_empty() {
            return Err(Error::refused("The office's settings name nobody to send reports to."));
        }
        if all.iter().all(|one| one.report != report.id) {
            log::note(
                writer,
                log::Event::new(&report.incident, cx.now, format!("{} put in the outbox", report.title)),
            )?;
            all.push(Queued {
                id: Id::random().0,
                report: report.id,
                title: report.title,
                by: cx.officer.clone(),
                at: cx.now,
                ..Queued::default()
            });
        }
        Ok(writer.set_local(KEPT, Some(&serde_json::to_string(&all)?))?)
    })
}

pub(crate) fn withdraw(desk: &mut Desk, WhichReport { report }: WhichReport) -> Result<()> {
    desk.save(None, |cx, writer| {
        let (report, mut all) = (Issued::get(writer.read(), &report)?, waiting(writer.read())?);
        let place = all.iter().position(|one| one.report == report.id);
        all.remove(place.ok_or_else(|| Error::not_found(format!("{} is not in the outbox.", report.title)))?);
        log::note(
            writer,
            log::Event::new(&report.incident, cx.now, format!("{} taken out of the outbox", report.title)),
        )?;
        Ok(writer.set_local(KEPT, Some(&serde_json::to_string(&all)?))?)
    })
}

pub(crate) fn try_again(desk: &mut Desk, _: Nothing) -> Result<()> {
    change(desk, |all| all.iter_mut().for_each(|one| (one.tried_at, one.is_refused) = (None, false)))
}

pub(crate) fn needs(records: Reader<'_>) -> Result<Vec<Need>> {
    let need = |one: Queued| Need {
        title: format!("{} has not gone", one.title),
        reminder: one.is_refused.then(|| format!("outbox/{}", one.id)),
        about: About::new("sending", &one.report),
        detail: one.trouble,
        since: one.at,
        urgent: one.is_refused,
    };
    Ok(waiting(records)?.into_iter().filter(|one| !one.trouble.is_empty()).map(need).collect())
}

impl Desk {
    /// Tries each letter whose turn it is, unless another process is at it. Says whether it tried any.
    pub fn send_outbox(&mut self) -> Result<bool> {
        let now = self.clock.now().fixed_offset();
        let is_due = |one: &Queued| !one.is_refused && one.tried_at.is_none_or(|at| (now - at).abs() >= BETWEEN_TRIES);
        // A makeshift desk could not remember what it had sent.
        if self.is_makeshift() || !waiting(self.store.read())?.iter().any(is_due) {
            return Ok(false);
        }
        let lock = watchdesk_store::lock_file(&self.folder().join(LOCK))?;
        if lock.try_lock().is_err() {
            return Ok(false);
        }
        for queued in waiting(self.store.read())?.into_iter().filter(is_due) {
            let sent = match self.unlogged.remove(&queued.id) {
                Some(to) => Ok(to),
                None => {
                    self.send(&queued).unwrap_or_else(|error| Err(Failure { reason: error.message, is_refusal: false }))
                }
            };
            match sent {
                Ok(to) => self.log_sent(&queued, &to).inspect_err(|_| drop(self.unlogged.insert(queued.id, to)))?,
                Err(Failure { reason, is_refusal }) => {
                    let now = self.context()?.now;
                    change(self, |all| {
                        for one in all.iter_mut().filter(|one| one.id == queued.id) {
                            (one.tried_at, one.trouble, one.is_refused) = (Some(now), reason.clone(), is_refusal);
                        }
                    })?;
                }
            }
        }
        Ok(true)
    }

    /// Gives whom it went to.
    fn send(&mut self, queued: &Queued) -> Result<std::result::Result<String, Failure>> {
        let (server, envelope, mail, to) = self.read(|cx, records| {
            let (server, to) = (Server::read(records)?, join(", ", [&cx.office.mail_to, &cx.office.mail_council]));
            let recipients = letter::addresses(&to).into_iter().filter_map(|one| one.parse().ok()).collect();
            let envelope = Envelope::new(server.from.parse().ok(), recipients).ok().filter(|_| server.is_set());
            let envelope = envelope.ok_or_else(|| {
                Error::refused("The mail server or the addressees have been taken out of the settings.")
            })?;
            let id = format!("{}@{}", queued.id, server.from.rsplit('@').next().unwrap_or_default());
            let mail =
                letter::compose(cx, records, &Issued::get(records, &queued.report)?, &server.from)?.message_id(id);
            Ok((server, envelope, mail.write_to_vec()?, to))
        })?;
        Ok(server.send(&envelope, &mail).map(|()| to))
    }

    /// Under the name of the officer who put it in, and in one save with taking it out.
    fn log_sent(&mut self, queued: &Queued, to: &str) -> Result<()> {
        let who = std::mem::replace(&mut self.who, Who::named(Some(queued.by.clone()), None));
        let logged = self.save(None, |cx, writer| {
            let (report, mut all) = (Issued::get(writer.read(), &queued.report)?, waiting(writer.read())?);
            super::log(cx, writer, &report, letter::VIA, to, "The mail server has accepted it.")?;
            all.retain(|one| one.id != queued.id);
            Ok(writer.set_local(KEPT, Some(&serde_json::to_string(&all)?))?)
        });
        self.who = who;
        logged
    }
}
