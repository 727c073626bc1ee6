//! Reaches a chip on the bench, or a simulated one, for `read`, `write`, `run` and `probe`.

mod chip_file;
mod clock;
mod console;
mod failure;
pub(crate) mod harm;
mod identity;
pub(crate) mod interrupt;
mod levels;
mod link;
mod log;
mod pages;
mod pins;
mod place;
pub mod port;
pub mod record;
mod session;
mod spi_frame;
pub(crate) mod watchdog;

pub use clock::Period;
pub use console::Console;
pub(crate) use console::confirm;
pub(crate) use failure::is_of_the_bus;
pub(crate) use identity::{Allowed, Identity};
pub(crate) use levels::TELLING_BYTES;
pub use link::Options;
pub(crate) use log::Log;
pub use place::Place;
pub(crate) use session::Bench;
