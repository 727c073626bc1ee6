//! What the chip has at its addresses: registers and commands, and the fields in them.

pub mod addresses;
pub mod blocks;
mod commands;
mod copies;
mod defaults;
pub mod layout;
pub mod map;
mod operands;
mod pairs;
mod windows;
