//! Prints procedures as the methods of a driver. The procedures decide what those do.

mod body;
mod calls;
mod config_docs;
mod locals;
mod method;
mod one_call;
mod predicates;
mod signatures;

pub use body::Body;
pub use one_call::OneCall;
