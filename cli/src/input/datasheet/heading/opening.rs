//! Tells a heading from other lines, by its form.

use crate::input::datasheet::page::{CHARACTER, Line};
use crate::input::pattern::pattern;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kind {
    /// It starts a section.
    Title,
    /// Of a table or a figure.
    Caption,
    /// A line that has only a register's title, and may be either.
    Mention,
    /// A line of its own that gives an address, a name, an access or a reset value.
    #[default]
    Statement,
}

/// What kind of heading a line would be, its section's number, and the rest of it.
pub fn opening(line: &Line) -> Option<(Kind, &str, &str)> {
    let text = &*line.text;
    let is_measure = pattern!(r"^[0-9.]+ [kM]?(?:[VAW]|Hz)\b").is_match(text);
    let is_sentence = text.ends_with(['.', ',', ';']) || is_measure;
    let numbered = pattern!(r"^([0-9]{1,2}(?:\.[0-9]{1,3})+)\.? ([A-Z]\w.*|0[xX].*|[a-z]+_.*)$");
    // Low numbers are those of footnotes too, and no chapter on registers comes that early.
    let chapter = pattern!(r"^([5-9]|[12][0-9]) ([A-Z][a-z]{3,}(?:,? [A-Za-z]+){0,6})$");
    let is_alone = line.runs.len() == 1 && line.extent().left < 2.0 * CHARACTER;
    let mut found = numbered.captures(text);
    if found.is_none() && is_alone {
        found = chapter.captures(text);
    }
    if !is_sentence && let Some(found) = found {
        let [section, rest] = found.extract().1;
        return Some((Kind::Title, section, rest));
    }

    // The word for a table or a figure may be in any language, or lost.
    let caption = pattern!(
        r"^(?:(?:\p{Lu}\p{L}{2,9}\.? |[^\x00-\x7F]{1,2} ?)[0-9]+(?:[-–.][0-9]+)*|[0-9]+-[0-9]+)",
        r"[.:] (.+)$"
    );
    let is_remark = pattern!("(?i)^(note|bits?|step|byte|mode|code|equation) ").is_match(text);
    if !is_remark && let Some(found) = caption.captures(text) {
        return Some((Kind::Caption, "", found.extract::<1>().1[0]));
    }

    let unpunctuated = pattern!(
        r"^(?:Table|Figure|TABLE|FIGURE) [0-9]+(?:[-–.][0-9]+)*(?:[.:]$|(?: [-–—])? ([A-Z0-9].*)$)"
    );
    if !is_sentence && let Some(found) = unpunctuated.captures(text) {
        return Some((Kind::Caption, "", found.get(1).map_or("", |rest| rest.as_str())));
    }

    if line.is_title {
        return Some((Kind::Title, "", text));
    }
    if is_sentence {
        return None;
    }

    let statement = pattern!(
        r"^(?:[(\[]?(?i:(?:register )?address|addr|offset|memory location|index|reset|default)",
        r"\b[^:=]{0,14}[:=]|",
        r"\(\W{0,2}(?i:address) [^()]+\)(?:\([0-9]\))?$|",
        r"(?i:memory location|register|reg|address) ?[(\[]?(?:0[xX])?[0-9][0-9A-Fa-f]*[hH]?\b|",
        r"(?i:register|reg) (?-i:[A-F][0-9A-F])[hH]\b|",
        r"(?:0[xX]|\$)[0-9A-Fa-f]+(?: \(0x[0-9A-F]+\))?",
        r"(?:: | [-–—] | [A-Z]\w*(?: \(| Register|$))|",
        r"(?i:reset|default)(?i: value)? 0[bx][0-9A-Fa-f]+$)"
    );
    let labelled = pattern!(
        r"^(?:[A-Z(\[]\S* ){1,8}[(\[]?",
        r"(?:Address|Addr\.?|Offset|ADDRESS|(?i:command code)) ?[:=] ?(?:0[xX]|[0-9A-F]+[hH]\b)"
    );
    if statement.is_match(text) || labelled.is_match(text) || is_title_and_address(text) {
        return Some((Kind::Statement, "", text));
    }
    let mention = pattern!(
        r"^(?:[A-Z][\w/-]* ){1,5}(?:Register|REGISTER)(?: [A-Z0-9]{1,2})?(?: \([\w /-]+\))?$"
    );
    let is_apart = line.follows_blank && line.runs.len() == 1;
    (is_apart && mention.is_match(text)).then_some((Kind::Mention, "", text))
}

/// As in `Offset UP / LEFT Register (0x12)` or `MR (Mode Register) [R/W] [0x0000]`.
fn is_title_and_address(text: &str) -> bool {
    let bracket = pattern!(r" [(\[](?i:address|addr|offset|0x|[0-9a-f]+h[)\]])");
    let Some(found) = bracket.find(text) else { return false };
    let title = pattern!(r"\([^()]*\)|\[[^\]]*\]").replace_all(&text[..found.start()], "");
    let is_of_title =
        |word: &str| pattern!(r"^(?:[A-Z0-9/&–-][\w/+-]*|and|of|for|to|register)$").is_match(word);
    title.starts_with(char::is_uppercase)
        && title.split_whitespace().count() <= 8
        && title.split_whitespace().all(is_of_title)
}
