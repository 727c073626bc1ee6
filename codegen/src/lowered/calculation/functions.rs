//! Rounding, powers and the other functions, and the rounding of a result.

use super::fractions::{Fraction, Value};
use super::integers::Program;
use super::program::{Accuracy, Op, Output, RealFunction, Type, ValueId, Want};
use crate::formula::{Rational, Unary};

impl Program {
    /// Its top and its bottom, with the scale in them.
    fn spelled_out(&mut self, fraction: Fraction, unit: Rational) -> Option<[ValueId; 2]> {
        let scale = fraction.scale.over(unit)?;
        Some([
            self.times(fraction.top, scale.numerator())?,
            self.times(fraction.bottom, scale.denominator())?,
        ])
    }

    /// The nearest whole number. A half goes up.
    fn nearest(&mut self, top: ValueId, bottom: ValueId) -> Option<ValueId> {
        let half = self.shift_right(bottom, 1)?;
        let top = self.add(top, half)?;
        self.floor(top, bottom)
    }

    fn exact_function(&mut self, function: Unary, x: Fraction) -> Option<Fraction> {
        if function == Unary::Abs {
            return Some(Fraction { scale: x.scale.abs(), top: self.abs(x.top)?, ..x });
        }

        let [top, bottom] = self.spelled_out(x, Rational::ONE)?;
        let whole = match function {
            Unary::Floor => self.floor(top, bottom)?,
            Unary::Ceil => {
                let negated = self.negate(top)?;
                let rounded = self.floor(negated, bottom)?;
                self.negate(rounded)?
            }
            Unary::Trunc | Unary::Round => {
                let size = self.abs(top)?;
                let size = if function == Unary::Round {
                    self.nearest(size, bottom)?
                } else {
                    self.floor(size, bottom)?
                };
                self.with_sign(size, top)?
            }
            _ => return None,
        };
        Some(Fraction { valid: x.valid, ..self.integer(whole) })
    }

    pub fn function(&mut self, function: Unary, x: Value) -> Value {
        if let Value::Exact(x) = x
            && let Some(exact) = self.exact_function(function, x)
        {
            return Value::Exact(exact);
        }

        let x = self.real(x, Rational::ONE);
        let real = match function {
            Unary::Abs => self.call(RealFunction::Abs, &[x]),
            Unary::Floor => self.call(RealFunction::Floor, &[x]),
            Unary::Sqrt => self.call(RealFunction::Sqrt, &[x]),
            Unary::Ln => self.call(RealFunction::Ln, &[x]),
            Unary::Exp => self.call(RealFunction::Exp, &[x]),
            Unary::Ceil => {
                let negated = self.call(RealFunction::Negated, &[x]);
                let rounded = self.call(RealFunction::Floor, &[negated]);
                self.call(RealFunction::Negated, &[rounded])
            }
            Unary::Trunc => self.real_trunc(x, None),
            Unary::Round => self.real_trunc(x, Rational::new(1, 2)),
            Unary::Kelvin
            | Unary::Celsius
            | Unary::Root(_)
            | Unary::NonZero
            | Unary::NonNegative => self.no_value(),
        };
        Value::Real(Rational::ONE, real)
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
        let size = self.call(RealFunction::Floor, &[size]);
        let size = self.call(RealFunction::Max, &[size, zero]);
        let negated = self.call(RealFunction::Negated, &[size]);
        self.call(RealFunction::IfNegative, &[x, negated, size])
    }

    pub fn raised(&mut self, base: Value, exponent: Value) -> Value {
        let Some((times, valid)) = self.whole_exponent(exponent) else {
            let logarithm = self.function(Unary::Ln, base);
            let product = self.product(exponent, logarithm);
            return self.function(Unary::Exp, product);
        };

        if let Some(base) = self.rational(base)
            && let Some(exact) = self.exact_power(base, times)
        {
            return Value::Exact(Fraction { valid, ..exact });
        }

        let base = self.real(base, Rational::ONE);
        let power = self.push(Op::Power([base, times]), Type::Real);
        Value::Real(Rational::ONE, self.only_if(valid, power))
    }

    /// The exponent and when it is valid, if it is always an integer of up to 64 bits.
    fn whole_exponent(&mut self, exponent: Value) -> Option<(ValueId, Option<ValueId>)> {
        let fraction = exponent.fraction()?;
        let [top, bottom] = self.spelled_out(fraction, Rational::ONE)?;
        if self.known(bottom) != Some(1) || self.values[top.0].1.size() > 64 {
            return None;
        }
        Some((top, fraction.valid))
    }

    fn exact_power(&mut self, base: Rational, times: ValueId) -> Option<Fraction> {
        let (base, times) = match base.numerator() {
            1 => (base.denominator(), self.negate(times)?),
            _ => (base.to_whole()?, times),
        };
        if base < 2 {
            return None;
        }

        let (lowest, _) = self.range(times);
        let scale = Rational::whole(base).power(lowest.try_into().ok()?)?;
        let minus_lowest = self.constant(-lowest);
        let above_lowest = self.add(times, minus_lowest)?;
        let top = self.power(base, above_lowest)?;
        Some(Fraction { scale, ..self.integer(top) })
    }

    pub fn output(&mut self, value: Value, want: &Want) -> Output {
        if let Value::Exact(fraction) = value
            && let Some([top, bottom]) = self.spelled_out(fraction, want.unit)
            && let Some(value) = self.nearest(top, bottom)
        {
            let fits = self.among(value, &want.allowed);
            let valid = self.and(fraction.valid, fits);
            return Output { value, valid, accuracy: Accuracy::Nearest, want: want.clone() };
        }

        let value = self.real(value, want.unit);
        Output { value, valid: None, accuracy: Accuracy::Real, want: want.clone() }
    }
}
