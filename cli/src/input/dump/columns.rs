//! Tables with a header: CSV with commas, semicolons or tabs, Markdown, and columns set apart by
//! spaces.

use super::number::{Number, Radix};
use super::registers::Registers;
use super::sample::Pair;
use super::tokens::Word;
use crate::input::lines::cells;

/// Words that name a column, the best first.
const TARGETS: [&str; 7] = ["address", "addr", "offset", "register", "reg", "name", "subaddress"];
const VALUES: [&str; 11] = [
    "value", "val", "data", "contents", "content", "raw", "readback", "read", "hex", "dec",
    "decimal",
];
/// A column with one of these holds something else.
const OTHERS: [&str; 9] =
    ["default", "reset", "por", "expected", "device", "chip", "slave", "i2c", "write"];

pub struct Columns {
    /// `None` for spaces.
    delimiter: Option<char>,
    count: usize,
    target: Column,
    value: Column,
}

#[derive(Clone, Copy)]
struct Column {
    index: usize,
    /// What its head says, as in `Value (hex)`.
    radix: Option<Radix>,
}

impl Column {
    /// The column whose head has the best of `names`. `heads` has the words of each.
    fn find(
        heads: &[Vec<String>],
        names: &[&str],
        is_taken: impl Fn(usize) -> bool,
    ) -> Option<Self> {
        // A longer cell is a sentence.
        let is_free = |index: usize| {
            heads[index].len() <= 3 && !has_any(&heads[index], &OTHERS) && !is_taken(index)
        };
        let index = names.iter().find_map(|name| {
            (0..heads.len()).find(|index| is_free(*index) && has_any(&heads[*index], &[name]))
        })?;

        let radixes = [
            (["hex", "hexadecimal"], Radix::Hexadecimal),
            (["dec", "decimal"], Radix::Decimal),
            (["bin", "binary"], Radix::Binary),
        ];
        let stated = radixes.into_iter().find(|(names, _)| has_any(&heads[index], names));
        Some(Self { index, radix: stated.map(|(_, radix)| radix) })
    }
}

fn has_any(head: &[String], names: &[&str]) -> bool {
    head.iter().any(|word| names.contains(&word.as_str()))
}

impl Columns {
    pub fn from_header(line: &str) -> Option<Self> {
        let delimiter = ['\t', ';', '|', ',']
            .into_iter()
            .find(|delimiter| split(line, Some(*delimiter)).len() > 1);
        let words = |cell: &String| -> Vec<String> {
            heck::AsSnakeCase(cell).to_string().split('_').map(str::to_owned).collect()
        };
        let heads: Vec<Vec<String>> = split(line, delimiter).iter().map(words).collect();

        let has_number = heads
            .iter()
            .flatten()
            .any(|word| word.contains(|c: char| c.is_ascii_digit()) && word != "i2c");
        if has_number || delimiter.is_none() && line.contains([':', '=', '(']) {
            return None;
        }

        let target = Column::find(&heads, &TARGETS, |index| has_any(&heads[index], &VALUES[..3]))?;
        let value = Column::find(&heads, &VALUES, |index| index == target.index)?;
        Some(Self { delimiter, count: heads.len(), target, value })
    }

    /// `None` if this line is not shaped like the table's rows.
    pub fn row(&self, line: &str, registers: &Registers<'_>) -> Option<Result<Pair, &'static str>> {
        let cells = split(line, self.delimiter);
        let word = |column: Column| {
            // Spreadsheets keep text from becoming a number with `'04` or `="04"`.
            let cell = cells.get(column.index)?.trim_matches(['\'', '=', '`', '*']);
            let number = match cell.strip_suffix(".0").or(cell.strip_suffix(",0")) {
                Some(whole) => Number::of(whole, Some(Radix::Decimal)),
                None => column.radix.and_then(|radix| Number::of(cell, Some(radix))),
            };
            number.map(Word::number).or_else(|| Word::parse(cell, registers))
        };

        let pair =
            word(self.target).zip(word(self.value)).and_then(|(target, value)| target.with(&value));

        if self.delimiter.is_none() {
            return if cells.len() == self.count { pair.map(Ok) } else { None };
        }
        if cells.len() == 1 {
            return None;
        }
        if cells.iter().skip(self.count).any(|cell| !cell.is_empty()) {
            return Some(Err("it has more cells than the header"));
        }
        Some(pair.ok_or("it has no register or no value in the columns that the header names"))
    }
}

fn split(line: &str, delimiter: Option<char>) -> Vec<String> {
    match delimiter {
        Some(delimiter) => cells(line, delimiter),
        None => line.split_whitespace().map(str::to_owned).collect(),
    }
}
