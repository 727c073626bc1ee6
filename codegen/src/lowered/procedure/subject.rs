//! The method that a procedure is the body of.

use std::collections::BTreeSet;

use super::stream::{FifoMethod, MemoryMethod};
use super::value::Input;
use crate::model::{CommandId, FifoId, Part, PinId};

/// What a procedure is for. That gives its name, its parameters and the type of its result. A number
/// is a position in the part's list of that kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Getter(usize),
    Setter(usize, Input),
    Measurement(usize),
    Sample(usize),
    /// Reads the `factory` registers, unless the driver has them. Every procedure calls it before it
    /// uses a calibration.
    LoadFactory,
    Apply,
    Verify,
    Maintain,
    Differences,
    Refusal,
    /// Gives what the chip holds as a `Config`.
    ReadConfig,
    /// Reads the registers of a `Config` into its caller's slots, to verify or to apply.
    ReadSlots,
    /// Writes the `Config` over those in a safe order, or refuses it before any write.
    WriteSlots,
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
    Memory(usize, MemoryMethod),
    Fifo(FifoId, FifoMethod),
    /// Goes before each transfer that needs a page. Its own transfers need none.
    TurnPage,
    PinGetter(usize),
    PinSetter(usize, Input),
    /// Runs the caller's work while this pin keeps the bus awake.
    Awake(PinId),
    Charger(ChargerMethod),
}

/// A method that all chargers have, and that is more than a call of the driver's own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ChargerMethod {
    /// Gives the setting at this position as a number, if it is one.
    Number(usize),
    CellLimits,
    /// Brings the precharge and the trickle current down to a limit.
    LowerEarlyCurrents,
    /// Meets a battery's request, and gives the step that is in force.
    BatteryCurrent,
    BatteryVoltage,
}

impl Subject {
    /// Whether its method waits, and so takes a delay.
    pub fn waits(self, part: &Part) -> bool {
        match self {
            Self::Setter(at, _) => part.waits(part.settings[at].steps()),
            Self::Measurement(at) => part.waits_for(&[part.measurements[at].formula]),
            Self::Sample(at) => part.waits_for(&part.formulas_of(&part.samples[at])),
            Self::Action(at) => {
                let action = &part.actions[at];
                part.waits(action.steps.iter().chain(&action.after))
                    || part.waits_for(&part.returned(action))
            }
            Self::Command(id) => part[id].wait.is_some(),
            Self::Memory(at, method) => part.waits(method.steps(&part.memories[at])),
            Self::Fifo(id, FifoMethod::Available) => part.waits_to_count(id),
            Self::Fifo(id, FifoMethod::Drain) => part.waits_to_drain(id),
            _ => false,
        }
    }

    /// The pins that its method takes, before any delay.
    pub fn pins(self, part: &Part) -> BTreeSet<PinId> {
        match self {
            Self::Action(at) => {
                let action = &part.actions[at];
                part.pins_of(action.steps.iter().chain(&action.after))
            }
            Self::Memory(at, method) => part.pins_of(method.steps(&part.memories[at])),
            _ => BTreeSet::new(),
        }
    }
}
