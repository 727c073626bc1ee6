//! A register during a change.

use super::stage::{Stage, Stages};
use super::target::{Read, Target};
use crate::bits::copy;
use crate::raw::{Raw, bytes_at};

/// A register during a change. `W` is the integer or the array that holds the widest of them. It is
/// aligned, so that it is filled in words.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub struct Slot<W> {
    /// What it was read as.
    pub(super) old: W,
    /// What it holds after the writes so far.
    pub(super) now: W,
    pub(super) goal: W,
    /// The bits that the request names.
    pub(super) named: W,
    /// The fields that a precondition keeps as they are for now.
    pub(super) held: W,
    pub(super) stages: Stages<W>,
    /// When it is written though none of its bits is due.
    pub(super) due: Stage,
}

impl<W: Raw> Slot<W> {
    /// A slot that is not involved yet.
    pub const IDLE: Self = Self {
        old: W::ZERO,
        now: W::ZERO,
        goal: W::ZERO,
        named: W::ZERO,
        held: W::ZERO,
        stages: Stages::ANY_TIME,
        due: Stage::UNREAD,
    };

    /// Starts from what the register holds.
    #[inline(always)]
    pub fn start<const L: usize>(&mut self, target: &Target<L>, old: W) {
        self.named = word(target.mask);
        self.old = old;
        self.goal = mix(old, word(target.bits), self.named);
        self.rewind(true);
    }

    /// Goes back to before the first write. With `is_rewritten`, it gets one even if it has what is
    /// named already, since a chip may ignore its registers until then.
    #[inline(always)]
    pub(super) fn rewind(&mut self, is_rewritten: bool) {
        self.now = self.old;
        let is_due = is_rewritten && self.old == self.goal && self.named.any();
        self.due = if is_due { Stage::ANY_TIME } else { Stage::NONE };
    }

    /// The bits that have yet to change.
    #[inline(always)]
    pub(super) fn left(&self) -> W {
        self.now.xor(self.goal)
    }

    /// Those of them that have this stage and are not held. Without guards none are, and no code is
    /// linked for that.
    #[inline(always)]
    pub(super) fn free_at(&self, stage: Stage, has_guards: bool) -> W {
        let bits = if has_guards { self.left().without(self.held) } else { self.left() };
        self.stages.among(bits, stage)
    }

    /// Whether any that have this stage are held.
    #[inline(always)]
    pub(super) fn is_held_at(&self, stage: Stage) -> bool {
        self.stages.among(self.left().and(self.held), stage).any()
    }

    /// Puts some bits that have yet to change in the next write.
    #[inline(always)]
    pub(super) fn take(&mut self, bits: W) {
        self.now = self.now.xor(bits);
        self.due = Stage::NONE;
    }
}

/// Whether every slot of a change has been started.
#[inline]
pub fn are_read<W>(slots: &[Slot<W>]) -> bool {
    slots.iter().all(|slot| slot.due != Stage::UNREAD)
}

/// `base`, with the bits of `mask` from `other`.
#[inline(always)]
pub(super) fn mix<W: Raw>(base: W, other: W, mask: W) -> W {
    base.xor(base.xor(other).and(mask))
}

/// The word with these bytes, least significant first.
#[inline(always)]
pub fn word<W: Raw, const L: usize>(bytes: [u8; L]) -> W {
    let mut own = W::ZERO.to_bytes();
    copy(&bytes, own.as_mut());
    W::from_bytes(own)
}

/// `L` bytes of a word, from byte `start` up.
#[inline(always)]
pub fn word_bytes<W: Raw, const L: usize>(word: W, start: usize) -> [u8; L] {
    bytes_at(word.to_bytes().as_ref(), start)
}

/// What reading a chip tells about a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Applying it would change something.
    Differs,
    /// Nothing differs, but some of it is in a register that cannot be read.
    Unreadable,
    /// Nothing differs.
    Holds,
}

/// For slots that have been read to verify, and have their goals.
pub fn verdict<W: Raw, const L: usize>(targets: &[Target<L>], slots: &[Slot<W>]) -> Verdict {
    let mut verdict = Verdict::Holds;
    for (target, slot) in targets.iter().zip(slots) {
        if slot.old == slot.goal {
            continue;
        }
        if target.is_read(Read::ToVerify) {
            return Verdict::Differs;
        }
        verdict = Verdict::Unreadable;
    }
    verdict
}
