//! What a transfer of a register does to the states that flags have announced.

use crate::model::{Access, Condition, FieldId, Flag, Part, RegisterId, Test};

/// What seeing some bits does to a latch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effect {
    /// The state begins, unmarked.
    Start,
    /// The state begins, unless it has begun or been dismissed. This is for a bit that may stay set.
    StartOnce,
    End,
    /// The register of an event that ends the state has been read, so the next such event is newer
    /// than the state.
    Mark,
    /// The state ends, unless the event that was seen may be older than it.
    EndIfMarked,
}

/// Bits of a register that move a latch.
#[derive(Debug)]
pub struct Watch {
    /// It tests the value that went over the bus.
    pub when: Condition,
    /// Whether a write counts, as a read does.
    pub on_write: bool,
    pub flag: FieldId,
    pub effect: Effect,
}

/// A register's watches, in order.
///
/// A level that ends a state has the last word. An event that ends one may be older than the flag,
/// so it counts only once the flag has been seen in an earlier read than the event.
pub fn watches(part: &Part, register: RegisterId) -> Vec<Watch> {
    let mut watches = Vec::new();
    for Flag { field: flag, lasts } in part.flags.iter().filter(|flag| flag.lasts.is_latched()) {
        let mut add = |when: &Condition, effect| {
            let mut fields = when.iter().filter_map(Test::field);
            let on_write =
                !when.is_empty() && fields.all(|id| part[id].access == Access::ReadWrite);
            watches.push(Watch { when: when.clone(), on_write, flag: *flag, effect });
        };
        let is_here = |ending: &&Condition| {
            ending.iter().filter_map(Test::field).any(|id| id.register == register)
        };
        let (events, levels): (Vec<_>, Vec<_>) =
            lasts.endings().iter().filter(is_here).partition(|ending| part.tests_an_event(ending));

        for ending in &events {
            add(ending, Effect::EndIfMarked);
        }
        let is = |code| vec![Test::Field(*flag, vec![(code, code)])];
        if flag.register == register && part[*flag].access == Access::ReadClears {
            add(&is(1), Effect::Start);
        } else if flag.register == register {
            add(&is(1), Effect::StartOnce);
            add(&is(0), Effect::End);
        }
        for ending in levels {
            add(ending, Effect::End);
        }
        if !events.is_empty() {
            add(&Vec::new(), Effect::Mark);
        }
    }
    watches
}
