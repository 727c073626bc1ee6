//! The names of a table's columns, and what they say that each column holds.

mod role;
mod ruler;

pub use role::{Role, role, usual_role};
pub use ruler::{number, ruler};

use super::numbers::Bits;
use super::page::{Cell, Extent};
use crate::input::pattern::pattern;

#[derive(Clone, Debug)]
pub struct Column {
    pub role: Role,
    pub name: String,
    pub extent: Extent,
}

#[derive(Clone, Debug)]
pub struct Header {
    /// There is at least one.
    pub columns: Vec<Column>,
}

/// What a table's rows are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    /// It has a column for each bit.
    Grid,
    Fields,
    Registers,
    /// Names and descriptions, without bits.
    Glossary,
}

impl Column {
    pub fn named(name: &str, extent: Extent) -> Self {
        Self { role: role(name).unwrap_or(Role::Other), name: name.to_owned(), extent }
    }
}

impl Header {
    /// Gives the columns of a ruler their bits, and leaves one column for each role but text.
    pub fn new(mut columns: Vec<Column>) -> Option<Self> {
        let names: Vec<&str> = columns.iter().map(|column| &*column.name).collect();
        if let Some((places, numbers)) = ruler(&names) {
            for (column, bits) in columns[places].iter_mut().zip(numbers) {
                column.role = Role::At(bits);
            }
        }
        if columns.is_empty() {
            return None;
        }

        let mut header = Self { columns };
        header.settle_resets();
        header.settle_addresses();
        header.settle_bits();
        header.settle_names();
        Some(header)
    }

    pub fn layout(&self) -> Option<Layout> {
        let has_text = self.has(Role::Text);
        if self.numbered().next().is_some() {
            Some(Layout::Grid)
        } else if self.has(Role::Bits) && (self.has(Role::Name) || has_text) {
            Some(Layout::Fields)
        } else if self.has(Role::Address) && self.has(Role::Name)
            || self.columns[0].role == Role::Address && has_text
        {
            Some(Layout::Registers)
        } else if self.columns[0].role == Role::Name && has_text {
            Some(Layout::Glossary)
        } else {
            None
        }
    }

    pub fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    pub fn column(&self, role: Role) -> Option<&Column> {
        self.columns.iter().find(|column| column.role == role)
    }

    /// The columns of a grid's bits.
    pub fn numbered(&self) -> impl Iterator<Item = (Bits, Extent)> {
        self.columns.iter().filter_map(|column| match column.role {
            Role::At(bits) => Some((bits, column.extent)),
            _ => None,
        })
    }

    /// The column that a cell stands in: the first that it fills, or else the nearest.
    pub fn index_of(&self, cell: &Cell) -> usize {
        let shared = |index: &usize| self.columns[*index].extent.shared(cell.extent);
        let fills = |index: &usize| shared(index) > 0.7 * self.columns[*index].extent.width();
        let all = 0..self.columns.len();
        if cell.is_ruled
            && let Some(filled) = all.clone().find(fills)
        {
            return filled;
        }
        all.max_by(|one, other| shared(one).total_cmp(&shared(other))).unwrap_or(0)
    }

    /// Beside `POR`, `Reset` says what resets a field. `Hex` may be that of a reset value.
    fn settle_resets(&mut self) {
        let resets = self.columns.iter().filter(|column| column.role == Role::Reset).count();
        let is_of_fields = self.has(Role::Bits);
        let mut follows_reset = false;
        for column in &mut self.columns {
            let is = |word: &str| column.name.eq_ignore_ascii_case(word);
            let is_binary = is("binary");
            if is("reset") && resets > 1 || is("hex") && (is_of_fields || follows_reset) {
                column.role = Role::Other;
            }
            follows_reset |= is_binary || column.role == Role::Reset;
        }
    }

    /// Of addresses in several radixes, the hexadecimal ones are taken.
    fn settle_addresses(&mut self) {
        let is_hex = |column: &Column| pattern!("(?i)hex").is_match(&column.name);
        if self.columns.iter().any(|column| column.role == Role::Address && is_hex(column)) {
            for column in &mut self.columns {
                if column.role == Role::Address && !is_hex(column) {
                    column.role = Role::Other;
                }
            }
        }
    }

    /// Before `Field`, `Type` and `Reset` stand the bits, even under another word.
    fn settle_bits(&mut self) {
        let is_usual = self.has(Role::Access) && self.has(Role::Reset) && !self.has(Role::Bits);
        if let [first, second, ..] = &mut self.columns[..]
            && second.name.eq_ignore_ascii_case("field")
            && first.role == Role::Other
            && is_usual
        {
            first.role = Role::Bits;
        }
    }

    fn settle_names(&mut self) {
        let is_grid = self.numbered().next().is_some();
        let is_of_fields = self.has(Role::Bits) && !is_grid;
        let names = self.columns.iter().filter(|column| column.role == Role::Name).count();
        let mut first_names_register = is_of_fields && names > 1 && self.has(Role::Address);
        // A column named for registers names the fields, if no other does.
        let registers = self.columns.iter().filter(|column| column.role == Role::Register);
        let last_register = registers.map(|column| column.extent).next_back();

        let mut taken = Vec::new();
        for column in &mut self.columns {
            let names_rows = names == 0 && Some(column.extent) == last_register;
            column.role = match column.role {
                Role::Name if first_names_register => {
                    first_names_register = false;
                    Role::Register
                }
                Role::Register if names_rows => Role::Name,
                Role::Register if !is_of_fields => Role::Text,
                Role::Code if !is_of_fields => Role::Other,
                role => role,
            };
            if taken.contains(&column.role) && column.role != Role::Text {
                column.role = if column.role == Role::Name { Role::Text } else { Role::Other };
            }
            taken.push(column.role);
        }
    }
}
