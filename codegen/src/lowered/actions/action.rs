//! The procedure of an action.

use super::sequence::Sequence;
use super::sequencer::Sequencer;
use crate::lowered::calculation::Calculator;
use crate::lowered::registers::{Transfers, require_elements, require_indices, tested};
use crate::lowered::{Call, Failure, Instruction, Predicate, Procedure, Subject, Value};
use crate::model::{Action, Origin, Outcome, Part, RegisterId, Step};

/// The procedures of all actions, and their steps. `returned` gives the calculation of any
/// measurements that an action returns.
pub fn action_procedures<'a>(
    transfers: Transfers<'a>,
    calculator: &mut Calculator<'a>,
    returned: impl Fn(&Action) -> Option<usize>,
) -> (Vec<Procedure>, Vec<Sequence>) {
    let (mut procedures, mut sequences) = (Vec::new(), Vec::new());
    for (index, action) in transfers.part.actions.iter().enumerate() {
        let sequencer = Sequencer::new(transfers, calculator, &action.name).knowing(&sequences);
        let sequence = sequencer.action(action, returned(action));
        procedures.push(procedure(transfers, index, &sequence));
        sequences.push(sequence);
    }
    (procedures, sequences)
}

fn procedure(transfers: Transfers<'_>, index: usize, sequence: &Sequence) -> Procedure {
    let part = transfers.part;
    let action = &part.actions[index];

    let mut body = Vec::from_iter(require_indices(&action.counts));
    for (at, is_used) in part.uses_arguments(action).into_iter().enumerate() {
        if is_used {
            body.push(Instruction::Require(Predicate::ArgumentInRange(at), Failure::OutOfRange));
        }
    }
    body.extend(require_elements(part, registers(part, action)));
    body.extend(sequence.around(outcome(transfers, index, sequence.measured)));
    Procedure { subject: Subject::Action(index), body }
}

/// Gets what the action at `index` returns, and returns it. `measured` is its calculation, if the
/// steps have made the reads of that.
fn outcome(transfers: Transfers<'_>, index: usize, measured: Option<usize>) -> Vec<Instruction> {
    let (call, sample) = match &transfers.part.actions[index].result {
        None => return vec![Instruction::Return(Value::Nothing)],
        Some(Outcome::Setting(setting)) => {
            let mut instructions = transfers.read_fields(&setting.pieces());
            instructions.push(Instruction::Return(Value::SettingOfAction(index)));
            return instructions;
        }
        Some(Outcome::Measurement(at)) => (Call::Measurement(*at), None),
        Some(Outcome::Sample(at)) => (Call::Sample(*at), Some(*at)),
    };

    match measured {
        Some(calculation) => vec![Instruction::Return(Value::Calculated { calculation, sample })],
        None => vec![Instruction::Call(call), Instruction::Return(Value::Output)],
    }
}

/// The registers that an action reads or writes.
fn registers(part: &Part, action: &Action) -> Vec<RegisterId> {
    let mut registers = Vec::new();
    let mut fields = Vec::new();
    let mut formulas = part.returned(action);
    if let Some(Outcome::Setting(setting)) = &action.result {
        fields.extend(setting.pieces());
    }

    for step in part.reached_by(action) {
        fields.extend(part.written_by(step));
        formulas.extend(step.formulas());
        fields.extend(tested(step.conditions()));
        registers.extend(step.register());
        if let Step::WriteWhole(register, _) = step {
            registers.push(*register);
        }
    }

    registers.extend(fields.iter().map(|field| field.register));
    for origin in part.origins(&formulas) {
        if let Origin::Register(id) = origin {
            registers.push(id);
        }
    }
    registers
}
