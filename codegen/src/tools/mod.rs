//! What the `regsmith` command does. It is internal to regsmith, and changes without notice.

mod generate;

pub use generate::{check, generate, stale};
