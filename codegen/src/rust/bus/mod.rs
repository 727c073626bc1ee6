//! A driver's bus: its frames, and the pin that wakes it.

mod awake;
pub mod frames;
