//! Conditions over fields, board values and pins.

use super::ids::{FieldId, PinId};
use super::measurement::{Origin, Parameter, Piece};
use crate::formula::FormulaId;

/// All of these must hold. A part with no bus tests only pins, and one with a bus only in its steps.
pub type Condition = Vec<Test>;

/// Any of these must hold.
pub type Conditions = Vec<Condition>;

#[derive(Clone, Debug, PartialEq)]
pub enum Test {
    /// Inclusive ranges of the field's own code.
    Field(FieldId, Vec<(u64, u64)>),
    Pin(PinId, Level),
    Board(BoardTest),
    /// The same as `Field`, in a command's output. Only steps and measurements have it.
    Output(Piece, Vec<(u64, u64)>),
    /// Only an action's steps have it.
    Argument(Box<ArgumentTest>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ArgumentTest {
    /// A position among the action's arguments.
    pub at: usize,
    pub argument: Parameter,
    /// Inclusive ranges of raw values.
    pub any: Vec<(i128, i128)>,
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

/// One thing that must hold for a measurement to have a value.
#[derive(Clone, Debug)]
pub struct Requirement {
    pub test: Test,
    /// A formula that has a value only while the test holds.
    pub check: FormulaId,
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

/// The tests that are known before any transfer, and those that the chip decides.
pub fn split_off_board(condition: Condition) -> (Condition, Condition) {
    condition.into_iter().partition(|test| !test.is_on_chip())
}

impl Test {
    pub fn field(&self) -> Option<FieldId> {
        match self {
            Self::Field(field, _) => Some(*field),
            Self::Pin(..) | Self::Board(_) | Self::Output(..) | Self::Argument(_) => None,
        }
    }

    /// The register or the command whose field it tests.
    pub fn origin(&self) -> Option<Origin> {
        match self {
            Self::Field(field, _) => Some(Origin::Register(field.register)),
            Self::Output(piece, _) => Some(piece.origin),
            Self::Pin(..) | Self::Board(_) | Self::Argument(_) => None,
        }
    }

    /// Whether the chip decides it. Any other is known before a method's first transfer.
    pub fn is_on_chip(&self) -> bool {
        !matches!(self, Self::Board(_) | Self::Argument(_))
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
