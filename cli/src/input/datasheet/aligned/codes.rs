//! A table whose rows each start with a code in binary or hexadecimal.

use super::cut::Cut;
use super::placing::column_of;
use crate::input::datasheet::header::{Column, role};
use crate::input::datasheet::heading::Heading;
use crate::input::datasheet::page::{Block, Cell, Extent, Line, Run, Table, TableRow};
use crate::input::pattern::pattern;

/// The most lines that a header has.
const HEADER: usize = 3;

pub fn cut(blocks: &[Block]) -> Option<Cut> {
    let lines = || blocks.iter().map_while(Block::as_line);
    let count = lines().take(HEADER + 1).position(is_row).filter(|count| *count > 0)?;
    let head: Vec<&Line> = lines().take(count).collect();
    let body: Vec<&Line> = lines().skip(count).take_while(|line| is_row(line)).collect();
    if body.len() < 2
        || !head.iter().all(|line| is_of_header(line))
        || head.iter().all(|line| line.runs.len() < 2)
    {
        return None;
    }

    // A name may be wider than its column, so the rows say where the columns are.
    let fullest = body.iter().map(|line| digits_apart(line)).max_by_key(Vec::len)?;
    let columns: Vec<Column> = fullest.iter().map(|run| Column::named("", run.extent)).collect();
    let mut rows = vec![row(&head, &columns)];
    rows.extend(body.chunks(1).map(|line| row(line, &columns)));
    Some(Cut { table: Table { top: blocks[0].height(), rows }, count: count + body.len() })
}

fn is_row(line: &Line) -> bool {
    let code = pattern!(
        r"^(?:(?:0b|[0-9]'b)?[01xX]+b?|0x[0-9A-Fa-f]+)(?:(?:, | to |[-–])\w+)?(?: [01xX])*$"
    );
    line.runs.len() > 1 && code.is_match(&line.runs[0].text)
}

fn is_of_header(line: &Line) -> bool {
    let is_name = |run: &Run| pattern!("^[A-Za-z(]").is_match(&run.text) && run.text.len() < 48;
    let is_apart = line.runs.len() > 1 || role(&line.text).is_some();
    is_apart && line.runs.iter().all(is_name) && Heading::of(line).is_none()
}

/// The line's runs, with each of some digits or names of bits that stand close in one of its own.
fn digits_apart(line: &Line) -> Vec<Run> {
    let mut runs = Vec::new();
    for run in &line.runs {
        if pattern!(r"^(?:[01xX]|[A-Z]+[0-9]{1,2})(?: (?:[01xX]|[A-Z]+[0-9]{1,2}))+$")
            .is_match(&run.text)
        {
            runs.extend(run.split());
        } else {
            runs.push(run.clone());
        }
    }
    runs
}

fn row(lines: &[&Line], columns: &[Column]) -> TableRow {
    let mut cells: Vec<Cell> = (0..columns.len())
        .map(|index| Cell { extent: Extent::nth(index, 1), ..Cell::default() })
        .collect();
    for line in lines.iter().filter(|line| line.runs.len() > 1) {
        for run in digits_apart(line) {
            cells[column_of(&run, columns)].lines.push(line.place.states(run.text));
        }
    }
    TableRow::new(lines[0].place, cells)
}
