//! Whether `maintain` feeds the watchdog, which is part of guarantee 14.

use regsmith::Error;
use regsmith::sim::Transfer;
use regsmith_codegen::model::{FedBy, Test};

use super::breach::{Breach, Rule, Verdict, require};
use super::trial::Trial;
use crate::search::calls::Method;
use crate::search::specimen::differs;
use crate::search::step::Step;

impl Trial<'_> {
    /// `maintain` feeds the watchdog before it changes anything. A guard may lower a limit first.
    pub(super) fn judge_feeding(&self) -> Verdict {
        let record = self.record;
        let may_fail = record.is_refused() && !self.is_plain_refusal();
        if self.specimen.part.watchdog.is_none()
            || record.call.method() != Some(Method::Maintain)
            || may_fail && record.error() != Some(Error::NotKept)
            || !record.is_faithful() && self.specimen.has_long_accesses()
        {
            return Ok(());
        }

        let watched = self.specimen.watched.iter().zip(&self.scope.free);
        let settings: Vec<u8> = watched.map(|(watched, free)| watched & !free).collect();
        for (at, step) in record.steps.iter().enumerate() {
            if self.feeds(at, step) {
                return Ok(());
            }
            if record.call.guard().is_none() && record.is_faithful() {
                let changes = differs(record.before(at), &step.after, &settings);
                require!(!changes, Rule::NoGateOnAboveLimit, "the watchdog is not fed first");
            }
        }
        Err(Breach::new(Rule::NoGateOnAboveLimit, "the watchdog is not fed".to_owned()))
    }

    fn feeds(&self, at: usize, step: &Step) -> bool {
        let Some(watchdog) = &self.specimen.part.watchdog else { return false };
        if watchdog.fed_when.is_empty() {
            let is_read = |transfer: &_| matches!(transfer, Transfer::Read { .. });
            let mut transfers = step.transfers.iter();
            return transfers
                .any(|transfer| watchdog.fed_by == FedBy::Transfer || !is_read(transfer));
        }

        step.writes().any(|write| {
            let mut image = self.record.sent(at);
            image[write.start..][..write.bytes.len()].copy_from_slice(&write.bytes);
            let bits = |test: &Test| Some(self.specimen.registers.bits(test.field()?, 0));
            let tests = || watchdog.fed_when.iter().filter_map(|test| Some((test, bits(test)?)));
            tests().any(|(_, bits)| bits.start == write.start)
                && tests().all(|(test, bits)| test.accepts(bits.get(&image)))
        })
    }
}
