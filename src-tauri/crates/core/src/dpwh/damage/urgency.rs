//! How soon a damaged structure needs work, and what sort of work.

use super::Severity;
use crate::base::choices::choices;
use crate::common::records::{Field, FieldType};

choices!(Urgency {
    A = "a" "A",
    B = "b" "B",
    C = "c" "C",
});

choices!(Nature {
    Rehabilitation = "rehabilitation" "Rehabilitation",
    ImprovedRehabilitation = "rehabilitation_improved" "Rehabilitation with improvement",
    Repair = "repair" "Repair",
    Reconstruction = "reconstruction" "Reconstruction",
    ImprovedReconstruction = "reconstruction_improved" "Reconstruction with improvement",
    Clearing = "clearing" "Clearing/Emergency Operations",
    Construction = "construction" "Construction",
});

impl Urgency {
    pub fn of(category: Severity) -> Self {
        if category == Severity::Totally { Self::A } else { Self::B }
    }
}

impl Nature {
    pub fn of(category: Severity) -> Self {
        if category == Severity::Totally { Self::Reconstruction } else { Self::Rehabilitation }
    }
}

pub(crate) fn urgency_field() -> Field {
    Field::new("urgency", "Level of urgency", FieldType::Choice(Urgency::choices()))
        .hinted("A: emergency work, or total damage. B: partial damage. C: minor repair.")
}
