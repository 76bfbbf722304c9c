//! The spots that close again and again: their earlier closures across incidents, and those under a cyclone's signals.

mod closings;
pub(crate) mod old_sitreps;
mod signals;
mod spots;

use crate::common::feature::{Feature, feature_calls};
use crate::common::records::Kinds;

pub(crate) const FEATURE: Feature = Feature {
    calls: feature_calls![
        repeat_spots => spots::list,
        earlier_closures => spots::earlier,
        spots_under_signals => signals::list,
        old_sitreps => old_sitreps::list,
        import_old_sitreps => old_sitreps::import,
    ],
    parts: &[&Kinds(&[&old_sitreps::OldSitreps])],
};
