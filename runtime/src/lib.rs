//! The runtime of drivers that regsmith generates.
//!
//! Firmware meets [`units`], [`Error`], [`Status`], [`Events`], [`BatteryCharger`] and the register handles here. A
//! chip on a bus other than I²C or SPI is reached through [`Transport`].
//!
//! | Feature | Adds |
//! |---|---|
//! | `defmt` | `defmt::Format` for quantities, errors and generated types |
//! | `embedded-batteries` | The `Charger` traits, blocking and async, for generated chargers |
//! | `sim` | A simulated chip per part. It needs an allocator |
#![no_std]

#[cfg(feature = "sim")]
extern crate alloc;

#[macro_use]
mod twins;

mod bits;
mod bus;
mod charger;
mod error;
mod events;
mod features;
mod handle;
mod kept;
mod latch;
mod layout;
mod line;
mod link;
#[cfg(feature = "defmt")]
mod logging;
mod math;
mod needs;
mod pins;
mod place;
mod plan;
mod reading;
mod settings;
#[cfg(feature = "sim")]
pub mod sim;
mod status;
pub mod units;

pub use bus::framing::asynch::Framing as AsyncFraming;
pub use bus::framing::blocking::Framing;
pub use bus::transport::OverTransport;
pub use bus::transport::asynch::Transport as AsyncTransport;
pub use bus::transport::blocking::Transport;
pub use charger::asynch::BatteryCharger as AsyncBatteryCharger;
pub use charger::blocking::BatteryCharger;
pub use charger::guard::CellGuard;
#[cfg(feature = "embedded-batteries")]
pub use embedded_batteries;
#[cfg(feature = "embedded-batteries")]
pub use embedded_batteries_async;
pub use embedded_hal;
pub use embedded_hal_async;
pub use error::{ConfigError, Error, OutOfRange, UnknownCode};
pub use events::{EventIter, Events};
pub use handle::Outcome;
pub use handle::asynch::{Fifo as AsyncFifo, Register as AsyncRegister};
pub use handle::blocking::{Fifo, Register};
pub use pins::{Sense, Unwired};
pub use reading::Reading;
pub use status::{ChargeState, Health, Status};

/// What generated code is built from. It changes with the generator, so firmware must not use it.
#[doc(hidden)]
pub mod support {
    pub use crate::bits::Bits;
    pub use crate::bus::i2c::{Fixed, I2cFraming};
    pub use crate::bus::spi::SpiFraming;
    #[cfg(feature = "embedded-batteries")]
    pub use crate::charger::batteries::{Hold, to_milli};
    pub use crate::charger::{is_refused, known};
    pub use crate::error::{first, require};
    pub use crate::events::Event;
    pub use crate::features::charger_bytes;
    pub use crate::kept::{EventField, Keep};
    pub use crate::latch::{Effect, Latch, Note, Seen, Watch};
    pub use crate::layout::{Layout, Raw, Readable, Writable, bytes_at, debug_fields, reversed, with_bytes};
    pub use crate::line::{Line, duration, nanos, steps, whole};
    pub use crate::link::Link;
    pub use crate::pins::{Awake, drive, driven};
    pub use crate::place::{ByteOrder, ByteRule, Page, Place};
    pub use crate::plan::{
        Change, Gate, Group, Guard, Limit, Member, Plan, Rank, Request, Role, Round, Scale, Slot, Span, Test, Verdict,
    };
    pub use crate::settings::{Bare, Show, debug_settings, display_settings};
    pub use crate::units::print::print_scaled;
    #[cfg(feature = "defmt")]
    pub use defmt;

    /// `defmt` output for generated types.
    #[cfg(feature = "defmt")]
    pub mod logging {
        pub use crate::logging::*;
    }

    /// The table of a simulated chip.
    #[cfg(feature = "sim")]
    pub mod sim {
        pub use crate::sim::table::*;
    }

    /// Floating point for the board equations.
    pub mod math {
        pub use crate::math::*;
    }
}
