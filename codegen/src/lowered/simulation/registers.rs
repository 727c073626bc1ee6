//! What the simulator is told of each register and field. Byte strings are little-endian.

use crate::model::{ByteOrder, Content, Field, Layout, Part, RegisterId, Repeat, max_code};
use crate::names::without_bit_suffix;

/// A register, or an array of them, on one page.
#[derive(Debug)]
pub struct SimulatedRegister<'a> {
    pub id: RegisterId,
    /// With the index of its page, if it repeats over pages.
    pub name: String,
    /// Its dimensions within that page.
    pub repeats: &'a [Repeat],
    pub page: Option<u32>,
    /// With the examples of its fields.
    pub reset: Vec<u8>,
    /// False for a single byte.
    pub is_big_endian: bool,
    /// The bits that show the world outside the chip, so that no reset changes them.
    pub live: Vec<u8>,
    /// The bits that survive the watchdog.
    pub surviving: Vec<u8>,
}

#[derive(Debug)]
pub struct SimulatedField<'a> {
    pub described: &'a Field,
    /// Empty if it is reserved.
    pub name: &'a str,
    /// Its name less the bit suffix, if it has such a suffix.
    pub stem: Option<&'a str>,
    pub is_signed: bool,
    /// The values that a test can give it by name, with their codes.
    pub names: Vec<(&'a str, u64)>,
}

/// Each register on its first page, and then the copies on further pages.
pub(super) fn simulated_registers(part: &Part) -> Vec<SimulatedRegister<'_>> {
    let mut registers: Vec<_> = part.register_ids().map(|id| on_page(part, id, 0)).collect();
    for id in part.register_ids() {
        let (pages, _) = part[id].pages();
        for nth in 1..pages {
            registers.push(on_page(part, id, nth));
        }
    }
    registers
}

/// The register on the `nth` of its pages.
fn on_page(part: &Part, id: RegisterId, nth: u32) -> SimulatedRegister<'_> {
    let register = &part[id];
    let layout = &register.layout;
    let (_, repeats) = register.pages();
    let mut name = register.name.clone();
    if repeats.len() < register.repeats.len() {
        name += &format!("[{nth}]");
    }

    let mut reset = layout.reset.clone();
    for field in &layout.fields {
        if let Some(example) = field.example {
            field.set(&mut reset, example);
        }
    }

    SimulatedRegister {
        id,
        name,
        repeats,
        page: register.page.map(|first| first + nth),
        reset,
        is_big_endian: layout.order == ByteOrder::Big && layout.len() > 1,
        live: live_bits(layout),
        surviving: surviving_bits(part, id),
    }
}

/// The read-only bits that have no reset value.
fn live_bits(layout: &Layout) -> Vec<u8> {
    let mut live = vec![0; layout.len()];
    for field in layout.fields.iter().filter(|field| !field.access.is_writable()) {
        field.fill(&mut live, true);
    }
    for (live, known) in live.iter_mut().zip(&layout.known) {
        *live &= !known;
    }
    live
}

/// The bits of a register that survive the watchdog.
pub fn surviving_bits(part: &Part, id: RegisterId) -> Vec<u8> {
    let mut surviving = vec![0; part[id].layout.len()];
    if let Some(watchdog) = &part.watchdog {
        if watchdog.keeps_registers.contains(&id) {
            surviving.fill(0xFF);
        }
        for field in watchdog.keeps_fields.iter().filter(|field| field.register == id) {
            part[*field].fill(&mut surviving, true);
        }
    }
    surviving
}

pub(super) fn simulated_fields(part: &Part, id: RegisterId) -> Vec<SimulatedField<'_>> {
    part[id].layout.fields.iter().map(|field| simulated_field(part, field)).collect()
}

fn simulated_field<'a>(part: &'a Part, field: &'a Field) -> SimulatedField<'a> {
    let name = if field.reserved { "" } else { &field.name };
    let stem = without_bit_suffix(name);
    let mapping = part.mapping(field.content);
    let is_signed = field.content == Content::Number { signed: true }
        || mapping.is_some_and(|mapping| mapping.signed);

    // A name whose code varies with another field cannot stand for one code.
    let mut names = Vec::new();
    if let Some(mapping) = mapping
        && (mapping.names_keep_codes || mapping.selector_width == 0)
    {
        for variant in part.variants(mapping) {
            names.push((variant.name.as_str(), variant.code & max_code(field.width)));
        }
    }

    let stem = (stem != name).then_some(stem);
    SimulatedField { described: field, name, stem, is_signed, names }
}
