//! Simulated chips, so that firmware is tested on the host.
//!
//! A part's module has a `simulator()` function that gives a [`Chip`]. A chip models registers, and
//! does by itself only what its description says: it never starts a charge unless the test does so.
//! A [`Testbed`] puts several chips on one bus and one clock, and async firmware waits on a chip's
//! [`Interrupt`]. Parts without a bus are tested with a [`Pin`] for each pin.

mod bare;
mod buses;
mod cell;
mod chip;
mod clock;
mod commands;
mod counters;
pub(crate) mod device;
mod faults;
pub(crate) mod field;
mod i2c;
mod interrupt;
mod lookup;
mod memory;
pub(crate) mod outcome;
mod packed;
mod pin;
pub(crate) mod probe;
mod queue;
pub(crate) mod reading;
mod responder;
mod rules;
mod signals;
mod spi;
mod store;
pub(crate) mod table;
mod testbed;
mod timeline;
mod transfer;
mod window;
mod wire;

pub use chip::Chip;
pub use faults::{BusError, Moment};
pub use interrupt::{Interrupt, WaitError};
pub use lookup::{Key, LookupError};
pub use pin::{Pin, PinError};
pub use testbed::{Testbed, WiringError};
pub use transfer::Transfer;
