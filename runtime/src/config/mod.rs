//! A `Config` on its way to a chip.
//!
//! The compiler has decided what each field is to a change: a limit, a gate, a precondition. What
//! is left depends on what the chip holds. Generated code gives each bit that must change its
//! stage, and `schedule` merges the stages into writes. `regsmith encode` calls the same functions.
//!
//! Each register has a slot of `L` bytes, least significant first, where `L` fits the widest.

pub mod choose;
pub mod field;
pub mod group;
pub mod order;
pub mod precondition;
pub mod print;
pub mod request;
pub mod route;
pub mod schedule;
pub mod target;
