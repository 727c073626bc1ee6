//! Keeps a simulated chip like the real one, while a driver rehearses on it.

use std::collections::BTreeSet;
use std::time::Duration;

use regsmith_codegen::lowered::{Instruction, Predicate};
use regsmith_codegen::model::{CommandId, Condition, FieldId, Origin, RegisterId};

use crate::bench::harm::is_harmless;
use crate::bench::{Bench, Log};
use crate::input::dump::ElementId;
use crate::interpreter::{Error, Observer, Written};
use crate::part::from_reset::FromReset;

/// It reads a register of the real chip only when the driver is about to read that of the copy.
pub struct Mirror<'m, 'a> {
    pub bench: &'m mut Bench<'a>,
    pub copy: FromReset<'a>,
    /// Of the calls on the copy.
    pub log: Log<'a>,
    /// The registers that the copy has taken from the chip, or that have been written since.
    known: BTreeSet<ElementId>,
}

impl<'m, 'a> Mirror<'m, 'a> {
    pub fn new(bench: &'m mut Bench<'a>) -> Self {
        let copy = FromReset::at_rest(bench.registers);
        let log = Log::new(bench.board().clone(), bench.registers);
        Self { bench, copy, log, known: BTreeSet::new() }
    }

    /// The code that the copy has in a field. `None` if only a read with an effect could tell, or if a
    /// read fails.
    pub fn code(&mut self, field: FieldId) -> Option<u64> {
        let registers = self.bench.registers;
        let id = registers.single(field.register);
        if !self.known.contains(&id) && !is_harmless(registers, &registers[id]) {
            return None;
        }
        self.will_read(field.register, 0).ok()?;
        self.copy.code(field, 0)
    }

    pub fn holds(&mut self, condition: &Condition) -> Option<bool> {
        self.bench.board().clone().holds(condition, |field| self.code(field))
    }
}

impl Observer for Mirror<'_, '_> {
    fn admits(&mut self, instruction: &Instruction) -> bool {
        match instruction {
            // A read that only clears flags must wait for the user's answer.
            Instruction::Read(read, _) => read.0.iter().any(|(_, is_used)| *is_used),
            // Only the chip can tell how it answers a write.
            Instruction::Poll { .. } => false,
            Instruction::Require(Predicate::Meets(_), _) => self.log.writes.is_empty(),
            _ => true,
        }
    }

    fn fails(&mut self, instruction: &Instruction) {
        self.log.fails(instruction);
    }

    fn will_read(&mut self, register: RegisterId, position: usize) -> Result<(), Error> {
        let id = self.bench.registers.element(register, position);
        if !self.known.contains(&id) {
            let bits = self.bench.read(id)?;
            self.copy.put(Origin::Register(register), position, &bits);
            self.known.insert(id);
        }
        Ok(())
    }

    fn wrote(&mut self, written: &Written<'_>) {
        self.known.insert(self.bench.registers.element(written.register, written.position));
        self.log.wrote(written);
    }

    fn waits(&mut self, time: Duration) {
        self.log.waits(time);
    }

    fn commanded(&mut self, id: CommandId, input: &[u8]) {
        self.log.commanded(id, input);
    }
}
