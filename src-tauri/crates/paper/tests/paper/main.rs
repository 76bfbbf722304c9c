#![allow(clippy::unwrap_used)]

mod printing;
mod reading;
