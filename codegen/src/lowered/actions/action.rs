//! The procedure of an action.

use super::Sequencer;
use crate::lowered::calculation::Calculator;
use crate::lowered::registers::{Transfers, require_elements, require_indices, tested};
use crate::lowered::{Call, Failure, Instruction, Predicate, Procedure, Subject, Value};
use crate::model::{Action, Origin, Outcome, Part, RegisterId};

/// For the action at `index`. `returned` is the calculation of any measurements that it returns.
pub fn action_procedure<'a>(
    transfers: Transfers<'a>,
    calculator: &mut Calculator<'a>,
    index: usize,
    returned: Option<usize>,
) -> Procedure {
    let part = transfers.part;
    let action = &part.actions[index];
    let sequence = Sequencer::new(transfers, calculator, &action.name).action(action, returned);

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
    let mut formulas = part.formulas_of(&part.returned(action));
    if let Some(Outcome::Setting(setting)) = &action.result {
        fields.extend(setting.pieces());
    }

    for step in action.all_steps() {
        fields.extend(part.written_by(step));
        formulas.extend(step.formulas());
        fields.extend(tested(step.condition()));
        registers.extend(step.register());
    }

    registers.extend(fields.iter().map(|field| field.register));
    for origin in part.origins(&formulas) {
        if let Origin::Register(id) = origin {
            registers.push(id);
        }
    }
    registers
}
