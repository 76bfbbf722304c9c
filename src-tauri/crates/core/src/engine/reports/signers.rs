//! Whose name stands on each of a form's signature lines.

use std::collections::BTreeMap;

use watchdesk_paper::{Form, Signature};
use watchdesk_store::{Query, Reader};

use super::render::Signer;
use crate::base::error::{Error, Result};
use crate::common::desk::{Context, Desk};
use crate::common::incidents::{self, Incident};
use crate::common::keys::ReadFields;
use crate::common::records::field;
use crate::common::report_data::sources::{self, Covers};
use crate::common::report_data::{Filled, ReportRequest};
use crate::common::{directory, stored};
use crate::office::settings;

/// Names, by the signature lines.
type Names = BTreeMap<String, String>;

/// Gives each signature line the name that is given. Or else the holder of the line's position, or the earlier name
/// unless that person has left, or the name last typed for that role on another record's form. The officer signs a first
/// line that is no position's.
pub(super) fn of(
    cx: &Context,
    records: Reader<'_>,
    form: &Form,
    request: &ReportRequest,
    earlier: &Names,
    incident: &Incident,
) -> Result<Vec<Signer>> {
    let on_others: Names = records.local_json(&key_of_form(request, incident))?;
    let nobody = Names::new();
    let holders = settings::holders(cx, records)?;
    let given = request.signers.as_ref().unwrap_or(&nobody);
    if let Some(line) = given.keys().find(|line| form.signatures().all(|signature| signature.value != **line)) {
        return Err(Error::in_field(line, format!("The {} has no signature line called {line}.", form.short_title())));
    }
    let signer = |(place, signature): (usize, &Signature)| {
        // Several may sign under one label, each with a role of their own.
        let label = [signature.label.trim_end_matches([':', ' ']), signature.role.trim_matches(['(', ')'])]
            .into_iter()
            .find(|label| !label.is_empty());
        let line = signature.value.clone();
        let label = label.unwrap_or("Signed").to_owned();
        let usual_post =
            || cx.profile().positions.iter().find(|post| post.signs.as_ref() == Some(&line)).map(|post| &post.id);
        let post = cx.library.details[&request.form].signed_by.get(&line).or_else(usual_post);
        let earlier = match earlier.get(&line) {
            Some(name) if directory::named(records, name)?.is_some_and(|person| person.void) => None,
            name => name,
        };
        // What was typed for this one record is not a guess.
        let typed =
            earlier.filter(|_| sources::source(cx.registry, form).is_ok_and(|source| source.covers == Covers::Record));
        let name = match given.get(&line).or(typed) {
            Some(name) if name.trim().is_empty() => String::new(),
            Some(name) => field::name(&line, &label, name)?,
            None if place == 0 && post.is_none() && !signature.role.contains("Director") => cx.officer.clone(),
            None => {
                let on_others = on_others.get(&line).filter(|_| !signature.role.is_empty());
                post.and_then(|post| holders.get(post)).or(earlier).or(on_others).cloned().unwrap_or_default()
            }
        };
        Ok(Signer { line, label, name })
    };
    form.signatures().enumerate().map(signer).collect()
}

/// Gives a signature line the name that the form draws for it from the records.
pub(super) fn take_from_data(signers: &mut [Signer], filled: &Filled) {
    let [only] = filled.copies.as_slice() else { return };
    for signer in signers {
        let name = only.text(&signer.line).without_struck();
        if !name.is_empty() {
            signer.name = name;
        }
    }
}

/// Where the names are kept that were typed on the form of one record, which is never issued.
fn key(
    cx: &Context,
    records: Reader<'_>,
    form: &Form,
    request: &ReportRequest,
    incident: &Incident,
) -> Result<Option<String>> {
    let Some(kind) = sources::about(cx, form).filter(|_| request.from.is_none()) else { return Ok(None) };
    let record = match &request.record {
        Some(wanted) => stored::named(records, &[kind], wanted, &incident.id).ok(),
        None => {
            records.list(&Query::collection(kind).within(&incident.id))?.into_iter().rfind(|record| !record.is_void())
        }
    };
    Ok(record.map(|record| format!("signers:{}:{}", request.form, record.id)))
}

/// Where the names are kept that were last typed on a form, for any record of an incident.
fn key_of_form(request: &ReportRequest, incident: &Incident) -> String {
    format!("signers:{}:in:{}", request.form, incident.id)
}

pub(super) fn last_typed(
    cx: &Context,
    records: Reader<'_>,
    form: &Form,
    request: &ReportRequest,
    incident: &Incident,
) -> Result<Names> {
    Ok(key(cx, records, form, request, incident)?.map(|key| records.local_json(&key)).transpose()?.unwrap_or_default())
}

/// Keeps the signers' names, so that a later print, or a request's package, has the same names.
pub(super) fn remember(desk: &mut Desk, request: &ReportRequest) -> Result<()> {
    let Some(typed) = request.signers.clone().filter(|typed| !typed.is_empty()) else { return Ok(()) };
    let keys = desk.read(|cx, records| {
        let incident = incidents::chosen(records, request.incident.as_deref())?;
        let of_record = key(cx, records, cx.library.form(&request.form)?, request, &incident)?;
        Ok(of_record.map(|key| [key, key_of_form(request, &incident)]))
    })?;
    for key in keys.into_iter().flatten() {
        desk.store.change_local_json(&key, |kept: &mut Names| kept.extend(typed.clone()))?;
    }
    Ok(())
}
