//! From a file to lines of cells, whatever converted the datasheet.

mod html;
mod markup;
mod pages;
mod pdf;
mod wrapped;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use regsmith_codegen::Error;
use regsmith_codegen::source::Source;

use super::facts::{Place, Stated};
use crate::input::pattern::pattern;

/// The most lines that a datasheet may have. A page has about 60.
const LINES: usize = 200_000;

/// A line with more bytes than this is no row of a table, and only its start is read.
const LINE_BYTES: usize = 8192;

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

pub fn open(path: &Path) -> Result<Source, Error> {
    let mut start = Vec::new();
    // A pipe can be read only once, so it is taken to hold text.
    if path.is_file() {
        let read = File::open(path).and_then(|file| file.take(5).read_to_end(&mut start));
        read.map_err(|error| Error::io("read", path, &error))?;
    }
    if start == b"%PDF-" { pdf::text(path) } else { Source::open(path) }
}

/// Without the pages' headers and footers.
pub fn lines(source: &Source) -> Result<Vec<Line>, Error> {
    if source.text.lines().count() + source.text.matches("</tr>").count() > LINES {
        return Err(Error::plain(format!(
            "{} has more than {LINES} lines; keep only the chapter with the registers",
            source.name
        )));
    }
    let mut page = source.text.contains('\u{c}').then_some(1);
    let mut follows_blank = true;
    let mut table = html::Table::default();
    // What has come so far of a row of HTML.
    let mut row = String::new();
    let mut lines = Vec::new();
    for (index, whole) in wrapped::lines(&source.text) {
        page = page.map(|page| page + whole.matches('\u{c}').count());
        let place = Place { line: index + 1, page };
        follows_blank |= whole.trim().is_empty();
        for text in whole.split_inclusive("</tr>") {
            let text = text[..text.floor_char_boundary(LINE_BYTES)].replace('\u{c}', "");
            let line = if row.is_empty() && !text.contains("<tr") {
                Line::of_text(&text, place, follows_blank)
            } else {
                row.push_str(&text);
                if !text.ends_with("</tr>") && row.len() < LINE_BYTES {
                    continue;
                }
                let cells = table.row(&std::mem::take(&mut row));
                Line::new(delimited(cells.iter().map(String::as_str)), place, true, false)
            };
            follows_blank = line.is_none();
            lines.extend(line);
        }
    }
    pages::remove_margins(&mut lines);
    Ok(lines)
}

impl Line {
    fn of_text(text: &str, place: Place, follows_blank: bool) -> Option<Self> {
        let barred = text.trim().strip_prefix('|');
        let barred = barred.or((text.matches(" | ").count() > 2).then_some(text));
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
        let text = join(&cells).replace('\n', " ");
        let line = Self { place, text, cells, is_delimited, is_title: false, follows_blank };
        (!line.cells.is_empty()).then_some(line)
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
        match cells.last_mut().filter(|cell| column - cell.end < 2) {
            Some(cell) => {
                cell.text.extend((column > cell.end).then_some(' ').into_iter().chain([c]));
                cell.end = column + 1;
            }
            None => cells.push(Cell { text: c.to_string(), start: column, end: column + 1 }),
        }
    }
    cells
}
