//! Finds what each bit of a field weighs, and the step that follows from it.

use regsmith_codegen::formula::Rational;

use super::codes::Entry;
use super::quantity::Quantity;
use super::remarks::Remarks;
use crate::input::datasheet::facts::{Concern, Field};
use crate::input::pattern::pattern;

/// The one quantity in the row of each bit, the lowest first.
pub fn in_rows(field: &Field) -> Option<Vec<Quantity>> {
    let weight = |row: &String| match &Quantity::all(row)[..] {
        [(place, weight)]
            if !row[..place.start].contains(['=', '–']) && !row[place.end..].contains(" if ") =>
        {
            Some(weight.clone())
        }
        _ => None,
    };
    field.rows.iter().map(weight).collect::<Option<Vec<_>>>().filter(|weights| weights.len() > 1)
}

/// The same from a list that has only the codes with one bit set, and perhaps 0.
pub fn in_list(entries: &[Entry], width: u32) -> Option<Vec<Quantity>> {
    let listed: Vec<&Entry> = entries.iter().filter(|entry| entry.codes != [(0, 0)]).collect();
    if width <= 2 || listed.len() != width as usize {
        return None;
    }

    let mut weights = Vec::new();
    for (bit, entry) in listed.into_iter().enumerate() {
        if entry.codes != [(1 << bit, 1 << bit)] {
            return None;
        }
        weights.push(Quantity::leading(entry.meaning)?.0);
    }
    Some(weights)
}

/// The same from rows that each say `1 = Adds 64 mA`.
pub fn added(text: &str, width: u32) -> Option<Vec<Quantity>> {
    let mut weights = Vec::new();
    for words in pattern!(r"\b1b? ?[=:–-] ?Adds\s").find_iter(text) {
        weights.push(Quantity::leading(&text[words.end()..])?.0);
    }
    weights.reverse();
    (weights.len() == width as usize).then_some(weights)
}

/// The step, if each bit's weight is twice that of the bit below. `weights` start at the lowest.
pub fn step(weights: &[Quantity], remarks: &mut Remarks) -> Option<Quantity> {
    let [lowest, .., top] = weights else { return None };
    let step = top.value().over(Rational::whole(2).power(weights.len() as i32 - 1)?)?;
    let fits = |(bit, weight): (i32, &Quantity)| {
        let exact = Rational::whole(2).power(bit).and_then(|times| step.times(times));
        weight.unit == top.unit && exact.is_some_and(|exact| weight.is_near(exact))
    };

    if !(0..).zip(weights).all(fits) {
        remarks.add(
            Concern::Contradiction,
            "the weights of its bits do not double, so there are no values",
        );
        return None;
    }

    if step == Rational::ZERO {
        return None;
    }
    let exact = lowest.with_value(step)?;
    if step != lowest.value() {
        remarks.add(
            Concern::Assumed,
            format!("the step is worked out from the highest weight, {top}"),
        );
    }
    Some(exact)
}
