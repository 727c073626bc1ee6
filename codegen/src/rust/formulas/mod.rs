//! Measurements and equations.

pub mod arithmetic;
pub mod calculations;
pub mod equations;
pub mod floats;
pub mod measurements;
pub mod standalone;
