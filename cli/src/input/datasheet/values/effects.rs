//! Finds the side effect that a field's words state outright, beyond the access in its table.

use regsmith_codegen::model::Access;

use super::prose::{self, one_line};
use crate::input::datasheet::facts::{Datasheet, Field, Register, Stated};
use crate::input::datasheet::names::folded;
use crate::input::pattern::pattern;

/// The kinds of access that a datasheet's tables tell apart.
pub struct Accesses(Vec<Access>);

impl Accesses {
    pub fn of(datasheet: &Datasheet) -> Self {
        let mut all = Vec::new();
        for register in &datasheet.registers {
            let stated = register.fields.iter().map(|field| field.access).chain([register.access]);
            for access in stated.flatten() {
                if !all.contains(&access.value) {
                    all.push(access.value);
                }
            }
        }
        Self(all)
    }

    /// Whether a description may have one access where a table has another. It may be finer, unless
    /// the tables have a word for it.
    pub fn allow(&self, described: Access, printed: Access) -> bool {
        described == printed || Self::is_finer(described, printed) && !self.0.contains(&described)
    }

    pub fn is_finer(described: Access, printed: Access) -> bool {
        use Access::{OneClears, Read, ReadClears, ReadWrite, Trigger, Write, ZeroClears};
        matches!(
            (printed, described),
            (Read, ReadClears) | (ReadWrite, Trigger | OneClears | ZeroClears) | (Write, Trigger)
        )
    }
}

/// The access that its words give a field, and those words.
pub fn stated_access(field: &Field, register: &Register) -> Option<Stated<(Access, String)>> {
    let mut texts = vec![field.place.states(one_line(&field.text))];
    texts.extend(prose::own(field, register).into_iter().cloned());

    for text in texts {
        for sentence in text.value.split(". ") {
            if let Some((access, words)) = in_sentence(sentence, register) {
                return Some(text.place.states((access, words.to_owned())));
            }
        }
    }
    None
}

fn in_sentence<'a>(sentence: &'a str, register: &Register) -> Option<(Access, &'a str)> {
    let on_read = pattern!(
        r"(?i)\b(?:clear(?:s|ed)?[ -](?:on|after|upon|when)(?: an?| it is)?(?: I.C)?[ -]read|",
        r"once read, \w+ clears|not clear(?:ed)? until(?: it is)? read)(?:[.,;)]|$| until)"
    );
    let by_reading =
        pattern!(r"(?i)\bcleared by reading (?:either )?(?:this|the ([\w ]{1,40}?)) register");
    let by_one = pattern!(
        r"(?i)\bwrit(?:e|ing)(?: a)? ['‘“\x22]?1['’”\x22]?(?: to this bit)? (?:to clear|clears)\b|",
        r"\bcleared (?:by writing|when written to)(?: a| logic)? ['‘“\x22]?1\b"
    );
    let by_zero = pattern!(
        r"(?i)\bwrit(?:e|ing)(?: a)? ['‘“\x22]?0['’”\x22]?(?: to this bit)? (?:to clear|clears)\b|",
        r"\bcleared (?:by writing|when written to)(?: a| logic)? ['‘“\x22]?0\b"
    );
    let by_itself = pattern!(
        r"(?i)\bself[- ]clear(?:s|ing)?\b|\bclears itself\b|\bcleared automatically(?: back to \w+)? after\b|",
        r"\b(?:returns|goes back)(?: to)? 0 after\b"
    );

    let is_this = |name: regex::Match| folded(name.as_str()) == folded(&register.name);
    let read_here = by_reading.captures(sentence).filter(|found| found.get(1).is_none_or(is_this));
    let (access, words) = if let Some(words) = on_read.find(sentence) {
        (Access::ReadClears, words)
    } else if let Some(found) = read_here {
        (Access::ReadClears, found.get_match())
    } else if let Some(words) = by_one.find(sentence) {
        (Access::OneClears, words)
    } else if let Some(words) = by_zero.find(sentence) {
        (Access::ZeroClears, words)
    } else {
        (Access::Trigger, by_itself.find(sentence)?)
    };

    // Words that deny it, or that tie it to a mode, state nothing outright.
    let is_hedged = pattern!(r"(?i)\b(?:not|never|no|if|unless|mode)\b|n't");
    if is_hedged.is_match(&sentence[..words.start()]) {
        return None;
    }
    Some((access, words.as_str().trim_end_matches(['.', ',', ';', ')'])))
}
