//! The log, and the office that keeps it.

pub(crate) mod access;
pub(crate) mod activation;
pub(crate) mod alerts;
pub(crate) mod log;
pub(crate) mod notes;
pub(crate) mod people;
pub(crate) mod settings;
pub(crate) mod setup;
