//! The keys of a profile that belong to a feature, which declares and reads them itself.

use std::any::Any;
use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::sync::Arc;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue, Deserializer, Error, ValueDeserializer};

use super::Profile;
use crate::base::registry::{Part, Registry};

pub(super) type Values = BTreeMap<&'static str, Value>;
type Value = Arc<dyn Any + Send + Sync>;

/// A key of the profile, with the type of its value.
pub(crate) struct Section<T> {
    key: &'static str,
    value: PhantomData<fn() -> T>,
}

/// A [`Section`] among a feature's parts.
pub(crate) struct SectionReader {
    key: &'static str,
    read: fn(Option<Spanned<DeValue<'_>>>) -> Result<Value, Error>,
}

impl Part for SectionReader {}

impl<T: DeserializeOwned + Default + Send + Sync + 'static> Section<T> {
    pub const fn new(key: &'static str) -> Self {
        Self { key, value: PhantomData }
    }

    pub const fn reader(&self) -> SectionReader {
        SectionReader {
            key: self.key,
            read: |given| {
                Ok(Arc::new(
                    given.map_or_else(|| Ok(T::default()), |given| T::deserialize(ValueDeserializer::from(given)))?,
                ))
            },
        }
    }

    /// Gives the section's value, which is its type's default if the profile leaves it out.
    ///
    /// Panics if no feature lists the section's reader.
    pub fn of<'a>(&self, profile: &'a Profile) -> &'a T {
        let value = profile.sections.get(self.key).and_then(|value| value.downcast_ref());
        value.unwrap_or_else(|| panic!("no feature lists the profile's section {}", self.key))
    }
}

/// Reads a profile, with the section of every feature.
pub(super) fn read(registry: Registry, source: &str) -> Result<Profile, watchdesk_paper::FormError> {
    let located = |error| watchdesk_paper::FormError::in_toml(source, &error);
    let mut table = DeTable::parse(source).map_err(located)?;
    let mut sections = Values::new();
    for reader in registry.all::<SectionReader>() {
        sections.insert(reader.key, (reader.read)(table.get_mut().remove(reader.key)).map_err(located)?);
    }
    let key_spans: Vec<_> = table.get_ref().keys().map(Spanned::span).collect();
    match Profile::deserialize(Deserializer::from(table)) {
        Ok(profile) => Ok(Profile { sections, ..profile }),
        // The key itself is unknown, and the error lists only the general keys.
        Err(error) if error.span().is_some_and(|span| key_spans.contains(&span)) => {
            let mut error = located(error);
            error.reason.extend(sections.keys().map(|key| format!(", `{key}`")));
            Err(error)
        }
        Err(error) => Err(located(error)),
    }
}
