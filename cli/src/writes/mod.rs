//! The writes that a driver makes, as `encode` and `write` list them.

pub mod show;
mod transfer;
mod write;

pub use transfer::Transfer;
pub use write::Write;
