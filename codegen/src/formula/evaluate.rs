//! Evaluates a formula over `code`, or a fixed one.

use std::collections::HashMap;

use super::check::{Checked, Checker, too_large};
use super::dimension::Unit;
use super::graph::{Binary, FormulaId, Formulas, Leaf, Node, Sign, Unary};
use super::kind::Kind;
use super::parse::{Expr, parse};
use super::rational::Rational;
use super::unit::Units;
use crate::diagnostic::Diagnostic;
use crate::source::{Span, Text};

/// `offset + slope * code`, in base units.
#[derive(Clone, Copy, Debug)]
pub struct Linear {
    pub offset: Rational,
    pub slope: Rational,
}

impl Linear {
    fn scaled(self, factor: Rational) -> Option<Self> {
        Some(Self { offset: self.offset.times(factor)?, slope: self.slope.times(factor)? })
    }

    fn constant(self) -> Option<Rational> {
        (self.slope == Rational::ZERO).then_some(self.offset)
    }

    /// The same line, with its offset at `code`.
    pub fn starting_at(self, code: i128) -> Option<Self> {
        Some(Self { offset: self.offset.plus(self.slope.times(Rational::whole(code))?)?, ..self })
    }
}

impl Formulas {
    /// A formula as a line over `code`, if it is one. Roots and logarithms of numbers are taken to
    /// twelve digits.
    pub fn linear(&self, id: FormulaId) -> Option<Linear> {
        if !self.needs(id).input {
            let offset = self.constant(id).or_else(|| Rational::near(self.approximate(id)))?;
            return Some(Linear { offset, slope: Rational::ZERO });
        }
        let mut lines = HashMap::new();
        for node in self.nodes_of(&[id]) {
            let line = match self[node] {
                _ if !self.needs(node).input => self.linear(node),
                Node::Leaf(Leaf::Code) => {
                    Some(Linear { offset: Rational::ZERO, slope: Rational::ONE })
                }
                Node::Binary(operator, a, b) => combined(operator, lines[&a], lines[&b]),
                _ => None,
            };
            lines.insert(node, line?);
        }
        lines.remove(&id)
    }

    /// The value of a formula with no leaves.
    fn approximate(&self, id: FormulaId) -> f64 {
        let mut values: HashMap<FormulaId, f64> = HashMap::new();
        for node in self.nodes_of(&[id]) {
            let value = match self[node] {
                Node::Number(value) => value.to_f64(),
                Node::Leaf(_) => f64::NAN,
                Node::Unary(function, inner) => function.apply(values[&inner]),
                Node::Binary(operator, a, b) => operator.apply(values[&a], values[&b]),
                Node::If(sign, operands) => match (sign, operands.map(|it| values[&it])) {
                    (_, [tested, ..]) if tested.is_nan() => tested,
                    (Sign::Negative, [f64::NEG_INFINITY..0.0, yes, _])
                    | (Sign::Zero, [0.0, yes, _]) => yes,
                    (_, [.., no]) => no,
                },
            };
            values.insert(node, if value.is_finite() { value } else { f64::NAN });
        }
        values[&id]
    }
}

fn combined(operator: Binary, a: Linear, b: Linear) -> Option<Linear> {
    match operator {
        Binary::Add => {
            Some(Linear { offset: a.offset.plus(b.offset)?, slope: a.slope.plus(b.slope)? })
        }
        Binary::Multiply if let Some(factor) = b.constant() => a.scaled(factor),
        Binary::Multiply => b.scaled(a.constant()?),
        Binary::Divide => a.scaled(Rational::ONE.over(b.constant()?)?),
        Binary::Power | Binary::Min | Binary::Max => None,
    }
}

impl Unary {
    pub fn apply(self, x: f64) -> f64 {
        match self {
            Self::Abs => x.abs(),
            Self::Floor => x.floor(),
            Self::Ceil => x.ceil(),
            Self::Trunc => x.trunc(),
            Self::Round => x.round(),
            Self::Sqrt => x.sqrt(),
            Self::Ln => x.ln(),
            Self::Exp => x.exp(),
        }
    }
}

impl Binary {
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            _ if a.is_nan() || b.is_nan() => f64::NAN,
            Self::Add => a + b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => a.powf(b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        }
    }
}

/// The value of a formula that has no names but units, in base units.
pub fn fixed(expr: &Expr, units: &Units) -> Result<Unit, Diagnostic> {
    let unknown = |name: &str, span: Span| match name.eq_ignore_ascii_case("code") {
        true => Diagnostic::new("a fixed value cannot use `code`", span),
        false => Diagnostic::new(format!("unknown name `{name}`"), span)
            .help("this takes numbers with units"),
    };
    let mut formulas = Formulas::default();
    let symbols = &HashMap::new();
    let Checked { id, dimension, .. } =
        Checker { formulas: &mut formulas, units, symbols, unknown: &unknown }.check(expr)?;
    let value = formulas.linear(id).ok_or_else(|| too_large(expr.span))?;
    Ok(Unit { factor: value.offset, dimension })
}

/// Reads a fixed quantity of one kind, as a fraction of that kind's symbol.
pub fn quantity(text: &Text, kind: &Kind, units: &Units) -> Result<Rational, Diagnostic> {
    let [expr] = parse(text, units)?;
    let value = fixed(&expr, units)?;
    if value.dimension != kind.dimension {
        let expected = units.describe(kind.dimension);
        let found = units.describe(value.dimension);
        return Err(Diagnostic::new(
            format!("`{text}` is {found}, and it must be {expected}"),
            text.span,
        ));
    }
    value
        .factor
        .over(kind.factor)
        .ok_or_else(|| Diagnostic::new(format!("`{text}` is too large"), text.span))
}
