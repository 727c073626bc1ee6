//! Finds the quantities that a description states in labels such as `Offset:`, or in a formula.

use regex::Regex;

use super::quantity::Quantity;
use crate::input::pattern::pattern;

pub fn steps(text: &str) -> Vec<Quantity> {
    let label =
        pattern!(r"(?i)\b(?:steps?(?: size)?|increments|lsb|resolution)(?: ?[:=]| of| is) ?");
    let mark = pattern!(
        r"(?i)^(?:(?:/| per )(?:lsb|bit|step)\b|",
        r" (?:steps|increments)\b(?: ?[^:= o]|$)| step(?:[.,;)]|$))"
    );
    [after(label, text), before(mark, text)].concat()
}

pub fn offsets(text: &str) -> Vec<Quantity> {
    after(pattern!(r"(?i)\boffset(?: ?[:=]| of| is)? ?"), text)
}

pub fn maxima(text: &str) -> Vec<Quantity> {
    let label =
        pattern!(r"(?i)\b(?:max(?:imum)?(?: \w+){0,2}(?: ?[:=]| is| of)|up to|greater than) ?");
    after(label, text)
}

/// The quantity after each place where `label` matches.
fn after(label: &Regex, text: &str) -> Vec<Quantity> {
    label
        .find_iter(text)
        .filter_map(|found| Some(Quantity::leading(&text[found.end()..])?.0))
        .collect()
}

/// Each quantity that `mark` follows.
fn before(mark: &Regex, text: &str) -> Vec<Quantity> {
    let all = Quantity::all(text).into_iter();
    all.filter(|(place, _)| mark.is_match(&text[place.end..]))
        .map(|(_, quantity)| quantity)
        .collect()
}

pub fn default(text: &str) -> Option<Quantity> {
    let label = pattern!(r"(?i)\b(?:default|por)(?: value)?(?: ?[:=]| is)? ?(?:[01]+b? ?\()?");
    after(label, text).into_iter().chain(before(pattern!(r"(?i)^ \(?default\)"), text)).next()
}

/// After the word `range`, or beside a step: `from 1 V to 2 V in 50 mV steps`.
pub fn range(text: &str) -> Option<(Quantity, Quantity)> {
    let label =
        pattern!(r"(?i)\brange(?: ?[:=]| is| of)?(?: from)? ?|\b(?:steps|increments) from ");

    if let Some((low, high, _)) = label.find_iter(text).find_map(|label| ends(&text[label.end()..]))
    {
        return Some((low, high));
    }

    let step = pattern!(r"^,? (?:in|with) (?:\S+ ){0,2}(?:steps?|increments)\b");
    for number in pattern!(r"(?:^|[\s(])[-–−]?[0-9]").find_iter(text) {
        if let Some((low, high, rest)) = ends(text[number.start()..].trim_start_matches([' ', '(']))
            && step.is_match(rest)
        {
            return Some((low, high));
        }
    }
    None
}

/// The ends of the range that a text starts with, and the rest of it. They may share one unit.
fn ends(text: &str) -> Option<(Quantity, Quantity, &str)> {
    let between = pattern!(r"^(?: ?\([0-9A-Fa-fx]+[hb]?\))? ?(?:to|[-–—~]) ?");
    let high = |rest| Quantity::leading(str::get(rest, between.find(rest)?.end()..)?);
    if let Some((low, rest)) = Quantity::leading(text) {
        return high(rest).map(|(high, rest)| (low, high, rest));
    }
    let number = pattern!(r"^[0-9]+(?:\.[0-9]+)?").find(text)?;
    let (high, rest) = high(&text[number.end()..])?;
    Some((high.with_digits(number.as_str())?, high, rest))
}

/// The offset and the step of each `a + CODE × b`, `a + b × CODE` and `b × CODE`.
pub fn formulas(text: &str) -> Vec<(Option<Quantity>, Quantity)> {
    let shape = pattern!(
        r"(?:^|= ?|: )(?:(?<offset>-?[0-9.]+ ?[^\s0-9+=]{1,3}) ?\+ ?)?\(?(?:",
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
        let offset = match found.name("offset") {
            Some(offset) => Some(whole(offset.as_str())?),
            None => None,
        };
        let step = whole(found.name("after").or(found.name("before"))?.as_str())?;
        found.name("more").is_none().then_some((offset, step))
    };
    shape.captures_iter(text).filter_map(read).collect()
}
