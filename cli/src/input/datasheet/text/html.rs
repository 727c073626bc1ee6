//! Reads the HTML tables that converters put into Markdown where cells span rows.

use super::markup;
use crate::input::datasheet::facts::Place;
use crate::input::datasheet::page::{Cell, Extent};
use crate::input::pattern::pattern;

/// The most columns that a table may have.
const COLUMNS: usize = 64;

/// A table, or several in a row.
#[derive(Default)]
pub struct Table {
    /// The cells from above that take further rows, from left to right.
    spanning: Vec<Spanning>,
}

struct Spanning {
    cell: Cell,
    first_column: usize,
    columns: usize,
    rows_left: usize,
}

impl Table {
    /// The cells of a `<tr>`.
    pub fn row(&mut self, html: &str, place: Place) -> Vec<Cell> {
        let mut above = std::mem::take(&mut self.spanning).into_iter().peekable();
        let mut column = 0;

        for found in pattern!(r"(?s)<t[dh]\b([^>]*)>(.*?)</t[dh]>").captures_iter(html) {
            while let Some(taken) = above.next_if(|cell| cell.first_column <= column) {
                column = taken.first_column + taken.columns;
                self.spanning.push(taken);
            }
            if column >= COLUMNS {
                break;
            }

            let [attributes, text] = found.extract().1;
            let columns = span(attributes, "colspan");
            let cell = Cell::new(place, &markup::plain(text), Extent::nth(column, columns));
            self.spanning.push(Spanning {
                cell: Cell { is_ruled: true, ..cell },
                first_column: column,
                columns,
                rows_left: span(attributes, "rowspan"),
            });
            column += columns;
        }
        self.spanning.extend(above);

        let cells = self.spanning.iter().map(|spanning| spanning.cell.clone()).collect();
        for spanning in &mut self.spanning {
            spanning.cell.is_continued = true;
            spanning.rows_left -= 1;
        }
        self.spanning.retain(|spanning| spanning.rows_left > 0);
        cells
    }
}

fn span(attributes: &str, name: &str) -> usize {
    let mut all = pattern!(r#"(\w+)=["']?([0-9]{1,2})"#).captures_iter(attributes);
    let found =
        all.find(|attribute| &attribute[1] == name).and_then(|attribute| attribute[2].parse().ok());
    found.unwrap_or(1).max(1)
}
