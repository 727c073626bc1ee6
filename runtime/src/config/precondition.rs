//! Holds fields back until preconditions let them change.
//!
//! A test holds on both sides of the write that changes its field. So a switch that it tests goes
//! off in an earlier write, and on again in a later one.

use super::plan::{Detour, Guard, Plan};
use super::row::Place;
use super::slot::{Slot, mix};
use super::stage::Stage;
use crate::raw::Raw;

/// Settles which fields the next write must leave as they are.
#[inline(always)]
pub(super) fn hold<P: Plan>(plan: &P, slots: &mut [Slot<P::Word>]) {
    for slot in slots.iter_mut() {
        slot.held = P::Word::ZERO;
    }

    for (index, guard) in plan.guards().iter().enumerate() {
        let state = state(plan, index, guard, slots);
        if state == State::Idle {
            continue;
        }
        if state == State::Fails
            && let Some(slot) = slots.get_mut(usize::from(guard.guarded.slot))
        {
            slot.held = slot.held.or(guard.guarded.mask);
        }

        // The tested field goes to a goal that does not pass only when the guard is done.
        if let Some(slot) = slots.get_mut(usize::from(guard.tested.slot))
            && !plan.accepts(index, slot.goal)
        {
            slot.held = slot.held.or(guard.tested.mask);
            if plan.delays_a_gate(index) {
                slot.stages.set(guard.tested.mask, Stage::ANY_TIME);
            }
        }
    }
}

/// For a change that cannot go on: moves a tested field to a code that passes, and gives its slot.
#[inline(always)]
pub(super) fn detour<P: Plan>(plan: &P, slots: &mut [Slot<P::Word>]) -> Option<usize> {
    for (index, guard) in plan.guards().iter().enumerate() {
        if state(plan, index, guard, slots) != State::Fails {
            continue;
        }
        let Place { slot: at, mask } = guard.tested;
        let is_named = slots.get(usize::from(at))?.named.and(mask).any();
        let bits = match guard.detour {
            Detour::Always(bits) => bits,
            Detour::IfNamed(bits) if is_named => bits,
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

/// Whether some guard needs a field as it is.
fn is_needed<P: Plan>(plan: &P, field: Place<P::Word>, slots: &[Slot<P::Word>]) -> bool {
    plan.guards().iter().enumerate().any(|(index, guard)| {
        let is_same = guard.tested.slot == field.slot && guard.tested.mask == field.mask;
        is_same && state(plan, index, guard, slots) == State::Passes
    })
}

/// For a change that has no write left: the guard that keeps it from its goal, if one does.
#[inline(always)]
pub(super) fn blocked<P: Plan>(plan: &P, slots: &[Slot<P::Word>]) -> Result<(), usize> {
    let mut result = Ok(());
    for (index, guard) in plan.guards().iter().enumerate() {
        // One whose test fails is more to blame than one that only waits its turn.
        match state(plan, index, guard, slots) {
            State::Fails => return Err(index),
            State::Passes if result.is_ok() => result = Err(index),
            State::Passes | State::Idle => {}
        }
    }
    result
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// It holds nothing back.
    Idle,
    /// Its field has yet to change, and may not.
    Fails,
    /// Its field has yet to change, and may until the tested field moves to its goal.
    Passes,
}

#[inline]
fn state<P: Plan>(
    plan: &P,
    index: usize,
    guard: &Guard<P::Word>,
    slots: &[Slot<P::Word>],
) -> State {
    let guarded = slots.get(usize::from(guard.guarded.slot));
    let (Some(guarded), Some(tested)) = (guarded, slots.get(usize::from(guard.tested.slot))) else {
        return State::Idle;
    };
    if !guarded.left().and(guard.guarded.mask).any() || !plan.binds(index, guarded.goal) {
        State::Idle
    } else if !plan.accepts(index, tested.now) {
        State::Fails
    } else if plan.accepts(index, tested.goal) {
        State::Idle
    } else {
        State::Passes
    }
}
