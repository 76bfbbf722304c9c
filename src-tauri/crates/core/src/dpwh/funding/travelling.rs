//! What goes up with a request in form 16-01, and what a higher office makes of it. Packets hold these, so a field may be
//! added but never removed or given a new meaning.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use watchdesk_store::{Fields, Record, Writer};

use super::dossier::{Brief, Dossier};
use super::requests::Request;
use crate::base::error::Result;
use crate::common::desk::Context;
use crate::common::ids::TypedId;
use crate::common::keys::{ReadFields, WriteFields};
use crate::common::records::{FieldType, Kind, saving};
use crate::common::statements::Statement;
use crate::common::stored::{self, fields_of};
use crate::dpwh::damage::DAMAGE;
use crate::dpwh::damage::assessments::Assessments;
use crate::dpwh::documents::{self, Document};
use crate::dpwh::estimates::Side;
use crate::dpwh::estimates::travelling::SentEstimate;
use crate::engine::chain::copies;
use crate::engine::chain::facts::FACTS;
use crate::watch::photos::travelling::{self, SentPhoto};

const ENCLOSURES: &str = "enclosures";
/// What a higher office's work on a request replaces in the lower office's report of it.
const ENDORSED: [&str; 9] =
    ["amount", "bars", "enclosed", "extent", "is_assessed", "lacking", "missing", "scope", "score"];

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Enclosures {
    /// None is sent that does not come to the amount of the request.
    estimate: Option<SentEstimate>,
    assessment: Option<Fields>,
    photos: Vec<SentPhoto>,
    documents: Vec<Document>,
}

impl Enclosures {
    pub fn of(dossier: &Dossier) -> Self {
        let evaluated = dossier.evaluated.filter(|_| !dossier.request.source.is_empty());
        let side = if evaluated.is_some() { Side::Evaluated } else { Side::Submitted };
        let priced =
            dossier.priced.as_ref().filter(|priced| evaluated.is_some() || priced.programmed() == dossier.amount);
        Self {
            estimate: priced.map(|priced| SentEstimate::of(priced, side)),
            assessment: dossier.assessment.as_ref().map(fields_of),
            photos: dossier.photos.iter().map(SentPhoto::of).collect(),
            documents: dossier.documents.iter().flat_map(|wanted| wanted.files.clone()).collect(),
        }
    }

    fn files(&self) -> std::collections::BTreeSet<watchdesk_store::Attachment> {
        crate::engine::chain::enclosures::named_in(&[Statement { content: json!(self), ..Statement::default() }])
    }
}

/// Adds each request's enclosures to this office's own statement, which lists the requests in the same order.
pub(super) fn enclose(own: &mut Statement, enclosures: &[Enclosures]) {
    for (fact, enclosures) in own.content[FACTS].as_array_mut().into_iter().flatten().zip(enclosures) {
        fact[ENCLOSURES] = json!(enclosures);
    }
}

/// Puts this office's work on a lower office's requests into the statement that goes on up. The evaluated amount is then
/// the one that is asked for.
pub(super) fn endorse(cx: &Context, lower: &mut Statement, taken_up: &[(Brief, Enclosures)]) {
    for fact in lower.content.get_mut(FACTS).and_then(Value::as_array_mut).into_iter().flatten() {
        let Some((brief, own)) = taken_up.iter().find(|(brief, _)| fact["id"] == json!(brief.request.source)) else {
            continue;
        };
        let sent = Enclosures::deserialize(&fact[ENCLOSURES]).unwrap_or_default();
        let is_worked_on = brief.has_evaluation || brief.returned().is_some() || !own.files().is_subset(&sent.files());
        if !is_worked_on && fact["is_assessed"] == json!(brief.is_assessed) {
            continue;
        }
        let mut here = json!(brief);
        here["amount"] = json!(brief.endorsed());
        if brief.endorsed() != brief.request.amount {
            fact["first_amount"] = json!(brief.request.first_amount.or(brief.request.amount));
        }
        for name in ENDORSED {
            fact[name] = here[name].take();
        }
        fact["endorsement"] = json!(crate::base::words::join(": ", [&cx.office.name, &brief.request.recommendation]));
        // A file that has not come here may still reach the next office by another way.
        let mut all = own.clone();
        all.photos.extend(sent.photos.into_iter().filter(|photo| photo.photo(cx).copy.is_none()));
        all.documents
            .extend(sent.documents.into_iter().filter(|sent| sent.file.as_ref().is_some_and(|file| !file.is_here(cx))));
        fact[ENCLOSURES] = json!(all);
        lower.head.changed_by.clone_from(&cx.office.name);
    }
}

/// Copies the estimate, the assessment, the photographs and the documents of a request that was taken up.
pub(super) fn copy_enclosed(cx: &Context, writer: &mut Writer<'_>, fact: &Fields, copy: &Record) -> Result<()> {
    // An older version sends none, and that withdraws nothing.
    let Some(sent) = fact.get(ENCLOSURES).and_then(|sent| Enclosures::deserialize(sent).ok()) else { return Ok(()) };
    let Request { damage, incident, .. } = stored::identified(copy);
    documents::keep_copies(cx, writer, copy, &sent.documents)?;
    if damage.is_empty() {
        return Ok(());
    }
    travelling::keep_copies(cx, writer, &incident, &damage.of_any_kind(), &sent.photos)?;
    let is_carried = |name: &str| {
        Assessments.fields().iter().any(|field| field.name == name && !matches!(field.field_type, FieldType::Incident))
    };
    let assessments = sent.assessment.into_iter().map(|mut found| {
        found.retain(|name, _| is_carried(name));
        found.with(DAMAGE, &damage)
    });
    let known = writer.read().list(&Assessments.query().tagged(format!("{}:{damage}", DAMAGE.name())))?;
    // A finding of this office's own stands.
    if known.iter().all(|found| found.is_void() || (found.has(copies::VERSION) && !copies::is_changed_here(found))) {
        let add = |writer: &mut Writer<'_>, id, values: &Fields| saving::add_in(cx, writer, &Assessments, id, values);
        copies::keep(writer, Assessments.name(), &known, assessments.collect(), add)?;
    }
    sent.estimate.map_or(Ok(()), |estimate| estimate.keep_copy(cx, writer, &damage))
}
