//! What a chip reports: its tables of states, its events, and its watchdog.

mod events;
mod latches;
mod settle;
mod tables;
mod watchdog;

pub(super) use events::event_procedures;
pub(super) use latches::{Watch, watch_steps, watches};
pub(super) use tables::tables;
pub use tables::{Answers, Rows, Table};
pub(super) use watchdog::WatchdogSteps;
