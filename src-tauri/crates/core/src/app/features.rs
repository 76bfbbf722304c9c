//! The list of features. A new one is a folder of its own and a line here.

use watchdesk_store::Indexer;

use crate::base::call_table::TypeScript;
use crate::base::registry::Registry;
use crate::common::feature::Calls;
use crate::common::{self, records};
use crate::{app, dpwh, engine, ndrrmc, office, watch};

macro_rules! features {
    ($($feature:path,)*) => {
        const ALL_CALLS: &[Calls] = &[$($feature.calls),*];
        pub(crate) const REGISTRY: Registry = Registry(&[$(&[&$feature.calls], $feature.parts),*]);
    };
}

// Pins on the map, and the sites of photographs, are listed in this order.
features! {
    dpwh::closures::FEATURE,
    dpwh::assets::FEATURE,
    dpwh::sitrep::FEATURE,
    dpwh::documents::FEATURE,
    dpwh::damage::FEATURE,
    dpwh::estimates::FEATURE,
    dpwh::funding::FEATURE,
    dpwh::projects::FEATURE,
    dpwh::damage_reports::FEATURE,
    dpwh::summaries::FEATURE,
    ndrrmc::warnings::FEATURE,
    watch::roster::FEATURE,
    watch::attendance::FEATURE,
    watch::checklists::FEATURE,
    watch::sending::FEATURE,
    watch::photos::FEATURE,
    watch::maps::FEATURE,
    watch::bulletins::FEATURE,
    engine::deadlines::FEATURE,
    engine::chain::FEATURE,
    engine::reports::FEATURE,
    engine::map_pins::FEATURE,
    engine::registers::FEATURE,
    engine::imports::FEATURE,
    engine::receiving::FEATURE,
    office::log::FEATURE,
    office::access::FEATURE,
    office::settings::FEATURE,
    office::people::FEATURE,
    office::setup::FEATURE,
    office::alerts::FEATURE,
    office::activation::FEATURE,
    office::notes::FEATURE,
    common::places::FEATURE,
    common::records::FEATURE,
    common::questions::FEATURE,
    app::taking_bulletins::FEATURE,
    app::log_detail::FEATURE,
    app::look_back::FEATURE,
    app::deactivation::FEATURE,
    app::handover::FEATURE,
    app::stations::FEATURE,
    app::merging::FEATURE,
    app::backups::FEATURE,
    app::archive::FEATURE,
    app::checking::FEATURE,
    app::overview::FEATURE,
    app::drill::FEATURE,
}

/// Raise its version whenever any kind's index changes. Each folder then rebuilds its tables as it opens.
pub(crate) const INDEXER: Indexer = Indexer {
    version: 5,
    index: |record| records::index(REGISTRY, record),
    common_tags: &["message", "in", "out", "routine", "priority"],
};

/// The name of every call.
pub const CALLS: &[&str] = &{
    let mut names = [""; count_calls()];
    let mut named = 0;
    let mut feature = 0;
    while feature < ALL_CALLS.len() {
        let mut call = 0;
        while call < ALL_CALLS[feature].0.len() {
            names[named] = ALL_CALLS[feature].0[call].name;
            named += 1;
            call += 1;
        }
        feature += 1;
    }
    names
};

const fn count_calls() -> usize {
    let mut count = 0;
    let mut feature = 0;
    while feature < ALL_CALLS.len() {
        count += ALL_CALLS[feature].0.len();
        feature += 1;
    }
    count
}

/// Declares every call, and every type that one mentions, for the window.
pub fn typescript(script: &mut TypeScript) {
    ALL_CALLS.iter().flat_map(|calls| calls.0).for_each(|call| (call.declare)(script));
}
