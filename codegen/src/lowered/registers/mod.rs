//! How registers and commands are read and written, and what a driver remembers of them.

mod assignments;
mod bursts;
mod commands;
mod copies;
mod kept;
mod memory;
mod procedures;
mod transfers;
mod writes;

pub(super) use assignments::Assignment;
pub(super) use bursts::burst_procedures;
pub(super) use commands::command_procedure;
pub use copies::Copies;
pub use kept::{Keep, Kept};
pub use memory::Memory;
pub use procedures::RegisterProcedures;
pub(super) use procedures::page_procedure;
pub use transfers::require_indices;
pub(super) use transfers::{Transfers, require_elements, tested};
pub use writes::{Update, WriteRule};
