//! Evaluates the formula of some codes: as one line if it is linear, and else code by code.

use std::collections::HashMap;

use super::rows::Value;
use crate::diagnostic::Diagnostic;
use crate::formula::{Checked, Checker, Expr, Formulas, Leaf, Rational, Symbol, parse, too_large};
use crate::limits;
use crate::resolve::formulas::check;
use crate::resolve::resolver::Resolver;
use crate::source::{Span, Text};

impl<'a> Resolver<'a> {
    /// Inclusive ranges of codes, and their values. Each range counts as `weight` rows.
    pub fn row_values(
        &mut self,
        text: &'a Text,
        (first, last): (i128, i128),
        weight: usize,
        span: Span,
    ) -> Option<Vec<(i128, i128, Value<'a>)>> {
        let [expr] = self.sink.ok(parse(text, &self.part.units))?;
        if let Some(value) = self.row_value(text, &expr, None)? {
            let line = value.line.starting_at(first).ok_or_else(|| too_large(text.span));
            return Some(vec![(first, last, Value { line: self.sink.ok(line)?, ..value })]);
        }

        let count = (last - first + 1) as u64;
        if count > limits::NONLINEAR_CODES {
            let limit = limits::NONLINEAR_CODES;
            let title = format!("a formula that is not linear may cover up to {limit} codes");
            let problem = Diagnostic::new(title, text.span).label(format!("this covers {count}"));
            return self.sink.reject(problem.help("for a reading, put it under `measurements`"));
        }
        self.spend((last - first) as usize * weight, span)?;

        let mut values = Vec::new();
        for code in first..=last {
            let Some(value) = self.row_value(text, &expr, Some(code))? else {
                let title = format!("the formula has no value at code {code}");
                return self.sink.reject(Diagnostic::new(title, text.span));
            };
            values.push((code, code, value));
        }
        Some(values)
    }

    /// The value at `code`, or with `None` over all codes. The inner `None` is for what is no line.
    fn row_value(
        &mut self,
        text: &'a Text,
        expr: &Expr,
        code: Option<i128>,
    ) -> Option<Option<Value<'a>>> {
        let units = &self.part.units;
        let is_on_board = |name: &str| self.part.board.iter().any(|value| value.name == name);
        let uses_board = expr.names().any(|(name, _)| is_on_board(name));

        // The graph keeps only what a driver works out.
        let mut scratch = Formulas::default();
        let mut symbols = HashMap::<String, Symbol>::new();
        for (name, _) in expr.names().filter(|(name, _)| units.firm_unit(name).is_none()) {
            let formulas = &mut self.part.formulas;
            let symbol = if name.eq_ignore_ascii_case("code") {
                let formulas = if uses_board { formulas } else { &mut scratch };
                Checked::whole(match code {
                    Some(code) => formulas.number(Rational::whole(code)),
                    None => formulas.leaf(Leaf::Code),
                })
            } else {
                let Some(meaning) = self.named.get(name) else { continue };
                let value = meaning.as_ref()?.symbol.value?;
                match formulas.constant(value.id) {
                    Some(number) if !uses_board => Checked { id: scratch.number(number), ..value },
                    _ => value,
                }
            };
            symbols.insert(name.to_owned(), symbol.into());
        }

        let formulas = if uses_board { &mut self.part.formulas } else { &mut scratch };
        let unknown = |name: &str, span| {
            Diagnostic::new(format!("unknown name `{name}`"), span).help(
                "a field's formula has `code`, constants and board values, and no terms; one over \
                 other fields goes under `measurements`",
            )
        };
        let mut checker = Checker {
            builder: formulas,
            units,
            symbols: &symbols,
            unknown: &unknown,
            sink: self.sink,
        };
        let (checked, warnings) = check(&mut checker, text, expr)?;
        // Each code would give the same warnings again.
        if code.is_none() {
            for warning in warnings {
                self.sink.warn(warning);
            }
        }

        let Checked { mut id, dimension, has_unit, .. } = checked;
        let mut board = None;
        if formulas.needs(id).board {
            let Some(split) = formulas.split(id) else {
                let title = "the board may only scale a field's values, or add to them";
                let help = "for a reading, put the formula under `measurements`";
                return self.sink.reject(Diagnostic::new(title, text.span).help(help));
            };
            id = split.rest;
            board = Some([split.gain, split.offset]);
        }
        Some(formulas.linear(id).map(|line| Value { line, dimension, has_unit, board, text }))
    }
}
