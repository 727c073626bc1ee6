//! Joins the rows of Markdown tables that have line breaks inside a cell.

use std::borrow::Cow;

/// The most lines that one row may have.
const LINES: usize = 80;

/// The lines of `text`, each with its index. A joined row has that of its first.
pub fn lines(text: &str) -> Vec<(usize, Cow<'_, str>)> {
    let all: Vec<&str> = text.lines().collect();
    let mut lines = Vec::new();
    let mut at = 0;
    while at < all.len() {
        let count = row_length(&all[at..]).unwrap_or(1);
        let line =
            if count == 1 { all[at].into() } else { all[at..at + count].join("<br>").into() };
        lines.push((at, line));
        at += count;
    }
    lines
}

/// How many lines a row takes whose first line opens with a bar and does not close with one.
fn row_length(lines: &[&str]) -> Option<usize> {
    let opens = |line: &str| line.starts_with('|');
    let closes = |line: &str| line.trim_end().ends_with('|');
    let (first, rest) = lines.split_first()?;
    if !opens(first) || closes(first) {
        return None;
    }
    let mut inside =
        rest.iter().take(LINES).take_while(|line| !line.trim().is_empty() && !opens(line));
    Some(inside.position(|line| closes(line))? + 2)
}
