//! Names that an earlier release exported. Programs that use them must go on compiling.

use crate::{PageSetup, Text};

#[deprecated(note = "use `PageSetup`")]
pub type Stationery = PageSetup;

impl Text {
    #[deprecated(note = "use `without_struck`")]
    pub fn standing(&self) -> String {
        self.without_struck()
    }
}
