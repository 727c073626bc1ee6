//! A driver's bus: its frames, and the pin that wakes it.

pub mod awake;
pub mod frames;
pub mod methods;
pub mod windows;
