//! The copies of write-only registers in a driver's memory, and the writes that reset them.

use std::collections::BTreeMap;

use crate::model::{Part, RegisterId, Test};

#[derive(Debug, Default)]
pub struct Copies {
    /// Their first byte in the memory.
    pub start: u32,
    /// How many bytes they have. As many again follow, for the bits that are in doubt.
    pub len: u32,
    /// The first byte of each register's among them. The elements of an array follow one another.
    pub places: BTreeMap<RegisterId, u32>,
    pub(super) resets: BTreeMap<RegisterId, Vec<Reset>>,
}

/// A write that resets the chip.
#[derive(Debug)]
pub struct Reset {
    /// What must hold of the register that is written.
    pub when: Vec<Test>,
    /// False if other registers have a say too.
    pub is_certain: bool,
}

impl Copies {
    pub(super) fn new(part: &Part, start: u32) -> Self {
        let mut copies = Self { start, ..Self::default() };
        for id in part.register_ids().filter(|id| part[*id].layout.copied().is_some()) {
            copies.places.insert(id, copies.len);
            copies.len += part[id].layout.len() as u32 * part[id].elements();
        }
        if copies.len == 0 {
            return copies;
        }

        for condition in &part.reset_by {
            let register_of = |test: &Test| test.field().map(|field| field.register);
            let mut registers: Vec<_> = condition.iter().filter_map(register_of).collect();
            registers.sort_unstable();
            registers.dedup();
            for id in registers.iter().filter(|id| part[**id].layout.writable) {
                let tests = condition.iter().filter(|test| register_of(test) == Some(*id));
                let reset =
                    Reset { when: tests.cloned().collect(), is_certain: registers.len() == 1 };
                copies.resets.entry(*id).or_default().push(reset);
            }
        }
        copies
    }

    /// Whether a write of the register can change them.
    pub fn concern(&self, register: RegisterId) -> bool {
        self.places.contains_key(&register) || self.resets.contains_key(&register)
    }
}
