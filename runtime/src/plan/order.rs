//! Orders a change's writes so that every state on the way is safe.
//!
//! It takes any write that is safe now. For values that rise with each of their fields that always
//! ends well: a write that lowers is always safe, and once only rises are left, none can overshoot.

use super::choose::Before;
use super::{Plan, Slot};
use crate::bits::{copy, overlay};
use crate::error::Error;
use crate::needs::{ALL, GROUPS};

/// A change of an image, and how far it has come. `I` holds the bytes of one image.
#[derive(Clone, Debug)]
pub struct Change<'a, I> {
    plan: &'a Plan<'a>,
    old: I,
    new: I,
    now: I,
    /// Has a bit set in each register that is still to be written.
    pending: I,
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
        old: I,
        mask: &I,
        bits: &I,
        values: &mut [Option<i64>],
    ) -> Result<Self, Error<E>> {
        let (mut new, mut pending) = (old.clone(), mask.clone());
        overlay(new.as_mut(), mask.as_ref(), bits.as_ref());
        let before = Before { image: old.as_ref(), mask: mask.as_ref() };
        for group in plan.groups::<NEEDS>() {
            if group.touched(before.mask, values) {
                group.choose(before, new.as_mut(), values).ok_or(Error::OutOfRange)?;
            }
        }
        for (pending, (old, new)) in pending.as_mut().iter_mut().zip(old.as_ref().iter().zip(new.as_ref())) {
            *pending |= old ^ new;
        }
        Ok(Self { plan, now: old.clone(), old, new, pending })
    }

    /// Whether every register that can be read already holds what is wanted.
    pub(super) fn is_met(&self) -> bool {
        let same = |slot: &Slot<'_>| slot.of(self.old.as_ref()).iter().eq(slot.of(self.new.as_ref()));
        self.plan.slots.iter().all(|slot| !slot.readable || same(slot))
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
        let (now, new, pending) = (self.now.as_ref(), self.new.as_ref(), self.pending.as_ref());
        let waiting = || self.plan.slots.iter().filter(|slot| slot.marked(pending));
        let gate = self.plan.gate::<NEEDS>().filter(|gate| gate.bit.any(pending));
        let gated = gate.and_then(|gate| Some((gate, waiting().find(|slot| slot.holds(gate.bit))?)));

        let mut next = None;
        if let Some((gate, slot)) = gated
            && gate.bit.any(new) != gate.on
        {
            // Off first: with the rest of its register if that is safe, and alone if not.
            next = self.attempt::<NEEDS>(slot).map(|image| (slot, image)).or_else(|| {
                let mut image = self.now.clone();
                gate.bit.copy(new, image.as_mut());
                gate.bit.differ(now, new).then_some((slot, image))
            });
        }
        if next.is_none() {
            next = waiting()
                .filter(|slot| !gate.is_some_and(|gate| slot.holds(gate.bit)))
                .find_map(|slot| Some((slot, self.attempt::<NEEDS>(slot)?)));
        }
        if next.is_none()
            && let Some((gate, slot)) = gated
            && let Some(mut image) = self.attempt::<NEEDS>(slot)
        {
            // On last: if another write has to follow this one, it goes now without the switch.
            let early = waiting().count() > 1 || differ(slot.of(image.as_ref()), slot.of(new));
            if early {
                gate.bit.copy(now, image.as_mut());
            }
            next = (!early || differ(image.as_ref(), now)).then_some((slot, image));
        }

        let Some((slot, image)) = next else {
            let guarded = self.plan.guards::<NEEDS>().iter().any(|guard| guard.field.differ(now, new));
            return match waiting().next() {
                None => Ok(None),
                Some(_) if guarded => Err(Error::Precondition),
                Some(_) => Err(Error::NoSafeOrder),
            };
        };
        self.now = image;
        let left = slot.of(self.now.as_ref()).iter().zip(slot.of(self.new.as_ref()));
        for (pending, (now, new)) in slot.of_mut(self.pending.as_mut()).iter_mut().zip(left) {
            *pending = now ^ new;
        }
        Ok(Some(slot))
    }

    /// The image after writing as much of one register as is safe now, if any of it is.
    fn attempt<const NEEDS: u8>(&self, slot: &Slot<'_>) -> Option<I> {
        let (now, new) = (self.now.as_ref(), self.new.as_ref());
        let mut image = self.now.clone();
        let next = image.as_mut();
        copy(slot.of(new), slot.of_mut(next));
        for guard in self.plan.guards::<NEEDS>().iter().filter(|guard| guard.field.differ(now, new)) {
            // The condition holds on both sides of the write that changes the guarded field.
            if !guard.holds(now) {
                guard.field.copy(now, next);
            } else if !guard.holds(next) {
                guard.tests.iter().for_each(|test| test.field.copy(now, next));
            }
        }
        let useful = differ(next, now) || !differ(slot.of(now), slot.of(new));
        (useful && (NEEDS & GROUPS == 0 || self.within_bounds(next))).then_some(image)
    }

    /// Whether no value in `image` is above both its old and its new one.
    fn within_bounds(&self, image: &[u8]) -> bool {
        self.plan.groups.iter().all(|group| {
            group.members.iter().all(|member| {
                let [old, new, between] = [self.old.as_ref(), self.new.as_ref(), image].map(|image| {
                    let code = member.code(image);
                    member.value(group.selected(image), code).ok_or(code)
                });
                match (between, old, new) {
                    (Ok(between), Ok(old), Ok(new)) => between <= old.max(new),
                    // A mode is no bound, so any number will do on the way to or from one.
                    (Ok(_), ..) => true,
                    (Err(_), ..) => between == old || between == new,
                }
            })
        })
    }
}

fn differ(a: &[u8], b: &[u8]) -> bool {
    a.iter().zip(b).any(|(a, b)| a != b)
}
