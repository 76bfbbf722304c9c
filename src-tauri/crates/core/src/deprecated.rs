//! Names that an earlier release exported. Programs that use them must go on compiling.

use crate::{AttachedFile, Desk, Login};

#[deprecated(note = "use `Login`")]
pub type Who = Login;

#[deprecated(note = "use `AttachedFile`")]
pub type KeptFile = AttachedFile;

impl Desk {
    #[deprecated(note = "use `is_on_unwritable_disk`")]
    pub fn is_makeshift(&self) -> bool {
        self.is_on_unwritable_disk()
    }
}
