//! A handover on paper, as it was confirmed.

use watchdesk_paper::{FormData, Row, Style, Text};
use watchdesk_store::Reader;

use super::brief::BriefLine;
use super::{Handover, Handovers};
use crate::base::error::Result;
use crate::common::desk::Context;
use crate::common::report_data::{Filled, Gap, Subject};
use crate::common::{incidents, stored};
use crate::office::log;

pub(crate) fn fill(cx: &Context, records: Reader<'_>, subject: &Subject<'_>) -> Result<Filled> {
    let mut filled = Filled::default();
    for record in log::paper::chosen(cx, records, subject, &Handovers)? {
        let handover: Handover = stored::identified(&record);
        filled.name = cx.calendar.local(handover.at).format("%Y-%m-%d %H%M").to_string();
        filled.copies.push(form(cx, &handover, &incidents::find(records, &handover.incident)?.name));
    }
    if filled.copies.is_empty() {
        filled.copies.push(FormData::default());
        filled.gaps.push(Gap::new("No handover has been confirmed in this incident".to_owned()));
    }
    Ok(filled)
}

fn form(cx: &Context, Handover { at, from, to, note, equipment, brief, .. }: &Handover, incident: &str) -> FormData {
    let row = |line: &BriefLine| {
        let lead = Text::styled(if line.urgent { Style::Bold } else { Style::Plain }, &line.lead);
        let time = line.at.map(|at| cx.calendar.short(at)).unwrap_or_default();
        Row::default().with("time", time).with("lead", lead).with("text", &line.text)
    };
    let mut data = FormData::default();
    data.set("incident", incident)
        .set("period", format!("{} to {}", cx.calendar.long(brief.since), cx.calendar.long(*at)))
        .set("alert", &brief.alert)
        .set("traffic", &brief.traffic)
        .set("note", if note.is_empty() { "None" } else { note })
        .set("outgoing", from)
        .set("incoming", to);
    for (name, lines) in
        [("happened", &brief.happened), ("open", &brief.open), ("roads", &brief.roads), ("due", &brief.due)]
    {
        data.tables.insert(name.to_owned(), lines.iter().map(row).collect());
    }
    let counted = equipment.iter().map(|counted| {
        Row::default()
            .with("item", &counted.item)
            .with("accounted", if counted.accounted { "yes" } else { "" })
            .with("remark", &counted.remark)
    });
    data.tables.insert("equipment".to_owned(), counted.collect());
    data
}
