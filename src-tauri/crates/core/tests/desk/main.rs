//! An officer's day, told through the API.

#![allow(clippy::unwrap_used)]

mod access;
mod assets;
mod bulletins;
mod bundles;
mod chain;
mod closures;
mod damage;
mod deadlines;
mod estimates;
mod forms;
mod funding;
mod import;
mod importing_any;
mod log;
mod maps;
mod merging;
mod messages;
mod office;
mod photos;
mod projects;
mod receiving;
mod registers;
mod roster;
mod sitreps;
mod triggers;
mod warnings;
mod workbooks;
