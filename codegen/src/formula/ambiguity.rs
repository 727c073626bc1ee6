//! Finds a division that takes a unit along, where the unit was probably meant for the result.

use super::dimension::Dimension;
use super::parse::{Expr, Op, Term};
use crate::diagnostic::Diagnostic;
use crate::source::{Span, Text};

/// A warning for each division such as `code / 256 s`. `is_plain` tells a dividend with no unit.
pub fn divisions_by_units(
    text: &Text,
    expr: &Expr,
    mut is_plain: impl FnMut(&Expr) -> bool,
) -> Vec<Diagnostic> {
    let parts = expr.parts();
    // In a sum, the check of dimensions finds a wrong reading.
    let mut summands = Vec::new();
    for part in &parts {
        if let Term::Binary(Op::Add | Op::Subtract, left, right) = &part.term {
            summands.extend([left.span, right.span]);
        }
    }

    let mut warnings = Vec::new();
    for part in parts {
        let Term::Binary(Op::Divide, dividend, divisor) = &part.term else { continue };
        let Term::Number(number, Some(unit)) = divisor.term else { continue };
        let is_checked = unit.dimension != Dimension::NONE && summands.contains(&part.span);
        if divisor.is_enclosed || is_checked || !is_plain(dividend) {
            continue;
        }

        let symbol = unit_as_written(text, divisor.span).unwrap_or("UNIT");
        let help = format!(
            "write `/ {number} * 1 {symbol}` for a result in {symbol}, or `/ ({number} {symbol})` \
             to divide by that quantity, as it does now"
        );
        warnings.push(Diagnostic::new("this divides by the unit too", divisor.span).help(help));
    }
    warnings
}

/// The unit of the quantity at `span`. `None` where escapes in the YAML hide its place.
fn unit_as_written(text: &Text, span: Span) -> Option<&str> {
    if span == text.span {
        return None;
    }

    let start = span.start.checked_sub(text.span.start)?;
    let quantity = text.text.get(start..span.end - text.span.start)?;
    let symbol = quantity.trim_start_matches(|c: char| c.is_ascii_digit() || " ._".contains(c));
    if symbol.is_empty() { None } else { Some(symbol) }
}
