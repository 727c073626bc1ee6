//! A `Config` that is made at run time, and the runtime's functions that take it to a chip.

mod builder;
mod planner;
mod request;
mod tables;

pub use builder::{ConfigBuilder, Refused};
pub use planner::Slots;
pub use request::Config;
pub use tables::{WIDTH, word};
