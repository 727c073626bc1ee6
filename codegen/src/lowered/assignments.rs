//! The writes that give some fields their codes.

use super::operations::{CodeFrom, Operation, Route, Transfers, Write};
use super::writes::WriteRule;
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
        let (mut update, route) = match is_read {
            true => (rule.over_a_read(&fields), Route::OverRead),
            false => (rule.update(&fields), if is_plain { Route::Byte } else { Route::Full }),
        };
        let mut codes = codes.to_vec();
        codes.retain(|(fields, from)| {
            let CodeFrom::Constant(code) = from else { return true };
            part[fields[0]].set(&mut update.set, *code);
            false
        });
        Write { register, codes, update, route }
    }

    /// The write of a bit that another clears.
    pub fn either(self, set: FieldId, from: CodeFrom) -> Option<Operation> {
        let write =
            |bit: FieldId| self.write(bit.register, &[(vec![bit], CodeFrom::Constant(1))], false);
        let [clear, set] = [self.part[set].cleared_by?, set].map(write);
        Some(match from {
            CodeFrom::Constant(code) => Operation::Write(if code == 0 { clear } else { set }),
            _ => Operation::Either(from, Box::new([clear, set])),
        })
    }

    /// One write for each register, in the order that they are first named. Neighbours in a burst
    /// that can be written go in one transfer. `at_hand` are the registers that have been read.
    pub fn assign(self, codes: &[Assignment], at_hand: &[RegisterId]) -> Vec<Operation> {
        let part = self.part;
        let (pairs, plain): (Vec<_>, Vec<_>) =
            codes.iter().cloned().partition(|(fields, _)| part[fields[0]].cleared_by.is_some());
        let of = |register: RegisterId| -> Vec<Assignment> {
            plain.iter().filter(|(fields, _)| fields[0].register == register).cloned().collect()
        };
        let mut operations = Vec::new();
        let mut done = Vec::new();
        for (fields, from) in codes {
            let register = fields[0].register;
            if pairs.iter().any(|(pair, _)| pair == fields) {
                operations.extend(self.either(fields[0], *from));
                continue;
            }
            if done.contains(&register) {
                continue;
            }
            let run = self.run_around(register, |id| !of(id).is_empty() && !done.contains(&id));
            let mut writes: Vec<Write> =
                run.iter().map(|id| self.write(*id, &of(*id), at_hand.contains(id))).collect();
            if self.memory.taken_over.is_some() && run.iter().any(|id| self.resets(&of(*id))) {
                operations.push(Operation::ForgetTakeover);
            }
            done.extend(run);
            if writes.len() == 1 {
                operations.extend(writes.pop().map(Operation::Write));
                continue;
            }
            let keeps = writes.iter().filter(|it| it.update.reads() && it.route != Route::OverRead);
            let keeps: Vec<RegisterId> = keeps.map(|write| write.register).collect();
            operations.extend(self.in_order(&keeps, |_| true).into_iter().map(Operation::Read));
            operations.push(Operation::WriteBurst(writes));
        }
        operations
    }

    /// `register`, with the neighbours that are `is_named` and that one transfer can write with it.
    pub fn run_around(
        self,
        register: RegisterId,
        is_named: impl Fn(RegisterId) -> bool,
    ) -> Vec<RegisterId> {
        let bursts = self.part.bursts.iter().filter(|burst| burst.write_method.is_some());
        let runs = bursts.flat_map(|burst| burst.registers.split(|id| !is_named(*id)));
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
