//! Makes one page of what is drawn on it.

use super::drawing::{Drawing, Turn};
use super::lattice::Lattice;
use super::rules::Rules;
use super::{cells, words};
use crate::input::datasheet::page::{Block, Extent, Page};

/// A shorter line underlines some words, and parts no rows.
const LONG: f64 = 120.0;

/// A page is read the way that most of its letters stand, since a wide table may be set sideways.
pub fn of(drawing: Drawing, number: usize) -> Page {
    let count = |turn: &Turn| drawing.letters.iter().filter(|letter| letter.turn == *turn).count();
    let upright = (0..4).rev().map(Turn).max_by_key(count).unwrap_or(Turn(0));
    let mut free = words::words(&drawing.letters, upright, number);
    let rules = Rules::of(&drawing, upright.undo());

    // A table within a cell is a part of that cell's text, so the outer one takes its words first.
    let mut lattices: Vec<Lattice> = rules.connected().iter().filter_map(Lattice::of).collect();
    lattices.sort_by(|one, other| other.bounds.area().total_cmp(&one.bounds.area()));

    let mut page = Page::default();
    for lattice in &lattices {
        page.blocks.extend(cells::tables(lattice, &mut free).into_iter().map(Block::Table));
    }
    free.retain(|word| word.turn == upright);
    page.blocks.extend(words::lines(free).into_iter().map(Block::Line));
    page.blocks.sort_by(|one, other| one.height().total_cmp(&other.height()));

    for rule in rules.level.iter().filter(|rule| rule.to - rule.from >= LONG) {
        page.rules.push((rule.at, Extent { left: rule.from, right: rule.to }));
    }
    page
}
