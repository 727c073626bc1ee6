//! The instructions. One that fails ends its procedure with that error, unless it says otherwise.

use std::time::Duration;

use super::predicate::{Check, Predicate};
use super::transfer::{CodeFrom, Purpose, Read, SlotPurpose, Source, Write};
use super::value::{Binding, Input, Value};
use crate::lowered::Kept;
use crate::model::{CommandId, FieldId, RegisterId};

#[derive(Clone, Debug)]
pub enum Instruction {
    Let(Binding),
    /// Gives a local another value.
    Assign(Binding),
    Read(Read, Purpose),
    Write(Write),
    /// One transfer that writes neighbouring registers. What they keep has been read.
    WriteBurst(Vec<Write>),
    /// One transfer that gives registers whole values. Bits with side effects do nothing.
    WriteWhole(Vec<RegisterId>, Source),
    /// One transfer of a command.
    Command(CommandId, Exchange),
    /// Changes the driver's memory.
    Remember(Note),
    Wait(Duration),
    Call(Call),
    /// Fails unless this holds.
    Require(Predicate, Failure),
    /// Makes the checks of a setter for a value, so that a later call of it cannot fail them.
    Admit {
        setting: usize,
        input: Input,
        value: CodeFrom,
        checks: Vec<Self>,
    },
    If {
        when: Predicate,
        then: Vec<Self>,
        otherwise: Vec<Self>,
    },
    /// Runs until something in it returns or fails.
    Loop(Vec<Self>),
    /// Runs once with the indices of each element of a register.
    ForEachElement(RegisterId, Vec<Self>),
    /// Reads until all the checks hold. It times out when it would wait more often than `waits`.
    Poll {
        reads: Vec<Self>,
        until: Vec<Check>,
        every: Duration,
        waits: u32,
    },
    /// `closing` runs whatever becomes of `body`, which returns. The first error counts.
    Finally {
        body: Vec<Self>,
        closing: Vec<Self>,
    },
    /// `closing` runs if `body`, which returns, fails on a bus that works. Its own error counts.
    OnRefusal {
        body: Vec<Self>,
        closing: Vec<Self>,
    },
    /// Goes on after a failure of this instruction, unless that is the bus's.
    Tolerate(Box<Self>),
    Return(Value),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    OutOfRange,
    Precondition,
    Unexpected,
    NotKept,
}

/// How much of a command one transfer carries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exchange {
    /// The frame, and then the output.
    Whole,
    Frame,
    /// The output of a frame that has been sent.
    Output,
}

/// A change of the driver's memory.
#[derive(Clone, Debug)]
pub enum Note {
    /// Whether a chip that starts stand-alone has been written to since its reset.
    TakenOver(bool),
    /// The state of this flag has ended.
    Dismissed(FieldId),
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
}

/// Where raised flags are noted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Raised {
    InMemory,
    /// In the local that `Binding::NoneRaised` starts.
    InLocal,
}

/// A call of another procedure, or of a routine that each language's runtime has.
#[derive(Clone, Debug)]
pub enum Call {
    /// The setter that takes this input, of the setting at this position.
    Setter(usize, Input, CodeFrom),
    /// A command, with these codes in the fields of its input.
    Command {
        id: CommandId,
        input: Vec<(usize, CodeFrom)>,
        is_output_used: bool,
    },
    /// The action at this position, which takes nothing.
    Action(usize),
    Measurement(usize),
    Sample(usize),
    LoadFactory,
    /// Keeps those of some flags that are set in a register which has been read, and clears them.
    Acknowledge(RegisterId, Vec<Kept>),
    Settle(Settle),
    /// Reads the registers of the `Config` into the slots.
    ReadSlots(SlotPurpose),
    /// Writes the `Config` over the slots in a safe order, or refuses it before any write.
    WriteSlots,
}

/// Reads on in a register until its recurring flags show the present.
#[derive(Clone, Debug)]
pub struct Settle {
    pub register: RegisterId,
    /// The bits that a further read can move.
    pub moving: Vec<u8>,
    /// It reads only if this holds.
    pub when: Option<Predicate>,
    /// Its queues, each with a rank for every code. Of causes that take turns, the lowest counts.
    pub queues: Vec<(FieldId, Vec<u8>)>,
    /// Whether the last two reads become locals.
    pub is_used: bool,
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

    /// Adds it to `all`, and then each instruction within it.
    pub(super) fn flatten<'a>(&'a self, all: &mut Vec<&'a Self>) {
        all.push(self);
        let (first, second): (&[Self], &[Self]) = match self {
            Self::If { then, otherwise, .. } => (then, otherwise),
            Self::Finally { body, closing } | Self::OnRefusal { body, closing } => (body, closing),
            Self::Admit { checks: body, .. }
            | Self::Loop(body)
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
