//! What a procedure can ask before it goes one way or another. None of it makes a transfer.

use super::note::Hold;
use super::transfer::CodeFrom;
use crate::lowered::{Kept, Tighter};
use crate::model::{FieldId, RegisterId, Test};

/// One test of a description's condition, as a driver makes it.
#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    /// Of a value that has been read, of the board, of an argument or of a pin.
    Value(Test),
    /// Whether the state of a latched flag lasts.
    Latch(FieldId, bool),
}

/// A local that is true or false.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flag {
    /// The register of a setter's selector goes first.
    Tightens,
    /// The chip does what a `Config` says.
    Holds,
    HasApplied,
}

/// One of the reads of a register that is read several times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Look {
    /// The register's own local.
    Last,
    BeforeLast,
    /// The one with which a round of a queue began.
    First,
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
    /// That is so for any of a step's conditions.
    Meets(Vec<Vec<Check>>),
    /// The second if the first holds, and else the third.
    Either(Box<[Self; 3]>),

    /// A field of a register at hand has a code in one of these inclusive ranges. It may be one that
    /// is written and cannot be read.
    CodeAmong(FieldId, Vec<(u64, u64)>),
    /// Any of these bits is set in a register that has been read.
    AnySet(RegisterId, Vec<u8>),
    /// These bits are the same in its last read and in another.
    Repeats(RegisterId, Vec<u8>, Look),
    /// A queue's code has a lower rank in the last read than in the one before. There is a rank for
    /// each code.
    IsGraver(FieldId, Vec<u8>),
    /// The field that holds the page has the one that is wanted.
    IsOnPage(FieldId),
    /// The count of the block that a command has just given is in this inclusive range.
    CountWithin(u32, u32),

    /// Each of the method's indices is below its count.
    IndicesBelow(Vec<u32>),
    /// The board has the element of this array that the method's index names.
    HasElement(RegisterId),
    /// The number that the setter is given fits its field.
    NumberFits,
    /// The quantity that the setter is given lies among the steps of some code of its selector.
    QuantityInRange,
    /// The action's argument at this position is within its range, or has a length that is.
    ArgumentInRange(usize),
    /// The setter's code is in one of these inclusive ranges.
    SetterCodeAmong(Vec<(u64, u64)>),
    /// A code of one bit is 0.
    IsZero(CodeFrom),
    /// The quantity that the method is given is below this raw value of the setting at this position.
    RequestBelow(usize, i64),
    /// That quantity is below a step of the setting at this position. The step is in the mapping's
    /// own numbers, which the board may scale. One that is then past its type counts as the highest
    /// raw value.
    RequestBelowStep(usize, i64),
    /// That quantity is below what `Call::Limit` has read for the setting at this position.
    RequestBelowLimit(usize),

    /// The bytes that a memory's method is given end at this offset or before it.
    BytesWithin(u32),
    /// Their offset and their number are multiples of this power of two.
    BytesAligned(u32),
    /// `Stream::Count` has settled on no entry.
    TakesNothing,

    /// The last `Attempt` has failed with any error but `Bus` and `Checksum`.
    WasRefused,
    WasOutOfRange,
    WasUnknownCode,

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
    /// The latch of this flag has been marked since its state began or ended.
    IsMarked(FieldId),
    IsHeld(Hold),

    // These are for a register's own procedures.
    /// The driver keeps a count of this field that the caller has not had.
    HasCount(Kept),
    /// A masked write takes a bit that is in doubt from the copy of this register.
    CopiesDoubt(RegisterId),
    /// It takes this field from the copy.
    Copies(FieldId),

    /// The `Config` names nothing.
    ConfigIsEmpty,
    /// It names the setting at this position.
    ConfigNames(usize),
    /// It names that setting by a value whose code depends on the chip.
    ConfigHasValue(usize),
    /// It has been built for the driver's board.
    ConfigIsForBoard,
    /// It asks for a code in this field.
    ConfigAsks(FieldId),
    /// It turns the switch at this position off.
    ConfigTurnsOff(usize),
    /// The `must_close` of the gate that is the setting at this position.
    MustClose(usize),
    /// It names one of the `fields` of that gate.
    ConfigNamesGated(usize),
    /// One of those has been read as looser than the `Config` has it, or as it may be. To tell, it
    /// first takes `PlanStep::Order`, which changes the slots.
    GatedIsAbove(usize),
    /// The same for the member of a group that is the setting at this position.
    MemberIsAbove(usize),
    /// The chip's calibration has no code for its value of the setting at this position.
    HasNoCode(usize),
    /// Every slot has been started.
    SlotsAreRead,
    /// The slot in hand is one to read, for the purpose of this reading.
    SlotIsDue,
    /// That purpose is to apply.
    ReadsToApply,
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
