//! Finds the code at which a field of one bit turns something on.

use super::prose::{self, one_line};
use super::{codes, columns};
use crate::input::datasheet::facts::{Field, Register};
use crate::input::pattern::pattern;

pub struct Switch {
    /// Whether it is on at 0.
    pub is_inverted: bool,
    /// The words that say so, as `0 = Charging is enabled`.
    pub words: String,
    /// The words that name what it turns on.
    pub subject: String,
}

pub fn switch(field: &Field, register: &Register) -> Option<Switch> {
    let text = columns::as_list(&field.text, 1);
    let list = codes::list(&text, 1);
    let mut meanings = Vec::new();
    for entry in &list.entries {
        if let [(code, last)] = entry.codes[..]
            && code == last
        {
            meanings.push((code == 1, one_line(entry.meaning)));
        }
    }
    if meanings.is_empty() {
        meanings = in_sentences(&one_line(&text));
    }
    if meanings.is_empty() {
        for note in prose::own(field, register) {
            meanings.extend(in_sentences(&note.value));
        }
    }

    let title = list.remarks.lines().next().unwrap_or_default();
    let mut switch: Option<Switch> = None;
    for (is_set, meaning) in meanings {
        let clause = pattern!(r"[,;(]|\. | (?:if|when|and|but|unless) ").split(&meaning).next()?;
        let Some(is_on) = is_on(clause) else { continue };
        let found = switch.get_or_insert_with(|| Switch {
            is_inverted: is_on != is_set,
            words: format!("{} = {}", u8::from(is_set), clause.trim()),
            subject: format!("{} {title}", field.name),
        });
        if found.is_inverted != (is_on != is_set) {
            return None;
        }
        found.subject = format!("{} {clause}", found.subject);
    }
    switch
}

/// What each `When set to 1, ...` goes on with, and whether it is about 1.
fn in_sentences(text: &str) -> Vec<(bool, String)> {
    let sentence = pattern!(r"\bWhen set to (?:a |logic ){0,2}['‘]?([01])['’]?,? ([^.]+)");
    sentence.captures_iter(text).map(|found| (&found[1] == "1", found[2].to_owned())).collect()
}

/// Whether a clause says that something is on, if it says either.
fn is_on(clause: &str) -> Option<bool> {
    let on = pattern!(r"(?i)\b(?:enable[ds]?|unmask(?:ed)?|produce|started)\b|\b(?:is|turn) on\b");
    let off = pattern!(
        r"(?i)\b(?:disable[ds]?|mask(?:ed|s)?|ignored?|inhibit(?:ed)?|stopped)\b|",
        r"\b(?:is|turn) off\b"
    );
    let is_denied = pattern!(r"(?i)\b(?:not|no)\b").is_match(clause);
    match (on.is_match(clause), off.is_match(clause)) {
        (true, false) => Some(!is_denied),
        (false, true) => Some(is_denied),
        _ => None,
    }
}
