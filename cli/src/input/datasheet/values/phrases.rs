//! Finds the quantities that a description states in labels such as `Offset:`, or in a formula.

use std::ops::Range;

use regex::Regex;

use super::codes::Entry;
use super::quantity::{Quantity, Unit};
use crate::input::pattern::pattern;

/// `offset + code * step`.
pub struct Formula {
    pub place: Range<usize>,
    pub offset: Option<Quantity>,
    pub step: Quantity,
}

pub fn steps(text: &str) -> Vec<Quantity> {
    bare(placed_steps(text))
}

pub fn placed_steps(text: &str) -> Vec<(Range<usize>, Quantity)> {
    let label = pattern!(
        r"(?i)\b(?:steps?(?: size)?|increments|lsb|resolution)(?: ?[:=]| of| is) ?|, step "
    );
    let mark = pattern!(
        r"(?i)^(?:(?:/| per )(?:lsb|bit|step)\b| (?:steps|increments)\b(?: ?[^:= o]|$)|",
        r" step(?:[.,;)]|$| size\b[^:=]| resolution\b)| resolution[.,;)])"
    );
    [after(label, text), before(mark, text)].concat()
}

pub fn offsets(text: &str) -> Vec<Quantity> {
    let label = pattern!(r"(?i)\boffset(?: ?[:=]| of|(?: which)? is)? ?");
    let mut offsets = after(label, text);
    // `An offset of 2 mV/LSB` gives the step of a field that is one.
    let steps = placed_steps(text);
    offsets.retain(|(place, _)| steps.iter().all(|(step, _)| step != place));
    bare(offsets)
}

/// These, and each `50-mV offset`, which may be that of one code or of a tolerance.
pub fn possible_offsets(text: &str) -> Vec<Quantity> {
    [offsets(text), bare(before(pattern!(r"(?i)^ (?:\w+ ){0,2}offset\b"), text))].concat()
}

/// Whether a step is called a factor, so that code 0 stands for 0. A temperature's zero is seldom
/// where its codes start.
pub fn is_factor(step: &Quantity, text: &str) -> bool {
    step.unit != Unit::Celsius && text.contains("scale factor") && offsets(text).is_empty()
}

/// Whether the text calls a number signed, unless it says both or neither.
pub fn sign(text: &str, entries: &[Entry]) -> Option<bool> {
    // A count that runs down from 256 is called a two's complement too, but has no negative value.
    let is_positive = |entry: &Entry| pattern!("^[0-9]").is_match(entry.meaning);
    if entries.len() > 2 && entries.iter().all(is_positive) {
        return None;
    }

    let signed = pattern!(r"(?i)\b(?:two|2) ?['’]?s[ -]complement|\bsigned\b").is_match(text);
    let unsigned = pattern!(r"(?i)\bunsigned\b").is_match(text);
    let has_magnitude = pattern!(r"(?i)\bsign(?:ed)?(?: and |[ /-])magnitude").is_match(text);
    (signed != unsigned && !has_magnitude).then_some(signed)
}

pub fn maxima(text: &str) -> Vec<Quantity> {
    let label =
        pattern!(r"(?i)\b(?:max(?:imum)?(?: \w+){0,2}(?: ?[:=]| is| of)|up to|greater than) ?");
    bare(after(label, text))
}

fn bare(placed: Vec<(Range<usize>, Quantity)>) -> Vec<Quantity> {
    placed.into_iter().map(|(_, quantity)| quantity).collect()
}

/// The quantity after each place where `label` matches.
fn after(label: &Regex, text: &str) -> Vec<(Range<usize>, Quantity)> {
    let mut all = Vec::new();
    for found in label.find_iter(text) {
        if let Some((quantity, rest)) = Quantity::leading(&text[found.end()..]) {
            all.push((found.end()..text.len() - rest.len(), quantity));
        }
    }
    all
}

/// Each quantity that `mark` follows.
fn before(mark: &Regex, text: &str) -> Vec<(Range<usize>, Quantity)> {
    let mut all = Quantity::all(text);
    all.retain(|(place, _)| mark.is_match(&text[place.end..]));
    all
}

pub fn defaults(text: &str) -> Vec<Quantity> {
    let label = pattern!(r"(?i)\b(?:default|por)(?: value)?(?: ?[:=]| is)? ?(?:[01]+b? ?\()?");
    bare([after(label, text), before(pattern!(r"(?i)^ \(?default\)"), text)].concat())
}

