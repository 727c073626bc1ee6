//! What the `regsmith` command does. It is internal to regsmith, and changes without notice.

mod chip;
mod decode;
mod design;
mod dump;
mod encode;
mod export;
mod generate;
mod import;
mod part;
mod schema;
mod starter;
mod table;
mod value;

pub use chip::{Answer, Chip};
pub use decode::{DecodeFormat, Input};
pub use design::Series;
pub use dump::Radix;
pub use encode::EncodeFormat;
pub use generate::{check, load};
pub use import::{Imported, import};
pub use part::list;
pub use schema::schema;
pub use starter::starter;

pub use crate::compile::Compiled;
pub use crate::error::Warnings;
