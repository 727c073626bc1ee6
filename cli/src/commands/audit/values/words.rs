//! Holds the words of a name against those of a text.

use crate::input::pattern::pattern;

/// In lower case. Capitals, digits and punctuation part them.
pub fn of(text: &str) -> Vec<String> {
    let word = pattern!("[A-Z]?[a-z]+|[A-Z]+|[0-9]+");
    word.find_iter(text).map(|word| word.as_str().to_lowercase()).collect()
}

/// Whether they are one word, as `charge` and `charging` are, or `int` and `interrupt`.
pub fn are_akin(one: &str, other: &str) -> bool {
    let shared = one.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count();
    let is_word = !one.starts_with(|c: char| c.is_ascii_digit());
    one == other || is_word && (shared >= 5 || shared >= 3 && shared == one.len().min(other.len()))
}

/// Whether a text, or one of its clauses, has each word of a name and denies it only if the name
/// does.
pub fn spell(name: &str, text: &str) -> bool {
    let mut name = of(name);
    name.retain(|word| word != "x");
    let denies = |words: &[String]| words.iter().any(|word| word == "no" || word == "not");
    let spells = |words: Vec<String>| {
        let has = |word: &String| words.iter().any(|other| are_akin(word, other));
        name.iter().all(has) && denies(&name) == denies(&words)
    };
    !name.is_empty() && text.split([',', '(']).chain([text]).map(of).any(spells)
}
