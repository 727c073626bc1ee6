//! Every decision that a driver's code follows, as plain data with no Rust in it.
//!
//! A back end prints it, and the command line evaluates it.

mod accessors;
mod config;
mod conversion;
mod groups;
mod latches;
mod memory;
mod operations;
mod preconditions;
mod ranks;
mod reciprocal;
mod scales;
mod tables;
mod upkeep;
mod writes;

use std::ops::Deref;

pub use accessors::{Accessors, Input, Method, RangedSetter, Setter, inputs};
pub use config::{Config, Limit, Slot};
pub use conversion::{Choice, Conversion, Decoder, Decoding, Encoder, Index};
pub use groups::{Group, Member, Tighter};
pub use latches::{Effect, Watch};
pub use memory::{Keep, Kept, Memory};
pub use operations::{Check, Operation, Read, Refusal, Route, Write};
pub use preconditions::{Guard, GuardTest};
pub use ranks::Rank;
pub use reciprocal::Reciprocal;
pub use scales::Scale;
pub use tables::{Answers, Rows, Settle, Table};
pub use upkeep::Upkeep;
pub use writes::{Update, WriteRule};

use crate::model::{Content, Part, RegisterId};

/// A part, and what has been decided for it. Each list runs beside the part's own.
#[derive(Debug)]
pub struct Lowered {
    part: Part,
    /// For each mapping.
    pub conversions: Vec<Conversion>,
    pub memory: Memory,
    /// For each setting.
    pub accessors: Vec<Accessors>,
    /// For each action. The last operations read its result.
    pub action_steps: Vec<Vec<Operation>>,
    /// For each burst, its transfers. That is one, unless the addresses do not allow it.
    pub burst_reads: Vec<Vec<Read>>,
    pub tables: Vec<Table>,
    /// The registers that `take_events` reads, in order.
    pub event_registers: Vec<RegisterId>,
    pub upkeep: Upkeep,
    /// `None` if no setting can be written.
    pub config: Option<Config>,
}

/// Names and docs stay in the model.
impl Deref for Lowered {
    type Target = Part;

    fn deref(&self) -> &Part {
        &self.part
    }
}

impl Lowered {
    pub fn conversion(&self, content: Content) -> Option<&Conversion> {
        if let Content::Coded(id) = content { Some(&self.conversions[id.0]) } else { None }
    }
}

pub fn lower(part: Part) -> Lowered {
    let memory = Memory::new(&part);
    let transfers = operations::Transfers { part: &part, memory: &memory };
    let config = Config::new(&part, &memory);
    let accessors = |(index, setting)| Accessors::new(transfers, config.as_ref(), index, setting);
    Lowered {
        conversions: part.mappings.iter().map(Conversion::new).collect(),
        accessors: part.settings.iter().enumerate().map(accessors).collect(),
        action_steps: part.actions.iter().map(|action| transfers.action(action)).collect(),
        burst_reads: part
            .bursts
            .iter()
            .map(|it| transfers.in_order(&it.registers, |_| true))
            .collect(),
        tables: tables::tables(transfers),
        event_registers: transfers.event_registers(),
        upkeep: Upkeep::new(transfers),
        config,
        memory,
        part,
    }
}
