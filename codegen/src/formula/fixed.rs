//! The value of a formula that has only numbers and units.

use std::collections::HashMap;

use super::check::{Checker, too_large};
use super::dimension::Unit;
use super::graph::Formulas;
use super::kind::Kind;
use super::parse::{Expr, parse};
use super::rational::Rational;
use super::unit::Units;
use crate::diagnostic::{Diagnostic, Sink};
use crate::source::{Span, Text};

fn unknown_name(name: &str, span: Span) -> Diagnostic {
    if name.eq_ignore_ascii_case("code") {
        return Diagnostic::new("a fixed value cannot use `code`", span);
    }
    Diagnostic::new(format!("unknown name `{name}`"), span).help("this takes numbers with units")
}

/// Its value in base units, or its first problem.
pub fn fixed(expr: &Expr, units: &Units) -> Result<Unit, Diagnostic> {
    let mut formulas = Formulas::default();
    let mut sink = Sink::default();
    let mut checker = Checker {
        builder: &mut formulas,
        units,
        symbols: &HashMap::new(),
        unknown: &unknown_name,
        sink: &mut sink,
    };

    if let Some(checked) = checker.check(expr)
        && let Some(line) = formulas.linear(checked.id)
    {
        return Ok(Unit { factor: line.offset, dimension: checked.dimension });
    }
    Err(sink.finish().into_iter().next().unwrap_or_else(|| too_large(expr.span)))
}

/// Reads a fixed quantity of one kind, as a fraction of that kind's symbol.
pub fn quantity(text: &Text, kind: &Kind, units: &Units) -> Result<Rational, Diagnostic> {
    let [expr] = parse(text, units)?;
    let value = fixed(&expr, units)?;
    if value.dimension != kind.dimension {
        let expected = units.describe(kind.dimension);
        let found = units.describe(value.dimension);
        let title = format!("`{text}` is {found}, and it must be {expected}");
        return Err(Diagnostic::new(title, text.span));
    }

    let in_symbol = value.factor.over(kind.factor);
    in_symbol.ok_or_else(|| Diagnostic::new(format!("`{text}` is too large"), text.span))
}
