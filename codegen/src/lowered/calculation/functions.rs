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
                let negated = self.negate(top).and_then(|top| self.floor(top, bottom))?;
                self.negate(negated)?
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
        if let Some(exact) = x.fraction().and_then(|x| self.exact_function(function, x)) {
            return Value::Exact(exact);
        }
        let x = self.real(x, Rational::ONE);
        let mut apply = |function, x| self.call(function, &[x]);
        let real = match function {
            Unary::Abs => apply(RealFunction::Abs, x),
            Unary::Floor => apply(RealFunction::Floor, x),
            Unary::Sqrt => apply(RealFunction::Sqrt, x),
            Unary::Ln => apply(RealFunction::Ln, x),
            Unary::Exp => apply(RealFunction::Exp, x),
            Unary::Ceil => [RealFunction::Negated, RealFunction::Floor, RealFunction::Negated]
                .into_iter()
                .fold(x, |x, function| apply(function, x)),
            Unary::Trunc | Unary::Round => {
                let mut size = apply(RealFunction::Abs, x);
                if let Some(half) = Rational::new(1, 2).filter(|_| function == Unary::Round) {
                    let half = self.push(Op::RealConstant(half), Type::Real);
                    size = self.call(RealFunction::Plus, &[size, half]);
                }
                // The size of a number near zero is never below it, but its radius reaches there.
                let zero = self.push(Op::RealConstant(Rational::ZERO), Type::Real);
                let size = self.call(RealFunction::Floor, &[size]);
                let size = self.call(RealFunction::Max, &[size, zero]);
                let negated = self.call(RealFunction::Negated, &[size]);
                self.call(RealFunction::IfNegative, &[x, negated, size])
            }
            Unary::Kelvin
            | Unary::Celsius
            | Unary::Root(_)
            | Unary::NonZero
            | Unary::NonNegative => self.no_value(),
        };
        Value::Real(Rational::ONE, real)
    }

    pub fn raised(&mut self, base: Value, exponent: Value) -> Value {
        let whole = exponent.fraction().and_then(|it| {
            let [top, bottom] = self.spelled_out(it, Rational::ONE)?;
            (self.known(bottom) == Some(1) && self.values[top.0].1.size() <= 64)
                .then_some((top, it.valid))
        });
        let Some((times, valid)) = whole else {
            let logarithm = self.function(Unary::Ln, base);
            let product = self.product(exponent, logarithm);
            return self.function(Unary::Exp, product);
        };
        if let Some(exact) = self.rational(base).and_then(|base| self.exact_power(base, times)) {
            return Value::Exact(Fraction { valid, ..exact });
        }
        let base = self.real(base, Rational::ONE);
        let power = self.push(Op::Power([base, times]), Type::Real);
        let none = self.no_value();
        Value::Real(Rational::ONE, valid.map_or(power, |valid| self.select(valid, power, none)))
    }

    fn exact_power(&mut self, base: Rational, times: ValueId) -> Option<Fraction> {
        let (base, times) = match base.numerator() {
            1 => (base.denominator(), self.negate(times)?),
            _ => (base.to_whole()?, times),
        };
        let (lowest, _) = self.range(times);
        let scale = Rational::whole(base).power(lowest.try_into().ok().filter(|_| base >= 2)?)?;
        let lowest = self.constant(-lowest);
        let top = self.add(times, lowest).and_then(|above| self.power(base, above))?;
        Some(Fraction { scale, ..self.integer(top) })
    }

    pub fn output(&mut self, value: Value, want: &Want) -> Output {
        let exact = value.fraction().and_then(|fraction| {
            let [top, bottom] = self.spelled_out(fraction, want.unit)?;
            let value = self.nearest(top, bottom)?;
            let fits = self.among(value, &want.allowed);
            Some((value, self.and(fraction.valid, fits)))
        });
        let (value, valid, accuracy) = match exact {
            Some((value, valid)) => (value, valid, Accuracy::Nearest),
            None => (self.real(value, want.unit), None, Accuracy::Real),
        };
        Output { value, valid, accuracy, want: want.clone() }
    }
}
