//! This station's mail server. It is kept on this computer alone, so its password is in no bundle or backup.

use std::net::IpAddr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::Reader;

use super::outbox;
use crate::base::arguments::Nothing;
use crate::base::error::{Error, Result};
use crate::common::desk::Desk;
use crate::common::directory::Power;
use crate::common::records::field;

pub(crate) const LOCAL_KEY: &str = "mail-server";

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub(super) enum Security {
    #[default]
    Starttls,
    Tls,
    None,
}

#[derive(Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "MailServer")]
pub(crate) struct Server {
    /// With none, there is no server.
    pub(super) host: String,
    /// With none, the usual one for its security.
    pub(super) port: String,
    pub(super) security: Security,
    pub(super) user: String,
    /// It is never shown. An empty one leaves the last as it was.
    pub(super) password: String,
    /// The address that mail is from. With none, the office's.
    pub from: String,
}

impl Server {
    pub fn read(records: Reader<'_>) -> Result<Self> {
        Ok(records.local_json(LOCAL_KEY)?)
    }

    pub fn is_set(&self) -> bool {
        !self.host.is_empty()
    }
}

pub(crate) fn show(desk: &mut Desk, _: Nothing) -> Result<Server> {
    Ok(Server { password: String::new(), ..Server::read(desk.store.read())? })
}

pub(crate) fn set(desk: &mut Desk, given: Server) -> Result<Server> {
    let cx = desk.context()?;
    let before = Server::read(desk.store.read())?;
    cx.require(Power::Settings)?;
    let [host, port, user, from] = [given.host, given.port, given.user, given.from].map(|text| text.trim().to_owned());
    let from = if from.is_empty() {
        field::mail_addresses(&cx.office.email).first().map(|address| (*address).to_owned()).unwrap_or_default()
    } else {
        from
    };
    // A password is not passed on to another server than the one that it was given for.
    let password = if given.password.is_empty() && (&host, &user) == (&before.host, &before.user) {
        before.password
    } else {
        given.password
    };
    let is_here = host == "localhost" || host.parse::<IpAddr>().is_ok_and(|ip| ip.is_loopback());
    let faults = [
        (
            "host",
            host.parse::<IpAddr>().is_err() && host.contains(|c: char| !c.is_alphanumeric() && !".-".contains(c)),
            "Give the server's name alone, such as mail.example.org.",
        ),
        (
            "port",
            !port.is_empty() && !port.parse::<u16>().is_ok_and(|port| port > 0),
            "A port is a number from 1 to 65535.",
        ),
        ("from", from.parse::<lettre::Address>().is_err(), "Give the e-mail address that reports are sent from."),
        (
            "security",
            given.security == Security::None && !user.is_empty() && !is_here,
            "A password is not sent without encryption. Choose STARTTLS or TLS.",
        ),
    ];
    let server = match faults.into_iter().find(|(_, holds, _)| *holds) {
        _ if host.is_empty() => Server::default(),
        Some((field, _, fault)) => return Err(Error::in_field(field, fault)),
        None => Server { host, port, user, password, from, security: given.security },
    };
    desk.store.change_local_json(LOCAL_KEY, |kept| *kept = server)?;
    outbox::try_again(desk, Nothing {})?;
    show(desk, Nothing {})
}
