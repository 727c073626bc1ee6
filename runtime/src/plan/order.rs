//! Orders a change's writes so that every state on the way is safe.
//!
//! It takes any whole register that is safe to write now. If there is none, it writes the part of one that tightens.
//! That ends well: while something is left to tighten, doing so stays within the old limits, and after that the rest
//! stays within the new ones.

use super::choose::Before;
use super::{Plan, Slot};
use crate::bits::{Bits, copy, overlay};
use crate::error::Error;
use crate::needs::{ALL, ORDERED};

/// A change of an image, and how far it has come. `I` holds the bytes of one image.
#[derive(Clone, Debug)]
pub struct Change<'a, I> {
    plan: &'a Plan<'a>,
    old: I,
    new: I,
    now: I,
    /// The bits that the request names.
    named: I,
    /// Has a bit set in each register that is still to be written.
    pending: I,
    /// The bits of the limits that tighten, and of those that loosen. One that may go either way is in both.
    tighter: I,
    looser: I,
}

/// Among the writes that are safe now, the earlier kind goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    SwitchesOff,
    Whole,
    /// It tightens, in a register that takes a second write anyway.
    TightensEarly,
    Tightens,
    Other,
    /// It only writes a late field again.
    Unchanged,
}

impl<'a, I: Clone + AsRef<[u8]> + AsMut<[u8]>> Change<'a, I> {
    /// The change from `old` that puts `bits` under `mask` and meets `values`, which become the
    /// steps chosen.
    pub fn new<E>(
        plan: &'a Plan<'a>,
        old: I,
        mask: &I,
        bits: &I,
        values: &mut [Option<i64>],
    ) -> Result<Self, Error<E>> {
        Self::start::<ALL, E>(plan, old, mask, bits, values)
    }

    pub(super) fn start<const NEEDS: u8, E>(
        plan: &'a Plan<'a>,
        mut old: I,
        mask: &I,
        bits: &I,
        values: &mut [Option<i64>],
    ) -> Result<Self, Error<E>> {
        let mut new = old.clone();
        let mut pending = mask.clone();
        overlay(new.as_mut(), mask.as_ref(), bits.as_ref());
        let before = Before { image: old.as_ref(), mask: mask.as_ref() };
        for group in plan.groups::<NEEDS>() {
            if group.touched(before.mask, values) {
                group.choose(before, new.as_mut(), values).ok_or(Error::OutOfRange)?;
            }
            // A value that cannot be read back is written even if it seems to be there.
            let wanted = group.members.iter().filter(|member| member.wanted(values).is_some());
            for piece in wanted.flat_map(|member| member.scale.pieces) {
                if plan.slots.iter().any(|slot| !slot.readable && slot.holds(*piece)) {
                    piece.fill(pending.as_mut());
                }
            }
        }
        let mut tighter = old.clone();
        tighter.as_mut().fill(0);
        let mut looser = tighter.clone();
        if NEEDS & ORDERED != 0 {
            plan.sort_limits([old.as_ref(), new.as_ref(), mask.as_ref()], tighter.as_mut(), looser.as_mut());
            // So that the bits show whether it has been written, a limit that cannot be read starts as what it is not.
            for piece in plan.limits.iter().filter(|limit| !limit.readable).flat_map(|limit| limit.pieces) {
                piece.set(old.as_mut(), piece.get(new.as_ref()) ^ piece.get(mask.as_ref()));
            }
        }
        for (pending, (old, new)) in pending.as_mut().iter_mut().zip(old.as_ref().iter().zip(new.as_ref())) {
            *pending |= old ^ new;
        }
        Ok(Self { plan, now: old.clone(), old, new, named: mask.clone(), pending, tighter, looser })
    }

    /// The registers that are still to be written.
    pub(super) fn waiting(&self) -> impl Iterator<Item = &'a Slot<'a>> {
        self.plan.slots.iter().filter(|slot| slot.marked(self.pending.as_ref()))
    }

    /// Whether the change alters a register.
    pub(super) fn alters(&self, slot: &Slot<'_>) -> bool {
        slot.differs(self.old.as_ref(), self.new.as_ref())
    }

