//! Steps that drive pins, and where a failure leaves those.

use super::place::Place;
use crate::diagnostic::Diagnostic;
use crate::model::{Action, Direction, PinId, Step};
use crate::resolve::resolver::Resolver;
use crate::syntax::{Named, Text};

impl Resolver<'_> {
    pub(super) fn drives(&mut self, written: &Named<Text>, place: Place<'_>) -> Option<Vec<Step>> {
        let mut steps = Vec::new();
        for (name, level) in written.iter() {
            if let Some(owner) = place.shared_by {
                let problem =
                    Diagnostic::new(format!("{owner}'s steps cannot drive a pin"), name.span);
                return self.sink.reject(problem.help("set it from an action that does"));
            }
            let pin = self.pin_at(name, Direction::Input)?;
            steps.push(Step::Drive(pin, self.level(pin, std::slice::from_ref(level))?));
        }
        Some(steps)
    }

    /// Only the description knows which level is safe, so a driver takes none by itself. But a pin
    /// that the steps turn on and off again is hardly meant to stay on when one between them fails.
    pub(super) fn check_pins_at_the_end(&mut self, action: &Action, name: &Text) {
        let steps = self.part.reached(&action.steps);
        let closing = self.part.pins_of(&action.after);
        for pin in self.part.pins_of(&action.steps) {
            if !closing.contains(&pin) && self.may_stay_on(pin, &steps, action) {
                let pin = &self.part[pin].name;
                let problem = Diagnostic::new(format!("a failure leaves `{pin}` on"), name.span);
                self.sink.warn(problem.help(format!("add `after: [drive: {{ {pin}: off }}]`")));
            }
        }
    }

    /// `steps` are all that the action's own reach.
    fn may_stay_on(&self, pin: PinId, steps: &[&Step], action: &Action) -> bool {
        let on = self.part[pin].active;
        let turns_off = |step: &Step| *step == Step::Drive(pin, on.opposite());
        let Some(start) = steps.iter().position(|step| **step == Step::Drive(pin, on)) else {
            return false;
        };
        let Some(len) = steps[start..].iter().position(|step| turns_off(step)) else {
            return false;
        };

        // An action that it runs has had its own warning.
        let can_fail = |step: &&Step| !matches!(step, Step::Wait(_) | Step::Drive(..));
        action.all_steps().any(turns_off) && steps[start..start + len].iter().any(can_fail)
    }
}
