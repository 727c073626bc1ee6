//! Makes a doc of the lines of a description.

use crate::input::datasheet::values::one_line;
use crate::input::pattern::pattern;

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
