//! A page, and the lines and tables on it.

use std::borrow::Cow;

use super::line::{Extent, Line};
use super::table::{Table, TableRow};
use crate::input::datasheet::facts::Place;

#[derive(Clone, Debug)]
pub enum Block {
    Line(Line),
    Table(Table),
}

/// Lengths are in points, and heights are counted from the top.
#[derive(Default)]
pub struct Page {
    /// From top to bottom.
    pub blocks: Vec<Block>,
    /// The long level lines that are no part of a table of cells, each with its height.
    pub rules: Vec<(f64, Extent)>,
}

impl Block {
    pub fn place(&self) -> Place {
        match self {
            Self::Line(line) => line.place,
            Self::Table(table) => table.rows.first().map(|row| row.place).unwrap_or_default(),
        }
    }

    pub fn height(&self) -> f64 {
        match self {
            Self::Line(line) => line.baseline,
            Self::Table(table) => table.top,
        }
    }

    pub fn as_line(&self) -> Option<&Line> {
        match self {
            Self::Line(line) => Some(line),
            Self::Table(_) => None,
        }
    }

    /// A line, or a lone row of cells as one. A table with few lines may box or shade some rows.
    pub fn as_row(&self) -> Option<Cow<'_, Line>> {
        match self {
            Self::Line(line) => Some(Cow::Borrowed(line)),
            Self::Table(Table { top, rows }) => match &rows[..] {
                [row] if row.cells[0].is_ruled => {
                    let rule_above = Some(row.extent());
                    Some(Cow::Owned(Line { baseline: *top, rule_above, ..row.line()? }))
                }
                _ => None,
            },
        }
    }

    /// Itself, or a line for each row.
    pub fn lines(&self) -> Vec<Line> {
        match self {
            Self::Line(line) => vec![line.clone()],
            Self::Table(table) => table.rows.iter().filter_map(TableRow::line).collect(),
        }
    }
}
