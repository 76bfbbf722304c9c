//! SMS parts wait at this station until the rest have come.

use std::collections::BTreeMap;

use chrono::{DateTime, TimeDelta, Utc};

use super::sms_parts::{self, Sheaf};
use crate::base::error::Result;
use crate::common::desk::Desk;

const KEPT: &str = "sms-parts";
const KEPT_FOR: TimeDelta = TimeDelta::days(2);

type Waiting = BTreeMap<String, (DateTime<Utc>, Sheaf)>;

/// Each report that the text has a part of, with the parts that came before.
pub(super) fn add(desk: &mut Desk, text: &str) -> Result<Vec<(String, Sheaf)>> {
    let now = desk.clock.now();
    Ok(desk.store.change_kept(KEPT, |waiting: &mut Waiting| {
        waiting.retain(|_, (at, sheaf)| (now - *at).abs() < KEPT_FOR && !sheaf.is_empty());
        let added = sms_parts::read(text).into_iter().map(|(name, more)| {
            let (at, sheaf) = waiting.entry(name.clone()).or_default();
            sheaf.add(more);
            *at = now;
            (name, sheaf.clone())
        });
        added.collect()
    })?)
}

pub(super) fn forget(desk: &mut Desk, name: &str) -> Result<()> {
    Ok(desk.store.change_kept(KEPT, |waiting: &mut Waiting| drop(waiting.remove(name)))?)
}
