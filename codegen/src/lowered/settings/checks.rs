//! What a setter checks before it writes.

use crate::lowered::registers::{Transfers, require_elements};
use crate::lowered::{Binding, Call, Failure, Input, Instruction, Predicate};
use crate::model::{Mapping, Setting};

/// Makes a setter's value its code, unless the range, the calibration or the board refuses it.
pub fn encoding(transfers: Transfers<'_>, setting: &Setting, input: Input) -> Vec<Instruction> {
    let mut instructions = Vec::new();
    match input {
        Input::Flag | Input::Name => {}
        Input::Number { .. } => {
            instructions.push(Instruction::Require(Predicate::NumberFits, Failure::OutOfRange));
        }
        Input::Quantity => {
            if transfers.part.mapping(setting.content).is_some_and(Mapping::needs_factory) {
                instructions.push(Instruction::Call(Call::LoadFactory));
            }
            instructions.push(Instruction::Let(Binding::Encoded));
        }
    }
    instructions.extend(board_checks(transfers, setting));
    instructions
}

/// The refusals of a setter that do not depend on the chip's state.
pub fn admission(transfers: Transfers<'_>, setting: &Setting, input: Input) -> Vec<Instruction> {
    if input == Input::Quantity
        && let Some(mapping) = transfers.part.mapping(setting.content)
        && mapping.sorted_steps().is_none()
    {
        // Its steps interleave, so it has no encoder.
        return vec![Instruction::Let(Binding::Scaled)];
    }
    encoding(transfers, setting, input)
}

/// Refuses a code or an index that the board does not allow. It makes no transfer.
fn board_checks(transfers: Transfers<'_>, setting: &Setting) -> Vec<Instruction> {
    let registers = setting.pieces().into_iter().map(|field| field.register);
    let mut checks = require_elements(transfers.part, registers);
    checks.extend(restrictions(transfers, setting, true));
    checks
}

/// Refuses a change that the chip's state does not allow. It goes after any steps before the write.
pub fn chip_checks(transfers: Transfers<'_>, setting: &Setting) -> Vec<Instruction> {
    let mut checks = restrictions(transfers, setting, false);
    if !setting.requires.is_empty() {
        checks.extend(transfers.require(&setting.requires, Failure::Precondition));
    }
    checks
}

fn restrictions(transfers: Transfers<'_>, setting: &Setting, on_board: bool) -> Vec<Instruction> {
    let failure = if on_board { Failure::OutOfRange } else { Failure::Precondition };
    let mut checks = Vec::new();
    for restriction in &setting.restrictions {
        if restriction.is_on_board() == on_board {
            let is_restricted = Predicate::SetterCodeAmong(restriction.codes.clone());
            let check = transfers.require(&restriction.requires, failure);
            checks.push(Instruction::when(is_restricted, check));
        }
    }
    checks
}
