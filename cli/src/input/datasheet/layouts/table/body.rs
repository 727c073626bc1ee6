//! Finds the lines of a table, and where it ends.

use super::cells::Cells;
use super::header::{Header, Spacing};
use super::role::Role;
use crate::input::datasheet::access::access;
use crate::input::datasheet::facts::{Concern, Doubt};
use crate::input::datasheet::layouts::{Figure, Heading, Kind};
use crate::input::datasheet::numbers::bits;
use crate::input::datasheet::text::Line;
use crate::input::pattern::pattern;

/// How many lines of something else may interrupt a table.
const GAP: usize = 4;

#[derive(Default)]
pub struct Body {
    pub lines: Vec<Cells>,
    /// Which of them have a row's bits or its address.
    pub anchors: Vec<usize>,
    /// How many lines of the text it takes.
    pub count: usize,
}

/// What interrupts the table goes to `doubts` if it looks like a row.
pub fn read(header: &Header, lines: &[Line], doubts: &mut Vec<Doubt>) -> Body {
    let mut header = header.clone();
    let mut body = Body::default();
    let mut skipped: Vec<&Line> = Vec::new();
    let mut taken = 0;

    for (index, line) in lines.iter().enumerate() {
        match Header::of(line) {
            // A register's row may go on after a page break, under columns that have moved.
            Some(next) if next.has(Role::Width) && next.has_roles_of(&header) => {
                header = next;
                skipped.clear();
                continue;
            }
            Some(_) => break,
            None => {}
        }

        let mut cells = Cells::of(line, &header);
        let is_anchor = is_anchor(&cells, &header) && !is_footnote(line);
        let is_row = is_anchor && (line.cells.len() > 1 || header.spacing == Spacing::Packed);
        let ends = !is_row && is_heading(line, &header) || Figure::read(&lines[index..]).is_some();

        // Once bit 0 is had, a number and a few words are a footnote or the next chapter.
        let mask = match bits(&cells.get(Role::Bits)) {
            Some(bits) if is_anchor => bits.mask(),
            _ => 0,
        };
        let is_past = taken & 1 == 1 && taken & mask != 0 && line.cells.len() <= 2;
        if ends || is_past && header.spacing == Spacing::Aligned || skipped.len() > GAP {
            break;
        }

        if is_anchor {
            taken = if mask & taken == 0 { taken | mask } else { mask };
            body.anchors.push(body.lines.len());
            for line in skipped.drain(..).filter(|line| line.cells.len() > 2) {
                let text = "this row of the table cannot be read";
                doubts.push(line.place.doubt(Concern::Unread, text));
            }
        } else if header.spacing == Spacing::Packed {
            cells = Cells::text(line.place, &line.text);
        } else if is_foreign(&cells, &header) || is_footnote(line) || !skipped.is_empty() {
            skipped.push(line);
            continue;
        }
        body.lines.push(cells);
        body.count = index + 1;
    }
    body
}

fn is_heading(line: &Line, header: &Header) -> bool {
    let is_at_margin = header.spacing != Spacing::Aligned
        || header.columns.get(1).is_some_and(|second| line.indent() < second.cell.start);
    Heading::of(line).is_some_and(|heading| is_at_margin || heading.kind == Kind::Caption)
}

/// `[1]` may be a row's bit too, but a row has more cells than a footnote.
fn is_footnote(line: &Line) -> bool {
    let [mark, text] = &line.cells[..] else { return false };
    !line.is_delimited
        && pattern!(r"^(?:\[[0-9]\]|\([0-9]\))$").is_match(&mark.text)
        && text.text.contains(' ')
}

fn is_anchor(cells: &Cells, header: &Header) -> bool {
    let has_key = if header.is_of_fields() {
        bits(&cells.get(Role::Bits)).is_some()
    } else {
        cells.address().is_some()
    };
    let is_complete = match header.spacing {
        Spacing::Packed if header.has(Role::Access) => access(&cells.get(Role::Access)).is_some(),
        Spacing::Packed => pattern!("^[A-Z][^a-z]+$|_|^Reserved").is_match(&cells.get(Role::Name)),
        _ => true,
    };
    has_key && is_complete && !cells.is_across
}

/// Whether a line that starts no row is no part of one either.
fn is_foreign(cells: &Cells, header: &Header) -> bool {
    let key = cells.get(if header.is_of_fields() { Role::Bits } else { Role::Address });
    cells.is_across || !pattern!(r"^(?:\(?[ML]SB\)?|[.…]*)$").is_match(&key)
}
