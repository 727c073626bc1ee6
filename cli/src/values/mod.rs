//! What a part's codes and formulas come to, on a board and as a person reads them.

mod answer;
pub(crate) mod assignment;
pub mod board;
pub(crate) mod equation;
pub mod exact;
pub mod reading;
pub mod requests;
pub(crate) mod value;
