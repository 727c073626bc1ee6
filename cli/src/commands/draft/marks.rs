//! Spells doubts as comments. What is in doubt in many places is said once, in a note at the top.

use std::collections::HashMap;

use super::outline::Outline;
use crate::input::datasheet::{Concern, Doubt, Place};

/// From how many places on a doubt gets a note.
const REPEATED: usize = 3;

pub const CONCERNS: [Concern; 4] =
    [Concern::Unread, Concern::Contradiction, Concern::Assumed, Concern::SideEffect];

pub struct Comment {
    /// `None` if it only points to notes.
    pub concern: Option<Concern>,
    pub text: String,
}

struct Note<'a> {
    concern: Concern,
    text: &'a str,
    first: Place,
    registers: usize,
    fields: usize,
}

pub struct Notes<'a> {
    notes: Vec<Note<'a>>,
    /// How many registers the draft has.
    registers: usize,
}

impl<'a> Notes<'a> {
    pub fn of(outline: &'a Outline<'_>) -> Self {
        let mut all = Self { notes: Vec::new(), registers: outline.registers.len() };
        let mut positions = HashMap::new();
        for register in &outline.registers {
            let of_fields = register.fields.iter().map(|field| (&field.remarks, true));
            for (doubts, is_of_field) in [(&register.doubts, false)].into_iter().chain(of_fields) {
                for Doubt { concern, place, text } in doubts {
                    let (_, text) = split(text);
                    let at = *positions.entry(text).or_insert(all.notes.len());
                    if at == all.notes.len() {
                        let (concern, first) = (*concern, *place);
                        all.notes.push(Note { concern, text, first, registers: 0, fields: 0 });
                    }
                    all.notes[at].fields += usize::from(is_of_field);
                    all.notes[at].registers += usize::from(!is_of_field);
                }
            }
        }

        all.notes.retain(|note| note.registers + note.fields >= REPEATED);
        all
    }

    fn is_on_every_register(&self, note: &Note<'_>) -> bool {
        note.fields == 0 && note.registers == self.registers
    }

    /// The notes themselves.
    pub fn comments(&self) -> Vec<Comment> {
        let mut comments = Vec::new();
        for (number, note) in (1..).zip(&self.notes) {
            let places = match (note.registers, note.fields) {
                _ if self.is_on_every_register(note) => {
                    format!("every register, from {}", note.first)
                }
                (registers, 0) => format!("{registers} registers"),
                (0, fields) => format!("{fields} fields"),
                (registers, fields) => format!("{} registers and fields", registers + fields),
            };
            let text =
                format!("TODO {}, note {number}, on {places}: {}.", word(note.concern), note.text);
            comments.push(Comment { concern: Some(note.concern), text });
        }
        comments
    }

    /// The comments above one register or field. Those of its doubts that have a note share a line.
    pub fn above(&self, doubts: &[Doubt]) -> Vec<Comment> {
        let mut comments = Vec::new();
        let mut pointers = Vec::new();
        let mut place = None;
        for doubt in doubts {
            let (words, text) = split(&doubt.text);
            match self.notes.iter().position(|note| note.text == text) {
                None => comments.push(todo(doubt)),
                Some(at) if self.is_on_every_register(&self.notes[at]) => {}
                Some(at) => {
                    let words = words.map_or(String::new(), |words| format!(" ({words})"));
                    pointers.push(format!("note {}{words}", at + 1));
                    place.get_or_insert(doubt.place);
                }
            }
        }

        if let Some(place) = place {
            let text = format!("See {}; {place}.", pointers.join(", "));
            comments.push(Comment { concern: None, text });
        }
        comments
    }
}

/// A doubt in full.
pub fn todo(Doubt { concern, place, text }: &Doubt) -> Comment {
    Comment { concern: Some(*concern), text: format!("TODO {}, {place}: {text}.", word(*concern)) }
}

/// The quoted words that a doubt may start with, and what it says of them.
fn split(text: &str) -> (Option<&str>, &str) {
    match text.rfind("\": ") {
        Some(end) if text.starts_with('"') => (Some(&text[..=end]), &text[end + 3..]),
        _ => (None, text),
    }
}

pub fn word(concern: Concern) -> &'static str {
    match concern {
        Concern::Unread => "not read",
        Concern::Contradiction => "contradiction",
        Concern::Assumed => "assumed",
        Concern::SideEffect => "side effect",
    }
}
