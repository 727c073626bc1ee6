//! Powers and the smooth functions, and the rounding of a result.

use super::fractions::{Fraction, Value};
use super::integers::Program;
use super::program::{Accuracy, Op, Output, RealFunction, Type, ValueId, Want};
use crate::formula::{Rational, Sign, Unary};

impl Program {
    /// Its top and its bottom, with the scale in them.
    pub fn spelled_out(&mut self, fraction: Fraction, unit: Rational) -> Option<[ValueId; 2]> {
        let scale = fraction.scale.over(unit)?;
        Some([
            self.times(fraction.top, scale.numerator())?,
            self.times(fraction.bottom, scale.denominator())?,
        ])
    }

    pub fn function(&mut self, function: Unary, x: Value) -> Value {
        let function = match function {
            Unary::Abs => {
                if let Value::Exact(x) = x
                    && let Some(top) = self.abs(x.top)
                {
                    return Value::Exact(Fraction { scale: x.scale.abs(), top, ..x });
                }
                RealFunction::Abs
            }
            Unary::Floor | Unary::Ceil | Unary::Trunc | Unary::Round => {
                return self.rounded(function, x);
            }
            Unary::Sqrt => RealFunction::Sqrt,
            Unary::Ln => RealFunction::Ln,
            Unary::Log2 => RealFunction::Log2,
            Unary::Exp => RealFunction::Exp,
            Unary::Kelvin
            | Unary::Celsius
            | Unary::Root(_)
            | Unary::NonZero
            | Unary::NonNegative => return Value::Real(Rational::ONE, self.no_value()),
        };
        let x = self.real(x, Rational::ONE);
        Value::Real(Rational::ONE, self.call(function, &[x]))
    }

    pub fn raised(&mut self, base: Value, exponent: Value) -> Value {
        let Some((times, valid)) = self.whole_exponent(exponent) else {
            return self.fractional_power(base, exponent);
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

    fn fractional_power(&mut self, base: Value, exponent: Value) -> Value {
        let logarithm = self.function(Unary::Ln, base);
        let product = self.product(exponent, logarithm);
        let power = self.function(Unary::Exp, product);

        // Zero has no logarithm.
        let [zero, one] = [Rational::ZERO, Rational::ONE].map(|value| self.number(value));
        let none = Value::Real(Rational::ONE, self.no_value());
        let of_zero = self.choice(Sign::Zero, [exponent, one, zero]);
        let of_zero = self.choice(Sign::Negative, [exponent, none, of_zero]);
        let base = self.settled(base, one);
        self.choice(Sign::Zero, [base, of_zero, power])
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
        let (valid, value) = self.unguarded(value);
        Output { value, valid, accuracy: Accuracy::Real, want: want.clone() }
    }
}
