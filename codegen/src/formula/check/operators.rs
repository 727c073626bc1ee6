//! Checks `+ - * / ^`.

use super::checked::Checked;
use super::checker::Checker;
use crate::diagnostic::Diagnostic;
use crate::formula::builder::Builder;
use crate::formula::dimension::Dimension;
use crate::formula::graph::{Binary, FormulaId};
use crate::formula::parse::{Expr, Op};
use crate::formula::rational::Rational;
use crate::limits;
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn operation(
        &mut self,
        op: Op,
        left: &Expr,
        right: &Expr,
        span: Span,
    ) -> Option<Checked> {
        let [a, b] = self.both(left, right)?;
        let (dimension, is_whole) = match op {
            Op::Add | Op::Subtract => {
                self.require_alike("sum", (left, a), (right, b))?;
                (a.dimension, true)
            }
            Op::Multiply => (self.dimension_times(a.dimension, b.dimension, 1, span)?, true),
            Op::Divide => {
                self.require_non_zero(b, right.span)?;
                (self.dimension_times(a.dimension, b.dimension, -1, span)?, false)
            }
            Op::Power => (self.dimension_of_power(a, b, right.span)?, self.is_never_negative(b)),
        };

        let id = self.build(span, |builder| match op {
            Op::Add => builder.combine(Binary::Add, a.id, b.id),
            Op::Subtract => builder.subtract(a.id, b.id),
            Op::Multiply => builder.combine(Binary::Multiply, a.id, b.id),
            Op::Divide => builder.combine(Binary::Divide, a.id, b.id),
            Op::Power => power(builder, a.id, b.id),
        })?;
        let result = Checked::of_both(id, a, b);
        Some(Checked { dimension, is_whole: is_whole && result.is_whole, ..result })
    }

    pub(super) fn require_non_zero(&mut self, divisor: Checked, span: Span) -> Option<()> {
        if self.constant(divisor) != Some(Rational::ZERO) {
            return Some(());
        }

        let mut title = "the formula divides by zero".to_owned();
        if let Some(code) = self.symbols.get("code").and_then(|code| code.value)
            && let Some(code) = self.constant(code)
        {
            title += &format!(" at code {code}");
        }
        self.sink.reject(Diagnostic::new(title, span))
    }

    /// `a` times `b` to a power.
    fn dimension_times(
        &mut self,
        a: Dimension,
        b: Dimension,
        power: i128,
        span: Span,
    ) -> Option<Dimension> {
        if b == Dimension::NONE {
            return Some(a);
        }
        let product = i32::try_from(power).ok().and_then(|power| a.times(b, power));
        product
            .or_else(|| self.sink.reject(Diagnostic::new("a unit's power is too high here", span)))
    }

    fn dimension_of_power(
        &mut self,
        base: Checked,
        exponent: Checked,
        span: Span,
    ) -> Option<Dimension> {
        let times = self.constant(exponent).and_then(Rational::to_whole);
        match (base.dimension, exponent.dimension, times) {
            (Dimension::NONE, Dimension::NONE, _) => Some(Dimension::NONE),
            (_, Dimension::NONE, Some(times)) => {
                self.dimension_times(Dimension::NONE, base.dimension, times, span)
            }
            _ => {
                let problem = Diagnostic::new("an exponent is a plain whole number", span);
                self.sink.reject(problem.help(
                    "only a plain number takes any other exponent, as in `2^n * 1 mV`; for a \
                     square root, write `sqrt(a)`",
                ))
            }
        }
    }

    /// Whether an exponent is a whole number from 0 up, or a code.
    fn is_never_negative(&mut self, exponent: Checked) -> bool {
        match self.constant(exponent).and_then(Rational::to_whole) {
            Some(times) => times >= 0,
            None => self.symbols.values().any(|symbol| symbol.code == Some(exponent.id)),
        }
    }
}

fn power(builder: &mut dyn Builder, base: FormulaId, exponent: FormulaId) -> Option<FormulaId> {
    let times = builder.formulas().constant(exponent).and_then(Rational::to_whole).unwrap_or(0);
    let Ok(size @ 1..=limits::EXPONENT) = u8::try_from(times.unsigned_abs()) else {
        return builder.combine(Binary::Power, base, exponent);
    };

    let raised = builder.raise(base, size)?;
    if times > 0 {
        return Some(raised);
    }
    let one = builder.formulas().number(Rational::ONE);
    builder.combine(Binary::Divide, one, raised)
}
