//! The lines that name a table's columns.

use super::role::{Role, role};
use crate::input::datasheet::numbers::bits;
use crate::input::datasheet::text::{Cell, Line, join};
use crate::input::pattern::pattern;

const LONGEST: usize = 160;

/// How many lines under a header are looked at for columns that it does not name.
const SAMPLE: usize = 12;

#[derive(Clone, Debug)]
pub struct Column {
    pub role: Role,
    pub cell: Cell,
}

#[derive(Clone, Debug)]
pub struct Header {
    pub columns: Vec<Column>,
    pub spacing: Spacing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spacing {
    Delimited,
    /// Cells stand under their column's name.
    Aligned,
    /// There is one space between cells, as in text that is copied from a viewer.
    Packed,
}

impl Header {
    /// The header that `lines` start with, and how many of them it takes.
    pub fn read(lines: &[Line]) -> Option<(Self, usize)> {
        let (first, rest) = lines.split_first()?;
        if let Some(header) = rest.first().and_then(|second| Self::of_two(first, second)) {
            return Some((header, 2));
        }
        let mut header = Self::of(first)?;
        header.add_unnamed(rest);
        Some((header, 1))
    }

    /// That of a table of fields, or of a table of registers.
    pub fn of(line: &Line) -> Option<Self> {
        let has_key = pattern!(
            r"(?i)\b(?:bits?|addr(?:ess)?|offset|hex|position|field)\b|^register 0x|",
            r"位|地址|ビット|アドレス"
        );
        if line.text.len() > LONGEST || !has_key.is_match(&line.text) {
            return None;
        }
        Self::of_cells(line, &line.cells)
    }

    /// `Hex` and `Binary` may stand on a second line, under the word `Address`.
    fn of_two(first: &Line, second: &Line) -> Option<Self> {
        let is_radix = |cell: &Cell| pattern!("(?i)^(?:hex|binary)$").is_match(&cell.text);
        if second.cells.len() != 2 || !second.cells.iter().all(is_radix) {
            return None;
        }

        let is_free = |cell: &&Cell| !first.cells.iter().any(|above| above.overlaps(cell));
        let mut cells = first.cells.clone();
        cells.extend(second.cells.iter().filter(is_free).cloned());
        cells.sort_by_key(|cell| cell.start);
        Self::of_cells(first, &cells)
    }

    fn of_cells(line: &Line, cells: &[Cell]) -> Option<Self> {
        let spacing = match (line.is_delimited, cells.len()) {
            (true, _) => Spacing::Delimited,
            (false, 1) => Spacing::Packed,
            (false, _) => Spacing::Aligned,
        };
        let has_bits = cells.iter().any(|cell| role(&cell.text) == Some(Role::Bits));
        let columns = cells.iter().flat_map(|cell| columns(cell, spacing, has_bits));
        let mut header = Self { columns: columns.collect(), spacing };

        let known = header.columns.iter().filter(|column| column.role != Role::Other).count();
        let is_plain = header.columns.iter().all(|column| column.cell.text.len() < 32);
        header.settle_ambiguous();
        header.settle_bits();
        header.settle_names();

        let has_key = header.has(Role::Bits) || header.has(Role::Address);
        let is_nameless = known == header.columns.len()
            && header.columns[0].role == Role::Bits
            && header.has(Role::Text);
        let is_wide = known > 2 || spacing != Spacing::Packed;
        let is_header = has_key && (header.has(Role::Name) || is_nameless) && is_wide && is_plain;
        is_header.then_some(header)
    }

    /// Under `Bit` and `Description` alone, rows may still have a name and several texts.
    fn add_unnamed(&mut self, below: &[Line]) {
        let name = pattern!(r"^[A-Za-z][^\s:=]*(?:\s[^\s:=]+){0,3}$|^\w+\[[0-9:]+\]$");
        let is_row = |line: &&Line| match &line.cells[..] {
            [first, second, ..] => bits(&first.text).is_some() && name.is_match(&second.text),
            _ => false,
        };

        let fullest = below.iter().take(SAMPLE).filter(is_row).max_by_key(|line| line.cells.len());
        let is_bare =
            self.columns.iter().all(|column| matches!(column.role, Role::Bits | Role::Text));
        if is_bare
            && let Some(row) = fullest
            && row.cells.len() > self.columns.len()
        {
            let roles = [Role::Bits, Role::Name].into_iter().chain(std::iter::repeat(Role::Text));
            let column = |(role, cell): (Role, &Cell)| Column { role, cell: cell.clone() };
            self.columns = roles.zip(&row.cells).map(column).collect();
        }
    }

