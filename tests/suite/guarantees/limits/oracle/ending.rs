//! Where a call that ends on a working bus must leave the chip.

use regsmith::Error;
use regsmith::sim::Transfer;

use super::super::bus::Step;
use super::super::calls::{Answer, Method};
use super::super::part::{OFF, Setting};
use super::{Breach, Record, Rule, Verdict, reaches, require};

impl Record<'_> {
    pub(super) fn judge_ending(&self) -> Verdict {
        if !matches!(self.call.method, Method::Set | Method::Apply | Method::Maintain) {
            return Ok(());
        }

        if self.is_refused() {
            self.judge_gates_after_refusal()?;
            self.judge_feeding()?;
            self.judge_rest_after_refusal()?;
        } else if matches!(self.outcome, Some(Ok(Answer::Done | Answer::Maintained(_)))) {
            self.judge_feeding()?;
            self.judge_success()?;
        }
        Ok(())
    }

    /// The steps after the chip's reset, if it had one.
    fn since_reset(&self) -> Option<&[Step]> {
        let reset = self.steps.iter().position(|step| matches!(step, Step::Reset(_)))?;
        Some(&self.steps[reset + 1..])
    }

    /// False if the chip has reset since the driver last read a setting.
    fn is_known(&self, setting: &Setting) -> bool {
        let Some(steps) = self.since_reset() else { return true };
        let was_read = |setting: &Setting| {
            steps.iter().any(|step| match step {
                Step::Transfer(read @ Transfer::Read { .. }, _) => reaches(read, setting.address()),
                _ => false,
            })
        };

        let coupled = self.part.facts.coupled;
        if coupled.contains(&setting.name) {
            return coupled.iter().all(|name| was_read(self.part.setting(name)));
        }
        was_read(setting)
    }

    /// The limits behind a gate that the call has left above what it or its guard asked for.
    pub fn too_high(&self, gate: &str) -> Vec<&Setting> {
        let mut above = self.above_cell(&self.end);
        for (name, asked) in &self.call.request {
            let setting = self.part.setting(name);
            if self.part.is_looser(setting, setting.value(&self.end), *asked) {
                above.push(setting);
            }
        }
        above.retain(|setting| self.part.gate_of(setting) == Some(gate));
        above
    }

    /// Whether guarantee 14 binds the call.
    fn fails_safe(&self) -> bool {
        self.call.method == Method::Maintain || self.call.guard.is_some()
    }

    /// Whether the call had written a gate off when the chip reset. The write of another gate in
    /// that register then keeps what the reset has done.
    fn was_closed_before_reset(&self, gate: &Setting) -> bool {
        let mut is_closed = false;
        for step in &self.steps {
            match step {
                Step::Reset(_) => return is_closed,
                Step::Transfer(write @ Transfer::Write { .. }, after)
                    if reaches(write, gate.address()) =>
                {
                    is_closed = gate.value(after) == OFF;
                }
                _ => {}
            }
        }
        false
    }

    /// Guarantees 13 and 14.
    fn judge_gates_after_refusal(&self) -> Verdict {
        for gate in self.part.gates() {
            let switch = self.part.setting(gate);
            let is_off = switch.value(&self.end) == OFF || self.was_closed_before_reset(switch);
            let too_high = self.too_high(gate);

            if self.asked(gate) == Some(OFF) {
                require!(is_off || !self.is_known(switch), OffGetsThrough, "{gate} is still on");
            } else if self.fails_safe() && !too_high.is_empty() {
                for setting in too_high {
                    require!(
                        is_off || !self.is_known(setting),
                        NoGateOnAboveLimit,
                        "{gate} is on, and {} is too high",
                        setting.name
                    );
                }
            } else if self.is_faithful() {
                let is_kept = switch.value(&self.end) == switch.value(&self.old);
                require!(is_kept, NoStray, "{gate} has changed without a cause");
            }
        }
        Ok(())
    }

    /// `maintain` feeds the watchdog before it changes anything. A guard may lower a limit first.
    fn judge_feeding(&self) -> Verdict {
        let (Some(feeds), Method::Maintain) = (self.part.facts.feeds, self.call.method) else {
            return Ok(());
        };

        for step in &self.steps {
            match step {
                Step::Transfer(transfer, _) if feeds(transfer) => return Ok(()),
                Step::Transfer(Transfer::Write { .. }, _) if self.call.guard.is_none() => break,
                _ => {}
            }
        }
        Err(Breach(Rule::NoGateOnAboveLimit, "the watchdog was not fed first".into()))
    }

    /// A refusal changes nothing but gates, and what a guard lowers.
    fn judge_rest_after_refusal(&self) -> Verdict {
        if !self.is_faithful() {
            return Ok(());
        }
        require!(
            self.outcome != Some(Err(Error::NotKept)),
            TrueAnswer,
            "the chip kept every write"
        );

        let gates = self.part.gates();
        for setting in &self.part.settings {
            let is_kept = setting.value(&self.end) == setting.value(&self.old);
            let may_change = gates.contains(&setting.name) || self.may_lower(setting);
            require!(is_kept || may_change, NoStray, "a refusal has changed {}", setting.name);
        }
        Ok(())
    }

    fn judge_success(&self) -> Verdict {
        let gate = self.part.facts.gate;
        if self.is_faithful() && self.asked(gate) != Some(OFF) {
            for setting in self.above_cell(&self.end) {
                let is_off = self.part.value(gate, &self.end) == OFF;
                require!(is_off, NoGateOnAboveLimit, "{} is above the cell's limit", setting.name);
            }
        }

        // Only `maintain` checks its work. A guard may go on to lower a limit after that check.
        let has_reset = self.since_reset().is_some();
        let is_checked =
            self.call.method == Method::Maintain && !(has_reset && self.call.guard.is_some());
        if !self.is_faithful() && !is_checked {
            return Ok(());
        }

        let is_write = |step: &Step| matches!(step, Step::Transfer(Transfer::Write { .. }, _));
        let wrote_since = self.since_reset().is_some_and(|steps| steps.iter().any(is_write));
        for setting in &self.part.settings {
            let is_named = self.asked(setting.name).is_some();
            if !(self.is_faithful() || is_named && (wrote_since || self.is_known(setting))) {
                continue;
            }

            let (now, wanted) = (setting.value(&self.end), self.wanted(setting));
            let may_be_lower = self.may_lower(setting)
                && (!is_named || self.part.facts.coupled.contains(&setting.name));
            // A reset changes the current that a coupled one had to keep, and so its steps.
            let has_other_steps = has_reset && self.part.facts.coupled.contains(&setting.name);
            let bound = self.asked(setting.name).unwrap_or(wanted);
            let is_within = !self.part.is_looser(setting, now, bound);
            require!(
                now == wanted || (may_be_lower || has_other_steps) && is_within,
                TrueAnswer,
                "{} ends as {now:?}, not {wanted:?}",
                setting.name
            );
        }
        Ok(())
    }
}
