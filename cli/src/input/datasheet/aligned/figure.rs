//! Gathers the figure of one register, which may be partly boxed and partly loose lines. The numbers
//! of its bits become its first row, wherever they stand and if it has none.

use super::cut::Cut;
use super::header::{Head, numbers_apart};
use crate::input::datasheet::access::access_and_reset;
use crate::input::datasheet::facts::Place;
use crate::input::datasheet::header::{Layout, Role, role, ruler};
use crate::input::datasheet::heading::Heading;
use crate::input::datasheet::names::{Name, is_identifier};
use crate::input::datasheet::numbers::Bits;
use crate::input::datasheet::page::{Block, Cell, Extent, Line, Run, Table, TableRow};
use crate::input::datasheet::strip::{Content, content, is_dash, label};
use crate::input::pattern::pattern;

/// The most lines or rows beside the numbers.
const ROWS: usize = 9;

/// The rows that follow each other from some block on.
#[derive(Default)]
struct Strips {
    rows: Vec<TableRow>,
    contents: Vec<Content>,
    /// The numbers under them.
    ruler: Option<TableRow>,
    /// Whether a gap stands above the line that is being added.
    is_apart: bool,
    /// Whether that is a row of boxes with nothing joined to it.
    is_lone_box: bool,
    /// How many blocks they take, and what is left of the last if that is a table.
    count: usize,
    rest: Option<Table>,
}

/// The figure, and what is left of its last block. Only its place right under a heading tells a
/// figure with no numbers from other text.
pub fn cut(blocks: &[Block], is_under_heading: bool) -> Option<(Cut, Option<Table>)> {
    let numbered = under_numbers(blocks);
    let (ruler, mut strips) =
        numbered.or_else(|| without_numbers_above(blocks, is_under_heading))?;
    strips.rows.insert(0, ruler);
    let table = Table { top: blocks[0].height(), rows: strips.rows };
    Some((Cut { table, count: strips.count }, strips.rest))
}

fn under_numbers(blocks: &[Block]) -> Option<(TableRow, Strips)> {
    let head = Head::read(blocks).filter(|head| head.layout == Layout::Grid)?;
    let is_label = |role| matches!(role, Role::At(_) | Role::Bits | Role::Other);
    // Words after the numbers are those of a transfer's diagram.
    if head.header.columns.last().is_some_and(|last| last.role == Role::Other) {
        return None;
    }
    let has_boxes = matches!(blocks.get(head.count), Some(Block::Table(_)));
    if !has_boxes && !head.header.columns.iter().all(|column| is_label(column.role)) {
        return None;
    }

    let (_, highest) = head.header.numbered().next()?;
    let mut strips = Strips::read(&blocks[head.count..], Some(highest));
    strips.count += head.count;
    (!strips.rows.is_empty()).then(|| (head.row(blocks[0].place()), strips))
}

fn without_numbers_above(blocks: &[Block], is_under_heading: bool) -> Option<(TableRow, Strips)> {
    let first = blocks.first()?;
    if first.as_line().is_some_and(|line| !is_under_heading && !may_start(line)) {
        return None;
    }

    let mut strips = Strips::read(blocks, None);
    let Some(ruler) = strips.ruler.take() else {
        let is_boxed = first.as_line().is_none() && first.as_row().is_some();
        if !is_under_heading && !is_boxed || strips.rest.is_some() {
            return None;
        }
        return Some((assumed_ruler(&mut strips)?, strips));
    };

    // Numbers with names under them belong to those.
    let below = match &strips.rest {
        Some(rest) => Strips::read(&[Block::Table(rest.clone())], None),
        None => Strips::read(&blocks[strips.count..], None),
    };
    let is_last = below.contents.first() != Some(&Content::Names)
        || strips.contents.first() != Some(&Content::Names);
    let has_names = strips.contents.contains(&Content::Names)
        && strips.rows.iter().any(|row| row.cells.len() > 1);
    (has_names && is_last).then_some((ruler, strips))
}

