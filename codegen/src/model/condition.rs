//! Conditions over fields, board values and pins.

use super::ids::{FieldId, PinId};
use crate::formula::FormulaId;

/// All of these must hold. A part with a bus tests fields and its board, and one without only pins.
pub type Condition = Vec<Test>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Test {
    /// Inclusive ranges of the field's own code.
    Field(FieldId, Vec<(u64, u64)>),
    Pin(PinId, Level),
    Board(BoardTest),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BoardTest {
    /// A position among the board's values.
    pub value: usize,
    /// That value, as a formula.
    pub formula: FormulaId,
    /// Inclusive ranges of raw values.
    pub any: Vec<(i128, i128)>,
}

impl BoardTest {
    pub fn accepts(&self, raw: i128) -> bool {
        self.any.iter().any(|(first, last)| (*first..=*last).contains(&raw))
    }
}

/// Codes of a setting, or indices of an array, that are allowed only under a condition.
#[derive(Clone, Debug)]
pub struct Restriction {
    /// Inclusive ranges.
    pub codes: Vec<(u64, u64)>,
    /// It tests either board values or fields.
    pub requires: Condition,
}

impl Restriction {
    pub fn is_on_board(&self) -> bool {
        self.requires.iter().any(|test| matches!(test, Test::Board(_)))
    }
}

/// Whether a code is in any of some inclusive ranges.
pub fn is_among(code: u64, ranges: &[(u64, u64)]) -> bool {
    ranges.iter().any(|(first, last)| (*first..=*last).contains(&code))
}

/// The tests of the board, and the others.
pub fn split_off_board(condition: Condition) -> (Condition, Condition) {
    condition.into_iter().partition(|test| matches!(test, Test::Board(_)))
}

impl Test {
    pub fn field(&self) -> Option<FieldId> {
        match self {
            Self::Field(field, _) => Some(*field),
            Self::Pin(..) | Self::Board(_) => None,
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

/// The codes up to `max` that are in none of some rising ranges.
pub fn codes_outside(ranges: &[(u64, u64)], max: u64) -> Vec<(u64, u64)> {
    let mut others = Vec::new();
    let mut next = 0;
    for (first, last) in ranges {
        if next < *first {
            others.push((next, first - 1));
        }
        if *last == max {
            return others;
        }
        next = last + 1;
    }
    others.push((next, max));
    others
}
