//! Brings together the section and the row of an overview that are about the same register.

use std::collections::{BTreeMap, HashMap};

use super::elsewhere::Remarks;
use crate::input::datasheet::facts::{Concern, Doubt, Stated};
use crate::input::datasheet::layouts::RegisterRow;
use crate::input::datasheet::names::{Name, folded, is_identifier, register_key};
use crate::input::datasheet::sections::{Document, Section};
use crate::input::pattern::pattern;
use crate::output::yaml::hex;

/// All that is said of one register.
pub struct Sources {
    pub address: Stated<u32>,
    pub section: Section,
    pub listed: Option<RegisterRow>,
}

impl Sources {
    /// Whether each of its two bytes has an address.
    pub fn is_pair(&self) -> bool {
        self.section.heading.is_pair || self.listed.as_ref().is_some_and(|row| row.is_pair)
    }
}

/// Finds each section's row in the tables of registers, by its address or else by its name. Also
/// gives what each section says of fields outside their rows.
pub fn pair(mut document: Document, doubts: &mut Vec<Doubt>) -> (Vec<Sources>, Vec<Remarks>) {
    let mut listed = by_address(document.lists);
    let by_name = by_name(&listed);
    document.sections.sort_by_key(|section| (section.rows.is_empty(), section.is_empty()));

    let mut all: Vec<Sources> = Vec::new();
    let mut remarks = Vec::new();
    let mut described: HashMap<u32, usize> = HashMap::new();
    for mut section in document.sections {
        let names = [section.name().map(|name| &name.value), Some(&section.heading.title)];
        let named =
            names.into_iter().flatten().find_map(|name| *by_name.get(&register_key(name))?);
        let mut address = section.heading.address;
        // A heading with nothing under it may only mention the register.
        if !section.is_empty() {
            address = address.or(named);
        }
        if address.is_none() && (section.heading.says_register || !section.is_empty()) {
            address = in_name(&mut section);
        }

        // The overview may show that bare digits in a heading are decimal.
        if let (Some(headed), Some(named)) = (address, named)
            && section.heading.is_radix_assumed
            && [named.value.to_string(), format!("{:X}", named.value)]
                .contains(&format!("{:X}", headed.value))
        {
            address = Some(headed.place.states(named.value));
            section.heading.is_radix_assumed = false;
        }

        remarks.push(Remarks::of(&section, address.map(|address| address.value)));
        let Some(address) = address else {
            doubts.append(&mut section.doubts);
            if let Some(row) =
                section.rows.iter().find(|row| !row.is_nameless || section.rows.len() > 2)
            {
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

        let listed = listed.remove(&address.value);
        match described.get(&address.value) {
            Some(&first) if section.rows.is_empty() => {
                add_figures(&mut all[first], section, doubts)
            }
            // Its bytes may have a section each.
            Some(&first) if section.heading.byte.is_some() => {
                all[first].section.rows.append(&mut section.rows);
            }
            _ if !section.is_empty() || section.heading.says_register || listed.is_some() => {
                described.entry(address.value).or_insert(all.len());
                all.push(Sources { address, section, listed });
            }
            _ => {}
        }
    }

    all.extend(listed.into_values().map(|row| Sources {
        address: row.address,
        section: Section::default(),
        listed: Some(row),
    }));
    all.sort_by_key(|sources| sources.address.value);
    (all, remarks)
}

/// The address of each name and title. One that several registers have has none.
fn by_name(listed: &BTreeMap<u32, RegisterRow>) -> HashMap<String, Option<Stated<u32>>> {
    let mut all = HashMap::new();
    for part in
        [|row: &RegisterRow| register_key(&row.title), |row: &RegisterRow| register_key(&row.name)]
    {
        let mut own = HashMap::new();
        for row in listed.values() {
            own.entry(part(row)).and_modify(|address| *address = None).or_insert(Some(row.address));
        }
        all.extend(own);
    }
    all.remove("");
    all
}

/// Adds a further section's figures to those of a register, unless it has some.
fn add_figures(first: &mut Sources, mut further: Section, doubts: &mut Vec<Doubt>) {
    let Some(figure) = further.figures.first() else { return };
    if first.section.figures.iter().any(|own| own.bits.overlaps(figure.bits)) {
        let address = hex(first.address.value);
        let text = format!("this further figure of {address} is taken for an example");
        doubts.push(figure.place.doubt(Concern::Assumed, text));
    } else {
        first.section.figures.append(&mut further.figures);
        first.section.notes.append(&mut further.notes);
    }
}

/// The address in `Register 27`, or in a name such as `REG0A`.
fn in_name(section: &mut Section) -> Option<Stated<u32>> {
    if !section.is_empty()
        && let Some(number) = section.heading.number
    {
        let place = section.heading.place;
        let text = format!(
            "no address is stated, so the register's number, {number}, is taken for one in decimal"
        );
        section.doubts.push(place.doubt(Concern::Assumed, text));
        return Some(place.states(number));
    }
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
        let has_fields = |row: &RegisterRow| {
            let mut all = row.rows.iter().chain(row.figures.iter().flat_map(|figure| &figure.rows));
            all.any(|field| field.is_named())
        };
        table.retain(|row| {
            !without_aside(row).is_reserved() || row.name.is_empty() && has_fields(row)
        });

        let moved_from = |row: &RegisterRow| {
            if !is_identifier(&row.name) {
                return None;
            }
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
    let Some(first) = all.get_mut(&row.address.value) else {
        all.insert(row.address.value, row);
        return;
    };

    // Titles vary from table to table.
    let [is_named, is_first_named] =
        [&row, &*first].map(|row| is_identifier(&row.name.replace('\n', "")));
    if !is_named || !is_first_named || folded(&first.name) == folded(&row.name) {
        if is_named && !is_first_named {
            let title = std::mem::take(&mut first.name);
            fill(&mut first.title, title);
        }
        return merge(first, row);
    }

    let detail = |row: &RegisterRow| {
        (
            !row.rows.is_empty(),
            !row.figures.is_empty(),
            !row.access.is_empty(),
            !row.reset.is_empty(),
        )
    };
    if detail(&row) > detail(first) {
        let other = std::mem::replace(first, row);
        fill(&mut first.access, other.access);
        fill(&mut first.reset, other.reset);
    } else {
        let text = format!("`{}` is listed at this address too", Name::parse(&row.name).stem);
        first.doubts.push(row.address.place.doubt(Concern::Contradiction, text));
    }
}

fn merge(first: &mut RegisterRow, mut row: RegisterRow) {
    fill(&mut first.name, row.name);
    fill(&mut first.title, row.title);
    fill(&mut first.access, row.access);
    fill(&mut first.reset, row.reset);
    first.is_pair |= row.is_pair;
    first.rows.append(&mut row.rows);
    first.figures.append(&mut row.figures);
}

fn fill(text: &mut String, other: String) {
    if text.is_empty() {
        *text = other;
    }
}
