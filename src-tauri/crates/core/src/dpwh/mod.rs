//! The work of the Department of Public Works and Highways (DO 27 s. 2023).

pub(crate) mod assets;
pub(crate) mod closures;
pub(crate) mod consequences;
pub(crate) mod damage;
pub(crate) mod damage_reports;
pub(crate) mod documents;
pub(crate) mod estimates;
pub(crate) mod funding;
pub(crate) mod inbox;
pub(crate) mod network;
pub(crate) mod projects;
pub(crate) mod repeat_spots;
pub(crate) mod sitrep;
pub(crate) mod situation;
pub(crate) mod summaries;