    /// The image after the writes so far.
    pub fn image(&self) -> &I {
        &self.now
    }

    /// Takes the next write, and names its register. `None` when the change is complete.
    pub fn advance<E>(&mut self) -> Result<Option<&'a Slot<'a>>, Error<E>> {
        self.step::<ALL, E>()
    }

    pub(super) fn step<const NEEDS: u8, E>(&mut self) -> Result<Option<&'a Slot<'a>>, Error<E>> {
        if self.waiting().next().is_none() {
            return Ok(None);
        }
        let mut goal = self.new.clone();
        self.obey_guards::<NEEDS>(goal.as_mut());
        let is_guarded =
            self.plan.guards::<NEEDS>().iter().any(|guard| guard.field.differ(goal.as_ref(), self.new.as_ref()));
        if NEEDS & ORDERED != 0 {
            self.hold_late_fields(goal.as_mut());
        }
        let (slot, image) = loop {
            match self.best_write::<NEEDS>(&goal) {
                Some(write) => break write,
                None if NEEDS & ORDERED != 0 && self.drop_doubts() => {}
                None => return Err(if is_guarded { Error::Precondition } else { Error::NoSafeOrder }),
            }
        };
        self.now = image;
        let left = slot.of(self.now.as_ref()).iter().zip(slot.of(self.new.as_ref()));
        for (pending, (now, new)) in slot.of_mut(self.pending.as_mut()).iter_mut().zip(left) {
            *pending = now ^ new;
        }
        Ok(Some(slot))
    }

    /// Takes `goal` back to what preconditions allow now. A condition holds on both sides of the write that changes its
    /// field, so a switch that it tests goes off before that write, and on again after it.
    fn obey_guards<const NEEDS: u8>(&self, goal: &mut [u8]) {
        let now = self.now.as_ref();
        let new = self.new.as_ref();
        let guards = self.plan.guards::<NEEDS>().iter().filter(|guard| guard.field.differ(now, new));
        for test in guards.clone().flat_map(|guard| guard.tests).filter(|test| !test.holds(new)) {
            if test.holds(now) {
                test.field.copy(now, goal);
            } else if let Some(code) = test.meanwhile.filter(|_| test.field.any(self.named.as_ref())) {
                test.field.set(goal, code);
            }
        }
        for guard in guards.filter(|guard| !guard.holds(now)) {
            guard.field.copy(now, goal);
        }
    }

