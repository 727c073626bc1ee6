//! Builds the operations on `Real`s, in as few calls as give the same number.

use super::integers::Program;
use super::program::{Op, RealFunction, Type, ValueId};
use crate::formula::Rational;

/// An integer of 32 bits, and the power of two that multiplies it.
type Narrow = (ValueId, i32);

/// The same for a constant.
fn as_narrow(value: Rational) -> Option<(i32, i32)> {
    if value == Rational::ZERO {
        return Some((0, 0));
    }
    let top = value.numerator();
    let odd = top >> top.trailing_zeros();
    Some((odd.try_into().ok()?, value.over(Rational::whole(odd))?.exact_log2()?))
}

impl Program {
    pub fn no_value(&mut self) -> ValueId {
        self.push(Op::NoValue, Type::Real)
    }

    /// A `Real` that has no value unless `valid` is true.
    pub fn only_if(&mut self, valid: Option<ValueId>, real: ValueId) -> ValueId {
        let (so_far, real) = self.unguarded(real);
        let Some(valid) = self.and(so_far, valid) else { return real };
        let none = self.no_value();
        self.select(valid, real, none)
    }

    /// Undoes [`Self::only_if`]. A test that is passed on to the result costs no copy of a `Real`.
    pub fn unguarded(&self, real: ValueId) -> (Option<ValueId>, ValueId) {
        match self.values[real.0].0 {
            Op::Select([valid, real, none]) if self.values[none.0].0 == Op::NoValue => {
                (Some(valid), real)
            }
            _ => (None, real),
        }
    }

    pub fn call(&mut self, function: RealFunction, operands: &[ValueId]) -> ValueId {
        // A choice needs no value from the side that it does not take.
        let is_choice = matches!(function, RealFunction::IfNegative | RealFunction::IfZero);
        let needed = if is_choice { 1 } else { operands.len() };
        let mut operands = operands.to_vec();
        let mut valid = None;
        for operand in &mut operands[..needed] {
            let (exists, real) = self.unguarded(*operand);
            valid = self.and(valid, exists);
            *operand = real;
        }

        let real = match self.with_narrow_operand(function, &operands) {
            Some(real) => real,
            None => self.push(Op::Call(function, operands), Type::Real),
        };
        self.only_if(valid, real)
    }

    fn with_narrow_operand(
        &mut self,
        function: RealFunction,
        operands: &[ValueId],
    ) -> Option<ValueId> {
        let [a, b] = *operands else { return None };
        let (real, (whole, twos)) = match self.narrow(b) {
            Some(narrow) => (a, narrow),
            None if function == RealFunction::Minus => return None,
            None => (b, self.narrow(a)?),
        };

        match function {
            RealFunction::Plus => Some(self.push(Op::PlusWhole([real, whole], twos), Type::Real)),
            RealFunction::Minus => {
                let negated = self.narrow_product(whole, -1)?;
                Some(self.push(Op::PlusWhole([real, negated], twos), Type::Real))
            }
            RealFunction::Times => Some(self.times_narrow(real, (whole, twos))),
            _ => None,
        }
    }

    fn narrow(&mut self, real: ValueId) -> Option<Narrow> {
        match self.values[real.0].0 {
            Op::RealOf(whole, twos) if self.values[whole.0].1.size() == 32 => Some((whole, twos)),
            Op::RealConstant(value) => {
                let (whole, twos) = as_narrow(value)?;
                Some((self.constant(whole.into()), twos))
            }
            _ => None,
        }
    }

    /// `None` unless 32 bits hold it.
    fn narrow_product(&mut self, whole: ValueId, factor: i128) -> Option<ValueId> {
        let product = self.times(whole, factor)?;
        if self.values[product.0].1.size() == 32 { Some(product) } else { None }
    }

    /// Where one of two factors is a constant, they become one.
    fn joined(&mut self, (a, a_twos): Narrow, (b, b_twos): Narrow) -> Option<Narrow> {
        let product = match self.known(b) {
            Some(factor) => self.narrow_product(a, factor)?,
            None => self.narrow_product(b, self.known(a)?)?,
        };
        Some((product, a_twos + b_twos))
    }

    fn times_narrow(&mut self, real: ValueId, factor: Narrow) -> ValueId {
        let (whole, twos) = factor;
        let op = match self.values[real.0].0.clone() {
            _ if self.known(whole) == Some(1) && twos == 0 => return real,
            Op::RealOf(integer, so_far) if self.known(whole) == Some(1) => {
                Op::RealOf(integer, so_far + twos)
            }
            Op::RealOf(integer, so_far)
                if let Some((whole, twos)) = self.joined((integer, so_far), factor) =>
            {
                Op::RealOf(whole, twos)
            }
            Op::TimesWhole([inner, integer], so_far)
                if let Some((whole, twos)) = self.joined((integer, so_far), factor) =>
            {
                Op::TimesWhole([inner, whole], twos)
            }
            _ => Op::TimesWhole([real, whole], twos),
        };
        self.push(op, Type::Real)
    }

    /// What [`Self::real_times`] adds: nothing, a call, or a call and a constant that is not exact.
    pub fn cost_of_factor(&mut self, real: ValueId, factor: Rational) -> u32 {
        let Some((odd, twos)) = as_narrow(factor) else { return 3 };
        let (_, real) = self.unguarded(real);
        let is_free = match self.values[real.0].0.clone() {
            Op::RealOf(whole, _) | Op::TimesWhole([_, whole], _) => {
                odd == 1 || self.narrow_product(whole, odd.into()).is_some()
            }
            _ => odd == 1 && twos == 0,
        };
        u32::from(!is_free)
    }

    pub fn real_times(&mut self, real: ValueId, factor: Rational) -> ValueId {
        let factor = self.push(Op::RealConstant(factor), Type::Real);
        self.call(RealFunction::Times, &[real, factor])
    }
}
