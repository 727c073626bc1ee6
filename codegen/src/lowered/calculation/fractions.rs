//! The arithmetic of formulas: exact where the integers fit, and else in `Real`s.

use super::integers::Program;
use super::program::{Op, RealFunction, Type, ValueId};
use crate::formula::{Rational, Sign};

/// `scale * top / bottom`. The scale is known now, and is applied as late as it can be.
#[derive(Clone, Copy, Debug)]
pub struct Fraction {
    /// It is not zero.
    pub scale: Rational,
    pub top: ValueId,
    /// It is above zero, also where the fraction has no value.
    pub bottom: ValueId,
    /// Unless this is true, it has no value.
    pub valid: Option<ValueId>,
}

#[derive(Clone, Copy, Debug)]
pub enum Value {
    Exact(Fraction),
    /// A scale, and the `Real` that it multiplies.
    Real(Rational, ValueId),
}

impl Value {
    pub fn fraction(self) -> Option<Fraction> {
        if let Self::Exact(fraction) = self { Some(fraction) } else { None }
    }

    pub fn scale(self) -> Rational {
        let (Self::Exact(Fraction { scale, .. }) | Self::Real(scale, _)) = self;
        scale
    }

    fn is_scale_negative(self) -> bool {
        self.scale() < Rational::ZERO
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Exact(fraction) => {
                Self::Exact(Fraction { scale: fraction.scale.negated(), ..fraction })
            }
            Self::Real(scale, real) => Self::Real(scale.negated(), real),
        }
    }

    fn with_positive_scale(self) -> Self {
        if self.is_scale_negative() { self.negated() } else { self }
    }
}

impl Program {
    pub fn integer(&mut self, top: ValueId) -> Fraction {
        Fraction { scale: Rational::ONE, top, bottom: self.constant(1), valid: None }
    }

    pub fn number(&mut self, value: Rational) -> Value {
        let is_zero = value == Rational::ZERO;
        let top = self.constant((!is_zero).into());
        Value::Exact(Fraction {
            scale: if is_zero { Rational::ONE } else { value },
            ..self.integer(top)
        })
    }

    pub fn pi(&mut self) -> Value {
        Value::Real(Rational::ONE, self.push(Op::RealConstant(Rational::NEAR_PI), Type::Real))
    }

    /// Its value, if that is known now.
    pub fn rational(&self, value: Value) -> Option<Rational> {
        let Value::Exact(Fraction { scale, top, bottom, valid: None }) = value else { return None };
        scale.times(Rational::new(self.known(top)?, self.known(bottom)?)?)
    }

    /// The most that its size can be.
    pub fn size_of(&self, fraction: Fraction) -> Option<f64> {
        let (low, high) = self.range(fraction.top);
        let top = high.max(low.checked_neg()?) as f64;
        Some(fraction.scale.abs().to_f64() * top / self.range(fraction.bottom).0 as f64)
    }

    /// A `Real` for how many times `unit` goes into `value`.
    pub fn real(&mut self, value: Value, unit: Rational) -> ValueId {
        if let Some(constant) = self.rational(value).and_then(|constant| constant.over(unit)) {
            return self.push(Op::RealConstant(constant), Type::Real);
        }

        let mut real = match value {
            Value::Real(_, real) => real,
            Value::Exact(Fraction { top, .. }) => self.push(Op::RealOf(top, 0), Type::Real),
        };
        if let Some(factor) = value.scale().over(unit) {
            real = self.real_times(real, factor);
        } else {
            real = self.real_times(real, value.scale());
            real = self.real_times(real, Rational::ONE.over(unit).unwrap_or(Rational::ZERO));
        }

        let Value::Exact(Fraction { bottom, valid, .. }) = value else { return real };
        if self.known(bottom) != Some(1) {
            let bottom = self.push(Op::RealOf(bottom, 0), Type::Real);
            real = self.call(RealFunction::Over, &[real, bottom]);
        }
        self.only_if(valid, real)
    }

    /// Both as `Real`s of one positive unit, and that unit. It is the one that takes the fewest
    /// operations to reach.
    fn reals(&mut self, a: Value, b: Value) -> (Rational, [ValueId; 2]) {
        let b_leads =
            matches!(b, Value::Real(..)) && a.fraction().is_some() || self.rational(a).is_some();
        let [mut unit, other] =
            if b_leads { [b, a] } else { [a, b] }.map(|side| side.scale().abs());
        let mut cost = self.cost_in(a, unit) + self.cost_in(b, unit);
        for candidate in [other, unit.common_unit(other).unwrap_or(other)] {
            let its_cost = self.cost_in(a, candidate) + self.cost_in(b, candidate);
            if its_cost < cost {
                (unit, cost) = (candidate, its_cost);
            }
        }
        (unit, [self.real(a, unit), self.real(b, unit)])
    }

