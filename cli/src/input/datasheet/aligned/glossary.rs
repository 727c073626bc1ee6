//! Names and descriptions with no header, under the figure that places the names.

use super::cut::Cut;
use super::header::Head;
use super::placing::{Placed, row};
use super::rows;
use crate::input::datasheet::header::Column;
use crate::input::datasheet::heading::Heading;
use crate::input::datasheet::names::may_describe;
use crate::input::datasheet::page::{Block, CHARACTER, Extent, Line, Table};
use crate::input::pattern::pattern;

/// The most lines that it may have.
const LINES: usize = 120;

/// A name starts no further than this to the right of the leftmost.
const MARGIN: f64 = 7.0 * CHARACTER;

pub fn cut(blocks: &[Block], figure: &Table) -> Option<Cut> {
    let is_drawn = |line: &&Line| {
        let mut cells = figure.rows.iter().flat_map(|row| &row.cells);
        cells.any(|cell| may_describe(&line.runs[0].text, &cell.text()))
    };
    let lines: Vec<&Line> = blocks.iter().take(LINES).map_while(Block::as_line).collect();
    let left = lines.iter().copied().take(6).find(is_drawn)?.extent().left;
    let names = Extent { left, right: left + MARGIN };
    let columns = [Column::named("Name", names), Column::named("Description", Extent::default())];

    let mut body = Vec::new();
    let mut anchors = Vec::new();
    for (index, line) in lines.into_iter().enumerate() {
        let is_named = line.extent().left < names.right;
        let is_name = pattern!(r"^[A-Za-z]\S*(?:\s\S+){0,2}$").is_match(&line.runs[0].text);
        let ends = Heading::of(line).is_some() || Head::read(&blocks[index..]).is_some();
        if is_named && !is_name || ends {
            break;
        }

        let mut placed = Placed::text(line, &line.runs[usize::from(is_named)..], &columns);
        if is_named {
            placed.columns[0].1.push(line.runs[0].text.clone());
            anchors.push(body.len());
        }
        body.push(placed);
    }

    let (ranges, is_centred) = rows::ranges(&body, &anchors);
    let mut rows = Vec::new();
    for (range, anchor) in ranges.into_iter().zip(anchors) {
        let mut row = row(&body[range], &body[anchor]);
        row.is_guessed = is_centred;
        rows.push(row);
    }
    let table = Table { top: blocks[0].height(), rows };
    (!table.rows.is_empty()).then_some(Cut { table, count: body.len() })
}
