//! Puts the words of one line into a table's columns.

use std::collections::VecDeque;

use super::header::Head;
use crate::input::datasheet::access::access;
use crate::input::datasheet::addresses::is_address;
use crate::input::datasheet::facts::Place;
use crate::input::datasheet::header::{Column, Role};
use crate::input::datasheet::numbers::{Digits, address, bits};
use crate::input::datasheet::page::{CHARACTER, Cell, Extent, Line, Run, TableRow, Word};
use crate::input::pattern::pattern;

/// A line of a table.
#[derive(Debug)]
pub struct Placed {
    pub place: Place,
    /// The runs that each column holds.
    pub columns: Vec<(Role, Vec<String>)>,
    /// Whether some text runs across columns, as a paragraph under the table does.
    pub is_across: bool,
    /// Whether a ruling line above it crosses the first column.
    pub is_ruled_off: bool,
}

impl Placed {
    pub fn of(line: &Line, head: &Head) -> Self {
        let mut placed = Self::empty(line, &head.header.columns);
        placed.fill(line, head);
        placed
    }

    /// A line that is all description.
    pub fn text(line: &Line, runs: &[Run], columns: &[Column]) -> Self {
        let mut placed = Self::empty(line, columns);
        if let Some((_, texts)) = placed.columns.iter_mut().find(|(role, _)| *role == Role::Text) {
            texts.extend(runs.iter().map(|run| run.text.clone()));
        }
        placed
    }

    fn empty(line: &Line, columns: &[Column]) -> Self {
        let crosses =
            |rule: Extent| columns.first().is_some_and(|first| rule.overlaps(first.extent));
        Self {
            place: line.place,
            columns: columns.iter().map(|column| (column.role, Vec::new())).collect(),
            is_across: false,
            is_ruled_off: line.rule_above.is_some_and(crosses),
        }
    }

    pub fn get(&self, role: Role) -> String {
        let column = self.columns.iter().find(|(other, _)| *other == role);
        column.map(|(_, runs)| runs.join(" ")).unwrap_or_default()
    }

    /// The runs of each column of descriptions.
    pub fn texts(&self) -> impl Iterator<Item = &[String]> {
        self.columns.iter().filter(|(role, _)| *role == Role::Text).map(|(_, runs)| &runs[..])
    }

    /// The first run of its description.
    pub fn lead(&self) -> Option<&str> {
        self.texts().flatten().next().map(String::as_str)
    }

    /// Runs go where they stand. Words with a single space between them are told apart by what
    /// they hold.
    fn fill(&mut self, line: &Line, head: &Head) {
        let columns = &head.header.columns;
        let last = columns.len() - 1;
        let mut next = 0;
        let mut queue: VecDeque<(Run, bool)> =
            line.runs.iter().map(|run| (run.clone(), false)).collect();

        while let Some((run, is_rest)) = queue.pop_front() {
            let under = if is_rest || head.is_packed { next } else { column_of(&run, columns) };
            let index = fitting(&run, columns, next.min(last), under.min(last));

            let count = taken(&run.words, &columns[index..], head.is_packed);
            let (own, rest) = run.words.split_at(count);
            let own = Run::of(own);
            if !rest.is_empty() {
                queue.push_front((Run::of(rest), true));
            }

            let role = columns[index].role;
            let most_words = if role == Role::Bits { 2 } else { 3 };
            if !head.is_packed
                && count > most_words
                && !matches!(role, Role::Text | Role::Other)
                && let Some(beyond) = columns.get(index + 1)
            {
                self.is_across |= own.extent.right > beyond.extent.middle();
            }
            self.columns[index].1.push(own.text);
            next = if role == Role::Text { index } else { index + 1 };
        }
    }
}

/// The row of these lines, with the place of the one that has its bits or its address.
pub fn row(lines: &[Placed], anchor: &Placed) -> TableRow {
    let mut cells = Vec::new();
    for index in 0..anchor.columns.len() {
        let mut cell = Cell { extent: Extent::nth(index, 1), ..Cell::default() };
        for line in lines {
            if let Some((_, runs)) = line.columns.get(index).filter(|(_, runs)| !runs.is_empty()) {
                cell.lines.push(line.place.states(runs.join("\t")));
            }
        }
        cells.push(cell);
    }
    TableRow::new(anchor.place, cells)
}

/// The row that names these columns.
pub fn header_row(columns: &[Column], place: Place) -> TableRow {
    let cell =
        |(index, column): (usize, &Column)| Cell::new(place, &column.name, Extent::nth(index, 1));
    TableRow::new(place, columns.iter().enumerate().map(cell).collect())
}

