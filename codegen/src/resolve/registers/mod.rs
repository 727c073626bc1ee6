//! What the chip has at its addresses: registers, commands and FIFOs, and the fields in them.

mod addresses;
mod blocks;
mod commands;
mod copies;
mod defaults;
pub mod layout;
pub mod map;
mod pairs;
