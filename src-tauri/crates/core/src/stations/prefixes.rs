//! What a station's numbers begin with. A prefix is never given out twice.

use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use watchdesk_store::{Id, Station, Writer};

use crate::access::Power;
use crate::desk::Context;
use crate::records::fields_of;
use crate::words::join;
use crate::{Desk, Error, Result, log};

/// The letter that is wanted, or else the first that no station has had.
pub(crate) fn letter(wanted: Option<&str>, stations: &[Station]) -> Result<String> {
    let is_free = |letter: &String| stations.iter().all(|station| station.prefix != *letter);
    let mut letters = ('A'..='Z').map(String::from);
    let Some(wanted) = wanted.map(|wanted| wanted.trim().to_ascii_uppercase()).filter(|wanted| !wanted.is_empty())
    else {
        let taken: Vec<String> = stations.iter().map(|station| station.prefix.clone()).collect();
        return Ok(letters.find(is_free).unwrap_or_else(|| next_turn("Z", &taken)));
    };
    if !letters.any(|letter| letter == wanted) {
        return Err(Error::in_field("station", "A station is one letter, from A to Z."));
    }
    if !is_free(&wanted) {
        let taken = join(", ", stations.iter().map(|station| &station.prefix));
        return Err(Error::in_field("station", format!("Station {wanted} exists already. These are taken: {taken}.")));
    }
    Ok(wanted)
}

/// A backup cannot know which numbers were used after it, so `A` goes on as `A2`, and then `A3`.
pub(crate) fn next_turn(before: &str, taken: &[String]) -> String {
    let letter = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let turns = taken.iter().filter_map(|prefix| prefix.strip_prefix(letter)?.parse::<u32>().ok());
    format!("{letter}{}", turns.max().unwrap_or(1).saturating_add(1))
}

/// Retires the folder's station, and makes it a new one of the same name.
pub(crate) fn go_on_as(writer: &mut Writer<'_>, prefix: &str) -> Result<()> {
    let (before, office) = (writer.read().this_station()?, writer.read().office_key()?);
    writer.set(&Id(before.key), fields_of(json!({ "retired": true })))?;
    let station = Station { prefix: prefix.to_owned(), name: before.name, ..Station::default() };
    Ok(writer.become_station(Some(&office), station).map(drop)?)
}

#[derive(Serialize, Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct Letter {
    pub station: Option<String>,
}

/// The folder goes on as a new station, with a key of its own. Numbers already given stay.
pub(crate) fn take_new_letter(desk: &mut Desk, Letter { station }: Letter) -> Result<Letter> {
    let (was, now) = desk.save(None, |cx, writer| part(cx, writer, station.as_deref()))?;
    // A save of its own, so that this entry's number has the new letter.
    desk.save(None, |cx, writer| {
        log::routine_note(cx, writer, format!("Station {was} goes on here as station {now}"))
    })?;
    Ok(Letter { station: Some(now) })
}

fn part(cx: &Context, writer: &mut Writer<'_>, wanted: Option<&str>) -> Result<(String, String)> {
    cx.require(Power::Settings)?;
    let (records, this) = (writer.read(), writer.read().this_station()?);
    let known = records.trust()?.own;
    let prefix = letter(wanted, &known.stations)?;
    let has_namesake = known.stations.iter().any(|other| other.prefix == this.prefix && other.key != this.key);
    // A copy of this folder goes on with the old key.
    let is_copied = records.twin()?.is_some() && !has_namesake;
    if !is_copied {
        writer.set(&Id(this.key), fields_of(json!({ "retired": true })))?;
    }
    let station = Station {
        prefix: prefix.clone(),
        name: if is_copied { String::new() } else { this.name },
        parted_from: Some((this.prefix.clone(), cx.latest.to_utc())),
        ..Station::default()
    };
    writer.become_station(Some(&known.office), station)?;
    Ok((this.prefix, prefix))
}
