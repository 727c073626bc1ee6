//! Rows of hexadecimal cells after an address, as `i2cdump` prints them in byte and in word mode.

use super::sample::{Data, Sample, Target};

/// What `i2cdump` says before its table.
const CHATTER: [&str; 9] = [
    "i2cdump",
    "No size specified",
    "WARNING! This program",
    "worse!",
    "I will probe file",
    "Probe range limited",
    "PEC checking enabled",
    "You have five seconds",
    "Continue? [",
];
const HEADERS: [&str; 2] = ["0 1 2 3 4 5 6 7 8 9 a b c d e f", "0,8 1,9 2,a 3,b 4,c 5,d 6,e 7,f"];
const SQUEEZED: &str = "its blank cells were lost in pasting, so its bytes have no sure address";
const LOW_BYTE_FIRST: &str =
    "read 16-bit cells as `i2cdump` prints them: the first byte on the wire is the low one";

/// What the lines so far have said about the rows to come.
#[derive(Default)]
pub struct Grid {
    /// The line on which the present grid began.
    start: Option<usize>,
    has_header: bool,
    /// Whether runs of spaces have become one, as on a web page.
    is_squeezed: bool,
    /// The first address, if `-r` limited the dump.
    first: Option<u32>,
    last_row: Option<u32>,
    /// The label that the next row would have in decimal, if that is another than in hexadecimal.
    decimal_next: Option<u32>,
    /// Whether a row has had that label.
    pub counts_in_decimal: bool,
    saw_words: bool,
    saw_unmarked: bool,
}

impl Grid {
    /// Whether this line is a command, a warning or the column heads.
    pub fn takes_preamble(&mut self, text: &str, line: usize) -> bool {
        let words = text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
        if HEADERS.iter().any(|header| words.starts_with(header)) {
            self.start = Some(line);
            self.has_header = true;
            self.last_row = None;
            self.is_squeezed = !text.trim().contains("  ");
            return true;
        }

        if text.contains("i2cdump") || text.contains("Probe range") {
            let range = text.split_once(" -r").or(text.split_once("limited to"));
            let first = range.and_then(|(_, rest)| rest.trim_start().split('-').next());
            self.first = first.and_then(|first| match first.strip_prefix("0x") {
                Some(digits) => u32::from_str_radix(digits, 16).ok(),
                None => first.parse().ok(),
            });
        }
        CHATTER.iter().any(|chatter| text.contains(chatter))
    }

    /// Whether a head or a row has come just before.
    pub fn is_open(&self) -> bool {
        self.start.is_some()
    }

    /// `None` if this line is not a row, which ends the grid.
    pub fn row(&mut self, text: &str, line: usize) -> Option<Result<Vec<Sample>, &'static str>> {
        let row = self.samples(text, line);
        if row.is_none() {
            self.start = None;
            self.has_header = false;
            self.is_squeezed = false;
            self.last_row = None;
        }
        row
    }

    fn samples(&mut self, text: &str, line: usize) -> Option<Result<Vec<Sample>, &'static str>> {
        let (label, rest) = text.split_once(':')?;
        let address = u32::from_str_radix(digits(label.trim()), 16).ok()?;
        let words = spaced_words(rest);
        let &(indent, first) = words.first()?;
        let width @ (2 | 4) = digits(first).len() else { return None };
        let per_row = 32 / width;
        let is_aligned = address % per_row as u32 == 0;

        // The ASCII column stands three spaces or more away, unless spaces were squeezed.
        let near = words.iter().enumerate().take_while(|(at, (gap, _))| *at == 0 || *gap < 3);
        let mut cells: Vec<_> = near.map_while(|(_, (_, word))| cell(word, width)).collect();
        if self.has_header {
            cells.truncate(per_row);
        }

        let echoes =
            |cells: &[Option<Vec<u8>>], word: &str| word.chars().eq(cells.iter().map(ascii));
        if self.is_squeezed
            && cells.len() == 3
            && words.len() == 3
            && echoes(&cells[..2], words[2].1)
        {
            cells.pop();
        }

        let ends_well = words.get(cells.len()).is_none_or(|(gap, word)| {
            *gap >= 3
                || cells.len() == per_row
                || self.is_squeezed && *word != "--"
                || *gap == 2 && word.starts_with('|')
        });
        if !ends_well || cells.len() < if self.start.is_some() && is_aligned { 1 } else { 2 } {
            return None;
        }

        let decimal = label.trim().parse::<u32>().ok();
        let is_going_on = self.last_row.is_some() && !self.has_header;
        self.counts_in_decimal |= is_going_on && decimal.is_some() && decimal == self.decimal_next;
        let count = cells.len() as u32;
        let next = decimal.and_then(|label| label.checked_add(count));
        let is_same = |next: &u32| {
            u32::from_str_radix(&next.to_string(), 16).ok() == address.checked_add(count)
        };
        self.decimal_next = next.filter(|next| !is_same(next));

        let follows = self.last_row.is_some_and(|last| last < address);
        if !follows && self.last_row.is_some() || self.start.is_none() {
            self.start = Some(line);
        }
        self.last_row = Some(address);
        let blank = match self.first.and_then(|first| first.checked_sub(address)) {
            _ if cells.len() >= per_row || !is_aligned || follows => 0,
            Some(blank) if self.is_squeezed => blank as usize,
            None if self.is_squeezed => return Some(Err(SQUEEZED)),
            _ => indent.saturating_sub(1) / (width + 1),
        };
        if blank > 0 && blank + cells.len() > per_row {
            return Some(Err("its cells are out of their columns"));
        }

        self.saw_words |= width == 4;
        self.saw_unmarked |= !self.has_header && digits(first) == first;
        let grid = self.start.unwrap_or(line);
        let mut samples = Vec::new();
        for (at, cell) in cells.into_iter().enumerate() {
            let target = Target::Address(address.checked_add((blank + at) as u32)?);
            let data = cell.map_or(Data::Failed, |bytes| Data::Cell { bytes, grid });
            samples.push(Sample { line, target, data });
        }
        Some(Ok(samples))
    }

    pub fn assumptions(&self) -> Vec<String> {
        let mut assumptions = Vec::new();
        if self.saw_unmarked {
            assumptions
                .push("read rows of cells as hexadecimal, one cell to an address".to_owned());
        }
        if self.saw_words {
            assumptions.push(LOW_BYTE_FIRST.to_owned());
        }
        assumptions
    }
}

fn digits(word: &str) -> &str {
    word.strip_prefix("0x").or(word.strip_prefix("0X")).unwrap_or(word)
}

/// Each word, after the number of blanks before it.
fn spaced_words(text: &str) -> Vec<(usize, &str)> {
    let mut words = Vec::new();
    let mut gap = 0;
    for word in text.split(char::is_whitespace) {
        if !word.is_empty() {
            words.push((std::mem::take(&mut gap), word));
        }
        gap += 1;
    }
    words
}

/// A cell's bytes in wire order, or `Some(None)` for `XX`.
fn cell(word: &str, width: usize) -> Option<Option<Vec<u8>>> {
    let word = digits(word);
    if word.len() != width || word.starts_with('+') {
        return None;
    }
    if word.chars().all(|c| c.eq_ignore_ascii_case(&'x')) {
        return Some(None);
    }
    let value = u16::from_str_radix(word, 16).ok()?;
    Some(Some(value.to_le_bytes()[..width / 2].to_vec()))
}

/// What the ASCII column shows for a cell that can pass for a digit there.
fn ascii(cell: &Option<Vec<u8>>) -> char {
    cell.as_ref().map_or('X', |bytes| bytes[0].into())
}
