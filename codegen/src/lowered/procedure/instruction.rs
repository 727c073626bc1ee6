//! The instructions. One that fails ends its procedure with that error, unless it says otherwise.

use std::time::Duration;

use super::call::Call;
use super::note::Note;
use super::predicate::{Check, Predicate};
use super::stream::Stream;
use super::transfer::{CodeFrom, Purpose, Read, SlotStep, Source, Write};
use super::value::{Binding, Value};
use crate::model::{CommandId, Level, Origin, PinId, RegisterId};

#[derive(Clone, Debug)]
pub enum Instruction {
    Let(Binding),
    /// Gives a local another value.
    Assign(Binding),
    Read(Read, Purpose),
    /// Gives a register's local a new read, for the driver's own use.
    ReadAgain(RegisterId),
    Write(Write),
    /// One transfer that writes neighbouring registers. What they keep has been read.
    WriteBurst(Vec<Write>),
    /// One transfer that gives registers whole values. Bits with side effects do nothing.
    WriteWhole(Vec<RegisterId>, Source),
    /// Calls `Subject::TurnPage` with the page of a command, or of the element that is meant.
    PageOf(CommandId),
    /// One transfer that reads a burst for the caller, with every element of its arrays.
    ReadAll(usize),
    /// The same for a write of the values that the method takes, made as by `WriteWhole`.
    WriteAll(usize),
    /// One transfer of a command. An output that is a block is kept with its count, unchecked.
    Command(CommandId, Exchange),
    Stream(Stream),
    /// Writes the bytes of the argument at the second position to the FIFO at the first.
    Send(usize, usize),
    /// Reads the level of a chip's output, which has none if it is not wired. In a part with a bus,
    /// the method takes the pins that it uses.
    Sense(PinId),
    /// Reads the level that a chip's input is driven to.
    ReadDriven(PinId),
    /// Drives a chip's input high if this bit of the setter's code is set, and low if not.
    Drive(PinId, u32),
    DriveTo(PinId, Level),
    /// Drives a pin to a level unless it is there, and runs `body`, which returns. Whatever becomes
    /// of that, the pin then goes back, and an error of the pin replaces the body's result. If the
    /// first drive fails, the pin is driven back at once, and only the first error counts.
    Holding {
        pin: PinId,
        level: Level,
        body: Vec<Self>,
    },
    /// Changes the driver's memory.
    Remember(Note),
    /// One that overflows 32 bits of nanoseconds is rounded up to a whole microsecond.
    Wait(Duration),
    /// Waits for so many microseconds.
    WaitMicros(CodeFrom),
    Call(Call),
    /// Fails unless this holds.
    Require(Predicate, Failure),
    /// Makes checks now, so that they cannot fail after a write. What they bind is not used. They are
    /// those of the setter or the action that `call` names, for its values, or else of later steps.
    Admit {
        call: Option<Call>,
        checks: Vec<Self>,
    },
    If {
        when: Predicate,
        then: Vec<Self>,
        otherwise: Vec<Self>,
    },
    /// Runs until something in it returns or fails.
    Loop(Vec<Self>),
    /// Runs so many times, or until a `Break`.
    Repeat(u32, Vec<Self>),
    Break,
    /// Runs once for each slot of the `Config`, which then starts from the value that this has given
    /// it. With none, every bit that the `Config` names is taken to change.
    ForEachSlot(Vec<Self>),
    /// Runs once for each write of the plan, with its slot and its value.
    ForEachWrite(Vec<Self>),
    /// A step for the slot of either loop.
    Slot(SlotStep),
    /// Runs once with the indices of each element of a register. The last index changes fastest.
    ForEachElement(RegisterId, Vec<Self>),
    /// Reads until all the checks of any condition hold. It times out when it would wait more often than `waits`.
    Poll {
        reads: Vec<Self>,
        until: Vec<Vec<Check>>,
        every: Duration,
        waits: u32,
        /// Its last read of this is still at hand afterwards.
        leaves: Option<Origin>,
    },
    /// `closing` runs whatever becomes of `body`, which returns. The first error counts.
    Finally {
        body: Vec<Self>,
        closing: Vec<Self>,
    },
    /// `closing` runs if `body`, which returns, is refused: if it fails with any error but `Bus` and
    /// `Checksum`. An error of `closing` replaces that one.
    OnRefusal {
        body: Vec<Self>,
        closing: Vec<Self>,
    },
    /// Goes on after this instruction has been refused.
    Tolerate(Box<Self>),
    /// Makes the first call, and each further one while the last was out of range. It does not fail,
    /// but keeps the outcome of the last.
    Attempt(Vec<Call>),
    /// Fails if that outcome is an error.
    Propagate {
        is_output_used: bool,
    },
    Return(Value),
}

/// The error of a check. The others belong to what gives them: `Bus` and `Checksum` to a transfer,
/// `Pin` to a pin, `Timeout` to a `Poll`, and `NoValue` and `UnknownCode` to a `Value`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    OutOfRange,
    Precondition,
    Unexpected,
    NotKept,
    NoSafeOrder,
    OtherBoard,
    EventPending,
    InDoubt,
    NotAligned,
}

/// How much of a command one transfer carries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exchange {
    /// The frame, and then the output.
    Whole,
    Frame,
    /// The frame, where a missing acknowledge is no error.
    Unacknowledged,
    /// The output of a frame that has been sent.
    Output,
}

impl Exchange {
    pub fn has_output(self) -> bool {
        matches!(self, Self::Whole | Self::Output)
    }
}

impl Instruction {
    /// An `If` with no other branch.
    pub fn when(when: Predicate, then: Vec<Self>) -> Self {
        Self::If { when, then, otherwise: Vec::new() }
    }

    /// A read whose only purpose is its effect on the chip and on the driver's memory.
    pub fn touch(register: RegisterId) -> Self {
        Self::Read(Read(vec![(register, false)]), Purpose::Own)
    }

    /// Some instructions, each followed by those within it.
    pub fn all_of(instructions: &[Self]) -> Vec<&Self> {
        let mut all = Vec::new();
        for instruction in instructions {
            instruction.flatten(&mut all);
        }
        all
    }

    fn flatten<'a>(&'a self, all: &mut Vec<&'a Self>) {
        all.push(self);
        let (first, second): (&[Self], &[Self]) = match self {
            Self::If { then, otherwise, .. } => (then, otherwise),
            Self::Finally { body, closing } | Self::OnRefusal { body, closing } => (body, closing),
            Self::Admit { checks: body, .. }
            | Self::Holding { body, .. }
            | Self::Loop(body)
            | Self::Repeat(_, body)
            | Self::ForEachSlot(body)
            | Self::ForEachWrite(body)
            | Self::ForEachElement(_, body)
            | Self::Poll { reads: body, .. } => (body, &[]),
            Self::Tolerate(only) => (std::slice::from_ref(only), &[]),
            _ => (&[], &[]),
        };
        for inner in first.iter().chain(second) {
            inner.flatten(all);
        }
    }
}
