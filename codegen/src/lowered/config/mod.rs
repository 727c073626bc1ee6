//! What each field is to a `Config`: a limit, a gate, a member of a group, a precondition.

mod build;
mod gates;
mod plan;
mod procedures;
mod readback;
mod rows;
mod slots;
mod stages;
mod tables;

pub use plan::{Comparison, PlanCheck, PlanStep};
pub(super) use procedures::ConfigProcedures;
pub use readback::Readback;
pub use slots::{Slot, Transfer};
pub use stages::Stage;
pub use tables::{Config, Gate, Order, Row};
