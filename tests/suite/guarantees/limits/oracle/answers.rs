//! Whether what a call returns is true.

use regsmith::Error;
use regsmith::sim::{BusError, Transfer};

use super::super::bus::Step;
use super::super::calls::{Answer, Cell, Method};
use super::super::part::{OFF, ON, Setting, Value};
use super::{Breach, Record, Rule, Verdict, require};

impl Record<'_> {
    pub(super) fn judge_answer(&self) -> Verdict {
        let has_failed = matches!(self.steps.last(), Some(Step::Transfer(Transfer::Failed, _)));
        let says_so = self.outcome == Some(Err(Error::Bus(BusError::Injected)));
        require!(has_failed == says_so, NothingAfterBusError, "a bus error is lost or made up");

        let Some(outcome) = &self.outcome else { return Ok(()) };
        if has_failed || !self.is_faithful() {
            return Ok(());
        }

        let refusals = self.part.refusals(&self.old, &self.call.request);
        if *outcome == Ok(Answer::Unbuilt) {
            require!(!refusals.is_empty(), TrueAnswer, "a sound `Config` does not build");
            return Ok(());
        }
        if let Some(cell) = self.call.guard {
            return self.judge_guard(cell, !refusals.is_empty());
        }

        let (certain, possible) = self.differences();
        let may_differ = || !possible.is_empty() || self.part.may_be_standalone(&self.call.request);
        let is_true = match outcome {
            Ok(Answer::Done) => refusals.is_empty(),
            Ok(Answer::Maintained(true)) => refusals.is_empty() && may_differ(),
            Ok(Answer::Maintained(false) | Answer::Verified(true)) => certain.is_empty(),
            Ok(Answer::Verified(false)) => may_differ(),
            Ok(Answer::Differences(names)) => {
                certain.iter().all(|name| names.iter().any(|given| given == name))
                    && names.iter().all(|name| possible.contains(&name.as_str()))
            }
            Ok(Answer::Refusal(Some((name, reason)))) => {
                refusals.contains(&(name.as_str(), *reason))
                    || *reason == Error::Precondition && self.may_be_held_up(name, &possible)
            }
            Ok(Answer::Refusal(None) | Answer::Unbuilt) => refusals.is_empty(),
            Err(Error::OutOfRange) => refusals.iter().any(|(_, why)| *why == Error::OutOfRange),
            Err(Error::Precondition) => {
                refusals.iter().any(|(_, why)| *why == Error::Precondition)
                    || self
                        .call
                        .request
                        .iter()
                        .any(|(name, _)| self.may_be_held_up(name, &possible))
            }
            Err(_) => false,
        };
        require!(is_true, TrueAnswer, "the refusals are {refusals:?}, and {certain:?} differ");
        Ok(())
    }

    /// The settings that differ from the request, and those with the ones that may be said to: the
    /// chip has their value, but maybe not by the code that the driver would choose.
    fn differences(&self) -> (Vec<&'static str>, Vec<&'static str>) {
        let mut certain = vec![];
        let mut possible = vec![];
        for (name, _) in &self.call.request {
            let setting = self.part.setting(name);
            let target = self.part.target(setting, &self.old, &self.call.request);
            if target != Some(setting.value(&self.old)) {
                possible.push(*name);
                // Of two coupled settings that cannot be had together, one may be as asked.
                if self.asked(name) != Some(setting.value(&self.old)) {
                    certain.push(*name);
                }
            } else if self.has_second_code(setting) {
                possible.push(*name);
            }
        }
        (certain, possible)
    }

    fn has_second_code(&self, setting: &Setting) -> bool {
        let mut image = self.old;
        let same = (0..setting.code_count()).filter(|code| {
            setting.put(&mut image, *code);
            setting.value(&image) == setting.value(&self.old)
        });
        self.part.facts.coupled.contains(&setting.name) || same.count() > 1
    }

    /// Whether a precondition is unmet for a setting that keeps its value. A setter may refuse
    /// that, and so may a `Config` that would give the value another code.
    fn may_be_held_up(&self, name: &str, may_differ: &[&str]) -> bool {
        let is_unmet = self.part.facts.preconditions.iter().any(|(setting, switch)| {
            *setting == name
                && self.part.value(switch, &self.old) == ON
                && self.asked(switch).is_none()
        });
        is_unmet && (self.call.method == Method::Set || may_differ.contains(&name))
    }

    /// A guard passes nothing above its cell, and refuses nothing without a cause.
    fn judge_guard(&self, Cell(voltage, current): Cell, driver_refuses: bool) -> Verdict {
        let facts = &self.part.facts;
        let mut asks_too_much = false;
        for (name, most) in facts.cell.iter().zip([voltage, current, current]) {
            // A `Config` may have rounded a coupled current down to within the limit.
            let setting = self.part.setting(name);
            let is_above = |value| self.part.is_looser(setting, value, Value::Number(most));
            if self.asked(name).is_some_and(is_above) {
                asks_too_much = true;
                let is_rounded =
                    facts.coupled.contains(name) && !is_above(setting.value(&self.end));
                let is_stopped = self.is_refused() || self.asked(facts.gate) == Some(OFF);
                require!(is_stopped || is_rounded, TrueAnswer, "the guard has passed {name}");
            }
        }

        let is_partial = self.call.method == Method::Maintain
            && self.asked(facts.gate) != Some(OFF)
            && facts.cell[..2].iter().any(|name| self.asked(name).is_none());
        let (_, may_differ) = self.differences();
        let has_cause = driver_refuses
            || asks_too_much
            || is_partial
            || !self.above_cell(&self.old).is_empty()
            || may_differ.iter().any(|name| self.may_be_held_up(name, &may_differ));
        require!(has_cause || !self.is_refused(), TrueAnswer, "the guard refuses without a cause");
        Ok(())
    }
}
