//! Reads on in a register until its recurring flags and its queues show the present.

use crate::lowered::{Binding, Instruction, Look, Predicate};
use crate::model::{FieldId, Part, RegisterId};

/// The most further reads that emptying a queue takes. It ends the reading of causes that last and
/// take turns.
const QUEUE_LENGTH: u32 = 16;

fn break_if(when: Predicate) -> Instruction {
    Instruction::when(when, vec![Instruction::Break])
}

/// Reads on until the bits that a read can move are zero or repeat, but only if `when` holds. With
/// `keeps_two`, the read before the last is then at hand too.
pub fn settle(
    register: RegisterId,
    moving: Vec<u8>,
    when: Option<Predicate>,
    keeps_two: bool,
) -> Vec<Instruction> {
    let before_last = || Binding::Look(register, Look::BeforeLast, Look::Last);
    let keep = if keeps_two { Instruction::Assign } else { Instruction::Let };
    let round = vec![
        break_if(!Predicate::AnySet(register, moving.clone())),
        keep(before_last()),
        Instruction::ReadAgain(register),
        break_if(Predicate::Repeats(register, moving, Look::BeforeLast)),
    ];

    let mut instructions = Vec::new();
    if keeps_two {
        instructions.push(Instruction::Let(before_last()));
    }
    let reads = Instruction::Repeat(QUEUE_LENGTH, round);
    instructions.push(match when {
        Some(when) => Instruction::when(when, vec![reads]),
        None => reads,
    });
    instructions
}

/// Goes after `settle`. If causes that last take turns in a queue, it reads one round of them, and
/// takes the read whose code has the lowest of `ranks` for both reads. If the queue runs empty, that
/// is only the read before the last.
pub fn gravest(part: &Part, queue: FieldId, ranks: Vec<u8>) -> Instruction {
    let register = queue.register;
    let mut bits = vec![0; part[register].layout.len()];
    part[queue].fill(&mut bits, true);
    let has_cause = || Predicate::AnySet(register, bits.clone());
    let is_as = |look| Predicate::Repeats(register, bits.clone(), look);
    let keep = || Instruction::Assign(Binding::Look(register, Look::BeforeLast, Look::Last));

    let round = vec![
        Instruction::ReadAgain(register),
        break_if(Predicate::Any(vec![!has_cause(), is_as(Look::First)])),
        Instruction::when(Predicate::IsGraver(queue, ranks), vec![keep()]),
    ];
    let take = Instruction::Assign(Binding::Look(register, Look::Last, Look::BeforeLast));
    Instruction::when(
        Predicate::All(vec![has_cause(), !is_as(Look::BeforeLast)]),
        vec![
            Instruction::Let(Binding::Look(register, Look::First, Look::Last)),
            keep(),
            Instruction::Repeat(QUEUE_LENGTH, round),
            Instruction::when(has_cause(), vec![take]),
        ],
    )
}
