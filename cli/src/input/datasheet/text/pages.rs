//! Finds the headers and footers of pages, which would otherwise end up inside tables.

use std::collections::HashMap;

use super::Line;
use crate::input::datasheet::layouts::Header;
use crate::input::pattern::pattern;

/// How many lines a header or a footer may have.
const DEPTH: usize = 4;

pub fn remove_margins(lines: &mut Vec<Line>) {
    let imprint = pattern!(
        r"(?i)©|^copyright |www\.|submit document|product folder links|\bpage [0-9]+ of [0-9]+$|",
        r"^page [0-9]+$"
    );
    lines.retain(|line| line.is_delimited || !imprint.is_match(&line.text));
    for _ in 0..DEPTH {
        peel(lines);
    }
}

/// Removes the first and the last line of each page, where many pages have the same but for its
/// numbers.
fn peel(lines: &mut Vec<Line>) {
    let mut edges: HashMap<Vec<String>, Vec<usize>> = HashMap::new();
    let mut pages = 0;
    for page in lines.chunk_by(|a, b| a.place.page == b.place.page) {
        pages += 1;
        let ends = [page.first(), page.last()].into_iter().flatten();
        for line in ends.filter(|line| Header::of(line).is_none()) {
            edges.entry(words(&line.text)).or_default().push(line.place.line);
        }
    }

    edges.retain(|words, places| !words.is_empty() && places.len() >= (pages / 3).max(3));
    let mut margins: Vec<usize> = edges.into_values().flatten().collect();
    margins.sort_unstable();
    lines.retain(|line| margins.binary_search(&line.place.line).is_err());
}

/// In an order that a left and a right page share.
fn words(text: &str) -> Vec<String> {
    let is_number = |word: &&str| word.chars().all(|c| c.is_ascii_digit());
    let mut words: Vec<String> =
        text.split(' ').filter(|word| !is_number(word)).map(str::to_owned).collect();
    words.sort();
    words
}
