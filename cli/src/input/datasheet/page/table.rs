//! A table of cells, which is all that the layouts of tables read.

use super::line::{CHARACTER, Extent, Line, Run};
use crate::input::datasheet::facts::{Place, Stated};

#[derive(Clone, Debug)]
pub struct Table {
    pub top: f64,
    pub rows: Vec<TableRow>,
}

#[derive(Clone, Debug)]
pub struct TableRow {
    pub place: Place,
    /// From left to right. A cell's extent says which columns it takes.
    pub cells: Vec<Cell>,
    /// Whether the page does not show it: where a row of centred lines starts, or the numbers of
    /// a figure that has none.
    pub is_guessed: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub extent: Extent,
    /// A tab stands for a wide gap.
    pub lines: Vec<Stated<String>>,
    /// Whether it is the cell above, which spans this row too.
    pub is_continued: bool,
    /// Whether its borders are drawn. Otherwise it may be wider than its extent.
    pub is_ruled: bool,
}

impl Table {
    pub fn extent(&self) -> Extent {
        self.rows.iter().map(TableRow::extent).reduce(Extent::union).unwrap_or_default()
    }
}

impl TableRow {
    pub fn new(place: Place, cells: Vec<Cell>) -> Self {
        Self { place, cells, is_guessed: false }
    }

    pub fn extent(&self) -> Extent {
        self.cells.iter().map(|cell| cell.extent).reduce(Extent::union).unwrap_or_default()
    }

    /// The cells that start in this row and hold something.
    pub fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| cell.is_filled())
    }

    /// Its text as one line, for a row that is no part of any layout.
    pub fn line(&self) -> Option<Line> {
        let runs = self.filled().map(|cell| Run::typed(&cell.text(), 0.0).within(cell.extent));
        Line::new(self.place, runs.collect(), 0.0, 2.0 * CHARACTER)
    }
}

impl Cell {
    /// One without borders. `text` may have several lines.
    pub fn new(place: Place, text: &str, extent: Extent) -> Self {
        let lines = text.lines().filter(|line| !line.is_empty());
        let lines = lines.map(|line| place.states(line.to_owned())).collect();
        Self { extent, lines, ..Self::default() }
    }

    pub fn is_filled(&self) -> bool {
        !self.is_continued && !self.lines.is_empty()
    }

    /// With `\n` between its lines.
    pub fn text(&self) -> String {
        let lines: Vec<&str> = self.lines.iter().map(|line| &*line.value).collect();
        lines.join("\n").replace('\t', " ")
    }

    /// With a space between its lines.
    pub fn words(&self) -> String {
        self.text().replace('\n', " ")
    }
}
