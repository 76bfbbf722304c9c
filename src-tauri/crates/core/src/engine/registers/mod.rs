//! Registers and status boards. A form file declares the fields and the rules, and the general editor fills them,
//! so adding one needs no code.

mod approvals;
pub(crate) mod declared;
pub(crate) mod drawing;
pub(crate) mod feeding;
mod form_names;
pub(crate) mod formula;
mod keeping;
mod latest;
pub(crate) mod loading;
pub(crate) mod lower;
pub(crate) mod pages;
pub(crate) mod paper;
pub(crate) mod reader;
pub(crate) mod rules;
mod sameness;
mod stand_in;
mod updates;
pub(crate) mod watching;

use serde::Serialize;
use ts_rs::TS;

use crate::base::error::{Error, Result};
use crate::base::words;
use crate::common::desk::Context;
use crate::common::feature::{Feature, feature_calls};
use crate::common::needs::NeedSource;
use crate::common::profile::Section;
use crate::common::profile::library::FormReader;
use crate::common::records::{DeclaredKinds, Field, FieldType, Kind};
use crate::common::report_data::sources::{Covers, Source};
use crate::engine::chain::gathering::ReceivedLayout;
use crate::engine::map_pins::PinSource;

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        register => pages::page,
        lower_registers => stand_in::show,
        report_in_name => stand_in::report,
        feed_register => feeding::feed,
    ],
    parts: &[
        &PAGES.reader(),
        &WALL.reader(),
        &Source::new(BOARDS, 360, Covers::Situation, drawing::boards).giving_what_is_declared(),
        &Source::new(DATA, 410, Covers::Span, paper::fill).giving_what_is_declared(),
        &Source::new(LINE, 420, Covers::Record, drawing::line).giving_what_is_declared(),
        &ReceivedLayout(drawing::as_received),
        &NeedSource(watching::needs),
        &FormReader(loading::read_forms),
        &DeclaredKinds(|cx| all(cx).iter().map(|(id, register)| (id.as_str(), register as &dyn Kind)).collect()),
        &PinSource { rank: 40, pins: watching::pins },
    ],
};

/// The registers that the wall display shows in turn.
pub(crate) const WALL: Section<Vec<String>> = Section::new("wall");

/// The screens that gather registers.
pub(crate) const PAGES: Section<Vec<rules::Page>> = Section::new("pages");

/// The `data` of a form that lists a register, of one that prints a line of it, and of a numbered report that draws on any.
pub(crate) const DATA: &str = "register";

pub(crate) const LINE: &str = "line";

pub(crate) const BOARDS: &str = "boards";

pub(crate) struct Register {
    /// That of its form.
    pub id: String,
    kind: String,
    pub title: String,
    pub fields: Vec<Field>,
    pub rules: rules::Rules,
}

impl Register {
    /// Lists the fields that mean something at another office.
    pub fn sent_fields(&self) -> impl Iterator<Item = &Field> {
        let is_sent = |field: &&Field| {
            !matches!(
                field.field_type,
                FieldType::Rows(_) | FieldType::Files | FieldType::Person | FieldType::LineOf(_) | FieldType::Link(_)
            )
        };
        self.declared_fields().iter().filter(is_sent)
    }

    /// Of a field or a worked value.
    fn label(&self, name: &str) -> Option<&str> {
        let fields = self.fields.iter().map(|field| (&field.name, &field.label));
        let mut all = fields.chain(self.rules.worked.iter().map(|worked| (&worked.name, &worked.label)));
        all.find(|(known, _)| *known == name).map(|(_, label)| label.as_str())
    }

    /// Those of its form file, without the ones that every line has.
    fn declared_fields(&self) -> &[Field] {
        &self.fields[..self.rules.field.len()]
    }

    pub fn declares(&self, name: &str) -> bool {
        self.declared_fields().iter().any(|field| field.name == name)
    }

    fn has(&self, name: &str) -> bool {
        self.label(name).is_some()
    }

    /// The start of its first required field.
    fn gist(&self, line: &reader::Entry) -> String {
        words::gist(self.fields.iter().find(|field| field.required).map_or("", |field| line.shown(&field.name)), 140)
    }
}

fn named<'a>(cx: &'a Context, id: &str) -> Result<&'a Register> {
    all(cx).get(id).ok_or_else(|| Error::not_found(format!("This office has no register called {id}.")))
}

#[derive(Serialize, TS)]
pub(crate) struct RegisterOffer {
    id: String,
    title: String,
    noun: String,
    /// It has too many fields for a narrow editor.
    is_wide: bool,
    /// A message fills some of its fields.
    is_fed: bool,
    is_board: bool,
    /// Each line is an update of one thing.
    is_latest: bool,
    /// Each line changes by updates.
    has_updates: bool,
    /// The fields that its steps fill, which a new line does not ask for.
    later: Vec<String>,
}

/// Lists the office's registers. Those whose lines stay open come first.
pub(crate) fn offers(cx: &Context) -> Vec<RegisterOffer> {
    let mut all: Vec<_> = all(cx).values().collect();
    all.sort_by_key(|register| register.rules.open_until.is_none());
    let offer = |register @ Register { id, title, rules, .. }: &Register| RegisterOffer {
        id: id.clone(),
        title: title.clone(),
        noun: rules.noun.clone(),
        is_wide: !rules.worked.is_empty() || rules.field.len() > 14,
        is_fed: rules.field.iter().any(|field| field.from_message.is_some()),
        is_board: register.is_board(),
        is_latest: rules.latest,
        has_updates: register.has_updates(),
        later: rules.step.iter().flat_map(|step| step.asks.iter().chain([&step.stamps])).cloned().collect(),
    };
    all.into_iter().map(offer).collect()
}

/// Gives the office's registers, by the id of the form that declares each.
pub(crate) fn all(cx: &Context) -> &std::collections::BTreeMap<String, Register> {
    &loading::of(cx).registers
}
