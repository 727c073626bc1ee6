//! Registers and commands: their value types, their places, and their transfers.

pub mod accessors;
pub mod bursts;
pub mod commands;
pub mod copies;
pub mod handles;
pub mod layout;
pub mod locations;
pub mod transfers;
pub mod types;
