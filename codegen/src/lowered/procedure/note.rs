//! The changes that a procedure makes to the driver's memory.

use crate::lowered::Kept;
use crate::model::{FieldId, RegisterId};

#[derive(Clone, Debug)]
pub enum Note {
    /// Whether a chip that starts stand-alone has been written to since its reset.
    TakenOver(bool),
    /// Moves the latch of this flag.
    Latch(FieldId, LatchChange),
    /// Firmware has set the limit at this position among those that the chip can lose.
    LimitSet(usize),
    /// The chip has the limits of the `Config`, as the latch of this flag is to know.
    ConfigLimitsSet(FieldId),
    /// The chip may reset, which puts the copies of its registers in doubt.
    Resetting,
    /// It has, so the copies are at their reset values.
    Reset,
    /// The `factory` registers, which have been read.
    Factory,
    /// Those of some flags that are set in a register which has been read.
    Raised(RegisterId, Vec<Kept>, Raised),
    /// Whether a battery's requests hold charging off for this reason.
    Hold(Hold, bool),

    // These are for a register's own procedures.
    /// The events that a read has cleared in a field. The driver's own read keeps them, and the
    /// caller's gets those that were kept.
    Events(Kept),
    /// The bits of a register's copy that a write is about to change are in doubt.
    Doubt(RegisterId),
    /// The copy has what has been written, and no doubt.
    Copy(RegisterId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LatchChange {
    /// The state begins, unmarked.
    Start,
    /// The state begins, unless it has begun or been dismissed. This is for a bit that may stay set.
    StartOnce,
    End,
    /// The register of an event that ends the state has been read, so the next such event is newer
    /// than the state.
    Mark,
    /// The state ends, and a bit that stays set does not start it again.
    Dismiss,
}

/// Where raised flags are noted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Raised {
    InMemory,
    /// In the local that `Binding::NoneRaised` starts.
    InLocal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hold {
    /// The last current that was asked for is not in the chip.
    CurrentUnmet,
    /// The last voltage that was asked for is not in the chip.
    VoltageUnmet,
    /// Charging was turned off for want of a voltage, so the next one turns it on.
    WaitsForVoltage,
}
