//! Builds integer operations, and keeps the range of each result.

use std::collections::{HashMap, HashSet};

use super::program::{Fetch, Op, RealFunction, Type, ValueId};
use crate::formula::Rational;
use crate::lowered::Reciprocal;

type Range = (i128, i128);

/// How many bits the largest size in a range has.
pub fn bits_of((low, high): Range) -> u32 {
    128 - low.unsigned_abs().max(high.unsigned_abs()).leading_zeros()
}

fn is_irrational(op: &Op) -> bool {
    use RealFunction::{Exp, Ln, Log2, Sqrt};
    matches!(op, Op::Call(Sqrt | Ln | Log2 | Exp, _) | Op::RealConstant(Rational::NEAR_PI))
}

/// A calculation that is being built. An operation gives `None` if its result might not fit.
#[derive(Default)]
pub struct Program {
    pub values: Vec<(Op, Type)>,
    known: HashMap<Op, ValueId>,
    /// What is made from π, a root, a logarithm or `exp`. No number of digits makes it exact.
    pub irrational: HashSet<ValueId>,
    /// The size of the widest integer that an operation may give.
    pub limit: u32,
}

impl Program {
    pub fn push(&mut self, op: Op, of: Type) -> ValueId {
        *self.known.entry(op).or_insert_with_key(|op| {
            let id = ValueId(self.values.len());
            self.values.push((op.clone(), of));
            if is_irrational(op) || op.operands().iter().any(|id| self.irrational.contains(id)) {
                self.irrational.insert(id);
            }
            id
        })
    }

    pub fn fetch(&mut self, fetch: Fetch, of: Type) -> ValueId {
        self.push(Op::Fetch(fetch), of)
    }

    pub fn constant(&mut self, value: i128) -> ValueId {
        self.push(Op::Constant(value), Type::Whole(value, value))
    }

    pub fn range(&self, id: ValueId) -> Range {
        if let Type::Whole(low, high) = self.values[id.0].1 { (low, high) } else { (0, 1) }
    }

    pub fn known(&self, id: ValueId) -> Option<i128> {
        if let Op::Constant(value) = self.values[id.0].0 { Some(value) } else { None }
    }

    fn whole(&mut self, op: Op, (low, high): Range) -> Option<ValueId> {
        let of = Type::Whole(low, high);
        let operands = op.operands().iter().map(|id| self.values[id.0].1.size());
        let fits = operands.chain([of.size()]).all(|size| size <= self.limit) && low > i128::MIN;
        if !fits {
            return None;
        }
        Some(if low == high { self.constant(low) } else { self.push(op, of) })
    }

    pub fn add(&mut self, a: ValueId, b: ValueId) -> Option<ValueId> {
        let [(a_low, a_high), (b_low, b_high)] = [a, b].map(|id| self.range(id));
        match (self.known(a), self.known(b)) {
            (Some(0), _) => Some(b),
            (_, Some(0)) => Some(a),
            (None, Some(negative @ ..0)) => {
                let b = self.constant(negative.checked_neg()?);
                self.subtract(a, b)
            }
            _ => self
                .whole(Op::Add([a, b]), (a_low.checked_add(b_low)?, a_high.checked_add(b_high)?)),
        }
    }

    pub fn subtract(&mut self, a: ValueId, b: ValueId) -> Option<ValueId> {
        let [(a_low, a_high), (b_low, b_high)] = [a, b].map(|id| self.range(id));
        match self.known(b) {
            Some(0) => Some(a),
            _ if a == b => Some(self.constant(0)),
            _ => self.whole(
                Op::Subtract([a, b]),
                (a_low.checked_sub(b_high)?, a_high.checked_sub(b_low)?),
            ),
        }
    }

    pub fn negate(&mut self, a: ValueId) -> Option<ValueId> {
        let zero = self.constant(0);
        self.subtract(zero, a)
    }

    pub fn multiply(&mut self, a: ValueId, b: ValueId) -> Option<ValueId> {
        match (self.known(a), self.known(b)) {
            (Some(1), _) => return Some(b),
            (_, Some(1)) => return Some(a),
            (_, Some(-1)) => return self.negate(a),
            _ => {}
        }

        let [(a_low, a_high), (b_low, b_high)] = [a, b].map(|id| self.range(id));
        let (mut low, mut high) = (i128::MAX, i128::MIN);
        for (x, y) in [(a_low, b_low), (a_low, b_high), (a_high, b_low), (a_high, b_high)] {
            let corner = x.checked_mul(y)?;
            low = low.min(corner);
            high = high.max(corner);
        }
        if a == b {
            low = low.max(0);
        }
        self.whole(Op::Multiply([a, b]), (low, high))
    }

