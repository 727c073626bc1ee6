//! What a chip does by itself, as far as the simulator is told.

use std::time::Duration;

use super::condition::Condition;
use super::ids::{CommandId, FieldId, FifoId, PinId, RegisterId};

#[derive(Clone, Debug, Default)]
pub struct Simulation {
    /// Fields whose reset values come from the board.
    pub straps: Vec<FieldId>,
    /// What a conversion gives until a test says otherwise.
    pub senses: Vec<(FieldId, u64)>,
    /// The fields that follow what is in a FIFO.
    pub counters: Vec<FifoCounter>,
    /// Those of one event act in this order.
    pub rules: Vec<ChipRule>,
    pub outputs: Vec<ChipOutput>,
}

impl Simulation {
    pub fn is_empty(&self) -> bool {
        self.straps.is_empty()
            && self.counters.is_empty()
            && self.rules.is_empty()
            && self.outputs.is_empty()
    }
}

/// What the level of an output pin follows.
#[derive(Clone, Debug)]
pub struct ChipOutput {
    pub pin: PinId,
    pub section: String,
    /// The pin is at its active level while any of these holds.
    pub active_when: Vec<Condition>,
    /// Its two levels change places while any of these holds.
    pub inverted_when: Vec<Condition>,
}

/// One thing that the chip does. It `keeps`, then `converts`, then `sets`, and then `pulses`.
#[derive(Clone, Debug)]
pub struct ChipRule {
    pub title: String,
    pub section: String,
    /// If it is empty, the rule acts for as long as `when` holds.
    pub upon: Vec<Stimulus>,
    pub when: Condition,
    pub after: Option<RuleTime>,
    /// Unless it is empty, the rule starts again each time that it has acted, until one of these.
    pub repeats_until: Vec<Stimulus>,
    /// Fields that the event leaves as they were.
    pub keeps: Vec<FieldId>,
    /// The positions of the memories that it leaves as they were.
    pub keeps_memories: Vec<usize>,
    /// Registers that take what the chip senses.
    pub converts: Vec<RegisterId>,
    pub sets: Vec<RuleValue>,
    /// Those of its `sets` that are in the output of a command.
    pub answers: Vec<RuleAnswer>,
    /// Output pins, and for how long each goes to its other level.
    pub pulses: Vec<(PinId, Duration)>,
}

/// An event that sets a rule off.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stimulus {
    PowerOn,
    /// By a write or a command.
    Reset,
    Watchdog,
    Conversion,
    AnyWrite,
    Write(RegisterId),
    /// Of the memory at this position.
    WriteMemory(usize),
    Read(RegisterId),
    Run(CommandId),
    Edge(Edge),
}

/// A move of an input pin, of a field, or of any field of a register.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub kind: EdgeKind,
    /// What moves and what masks it, as the description names them.
    pub name: String,
    pub mask_name: Option<String>,
    /// Each signal that the name stands for, with the field that masks it while that is not 0.
    pub watched: Vec<(Signal, Option<FieldId>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeKind {
    /// It leaves 0, or goes high.
    Rise,
    Fall,
    Change,
}

impl EdgeKind {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Rise => "rise",
            Self::Fall => "fall",
            Self::Change => "change",
        }
    }
}

/// Something with a value that the chip can follow. A pin is 1 while it is high.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Field(FieldId),
    Pin(PinId),
}

/// How long a rule takes.
#[derive(Clone, Debug)]
pub struct RuleTime {
    /// As the description has it, on one line.
    pub text: String,
    /// The fields that it depends on, most significant first.
    pub fields: Vec<FieldId>,
    /// For each of their joined codes. `None` where the formula gives no time.
    pub times: Vec<Option<Duration>>,
}

/// What a rule gives a field.
#[derive(Clone, Debug)]
pub struct RuleValue {
    pub field: FieldId,
    pub code: u64,
    /// As the description has it.
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct FifoCounter {
    pub fifo: FifoId,
    pub counter: Counter,
    /// Most significant first.
    pub fields: Vec<FieldId>,
}

/// What some fields say of a FIFO.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counter {
    Bytes,
    Entries,
    Empty,
    WritePointer,
    ReadPointer,
    Lost,
}

impl Counter {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Bytes => "bytes",
            Self::Entries => "records",
            Self::Empty => "empty",
            Self::WritePointer => "write_pointer",
            Self::ReadPointer => "read_pointer",
            Self::Lost => "lost",
        }
    }
}

/// What a rule gives a field of a command's output.
#[derive(Clone, Debug)]
pub struct RuleAnswer {
    pub command: CommandId,
    /// `COMMAND.FIELD`.
    pub path: String,
    pub code: u64,
    /// As the description has it.
    pub text: String,
    /// The field's bits and what they become, for each byte of the output in wire order.
    pub bytes: Vec<(u8, u8)>,
}
