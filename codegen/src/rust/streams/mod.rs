//! The handles of memories, and of FIFOs that have records or a count.

pub mod fifos;
mod forward;
pub mod memories;
mod storage;
