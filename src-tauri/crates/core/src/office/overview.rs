//! What the window needs to know on every screen.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::people::{self, Person};
use super::{Office, settings};
use crate::access::{Power, Role};
use crate::alerts::{self, Alert, AlertLevel};
use crate::api::Nothing;
use crate::closures::{Access, CauseType, Condition, Contract, Measure};
use crate::incidents::{self, Incident};
use crate::log::Priority;
use crate::log::steps::{Stage, Step};
use crate::profile::Position;
use crate::records::Choice;
use crate::registers::{self, RegisterOffer};
use crate::reports::{self, FormOffer};
use crate::time::{Lean, Moment, Time, mark};
use crate::{Desk, Error, Result, backups, chain, folder, stations};

#[derive(Serialize, TS)]
pub(crate) struct Overview {
    office: Office,
    profile_name: String,
    time_zone: String,
    offsets: Vec<(f64, i32)>,
    paper: String,
    letterhead: Vec<String>,
    screens: Vec<String>,
    station: String,
    officer: String,
    /// PINs are on, and the officer has given theirs.
    has_pins: bool,
    is_proved: bool,
    now: Time,
    folder: String,
    /// Said while the clock reads earlier than the latest save.
    clock_warning: Option<String>,
    alert: Alert,
    equipment: Vec<String>,
    /// A sentence for each person who holds more than one position.
    doubled: Vec<String>,
    registers: Vec<RegisterOffer>,
    pages: Vec<registers::rules::Page>,
    wall: Vec<String>,
    /// Faults in the data folder's place or in the office's own files.
    warnings: Vec<String>,
    incidents: Vec<Incident>,
    people: Vec<Person>,
    positions: Vec<Position>,
    holders: BTreeMap<String, String>,
    forms: Vec<FormOffer>,
    vocabulary: Vocabulary,
}

#[derive(Serialize, TS)]
struct Vocabulary {
    roles: Vec<Choice>,
    powers: BTreeMap<Role, Vec<Power>>,
    levels: Vec<Choice>,
    alerts: Vec<AlertLevel>,
    hazards: Vec<Choice>,
    steps: Vec<Choice>,
    stages: Vec<Choice>,
    papers: Vec<Choice>,
    means: Vec<String>,
    priorities: Vec<Choice>,
    conditions: Vec<Choice>,
    accesses: Vec<Choice>,
    contracts: Vec<Choice>,
    causes: Vec<CauseType>,
    measures: Vec<Choice>,
}

pub(crate) fn overview(desk: &mut Desk, _: Nothing) -> Result<Overview> {
    let data = desk.folder().to_owned();
    desk.read(|cx, records| {
        let profile = cx.profile();
        let holders = settings::holders(cx, records)?;
        Ok(Overview {
            clock_warning: mark::warning(cx),
            alert: alerts::now(cx, records)?,
            equipment: cx.office.equipment(profile),
            doubled: settings::doubled(cx, &holders),
            registers: registers::offers(cx),
            pages: profile.pages.clone(),
            wall: profile.wall.clone(),
            office: cx.office.clone(),
            profile_name: profile.name.clone(),
            time_zone: cx.calendar.zone.name().to_owned(),
            offsets: crate::time::offsets::around(cx.calendar.zone, cx.now),
            paper: serde_json::from_value(serde_json::to_value(cx.office.paper(profile))?)?,
            letterhead: cx.office.letterhead(profile),
            screens: profile
                .screens
                .iter()
                .filter(|screen| *screen != "offices" || chain::has_lower_offices(cx))
                .cloned()
                .collect(),
            station: cx.station.clone(),
            officer: cx.officer.clone(),
            has_pins: cx.has_pins(),
            is_proved: cx.is_proved,
            now: cx.now,
            folder: data.display().to_string(),
            warnings: folder::warning(&data)
                .into_iter()
                .chain(backups::warning(records)?)
                .chain(stations::lost_saves::warning(cx, records)?)
                .chain(stations::warnings(records)?)
                .chain(cx.library.problems.clone())
                .collect(),
            incidents: incidents::all(records)?,
            people: people::all(records)?,
            positions: profile.positions.clone(),
            holders,
            forms: reports::offers(cx)?,
            vocabulary: Vocabulary {
                roles: Role::choices(),
                powers: Role::ALL.iter().map(|role| (*role, role.powers().to_vec())).collect(),
                levels: profile.levels.clone(),
                alerts: profile.alerts.clone(),
                hazards: profile.hazards.clone(),
                steps: Step::choices(),
                stages: Stage::choices(),
                papers: settings::papers(),
                means: profile.means.clone(),
                priorities: Priority::choices(),
                conditions: Condition::choices(),
                accesses: Access::choices(),
                contracts: Contract::choices(),
                causes: profile.causes.clone(),
                measures: Measure::choices(),
            },
        })
    })
}

#[derive(Deserialize, TS)]
pub(crate) struct TypedTime {
    text: String,
    lean: Lean,
}

#[derive(Serialize, TS)]
pub(crate) struct UnderstoodTime {
    moment: Moment,
    shown: String,
}

/// What a time field shows under the words that were typed into it.
pub(crate) fn understand_time(desk: &mut Desk, typed: TypedTime) -> Result<UnderstoodTime> {
    let cx = desk.context()?;
    let moment = cx.listener().moment(&typed.text, typed.lean).map_err(Error::refused)?;
    let is_early = typed.lean == Lean::Past && cx.is_ahead(cx.calendar.start(moment));
    let shown = format!("{}{}", cx.calendar.moment(moment), if is_early { ", which is in the future" } else { "" });
    Ok(UnderstoodTime { moment, shown })
}
