//! Makes the drafts of a bulletin, and of a correction or a cancellation.

use serde::Deserialize;
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Home, Id, Writer};

use super::{Advice, Decision, Warning, Warnings};
use crate::bulletins::Bulletin;
use crate::desk::Context;
use crate::records::{Kind, fields_of};
use crate::{Desk, Error, Result};

const CANCELLATION: &str = "cancel";

/// It takes the day's first counter that is free. That of a withdrawn draft is, since the counter numbers what is sent.
fn keep(cx: &Context, writer: &mut Writer<'_>, warning: Warning) -> Result<String> {
    let (day, mut number) = (cx.now.format("%d%b%Y"), 1);
    while !super::matching(writer.read(), &Warnings.query().tagged(format!("counter:{day}-{number}")))?.is_empty() {
        number += 1;
    }
    let mut fields = fields_of(Warning {
        counter: format!("{day}-{number}"),
        prepared_by: cx.officer.clone(),
        at: cx.now,
        ..warning
    });
    fields.retain(|_, value| *value != json!([]));
    Ok(writer.add(Home::Own, Warnings.name(), Id::random(), fields)?.id.to_string())
}

/// What has been drafted already is not drafted again. An offer is named `TEMPLATE/LEVEL`.
pub(crate) fn draft(
    cx: &Context,
    writer: &mut Writer<'_>,
    bulletin: &Bulletin,
    advice: Advice,
    wanted: &[String],
) -> Result<Vec<String>> {
    let (known, mut ids) = (super::of_bulletin(writer.read(), &bulletin.id)?, Vec::new());
    for name in wanted {
        let offer = advice.offers.iter().find(|offer| format!("{}/{}", offer.template, offer.level) == *name);
        let offer = offer.cloned().ok_or_else(|| Error::refused("The advice has changed. Look at it again."))?;
        ids.push(
            match known
                .iter()
                .find(|one| (&one.template, one.level, &one.areas) == (&offer.template, offer.level, &offer.written))
            {
                Some(drafted) => drafted.id.clone(),
                None => {
                    let (incident, bulletin) = (bulletin.incident.clone(), bulletin.id.clone());
                    let (template, level, body, areas, stamp) =
                        (offer.template, offer.level, offer.body, offer.written, offer.stamp);
                    keep(
                        cx,
                        writer,
                        Warning {
                            incident,
                            bulletin,
                            template,
                            level,
                            body,
                            areas,
                            stamp,
                            advised: advice.decision,
                            ..Warning::default()
                        },
                    )?
                }
            },
        );
    }
    Ok(ids)
}

#[derive(Deserialize, TS)]
pub(crate) struct Replacing {
    id: String,
    cancels: bool,
}

/// Gives the id of the draft. It is approved and sent like any other.
pub(crate) fn replace(desk: &mut Desk, Replacing { id, cancels }: Replacing) -> Result<String> {
    desk.save(None, |cx, writer| {
        let sent = Warning::get(writer.read(), &id)?;
        let Some(sent_at) = sent.sent_at else {
            return Err(Error::refused("It has not been sent. Edit it, or withdraw it."));
        };
        if let Some(other) =
            super::of_bulletin(writer.read(), &sent.bulletin)?.iter().find(|other| other.replaces == sent.id)
        {
            return Err(Error::refused(format!("{} already corrects or cancels it.", other.counter)));
        }
        let cancellation =
            cx.profile().warnings.templates.get(CANCELLATION).map_or("", String::as_str).replace("{header}", "");
        let spoken = crate::bulletins::Areas::read(&sent.areas).spoken();
        let cancellation = cancellation
            .replace("{time}", &super::clock(cx.calendar, sent_at))
            .replace("{areas}", &spoken)
            .trim()
            .to_owned();
        let Warning { id: replaces, incident, bulletin, template, level, body, areas, stamp, .. } = sent;
        let same =
            Warning { incident, bulletin, replaces, level, areas, advised: Decision::Send, ..Warning::default() };
        keep(
            cx,
            writer,
            if cancels {
                Warning { template: CANCELLATION.to_owned(), body: cancellation, is_cancellation: true, ..same }
            } else {
                Warning { template, body, stamp, ..same }
            },
        )
    })
}
