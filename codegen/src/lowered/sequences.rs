//! The operations of an action, and of the steps around a setting's write.

use std::collections::BTreeSet;

use super::accessors::inputs;
use super::calculation::{Calculator, Scope, Want};
use super::operations::{
    CodeFrom, Input, Operation, Read, Refusal, ResultEncoding, Transfers, tested,
};
use super::restrictions::require_indices;
use super::writes::WriteRule;
use crate::formula::{FormulaId, Leaf, Node};
use crate::model::{
    Action, CommandId, Condition, Content, Domain, FieldId, Given, Meaning, Origin, Outcome,
    Parameter, Part, RegisterId, Restriction, Setting, Step, split_off_board,
};

#[derive(Debug, Default)]
pub struct Sequence {
    /// It writes nothing. It makes each refusal that does not depend on the chip's state, and saves
    /// what is restored.
    pub start: Vec<Operation>,
    pub body: Vec<Operation>,
    /// Once the start has succeeded, these run whatever becomes of the body.
    pub closing: Vec<Operation>,
    /// If it keeps readings: the calculation of what it returns, whose reads end the body.
    pub measured: Option<usize>,
}

impl Sequence {
    pub fn operations(&self) -> impl Iterator<Item = &Operation> {
        self.start.iter().chain(&self.body).chain(&self.closing)
    }
}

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
    admissions: Vec<Operation>,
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

    /// If it returns a setting, its body ends with the reads of that.
    pub fn action(self, action: &'s Action, returned: Option<usize>) -> Sequence {
        let transfers = self.transfers;
        let own = Self { arguments: &action.arguments, returned, ..self };
        let mut sequence = own.sequence(&action.steps, &action.after);
        if let Some(Outcome::Setting(setting)) = &action.result {
            let reads = transfers.reads(&setting.pieces());
            sequence.body.extend(reads.into_iter().map(Operation::Read));
        }
        let indices = require_indices(transfers.part, registers(transfers.part, action));
        sequence.start.splice(..0, indices);
        sequence
    }

    pub fn sequence(mut self, body: &[Step], closing: &[Step]) -> Sequence {
        let all: Vec<&Step> = body.iter().chain(closing).collect();
        self.cycled = cycled_endings(self.transfers.part, &all);
        let mut body = self.steps(body);
        let measured = self.returned.filter(|_| !self.kept.is_empty());
        body.extend(measured.into_iter().flat_map(|at| self.gather(at)));
        drop_needless_keeps(&mut body);
        self.kept.clear();
        let closing = self.steps(closing);
        let early = std::mem::take(&mut self.early);
        let mut start = self.compute(early);
        start.append(&mut self.admissions);
        start.extend(self.transfers.reads(&self.saved).into_iter().map(Operation::Read));
        start.extend(self.saved.iter().enumerate().map(|(at, field)| Operation::Save(at, *field)));
        Sequence { start, body, closing, measured }
    }

    fn steps(&mut self, steps: &[Step]) -> Vec<Operation> {
        let part = self.transfers.part;
        let are_consecutive = |first: &Step, second: &Step| {
            let field = consecutive_field(part, first);
            field.is_some() && field == consecutive_field(part, second)
        };

        let mut operations = Vec::new();
        for run in steps.chunk_by(are_consecutive) {
            operations.extend(self.drain(&run[0]));
            match consecutive_field(part, &run[0]) {
                Some(field) if run.len() > 1 => operations.extend(self.in_a_row(field, run)),
                _ => operations.extend(self.step(&run[0])),
            }
        }
        operations
    }

    /// Reads the flags of the states that a step is the first to end. One that stayed in the chip
    /// would begin its state anew.
    fn drain(&mut self, step: &Step) -> Vec<Operation> {
        let written = self.transfers.part.written_by(step);
        let ended = self.cycled.extract_if(.., |(ending, _)| written.contains(ending));
        let registers: BTreeSet<RegisterId> = ended.map(|(_, flag)| flag.register).collect();
        registers.into_iter().map(|id| Operation::Read(Read(vec![(id, false)]))).collect()
    }

    /// Steps that each write only `field`, with all their reads before the first.
    fn in_a_row(&mut self, field: FieldId, steps: &[Step]) -> Vec<Operation> {
        let transfers = self.transfers;
        let part = transfers.part;
        let layout = &part[field.register].layout;
        let reads = layout.readable && WriteRule::of(layout).update(&[&part[field]]).reads();

        let mut writes = Vec::new();
        for given in steps.iter().flat_map(Step::givens) {
            let code = self.code(given, part[field].content, part[field].width, false);
            let write = transfers.write(field.register, &[(vec![field], code)], reads);
            writes.push(Operation::Write(write));
        }

        let late = std::mem::take(&mut self.late);
        let mut operations = self.compute(late);
        if transfers.memory.taken_over.is_some()
            && part.reset_by.iter().flatten().any(|test| test.field() == Some(field))
        {
            operations.push(Operation::ForgetTakeover);
        }
        if reads {
            operations.push(Operation::Read(Read(vec![(field.register, true)])));
        }
        operations.extend(writes);
        operations
    }

    fn step(&mut self, step: &Step) -> Vec<Operation> {
        let transfers = self.transfers;
        let part = transfers.part;
        let own = match step {
            Step::Write(fields) => {
                let code = |(id, given): &(FieldId, Given)| match given {
                    Given::Saved => (vec![*id], self.save(*id)),
                    _ => (vec![*id], self.code(given, part[*id].content, part[*id].width, false)),
                };
                transfers.assign(&fields.iter().map(code).collect::<Vec<_>>(), &[])
            }
            Step::Rewrite(register) => {
                vec![Operation::Write(transfers.write(*register, &[], false))]
            }
            Step::Set(at, given) => {
                let setting = &part.settings[*at];
                let is_name =
                    matches!((given, setting.content), (Given::Code(_), Content::Coded(_)));
                let input = if is_name { Input::Name } else { inputs(part, setting.content)[0] };
                let width = if input == Input::Flag { 1 } else { part.width(&setting.fields) };
                let from = self.code(given, setting.content, width, true);
                if self.late.is_empty() && self.can_admit(setting, input) {
                    self.admissions.push(Operation::Admit(*at, input, from));
                }
                vec![Operation::Set(*at, input, from)]
            }
            Step::Wait(time) => vec![Operation::Wait(*time)],
            Step::Read(id) => vec![Operation::Read(Read(vec![(*id, false)]))],
            Step::Keep(origin, input) => {
                let mut read = match *origin {
                    Origin::Command(id) => vec![self.run(id, input, true)],
                    Origin::Register(_) => transfers.gather(&[*origin].into()),
                };
                read.push(Operation::Keep(self.kept.len(), *origin));
                self.kept.push(*origin);
                read
            }
            Step::Expect(condition) => self.expect(condition),
            Step::Poll { until, every, timeout } => vec![Operation::Poll {
                reads: transfers.reads(&tested([until])),
                checks: transfers.checks(until),
                every: *every,
                waits: timeout.as_nanos().div_ceil(every.as_nanos()) as u32,
            }],
            Step::Run(id, input) => vec![self.run(*id, input, false)],
        };
        self.may_have_woken |= part.waits([step]) || matches!(step, Step::Run(..));

        let late = std::mem::take(&mut self.late);
        self.compute(late).into_iter().chain(own).collect()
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
    fn expect(&mut self, condition: &Condition) -> Vec<Operation> {
        let (on_board, on_chip) = split_off_board(condition.clone());
        if !on_board.is_empty() {
            self.admissions.extend(self.transfers.require(&on_board, Refusal::Unexpected));
        }
        if on_chip.is_empty() {
            return Vec::new();
        }
        self.transfers.require(&on_chip, Refusal::Unexpected)
    }

    fn run(&mut self, id: CommandId, input: &[(usize, Given)], is_output_used: bool) -> Operation {
        let fields = self.transfers.part[id].input.as_ref().map_or(&[][..], |it| &it.fields);
        let code = |(at, given): &(usize, Given)| {
            (*at, self.code(given, fields[*at].content, fields[*at].width, false))
        };
        Operation::Command { id, input: input.iter().map(code).collect(), is_output_used }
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
        let names = part.mapping(content).filter(|it| it.kind.is_none()).and_then(|it| it.names);
        if let Node::Leaf(Leaf::Argument(at)) = part.formulas[formula]
            && names.map(Domain::Names).as_ref() == Some(&self.arguments[at].domain)
        {
            return CodeFrom::Argument(at);
        }
        let encoding = match content {
            _ if is_for_setter => ResultEncoding::None,
            Content::Coded(id) if part[id].kind.is_some() => ResultEncoding::Encode(id),
            _ => ResultEncoding::Bits(width),
        };
        let is_fixed = |origin| part.is_factory(origin) && !self.may_have_woken;
        let is_early = part.origins(&[formula]).into_iter().all(is_fixed);
        let waiting = if is_early { &mut self.early } else { &mut self.late };
        waiting.push((want(part, formula, content, width), (self.computed, encoding)));
        self.computed += 1;
        CodeFrom::Computed(self.computed - 1)
    }

    fn compute(&mut self, wanted: Vec<Wanted>) -> Vec<Operation> {
        if wanted.is_empty() {
            return Vec::new();
        }
        let (wants, codes): (Vec<_>, Vec<_>) = wanted.into_iter().unzip();
        let scope = Scope { arguments: self.arguments, ..Scope::default() };
        let at = self.calculator.add(self.user, &wants, scope);
        let mut operations = self.gather(at);
        operations.push(Operation::Compute(at, codes));
        operations
    }

    /// Gives a calculation its fields: the last reading that was kept of each, or a new one.
    fn gather(&self, calculation: usize) -> Vec<Operation> {
        let mut origins = self.calculator.calculations[calculation].origins();
        let kept = self.kept.iter().enumerate().rev().filter(|(_, it)| origins.remove(it));
        let recalls: Vec<_> = kept.map(|(at, origin)| Operation::Recall(at, *origin)).collect();
        self.transfers.gather(&origins).into_iter().chain(recalls).collect()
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

/// The registers that an action reads or writes.
fn registers(part: &Part, action: &Action) -> Vec<RegisterId> {
    let mut registers = Vec::new();
    let mut fields = Vec::new();
    let mut formulas = part.formulas_of(&part.returned(action));
    if let Some(Outcome::Setting(setting)) = &action.result {
        fields.extend(setting.pieces());
    }

    for step in action.all_steps() {
        fields.extend(part.written_by(step));
        formulas.extend(step.formulas());
        match step {
            Step::Expect(until) | Step::Poll { until, .. } => fields.extend(tested([until])),
            Step::Read(id) | Step::Rewrite(id) | Step::Keep(Origin::Register(id), _) => {
                registers.push(*id);
            }
            _ => {}
        }
    }

    registers.extend(fields.iter().map(|field| field.register));
    for origin in part.origins(&formulas) {
        if let Origin::Register(id) = origin {
            registers.push(id);
        }
    }
    registers
}

/// A reading that is used at once is still at hand.
fn drop_needless_keeps(operations: &mut Vec<Operation>) {
    operations.dedup_by(|next, last| {
        matches!((last, next), (Operation::Keep(a, _), Operation::Recall(b, _)) if a == b)
    });
    let recalled =
        |it: &Operation| if let Operation::Recall(at, _) = it { Some(*at) } else { None };
    let recalled: Vec<usize> = operations.iter().filter_map(recalled).collect();
    operations.retain(|it| !matches!(it, Operation::Keep(at, _) if !recalled.contains(at)));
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
    if let Some((min, max)) = mapping.reach().filter(|_| mapping.scaling.is_none()) {
        want.allowed = vec![(min.into(), max.into())];
    }
    want
}
