//! What a transfer of a register does to the states that flags have announced.

use crate::lowered::{Check, Instruction, LatchChange, Note, Predicate};
use crate::model::{Access, Condition, FieldId, Flag, Part, RegisterId, Test};

/// Bits of a register that move a latch.
#[derive(Debug)]
pub struct Watch {
    /// It tests the value that went over the bus.
    pub when: Condition,
    /// Whether a write counts, as a read does.
    pub on_write: bool,
    flag: FieldId,
    change: LatchChange,
    /// Whether it needs the latch to be marked, since what it sees may be older than the state.
    needs_mark: bool,
}

/// What some watches do, in order. Neighbours that differ only in their conditions share a test.
pub fn watch_steps(watches: &[&Watch]) -> Vec<Instruction> {
    let effect = |watch: &Watch| (watch.flag, watch.change, watch.needs_mark);
    let mut steps = Vec::new();
    for alike in watches.chunk_by(|first, second| effect(first) == effect(second)) {
        let (flag, change, needs_mark) = effect(alike[0]);
        let note = Instruction::Remember(Note::Latch(flag, change));
        if alike.iter().any(|watch| watch.when.is_empty()) {
            steps.push(note);
            continue;
        }

        let mut conditions = Vec::new();
        for watch in alike {
            conditions
                .push(Predicate::Holds(watch.when.iter().cloned().map(Check::Value).collect()));
        }
        let mut when = Predicate::Any(conditions);
        if needs_mark {
            when = Predicate::All(vec![when, Predicate::IsMarked(flag)]);
        }
        steps.push(Instruction::when(when, vec![note]));
    }
    steps
}

/// A register's watches, in order.
///
/// A level that ends a state has the last word. An event that ends one may be older than the flag,
/// so it counts only once the flag has been seen in an earlier read than the event.
pub fn watches(part: &Part, register: RegisterId) -> Vec<Watch> {
    let mut watches = Vec::new();
    for Flag { field: flag, lasts } in part.flags.iter().filter(|flag| flag.lasts.is_latched()) {
        let mut add = |when: &Condition, change, needs_mark| {
            let mut fields = when.iter().filter_map(Test::field);
            let on_write =
                !when.is_empty() && fields.all(|id| part[id].access == Access::ReadWrite);
            watches.push(Watch { when: when.clone(), on_write, flag: *flag, change, needs_mark });
        };
        let is_here = |ending: &&Condition| {
            ending.iter().filter_map(Test::field).any(|id| id.register == register)
        };
        let (events, levels): (Vec<_>, Vec<_>) =
            lasts.endings().iter().filter(is_here).partition(|ending| part.tests_an_event(ending));

        for ending in &events {
            add(ending, LatchChange::End, true);
        }
        let is = |code| vec![Test::Field(*flag, vec![(code, code)])];
        if flag.register == register && part[*flag].access == Access::ReadClears {
            add(&is(1), LatchChange::Start, false);
        } else if flag.register == register {
            add(&is(1), LatchChange::StartOnce, false);
            add(&is(0), LatchChange::End, false);
        }
        for ending in levels {
            add(ending, LatchChange::End, false);
        }
        if !events.is_empty() {
            add(&Vec::new(), LatchChange::Mark, false);
        }
    }
    watches
}
