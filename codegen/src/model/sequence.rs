//! The steps of an action, and those around a setting's write.

use std::time::Duration;

use super::condition::Condition;
use super::ids::{CommandId, FieldId, RegisterId};
use super::measurement::Origin;
use crate::formula::FormulaId;

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// One write for each register, in the order that they are first named.
    Write(Vec<(FieldId, Given)>),
    /// Writes a register back unchanged.
    Rewrite(RegisterId),
    /// Calls the setter of the setting at this position. For a switch, code 1 is on.
    Set(usize, Given),
    Wait(Duration),
    Read(RegisterId),
    /// Reads it now, or runs it with an input as `Run` has it. Later formulas take this reading.
    Keep(Origin, Vec<(usize, Given)>),
    Expect(Condition),
    Poll {
        until: Condition,
        every: Duration,
        timeout: Duration,
    },
    /// Runs a command, with values for the fields at these positions of its input.
    Run(CommandId, Vec<(usize, Given)>),
}

/// What a step writes.
#[derive(Clone, Debug, PartialEq)]
pub enum Given {
    Code(u64),
    /// What the field held before the first step.
    Saved,
    /// A quantity if its target has those, and else a code. With it, the formula as written.
    Formula(FormulaId, String),
}

impl Step {
    pub fn givens(&self) -> Vec<&Given> {
        match self {
            Self::Write(fields) => fields.iter().map(|(_, given)| given).collect(),
            Self::Run(_, fields) | Self::Keep(_, fields) => {
                fields.iter().map(|(_, given)| given).collect()
            }
            Self::Set(_, given) => vec![given],
            Self::Rewrite(_)
            | Self::Wait(_)
            | Self::Read(_)
            | Self::Expect(_)
            | Self::Poll { .. } => Vec::new(),
        }
    }

    /// The register that it reads whole, whatever its fields hold.
    pub fn register(&self) -> Option<RegisterId> {
        match self {
            Self::Read(id) | Self::Rewrite(id) | Self::Keep(Origin::Register(id), _) => Some(*id),
            Self::Write(_)
            | Self::Set(..)
            | Self::Wait(_)
            | Self::Keep(Origin::Command(_), _)
            | Self::Expect(_)
            | Self::Poll { .. }
            | Self::Run(..) => None,
        }
    }

    /// What it tests.
    pub fn condition(&self) -> Option<&Condition> {
        match self {
            Self::Expect(condition) | Self::Poll { until: condition, .. } => Some(condition),
            Self::Write(_)
            | Self::Rewrite(_)
            | Self::Set(..)
            | Self::Wait(_)
            | Self::Read(_)
            | Self::Keep(..)
            | Self::Run(..) => None,
        }
    }

    pub fn formulas(&self) -> impl Iterator<Item = FormulaId> {
        self.givens().into_iter().filter_map(|given| match given {
            Given::Formula(formula, _) => Some(*formula),
            Given::Code(_) | Given::Saved => None,
        })
    }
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
