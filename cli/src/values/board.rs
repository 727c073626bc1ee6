//! A part on a board: the values that `--board` gives, and the formulas that need them.

use num_rational::BigRational;
use regsmith::support as rt;
use regsmith_codegen::Error;
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::formula::{FormulaId, Leaf, Rational};
use regsmith_codegen::lowered::{Calculation, Fetch, Lowered, Scaled};
use regsmith_codegen::model::{
    BoardTest, Condition, Domain, I2cAddress, Mapping, Parameter, Piece, Restriction, Round,
    Scaling, Test, is_among, to_signed,
};
use regsmith_codegen::number::parse_integer;
use regsmith_codegen::suggest::hint;

use crate::values::assignment::{self, Assignment, BareNumber, position};
use crate::values::calculation::{self, Number};
use crate::values::exact::{self, Gap};

#[derive(Clone)]
pub struct Board<'a> {
    pub part: &'a Lowered,
    /// The raw value of each that is given, or that has a default.
    pub values: Vec<Option<i128>>,
    /// The I²C address that `--address` gives.
    pub address: Option<u8>,
    /// The bus of a capture that `--bus` names.
    pub bus: Option<String>,
}

/// The raw value of each of `parameters`, from `name=value` arguments. `what` they are is for
/// messages.
pub fn read(
    part: &Lowered,
    what: &str,
    parameters: &[Parameter],
    arguments: &[String],
) -> Result<Vec<Option<i128>>, Error> {
    let names: Vec<&str> = parameters.iter().map(|parameter| &*parameter.name).collect();
    let mut values = vec![None; parameters.len()];
    for given in assignment::read(arguments, &names)? {
        let name = &given.name;
        let Some(at) = position(name, &names) else {
            let hint = hint(name, names.iter().copied());
            return Err(Error::plain(format!("there is no {what} `{name}`{hint}")));
        };

        let raw = raw(part, &parameters[at], &given).map_err(|problem| given.error(problem))?;
        if values[at].replace(raw).is_some() {
            return Err(Error::plain(format!("`{name}` is given twice")));
        }
    }
    Ok(values
        .into_iter()
        .zip(parameters)
        .map(|(given, parameter)| given.or(parameter.default))
        .collect())
}

fn raw(
    part: &Lowered,
    Parameter { name, domain, .. }: &Parameter,
    given: &Assignment,
) -> Result<i128, Diagnostic> {
    let value = given.text();
    let refusal = || {
        let problem = Diagnostic::new(format!("`{name}` cannot be `{value}`"), value.span);
        problem.help(format!("it takes {}", part.show_domain(domain)))
    };

    let raw = match domain {
        Domain::Bytes { .. } => None,
        Domain::Flag => given.switch().map(i128::from),
        Domain::Names(id) => {
            let variants = &part[*id].variants;
            let names: Vec<&str> = variants.iter().map(|variant| &*variant.name).collect();
            position(&value.text, &names).map(|at| variants[at].code.into())
        }
        Domain::Whole { .. } => {
            given.quantity(domain.kind(), &part.units, BareNumber::Refused)?.to_whole()
        }
        Domain::Quantity { kind, .. } => {
            kind.to_raw(given.quantity(kind, &part.units, BareNumber::Refused)?).map(i128::from)
        }
    };
    raw.filter(|raw| domain.contains(*raw)).ok_or_else(refusal)
}

impl<'a> Board<'a> {
    /// From `name=value` arguments. A value that is left out is missed only where it is needed.
    pub fn new(part: &'a Lowered, arguments: &[String]) -> Result<Self, Error> {
        let values = read(part, "board value", &part.board, arguments)?;
        Ok(Self { part, values, address: None, bus: None })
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
        let values = part.board.iter().map(|value| value.default).collect();
        Self { part, values, address: None, bus: None }
    }

    /// Fails if a formula needs a value that is not given.
    pub fn require(&self, user: &str, formulas: &[FormulaId]) -> Result<(), Error> {
        let missing = self.part.formulas.leaves(formulas).filter_map(|leaf| match leaf {
            Leaf::Board(at) if self.values[at].is_none() => Some(&self.part.board[at].name),
            _ => None,
        });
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
            let parameter = &self.part.board[at];
            let raw = Rational::whole(self.values[at].ok_or(Gap::Needs(&parameter.name))?);
            raw.times(parameter.domain.kind().raw_factor()).ok_or(Gap::NoValue)
        })
    }

    /// Whether it meets a test. `None` if the value that is tested is not given.
    pub fn meets(&self, test: &BoardTest) -> Option<bool> {
        Some(test.accepts(self.values[test.value]?))
    }

    /// The first condition that it does not meet, among those that restrict a code or an index. A
    /// value that is not given meets none.
    pub fn unmet<'r>(&self, restrictions: &'r [Restriction], code: u64) -> Option<&'r Condition> {
        let fails =
            |test: &Test| matches!(test, Test::Board(test) if self.meets(test) != Some(true));
        for restriction in restrictions {
            if is_among(code, &restriction.codes) && restriction.requires.iter().any(fails) {
                return Some(&restriction.requires);
            }
        }
        None
    }

    /// The exact quantity of a count, in the symbol of its kind.
    pub fn scale(&self, scaling: &Scaling, count: Rational) -> Result<Rational, Gap<'a>> {
        let value = self.exact(scaling.formula, |_| Ok(count))?;
        exact::small(&(value / exact::big(scaling.kind.factor))).ok_or(Gap::NoValue)
    }

    /// What a driver's calculation gives, where `other` fetches what the board does not have.
    pub fn run(
        &self,
        calculation: &Calculation,
        other: &dyn Fn(&Fetch) -> Option<i128>,
    ) -> Option<Vec<Number>> {
        calculation::run(calculation, |fetch| self.fetch(fetch, other))
    }

    fn fetch(&self, fetch: &Fetch, other: &dyn Fn(&Fetch) -> Option<i128>) -> Option<Number> {
        match fetch {
            Fetch::Board(at) => self.values[*at].map(Number::Whole),
            Fetch::Factor(slot) => {
                let factor = self.part.factors.iter().find(|factor| factor.slot == *slot)?;
                self.run(&factor.calculation, other)?.pop()
            }
            _ => other(fetch).map(Number::Whole),
        }
    }

    /// The raw value of a count. `calibration` fetches the codes of `factory` registers.
    pub fn quantity(
        &self,
        scaled: Scaled,
        count: i64,
        calibration: &dyn Fn(&Fetch) -> Option<i128>,
    ) -> Option<i64> {
        let fetch = |fetch: &Fetch| match fetch {
            Fetch::Count => Some(count.into()),
            _ => calibration(fetch),
        };
        let results = self.run(&self.part.calculations[scaled.calculation], &fetch)?;
        results.first()?.whole()?.try_into().ok()
    }

    /// The count that a driver finds for a raw value, unless that is out of range.
    pub fn count(
        &self,
        mapping: &Mapping,
        scaled: Scaled,
        raw: i64,
        calibration: &dyn Fn(&Fetch) -> Option<i128>,
    ) -> Option<i64> {
        let value = |count| self.quantity(scaled, count, calibration);
        let (low, high) = scaled.sought;
        // No driver can be built for a board on which the values do not rise.
        if !mapping.needs_factory() && low != high && value(low)? >= value(high)? {
            return None;
        }

        let mut search = rt::Search::new(raw, low, high, mapping.limits.round == Round::Up);
        while let Some(count) = search.next_count() {
            search.take(count, value(count));
        }
        search.found()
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
