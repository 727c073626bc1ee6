//! The state of one simulated pin.

use alloc::vec::Vec;
use core::time::Duration;

use embedded_hal::digital::PinState;

use super::faults::Faults;

#[derive(Clone, Debug)]
pub struct Wire {
    level: PinState,
    /// How often the level has changed, so that a wait misses no pulse.
    pub edges: u64,
    /// What the chip last drove it to. A test may have moved it since.
    pub driven: Option<PinState>,
    pub pulse_ends: Option<Duration>,
    pub faults: Faults<()>,
    /// The levels that a driver has driven.
    pub log: Vec<PinState>,
}

impl Wire {
    pub fn new(level: PinState) -> Self {
        Self {
            level,
            edges: 0,
            driven: None,
            pulse_ends: None,
            faults: Faults::default(),
            log: Vec::new(),
        }
    }

    pub fn level(&self) -> PinState {
        self.level
    }

    pub fn set(&mut self, level: PinState) {
        if self.level != level {
            self.level = level;
            self.edges += 1;
        }
    }
}
