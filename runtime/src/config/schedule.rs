//! Takes the writes of a change one by one, and merges its stages into as few as their order allows.

use super::plan::Plan;
use super::precondition::{blocked, detour, held, postpone_gates};
use super::slot::Slot;
use super::stage::Stage;
use crate::raw::Raw;

/// Puts every slot before its first write, as the plan has that.
#[inline]
pub fn rewind<P: Plan, const D: usize>(plan: &P, slots: &mut [Slot<P::Word, D>]) {
    for (index, slot) in slots.iter_mut().enumerate() {
        slot.rewind(plan.rewrites(index) && plan.named(index).any());
    }
}

/// Goes through a change without making it, so that a refusal comes before any write. The error is
/// the guard that it cannot get past.
#[inline(always)]
pub fn rehearse<P: Plan, const D: usize>(
    plan: &P,
    slots: &mut [Slot<P::Word, D>],
) -> Result<(), usize> {
    while next(plan, slots).is_some() {}
    blocked(plan, slots)
}

/// Takes the next write, and gives its slot and value. `None` when no write is left to make.
pub fn next<P: Plan, const D: usize>(
    plan: &P,
    slots: &mut [Slot<P::Word, D>],
) -> Option<(usize, P::Word)> {
    postpone_gates(plan, slots);
    let mut chosen = fill(plan, slots);
    if chosen == slots.len() {
        chosen = detour(plan, slots)?;
    }
    let value = slots.get(chosen)?.now;
    for reloaded in plan.reloads(chosen) {
        slots.get_mut(usize::from(*reloaded))?.due = Stage::RESTORE;
    }
    Some((chosen, value))
}

/// Chooses the slot to write, and moves it as far as the stages of the others let it. With none to
/// write, it gives the number of slots.
#[inline(always)]
fn fill<P: Plan, const D: usize>(plan: &P, slots: &mut [Slot<P::Word, D>]) -> usize {
    let has_guards = !plan.guards().is_empty();
    let none = slots.len();
    let mut chosen = none;
    let mut held_in_chosen = P::Word::ZERO;
    let mut stage = Stage::GATE_OFF;
    while stage != Stage::NONE {
        if let Some(slot) = slots.get_mut(chosen) {
            slot.take(
                slot.left_at(stage).or(slot.left_at(Stage::ANY_TIME)).without(held_in_chosen),
            );
        }

        // The last write of a stage carries later stages too. So a register that has those waits
        // for any that has none.
        let mut first = none;
        let mut is_held_up = false;
        for (index, slot) in slots.iter().enumerate() {
            let waiting = slot.left_at(stage);
            if !waiting.any() && slot.due != stage {
                continue;
            }
            if chosen < none {
                return chosen;
            }

            let held = if has_guards { held(plan, slots, index) } else { P::Word::ZERO };
            if has_guards && !waiting.without(held).any() && slot.due != stage {
                is_held_up = true;
                continue;
            }
            (first, held_in_chosen) = (index, held);
            if waiting.without(held) == slot.left() {
                break;
            }
        }

        if first < none {
            chosen = first;
        } else if is_held_up {
            return fill_unordered(plan, slots);
        } else {
            stage = stage.next::<D>();
        }
    }
    chosen
}

/// The same while preconditions hold a stage up. What has no place in the order may be what they
/// wait for.
#[inline(always)]
fn fill_unordered<P: Plan, const D: usize>(plan: &P, slots: &mut [Slot<P::Word, D>]) -> usize {
    let mut index = 0;
    while let Some(slot) = slots.get(index) {
        let bits = slot.left_at(Stage::ANY_TIME).without(held(plan, slots, index));
        if bits.any()
            && let Some(slot) = slots.get_mut(index)
        {
            slot.take(bits);
            break;
        }
        index += 1;
    }
    index
}
