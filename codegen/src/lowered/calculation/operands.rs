//! The exact value of a field or a setting, from its code.

use super::fractions::{Fraction, Value};
use super::integers::Program;
use super::program::{Fetch, Type, ValueId};
use crate::formula::{Rational, gcd};
use crate::model::{Content, Domain, Mapping, Meaning, Operand, Part, Piece};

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

    /// The number in a BCD code, and whether all its digits are decimal ones.
    fn decimal(&mut self, code: ValueId, mapping: &Mapping) -> Option<(ValueId, Option<ValueId>)> {
        let mut number = self.constant(0);
        if !mapping.bcd {
            return None;
        }

        let mut valid = None;
        for at in 0..mapping.width.div_ceil(4) {
            let high = self.shift_right(code, 4 * at)?;
            let digit = self.mask(high, 4)?;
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
