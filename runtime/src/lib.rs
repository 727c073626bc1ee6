//! The runtime of drivers that regsmith generates.
//!
//! Firmware meets [`units`], [`Error`], [`Status`], [`Events`], [`BatteryCharger`] and the register
//! handles here. A chip on another bus, or with other frames, is reached through [`Transport`].
//!
//! | Feature | Adds |
//! |---|---|
//! | `defmt` | `defmt::Format` for quantities, errors and generated types |
//! | `embedded-batteries` | The `Charger` traits, blocking and async, for generated chargers |
//! | `embedded-storage` | The storage traits, blocking and async, for generated memories |
//! | `sim` | A simulated chip per part. It needs an allocator |
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "sim")]
extern crate alloc;

#[macro_use]
mod twins;

mod bits;
mod block;
mod board;
mod bus;
mod call;
mod charger;
mod config;
mod copies;
mod dump;
mod error;
mod events;
mod features;
mod fifo;
mod float;
mod handle;
mod latch;
mod layout;
mod line;
mod location;
mod math;
mod paging;
mod pieces;
mod pins;
mod raw;
mod reading;
mod real;
mod records;
mod seen;
#[cfg(feature = "sim")]
pub mod sim;
mod status;
#[cfg(feature = "embedded-storage")]
mod storage;
mod transcendental;
pub mod units;
mod window;

pub use block::Block;
pub use bus::framing::asynch::Framing as AsyncFraming;
pub use bus::framing::blocking::Framing;
pub use bus::transport::OverTransport;
pub use bus::transport::asynch::Transport as AsyncTransport;
pub use bus::transport::blocking::Transport;
pub use charger::asynch::BatteryCharger as AsyncBatteryCharger;
pub use charger::blocking::BatteryCharger;
pub use charger::guard::{CellGuard, Guardable};
pub use charger::limits::CellLimits;
pub use config::refusal::Refusal;
#[cfg(feature = "embedded-batteries")]
pub use embedded_batteries;
#[cfg(feature = "embedded-batteries")]
pub use embedded_batteries_async;
pub use embedded_hal;
pub use embedded_hal_async;
#[cfg(feature = "embedded-storage")]
pub use embedded_storage;
#[cfg(feature = "embedded-storage")]
pub use embedded_storage_async;
pub use error::{ConfigError, Error, OutOfRange, UnknownCode};
pub use events::{EventIter, Events};
pub use fifo::asynch::Fifo as AsyncFifo;
pub use fifo::blocking::Fifo;
pub use handle::Outcome;
pub use handle::asynch::Register as AsyncRegister;
pub use handle::blocking::Register;
pub use pins::{Sense, Unwired};
pub use reading::Reading;
pub use records::Records;
pub use status::{ChargeState, Health, Status};
#[cfg(feature = "embedded-storage")]
pub use storage::Storage;

/// What generated code is built from. It changes with the generator, so firmware must not use it.
#[doc(hidden)]
pub mod support {
    pub use crate::bits::Bits;
    pub use crate::block::{block, counted};
    pub use crate::board::{Derived, Search};
    pub use crate::bus::checked::{CheckedFrames, CheckedI2c};
    pub use crate::bus::codec::Window;
    pub use crate::bus::codec::{
        Codec, Covers, Crc, Direction, FrameFormat, HEADROOM, OwnFlag, Packing, Per, bare_len,
        bare_target,
    };
    pub use crate::bus::command::Command;
    pub use crate::bus::duplex::Frame as SpiFrame;
    pub use crate::bus::duplex::blocking::clock;
    pub use crate::bus::framed::asynch::FramedBus as AsyncFramedBus;
    pub use crate::bus::framed::blocking::FramedBus;
    pub use crate::bus::i2c::blocking::exchange;
    pub use crate::bus::i2c::{
        ChipAddress, Fixed, I2cFraming, Limited, Several, is_unacknowledged,
    };
    pub use crate::bus::limit::TransferLimit;
    pub use crate::bus::packed::{Packed, PackedFrames, PackedI2c, PackedSpi};
    pub use crate::bus::select::ChipSelect;
    pub use crate::bus::spi::{SpiFrames, SpiFraming};
    #[cfg(feature = "embedded-batteries")]
    pub use crate::charger::batteries::{Hold, to_milli};
    pub use crate::charger::{is_refused, known_or};
    pub use crate::config::choose::{Keeps, Range, Scale, Score, choose, nearer, share_a_range};
    pub use crate::config::field::{Field, ask, ask_late, differs};
    pub use crate::config::member::Member;
    pub use crate::config::plan::{Detour, Guard, Plan};
    pub use crate::config::print::{Show, debug_settings, display_settings};
    pub use crate::config::refusal::{refusal_of, unless_refused};
    pub use crate::config::request::{Builder, Request};
    pub use crate::config::route::Group;
    pub use crate::config::row::{Place, RankedRow, Row};
    pub use crate::config::schedule::{next, rehearse, rewind};
    pub use crate::config::slot::{Slot, Verdict, are_read, verdict};
    pub use crate::config::stage::Stage;
    pub use crate::config::target::{Read, Rule, Target, finish};
    pub use crate::copies::{Copied, Copies};
    pub use crate::dump::in_dump;
    pub use crate::error::{Encoded, refusal, require, unless};
    pub use crate::events::{Event, is_graver, take_events};
    pub use crate::features::charger_bytes;
    pub use crate::float::{Float, FloatFormat};
    pub use crate::handle::to_write;
    pub use crate::latch::{Latch, named_limits};
    pub use crate::layout::{Layout, Readable, Writable, debug_fields};
    pub use crate::line::{Line, duration, long_floor, nanos, refine, whole, wide_floor};
    pub use crate::location::Location;
    pub use crate::paging::Unpaged;
    pub use crate::pieces::{Cut, erasures, in_banks, is_aligned, is_within};
    pub use crate::pins::{Awake, drive, driven, is_high, set_level};
    pub use crate::raw::{
        Byte, Pairs, Raw, Update, bytes_at, pick, reversed, with_bytes, with_wire, word, word_bytes,
    };
    pub use crate::real::Real;
    pub use crate::seen::{Purpose, Seen};
    pub use crate::units::print::print_scaled;
    pub use crate::window::Through;
    pub use crate::{__const_some as const_some, __const_try as const_try};
    #[cfg(feature = "defmt")]
    pub use defmt;

    /// What differs between the two drivers, for the blocking one.
    pub mod blocking {
        pub use crate::call::blocking::*;
        pub use crate::paging::blocking::Pages;
    }

    /// The same for the async one.
    pub mod asynch {
        pub use crate::call::asynch::*;
        pub use crate::paging::asynch::Pages;
    }

    /// What a driver implements for the `embedded-storage` traits.
    #[cfg(feature = "embedded-storage")]
    pub mod storage {
        pub use crate::storage::{HasMemory, Overwrites, asynch, blocking};
    }

    /// The table of a simulated chip.
    #[cfg(feature = "sim")]
    pub mod sim {
        pub use crate::sim::device::RegisterAccess;
        pub use crate::sim::field::*;
        pub use crate::sim::outcome::BitEffect::*;
        pub use crate::sim::outcome::{BitEffect, Outcome};
        pub use crate::sim::probe::{HiddenState, Probe};
        pub use crate::sim::reading::vary;
        pub use crate::sim::table::*;
    }

    /// Floating point for the board equations.
    pub mod math {
        pub use crate::math::*;
    }
}