/// After the word `range`, or beside a step: `from 1 V to 2 V in 50 mV steps`.
pub fn ranges(text: &str) -> Vec<(Quantity, Quantity)> {
    let label =
        pattern!(r"(?i)\brange(?: ?[:=]| is| of)?(?: from)? ?|\b(?:steps|increments) from ");
    let mut ranges = Vec::new();
    for label in label.find_iter(text) {
        if let Some((low, high, _)) = ends(&text[label.end()..]) {
            ranges.push((low, high));
        }
    }

    let lowest = after(pattern!(r"(?i)\bminim(?:um|al)(?: of)? "), text);
    for (place, low) in lowest {
        let words = pattern!(r"(?i)^,? and(?: a)? maxim(?:um|al)(?: of)? ");
        ranges.extend(bare(after(words, &text[place.end..])).pop().map(|high| (low, high)));
    }

    let step = pattern!(r"^,? (?:in|with) (?:\S+ ){0,2}(?:steps?|increments)\b");
    for number in pattern!(r"(?:^|[\s(])[-–−]?[0-9]").find_iter(text) {
        if let Some((low, high, rest)) = ends(text[number.start()..].trim_start_matches([' ', '(']))
            && step.is_match(rest)
        {
            ranges.push((low, high));
        }
    }
    ranges
}

/// The upper end of each range that starts at `low`, whatever words stand around it.
pub fn tops(text: &str, low: &Quantity) -> Vec<Quantity> {
    let mut tops = Vec::new();
    for (place, start) in Quantity::all(text) {
        if start.value() == low.value()
            && let Some((_, high, _)) = ends(&text[place.start..])
            && high.unit == low.unit
        {
            tops.push(high);
        }
    }
    tops
}

/// The ends of the range that a text starts with, and the rest of it. They may share one unit.
pub fn ends(text: &str) -> Option<(Quantity, Quantity, &str)> {
    let between = pattern!(r"^(?: ?\([0-9A-Fa-fx]+[hb]?\))? ?(?:to|[-–—~]) ?");
    let high = |rest| Quantity::leading(str::get(rest, between.find(rest)?.end()..)?);
    if let Some((low, rest)) = Quantity::leading(text) {
        return high(rest).map(|(high, rest)| (low, high, rest));
    }
    let number = pattern!(r"^[0-9]+(?:\.[0-9]+)?").find(text)?;
    let (high, rest) = high(&text[number.end()..])?;
    Some((high.with_digits(number.as_str())?, high, rest))
}

/// Each `a + CODE × b`, `a + b × CODE` and `b × CODE`.
pub fn formulas(text: &str) -> Vec<Formula> {
    let shape = pattern!(
        r"(?:^|= ?|: )(?:(?<offset>-?[0-9.]+ ?[^\s0-9+=]{0,3}) ?\+ ?)?\(?(?:",
        r"[A-Za-z_(][\w()\[\]:]*(?: (?i:code))? ?[x×*] ?(?<after>[0-9.]+ ?[^\s0-9+=.,)]{1,3})|",
        r"(?<before>[0-9.]+ ?[^\s0-9+=*×]{1,3})",
        r" ?[x×*] ?(?:\w+ ?(?i:code)|\w+\[[0-9:]+\]|(?i:code)))",
        r"\)?(?<more> ?[-+–−*×/] ?[0-9(A-Z])?"
    );

    let whole = |text: &str| match Quantity::leading(text)? {
        (quantity, "") => Some(quantity),
        _ => None,
    };
    let read = |found: regex::Captures| {
        let step = whole(found.name("after").or(found.name("before"))?.as_str())?;
        let offset = match found.name("offset") {
            Some(offset) => {
                Some(whole(offset.as_str()).or_else(|| unitless(offset.as_str(), &step))?)
            }
            None => None,
        };
        let place = found.get_match().range();
        found.name("more").is_none().then_some(Formula { place, offset, step })
    };
    shape.captures_iter(text).filter_map(read).collect()
}

/// The 4.2 of `4.2 + CODE × 100 mV`. Only a number with a point is taken to lack the step's prefix.
fn unitless(digits: &str, step: &Quantity) -> Option<Quantity> {
    let digits = digits.trim_end();
    if step.unit != Unit::Volt || !pattern!(r"^[0-9]{1,2}\.[0-9]+$").is_match(digits) {
        return None;
    }
    Some(Quantity::leading(&format!("{digits} V"))?.0)
}
