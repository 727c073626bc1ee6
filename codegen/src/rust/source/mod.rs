//! Rust as text: names, numbers, expressions, docs, and the printer that formats them.

pub mod code;
pub mod docs;
pub mod errors;
pub mod literals;
pub mod print;