    /// What [`Self::real`] adds to a calculation for this unit.
    fn cost_in(&mut self, value: Value, unit: Rational) -> u32 {
        if self.rational(value).is_some() {
            return 0;
        }
        let real = match value {
            Value::Real(_, real) => real,
            Value::Exact(Fraction { top, .. }) => self.push(Op::RealOf(top, 0), Type::Real),
        };
        value.scale().over(unit).map_or(u32::BITS, |factor| self.cost_of_factor(real, factor))
    }

    /// Over one bottom: a positive scale, and each top with its multiple of that scale.
    fn common(&mut self, a: Fraction, b: Fraction) -> Option<(Fraction, [(ValueId, i128); 2])> {
        let scale = if self.is_zero(a) {
            b.scale.abs()
        } else if self.is_zero(b) {
            a.scale.abs()
        } else {
            a.scale.common_unit(b.scale)?
        };

        let (a_top, b_top, bottom) = if a.bottom == b.bottom {
            (a.top, b.top, a.bottom)
        } else {
            (
                self.multiply(a.top, b.bottom)?,
                self.multiply(b.top, a.bottom)?,
                self.multiply(a.bottom, b.bottom)?,
            )
        };

        let times = |fraction: Fraction| {
            if self.is_zero(fraction) { Some(1) } else { fraction.scale.over(scale)?.to_whole() }
        };
        Some((Fraction { scale, bottom, ..a }, [(a_top, times(a)?), (b_top, times(b)?)]))
    }

    fn is_zero(&self, fraction: Fraction) -> bool {
        self.known(fraction.top) == Some(0)
    }

    /// Like `common`, with the multiples taken into the tops.
    pub fn aligned(&mut self, a: Fraction, b: Fraction) -> Option<(Fraction, [ValueId; 2])> {
        let (shared, [(a, a_times), (b, b_times)]) = self.common(a, b)?;
        Some((shared, [self.times(a, a_times)?, self.times(b, b_times)?]))
    }

    fn exact_sum(&mut self, a: Fraction, b: Fraction) -> Option<Fraction> {
        let (shared, [(first, first_times), (second, second_times)]) = self.common(a, b)?;
        let first = self.times(first, first_times.abs())?;
        let second = self.times(second, second_times.abs())?;
        let (top, scale) = match (first_times < 0, second_times < 0) {
            (false, false) => (self.add(first, second)?, shared.scale),
            (false, true) => (self.subtract(first, second)?, shared.scale),
            (true, false) => (self.subtract(second, first)?, shared.scale),
            (true, true) => (self.add(first, second)?, shared.scale.negated()),
        };
        Some(Fraction { scale, top, valid: self.and(a.valid, b.valid), ..shared })
    }

    pub fn sum(&mut self, a: Value, b: Value) -> Value {
        if self.rational(b) == Some(Rational::ZERO) {
            return a;
        }
        if let (Value::Exact(a), Value::Exact(b)) = (a, b)
            && let Some(sum) = self.exact_sum(a, b)
        {
            return Value::Exact(sum);
        }

        // The sum takes the sign of its first term's scale. An exact term changes sign for less.
        let [a, b] = match (a, b) {
            (Value::Exact(_), Value::Real(..)) => [b, a],
            (Value::Real(..), Value::Real(..)) if a.is_scale_negative() => [b, a],
            _ => [a, b],
        };
        let (unit, both) = self.reals(a.with_positive_scale(), b.with_positive_scale());
        let unit = if a.is_scale_negative() { unit.negated() } else { unit };
        let has_one_sign = a.is_scale_negative() == b.is_scale_negative();
        let function = if has_one_sign { RealFunction::Plus } else { RealFunction::Minus };
        Value::Real(unit, self.call(function, &both))
    }

    pub fn product(&mut self, a: Value, b: Value) -> Value {
        match self.exact_product(a, b) {
            Some(product) => Value::Exact(product),
            None => self.real_product(a, b, RealFunction::Times),
        }
    }