    /// The fields that wait for all else, in their order: the switch if it is to go on, then those that go last.
    fn late_fields(&self) -> impl Iterator<Item = &'a Bits> {
        let gate = self.plan.gate.iter().filter(|gate| gate.bit.any(self.new.as_ref()) == gate.on);
        gate.map(|gate| &gate.bit).chain(self.plan.last).filter(|field| field.any(self.pending.as_ref()))
    }

    fn holds_a_late_field(&self, slot: &Slot<'_>) -> bool {
        self.late_fields().any(|field| slot.holds(*field))
    }

    /// Takes the late fields out of `goal`, but for those that the very last of the other writes can carry.
    fn hold_late_fields(&self, goal: &mut [u8]) {
        let now = self.now.as_ref();
        let new = self.new.as_ref();
        let mut is_due = self.plan.slots.iter().all(|slot| !slot.differs(goal, new));
        for field in self.late_fields() {
            // A switch that a precondition turns off meanwhile is not late yet.
            if !field.differ(goal, new) {
                field.copy(now, goal);
            }
        }
        let mut carrier = None;
        for field in self.late_fields() {
            let first = *carrier.get_or_insert(*field);
            let is_idle = |slot: &Slot<'_>| self.holds_a_late_field(slot) && !slot.differs(goal, now);
            is_due &= self.waiting().all(|slot| if slot.holds(first) { slot.holds(*field) } else { is_idle(slot) });
            if is_due {
                field.copy(new, goal);
            }
        }
    }

    /// The register to write next on the way to `goal`, and the image after that.
    fn best_write<const NEEDS: u8>(&self, goal: &I) -> Option<(&'a Slot<'a>, I)> {
        let now = self.now.as_ref();
        let gate = self.plan.gate.filter(|gate| NEEDS & ORDERED != 0 && gate.bit.any(self.pending.as_ref()));
        let off = gate.filter(|gate| gate.bit.any(self.new.as_ref()) != gate.on).map(|gate| gate.bit);
        let mut best: Option<(Kind, &'a Slot<'a>, I)> = None;
        for slot in self.waiting() {
            let mut image = self.now.clone();
            copy(slot.of(goal.as_ref()), slot.of_mut(image.as_mut()));
            let is_whole = self.is_safe::<NEEDS>(image.as_ref());
            if !is_whole {
                self.keep_safe_part::<NEEDS>(&mut image);
            }
            let after = image.as_ref();
            if !slot.differs(after, now) && slot.differs(after, self.new.as_ref()) {
                continue;
            }
            let is_early = NEEDS & ORDERED != 0 && self.holds_a_late_field(slot);
            let is_last_write = is_whole && !is_early;
            let kind = match off.filter(|bit| slot.holds(*bit)) {
                Some(bit) if is_last_write || bit.differ(after, now) => Kind::SwitchesOff,
                _ if is_last_write => Kind::Whole,
                _ if !slot.differs(after, now) => Kind::Unchanged,
                _ if self.is_within::<NEEDS>(now, after, &self.tighter) => Kind::Other,
                _ if is_early => Kind::TightensEarly,
                _ => Kind::Tightens,
            };
            if best.as_ref().is_none_or(|(best, ..)| kind < *best) {
                best = Some((kind, slot, image));
            }
        }
        best.map(|(_, slot, image)| (slot, image))
    }

    /// Takes what would loosen too soon out of the write that leads to `image`.
    fn keep_safe_part<const NEEDS: u8>(&self, image: &mut I) {
        let now = self.now.as_ref();
        let whole = image.clone();
        for ((byte, now), looser) in image.as_mut().iter_mut().zip(now).zip(self.looser.as_ref()) {
            *byte = *byte & !looser | now & looser;
        }
        self.plan.scales::<NEEDS>().flat_map(|scale| scale.fields()).for_each(|field| field.copy(now, image.as_mut()));
        // A group's value goes with its selector, or else ahead of it.
        for skipped in [0, 1] {
            for scale in self.plan.scales::<NEEDS>() {
                let mut more = image.clone();
                scale.fields().skip(skipped).for_each(|field| field.copy(whole.as_ref(), more.as_mut()));
                if self.is_safe::<NEEDS>(more.as_ref()) {
                    *image = more;
                }
            }
        }
    }

    fn is_safe<const NEEDS: u8>(&self, image: &[u8]) -> bool {
        let old = self.old.as_ref();
        let new = self.new.as_ref();
        (self.is_within::<NEEDS>(image, old, &self.looser) || self.is_within::<NEEDS>(image, new, &self.tighter))
            && self.plan.scales::<NEEDS>().all(|scale| scale.may_pass(image, old, new))
    }

    /// Whether no limit is looser in `image` than in `bound`. `risky` has the bits in which a difference makes one so.
    fn is_within<const NEEDS: u8>(&self, image: &[u8], bound: &[u8], risky: &I) -> bool {
        let mut bytes = image.iter().zip(bound).zip(risky.as_ref());
        bytes.all(|((image, bound), risky)| (image ^ bound) & risky == 0)
            && self.plan.scales::<NEEDS>().all(|scale| !scale.is_limit || scale.is_within(image, bound))
    }

    /// Stops counting the limits that may go either way, since two of them in two registers leave no order. False if
    /// there were none.
    fn drop_doubts(&mut self) -> bool {
        let mut any = false;
        for (tighter, looser) in self.tighter.as_mut().iter_mut().zip(self.looser.as_mut()) {
            let both = *tighter & *looser;
            *tighter ^= both;
            *looser ^= both;
            any |= both != 0;
        }
        any
    }
}
