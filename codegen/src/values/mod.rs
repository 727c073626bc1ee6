//! What a driver works out on a given board, worked out here with the runtime's own arithmetic.

mod board;
pub mod calculation;
pub mod conversion;
mod converter;
mod groups;

pub use board::BoardValues;
pub use converter::{Converter, code_for, fits, plain_code};
pub use groups::{AskedOfGroup, own_value};
