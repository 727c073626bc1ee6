//! Where a change of settings that ends on a working bus must leave the chip.

use regsmith::Error;
use regsmith_codegen::model::Round;

use super::breach::{Breach, Rule, Verdict, require};
use super::trial::Trial;
use crate::search::calls::{Answer, Method, MishapKind};
use crate::search::specimen::Value;
use crate::search::step::Step;

impl Trial<'_> {
    pub(super) fn judge_ending(&self) -> Verdict {
        let record = self.record;
        if !record.call.changes_settings()
            || record.is_cut_short()
            || record.answer() == Some(&Answer::Unbuilt)
        {
            return Ok(());
        }

        if record.is_refused() {
            self.specimen.gates.iter().try_for_each(|gate| self.judge_gate_after_refusal(*gate))?;
            self.judge_feeding()?;
            self.judge_rest_after_refusal()
        } else {
            self.judge_feeding()?;
            self.judge_success()
        }
    }

    /// Whether the call has been refused after all its reads, and before any write of a setting.
    pub(super) fn is_plain_refusal(&self) -> bool {
        let error = self.record.error();
        matches!(error, Some(Error::OutOfRange | Error::Precondition | Error::NoSafeOrder))
            && !self.checks_pages()
            && !self.scope.steps_may_fail
    }

    /// A refusal changes nothing but gates, and what a guard lowers.
    fn judge_rest_after_refusal(&self) -> Verdict {
        if !self.record.is_faithful() || !self.is_plain_refusal() {
            return Ok(());
        }
        for at in self.judged() {
            let may_change = self.specimen.gates.contains(&at) || self.scope.lowered.contains(&at);
            require!(
                may_change || !self.is_visible(at) || self.end(at) == self.old(at),
                Rule::RightStep,
                "the call is refused, and has changed {}",
                self.element(at).name
            );
        }
        Ok(())
    }

    fn judge_success(&self) -> Verdict {
        let record = self.record;
        if record.is_faithful()
            && let Some(gate) = self.specimen.main_gate()
            && self.end(gate) == Value::ON
            && let Some(at) = self.above_cell(record.end()).first()
        {
            let name = &self.element(*at).name;
            return Err(Breach::new(
                Rule::NoGateOnAboveLimit,
                format!("{name} is left above the cell's limit"),
            ));
        }

        for at in self.judged() {
            let (element, value) = (self.element(at), self.end(at));
            let asked = self.scope.asked(at);
            let is_right = if record.is_faithful() {
                let is_met = asked.is_none()
                    || self.scope.goals.of.contains_key(&at)
                    || self.scope.lowered.contains(&at);
                is_met && self.is_goal(at, value) || asked.is_none() && !self.is_visible(at)
            } else if let (Some(asked), true) = (asked, self.is_checked(at)) {
                // A surprise can change what a shared range has to keep, and so its steps.
                let has_other_steps =
                    element.selector.is_some() && element.round() != Round::Nearest;
                self.is_goal(at, value)
                    || element.selector.is_some()
                        && !(has_other_steps && element.is_above(value, asked))
            } else {
                true
            };

            if !is_right {
                let is_reloaded = record
                    .steps
                    .iter()
                    .flat_map(Step::writes)
                    .any(|write| self.specimen.reloaded_by(write.start).contains(&at));
                let breach = self.wrong_value(at, value, Rule::RightStep);
                return Err(match (is_reloaded, record.is_faithful()) {
                    (_, false) => Breach { rule: Rule::TrueAnswer, ..breach },
                    (true, _) => Breach { rule: Rule::ReloadLosesNothing, ..breach },
                    (false, _) => breach,
                });
            }
        }
        Ok(())
    }

    /// Only `maintain` checks its work. A guard may go on to lower a limit after that check.
    fn is_checked(&self, at: usize) -> bool {
        let record = self.record;
        let has_reset = record.steps.iter().any(|step| step.mishap == Some(MishapKind::Reset));
        let has_written = record.calm_steps().iter().any(|step| step.writes().next().is_some());
        record.call.method() == Some(Method::Maintain)
            && !(has_reset && record.call.guard().is_some())
            && self.element(at).setting.readable
            && !self.specimen.has_long_accesses()
            && (has_written || self.is_known(at))
    }

    /// The settings that may have changed, and whose values no step decides.
    fn judged(&self) -> impl Iterator<Item = usize> {
        self.scope.involved.iter().copied().filter(|at| !self.scope.is_free(*at))
    }
}
