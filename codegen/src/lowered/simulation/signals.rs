//! What the simulator is told of pins, and of conditions that may test them.

use crate::model::{Condition, Direction, Level, Part, Signal, Test};

/// Signals, each with the inclusive ranges of values that it may have.
pub type When = Vec<(Signal, Vec<(u64, u64)>)>;

#[derive(Debug)]
pub struct SimulatedPin<'a> {
    pub name: &'a str,
    pub is_output: bool,
    pub is_active_low: bool,
    pub active_when: Vec<When>,
    pub inverted_when: Vec<When>,
}

/// For each pin of the part.
pub fn simulated_pins(part: &Part) -> Vec<SimulatedPin<'_>> {
    let mut pins = Vec::new();
    for pin in &part.pins {
        pins.push(SimulatedPin {
            name: &pin.name,
            is_output: pin.direction == Direction::Output,
            is_active_low: pin.active == Level::Low,
            active_when: Vec::new(),
            inverted_when: Vec::new(),
        });
    }

    for output in &part.simulation.outputs {
        let pin = &mut pins[output.pin.0];
        pin.active_when = output.active_when.iter().map(when).collect();
        pin.inverted_when = output.inverted_when.iter().map(when).collect();
    }
    pins
}

/// For a condition of the `simulation`, which tests only fields and pins.
pub fn when(condition: &Condition) -> When {
    let mut tests = Vec::new();
    for test in condition {
        if let Test::Field(field, any) = test {
            tests.push((Signal::Field(*field), any.clone()));
        } else if let Test::Pin(pin, level) = test {
            let value = u64::from(*level == Level::High);
            tests.push((Signal::Pin(*pin), vec![(value, value)]));
        }
    }
    tests
}
