//! A report of registers that travels as no packet: as a text for SMS, radio or a chat, or as its workbook.

pub(crate) mod chat;
pub(crate) mod text;
mod workbook;

use crate::common::feature::{Feature, feature_calls};
use crate::engine::receiving::readers::TextReader;

pub(crate) const FEATURE: Feature =
    Feature { calls: feature_calls![], parts: &[&workbook::READER, &TextReader(text::read)] };
