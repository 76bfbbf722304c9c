//! An estimate as it goes to a higher office, and the copy that is evaluated there. Packets hold these, so a field may be
//! added but never removed or given a new meaning.

use crate::common::ids::TypedId;
use serde::{Deserialize, Serialize};
use serde_json::json;
use watchdesk_store::{Fields, Writer};

use super::items::{self, EVALUATED, Figures, PayItem, PayItems};
use super::{Estimates, Priced, Side};
use crate::base::error::Result;
use crate::common::desk::Context;
use crate::common::keys::{self, ReadFields, WriteFields};
use crate::common::records::{Kind, sameness, saving};
use crate::common::stored::fields_of;
use crate::dpwh::damage::{DAMAGE, DamageId};
use crate::dpwh::estimates::EstimateId;
use crate::engine::chain::copies::{self, VERSION};

/// These mean nothing at another office.
const OF_ITS_OFFICE: [&str; 5] = ["estimate", "damage", "incident", "is_typical", "void"];

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SentEstimate {
    details: Fields,
    items: Vec<Fields>,
}

fn known_to(kind: &dyn Kind, mut fields: Fields) -> Fields {
    fields.retain(|name, _| kind.has_field(name) && !OF_ITS_OFFICE.contains(&name.as_str()));
    fields
}

/// Gives an item with the figures of one side as those that are submitted.
fn as_submitted(item: &PayItem, side: Side) -> Fields {
    let mut item = item.clone();
    for Figures(figures) in item.lines.iter_mut().flatten().chain([&mut item.own]) {
        let evaluated = figures.iter().filter(|(_, value)| side == Side::Evaluated && !value.is_null());
        let evaluated: Fields = evaluated
            .filter_map(|(name, value)| Some((name.strip_prefix(EVALUATED)?.to_owned(), value.clone())))
            .collect();
        figures.retain(|name, _| !name.starts_with(EVALUATED));
        figures.extend(evaluated);
    }
    known_to(&PayItems, item.fields())
}

impl SentEstimate {
    /// What an office has evaluated is what it submits to the next.
    pub fn of(priced: &Priced, side: Side) -> Self {
        Self {
            details: known_to(&Estimates, fields_of(&priced.estimate)),
            items: priced.items.iter().map(|(item, _)| as_submitted(item, side)).collect(),
        }
    }

    /// Makes this the estimate of a structure that was taken up. A new version replaces the last copy, and each item that has not
    /// changed keeps its evaluation. An estimate that was made here is left as it is.
    pub fn keep_copy(&self, cx: &Context, writer: &mut Writer<'_>, damage: &DamageId) -> Result<()> {
        let whole = fields_of(json!({ "estimate": self, "damage": damage }));
        let (version, id) = copies::identity(writer, Estimates.name(), &whole)?;
        let known = writer.read().list(&Estimates.query().tagged(format!("{}:{damage}", DAMAGE.name())))?;
        let last = known.iter().rfind(|estimate| estimate.has(VERSION));
        let mut evaluated = Vec::new();
        for estimate in known.iter().filter(|estimate| !estimate.is_void()) {
            let items = items::of_estimate(writer.read(), &EstimateId::of(estimate))?;
            match estimate.has(VERSION) {
                true => evaluated = items,
                false if !items.is_empty() => return Ok(()),
                false => {}
            }
        }
        if last.is_some_and(|last| last.text_of(VERSION) == version) {
            return Ok(());
        }
        for replaced in known.iter().filter(|estimate| !estimate.is_void()) {
            writer.set(&replaced.id, Fields::new().with(keys::VOID, true))?;
        }
        let details = known_to(&Estimates, self.details.clone()).with(DAMAGE, damage);
        let estimate = saving::add_in(cx, writer, &Estimates, id, &details)?;
        writer.set(&estimate.id, Fields::new().with(VERSION, version))?;
        for item in &self.items {
            let submitted = as_submitted(&PayItem::of("", item.clone()), Side::Submitted);
            let same = evaluated.iter().find(|old| as_submitted(old, Side::Submitted) == submitted);
            let linked = |fields: Fields| fields.with_unread(PayItem::ESTIMATE, estimate.id.as_str());
            let id = sameness::imported_id(writer.read(), PayItems.name(), &linked(submitted.clone()))?;
            let fields = linked(same.map_or(submitted, |old| known_to(&PayItems, old.fields())));
            saving::add_in(cx, writer, &PayItems, id, &fields.with(keys::INCIDENT, estimate.incident()))?;
        }
        Ok(())
    }
}
