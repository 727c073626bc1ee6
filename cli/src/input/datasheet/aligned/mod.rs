//! Cuts lines into a table of cells where no ruling lines do, by how their words stand under a header.

mod body;
mod codes;
mod cut;
mod figure;
mod glossary;
mod grid;
mod header;
mod placing;
mod rows;

use super::heading::{Heading, Kind};
use super::page::{Block, Table};
use cut::Cut;

/// The same blocks, with a table in the place of the lines that are one.
pub fn cut(mut blocks: Vec<Block>) -> Vec<Block> {
    let mut all = Vec::new();
    let mut is_under_heading = false;
    // The last figure, while a glossary may follow.
    let mut drawn: Option<Table> = None;

    let mut at = 0;
    while at < blocks.len() {
        let follows_heading = std::mem::take(&mut is_under_heading);
        if let Some((figure, rest)) = figure::cut(&blocks[at..], follows_heading) {
            drawn = Some(figure.table.clone());
            all.push(Block::Table(figure.table));
            at += figure.count;
            if let Some(rest) = rest {
                at -= 1;
                blocks[at] = Block::Table(rest);
            }
            continue;
        }

        let rest = &blocks[at..];
        let mut found = grid::cut(rest).or_else(|| body::cut(rest)).or_else(|| codes::cut(rest));
        if found.is_none()
            && follows_heading
            && let Some(figure) = &drawn
        {
            found = glossary::cut(rest, figure);
        }

        if let Some(Cut { table, count }) = found {
            drawn = None;
            all.push(Block::Table(table));
            at += count;
        } else {
            let heading = rest[0].as_line().and_then(Heading::of);
            is_under_heading = heading.is_some();
            if rest[0].as_line().is_none()
                || heading.is_some_and(|heading| heading.kind != Kind::Caption)
            {
                drawn = None;
            }
            all.push(rest[0].clone());
            at += 1;
        }
    }
    all
}
