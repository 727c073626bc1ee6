//! Works out a field's doc and values from its words.

use regsmith_codegen::model::{Access, max_code};

use super::codes::{self, Entry};
use super::quantity::Quantity;
use super::remarks::Remarks;
use super::scale::{self, Known};
use super::{doc, effects, table, weights};
use crate::input::datasheet::{Concern, Doubt, Field, Register, Stated, folded};
use crate::input::pattern::pattern;
use crate::output::yaml::Value;

/// The most bits that a field with `values` may have.
const CODED_BITS: u32 = 32;

#[derive(Default)]
pub struct Meaning {
    pub doc: String,
    pub is_signed: bool,
    pub values: Option<Value>,
    pub default: Option<Quantity>,
}

pub fn of(field: &Field, register: &Register, access: Access, doubts: &mut Vec<Doubt>) -> Meaning {
    let width = field.bits.width();
    let notes: Vec<&Stated<String>> =
        register.prose.iter().filter(|paragraph| names(&paragraph.value, field)).collect();
    let weights = weights::in_rows(field);
    let is_weight = |line: &str| {
        weights.is_some() && Quantity::leading(line).is_some_and(|(_, rest)| rest.is_empty())
    };
    let text = field.text.lines().filter(|line| !is_weight(line)).collect::<Vec<_>>().join("\n");

    let description = field.place.states(doc::one_line(&text));
    hints(field, access, [&description].into_iter().chain(notes.iter().copied()), doubts);

    let all = notes.iter().fold(description.value.clone(), |all, note| all + " " + &note.value);
    let signed = pattern!(r"(?i)\b(?:two|2) ?['’]?s[ -]complement|\bsigned\b");
    let is_signed = width > 1 && !field.is_piece && signed.is_match(&description.value);
    let mut meaning = Meaning { doc: doc::paragraph(&text), is_signed, ..Meaning::default() };

    let remarks = &mut Remarks { place: field.place, doubts };
    let list = codes::list(&text, width);
    // Some count a field's bits from 1. It is whole if it explains each of its codes.
    let is_whole = width > 1 && list.entries.len() as u64 > max_code(width);
    if field.is_piece && !is_whole {
        let text = "it is a piece of a wider value; join the pieces in one register or in a \
                    setting's `fields`";
        remarks.add(Concern::Unread, text);
        return meaning;
    }

    if width > CODED_BITS {
        return meaning;
    }
    let weights = weights
        .or_else(|| weights::in_list(&list.entries, width))
        .or_else(|| weights::added(&list.entries, width));

    let before = remarks.doubts.len();
    if is_for_each_bit(&list.entries, width) && weights.is_none() {
        return meaning;
    }
    if weights.is_none() && !is_signed {
        meaning.values = table::values(&list, field, remarks);
    }
    if meaning.values.is_some() {
        meaning.doc = doc::paragraph(&list.remarks);
    } else if width > 1 {
        let known = Known {
            width,
            reset: register.reset_digits().code(field.bits),
            is_writable: access.is_writable(),
            is_signed,
            is_centred: field.is_centred,
            weighted: weights.and_then(|weights| weights::step(&weights, remarks)),
            text: &all,
        };
        let is_disputed =
            remarks.doubts[before..].iter().any(|doubt| doubt.concern == Concern::Contradiction);
        if !is_disputed && let Some(scale) = scale::scale(&known, remarks) {
            meaning.values = Some(scale.values);
            meaning.default = scale.default;
            meaning.doc = doc::paragraph(&doc::without_labels(&text));
            special_codes(&list.entries, &all, remarks);
        } else if remarks.doubts.len() == before {
            unread_values(&list.entries, width, &all, remarks);
        }
    }
    meaning
}

/// Says so if a field that gets no values seems to have some.
fn unread_values(entries: &[Entry], width: u32, text: &str, remarks: &mut Remarks) {
    let codes = pattern!(r"\b(?:0b)?([01]+)b?\b").captures_iter(text);
    let has_codes = codes.filter(|code| code[1].len() == width as usize).count() > 2;
    let has_step = pattern!(r"(?i)(?:/|\bper )LSB\b").is_match(text);
    if entries.len() > 1 || has_codes || has_step || !Quantity::all(text).is_empty() {
        remarks.add(Concern::Unread, "its text has values in a form that cannot be read");
    } else if let Some(table) = pattern!(r"\b(?i:table) [0-9]+(?:[-.][0-9]+)?").find(text) {
        remarks.add(Concern::Unread, format!("its values may be in {}", table.as_str()));
    }
}

fn hints<'a>(
    field: &Field,
    access: Access,
    texts: impl Iterator<Item = &'a Stated<String>>,
    doubts: &mut Vec<Doubt>,
) {
    let before = doubts.len();
    for text in texts {
        for hint in effects::hints(&text.value, access) {
            doubts.push(text.place.doubt(Concern::SideEffect, hint));
        }
    }
    if doubts.len() == before
        && let Some(hint) = effects::in_name(&field.name, access)
    {
        doubts.push(field.place.doubt(Concern::SideEffect, hint));
    }
}

/// Whether a list explains 0 and 1 for each of several bits, as for the pins of a port.
fn is_for_each_bit(entries: &[Entry], width: u32) -> bool {
    width > 2
        && entries.len() == 2
        && entries.iter().all(|entry| matches!(entry.printed, "0" | "1"))
}

/// Says so if some codes seem not to follow the formula.
fn special_codes(entries: &[Entry], text: &str, remarks: &mut Remarks) {
    let exception = pattern!(
        r"(?i)\ball (?:1|one)'?s?\b|\bbits are all 1|",
        r"\bexternal|\bpass.through|\bexcept\b|\bspecial\b|\bdisabl\w+"
    );
    let is_weight = |text: &str| Quantity::leading(text.trim_start_matches("Adds ")).is_some();
    let named = entries.iter().find(|entry| !is_weight(entry.meaning)).map(|entry| entry.printed);
    if let Some(words) = named.or(exception.find(text).map(|found| found.as_str())) {
        remarks
            .add(Concern::Assumed, format!("\"{words}\": some codes may not follow the formula"));
    }
}

/// Whether a paragraph is about a field: it has the name, or starts with the mark of a footnote
/// that the field has.
fn names(paragraph: &str, field: &Field) -> bool {
    let name = folded(&field.name);
    let is_name = |word: &str| {
        (word.contains('_') || word == word.to_uppercase())
            && folded(word).trim_end_matches("CODE") == name
    };
    let mark =
        pattern!(r"^\(([0-9])\)").captures(paragraph).and_then(|found| found[1].parse().ok());
    mark.is_some_and(|mark| field.footnotes.contains(&mark))
        || name.len() > 1
            && paragraph.split(|c: char| !c.is_alphanumeric() && c != '_').any(is_name)
}
