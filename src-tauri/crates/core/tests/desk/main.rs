//! An officer's day, told through the API.

#![allow(clippy::unwrap_used)]

mod access;
mod assets;
mod bundles;
mod chain;
mod closures;
mod deadlines;
mod forms;
mod import;
mod importing_any;
mod log;
mod maps;
mod merging;
mod messages;
mod office;
mod photos;
mod receiving;
mod registers;
mod roster;
mod sitreps;
