//! Conditions over fields and pins.

use super::ids::{FieldId, PinId};

/// All of these must hold. A part with a bus tests only fields, and one without only pins.
pub type Condition = Vec<Test>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Test {
    /// Inclusive ranges of the field's own code.
    Field(FieldId, Vec<(u64, u64)>),
    Pin(PinId, Level),
}

/// Whether a code is in any of some inclusive ranges.
pub fn is_among(code: u64, ranges: &[(u64, u64)]) -> bool {
    ranges.iter().any(|(first, last)| (*first..=*last).contains(&code))
}

impl Test {
    pub fn field(&self) -> Option<FieldId> {
        match self {
            Self::Field(field, _) => Some(*field),
            Self::Pin(..) => None,
        }
    }

    /// Whether a field's code meets it.
    pub fn accepts(&self, code: u64) -> bool {
        matches!(self, Self::Field(_, any) if is_among(code, any))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Low,
    High,
}

impl Level {
    pub fn keyword(self) -> &'static str {
        if self == Self::High { "high" } else { "low" }
    }

    pub fn opposite(self) -> Self {
        if self == Self::High { Self::Low } else { Self::High }
    }
}
