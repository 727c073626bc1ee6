//! A part on one board and one bus, as its description has it. Nothing here looks at the procedures
//! or the tables of its driver.

mod bits;
mod element;
mod part;
mod patches;
mod registers;
mod scale;
mod steps;

pub use bits::{Bits, differs};
pub use element::{Element, Value};
pub use part::{LeftOut, Link, Specimen};
pub use patches::Patch;
pub use registers::{Registers, indexed, sampled};
pub use steps::Steps;
