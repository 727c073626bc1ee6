//! Drivers for chargers, sensors and power chips, in volts and amps. None has run on a real chip.
//!
//! Nine TI chargers are always built. Each other part is built if the feature with its module's
//! name is on, such as `bme280`. A group's feature, such as `power` or `sensors`, turns on all the
//! parts of that group.
//!
//! ```
//! use regsmith_devices::Error;
//! use regsmith_devices::bq21088::Bq21088;
//! use regsmith_devices::embedded_hal::i2c::I2c;
//! use regsmith_devices::units::{Current, Voltage};
//!
//! fn start<B: I2c>(i2c: B) -> Result<(), Error<B::Error>> {
//!     let mut charger = Bq21088::new(i2c);
//!     charger.set_charge_voltage(Voltage::from_millivolts(4200))?;
//!     charger.set_charge_current(Current::from_milliamps(250))?;
//!     charger.set_charging_enabled(true)
//! }
//! ```
#![no_std]
#![forbid(unsafe_code)]
#![warn(clippy::pedantic)]

pub use regsmith::*;

include!(concat!(env!("OUT_DIR"), "/devices.rs"));
