//! Tables with a row for each register, and the addresses in any table.

use super::entry::Entry;
use super::found::{Found, RegisterRow};
use super::{description, nested};
use crate::input::datasheet::addresses::{Radix, Where, marked};
use crate::input::datasheet::facts::{Concern, Doubt};
use crate::input::datasheet::header::{Header, Role};
use crate::input::datasheet::names::{Name, is_identifier};
use crate::input::datasheet::page::TableRow;
use crate::input::pattern::pattern;

/// Takes all of `rows`.
pub fn read(header: &Header, rows: &[TableRow], found: &mut Vec<Found>) -> usize {
    let entries = Entry::all(header, rows, &[Role::Address]);
    let addresses = Addresses::of(header, &entries);

    let mut registers = Vec::new();
    let mut text = Vec::new();
    for &entry in &entries {
        text.extend(description::tabbed(entry).into_iter().flatten());
        let mut register = match addresses.register(entry) {
            Listed::Register(register) => *register,
            Listed::Range if !Name::parse(&entry.get(Role::Name)).is_reserved() => {
                found.push(Found::Doubt(of_range(entry)));
                continue;
            }
            _ => continue,
        };

        let cells = entry.rows.iter().flat_map(|row| entry.under(row, Role::Text));
        let first = cells.take(1).map(|cell| cell.lines.len()).sum::<usize>();
        if register.name.is_empty() {
            register.name = entry.lead();
        } else if first == 1 {
            register.title = entry.lead();
        }
        registers.push(register);
    }

    nested::attach(&mut registers, &text);
    found.push(Found::Registers(registers));
    rows.len()
}

pub fn of_range(entry: Entry<'_>) -> Doubt {
    let addresses = entry.get(Role::Address).replace('\n', " ");
    let text = format!("\"{addresses}\": this row has several addresses, and is left out");
    entry.place().doubt(Concern::Unread, text)
}

/// What a row starts.
pub enum Listed {
    Register(Box<RegisterRow>),
    /// Several addresses.
    Range,
    Nothing,
}

/// Reads the register that a row starts.
pub struct Addresses {
    radix: Radix,
}

impl Addresses {
    pub fn of(header: &Header, entries: &[Entry<'_>]) -> Self {
        let name = header.column(Role::Address).map_or("", |column| &column.name);
        let starting = entries.iter().filter(|entry| entry.starts(Role::Address));
        let cells: Vec<String> = starting.map(|entry| entry.short(Role::Address)).collect();
        Self { radix: Radix::of(name, &cells) }
    }

    pub fn register(&self, entry: Entry<'_>) -> Listed {
        let has_fields = entry.header.has(Role::Bits) && entry.header.numbered().next().is_none();
        let name_role = if has_fields { Role::Register } else { Role::Name };
        let place = entry.place();

        let printed = entry.short(Role::Address);
        let (found, name) = if entry.starts(Role::Address) {
            let whole =
                if entry.header.has(Role::Bits) { marked(&entry.get(Role::Address)) } else { None };
            (whole.or_else(|| self.radix.read(&printed)), entry.get(name_role))
        } else if entry.starts(name_role) && !entry.header.has(Role::Address) {
            (marked(&entry.get(name_role)), String::new())
        } else {
            return Listed::Nothing;
        };
        let (address, words) = match &found {
            Some(Where::At(address, words)) => (address, words),
            Some(Where::Range) => return Listed::Range,
            None => return Listed::Nothing,
        };

        let (name, title) = split_name(if name.is_empty() { words } else { &name });
        let mut register = RegisterRow { title, ..RegisterRow::new(place, *address, name) };
        register.doubts.extend(self.radix.doubt(&printed, place));
        if !has_fields {
            register.access = entry.access();
            register.reset = with_radix(entry.reset(), entry.header);
            register.is_sparse = entry.header.has(Role::Width);
        }
        Listed::Register(Box::new(register))
    }
}

/// A name and a title, of a cell that may have the title under the name.
pub fn split_name(cell: &str) -> (String, String) {
    let cell = pattern!(r"\(\)").replace_all(cell, "");
    match cell.split_once('\n') {
        Some((name, title))
            if is_identifier(name)
                && !name.ends_with('_')
                && pattern!(r"^[A-Z]?[a-z]{3,}\s").is_match(title) =>
        {
            (name.to_owned(), title.replace('\n', " "))
        }
        _ => (cell.into_owned(), String::new()),
    }
}

/// Bare digits are hexadecimal if their column says so.
fn with_radix(reset: String, header: &Header) -> String {
    let is_hex =
        header.column(Role::Reset).is_some_and(|column| pattern!("(?i)hex").is_match(&column.name));
    if is_hex && pattern!("^[0-9A-F]+$").is_match(&reset) { format!("0x{reset}") } else { reset }
}
