//! What a datasheet states, and where.

use std::fmt;

use regsmith_codegen::model::{Access, ByteOrder};

use super::numbers::{Bits, Digits};

pub struct Datasheet {
    /// Of its file.
    pub name: String,
    /// Each 7-bit address that its text gives the chip.
    pub i2c_addresses: Vec<Stated<u32>>,
    /// Whether its text speaks of pins that choose the address.
    pub has_address_pins: bool,
    pub byte_order: Option<Stated<ByteOrder>>,
    /// By address.
    pub registers: Vec<Register>,
    /// The numbers of a PDF's pages that cannot be read.
    pub damaged_pages: Vec<usize>,
    /// Those that belong to no register.
    pub doubts: Vec<Doubt>,
}

pub struct Register {
    pub name: String,
    pub title: String,
    pub section: String,
    pub address: Stated<u32>,
    /// In bits. `None` if nothing shows it.
    pub width: Option<Stated<u32>>,
    pub access: Option<Stated<Access>>,
    /// In pieces that share no bit.
    pub reset: Vec<Stated<Digits>>,
    /// Whether a table lists it or its fields. Otherwise it has only a heading.
    pub is_tabled: bool,
    /// The most significant first. They do not overlap.
    pub fields: Vec<Field>,
    pub reserved: Vec<Stated<Bits>>,
    /// The paragraphs around its table.
    pub prose: Vec<Stated<String>>,
    pub doubts: Vec<Doubt>,
}

pub struct Field {
    pub name: String,
    pub bits: Bits,
    /// Whether no lines show its bits, and they are taken from where its name stands.
    pub has_guessed_bits: bool,
    pub place: Place,
    pub access: Option<Stated<Access>>,
    /// Its description, with an empty line between the columns that it stands in.
    pub text: String,
    /// If it has a row for each bit: how each row's description starts, the lowest bit first.
    pub rows: Vec<String>,
    /// The numbers of the footnotes at its name.
    pub footnotes: Vec<u8>,
    /// Whether it is only some bits of a value that other fields go on with.
    pub is_piece: bool,
    /// Whether the layout leaves it open where its description starts and ends.
    pub is_centred: bool,
    pub doubts: Vec<Doubt>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// In a PDF, or in a text with page breaks.
    pub page: Option<usize>,
    /// In a PDF, it counts from the top of the page.
    pub line: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stated<T> {
    pub value: T,
    pub place: Place,
}

/// Something that a person must look at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    pub concern: Concern,
    pub place: Place,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concern {
    Unread,
    Contradiction,
    Assumed,
    SideEffect,
}

impl Datasheet {
    /// A sentence that names the damaged pages, if there are any.
    pub fn damage(&self) -> Option<String> {
        let pages = match &self.damaged_pages[..] {
            [] => return None,
            [page] => format!("page {page} is"),
            pages => format!(
                "pages {} are",
                pages.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
            ),
        };
        Some(format!("In {}, {pages} damaged and cannot be read. Fetch the file again.", self.name))
    }
}

impl Register {
    /// Its reset value as a whole.
    pub fn reset_digits(&self) -> Digits {
        self.reset.iter().fold(Digits::UNKNOWN, |all, piece| all.or(piece.value))
    }
}

impl<T> Stated<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Stated<U> {
        self.place.states(change(self.value))
    }
}

impl Place {
    pub fn states<T>(self, value: T) -> Stated<T> {
        Stated { value, place: self }
    }

    pub fn doubt(self, concern: Concern, text: impl Into<String>) -> Doubt {
        Doubt { concern, place: self, text: text.into() }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        if let Some(page) = self.page {
            write!(f, " (page {page})")?;
        }
        Ok(())
    }
}
