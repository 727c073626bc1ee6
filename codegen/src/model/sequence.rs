//! The steps of an action, and those around a setting's write.

use std::time::Duration;

use super::condition::{Condition, Conditions, Level, Test};
use super::ids::{CommandId, FieldId, PinId, RegisterId};
use super::measurement::Origin;
use crate::formula::FormulaId;

/// The methods of a step say what it does itself, without the steps that it holds or runs.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// One write for each register, in the order that they are first named.
    Write(Vec<(FieldId, Given)>),
    /// Gives a register these little-endian bytes, with no read.
    WriteWhole(RegisterId, Vec<u8>),
    /// Writes a register back unchanged.
    Rewrite(RegisterId),
    /// Calls the setter of the setting at this position. For a switch, code 1 is on.
    Set(usize, Given),
    /// Sends `Given::Bytes`.
    Send(Recipient, Given),
    Drive(PinId, Level),
    Wait(Duration),
    /// Waits for the whole number of microseconds that a `Given::Formula` has.
    WaitFor(Given),
    Read(RegisterId),
    /// Reads `from` now, or runs it with an input as `Run` has it. Later formulas and conditions
    /// take this reading for `name`, which is the same or the command that it stands for.
    Keep {
        from: Origin,
        input: Vec<(usize, Given)>,
        name: Origin,
    },
    Expect {
        any: Conditions,
        /// Whether it passes over the readings that are kept.
        reads_anew: bool,
    },
    /// It always reads anew.
    Poll {
        until: Conditions,
        every: Duration,
        timeout: Duration,
        /// One of the things that it tests, whose last reading is kept.
        keeps: Option<Origin>,
    },
    /// Runs a command, with values for the fields at these positions of its input.
    Run(CommandId, Vec<(usize, Given)>),
    /// Runs the action at this position, which returns nothing, with a value for each argument.
    RunAction(usize, Vec<Given>),
    /// A reading that these steps keep serves only them.
    When(Conditions, Vec<Step>),
}

/// What takes bytes of any length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Recipient {
    /// The FIFO at this position.
    Fifo(usize),
    /// A command whose input is a block with no fields.
    Block(CommandId),
}

/// What a step writes.
#[derive(Clone, Debug, PartialEq)]
pub enum Given {
    Code(u64),
    /// What the field held before the first step.
    Saved,
    /// A quantity if its target has those, and else a code. With it, the formula as written.
    Formula(FormulaId, String),
    /// The bytes of the argument at this position, which fit their target. With them, its name.
    Bytes(usize, String),
}

impl Step {
    pub fn givens(&self) -> Vec<&Given> {
        match self {
            Self::Write(fields) => fields.iter().map(|(_, given)| given).collect(),
            Self::Run(_, input) | Self::Keep { input, .. } => {
                input.iter().map(|(_, given)| given).collect()
            }
            Self::RunAction(_, arguments) => arguments.iter().collect(),
            Self::Set(_, given) | Self::Send(_, given) | Self::WaitFor(given) => vec![given],
            Self::WriteWhole(..)
            | Self::Rewrite(_)
            | Self::Drive(..)
            | Self::Wait(_)
            | Self::Read(_)
            | Self::Expect { .. }
            | Self::Poll { .. }
            | Self::When(..) => Vec::new(),
        }
    }

    /// The register that it reads whole, whatever its fields hold.
    pub fn register(&self) -> Option<RegisterId> {
        match self {
            Self::Read(id) | Self::Rewrite(id) | Self::Keep { from: Origin::Register(id), .. } => {
                Some(*id)
            }
            _ => None,
        }
    }

    /// The name under which it keeps a reading.
    pub fn kept(&self) -> Option<Origin> {
        match self {
            Self::Keep { name, .. } => Some(*name),
            Self::Poll { keeps, .. } => *keeps,
            _ => None,
        }
    }

    /// The command that it runs by name.
    pub fn command(&self) -> Option<CommandId> {
        match self {
            Self::Run(id, _)
            | Self::Keep { from: Origin::Command(id), .. }
            | Self::Send(Recipient::Block(id), _) => Some(*id),
            _ => None,
        }
    }

    /// The conditions of which it asks for any.
    pub fn conditions(&self) -> &[Condition] {
        match self {
            Self::Expect { any, .. } | Self::Poll { until: any, .. } | Self::When(any, _) => any,
            _ => &[],
        }
    }

    pub fn tests(&self) -> impl Iterator<Item = &Test> {
        self.conditions().iter().flatten()
    }

    pub fn formulas(&self) -> impl Iterator<Item = FormulaId> {
        self.givens().into_iter().filter_map(|given| match given {
            Given::Formula(formula, _) => Some(*formula),
            Given::Code(_) | Given::Saved | Given::Bytes(..) => None,
        })
    }
}

/// Some steps, each followed by those that it holds.
pub fn flattened<'a>(steps: impl IntoIterator<Item = &'a Step>) -> Vec<&'a Step> {
    let mut all = Vec::new();
    for step in steps {
        all.push(step);
        if let Step::When(_, inner) = step {
            all.extend(flattened(inner));
        }
    }
    all
}

/// The fields of a write by their registers, in the order that those are first named.
pub fn by_register<T: Clone>(fields: &[(FieldId, T)]) -> Vec<Vec<(FieldId, T)>> {
    let mut registers: Vec<Vec<(FieldId, T)>> = Vec::new();
    for entry in fields {
        match registers.iter_mut().find(|group| group[0].0.register == entry.0.register) {
            Some(group) => group.push(entry.clone()),
            None => registers.push(vec![entry.clone()]),
        }
    }
    registers
}
