//! The procedures that read, write and erase a memory.

use crate::lowered::actions::{Sequence, Sequencer};
use crate::lowered::calculation::Calculator;
use crate::lowered::registers::Transfers;
use crate::lowered::{
    Failure, Instruction, MemoryMethod, Predicate, Procedure, Stream, Subject, Value,
};
use crate::model::Step;

/// For the memory at a position. `actions` are the steps of those that it may run.
pub fn memory_procedures<'a>(
    transfers: Transfers<'a>,
    calculator: &mut Calculator<'a>,
    actions: &[Sequence],
    at: usize,
) -> Vec<Procedure> {
    let memory = &transfers.part.memories[at];
    let mut piece = |method, before: &[Step], transfer: Option<Stream>, after: &[Step]| {
        let sequencer = Sequencer::new(transfers, calculator, &memory.method);
        let sequence = sequencer.knowing(actions).taking(&memory.arguments).sequence(before, after);

        let mut rest = Vec::from_iter(transfer.map(Instruction::Stream));
        rest.push(Instruction::Return(Value::Nothing));
        Procedure { subject: Subject::Memory(at, method), body: sequence.around(rest) }
    };
    let bank = (memory.banks.len() > 1).then_some(memory.bank_size);

    let mut procedures = Vec::new();
    if memory.readable {
        let method = MemoryMethod::ReadPiece;
        let (boundary, before, after) = if memory.reads_by_steps() {
            (memory.page, &memory.before[..], &memory.after[..])
        } else {
            (bank, &[][..], &[][..])
        };
        let pieces = Stream::Pieces { memory: at, method, boundary };
        procedures.push(whole(transfers, at, MemoryMethod::Read, memory.align, pieces));
        procedures.push(piece(method, before, Some(Stream::ReadPiece(at)), after));
    }
    if memory.writable {
        let method = MemoryMethod::WritePiece;
        let pieces = Stream::Pieces { memory: at, method, boundary: memory.page.or(bank) };
        procedures.push(whole(transfers, at, MemoryMethod::Write, memory.align, pieces));
        procedures.push(piece(method, &memory.before, Some(Stream::WritePiece(at)), &memory.after));
    }
    if let Some(smallest) = memory.erases.last() {
        let erasures = Stream::Erasures(at);
        procedures.push(whole(transfers, at, MemoryMethod::Erase, smallest.size, erasures));
    }
    for (nth, erase) in memory.erases.iter().enumerate() {
        procedures.push(piece(MemoryMethod::ErasePiece(nth), &erase.steps, None, &erase.after));
    }
    procedures
}

/// A method that checks all that it is given, and then does `work`.
fn whole(
    transfers: Transfers<'_>,
    at: usize,
    method: MemoryMethod,
    align: u32,
    work: Stream,
) -> Procedure {
    let memory = &transfers.part.memories[at];
    let mut body =
        vec![Instruction::Require(Predicate::BytesWithin(memory.size), Failure::OutOfRange)];
    if align > 1 {
        body.push(Instruction::Require(Predicate::BytesAligned(align), Failure::NotAligned));
    }
    if !memory.requires.is_empty() {
        body.extend(transfers.require(&memory.requires, Failure::Precondition));
    }

    body.push(Instruction::Stream(work));
    let value = if method == MemoryMethod::Read { Value::Filled } else { Value::Nothing };
    body.push(Instruction::Return(value));
    Procedure { subject: Subject::Memory(at, method), body }
}
