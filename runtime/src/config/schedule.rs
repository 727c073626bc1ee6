//! Takes the writes of a change one by one, and merges its stages into as few as their order allows.

use super::plan::Plan;
use super::precondition::{blocked, detour, hold};
use super::slot::Slot;
use super::stage::Stage;
use crate::raw::Raw;

/// Puts every slot before its first write, as the plan has that.
#[inline]
pub fn rewind<P: Plan>(plan: &P, slots: &mut [Slot<P::Word>]) {
    for (index, slot) in slots.iter_mut().enumerate() {
        slot.rewind(plan.rewrites(index));
    }
}

/// Goes through a change without making it, so that a refusal comes before any write. The error is
/// the guard that it cannot get past.
#[inline(always)]
pub fn rehearse<P: Plan>(plan: &P, slots: &mut [Slot<P::Word>]) -> Result<(), usize> {
    while next(plan, slots).is_some() {}
    blocked(plan, slots)
}

/// Takes the next write, and gives its slot and value. `None` when no write is left to make.
pub fn next<P: Plan>(plan: &P, slots: &mut [Slot<P::Word>]) -> Option<(usize, P::Word)> {
    let has_guards = !plan.guards().is_empty();
    if has_guards {
        hold(plan, slots);
    }

    let mut chosen = fill(plan, slots);
    if has_guards && chosen == slots.len() {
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
fn fill<P: Plan>(plan: &P, slots: &mut [Slot<P::Word>]) -> usize {
    let has_guards = !plan.guards().is_empty();
    let mut chosen = slots.len();
    let mut stage = Stage::GATE_OFF;
    while stage < Stage::NONE {
        if let Some(slot) = slots.get_mut(chosen) {
            slot.take(
                slot.free_at(stage, has_guards).or(slot.free_at(Stage::ANY_TIME, has_guards)),
            );
        }

        // The last write of a stage carries later stages too. So a register that has those waits
        // for any that has none.
        let mut first = slots.len();
        for (index, slot) in slots.iter().enumerate() {
            let bits = slot.free_at(stage, has_guards);
            if bits.any() || slot.due == stage {
                if chosen < slots.len() {
                    return chosen;
                }
                first = index;
                if bits == slot.left() {
                    break;
                }
            }
        }

        if first < slots.len() {
            chosen = first;
        } else if !has_guards || !slots.iter().any(|slot| slot.is_held_at(stage)) {
            stage = stage.next();
        } else if chosen < slots.len() {
            break;
        } else {
            // What has no place in the order may be what a precondition waits for.
            let is_free = |slot: &Slot<P::Word>| slot.free_at(Stage::ANY_TIME, true).any();
            let Some(index) = slots.iter().position(is_free) else { break };
            chosen = index;
        }
    }
    chosen
}
