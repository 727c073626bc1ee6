//! Judges a call by the model of its part, from its transfers and the chip's registers alone.
//!
//! Where the manual leaves a driver a choice, every choice passes. So a breach is always a fault,
//! while a few faults can go unseen.

mod answers;
mod bits;
mod breach;
mod causes;
mod change;
mod ending;
mod events;
mod fit;
mod gates;
mod goals;
mod guard;
mod judge;
mod reloads;
mod scope;
mod trial;
mod watchdog;
mod writes;

pub use breach::{Breach, Rule};
pub use judge::Judge;
