//! An officer's day, told through the API.

#![allow(clippy::unwrap_used)]

mod closures;
mod forms;
mod import;
mod log;
mod office;
mod sitreps;
