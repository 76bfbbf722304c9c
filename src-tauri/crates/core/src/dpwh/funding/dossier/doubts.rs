//! What an officer should look at in a request. None of it bars the request.

use watchdesk_store::Reader;

use super::Dossier;
use crate::base::error::Result;
use crate::base::money::Amount;
use crate::common::desk::Context;
use crate::common::records;
use crate::dpwh::damage::losses::Loss;
use crate::dpwh::damage::urgency::Nature;
use crate::dpwh::funding::decisions::{self, Decision, RequestOutcome};
use crate::dpwh::funding::requests::{Request, Requests};
use crate::dpwh::funding::submissions::Claims;

/// A detailed estimate may be so much of the first rough one without raising a question.
const USUAL_PERCENT_OF_NEEDS: u64 = 125;

impl Dossier {
    pub(super) fn doubts(&self, cx: &Context) -> Vec<String> {
        let amount = self.amount.unwrap_or_default();
        let needs = self.damage.as_ref().and_then(|damage| damage.needs);
        let all = [
            self.revised.map(|revised| {
                let [was, now] = [amount, revised].map(|amount| cx.money(amount));
                format!("It was submitted for {was}, and now comes to {now}. The amount changes only if you revise it.")
            }),
            self.outdated_from.map(|was| {
                format!(
                    "It was evaluated for {}, and its office now asks for {}. Evaluate it again.",
                    cx.money(was),
                    cx.money(amount)
                )
            }),
            self.is_changed_since_returned().then(|| {
                "Its office has changed it since you returned it. Cancel the return, or return it again.".to_owned()
            }),
            self.other_total().map(|total| {
                format!("It asks for {}, but its estimate here comes to {}.", cx.money(amount), cx.money(total))
            }),
            needs.filter(|needs| amount > needs.percent(USUAL_PERCENT_OF_NEEDS.into())).map(|needs| {
                format!(
                    "It asks for {}, but the structure's estimated needs are {}. Check both.",
                    cx.money(amount),
                    cx.money(needs)
                )
            }),
            (self.amount.is_none() && self.request.nature == Nature::Clearing)
                .then(|| "No loss is left for it to claim.".to_owned()),
        ];
        all.into_iter().flatten().collect()
    }

    pub fn is_changed_since_returned(&self) -> bool {
        !self.request.returned.is_empty() && !self.is_withdrawn && self.request.returned_version != self.sent_version
    }

    /// Gives the total of the estimate of a lower office's request, if that is not what the office asks for.
    pub(super) fn other_total(&self) -> Option<Amount> {
        let total = self.priced.as_ref()?.programmed();
        total.filter(|_| !self.request.source.is_empty() && !self.is_withdrawn && total != self.amount)
    }

    /// Gives the decision of the higher office that has funded it.
    pub fn allotment(&self) -> Option<&Decision> {
        self.decisions.iter().find(|decision| decision.outcome == RequestOutcome::Funded)
    }

    /// Word that the project here does not agree with what a higher office last said.
    pub(super) fn against_allotment(&self, cx: &Context, appropriation: Amount) -> Option<String> {
        let said = self
            .allotment()
            .or(decisions::foremost(&self.decisions).filter(|said| said.outcome == RequestOutcome::Returned))?;
        (said.amount != Some(appropriation.rounded()))
            .then(|| format!("{}. But its project here has {}. Check both.", said.told(cx), cx.money(appropriation)))
    }

    /// Word that another request asks for the same structure, or has the losses that this one's amount stands for.
    pub(super) fn claimed_twice(&self, cx: &Context, records: Reader<'_>, claims: &Claims) -> Result<Option<String>> {
        let request = &self.request;
        if request.nature == Nature::Clearing {
            let claimed: Amount = claims.by(&request.id).iter().map(Loss::amount).sum::<Amount>().rounded();
            let asked =
                self.amount.filter(|asked| *asked > claimed && request.source.is_empty() && claims.has_losses());
            return Ok(asked.map(|asked| {
                let [asked, claimed] = [asked, claimed].map(|amount| cx.money(amount));
                format!("It asks for {asked}, but the losses that no other request has claimed come to {claimed}.")
            }));
        }
        let all: Vec<Request> = records::linking(records, &Requests, &request.damage)?;
        let twin = all.into_iter().find(|other| other.id != request.id && other.nature != Nature::Clearing);
        Ok(twin.map(|request| format!("{} asks for the same structure. Both count until one is voided.", request.name)))
    }
}
