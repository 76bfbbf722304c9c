//! PAGASA's Tropical Cyclone Bulletin.

use chrono::TimeDelta;

use super::{ISSUED, day, figure, first, time};
use crate::base::time::long_date;
use crate::base::words::{join, one_line, pattern};
use crate::watch::bulletins::{Areas, Bulletin, Hazard};

pattern!(pub(super) TITLE = r"(?i)(?:tropical\s+cyclone|severe\s+weather)\s+bulletin\s*(?:n[ro]\.?|#)\s*(\d+[\w-]*)");
pattern!(
    NAME =
        r#"(?i)(?:super\s+typhoon|typhoon|(?:severe\s+)?tropical\s+(?:storm|depression))\s+[“"]?(?-i:\p{Lu}[\p{L}-]+)"#
);
// What heads and ends each page, in the middle of the table too.
pattern!(
    FURNITURE = r#"(?ix)^(tropical\ cyclone\ bulletin|(super\ )?typhoon\ [“"]?(?-i:[A-Z]{2})|(severe\ )?tropical\ (storm|depression)\ |issued\ at|valid\ for|prepared\ by
    |checked\ by|\W?tracking\ the\ sky|weather\ and\ flood|senator\ miriam|brgy\.\ central|republic\ of|department\ of|philippine\ atmos|services\ admin
    |weather\ division|mmss-|page\ \d+\ of|wffc|tel\.\ no|website:|tropical\ cyclone\ wind\ signals)"#
);
pattern!(TABLE = r"(?i)wind\s+signals?\s*(?:\(TCWS\))?\s+in\s+effect");
pattern!(
    AFTER_TABLE =
        r"(?i)(?:other\s+)?hazards\s+affecting|track\s+and\s+intensity\s+(?:outlook|forecast)|considering\s+these"
);
pattern!(
    COLUMNS = r"(?i)(?:TCWS|PSWS)(?:\s+No\.|\s*#)?\s+Luzon\s+Visayas\s+Mindanao(?:\s+Impacts?\s+of\s+the\s+winds?)?"
);
pattern!(
    ROW = r"(?i)\b([1-5])\s+(?:wind\s+threat:.{0,40}?winds?(?:\s+s\b)?|\([^()]{0,120}?hours\s*\))|(?:TCWS|signal)\s*(?:no\.?|\#)\s*([1-5])\b:?"
);
pattern!(LEAD = r"(?i)(?:lead\s+time:|within|expected\s+in)\s*(\d+)\s*hours");
pattern!(
    NOTES = r"(?i)(?:warning\s+lead\s+time:\s*\d+\s*hours|range\s+of\s+wind\s+speeds:[^)]{0,60}\)|potential\s+impacts\s+of\s+winds:.{0,80}?property|affected\s+areas:?)"
);
pattern!(
    NONE = r"(?i)no\s+(?:tropical\s+cyclone\s+)?wind\s+signals?\s+(?:is\s+|are\s+)?(?:currently\s+)?(?:hoisted|in\s+effect|raised)"
);
pattern!(FORECAST = r"(?is)12-hour\s+forecast(.{0,60}?\d{4})");
pattern!(SURGE = r"(?i)(storm\s+surge\s+warning\s+(?:no\.|\#)\s*\d+)");

pub(super) fn name(text: &str) -> String {
    NAME.find(text).map(|name| one_line(&name.as_str().replace(['“', '"'], ""))).unwrap_or_default()
}

pub(super) fn read(text: &str) -> Option<Bulletin> {
    let mut bulletin = Bulletin {
        hazard: Some(Hazard::WindSignal),
        title: format!("Tropical Cyclone Bulletin No. {}", first(&TITLE, text)?),
        agency: "DOST-PAGASA".to_owned(),
        event: name(text),
        landfall: text.to_lowercase().contains("landfall"),
        ..Bulletin::default()
    };
    let after_heading = TABLE.find(text).or(COLUMNS.find(text)).map_or("", |heading| &text[heading.end()..]);
    let end = AFTER_TABLE.find(after_heading);
    let lines = after_heading[..end.map_or(after_heading.len(), |end| end.start())].lines().map(one_line);
    let table = one_line(&COLUMNS.replace_all(&join(" ", lines.filter(|line| !FURNITURE.is_match(line))), " "));
    let rows: Vec<_> = ROW.captures_iter(&table).collect();
    let mut has_mixed_columns = false;
    for (row, next) in rows.iter().zip(rows.iter().skip(1).map(|row| row.get_match().start()).chain([table.len()])) {
        let whole = row.get_match();
        let lead = figure(&LEAD, &table[row.get_match().start()..next]);
        let (areas, lead_time) = match row.get(1).or(row.get(2)).map(|signal| signal.as_str()) {
            Some("5") => (&mut bulletin.signal_5, &mut bulletin.lead_5),
            Some("4") => (&mut bulletin.signal_4, &mut bulletin.lead_4),
            Some("3") => (&mut bulletin.signal_3, &mut bulletin.lead_3),
            Some("2") => (&mut bulletin.signal_2, &mut None),
            _ => (&mut bulletin.signal_1, &mut None),
        };
        // The older layout has the wind's impacts in a last column.
        let listed = table[whole.end()..next].split('•').next().unwrap_or_default();
        *areas = join(" ", [areas, one_line(&NOTES.replace_all(listed, " ")).trim_matches(['-', ' '])]);
        if table[whole.end() + listed.len()..next].split('•').any(|impact| !Areas::read(impact).towns.is_empty()) {
            has_mixed_columns = true;
        }
        *lead_time = lead_time.or(lead);
    }
    match rows.first() {
        None if !NONE.is_match(text) => bulletin.doubt("Its table of wind signals was not found."),
        Some(row) if !Areas::read(&table[..row.get_match().start()]).towns.is_empty() => {
            bulletin.doubt("Its table names areas before any signal.")
        }
        Some(_) if has_mixed_columns => {
            bulletin.doubt("Its table has areas among the impacts of the wind, which were not read.")
        }
        Some(_) if end.is_none() && bulletin.signal_2.is_empty() && bulletin.signal_1.is_empty() => {
            bulletin.doubt("Its table of wind signals may be cut short.")
        }
        _ => {}
    }
    let issued = first(&ISSUED, text).and_then(|at| time(&at));
    let forecast = first(&FORECAST, text).and_then(|at| day(&at));
    if let Some((issued, forecast)) = issued
        .map(|at| at.date_naive())
        .zip(forecast)
        .filter(|(issued, forecast)| (*forecast - *issued).abs() > TimeDelta::days(1))
    {
        let said = format!(
            "Its date, {}, may be wrong: its 12-hour forecast is for {}.",
            long_date(issued),
            long_date(forecast)
        );
        if [&bulletin.signal_5, &bulletin.signal_4, &bulletin.signal_3].iter().all(|areas| areas.is_empty()) {
            bulletin.note(said)
        } else {
            bulletin.doubt(said)
        }
    }
    if let Some(surge) = first(&SURGE, text) {
        bulletin.note(format!("It refers to {surge}, which is judged by itself."));
    }
    Some(bulletin)
}
