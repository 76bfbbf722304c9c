//! Listing records of any kind, and completing what is being typed from them.

use serde::Deserialize;
use ts_rs::TS;
use watchdesk_store::Query;

use super::saving::Saved;
use crate::closures::stations;
use crate::words::fold;
use crate::{Desk, Result, incidents};

/// How many of the newest matching records are looked through for completions.
const RECORDS_CONSULTED: u32 = 200;
const MOST_SUGGESTIONS: usize = 8;

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct Listing {
    kind: String,
    /// With none, every incident.
    incident: Option<String>,
    search: Option<String>,
    /// Keeps the newest.
    limit: Option<u32>,
}

/// Oldest first.
pub(crate) fn list(desk: &mut Desk, listing: Listing) -> Result<Vec<Saved>> {
    desk.read(|cx, records| {
        let kind = super::kind(cx, &listing.kind)?;
        let incident = listing.incident.filter(|_| kind.belongs_to_incident());
        let query = Query {
            scope: incident.map(|name| incidents::find(records, &name)).transpose()?.map(|incident| incident.id),
            text: stations::respelled(&listing.search.unwrap_or_default()),
            newest_first: true,
            limit: listing.limit,
            ..kind.query()
        };
        records.list(&query)?.iter().rev().map(|record| kind.view(cx, records, record).map(Saved)).collect()
    })
}

#[derive(Deserialize, TS)]
pub(crate) struct Typing {
    kind: String,
    /// The fields whose earlier values are offered.
    fields: Vec<String>,
    text: String,
}

/// Values that were used lately, newest first, and then the profile's own.
pub(crate) fn suggest(desk: &mut Desk, Typing { kind, fields, text }: Typing) -> Result<Vec<String>> {
    let typed = fold(&text);
    desk.read(|cx, records| {
        let kind = super::kind(cx, &kind)?;
        let recent = records.list(&Query { text: text.clone(), ..kind.query().newest(RECORDS_CONSULTED) })?;
        let recent: Vec<_> = recent.iter().map(|record| kind.standing(record)).collect();
        let used = recent.iter().filter(|values| !values.contains_key("void"));
        let used = used.flat_map(|values| fields.iter().filter_map(|field| values.get(field)?.as_str()));
        let stock = fields.iter().filter_map(|field| cx.profile().phrases.get(field)).flatten().map(String::as_str);
        let mut offered: Vec<(String, &str)> = Vec::new();
        for value in used.chain(stock).filter(|value| !value.contains('\n') && *value != text) {
            let folded = fold(value);
            let fits = typed.split(' ').all(|start| folded.split(' ').any(|word| word.starts_with(start)));
            if fits && !offered.iter().any(|(other, _)| *other == folded) {
                offered.push((folded, value));
            }
        }
        offered.sort_by_key(|(folded, _)| !folded.starts_with(&typed));
        Ok(offered.into_iter().take(MOST_SUGGESTIONS).map(|(_, value)| value.to_owned()).collect())
    })
}
