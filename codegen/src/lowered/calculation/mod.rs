//! Formulas as straight-line arithmetic that cannot overflow.
//!
//! A formula is worked out as an exact fraction for as long as the ranges of its inputs prove that
//! integers hold it, and in the runtime's `Real` from there on. What depends on the board alone is
//! worked out when the `Board` is built.

mod fractions;
mod functions;
mod integers;
mod operands;
mod program;
mod reals;
mod rounding;
mod translate;

pub use program::{
    Accuracy, Calculation, FactorSlot, Fetch, Op, Output, RealFunction, Type, ValueId, Want,
};

use crate::formula::{Formulas, Kind, Rational, Split};
use crate::model::{Domain, Part};
use crate::names::legal;
use fractions::{Fraction, Value};
use integers::bits_of;
pub use translate::Scope;
use translate::Translator;

/// How the name of each factor's calculation starts.
const FACTOR: &str = "board_factor";

/// What a `Board` works out when it is built.
#[derive(Debug)]
pub struct Factor {
    pub calculation: Calculation,
    /// Where it is kept.
    pub slot: FactorSlot,
    /// The method that needs it.
    pub user: String,
}

pub struct Calculator<'a> {
    part: &'a Part,
    formulas: Formulas,
    pub calculations: Vec<Calculation>,
    pub factors: Vec<Factor>,
}

impl<'a> Calculator<'a> {
    pub fn new(part: &'a Part) -> Self {
        let formulas = part.formulas.clone();
        Self { part, formulas, calculations: Vec::new(), factors: Vec::new() }
    }

    /// Adds a calculation for the method `user`, and gives its position.
    pub fn add(&mut self, user: &str, wants: &[Want], scope: Scope<'_>) -> usize {
        let mut translator = Translator::new(self.part, scope);
        let outputs = wants.iter().map(|want| self.output(&mut translator, user, want)).collect();

        let mut name = legal(user.to_owned());
        while name.starts_with(FACTOR) || self.calculations.iter().any(|other| other.name == name) {
            name = format!("more_{}", name.trim_start_matches('_'));
        }
        self.calculations.push(translator.finish(name, outputs));
        self.calculations.len() - 1
    }

    /// Of the ways that fit, the first: 64-bit integers with no division by a variable, a factor in
    /// fixed point, exact fractions, a factor as a `Real`, and `Real`s from where they are needed.
    fn output(&mut self, out: &mut Translator<'_>, user: &str, want: &Want) -> Output {
        let needs = self.formulas.needs(want.formula);
        if needs.board && !needs.input {
            let (value, accuracy) = self.whole_factor(out, user, want);
            return Output { value, valid: None, accuracy, want: want.clone() };
        }

        let (narrow, divides) = out.output(&self.formulas, want, 64);
        if narrow.accuracy == Accuracy::Nearest && !divides {
            return narrow;
        }

        let split = if needs.board { self.formulas.split(want.formula) } else { None };
        if let Some(split) = split
            && let Some(fixed) = self.in_fixed_point(out, user, want, split)
        {
            return fixed;
        }

        let (exact, divides) = match narrow.accuracy {
            Accuracy::Nearest => (narrow.clone(), divides),
            _ => out.output(&self.formulas, want, 128),
        };
        match split {
            _ if exact.accuracy == Accuracy::Nearest && (split.is_none() || !divides) => exact,
            Some(split) => self.in_reals(out, user, want, split),
            None => narrow,
        }
    }

    /// Keeps what `calculation` gives in the board, unless it is there already.
    fn keep(&mut self, user: &str, calculation: Calculation, is_real: bool) -> Fetch {
        let mut reals = 0;
        for factor in &self.factors {
            if factor.calculation.is_same(&calculation) {
                return Fetch::Factor(factor.slot);
            }
            if matches!(factor.slot, FactorSlot::Real(_)) {
                reals += 1;
            }
        }

        let wholes = self.factors.len() - reals;
        let slot = if is_real { FactorSlot::Real(reals) } else { FactorSlot::Whole(wholes) };
        let name = format!("{FACTOR}{}", self.factors.len());
        let calculation = Calculation { name, ..calculation };
        self.factors.push(Factor { calculation, slot, user: user.to_owned() });
        Fetch::Factor(slot)
    }

