//! Every decision that a driver's code follows, as plain data with no Rust in it.
//!
//! A back end prints it, and the command line evaluates it.

mod accessors;
mod assignments;
mod calculation;
mod cell;
mod config;
mod conversion;
mod copies;
mod follower;
mod groups;
mod latches;
mod measurements;
mod memory;
mod monotone;
mod operations;
mod preconditions;
mod ranks;
mod reciprocal;
mod restrictions;
mod scales;
mod sequences;
mod tables;
mod upkeep;
mod writes;

use std::ops::Deref;

pub use accessors::{Accessors, Method, RangedSetter, Setter, inputs};
pub use calculation::{
    Accuracy, Calculation, Factor, FactorSlot, Fetch, Op, Output, RealFunction, Type, ValueId,
};
pub use cell::{Asked, Cell, CellLimit};
pub use config::{Config, Gate, Order, Row, Slot, Stage, Transfer};
pub use conversion::{Choice, Conversion, Decoder, Decoding, Encoder, Index, Scaled};
pub use copies::{Copies, Reset};
pub use follower::Follower;
pub use groups::{Group, Member};
pub use latches::{Effect, Watch};
pub use measurements::Measure;
pub use memory::{Keep, Kept, Memory};
pub use monotone::Tighter;
pub use operations::{
    Check, CodeFrom, Input, Operation, Read, Refusal, ResultEncoding, Route, Write,
};
pub use preconditions::{Detour, Guard};
pub use ranks::Rank;
pub use reciprocal::Reciprocal;
pub use restrictions::Restrictions;
pub use scales::{Keeps, Scale};
pub use sequences::Sequence;
pub use tables::{Answers, Rows, Settle, Table};
pub use upkeep::Upkeep;
pub use writes::{Update, WriteRule};

use crate::model::{Action, Content, Operand, Outcome, Part, RegisterId};
use calculation::Calculator;
use sequences::Sequencer;

/// A part, and what has been decided for it. Each list runs beside the part's own.
#[derive(Debug)]
pub struct Lowered {
    part: Part,
    /// For each mapping.
    pub conversions: Vec<Conversion>,
    pub memory: Memory,
    pub follower: Follower,
    /// For each setting.
    pub accessors: Vec<Accessors>,
    pub restrictions: Vec<Restrictions>,
    /// For each setting, the steps around its write. The body is those before it.
    pub surroundings: Vec<Sequence>,
    /// For each action.
    pub sequences: Vec<Sequence>,
    /// For each measurement, and for each sample.
    pub measures: Vec<Measure>,
    pub sample_measures: Vec<Measure>,
    /// For each measurement, the fields that a simulated chip varies to give it a value.
    pub simulated_inputs: Vec<Vec<Operand>>,
    pub calculations: Vec<Calculation>,
    /// What a `Board` works out when it is built.
    pub factors: Vec<Factor>,
    /// The reads of the registers that a driver keeps.
    pub factory: Vec<Read>,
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
    let config = Config::new(transfers);
    let accessors = |(index, setting)| Accessors::new(transfers, config.as_ref(), index, setting);
    let mut calculator = Calculator::new(&part);
    let mut measure =
        |name, members: &[usize]| Measure::new(transfers, &mut calculator, name, members);
    let measurements = part.measurements.iter().enumerate();
    let measures: Vec<_> = measurements.map(|(at, it)| measure(&it.name, &[at])).collect();
    let sample_measures: Vec<_> =
        part.samples.iter().map(|it| measure(&it.name, &it.members)).collect();
    let sequence = |action: &Action| {
        let returned = match action.result {
            Some(Outcome::Measurement(at)) => Some(measures[at].calculation),
            Some(Outcome::Sample(at)) => Some(sample_measures[at].calculation),
            _ => None,
        };
        Sequencer::new(transfers, &mut calculator, &action.name).action(action, returned)
    };
    let sequences = part.actions.iter().map(sequence).collect();
    let surroundings = part.settings.iter().map(|it| {
        Sequencer::new(transfers, &mut calculator, &it.name).sequence(&it.before, &it.after)
    });
    Lowered {
        surroundings: surroundings.collect(),
        conversions: part.mappings.iter().map(|it| Conversion::new(it, &mut calculator)).collect(),
        upkeep: Upkeep::new(transfers, &mut calculator),
        accessors: part.settings.iter().enumerate().map(accessors).collect(),
        restrictions: part.settings.iter().map(|it| Restrictions::new(transfers, it)).collect(),
        sequences,
        measures,
        sample_measures,
        simulated_inputs: measurements::simulated_inputs(&part),
        factory: measurements::factory(transfers, &calculator.calculations),
        calculations: calculator.calculations,
        factors: calculator.factors,
        burst_reads: part
            .bursts
            .iter()
            .map(|it| transfers.in_order(&it.registers, |_| true))
            .collect(),
        tables: tables::tables(transfers),
        event_registers: transfers.event_registers(),
        follower: Follower::new(&part),
        config,
        memory,
        part,
    }
}
