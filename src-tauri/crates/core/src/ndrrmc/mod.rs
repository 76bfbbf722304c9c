//! The work of the NDRRMC's operations center.

pub(crate) mod warnings;
