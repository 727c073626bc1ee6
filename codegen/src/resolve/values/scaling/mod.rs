//! Turns rows that the board scales into rows of counts, and BCD rows into rows of codes.

mod factory;
mod line;

use super::rows::{Row, Stated, Value};
use crate::diagnostic::Diagnostic;
use crate::escape::one_line;
use crate::formula::{Binary, Kind, Leaf, Linear, Rational, too_large};
use crate::model::{Scaling, max_code, to_bcd};
use crate::resolve::resolver::Resolver;

/// Counts stay below 2 to this power.
const COUNT_BITS: i32 = 48;

/// Cuts rows of decimal numbers at each ten, where their codes jump.
pub fn by_decade<'a>(rows: &[Row<'a>], width: u32) -> Option<Vec<Row<'a>>> {
    let mut pieces = Vec::new();
    for row in rows {
        let base = row.first & !max_code(width);
        let [first, last] = [row.first - base, row.last - base];
        for ten in first / 10..=last / 10 {
            let from = first.max(ten * 10);
            let stated = match row.stated {
                Stated::Value(value) => {
                    let line = value.line.starting_at((from - first).into())?;
                    Stated::Value(Value { line, ..value })
                }
                other => other,
            };
            let last = base | to_bcd(last.min(ten * 10 + 9));
            pieces.push(Row { first: base | to_bcd(from), last, stated, ..*row });
        }
    }
    Some(pieces)
}

/// How much one count is. Steps are an even number apart, so that the middle of two is a count too.
fn unit_of(lines: &[(Linear, u64)]) -> Option<Rational> {
    let mut largest = Rational::ZERO;
    let mut exact = Some(Rational::ZERO);
    for (line, codes) in lines {
        let end = line.starting_at((*codes).into())?.offset;
        largest = largest.max(line.offset.abs()).max(end.abs());
        exact = exact.and_then(|unit| unit.common_unit(line.offset)?.common_unit(line.slope));
    }

    let finest = largest.times(Rational::whole(2).power(1 - COUNT_BITS)?)?;
    let is_table = lines.iter().all(|(line, _)| line.slope == Rational::ZERO);
    let unit = match exact {
        Some(unit) if unit >= finest => unit,
        _ if is_table => finest,
        _ => return None,
    };
    unit.over(Rational::whole(2))
}

impl<'a> Resolver<'a> {
    /// If the board scales `rows`, they become counts. The outer `None` is a rejection.
    pub fn scaling(&mut self, rows: &mut [Row<'a>], kind: &Kind) -> Option<Option<Scaling>> {
        let values = || rows.iter().filter_map(|row| Some((row.value()?, row)));
        let Some((first, [gain, offset])) =
            values().find_map(|(value, _)| Some((value, value.board?)))
        else {
            return Some(None);
        };

        let has_offset = self.part.formulas.constant(offset).is_none();
        let is_zero = |line: Linear| line.offset == Rational::ZERO && line.slope == Rational::ZERO;
        let differs =
            |value: &Value<'_>| value.board != first.board && (has_offset || !is_zero(value.line));
        if let Some(other) = values().map(|(value, _)| value).find(differs) {
            let title = "the board must scale all the values of a field alike";
            let problem = Diagnostic::new(title, other.text.span).also(first.text.span, "as here");
            return self.sink.reject(problem);
        }

        let mut texts: Vec<((u64, u64), String)> = Vec::new();
        for (value, row) in values() {
            let text = one_line(&value.text.text);
            match texts.last_mut() {
                Some(((_, last), known)) if *known == text && *last + 1 == row.first => {
                    *last = row.last;
                }
                _ => texts.push(((row.first, row.last), text)),
            }
        }

        let lines: Vec<_> =
            values().map(|(value, row)| (value.line, row.last - row.first)).collect();
        let formulas = &mut self.part.formulas;
        let scaling = unit_of(&lines).and_then(|unit| {
            for row in rows {
                if let Stated::Value(Value { line, .. }) = &mut row.stated {
                    // A getter rounds a count that is not whole, and a formula takes it as it is.
                    *line =
                        Linear { offset: line.offset.over(unit)?, slope: line.slope.over(unit)? };
                }
            }
            let gain = formulas.scaled(gain, unit)?;
            let count = formulas.leaf(Leaf::Code);
            let product = formulas.binary(Binary::Multiply, count, gain)?;
            let formula = formulas.binary(Binary::Add, product, offset)?;
            Some(Scaling { kind: kind.clone(), gain, offset, formula, texts, needs_factory: false })
        });
        self.sink.ok(scaling.ok_or_else(|| too_large(first.text.span))).map(Some)
    }
}