/// A figure whose numbers stand under it starts with the access of each bit.
fn may_start(line: &Line) -> bool {
    let word = &line.runs[0].words[0].text;
    line.runs.len() > 3 && word.starts_with(['R', 'W']) || access_and_reset(word).is_some()
}

impl Strips {
    /// `highest` is where the number of the highest bit stands, if it has been read.
    fn read(blocks: &[Block], highest: Option<Extent>) -> Self {
        let mut strips = Self::default();
        for (index, block) in blocks.iter().take(ROWS).enumerate() {
            match block {
                Block::Line(line) => {
                    let is_other = highest.is_some()
                        && (index > 0 || label(&line.runs[0].text) != Some(Content::Names))
                        && Head::read(&blocks[index..]).is_some();
                    strips.is_apart = line.follows_blank;
                    if is_other || Heading::of(line).is_some() || !strips.add(loose(line), highest)
                    {
                        break;
                    }
                }
                Block::Table(table) => {
                    strips.is_lone_box = block.as_row().is_some();
                    let mut rows = table.rows.iter();
                    let count = rows.position(|row| !strips.add(row.clone(), highest));
                    if count == Some(0) {
                        break;
                    }
                    let rest = count.map(|count| table.rows[count..].to_vec());
                    strips.rest = rest.map(|rows| Table { top: table.top, rows });
                }
            }
            strips.count = index + 1;
            if strips.rest.is_some() {
                break;
            }
        }
        strips
    }

    /// Whether the row is a part of the figure.
    fn add(&mut self, row: TableRow, highest: Option<Extent>) -> bool {
        if self.ruler.is_some() || self.rows.len() >= ROWS {
            return false;
        }
        let texts: Vec<String> = row.filled().map(Cell::words).collect();
        let mut texts: Vec<&str> = texts.iter().map(String::as_str).collect();
        // The bits may be named `D7` to `D0`.
        let is_named = match highest {
            Some(_) => {
                self.rows.is_empty()
                    && texts.first().and_then(|text| label(text)) == Some(Content::Names)
            }
            None if self.rows.is_empty() => self.is_lone_box,
            None => !self.contents.contains(&Content::Names),
        };
        if ruler(&texts).is_some() && !is_named || ends(&texts).is_some() {
            if highest.is_none() && !self.rows.is_empty() {
                self.ruler = Some(match ends(&texts) {
                    Some(bits) => evenly(bits, &self.rows, row.place),
                    None => row,
                });
            }
            return self.ruler.is_some();
        }

        let is_left = |cell: &Cell| highest.is_some_and(|bit| cell.extent.right < bit.left);
        if row.filled().next().is_some_and(is_left) && label(texts[0]).is_some() {
            texts.remove(0);
        }
        let is_header = texts.len() > 1 && texts.iter().all(|text| role(text).is_some());
        if is_header && content(&texts) == Some(Content::Names) {
            return false;
        }
        if texts.iter().all(|text| is_dash(text)) {
            self.rows.push(row);
            return true;
        }

        // Boxes may hold names of any form.
        let is_ruled = row.cells.iter().any(|cell| cell.is_ruled);
        let are_boxes = is_ruled && texts.len() > 2 && texts.iter().all(|text| text.len() < 40);
        let Some(content) = content(&texts).or(are_boxes.then_some(Content::Names)) else {
            return false;
        };
        if !self.contents.contains(&content) {
            self.contents.push(content);
            self.rows.push(row);
            return true;
        }

        // Loose names may go on in a second line.
        let is_sentence =
            texts.iter().any(|text| pattern!("^[A-Z]?[a-z]* [a-z]| Bits?$").is_match(text));
        match self.rows.last_mut() {
            Some(above)
                if self.contents.last() == Some(&Content::Names) && content == Content::Names =>
            {
                let is_loose = !is_ruled && above.cells.iter().all(|cell| !cell.is_ruled);
                let wraps = is_loose && !is_sentence && !self.is_apart;
                if wraps {
                    stack(&mut above.cells, row.cells);
                }
                wraps
            }
            _ => false,
        }
    }
}

