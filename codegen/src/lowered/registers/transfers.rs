//! The reads that a procedure makes, and the conditions that it tests on them.

use std::collections::BTreeSet;

use super::Memory;
use crate::lowered::{Call, Check, Failure, Instruction, Predicate, Purpose, Read, Route, Stream};
use crate::model::{Condition, FieldId, Lasts, Origin, Part, RegisterId, Test};

/// Refuses an index past the end of an array. `None` for a method that takes no index.
pub fn require_indices(counts: &[u32]) -> Option<Instruction> {
    if counts.is_empty() {
        return None;
    }
    Some(Instruction::Require(Predicate::IndicesBelow(counts.to_vec()), Failure::OutOfRange))
}

/// Refuses an index at which the board has no element of one of these registers.
pub fn require_elements(
    part: &Part,
    registers: impl IntoIterator<Item = RegisterId>,
) -> Vec<Instruction> {
    let mut checks = Vec::new();
    for register in BTreeSet::from_iter(registers) {
        if !part[register].restrictions.is_empty() {
            checks.push(Instruction::Require(Predicate::HasElement(register), Failure::OutOfRange));
        }
    }
    checks
}

/// The fields that some conditions test.
pub fn tested<'a>(conditions: impl IntoIterator<Item = &'a Condition>) -> Vec<FieldId> {
    conditions.into_iter().flatten().filter_map(Test::field).collect()
}

#[derive(Clone, Copy)]
pub struct Transfers<'a> {
    pub part: &'a Part,
    pub memory: &'a Memory,
}

impl Transfers<'_> {
    pub fn is_latched(self, field: FieldId) -> bool {
        self.part.lasts(field).is_some_and(Lasts::is_latched)
    }

    /// Such a register is read before those that may end the latch.
    pub fn starts_a_latch(self, register: RegisterId) -> bool {
        self.memory.latches.iter().any(|(flag, _)| flag.register == register)
    }

    pub fn checks(self, condition: &[Test]) -> Vec<Check> {
        let check = |test: &Test| match test.field() {
            Some(flag) if self.is_latched(flag) => Check::Latch(flag, !test.accepts(0)),
            _ => Check::Value(test.clone()),
        };
        condition.iter().map(check).collect()
    }

    /// Reads each register of `fields` once. For a latched flag, it also reads what ends it.
    pub fn read_fields(self, fields: &[FieldId]) -> Vec<Instruction> {
        let part = self.part;
        let mut needed = BTreeSet::new();
        let mut looked_at = BTreeSet::new();
        for field in fields {
            needed.insert(field.register);
            if let Some(lasts) = part.lasts(*field) {
                needed.extend(tested(lasts.endings()).iter().map(|ending| ending.register));
            }
            if !self.is_latched(*field) {
                looked_at.insert(field.register);
            }
        }

        let mut registers = Vec::from_iter(needed);
        registers.sort_by_key(|id| (!self.starts_a_latch(*id), part[*id].page, part[*id].address));
        self.read_all(self.in_order(&registers, |id| looked_at.contains(&id)))
    }

    /// A read for the driver's own use. It looks at no element that the board lacks.
    pub fn read(self, read: Read) -> Vec<Instruction> {
        let used = read.0.iter().filter(|(_, is_used)| *is_used).map(|(id, _)| *id);
        let mut instructions = require_elements(self.part, used);
        instructions.push(Instruction::Read(read, Purpose::Own));
        instructions
    }

    pub fn read_all(self, reads: Vec<Read>) -> Vec<Instruction> {
        reads.into_iter().flat_map(|read| self.read(read)).collect()
    }

    /// Reads registers in this order, in one transfer where the chip allows.
    pub fn in_order(
        self,
        registers: &[RegisterId],
        is_used: impl Fn(RegisterId) -> bool,
    ) -> Vec<Read> {
        let runs = registers.chunk_by(|a, b| self.part.leads_to(*a, *b, self.part.addressing));
        runs.map(|run| Read(run.iter().map(|id| (*id, is_used(*id))).collect())).collect()
    }

    /// Reads what a condition tests, and fails unless it holds.
    pub fn require(self, condition: &Condition, failure: Failure) -> Vec<Instruction> {
        let mut instructions = self.read_fields(&tested([condition]));
        instructions.push(Instruction::Require(Predicate::Holds(self.checks(condition)), failure));
        instructions
    }

    /// How the whole of a register is read and written.
    pub fn route(self, id: RegisterId) -> Route {
        let is_plain = self.part[id].is_unpaged_byte() && !self.memory.has_effects(id);
        if is_plain { Route::Byte } else { Route::Full }
    }

    /// The reads that give a formula its fields.
    pub fn gather(self, origins: &BTreeSet<Origin>) -> Vec<Instruction> {
        let part = self.part;
        let mut instructions = Vec::new();
        if origins.iter().any(|origin| part.is_factory(*origin)) {
            instructions.push(Instruction::Call(Call::LoadFactory));
        }

        let mut registers = Vec::new();
        let mut records = Vec::new();
        for origin in origins.iter().filter(|origin| !part.is_factory(**origin)) {
            match *origin {
                Origin::Register(id) => registers.push(id),
                Origin::Command(id) => {
                    let call = Call::Command { id, input: Vec::new(), is_output_used: true };
                    instructions.push(Instruction::Call(call));
                }
                Origin::Record(id) => records.push(Instruction::Stream(Stream::Record(id))),
            }
        }
        instructions.extend(self.read_all(self.at_once(registers)));
        // A record that has been taken would be lost if another read failed.
        instructions.extend(records);
        instructions
    }

    /// Reads registers in as few transfers as it can, so that their values are of one moment.
    pub fn at_once(self, mut wanted: Vec<RegisterId>) -> Vec<Read> {
        let part = self.part;
        wanted.sort_by_key(|id| (part[*id].page, part[*id].address));

        let mut all: Vec<RegisterId> = Vec::new();
        for id in &wanted {
            if let Some(last) = all.last()
                && let Some(passed) = self.between(*last, *id)
            {
                all.extend(passed);
            }
            all.push(*id);
        }
        self.in_order(&all, |id| wanted.contains(&id))
    }

    /// The registers that a transfer passes between two readings, if that is short and harmless.
    fn between(self, from: RegisterId, to: RegisterId) -> Option<Vec<RegisterId>> {
        let part = self.part;
        if part[from].layout.writable || part[to].layout.writable {
            return None;
        }

        let mut passed = Vec::new();
        let mut last = from;
        while !part.leads_to(last, to, part.addressing) {
            let mut next =
                part.register_ids().filter(|next| part.leads_to(last, *next, part.addressing));
            last = next.find(|next| part.can_pass(&part[*next]))?;
            passed.push(last);
            if passed.iter().map(|id| part[*id].layout.len()).sum::<usize>() > Part::PASSED_BYTES {
                return None;
            }
        }
        Some(passed)
    }
}
