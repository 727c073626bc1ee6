//! The commands of `regsmith`, one module each. This library serves the binary and its tests, and
//! changes without notice.
#![doc(hidden)]

pub mod answer;
pub mod board;
pub mod calculate;
pub mod check;
mod codec;
pub mod decode;
pub mod design;
pub mod dump;
pub mod encode;
pub mod exact;
pub mod export;
pub mod generate;
pub mod import;
pub mod list;
pub mod new;
pub mod part;
pub mod schema;

mod assignment;
mod evaluate;
mod table;
mod value;
