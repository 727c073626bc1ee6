//! Figures from the datasheet, which `regsmith test` holds a description to.

use super::ids::{CommandId, PinId};
use super::measurement::{Origin, Piece};
use crate::formula::{Kind, Rational};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Example {
    pub span: Span,
    pub section: String,
    /// Whether a base states it. It may then no longer hold, and is no fault of this part's.
    pub is_inherited: bool,
    pub address: Option<u8>,
    pub board: Vec<Claim>,
    /// A position among the part's equations.
    pub equation: Option<usize>,
    pub given: Vec<Claim>,
    pub set: Vec<Claim>,
    pub run: Option<Invocation>,
    /// The bytes of each frame, after any I²C address.
    pub sends: Option<Vec<Vec<u8>>>,
    pub gives: Vec<Claim>,
}

#[derive(Clone, Debug)]
pub struct Invocation {
    /// As written, with any indices.
    pub name: String,
    pub callee: Callee,
    /// The element of its arrays.
    pub position: usize,
    pub with: Vec<Claim>,
}

#[derive(Clone, Copy, Debug)]
pub enum Callee {
    Action(usize),
    Command(CommandId),
}

/// One `name: value` of an example.
#[derive(Clone, Debug)]
pub struct Claim {
    /// As written, with any indices.
    pub name: String,
    /// The value as written.
    pub text: String,
    pub span: Span,
    pub topic: Topic,
    /// The element of its arrays.
    pub position: usize,
    pub value: Printed,
}

/// What a name in an example stands for. A number is a position in the list of that kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Board(usize),
    /// Of the action that the example runs.
    Argument(usize),
    /// A field of the input of the command that it runs.
    Input(usize),
    /// Of its equation.
    Variable(usize),
    Whole(Origin),
    Field(Piece),
    Pin(PinId),
    Setting(usize),
    PinSetting(usize),
    Measurement(usize),
    States(usize),
    ChargeState,
    Health,
}

/// A value as a datasheet prints it.
#[derive(Clone, Debug, PartialEq)]
pub enum Printed {
    /// For a pin, `true` is high.
    Flag(bool),
    /// A number that is exact. For a field or a register, it is the code.
    Whole(i128),
    /// A name, and its code.
    Name(String, u64),
    /// In the symbol of its kind. `margin` is how far from it the true value may lie.
    Quantity { value: Rational, margin: Rational },
    /// In wire order.
    Bytes(Vec<u8>),
}

impl Printed {
    /// As a driver takes it: a raw quantity of `kind`, 0 or 1, a number, or the code of a name.
    pub fn raw(&self, kind: &Kind) -> Option<i128> {
        match self {
            Self::Flag(flag) => Some((*flag).into()),
            Self::Whole(number) => Some(*number),
            Self::Name(_, code) => Some((*code).into()),
            Self::Quantity { value, .. } => kind.to_raw(*value).map(i128::from),
            Self::Bytes(_) => None,
        }
    }
}

/// `04 38 31`.
pub fn show_bytes(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}
