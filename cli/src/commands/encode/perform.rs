//! Makes the writes that a driver would, by running its procedures.

use std::collections::HashMap;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::{
    Binding, Call, Check, CodeFrom, Failure, Fetch, Input, Instruction, Method, Predicate,
    ResultEncoding, Slot, Subject, Write, WriteRule,
};
use regsmith_codegen::model::{
    Condition, Content, FieldId, Origin, Part, Piece, RegisterId, Test, is_among, max_code,
};

use super::chip::FromReset;
use super::plan::Plan;
use super::refusal::refusal;
use super::request::{self, Request, Wanted};
use crate::values::board::Board;
use crate::values::conversion;

pub struct Performer<'p, 'a> {
    pub board: &'p Board<'a>,
    pub chip: FromReset<'a>,
    pub warnings: Vec<String>,
}

/// The codes that a method has at hand.
#[derive(Default)]
pub struct Codes {
    pub setter: u64,
    pub arguments: Vec<i128>,
    computed: HashMap<usize, i128>,
    saved: HashMap<usize, u64>,
    /// The value of the slot that is being written, and those of its set bits that are asked for.
    slot: Vec<u8>,
    asked: Vec<FieldId>,
}

impl Codes {
    pub fn of_arguments(arguments: Vec<i128>) -> Self {
        Self { arguments, ..Self::default() }
    }

    fn get(&self, part: &Part, from: CodeFrom) -> i128 {
        match from {
            CodeFrom::Constant(code) => code.into(),
            CodeFrom::Setter(below) => (self.setter >> below).into(),
            CodeFrom::Argument(at) => self.arguments[at],
            CodeFrom::Computed(number) => self.computed[&number],
            CodeFrom::Saved(number) => self.saved[&number].into(),
            CodeFrom::Slot(bit) => part[bit].get(&self.slot).into(),
        }
    }
}

fn out_of_range() -> Error {
    Error::plain("a value is out of range for its field")
}

