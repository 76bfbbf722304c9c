//! The thorough check of a data folder.

use serde::Serialize;
use ts_rs::TS;
use watchdesk_store::Verification;

use crate::app::stations::lost_saves;
use crate::base::arguments::Nothing;
use crate::base::error::Result;
use crate::common::desk::Desk;
use crate::common::feature::{Feature, feature_calls};

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        verify => verify,
        rebuild => rebuild,
    ],
    parts: &[],
};

#[derive(Serialize, TS)]
pub(crate) struct Verified {
    ok: bool,
    records: u32,
    revisions: u32,
    attachments: u32,
    /// Attachments that have yet to come from another station.
    awaited: u32,
    /// The history is sound, and rebuilding the query tables from it would mend them.
    needs_rebuild: bool,
    problems: Vec<String>,
}

pub(crate) fn verify(desk: &mut Desk, _: Nothing) -> Result<Verified> {
    let Verification { records, revisions, attachments, awaited, needs_rebuild, mut problems } = desk.store.verify()?;
    // Another station's numbers may still be on their way. This station's own cannot be.
    if let Ok(this) = desk.store.read().this_station() {
        for (series, lacking) in desk.store.read().gaps(&format!("{}-", this.prefix))? {
            problems.push(format!("Of the numbers that begin with {series}, {lacking} are missing."));
        }
    }
    // Records too damaged to give a context have been named above.
    problems.extend(desk.read(lost_saves::warning).ok().flatten());
    Ok(Verified { ok: problems.is_empty(), records, revisions, attachments, awaited, needs_rebuild, problems })
}

pub(crate) fn rebuild(desk: &mut Desk, _: Nothing) -> Result<Verified> {
    desk.store.rebuild()?;
    desk.cached = None;
    verify(desk, Nothing {})
}
