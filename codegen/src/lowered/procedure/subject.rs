//! A procedure, and the method that it is the body of.

use super::instruction::Instruction;
use super::value::Input;
use crate::model::{CommandId, Part};

#[derive(Debug)]
pub struct Procedure {
    pub subject: Subject,
    /// Every path through it ends in a `Return` or a failure.
    pub body: Vec<Instruction>,
}

/// What a procedure is for. That gives its name, its parameters and the type of its result. A number
/// is a position in the part's list of that kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Getter(usize),
    Setter(usize, Input),
    Measurement(usize),
    Sample(usize),
    /// Reads the `factory` registers, unless the driver has them.
    LoadFactory,
    Apply,
    Verify,
    Maintain,
    Differences,
    Refusal,
    /// Writes a slot of a `Config` that takes more than one plain transfer.
    WriteSlot(usize),
    /// Leaves the gates as a `maintain` does that refuses its `Config`.
    CloseGates,
    FeedWatchdog,
    Table(usize),
    TakeEvents,
    PeekEvents,
    Action(usize),
    ReadBurst(usize),
    WriteBurst(usize),
    Command(CommandId),
}

impl Subject {
    /// Whether its method waits, and so takes a delay.
    pub fn waits(self, part: &Part) -> bool {
        match self {
            Self::Setter(at, _) => part.waits(part.settings[at].steps()),
            Self::Measurement(at) => part.waits_to_measure(&[at]),
            Self::Sample(at) => part.waits_to_measure(&part.samples[at].members),
            Self::Action(at) => {
                let action = &part.actions[at];
                part.waits(action.all_steps()) || part.waits_to_measure(&part.returned(action))
            }
            Self::Command(id) => part[id].wait.is_some(),
            _ => false,
        }
    }
}

impl Procedure {
    /// All its instructions, those within others too.
    pub fn instructions(&self) -> Vec<&Instruction> {
        let mut all = Vec::new();
        for instruction in &self.body {
            instruction.flatten(&mut all);
        }
        all
    }
}
