//! Drivers for chargers, sensors and power chips, in volts and amps. None has run on a real chip.
//!
//! Nine TI chargers are always built. The feature `power` adds the BQ25798, the BQ76920 and the
//! DRV8301, and `sensors` adds the ADXL345, the BME280, the DS3231, the INA226 and the SHT31.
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
