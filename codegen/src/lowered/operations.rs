//! The transfers that a method is made of.

use std::collections::BTreeSet;
use std::time::Duration;

use super::memory::Memory;
use super::writes::Update;
use crate::model::{
    CommandId, Condition, FieldId, Lasts, MappingId, Origin, Part, RegisterId, Test,
};

/// The most bytes that a transfer reads for nothing, to keep two readings together.
const PASSED_BYTES: usize = 16;

#[derive(Debug)]
pub enum Operation {
    Read(Read),
    /// Stops unless all of these hold for what has been read.
    Require(Vec<Check>, Refusal),
    /// Stops unless the board has the element of this array that the method's index names.
    RequireIndex(RegisterId),
    /// Runs these only if the setter's code is in one of the inclusive ranges.
    ForCodes(Vec<(u64, u64)>, Vec<Operation>),
    Write(Write),
    /// One transfer that writes neighbouring registers. What they keep has been read.
    WriteBurst(Vec<Write>),
    /// For a bit of a set and clear pair: the first write if its code is 0, and else the second.
    Either(CodeFrom, Box<[Write; 2]>),
    Wait(Duration),
    /// The next write resets a chip that starts stand-alone.
    ForgetTakeover,
    /// Reads until all the checks hold. It fails when it would wait more often than `waits`.
    Poll {
        reads: Vec<Read>,
        checks: Vec<Check>,
        every: Duration,
        waits: u32,
    },
    /// Reads the `factory` registers, unless the driver has them.
    LoadFactory,
    /// Runs a command with these codes in the fields of its input.
    Command {
        id: CommandId,
        input: Vec<(usize, CodeFrom)>,
        is_output_used: bool,
    },
    /// Runs the calculation at this position, and stops if it has no result. Each result becomes
    /// the computed code with that number.
    Compute(usize, Vec<(usize, ResultEncoding)>),
    /// Notes the code of a field that has been read, under this number.
    Save(usize, FieldId),
    /// Notes what has just been read, under this number.
    Keep(usize, Origin),
    /// Takes that for the next calculation, in place of a read.
    Recall(usize, Origin),
    /// Calls the setter that takes this input, of the setting at this position.
    Set(usize, Input, CodeFrom),
    /// Stops if the board or the calibration would make that setter refuse. It writes nothing.
    Admit(usize, Input, CodeFrom),
}

/// Where a code comes from. A number tells several of one kind apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CodeFrom {
    Constant(u64),
    /// The setter's code, less so many of its low bits.
    Setter(u32),
    /// An enum that the action takes.
    Argument(usize),
    Computed(usize),
    Saved(usize),
}

/// How a calculation's result becomes a code.
#[derive(Clone, Copy, Debug)]
pub enum ResultEncoding {
    /// A setter takes it as it is.
    None,
    /// It is one, in two's complement if it has a sign, of so many bits.
    Bits(u32),
    Encode(MappingId),
}

/// What a setter takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Flag,
    Number {
        signed: bool,
    },
    Quantity,
    /// A variant of the mapping's enum.
    Name,
}

/// One transfer: the registers that it passes, each with whether its value is looked at.
#[derive(Debug)]
pub struct Read(pub Vec<(RegisterId, bool)>);

/// One test of a condition, as a driver makes it.
#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    /// Of a value that has been read, of the board, or of a pin.
    Value(Test),
    /// Whether the state of a latched flag lasts.
    Latch(FieldId, bool),
}

#[derive(Clone, Copy, Debug)]
pub enum Refusal {
    OutOfRange,
    Precondition,
    Unexpected,
}

#[derive(Debug)]
pub struct Write {
    pub register: RegisterId,
    /// The codes that are not in `update`, each with its fields, most significant first.
    pub codes: Vec<(Vec<FieldId>, CodeFrom)>,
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

    /// The register that `reads` come to, if it needs no index and no room for a count.
    pub fn single_read(self, reads: &[Read]) -> Option<RegisterId> {
        let [Read(registers)] = reads else { return None };
        let [(id, true)] = registers[..] else { return None };
        (!self.memory.has_count(id) && self.part[id].repeats.is_empty()).then_some(id)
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

    /// The reads that give a formula its fields.
    pub fn gather(self, origins: &BTreeSet<Origin>) -> Vec<Operation> {
        let part = self.part;
        let mut operations = Vec::new();
        if origins.iter().any(|origin| part.is_factory(*origin)) {
            operations.push(Operation::LoadFactory);
        }
        let mut registers = Vec::new();
        for origin in origins.iter().filter(|origin| !part.is_factory(**origin)) {
            match *origin {
                Origin::Register(id) => registers.push(id),
                Origin::Command(id) => {
                    operations.push(Operation::Command {
                        id,
                        input: Vec::new(),
                        is_output_used: true,
                    });
                }
            }
        }
        operations.extend(self.at_once(registers).into_iter().map(Operation::Read));
        operations
    }

    /// Reads registers in as few transfers as it can, so that their values are of one moment.
    pub fn at_once(self, mut wanted: Vec<RegisterId>) -> Vec<Read> {
        let part = self.part;
        wanted.sort_by_key(|id| (part[*id].page, part[*id].address));
        let mut all: Vec<RegisterId> = Vec::new();
        for id in &wanted {
            all.extend(all.last().and_then(|last| self.between(*last, *id)).into_iter().flatten());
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
        let is_harmless = |id: &RegisterId| {
            let register = &part[*id];
            register.layout.readable
                && !register.layout.clears()
                && part.fifos.iter().all(|fifo| fifo.address != register.address)
        };
        let mut passed = Vec::new();
        let mut last = from;
        while !part.leads_to(last, to, part.addressing) {
            let mut next =
                part.register_ids().filter(|next| part.leads_to(last, *next, part.addressing));
            last = next.find(is_harmless)?;
            passed.push(last);
            if passed.iter().map(|id| part[*id].layout.len()).sum::<usize>() > PASSED_BYTES {
                return None;
            }
        }
        Some(passed)
    }

    pub fn event_registers(self) -> Vec<RegisterId> {
        let events = self.part.events.iter().flat_map(|events| &events.all);
        let mut registers: Vec<RegisterId> = events.map(|event| event.field.register).collect();
        registers.dedup();
        registers.sort_by_key(|id| !self.starts_a_latch(*id));
        registers
    }
}
