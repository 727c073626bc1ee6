//! Runs a part's procedures on any bus, as its generated driver would.
//!
//! `Run` is one call of a procedure. Each of the files beside `run.rs` gives it one kind of step.

mod answer;
mod bursts;
pub mod bus;
mod calls;
mod config;
mod convert;
mod driver;
mod handles;
mod instructions;
mod locals;
mod notes;
mod observer;
mod predicates;
mod registers;
mod results;
mod run;
mod slots;
mod streams;
mod waits;

pub use answer::{Answer, BusError, Error, error};
pub use config::{Config, ConfigBuilder, Refused};
pub use driver::{Arguments, Driver, Pins};
pub use observer::{Observer, Written};
