//! Makes a doc of the lines of a description.

use crate::input::datasheet::values::one_line;
use crate::input::pattern::pattern;

/// The most words and characters that a title has.
const TITLE: (usize, usize) = (8, 56);

/// The most words with which a flag's doc tells what 1 means.
const MEANING_WORDS: usize = 5;

/// How much of the vendor's text a draft keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Docs {
    /// Only what is as short as a title.
    Titles,
    Prose,
}

/// The heading that a description starts with, if it has one that says more than the name.
pub fn title(text: &str, name: &str) -> String {
    let mut lines = text.trim_start().lines();
    let first = lines.next().unwrap_or_default();
    let end = pattern!(r"\. | ?[:;] |[.:] *$| \(| [–-] ").find(first);
    let title = one_line(&first[..end.map_or(first.len(), |end| end.start())]);

    let goes_on = end.is_none() && lines.next().is_some_and(starts_in_lower_case);
    let is_no_title = pattern!(
        r"(?i)^[0-9'‘][0-9a-fx'’]*(?: |$)|=|^(?:range|offset|step|default|por|type|note|see)\b|",
        r"\b(?:the|an?|of|to|for|in|and|or|is|when|if|with|by)$"
    );
    let is_short = title.split(' ').count() <= TITLE.0 && title.chars().count() <= TITLE.1;
    let has_words = title.contains(char::is_lowercase);
    if !is_short || !has_words || goes_on || is_no_title.is_match(&title) || is_same(&title, name) {
        return String::new();
    }
    title
}

/// The same for a field of one bit, with what 1 or else 0 means if a few words say so.
pub fn title_of_flag(text: &str, name: &str) -> String {
    let title = title(text, name);
    match meaning(text, "1").or_else(|| meaning(text, "0")) {
        Some(meaning) if title.is_empty() => meaning,
        Some(meaning) => format!("{title}. {meaning}"),
        None => title,
    }
}

/// `1 = Enabled`, if the first clause of what a text says of that code is short.
fn meaning(text: &str, code: &str) -> Option<String> {
    let entry = pattern!(r"(?m)(?:^|[.,;] )(?:0b|1b|1'b)?([01])[bh]? ?[:=–-] ?");
    let found = entry.captures_iter(text).find(|found| found[1] == *code)?;
    let mut lines = text[found.get_match().end()..].lines();
    let line = lines.next()?;

    let clause = pattern!(r"\. |[.;]$| ?[,;(<]").split(line).next()?;
    let goes_on = clause == line && lines.next().is_some_and(starts_in_lower_case);
    let words = clause.split_whitespace().count();
    let has_condition = pattern!(r"^ ?\((?:(?:if|when|for|with) |\w+ ?=)")
        .is_match(&line[clause.len()..])
        && clause.contains(|c: char| c.is_ascii_digit());
    if goes_on || has_condition || !(1..=MEANING_WORDS).contains(&words) {
        return None;
    }
    Some(format!("{code} = {}", one_line(clause)))
}

/// As the rest of a sentence does, which a line's end has only broken off.
fn starts_in_lower_case(line: &str) -> bool {
    line.starts_with(char::is_lowercase)
}

/// No more words of a text than a title has.
pub fn start(text: &str) -> String {
    text.split_whitespace().take(TITLE.0).collect::<Vec<_>>().join(" ")
}

/// Whether two texts have the same letters and digits.
pub fn is_same(one: &str, other: &str) -> bool {
    let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    letters(one) == letters(other)
}

/// The text without the lines that only give what a formula says.
pub fn without_labels(text: &str) -> String {
    let label = pattern!(
        r"^(?:(?:Range|(?:Fixed )?Offset|(?:Bit )?Step(?: Size)?|Default|POR) ?:|[01] = Adds |",
        r"\([01]+\)$)"
    );
    let is_bare =
        |line: &&str| label.is_match(line) && !pattern!("[a-z]{2} [a-z]{3}").is_match(line);
    text.lines().filter(|line| !is_bare(line)).collect::<Vec<_>>().join("\n")
}

/// The text as one paragraph, without the lines that repeat what other keys say.
pub fn paragraph(text: &str) -> String {
    let repeats = pattern!(r"(?m)^(?:Type ?: ?R/?W?|POR ?: ?[0-9A-F]+[bh]|[.…⋮ ]+)(?:\n|$)");
    let text = repeats.replace_all(text, "");
    let before_item =
        pattern!(r"([^\s.,:;])\s*\n(\n[A-Z]|(?:[0-9%][0-9bhx']*|[A-Z][a-z]+)(?: ?[=:]| [–-]) )");
    one_line(&before_item.replace_all(&text, "$1. $2")).trim_end_matches([':', ' ']).to_owned()
}
