//! What other records say of a closure: where it is, what works there, and what shows it.

use serde::Serialize;
use ts_rs::TS;

use crate::base::arguments::RecordAt;
use crate::base::choices::Choice;
use crate::base::error::Result;
use crate::common::desk::Desk;
use crate::common::incidents;
use crate::common::incidents::OfIncident;
use crate::common::stored::{self, typed};
use crate::dpwh::assets::{self, Item, counting};
use crate::dpwh::closures::{ClosureFields, Locator, of_incident};
use crate::watch::photos::{Album, PhotoId};

pub(super) fn assets_at(items: &[Item], closure: &str) -> String {
    counting::told(items.iter().filter(|item| item.state == assets::State::Deployed && item.closure == closure))
}

#[derive(Serialize, TS)]
pub(crate) struct Site {
    position: String,
    assets: String,
    /// Their ids.
    photos: Vec<PhotoId>,
}

pub(crate) fn show(desk: &mut Desk, RecordAt { id, at }: RecordAt) -> Result<Site> {
    desk.read_at(at.as_deref(), |cx, records| {
        let closure: ClosureFields = typed(&stored::get(records, "closure", &id)?.fields);
        let album = Album::of(records, &closure.incident)?;
        Ok(Site {
            position: closure.best_position(cx, &Locator::load(cx, records)?, &album, &id),
            assets: assets_at(&assets::items::all(cx, records)?, &id),
            photos: album
                .showing(&[&id])
                .filter(|photo| photo.time().is_none_or(|at| cx.covers(at)))
                .map(|photo| photo.id.clone())
                .collect(),
        })
    })
}

/// Lists the closures to choose from, those that are not passable first.
pub(crate) fn choices(desk: &mut Desk, OfIncident { incident }: OfIncident) -> Result<Vec<Choice>> {
    desk.read(|cx, records| {
        let mut all = of_incident(cx, records, &incidents::find(records, &incident)?.id)?;
        all.sort_by_key(|closure| closure.passage.present_condition);
        Ok(all
            .iter()
            .filter(|closure| !closure.fields.void)
            .map(|closure| Choice::new(&closure.id, &closure.fields.name()))
            .collect())
    })
}
