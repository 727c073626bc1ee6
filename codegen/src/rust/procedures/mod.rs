//! Prints procedures as the methods of a driver. The procedures decide what those do.

mod arguments;
mod body;
mod calls;
mod config_docs;
mod limits;
mod locals;
mod method;
mod notes;
mod one_call;
mod pins;
mod predicates;
mod registers;
mod signatures;
mod slots;
mod statements;
mod streams;
mod variables;

pub use body::Body;
pub use one_call::OneCall;
pub use predicates::of_config;
pub use registers::{procedures_of_type, register_procedures};
