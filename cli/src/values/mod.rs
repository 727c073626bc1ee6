//! What a part's codes and formulas come to, on a board and as a person reads them.

pub(crate) mod assignment;
pub mod board;
pub mod calculation;
pub(crate) mod conversion;
pub(crate) mod equation;
pub mod exact;
pub mod reading;
pub(crate) mod value;
