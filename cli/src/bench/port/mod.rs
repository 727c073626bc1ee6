//! Linux's device nodes for I²C and SPI, as `embedded-hal` buses.
//!
//! A port decides what an adapter can carry and what a failure means. The system calls are behind
//! the traits of `node`, and only `linux` makes them.

mod adapter;
pub mod advice;
pub mod elsewhere;
mod error;
mod i2c;
#[cfg(target_os = "linux")]
mod linux;
pub mod node;
mod smbus;
mod spi;
mod spi_options;

#[cfg(not(target_os = "linux"))]
pub use elsewhere::{node_kind, open_i2c, open_spi};
pub use error::{PortError, Shape};
pub use i2c::I2cPort;
#[cfg(target_os = "linux")]
pub use linux::{node_kind, open_i2c, open_spi};
pub use node::NodeKind;
pub use spi::SpiPort;
pub use spi_options::SpiOptions;
