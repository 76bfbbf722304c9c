//! Attachments follow their records, from whichever station has them.

use std::collections::BTreeSet;
use std::time::Duration;

use iroh::endpoint::Connection;
use tokio::time::timeout;
use watchdesk_store::Attachment;

use crate::Result;
use crate::hub::Hub;
use crate::session::Errand;
use crate::wire::{self, LARGE, Writing};

/// The other station may itself have been waiting for a file.
const BETWEEN_ASKINGS: Duration = Duration::from_secs(2);

pub async fn fetch(hub: &Hub, connection: &Connection) -> Result<()> {
    let mut saves = hub.heads.subscribe();
    loop {
        let (awaited, too_large): (BTreeSet<Attachment>, _) =
            hub.with_store(|store| Ok(store.awaited()?.into_iter().partition(|file| store.has_room_for(file)))).await?;
        hub.bytes_without_room.set(too_large.iter().map(|file| file.size).sum());
        if !awaited.is_empty() {
            let (mut writing, mut reading) = wire::open(connection).await?;
            writing.json(&Errand::WhichOf(awaited.iter().cloned().collect())).await?;
            let theirs: Vec<Attachment> = reading.json(LARGE).await?;
            for file in theirs.into_iter().filter(|file| awaited.contains(file)) {
                fetch_one(hub, connection, file).await?;
            }
        }
        timeout(BETWEEN_ASKINGS, saves.changed()).await.ok();
    }
}

async fn fetch_one(hub: &Hub, connection: &Connection, file: Attachment) -> Result<()> {
    let Some(_claim) = hub.claim(&file.sha256) else { return Ok(()) };
    let wanted = file.clone();
    if hub.with_store(move |store| Ok(store.attachments().holds(&wanted) || !store.has_room_for(&wanted))).await? {
        return Ok(());
    }
    let (mut writing, mut reading) = wire::open(connection).await?;
    writing.json(&Errand::File(file.clone())).await?;
    let bytes = reading.bytes(file.size.min(LARGE)).await?;
    // A station whose own copy is damaged sends nothing.
    if bytes.len() as u64 == file.size {
        hub.with_store(move |store| store.receive_file(&file, &bytes)).await?;
    }
    Ok(())
}

pub async fn say_which(hub: &Hub, mut wanted: Vec<Attachment>, mut writing: Writing) -> Result<()> {
    let held = hub.with_store(move |store| {
        wanted.retain(|file| store.attachments().holds(file));
        Ok(wanted)
    });
    writing.json(&held.await?).await
}

pub async fn send(hub: &Hub, file: Attachment, mut writing: Writing) -> Result<()> {
    writing.bytes(&hub.with_store(move |store| Ok(store.attachments().read(&file).unwrap_or_default())).await?).await
}
