//! Tsunamis, dams, and the hazards of 7.1.2.

use super::Decision::{Confirm, DoNotSend, Send};
use super::{Advice, Judge, OWN_WORDS};
use crate::base::money::Amount;
use crate::base::time::spoken;
use crate::watch::bulletins::{Areas, Bulletin, Hazard, Tsunami};

pub(super) fn tsunami(judge: &Judge<'_>, bulletin: &Bulletin) -> Advice {
    let (decision, reason) = match (bulletin.tsunami, bulletin.height) {
        (None, _) => (Confirm, "Its advice is not given."),
        (Some(Tsunami::NoThreat), _) => (DoNotSend, "No tsunami threatens the Philippines."),
        (Some(Tsunami::SeaLevel), _) => {
            (Send, "Sea-level monitoring, or a minor disturbance, calls for a message to prepare.")
        }
        (Some(Tsunami::Warning), _) => (Send, "A tsunami warning calls for a message to evacuate."),
        (Some(Tsunami::Local), Some(height)) if height < Amount::ONE => {
            (DoNotSend, "The local tsunami is forecast to be below 1 metre.")
        }
        (Some(Tsunami::Local), _) => (
            Confirm,
            "For a local tsunami of 1 metre or more, PHIVOLCS sends the message itself. Check at once that it has.",
        ),
    };
    let template = if bulletin.tsunami == Some(Tsunami::SeaLevel) { "C.5.2" } else { "C.5.1" };
    let offer = judge.offer(
        bulletin,
        template,
        0,
        Areas::read(&bulletin.areas),
        &[("facing", bulletin.facing.clone()), ("sea", bulletin.sea.clone())],
    );
    Advice::new(decision, reason, vec![offer])
}

pub(super) fn dam(judge: &Judge<'_>, bulletin: &Bulletin) -> Advice {
    let interval = judge.rules.validity(Hazard::Dam);
    let last = judge.in_series(bulletin).rfind(|past| !past.sent.is_empty());
    let is_too_soon =
        last.and_then(|past| Some(judge.now.or(bulletin.issued_at)? - past.sent_at?)).is_some_and(|age| age < interval);
    let (decision, reason) = match bulletin.number {
        Some(number) if number < 3.into() => {
            (DoNotSend, "Only Dam Discharge Warning No. 3 calls for a message.".to_owned())
        }
        Some(number) if number == 3.into() && is_too_soon => {
            (DoNotSend, format!("The last message on this dam is less than {} old.", spoken(interval)))
        }
        Some(number) if number == 3.into() => (Send, "Dam Discharge Warning No. 3 calls for a message.".to_owned()),
        _ => (Confirm, "It is not known to be Warning No. 1, 2 or 3.".to_owned()),
    };
    let name = bulletin.own_name();
    Advice::new(
        decision,
        reason,
        vec![judge.offer(bulletin, "C.7.1", 0, Areas::read(&bulletin.areas), &[("name", name)])],
    )
}

pub(super) fn other(judge: &Judge<'_>, bulletin: &Bulletin) -> Advice {
    let reason = "It meets no trigger of 7.1.1. A message on another hazard needs an agency's recommendation and the Executive Director's approval.";
    Advice::new(Confirm, reason, vec![judge.offer(bulletin, OWN_WORDS, 0, Areas::read(&bulletin.areas), &[])])
}