    pub fn has(&self, role: Role) -> bool {
        self.columns.iter().any(|column| column.role == role)
    }

    pub fn has_roles_of(&self, other: &Self) -> bool {
        self.columns.iter().zip(&other.columns).all(|(column, other)| column.role == other.role)
    }

    /// Whether its rows are fields. Otherwise they are registers.
    pub fn is_of_fields(&self) -> bool {
        self.has(Role::Bits)
    }

    /// Beside `POR`, `Reset` says what resets a field. `Hex` may be that of a reset value.
    fn settle_ambiguous(&mut self) {
        let resets = self.columns.iter().filter(|column| column.role == Role::Reset).count();
        let is_of_fields = self.is_of_fields();
        let mut follows_reset = false;
        for column in &mut self.columns {
            let is = |word: &str| column.cell.text.eq_ignore_ascii_case(word);
            let is_binary = is("binary");
            if is("reset") && resets > 1 || is("hex") && (is_of_fields || follows_reset) {
                column.role = Role::Other;
            }
            follows_reset |= is_binary || column.role == Role::Reset;
        }
    }

    /// Before `Field`, `Type` and `Reset` stand the bits, even under another word or none.
    fn settle_bits(&mut self) {
        let is_field = |column: &Column| column.cell.text.eq_ignore_ascii_case("field");
        let Some(field) = self.columns.iter().take(2).position(is_field) else { return };
        let has_key = self.has(Role::Bits) || self.has(Role::Address);
        if has_key || !self.has(Role::Access) || !self.has(Role::Reset) {
            return;
        }

        let cell = if field == 0 {
            Cell { text: String::new(), start: 0, end: 1 }
        } else {
            self.columns.remove(0).cell
        };
        self.columns.insert(0, Column { role: Role::Bits, cell });
    }

    /// Leaves one column with the names of its rows, and one for each other role but text.
    fn settle_names(&mut self) {
        let is_of_fields = self.is_of_fields();
        let has_name = self.has(Role::Name);
        let names = self.columns.iter().filter(|column| column.role == Role::Name).count();
        let mut first_names_register = is_of_fields && names > 1 && self.has(Role::Address);

        let mut taken = Vec::new();
        for column in &mut self.columns {
            column.role = match column.role {
                Role::Name if first_names_register => {
                    first_names_register = false;
                    Role::Register
                }
                Role::Register if !is_of_fields && has_name => Role::Text,
                Role::Register if !is_of_fields => Role::Name,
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

/// One cell may hold the names of several columns that stand close together.
fn columns(cell: &Cell, spacing: Spacing, has_bits: bool) -> Vec<Column> {
    let whole = |role| vec![Column { role, cell: cell.clone() }];
    if spacing == Spacing::Delimited {
        return whole(role(&cell.text).unwrap_or(Role::Other));
    }
    let is_two = !has_bits && pattern!("(?i)^bits? (field|name)$").is_match(&cell.text);
    if !is_two && let Some(role) = role(&cell.text) {
        return whole(role);
    }

    let mut columns = Vec::new();
    let words = cell.words();
    let mut rest = &words[..];
    while let Some(first) = rest.first() {
        let starts = columns.is_empty() && !has_bits && role(&first.text) == Some(Role::Bits);
        let phrase = |count: usize| {
            let text = join(&rest[..count]);
            let cell = Cell { start: first.start, end: rest[count - 1].end, text };
            Some((Column { role: role(&cell.text)?, cell }, count))
        };
        let longest = if starts { 1 } else { rest.len().min(3) };
        let Some((column, count)) = (1..=longest).rev().find_map(phrase) else { break };
        columns.push(column);
        rest = &rest[count..];
    }
    if rest.is_empty() { columns } else { whole(Role::Other) }
}
