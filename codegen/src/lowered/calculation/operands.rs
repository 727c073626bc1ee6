//! The exact value of a field or a setting, from its code.

use super::fractions::{Fraction, Value};
use super::integers::Program;
use super::program::{Fetch, Op, Type, ValueId};
use crate::formula::{Rational, gcd};
use crate::model::{Content, Domain, FloatFormat, Mapping, Meaning, Operand, Part, Piece};

type Codes = (i128, i128);

impl Program {
    fn code(&mut self, part: &Part, pieces: &[Piece], signed: bool) -> ValueId {
        let width = pieces.iter().map(|piece| part.field_of(*piece).width).sum();
        let (low, high) = Domain::of_bits(width, signed).bounds().unwrap_or_default();
        self.fetch(Fetch::Code { pieces: pieces.to_vec(), signed }, Type::Whole(low, high))
    }

    pub fn operand(&mut self, part: &Part, Operand { pieces, content }: &Operand) -> Value {
        let Some(mapping) = part.mapping(*content) else {
            let code = self.code(part, pieces, *content == Content::Number { signed: true });
            return Value::Exact(self.integer(code));
        };

        let joined = self.code(part, pieces, false);
        if let (Some(float), Some(kind)) = (mapping.float, &mapping.kind) {
            let value = float.unit.times(kind.raw_factor()).and_then(|unit| match float.format {
                FloatFormat::F32 => self.ieee_single(joined, unit),
                FloatFormat::Linear11 => self.linear11(joined, unit),
            });
            return value.unwrap_or_else(|| Value::Real(Rational::ONE, self.no_value()));
        }

        let without_selector = &pieces[usize::from(mapping.selector_width > 0)..];
        let code = self.code(part, without_selector, mapping.signed);
        let (number, is_decimal) = self.decimal(code, mapping).unwrap_or((code, None));

        let lines = lines(mapping);
        let codes: Vec<Codes> = lines.iter().map(|(codes, _)| *codes).collect();
        let valid = if is_decimal.is_some() && mapping.selector_width == 0 {
            let number_of = |code: i128| i128::from(mapping.number(code as u64));
            let numbers: Vec<_> =
                codes.iter().map(|(first, last)| (number_of(*first), number_of(*last))).collect();
            let is_listed = self.among(number, &numbers);
            self.and(is_decimal, is_listed)
        } else {
            self.among(joined, &codes)
        };

        let [start, step] = [0, 1].map(|at| {
            let column: Vec<_> = lines.iter().map(|(codes, line)| (*codes, line[at])).collect();
            self.looked_up(joined, &column)
        });
        let number = Value::Exact(Fraction { valid, ..self.integer(number) });
        let rise = self.product(number, step);
        self.sum(rise, start)
    }

    /// So many bits of a code, from the bit `lowest` up.
    fn bits(&mut self, code: ValueId, lowest: u32, width: u32) -> Option<ValueId> {
        let high = self.shift_right(code, lowest)?;
        self.mask(high, width)
    }

    /// The same in two's complement, raised by as much as its lowest number is below zero.
    fn raised_bits(&mut self, code: ValueId, lowest: u32, width: u32) -> Option<ValueId> {
        let half = self.constant(1 << (lowest + width - 1));
        let raised = self.add(code, half)?;
        self.bits(raised, lowest, width)
    }

    /// The number in a code, times `unit`.
    fn linear11(&mut self, code: ValueId, unit: Rational) -> Option<Value> {
        let mantissa = self.raised_bits(code, 0, 11)?;
        let half = self.constant(1 << 10);
        let mantissa = self.subtract(mantissa, half)?;
        let exponent = self.raised_bits(code, 11, 5)?;
        let power = self.power(2, exponent)?;

        let top = self.multiply(mantissa, power)?;
        let scale = unit.over(Rational::whole(1 << 16))?;
        Some(Value::Exact(Fraction { scale, ..self.integer(top) }))
    }

