//! What a write leaves in the bits of its register. The simulator and `trace` both ask this.

use alloc::vec;
use alloc::vec::Vec;

/// What a write does to a bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BitEffect {
    /// It takes what is sent.
    Store,
    /// A 1 sets it.
    OneSets,
    /// A 1 clears it.
    OneClears,
    /// A 0 clears it.
    ZeroClears,
    /// It stays as it is.
    Ignore,
}

/// The bits after a write, whatever they were before it. Byte strings are little-endian.
#[derive(Debug)]
pub struct Outcome {
    /// The bits that the write decides. The others stay as they were.
    pub decided: Vec<u8>,
    /// What it leaves in those.
    pub bytes: Vec<u8>,
}

impl Outcome {
    /// A bit that is in no mask is reserved, and takes what is sent. Where the masks of several
    /// registers overlap, the last one that does not ignore the write decides.
    #[must_use]
    pub fn of(masks: &[(BitEffect, &[u8])], written: &[u8]) -> Self {
        let mut outcome = Self { decided: vec![0xFF; written.len()], bytes: written.to_vec() };
        let ignoring = masks.iter().filter(|(effect, _)| *effect == BitEffect::Ignore);
        let acting = masks.iter().filter(|(effect, _)| *effect != BitEffect::Ignore);

        for (effect, mask) in ignoring.chain(acting) {
            for (at, (&mask, &sent)) in mask.iter().zip(written).enumerate() {
                let (decided, left) = match effect {
                    BitEffect::Store => (0xFF, sent),
                    BitEffect::OneSets => (sent, sent),
                    BitEffect::OneClears => (sent, 0),
                    BitEffect::ZeroClears => (!sent, sent),
                    BitEffect::Ignore => (0, sent),
                };
                outcome.decided[at] = outcome.decided[at] & !mask | decided & mask;
                outcome.bytes[at] = outcome.bytes[at] & !mask | left & mask;
            }
        }
        outcome
    }
}
