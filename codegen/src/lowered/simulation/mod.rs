//! How the chip itself behaves: the table from which the runtime simulates a part, and what `trace`
//! shares of it.

mod effects;
mod registers;
mod signals;
mod table;

pub use effects::{BitEffect, WriteEffects, write_effects};
pub use registers::{SimulatedField, SimulatedRegister, surviving_bits};
pub use signals::{SimulatedPin, When, simulated_pins, when};
pub use table::{PayloadSize, SimulatedCommand, Simulator};
