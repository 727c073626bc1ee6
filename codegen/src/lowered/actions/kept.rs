//! The readings that steps keep, and how later steps take them.

use std::collections::BTreeSet;

use super::sequencer::Sequencer;
use crate::lowered::{Binding, Instruction};
use crate::model::{Given, Origin};

impl Sequencer<'_, '_> {
    pub(super) fn keep(
        &mut self,
        from: Origin,
        input: &[(usize, Given)],
        name: Origin,
    ) -> Vec<Instruction> {
        let read = match from {
            Origin::Command(id) => vec![self.run(id, input, true)],
            Origin::Register(_) | Origin::Record(_) => self.transfers.gather(&[from].into()),
        };
        let mut instructions = self.after_its_codes(read);
        if let (Origin::Command(id), Origin::Command(meant)) = (from, name)
            && id != meant
        {
            instructions.push(Instruction::Let(Binding::StandIn(id, meant)));
        }
        instructions.push(self.kept_as(name));
        instructions
    }

    /// Keeps what has just been read.
    pub(super) fn kept_as(&mut self, name: Origin) -> Instruction {
        let number = self.readings;
        self.readings += 1;
        self.kept.push((number, name));
        Instruction::Let(Binding::Kept(number, name))
    }

    /// Gives a calculation its fields: the last reading that was kept of each, or a new one.
    pub(super) fn gather(&self, calculation: usize) -> Vec<Instruction> {
        let mut origins = self.calculator.calculations[calculation].origins();
        let recalls = self.recall(&mut origins);
        [self.transfers.gather(&origins), recalls].concat()
    }

    /// Takes the last kept reading of each of `origins`, and leaves those there that have none.
    pub(super) fn recall(&self, origins: &mut BTreeSet<Origin>) -> Vec<Instruction> {
        let mut recalls = Vec::new();
        for (number, origin) in self.kept.iter().rev() {
            if origins.remove(origin) {
                recalls.push(Instruction::Let(Binding::Recalled(*number, *origin)));
            }
        }
        recalls
    }

    /// A reading that is used at once is still at hand. This is for one list of instructions, once
    /// it has been done for those within them.
    pub(super) fn drop_needless_keeps(instructions: &mut Vec<Instruction>) {
        instructions.dedup_by(|next, last| match (last, next) {
            (
                Instruction::Let(Binding::Kept(kept, _)),
                Instruction::Let(Binding::Recalled(used, _)),
            ) => kept == used,
            _ => false,
        });

        let mut recalled = Vec::new();
        for instruction in Instruction::all_of(instructions) {
            if let Instruction::Let(Binding::Recalled(number, _)) = instruction {
                recalled.push(*number);
            }
        }
        instructions.retain(|instruction| match instruction {
            Instruction::Let(Binding::Kept(number, _)) => recalled.contains(number),
            _ => true,
        });
    }
}
