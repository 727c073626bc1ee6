//! `trace` against the generated drivers, and the drivers against real chips' bytes.

mod drivers;
mod real;
pub mod recorder;
