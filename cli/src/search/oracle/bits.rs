//! What a write may send in the bits that its call does not ask for: guarantees 3, 5 and 8.

use regsmith::Error;
use regsmith::support::sim::RegisterAccess;
use regsmith_codegen::model::{Access, Field, Layout, Step};

use super::breach::{Breach, Rule, Verdict, require};
use super::trial::Trial;
use crate::search::calls::{Call, Method, MishapKind};
use crate::search::record::Ending;
use crate::search::specimen::Bits;

impl Trial<'_> {
    /// For a step with writes, on a chip that has done only what it was told.
    pub(super) fn judge_bits(&self, step: usize, sent: &[u8]) -> Verdict {
        let registers = &self.specimen.registers;
        let before = self.record.before(step);
        for write in self.record.steps[step].writes() {
            self.judge_need(write)?;
            self.judge_idle(write)?;
        }

        let mut expected = before.to_vec();
        if let Call::Modify(id, element, bytes) = &self.record.call {
            let start = registers.start(*id, *element);
            for write in self.record.steps[step].writes().filter(|write| write.start == start) {
                let asked = RegisterAccess { bytes: bytes.clone(), ..write.clone() };
                registers.predict(&mut expected, &asked);
            }
            // A write of a set or a clear register leaves out the bits that would act.
            if self.specimen.part[*id].layout.is_paired {
                return Ok(());
            }
        }

        for at in (0..sent.len()).filter(|at| sent[*at] != expected[*at]) {
            let mut moved = (sent[at] ^ expected[at]) & registers.preserved[at];
            moved &= !self.scope.movable[at];
            if !self.record.trusts_copies {
                moved &= !registers.copied[at];
            }
            if moved != 0 {
                return Err(self.stray_bit(at, moved.trailing_zeros()));
            }
        }
        Ok(())
    }

    fn stray_bit(&self, byte: usize, bit: u32) -> Breach {
        let registers = &self.specimen.registers;
        let start = (0..=byte).rfind(|start| !registers.at(*start).is_empty()).unwrap_or(0);
        let bits = Bits { start, lsb: 8 * (byte - start) as u32 + bit, width: 1 };

        let mut rule = Rule::OwnSettingOnly;
        let what = if let Some(at) = self.specimen.writer_of(bits) {
            format!("{} changes, and the call does not ask for that", self.element(at).name)
        } else {
            rule = Rule::OtherBitsIdle;
            format!("bit {} of {} is not preserved", bits.lsb, registers.name_at(start))
        };
        Breach::new(rule, what)
    }

    /// A call writes only registers that have something to do with it.
    fn judge_need(&self, write: &RegisterAccess) -> Verdict {
        let call = &self.record.call;
        let specimen = self.specimen;
        let is_needed = |start: &usize| {
            let len = specimen.registers.len_at(*start);
            self.scope.movable[*start..][..len].iter().any(|bits| *bits != 0)
        };
        // Other calls may write a register back as it is, as to feed a watchdog.
        let is_free = matches!(call, Call::TakeEvents | Call::Modify(..))
            || call.method() == Some(Method::Maintain)
            || call.guard().is_some()
            || self.scope.has_steps;
        require!(
            is_free || specimen.joined_with(write.start).iter().any(is_needed),
            Rule::OwnSettingOnly,
            "{} is written, and the call has nothing to do there",
            self.specimen.registers.name_at(write.start)
        );
        Ok(())
    }

    fn judge_idle(&self, write: &RegisterAccess) -> Verdict {
        // Of registers that overlap, nothing tells which one the driver means.
        let [(id, element)] = self.specimen.registers.at(write.start) else { return Ok(()) };
        let layout = &self.specimen.part[*id].layout;
        for field in layout.named_fields() {
            let bits = Bits::of(field, write.start);
            let Some(idle) = idle_code(layout, field) else { continue };
            let is_taken = self.record.call == Call::TakeEvents
                && field.access.is_cleared_by_a_write()
                && field.protects != Some(true);
            let is_asked = is_taken || bits.any(&self.scope.movable);
            require!(
                is_asked
                    || !bits.local().any(&write.mask)
                    || bits.local().get(&write.bytes) == idle,
                Rule::OtherBitsIdle,
                "{}.{} is `{}`, and is written as {} unasked",
                self.specimen.registers.name(*id, *element),
                field.name,
                field.access.keyword(),
                bits.local().get(&write.bytes)
            );
        }
        Ok(())
    }

    /// Guarantee 8.
    pub(super) fn judge_bus_error(&self) -> Verdict {
        let record = self.record;
        let Some(failed) = record.steps.iter().position(|step| step.has_failed()) else {
            let is_made_up = matches!(record.error(), Some(Error::Bus(())));
            require!(!is_made_up, Rule::BusErrorEnds, "no transfer has failed");
            return Ok(());
        };

        for (at, step) in record.steps.iter().enumerate().skip(failed + 1) {
            let is_closing = !self.scope.closing.is_empty()
                && (!record.is_faithful() || step.writes().all(|write| self.is_closing(write)));
            if !step.transfers.is_empty() && !is_closing {
                let what = "a transfer follows the one that has failed".to_owned();
                return Err(Breach { rule: Rule::BusErrorEnds, what, step: Some(at) });
            }
        }

        let is_damaged = record.steps[failed].mishap == Some(MishapKind::Damaged);
        let error = if is_damaged { Error::Checksum } else { Error::Bus(()) };
        // If it is a closing step that fails, an earlier error counts.
        let is_returned = record.error() == Some(error)
            || record.error().is_some() && !self.scope.closing.is_empty();
        require!(
            is_returned || record.ending == Ending::Dropped,
            Rule::BusErrorEnds,
            "a transfer has failed, and the call does not say so"
        );
        Ok(())
    }

    fn is_closing(&self, write: &RegisterAccess) -> bool {
        let part = self.specimen.part;
        let routing = &self.specimen.registers.routing[write.start..][..write.bytes.len()];
        if routing.iter().any(|bits| *bits != 0) {
            return true;
        }

        let mut written = Vec::new();
        for step in &self.scope.closing {
            // A setter may write other registers than its own.
            if let Step::Set(at, _) = step
                && (part.settings[*at].is_coupled || part.settings[*at].has_steps())
            {
                return true;
            }
            for field in part.written_by(step) {
                written.push(field.register);
                written.extend(part[field].cleared_by.map(|clearer| clearer.register));
            }
            written.extend(step.register());
        }
        self.specimen.registers.at(write.start).iter().any(|(id, _)| written.contains(id))
    }
}

/// The code with which a field does nothing, if it acts on a write.
fn idle_code(layout: &Layout, field: &Field) -> Option<u64> {
    let bits = Bits::of(field, 0);
    let is_shared = |other: &Field| {
        other.access.is_writable() && other.name != field.name && bits.overlaps(Bits::of(other, 0))
    };
    if !layout.arms(field) && field.idle.is_none() || layout.fields.iter().any(is_shared) {
        return None;
    }
    Some(field.idle.unwrap_or(if field.access == Access::ZeroClears { field.max() } else { 0 }))
}
