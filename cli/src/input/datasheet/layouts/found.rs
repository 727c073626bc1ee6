//! What the layouts find.

use crate::input::datasheet::addresses::Address;
use crate::input::datasheet::facts::{Doubt, Place, Stated};
use crate::input::datasheet::names::Name;
use crate::input::datasheet::numbers::Bits;
use crate::input::datasheet::page::Line;
use crate::input::pattern::pattern;

/// The lines of each column that describes something.
pub type Text = Vec<Vec<Stated<String>>>;

pub enum Found {
    /// Of the register that was named last.
    Fields(Vec<Row>),
    Registers(Vec<RegisterRow>),
    /// Of the last register of a long table, which goes on from the page before.
    MoreFields(Vec<Row>),
    /// The rest of a description from the page before.
    MoreText(Text),
    Figure(Figure),
    Notes(Vec<Note>),
    Codes(Codes),
    /// A row that is no part of any layout.
    Line(Line),
    Doubt(Doubt),
}

/// Some bits of a register, as one row of a table, one cell of a figure or one entry of a list has
/// them.
#[derive(Clone, Debug)]
pub struct Row {
    pub place: Place,
    pub bits: Bits,
    pub name: String,
    /// Whether the name is made of its description.
    pub is_nameless: bool,
    /// Whether the cell of its name is that of the row above.
    pub shares_name: bool,
    /// Whether its bits are taken from where its name stands.
    pub has_guessed_bits: bool,
    pub access: String,
    pub reset: String,
    pub noted: Vec<NotedCode>,
    pub text: Text,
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

/// What is said of a field under its name alone.
#[derive(Clone, Debug)]
pub struct Note {
    pub place: Place,
    pub name: String,
    pub access: String,
    pub reset: String,
    pub text: Text,
    pub is_centred: bool,
}

/// The codes of a field, in a table of their own.
#[derive(Clone, Debug)]
pub struct Codes {
    pub place: Place,
    /// The name over the codes, less the numbers of its bits. It is empty for a word such as `Code`.
    pub name: String,
    /// The field's bits, if their numbers stand over the codes.
    pub bits: Option<Bits>,
    /// Each code and its meaning.
    pub entries: Vec<(String, String)>,
    /// Whether several columns have numbers, so that a code stands for several things.
    pub is_ambiguous: bool,
}

/// A register, as a row of a table has it.
#[derive(Debug)]
pub struct RegisterRow {
    pub address: Stated<u32>,
    /// Whether it has two bytes, each with an address.
    pub is_pair: bool,
    pub name: String,
    pub title: String,
    pub access: String,
    pub reset: String,
    /// Whether the table counts only the bits that are in use, and so does not show its width.
    pub is_sparse: bool,
    /// Its fields, if the same table has them.
    pub rows: Vec<Row>,
    pub figures: Vec<Figure>,
    pub doubts: Vec<Doubt>,
}

/// Some bits side by side, which are a byte or a whole register.
#[derive(Clone, Debug)]
pub struct Figure {
    pub place: Place,
    pub bits: Bits,
    /// The name of its register, if that stands beside it.
    pub register: Option<Stated<String>>,
    /// Whether a column beside it says which byte of its register it is.
    pub is_one_byte: bool,
    /// From left to right.
    pub rows: Vec<Row>,
    /// Whether the page shows which bits each name takes.
    pub is_exact: bool,
    pub attributes: Vec<Attribute>,
    pub doubts: Vec<Doubt>,
}

/// An access or a reset value, or both.
#[derive(Clone, Debug)]
pub struct Attribute {
    pub place: Place,
    pub over: Over,
    pub access: String,
    pub reset: String,
}

#[derive(Clone, Debug)]
pub enum Over {
    Bits(Bits),
    Field(Name),
}

impl Row {
    pub(super) fn new(place: Place, bits: Bits, name: &str) -> Self {
        Self {
            place,
            bits,
            name: name.to_owned(),
            is_nameless: false,
            shares_name: false,
            has_guessed_bits: false,
            access: String::new(),
            reset: String::new(),
            noted: Vec::new(),
            text: Vec::new(),
            lead: String::new(),
            is_centred: false,
            doubts: Vec::new(),
        }
    }

    /// Whether it is a field, and not some reserved bits.
    pub fn is_named(&self) -> bool {
        !Name::parse(&self.name).is_reserved()
    }

    /// Adds further lines to each column of its description.
    pub fn append(&mut self, text: Text) {
        self.text.resize(self.text.len().max(text.len()), Vec::new());
        for (column, more) in self.text.iter_mut().zip(text) {
            column.extend(more);
        }
    }
}

impl NotedCode {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let noted = pattern!(r"^(.+?) ?(\*|\[[0-9]\]|\([0-9]\))$");
        let [code, mark] = noted.captures(text)?.extract().1;
        Some(Self { code: code.to_owned(), mark: mark.to_owned() })
    }
}

impl RegisterRow {
    pub(super) fn new(place: Place, address: Address, name: String) -> Self {
        Self {
            address: place.states(address.value),
            is_pair: address.is_pair,
            name,
            title: String::new(),
            access: String::new(),
            reset: String::new(),
            is_sparse: false,
            rows: Vec::new(),
            figures: Vec::new(),
            doubts: Vec::new(),
        }
    }
}

impl Figure {
    /// The same figure with its lowest bit at `lsb`, if it fits there.
    pub fn moved_to(mut self, lsb: u32) -> Option<Self> {
        let from = self.bits.lsb;
        let moved = |bits: Bits| bits.moved(from, lsb);
        self.bits = moved(self.bits)?;
        for row in &mut self.rows {
            row.bits = moved(row.bits)?;
        }
        for attribute in &mut self.attributes {
            if let Over::Bits(bits) = &mut attribute.over {
                *bits = moved(*bits)?;
            }
        }
        Some(self)
    }
}
