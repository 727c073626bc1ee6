//! A table of names and descriptions with no header, under the figure that places the names.

use super::cells::Cells;
use super::{rows, text};
use crate::input::datasheet::layouts::{Header, Heading, Row};
use crate::input::datasheet::names::stem;
use crate::input::datasheet::text::{Line, join};
use crate::input::pattern::pattern;

/// The most lines that it may have.
const LINES: usize = 120;

/// A cell that starts before this column holds a name.
const MARGIN: usize = 8;

/// The rows of `drawn` that `lines` start to describe, and how many lines that takes.
pub fn glossary(lines: &[Line], drawn: &[Row]) -> Option<(Vec<Row>, usize)> {
    let mut body = Vec::new();
    let mut anchors = Vec::new();
    for line in lines.iter().take(LINES) {
        let is_named = line.indent() < if line.is_delimited { 1 } else { MARGIN };
        let is_name = pattern!(r"^[A-Za-z]\S*(?:\s\S+){0,2}$").is_match(&line.cells[0].text);
        if is_named && !is_name || Heading::of(line).is_some() || Header::of(line).is_some() {
            break;
        }
        if is_named {
            anchors.push(body.len());
        }
        body.push(Cells::text(line.place, &join(&line.cells[usize::from(is_named)..])));
    }

    let (ranges, is_centred) = rows::ranges(&body, &anchors);
    let mut rows = Vec::new();
    for (range, anchor) in ranges.into_iter().zip(anchors) {
        let line = &lines[anchor];
        if let Some(row) = first_named(&line.cells[0].text, drawn) {
            rows.push(Row {
                place: line.place,
                text: text(&body[range]),
                is_centred,
                ..row.clone()
            });
        }
    }
    (!rows.is_empty()).then_some((rows, body.len()))
}

/// `ODR[3:0]` and `ODR3-ODR0` name the row `ODR3`, which the other bits are then joined to.
fn first_named<'a>(printed: &str, drawn: &'a [Row]) -> Option<&'a Row> {
    let name = stem(&pattern!(r"[\[<]?([0-9]+) ?[-–:].*").replace(printed, "$1"));
    drawn.iter().find(|row| stem(&row.name) == name)
}
