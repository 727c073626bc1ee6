//! A register during a change.

use super::stage::{Stage, Stages};
use super::target::{Read, Target};
use crate::raw::{Raw, word};

/// A register during a change. `W` is the integer or the array that holds the widest of them, and
/// `D` is how many binary digits the part's stages need. It is aligned, so that it is filled in words.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub struct Slot<W, const D: usize> {
    /// What it was read as.
    pub(super) old: W,
    /// What it holds after the writes so far.
    pub(super) now: W,
    pub(super) goal: W,
    pub(super) stages: Stages<W, D>,
    /// When it is written though none of its bits is due.
    pub(super) due: Stage,
}

impl<W: Raw, const D: usize> Slot<W, D> {
    /// A slot that is not involved yet.
    pub const IDLE: Self = Self {
        old: W::ZERO,
        now: W::ZERO,
        goal: W::ZERO,
        stages: Stages::ANY_TIME,
        due: Stage::UNREAD,
    };

    /// Starts from what the register holds.
    #[inline(always)]
    pub fn start<const L: usize>(&mut self, target: &Target<L>, old: W) {
        let named = target.named();
        self.old = old;
        self.goal = mix(old, word(target.bits), named);
        self.rewind(named.any());
    }

    /// Goes back to before the first write. With `is_rewritten`, it gets one even if it has its goal
    /// already, since a chip may ignore its registers until then.
    #[inline(always)]
    pub(super) fn rewind(&mut self, is_rewritten: bool) {
        self.now = self.old;
        self.due =
            if is_rewritten && self.old == self.goal { Stage::ANY_TIME } else { Stage::NONE };
    }

    /// The bits that have yet to change.
    #[inline(always)]
    pub(super) fn left(&self) -> W {
        self.now.xor(self.goal)
    }

    /// Those of them that have this stage.
    #[inline(never)]
    pub(super) fn left_at(&self, stage: Stage) -> W {
        self.stages.among(self.left(), stage)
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
pub fn are_read<W, const D: usize>(slots: &[Slot<W, D>]) -> bool {
    slots.iter().all(|slot| slot.due != Stage::UNREAD)
}

/// `base`, with the bits of `mask` from `other`.
#[inline(always)]
pub(super) fn mix<W: Raw>(base: W, other: W, mask: W) -> W {
    base.xor(base.xor(other).and(mask))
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
pub fn verdict<W: Raw, const L: usize, const D: usize>(
    targets: &[Target<L>],
    slots: &[Slot<W, D>],
) -> Verdict {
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