    pub fn times(&mut self, a: ValueId, factor: i128) -> Option<ValueId> {
        let factor = self.constant(factor);
        self.multiply(a, factor)
    }

    pub fn shift_right(&mut self, a: ValueId, by: u32) -> Option<ValueId> {
        let (low, high) = self.range(a);
        let by = by.min(self.values[a.0].1.size() - 1);
        if by == 0 { Some(a) } else { self.whole(Op::ShiftRight(a, by), (low >> by, high >> by)) }
    }

    pub fn mask(&mut self, a: ValueId, bits: u32) -> Option<ValueId> {
        let (low, high) = self.range(a);
        let max = (1 << bits) - 1;
        if low >= 0 && high <= max { Some(a) } else { self.whole(Op::Mask(a, bits), (0, max)) }
    }

    /// The quotient, rounded down, for a divisor above zero.
    pub fn floor(&mut self, a: ValueId, divisor: ValueId) -> Option<ValueId> {
        let (low, high) = self.range(a);
        let (least, most) = self.range(divisor);
        if least == most && least.count_ones() == 1 {
            return self.shift_right(a, least.ilog2());
        }

        if least == most
            && low >= 0
            && let (Ok(step), Ok(max)) = (least.try_into(), high.try_into())
            && let Some(by) = Reciprocal::find(step, max)
            && by.is_exact
        {
            let bias = self.constant(by.bias.into());
            let shortened = self.shift_right(a, by.drop)?;
            let top = self.add(shortened, bias)?;
            let product = self.times(top, by.factor.into())?;
            return self.shift_right(product, by.shift);
        }

        let range = (
            low.div_euclid(least).min(low.div_euclid(most)),
            high.div_euclid(least).max(high.div_euclid(most)),
        );
        self.whole(Op::Floor([a, divisor]), range)
    }

    /// What [`Self::floor`] leaves.
    pub fn remainder(&mut self, a: ValueId, divisor: ValueId) -> Option<ValueId> {
        let (least, most) = self.range(divisor);
        if least == most && least.count_ones() == 1 && least.ilog2() < 64 {
            return self.mask(a, least.ilog2());
        }

        let quotient = self.floor(a, divisor)?;
        let multiple = self.multiply(quotient, divisor)?;
        let first_new = self.values.len();
        let rest = self.subtract(a, multiple)?;
        // An older value keeps its type, on which its users count.
        if rest.0 >= first_new {
            let (low, high) = self.range(rest);
            self.values[rest.0].1 = Type::Whole(low.max(0), high.min(most - 1));
        }
        Some(rest)
    }

    /// How many bits a number has that is not negative.
    pub fn bit_length(&mut self, a: ValueId) -> Option<ValueId> {
        let (low, high) = self.range(a);
        self.whole(Op::BitLength(a), (bits_of((0, low)).into(), bits_of((0, high)).into()))
    }

    /// `base` to the power of a number that is not negative.
    pub fn power(&mut self, base: i128, exponent: ValueId) -> Option<ValueId> {
        let (low, high) = self.range(exponent);
        let power = |exponent: i128| base.checked_pow(exponent.try_into().ok()?);
        let range = (power(low)?, power(high)?);
        if base == 2 {
            return self.whole(Op::PowerOfTwo(exponent), range);
        }

        let mut arms = Vec::new();
        for times in low..=high {
            arms.push(((times, times), power(times)?));
        }
        self.whole(Op::Table(exponent, arms), range)
    }

    /// It may be wider than the limit, as a field may.
    pub fn table(&mut self, key: ValueId, mut arms: Vec<(Range, i128)>) -> ValueId {
        arms.dedup_by(|next, arm| {
            let joins = next.1 == arm.1;
            if joins {
                arm.0.1 = next.0.1;
            }
            joins
        });

        let numbers = || arms.iter().map(|(_, number)| *number);
        match (numbers().min().unwrap_or(0), numbers().max().unwrap_or(0)) {
            (low, high) if low == high => self.constant(low),
            (low, high) => self.push(Op::Table(key, arms), Type::Whole(low, high)),
        }
    }

    pub fn truth(&mut self, is_so: bool) -> ValueId {
        self.push(Op::Truth(is_so), Type::Truth)
    }

