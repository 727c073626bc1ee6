//! What a chip does by itself, as far as the simulator is told.

use std::time::Duration;

use super::condition::Condition;
use super::ids::{CommandId, FieldId, RegisterId};

#[derive(Clone, Debug, Default)]
pub struct Simulation {
    /// Fields whose reset values come from the board.
    pub straps: Vec<FieldId>,
    /// What a conversion gives until a test says otherwise.
    pub senses: Vec<(FieldId, u64)>,
    /// Those of one event act in this order.
    pub rules: Vec<ChipRule>,
}

/// One thing that the chip does. It `keeps`, then `converts`, and then `sets`.
#[derive(Clone, Debug)]
pub struct ChipRule {
    pub title: String,
    pub section: String,
    /// If it is empty, the rule acts for as long as `when` holds.
    pub upon: Vec<Stimulus>,
    pub when: Condition,
    pub after: Option<RuleTime>,
    /// Fields that the event leaves as they were.
    pub keeps: Vec<FieldId>,
    /// Registers that take what the chip senses.
    pub converts: Vec<RegisterId>,
    pub sets: Vec<RuleValue>,
}

/// An event that sets a rule off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stimulus {
    PowerOn,
    /// By a write or a command.
    Reset,
    Watchdog,
    Conversion,
    AnyWrite,
    Write(RegisterId),
    Read(RegisterId),
    Run(CommandId),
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
