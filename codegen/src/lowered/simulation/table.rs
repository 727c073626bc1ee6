//! What the simulator is told of a whole part.

use std::time::Duration;

use super::effects::{WriteEffects, write_effects};
use super::registers::{SimulatedField, SimulatedRegister, simulated_fields, simulated_registers};
use crate::model::{Addressing, Command, CommandId, Condition, Layout, PageMode, Part, Test};

/// The buses, the FIFOs, the watchdog and the `simulation` are as the model has them.
#[derive(Debug)]
pub struct Simulator<'a> {
    /// What must hold for the pointer to move at all.
    pub advances_when: Condition,
    /// Whether a wide register takes one address, and not one for each byte.
    pub address_per_register: bool,
    /// Whether a transfer can start or end within a wide register.
    pub reaches_each_byte: bool,
    pub commands: Vec<SimulatedCommand<'a>>,
    /// Copies on further pages come last, so that a register's position is its id.
    pub registers: Vec<SimulatedRegister<'a>>,
    /// For each register of the model. Its copies on further pages share them.
    pub fields: Vec<Vec<SimulatedField<'a>>>,
    /// Likewise.
    pub effects: Vec<WriteEffects<'a>>,
}

#[derive(Debug)]
pub struct SimulatedCommand<'a> {
    pub described: &'a Command,
    pub input: PayloadSize,
    pub output: PayloadSize,
    /// How long its output takes.
    pub wait: Duration,
    /// The command whose output it has, which may be itself.
    pub stands_for: CommandId,
}

/// The size of a command's input or output.
#[derive(Clone, Copy, Debug)]
pub enum PayloadSize {
    /// So many bytes.
    Fixed(usize),
    /// A count, and then up to so many bytes.
    Block(usize),
}

impl<'a> Simulator<'a> {
    pub fn of(part: &'a Part) -> Self {
        let mut advances_when = Vec::new();
        if let Some(paging) = part.paging
            && paging.mode == PageMode::Increment
        {
            advances_when.push(Test::Field(paging.field, vec![(1, 1)]));
        }

        let reaches_each_byte = match part.addressing {
            Some(addressing) => addressing == Addressing::PerByte,
            None => part.auto_increment,
        };
        Self {
            advances_when,
            address_per_register: part.addressing == Some(Addressing::PerRegister),
            reaches_each_byte,
            commands: commands(part),
            registers: simulated_registers(part),
            fields: part.register_ids().map(|id| simulated_fields(part, id)).collect(),
            effects: write_effects(part),
        }
    }
}

fn commands(part: &Part) -> Vec<SimulatedCommand<'_>> {
    let mut commands = Vec::new();
    for (position, command) in part.commands.iter().enumerate() {
        commands.push(SimulatedCommand {
            described: command,
            input: payload_size(command.sent_input(), command.input_block),
            output: payload_size(command.output.as_ref(), command.output_block),
            wait: command.wait.unwrap_or_default(),
            stands_for: command.stands_for.unwrap_or(CommandId(position)),
        });
    }
    commands
}

fn payload_size(layout: Option<&Layout>, block: Option<u32>) -> PayloadSize {
    match block {
        Some(most) => PayloadSize::Block(most as usize),
        None => PayloadSize::Fixed(layout.map_or(0, Layout::len)),
    }
}
