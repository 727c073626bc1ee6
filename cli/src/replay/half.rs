//! A value of which only a part has been written.

use regsmith_codegen::model::FieldId;

use crate::input::dump::ElementId;
use crate::values::reading::Bits;

/// What the present transfer gives a register, and what that has held.
pub struct Written {
    pub id: ElementId,
    pub bits: Bits,
    pub before: Bits,
}

impl Written {
    /// Whether it gives some bits what they are not known to have had.
    pub fn may_change(&self, mask: &[u8]) -> bool {
        (0..mask.len()).any(|at| {
            let differing = self.bits.bytes[at] ^ self.before.bytes[at] | !self.before.known[at];
            mask[at] & self.bits.known[at] & differing != 0
        })
    }
}

/// A value of which a transfer has written a part.
pub struct Half {
    pub serial: u64,
    /// The field that has been written, and the position of its register in any array.
    pub field: (FieldId, usize),
    /// The bits that are yet to be written.
    pub rest: Vec<(ElementId, Vec<u8>)>,
    pub outcome: Outcome,
    pub message: String,
}

/// What it is if the rest does not come.
#[derive(PartialEq)]
pub enum Outcome {
    /// A host may leave out a register that has the right bits already.
    Note,
    Problem,
    /// A problem, and the setting of this name does not have the value that its registers show.
    NotTaken(String),
}

impl Half {
    /// Whether the transfer has had some of the rest.
    pub fn take(&mut self, all: &[Written]) -> bool {
        let before = self.rest.clone();
        for (id, rest) in &mut self.rest {
            for written in all.iter().filter(|written| written.id == *id) {
                for (rest, known) in rest.iter_mut().zip(&written.bits.known) {
                    *rest &= !known;
                }
            }
        }
        self.rest.retain(|(_, rest)| rest.iter().any(|byte| *byte != 0));
        self.rest != before
    }
}
