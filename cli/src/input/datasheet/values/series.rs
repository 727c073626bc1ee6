//! Makes a formula of listed values that rise in even steps.

use regsmith_codegen::formula::Rational;

use super::phrases;
use super::quantity::Quantity;
use super::remarks::Remarks;
use super::scale::{Line, value_at};
use crate::input::datasheet::facts::Concern;
use crate::input::pattern::pattern;

/// A shorter list reads better than its formula.
const LONG: usize = 9;

/// The formula for the codes from the first of `listed` to the last. The list may leave codes out
/// only if the text around it has dots for them, or states the step.
pub fn of(listed: &[(u64, &Quantity)], around: &str, remarks: &mut Remarks) -> Option<Line> {
    let [(first, low), .., (last, high)] = *listed else { return None };
    let count = Rational::whole((last - first).into());
    let step = high.value().plus(low.value().negated())?.over(count)?;
    let offset = value_at(low.value(), step, -i128::from(first))?;
    let at = |code: u64| value_at(offset, step, code.into());
    if step <= Rational::ZERO
        || listed.iter().any(|(code, quantity)| at(*code) != Some(quantity.value()))
    {
        return None;
    }

    let stated = phrases::steps(around).into_iter().find(|stated| stated.value() == step);
    let is_whole = last - first == listed.len() as u64 - 1;
    let has_dots = pattern!(r"(?m)^[.…⋮ ]*[.…⋮]$").is_match(around);
    let is_series = if is_whole { listed.len() >= LONG } else { has_dots || stated.is_some() };
    if !is_series {
        return None;
    }

    // Two values give a step, which a third or the text confirms.
    let is_confirmed = listed.len() > 2 || stated.is_some();
    let step = stated.or_else(|| listed[1].1.with_value(step))?;
    let offset = low.with_value(offset)?;
    if !is_confirmed {
        let text = format!("the codes that its list leaves out are taken to be {step} apart too");
        remarks.add(Concern::Assumed, text);
    }
    Some(Line { offset, step })
}

/// The formula of an entry such as `0001-1001: 110 % to 150 %, step 5 %`, if the step takes its
/// codes from the one end to the other.
pub fn spanned(codes: &[(u64, u64)], text: &str) -> Option<Line> {
    let [(first, last)] = *codes else { return None };
    let (low, high, rest) = phrases::ends(text)?;
    let step = phrases::steps(rest).into_iter().next()?;
    let end = value_at(low.value(), step.value(), (last - first).into())?;
    if first == last || step.unit != low.unit || high.unit != low.unit || end != high.value() {
        return None;
    }

    let offset = low.with_value(value_at(low.value(), step.value(), -i128::from(first))?)?;
    Some(Line { offset, step })
}
