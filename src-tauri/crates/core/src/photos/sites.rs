//! What a photograph can be of: a closure, a damaged structure or a funded project.

use chrono::NaiveDate;
use watchdesk_store::Reader;

use crate::closures::{self, Closure};
use crate::desk::Context;
use crate::{Result, damage, projects};

pub(super) struct Site {
    pub id: String,
    pub name: String,
    pub position: String,
    pub location: String,
    /// When it was first affected.
    pub since: Option<NaiveDate>,
    /// A photograph that is near it may be offered to it. A structure that has a closure shows that one's too.
    pub is_offered: bool,
}

pub(super) fn of(cx: &Context, records: Reader<'_>, incident: &str) -> Result<Vec<Site>> {
    let closures = closures::standing(cx, records, incident)?.into_iter().map(|Closure { id, fields, .. }| Site {
        id,
        name: fields.name(),
        position: fields.position,
        location: fields.location,
        since: Some(fields.initial_date),
        is_offered: true,
    });
    let damage = damage::all(records, incident)?.into_iter().map(|one| Site {
        id: one.id,
        name: format!("Damage: {}", one.name),
        position: one.position,
        location: one.location,
        since: Some(one.damaged_on),
        is_offered: one.closure.is_empty(),
    });
    let projects = projects::all(cx, records)?.into_iter().filter(|one| one.incident == incident).map(|one| Site {
        id: one.id,
        name: format!("Project: {}", one.name),
        position: one.position,
        location: one.location,
        since: None,
        is_offered: false,
    });
    Ok(closures.chain(damage).chain(projects).collect())
}