    fn whole_factor(
        &mut self,
        out: &mut Translator<'_>,
        user: &str,
        want: &Want,
    ) -> (ValueId, Accuracy) {
        let (min, max) = Domain::of(&Kind::COUNT).bounds().unwrap_or_default();
        let held = |(low, high): &(i128, i128)| ((*low).max(min), (*high).min(max));
        let allowed: Vec<_> = want.allowed.iter().map(held).collect();
        let range = (allowed[0].0, allowed[allowed.len() - 1].1);
        let want = Want { domain: Domain::Whole { min, max }, allowed, ..want.clone() };

        let mut on_board = Translator::new(self.part, Scope::default());
        let (output, _) = on_board.output(&self.formulas, &want, 128);
        let accuracy = output.accuracy;
        let slot = self.keep(user, on_board.finish(String::new(), vec![output]), false);
        (out.program.fetch(slot, Type::Whole(range.0, range.1)), accuracy)
    }

    /// `(rest * gain + offset) >> shift` with factors of 64 bits, if that leaves an error below an
    /// eighth. The product has 64 bits too if it can.
    fn in_fixed_point(
        &mut self,
        out: &mut Translator<'_>,
        user: &str,
        want: &Want,
        split: Split,
    ) -> Option<Output> {
        let rest = out.value(&self.formulas, split.rest, 64).fraction()?;
        if rest.bottom != out.program.constant(1) {
            return None;
        }

        let mut size_of = |formula, unit: Rational| {
            let value = out.value(&self.formulas, formula, 128).fraction()?;
            Some(out.program.size_of(value)? / unit.abs().to_f64())
        };
        let gain_unit = want.unit.over(rest.scale)?;
        let gain = size_of(split.gain, gain_unit)?;
        let offset = size_of(split.offset, want.unit)?;

        let rest_bits = bits_of(out.program.range(rest.top));
        let shift_for = |largest: f64| {
            let bits = largest.max(1.0).log2().ceil() as u32;
            61_u32.checked_sub(bits).filter(|shift| *shift >= rest_bits + 3)
        };
        let shift = shift_for(gain * 2_f64.powi(rest_bits as i32) + offset)
            .or_else(|| shift_for(gain.max(offset)))?;
        let fine = Rational::whole(1 << shift.min(rest_bits + 16));

        let mut accuracy = Accuracy::OneUnit;
        let mut factor = |formula, unit: Rational, size: f64| {
            let most = (size * fine.to_f64() * 1.001) as i128 + 1;
            let domain = Domain::Whole { min: -most, max: most };
            let want = Want { unit: unit.over(fine)?, ..Want::new(formula, domain) };
            if self.formulas.constant(formula) == Some(Rational::ZERO) {
                return Some(out.program.constant(0));
            }
            let (value, of_factor) = self.whole_factor(out, user, &want);
            accuracy = accuracy.max(of_factor);
            Some(value)
        };
        let gain = factor(split.gain, gain_unit, gain)?;
        let offset = factor(split.offset, want.unit, offset)?;

        out.program.limit = 128;
        let product = out.program.multiply(rest.top, gain)?;
        let top = out.program.add(product, offset)?;
        let value = Fraction { scale: want.unit.over(fine)?, top, ..rest };
        let output = out.program.output(Value::Exact(value), want);
        Some(Output { accuracy: accuracy.max(output.accuracy), ..output })
    }

    fn in_reals(
        &mut self,
        out: &mut Translator<'_>,
        user: &str,
        want: &Want,
        split: Split,
    ) -> Output {
        let mut factor = |out: &mut Translator<'_>, formula| {
            if !self.formulas.needs(formula).board {
                return out.value(&self.formulas, formula, 64);
            }

            let mut on_board = Translator::new(self.part, Scope::default());
            let value = on_board.value(&self.formulas, formula, 128);
            let value = on_board.program.real(value, want.unit);
            let output = Output {
                value,
                valid: None,
                accuracy: Accuracy::Real,
                want: Want { allowed: Vec::new(), ..want.clone() },
            };
            let slot = self.keep(user, on_board.finish(String::new(), vec![output]), true);
            Value::Real(want.unit, out.program.fetch(slot, Type::Real))
        };

        let gain = factor(out, split.gain);
        let offset = factor(out, split.offset);
        let rest = out.value(&self.formulas, split.rest, 64);
        let product = out.program.product(rest, gain);
        let sum = out.program.sum(product, offset);
        out.program.output(sum, want)
    }
}
