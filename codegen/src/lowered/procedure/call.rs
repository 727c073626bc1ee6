//! The calls that one procedure makes of another.

use super::subject::Subject;
use super::transfer::{CodeFrom, SlotPurpose};
use super::value::Input;
use crate::model::{CommandId, Mapping, Part};

/// A call of another procedure. It gets the caller's indices.
#[derive(Clone, Debug)]
pub enum Call {
    /// The getter of the setting at this position.
    Getter(usize),
    /// This call, which reads the limit of the cell that is the setting at this position. Its value
    /// becomes a local. A mode counts as the number that it acts as. Any other mode, and an unknown
    /// code, counts as the highest number.
    Limit(usize, Box<Self>),
    /// The setter that takes this input, of the setting at this position.
    Setter(usize, Input, CodeFrom),
    /// A command, with these codes in the fields of its input.
    Command {
        id: CommandId,
        input: Vec<(usize, CodeFrom)>,
        is_output_used: bool,
    },
    /// A command whose block is the bytes of the argument at this position.
    Block(CommandId, usize),
    /// The action at this position, with a value for each argument. It gets the caller's pins.
    Action(usize, Vec<CodeFrom>),
    Measurement(usize),
    Sample(usize),
    LoadFactory,
    FeedWatchdog,
    /// What the caller has given to be run while a pin is held.
    Work,
    /// Reads the registers of the `Config` into the slots.
    ReadSlots(SlotPurpose),
    /// Writes the `Config` over the slots in a safe order, or refuses it before any write.
    WriteSlots,
}

impl Call {
    /// The call that reads the setting at this position. A measurement reads a calibrated one.
    pub fn reading(part: &Part, at: usize) -> Self {
        let setting = &part.settings[at];
        if part.mapping(setting.content).is_some_and(Mapping::needs_factory)
            && let Some(own) = part.measurements.iter().position(|each| each.name == setting.name)
        {
            return Self::Measurement(own);
        }
        Self::Getter(at)
    }

    /// The subject of the procedure that it runs. `None` for the caller's work.
    pub fn subject(&self) -> Option<Subject> {
        Some(match self {
            Self::Getter(at) => Subject::Getter(*at),
            Self::Limit(_, read) => return read.subject(),
            Self::Setter(at, input, _) => Subject::Setter(*at, *input),
            Self::Command { id, .. } | Self::Block(id, _) => Subject::Command(*id),
            Self::Action(at, _) => Subject::Action(*at),
            Self::Measurement(at) => Subject::Measurement(*at),
            Self::Sample(at) => Subject::Sample(*at),
            Self::LoadFactory => Subject::LoadFactory,
            Self::FeedWatchdog => Subject::FeedWatchdog,
            Self::Work => return None,
            Self::ReadSlots(_) => Subject::ReadSlots,
            Self::WriteSlots => Subject::WriteSlots,
        })
    }
}
