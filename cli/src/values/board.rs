//! A part on a board: the values that `--board` gives, and the formulas that need them.

use std::ops::{Deref, DerefMut};

use num_rational::BigRational;
use regsmith_codegen::Error;
use regsmith_codegen::formula::{FormulaId, Leaf, Rational};
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{Condition, FieldId, I2cAddress, Piece, Scaling, Test, to_signed};
use regsmith_codegen::number::parse_integer;
use regsmith_codegen::values::BoardValues;

use crate::values::assignment;
use crate::values::exact::{self, Gap};

#[derive(Clone)]
pub struct Board<'a> {
    circuit: BoardValues<'a>,
    /// The I²C address that `--address` gives.
    pub address: Option<u8>,
    /// The bus of a capture that `--bus` names.
    pub bus: Option<String>,
    /// Where `--pointer` has the register pointer at the start of a capture.
    pub pointer: Option<u32>,
    /// The size of a capture's SPI words that `--word-bits` gives.
    pub word_bits: Option<u8>,
}

impl<'a> Deref for Board<'a> {
    type Target = BoardValues<'a>;

    fn deref(&self) -> &Self::Target {
        &self.circuit
    }
}

impl DerefMut for Board<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.circuit
    }
}

impl<'a> Board<'a> {
    /// From `name=value` arguments. A value that is left out is missed only where it is needed.
    pub fn new(part: &'a Lowered, arguments: &[String]) -> Result<Self, Error> {
        Self::with(BoardValues::defaults(part), arguments)
    }

    /// Like `new`, where the arguments override some values.
    pub fn with(mut circuit: BoardValues<'a>, arguments: &[String]) -> Result<Self, Error> {
        let part = circuit.part;
        let names: Vec<&str> = part.board.iter().map(|value| &*value.name).collect();
        for (at, given) in assignment::each_of(&names, "board value", arguments)?.iter().enumerate()
        {
            if let Some(given) = given {
                let raw = given.parameter(part, &part.board[at]);
                circuit.values[at] = Some(raw.map_err(|problem| given.error(problem))?);
            }
        }
        Ok(Self { circuit, address: None, bus: None, pointer: None, word_bits: None })
    }

    /// With the chip at an I²C address, if one is given.
    pub fn at(self, address: Option<&str>) -> Result<Self, Error> {
        let Some(text) = address else { return Ok(self) };
        let known = self.part.i2c_addresses();
        let number = parse_integer(text).ok();
        if let Some(found) = known.iter().find(|address| Some(i128::from(**address)) == number) {
            return Ok(Self { address: Some(*found), ..self });
        }

        let name = &self.part.name;
        if known.is_empty() {
            return Err(Error::plain(format!("{name} has no I²C bus, so it takes no `--address`")));
        }
        let known = self.part.show_i2c_addresses();
        Err(Error::plain(format!("{name} is not at `{text}`; it can be at {known}")))
    }

    /// With the chip where a capture has it. That may be an address that its description lacks, as
    /// behind a translator, unless that gives a range.
    pub fn seen_at(self, address: Option<&str>, bus: Option<String>) -> Result<Self, Error> {
        let is_spi_only = self.part.i2c.is_none() && self.part.spi.is_some();
        let address_kind = self.part.i2c.as_ref().map(|i2c| &i2c.address);
        if is_spi_only || matches!(address_kind, Some(I2cAddress::Among(_))) {
            return Self { bus, ..self }.at(address);
        }
        let Some(text) = address else { return Ok(Self { bus, ..self }) };

        match parse_integer(text).ok().and_then(|number| u8::try_from(number).ok()) {
            Some(address @ ..0x80) => Ok(Self { address: Some(address), bus, ..self }),
            Some(address) => Err(Error::plain(format!(
                "an I²C address has 7 bits; without its read bit, `{text}` is 0x{:02X}",
                address >> 1
            ))),
            None => Err(Error::plain(format!("`{text}` is no I²C address, as 0x45 is"))),
        }
    }

    /// The I²C address of the registers that are in no block with its own.
    pub fn own_address(&self) -> Option<u8> {
        match self.part.i2c.as_ref()?.address {
            I2cAddress::Fixed(address) => Some(address),
            I2cAddress::Strapped(_) | I2cAddress::Among(_) => {
                self.address.filter(|address| !self.part.i2c_blocks().contains(address))
            }
        }
    }

    /// With the defaults alone.
    pub fn bare(part: &'a Lowered) -> Self {
        Self {
            circuit: BoardValues::defaults(part),
            address: None,
            bus: None,
            pointer: None,
            word_bits: None,
        }
    }

    /// Fails if a formula needs a value that is not given.
    pub fn require(&self, user: &str, formulas: &[FormulaId]) -> Result<(), Error> {
        let missing = self.missing(formulas).into_iter();
        let options: Vec<String> = missing.map(|name| format!("`--board {name}=VALUE`")).collect();
        if options.is_empty() {
            return Ok(());
        }
        Err(Error::plain(format!("`{user}` needs {}", options.join(" and "))))
    }

    /// The exact value of a formula in base units, where `other` gives what the board does not.
    pub fn exact(
        &self,
        formula: FormulaId,
        other: impl Fn(Leaf) -> Result<Rational, Gap<'a>>,
    ) -> Result<BigRational, Gap<'a>> {
        exact::value(&self.part.formulas, formula, |leaf| {
            let Leaf::Board(at) = leaf else { return other(leaf) };
            if self.values[at].is_none() {
                return Err(Gap::Needs(&self.part.board[at].name));
            }
            self.in_base_units(at).ok_or(Gap::NoValue)
        })
    }

    /// Whether a condition holds, where `code` gives the fields that are known. `None` if that rests
    /// on something unknown.
    pub fn holds(
        &self,
        condition: &Condition,
        mut code: impl FnMut(FieldId) -> Option<u64>,
    ) -> Option<bool> {
        let mut is_sure = true;
        for test in condition {
            let holds = match test {
                Test::Board(test) => self.meets(test),
                Test::Field(field, _) => code(*field).map(|code| test.accepts(code)),
                Test::Pin(..) | Test::Output(..) | Test::Argument(_) => None,
            };
            if holds == Some(false) {
                return holds;
            }
            is_sure &= holds.is_some();
        }
        if is_sure { Some(true) } else { None }
    }

    /// The exact quantity of a count, in the symbol of its kind.
    pub fn scale(&self, scaling: &Scaling, count: Rational) -> Result<Rational, Gap<'a>> {
        let value = self.exact(scaling.formula, |_| Ok(count))?;
        exact::small(&(value / exact::big(scaling.kind.factor))).ok_or(Gap::NoValue)
    }

    /// The joined code of some fields, with its sign if it has one.
    pub fn join<E>(
        &self,
        pieces: &[Piece],
        is_signed: bool,
        code: impl Fn(Piece) -> Result<u64, E>,
    ) -> Result<i128, E> {
        let width = |piece: &Piece| self.part.field_of(*piece).width;
        let mut joined = 0_u64;
        for piece in pieces {
            joined = joined.unbounded_shl(width(piece)) | code(*piece)?;
        }
        Ok(if is_signed {
            to_signed(joined, pieces.iter().map(width).sum()).into()
        } else {
            joined.into()
        })
    }
}
