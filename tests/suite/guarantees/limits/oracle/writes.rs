//! What must hold after every write.

use regsmith::sim::Transfer;

use super::super::bus::Step;
use super::super::calls::Method;
use super::super::part::{OFF, ON, Setting, Value};
use super::{Breach, Record, Rule, Verdict, reaches, require};
use crate::guarantees::sequences::sheets::Image;

/// One setting across one write.
struct Change<'a> {
    setting: &'a Setting,
    gate: Option<&'static str>,
    /// Before the call, and what the call is for.
    old: Value,
    new: Value,
    /// Before and after the write.
    before: Value,
    now: Value,
    /// The chip has reloaded it, and it has not been written since.
    is_reloaded: bool,
}

fn named<'a>(changes: &'a [Change<'a>], name: &str) -> &'a Change<'a> {
    changes.iter().find(|change| change.setting.name == name).expect(name)
}

impl Record<'_> {
    pub(super) fn judge_writes(&self) -> Verdict {
        let mut changes = vec![];
        for setting in &self.part.settings {
            let (old, new) = (setting.value(&self.old), self.wanted(setting));
            let gate = self.part.gate_of(setting);
            changes.push(Change {
                setting,
                gate,
                old,
                new,
                before: old,
                now: old,
                is_reloaded: false,
            });
        }

        let only_reads =
            !matches!(self.call.method, Method::Set | Method::Apply | Method::Maintain);
        let mut held = vec![&self.old];
        let mut before = &self.old;
        let mut is_faithful = true;
        let mut has_failed = false;
        for step in &self.steps {
            require!(!has_failed, NothingAfterBusError, "a transfer follows the failed one");
            match step {
                Step::Transfer(Transfer::Failed, _) => has_failed = true,
                Step::Transfer(write @ Transfer::Write { .. }, now) => {
                    require!(!only_reads, NoStray, "a question led to a write");
                    self.judge_codes(&held, now)?;

                    // The driver cannot know that the chip is no longer where it has put it.
                    if is_faithful {
                        for change in &mut changes {
                            change.before = change.now;
                            change.now = change.setting.value(now);
                        }
                        self.judge_reload(&mut changes, write, before, now)?;
                        self.judge_limits(&changes)?;
                        self.judge_gates(&changes, now)?;
                        self.judge_preconditions(write, before)?;
                        self.judge_values(&changes)?;
                    }
                    before = now;
                }
                Step::Transfer(..) => {}
                Step::Reset(now) => {
                    held.push(now);
                    is_faithful = false;
                }
                Step::Ignored => is_faithful = false,
            }
        }
        Ok(())
    }

    /// Guarantee 16. It also notes which settings the chip has reloaded.
    fn judge_reload(
        &self,
        changes: &mut [Change<'_>],
        write: &Transfer,
        before: &Image,
        now: &Image,
    ) -> Verdict {
        let Some(reload) = &self.part.facts.reload else { return Ok(()) };
        let gate = self.part.setting(self.part.facts.gate);
        let is_off = gate.value(before) == OFF && gate.value(now) == OFF;

        if reaches(write, reload.address) {
            let address = usize::from(reload.address);
            require!(before[address] != now[address], ReloadLosesNothing, "a needless reload");
            require!(is_off, ReloadLosesNothing, "a reload with the gate on");
            for change in changes {
                change.is_reloaded = reload.settings.contains(&change.setting.name);
            }
            return Ok(());
        }

        let restores =
            reload.settings.iter().any(|name| reaches(write, self.part.setting(name).address()));
        for change in changes {
            if change.is_reloaded && (!restores || reaches(write, change.setting.address())) {
                change.is_reloaded = false;
                let is_back = change.now == change.old || change.now == change.new;
                let is_lowered = self.may_lower(change.setting)
                    && !self.part.is_looser(change.setting, change.now, change.old);
                require!(
                    is_back || is_lowered,
                    ReloadLosesNothing,
                    "{} is lost",
                    change.setting.name
                );
            }
        }
        Ok(())
    }

    /// Guarantee 11.
    fn judge_limits(&self, changes: &[Change<'_>]) -> Verdict {
        let mut above_old = vec![];
        let mut above_new = vec![];
        for change in changes {
            if change.is_reloaded || change.now == change.old && change.now == change.new {
                continue;
            }
            if self.part.is_looser(change.setting, change.now, change.old) {
                above_old.push(change.setting.name);
            }
            if self.part.is_looser(change.setting, change.now, change.new) {
                above_new.push(change.setting.name);
            }
        }

        require!(
            above_old.is_empty() || above_new.is_empty(),
            LimitsHoldTogether,
            "{above_old:?} are above the old limits while {above_new:?} are above the new ones"
        );
        Ok(())
    }

    /// Guarantee 12.
    fn judge_codes(&self, held: &[&Image], now: &Image) -> Verdict {
        for setting in &self.part.settings {
            let was_held = |image: &&Image| {
                setting.code(image) == setting.code(now)
                    && setting.value(image) == setting.value(now)
            };
            require!(
                setting.is_choosable(now) || held.iter().any(was_held),
                NoForbiddenCode,
                "{} has code {}",
                setting.name,
                setting.code(now)
            );
        }
        Ok(())
    }

    /// Guarantee 15.
    fn judge_gates(&self, changes: &[Change<'_>], now: &Image) -> Verdict {
        for gate in self.part.gates() {
            let switch = named(changes, gate);
            let must_be_off = self.asked(gate) == Some(OFF);
            let has_opened = switch.old == OFF && switch.now == ON;
            if switch.now == OFF || !must_be_off && !has_opened {
                continue;
            }
            require!(!has_opened || switch.new == ON, GateInTurn, "{gate} goes on unasked");

            for change in changes.iter().filter(|change| change.gate == Some(gate)) {
                let name = change.setting.name;
                let moves = change.now != change.before;
                if must_be_off {
                    require!(!moves, GateInTurn, "{name} changes with {gate} on");
                    continue;
                }

                let is_lowered = self.may_lower(change.setting)
                    && !self.part.is_looser(change.setting, change.now, change.new);
                let is_written = change.now == change.new || is_lowered;
                require!(is_written, GateInTurn, "{gate} goes on before {name} is written");
                require!(!moves || switch.before == OFF, GateInTurn, "{name} follows {gate}");
            }
        }

        let gate = named(changes, self.part.facts.gate);
        if gate.old == OFF && gate.now == ON {
            require!(self.above_cell(now).is_empty(), GateInTurn, "a charge starts above the cell");
        }
        Ok(())
    }

    /// This goes by the bytes that were sent, since a chip may ignore such a write.
    fn judge_preconditions(&self, write: &Transfer, before: &Image) -> Verdict {
        let mut sent = *before;
        if let Transfer::Write { address, data } = write {
            sent[*address as usize..][..data.len()].copy_from_slice(data);
        }

        for (name, switch) in self.part.facts.preconditions {
            let is_kept = self.part.value(name, &sent) == self.part.value(name, before);
            let is_off = [before, &sent].iter().all(|image| self.part.value(switch, image) == OFF);
            require!(is_kept || is_off, Precondition, "{name} changes with {switch} on");
        }
        Ok(())
    }

    /// Guarantees 3 and 4.
    fn judge_values(&self, changes: &[Change<'_>]) -> Verdict {
        let facts = &self.part.facts;
        for Change { setting, old, new, now, is_reloaded, .. } in changes {
            if *is_reloaded || now == old || now == new {
                continue;
            }

            let name = setting.name;
            let is_switch = self.part.gates().contains(&name)
                || facts.preconditions.iter().any(|(_, switch)| *switch == name);
            let is_within = !self.part.is_looser(setting, *now, *old)
                || !self.part.is_looser(setting, *now, *new);
            let may_dip = facts.coupled.contains(&name) || self.may_lower(setting);
            require!(
                is_switch && *now == OFF || may_dip && is_within,
                NoStray,
                "{name} is {now:?}"
            );
        }
        Ok(())
    }
}
