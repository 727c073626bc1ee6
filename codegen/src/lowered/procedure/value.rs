//! The locals that a procedure works out, and what it returns. None of it makes a transfer.

use super::predicate::{Flag, Look, Predicate};
use crate::model::{CommandId, FieldId, MappingId, Origin, RegisterId};

/// What a setter takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Flag,
    Number {
        signed: bool,
    },
    Quantity,
    /// A variant of the mapping's enum.
    Name,
}

/// A local and its value. Where there is no such value, the procedure fails as out of range.
#[derive(Clone, Debug)]
pub enum Binding {
    Flag(Flag, Predicate),
    /// The setter's code and step, for the quantity that it is given.
    Encoded,
    /// Nothing, if the board can scale that quantity. It is for steps that have no encoder.
    Scaled,
    /// The setter's step, and new values for these registers, which have been read. The runtime's
    /// `choose` tries each code of the selector, or only the present one if the group is not free.
    /// Under each, the setter's setting takes its `nearest` code and the others keep their values.
    /// The step is the request less the best score's miss, or plus that if the setting rounds up.
    Chosen(Vec<RegisterId>),
    /// The results of the calculation at this position, as the computed codes with these numbers.
    Computed(usize, Vec<(usize, ResultEncoding)>),
    /// The code of a field that has been read, under this number.
    Saved(usize, FieldId),
    /// What the first command has just given, as the output of the second.
    StandIn(CommandId, CommandId),
    /// What has just been read, under this number.
    Kept(usize, Origin),
    /// The reading with that number, in place of a new one.
    Recalled(usize, Origin),
    /// One read of a register, which becomes another of its reads: the second becomes the first.
    Look(RegisterId, Look, Look),
    /// The answer of the table at this position, from one read of each of its settled registers.
    Answer(usize, Look),
    /// An empty set of raised flags.
    NoneRaised,
    /// A command with the method's input.
    Frame(CommandId),
    /// A `Config` that names only the setter's value.
    ConfigOfSetter,
    /// The step that the setter's value has got from that `Config`.
    AppliedStep,
    /// A `Config` that names nothing, and for which each of the `readback_slots` is read.
    ConfigToRead,
    /// Slots for a `Config`, none of them read.
    Slots,
    /// The goal of a slot that has been read: the code for the `Config`'s value of the calibrated
    /// setting at this position, or the note that there is none.
    Calibrated(usize),
    /// The writes of the `Config`, by the steps of its `plan`. It fails as the first of those does.
    Plan,
    /// How the slots that have been read compare with the `Config`. Each group first gets its goals
    /// as in `PlanCheck::Choose`. If one can get none, that is no error: something differs.
    Verdict,
}

/// How a calculation's result becomes a code.
#[derive(Clone, Copy, Debug)]
pub enum ResultEncoding {
    /// A setter takes it as it is.
    None,
    /// It is one, in two's complement if it has a sign, of so many bits.
    Bits(u32),
    Mapping(MappingId),
}

/// What a procedure returns. A number is a position in the part's list of that kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Nothing,
    Constant(bool),
    Flag(Flag),
    /// The setter's step.
    Step,
    /// A setting whose registers have been read. A code with no meaning is an unknown code, and so is
    /// one that the board scales to no value of its type. That error has the code without its selector.
    Setting(usize),
    /// The same for the setting that an action returns.
    SettingOfAction(usize),
    /// The same for a setting on pins, whose levels have been read.
    PinSetting(usize),
    /// The result of a calculation, or its results as a sample. Without one, there is no value.
    Calculated {
        calculation: usize,
        sample: Option<usize>,
    },
    /// The result of this calculation, as a number of entries. Without one, it is unexpected.
    Available(usize),
    /// The entries that `Stream::Take` has read, of which `Stream::Count` has settled the number.
    Taken,
    /// The bytes that have been read from a memory.
    Filled,
    /// A table's answer.
    Answer,
    /// What a call just before it gave, or else the last command, measurement, sample or `Propagate`.
    Output,
    /// The bytes that the count of this command's block covers, or its output's fields from those.
    Contents(CommandId),
    /// What the getter of this setting gave if that is a number, and else no number.
    OutputAsNumber(usize),
    NoNumber,
    /// A quantity of 0, of the kind that this setting has.
    Zero(usize),
    /// The limits of the cell that `Call::Limit` has read.
    CellLimits,
    /// The registers of a burst, which have been read.
    Burst(usize),
    /// The events that the driver has kept. It keeps them no longer.
    TakenEvents,
    /// Those events, which stay, and with `true` also the set of raised flags.
    PendingEvents(bool),
    /// The settings of the `Config` that the slots do not have. Each group first gets its goals as in
    /// `PlanCheck::Choose`, if it can.
    Differences,
    /// Why the `Config` cannot be written to the slots.
    Refusal,
    /// A new `Config`, whose builder is given what the slots have for each of the `readbacks` in turn.
    /// The first code with no meaning is an unknown code, as in `Setting`. With none of those, a value
    /// that the builder refuses is out of range.
    Config,
}
