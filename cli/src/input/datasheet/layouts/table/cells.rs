//! Puts the cells of one line into a table's columns.

use std::collections::VecDeque;

use super::header::{Column, Header, Spacing};
use super::role::Role;
use crate::input::datasheet::access::access;
use crate::input::datasheet::facts::Place;
use crate::input::datasheet::numbers::{Digits, address, bare_address, bits};
use crate::input::datasheet::text::{Cell, Line, join};
use crate::input::pattern::pattern;

/// A line of a table.
#[derive(Debug)]
pub struct Cells {
    pub place: Place,
    /// What each column holds.
    pub columns: Vec<(Role, Vec<String>)>,
    /// Whether some text runs across columns, as a paragraph under the table does.
    pub is_across: bool,
}

impl Cells {
    pub fn of(line: &Line, header: &Header) -> Self {
        let columns = header.columns.iter().map(|column| (column.role, Vec::new())).collect();
        let is_across = line.is_delimited != (header.spacing == Spacing::Delimited);
        let mut cells = Self { place: line.place, columns, is_across };
        if line.is_delimited {
            cells.fill_by_index(line, &header.columns);
        } else {
            cells.fill_by_place(line, header);
        }
        cells
    }

    /// A line that is all description.
    pub fn text(place: Place, text: &str) -> Self {
        let cells = if text.is_empty() { Vec::new() } else { vec![text.to_owned()] };
        Self { place, columns: vec![(Role::Text, cells)], is_across: false }
    }

    pub fn get(&self, role: Role) -> String {
        let column = self.columns.iter().find(|(other, _)| *other == role);
        column.map(|(_, cells)| cells.join(" ")).unwrap_or_default()
    }

    pub fn address(&self) -> Option<u32> {
        let text = self.get(Role::Address);
        address(&text).or_else(|| bare_address(&text))
    }

    /// What the column of codes holds, and the mark of a footnote after it.
    pub fn code(&self) -> (String, Option<String>) {
        let text = self.get(Role::Code);
        match pattern!(r"^(.+?) ?(\*|\[[0-9]\]|\([0-9]\))$").captures(&text) {
            Some(found) => (found[1].to_owned(), Some(found[2].to_owned())),
            None => (text, None),
        }
    }

    /// The cells of each column of descriptions.
    pub fn texts(&self) -> impl Iterator<Item = &[String]> {
        self.columns.iter().filter(|(role, _)| *role == Role::Text).map(|(_, cells)| &cells[..])
    }

    /// The first cell of its description.
    pub fn lead(&self) -> Option<&str> {
        self.texts().flatten().next().map(String::as_str)
    }

    /// A cell under an empty one of the header belongs to the column before it.
    fn fill_by_index(&mut self, line: &Line, columns: &[Column]) {
        for cell in &line.cells {
            let index = columns.iter().rposition(|column| column.cell.start <= cell.start);
            self.columns[index.unwrap_or(0)].1.push(cell.text.clone());
        }
    }

    /// Cells go where they stand. Those with a single space between them are told apart by what
    /// they hold.
    fn fill_by_place(&mut self, line: &Line, header: &Header) {
        let columns = &header.columns;
        let mut next = 0;
        let mut queue: VecDeque<(Cell, bool)> =
            line.cells.iter().map(|cell| (cell.clone(), false)).collect();

        while let Some((cell, is_rest)) = queue.pop_front() {
            let last = columns.len() - 1;
            let under = if is_rest || header.spacing == Spacing::Packed {
                next
            } else {
                column_of(&cell, columns)
            };
            let index = fitting(&cell, columns, next.min(last), under.min(last));

            let words = cell.words();
            let count = taken(&words, &columns[index..], header.spacing);
            if let Some(rest) = words.get(count) {
                let text = join(&words[count..]);
                queue.push_front((Cell { text, start: rest.start, end: cell.end }, true));
            }

            let role = columns[index].role;
            let most_words = if role == Role::Bits { 2 } else { 3 };
            if header.spacing == Spacing::Aligned
                && count > most_words
                && !matches!(role, Role::Text | Role::Other)
                && let Some(beyond) = columns.get(index + 1)
            {
                self.is_across |= 2 * words[count - 1].end > beyond.cell.middle();
            }
            self.columns[index].1.push(join(&words[..count]));
            next = if role == Role::Text { index } else { index + 1 };
        }
    }
}

