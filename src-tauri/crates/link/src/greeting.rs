//! Each side proves which station it is before a byte of history moves.

use std::net::SocketAddr;

use chrono::{DateTime, Utc};
use iroh::endpoint::Connection;
use serde::{Deserialize, Serialize};
use watchdesk_store::{Credentials, Trust, TrustStatus, is_signed};

use crate::hub::Hub;
use crate::wire::binding;
use crate::{Error, Refusal, Result};

/// The first frame of a connection.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Opening {
    Hello(Hello),
    /// The first message of SPAKE2, from a station that has been given a code.
    Join(Vec<u8>),
}

#[derive(Serialize, Deserialize)]
pub struct Hello {
    pub credentials: Credentials,
    proof: String,
    pub now: DateTime<Utc>,
    pub addresses: Vec<SocketAddr>,
    /// A station of format 1 does not, and syncs a new segment like any other.
    #[serde(default)]
    pub copies_segments: bool,
}

/// It names the side, or a copy of a folder could be faked by sending a station its own proof back.
fn purpose(is_caller: bool) -> &'static str {
    if is_caller { "caller" } else { "called" }
}

impl Hello {
    pub fn of(hub: &Hub, connection: &Connection) -> Result<Self> {
        Ok(Self {
            // The stations' names are not for strangers.
            credentials: Credentials { stations: Vec::new(), ..hub.trust.borrow().own.clone() },
            proof: hub.key.sign(purpose(connection.side().is_client()), &binding(connection)?),
            now: (hub.now)(),
            addresses: hub.listener.addresses(),
            copies_segments: true,
        })
    }

    pub fn check(&self, hub: &Hub, connection: &Connection) -> Result<()> {
        let theirs = purpose(!connection.side().is_client());
        if !is_signed(&self.credentials.key, theirs, &binding(connection)?, &self.proof) {
            return Err(Error::Refusing(Refusal::Unpaired));
        }
        admit(&hub.trust.borrow(), &self.credentials)
    }
}

pub fn admit(trust: &Trust, other: &Credentials) -> Result<()> {
    match trust.status_of(other) {
        _ if other.office != trust.own.office => Err(Error::Refusing(Refusal::OtherOffice)),
        TrustStatus::Vouched => Ok(()),
        TrustStatus::Revoked => Err(Error::Refusing(Refusal::Revoked)),
        TrustStatus::Unknown | TrustStatus::Disowned => Err(Error::Refusing(Refusal::Unpaired)),
    }
}
