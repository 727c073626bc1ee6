//! A line of a datasheet, split into cells.

use super::markup;
use crate::input::datasheet::facts::{Place, Stated};
use crate::input::pattern::pattern;

/// A line that is not blank.
#[derive(Debug)]
pub struct Line {
    pub place: Place,
    /// Its cells, with a space between them.
    pub text: String,
    /// Those that are not empty.
    pub cells: Vec<Cell>,
    /// Whether tabs or bars part its cells. Otherwise spaces do.
    pub is_delimited: bool,
    /// Whether it is a Markdown heading.
    pub is_title: bool,
    pub follows_blank: bool,
}

#[derive(Clone, Debug)]
pub struct Cell {
    /// It has `\n` where the cell has a break.
    pub text: String,
    /// In a delimited line, the cell's index. In another, the column of its first character.
    pub start: usize,
    pub end: usize,
}

impl Line {
    pub(super) fn of_cells(cells: &[String], place: Place) -> Option<Self> {
        Self::new(delimited(cells.iter().map(String::as_str)), place, true, false)
    }

    pub(super) fn of_text(text: &str, place: Place, follows_blank: bool) -> Option<Self> {
        let mut barred = text.trim().strip_prefix('|');
        if barred.is_none() && text.matches(" | ").count() > 2 {
            barred = Some(text);
        }
        let is_delimited = barred.is_some() || text.contains('\t');
        let cells = match barred {
            Some(row) if pattern!(r"^[\s|:-]*(?:---|:--|--:)[\s|:-]*$").is_match(row) => {
                return None;
            }
            Some(row) => delimited(row.replace("\\|", "¦").split('|')),
            None if is_delimited => delimited(text.split('\t')),
            None => spaced(text),
        };

        let line = Self::new(cells, place, is_delimited, follows_blank)?;
        Some(Self { is_title: pattern!("^#+ ").is_match(text), ..line })
    }

    fn new(
        mut cells: Vec<Cell>,
        place: Place,
        is_delimited: bool,
        follows_blank: bool,
    ) -> Option<Self> {
        for cell in &mut cells {
            cell.text = markup::plain(&cell.text);
        }
        cells.retain(|cell| !cell.text.is_empty());
        if cells.is_empty() {
            return None;
        }
        let text = join(&cells).replace('\n', " ");
        Some(Self { place, text, cells, is_delimited, is_title: false, follows_blank })
    }

    pub fn indent(&self) -> usize {
        self.cells.first().map_or(0, |cell| cell.start)
    }

    pub fn stated(&self) -> Stated<String> {
        self.place.states(self.text.clone())
    }
}

impl Cell {
    /// Twice the place of its middle.
    pub fn middle(&self) -> usize {
        self.start + self.end
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.start < other.end && other.start < self.end
    }

    /// The words of a cell that spaces part from its neighbours.
    pub fn words(&self) -> Vec<Self> {
        let mut start = self.start;
        let word = |text: &str| {
            let word = Self { text: text.to_owned(), start, end: start + text.chars().count() };
            start = word.end + 1;
            word
        };
        self.text.split(' ').map(word).collect()
    }
}

pub fn join(cells: &[Cell]) -> String {
    cells.iter().map(|cell| &*cell.text).collect::<Vec<_>>().join(" ")
}

fn delimited<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<Cell> {
    let cell = |(start, text): (usize, &str)| Cell { text: text.to_owned(), start, end: start + 1 };
    cells.enumerate().map(cell).collect()
}

/// Two spaces or more end a cell.
fn spaced(text: &str) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    for (column, c) in text.chars().enumerate().filter(|(_, c)| !c.is_whitespace()) {
        match cells.last_mut() {
            Some(cell) if column - cell.end < 2 => {
                if column > cell.end {
                    cell.text.push(' ');
                }
                cell.text.push(c);
                cell.end = column + 1;
            }
            _ => cells.push(Cell { text: c.to_string(), start: column, end: column + 1 }),
        }
    }
    cells
}