/// The column that a cell stands under. Descriptions are often wider than their centred name.
fn column_of(cell: &Cell, columns: &[Column]) -> usize {
    let after = columns.iter().position(|column| cell.start < column.cell.end);
    let Some(after) = after else { return columns.len() - 1 };
    if after == 0 || cell.end > columns[after].cell.start {
        return after;
    }

    let before = after - 1;
    let left_gap = cell.start - columns[before].cell.end;
    let right_gap = columns[after].cell.start - cell.end;
    match (columns[before].role == Role::Text, columns[after].role == Role::Text) {
        (false, true) if left_gap > 0 => after,
        (true, false) => before,
        _ if left_gap <= right_gap => before,

        _ => after,
    }
}

/// The column at `under`, unless the one before it is still empty and is made for what the cell
/// holds. That allows for columns that have moved a little.
fn fitting(cell: &Cell, columns: &[Column], next: usize, under: usize) -> usize {
    let is_made_for = |index: usize| holds(columns[index].role, &cell.text) == Some(true);
    let is_name = |index: usize| {
        columns[index].role == Role::Name && holds(columns[under].role, &cell.text) == Some(false)
    };
    let skips_one = next > 0 && under == next + 1;
    if skips_one && !is_made_for(under) && (is_made_for(next) || is_name(next)) {
        return next;
    }
    under.max(next)
}

/// How many of a cell's words belong to the first of `columns`.
fn taken(words: &[Cell], columns: &[Column], spacing: Spacing) -> usize {
    let [column, next, ..] = columns else { return words.len() };
    let fits = |role, words: &[Cell]| holds(role, &join(words)) == Some(true);
    let longest =
        |role, words: &[Cell]| (1..=words.len().min(5)).rev().find(|n| fits(role, &words[..*n]));

    if let Some(count) = longest(column.role, words) {
        // A reset value may have its meaning beside it, as in `0110 = 4.2 V`.
        let has_meaning = column.role == Role::Reset
            && spacing == Spacing::Aligned
            && words.get(count).is_some_and(|word| word.text == "=");
        let before_next = words.iter().take_while(|word| word.start < next.cell.start).count();
        return if has_meaning { count.max(before_next) } else { count };
    }

    let starts_next = |at: &usize| match (column.role, holds(next.role, "")) {
        (Role::Text, Some(_)) => {
            let is_under = spacing == Spacing::Packed || words[*at].end > next.cell.start;
            is_under && words.len() - at < columns.len() && fits(next.role, &words[*at..=*at])
        }
        (Role::Text, None) => words[*at].start == next.cell.start,
        (Role::Name | Role::Register, Some(_)) => longest(next.role, &words[*at..]).is_some(),
        _ if spacing == Spacing::Packed => true,
        (Role::Name, None) if words[0].text.contains('_') => true,
        _ => words[*at].start >= next.cell.start && *at <= 2,
    };
    (1..words.len()).find(starts_next).unwrap_or(words.len())
}

/// Whether a column of this role can hold the text. `None` if it can hold any.
fn holds(role: Role, text: &str) -> Option<bool> {
    let is_reset = || {
        pattern!("^[01xX]+$").is_match(text)
            || !text.contains(' ') && (1..=64).any(|width| Digits::parse(text, width).is_some())
            || pattern!("^(?:0b)?[01xX]{1,8}( [01xX]{4}| [01xX]{8})+b?$").is_match(text)
    };
    Some(match role {
        Role::Bits => bits(text).is_some(),
        Role::Access => access(text).is_some(),
        Role::Address => text.split(" to ").all(|end| !end.contains(' ') && address(end).is_some()),
        Role::Width => pattern!("^[0-9]{1,2}$").is_match(text),
        Role::Reset => text.len() < 80 && is_reset(),
        _ => return None,
    })
}
