//! How a lower module learns of the features above it.
//!
//! A module declares a type of [`Part`] for what it needs, such as a kind of record or the data of a form. Each feature
//! lists its parts, the top of the crate gathers the lists, and the module asks the [`Registry`] for those of its type.

use std::any::{Any, type_name};

use crate::base::error::{Error, Result};

/// Something that a feature gives to a module below it.
pub(crate) trait Part: Any + Sync {}

/// The parts of every feature.
#[derive(Clone, Copy)]
pub(crate) struct Registry(pub &'static [&'static [&'static dyn Part]]);

impl Registry {
    /// Gives each part of one type, in the order of the features.
    pub fn all<T: Part>(self) -> impl Iterator<Item = &'static T> + Clone {
        self.0.iter().copied().flatten().filter_map(|part| (*part as &dyn Any).downcast_ref())
    }

    /// Gives the part of a type that only one feature provides.
    pub fn only<T: Part>(self) -> Result<&'static T> {
        self.all().next().ok_or_else(|| Error::fault(format!("No feature provides {}.", type_name::<T>())))
    }
}
