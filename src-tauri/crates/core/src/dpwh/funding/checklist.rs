//! The documents that a request needs (DO 27 s. 2023, 5.1.1), and what each still lacks.

use watchdesk_store::Reader;

use super::dossier::Dossier;
use crate::base::error::Result;
use crate::base::words::join;
use crate::common::desk::Context;
use crate::dpwh::damage::evidence::Evidence;
use crate::dpwh::damage::losses::Loss;
use crate::dpwh::damage::urgency::Nature;
use crate::dpwh::documents::{self, Paperwork, Wanted};

const AT_ITS_OFFICE: &str = "Its office has it, but there is no copy here";
const NOT_ATTACHED: &str = "Not attached";

impl Dossier {
    /// What Watchdesk prints counts as there once the records can fill it. A signed scan stands for it too.
    pub(super) fn checklist(
        &self,
        cx: &Context,
        records: Reader<'_>,
        losses: &[Loss],
        evidence: &Evidence,
        has_photos: bool,
    ) -> Result<Vec<Wanted>> {
        // A lower office's losses do not travel, but the names of their documents do.
        let named = [&self.request.enclosed, &self.request.lacking].into_iter().flat_map(|names| names.split(' '));
        let of_lower = named.filter_map(|name| Paperwork::ALL.iter().find(|paperwork| paperwork.value() == name));
        let of_losses = losses.iter().flat_map(Loss::paperwork).chain(of_lower).copied();
        let required: Vec<Paperwork> = if self.request.nature == Nature::Clearing {
            Paperwork::FOR_CLEARING.into_iter().chain(of_losses).collect()
        } else {
            Paperwork::FOR_WORKS.into()
        };
        let supported: Vec<&str> = losses.iter().map(|loss| &*loss.id).chain([&*self.request.id]).collect();
        let mut all = documents::wanted(records, &supported, &required)?;
        let forms = &super::RULES.of(cx.profile()).forms;
        for wanted in &mut all {
            wanted.form = forms.get(wanted.what.value()).filter(|form| cx.library.forms.contains_key(*form)).cloned();
            wanted.lacks = match wanted.form {
                _ if !wanted.files.is_empty() => String::new(),
                Some(_) => self.lack_in_records(cx, wanted.what, has_photos),
                None => NOT_ATTACHED.to_owned(),
            };
            // This office's equipment log and photographs say nothing of a lower office's work.
            if self.request.source.is_empty() {
                evidence.make(cx, wanted);
            }
            let is_at_its_office = self.request.enclosed.split(' ').any(|name| name == wanted.what.value());
            if is_at_its_office && !wanted.lacks.is_empty() {
                wanted.lacks = AT_ITS_OFFICE.to_owned();
            }
        }
        Ok(all)
    }

    /// Says why a document cannot yet be printed. It is empty if it can.
    fn lack_in_records(&self, cx: &Context, what: Paperwork, has_photos: bool) -> String {
        let priced = self.priced.as_ref().filter(|priced| priced.programmed().is_some());
        let lack = match (what, priced) {
            (Paperwork::Program | Paperwork::Quantities | Paperwork::Diagram, None) => "It has no estimate yet",
            (Paperwork::Quantities, Some(priced)) => {
                return match join(", ", priced.without_dimensions(cx)) {
                    items if !items.is_empty() => format!("No dimensions are given for {items}"),
                    _ if !priced.has_dimensions() => "Its estimate has no dimensions".to_owned(),
                    none => none,
                };
            }
            (Paperwork::Diagram, Some(priced)) => priced.lack_of_diagram(cx).unwrap_or_default(),
            (Paperwork::Endorsement | Paperwork::Request | Paperwork::Certification, _) if self.amount.is_none() => {
                "It has no amount yet"
            }
            (Paperwork::Program, _) if self.revised.is_some() => "Its estimate no longer comes to the submitted amount",
            (Paperwork::Endorsement | Paperwork::Certification, _) if !self.bars().is_empty() => {
                "The request is not eligible"
            }
            (Paperwork::Certification, _) if !self.is_assessed && self.request.nature != Nature::Clearing => {
                "The structure has not been assessed"
            }
            (Paperwork::Request, _) if self.request.justification.is_empty() => "It has no justification yet",
            (Paperwork::Information, _) if self.request.had_works().is_none() => {
                "Its works of the last 10 years are not given"
            }
            (Paperwork::SiteMap, _) if self.point.is_none() => "The structure has no coordinates",
            (Paperwork::Assessment, _) if !self.is_assessed => "The structure has not been assessed",
            (Paperwork::Assessment, _) if !has_photos => "The structure has no geotagged photograph",
            (Paperwork::Depletion, _) if !self.request.budget_depleted => {
                "The request does not say that the budget is used up"
            }
            // Only the office that did the work can certify these.
            (Paperwork::Depletion | Paperwork::Unavailability, _) if !self.request.source.is_empty() => NOT_ATTACHED,
            _ => "",
        };
        lack.to_owned()
    }
}
