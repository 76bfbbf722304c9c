//! A station joins with a short code. SPAKE2 shows that both know it without sending it, so it
//! cannot be guessed from what is overheard, and an officer at the first station has the last word.

use std::collections::HashSet;
use std::net::{IpAddr, SocketAddr};
use std::time::{Duration, Instant};

use iroh::Endpoint;
use iroh::endpoint::Connection;
use serde::{Deserialize, Serialize};
use spake2::{Ed25519Group, Identity, Password, Spake2};
use tokio::time::{sleep, timeout};
use watchdesk_store::{Attachment, StationKey, is_signed};

use crate::discovery::Discovery;
use crate::greeting::Opening;
use crate::hub::Hub;
use crate::listener::{self, PATIENCE};
use crate::wire::{self, Reading, SMALL, Writing, binding};
use crate::{Error, Invitation, Note, Refusal, Request, Result};

const BETWEEN_LOOKS: Duration = Duration::from_millis(100);
const SEARCH: Duration = Duration::from_secs(6);
const JOINING: &str = "joining";

pub struct Joining<'a> {
    pub code: &'a str,
    /// With none, the local network is searched.
    pub address: Option<SocketAddr>,
    /// This computer's side.
    pub from: IpAddr,
    pub key: &'a StationKey,
    pub request: Request,
    /// Asked now and then whether to go on.
    pub watch: &'a dyn Fn() -> bool,
}

/// The station that let this one in.
#[derive(Serialize, Deserialize)]
pub struct Paired {
    pub office: String,
    pub key: String,
    pub address: SocketAddr,
}

/// The code is mixed with the connection's own secret, so it cannot be relayed through another.
fn begin(code: &str, connection: &Connection) -> Result<(Spake2<Ed25519Group>, Vec<u8>)> {
    Ok(Spake2::start_symmetric(&Password::new(code), &Identity::new(&binding(connection)?)))
}

/// What the guest and what the host then send to show that they came to the same secret.
fn confirmations(state: Spake2<Ed25519Group>, theirs: &[u8]) -> Result<[String; 2]> {
    let secret = state.finish(theirs).map_err(|_| Error::Garbled)?;
    Ok(["guest", "host"].map(|side| Attachment::of(&[side.as_bytes(), &secret].concat()).sha256))
}

pub async fn host(
    hub: &Hub,
    connection: &Connection,
    from: SocketAddr,
    first: &[u8],
    mut writing: Writing,
    mut reading: Reading,
) -> Result<()> {
    let now = (hub.now)();
    let spend_try = move |invitation: &mut Invitation| {
        let is_open = invitation.is_current(now) && invitation.request.is_none() && invitation.tries_left > 0;
        invitation.tries_left -= u8::from(is_open);
        is_open.then(|| invitation.code.clone())
    };
    let code = hub.with_store(move |store| Invitation::change(store, spend_try)).await?;
    let code = code.ok_or(Error::Refusing(Refusal::NoInvitation))?;
    let prove = async {
        let (state, ours) = begin(&code, connection)?;
        writing.bytes(&ours).await?;
        let [guest, host] = confirmations(state, first)?;
        if reading.json::<String>(SMALL).await? != guest {
            return Err(Error::Refusing(Refusal::WrongCode));
        }
        writing.json(&host).await?;
        let (request, proof): (Request, String) = reading.json(SMALL).await?;
        if !is_signed(&request.key, JOINING, &binding(connection)?, &proof) {
            return Err(Error::Garbled);
        }
        Ok(Request { address: from.ip().to_string(), ..request })
    };
    let request = timeout(PATIENCE, prove).await.map_err(|_| Error::Lost)??;
    let office = hub.trust.borrow().own.office.clone();
    if request.office.as_ref().is_some_and(|theirs| *theirs != office) {
        return Err(Error::Refusing(Refusal::OtherOffice));
    }
    if hub.trust.borrow().is_revoked(&request.key) {
        return Err(Error::Refusing(Refusal::Revoked));
    }
    wait_for_the_officer(hub, connection, code, request).await?;
    writing.json(&Paired { office, key: hub.key.public(), address: hub.listener.at }).await?;
    timeout(PATIENCE, connection.closed()).await.ok();
    Ok(())
}

