//! A call, and all that came of it.

use regsmith::Error;

use super::calls::{Answer, Call, MishapKind, Outcome};
use super::specimen::{Bits, Specimen, differs};
use super::step::Step;

pub struct Record<'a> {
    pub specimen: &'a Specimen<'a>,
    pub call: Call,
    /// What the registers held before it.
    pub old: Vec<u8>,
    pub steps: Vec<Step>,
    pub ending: Ending,
    /// Whether the chip had, before the call, what the driver's copies of write-only registers say.
    pub trusts_copies: bool,
    /// The steps in which the chip has not done just what it was told: it has reset, ignored a
    /// write, or changed a setting by itself.
    pub surprises: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Returned(Outcome),
    Dropped,
    Panicked,
}

impl<'a> Record<'a> {
    pub fn new(
        specimen: &'a Specimen<'a>,
        call: Call,
        (old, trusts_copies): (Vec<u8>, bool),
        steps: Vec<Step>,
        ending: Ending,
    ) -> Self {
        let surprises = Vec::new();
        let mut record = Self { specimen, call, old, steps, ending, trusts_copies, surprises };
        record.surprises = (0..record.steps.len()).filter(|at| record.surprises_at(*at)).collect();
        record
    }

    fn surprises_at(&self, at: usize) -> bool {
        let step = &self.steps[at];
        if matches!(step.mishap, Some(MishapKind::Reset | MishapKind::Ignored)) {
            return true;
        }
        if step.writes().next().is_none() && step.after == self.before(at) {
            return false;
        }

        let mut expected = self.sent(at);
        for write in step.writes() {
            for reloaded in self.specimen.reloaded_by(write.start) {
                for bits in &self.specimen.elements[reloaded].own {
                    bits.put(&mut expected, bits.get(&step.after));
                }
            }
        }
        expected != step.after && differs(&expected, &step.after, &self.specimen.watched)
    }

    /// What the registers held before a step.
    pub fn before(&self, step: usize) -> &[u8] {
        if step == 0 { &self.old } else { &self.steps[step - 1].after }
    }

    /// What they would hold after it if the chip took every write, and did nothing else.
    pub fn sent(&self, step: usize) -> Vec<u8> {
        let mut image = self.before(step).to_vec();
        for write in self.steps[step].writes() {
            self.specimen.registers.predict(&mut image, write);
        }
        image
    }

    pub fn end(&self) -> &[u8] {
        self.before(self.steps.len())
    }

    pub fn answer(&self) -> Option<&Answer> {
        if let Ending::Returned(Ok(answer)) = &self.ending { Some(answer) } else { None }
    }

    pub fn error(&self) -> Option<Error<()>> {
        if let Ending::Returned(Err(error)) = self.ending { Some(error) } else { None }
    }

    /// Whether a transfer has failed, or the call has not come to its end.
    pub fn is_cut_short(&self) -> bool {
        !matches!(self.ending, Ending::Returned(_)) || self.steps.iter().any(Step::has_failed)
    }

    /// Whether it has failed on a bus that works.
    pub fn is_refused(&self) -> bool {
        self.error().is_some() && !self.is_cut_short()
    }

    /// Whether the chip has done all that it was told, and nothing else.
    pub fn is_faithful(&self) -> bool {
        self.surprises.is_empty()
    }

    /// The steps since the last surprise.
    pub fn calm_steps(&self) -> &[Step] {
        &self.steps[self.surprises.last().map_or(0, |last| last + 1)..]
    }

    /// Whether the driver can know what some bits hold: the chip has not surprised it, or it has
    /// read them since, and not just to write their register back.
    pub fn is_known(&self, bits: Bits) -> bool {
        let accesses = self.calm_steps().iter().flat_map(|step| &step.accesses);
        let accesses = Vec::from_iter(accesses.map(|access| (access.start, access.is_write)));
        let is_read_at = |at: usize| {
            accesses[at] == (bits.start, false) && accesses.get(at + 1) != Some(&(bits.start, true))
        };
        self.is_faithful() || (0..accesses.len()).any(is_read_at)
    }
}
