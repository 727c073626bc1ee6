//! The head of a table that an analyser exports, also after a spreadsheet has saved it again.

use crate::lines::cells;

#[derive(Clone)]
pub struct Header {
    delimiter: char,
    /// In lower case.
    names: Vec<String>,
}

/// What a line of a table is.
pub enum Row {
    Cells(Vec<String>),
    /// It is empty, or the head once more.
    Blank,
    /// It has fewer cells than the head, or more.
    Ragged,
}

impl Header {
    pub fn of(line: &str) -> Option<Self> {
        let of_delimiter = |delimiter| {
            let mut names = cells(&line.to_lowercase(), delimiter);
            while names.pop_if(|name| name.is_empty()).is_some() {}
            (names.len() >= 3).then_some(Self { delimiter, names })
        };
        [',', ';', '\t', '|'].into_iter().find_map(of_delimiter)
    }

    /// The column whose name is this, or starts with this and a unit or a slash.
    pub fn column(&self, name: &str) -> Option<usize> {
        let is_called = |own: &String| {
            own.strip_prefix(name).is_some_and(|rest| {
                rest.is_empty() || rest.trim_start().starts_with(['[', '(', '/'])
            })
        };
        self.names.iter().position(is_called)
    }

    pub fn row(&self, line: &str) -> Row {
        let mut cells = cells(line, self.delimiter);
        let count = self.names.len();
        let is_head =
            || cells.iter().zip(&self.names).all(|(cell, name)| cell.eq_ignore_ascii_case(name));
        if cells.iter().all(String::is_empty) || is_head() {
            return Row::Blank;
        }
        // Empty cells at the end of a line go with its blanks, or as a spreadsheet saves it.
        if cells.len() < 2 || cells.iter().skip(count).any(|cell| !cell.is_empty()) {
            return Row::Ragged;
        }
        cells.resize(count, String::new());
        Row::Cells(cells)
    }
}

pub const RAGGED: &str = "its cells are not those of the header";
