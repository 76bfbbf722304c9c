//! A warning as an alert in the Common Alerting Protocol, version 1.2.

use std::path::PathBuf;

use serde::Deserialize;
use ts_rs::TS;
use watchdesk_store::Reader;

use super::{Warning, view};
use crate::bulletins::{Areas, Bulletin, Hazard, RED};
use crate::desk::Context;
use crate::time::Time;
use crate::words::escaped;
use crate::words::join;
use crate::{Desk, Rendered, Result};

/// Nothing, for an empty value.
fn element(name: &str, value: impl AsRef<str>) -> String {
    let value = escaped(value.as_ref());
    if value.is_empty() { value } else { format!("<{name}>{value}</{name}>") }
}

/// CAP takes no `Z`, and writes UTC as `-00:00`.
fn instant(cx: &Context, at: Time) -> String {
    cx.calendar.local(at).format("%Y-%m-%dT%H:%M:%S%:z").to_string().replace("+00:00", "-00:00")
}

/// An identifier has no space or comma.
fn sender(cx: &Context) -> String {
    cx.profile().warnings.sender.replace([' ', ',', '<', '&'], "-")
}

fn sent(warning: &Warning) -> Time {
    warning.sent_at.unwrap_or(warning.at)
}

/// A receiver that has seen the draft must not take the alert for a repeat of it.
fn identifier(warning: &Warning) -> String {
    format!("{}-{}{}", warning.counter, warning.id, if warning.sent_at.is_none() { "-draft" } else { "" })
}

fn info(cx: &Context, warning: &Warning, bulletin: &Bulletin) -> Vec<String> {
    let (category, urgency, certainty) = match bulletin.hazard {
        Some(Hazard::Rainfall | Hazard::WindSignal | Hazard::StormSurge) => ("Met", "Expected", "Likely"),
        Some(Hazard::Earthquake) => ("Geo", "Immediate", "Observed"),
        Some(Hazard::Tsunami | Hazard::Volcano) => ("Geo", "Immediate", "Likely"),
        Some(Hazard::Dam) => ("Infra", "Immediate", "Likely"),
        _ => ("Other", "Unknown", "Unknown"),
    };
    let is_extreme = match bulletin.hazard {
        Some(Hazard::WindSignal) => warning.level > 3,
        _ => warning.level == RED || ["C.5.1", "C.6.1.6", "C.6.1.7", "C.6.1.8"].contains(&warning.template.as_str()),
    };
    let areas = Areas::read(&warning.areas)
        .names()
        .into_iter()
        .map(|name| format!("<area>{}</area>", element("areaDesc", name)));
    let elements = [
        element("language", "fil-PH"),
        element("category", category),
        element("event", bulletin.hazard.unwrap_or(Hazard::Other).label()),
        element("urgency", if warning.is_cancellation { "Past" } else { urgency }),
        element("severity", if is_extreme { "Extreme" } else { "Severe" }),
        element("certainty", certainty),
        element("expires", instant(cx, warning.expires(cx, bulletin))),
        element("senderName", &cx.office.name),
        element("headline", view::kind(warning, bulletin)),
        element("description", warning.text(cx)),
    ];
    elements.into_iter().chain(areas).collect()
}

fn alert(cx: &Context, records: Reader<'_>, warning: &Warning) -> Result<String> {
    // An update names every earlier message that it stands in place of.
    let (mut references, mut earlier) = (Vec::new(), warning.replaces.clone());
    while !earlier.is_empty() && references.len() < 100 {
        let replaced = Warning::get(records, &earlier)?;
        references.insert(0, join(",", [sender(cx), identifier(&replaced), instant(cx, sent(&replaced))]));
        earlier = replaced.replaces;
    }
    let status = match warning.sent_at {
        None => "Draft",
        Some(_) if cx.office.drill => "Exercise",
        Some(_) => "Actual",
    };
    let head = [
        element("identifier", identifier(warning)),
        element("sender", sender(cx)),
        element("sent", instant(cx, sent(warning))),
        element("status", status),
        element(
            "msgType",
            if references.is_empty() {
                "Alert"
            } else if warning.is_cancellation {
                "Cancel"
            } else {
                "Update"
            },
        ),
        element("scope", "Public"),
        element("references", join(" ", references)),
    ];
    let (head, info) = (join("\n  ", head), join("\n    ", info(cx, warning, &warning.source(records)?)));
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<alert xmlns=\"urn:oasis:names:tc:emergency:cap:1.2\">\n  {head}\n  <info>\n    {info}\n  </info>\n</alert>\n"
    ))
}

#[derive(Deserialize, TS)]
pub(crate) struct CapWanted {
    /// Or its counter.
    id: String,
    file: PathBuf,
}

/// One that has not been sent has the status Draft.
pub(crate) fn save(desk: &mut Desk, CapWanted { id, file }: CapWanted) -> Result<()> {
    let xml = desk.read(|cx, records| alert(cx, records, &Warning::get(records, &id)?))?;
    Rendered { bytes: xml.into_bytes(), ..Rendered::default() }.save(&file)
}
