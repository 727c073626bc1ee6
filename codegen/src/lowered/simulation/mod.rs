//! The table from which the runtime simulates a part.

mod registers;
mod table;

pub use registers::{SimulatedField, SimulatedRegister};
pub use table::{PayloadSize, SimulatedCommand, Simulator};
