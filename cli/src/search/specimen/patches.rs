//! The bits that may hold anything when a sequence starts.

use regsmith_codegen::model::{Access, FieldId, Part, RegisterId, counts};

use super::bits::Bits;
use super::registers::{Registers, sampled};

/// A field, or a bit that is in none.
pub struct Patch {
    pub bits: Bits,
    pub register: RegisterId,
    pub element: usize,
    pub field: Option<FieldId>,
    /// Whether a write can change it. If not, only the chip does.
    pub is_written: bool,
}

/// A new driver takes a write-only register to be at reset, so those are left out. So are a
/// calibration and a strap.
pub fn patches(part: &Part, registers: &Registers<'_>) -> Vec<Patch> {
    let mut patches = Vec::new();
    for register in part.register_ids() {
        let layout = &part[register].layout;
        if !layout.readable || part[register].factory {
            continue;
        }

        for element in sampled(&counts(&part[register].repeats)) {
            let mut named = vec![0; layout.len()];
            for id in part.field_ids(register) {
                let field = &part[id];
                field.fill(&mut named, true);
                let bits = registers.bits(id, element);
                let is_written = bits.any(&registers.preserved);
                let is_strap = part.simulation.straps.contains(&id);
                if (is_written || field.access == Access::Read) && !is_strap && field.width <= 64 {
                    patches.push(Patch { bits, register, element, field: Some(id), is_written });
                }
            }

            for lsb in 0..layout.width {
                let bits = Bits { start: registers.start(register, element), lsb, width: 1 };
                if !bits.local().any(&named) && bits.any(&registers.preserved) {
                    patches.push(Patch { bits, register, element, field: None, is_written: true });
                }
            }
        }
    }
    patches
}
