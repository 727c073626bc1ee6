//! One driver on one chip, with the oracle judging each call.

use std::panic::{self, AssertUnwindSafe};

use regsmith::sim::{Moment, Transfer};

use super::calls::{Call, Mishap, MishapKind, Preset, Turn};
use super::driver::{Driver, Drivers};
use super::oracle::{Breach, Judge, Rule};
use super::record::{Ending, Record};
use super::specimen::Specimen;
use super::step::{Step, StepKind};
use super::wire::Wire;

pub struct Run<'a> {
    specimen: &'a Specimen<'a>,
    wire: Wire,
    driver: Box<dyn Driver + 'a>,
    /// `None` if only the transfers are of interest.
    judge: Option<Judge>,
    trusts_copies: bool,
}

/// A call that has been made, and what the oracle has against it.
pub struct Judged<'a> {
    pub record: Record<'a>,
    pub breach: Option<Breach>,
}

impl<'a> Run<'a> {
    /// On a chip that has just been powered. `None` if the driver does not take the board.
    pub fn new(specimen: &'a Specimen<'a>, drivers: &dyn Drivers) -> Option<Self> {
        let wire = Wire::new(specimen);
        let driver = drivers.make(specimen, wire.clone())?;
        Some(Self {
            specimen,
            wire,
            driver,
            judge: Some(Judge::new(specimen)),
            trusts_copies: true,
        })
    }

    /// The same, with no oracle.
    pub fn unjudged(specimen: &'a Specimen<'a>, drivers: &dyn Drivers) -> Option<Self> {
        Some(Self { judge: None, ..Self::new(specimen, drivers)? })
    }

    /// What the registers hold.
    pub fn image(&self) -> Vec<u8> {
        self.wire.probe.contents()
    }

    /// `None` unless the turn is a call.
    pub fn play(&mut self, turn: &Turn) -> Option<Judged<'a>> {
        let (specimen, probe) = (self.specimen, &self.wire.probe);
        let before = self.image();
        match turn {
            Turn::Call(call, mishap) => return Some(self.call(call, *mishap, before)),
            Turn::Strap(field, code) => {
                specimen.registers.set(probe, *field, 0, *code);
                probe.chip().reset();
            }
            Turn::Holds(presets) => {
                let mut image = before.clone();
                for Preset { patch, code } in presets {
                    specimen.patches[*patch].bits.put(&mut image, *code);
                }
                probe.load(&image);
            }
            Turn::Raise(at) => {
                let (event, _) = specimen.events[*at];
                specimen.registers.set(probe, event.field, event.element as usize, event.code);
            }
            Turn::Reset => probe.chip().reset(),
            Turn::Wait(time) => probe.chip().advance(*time),
        }

        if let Some(judge) = &mut self.judge {
            judge.forget_answers();
        }
        self.trusts_copies &= !specimen.has_changed_unseen(&before, &self.image());
        None
    }

    fn call(&mut self, call: &Call, mishap: Option<Mishap>, old: Vec<u8>) -> Judged<'a> {
        self.wire.begin(mishap);
        let ending = match panic::catch_unwind(AssertUnwindSafe(|| self.driver.call(call))) {
            Ok(_) if self.wire.hangs() => Ending::Dropped,
            Ok(outcome) => Ending::Returned(outcome),
            Err(_) => Ending::Panicked,
        };

        let (start, steps) = ((old, self.trusts_copies), self.wire.take_steps());
        let record = Record::new(self.specimen, call.clone(), start, steps, ending);
        self.trusts_copies &= record.is_faithful() && !record.is_cut_short();
        let breach = self.judge.as_mut().and_then(|judge| judge.judge(&record).err());
        Judged { record, breach }
    }
}

/// The position of the first turn that breaks a rule, and that rule.
pub fn first_breach(
    specimen: &Specimen<'_>,
    drivers: &dyn Drivers,
    turns: &[Turn],
) -> Option<(usize, Rule)> {
    let mut run = Run::new(specimen, drivers)?;
    turns.iter().enumerate().find_map(|(at, turn)| Some((at, run.play(turn)?.breach?.rule)))
}

/// Every mishap that a call can have, from its record without one. A poll's reads after its first
/// few are left out, and so is a mishap that is no different from another.
pub fn mishaps(record: &Record<'_>, drivers: &dyn Drivers) -> Vec<Mishap> {
    let specimen = record.specimen;
    let mut all = Vec::new();
    for (at, step) in record.steps.iter().enumerate() {
        let is_same =
            |earlier: &&Step| (&earlier.kind, &earlier.transfers) == (&step.kind, &step.transfers);
        if record.steps[at.saturating_sub(8)..at].iter().filter(is_same).count() > 2 {
            continue;
        }

        let only_reads = matches!(step.transfers[..], [Transfer::Read { .. }]);
        let has_effect =
            !only_reads || step.after != record.before(at) || specimen.has_long_accesses();
        let mut kinds = vec![MishapKind::Reset];
        if step.kind == StepKind::Transfer {
            for moment in
                [Moment::Before, Moment::After].into_iter().take(1 + usize::from(has_effect))
            {
                kinds.push(MishapKind::Fault(moment));
                kinds.extend(drivers.can_drop().then_some(MishapKind::Drop(moment)));
            }
            kinds.extend(step.writes().next().map(|_| MishapKind::Ignored));
            kinds.extend(
                step.has_checksum(specimen.unchecked.as_deref()).then_some(MishapKind::Damaged),
            );
        } else if matches!(step.kind, StepKind::Wait(_)) && drivers.can_drop() {
            kinds.push(MishapKind::Drop(Moment::Before));
        }
        all.extend(kinds.into_iter().map(|kind| Mishap { step: at, kind }));
    }
    all
}

/// The mishaps that the call at a position among some turns can have.
pub fn mishaps_at(
    specimen: &Specimen<'_>,
    drivers: &dyn Drivers,
    turns: &[Turn],
    at: usize,
) -> Vec<Mishap> {
    let (Turn::Call(call, _), Some(mut run)) = (&turns[at], Run::unjudged(specimen, drivers))
    else {
        return Vec::new();
    };
    for turn in &turns[..at] {
        run.play(turn);
    }
    let judged = run.play(&Turn::Call(call.clone(), None));
    judged.map_or(Vec::new(), |judged| mishaps(&judged.record, drivers))
}
