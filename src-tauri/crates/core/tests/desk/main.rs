//! An officer's day, told through the API.

#![allow(clippy::unwrap_used)]

mod access;
mod bundles;
mod closures;
mod deadlines;
mod forms;
mod import;
mod log;
mod merging;
mod messages;
mod office;
mod registers;
mod roster;
mod sitreps;
