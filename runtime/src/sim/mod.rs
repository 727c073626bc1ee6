//! Simulated chips, so that firmware is tested on the host.
//!
//! A part's module has a `simulator()` function that gives a [`Chip`]. A chip models registers, and
//! does by itself only what its description says: it never starts a charge unless the test does so.
//! Parts without a bus are tested with a [`Pin`] for each pin.

mod buses;
mod cell;
mod chip;
mod clock;
mod commands;
mod device;
mod faults;
pub(crate) mod field;
mod i2c;
mod lookup;
mod memory;
pub(crate) mod outcome;
mod packed;
mod pin;
pub(crate) mod reading;
mod responder;
mod rules;
mod spi;
pub(crate) mod table;
mod transfer;

pub use chip::Chip;
pub use faults::{BusError, Moment};
pub use lookup::{Key, LookupError};
pub use pin::{Pin, PinError};
pub use transfer::Transfer;
