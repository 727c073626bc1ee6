//! What a setter checks because only some codes or indices are allowed.

use super::operations::{Operation, Refusal, Transfers};
use crate::model::{Part, RegisterId, Setting};

#[derive(Debug)]
pub struct Restrictions {
    /// They make no transfer, and go before all else.
    pub on_board: Vec<Operation>,
    /// They go after any steps before the write, as the setting's `requires` does.
    pub on_chip: Vec<Operation>,
}

impl Restrictions {
    pub(super) fn new(transfers: Transfers<'_>, setting: &Setting) -> Self {
        let registers = setting.pieces().into_iter().map(|field| field.register);
        let mut on_board = require_indices(transfers.part, registers);
        let mut on_chip = Vec::new();

        for restriction in &setting.restrictions {
            let (operations, refusal) = match restriction.is_on_board() {
                true => (&mut on_board, Refusal::OutOfRange),
                false => (&mut on_chip, Refusal::Precondition),
            };
            let checks = transfers.require(&restriction.requires, refusal);
            operations.push(Operation::ForCodes(restriction.codes.clone(), checks));
        }
        Self { on_board, on_chip }
    }
}

/// Refuses an index at which the board has no element of one of these registers.
pub(super) fn require_indices(
    part: &Part,
    registers: impl IntoIterator<Item = RegisterId>,
) -> Vec<Operation> {
    let mut registers = Vec::from_iter(registers);
    registers.retain(|register| !part[*register].restrictions.is_empty());
    registers.sort_unstable();
    registers.dedup();
    registers.into_iter().map(Operation::RequireIndex).collect()
}
