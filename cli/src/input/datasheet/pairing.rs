//! Brings together the section and the row of an overview that are about the same register.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::facts::{Concern, Doubt, Stated};
use super::layouts::RegisterRow;
use super::names::{Name, folded, is_identifier};
use super::sections::{Document, Section};
use crate::input::pattern::pattern;
use crate::output::yaml::hex;

/// All that is said of one register.
pub struct Sources {
    pub address: Stated<u32>,
    pub section: Section,
    pub listed: Option<RegisterRow>,
}

/// Finds each section's row in the tables of registers, by its address or else by its name.
pub fn pair(document: Document, doubts: &mut Vec<Doubt>) -> Vec<Sources> {
    let mut listed = by_address(document.lists);
    let by_name: HashMap<String, Stated<u32>> =
        listed.values().map(|row| (folded(&row.name), row.address)).collect();
    let (full, bare): (Vec<_>, Vec<_>) =
        document.sections.into_iter().partition(|section| !section.is_empty());

    let mut all = Vec::new();
    let mut described = HashSet::new();
    for mut section in full.into_iter().chain(bare) {
        let name = section.name().map_or(&section.heading.title, |name| &name.value);
        let named = if name.is_empty() { None } else { by_name.get(&folded(name)).copied() };
        let mut address = section.heading.address;
        // A heading with nothing under it may only mention the register.
        if !section.is_empty() {
            address = address.or(named);
        }
        let Some(address) = address.or_else(|| in_name(&mut section)) else {
            if let Some(row) = section.rows.first() {
                let text = "no heading that can be read gives the address of the fields here";
                doubts.push(row.place.doubt(Concern::Unread, text));
            }
            continue;
        };

        if let Some(named) = named
            && named.value != address.value
        {
            let text = format!(
                "the address is {} here, and {} at {}",
                hex(named.value),
                hex(address.value),
                address.place
            );
            section.doubts.push(named.place.doubt(Concern::Contradiction, text));
        }

        let is_new = described.insert(address.value);
        let listed = listed.remove(&address.value);
        if !is_new
            && section.rows.is_empty()
            && let Some(figure) = section.figures.first()
        {
            let text =
                format!("this further figure of {} is taken for an example", hex(address.value));
            doubts.push(figure.place.doubt(Concern::Assumed, text));
        } else if !section.is_empty()
            || is_new && (section.heading.says_register || listed.is_some())
        {
            all.push(Sources { address, section, listed });
        }
    }

    all.extend(listed.into_values().map(|row| Sources {
        address: row.address,
        section: Section::default(),
        listed: Some(row),
    }));
    all.sort_by_key(|sources| sources.address.value);
    all
}

/// The address in a name such as `REG0A`.
fn in_name(section: &mut Section) -> Option<Stated<u32>> {
    let name = section.name()?.clone();
    let digits = pattern!("^REG_?(?:0x)?([0-9A-F]{2})(?:$|_)").captures(&name.value)?;
    let text = format!("no address is stated, so that in the name `{}` is taken", name.value);
    section.doubts.push(name.place.doubt(Concern::Assumed, text));
    Some(name.place.states(u32::from_str_radix(&digits[1], 16).ok()?))
}

/// One map of all the tables. A table that moves several registers is that of another bank or
/// part, and only its disagreement is kept.
fn by_address(tables: Vec<Vec<RegisterRow>>) -> BTreeMap<u32, RegisterRow> {
    let mut all: BTreeMap<u32, RegisterRow> = BTreeMap::new();
    let mut addresses: HashMap<String, Vec<u32>> = HashMap::new();
    for mut table in tables {
        let without_aside =
            |row: &RegisterRow| Name::parse(&pattern!(r"\s\(.*").replace(&row.name, ""));
        table.retain(|row| !without_aside(row).is_reserved());

        let moved_from = |row: &RegisterRow| {
            let known = addresses.get(&folded(&row.name))?;
            (!known.contains(&row.address.value)).then_some((known[0], row.address))
        };
        let moved: Vec<_> = table.iter().filter_map(moved_from).collect();
        if moved.len() > 1 {
            for (first_address, other) in moved {
                let text =
                    format!("this table, perhaps of another bank, gives {}", hex(other.value));
                let doubt = other.place.doubt(Concern::Contradiction, text);
                if let Some(row) = all.get_mut(&first_address)
                    && row.doubts.iter().all(|earlier| earlier.text != doubt.text)
                {
                    row.doubts.push(doubt);
                }
            }
            continue;
        }

        for row in table {
            addresses.entry(folded(&row.name)).or_default().push(row.address.value);
            add(&mut all, row);
        }
    }
    all
}

fn add(all: &mut BTreeMap<u32, RegisterRow>, row: RegisterRow) {
    let detail =
        |row: &RegisterRow| (!row.rows.is_empty(), !row.access.is_empty(), !row.reset.is_empty());
    match all.get_mut(&row.address.value) {
        Some(first) if folded(&first.name) == folded(&row.name) => first.rows.extend(row.rows),
        Some(first) if detail(&row) > detail(first) => *first = row,
        // Titles vary from table to table.
        Some(_) if !is_identifier(&row.name) => {}
        Some(first) => {
            let text = format!("`{}` is listed at this address too", Name::parse(&row.name).stem);
            first.doubts.push(row.address.place.doubt(Concern::Contradiction, text));
        }
        None => {
            all.insert(row.address.value, row);
        }
    }
}
