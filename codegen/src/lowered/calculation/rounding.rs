//! The functions whose results jump: those that round, `mod`, and the test of an `if`.
//!
//! A `Real` that may lie on either side of a jump has no result. An irrational one, such as
//! `ln(8) / ln(2)`, is *settled* first: what cannot be told from the place of the jump is on it.

use super::fractions::{Fraction, Value};
use super::integers::Program;
use super::program::{Op, RealFunction, Type, ValueId};
use crate::formula::{Rational, Unary};

impl Program {
    /// The nearest whole number. A half goes up.
    pub fn nearest(&mut self, top: ValueId, bottom: ValueId) -> Option<ValueId> {
        let half = self.shift_right(bottom, 1)?;
        let top = self.add(top, half)?;
        self.floor(top, bottom)
    }

    /// `function` is one of the four that round.
    pub fn rounded(&mut self, function: Unary, x: Value) -> Value {
        if let Value::Exact(x) = x
            && let Some(exact) = self.exactly_rounded(function, x)
        {
            return Value::Exact(exact);
        }

        let x = self.real(x, Rational::ONE);
        let real = match function {
            Unary::Floor => self.real_floor(x),
            Unary::Ceil => {
                let negated = self.call(RealFunction::Negated, &[x]);
                let rounded = self.real_floor(negated);
                self.call(RealFunction::Negated, &[rounded])
            }
            Unary::Round => self.real_trunc(x, Rational::new(1, 2)),
            _ => self.real_trunc(x, None),
        };
        Value::Real(Rational::ONE, real)
    }

    fn exactly_rounded(&mut self, function: Unary, x: Fraction) -> Option<Fraction> {
        let [top, bottom] = self.spelled_out(x, Rational::ONE)?;
        let whole = match function {
            Unary::Floor => self.floor(top, bottom)?,
            Unary::Ceil => {
                let negated = self.negate(top)?;
                let rounded = self.floor(negated, bottom)?;
                self.negate(rounded)?
            }
            _ => {
                let size = self.abs(top)?;
                let size = if function == Unary::Round {
                    self.nearest(size, bottom)?
                } else {
                    self.floor(size, bottom)?
                };
                self.with_sign(size, top)?
            }
        };
        Some(Fraction { valid: x.valid, ..self.integer(whole) })
    }

    fn real_floor(&mut self, x: ValueId) -> ValueId {
        let is_irrational = self.irrational.contains(&x);
        self.call(
            if is_irrational { RealFunction::SettledFloor } else { RealFunction::Floor },
            &[x],
        )
    }

    /// Rounds a `Real` toward zero, after it adds any `bias` to its size.
    fn real_trunc(&mut self, x: ValueId, bias: Option<Rational>) -> ValueId {
        let mut size = self.call(RealFunction::Abs, &[x]);
        if let Some(bias) = bias {
            let bias = self.push(Op::RealConstant(bias), Type::Real);
            size = self.call(RealFunction::Plus, &[size, bias]);
        }

        // The size of a number near zero is never below it, but its radius reaches there.
        let zero = self.push(Op::RealConstant(Rational::ZERO), Type::Real);
        let size = self.real_floor(size);
        let size = self.call(RealFunction::Max, &[size, zero]);
        let negated = self.call(RealFunction::Negated, &[size]);
        self.call(RealFunction::IfNegative, &[x, negated, size])
    }

    /// `floor(log2(x))` or `ceil(log2(x))`, if `x` is a whole number.
    pub fn rounded_log2(&mut self, function: Unary, x: Value) -> Option<Value> {
        let x = x.fraction()?;
        let [top, bottom] = self.spelled_out(x, Rational::ONE)?;
        if self.known(bottom) != Some(1) {
            return None;
        }

        let exists = self.among(top, &[(1, i128::MAX)]);
        let one = self.constant(1);
        let top = self.extreme(top, one, false);
        let twos = if function == Unary::Floor {
            let bits = self.bit_length(top)?;
            self.subtract(bits, one)?
        } else {
            let below = self.subtract(top, one)?;
            self.bit_length(below)?
        };
        Some(Value::Exact(Fraction { valid: self.and(x.valid, exists), ..self.integer(twos) }))
    }

    pub fn modulo(&mut self, x: Value, divisor: Value) -> Value {
        if let Some(exact) = self.exact_modulo(x, divisor) {
            return Value::Exact(exact);
        }

        let quotient = self.quotient(x, divisor);
        let times = self.rounded(Unary::Floor, quotient);
        let multiple = self.product(times, divisor);
        self.sum(x, multiple.negated())
    }

    fn exact_modulo(&mut self, x: Value, divisor: Value) -> Option<Fraction> {
        let (x, divisor) = (x.fraction()?, divisor.fraction()?);
        let (shared, [top, by]) = self.aligned(x, divisor)?;
        let size = self.abs(by)?;
        let exists = self.among(size, &[(1, i128::MAX)]);
        let one = self.constant(1);
        let size = self.extreme(size, one, false);

        let top = self.with_sign(top, by)?;
        let rest = self.remainder(top, size)?;
        let top = self.with_sign(rest, by)?;
        let valid = self.and(x.valid, divisor.valid);
        Some(Fraction { top, valid: self.and(valid, exists), ..shared })
    }

    /// What an `if` tests. `term` is one side of its comparison, which tells how small a
    /// difference is.
    pub fn settled(&mut self, tested: Value, term: Value) -> Value {
        match tested {
            Value::Real(scale, real) if self.irrational.contains(&real) => {
                let size = self.real(term, scale.abs());
                Value::Real(scale, self.call(RealFunction::SettledZero, &[real, size]))
            }
            _ => tested,
        }
    }
}
