//! What a procedure can ask before it goes one way or another. None of it makes a transfer.

use super::transfer::CodeFrom;
use crate::lowered::Tighter;
use crate::model::{FieldId, RegisterId, Test};

/// One test of a description's condition, as a driver makes it.
#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    /// Of a value that has been read, of the board, or of a pin.
    Value(Test),
    /// Whether the state of a latched flag lasts.
    Latch(FieldId, bool),
}

/// A local that is true or false.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flag {
    /// The register of a setter's selector goes first.
    Tightens,
    /// The chip does what a `Config` says.
    Holds,
    HasApplied,
}

#[derive(Clone, Debug)]
pub enum Predicate {
    Constant(bool),
    Flag(Flag),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
    /// All the checks of a condition hold.
    Holds(Vec<Check>),

    /// Each of the method's indices is below its count.
    IndicesBelow(Vec<u32>),
    /// The board has the element of this array that the method's index names.
    HasElement(RegisterId),
    /// The number that the setter is given fits its field.
    NumberFits,
    /// The quantity that the setter is given lies among the steps of some code of its selector.
    QuantityInRange,
    /// The action's argument at this position is within its range.
    ArgumentInRange(usize),
    /// The setter's code is in one of these inclusive ranges.
    SetterCodeAmong(Vec<(u64, u64)>),
    /// A code of one bit is 0.
    IsZero(CodeFrom),

    /// `Binding::Chosen` changes the register at this position among its own.
    Changes(usize),
    /// It moves a field of that register the tighter way.
    Tightens(usize, FieldId, Tighter),
    /// The health in the table's answer is a fault with no known cause.
    IsOtherFault,

    /// The driver has the `factory` registers.
    HasFactory,
    /// Firmware has set a limit since the driver was made, as the latch of this flag knows.
    HasSetLimits(FieldId),
    /// This driver has written to a chip that starts stand-alone.
    HasTakenOver,

    /// The `Config` names nothing.
    ConfigIsEmpty,
    /// It names the setting at this position.
    ConfigNames(usize),
    /// It asks for a code in this field.
    ConfigAsks(FieldId),
    /// It turns the switch at this position off.
    ConfigTurnsOff(usize),
    /// That, or the chip may be above a limit of the `Config` that the switch gates.
    MustClose(usize),
    /// A chip that has just been reset might seem to have all of it.
    ConfigMayBeAtReset,
    /// The verdict is that nothing differs.
    NothingDiffers,
    /// The verdict is that something which can be read differs.
    SomethingDiffers,
}

impl std::ops::Not for Predicate {
    type Output = Self;

    fn not(self) -> Self {
        Self::Not(Box::new(self))
    }
}
