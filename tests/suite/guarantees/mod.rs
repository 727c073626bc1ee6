//! What every driver guarantees, tried on simulated chips.

mod awake;
mod cell_guard;
mod charger_traits;
mod config;
mod coupling;
mod day;
mod events;
mod maintain;
mod ordering;
mod pitfalls;
mod read_config;
mod refusals;
mod scaled_charger;
mod search;
mod sheets;
mod status;

use regsmith::units::{Current, Voltage};

const fn milliamps(count: i32) -> Current {
    Current::from_milliamps(count)
}

const fn millivolts(count: i32) -> Voltage {
    Voltage::from_millivolts(count)
}
