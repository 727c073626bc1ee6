//! Memories, and FIFOs with records or a count.

mod memories;
mod records;
mod simulator;
mod storage;
mod traces;
