//! A lower office's own workbooks of forms 16-03 and 16-04, read as its reports.

use serde_json::json;
use watchdesk_store::Reader;

use super::paper::SUMMARY;
use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::words::{one_line, pattern};
use crate::common::desk::Context;
use crate::common::records::Field;
use crate::dpwh::damage;
use crate::dpwh::funding::requests;
use crate::engine::receiving::workbooks::{self, Fact, Reading, SheetRow, WorkbookReader};

pub(super) const READER: WorkbookReader = WorkbookReader {
    data: &["project_status", SUMMARY],
    read: Reading::ByRow { row: project, amounts: &["appropriation", "disbursed", "balance"], assumed: |_| "" },
    finish: |_, _, _, statement| {
        // A project outlasts the incident that its report is filed under.
        workbooks::give_ids(&Default::default(), statement, &["name", "limits"]);
        Ok(())
    },
};

/// Gives the lines of a cell by their letters, `a.` to `d.`. A cell with no letters has only the first.
fn lettered(cell: &str) -> [String; 4] {
    pattern!(NUMBER = r"^\s*[0-9]{1,3}[.)]\s+");
    pattern!(LETTER = r"^\s*([a-d])[.)](?:\s+|$)(.*)$");
    let mut lines: [String; 4] = Default::default();
    let mut place = 0;
    for line in NUMBER.replace(cell, "").lines() {
        let found = LETTER.captures(line);
        place = found.as_ref().map_or(place, |found| usize::from(found[1].as_bytes()[0] - b'a'));
        lines[place] = one_line(&format!("{} {}", lines[place], found.as_ref().map_or(line, |found| &found[2])));
    }
    lines
}

fn project(cx: &Context, records: Reader<'_>, row: &SheetRow<'_>) -> Result<Vec<Fact>> {
    // The district's form names each incident on a line above its projects.
    if row.row.cells.len() == 1 && lettered(&row.row.gist)[0] == row.row.words {
        return Ok(Vec::new());
    }
    let [name, project_id, limits, location] = lettered(&row.text("name"));
    let appropriation =
        row.amount("appropriation")?.ok_or_else(|| Error::in_field("appropriation", "It has no appropriation."))?;
    let chosen = |field: Field| {
        let text = row.text(&field.name);
        SheetRow::required(cx, records, field, &text)
    };
    let disbursed = row.amount("disbursed")?.unwrap_or_default();
    let advice = row.text("advice");
    let (advice_number, advice_date) = advice.split_once('\n').unwrap_or((&advice, ""));
    let incident =
        Some(row.text("incident")).filter(|name| !name.is_empty()).or(row.filled.values.get("incidents").cloned());
    let mut value = json!({
        "name": name, "project_id": project_id, "limits": limits, "location": location,
        "fund": chosen(requests::fund_field())?,
        "infrastructure": chosen(damage::infrastructure_field())?,
        "appropriation": appropriation,
        "advice_number": one_line(advice_number),
        "advice_date": row.date("advice", advice_date)?,
        "start": row.date("start", &row.text("start"))?,
        "disbursed": disbursed,
        "balance": row.amount("balance")?.unwrap_or(appropriation - disbursed),
        "disbursed_percent": row.amount("disbursed_percent")?.unwrap_or(disbursed * Amount::HUNDRED / appropriation),
        "incident_name": incident.unwrap_or_default(),
    });
    for column in ["contractor", "status", "remarks"] {
        value[column] = json!(row.text(column));
    }
    for column in ["planned", "previous", "actual", "slippage"] {
        value[column] = json!(row.amount(column)?);
    }
    pattern!(SCALED = r"(?i)\bin\s+(?:thousand|million|billion)");
    if row.text("costs").contains(char::is_numeric) && row.filled.titles.iter().any(|title| SCALED.is_match(title)) {
        return Err(Error::in_field("costs", "Give the sheet's amounts in pesos, and not in thousands or millions."));
    }
    let days = ["completion", "revised_completion_1", "revised_completion_2", "completed_on"];
    for (field, day) in days.into_iter().zip(lettered(&row.text("completion"))) {
        value[field] = json!(row.date("completion", &day)?);
    }
    for (field, cost) in
        ["contract_cost", "revised_cost_1", "revised_cost_2"].into_iter().zip(lettered(&row.text("costs")))
    {
        let cost = cost.contains(char::is_numeric).then(|| Amount::read(&cost)).transpose();
        value[field] = json!(cost.map_err(|reason| Error::in_field("costs", reason))?);
    }
    Ok(vec![Fact::new(&row.text("implementing_office"), value)])
}
