//! The traits that all chargers share.

mod guarded;
mod limits;
pub mod numbers;
mod traits;

pub use traits::embedded_batteries;