    /// The same for an `f32`, whose range no integer holds.
    fn ieee_single(&mut self, code: ValueId, unit: Rational) -> Option<Value> {
        let [zero, one, leading_one, bias] = [0, 1, 1 << 23, 150].map(|n| self.constant(n));
        let fraction = self.bits(code, 0, 23)?;
        let biased = self.bits(code, 23, 8)?;
        let sign = self.bits(code, 31, 1)?;

        let is_subnormal = self.equal(biased, zero);
        let normal = self.add(fraction, leading_one)?;
        let size = self.select(is_subnormal, fraction, normal);
        let is_positive = self.equal(sign, zero);
        let negative = self.negate(size)?;
        let mantissa = self.select(is_positive, size, negative);
        let exponent = self.extreme(biased, one, false);
        let exponent = self.subtract(exponent, bias)?;

        let real = self.push(Op::Float([mantissa, exponent]), Type::Real);
        let is_finite = self.among(biased, &[(0, 254)]);
        Some(Value::Real(unit, self.only_if(is_finite, real)))
    }

    /// The number in a BCD code, and whether all its digits are decimal ones.
    fn decimal(&mut self, code: ValueId, mapping: &Mapping) -> Option<(ValueId, Option<ValueId>)> {
        let mut number = self.constant(0);
        if !mapping.bcd {
            return None;
        }

        let mut valid = None;
        for at in 0..mapping.width.div_ceil(4) {
            let digit = self.bits(code, 4 * at, 4)?;
            let is_decimal = self.among(digit, &[(0, 9)]);
            valid = self.and(valid, is_decimal);
            let weighted = self.times(digit, 10_i128.pow(at))?;
            number = self.add(weighted, number)?;
        }
        Some((number, valid))
    }

    /// The fraction that a table has for `key`.
    fn looked_up(&mut self, key: ValueId, rows: &[(Codes, Rational)]) -> Value {
        if let Some((scale, counts)) = in_common_unit(rows) {
            let top = self.table(key, counts);
            return Value::Exact(Fraction { scale, ..self.integer(top) });
        }

        let (above, tops) = factored(rows, Rational::numerator);
        let (below, bottoms) = factored(rows, Rational::denominator);
        let scale = Rational::new(above, below).unwrap_or(Rational::ONE);
        let top = self.table(key, tops);
        let bottom = self.table(key, bottoms);
        Value::Exact(Fraction { scale, top, bottom, valid: None })
    }
}

/// The factor that the numerators or the denominators of all rows share, and what is left of each.
fn factored(rows: &[(Codes, Rational)], part: fn(Rational) -> i128) -> (i128, Vec<(Codes, i128)>) {
    let shared = rows.iter().fold(0, |shared, (_, value)| gcd(shared, part(*value))).max(1);
    (shared, rows.iter().map(|(codes, value)| (*codes, part(*value) / shared)).collect())
}

/// The largest unit of which each value is a whole multiple, and those multiples, if 64 bits hold
/// them.
fn in_common_unit(rows: &[(Codes, Rational)]) -> Option<(Rational, Vec<(Codes, i128)>)> {
    let mut unit = Rational::ZERO;
    for (_, value) in rows {
        unit = unit.common_unit(*value)?;
    }
    if unit == Rational::ZERO {
        return None;
    }

    let mut counts = Vec::new();
    for (codes, value) in rows {
        let count = value.over(unit)?.to_whole()?;
        if count.abs() >= 1 << 62 {
            return None;
        }
        counts.push((*codes, count));
    }
    Some((unit, counts))
}

/// For each range of joined codes with values: the value at the number 0 and the step, in base
/// units.
fn lines(mapping: &Mapping) -> Vec<(Codes, [Rational; 2])> {
    let factor = mapping.kind.as_ref().map_or(Rational::ONE, |kind| kind.factor);
    let lines = mapping.entries.iter().filter_map(|entry| {
        let Meaning::Value { first, step, .. } = entry.meaning else { return None };
        let number = Rational::whole(mapping.number(mapping.split(entry.first).1).into());
        let start = first.plus(step.times(number)?.negated())?;
        Some(((entry.first.into(), entry.last.into()), [start.times(factor)?, step.times(factor)?]))
    });
    lines.collect()
}
