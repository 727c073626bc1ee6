//! How a driver tells that a chip is there, on a bus whose replies echo their address.

use crate::model::{Packing, Part};

/// The register whose echo tells a chip from a stuck line: `nop`, or else the first that will do.
pub fn witness(part: &Part, packing: Packing) -> Option<u32> {
    if !packing.echoes {
        return None;
    }

    let clearing = part.clearing_addresses();
    let mut harmless = Vec::from_iter(packing.nop);
    for register in &part.registers {
        let is_plain = register.layout.readable && register.page.is_none();
        if is_plain && !clearing.contains(&register.address) {
            harmless.push(register.address);
        }
    }

    let width = packing.address.count_ones();
    harmless.into_iter().find(|address| (1..width).contains(&address.count_ones()))
}
