//! A call is refused only for a cause.

use regsmith::Error;
use regsmith_codegen::model::{Access, Content, Test, is_among};

use super::breach::{Breach, Rule, Verdict, require};
use super::trial::Trial;
use crate::search::calls::{self, Asked};
use crate::search::specimen::Element;

impl Trial<'_> {
    pub(super) fn judge_error(&self, error: calls::Error) -> Verdict {
        let is_asked = self.record.call.changes_settings() || self.record.answer().is_some();
        let mut settings = self.scope.involved.iter().chain(self.scope.goals.doubtful.iter());
        let has_cause = self.may_meet(error)
            || self.scope.steps_may_fail
            || self.has_guard_cause()
            || is_asked && settings.any(|at| self.may_refuse_for(*at, error));

        let rule = if error == Error::OutOfRange { Rule::RightStep } else { Rule::TrueAnswer };
        require!(
            has_cause,
            rule,
            "the call is refused, though the chip allowed the request when it began"
        );
        Ok(())
    }

    /// Whether any access to a register of the part may give an error.
    pub(super) fn may_meet(&self, error: calls::Error) -> bool {
        let part = self.specimen.part;
        let mut fields = part.registers.iter().flat_map(|register| &register.layout.fields);
        match error {
            Error::EventPending => {
                fields.any(|field| field.access == Access::ReadClears && !part.holds_events(field))
            }
            Error::InDoubt => !self.record.trusts_copies,
            Error::Precondition | Error::Unexpected if self.checks_pages() => true,
            Error::Timeout | Error::Checksum | Error::Unexpected => {
                self.specimen.has_long_accesses()
            }
            _ => false,
        }
    }

    pub(super) fn may_refuse_for(&self, at: usize, error: calls::Error) -> bool {
        match error {
            Error::OutOfRange => self.scope.goals.doubtful.contains(&at),
            Error::NoSafeOrder => self.element(at).setting.is_coupled,
            Error::Precondition => self.may_be_held_up(at),
            Error::NotKept => self.element(at).is_pulse,
            _ => false,
        }
    }

    /// Whether a precondition may keep a setting from changing. A setter checks it even for a value
    /// that the chip has.
    fn may_be_held_up(&self, at: usize) -> bool {
        let specimen = self.specimen;
        let element = self.element(at);
        let setting = element.setting;
        let reloaded = element.pieces().flat_map(|bits| specimen.reloaded_by(bits.start));
        let reloaded: Vec<_> = reloaded.map(|at| self.element(at).setting).collect();
        let has_wilful_gate = specimen
            .gates
            .iter()
            .any(|gate| !self.is_plain_switch(*gate) || !self.element(*gate).setting.readable);
        let brings_selector = element.mapping.is_some_and(|mapping| !mapping.names_keep_codes);
        if !reloaded.is_empty() && has_wilful_gate || brings_selector {
            return true;
        }

        let goal = self.scope.goals.of.get(&at);
        let is_config = self.record.call.method().is_some() && !self.scope.lowered.contains(&at);
        if is_config && goal.is_some() && !self.may_differ(at) {
            return false;
        }
        let binds = |codes: &[(u64, u64)]| {
            goal.is_none_or(|goal| goal.choices.iter().any(|(_, code)| is_among(*code, codes)))
        };
        let restrictions = setting.restrictions.iter().filter(|own| binds(&own.codes));
        let required = reloaded.into_iter().chain([setting]).flat_map(|own| &own.requires);
        restrictions
            .flat_map(|own| &own.requires)
            .chain(required)
            .any(|test| self.may_fail(test, element))
    }

    /// Whether a test may fail when it counts. A driver turns a switch off meanwhile if the request
    /// names it.
    fn may_fail(&self, test: &Test, element: &Element<'_>) -> bool {
        let index = element.index;
        let Test::Field(field, _) = test else { return false };
        let holds = self.holds(&vec![test.clone()], index, &self.record.old);
        let writer = self.specimen.writer_of(self.specimen.registers.bits(*field, index));
        let Some(writer) =
            writer.filter(|at| self.scope.involved.contains(at) || self.scope.asked(*at).is_some())
        else {
            return holds != Some(true);
        };

        let switch = self.element(writer).setting;
        let passes_off = switch.content == Content::Flag && test.accepts(switch.code_for(false));
        // Only a gate is sure to go on after the change.
        let waits = match self.scope.asked(writer) {
            Some(Asked::ON) => {
                switch.is_gate() && !element.setting.last && !element.setting.is_gate()
            }
            asked => asked.is_some(),
        };
        if waits && self.is_plain_switch(writer) && passes_off {
            return holds.is_none();
        }
        let goals = self.scope.goals.of.get(&writer).into_iter().flat_map(|goal| &goal.choices);
        let stays = switch.fields == [*field] && goals.clone().all(|(_, code)| test.accepts(*code));
        holds != Some(true) || !stays || !passes_off && switch.is_gate()
    }

    /// Whether a setting may take any of its values at any time.
    fn is_plain_switch(&self, at: usize) -> bool {
        let element = self.element(at);
        let setting = element.setting;
        setting.in_config
            && setting.preconditions().all(Vec::is_empty)
            && !(setting.limit || setting.last || setting.is_coupled)
            && self.specimen.reloaded_by(element.own[0].start).is_empty()
    }
}
