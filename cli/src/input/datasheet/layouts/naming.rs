//! Names the rows of a table whose cell of names is empty, or that has no such column.

use super::found::Row;
use crate::input::datasheet::facts::Concern;
use crate::input::datasheet::header::{Header, Role};
use crate::input::datasheet::names::{Name, from_title, is_identifier};
use crate::input::pattern::pattern;

/// How many words of a description make a name.
const NAME_WORDS: usize = 4;

pub fn named(mut rows: Vec<Row>, header: &Header) -> Vec<Row> {
    if header.has(Role::Name) {
        rows = merged(rows);
    }

    let mut above = String::new();
    for row in &mut rows {
        let is_unused = row.text.iter().flatten().count() == 1
            && pattern!(r"(?i)^(?:reserved|not used|unused)\.?$").is_match(&row.lead);
        if is_unused {
            row.name.clear();
        } else if row.name.is_empty() && row.shares_name {
            row.name = above;
        } else if row.name.is_empty() {
            name_after_text(row);
        }
        above = row.name.clone();
    }
    rows
}

/// For a row with no name. A name may open the description, or have its first line.
pub fn name_after_text(row: &mut Row) {
    let mut lines = row.text.iter().flatten().map(|line| &*line.value);
    let first = lines.next().unwrap_or_default();
    let start = first.split([' ', ',', '.', ':']).next().unwrap_or_default();
    if Name::parse(start).is_reserved() && start.len() != 1 || Name::parse(first).is_reserved() {
        return;
    }

    let opening = pattern!(r"^(\w+)(?: ?[\[<][0-9:]+[\]>])?(?::|$| [-–—] |\. )").captures(first);
    let in_brackets = pattern!(r"^[^.(]*\((\w+)(?:\[[0-9:]+\])?\)[.:]?(?: |$)").captures(first);
    let is_title = pattern!(r"^[A-Z0-9][\w/-]*(?: [\w/()-]+){0,7}$").is_match(first)
        && lines.next().is_none_or(|second| !second.starts_with(char::is_lowercase))
        && first.split(' ').filter(|word| word.starts_with(char::is_lowercase)).count() < 2;

    row.name = if let Some(found) = opening.filter(|found| is_identifier(&found[1])) {
        found[0].trim_end_matches([':', ' ', '.', '-', '–', '—']).to_owned()
    } else if let Some(found) = in_brackets.filter(|found| is_identifier(&found[1])) {
        found[1].to_owned()
    } else if let Some(found) = pattern!(r"^(.+) [Bb]it ?([0-9]{1,2})$").captures(first) {
        row.is_nameless = true;
        format!("{}[{}]", from_title(&found[1]), &found[2])
    } else {
        row.is_nameless = true;
        let count = if is_title { usize::MAX } else { NAME_WORDS };
        if !is_title {
            let text = "the table has no names, so this one is made of its text";
            row.doubts.push(row.place.doubt(Concern::Assumed, text));
        }
        let name = from_title(&first.split_whitespace().take(count).collect::<Vec<_>>().join(" "));
        if name.is_empty() { "FIELD".to_owned() } else { name }
    };
}

/// Joins to a field the bits under it that have no name and no access: a cell spans their rows.
fn merged(rows: Vec<Row>) -> Vec<Row> {
    let mut all: Vec<Row> = Vec::new();
    for row in rows {
        let is_bare = row.name.is_empty() && row.access.is_empty() && row.reset.is_empty();
        let unused = pattern!("(?i)^(?:reserved|not used|unused)");
        let is_reserved = row.text.iter().flatten().any(|line| unused.is_match(&line.value));
        let above = all.last_mut().filter(|above| above.bits.lsb == row.bits.msb + 1);
        let Some(above) =
            above.filter(|above| is_bare && !is_reserved || above.name.ends_with('_'))
        else {
            all.push(row);
            continue;
        };

        if above.doubts.is_empty() {
            let text = "the bits below this row have no name, and are taken as part of it";
            above.doubts.push(above.place.doubt(Concern::Assumed, text));
        }
        above.name.push_str(&row.name);
        above.bits.lsb = row.bits.lsb;
        above.append(row.text);
    }
    all
}
