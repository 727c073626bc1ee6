//! Finds the lines of a table with a row for each field or register, and where it ends.

use super::cut::Cut;
use super::header::Head;
use super::placing::{Placed, header_row, row};
use super::{figure, rows};
use crate::input::datasheet::access::access;
use crate::input::datasheet::addresses::is_address;
use crate::input::datasheet::header::{Layout, Role};
use crate::input::datasheet::heading::{Heading, Kind};
use crate::input::datasheet::numbers::bits;
use crate::input::datasheet::page::{Block, Line, Table};
use crate::input::pattern::pattern;

/// How many lines of something else may interrupt a table.
const GAP: usize = 4;

#[derive(Default)]
struct Body {
    lines: Vec<Placed>,
    /// Which of them have a row's bits or its address.
    anchors: Vec<usize>,
    /// Those that interrupt it and look like rows.
    strays: Vec<Placed>,
    /// How many blocks it takes as far as each line.
    counts: Vec<usize>,
}

pub fn cut(blocks: &[Block]) -> Option<Cut> {
    let head = Head::read(blocks).filter(|head| head.layout != Layout::Grid)?;
    let Body { lines, anchors, strays, counts } = read(&head, &blocks[head.count..]);
    if anchors.is_empty() {
        return None;
    }

    let (ranges, is_centred) = if head.is_packed {
        (rows::from_top(lines.len(), &anchors), false)
    } else {
        rows::ranges(&lines, &anchors)
    };

    let mut rows = vec![header_row(&head.header.columns, blocks[0].place())];
    // What stands above the first row goes on from the page before.
    if let [first, ..] = &lines[..ranges[0].start] {
        rows.push(row(&lines[..ranges[0].start], first));
    }
    for (range, anchor) in ranges.into_iter().zip(anchors) {
        let mut row = row(&lines[range], &lines[anchor]);
        row.is_guessed = is_centred;
        rows.push(row);
    }
    rows.extend(strays.chunks(1).map(|stray| row(stray, &stray[0])));
    Some(Cut {
        table: Table { top: blocks[0].height(), rows },
        count: head.count + counts[lines.len() - 1],
    })
}

fn read(head: &Head, blocks: &[Block]) -> Body {
    let mut head = head.clone();
    let mut body = Body::default();
    let mut skipped: Vec<Placed> = Vec::new();
    let mut taken = 0;

    for (index, line) in blocks.iter().map_while(Block::as_row).enumerate() {
        let line = &*line;
        match Head::read(&blocks[index..]) {
            // A register's row may go on after a page break, under columns that have moved.
            Some(next)
                if next.header.has(Role::Width) && next.count == 1 && is_alike(&next, &head) =>
            {
                head = next;
                skipped.clear();
                continue;
            }
            Some(_) => break,
            None => {}
        }

        let mut placed = Placed::of(line, &head);
        let is_anchor = is_anchor(&placed, &head) && !is_footnote(line);
        let is_row = is_anchor && (line.runs.len() > 1 || head.is_packed);
        let ends =
            !is_row && is_heading(line, &head) || figure::cut(&blocks[index..], false).is_some();

        // Once bit 0 is had, a number and a few words are a footnote or the next chapter.
        let mask = match bits(&placed.get(Role::Bits)) {
            Some(bits) if is_anchor => bits.mask(),
            _ => 0,
        };
        let is_past = taken & 1 == 1 && taken & mask != 0 && line.runs.len() <= 2;
        if ends || is_past && !head.is_packed || skipped.len() > GAP {
            break;
        }

        if is_anchor {
            taken = if mask & taken == 0 { taken | mask } else { mask };
            body.anchors.push(body.lines.len());
            let is_row = |placed: &Placed| {
                placed.columns.iter().filter(|(_, runs)| !runs.is_empty()).count() > 2
            };
            body.strays.extend(skipped.drain(..).filter(is_row));
        } else if head.is_packed {
            placed = Placed::text(line, &line.runs, &head.header.columns);
        } else if is_foreign(line, &placed, &head) || !skipped.is_empty() {
            skipped.push(placed);
            continue;
        }
        body.lines.push(placed);
        body.counts.push(index + 1);
    }

    body.end_at_rule();
    body
}

impl Body {
    /// A ruling line under the last row ends the table. So does the page's end, if rows are ruled.
    fn end_at_rule(&mut self) {
        let Some(&last) = self.anchors.last() else { return };
        let is_ruled = self.lines[0].is_ruled_off;
        let page = self.lines[last].place.page;
        let is_beyond = |line: &Placed| line.is_ruled_off || is_ruled && line.place.page > page;
        if let Some(count) = self.lines[last + 1..].iter().position(is_beyond) {
            self.lines.truncate(last + 1 + count);
        }
    }
}

fn is_alike(one: &Head, other: &Head) -> bool {
    let roles =
        |head: &Head| head.header.columns.iter().map(|column| column.role).collect::<Vec<_>>();
    roles(one) == roles(other)
}

fn is_heading(line: &Line, head: &Head) -> bool {
    let second = head.header.columns.get(1);
    let is_at_margin =
        head.is_packed || second.is_some_and(|second| line.extent().left < second.extent.left);
    Heading::of(line).is_some_and(|heading| {
        let stands_out = line.is_title
            || line.follows_blank && heading.says_register && heading.address.is_some();
        is_at_margin || stands_out || heading.kind == Kind::Caption
    })
}

/// `[1]` may be a row's bit too, but a row has more cells than a footnote.
fn is_footnote(line: &Line) -> bool {
    let [mark, text] = &line.runs[..] else { return false };
    pattern!(r"^(?:\[[0-9]\]|\([0-9]\))$").is_match(&mark.text) && text.text.contains(' ')
}

/// The column that tells one row from the next.
fn key(head: &Head) -> Role {
    match head.layout {
        Layout::Fields => Role::Bits,
        Layout::Glossary => Role::Name,
        Layout::Registers | Layout::Grid => Role::Address,
    }
}

fn is_anchor(placed: &Placed, head: &Head) -> bool {
    let text = placed.get(key(head));
    let has_key = match head.layout {
        // A register may have a row of its own above those of its fields.
        Layout::Fields => {
            bits(&text).is_some()
                || text.is_empty()
                    && is_address(&placed.get(Role::Address))
                    && !placed.get(Role::Name).is_empty()
        }
        Layout::Glossary => pattern!(r"^[A-Za-z]\S*(?: ?[\[<]\S+)?$").is_match(&text),
        Layout::Registers | Layout::Grid => is_address(&text),
    };

    let is_complete = if !head.is_packed {
        true
    } else if head.header.has(Role::Access) {
        access(&placed.get(Role::Access)).is_some()
    } else {
        pattern!("^[A-Z][^a-z]+$|_|^Reserved").is_match(&placed.get(Role::Name))
    };
    has_key && is_complete && !placed.is_across
}

/// Whether a line that starts no row is no part of one either.
fn is_foreign(line: &Line, placed: &Placed, head: &Head) -> bool {
    let is_blank = pattern!(r"^(?:\(?[ML]SB\)?|[.…]*)$").is_match(&placed.get(key(head)));
    let is_remark = pattern!(r"^(?i:notes?|legend)\b|^[0-9]\. ").is_match(&line.text)
        && placed.lead().is_none_or(|lead| !line.text.starts_with(lead));
    placed.is_across || !is_blank || is_remark || is_footnote(line)
}
