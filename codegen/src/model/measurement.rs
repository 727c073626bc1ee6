//! Values that formulas work out, and what those formulas take.

use super::ids::{CommandId, EnumId, FieldId, FifoId, RegisterId};
use super::layout::{Content, max_code};
use crate::formula::{FormulaId, Kind, Rational};

/// What a board value, an argument or a measurement can be. Bounds are inclusive and raw.
#[derive(Clone, Debug, PartialEq)]
pub enum Domain {
    Quantity {
        kind: Kind,
        min: i64,
        max: i64,
    },
    Whole {
        min: i128,
        max: i128,
    },
    Flag,
    Names(EnumId),
    /// A slice with a length between these. Only an argument is one.
    Bytes {
        min: u32,
        max: u32,
    },
}

impl Domain {
    /// All that a kind's type holds.
    pub fn of(kind: &Kind) -> Self {
        let (min, max) = kind.raw_range().into_inner();
        if *kind == Kind::COUNT {
            return Self::Whole { min: min.into(), max: max.into() };
        }
        Self::Quantity { kind: kind.clone(), min, max }
    }

    /// The numbers of so many bits.
    pub fn of_bits(width: u32, is_signed: bool) -> Self {
        let max = i128::from(max_code(width));
        if is_signed {
            Self::Whole { min: -(max / 2) - 1, max: max / 2 }
        } else {
            Self::Whole { min: 0, max }
        }
    }

    pub fn kind(&self) -> &Kind {
        if let Self::Quantity { kind, .. } = self { kind } else { const { &Kind::COUNT } }
    }

    /// `None` unless it holds numbers.
    pub fn bounds(&self) -> Option<(i128, i128)> {
        match *self {
            Self::Quantity { min, max, .. } => Some((min.into(), max.into())),
            Self::Whole { min, max } => Some((min, max)),
            Self::Flag | Self::Names(_) | Self::Bytes { .. } => None,
        }
    }

    /// Whether a raw value is within its bounds, if it has any.
    pub fn contains(&self, raw: i128) -> bool {
        self.bounds().is_none_or(|(min, max)| (min..=max).contains(&raw))
    }

    pub fn show(&self, raw: i128) -> String {
        let kind = self.kind();
        kind.show(Rational::whole(raw).times(kind.step).unwrap_or(Rational::ZERO))
    }

    /// Its bounds in words, as far as they are not just those of its type.
    pub fn show_range(&self) -> Option<String> {
        match *self {
            Self::Bytes { min: 0, max } => return Some(format!("up to {max} bytes")),
            Self::Bytes { min, max } if min == max => return Some(format!("{max} bytes")),
            Self::Bytes { min, max } => return Some(format!("{min} to {max} bytes")),
            _ => {}
        }

        let (min, max) = self.bounds()?;
        let (lowest, highest) = Self::of(self.kind()).bounds()?;
        match (min != lowest, max != highest) {
            (true, true) => Some(format!("{} to {}", self.show(min), self.show(max))),
            (true, false) => Some(format!("at least {}", self.show(min))),
            (false, true) => Some(format!("at most {}", self.show(max))),
            (false, false) => None,
        }
    }
}

/// A value of the board, or an argument of an action.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    /// As formulas spell it.
    pub name: String,
    pub ident: String,
    pub doc: String,
    pub domain: Domain,
    pub default: Option<i128>,
    /// Whether it is like a field or a setting that rounds it to a step.
    pub is_rounded: bool,
}

/// What a formula reads a field from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Origin {
    Register(RegisterId),
    /// Its output.
    Command(CommandId),
    /// The next one that waits.
    Record(FifoId),
}

/// A field of a register, of a command's output or of a FIFO's record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Piece {
    pub origin: Origin,
    pub index: usize,
}

impl From<FieldId> for Piece {
    fn from(FieldId { register, index }: FieldId) -> Self {
        Self { origin: Origin::Register(register), index }
    }
}

/// A number that a formula takes from the chip.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operand {
    /// The fields of its joined code: any selector, then its own, most significant first.
    pub pieces: Vec<Piece>,
    /// A number, or a mapping with quantities.
    pub content: Content,
}

#[derive(Clone, Debug)]
pub struct Term {
    pub name: String,
    pub text: String,
    pub doc: String,
}

#[derive(Clone, Debug)]
pub struct Measurement {
    /// Its method, and its field in a sample.
    pub name: String,
    pub doc: String,
    /// As the description has it, on one line.
    pub text: String,
    /// It includes the checks of what the measurement `requires`.
    pub formula: FormulaId,
    pub domain: Domain,
    /// The length of each dimension of the arrays that it reads.
    pub counts: Vec<u32>,
}

#[derive(Clone, Debug)]
pub struct Sample {
    pub name: String,
    pub type_name: String,
    pub doc: String,
    /// Positions among the part's measurements.
    pub members: Vec<usize>,
    /// Its other members, which come after those.
    pub held: Vec<Held>,
    pub counts: Vec<u32>,
}

/// A setting or a field in a sample, which has the type that its getter gives.
#[derive(Clone, Debug)]
pub struct Held {
    /// Its field in the sample.
    pub name: String,
    /// As the description names it.
    pub text: String,
    pub doc: String,
    /// For its joined code. That of a flag is 1 for `true`.
    pub formula: FormulaId,
    pub content: Content,
    /// Of that code.
    pub width: u32,
}
