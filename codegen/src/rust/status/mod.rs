//! What a chip reports: its tables of states, and its events.

pub mod events;
pub mod states;
