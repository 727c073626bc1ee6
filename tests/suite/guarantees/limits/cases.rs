//! Which of the cases that matter a run has met, so that no test passes by never getting there.

use std::collections::BTreeSet;

use regsmith::Error;
use regsmith::sim::Transfer;

use super::bus::Step;
use super::calls::Method;
use super::oracle::{Record, reaches};
use super::part::{OFF, ON, Part};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    Tightened(&'static str),
    Loosened(&'static str),
    /// A gate went on in a call that also changed what it gates.
    Opened(&'static str),
    /// A gate went off in a refused call, because the request said so.
    OffDespiteRefusal(&'static str),
    /// A gate went off in a failed call, because a limit was too high.
    Closed(&'static str),
    /// A refused `maintain` had no cause to turn the gate off.
    LeftOn,
    OutOfRange,
    Precondition,
    NotKept,
    BusError,
    Dropped,
    Expired,
    /// A reload on a chip that was charging, by its strap.
    Reloaded(u64),
    ReloadedBySetter,
    /// A call ended early after a reload, with charging off.
    CutAfterReload,
    GuardLowered,
}

#[derive(Default)]
pub struct Cases(pub BTreeSet<Case>);

impl Cases {
    pub fn note(&mut self, record: &Record<'_>, strap: u64) {
        let Record { part, call, old, end, .. } = record;
        self.0.extend(match record.outcome {
            None => Some(Case::Dropped),
            Some(Err(Error::Bus(_))) => Some(Case::BusError),
            Some(Err(Error::OutOfRange)) => Some(Case::OutOfRange),
            Some(Err(Error::Precondition)) => Some(Case::Precondition),
            Some(Err(Error::NotKept)) => Some(Case::NotKept),
            _ => None,
        });
        if record.steps.iter().any(|step| matches!(step, Step::Reset(_))) {
            return;
        }

        let ends = |name| (part.value(name, old), part.value(name, end));
        for setting in &part.settings {
            let (was, is) = (setting.value(old), setting.value(end));
            if part.is_looser(setting, is, was) {
                self.0.insert(Case::Loosened(setting.name));
            }
            if part.is_looser(setting, was, is) {
                self.0.insert(Case::Tightened(setting.name));
                if call.guard.is_some() && record.asked(setting.name).is_none() {
                    self.0.insert(Case::GuardLowered);
                }
            }
            if was != is
                && let Some(gate) = part.gate_of(setting)
                && ends(gate) == (OFF, ON)
            {
                self.0.insert(Case::Opened(gate));
            }
        }

        for gate in part.gates() {
            if record.is_refused() && ends(gate) == (ON, OFF) {
                let was_asked = record.asked(gate) == Some(OFF);
                self.0.insert(if was_asked {
                    Case::OffDespiteRefusal(gate)
                } else {
                    Case::Closed(gate)
                });
            }
        }
        let charging = ends(part.facts.gate);
        if record.is_refused() && call.method == Method::Maintain && charging == (ON, ON) {
            self.0.insert(Case::LeftOn);
        }

        let Some(reload) = &part.facts.reload else { return };
        let reloads = |step: &Step| match step {
            Step::Transfer(write @ Transfer::Write { .. }, _) => reaches(write, reload.address),
            _ => false,
        };
        if record.steps.iter().any(reloads) {
            if charging == (ON, ON) {
                self.0.insert(Case::Reloaded(strap));
                if call.method == Method::Set {
                    self.0.insert(Case::ReloadedBySetter);
                }
            }
            if charging == (ON, OFF) && matches!(record.outcome, None | Some(Err(Error::Bus(_)))) {
                self.0.insert(Case::CutAfterReload);
            }
        }
    }

    /// All that the calls of a part's own driver can meet.
    pub fn of_driver(part: &Part) -> Vec<Case> {
        let facts = &part.facts;
        let mut cases = vec![Case::BusError, Case::Dropped, Case::NotKept];
        for setting in part.settings.iter().filter(|setting| setting.is_limit()) {
            cases.extend([Case::Tightened(setting.name), Case::Loosened(setting.name)]);
            cases.push(Case::Closed(facts.gate));
        }
        cases.extend(part.gates().into_iter().map(Case::Opened));

        if facts.feeds.is_some() {
            cases.push(Case::Expired);
        }
        if !facts.preconditions.is_empty() {
            cases.extend([Case::Precondition, Case::LeftOn, Case::OffDespiteRefusal(facts.gate)]);
            cases.extend(part.gates().into_iter().map(Case::Closed));
        }
        if !facts.coupled.is_empty() {
            cases.push(Case::OutOfRange);
        }
        if let Some((_, straps)) = facts.strap {
            cases.extend((0..straps).map(Case::Reloaded));
            cases.extend([Case::OutOfRange, Case::ReloadedBySetter, Case::CutAfterReload]);
            cases.extend(part.gates().into_iter().map(Case::OffDespiteRefusal));
        }
        cases
    }

    /// Runs `sequence` `count` times, and then on until every wanted case has been met. Which
    /// sequence meets one depends on the driver's order of transfers, so no count is sure to do.
    pub fn gather(count: u64, wanted: &[Case], mut sequence: impl FnMut(u64, &mut Self)) {
        let mut cases = Self::default();
        for nth in 0.. {
            let missing: Vec<_> = wanted.iter().filter(|case| !cases.0.contains(case)).collect();
            if nth >= count && missing.is_empty() {
                return;
            }
            assert!(nth < 10 * count, "no sequence met {missing:?}");
            sequence(nth, &mut cases);
        }
    }
}
