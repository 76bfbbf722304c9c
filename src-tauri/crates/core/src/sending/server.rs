//! This station's mail server. It is kept on this computer alone, so its password is in no bundle or backup.

use std::net::IpAddr;
use std::time::Duration;

use lettre::address::Envelope;
use lettre::transport::smtp::authentication::{Credentials, DEFAULT_MECHANISMS};
use lettre::transport::smtp::client::{SmtpConnection, TlsParameters};
use lettre::transport::smtp::extension::ClientId;
use lettre::transport::smtp::{self, SMTP_PORT, SUBMISSION_PORT, SUBMISSIONS_PORT};
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::Reader;

use super::{letter, outbox};
use crate::access::Power;
use crate::api::Nothing;

use crate::{Desk, Error, Result};

const KEPT: &str = "mail-server";
const TO_ANSWER: Duration = Duration::from_secs(30);
/// RFC 5321, 4.5.3.2.6. To give up sooner on a server that is taking a letter is to deliver it twice.
const TO_ACCEPT: Duration = Duration::from_secs(600);

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
enum Security {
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
    host: String,
    /// With none, the usual one for its security.
    port: String,
    security: Security,
    user: String,
    /// It is never shown. An empty one leaves the last as it was.
    password: String,
    /// The address that mail is from. With none, the office's.
    pub from: String,
}

/// Why a letter did not go.
pub(super) struct Failure {
    pub reason: String,
    /// Trying again will not help.
    pub is_refusal: bool,
}

impl Server {
    pub fn read(records: Reader<'_>) -> Result<Self> {
        Ok(records.kept(KEPT)?)
    }

    pub fn is_set(&self) -> bool {
        !self.host.is_empty()
    }

    fn deliver(&self, envelope: &Envelope, letter: &[u8]) -> std::result::Result<(), smtp::Error> {
        let port = self.port.parse().unwrap_or(match self.security {
            Security::Starttls => SUBMISSION_PORT,
            Security::Tls => SUBMISSIONS_PORT,
            Security::None => SMTP_PORT,
        });
        // Some servers turn away a client that calls itself 127.0.0.1, or by a bare computer's name.
        let domain = envelope.from().map(|from| from.domain().to_owned()).filter(|domain| domain.is_ascii());
        let name = domain.map_or_else(ClientId::default, ClientId::Domain);
        let tls = (self.security != Security::None).then(|| TlsParameters::new(self.host.clone())).transpose()?;
        let at_once = tls.as_ref().filter(|_| self.security == Security::Tls);
        let mut line = SmtpConnection::connect((self.host.as_str(), port), Some(TO_ANSWER), &name, at_once, None)?;
        if let Some(tls) = tls.as_ref().filter(|_| self.security == Security::Starttls) {
            line.starttls(tls, &name)?;
        }
        if !self.user.is_empty() {
            line.auth(DEFAULT_MECHANISMS, &Credentials::new(self.user.clone(), self.password.clone()))?;
        }
        line.set_timeout(Some(TO_ACCEPT)).ok();
        line.send(envelope, letter)?;
        // It has gone, whatever becomes of the farewell.
        line.set_timeout(Some(TO_ANSWER)).ok();
        line.quit().ok();
        Ok(())
    }

    pub(super) fn send(&self, envelope: &Envelope, letter: &[u8]) -> std::result::Result<(), Failure> {
        self.deliver(envelope, letter).map_err(|error| {
            let cause = std::error::Error::source(&error).map_or_else(|| error.to_string(), ToString::to_string);
            let cause = cause.split(" (os error").next().unwrap_or_default();
            let is_refusal = error.is_permanent() || error.is_client();
            let lead = if is_refusal { "refused it" } else { "cannot be reached" };
            let is_of_an_address = error.status().is_some_and(|code| [550, 551, 553].contains(&u16::from(code)));
            let advice =
                if is_of_an_address { " Nobody has received it. Check each address in the settings." } else { "" };
            Failure {
                reason: format!(
                    "{} {lead}: {}.{advice}",
                    self.host,
                    crate::words::gist(cause.trim_end_matches('.'), 200)
                ),
                is_refusal,
            }
        })
    }
}

pub(crate) fn show(desk: &mut Desk, _: Nothing) -> Result<Server> {
    Ok(Server { password: String::new(), ..Server::read(desk.store.read())? })
}

pub(crate) fn set(desk: &mut Desk, given: Server) -> Result<Server> {
    let (cx, before) = (desk.context()?, Server::read(desk.store.read())?);
    cx.require(Power::Settings)?;
    let [host, port, user, from] = [given.host, given.port, given.user, given.from].map(|text| text.trim().to_owned());
    let from = if from.is_empty() {
        letter::addresses(&cx.office.email).first().map(|one| (*one).to_owned()).unwrap_or_default()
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
    desk.store.change_kept(KEPT, |kept| *kept = server)?;
    outbox::try_again(desk, Nothing {})?;
    show(desk, Nothing {})
}
