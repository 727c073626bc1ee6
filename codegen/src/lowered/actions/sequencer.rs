//! Turns the steps of a description into instructions.

use std::collections::BTreeSet;

use super::sequence::Sequence;
use crate::lowered::calculation::{Calculator, Want};
use crate::lowered::registers::{Transfers, tested};
use crate::lowered::{
    Binding, Call, Instruction, Note, Read, ResultEncoding, Update, Write, WriteRule,
};
use crate::model::{
    Action, FieldId, Given, Origin, Parameter, Part, Recipient, RegisterId, Step, Test,
};

/// A formula whose code is yet to be worked out, with the number of that code.
pub type Wanted = (Want, (usize, ResultEncoding));

/// The files beside this one give it codes, conditions, calls and kept readings.
pub struct Sequencer<'s, 'a> {
    pub(super) transfers: Transfers<'a>,
    pub(super) calculator: &'s mut Calculator<'a>,
    pub(super) user: &'s str,
    pub(super) arguments: &'s [Parameter],
    /// The steps of the actions that it may run, as far as they are known.
    pub(super) actions: &'s [Sequence],
    pub(super) computed: usize,
    /// Those that read nothing that can change, and those of the step in hand that do.
    pub(super) early: Vec<Wanted>,
    pub(super) late: Vec<Wanted>,
    /// The checks that later steps would fail, and that the start can make.
    pub(super) admissions: Vec<Instruction>,
    /// Whether a step so far has waited, driven a pin or run a command. The chip may have needed that
    /// to wake, or to load its calibration, so the start must not read it for a later step.
    pub(super) may_have_woken: bool,
    /// Whether the chip decides if the step in hand runs.
    pub(super) is_up_to_the_chip: bool,
    /// The fields whose first write must follow a read of a flag, each with that flag.
    pub(super) cycled: Vec<(FieldId, FieldId)>,
    pub(super) saved: Vec<FieldId>,
    /// The readings that the step in hand can take, each with its number, and how many there were.
    pub(super) kept: Vec<(usize, Origin)>,
    pub(super) readings: usize,
    /// The calculation of the measurements that it returns.
    returned: Option<usize>,
}

impl<'s, 'a> Sequencer<'s, 'a> {
    pub fn new(
        transfers: Transfers<'a>,
        calculator: &'s mut Calculator<'a>,
        user: &'s str,
    ) -> Self {
        Self {
            transfers,
            calculator,
            user,
            arguments: &[],
            actions: &[],
            computed: 0,
            early: Vec::new(),
            late: Vec::new(),
            admissions: Vec::new(),
            may_have_woken: false,
            is_up_to_the_chip: false,
            cycled: Vec::new(),
            saved: Vec::new(),
            kept: Vec::new(),
            readings: 0,
            returned: None,
        }
    }

    /// With the steps of the part's first actions. Its start then makes the checks of any that it runs.
    pub fn knowing(self, actions: &'s [Sequence]) -> Self {
        Self { actions, ..self }
    }

    /// `returned` is the calculation of any measurements that it returns.
    pub fn action(self, action: &'s Action, returned: Option<usize>) -> Sequence {
        Self { arguments: &action.arguments, returned, ..self }
            .sequence(&action.steps, &action.after)
    }

    /// For steps that can name these.
    pub fn taking(self, arguments: &'s [Parameter]) -> Self {
        Self { arguments, ..self }
    }

    pub fn sequence(mut self, body: &[Step], closing: &[Step]) -> Sequence {
        let part = self.transfers.part;
        self.cycled = cycled_endings(part, &part.reached(body.iter().chain(closing)));

        let mut body = self.steps(body);
        let measured = if self.kept.is_empty() { None } else { self.returned };
        if let Some(calculation) = measured {
            body.extend(self.gather(calculation));
        }
        Self::drop_needless_keeps(&mut body);
        self.kept.clear();
        let closing = self.steps(closing);

        let early = std::mem::take(&mut self.early);
        let mut checks = self.compute(early);
        checks.append(&mut self.admissions);
        let mut saves = self.transfers.read_fields(&self.saved);
        for (number, field) in self.saved.iter().enumerate() {
            saves.push(Instruction::Let(Binding::Saved(number, *field)));
        }
        Sequence { checks, saves, body, closing, measured }
    }

    pub(super) fn steps(&mut self, steps: &[Step]) -> Vec<Instruction> {
        let part = self.transfers.part;
        let are_consecutive = |first: &Step, second: &Step| {
            let field = consecutive_field(part, first);
            field.is_some() && field == consecutive_field(part, second)
        };

        let mut instructions = Vec::new();
        for run in steps.chunk_by(are_consecutive) {
            instructions.extend(self.drain(&run[0]));
            match consecutive_field(part, &run[0]) {
                Some(field) if run.len() > 1 => instructions.extend(self.in_a_row(field, run)),
                _ => instructions.extend(self.step(&run[0])),
            }
        }
        instructions
    }

    /// Reads the flags of the states that a step is the first to end. One that stayed in the chip
    /// would begin its state anew.
    fn drain(&mut self, step: &Step) -> Vec<Instruction> {
        let part = self.transfers.part;
        let is_a_call = matches!(step, Step::RunAction(..));
        let steps = if is_a_call { part.reached([step]) } else { vec![step] };
        let written: Vec<FieldId> = steps.iter().flat_map(|step| part.written_by(step)).collect();
        let ended = self.cycled.iter().filter(|(ending, _)| written.contains(ending));
        let registers: BTreeSet<RegisterId> = ended.map(|(_, flag)| flag.register).collect();

        // An action may leave its write out, and a later step is then the first.
        if !is_a_call {
            self.cycled.retain(|(ending, _)| !written.contains(ending));
        }
        registers.into_iter().map(Instruction::touch).collect()
    }

