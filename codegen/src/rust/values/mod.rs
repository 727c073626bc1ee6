//! The types of values, and the functions between them and their codes.

pub mod board;
pub mod convert;
pub mod enums;
pub mod ranges;
pub mod scaled;
pub mod types;