/// The column that a run stands under. Descriptions are often wider than their centred name.
pub fn column_of(run: &Run, columns: &[Column]) -> usize {
    let after = columns.iter().position(|column| run.extent.left < column.extent.right);
    let Some(after) = after else { return columns.len() - 1 };
    if after == 0 || run.extent.right > columns[after].extent.left {
        return after;
    }

    let before = after - 1;
    let left_gap = run.extent.left - columns[before].extent.right;
    let right_gap = columns[after].extent.left - run.extent.right;
    match (columns[before].role == Role::Text, columns[after].role == Role::Text) {
        (false, true) if left_gap > 0.0 => after,
        (true, false) => before,
        _ if left_gap <= right_gap => before,
        _ => after,
    }
}

/// The column at `under`, unless the one before it is still empty and is made for what the run
/// holds. That allows for columns that have moved a little.
fn fitting(run: &Run, columns: &[Column], next: usize, under: usize) -> usize {
    let is_made_for = |index: usize| holds(columns[index].role, &run.text) == Some(true);
    let is_name = |index: usize| {
        columns[index].role == Role::Name && holds(columns[under].role, &run.text) == Some(false)
    };
    let skips_one = next > 0 && under == next + 1;
    if skips_one && !is_made_for(under) && (is_made_for(next) || is_name(next)) {
        return next;
    }
    // A description may start well to the left of its centred name.
    let Column { role, extent, .. } = columns[under];
    let is_before_text = columns.get(under + 1).is_some_and(|next| next.role == Role::Text);
    let is_stray = matches!(role, Role::Access | Role::Reset)
        && run.extent.left > extent.right - CHARACTER
        && holds(role, &run.words[0].text) != Some(true);
    (under + usize::from(is_before_text && is_stray)).max(next)
}

/// How many of a run's words belong to the first of `columns`.
fn taken(words: &[Word], columns: &[Column], is_packed: bool) -> usize {
    let [column, next, ..] = columns else { return words.len() };
    let fits = |role, words: &[Word]| holds(role, &Run::of(words).text) == Some(true);
    let longest = |role, words: &[Word]| {
        (1..=words.len().min(5)).rev().find(|count| fits(role, &words[..*count]))
    };
    // How far a word starts to the right of the next column's name.
    let beyond = |word: &Word| word.extent.left - next.extent.left + CHARACTER / 4.0;

    if let Some(count) = longest(column.role, words) {
        // A reset value may have its meaning beside it, as in `0110 = 4.2 V`.
        let has_meaning = column.role == Role::Reset
            && !is_packed
            && words.get(count).is_some_and(|word| word.text == "=");
        let before_next = words.iter().take_while(|word| beyond(word) < 0.0).count();
        return if has_meaning { count.max(before_next) } else { count };
    }

    let starts_next = |at: &usize| match (column.role, holds(next.role, "")) {
        (Role::Text, Some(_)) => {
            let is_under = is_packed || words[*at].extent.right > next.extent.left;
            is_under && words.len() - at < columns.len() && fits(next.role, &words[*at..=*at])
        }
        (Role::Text, None) => (0.0..CHARACTER / 2.0).contains(&beyond(&words[*at])),
        (Role::Name | Role::Register, Some(_)) => longest(next.role, &words[*at..]).is_some(),
        _ if is_packed => true,
        (Role::Name, None) if words[0].text.contains('_') => true,
        _ => beyond(&words[*at]) >= 0.0 && *at <= 2,
    };
    (1..words.len()).find(starts_next).unwrap_or(words.len())
}

/// Whether a column of this role can hold the text. `None` if it can hold any.
fn holds(role: Role, text: &str) -> Option<bool> {
    let is_reset = || {
        pattern!("^[01xX]+$").is_match(text)
            || !text.contains(' ') && (1..=64).any(|width| Digits::parse(text, width).is_some())
            || pattern!("^(?:0b)?[01xX]{1,8}( [01xX]{4}| [01xX]{8})+b?$").is_match(text)
    };
    let is_one_address = |end: &str| !end.contains(' ') && address(end).is_some();
    Some(match role {
        Role::Bits => bits(text).is_some(),
        Role::Access => access(text).is_some(),
        Role::Address => {
            pattern!(" to | / ").split(text).all(is_one_address)
                || text.ends_with(')') && is_address(text)
        }
        Role::Width => pattern!("^[0-9]{1,2}$").is_match(text),
        Role::Reset => text.len() < 80 && is_reset(),
        _ => return None,
    })
}
