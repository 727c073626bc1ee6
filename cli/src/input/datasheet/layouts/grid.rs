//! Tables with a column for each bit: the figure of one register, or a row for each of many.

use super::entry::Entry;
use super::figure::{bytes, figures};
use super::found::{Figure, Found, RegisterRow};
use super::registers::{Addresses, Listed, of_range};
use super::spans::Ruler;
use crate::input::datasheet::facts::Concern;
use crate::input::datasheet::header::{Header, Role};
use crate::input::datasheet::page::TableRow;
use crate::input::datasheet::strip::label;

/// How many of `rows` it takes. `is_guessed` says that the page does not number the bits.
pub fn read(header: &Header, rows: &[TableRow], is_guessed: bool, found: &mut Vec<Found>) -> usize {
    let ruler = Ruler(header.numbered().collect());
    let entries = Entry::all(header, rows, &[Role::Address, Role::Name]);
    let addresses = Addresses::of(header, &entries);

    let mut registers: Vec<RegisterRow> = Vec::new();
    let mut unaddressed = Vec::new();
    let mut count = 0;
    for entries in entries.chunk_by(|_, entry| is_labelled(*entry)) {
        let entry = entries[0];
        let length: usize = entries.iter().map(|entry| entry.rows.len()).sum();
        let rows = &rows[count..count + length];

        match addresses.register(entry) {
            Listed::Register(mut register) => {
                register.figures = match bytes(header, &ruler, rows, &register.reset) {
                    Some(bytes) => bytes,
                    None => figures(header, &ruler, rows).0,
                };
                if register.name.is_empty() {
                    register.name = entry.get(Role::Text);
                }
                registers.push(*register);
            }
            Listed::Range => {
                let has_names = |figure: &Figure| figure.rows.iter().any(|row| row.is_named());
                if figures(header, &ruler, rows).0.iter().any(has_names) {
                    found.push(Found::Doubt(of_range(entry)));
                }
            }
            Listed::Nothing if header.has(Role::Address) && !registers.is_empty() => {}
            Listed::Nothing => {
                let (mut figures, taken) = figures(header, &ruler, rows);
                if entry.starts(Role::Name) && !is_labelled(entry) {
                    let name = entry.place().states(entry.get(Role::Name));
                    for figure in &mut figures {
                        figure.register = Some(name.clone());
                    }
                } else if taken < length && !header.has(Role::Address) {
                    unaddressed.append(&mut figures);
                    count += taken;
                    break;
                }
                unaddressed.append(&mut figures);
            }
        }
        count += length;
    }

    for mut figure in unaddressed {
        if is_guessed {
            let text = format!(
                "the figure has no bit numbers, and is taken to start with bit {}",
                figure.bits.msb
            );
            figure.doubts.push(figure.place.doubt(Concern::Assumed, text));
        }
        found.push(Found::Figure(figure));
    }
    if !registers.is_empty() {
        found.push(Found::Registers(registers));
    }
    count
}

/// Whether the words beside a row say what it holds, and name no register.
fn is_labelled(entry: Entry<'_>) -> bool {
    let has_number =
        entry.get(Role::Address).contains(|character: char| character.is_ascii_digit());
    let names = [Role::Address, Role::Name].map(|role| entry.get(role));
    !(has_number && entry.starts(Role::Address)) && names.iter().any(|name| label(name).is_some())
}
