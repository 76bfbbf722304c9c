//! Deadlines, reports, registers, imports and the reporting chain, for any agency.

pub(crate) mod chain;
pub(crate) mod deadlines;
pub(crate) mod imports;
pub(crate) mod map_pins;
pub(crate) mod receiving;
pub(crate) mod register_reports;
pub(crate) mod registers;
pub(crate) mod reports;
