//! The fields and pins that rules follow, their edges, and the outputs that a chip drives.

use alloc::vec::Vec;

use embedded_hal::digital::PinState;

use super::device::Device;
use super::memory::is_among;
use super::table::{Edge, Event, Signal, Watched, When};

impl Device {
    /// A field's code, or 1 for a pin that is high.
    pub fn value(&self, signal: Signal) -> Option<u64> {
        match signal {
            Signal::Field(field) => self.memory.code(field),
            Signal::Pin(pin) => Some(u64::from(self.wires[pin].level() == PinState::High)),
        }
    }

    pub fn holds(&self, when: When) -> bool {
        when.iter().all(|(signal, any)| is_among(self.value(*signal), any))
    }

    /// Each edge that a rule waits for, with the position of that rule.
    fn watches(&self) -> impl Iterator<Item = (usize, Edge, &'static Watched)> + use<> {
        let rules = self.rules.iter().enumerate();
        let events = rules.flat_map(|(at, rule)| rule.upon.iter().map(move |event| (at, *event)));
        events.flat_map(|(at, event)| {
            let (edge, all) = match event {
                Event::Edge(edge, all) => (edge, all),
                _ => (Edge::Change, &[][..]),
            };
            all.iter().map(move |watched| (at, edge, watched))
        })
    }

    /// Takes the signals as they are now, so that no earlier change counts as an edge.
    pub fn forget_edges(&mut self) {
        self.seen =
            self.watches().map(|(.., watched)| self.value_or_zero(watched.signal)).collect();
    }

    /// The positions of the rules that have had an unmasked edge since the last call.
    pub fn take_edges(&mut self) -> Vec<usize> {
        let mut rules = Vec::new();
        for (at, (rule, edge, watched)) in self.watches().enumerate() {
            let new = self.value_or_zero(watched.signal);
            let old = core::mem::replace(&mut self.seen[at], new);
            let has_come = match edge {
                Edge::Rise => old == 0 && new != 0,
                Edge::Fall => old != 0 && new == 0,
                Edge::Change => old != new,
            };
            if has_come && watched.mask.is_none_or(|mask| self.memory.code(mask) == Some(0)) {
                rules.push(rule);
            }
        }
        rules
    }

    fn value_or_zero(&self, signal: Signal) -> u64 {
        self.value(signal).unwrap_or(0)
    }

    /// Brings the outputs to the levels that the registers and any pulses call for.
    pub fn drive_outputs(&mut self) {
        for (at, pin) in self.part.pins.iter().enumerate() {
            let is_active = pin.active_when.iter().any(|when| self.holds(when));
            let is_inverted = pin.inverted_when.iter().any(|when| self.holds(when));

            let wire = &mut self.wires[at];
            let is_pulsed = wire.pulse_ends.is_some();
            let level = PinState::from(pin.is_active_low ^ is_inverted ^ is_active ^ is_pulsed);
            if wire.driven.replace(level) != Some(level) {
                wire.set(level);
            }
        }
    }
}
