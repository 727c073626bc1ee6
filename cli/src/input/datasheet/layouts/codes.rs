//! The codes of a field in a table of their own, in one column or in a column for each bit.

use std::ops::Range;

use super::description::{is_code, with_unit};
use super::found::{Codes, Found, RegisterRow};
use crate::input::datasheet::addresses::Address;
use crate::input::datasheet::facts::Place;
use crate::input::datasheet::header::{Role, number, role};
use crate::input::datasheet::names::Name;
use crate::input::datasheet::numbers::Bits;
use crate::input::datasheet::page::{Cell, TableRow};
use crate::input::pattern::pattern;

/// The most rows that a header has.
const HEADER: usize = 3;

pub fn read(rows: &[TableRow]) -> Option<Found> {
    let has_code = |row: &TableRow| row.filled().any(|cell| is_code(&cell.words()));
    let count = rows.iter().take(HEADER + 1).position(has_code).filter(|count| *count > 0)?;
    let (head, body) = rows.split_at(count);
    let columns = &head.iter().max_by_key(|row| row.cells.len())?.cells;
    if body.len() < 2 || body.iter().any(|row| row.cells.len() > columns.len()) {
        return None;
    }

    let name = |column: &Cell| {
        let cells = head.iter().flat_map(TableRow::filled);
        let over = cells.filter(|cell| cell.extent.contains(column.extent.middle()));
        over.map(Cell::text).last().unwrap_or_default()
    };
    let names: Vec<String> = columns.iter().map(name).collect();
    let cells: Vec<Vec<String>> = body.iter().map(|row| by_column(row, columns)).collect();
    let coded = coded(&names, &cells)?;
    let others = || (0..names.len()).filter(|index| !coded.contains(index));

    let mut entries = Vec::new();
    for row in &cells {
        let meanings =
            others().filter(|at| !row[*at].is_empty()).map(|at| with_unit(&row[at], &names[at]));
        let mut meanings: Vec<String> = meanings.collect();
        meanings.dedup();
        let code = row[coded.clone()].concat();
        let code = pattern!(r"(?i),? ?others?$").replace(&code, "").into_owned();
        if is_code(&code) && !meanings.is_empty() {
            entries.push((code, meanings.join(", ")));
        }
    }

    let place = rows[0].place;
    if others().any(|at| role(&names[at]) == Some(Role::Register)) {
        return Some(Found::Registers(pointed_at(&entries, place)));
    }
    let has_numbers =
        |at: &usize| cells.iter().any(|row| pattern!("^[-+±]?[0-9]").is_match(&row[*at]));
    let is_ambiguous = others().filter(has_numbers).count() > 1;
    let ends = [coded.start, coded.end - 1].map(|at| names[at].lines().find_map(number));
    let bits = match ends {
        [Some(high), Some(low)] => Bits::new(high.msb, low.lsb),
        _ => None,
    };
    let mut name = stem(&names[coded.start]);
    if name.len() < 2
        || pattern!("(?i)^(?:bits?|code|setting|value|(?:field|register|bit)_value)$")
            .is_match(&name)
    {
        name.clear();
    }
    Some(Found::Codes(Codes { place, name, bits, entries, is_ambiguous }))
}

/// The text under each column. A cell that spans several is in each.
fn by_column(row: &TableRow, columns: &[Cell]) -> Vec<String> {
    let under =
        |column: &Cell| row.cells.iter().find(|cell| cell.extent.contains(column.extent.middle()));
    columns.iter().map(|column| under(column).map(Cell::words).unwrap_or_default()).collect()
}

/// `MODE` of `MODE[2:0] Setting`, and `AVG` of `AVG2` over `D11`.
fn stem(name: &str) -> String {
    let first = name.lines().next().unwrap_or_default();
    let bare = pattern!(r"(?i) (?:settings?|values?|codes?|bits?)$").replace(first, "");
    Name::parse(&bare).unnumbered().to_owned()
}

/// The columns that hold the codes: the first that is named for a field or for codes.
fn coded(names: &[String], cells: &[Vec<String>]) -> Option<Range<usize>> {
    let mostly = |at: usize, test: fn(&str) -> bool| {
        4 * cells.iter().filter(|row| test(&row[at])).count() >= 3 * cells.len()
    };
    let is_named =
        |at: &usize| pattern!(r"(?i)[\[<][0-9]|\b(?:code|setting)|_").is_match(&names[*at]);
    let candidates = || (0..names.len()).filter(|at| mostly(*at, is_code));
    let is_digit: fn(&str) -> bool = |text| pattern!("^[01xX]$").is_match(text);

    let first = if mostly(0, is_digit) {
        0
    } else {
        candidates().find(is_named).or(candidates().next().filter(|at| *at == 0))?
    };
    let digits = (first..names.len()).take_while(|at| mostly(*at, is_digit)).count();
    // Codes that depend on several fields are no one field's.
    let is_one = (first..first + digits).all(|at| stem(&names[at]) == stem(&names[first]));
    let end = first + digits.max(1);
    (is_one && end - first < names.len()).then_some(first..end)
}

/// The registers of a table whose codes are those of a pointer.
fn pointed_at(entries: &[(String, String)], place: Place) -> Vec<RegisterRow> {
    let mut registers = Vec::new();
    for (code, name) in entries {
        if let Ok(value) = u32::from_str_radix(code, 2) {
            let name = pattern!(r"(?i) register.*|[(,].*").replace(name, "").into_owned();
            registers.push(RegisterRow::new(place, Address { value, is_pair: false }, name));
        }
    }
    registers
}
