//! The names of fields and registers, as tables print them.

use heck::ToShoutySnakeCase;

use super::numbers::Bits;
use crate::input::pattern::pattern;

/// A field's name, and the numbers after it.
#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub stem: String,
    pub suffix: Suffix,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Suffix {
    None,
    /// `X[3:0]`, `X_3:0`, `X[3]` or `X, bit 3`: these are bits of a value.
    Bits(Bits),
    /// `X3` or `X_3`: a bit of a value, or the third X.
    Number(u32),
}

impl Name {
    pub fn parse(text: &str) -> Self {
        let text = unwrapped(text);
        let range = pattern!(
            r"^(.+?)(?:_?[\[<(]([0-9]+)[:\-–.]+([0-9]+)[\]>)]|",
            r"_?([0-9]+)(?::[A-Za-z_]*|[-–])([0-9]+))$"
        );
        let bits = |high: &str, low: &str| Bits::new(high.parse().ok()?, low.parse().ok()?);
        let with_range = range.captures(&text).and_then(|found| {
            let [stem, high, low] = found.extract().1;
            Some((stem, Suffix::Bits(bits(high, low)?)))
        });
        let with_index = || {
            let [stem, bit] = pattern!(r"^(.+?)_?[\[<]([0-9]+)[\]>]$").captures(&text)?.extract().1;
            Some((stem, Suffix::Bits(bits(bit, bit)?)))
        };
        let with_number = || {
            let [_, number] = pattern!("^(.*[^0-9])([0-9]{1,2})$").captures(&text)?.extract().1;
            Some((&*text, Suffix::Number(number.parse().ok()?)))
        };

        let (stem, suffix) =
            with_range.or_else(with_index).or_else(with_number).unwrap_or((&text, Suffix::None));
        Self { stem: stem.to_owned(), suffix }
    }

    /// The stem, less a number that may be a bit's.
    pub fn unnumbered(&self) -> &str {
        match self.suffix {
            Suffix::Number(_) => {
                self.stem.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches('_')
            }
            _ => &self.stem,
        }
    }

    /// How many bits it says that it has.
    pub fn width(&self) -> Option<u32> {
        match self.suffix {
            Suffix::Bits(bits) => Some(bits.width()),
            _ => None,
        }
    }

    pub fn is_reserved(&self) -> bool {
        let words = pattern!(
            r"(?i)^(x|n|n/?a|res|rfu|rsvd?|resv|rsrvd?|0?_?\(?reserved?\)?(?:_?bits?)?|obsolete|r/w|spare|unused|unimplemented|",
            r"not_?used|not_?implemented|don.t_?care|do_?not_?use|保留|予約)$"
        );
        // `X3` is a name, and `RSVD3` is none. Nor is a sign, or a bit's weight.
        pattern!(r"^(?:[^\p{L}\p{N}]*|[0-9]+)$").is_match(&self.stem)
            || self.unnumbered().len() > 1 && words.is_match(self.unnumbered())
            || words.is_match(&self.stem)
    }
}

/// A name as one word. A narrow cell breaks a name anywhere, and a converter makes a space of the
/// break.
fn unwrapped(text: &str) -> String {
    let text = pattern!(r"(?:, ?)?\([0-9]\)|[*†¹²³⁴⁵⁶⁷⁸⁹]").replace_all(text, "");
    let text = pattern!(r"^(?:\+/[-–]|±)$").replace(&text, "SIGN");
    // A name may stand under its translation.
    let text = pattern!(r"^[\p{Lo}][^\n]*\n([A-Za-z])").replace(&text, "$1");
    let text = pattern!(r"^([A-Z]+)([0-9]+) to [A-Z]+([0-9]+)$").replace(&text, "${1}[$2:$3]");
    // `Upper limit (TOP<7:0>)` has its name in brackets, and `[2:0]Mode` its bits in front.
    let text = pattern!(r"^\w+\s[^()]*[a-z]\s\(([A-Z][A-Z0-9_]+(?:[\[<][0-9:]+[\]>])?)\)$")
        .replace(&text, "$1");
    let text = pattern!(r"(?s)^(\[[0-9]+:[0-9]+\])\s?([A-Za-z].*)$").replace(&text, "$2$1");
    // What stands in brackets under a name is another name, or a remark.
    let text = pattern!(r"(\S)\s+\([^():]*\)$").replace(&text, "$1");
    let text = pattern!(r",?\s+[Bb]it\s*([0-9]+)$").replace(&text, "[$1]");
    let text = pattern!(r"\s+([\[<])").replace_all(text.trim(), "$1");

    let has_underscore = text.contains('_');
    let is_of_words = !has_underscore && pattern!("[a-zA-Z] [a-zA-Z]").is_match(&text);

    // A change of case shows that a word ends.
    let text = pattern!(r"([a-z])\s+([A-Z])|([A-Z0-9])\s+([A-Z]?[a-z]{3})")
        .replace_all(&text, "$1${3}_$2$4");
    let text = pattern!(r"\s*\n\s*").replace_all(&text, if is_of_words { " " } else { "" });
    text.split_whitespace().collect::<Vec<_>>().join(if has_underscore { "" } else { "_" })
}

/// The numbers of the footnotes at a name.
pub fn footnotes(text: &str) -> Vec<u8> {
    pattern!(r"\(([0-9])\)").captures_iter(text).filter_map(|found| found[1].parse().ok()).collect()
}

/// Whether a word reads as a name, and not as a word of a sentence.
pub fn is_identifier(word: &str) -> bool {
    pattern!(r"^[A-Za-z0-9][A-Za-z0-9_+\-]*$").is_match(word)
        && !word.starts_with("0x")
        && pattern!(r"_|^[^a-z]*[A-Z][^a-z]*$|[a-z][A-Z0-9]").is_match(word)
}

/// A name for a register that has only a title.
pub fn from_title(title: &str) -> String {
    title.replace(|c: char| !c.is_ascii_alphanumeric(), " ").to_shouty_snake_case()
}

/// What is left of a name when its spelling does not matter.
pub fn folded(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_uppercase()).collect()
}

/// A field's folded name, without the bits after it.
pub fn stem(name: &str) -> String {
    folded(&Name::parse(name).stem)
}

/// Whether what is said under the name `noted` is about the name that a figure has. `ODR[3:0]` and
/// `ODR3-ODR0` are about `ODR3`.
pub fn may_describe(noted: &str, drawn: &str) -> bool {
    let first = pattern!(r" ?[\[<(]?([0-9]+) ?[-–:].*").replace(noted, "$1");
    let drawn = stem(drawn);
    !drawn.is_empty() && (stem(noted) == drawn || stem(&first) == drawn)
}

/// A register's name or title, folded and without the word that each may have.
pub fn register_key(name: &str) -> String {
    folded(&pattern!(r"(?i)\bregisters?\b|\(.*").replace_all(name, ""))
}
