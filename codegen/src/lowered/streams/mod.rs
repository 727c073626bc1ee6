//! The procedures of memories, and of FIFOs that have records or a count.

mod fifos;
mod memories;

pub use fifos::fifo_procedures;
pub use memories::memory_procedures;
