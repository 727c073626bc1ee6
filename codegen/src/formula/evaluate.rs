//! Evaluates a formula over `code`, exactly.

use super::dimension::Dimension;
use super::kind::Kind;
use super::parse::{Expr, Op, Term, parse};
use super::rational::Rational;
use super::unit::{Unit, Units};
use crate::diagnostic::Diagnostic;
use crate::source::Text;

/// `offset + slope * code`, in base units.
#[derive(Clone, Copy, Debug)]
pub struct Linear {
    pub offset: Rational,
    pub slope: Rational,
    pub dimension: Dimension,
    /// Whether any unit was written, which tells `100 %` from `1`.
    pub has_unit: bool,
}

impl Linear {
    fn constant(offset: Rational, unit: Option<Unit>) -> Option<Self> {
        Some(Self {
            offset: offset.times(unit.map_or(Rational::ONE, |unit| unit.factor))?,
            slope: Rational::ZERO,
            dimension: unit.map_or(Dimension::NONE, |unit| unit.dimension),
            has_unit: unit.is_some(),
        })
    }

    fn scaled(self, factor: Rational) -> Option<Self> {
        Some(Self { offset: self.offset.times(factor)?, slope: self.slope.times(factor)?, ..self })
    }

    fn is_constant(&self) -> bool {
        self.slope == Rational::ZERO
    }
}

/// The formula's value at `code`, or with `None` as a function of it; `Ok(None)` if that is not
/// linear.
pub fn evaluate(
    expr: &Expr,
    code: Option<i128>,
    units: &Units,
) -> Result<Option<Linear>, Diagnostic> {
    let value = match &expr.term {
        Term::Number(value, unit) => Linear::constant(*value, *unit),
        Term::Name(name) if name.eq_ignore_ascii_case("code") => {
            Linear::constant(Rational::whole(code.unwrap_or(0)), None)
                .map(|value| Linear { slope: Rational::whole(code.is_none().into()), ..value })
        }
        Term::Name(name) => {
            let unknown = || {
                Diagnostic::new(format!("unknown name `{name}`"), expr.span)
                    .help("a field's formula calls its code `code`")
            };
            Linear::constant(Rational::ONE, Some(units.unit(name).ok_or_else(unknown)?))
        }
        Term::Call(name, _) => {
            return Err(Diagnostic::new(format!("cannot call `{name}` here"), expr.span)
                .help("only equations have functions; for a product, write `*`"));
        }
        Term::Negate(inner) => {
            let Some(inner) = evaluate(inner, code, units)? else { return Ok(None) };
            inner.scaled(Rational::whole(-1))
        }
        Term::Binary(op, left, right) => {
            let (Some(a), Some(b)) = (evaluate(left, code, units)?, evaluate(right, code, units)?)
            else {
                return Ok(None);
            };
            let combined = match op {
                Op::Add | Op::Subtract if a.dimension != b.dimension => {
                    return Err(Diagnostic::new(
                        "the two sides of this sum have different dimensions",
                        right.span,
                    )
                    .label(format!("this is {}", units.describe(b.dimension)))
                    .also(left.span, format!("this is {}", units.describe(a.dimension)))
                    .help("give every term the same kind of unit"));
                }
                Op::Add => add(a, Some(b)),
                Op::Subtract => add(a, b.scaled(Rational::whole(-1))),
                Op::Multiply if b.is_constant() => multiply(a, b.offset, b.dimension, 1),
                Op::Multiply if a.is_constant() => multiply(b, a.offset, a.dimension, 1),
                Op::Divide if b.is_constant() && b.offset == Rational::ZERO => {
                    let at = code.map_or(String::new(), |code| format!(" at code {code}"));
                    return Err(Diagnostic::new(
                        format!("the formula divides by zero{at}"),
                        right.span,
                    ));
                }
                Op::Divide if b.is_constant() => multiply(a, b.offset, b.dimension, -1),
                Op::Power if a.is_constant() && b.is_constant() => {
                    let exponent = b.offset.to_whole().filter(|_| b.dimension == Dimension::NONE);
                    let exponent = exponent.ok_or_else(|| {
                        Diagnostic::new("an exponent is a plain whole number", right.span)
                    })?;
                    let one = Linear { offset: Rational::ONE, dimension: Dimension::NONE, ..a };
                    i32::try_from(exponent)
                        .ok()
                        .and_then(|exponent| multiply(one, a.offset, a.dimension, exponent))
                }
                Op::Multiply | Op::Divide | Op::Power => return Ok(None),
            };
            combined.map(|value| Linear { has_unit: a.has_unit || b.has_unit, ..value })
        }
    };
    value.map(Some).ok_or_else(|| {
        Diagnostic::new("this is too large or too fine to work out exactly", expr.span)
    })
}

fn add(a: Linear, b: Option<Linear>) -> Option<Linear> {
    Some(Linear { offset: a.offset.plus(b?.offset)?, slope: a.slope.plus(b?.slope)?, ..a })
}

fn multiply(a: Linear, factor: Rational, dimension: Dimension, power: i32) -> Option<Linear> {
    Some(Linear {
        dimension: a.dimension.times(dimension, power)?,
        ..a.scaled(factor.power(power)?)?
    })
}

/// Reads a fixed quantity of one kind, as a fraction of that kind's symbol.
pub fn quantity(text: &Text, kind: &Kind, units: &Units) -> Result<Rational, Diagnostic> {
    let [expr] = parse(text, units)?;
    let value = evaluate(&expr, None, units)?.filter(Linear::is_constant);
    let value =
        value.ok_or_else(|| Diagnostic::new("a fixed value cannot use `code`", text.span))?;
    if value.dimension != kind.dimension {
        let expected = units.describe(kind.dimension);
        let found = units.describe(value.dimension);
        return Err(Diagnostic::new(
            format!("`{text}` is {found}, and it must be {expected}"),
            text.span,
        ));
    }
    value
        .offset
        .over(kind.factor())
        .ok_or_else(|| Diagnostic::new(format!("`{text}` is too large"), text.span))
}
