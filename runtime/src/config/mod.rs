//! A `Config` on its way to a chip.
//!
//! The compiler has decided what each field is to a change: a limit, a gate, a precondition. What
//! is left depends on what the chip holds. Each register has a `slot` with its present value and its
//! goal. Each `row` gives its bits a `stage` there, and `schedule` takes the writes from those.
//! `regsmith encode` calls the same functions.
//!
//! A request holds each register as `L` bytes, least significant first, where `L` fits the widest.

pub mod choose;
pub mod field;
pub mod forecast;
pub mod member;
pub mod plan;
pub mod precondition;
pub mod print;
pub mod refusal;
pub mod request;
pub mod route;
pub mod row;
pub mod schedule;
pub mod slot;
pub mod stage;
pub mod target;
