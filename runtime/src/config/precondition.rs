//! Holds fields back until preconditions let them change.
//!
//! A test holds on both sides of the write that changes its field. So a switch that it tests goes
//! off in an earlier write, and on again in a later one.

use super::plan::{Detour, Guard, Plan};
use super::row::Place;
use super::slot::{Slot, mix};
use super::stage::Stage;
use crate::raw::Raw;

/// The fields of a slot that the next write must leave as they are.
#[inline(never)]
pub(super) fn held<P: Plan, const D: usize>(
    plan: &P,
    slots: &[Slot<P::Word, D>],
    slot: usize,
) -> P::Word {
    let mut held = P::Word::ZERO;
    for (index, guard) in plan.guards().iter().enumerate() {
        let Some(tested) = tested_slot(plan, index, guard, slots) else { continue };
        if usize::from(guard.guarded.slot) == slot && !plan.accepts(index, tested.now) {
            held = held.or(guard.guarded.mask);
        }
        // The tested field goes to a goal that does not pass only when the guard is done.
        if usize::from(guard.tested.slot) == slot && !plan.accepts(index, tested.goal) {
            held = held.or(guard.tested.mask);
        }
    }
    held
}

/// A gate that a guard needs on cannot go off first, so it goes off as soon as it may.
#[inline(always)]
pub(super) fn postpone_gates<P: Plan, const D: usize>(plan: &P, slots: &mut [Slot<P::Word, D>]) {
    for (index, guard) in plan.guards().iter().enumerate() {
        if plan.delays_a_gate(index)
            && let Some(tested) = tested_slot(plan, index, guard, slots)
            && !plan.accepts(index, tested.goal)
            && let Some(tested) = slots.get_mut(usize::from(guard.tested.slot))
        {
            tested.stages.set(guard.tested.mask, Stage::ANY_TIME);
        }
    }
}

/// For a change that cannot go on: moves a tested field to a code that passes, and gives its slot.
#[inline(always)]
pub(super) fn detour<P: Plan, const D: usize>(
    plan: &P,
    slots: &mut [Slot<P::Word, D>],
) -> Option<usize> {
    for (index, guard) in plan.guards().iter().enumerate() {
        let Some(tested) = tested_slot(plan, index, guard, slots) else { continue };
        if plan.accepts(index, tested.now) {
            continue;
        }
        let Place { slot: at, mask } = guard.tested;
        let bits = match guard.detour {
            Detour::Always(bits) => bits,
            Detour::IfNamed(bits) if plan.named(at.into()).and(mask).any() => bits,
            _ => continue,
        };

        // Where two guards need different codes of one field, they do not take it from each other.
        if plan.may_conflict() && is_needed(plan, guard.tested, slots) {
            continue;
        }
        let slot = slots.get_mut(usize::from(at))?;
        slot.now = mix(slot.now, bits, mask);
        slot.due = Stage::NONE;
        return Some(at.into());
    }
    None
}

/// Whether some guard needs a field as it is, and not as it will be.
fn is_needed<P: Plan, const D: usize>(
    plan: &P,
    field: Place<P::Word>,
    slots: &[Slot<P::Word, D>],
) -> bool {
    for (index, guard) in plan.guards().iter().enumerate() {
        if guard.tested.slot == field.slot
            && guard.tested.mask == field.mask
            && let Some(tested) = tested_slot(plan, index, guard, slots)
            && plan.accepts(index, tested.now)
            && !plan.accepts(index, tested.goal)
        {
            return true;
        }
    }
    false
}

/// For a change that has no write left: the guard that keeps it from its goal, if one does.
#[inline(always)]
pub(super) fn blocked<P: Plan, const D: usize>(
    plan: &P,
    slots: &[Slot<P::Word, D>],
) -> Result<(), usize> {
    let mut guards = plan.guards().iter().enumerate();
    let is_waiting = |(index, guard)| tested_slot(plan, index, guard, slots).is_some();
    let Some(waiting) = guards.clone().position(is_waiting) else { return Ok(()) };

    // One whose test fails is more to blame than one that only waits its turn.
    let fails = |(index, guard)| {
        tested_slot(plan, index, guard, slots).is_some_and(|slot| !plan.accepts(index, slot.now))
    };
    Err(guards.position(fails).unwrap_or(waiting))
}

/// The slot that a guard tests, as long as the field that it guards has yet to change.
#[inline]
fn tested_slot<'a, P: Plan, const D: usize>(
    plan: &P,
    index: usize,
    guard: &Guard<P::Word>,
    slots: &'a [Slot<P::Word, D>],
) -> Option<&'a Slot<P::Word, D>> {
    let guarded = slots.get(usize::from(guard.guarded.slot))?;
    if !guarded.left().and(guard.guarded.mask).any() || !plan.binds(index, guarded.goal) {
        return None;
    }
    slots.get(usize::from(guard.tested.slot))
}