    fn exact_product(&mut self, a: Value, b: Value) -> Option<Fraction> {
        let (a, b) = (a.fraction()?, b.fraction()?);
        let top = self.multiply(a.top, b.top)?;
        let bottom = self.multiply(a.bottom, b.bottom)?;
        let scale = a.scale.times(b.scale)?;
        Some(Fraction { scale, top, bottom, valid: self.and(a.valid, b.valid) })
    }

    pub fn quotient(&mut self, a: Value, b: Value) -> Value {
        match self.exact_quotient(a, b) {
            Some(quotient) => Value::Exact(quotient),
            None => self.real_product(a, b, RealFunction::Over),
        }
    }

    fn exact_quotient(&mut self, a: Value, b: Value) -> Option<Fraction> {
        let (a, b) = (a.fraction()?, b.fraction()?);
        let top = self.multiply(a.top, b.bottom)?;
        let top = self.with_sign(top, b.top)?;

        let size = self.abs(b.top)?;
        let exists = self.among(size, &[(1, i128::MAX)]);
        let one = self.constant(1);
        let size = self.extreme(size, one, false);
        let bottom = self.multiply(a.bottom, size)?;

        let valid = self.and(a.valid, b.valid);
        let scale = a.scale.over(b.scale)?;
        Some(Fraction { scale, top, bottom, valid: self.and(valid, exists) })
    }

    /// The scales stay outside, unless they grow too large to be exact.
    fn real_product(&mut self, a: Value, b: Value, function: RealFunction) -> Value {
        let divides = function == RealFunction::Over;
        let scale = if divides { a.scale().over(b.scale()) } else { a.scale().times(b.scale()) };
        let Some(scale) = scale else {
            let both = [a, b].map(|value| self.real(value, Rational::ONE));
            return Value::Real(Rational::ONE, self.call(function, &both));
        };

        let [a_is_scale, b_is_scale] =
            [a, b].map(|value| self.rational(value) == Some(value.scale()));
        let [a, b] = [a, b].map(|value| self.real(value, value.scale()));
        let real = if b_is_scale {
            a
        } else if a_is_scale && !divides {
            b
        } else {
            self.call(function, &[a, b])
        };
        Value::Real(scale, real)
    }

    /// The lower one, or else the higher.
    pub fn bound(&mut self, a: Value, b: Value, is_lower: bool) -> Value {
        if let (Value::Exact(a), Value::Exact(b)) = (a, b)
            && let Some((shared, [x, y])) = self.aligned(a, b)
        {
            let top = self.extreme(x, y, is_lower);
            return Value::Exact(Fraction { top, valid: self.and(a.valid, b.valid), ..shared });
        }

        // Under a negative unit, the lower number has the higher `Real`.
        let is_turned = matches!(a, Value::Real(..)) && a.is_scale_negative();
        let (unit, both) =
            if is_turned { self.reals(a.negated(), b.negated()) } else { self.reals(a, b) };
        let function = if is_lower == is_turned { RealFunction::Max } else { RealFunction::Min };
        Value::Real(if is_turned { unit.negated() } else { unit }, self.call(function, &both))
    }

    pub fn choice(&mut self, sign: Sign, [tested, yes, no]: [Value; 3]) -> Value {
        let Value::Exact(tested) = tested else {
            let tested = self.real(tested, tested.scale().abs());
            let (unit, [yes, no]) = self.reals(yes, no);
            let function =
                if sign == Sign::Zero { RealFunction::IfZero } else { RealFunction::IfNegative };
            return Value::Real(unit, self.call(function, &[tested, yes, no]));
        };

        let zero = self.constant(0);
        let test = match sign {
            Sign::Zero => self.equal(tested.top, zero),
            Sign::Negative if tested.scale < Rational::ZERO => self.less(zero, tested.top),
            Sign::Negative => self.less(tested.top, zero),
        };

        if let (Value::Exact(yes), Value::Exact(no)) = (yes, no)
            && let Some((shared, [x, y])) = self.aligned(yes, no)
        {
            let top = self.select(test, x, y);
            let always = self.truth(true);
            let chosen = self.select(test, yes.valid.unwrap_or(always), no.valid.unwrap_or(always));
            let valid =
                if chosen == always { tested.valid } else { self.and(tested.valid, Some(chosen)) };
            return Value::Exact(Fraction { top, valid, ..shared });
        }

        let (unit, [yes, no]) = self.reals(yes, no);
        let chosen = self.select(test, yes, no);
        Value::Real(unit, self.only_if(tested.valid, chosen))
    }
}
