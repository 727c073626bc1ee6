//! Names codes after the words that explain them.

use std::collections::HashMap;

use heck::ToUpperCamelCase;

use crate::input::pattern::pattern;

/// How many words of its text a name takes, unless more are needed to tell it from another.
const WORDS: usize = 4;

/// The texts without the words that they all start with, if those would fill their names.
pub fn distinct(texts: &[&str]) -> Vec<String> {
    let words: Vec<Vec<&str>> =
        texts.iter().map(|text| text.split_whitespace().collect()).collect();
    let Some((first, others)) = words.split_first() else { return Vec::new() };
    let is_shared = |at: &usize| {
        at + 1 < first.len()
            && others.iter().all(|own| at + 1 < own.len() && bare(own[*at]) == bare(first[*at]))
    };

    let mut shared = (0..first.len()).take_while(is_shared).count();
    // A clause stays whole if one ends among them, and a denial stays with what it denies.
    if let Some(end) = first[..shared].iter().rposition(|word| bare(word) != *word)
        && end + 1 >= WORDS
    {
        shared = end + 1;
    } else if let Some(denial) = first[..shared].iter().rposition(|word| is_denial(word)) {
        shared = denial;
    }
    let skipped = if shared >= WORDS && !others.is_empty() { shared } else { 0 };
    words.iter().map(|own| own[skipped..].join(" ")).collect()
}

/// Without the marks that end a clause.
fn bare(word: &str) -> &str {
    word.trim_end_matches([',', ':', ';', '.', ')'])
}

fn is_denial(word: &str) -> bool {
    pattern!("(?i)^(?:not?|never|cannot|without)$").is_match(word)
}

/// A name for each text, as short as tells it from the others. Each has its first code beside it.
pub fn all(rows: &[(u64, &str)]) -> Vec<String> {
    let mut names: Vec<String> = rows.iter().map(|(_, text)| name(text, WORDS)).collect();
    for count in [WORDS + 1, 2 * WORDS, 0] {
        let mut uses: HashMap<String, usize> = HashMap::new();
        for name in &names {
            *uses.entry(name.to_lowercase()).or_default() += 1;
        }
        for (label, (code, text)) in names.iter_mut().zip(rows) {
            if label.is_empty() || uses[&label.to_lowercase()] > 1 {
                *label = if count == 0 { format!("Code{code}") } else { name(text, count) };
            }
        }
    }
    names
}

/// A name of `count` words, or of as many as keep a denial and what it denies. The shortest takes
/// them only from the first clause.
fn name(mut text: &str, count: usize) -> String {
    if count == WORDS
        && let Some(clause) = pattern!(r"[.,;:] | ?\(").split(text).next()
        && !clause.is_empty()
    {
        text = clause;
    }
    let text = pattern!(r"(^|[\s(=])[-−–]([0-9])").replace_all(text, "$1 minus $2");
    let text = pattern!(r"([0-9])/([0-9])").replace_all(&text, "$1 over $2");
    let spoken = pattern!(r"([0-9])\.([0-9])")
        .replace_all(&text, "${1}p$2")
        .replace(['µ', 'μ'], "u")
        .replace('²', "2")
        .replace('%', " percent ")
        .replace('<', " below ")
        .replace('>', " above ");
    let words = spoken.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut words: Vec<&str> = words.collect();
    let denial = words.iter().take(2 * WORDS).position(|word| is_denial(word));
    let needed = denial.map_or(0, |at| at + 2 + usize::from(words.get(at + 1) == Some(&"be")));
    words.truncate(count.max(needed));
    words.join("_").to_upper_camel_case()
}

/// Whether a name comes from words, and cannot be taken for a formula.
pub fn is_word(name: &str) -> bool {
    pattern!("^[A-Za-z][A-Za-z0-9]*$").is_match(name) && !name.starts_with("Code")
}

/// Whether a doc would add nothing to such a name.
pub fn says_all(name: &str, text: &str) -> bool {
    is_word(name) && name.eq_ignore_ascii_case(&text.replace([' ', '-', '_'], ""))
}
