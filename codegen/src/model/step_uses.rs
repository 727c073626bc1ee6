//! What steps use.

use std::collections::BTreeSet;

use super::behavior::Action;
use super::condition::Test;
use super::fifo::Drain;
use super::ids::{FieldId, PinId};
use super::measurement::{Origin, Parameter};
use super::part::Part;
use super::sequence::{Given, Step};
use crate::formula::{FormulaId, Leaf};

impl Part {
    /// The steps of every action, setting, FIFO and memory, with all that they hold.
    pub fn all_steps(&self) -> impl Iterator<Item = &Step> {
        let actions = self.actions.iter().flat_map(Action::all_steps);
        let settings = self.settings.iter().flat_map(|setting| setting.steps());
        let fifos = self.fifos.iter().flat_map(|fifo| &fifo.drain).flat_map(Drain::steps);
        let memories =
            self.memories.iter().flat_map(|memory| memory.page_steps().chain(memory.erase_steps()));
        actions.chain(settings).chain(fifos).chain(memories)
    }

    /// Some steps, each followed by those that it holds, or by those of the action that it runs.
    pub fn reached<'a>(&'a self, steps: impl IntoIterator<Item = &'a Step>) -> Vec<&'a Step> {
        let mut all = Vec::new();
        for step in steps {
            all.push(step);
            match step {
                Step::When(_, inner) => all.extend(self.reached(inner)),
                Step::RunAction(at, _) => all.extend(self.reached_by(&self.actions[*at])),
                _ => {}
            }
        }
        all
    }

    pub fn reached_by<'a>(&'a self, action: &'a Action) -> Vec<&'a Step> {
        self.reached(action.steps.iter().chain(&action.after))
    }

    /// For each argument of an action, whether a step uses it.
    pub fn uses_arguments(&self, action: &Action) -> Vec<bool> {
        self.arguments_in(&Vec::from_iter(action.all_steps()), &action.arguments)
    }

    /// For each of some arguments, whether one of these steps itself uses it.
    pub fn arguments_in(&self, steps: &[&Step], arguments: &[Parameter]) -> Vec<bool> {
        let steps = || steps.iter().copied();
        let mut used = vec![false; arguments.len()];
        let formulas: Vec<FormulaId> = steps().flat_map(Step::formulas).collect();
        for leaf in self.formulas.leaves(&formulas) {
            if let Leaf::Argument(at) = leaf {
                used[at] = true;
            }
        }

        for given in steps().flat_map(Step::givens) {
            if let Given::Bytes(at, _) = given {
                used[*at] = true;
            }
        }
        for test in steps().flat_map(Step::tests) {
            if let Test::Argument(test) = test {
                used[test.at] = true;
            }
        }
        used
    }

    /// The fields to which a step itself gives codes.
    pub fn written_by(&self, step: &Step) -> Vec<FieldId> {
        match step {
            Step::Set(setting, _) => self.settings[*setting].pieces(),
            Step::Write(fields) => fields.iter().map(|(field, _)| *field).collect(),
            Step::WriteWhole(id, _) => self.field_ids(*id).collect(),
            Step::Rewrite(_)
            | Step::Send(..)
            | Step::Drive(..)
            | Step::Wait(_)
            | Step::WaitFor(_)
            | Step::Read(_)
            | Step::Keep { .. }
            | Step::Expect { .. }
            | Step::Poll { .. }
            | Step::Run(..)
            | Step::RunAction(..)
            | Step::When(..) => Vec::new(),
        }
    }

    /// The registers and the commands whose fields a step's own formulas and conditions name.
    pub fn named_by(&self, step: &Step) -> BTreeSet<Origin> {
        let mut origins = self.origins(&Vec::from_iter(step.formulas()));
        origins.extend(step.tests().filter_map(Test::origin));
        origins
    }

    /// Whether some steps need a delay.
    pub fn waits<'a>(&'a self, steps: impl IntoIterator<Item = &'a Step>) -> bool {
        let has_a_wait = |origin| self.waits_to_read(origin);
        self.reached(steps).into_iter().any(|step| match step {
            Step::Wait(_) | Step::WaitFor(_) | Step::Poll { .. } => true,
            Step::Set(setting, _) if self.waits(self.settings[*setting].steps()) => true,
            _ => {
                step.command().map(Origin::Command).is_some_and(has_a_wait)
                    || step.tests().filter_map(Test::origin).any(has_a_wait)
                    || self.waits_for(&Vec::from_iter(step.formulas()))
            }
        })
    }

    /// The pins that some steps drive or test, which their method takes in this order.
    pub fn pins_of<'a>(&'a self, steps: impl IntoIterator<Item = &'a Step>) -> BTreeSet<PinId> {
        let mut pins = BTreeSet::new();
        for step in self.reached(steps) {
            if let Step::Drive(pin, _) = step {
                pins.insert(*pin);
            }
            for test in step.tests() {
                if let Test::Pin(pin, _) = test {
                    pins.insert(*pin);
                }
            }
        }
        pins
    }
}
