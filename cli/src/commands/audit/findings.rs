//! What an audit finds.

use regsmith_codegen::source::{Span, Text};

use crate::input::datasheet::{Place, Stated};

#[derive(Default)]
pub struct Findings {
    pub differences: Vec<Difference>,
    pub coverage: Coverage,
    /// The description's registers and fields that no table is found for.
    pub not_compared: Vec<String>,
    /// The fields, settings and measurements for whose quantities no figure is found.
    pub values_not_compared: Vec<String>,
    /// The datasheet's registers that the description does not have.
    pub not_described: Vec<Stated<String>>,
    /// The names under `settles` that have no such difference.
    pub unused: Vec<(Aspect, Text)>,
}

pub struct Difference {
    /// `REGISTER`, `REGISTER.FIELD`, a setting, a measurement or an I²C address.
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
    Values,
    Sign,
    ByteOrder,
    Inverted,
    I2cAddress,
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
    /// Fields whose bits have been, or that are all of a register which the datasheet has too.
    pub found: usize,
    /// Fields, settings and measurements that give quantities, and those of which they have been.
    pub quantities: usize,
    pub values: usize,
    pub sign: usize,
    pub byte_order: usize,
    pub inverted: usize,
    pub i2c_address: usize,
}

impl Findings {
    pub fn differ(
        &mut self,
        subject: &str,
        aspect: Aspect,
        (described, span): (String, Span),
        printed: Stated<String>,
    ) {
        self.differences.push(Difference {
            subject: subject.to_owned(),
            aspect,
            described,
            span,
            printed: printed.value,
            place: printed.place,
            erratum: None,
        });
    }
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
            Self::Values => "values",
            Self::Sign => "sign",
            Self::ByteOrder => "byte_order",
            Self::Inverted => "inverted",
            Self::I2cAddress => "i2c_address",
        }
    }
}

impl Coverage {
    pub fn is_empty(&self) -> bool {
        self.address + self.bits == 0
    }

    pub fn is_under_half(&self) -> bool {
        2 * self.found < self.fields
    }
}
