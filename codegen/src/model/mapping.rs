//! What codes mean.

use super::ids::EnumId;
use super::layout::max_code;
use super::run::{Line, Run};
use crate::formula::{Kind, Rational};

/// Codes and their meanings. Codes here are unsigned, and *joined*: a selector's code, if there is
/// one, stands above the field's own `width` bits.
#[derive(Clone, Debug)]
pub struct Mapping {
    /// Unique in the part, and fit to end a function's name.
    pub name: String,
    pub width: u32,
    pub selector_width: u32,
    /// Whether the description writes the upper half of the codes as negative.
    pub signed: bool,
    /// Sorted, disjoint, and none of them spans two of the selector's codes.
    pub entries: Vec<Entry>,
    pub kind: Option<Kind>,
    pub names: Option<EnumId>,
    /// Whether each name has one code under every selector. If not, the enum's codes are joined
    /// ones.
    pub names_keep_codes: bool,
    pub limits: Limits,
    /// The joined code after a reset, which a setter prefers among equals.
    pub reset: Option<u64>,
}

/// Which steps a request may choose, as raw values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    pub round: Round,
    pub min: Option<i64>,
    pub max: Option<i64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Round {
    #[default]
    Down,
    Up,
}

impl Round {
    pub fn name(self) -> &'static str {
        match self {
            Self::Down => "down",
            Self::Up => "up",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub first: u64,
    pub last: u64,
    pub meaning: Meaning,
    pub doc: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    /// A variant of the mapping's enum.
    Name(usize),
    /// The exact value of the first code, in the kind's symbol, and what each further code adds.
    Value {
        first: Rational,
        step: Rational,
        line: Line,
    },
    Reserved,
}

/// What one code means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoded {
    Name(usize),
    /// A raw value.
    Value(i64),
    Reserved,
    Undocumented,
}

#[derive(Clone, Debug)]
pub struct Enum {
    pub type_name: String,
    pub doc: String,
    pub variants: Vec<Variant>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variant {
    /// As written.
    pub name: String,
    pub ident: String,
    pub code: u64,
    pub doc: String,
    /// A raw value that this mode is as safe as.
    pub acts_as: Option<i64>,
}

impl Entry {
    pub fn run(&self) -> Option<Run> {
        let Meaning::Value { step, line, .. } = self.meaning else { return None };
        let falling = step < Rational::ZERO;
        Some(Run {
            code: if falling { self.last } else { self.first },
            last_index: self.last - self.first,
            falling,
            line,
        })
    }
}

impl Mapping {
    pub fn decode(&self, code: u64) -> Decoded {
        let entry = self.entries.get(self.entries.partition_point(|entry| entry.last < code));
        match entry.filter(|entry| entry.first <= code) {
            None => Decoded::Undocumented,
            Some(entry) => match entry.meaning {
                Meaning::Name(variant) => Decoded::Name(variant),
                Meaning::Reserved => Decoded::Reserved,
                Meaning::Value { .. } => entry
                    .run()
                    .map_or(Decoded::Undocumented, |run| Decoded::Value(run.value_of(code))),
            },
        }
    }

    /// Whether every code has a meaning.
    pub fn is_complete(&self) -> bool {
        let meaningful = self.entries.iter().filter(|entry| entry.meaning != Meaning::Reserved);
        meaningful.map(|entry| entry.last - entry.first + 1).sum::<u64>()
            == 1 << (self.width + self.selector_width)
    }

    /// The part of it that holds under one code of the selector.
    pub fn under(&self, selector: u64) -> Self {
        let entries = self.entries.iter().filter(|entry| self.split(entry.first).0 == selector);
        Self { entries: entries.cloned().collect(), ..self.clone() }
    }

    /// The selector's code and the field's own.
    pub fn split(&self, code: u64) -> (u64, u64) {
        (code >> self.width, code & max_code(self.width))
    }
}

/// A code of `width` bits as two's complement.
pub fn to_signed(code: u64, width: u32) -> i64 {
    (code << (64 - width)).cast_signed() >> (64 - width)
}
