//! Finds the rows of a grid, which has a column for each bit and a row for each register.

use super::cut::Cut;
use super::figure::{loose, stack};
use super::header::Head;
use super::placing::column_of;
use crate::input::datasheet::addresses::is_address;
use crate::input::datasheet::header::{Layout, Role};
use crate::input::datasheet::heading::Heading;
use crate::input::datasheet::page::{Block, Line, Table, TableRow, Word};

/// The most lines between the keys of two rows.
const GAP: usize = 6;

pub fn cut(blocks: &[Block]) -> Option<Cut> {
    let head = Head::read(blocks).filter(|head| head.layout == Layout::Grid)?;
    let (lines, anchors) = body(&head, &blocks[head.count..]);
    if anchors.is_empty() {
        return None;
    }

    let mut rows: Vec<TableRow> =
        anchors.iter().map(|anchor| TableRow::new(lines[*anchor].place, Vec::new())).collect();
    let mut count = 0;
    for (index, line) in lines.iter().enumerate() {
        // A group of registers may have a title.
        let is_title = matches!(&line.runs[..], [run] if head.header.columns[column_of(run, &head.header.columns)].role == Role::Address);
        if !is_title && let Some(row) = owner(index, &lines, &anchors) {
            stack(&mut rows[row].cells, loose(line).cells);
            count = index + 1;
        }
    }

    rows.insert(0, head.row(blocks[0].place()));
    Some(Cut { table: Table { top: blocks[0].height(), rows }, count: head.count + count })
}

/// Its lines, and which of them have a register's address, or its name if there are no addresses.
fn body<'a>(head: &Head, blocks: &'a [Block]) -> (Vec<&'a Line>, Vec<usize>) {
    let columns = &head.header.columns;
    let is_key = |line: &Line| {
        line.runs.iter().any(|run| match columns[column_of(run, columns)].role {
            Role::Address => is_address(&run.text) || is_address(&run.words[0].text),
            Role::Name => !head.header.has(Role::Address) && line.runs.len() > 1,
            _ => false,
        })
    };
    let is_prose = |line: &Line| {
        let is_plain = |word: &&Word| word.text.chars().all(char::is_lowercase);
        line.runs.iter().any(|run| run.words.iter().filter(is_plain).count() > 3)
    };

    let mut lines = Vec::new();
    let mut anchors = Vec::new();
    for (index, line) in blocks.iter().map_while(Block::as_line).enumerate() {
        let is_anchor = is_key(line) && line.runs.len() > 1;
        let is_far = index - anchors.last().unwrap_or(&0) > GAP;
        let is_other = Heading::of(line).is_some() || Head::read(&blocks[index..]).is_some();
        if is_far || is_prose(line) || !is_anchor && is_other {
            break;
        }
        if is_anchor {
            anchors.push(index);
        }
        lines.push(line);
    }
    (lines, anchors)
}

/// The row that a line belongs to. Its cells stand around the anchor, or hang from it.
fn owner(index: usize, lines: &[&Line], anchors: &[usize]) -> Option<usize> {
    let next = anchors.partition_point(|anchor| *anchor <= index);
    let Some(before) = next.checked_sub(1) else { return Some(0) };
    let (line, above) = (lines[index], lines[anchors[before]]);
    if index == anchors[before] {
        return Some(before);
    }

    let is_parted = |from: usize, to: usize| {
        lines[from + 1..=to].iter().any(|line| line.rule_above.is_some() || line.follows_blank)
    };
    let Some(&below) = anchors.get(next) else {
        let hangs = !is_parted(anchors[before], index) && index - anchors[before] <= 2;
        return hangs.then_some(before);
    };

    let is_nearer = line.baseline - above.baseline <= lines[below].baseline - line.baseline;
    let stands_under = |other: &Line| {
        line.runs.iter().all(|run| other.runs.iter().any(|over| over.extent.overlaps(run.extent)))
    };
    Some(match (is_parted(anchors[before], index), is_parted(index, below)) {
        (false, true) => before,
        (true, false) => next,
        _ if is_nearer || stands_under(above) && stands_under(lines[below]) => before,
        _ => next,
    })
}
