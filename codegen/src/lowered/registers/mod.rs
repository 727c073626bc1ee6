//! How registers and commands are read and written, and what a driver remembers of them.

mod assignments;
mod bursts;
mod commands;
mod copies;
mod memory;
mod transfers;
mod writes;

pub(super) use assignments::Assignment;
pub(super) use bursts::burst_procedures;
pub(super) use commands::command_procedure;
pub use copies::{Copies, Reset};
pub use memory::{Keep, Kept, Memory};
pub(super) use transfers::{Transfers, require_elements, require_indices, tested};
pub use writes::{Update, WriteRule};
