//! Guarantee 6: each event that the chip hands over reaches firmware, once.

use regsmith::support::sim::RegisterAccess;
use regsmith_codegen::model::{Access, RegisterId};

use super::breach::{Breach, Rule, Verdict, require};
use crate::search::calls::{Answer, Call};
use crate::search::record::Record;
use crate::search::specimen::Specimen;

/// What firmware is due of one event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Due {
    Nothing,
    /// The chip has given it to a transfer that never ended, so no driver is sure to have it.
    AtMostOnce,
    Once,
}

/// For each of the specimen's events.
pub struct Ledger(Vec<Due>);

impl Ledger {
    pub fn new(specimen: &Specimen<'_>) -> Self {
        Self(vec![Due::Nothing; specimen.events.len()])
    }

    pub fn judge(&mut self, record: &Record<'_>) -> Verdict {
        let specimen = record.specimen;
        // The flags that a write clears, and that this call has read as raised.
        let mut seen = Vec::new();
        let is_unsure =
            specimen.has_long_accesses() && (record.is_cut_short() || !record.is_faithful());
        // A read that has gone astray may give any bits.
        if is_unsure && !record.is_faithful() {
            self.0.iter_mut().for_each(|due| *due = Due::AtMostOnce.max(*due));
        }
        for (at, step) in record.steps.iter().enumerate() {
            let is_lost = is_unsure || step.has_failed() || step.is_dropped();
            for access in &step.accesses {
                self.note(record, (at, access), is_lost, &mut seen);
            }
        }
        if record.call == Call::TakeEvents {
            for at in &seen {
                self.0[*at] = self.0[*at].max(Due::AtMostOnce);
            }
        }

        match (&record.call, record.answer()) {
            (_, Some(Answer::Events(given))) => self.judge_events(record, given, &seen),
            (Call::Read(id, element), Some(Answer::Bits(bits))) => {
                self.judge_register(specimen, (*id, *element), bits)
            }
            _ => Ok(()),
        }
    }

    fn note(
        &mut self,
        record: &Record<'_>,
        (step, access): (usize, &RegisterAccess),
        is_lost: bool,
        seen: &mut Vec<usize>,
    ) {
        let specimen = record.specimen;
        for at in specimen.events_at.get(&access.start).into_iter().flatten() {
            let (event, bits) = specimen.events[*at];
            if !bits.local().any(&access.mask) {
                continue;
            }

            let clears_on_read = specimen.part[event.field].access == Access::ReadClears;
            let is_shown = !access.is_write && bits.local().get(&access.bytes) == event.code;
            let due = &mut self.0[*at];
            if is_shown && clears_on_read {
                *due = if is_lost { Due::AtMostOnce.max(*due) } else { Due::Once };
            } else if is_shown {
                seen.push(*at);
            } else if access.is_write && !clears_on_read {
                let was_raised = bits.get(record.before(step)) == event.code;
                let is_cleared = was_raised && bits.get(&record.steps[step].after) != event.code;
                let is_taken = record.call == Call::TakeEvents && record.is_faithful();
                if is_cleared {
                    // Any other call that clears a flag has been asked to.
                    *due = if is_taken { Due::Once } else { Due::AtMostOnce.min(*due) };
                }
            }
        }
    }

    fn judge_events(&mut self, record: &Record<'_>, given: &[usize], seen: &[usize]) -> Verdict {
        let specimen = record.specimen;
        for (at, (event, bits)) in specimen.events.iter().enumerate() {
            let name = &event.text;
            // No read through a window is seen as one of its register.
            let is_traced = specimen.part[event.field.register].window.is_none();
            let was_raised = record.is_faithful()
                && (0..record.steps.len()).all(|step| bits.get(record.before(step)) == event.code);
            let is_owed = self.0[at] == Due::Once || seen.contains(&at);

            if given.contains(&at) {
                let may_be = is_owed || self.0[at] == Due::AtMostOnce || !is_traced;
                require!(may_be, Rule::NoEventLost, "{name} is reported twice, or made up");
            } else {
                require!(!is_owed && !was_raised, Rule::NoEventLost, "{name} is not reported");
            }
        }

        if record.call == Call::TakeEvents {
            self.0.fill(Due::Nothing);
        }
        Ok(())
    }

    /// A register's own `read` hands over its flags that clear on a read, and one code of a queue.
    fn judge_register(
        &mut self,
        specimen: &Specimen<'_>,
        (id, element): (RegisterId, usize),
        value: &[u8],
    ) -> Verdict {
        let start = specimen.registers.start(id, element);
        for at in specimen.events_at.get(&start).into_iter().flatten() {
            let (event, bits) = specimen.events[*at];
            let is_own = event.field.register == id && specimen.part[id].window.is_none();
            if !is_own || specimen.part[event.field].access != Access::ReadClears {
                continue;
            }

            let (name, code) = (&event.text, bits.local().get(value));
            if code == event.code {
                let is_due = self.0[*at] != Due::Nothing;
                require!(is_due, Rule::NoEventLost, "{name} is reported twice, or made up");
                self.0[*at] = Due::Nothing;
            } else if code == 0 {
                require!(self.0[*at] != Due::Once, Rule::NoEventLost, "{name} is not reported");
            }
        }
        Ok(())
    }
}
