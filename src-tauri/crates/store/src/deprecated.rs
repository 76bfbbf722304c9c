//! Names that an earlier release exported. Programs that use them must go on compiling.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{
    ConflictingValue, Credentials, Error, Exchange, Query, Reader, Result, Station, Store, Trust, TrustStatus,
};

/// The earlier name of [`TrustStatus`]. A type alias would break `use Standing::*`.
#[doc(hidden)]
pub use crate::trust::TrustStatus as Standing;

#[deprecated(note = "use `ConflictingValue`")]
pub type Rival = ConflictingValue;

impl Store {
    #[deprecated(note = "use `is_on_unwritable_disk`")]
    pub fn is_makeshift(&self) -> bool {
        self.is_on_unwritable_disk()
    }

    #[deprecated(note = "use `read_snapshot`")]
    pub fn at_one_moment<T, E: From<Error>>(
        &self,
        work: impl FnOnce(Reader<'_>) -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        self.read_snapshot(work)
    }

    #[deprecated(note = "use `change_local_json`")]
    pub fn change_kept<T: Serialize + DeserializeOwned + Default, R>(
        &mut self,
        key: &str,
        change: impl FnOnce(&mut T) -> R,
    ) -> Result<R> {
        self.change_local_json(key, change)
    }
}

impl Reader<'_> {
    #[deprecated(note = "use `local_json`")]
    pub fn kept<T: DeserializeOwned + Default>(&self, key: &str) -> Result<T> {
        self.local_json(key)
    }
}

impl Query {
    #[deprecated(note = "use `collection`")]
    pub fn shelf(shelf: &str) -> Self {
        Self::collection(shelf)
    }
}

impl Exchange {
    #[deprecated(note = "use `next_message`")]
    pub fn say(&mut self) -> Vec<u8> {
        self.next_message()
    }

    #[deprecated(note = "use `receive_message`")]
    pub fn hear(&mut self, message: &[u8]) -> Result<()> {
        self.receive_message(message)
    }
}

impl Trust {
    #[deprecated(note = "use `statuses`")]
    pub fn standings(&self) -> Vec<(&Station, TrustStatus)> {
        self.statuses()
    }

    #[deprecated(note = "use `status_of`")]
    pub fn standing_of(&self, other: &Credentials) -> TrustStatus {
        self.status_of(other)
    }
}
