//! Guarantee 16: a write that makes the chip reload other settings.

use super::breach::{Breach, Rule, Verdict, require};
use super::change::Change;
use super::trial::Trial;
use crate::search::specimen::Value;

impl Trial<'_> {
    /// It also notes which settings the chip has reloaded.
    pub(super) fn judge_reload(&self, step: usize, changes: &mut [Change]) -> Verdict {
        let specimen = self.specimen;
        let (before, now) = (self.record.before(step), &self.record.steps[step].after);
        for write in self.record.steps[step].writes() {
            for change in changes.iter_mut().filter(|change| change.is_reloaded) {
                change.unwritten.retain(|start| *start != write.start);
                let is_back = change.now == change.old || self.is_goal(change.at, change.now);
                change.is_reloaded = !(change.unwritten.is_empty() && is_back);
            }

            let reloaded = specimen.reloaded_by(write.start);
            if reloaded.is_empty() || !self.record.call.changes_settings() {
                continue;
            }
            let (name, bytes) = (specimen.registers.name_at(write.start), write.bytes.len());
            let mut views = specimen.registers.at(write.start).iter();
            let is_shown = views.all(|(id, _)| specimen.part[*id].layout.readable);
            require!(
                !is_shown || before[write.start..][..bytes] != now[write.start..][..bytes],
                Rule::ReloadLosesNothing,
                "{name} reloads other settings, and is written though it does not change"
            );

            for change in changes.iter_mut() {
                if reloaded.contains(&change.at) {
                    change.is_reloaded = true;
                    change.unwritten =
                        self.element(change.at).own.iter().map(|own| own.start).collect();
                }
                let is_gate = specimen.gates.contains(&change.at)
                    && reloaded.iter().any(|at| specimen.is_gated_by(*at, change.at));
                require!(
                    !is_gate || (change.before, change.now) == (Value::OFF, Value::OFF),
                    Rule::ReloadLosesNothing,
                    "{name} reloads other settings, and is written while {} is on",
                    self.element(change.at).name
                );
            }
        }

        for gate in changes.iter().filter(|gate| (gate.before, gate.now) == (Value::OFF, Value::ON))
        {
            for change in changes.iter().filter(|change| change.is_reloaded) {
                let is_gated =
                    specimen.gates.contains(&gate.at) && specimen.is_gated_by(change.at, gate.at);
                require!(
                    !is_gated || change.now == change.old || self.is_goal(change.at, change.now),
                    Rule::ReloadLosesNothing,
                    "{} goes on while {} is still at its default of {}",
                    self.element(gate.at).name,
                    self.element(change.at).name,
                    self.element(change.at).show(change.now)
                );
            }
        }
        Ok(())
    }
}
