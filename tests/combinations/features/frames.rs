//! Transfers whose frames are not their bus's usual ones.

use super::settings::switch_in;
use crate::combinations::draft::Draft;

/// Gives a new register these keys in place of its address.
fn register_with(draft: &mut Draft, width: usize, keys: &str) {
    let register = draft.register(width, &[]);
    let all = &mut draft.registers[register].keys;
    all.retain(|key| !key.starts_with("address"));
    all.push(keys.to_owned());
    switch_in(draft, register);
}

pub fn bare_register(draft: &mut Draft) {
    let width = draft.one_of(&[8, 24]);
    register_with(draft, width, "address: none");
}

/// For a bus with checksums.
pub fn exempt_register(draft: &mut Draft) {
    let register = draft.register(8, &["crc: none"]);
    switch_in(draft, register);
}

/// For SPI.
pub fn own_flag(draft: &mut Draft) {
    let register = draft.register(8, &["read_flag: 0xC0"]);
    switch_in(draft, register);
}

pub fn operand(draft: &mut Draft) {
    let (name, field) = (draft.capitals(), draft.capitals());
    let keys = draft.one_of(&["", ", acknowledged: false", ", page: 1"]);
    let operand = format!("operand: {{ fields: {{ {field}: {{ bits: 1-0 }} }} }}");
    draft.add("commands", &name, &format!("{{ address: 0x7C, {operand}{keys} }}"));
    draft.runs.push(format!("run: {name}, with: {{ {field}: 2 }}"));
}
