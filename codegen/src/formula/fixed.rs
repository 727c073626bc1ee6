//! The value of a formula that has only numbers and units.

use std::collections::HashMap;

use super::check::{Checker, too_large};
use super::dimension::Unit;
use super::graph::{FormulaId, Formulas, Leaf, Node};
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

impl Formulas {
    /// The value of a formula where `leaf` gives its inputs, if that folds to a fraction.
    pub fn folded(
        &self,
        root: FormulaId,
        leaf: impl Fn(Leaf) -> Option<Rational>,
    ) -> Option<Rational> {
        let mut copy = Self::default();
        let mut ids = HashMap::new();
        for id in self.nodes_of(&[root]) {
            let folded = match self[id] {
                Node::Number(value) => copy.number(value),
                Node::Pi => copy.pi(),
                Node::Leaf(input) => copy.number(leaf(input)?),
                Node::Unary(function, inner) => copy.unary(function, ids[&inner]),
                // One that has no value matters only if a choice takes it.
                Node::Binary(operator, a, b) => match copy.binary(operator, ids[&a], ids[&b]) {
                    Some(folded) => folded,
                    None => copy.insert(Node::Binary(operator, ids[&a], ids[&b])),
                },
                Node::If(sign, operands) => copy.choice(sign, operands.map(|each| ids[&each])),
            };
            ids.insert(id, folded);
        }
        copy.constant(ids[&root])
    }
}
