//! Checks the names and dimensions of a parsed formula, and adds it to a graph.

mod calls;
mod checked;
mod checker;
mod operators;

pub use calls::is_function;
pub use checked::{Checked, Symbol};
pub use checker::{Checker, too_large};
