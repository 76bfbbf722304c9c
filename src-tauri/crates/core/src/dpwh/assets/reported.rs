//! Assets as they travel up the chain.

use serde_json::json;
use watchdesk_store::Reader;

use super::counting::{self, Owned};
use super::{Item, State, items, summaries};
use crate::base::error::Result;
use crate::common::desk::Context;
use crate::common::ids::IncidentId;
use crate::common::report_data::Subject;
use crate::common::statements::{Head, Statement};
use crate::common::stored::{fields_of, typed};
use crate::dpwh::assets::AssetId;
use crate::dpwh::assets::movements::MovementId;
use crate::dpwh::closures::ClosureId;
use crate::engine::chain::offices::Directory;
use crate::engine::chain::{self, Gathered};

/// The part of a statement that lists the assets.
pub(super) const ASSETS: &str = "assets";

/// Which assets a form is about.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    /// All of the office's own that are in working order.
    Inventory,
    Mobilised,
}

pub(super) fn own(cx: &Context, records: Reader<'_>, subject: &Subject<'_>, scope: Scope) -> Result<Vec<Item>> {
    // A closed incident's forms tell how things stood at its end.
    let until = cx.until.into_iter().chain(subject.incident.closed_at).min();
    let mut all = items::all(&Context { until, ..cx.clone() }, records)?;
    all.retain(|item| match scope {
        Scope::Inventory => item.is_the_offices() && item.state != State::OutOfService,
        Scope::Mobilised => item.is_mobilised(&subject.incident.id),
    });
    Ok(all)
}

pub(super) fn statement(head: Head, items: &[Item]) -> Statement {
    let sent = |item: &Item| {
        fields_of(Item {
            id: AssetId::default(),
            closure: ClosureId::default(),
            movement: MovementId::default(),
            incident: IncidentId::default(),
            ..item.clone()
        })
    };
    Statement { head, content: json!({ ASSETS: items.iter().map(sent).collect::<Vec<_>>() }) }
}

pub(crate) fn items_of(statement: &Statement) -> Vec<Item> {
    statement.content[ASSETS].as_array().into_iter().flatten().filter_map(|item| item.as_object().map(typed)).collect()
}

pub(super) fn gather(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
    form: &str,
    scope: Scope,
) -> Result<Gathered> {
    let items = own(cx, records, subject, scope)?;
    let mut gathered = chain::gather(cx, records, subject, form, |_, head| statement(head, &items))?;
    gathered.gaps.extend(items::left_out(cx, records)?);
    Ok(gathered)
}

/// Lists every office's prepositioned assets, each at the place where it stood ready.
pub(crate) fn prepositioned(
    cx: &Context,
    records: Reader<'_>,
    subject: &Subject<'_>,
) -> Result<(Gathered, Vec<Owned>)> {
    let gathered = gather(cx, records, subject, cx.library.form_with(summaries::PREPOSITIONED), Scope::Mobilised)?;
    let all = counting::count(cx, &Directory::load(records)?, &gathered.contents.statements).own.into_iter();
    Ok((gathered, all.map(|asset| Owned { item: asset.item.where_it_stood(), ..asset }).collect()))
}

/// Lists the assets that are out now: this office's own, and each lower office's by its latest report of either kind.
pub(crate) fn everywhere(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Owned>> {
    let lower = chain::facts::newest(cx, records, incident, &[summaries::PREPOSITIONED, summaries::DEPLOYED])?;
    let mut own = items::all(cx, records)?;
    own.retain(|item| item.is_mobilised(incident));
    let own =
        Statement { head: Head { office: cx.office.name.clone(), ..Head::default() }, content: json!({ ASSETS: own }) };
    let statements: Vec<Statement> = [own].into_iter().chain(lower).collect();
    let counting::Count { own, augmented } = counting::count(cx, &Directory::load(records)?, &statements);
    Ok([own, augmented].concat())
}
