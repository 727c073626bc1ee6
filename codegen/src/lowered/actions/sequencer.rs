//! Turns the steps of a description into instructions.

use std::collections::BTreeSet;

use super::Sequence;
use crate::formula::{FormulaId, Leaf, Node};
use crate::lowered::calculation::{Calculator, Scope, Want};
use crate::lowered::registers::{Transfers, tested};
use crate::lowered::settings::admission;
use crate::lowered::{
    Binding, Call, CodeFrom, Failure, Input, Instruction, Note, Read, ResultEncoding, WriteRule,
    inputs,
};
use crate::model::{
    Action, CommandId, Condition, Content, Domain, FieldId, Given, Meaning, Origin, Parameter,
    Part, RegisterId, Restriction, Setting, Step, split_off_board,
};

/// A formula whose code is yet to be worked out, with the number of that code.
type Wanted = (Want, (usize, ResultEncoding));

pub struct Sequencer<'s, 'a> {
    transfers: Transfers<'a>,
    calculator: &'s mut Calculator<'a>,
    user: &'s str,
    arguments: &'s [Parameter],
    computed: usize,
    /// Those that read nothing that can change, and those of the step in hand that do.
    early: Vec<Wanted>,
    late: Vec<Wanted>,
    /// The checks that later steps would fail, and that the start can make.
    admissions: Vec<Instruction>,
    /// Whether a step so far has waited or run a command. The chip may have needed that to wake, or
    /// to load its calibration, so the start must not read it for a later step.
    may_have_woken: bool,
    /// The fields whose first write must follow a read of a flag, each with that flag.
    cycled: Vec<(FieldId, FieldId)>,
    saved: Vec<FieldId>,
    kept: Vec<Origin>,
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
            computed: 0,
            early: Vec::new(),
            late: Vec::new(),
            admissions: Vec::new(),
            may_have_woken: false,
            cycled: Vec::new(),
            saved: Vec::new(),
            kept: Vec::new(),
            returned: None,
        }
    }

    /// `returned` is the calculation of any measurements that it returns.
    pub fn action(self, action: &'s Action, returned: Option<usize>) -> Sequence {
        Self { arguments: &action.arguments, returned, ..self }
            .sequence(&action.steps, &action.after)
    }

    pub fn sequence(mut self, body: &[Step], closing: &[Step]) -> Sequence {
        let all: Vec<&Step> = body.iter().chain(closing).collect();
        self.cycled = cycled_endings(self.transfers.part, &all);

        let mut body = self.steps(body);
        let measured = if self.kept.is_empty() { None } else { self.returned };
        if let Some(calculation) = measured {
            body.extend(self.gather(calculation));
        }
        drop_needless_keeps(&mut body);
        self.kept.clear();
        let closing = self.steps(closing);

        let early = std::mem::take(&mut self.early);
        let mut start = self.compute(early);
        start.append(&mut self.admissions);
        start.extend(self.transfers.read_fields(&self.saved));
        for (number, field) in self.saved.iter().enumerate() {
            start.push(Instruction::Let(Binding::Saved(number, *field)));
        }
        Sequence { start, body, closing, measured }
    }

    fn steps(&mut self, steps: &[Step]) -> Vec<Instruction> {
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
        let written = self.transfers.part.written_by(step);
        let ended = self.cycled.extract_if(.., |(ending, _)| written.contains(ending));
        let registers: BTreeSet<RegisterId> = ended.map(|(_, flag)| flag.register).collect();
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
            Step::Write(fields) => {
                let code = |(id, given): &(FieldId, Given)| match given {
                    Given::Saved => (vec![*id], self.save(*id)),
                    _ => (vec![*id], self.code(given, part[*id].content, part[*id].width, false)),
                };
                transfers.assign(&fields.iter().map(code).collect::<Vec<_>>(), &[])
            }
            Step::Rewrite(register) => {
                vec![Instruction::Write(transfers.write(*register, &[], false))]
            }
            Step::Set(at, given) => vec![self.set(*at, given)],
            Step::Wait(time) => vec![Instruction::Wait(*time)],
            Step::Read(id) => vec![Instruction::touch(*id)],
            Step::Keep(origin, input) => {
                let mut read = match *origin {
                    Origin::Command(id) => vec![self.run(id, input, true)],
                    Origin::Register(_) => transfers.gather(&[*origin].into()),
                };
                read.push(Instruction::Let(Binding::Kept(self.kept.len(), *origin)));
                self.kept.push(*origin);
                read
            }
            Step::Expect(condition) => self.expect(condition),
            Step::Poll { until, every, timeout } => vec![Instruction::Poll {
                reads: transfers.read_fields(&tested([until])),
                until: transfers.checks(until),
                every: *every,
                waits: timeout.as_nanos().div_ceil(every.as_nanos()) as u32,
            }],
            Step::Run(id, input) => vec![self.run(*id, input, false)],
        };
        self.may_have_woken |= part.waits([step]) || matches!(step, Step::Run(..));

        let late = std::mem::take(&mut self.late);
        self.compute(late).into_iter().chain(instructions).collect()
    }

    /// Calls a setter of the setting at this position.
    fn set(&mut self, index: usize, given: &Given) -> Instruction {
        let part = self.transfers.part;
        let setting = &part.settings[index];
        let is_name = matches!((given, setting.content), (Given::Code(_), Content::Coded(_)));
        let input = if is_name { Input::Name } else { inputs(part, setting.content)[0] };
        let width = if input == Input::Flag { 1 } else { part.width(&setting.fields) };
        let value = self.code(given, setting.content, width, true);

        if self.late.is_empty() && self.can_admit(setting, input) {
            let checks = admission(self.transfers, setting, input);
            self.admissions.push(Instruction::Admit { setting: index, input, value, checks });
        }
        Instruction::Call(Call::Setter(index, input, value))
    }

    /// Whether a setter has a refusal that the start can make for it.
    fn can_admit(&self, setting: &Setting, input: Input) -> bool {
        let mapping = self.transfers.part.mapping(setting.content);
        match mapping.and_then(|mapping| mapping.scaling.as_ref()) {
            Some(scaling) if input == Input::Quantity => {
                !(scaling.needs_factory && self.may_have_woken)
            }
            _ => setting.restrictions.iter().any(Restriction::is_on_board),
        }
    }

    /// What it tests of the board goes to the start.
    fn expect(&mut self, condition: &Condition) -> Vec<Instruction> {
        let (on_board, on_chip) = split_off_board(condition.clone());
        if !on_board.is_empty() {
            self.admissions.extend(self.transfers.require(&on_board, Failure::Unexpected));
        }
        if on_chip.is_empty() {
            return Vec::new();
        }
        self.transfers.require(&on_chip, Failure::Unexpected)
    }

    fn run(
        &mut self,
        id: CommandId,
        input: &[(usize, Given)],
        is_output_used: bool,
    ) -> Instruction {
        let mut codes = Vec::new();
        if let Some(layout) = &self.transfers.part[id].input {
            for (at, given) in input {
                let field = &layout.fields[*at];
                codes.push((*at, self.code(given, field.content, field.width, false)));
            }
        }
        Instruction::Call(Call::Command { id, input: codes, is_output_used })
    }

    fn save(&mut self, field: FieldId) -> CodeFrom {
        if !self.saved.contains(&field) {
            self.saved.push(field);
        }
        CodeFrom::Saved(self.saved.iter().take_while(|saved| **saved != field).count())
    }

    /// `is_for_setter` if a setter takes the result in place of a field.
    fn code(
        &mut self,
        given: &Given,
        content: Content,
        width: u32,
        is_for_setter: bool,
    ) -> CodeFrom {
        let part = self.transfers.part;
        let formula = match given {
            Given::Formula(formula, _) => *formula,
            Given::Code(code) => return CodeFrom::Constant(*code),
            Given::Saved => return CodeFrom::Constant(0),
        };
        if let Node::Leaf(Leaf::Argument(at)) = part.formulas[formula]
            && let Some(mapping) = part.mapping(content)
            && let (None, Some(names)) = (&mapping.kind, mapping.names)
            && self.arguments[at].domain == Domain::Names(names)
        {
            return CodeFrom::Argument(at);
        }

        let encoding = match content {
            _ if is_for_setter => ResultEncoding::None,
            Content::Coded(id) if part[id].kind.is_some() => ResultEncoding::Mapping(id),
            _ => ResultEncoding::Bits(width),
        };
        let is_fixed = |origin| part.is_factory(origin) && !self.may_have_woken;
        let is_early = part.origins(&[formula]).into_iter().all(is_fixed);
        let waiting = if is_early { &mut self.early } else { &mut self.late };
        waiting.push((want(part, formula, content, width), (self.computed, encoding)));
        self.computed += 1;
        CodeFrom::Computed(self.computed - 1)
    }

    fn compute(&mut self, wanted: Vec<Wanted>) -> Vec<Instruction> {
        if wanted.is_empty() {
            return Vec::new();
        }
        let (wants, codes): (Vec<_>, Vec<_>) = wanted.into_iter().unzip();
        let scope = Scope { arguments: self.arguments, ..Scope::default() };
        let at = self.calculator.add(self.user, &wants, scope);
        let mut instructions = self.gather(at);
        instructions.push(Instruction::Let(Binding::Computed(at, codes)));
        instructions
    }

    /// Gives a calculation its fields: the last reading that was kept of each, or a new one.
    fn gather(&self, calculation: usize) -> Vec<Instruction> {
        let mut origins = self.calculator.calculations[calculation].origins();
        let mut recalls = Vec::new();
        for (number, origin) in self.kept.iter().enumerate().rev() {
            if origins.remove(origin) {
                recalls.push(Instruction::Let(Binding::Recalled(number, *origin)));
            }
        }
        [self.transfers.gather(&origins), recalls].concat()
    }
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

