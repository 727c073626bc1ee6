//! Registers and commands: their value types, their places, and their transfers.

pub mod accessors;
pub mod commands;
pub mod copies;
pub mod layout;
pub mod locations;
pub mod map;
pub mod transfers;
