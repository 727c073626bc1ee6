//! The ways in which datasheets lay registers out. Each file knows one, and none knows a document.

mod figure;
mod heading;
mod list;
mod nested;
mod table;

pub use figure::{Figure, Over};
pub use heading::{Heading, Kind};
pub use list::entry;
pub use table::{Header, Table, glossary};

use super::facts::{Doubt, Place, Stated};
use super::numbers::Bits;

/// Some bits of a register, as one row of a table or one entry of a list has them.
#[derive(Clone, Debug)]
pub struct Row {
    pub place: Place,
    pub bits: Bits,
    pub name: String,
    pub access: String,
    pub reset: String,
    pub noted: Vec<NotedCode>,
    /// The lines of each column that describes it.
    pub text: Vec<Vec<Stated<String>>>,
    /// How its description starts on the line of its bits.
    pub lead: String,
    pub is_centred: bool,
    pub doubts: Vec<Doubt>,
}

/// A code with the mark of a footnote, which may say that it is the default.
#[derive(Clone, Debug)]
pub struct NotedCode {
    pub code: String,
    pub mark: String,
}

impl Row {
    fn new(place: Place, bits: Bits, name: &str) -> Self {
        Self {
            place,
            bits,
            name: name.to_owned(),
            access: String::new(),
            reset: String::new(),
            noted: Vec::new(),
            text: Vec::new(),
            lead: String::new(),
            is_centred: false,
            doubts: Vec::new(),
        }
    }

    /// Adds further lines to each column of its description.
    pub fn append(&mut self, text: Vec<Vec<Stated<String>>>) {
        self.text.resize(self.text.len().max(text.len()), Vec::new());
        for (column, more) in self.text.iter_mut().zip(text) {
            column.extend(more);
        }
    }
}

/// A register, as a row of a table has it.
#[derive(Debug)]
pub struct RegisterRow {
    pub address: Stated<u32>,
    pub name: String,
    pub title: String,
    pub access: String,
    pub reset: String,
    /// Whether the table counts only the bits that are in use, and so does not show its width.
    pub is_sparse: bool,
    /// Its fields, if the same table has them.
    pub rows: Vec<Row>,
    pub doubts: Vec<Doubt>,
}

impl RegisterRow {
    fn new(place: Place, address: u32, name: String) -> Self {
        Self {
            address: place.states(address),
            name,
            title: String::new(),
            access: String::new(),
            reset: String::new(),
            is_sparse: false,
            rows: Vec::new(),
            doubts: Vec::new(),
        }
    }
}
