//! A table whose rows each start with a code in binary or hexadecimal.

use super::cut::Cut;
use super::placing::{column_of, header_row};
use crate::input::datasheet::header::Column;
use crate::input::datasheet::heading::Heading;
use crate::input::datasheet::page::{Block, Cell, Extent, Line, Table, TableRow};
use crate::input::pattern::pattern;

pub fn cut(blocks: &[Block]) -> Option<Cut> {
    let (first, rest) = blocks.split_first()?;
    let head = first.as_line()?;
    let is_name = |text: &str| pattern!(r"^[A-Za-z]").is_match(text) && text.len() < 48;
    if head.runs.len() < 2 || !head.runs.iter().all(|run| is_name(&run.text)) {
        return None;
    }

    let columns: Vec<Column> =
        head.runs.iter().map(|run| Column::named(&run.text, run.extent)).collect();
    let code = pattern!(r"^(?:(?:0b|[0-9]'b)?[01xX]+b?|0x[0-9A-Fa-f]+)(?:(?:, | to |[-–])\w+)?$");
    let is_row = |line: &&Line| {
        line.runs.len() > 1
            && code.is_match(&line.runs[0].text)
            && column_of(&line.runs[0], &columns) == 0
    };
    let body: Vec<&Line> = rest.iter().map_while(Block::as_line).take_while(is_row).collect();
    if body.len() < 2 || Heading::of(head).is_some() {
        return None;
    }

    let mut rows = vec![header_row(&columns, head.place)];
    for line in &body {
        let mut texts = vec![Vec::new(); columns.len()];
        for run in &line.runs {
            texts[column_of(run, &columns)].push(&*run.text);
        }
        let cell = |(index, runs): (usize, Vec<&str>)| {
            Cell::new(line.place, &runs.join(" "), Extent::nth(index, 1))
        };
        rows.push(TableRow::new(line.place, texts.into_iter().enumerate().map(cell).collect()));
    }
    Some(Cut { table: Table { top: head.baseline, rows }, count: 1 + body.len() })
}