impl<'a> Performer<'_, 'a> {
    /// As `apply` does, with `requests` added to `plan`.
    pub fn apply(&mut self, plan: Plan<'_>, requests: &[&Request<'_>]) -> Result<(), Error> {
        let part = self.board.part;
        let plan = plan.with(requests);
        for request in requests {
            let mut codes =
                Codes { setter: plan.code(&request.setting.fields), ..Codes::default() };
            self.run(&part.board_checks[request.index], &mut codes)?;
        }

        let writes = plan.writes(|id| self.chip.bytes(id));
        for (slot, bytes) in writes.map_err(|error| refusal(part, plan.config, requests, error))? {
            if self.is_back_at_an_unknown_default(slot, &bytes, requests) {
                continue;
            }
            if slot.has_procedure() {
                let asked = slot.pairs.iter().copied().filter(|bit| plan.names(*bit)).collect();
                let subject = Subject::WriteSlot(plan.config.slot(slot.registers[0]));
                self.call(subject, Codes { slot: bytes, asked, ..Codes::default() })?;
            } else {
                self.write_whole(&slot.registers, &bytes)?;
            }
        }
        Ok(())
    }

    /// Whether a write would only restore what the chip has just reloaded. From reset that is the
    /// same, and where its value is not known here, the write would be a guess.
    fn is_back_at_an_unknown_default(
        &self,
        slot: &Slot,
        bytes: &[u8],
        requests: &[&Request<'_>],
    ) -> bool {
        let part = self.board.part;
        let [id] = slot.registers[..] else { return false };
        let mut reloaded = part.registers.iter().flat_map(|register| &register.reloads);
        let is_unknown = |at: &usize| {
            let fields = &part.settings[*at].fields;
            fields[0].register == id && part.reset_code(fields).is_none()
        };
        let mut asked = requests.iter().flat_map(|request| &request.setting.fields);
        reloaded.any(is_unknown)
            && !asked.any(|field| field.register == id)
            && self.chip.bytes(id) == bytes
    }

    /// Gives neighbouring registers these bytes, with their side-effect bits made idle.
    fn write_whole(&mut self, registers: &[RegisterId], mut bytes: &[u8]) -> Result<(), Error> {
        let mut values = Vec::new();
        for id in registers {
            let layout = &self.board.part[*id].layout;
            let (value, rest) = bytes.split_at(layout.len());
            values.push((*id, WriteRule::of(layout).write_back().over(value)));
            bytes = rest;
        }
        self.chip.write(values)
    }

    /// As their setters do, one after the other.
    pub fn set_each(&mut self, requests: &[&Request<'_>]) -> Result<(), Error> {
        requests.iter().try_for_each(|request| {
            self.chip.position = request.position;
            self.set(request)
        })
    }

    fn set(&mut self, request: &Request<'_>) -> Result<(), Error> {
        let part = self.board.part;
        request::refuse_calibrated(part, request.setting)?;
        let (is_quantity, code) = match request.wanted {
            Wanted::Code(code) | Wanted::Joined(code) => (false, Some(code)),
            Wanted::Quantity(raw) => {
                let encoder =
                    part.conversion(request.setting.content).and_then(|it| it.encoder.as_ref());
                (
                    true,
                    encoder
                        .and_then(|encoder| conversion::encode(encoder, raw))
                        .map(|(code, _)| code),
                )
            }
        };

        let mut setters = part.setters[request.index].iter();
        if let Some(setter) =
            setters.find(|setter| (setter.input == Input::Quantity) == is_quantity)
            && matches!(setter.method, Method::Masked)
        {
            let codes = Codes { setter: code.ok_or_else(out_of_range)?, ..Codes::default() };
            return self.call(Subject::Setter(request.index, setter.input), codes);
        }
        let Some(config) = &part.config else { return Ok(()) };
        self.apply(Plan::empty(part, config), &[request])
    }

    /// Runs the procedure of a subject.
    pub fn call(&mut self, subject: Subject, mut codes: Codes) -> Result<(), Error> {
        match self.board.part.procedure(subject) {
            Some(procedure) => self.run(&procedure.body, &mut codes),
            None => Ok(()),
        }
    }

    fn run(&mut self, instructions: &[Instruction], codes: &mut Codes) -> Result<(), Error> {
        for instruction in instructions {
            self.step(instruction, codes)?;
        }
        Ok(())
    }

    /// Fails unless the board, and the chip as it is now, meet a condition of `what`.
    fn require(&self, what: &str, condition: &Condition) -> Result<(), Error> {
        let part = self.board.part;
        for test in condition {
            let holds = match test {
                Test::Field(field, _) => test.accepts(self.chip.code(*field)),
                Test::Board(test) => {
                    self.board.require(&part.show_condition(condition), &[test.formula])?;
                    self.board.meets(test) == Some(true)
                }
                Test::Pin(..) => true,
            };
            if !holds {
                let condition = part.show_condition(condition);
                return Err(Error::plain(format!("{what} only while {condition}")));
            }
        }
        Ok(())
    }

    fn require_index(&self, id: RegisterId) -> Result<(), Error> {
        let register = &self.board.part[id];
        let count = register.repeats.last().map_or(1, |repeat| repeat.count);
        let index = self.chip.position as u64 % u64::from(count);
        for restriction in &register.restrictions {
            if is_among(index, &restriction.codes) {
                let what = format!("{} has index {index}", register.name);
                self.require(&what, &restriction.requires)?;
            }
        }
        Ok(())
    }

    fn bytes_of(&self, write: &Write, codes: &Codes) -> (RegisterId, Vec<u8>) {
        let part = self.board.part;
        let mut bytes = write.update.over(&self.chip.bytes(write.register));
        for (fields, from) in &write.codes {
            let mut code = codes.get(part, *from) as u64;
            for field in fields.iter().rev() {
                part[*field].set(&mut bytes, code);
                code = code.unbounded_shr(part[*field].width);
            }
        }
        (write.register, bytes)
    }

    fn write(&mut self, writes: &[Write], codes: &Codes) -> Result<(), Error> {
        self.chip.write(writes.iter().map(|write| self.bytes_of(write, codes)).collect())
    }

    /// No write is listed after an error, so what would only refuse, read or remember is left out.
    fn step(&mut self, instruction: &Instruction, codes: &mut Codes) -> Result<(), Error> {
        let part = self.board.part;
        match instruction {
            Instruction::Write(write) => self.write(std::slice::from_ref(write), codes)?,
            Instruction::WriteBurst(writes) => self.write(writes, codes)?,
            Instruction::WriteWhole(registers, _) => self.write_whole(registers, &codes.slot)?,
            Instruction::Wait(time) => {
                if let Some(write) = self.chip.writes.last_mut() {
                    write.wait += *time;
                }
            }
            Instruction::Let(Binding::Saved(number, field)) => {
                codes.saved.insert(*number, self.chip.code(*field));
            }
            Instruction::Let(Binding::Computed(at, results)) => {
                self.compute(*at, results, codes)?
            }
            Instruction::Call(Call::Setter(index, input, from)) => {
                self.call_setter(*index, *input, codes.get(part, *from))?;
            }
            Instruction::Call(Call::Command { id, input, .. }) => {
                let mut bytes = Vec::new();
                if let Some(layout) = &part[*id].input {
                    bytes.clone_from(&layout.reset);
                    for (at, from) in input {
                        layout.fields[*at].set(&mut bytes, codes.get(part, *from) as u64);
                    }
                }
                self.chip.run(&part[*id], bytes)?;
            }
            Instruction::Require(Predicate::HasElement(register), _) => {
                self.require_index(*register)?;
            }
            Instruction::Require(Predicate::Holds(checks), Failure::Precondition) => {
                self.require("a setting can change", &tests(checks))?;
            }
            Instruction::Require(Predicate::Holds(checks), Failure::OutOfRange) => {
                self.require("a setting takes this value", &tests(checks))?;
            }
            Instruction::Require(Predicate::Holds(checks), _)
            | Instruction::Poll { until: checks, .. } => {
                let condition = part.show_condition(&tests(checks));
                let done = self.chip.writes.len();
                self.warnings.push(format!(
                    "after {done} of the writes, a driver goes on only when {condition}"
                ));
            }
            Instruction::If { when, then, otherwise } => {
                let holds = match when {
                    Predicate::SetterCodeAmong(restricted) => is_among(codes.setter, restricted),
                    Predicate::IsZero(from) => codes.get(part, *from) == 0,
                    Predicate::ConfigAsks(bit) => codes.asked.contains(bit),
                    // The others of a setter or an action decide only what is read.
                    _ => return Ok(()),
                };
                self.run(if holds { then } else { otherwise }, codes)?;
            }
            Instruction::Finally { body, closing } => {
                self.run(body, codes)?;
                self.run(closing, codes)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn compute(
        &mut self,
        at: usize,
        results: &[(usize, ResultEncoding)],
        codes: &mut Codes,
    ) -> Result<(), Error> {
        let board = self.board;
        let part = board.part;
        let calculation = &part.calculations[at];
        let is_unknown =
            |origin: &Origin| !matches!(origin, Origin::Register(id) if part[*id].layout.writable);
        if let Some(origin) = calculation.origins().into_iter().find(is_unknown) {
            let name = part.names_of(origin).0;
            return Err(Error::plain(format!(
                "these writes depend on {name}, which only the chip knows"
            )));
        }
        let code = |piece: Piece| match piece.origin {
            Origin::Register(register) => {
                Ok(self.chip.code(FieldId { register, index: piece.index }))
            }
            Origin::Command(_) => Err(()),
        };
        let values = board.run(calculation, &|fetch| match fetch {
            Fetch::Code { pieces, signed } => board.join(pieces, *signed, code).ok(),
            Fetch::Argument(at) => codes.arguments.get(*at).copied(),
            _ => None,
        });
        for ((number, encoding), value) in results.iter().zip(values.ok_or_else(out_of_range)?) {
            let value = value.whole().and_then(|value| match *encoding {
                ResultEncoding::None => Some(value),
                ResultEncoding::Bits(width) => Some(value & i128::from(max_code(width))),
                ResultEncoding::Mapping(id) => {
                    let conversion = part.conversion(Content::Coded(id))?;
                    let raw = value.try_into().ok()?;
                    let own = conversion
                        .scaled
                        .map_or(Some(raw), |it| board.count(&part[id], it, raw))?;
                    Some(conversion::encode(conversion.encoder.as_ref()?, own)?.0.into())
                }
            });
            codes.computed.insert(*number, value.ok_or_else(out_of_range)?);
        }
        Ok(())
    }

    fn call_setter(&mut self, index: usize, input: Input, value: i128) -> Result<(), Error> {
        let part = self.board.part;
        let setting = &part.settings[index];
        let keeps_codes = part.mapping(setting.content).is_none_or(|it| it.names_keep_codes);
        let wanted = match input {
            Input::Flag => Wanted::Code(setting.code_for(value != 0)),
            Input::Quantity => {
                request::quantity(self.board, setting, value as i64).ok_or_else(out_of_range)?
            }
            _ if keeps_codes => Wanted::Code(value as u64),
            _ => Wanted::Joined(value as u64),
        };
        let position = self.chip.position;
        self.set(&Request {
            index,
            setting,
            name: setting.name.clone(),
            position,
            wanted,
            asked: None,
        })
    }
}

fn tests(checks: &[Check]) -> Vec<Test> {
    let test =
        |check: &Check| if let Check::Value(test) = check { Some(test.clone()) } else { None };
    checks.iter().filter_map(test).collect()
}
