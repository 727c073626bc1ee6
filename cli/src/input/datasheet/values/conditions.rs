//! Finds the code of another field under which a statement holds.

use std::ops::Range;

use crate::input::datasheet::names::stem;
use crate::input::datasheet::numbers::Digits;
use crate::input::pattern::pattern;

/// As `RANGE = 1`, or `SEL is 01 or 11`.
#[derive(Clone)]
pub struct Condition {
    /// The stem of the field's name.
    pub field: String,
    /// As they are printed.
    codes: Vec<String>,
}

impl Condition {
    /// Whether it holds at a code of a field of `width` bits.
    pub fn holds_at(&self, code: u64, width: u32) -> bool {
        let mut codes = self.codes.iter().filter_map(|text| Digits::parse(text, width));
        codes.any(|digits| digits.value == code & digits.known)
    }
}

/// Each condition in a text, and its place.
pub fn all(text: &str) -> Vec<(Range<usize>, Condition)> {
    let condition = pattern!(
        r"\b([A-Z][A-Za-z0-9_]+)(?:\[[0-9:]+\])?(?: ?==? ?| is (?:set to )?)",
        r"['‘]?([01]+b?|[2-9])['’]?(?: or ([01]+b?))?(?:[,;):]|\.?$|\.? [A-Za-z]{3})"
    );
    let mut all = Vec::new();
    for found in condition.captures_iter(text) {
        let codes = [found.get(2), found.get(3)].into_iter().flatten();
        let codes = codes.map(|code| code.as_str().to_owned()).collect();
        all.push((found.get_match().range(), Condition { field: stem(&found[1]), codes }));
    }
    all
}

/// The condition of the statement at `place`: right after it, or at the start of its sentence.
pub fn of(place: &Range<usize>, text: &str) -> Option<Condition> {
    let after = &text[place.end..];
    let after = &after[..after.floor_char_boundary(64)];
    if let Some((at, condition)) = all(after).into_iter().next()
        && pattern!(r"^(?: steps?)?(?: ?\((?:if |when )?|,? (?:if|when|for|with) )$")
            .is_match(&after[..at.start])
    {
        return Some(condition);
    }

    let before = &text[text.floor_char_boundary(place.start.saturating_sub(160))..place.start];
    let sentence = before.rsplit(". ").next()?;
    let opening = pattern!(r"(?i)\b(?:if|when|with|for) ").find_iter(sentence).last()?;
    let mut conditions = all(&sentence[opening.end()..]);
    if conditions.len() == 1 { conditions.pop().map(|(_, condition)| condition) } else { None }
}
