//! What must hold of the settings after every write.

use regsmith_codegen::model::{Test, is_among};

use super::breach::{Breach, Rule, Verdict, require};
use super::change::Change;
use super::trial::Trial;
use crate::search::specimen::Value;

impl Trial<'_> {
    pub(super) fn judge_writes(&self) -> Verdict {
        let record = self.record;
        let mut changes = Vec::new();
        if record.call.changes_settings() {
            let mut settings = self.scope.involved.clone();
            settings.extend(&self.specimen.gates);
            for at in settings {
                if self.is_visible(at) && !self.scope.is_free(at) {
                    changes.push(Change::new(at, self.old(at)));
                }
            }
        }

        for step in 0..record.steps.len() {
            if record.steps[step].writes().next().is_some() {
                let verdict = self.judge_write(step, &mut changes);
                verdict.map_err(|breach| Breach { step: Some(step), ..breach })?;
            }
        }
        Ok(())
    }

    fn judge_write(&self, step: usize, changes: &mut [Change]) -> Verdict {
        let record = self.record;
        let sent = record.sent(step);
        let surprise = record.surprises.first().copied().unwrap_or(usize::MAX);
        // The driver cannot know that the chip is no longer where it has put it.
        if step > surprise {
            return self.judge_codes_after_a_surprise(step, changes);
        }

        self.judge_bits(step, &sent)?;
        self.judge_preconditions(step, &sent, changes)?;
        if step == surprise || self.is_latched_later(step) {
            return Ok(());
        }

        let now = &record.steps[step].after;
        for change in changes.iter_mut() {
            change.before = change.now;
            change.now = self.element(change.at).value(now);
            change.is_halfway = self.is_halfway(change);
        }

        self.judge_reload(step, changes)?;
        changes.iter().try_for_each(|change| self.judge_code(change, now))?;
        self.judge_limits(changes)?;
        self.judge_gates(changes, now)?;
        changes.iter().try_for_each(|change| self.judge_value(change))
    }

    /// The writes of a value that its last register latches count as one.
    fn is_latched_later(&self, step: usize) -> bool {
        let registers = &self.specimen.registers;
        let mut writes = self.record.steps[step].writes();
        writes.any(|write| {
            let mut views = registers.at(write.start).iter();
            views.any(|(id, _)| self.specimen.latched_later.contains(id))
        })
    }

    /// The manual lets some split values pass through any code.
    fn is_halfway(&self, change: &Change) -> bool {
        let element = self.element(change.at);
        let setting = element.setting;
        let is_loose = !setting.in_config || !setting.readable;
        element.is_split()
            && is_loose
            && change.now != change.old
            && !self.is_goal(change.at, change.now)
    }

    /// This goes by the bits that were sent, since a chip may ignore such a write.
    fn judge_preconditions(&self, step: usize, sent: &[u8], changes: &[Change]) -> Verdict {
        let before = self.record.before(step);
        for change in changes {
            let element = self.element(change.at);
            let setting = element.setting;
            if setting.requires.is_empty() && setting.restrictions.is_empty() {
                continue;
            }
            let code = element.code(sent);
            if code == element.code(before) {
                continue;
            }

            let restrictions = setting.restrictions.iter();
            let is_put_back = change.is_reloaded && code == element.code(&self.record.old);
            let binding = restrictions.filter(|own| !is_put_back && is_among(code, &own.codes));
            for condition in binding.map(|own| &own.requires).chain([&setting.requires]) {
                let mut tested = condition.iter().filter_map(Test::field);
                let tests_itself = tested.any(|field| setting.pieces().contains(&field));
                let fails = |image| self.holds(condition, element.index, image) == Some(false);
                require!(
                    !fails(before) && (tests_itself || change.is_reloaded || !fails(sent)),
                    Rule::Precondition,
                    "{} is changed, which needs that {}",
                    element.name,
                    self.specimen.part.show_condition(condition)
                );
            }
        }
        Ok(())
    }

    /// Guarantees 2 and 12.
    fn judge_code(&self, change: &Change, now: &[u8]) -> Verdict {
        let element = self.element(change.at);
        let code = element.code(now);
        let was_unknown = matches!(change.old, Value::Unknown(_));
        let is_excused = change.is_reloaded
            || change.is_halfway
            || was_unknown && element.setting.has_steps()
            || change.now == change.old && element.selector.is_some()
            || code == element.code(&self.record.old)
            || self.scope.asked(change.at).is_none() && self.is_goal(change.at, change.now);
        require!(
            is_excused || element.is_choosable(code),
            Rule::NoForbiddenCode,
            "{} passes through {}, which no setter chooses",
            element.name,
            self.specimen.part.show_setting(element.setting, code)
        );
        Ok(())
    }

    /// Guarantee 12, as far as it does not rest on what the driver has read.
    fn judge_codes_after_a_surprise(&self, step: usize, changes: &[Change]) -> Verdict {
        if self.specimen.has_long_accesses() {
            return Ok(());
        }
        for element in changes.iter().map(|change| self.element(change.at)) {
            let code = element.code(&self.record.steps[step].after);
            if element.setting.is_coupled || element.is_split() || element.is_choosable(code) {
                continue;
            }
            let was_held =
                (0..=step).any(|earlier| element.code(self.record.before(earlier)) == code);
            require!(
                was_held
                    || self.record.surprises.contains(&step)
                    || element.code(&self.record.sent(step)) != code,
                Rule::NoForbiddenCode,
                "{} passes through {}, which no setter chooses",
                element.name,
                self.specimen.part.show_setting(element.setting, code)
            );
        }
        Ok(())
    }

    /// Guarantees 4 and 11.
    fn judge_limits(&self, changes: &[Change]) -> Verdict {
        let is_blind = |change: &&Change| !self.element(change.at).setting.readable;
        let is_moving = |change: &&Change| self.scope.goals.of.contains_key(&change.at);
        let has_no_order = changes.iter().filter(is_blind).filter(is_moving).count() > 1;

        let (mut above_old, mut above_new) = (None, None);
        for change in changes.iter().filter(|change| !change.is_reloaded && !change.is_halfway) {
            let element = self.element(change.at);
            let is_above_old = element.is_looser(change.now, change.old);
            let is_above_new = self.is_above_goal(change.at, change.now);
            if is_above_old && is_above_new {
                return Err(self.wrong_value(change.at, change.now, Rule::NoOvershoot));
            }

            let selects = element.selector.and_then(|bits| self.specimen.writer_of(bits));
            let goes_last = selects.is_some_and(|at| self.element(at).setting.last);
            if element.setting.limit && !goes_last && !(has_no_order && is_blind(&change)) {
                above_old = above_old.or(is_above_old.then_some(change));
                above_new = above_new.or(is_above_new.then_some(change));
            }
        }

        let (Some(raised), Some(left)) = (above_old, above_new) else { return Ok(()) };
        let (first, second) = (self.element(raised.at), self.element(left.at));
        let what = format!(
            "{} has been loosened to {}, while {} is still {}",
            first.name,
            first.show(raised.now),
            second.name,
            second.show(left.now)
        );
        Err(Breach::new(Rule::LimitsHoldTogether, what))
    }

    /// Guarantees 1 to 3: on the way, only some settings have a third value.
    fn judge_value(&self, change: &Change) -> Verdict {
        let is_at_an_end = change.now == change.old || self.is_goal(change.at, change.now);
        if change.is_reloaded || change.is_halfway || is_at_an_end {
            return Ok(());
        }

        let element = self.element(change.at);
        let is_tested = || {
            let others = self.scope.involved.iter().map(|at| self.element(*at).setting);
            let mut tests = others.flat_map(|setting| setting.preconditions().flatten());
            tests.any(|test| test.field() == Some(element.setting.fields[0]))
        };
        let may_pass = element.setting.is_coupled
            || self.scope.lowered.contains(&change.at)
            || element.setting.is_gate() && change.now == Value::OFF
            || self.scope.asked(change.at).is_some() && is_tested();
        if may_pass {
            return Ok(());
        }
        Err(self.wrong_value(change.at, change.now, Rule::RightStep))
    }
}
