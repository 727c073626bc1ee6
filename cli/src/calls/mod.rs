//! Turns what a user has typed into calls of a driver's procedures.

mod arguments;
mod call;
mod names;
pub mod refusal;
mod settings;

pub use call::Call;
pub use names::{find_action, find_element};
