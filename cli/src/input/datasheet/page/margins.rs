//! Finds the headers and footers of pages, which would otherwise end up inside tables.

use std::collections::HashMap;

use super::block::{Block, Page};
use super::line::Line;
use crate::input::datasheet::header::role;
use crate::input::pattern::pattern;

/// How many lines a header or a footer may have.
const DEPTH: usize = 6;

pub fn remove(pages: &mut [Page]) {
    let imprint = pattern!(
        r"(?i)©|^copyright |www\.|submit document|product folder links|\bpage [0-9]+ of [0-9]+$|",
        r"^page [0-9]+$"
    );
    for page in pages.iter_mut() {
        let is_imprint = |line: &Line| imprint.is_match(&line.text);
        page.blocks.retain(|block| !block.as_line().is_some_and(is_imprint));
    }

    for _ in 0..DEPTH {
        peel(pages, |_| 0);
        peel(pages, |count| count - 1);
    }
}

/// Removes one block of each page, where many pages have the same there but for its numbers.
fn peel(pages: &mut [Page], edge: fn(usize) -> usize) {
    let mut alike: HashMap<Vec<String>, Vec<usize>> = HashMap::new();
    for (index, page) in pages.iter().enumerate() {
        if !page.blocks.is_empty()
            && let Some(words) = words(&page.blocks[edge(page.blocks.len())])
        {
            alike.entry(words).or_default().push(index);
        }
    }

    let many = (pages.len() / 3).max(3);
    for index in alike.into_values().filter(|pages| pages.len() >= many).flatten() {
        let blocks = &mut pages[index].blocks;
        blocks.remove(edge(blocks.len()));
    }
}

/// In an order that a left and a right page share. The header of a table has none.
fn words(block: &Block) -> Option<Vec<String>> {
    let lines = block.lines();
    let mut words = Vec::new();
    for line in &lines {
        let names = line.runs.iter().filter(|run| role(&run.text).is_some()).count();
        if names > 1 || line.runs.len() > 5 || lines.len() > DEPTH {
            return None;
        }
        let is_number = |word: &&str| !word.contains(char::is_alphabetic);
        words.extend(line.text.split(' ').filter(|word| !is_number(word)).map(str::to_owned));
    }
    words.sort();

    let is_page_number = matches!(&lines[..], [line] if line.runs.len() == 1);
    (!words.is_empty() || is_page_number).then_some(words)
}
