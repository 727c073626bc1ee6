//! What the chip reports: flags, events, states and the loss of its settings.

mod events;
mod flags;
mod states;
mod watchdog;
