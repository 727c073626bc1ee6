//! Tables of names and descriptions, for the fields that a figure places.

use super::description;
use super::entry::Entry;
use super::found::{Found, Note};
use crate::input::datasheet::header::{Column, Header, Role};
use crate::input::datasheet::page::TableRow;
use crate::input::pattern::pattern;

/// How many of `rows` it takes. One with no header has two columns, and a name in each row.
pub fn read(header: Option<&Header>, rows: &[TableRow], found: &mut Vec<Found>) -> usize {
    let assumed;
    let header = match (header, rows) {
        (Some(header), _) => header,
        (None, [TableRow { cells, .. }, ..]) if cells.len() == 2 => {
            let name = pattern!(r"^[A-Za-z][^\s:]*(?:\s[^\s:]+){0,2}$|^\w+ ?[\[(<][0-9:]+[\])>]$");
            if !name.is_match(&cells[0].text()) {
                return 0;
            }
            let named = ["Name", "Description"].into_iter().zip(cells);
            assumed = Header {
                columns: named.map(|(name, cell)| Column::named(name, cell.extent)).collect(),
            };
            &assumed
        }
        _ => return 0,
    };

    let note = |entry: Entry<'_>| Note {
        place: entry.place(),
        name: entry.get(Role::Name),
        access: entry.access(),
        reset: entry.reset(),
        text: description::text(entry),
        is_centred: entry.is_centred(),
    };
    found.push(Found::Notes(
        Entry::all(header, rows, &[Role::Name]).into_iter().map(note).collect(),
    ));
    rows.len()
}
