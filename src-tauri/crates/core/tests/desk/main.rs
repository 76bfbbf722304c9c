//! An officer's day, told through the API.

#![allow(clippy::unwrap_used)]

mod access;
mod bundles;
mod chain;
mod closures;
mod deadlines;
mod forms;
mod import;
mod importing_any;
mod log;
mod merging;
mod messages;
mod office;
mod receiving;
mod registers;
mod roster;
mod sitreps;
