//! Tables with a row for each field or for each bit, in any order of columns. One long table may
//! have the fields of many registers.

use super::description;
use super::entry::Entry;
use super::found::{Found, RegisterRow, Row};
use super::registers::{Addresses, split_name};
use crate::input::datasheet::addresses::Where;
use crate::input::datasheet::facts::Concern;
use crate::input::datasheet::header::{Header, Role};
use crate::input::datasheet::names::{Name, from_title, is_identifier};
use crate::input::datasheet::numbers::{bits, named_bits};
use crate::input::datasheet::page::TableRow;
use crate::input::pattern::pattern;

/// How many words of a description make a name.
const NAME_WORDS: usize = 4;

/// Takes all of `rows`.
pub fn read(header: &Header, rows: &[TableRow], found: &mut Vec<Found>) -> usize {
    let mut entries = &Entry::all(header, rows, &[Role::Bits, Role::Address, Role::Register])[..];
    if let [first, rest @ ..] = entries
        && ![Role::Bits, Role::Address, Role::Register].iter().any(|role| first.starts(*role))
    {
        found.push(Found::MoreText(description::text(*first)));
        entries = rest;
    }

    let addresses = Addresses::of(header, entries);
    let mut loose = Vec::new();
    let mut registers: Vec<RegisterRow> = Vec::new();
    // Rows under no address: their register's stands beside their middle, or is a range.
    let mut waiting: Option<Vec<Row>> = None;

    for &entry in entries {
        let row = field(entry);
        match addresses.register(entry) {
            Some((Where::Range, _)) => {
                if row.as_ref().is_some_and(|row| !Name::parse(&row.name).is_reserved()) {
                    let text = "this row has several addresses, and is left out";
                    found.push(Found::Doubt(entry.place().doubt(Concern::Unread, text)));
                }
                waiting = Some(Vec::new());
            }
            Some((_, Some(mut register))) => {
                if row.is_none() {
                    take_own_row(&mut register, entry);
                }
                if registers.last().is_none_or(|last| last.address.value != register.address.value)
                {
                    let mut above = waiting.take().unwrap_or_default();
                    above.retain(|above| {
                        row.as_ref().is_some_and(|row| above.bits.lsb > row.bits.msb)
                    });
                    register.rows = above;
                    registers.push(register);
                }
            }
            None if !registers.is_empty()
                && entry
                    .under(&entry.rows[0], Role::Address)
                    .any(|cell| cell.is_ruled && cell.is_filled()) =>
            {
                if row.is_some() {
                    let text = "the address of this row cannot be read, so it is left out";
                    found.push(Found::Doubt(entry.place().doubt(Concern::Unread, text)));
                }
                waiting = Some(Vec::new());
            }
            _ if row.is_none()
                && entry.rows[0].filled().count() > 2
                && entry.starts(Role::Bits) =>
            {
                let text = "this row of the table cannot be read";
                found.push(Found::Doubt(entry.place().doubt(Concern::Unread, text)));
            }
            _ => {}
        }

        let Some(row) = row else { continue };
        let is_full = |register: &RegisterRow| {
            let is_centred = entry.rows[0].cells.iter().all(|cell| !cell.is_ruled)
                && !entry.starts(Role::Address);
            is_centred && register.rows.iter().any(|other| other.bits.overlaps(row.bits))
        };
        match (&mut waiting, registers.last_mut()) {
            (Some(waiting), _) => waiting.push(row),
            (None, Some(register)) if is_full(register) => waiting = Some(vec![row]),
            (None, Some(register)) => register.rows.push(row),
            (None, None) => loose.push(row),
        }
    }

    if !loose.is_empty() {
        let rows = finished(loose, header);
        let is_long = header.has(Role::Address) || header.has(Role::Register);
        let goes_on =
            is_long && !entries[0].starts(Role::Address) && !entries[0].starts(Role::Register);
        found.push(if goes_on { Found::MoreFields(rows) } else { Found::Fields(rows) });
    }
    if !registers.is_empty() {
        for register in &mut registers {
            register.rows = finished(std::mem::take(&mut register.rows), header);
        }
        found.push(Found::Registers(registers));
    }
    rows.len()
}

fn field(entry: Entry<'_>) -> Option<Row> {
    let printed = entry.short(Role::Bits);
    let mut name = entry.get(Role::Name);
    let bits = if let Some(bits) = bits(&printed) {
        bits
    } else if let Some((_, bits)) = named_bits(&printed) {
        bits
    } else {
        // The name may share its cell with the bits.
        let (numbers, rest) = printed.split_once([' ', '\n']).filter(|_| name.is_empty())?;
        name = rest.to_owned();
        bits(numbers)?
    };

    let naming = if entry.header.has(Role::Name) { Role::Name } else { Role::Text };
    let shares_name =
        entry.under(&entry.rows[0], naming).next().is_some_and(|cell| cell.is_continued);
    Some(Row {
        shares_name,
        access: entry.access(),
        noted: entry.noted(),
        reset: entry.reset(),
        text: description::text(entry),
        lead: entry.lead(),
        is_centred: entry.is_centred(),
        ..Row::new(entry.place(), bits, &name)
    })
}

/// A row with an address and no bits is about the whole register.
fn take_own_row(register: &mut RegisterRow, entry: Entry<'_>) {
    if register.name.is_empty() {
        (register.name, register.title) = split_name(&entry.get(Role::Name));
    }
    if !entry.lead().is_empty() && entry.lead().len() < 60 {
        register.title = entry.lead();
    }
    register.access = entry.access();
    register.reset = entry.reset();
}

fn finished(mut rows: Vec<Row>, header: &Header) -> Vec<Row> {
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
    let is_title = pattern!(r"^[A-Z0-9][\w/-]*(?: [\w/()-]+){0,5}$").is_match(first)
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
        let is_reserved = row
            .text
            .iter()
            .flatten()
            .any(|line| pattern!("(?i)^(?:reserved|not used|unused)").is_match(&line.value));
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
