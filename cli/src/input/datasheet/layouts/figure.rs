//! A register drawn with its bits side by side, and names, access and reset values under them.

use super::{Header, Heading, Row};
use crate::input::datasheet::access::{access, access_and_reset};
use crate::input::datasheet::facts::Place;
use crate::input::datasheet::names::{Name, Suffix, is_identifier};
use crate::input::datasheet::numbers::{Bits, bits};
use crate::input::datasheet::text::{Cell, Line};
use crate::input::pattern::pattern;

/// The most lines that stand under the numbers of the bits.
const LINES: usize = 9;

/// One strip of it, which is a byte or a whole register.
#[derive(Clone, Debug)]
pub struct Figure {
    pub place: Place,
    pub bits: Bits,
    /// From left to right.
    pub names: Vec<String>,
    pub attributes: Vec<Attribute>,
}

/// An access or a reset value, or both.
#[derive(Clone, Debug)]
pub struct Attribute {
    pub place: Place,
    pub over: Over,
    pub access: String,
    pub reset: String,
}

#[derive(Clone, Debug)]
pub enum Over {
    Bit(u32),
    Field(Name),
}

/// What the cells of a line hold.
#[derive(Clone, Copy, PartialEq)]
enum Content {
    Names,
    Access,
    Reset,
    Both,
}

impl Figure {
    /// The figure that `lines` start with, and how many of them it takes.
    pub fn read(lines: &[Line]) -> Option<(Self, usize)> {
        let (first, rest) = lines.split_first()?;
        if let Some((bits, ruler)) = ruler(first) {
            let (figure, count) = Self::body(first.place, bits, &ruler, rest);
            if count == 0 {
                return None;
            }
            return Some((figure, count + 1));
        }

        // Microchip puts the first and the last bit's number under the figure.
        let first_word = first.cells.first()?.text.split(' ').next()?;
        access_and_reset(first_word)?;
        let ends = pattern!("^bit ([0-9]+) bit ([0-9]+)$");
        let (count, bits) = lines.iter().take(LINES).enumerate().find_map(|(index, line)| {
            let [high, low] = ends.captures(&line.text)?.extract().1;
            Some((index, Bits::new(high.parse().ok()?, low.parse().ok()?)?))
        })?;
        let (figure, _) = Self::body(first.place, bits, &[], &lines[..count]);
        Some((figure, count + 1))
    }

    /// The same for a byte that is drawn as eight names alone.
    pub fn unnumbered(lines: &[Line]) -> Option<(Self, usize)> {
        // Otherwise it is a line of numbers that a converter has damaged.
        let is_name =
            |cell: &Cell| !is_label(&cell.text) && !pattern!("^[2-9]").is_match(&cell.text);
        let first = lines.first()?;
        if first.cells.len() != 8 || !first.cells.iter().all(is_name) {
            return None;
        }

        let (figure, count) = Self::body(first.place, Bits { msb: 7, lsb: 0 }, &[], lines);
        (figure.names.len() == 8).then_some((figure, count))
    }

    fn body(place: Place, bits: Bits, ruler: &[Cell], lines: &[Line]) -> (Self, usize) {
        let mut names: Vec<Cell> = Vec::new();
        let mut attribute_lines: Vec<(Place, Content, Vec<Cell>)> = Vec::new();
        let mut last = None;

        let mut count = 0;
        for line in lines.iter().take(LINES) {
            let cells = unlabelled(line, ruler);
            let is_blank = !names.is_empty() && cells.iter().all(|cell| is_dash(&cell.text));
            if !cells.is_empty() && !is_blank {
                let Some(content) = content(&cells) else { break };
                if !is_inside(line) {
                    break;
                }
                let wraps = last == Some(Content::Names)
                    && !line.is_delimited
                    && cells.iter().all(|cell| !pattern!("^[A-Z]?[a-z ]+$").is_match(&cell.text));
                if content == Content::Names {
                    if !names.is_empty() && !wraps {
                        break;
                    }
                    stack(&mut names, cells);
                } else {
                    if attribute_lines.iter().any(|(_, seen, _)| *seen == content) {
                        break;
                    }
                    attribute_lines.push((line.place, content, cells));
                }
                last = Some(content);
            }
            count += 1;
        }

        let mut attributes = Vec::new();
        for (place, content, cells) in &attribute_lines {
            for (index, cell) in cells.iter().enumerate() {
                let over = if cells.len() == bits.width() as usize {
                    Over::Bit(bits.msb - index as u32)
                } else if names.is_empty() {
                    let distance = |at: &usize| ruler[*at].middle().abs_diff(cell.middle());
                    let Some(nearest) = (0..ruler.len()).min_by_key(distance) else { continue };
                    Over::Bit(bits.msb - nearest as u32)
                } else if names.len() == cells.len() {
                    Over::Field(Name::parse(&names[index].text))
                } else {
                    continue;
                };
                attributes.push(Attribute::new(*place, over, *content, cell));
            }
        }

        let names = names.into_iter().map(|cell| cell.text).collect();
        (Self { place, bits, names, attributes }, count)
    }

    /// The fields of a register's strips. One that fills several strips has its name in each.
    pub fn all_rows(strips: &[Self]) -> Vec<Row> {
        let mut rows: Vec<Row> = strips.iter().filter_map(Self::rows).flatten().collect();
        rows.dedup_by(|low, high| {
            let goes_on = low.name == high.name
                && low.bits.msb + 1 == high.bits.lsb
                && low.place != high.place;
            if goes_on {
                high.bits.lsb = low.bits.lsb;
            }
            goes_on
        });
        rows
    }

