//! The procedures that count and take what waits in a FIFO.

use crate::limits;
use crate::lowered::actions::Sequencer;
use crate::lowered::calculation::{Calculator, Scope, Want};
use crate::lowered::registers::{Transfers, require_indices};
use crate::lowered::{
    Batch, Failure, FifoMethod, Instruction, Predicate, Procedure, Stream, Subject, Value,
};
use crate::model::{Domain, FifoId, counts};

/// The bytes of stack that a driver takes for records, unless the caller's array tells it more.
const BUFFER: usize = 256;

pub fn fifo_procedures<'a>(
    transfers: Transfers<'a>,
    calculator: &mut Calculator<'a>,
    id: FifoId,
) -> Vec<Procedure> {
    let fifo = &transfers.part[id];
    let Some(drain) = &fifo.drain else { return Vec::new() };
    let most = drain.capacity.unwrap_or(limits::FIFO_ENTRIES);
    let indices = require_indices(&counts(&fifo.repeats));

    let mut procedures = Vec::new();
    if let Some(available) = &drain.available {
        let want = Want::new(available.formula, Domain::Whole { min: 0, max: most.into() });
        let name = format!("{}_available", fifo.method.trim_end_matches('_'));
        let calculation = calculator.add(&name, &[want], Scope::default());

        let mut body = Vec::from_iter(indices.clone());
        body.extend(transfers.gather(&calculator.calculations[calculation].origins()));
        body.push(Instruction::Return(Value::Available(calculation)));
        procedures.push(Procedure { subject: Subject::Fifo(id, FifoMethod::Available), body });
    }

    let mut body = Vec::from_iter(indices);
    if !drain.requires.is_empty() {
        body.extend(transfers.require(&drain.requires, Failure::Precondition));
    }
    body.push(Instruction::Stream(Stream::Count(id)));
    if drain.steps().next().is_some() {
        body.push(Instruction::when(
            Predicate::TakesNothing,
            vec![Instruction::Return(Value::Taken)],
        ));
    }

    let room = (BUFFER / fifo.entry_len()) as u32;
    let batch = if drain.one_by_one { Batch::One } else { Batch::All(room.min(most)) };
    let take =
        vec![Instruction::Stream(Stream::Take(id, batch)), Instruction::Return(Value::Taken)];
    let sequencer = Sequencer::new(transfers, calculator, &fifo.method);
    body.extend(sequencer.sequence(&drain.before, &drain.after).around(take));
    procedures.push(Procedure { subject: Subject::Fifo(id, FifoMethod::Drain), body });
    procedures
}
