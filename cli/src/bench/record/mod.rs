//! Keeps the traffic of a bus in a file, as Linux's trace events, which `trace` reads.

mod bus;
mod events;
mod file;

pub use bus::Recorded;
pub use file::Record;
