//! The writes that give some fields their codes.

use super::{Transfers, WriteRule};
use crate::lowered::{CodeFrom, Instruction, Note, Predicate, Route, Write};
use crate::model::{Field, FieldId, RegisterId, Test};

/// Fields of one register, most significant first, and where their joined code comes from.
pub type Assignment = (Vec<FieldId>, CodeFrom);

impl Transfers<'_> {
    /// A masked write of some fields. `is_read` if the register's value is at hand.
    pub fn write(self, register: RegisterId, codes: &[Assignment], is_read: bool) -> Write {
        let part = self.part;
        let layout = &part[register].layout;
        let ids: Vec<FieldId> = codes.iter().flat_map(|(fields, _)| fields.clone()).collect();
        let fields: Vec<&Field> = ids.iter().map(|id| &part[*id]).collect();
        let rule = WriteRule::of(layout);

        let mut watched = self.memory.watches(register).iter().flat_map(|watch| &watch.when);
        let is_plain = part[register].is_unpaged_byte()
            && !layout.clears()
            && !self.memory.copies.concern(register)
            && !watched.any(|test| test.field().is_some_and(|field| ids.contains(&field)));
        let (mut update, route) = if is_read {
            (rule.over_a_read(&fields), Route::OverRead)
        } else {
            (rule.update(&fields), if is_plain { Route::Byte } else { Route::Full })
        };

        let mut variable = Vec::new();
        for (fields, from) in codes {
            match from {
                CodeFrom::Constant(code) => part[fields[0]].set(&mut update.set, *code),
                _ => variable.push((fields.clone(), *from)),
            }
        }
        Write { register, codes: variable, update, route }
    }

    /// The write of a bit that another clears. `None` for any other field.
    pub fn either(self, set: FieldId, from: CodeFrom) -> Option<Instruction> {
        let write = |bit: FieldId| {
            let one = (vec![bit], CodeFrom::Constant(1));
            Instruction::Write(self.write(bit.register, &[one], false))
        };
        let [clear, set] = [self.part[set].cleared_by?, set].map(write);
        Some(match from {
            CodeFrom::Constant(0) => clear,
            CodeFrom::Constant(_) => set,
            _ => Instruction::If {
                when: Predicate::IsZero(from),
                then: vec![clear],
                otherwise: vec![set],
            },
        })
    }

    /// One write for each register, in the order that they are first named. Neighbours in a burst
    /// that can be written go in one transfer. `at_hand` are the registers that have been read.
    pub fn assign(self, codes: &[Assignment], at_hand: &[RegisterId]) -> Vec<Instruction> {
        let is_paired = |fields: &[FieldId]| self.part[fields[0]].cleared_by.is_some();
        let codes_of = |register: RegisterId| -> Vec<Assignment> {
            let plain = codes.iter().filter(|(fields, _)| !is_paired(fields));
            plain.filter(|(fields, _)| fields[0].register == register).cloned().collect()
        };

        let mut instructions = Vec::new();
        let mut done = Vec::new();
        for (fields, from) in codes {
            let register = fields[0].register;
            if is_paired(fields) {
                instructions.extend(self.either(fields[0], *from));
                continue;
            }
            if done.contains(&register) {
                continue;
            }

            let run =
                self.run_around(register, |id| !codes_of(id).is_empty() && !done.contains(&id));
            if self.memory.taken_over.is_some() && run.iter().any(|id| self.resets(&codes_of(*id)))
            {
                instructions.push(Instruction::Remember(Note::TakenOver(false)));
            }
            let writes = run.iter().map(|id| self.write(*id, &codes_of(*id), at_hand.contains(id)));
            instructions.extend(self.in_one_transfer(writes.collect()));
            done.extend(run);
        }
        instructions
    }

    /// Makes the writes of neighbouring registers. A burst first reads what they keep.
    fn in_one_transfer(self, writes: Vec<Write>) -> Vec<Instruction> {
        if let [only] = &writes[..] {
            return vec![Instruction::Write(only.clone())];
        }

        let mut unread = Vec::new();
        for write in &writes {
            if write.update.reads() && write.route != Route::OverRead {
                unread.push(write.register);
            }
        }
        let mut instructions = self.read_all(self.in_order(&unread, |_| true));
        instructions.push(Instruction::WriteBurst(writes));
        instructions
    }

    /// `register`, with the neighbours that are `is_named` and that one transfer can write with it.
    pub fn run_around(
        self,
        register: RegisterId,
        is_named: impl Fn(RegisterId) -> bool,
    ) -> Vec<RegisterId> {
        let bursts = self.part.bursts.iter().filter(|burst| burst.write_method.is_some());
        let runs = bursts.flat_map(|burst| burst.registers.split(|id| !is_named(*id)));
        // One index serves them all, so arrays count only where they take turns.
        let is_next = |one: &RegisterId, other: &RegisterId| {
            self.part.leads_to(*one, *other, self.part.addressing)
        };
        let runs = runs.flat_map(|run| run.chunk_by(is_next));
        let longest = runs.filter(|run| run.contains(&register)).max_by_key(|run| run.len());
        longest.map_or(vec![register], <[_]>::to_vec)
    }

    /// Whether a write puts every register at its reset value.
    fn resets(self, codes: &[Assignment]) -> bool {
        let is_written = |test: &Test| {
            codes.iter().any(|(fields, from)| {
                test.field() == Some(fields[0])
                    && matches!(from, CodeFrom::Constant(code) if test.accepts(*code))
            })
        };
        self.part.reset_by.iter().flatten().any(is_written)
    }
}
