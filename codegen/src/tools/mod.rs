//! What the `regsmith` command does. It is internal to regsmith, and changes without notice.

mod generate;
mod import;
mod part;
mod table;

pub use generate::{check, generate, stale};
pub use import::{Imported, import};
pub use part::list;