    /// Steps that each write only `field`, with all their reads before the first.
    fn in_a_row(&mut self, field: FieldId, steps: &[Step]) -> Vec<Instruction> {
        let transfers = self.transfers;
        let part = transfers.part;
        let layout = &part[field.register].layout;
        let reads = layout.readable && WriteRule::of(layout).update(&[&part[field]]).reads();

        let mut writes = Vec::new();
        for given in steps.iter().flat_map(Step::givens) {
            let code = self.code(given, part[field].content, part[field].width, false);
            let write = transfers.write(field.register, &[(vec![field], code)], reads);
            writes.push(Instruction::Write(write));
        }

        let late = std::mem::take(&mut self.late);
        let mut instructions = self.compute(late);
        if transfers.memory.taken_over.is_some()
            && part.reset_by.iter().flatten().any(|test| test.field() == Some(field))
        {
            instructions.push(Instruction::Remember(Note::TakenOver(false)));
        }
        if reads {
            instructions.extend(transfers.read(Read(vec![(field.register, true)])));
        }
        instructions.extend(writes);
        instructions
    }

    fn step(&mut self, step: &Step) -> Vec<Instruction> {
        let transfers = self.transfers;
        let part = transfers.part;
        let instructions = match step {
            Step::When(any, steps) => return self.branch(any, steps),
            Step::Write(fields) => {
                let code = |(id, given): &(FieldId, Given)| match given {
                    Given::Saved => (vec![*id], self.save(*id)),
                    _ => (vec![*id], self.code(given, part[*id].content, part[*id].width, false)),
                };
                transfers.assign(&fields.iter().map(code).collect::<Vec<_>>(), &[])
            }
            Step::WriteWhole(register, bits) => write_whole(transfers, *register, bits),
            Step::Rewrite(register) => {
                vec![Instruction::Write(transfers.write(*register, &[], false))]
            }
            Step::Set(at, given) => vec![self.set(*at, given)],
            Step::Send(recipient, bytes) => Vec::from_iter(send(*recipient, bytes)),
            Step::Drive(pin, level) => vec![Instruction::DriveTo(*pin, *level)],
            Step::Wait(time) => vec![Instruction::Wait(*time)],
            Step::WaitFor(time) => vec![Instruction::WaitMicros(self.micros(time))],
            Step::Read(id) => vec![Instruction::touch(*id)],
            Step::Keep { from, input, name } => self.keep(*from, input, *name),
            Step::Expect { any, reads_anew } => self.expect(any, *reads_anew),
            Step::Poll { until, every, timeout, keeps } => {
                self.poll(until, [*every, *timeout], *keeps)
            }
            Step::Run(id, input) => vec![self.run(*id, input, false)],
            Step::RunAction(at, arguments) => vec![self.run_action(*at, arguments)],
        };
        self.may_have_woken |= may_wake(part, step);
        self.after_its_codes(instructions)
    }

    /// The instructions of a step, after those that work out its codes.
    pub(super) fn after_its_codes(&mut self, instructions: Vec<Instruction>) -> Vec<Instruction> {
        let late = std::mem::take(&mut self.late);
        [self.compute(late), instructions].concat()
    }
}

fn may_wake(part: &Part, step: &Step) -> bool {
    let wakes = |step: &Step| matches!(step, Step::Run(..) | Step::Send(..) | Step::Drive(..));
    part.waits([step]) || part.reached([step]).into_iter().any(wakes)
}

fn send(recipient: Recipient, bytes: &Given) -> Option<Instruction> {
    let Given::Bytes(argument, _) = *bytes else { return None };
    Some(match recipient {
        Recipient::Fifo(at) => Instruction::Send(at, argument),
        Recipient::Block(id) => Instruction::Call(Call::Block(id, argument)),
    })
}

/// A masked write that keeps nothing.
fn write_whole(transfers: Transfers<'_>, register: RegisterId, bits: &[u8]) -> Vec<Instruction> {
    let part = transfers.part;
    let resets = |test: &Test| {
        let field = test.field().filter(|field| field.register == register);
        field.is_some_and(|field| test.accepts(part[field].get(bits)))
    };

    let mut instructions = Vec::new();
    if transfers.memory.taken_over.is_some() && part.reset_by.iter().flatten().any(resets) {
        instructions.push(Instruction::Remember(Note::TakenOver(false)));
    }
    let update = Update { keep: vec![0; bits.len()], set: bits.to_vec() };
    let route = transfers.route(register);
    instructions.push(Instruction::Write(Write { register, codes: Vec::new(), update, route }));
    instructions
}

/// The field that a step writes, if that is `consecutive`.
fn consecutive_field(part: &Part, step: &Step) -> Option<FieldId> {
    let Step::Write(fields) = step else { return None };
    let [(field, _)] = fields[..] else { return None };
    part[field].consecutive.then_some(field)
}

/// Each field that ends a flag's state and that the steps write more than once, as when they turn
/// a switch off and on. With it, that flag. A single write leaves the ending for a table to see.
fn cycled_endings(part: &Part, steps: &[&Step]) -> Vec<(FieldId, FieldId)> {
    let mut cycled = Vec::new();
    for flag in &part.flags {
        for ending in tested(flag.lasts.endings()) {
            if steps.iter().filter(|step| part.written_by(step).contains(&ending)).count() > 1 {
                cycled.push((ending, flag.field));
            }
        }
    }
    cycled
}
