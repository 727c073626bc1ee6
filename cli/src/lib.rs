//! The commands of `regsmith`, and what they share. This library serves the binary and its tests,
//! and changes without notice.
#![doc(hidden)]

pub mod bench;
mod calls;
pub mod commands;
pub mod contents;
pub mod input;
pub mod interpreter;
pub mod output;
pub mod part;
mod replay;
pub mod search;
pub mod values;
mod writes;