async fn wait_for_the_officer(hub: &Hub, connection: &Connection, code: String, request: Request) -> Result<()> {
    loop {
        let code = code.clone();
        let request = request.clone();
        let now = (hub.now)();
        let is_gone = connection.close_reason().is_some();
        let look = move |invitation: &mut Invitation| {
            if invitation.code != code || invitation.request.get_or_insert(request.clone()).key != request.key {
                return Some(false);
            }
            let is_over = invitation.accepted || is_gone || !invitation.is_current(now);
            is_over.then(|| std::mem::take(invitation).accepted)
        };
        match hub.with_store(move |store| Invitation::change(store, look)).await? {
            Some(true) => return Ok(()),
            Some(false) => return Err(Error::Refusing(Refusal::Declined)),
            None => sleep(BETWEEN_LOOKS).await,
        }
    }
}

/// Waits until an officer at the other station has answered.
pub fn pair(joining: &Joining<'_>) -> Result<Paired> {
    crate::runtime()?.block_on(async {
        let endpoint = listener::endpoint(SocketAddr::new(joining.from, 0)).await?;
        let cancelled = async {
            while (joining.watch)() {
                sleep(BETWEEN_LOOKS).await;
            }
        };
        let outcome = tokio::select! {
            outcome = search(&endpoint, joining) => outcome,
            () = cancelled => Err(Error::Cancelled),
        };
        timeout(PATIENCE, endpoint.close()).await.ok();
        outcome
    })
}

async fn search(endpoint: &Endpoint, joining: &Joining<'_>) -> Result<Paired> {
    if let Some(at) = joining.address {
        return ask(endpoint, listener::ask_for_key(at).await?, at, joining).await;
    }
    let mut discovery = Discovery::start(joining.from).ok_or(Error::NobodyFound)?;
    let began = Instant::now();
    let mut tried = HashSet::new();
    let mut asked = HashSet::new();
    let mut failure = Error::NobodyFound;
    while began.elapsed() < SEARCH {
        for at in discovery.addresses(None).into_iter().filter(|at| tried.insert(*at)) {
            // A station with two addresses is asked once, since each asking spends one of its tries.
            let Some(there) = listener::ask_for_key(at).await.ok().filter(|there| asked.insert(there.0)) else {
                continue;
            };
            match ask(endpoint, there, at, joining).await {
                Err(Error::NoAnswer) => drop(asked.remove(&there.0)),
                Err(Error::Refused(Refusal::NoInvitation)) if !matches!(failure, Error::NobodyFound) => {}
                Err(error @ Error::Refused(Refusal::NoInvitation | Refusal::WrongCode)) => failure = error,
                outcome => return outcome,
            }
        }
        sleep(BETWEEN_LOOKS).await;
    }
    Err(failure)
}

async fn ask(
    endpoint: &Endpoint,
    there: (iroh::EndpointId, SocketAddr),
    address: SocketAddr,
    joining: &Joining<'_>,
) -> Result<Paired> {
    let connection = listener::connect(endpoint, there).await?;
    let talk = async {
        let (mut writing, mut reading) = wire::open(&connection).await?;
        let (state, ours) = begin(joining.code, &connection)?;
        writing.json(&Opening::Join(ours)).await?;
        let [guest, host] = confirmations(state, &reading.bytes(SMALL).await?)?;
        writing.json(&guest).await?;
        if reading.json::<String>(SMALL).await? != host {
            return Err(Error::Refusing(Refusal::WrongCode));
        }
        writing.json(&(&joining.request, joining.key.sign(JOINING, &binding(&connection)?))).await?;
        Ok(Paired { address, ..reading.json(SMALL).await? })
    };
    talk.await.map_err(|error| wire::hang_up(&connection, error))
}
