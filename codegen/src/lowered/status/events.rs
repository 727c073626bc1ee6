//! The procedures that take a part's events, and that peek at them.

use super::settle::settle;
use crate::lowered::registers::Transfers;
use crate::lowered::{
    Binding, Instruction, Keep, Kept, Note, Predicate, Procedure, Purpose, Raised, Read, Source,
    Subject, Value,
};
use crate::model::RegisterId;

pub fn event_procedures(transfers: Transfers<'_>) -> Vec<Procedure> {
    let Some(events) = &transfers.part.events else { return Vec::new() };
    let mut registers: Vec<RegisterId> =
        events.all.iter().map(|event| event.field.register).collect();
    registers.dedup();
    registers.sort_by_key(|id| !transfers.starts_a_latch(*id));

    // Peeking notes the flags that a write clears in a local, so that the memory keeps none that
    // firmware may clear in the meantime.
    let mut kept = registers.iter().flat_map(|id| transfers.memory.kept(*id));
    let has_local = kept.any(|kept| kept.keep.stays_in_the_chip());
    let mut take = Vec::new();
    let mut peek = Vec::new();
    if has_local {
        peek.push(Instruction::Let(Binding::NoneRaised));
    }

    for id in registers {
        take.extend(gather(transfers, id, Raised::InMemory));
        peek.extend(gather(transfers, id, Raised::InLocal));
    }
    take.push(Instruction::Return(Value::TakenEvents));
    peek.push(Instruction::Return(Value::PendingEvents(has_local)));
    vec![
        Procedure { subject: Subject::TakeEvents, body: take },
        Procedure { subject: Subject::PeekEvents, body: peek },
    ]
}

/// Reads the events of a register, or of each element of an array. What goes into the memory is
/// cleared in the chip, unless it protects something.
fn gather(transfers: Transfers<'_>, id: RegisterId, raised: Raised) -> Vec<Instruction> {
    let Transfers { part, memory } = transfers;
    let mut left = Vec::new();
    let mut cleared = Vec::new();
    for kept in memory.kept(id) {
        if raised == Raised::InMemory && kept.keep == Keep::UntilWritten {
            cleared.push(*kept);
        } else if kept.keep.stays_in_the_chip() {
            left.push(*kept);
        }
    }

    let mut steps = Vec::new();
    if !left.is_empty() {
        steps.push(Instruction::Remember(Note::Raised(id, left, raised)));
    }
    if !cleared.is_empty() {
        let flags = Kept::mask(&cleared, part[id].layout.len());
        let clear = Instruction::WriteWhole(vec![id], Source::Clearing(flags.clone()));
        steps.push(Instruction::Remember(Note::Raised(id, cleared, raised)));
        steps.push(Instruction::when(Predicate::AnySet(id, flags), vec![clear]));
    }
    if memory.kept(id).iter().any(|kept| kept.keep == Keep::Codes) {
        steps.extend(settle(id, memory.moving(part, id), None, false));
    }

    let read = Instruction::Read(Read(vec![(id, !steps.is_empty())]), Purpose::Own);
    steps.insert(0, read);
    if part[id].repeats.is_empty() { steps } else { vec![Instruction::ForEachElement(id, steps)] }
}
