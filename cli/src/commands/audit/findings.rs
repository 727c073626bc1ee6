//! What an audit finds.

use regsmith_codegen::source::{Span, Text};

use crate::input::datasheet::{Place, Stated};

#[derive(Default)]
pub struct Findings {
    pub differences: Vec<Difference>,
    pub coverage: Coverage,
    /// The description's registers and fields that no table is found for.
    pub not_compared: Vec<String>,
    /// The datasheet's registers that the description does not have.
    pub not_described: Vec<Stated<String>>,
    /// The names under `settles` that have no such difference.
    pub unused: Vec<(Aspect, Text)>,
}

pub struct Difference {
    /// `REGISTER` or `REGISTER.FIELD`.
    pub subject: String,
    pub aspect: Aspect,
    pub described: String,
    pub span: Span,
    pub printed: String,
    pub place: Place,
    /// The title of the one that settles it.
    pub erratum: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Aspect {
    Address,
    Bits,
    Access,
    Reset,
    Missing,
}

/// How much of the description has been held against a table.
#[derive(Default)]
pub struct Coverage {
    pub registers: usize,
    /// Registers whose address has been.
    pub address: usize,
    pub fields: usize,
    /// Fields whose bits, access and reset value have been.
    pub bits: usize,
    pub access: usize,
    pub reset: usize,
}

impl Aspect {
    /// As `settles` and the JSON have it.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Address => "address",
            Self::Bits => "bits",
            Self::Access => "access",
            Self::Reset => "reset",
            Self::Missing => "missing",
        }
    }
}

impl Coverage {
    pub fn is_empty(&self) -> bool {
        self.address + self.bits == 0
    }
}