/// A reading that is used at once is still at hand.
fn drop_needless_keeps(instructions: &mut Vec<Instruction>) {
    instructions.dedup_by(|next, last| match (last, next) {
        (
            Instruction::Let(Binding::Kept(kept, _)),
            Instruction::Let(Binding::Recalled(used, _)),
        ) => kept == used,
        _ => false,
    });

    let mut recalled = Vec::new();
    for instruction in instructions.iter() {
        if let Instruction::Let(Binding::Recalled(number, _)) = instruction {
            recalled.push(*number);
        }
    }
    instructions.retain(|instruction| match instruction {
        Instruction::Let(Binding::Kept(number, _)) => recalled.contains(number),
        _ => true,
    });
}

/// What a formula must give for something that holds `content`.
fn want(part: &Part, formula: FormulaId, content: Content, width: u32) -> Want {
    let Some(mapping) = part.mapping(content) else {
        let is_signed = content == Content::Number { signed: true };
        return Want::new(formula, Domain::of_bits(width, is_signed));
    };
    let Some(kind) = mapping.outer_kind() else {
        let named = mapping.entries.iter().filter(|entry| entry.meaning != Meaning::Reserved);
        let allowed = named.map(|entry| (entry.first.into(), entry.last.into())).collect();
        return Want { allowed, ..Want::new(formula, Domain::of_bits(width, false)) };
    };
    let mut want = Want::new(formula, Domain::of(kind));
    if mapping.scaling.is_none()
        && let Some((min, max)) = mapping.reach()
    {
        want.allowed = vec![(min.into(), max.into())];
    }
    want
}
