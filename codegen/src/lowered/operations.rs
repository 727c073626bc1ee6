//! The transfers that a method is made of.

use std::collections::BTreeSet;
use std::time::Duration;

use super::memory::Memory;
use super::writes::{Update, WriteRule};
use crate::model::{Action, Condition, Field, FieldId, Lasts, Part, RegisterId, Step, Test};

#[derive(Debug)]
pub enum Operation {
    Read(Read),
    /// Stops unless all of these hold for what has been read.
    Require(Vec<Check>, Refusal),
    Write(Write),
    Wait(Duration),
    /// The next write resets a chip that starts stand-alone.
    ForgetTakeover,
}

/// One transfer: the registers that it passes, each with whether its value is looked at.
#[derive(Debug)]
pub struct Read(pub Vec<(RegisterId, bool)>);

/// One test of a condition, as a driver makes it.
#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    /// Of a value that has been read, or of a pin.
    Value(Test),
    /// Whether the state of a latched flag lasts.
    Latch(FieldId, bool),
}

#[derive(Clone, Copy, Debug)]
pub enum Refusal {
    Precondition,
    Unexpected,
}

#[derive(Debug)]
pub struct Write {
    pub register: RegisterId,
    /// The fields that take a setter's code, most significant first.
    pub fields: Vec<FieldId>,
    pub update: Update,
    pub route: Route,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    /// One byte with no page and no effect on the memory. All such writes share one body.
    Byte,
    /// With all that the register needs.
    Full,
    /// The same, over the value that an earlier operation has read.
    OverRead,
}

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
    fn starts_a_latch(self, register: RegisterId) -> bool {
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
    pub fn reads(self, fields: &[FieldId]) -> Vec<Read> {
        let part = self.part;
        let endings = fields.iter().filter_map(|field| part.lasts(*field)).flat_map(Lasts::endings);
        let all = fields.iter().copied().chain(tested(endings));
        let mut registers = Vec::from_iter(all.map(|it| it.register).collect::<BTreeSet<_>>());
        registers.sort_by_key(|id| (!self.starts_a_latch(*id), part[*id].page, part[*id].address));
        let looked_at = fields.iter().filter(|field| !self.is_latched(**field));
        let looked_at: BTreeSet<RegisterId> = looked_at.map(|field| field.register).collect();
        self.in_order(&registers, |id| looked_at.contains(&id))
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

    /// The register that `reads` come to, if it needs no page turned and no room for a count.
    pub fn single_read(self, reads: &[Read]) -> Option<RegisterId> {
        let [Read(registers)] = reads else { return None };
        let [(id, true)] = registers[..] else { return None };
        (!self.memory.has_count(id)).then_some(id)
    }

    /// Reads what a condition tests, and stops unless it holds.
    pub fn require(self, condition: &Condition, refusal: Refusal) -> Vec<Operation> {
        let reads = self.reads(&tested([condition])).into_iter().map(Operation::Read);
        reads.chain([Operation::Require(self.checks(condition), refusal)]).collect()
    }

    /// How the whole of a register is read and written.
    pub fn route(self, id: RegisterId) -> Route {
        let is_plain = self.part[id].is_unpaged_byte() && !self.memory.has_effects(id);
        if is_plain { Route::Byte } else { Route::Full }
    }

    /// A masked write of some fields. `is_read` if the register's value is at hand.
    pub fn write(self, register: RegisterId, ids: &[FieldId], is_read: bool) -> Write {
        let layout = &self.part[register].layout;
        let fields: Vec<&Field> = ids.iter().map(|id| &self.part[*id]).collect();
        let rule = WriteRule::of(layout);
        let mut watched = self.memory.watches(register).iter().flat_map(|watch| &watch.when);
        let is_plain = self.part[register].is_unpaged_byte()
            && !layout.clears()
            && !watched.any(|test| test.field().is_some_and(|field| ids.contains(&field)));
        let (update, route) = match is_read {
            true => (rule.over_a_read(&fields), Route::OverRead),
            false => (rule.update(&fields), if is_plain { Route::Byte } else { Route::Full }),
        };
        Write { register, fields: ids.to_vec(), update, route }
    }

    pub fn steps(self, steps: &[Step]) -> Vec<Operation> {
        let mut operations = Vec::new();
        for step in steps {
            match step {
                Step::Write(register, codes) => {
                    let fields: Vec<_> = codes.iter().map(|(field, _)| *field).collect();
                    let mut write =
                        Write { fields: Vec::new(), ..self.write(*register, &fields, false) };
                    codes
                        .iter()
                        .for_each(|(id, code)| self.part[*id].set(&mut write.update.set, *code));
                    if self.memory.taken_over.is_some() && self.resets(codes) {
                        operations.push(Operation::ForgetTakeover);
                    }
                    operations.push(Operation::Write(write));
                }
                Step::Wait(time) => operations.push(Operation::Wait(*time)),
                Step::Read(id) => operations.push(Operation::Read(Read(vec![(*id, false)]))),
                Step::Expect(condition) => {
                    operations.extend(self.require(condition, Refusal::Unexpected))
                }
            }
        }
        operations
    }

    pub fn action(self, action: &Action) -> Vec<Operation> {
        let result = action.result.iter().flat_map(|setting| self.reads(&setting.pieces()));
        self.steps(&action.steps).into_iter().chain(result.map(Operation::Read)).collect()
    }

    /// Whether a write puts every register at its reset value.
    fn resets(self, codes: &[(FieldId, u64)]) -> bool {
        let is_written = |test: &Test| {
            codes.iter().any(|(field, code)| test.field() == Some(*field) && test.accepts(*code))
        };
        self.part.reset_by.iter().flatten().any(is_written)
    }

    pub fn event_registers(self) -> Vec<RegisterId> {
        let events = self.part.events.iter().flat_map(|events| &events.all);
        let mut registers: Vec<RegisterId> = events.map(|event| event.field.register).collect();
        registers.dedup();
        registers.sort_by_key(|id| !self.starts_a_latch(*id));
        registers
    }
}