/// A line as a row. Names that stand close together get a cell each.
pub fn loose(line: &Line) -> TableRow {
    let is_whole = |run: &Run| {
        is_identifier(&Name::parse(&run.text).stem.replace('.', "_"))
            || access_and_reset(&run.text).is_some()
            || pattern!("^[01]$").is_match(&run.text)
    };

    let runs = numbers_apart(line);
    let count: usize = runs.iter().map(|run| run.words.len()).sum();
    let mut cells = Vec::new();
    for run in runs {
        let words = run.split();
        let has_mark = run
            .text
            .contains(|character: char| "_-".contains(character) || character.is_ascii_digit());
        let is_several = words.iter().all(is_whole)
            && (has_mark && count > 3 || matches!(count, 8..=10 | 16..=18));
        let runs = if is_several { words } else { vec![run] };
        cells.extend(runs.iter().map(|run| Cell::new(line.place, &run.text, run.extent)));
    }
    TableRow::new(line.place, cells)
}

/// Adds a line of cells, each of which may go on with the one above it.
pub fn stack(cells: &mut Vec<Cell>, more: Vec<Cell>) {
    let above = cells.len();
    for cell in more {
        match cells[..above].iter_mut().find(|other| other.extent.overlaps(cell.extent)) {
            Some(other) => {
                other.extent = other.extent.union(cell.extent);
                other.lines.extend(cell.lines);
            }
            None => cells.push(cell),
        }
    }
    cells.sort_by(|one, other| one.extent.left.total_cmp(&other.extent.left));
}

/// Microchip numbers only the first and the last bit.
fn ends(texts: &[&str]) -> Option<Bits> {
    let text = texts.join(" ");
    let [high, low] = pattern!("^bit ([0-9]+) bit ([0-9]+)$").captures(&text)?.extract().1;
    Bits::new(high.parse().ok()?, low.parse().ok()?)
}

/// Numbers over the cells of a row that has one for each bit, or else spread over the first row.
fn evenly(bits: Bits, rows: &[TableRow], place: Place) -> TableRow {
    let count = bits.width() as usize;
    let full = rows.iter().find(|row| row.cells.len() == count);
    let whole = rows[0].extent();
    let step = whole.width() / count as f64;

    let mut cells = Vec::new();
    for (index, bit) in (bits.lsb..=bits.msb).rev().enumerate() {
        let left = whole.left + index as f64 * step;
        let extent =
            full.map_or(Extent { left, right: left + step }, |row| row.cells[index].extent);
        cells.push(Cell::new(place, &bit.to_string(), extent));
    }
    TableRow::new(place, cells)
}

/// For names that fill a byte or a word, by their count or by the bits that they give.
fn assumed_ruler(strips: &mut Strips) -> Option<TableRow> {
    let at = strips.contents.iter().position(|content| *content == Content::Names)?;
    let names = strips.rows.get_mut(at)?;
    // Otherwise it is a line of numbers that a converter has damaged.
    let is_name = |cell: &Cell| !pattern!("^[2-9]").is_match(&cell.text());
    let width = |cell: &Cell| Name::parse(&cell.text()).width().unwrap_or(1);
    let width: u32 = names.cells.iter().map(width).sum();
    if !matches!(width, 8 | 16) || !names.cells.iter().all(is_name) {
        return None;
    }

    // The boxes need not be as wide as their bits.
    for cell in &mut names.cells {
        cell.is_ruled = false;
    }
    let place = names.place;
    let ruler = evenly(Bits { msb: width - 1, lsb: 0 }, &strips.rows[at..], place);
    Some(TableRow { is_guessed: true, ..ruler })
}
