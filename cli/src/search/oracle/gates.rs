//! When a gate may be on: guarantees 13, 14 and 15.

use regsmith_codegen::model::{Access, Round};

use super::breach::{Breach, Rule, Verdict, require};
use super::change::Change;
use super::trial::Trial;
use crate::search::calls::{Asked, Method};
use crate::search::specimen::Value;
use crate::search::step::Step;

impl Trial<'_> {
    /// Guarantee 15.
    pub(super) fn judge_gates(&self, changes: &[Change], now: &[u8]) -> Verdict {
        let specimen = self.specimen;
        for gate in changes.iter().filter(|change| specimen.gates.contains(&change.at)) {
            let name = &self.element(gate.at).name;
            let must_be_off = self.scope.asked(gate.at) == Some(Asked::OFF);
            let has_opened = gate.old == Value::OFF;
            if gate.now == Value::OFF || !must_be_off && !has_opened {
                continue;
            }
            if must_be_off && self.may_go_off_late(gate.at) {
                continue;
            }
            let is_asked = self.scope.asked(gate.at) == Some(Asked::ON);
            require!(!has_opened || is_asked, Rule::GateInTurn, "{name} goes on unasked");

            for change in changes.iter().filter(|change| specimen.is_gated_by(change.at, gate.at)) {
                let gated = &self.element(change.at).name;
                let moves = change.now != change.before;
                if self.needs_on(change.at, gate.at) {
                    continue;
                } else if must_be_off {
                    require!(!moves, Rule::GateInTurn, "{gated} changes before {name} goes off");
                } else {
                    let is_done =
                        self.is_goal(change.at, change.now) && !(moves && gate.before == Value::ON);
                    require!(is_done, Rule::GateInTurn, "{name} goes on before {gated} is written");
                }
            }

            if has_opened
                && specimen.main_gate() == Some(gate.at)
                && let Some(at) = self.above_cell(now).first()
            {
                let limit = &self.element(*at).name;
                return Err(Breach::new(
                    Rule::GateInTurn,
                    format!("{name} goes on with {limit} above the cell's"),
                ));
            }
        }
        Ok(())
    }

    /// Whether preconditions may keep a gate on for a while: its own, or those that need it on.
    fn may_go_off_late(&self, gate: usize) -> bool {
        self.element(gate).setting.preconditions().any(|condition| !condition.is_empty())
            || self.scope.involved.iter().any(|at| self.needs_on(*at, gate))
    }

    /// Whether a setting can change only while its gate is on.
    fn needs_on(&self, at: usize, gate: usize) -> bool {
        let gate = self.element(gate).setting;
        let mut tests = self.element(at).setting.preconditions().flatten();
        tests
            .any(|test| test.field() == Some(gate.fields[0]) && !test.accepts(gate.code_for(false)))
    }

    /// Guarantees 13 and 14.
    pub(super) fn judge_gate_after_refusal(&self, gate: usize) -> Verdict {
        let record = self.record;
        let name = &self.element(gate).name;
        let is_off = self.end(gate) == Value::OFF || self.may_stay_on(gate);
        let is_maintain = record.call.method() == Some(Method::Maintain);
        let fails_safe = is_maintain || record.call.guard().is_some();

        if self.scope.asked(gate) == Some(Asked::OFF) && record.call.method().is_some() {
            require!(is_off || !self.is_known(gate), Rule::OffGetsThrough, "{name} is still on");
            return Ok(());
        }

        let mut limits = self.cell_limits();
        limits.extend(&self.scope.request);
        limits.retain(|(at, _)| {
            let is_limit =
                self.element(*at).setting.limit || self.specimen.cell.contains(&Some(*at));
            is_limit && self.specimen.is_gated_by(*at, gate)
        });
        let is_seen = limits.iter().all(|(at, _)| !self.is_shown(*at) || self.is_known(*at));
        let must_be_within = fails_safe && is_seen && !is_off;
        for (at, bound) in &limits {
            let element = self.element(*at);
            let is_above = element.is_above(self.end(*at), *bound)
                && (element.round() != Round::Nearest || self.is_above_goal(*at, self.end(*at)));
            require!(
                !must_be_within || !is_above || !self.is_shown(*at),
                Rule::NoGateOnAboveLimit,
                "{name} is still on, with {} at {} where {} was asked for",
                element.name,
                element.show(self.end(*at)),
                element.show_asked(*bound)
            );
        }

        let is_within = |(at, bound): &(usize, Asked)| self.is_surely_within(*at, *bound);
        let has_cause = fails_safe && !(self.is_plain_refusal() && limits.iter().all(is_within));
        require!(
            has_cause
                || !record.is_faithful()
                || self.scope.is_free(gate)
                || !self.is_visible(gate)
                || self.end(gate) == self.old(gate),
            Rule::NoGateOnAboveLimit,
            "{name} has changed, though no limit that it gates is too high"
        );
        Ok(())
    }

    /// A guard bounds only what it can read.
    fn is_shown(&self, at: usize) -> bool {
        self.element(at).setting.readable || self.scope.asked(at).is_some()
    }

    /// Whether a driver can tell that a limit is no looser than a bound.
    fn is_surely_within(&self, at: usize, bound: Asked) -> bool {
        let (element, value) = (self.element(at), self.end(at));
        let is_comparable = element.setting.readable
            && element.level(value).is_some()
            && element.is_choosable(element.code(self.record.end()))
            && matches!(bound, Asked::Number(_));
        let is_within_goal = match self.scope.goals.of.get(&at) {
            Some(goal) => goal.values().all(|goal| !element.is_looser(value, goal)),
            None => element.scale.is_none(),
        };
        is_comparable && is_within_goal && !element.is_above(value, bound)
    }

    /// Whether a gate may refuse to go off, or has come on again behind the driver's back.
    fn may_stay_on(&self, gate: usize) -> bool {
        let record = self.record;
        let (element, part) = (self.element(gate), self.specimen.part);
        let setting = element.setting;
        let is_unmet = |condition| self.holds(condition, element.index, record.end()) != Some(true);
        let fields = &part[setting.fields[0].register].layout.fields;
        let may_refuse = setting.preconditions().any(is_unmet)
            || setting.has_steps()
            || setting.is_coupled
            || self.checks_pages()
            || !self.is_visible(gate) && !setting.gate
            || fields
                .iter()
                .any(|field| field.access == Access::ReadClears && !part.holds_events(field));

        // The write of another gate in its register then keeps what the surprise has done.
        let Some(last) = record.surprises.last() else { return may_refuse };
        let starts = |step: &Step| step.writes().any(|write| self.reaches(write.start, gate));
        let written = (0..=*last).rfind(|step| starts(&record.steps[*step]));
        let was_undone =
            written.is_some_and(|step| element.value(&record.sent(step)) == Value::OFF);
        may_refuse || was_undone || self.specimen.has_long_accesses()
    }

    /// Whether a write of the register at a byte can change a setting.
    fn reaches(&self, start: usize, at: usize) -> bool {
        let own = &self.element(at).own;
        let mut clearers = self.specimen.registers.pairs.iter();
        own.iter().any(|bits| bits.start == start)
            || clearers.any(|(clearer, target)| clearer.start == start && own.contains(target))
    }
}
