//! Tables with a row for each field or for each bit, in any order of columns. One long table may
//! have the fields of many registers.

use super::description;
use super::entry::Entry;
use super::found::{Found, RegisterRow, Row};
use super::naming::named;
use super::registers::{Addresses, Listed, split_name};

use crate::input::datasheet::facts::{Concern, Doubt};
use crate::input::datasheet::header::{Header, Role};
use crate::input::datasheet::numbers::{bits, named_bits};
use crate::input::datasheet::page::TableRow;

const KEYS: [Role; 3] = [Role::Bits, Role::Address, Role::Register];

/// The rows of a table so far.
#[derive(Default)]
struct Listing {
    /// Those above the first address.
    loose: Vec<Row>,
    registers: Vec<RegisterRow>,
    /// Those of no register yet: its address stands beside their middle, or cannot be used.
    waiting: Option<Vec<Row>>,
    /// Whether those wait only because the last register has their bits.
    may_divide: bool,
    doubts: Vec<Doubt>,
}

/// Takes all of `rows`.
pub fn read(header: &Header, rows: &[TableRow], found: &mut Vec<Found>) -> usize {
    let mut entries = &Entry::all(header, rows, &KEYS)[..];
    if let [first, rest @ ..] = entries
        && !KEYS.iter().any(|role| first.starts(*role))
    {
        found.push(Found::MoreText(description::text(*first)));
        entries = rest;
    }

    let addresses = Addresses::of(header, entries);
    let mut listing = Listing::default();
    for &entry in entries {
        listing.add(entry, &addresses);
    }
    listing.drop_waiting();

    let Listing { loose, mut registers, doubts, .. } = listing;
    found.extend(doubts.into_iter().map(Found::Doubt));
    if !loose.is_empty() {
        let rows = named(loose, header);
        let is_long = header.has(Role::Address) || header.has(Role::Register);
        let has_own = entries[0].starts(Role::Address) || entries[0].starts(Role::Register);
        found.push(if is_long && !has_own { Found::MoreFields(rows) } else { Found::Fields(rows) });
    }
    if !registers.is_empty() {
        for register in &mut registers {
            register.rows = named(std::mem::take(&mut register.rows), header);
        }
        found.push(Found::Registers(registers));
    }
    rows.len()
}

impl Listing {
    fn add(&mut self, entry: Entry<'_>, addresses: &Addresses) {
        let row = field(entry);
        let is_ruled = entry.rows[0].cells.iter().any(|cell| cell.is_ruled);
        let has_address = entry.starts(Role::Address);
        match addresses.register(entry) {
            Listed::Register(register) => self.start(*register, entry, row.as_ref()),
            Listed::Range => self.wait(),
            Listed::Nothing if has_address && is_ruled && !self.registers.is_empty() => self.wait(),
            Listed::Nothing => {
                if row.is_none() && entry.starts(Role::Bits) && entry.rows[0].filled().count() > 2 {
                    let text = "this row of the table cannot be read";
                    self.doubts.push(entry.place().doubt(Concern::Unread, text));
                }
            }
        }

        let Some(row) = row else { return };
        let is_full = |register: &RegisterRow| {
            register.rows.iter().any(|other| other.bits.overlaps(row.bits))
        };
        match (&mut self.waiting, self.registers.last_mut()) {
            (Some(waiting), _) => waiting.push(row),
            (None, Some(last)) if !is_ruled && !has_address && is_full(last) => {
                self.may_divide = true;
                self.waiting = Some(vec![row]);
            }
            (None, Some(last)) => last.rows.push(row),
            (None, None) => self.loose.push(row),
        }
    }

    /// `row` is the field that stands beside the register's address.
    fn start(&mut self, mut register: RegisterRow, entry: Entry<'_>, row: Option<&Row>) {
        if self.registers.last().is_some_and(|last| last.address.value == register.address.value) {
            return;
        }
        match (row, &mut self.waiting) {
            (None, _) => take_own_row(&mut register, entry),
            (Some(row), Some(waiting)) => {
                register.rows.extend(waiting.extract_if(.., |above| above.bits.lsb > row.bits.msb));
            }
            (Some(_), None) => {}
        }
        self.drop_waiting();
        self.registers.push(register);
    }

    fn wait(&mut self) {
        self.drop_waiting();
        self.waiting = Some(Vec::new());
    }

    fn drop_waiting(&mut self) {
        let mut waiting = self.waiting.take().unwrap_or_default();
        // They may divide a row that is about the whole register.
        if std::mem::take(&mut self.may_divide)
            && let Some(last) = self.registers.last_mut()
            && last.rows.len() == 1
        {
            return last.rows.append(&mut waiting);
        }
        if let Some(row) = waiting.iter().find(|row| row.is_named()) {
            let text = "no one address is found for the fields here, so they are left out";
            self.doubts.push(row.place.doubt(Concern::Unread, text));
        }
    }
}

fn field(entry: Entry<'_>) -> Option<Row> {
    let printed = entry.short(Role::Bits);
    let mut name = entry.get(Role::Name);
    let bits = if let Some(bits) = bits(&printed) {
        bits
    } else if let Some((_, bits)) = named_bits(&printed) {
        bits
    } else if name.is_empty() {
        // The name may share its cell with the bits.
        let (numbers, rest) = printed.split_once([' ', '\n'])?;
        name = rest.to_owned();
        bits(numbers)?
    } else {
        return None;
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