    /// Its fields, if the widths that their names give add up.
    fn rows(&self) -> Option<Vec<Row>> {
        let mut end = self.bits.msb + 1;
        let mut rows = Vec::new();
        for name in &self.names {
            let width = match Name::parse(name).suffix {
                Suffix::Bits(bits) => bits.width(),
                _ if self.names.len() == 1 => self.bits.width(),
                _ => 1,
            };
            let lsb = end.checked_sub(width)?;
            rows.push(Row::new(self.place, Bits { msb: end - 1, lsb }, name));
            end = lsb;
        }
        (end == self.bits.lsb).then_some(rows)
    }
}

impl Attribute {
    fn new(place: Place, over: Over, content: Content, cell: &Cell) -> Self {
        let (access, reset) = match content {
            Content::Access => (&*cell.text, ""),
            Content::Reset => ("", &*cell.text),
            _ => access_and_reset(&cell.text).unwrap_or_default(),
        };
        Self { place, over, access: access.to_owned(), reset: reset.to_owned() }
    }
}

/// The bits that a line numbers from left to right, and the cell of each.
fn ruler(line: &Line) -> Option<(Bits, Vec<Cell>)> {
    let two_numbers = pattern!(
        r"^(?i:bit\b[^0-9]{0,10}|[db]{0,2})[0-9]{1,2}\b.* (?i:bit ?|[db]{0,2})[0-9]{1,2}\b"
    );
    if !two_numbers.is_match(&line.text) {
        return None;
    }

    let split = |cell: &Cell| match bits(&cell.text) {
        None if !line.is_delimited && !is_label(&cell.text) => cell.words(),
        _ => vec![cell.clone()],
    };
    let mut cells: Vec<Cell> = line.cells.iter().flat_map(split).collect();
    cells.drain(..cells.iter().take_while(|cell| is_label(&cell.text)).count());

    let numbers = cells.iter().map(|cell| bits(&cell.text)).collect::<Option<Vec<_>>>()?;
    let descends = numbers.windows(2).all(|pair| pair[0].lsb == pair[1].msb + 1)
        && numbers.iter().all(|number| number.width() == 1);
    let all = Bits::new(numbers.first()?.msb, numbers.last()?.lsb)?;
    (descends && all.width() >= 8).then_some((all, cells))
}

fn is_label(text: &str) -> bool {
    let labels = pattern!(
        r"(?i)^(?:\s*(?:bit|no\.|number|#|name|field|symbol|reset|por|default|value|state|",
        r"access|type|",
        r"r/w|read/write):?)+$"
    );
    labels.is_match(text)
}

/// A line's cells, less one that stands to the left of the bits and says what they hold.
fn unlabelled(line: &Line, ruler: &[Cell]) -> Vec<Cell> {
    let is_left = |cell: &Cell| match ruler {
        [first, second, ..] => 2 * cell.middle() + second.middle() < 3 * first.middle(),
        _ => false,
    };
    let split = |cell: &Cell| {
        let words = cell.words();
        let is_packed = words.iter().all(|word| {
            is_identifier(&Name::parse(&word.text).stem.replace('.', "_"))
                || access_and_reset(&word.text).is_some()
        });
        if is_packed && !line.is_delimited { words } else { vec![cell.clone()] }
    };

    let is_kept = |cell: &Cell| !(is_label(&cell.text) && is_left(cell));
    line.cells.iter().filter(|cell| is_kept(cell)).flat_map(split).filter(is_kept).collect()
}

fn is_inside(line: &Line) -> bool {
    ruler(line).is_none() && Heading::of(line).is_none() && Header::of(line).is_none()
}

fn is_dash(text: &str) -> bool {
    pattern!("^[-–—]+$").is_match(text)
}

fn content(cells: &[Cell]) -> Option<Content> {
    let all = |test: &dyn Fn(&str) -> bool| {
        cells.iter().all(|cell| test(&cell.text) || is_dash(&cell.text))
            && cells.iter().any(|cell| test(&cell.text))
    };
    let number = pattern!(r"^(?:[01xX]|0x[0-9A-Fa-f]+|[0-9A-F]+h|[0-9]*b[01xX]+|[01]+b?)$");
    let name =
        pattern!(r"^(?:[-–—]+|[\w/.+\-\n]+(?: [\w/.+-]+){0,2}? ?(?:[\[<(]?[0-9:]+[\]>)]?)?)$");

    if all(&|text| access_and_reset(text).is_some()) {
        Some(Content::Both)
    } else if all(&|text| access(text).is_some()) {
        Some(Content::Access)
    } else if all(&|text| number.is_match(text)) {
        Some(Content::Reset)
    } else if all(&|text| name.is_match(text)) {
        Some(Content::Names)
    } else {
        None
    }
}

/// Adds a line of names, each of which may go on with the one above it.
fn stack(names: &mut Vec<Cell>, cells: Vec<Cell>) {
    let above = names.len();
    for cell in cells {
        match names[..above].iter_mut().find(|name| name.overlaps(&cell)) {
            Some(name) => name.text.extend(["\n", &cell.text]),
            None => names.push(cell),
        }
    }
    names.sort_by_key(|name| name.start);
}
