//! The exact value of a field or a setting, from its code.

use super::fractions::{Fraction, Value};
use super::integers::Program;
use super::program::{Fetch, Type, ValueId};
use crate::formula::Rational;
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
        let own = &pieces[usize::from(mapping.selector_width > 0)..];
        let code = self.code(part, own, mapping.signed);
        let (number, is_decimal) = self.decimal(code, mapping).unwrap_or((code, None));
        let lines = lines(mapping);
        let codes: Vec<Codes> = lines.iter().map(|(codes, _)| *codes).collect();
        let valid = match is_decimal.filter(|_| mapping.selector_width == 0) {
            Some(is_decimal) => {
                let numbers = |(first, last): &Codes| {
                    [first, last].map(|it| mapping.number(*it as u64).into()).into()
                };
                let is_listed = self.among(number, &codes.iter().map(numbers).collect::<Vec<_>>());
                self.and(Some(is_decimal), is_listed)
            }
            None => self.among(joined, &codes),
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
        let mut valid = None;
        for at in (0..mapping.width.div_ceil(4)).filter(|_| mapping.bcd) {
            let digit = self.shift_right(code, 4 * at).and_then(|high| self.mask(high, 4))?;
            let is_decimal = self.among(digit, &[(0, 9)]);
            valid = self.and(valid, is_decimal);
            number = self.times(digit, 10_i128.pow(at)).and_then(|it| self.add(it, number))?;
        }
        mapping.bcd.then_some((number, valid))
    }

    /// The fraction that a table has for `key`.
    fn looked_up(&mut self, key: ValueId, rows: &[(Codes, Rational)]) -> Value {
        let mut column = |number: &dyn Fn(Rational) -> Option<i128>| {
            let arms = rows.iter().map(|(codes, value)| Some((*codes, number(*value)?)));
            Some(self.table(key, arms.collect::<Option<_>>()?))
        };
        let unit =
            rows.iter().try_fold(Rational::ZERO, |unit, (_, value)| unit.common_unit(*value));
        let counted = unit.filter(|unit| *unit != Rational::ZERO).and_then(|unit| {
            let count =
                |value: Rational| value.over(unit)?.to_whole().filter(|it| it.abs() < 1 << 62);
            Some((unit, column(&count)?, column(&|_| Some(1))?))
        });
        let apart = || {
            let top = column(&|value| Some(value.numerator()))?;
            Some((Rational::ONE, top, column(&|value| Some(value.denominator()))?))
        };
        match counted.or_else(apart) {
            Some((scale, top, bottom)) => {
                Value::Exact(Fraction { scale, top, bottom, valid: None })
            }
            None => self.number(Rational::ZERO),
        }
    }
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
