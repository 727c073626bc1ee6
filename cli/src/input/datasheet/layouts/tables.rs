//! Tells which layout each part of a table has.

use super::found::Found;
use super::{codes, columns, fields, glossary, grid, registers};
use crate::input::datasheet::addresses::{is_address, marked};
use crate::input::datasheet::header::{Header, Layout, Role};
use crate::input::datasheet::heading::Heading;
use crate::input::datasheet::numbers::bits;
use crate::input::datasheet::page::{Line, Table, TableRow};
use crate::input::datasheet::strip::label;

/// How far a column may move between two pages, beside a move of the whole table.
const SWAY: f64 = 4.0;

/// The most rows that stand above a table with no header, as its titles.
const TITLES: usize = 3;

/// Reads one table after another, since one may go on under the header of the last.
#[derive(Default)]
pub struct Tables {
    last: Option<(Header, Layout)>,
}

impl Tables {
    pub fn read(&mut self, table: &Table) -> Vec<Found> {
        let mut found = Vec::new();
        let mut rows = &table.rows[..];
        let mut current = self.last.take().and_then(|last| resumed(last, rows.first()?));
        let mut unread = 0;
        let mut is_guessed = false;
        let mut is_under_ruler = false;

        while let Some(first) = rows.first() {
            let columns = current.as_ref().map_or(usize::MAX, |(header, _)| header.columns.len());
            if let Some(line) = heading(first, columns) {
                found.push(Found::Line(line));
                rows = &rows[1..];
                continue;
            }

            // The bits under a ruler may be named `D7` to `D0`.
            if !std::mem::take(&mut is_under_ruler)
                && let Some((header, layout, count)) = columns::header(rows)
            {
                // A table of codes may have a column `Name`, but has no bits or addresses.
                if layout != Layout::Glossary
                    || codes::read(&rows[..body_length(rows, 0)]).is_none()
                {
                    current = Some((header, layout));
                    is_guessed = first.is_guessed;
                    is_under_ruler = layout == Layout::Grid;
                    rows = &rows[count..];
                    continue;
                }
            }

            let count = match &current {
                Some((header, layout)) => {
                    let body = &rows[..body_length(rows, columns)];
                    match layout {
                        Layout::Grid => grid::read(header, body, is_guessed, &mut found),
                        Layout::Fields => fields::read(header, body, &mut found),
                        Layout::Registers => registers::read(header, body, &mut found),
                        Layout::Glossary => glossary::read(Some(header), body, &mut found),
                    }
                }
                None if unread < TITLES => headerless(rows, &mut found),
                None => 0,
            };

            if count == 0 {
                found.extend(first.line().map(Found::Line));
                current = None;
                unread += 1;
            }
            rows = &rows[count.max(1)..];
        }

        self.last = current;
        found
    }
}

/// The last header, moved over a row that has its columns and a key under the right one.
fn resumed((mut header, layout): (Header, Layout), row: &TableRow) -> Option<(Header, Layout)> {
    let shift = row.extent().left - header.columns[0].extent.left;
    for column in &mut header.columns {
        column.extent.left += shift;
        column.extent.right += shift;
    }

    let has_border = |at: f64| row.cells.iter().any(|cell| (cell.extent.right - at).abs() < SWAY);
    let mut beside_bits =
        header.columns.iter().filter(|column| !matches!(column.role, Role::At(_)));
    let is_as_wide = header
        .columns
        .last()
        .is_some_and(|last| (last.extent.right - row.extent().right).abs() < SWAY);
    // Text may leave out the last cells of a row.
    let is_short = !row.cells[0].is_ruled && (3..header.columns.len()).contains(&row.cells.len());
    if !is_short && (!is_as_wide || !beside_bits.all(|column| has_border(column.extent.right))) {
        return None;
    }

    let text = |role: Role| {
        let mut cells = row.cells.iter();
        cells
            .find(|cell| header.columns[header.index_of(cell)].role == role)
            .map(|cell| cell.words())
    };
    let has_key = match layout {
        Layout::Fields => {
            text(Role::Bits).is_some_and(|text| text.is_empty() || bits(&text).is_some())
        }
        Layout::Grid if !header.has(Role::Address) => label(&row.cells[0].words()).is_some(),
        Layout::Registers | Layout::Grid => {
            text(Role::Address).is_some_and(|text| is_address(&text))
        }
        Layout::Glossary => false,
    };
    has_key.then_some((header, layout))
}

/// The line of a row that is a heading: it has one text, or an address in fewer cells than there are
/// `columns`.
fn heading(row: &TableRow, columns: usize) -> Option<Line> {
    let is_merged = row.cells.len() < columns && row.cells.len() <= 4;
    let is_alone = row.filled().count() == 1;
    let starts_row = row.cells[0].is_filled() && row.cells.iter().all(|cell| !cell.is_continued);
    if !starts_row || !is_merged && !is_alone {
        return None;
    }

    let line = row.line()?;
    let heading = Heading::of(&line)?;
    let is_bare = row.cells.iter().any(|cell| is_address(&cell.words())) && columns < usize::MAX;
    let is_of_one = row.filled().filter(|cell| marked(&cell.words()).is_some()).count() < 2
        || heading.reset.is_some();
    (is_alone || heading.address.is_some() && !is_bare && is_of_one).then_some(line)
}

/// How many rows come before the next header or heading.
fn body_length(rows: &[TableRow], columns: usize) -> usize {
    let ends = |index: &usize| {
        heading(&rows[*index], columns).is_some() || columns::header(&rows[*index..]).is_some()
    };
    (1..rows.len()).find(ends).unwrap_or(rows.len())
}

fn headerless(rows: &[TableRow], found: &mut Vec<Found>) -> usize {
    let body = &rows[..body_length(rows, 0)];
    if let Some(read) = codes::read(body) {
        found.push(read);
        return body.len();
    }
    glossary::read(None, body, found)
}
