//! The head of a table that an analyser exports, also after a spreadsheet has saved it again.

use super::format::Verdict;
use crate::input::lines::cells;

#[derive(Clone)]
pub struct Header {
    delimiter: char,
    /// In lower case.
    names: Vec<String>,
}

impl Header {
    pub fn of(line: &str) -> Option<Self> {
        for delimiter in [',', ';', '\t', '|'] {
            let mut names = cells(&line.to_lowercase(), delimiter);
            while names.pop_if(|name| name.is_empty()).is_some() {}
            if names.len() >= 3 {
                return Some(Self { delimiter, names });
            }
        }
        None
    }

    /// Where this is made of a row, the head that it would have with these columns.
    pub fn with_names(&self, names: &[&str]) -> Self {
        Self { names: names.iter().map(|name| (*name).to_owned()).collect(), ..*self }
    }

    /// The column whose name is this, or starts with this and a unit or a slash.
    fn column(&self, name: &str) -> Option<usize> {
        let is_called = |head: &String| {
            head.strip_prefix(name).is_some_and(|rest| {
                rest.is_empty() || rest.trim_start().starts_with(['[', '(', '/'])
            })
        };
        self.names.iter().position(is_called)
    }

    pub fn has(&self, names: &[&str]) -> bool {
        names.iter().all(|name| self.column(name).is_some())
    }

    /// The cells of a row in some columns. That of a column which is not there is empty.
    pub fn pick<'c, const N: usize>(&self, cells: &'c [String], names: [&str; N]) -> [&'c str; N] {
        names.map(|name| self.column(name).map_or("", |at| &cells[at]))
    }

    /// A line's cells, or what to make of it if it is empty, the head once more, or ragged.
    pub fn row(&self, line: &str) -> Result<Vec<String>, Verdict> {
        let mut cells = cells(line, self.delimiter);
        let count = self.names.len();
        let is_head =
            || cells.iter().zip(&self.names).all(|(cell, name)| cell.eq_ignore_ascii_case(name));
        if cells.iter().all(String::is_empty) || is_head() {
            return Err(Verdict::Read);
        }
        // Empty cells at the end of a line go with its blanks, or as a spreadsheet saves it.
        if cells.len() < 2 || cells.iter().skip(count).any(|cell| !cell.is_empty()) {
            return Err(RAGGED);
        }
        cells.resize(count, String::new());
        Ok(cells)
    }
}

pub const RAGGED: Verdict = Verdict::Doubt("its cells are not those of the header");
