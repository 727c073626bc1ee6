//! Finds a division that takes a unit along, where the unit was probably meant for the result.

use super::dimension::Dimension;
use super::parse::{Expr, Op, Term};
use crate::diagnostic::Diagnostic;
use crate::source::Text;

/// A warning for each division such as `code / 256 s`. `is_plain` tells a dividend with no unit.
pub fn divisions_by_units(
    text: &Text,
    expr: &Expr,
    mut is_plain: impl FnMut(&Expr) -> bool,
) -> Vec<Diagnostic> {
    let parts = expr.parts();
    // In a sum, the check of dimensions finds a wrong reading.
    let sums =
        parts.iter().filter(|it| matches!(it.term, Term::Binary(Op::Add | Op::Subtract, ..)));
    let summands: Vec<_> = sums.flat_map(|sum| sum.term.operands()).map(|it| it.span).collect();
    let warning = |part: &&Expr| {
        let Term::Binary(Op::Divide, dividend, divisor) = &part.term else { return None };
        let Term::Number(number, Some(unit)) = divisor.term else { return None };
        let is_checked = unit.dimension != Dimension::NONE && summands.contains(&part.span);
        if divisor.is_enclosed || is_checked || !is_plain(dividend) {
            return None;
        }
        let start = divisor.span.start.checked_sub(text.span.start)?;
        let written = text.text.get(start..divisor.span.end - text.span.start);
        let written = written.filter(|_| divisor.span != text.span).unwrap_or_default();
        let symbol = written.trim_start_matches(|c: char| c.is_ascii_digit() || " ._".contains(c));
        let symbol = if symbol.is_empty() { "UNIT" } else { symbol };
        Some(Diagnostic::new("this divides by the unit too", divisor.span).help(format!(
            "write `/ {number} * 1 {symbol}` for a result in {symbol}, or `/ ({number} {symbol})` \
             to divide by that quantity, as it does now"
        )))
    };
    parts.iter().filter_map(warning).collect()
}
