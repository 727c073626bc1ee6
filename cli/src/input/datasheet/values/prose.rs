//! Collects the words that are about one field.

use super::conditions;
use crate::input::datasheet::facts::{Field, Register, Stated};
use crate::input::datasheet::names::{folded, stem};
use crate::input::pattern::pattern;

pub fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The paragraphs around a register's table that are about one of its fields.
pub fn notes<'a>(field: &Field, register: &'a Register) -> Vec<&'a Stated<String>> {
    register.prose.iter().filter(|paragraph| names(&paragraph.value, field)).collect()
}

/// The paragraphs that start with a field's name or with the mark of its footnote.
pub fn own<'a>(field: &Field, register: &'a Register) -> Vec<&'a Stated<String>> {
    let mut notes = notes(field, register);
    notes.retain(|note| {
        note.value.trim_start_matches(['-', '•', ' ']).starts_with(&field.name)
            || has_footnote(&note.value, field)
    });
    notes
}

/// The paragraphs that may tell of a field's values: all, if it is the one number in its register,
/// and else those that are about it and about no other number.
pub fn on_values<'a>(field: &Field, register: &'a Register) -> Vec<&'a str> {
    let width = register.width.map_or(8, |width| width.value);
    let reserved: u32 = register.reserved.iter().map(|bits| bits.value.width()).sum();
    let is_alone = register.fields.len() == 1
        && field.bits.width() >= 4
        && 2 * (field.bits.width() + reserved) > width;

    let mut paragraphs = Vec::new();
    for Stated { value: paragraph, .. } in &register.prose {
        if !is_alone && !names(paragraph, field) && !has_codes(paragraph, field, register) {
            continue;
        }

        let conditions = conditions::all(paragraph);
        let is_rival = |other: &Field| {
            other.bits != field.bits
                && other.bits.width() > 1
                && conditions.iter().all(|(_, condition)| condition.field != stem(&other.name))
                && names(paragraph, other)
        };
        if !register.fields.iter().any(is_rival) {
            paragraphs.push(paragraph.as_str());
        }
    }
    paragraphs
}

/// Whether the codes in a paragraph, as in `3 V (00101b)`, fit this field and no other.
fn has_codes(paragraph: &str, field: &Field, register: &Register) -> bool {
    let width = field.bits.width();
    let codes: Vec<_> = pattern!(r"\(([01]{4,})b\)").captures_iter(paragraph).collect();
    !codes.is_empty()
        && codes.iter().all(|code| code[1].len() == width as usize)
        && register.fields.iter().filter(|other| other.bits.width() == width).count() == 1
}

/// All the paragraphs around a register's table, whichever field they are about.
pub fn all(register: &Register) -> String {
    register.prose.iter().map(|paragraph| &*paragraph.value).collect::<Vec<_>>().join(" ")
}

/// Whether a paragraph is about a field: it has the name, or starts with the mark of a footnote
/// that the field has.
fn names(paragraph: &str, field: &Field) -> bool {
    let name = folded(&field.name);
    let is_name = |word: &str| {
        (word.contains('_') || word == word.to_uppercase())
            && folded(word).trim_end_matches("CODE") == name
    };
    has_footnote(paragraph, field)
        || name.len() > 1
            && paragraph.split(|c: char| !c.is_alphanumeric() && c != '_').any(is_name)
}

fn has_footnote(paragraph: &str, field: &Field) -> bool {
    let mark =
        pattern!(r"^\(([0-9])\)").captures(paragraph).and_then(|found| found[1].parse().ok());
    mark.is_some_and(|mark| field.footnotes.contains(&mark))
}
