//! Makes lines of a description's cells, and `code = meaning` of the codes that stand in columns
//! within it.

use super::entry::Entry;
use super::found::{NotedCode, Text};
use crate::input::datasheet::facts::Stated;
use crate::input::datasheet::header::Role;
use crate::input::datasheet::page::{Cell, TableRow};
use crate::input::pattern::pattern;

pub fn text(entry: Entry<'_>) -> Text {
    tabbed(entry).iter().map(|lines| with_codes(lines)).collect()
}

/// The lines of each column of descriptions, with a tab between the cells of a table within it.
pub fn tabbed(entry: Entry<'_>) -> Text {
    let header = entry.header;
    let all_codes = entry.rows.iter().flat_map(|row| codes(entry, row)).count();
    let mut columns = Vec::new();

    for index in (0..header.columns.len()).filter(|index| header.columns[*index].role == Role::Text)
    {
        let mut lines = Vec::new();
        for row in entry.rows {
            let cells: Vec<&Cell> =
                row.filled().filter(|cell| header.index_of(cell) == index).collect();
            let mut own = side_by_side(&cells);
            // One code alone is the reset value, and the text is not about it.
            if columns.is_empty() && all_codes > 1 {
                put_codes(&codes(entry, row), &mut own, row);
            }
            lines.append(&mut own);
        }
        columns.push(lines);
    }

    while columns.last().is_some_and(Vec::is_empty) {
        columns.pop();
    }
    columns
}

fn codes<'a>(entry: Entry<'a>, row: &'a TableRow) -> Vec<&'a Stated<String>> {
    entry
        .under(row, Role::Code)
        .filter(|cell| cell.is_filled())
        .flat_map(|cell| &cell.lines)
        .collect()
}

/// Puts each code before the line that stands beside it.
fn put_codes(codes: &[&Stated<String>], lines: &mut [Stated<String>], row: &TableRow) {
    let is_one_cell = codes.len() == 1 && row.cells.iter().any(|cell| cell.is_ruled);
    let mut next = 0;
    for code in codes {
        let beside = lines[next..].iter().position(|line| line.place == code.place || is_one_cell);
        let Some(at) = beside.map(|at| next + at) else { continue };
        let code =
            NotedCode::parse(&code.value).map_or_else(|| code.value.clone(), |noted| noted.code);
        lines[at].value = format!("{code} = {}", lines[at].value.replace('\t', " "));
        next = at + 1;
    }
}

/// One line if the cells are a row of codes or its header, and else one cell after the other.
fn side_by_side(cells: &[&Cell]) -> Vec<Stated<String>> {
    if let [first, _, ..] = cells
        && (is_code(&first.words()) || cells.iter().all(|cell| cell.words().len() < 32))
    {
        let texts: Vec<String> = cells.iter().map(|cell| cell.words()).collect();
        return vec![first.lines[0].place.states(texts.join("\t"))];
    }
    cells.iter().flat_map(|cell| cell.lines.clone()).collect()
}

fn with_codes(lines: &[Stated<String>]) -> Vec<Stated<String>> {
    let mut described = Vec::new();
    let mut names: Vec<&str> = Vec::new();

    for (index, line) in lines.iter().enumerate() {
        let cells: Vec<&str> = line.value.split('\t').collect();
        if is_row(&line.value) {
            let meanings =
                (1..cells.len()).map(|at| with_unit(cells[at], names.get(at).unwrap_or(&"")));
            let meaning = meanings.collect::<Vec<_>>().join(", ");
            described.push(line.place.states(format!("{} = {meaning}", cells[0])));
        } else if cells.len() > 1
            && !line.value.contains(['=', ':'])
            && lines.get(index + 1).is_some_and(|next| is_row(&next.value))
            && !cells[0].starts_with(['.', '…'])
        {
            names = cells;
        } else if cells.get(1).is_some_and(|rest| rest.starts_with(['=', ':'])) {
            described.push(line.place.states(cells.join(" ")));
        } else {
            described.extend(cells.iter().map(|cell| line.place.states((*cell).to_owned())));
        }
    }
    described
}

fn is_row(line: &str) -> bool {
    line.split_once('\t').is_some_and(|(code, rest)| is_code(code) && !rest.starts_with(['=', ':']))
}

/// One code or several, in any radix.
pub fn is_code(text: &str) -> bool {
    let codes = pattern!(
        r"^(?:(?:0[xX][0-9A-Fa-f]+|[0-9][0-9A-F]?h|(?:0b|[0-9]?'?b)?[01xX]+b?|[0-9]{1,3})",
        r"(?:, ?| to | ?[-–/…] ?|$))+$"
    );
    codes.is_match(text) && text.contains(|character: char| character.is_ascii_digit())
}

/// A bare number takes the unit that stands in brackets in its column's name, and a condition there.
pub fn with_unit(cell: &str, name: &str) -> String {
    let unit = pattern!(r"[(\[](?:in )?([^\s()\[\]0-9]{1,5})[)\]]").captures(name);
    let Some(unit) = unit else { return cell.to_owned() };
    if !pattern!(r"^[-+±]?[0-9.]+$").is_match(cell) {
        return cell.to_owned();
    }
    match pattern!(r"\w+ ?= ?\w+").find(name) {
        Some(condition) => format!("{cell} {} ({})", &unit[1], condition.as_str()),
        None => format!("{cell} {}", &unit[1]),
    }
}
