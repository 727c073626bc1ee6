//! The procedure of a command.

use super::{Transfers, require_indices};
use crate::lowered::{
    Binding, Exchange, Failure, Instruction, Note, Predicate, Procedure, Subject, Value,
};
use crate::model::{CommandId, counts};

pub fn command_procedure(transfers: Transfers<'_>, id: CommandId) -> Procedure {
    let Transfers { part, memory } = transfers;
    let command = &part[id];
    let resets_copies = command.resets && memory.copies.len > 0;

    let mut body = Vec::from_iter(require_indices(&counts(&command.repeats)));
    body.push(Instruction::Let(Binding::Frame(id)));
    if command.page.is_some() {
        body.push(Instruction::PageOf(id));
    }
    if command.resets && memory.taken_over.is_some() {
        body.push(Instruction::Remember(Note::TakenOver(false)));
    }
    if resets_copies {
        body.push(Instruction::Remember(Note::Resetting));
    }

    // A wait parts the output from the frame.
    let exchange = if command.has_output() && command.wait.is_none() {
        Exchange::Whole
    } else if command.is_acknowledged {
        Exchange::Frame
    } else {
        Exchange::Unacknowledged
    };
    body.push(Instruction::Command(id, exchange));
    if resets_copies {
        body.push(Instruction::Remember(Note::Reset));
    }
    if let Some(time) = command.wait {
        body.push(Instruction::Wait(time));
        if command.has_output() {
            body.push(Instruction::Command(id, Exchange::Output));
        }
    }

    let mut value = if command.has_output() { Value::Output } else { Value::Nothing };
    if let Some(most) = command.output_block {
        // Fields need the whole block.
        let least = if command.output.is_some() { most } else { 0 };
        body.push(Instruction::Require(Predicate::CountWithin(least, most), Failure::Unexpected));
        value = Value::Contents(id);
    }
    body.push(Instruction::Return(value));
    Procedure { subject: Subject::Command(id), body }
}