    pub fn select(&mut self, test: ValueId, yes: ValueId, no: ValueId) -> ValueId {
        let of = match (self.values[yes.0].1, self.values[no.0].1) {
            (Type::Whole(a, b), Type::Whole(c, d)) => Type::Whole(a.min(c), b.max(d)),
            (of, _) => of,
        };
        match self.values[test.0].0 {
            Op::Truth(false) => no,
            Op::Truth(true) => yes,
            _ if yes == no => yes,
            _ => self.push(Op::Select([test, yes, no]), of),
        }
    }

    /// Two numbers that compare as `a` and `b` do. A difference is taken apart.
    fn sides(&self, a: ValueId, b: ValueId) -> [ValueId; 2] {
        match (&self.values[a.0].0, &self.values[b.0].0) {
            (Op::Subtract(both), Op::Constant(0)) => *both,
            (Op::Constant(0), Op::Subtract([left, right])) => [*right, *left],
            _ => [a, b],
        }
    }

    pub fn less(&mut self, a: ValueId, b: ValueId) -> ValueId {
        match [a, b].map(|id| self.range(id)) {
            [(_, high), (low, _)] if high < low => self.truth(true),
            [(low, _), (_, high)] if low >= high => self.truth(false),
            _ => self.push(Op::Less(self.sides(a, b)), Type::Truth),
        }
    }

    pub fn equal(&mut self, a: ValueId, b: ValueId) -> ValueId {
        match [a, b].map(|id| self.range(id)) {
            _ if a == b => self.truth(true),
            [(a_low, a_high), (b_low, b_high)] if a_high < b_low || b_high < a_low => {
                self.truth(false)
            }
            _ => self.push(Op::Equal(self.sides(a, b)), Type::Truth),
        }
    }

    /// Whether it is in any of some rising ranges. `None` if it always is.
    pub fn among(&mut self, a: ValueId, ranges: &[Range]) -> Option<ValueId> {
        let (low, high) = self.range(a);
        let within = ranges.iter().map(|(first, last)| (low.max(*first), high.min(*last)));
        let mut ranges: Vec<Range> = within.filter(|(first, last)| first <= last).collect();
        ranges.dedup_by(|next, range| {
            let joins = next.0 == range.1 + 1;
            if joins {
                range.1 = next.1;
            }
            joins
        });

        match ranges[..] {
            [all] if all == (low, high) => None,
            [] => Some(self.truth(false)),
            _ => Some(self.push(Op::Among(a, ranges), Type::Truth)),
        }
    }

    /// `None` stands for true.
    pub fn and(&mut self, a: Option<ValueId>, b: Option<ValueId>) -> Option<ValueId> {
        match (a, b) {
            (Some(a), Some(b)) if a != b => Some(self.push(Op::And([a, b]), Type::Truth)),
            _ => a.or(b),
        }
    }

    /// A choice whose result is known to lie in `range`.
    fn select_within(&mut self, test: ValueId, yes: ValueId, no: ValueId, range: Range) -> ValueId {
        let id = self.select(test, yes, no);
        if id != yes && id != no {
            self.values[id.0].1 = Type::Whole(range.0, range.1);
        }
        id
    }

    /// The lower one, or else the higher.
    pub fn extreme(&mut self, a: ValueId, b: ValueId, is_lower: bool) -> ValueId {
        let [(a_low, a_high), (b_low, b_high)] = [a, b].map(|id| self.range(id));
        let test = self.less(a, b);
        if is_lower {
            self.select_within(test, a, b, (a_low.min(b_low), a_high.min(b_high)))
        } else {
            self.select_within(test, b, a, (a_low.max(b_low), a_high.max(b_high)))
        }
    }

    pub fn is_negative(&mut self, a: ValueId) -> ValueId {
        let zero = self.constant(0);
        self.less(a, zero)
    }

    pub fn abs(&mut self, a: ValueId) -> Option<ValueId> {
        let (low, high) = self.range(a);
        let test = self.is_negative(a);
        let negated = self.negate(a)?;
        Some(self.select_within(test, negated, a, (0, high.max(-low))))
    }

    /// `a`, or its negative where `of` is negative.
    pub fn with_sign(&mut self, a: ValueId, of: ValueId) -> Option<ValueId> {
        let test = self.is_negative(of);
        let negated = self.negate(a)?;
        Some(self.select(test, negated, a))
    }
}
