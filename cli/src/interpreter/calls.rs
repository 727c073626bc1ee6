//! Calls of procedures, and the transfers of commands.

use std::collections::BTreeMap;

use regsmith::CellLimits;
use regsmith::support as rt;
use regsmith_codegen::lowered::{Call, CodeFrom, Exchange, Instruction, Look, Subject};
use regsmith_codegen::model::{Command, CommandId, Content, Origin};

use super::answer::{Answer, Error};
use super::bus;
use super::run::Run;
use crate::values::value::reordered;

/// A voltage and a current that have no bound are the same raw value.
const NO_BOUND: i128 = CellLimits::ANY_CURRENT.microamps() as i128;

impl<'a, W: rt::Raw> Run<'_, 'a, W> {
    /// Runs the procedure of a subject as this call. A subject that the part lacks is out of range.
    pub(super) fn procedure(&mut self, subject: Subject) -> Result<Answer<'a>, Error> {
        self.subject = Some(subject);
        match subject {
            Subject::Setter(setting, input) => self.take_value(setting, input)?,
            Subject::PinSetter(setting, input) => self.take_pin_value(setting, input)?,
            _ => {}
        }
        self.body_of(subject)
    }

    /// Runs it with the locals that are at hand.
    fn body_of(&mut self, subject: Subject) -> Result<Answer<'a>, Error> {
        self.body(&self.part.procedure(subject).ok_or(Error::OutOfRange)?.body)
    }

    pub(super) fn call(&mut self, call: &Call) -> Result<Answer<'a>, Error> {
        let subject = call.subject().or(self.arguments.work).ok_or(Error::OutOfRange)?;
        match call {
            Call::Limit(at, read) => self.limit(*at, read),
            Call::Setter(setting, _, from) => {
                let mut value = self.value_of(*from)?;
                if let CodeFrom::Request(Some(highest)) = from {
                    value = value.min(self.raw_step(*setting, *highest));
                }
                self.inner(vec![value]).procedure(subject)
            }
            Call::Command { id, input, .. } => self.call_command(*id, input),
            Call::Block(_, at) => {
                let bytes = self.bytes(*at)?.to_vec();
                let mut run = self.inner(Vec::new());
                run.arguments.bits = vec![bytes];
                run.procedure(subject)
            }
            Call::Action(_, values) => self.passing(values)?.procedure(subject),
            Call::ReadSlots(purpose) => {
                self.locals.purpose = Some(*purpose);
                self.body_of(subject)
            }
            Call::WriteSlots => self.body_of(subject),
            Call::Getter(_)
            | Call::Measurement(_)
            | Call::Sample(_)
            | Call::LoadFactory
            | Call::FeedWatchdog
            | Call::Work => self.inner(Vec::new()).procedure(subject),
        }
    }

    /// A call within this one, of an action with these arguments.
    fn passing(&mut self, passed: &[CodeFrom]) -> Result<Run<'_, 'a, W>, Error> {
        let mut values = Vec::new();
        let mut bytes = BTreeMap::new();
        for (at, from) in passed.iter().enumerate() {
            if let CodeFrom::Argument(own) = from
                && let Ok(own) = self.bytes(*own)
            {
                bytes.insert(at, own.to_vec());
                values.push(0);
            } else {
                values.push(self.value_of(*from)?);
            }
        }

        let mut run = self.inner(values);
        run.arguments.bytes = bytes;
        Ok(run)
    }

    pub(super) fn admit(
        &mut self,
        call: Option<&Call>,
        checks: &[Instruction],
    ) -> Result<(), Error> {
        match call {
            Some(Call::Setter(setting, input, from)) => {
                let value = self.value_of(*from)?;
                let mut setter = self.inner(vec![value]);
                setter.take_value(*setting, *input)?;
                setter.body(checks)?
            }
            Some(Call::Action(_, values)) => self.passing(values)?.body(checks)?,
            _ => self.body(checks)?,
        };
        Ok(())
    }

    /// The raw value of a limit's step, which is in its mapping's own numbers.
    pub(super) fn raw_step(&self, setting: usize, own: i64) -> i128 {
        let mut raw = None;
        if let Content::Coded(id) = self.part.settings[setting].content {
            raw = self.convert(|converter| converter.quantity(id, own));
        }
        raw.map_or(NO_BOUND, i128::from)
    }

    fn limit(&mut self, setting: usize, read: &Call) -> Result<Answer<'a>, Error> {
        let raw = match self.call(read) {
            Ok(Answer::Number(raw)) => raw,
            Ok(Answer::Name(mode)) => mode.acts_as.map_or(NO_BOUND, i128::from),
            Ok(_) | Err(Error::UnknownCode(_)) => NO_BOUND,
            Err(error) => return Err(error),
        };
        self.locals.limits.push((setting, raw));
        Ok(Answer::Number(raw))
    }

    fn call_command(
        &mut self,
        id: CommandId,
        input: &[(usize, CodeFrom)],
    ) -> Result<Answer<'a>, Error> {
        let mut bits = Vec::new();
        if let Some(layout) = &self.part[id].input {
            bits.clone_from(&layout.reset);
            for (at, from) in input {
                let field = &layout.fields[*at];
                if !self.put_bytes(&mut bits, field, layout.order, *from) {
                    field.set(&mut bits, self.value_of(*from)? as u64);
                }
            }
        }

        let mut run = self.inner(Vec::new());
        run.arguments.bits = vec![bits];
        let output = run.procedure(Subject::Command(id))?;
        if let Answer::Bits(bits) = &output {
            self.observer.got(Origin::Command(id), self.position(&self.part[id].repeats), bits);
            self.locals.reads.insert((Origin::Command(id), Look::Last), bits.clone());
        }
        Ok(output)
    }

    /// The call's input for a command in wire order, after its count if it is a block.
    pub(super) fn input_of(&self, command: &Command) -> Result<Vec<u8>, Error> {
        let given = self.arguments.bits.first().map_or(&[][..], Vec::as_slice);
        let mut wire = match (&command.input, command.input_block) {
            (Some(layout), _) if given.len() == layout.len() => reordered(given, layout.order),
            (None, Some(most)) if given.len() <= most as usize => given.to_vec(),
            (None, None) => Vec::new(),
            _ => return Err(Error::OutOfRange),
        };
        if command.input_block.is_some() {
            wire.insert(0, wire.len() as u8);
        }
        Ok(wire)
    }

    pub(super) fn page_of_command(&mut self, id: CommandId) -> Result<(), Error> {
        let command = &self.part[id];
        let Some(mut page) = command.page else { return Ok(()) };
        if command.repeats.first().is_some_and(|repeat| repeat.is_over_pages()) {
            page += self.arguments.indices.first().map_or(0, |index| *index as u32);
        }
        self.inner(vec![page.into()]).procedure(Subject::TurnPage).map(drop)
    }

    pub(super) fn command(&mut self, id: CommandId, exchange: Exchange) -> Result<(), Error> {
        let command = &self.part[id];
        let mut input = self.input_of(command)?;
        let mut code = self.address(command.address, &command.repeats);
        if command.operand != 0 {
            input.reverse();
            code |= command.operand_of(&input);
            input.clear();
        }

        let output_len = match (exchange, command.output_block, &command.output) {
            (Exchange::Frame | Exchange::Unacknowledged, ..) | (_, None, None) => 0,
            (_, Some(most), _) => 1 + most as usize,
            (_, None, Some(layout)) => layout.len(),
        };
        let transfer = bus::Command {
            code,
            is_bare: self.part.is_bare(code),
            may_go_unacknowledged: exchange == Exchange::Unacknowledged,
            input: if exchange == Exchange::Output { None } else { Some(&input) },
            is_block: command.output_block.is_some(),
        };
        let mut wire = vec![0; output_len];
        self.driver.bus.command(transfer, &mut wire)?;

        if exchange != Exchange::Output {
            self.observer.commanded(id, self.arguments.bits.first().map_or(&[], Vec::as_slice));
        }
        if exchange.has_output() {
            let is_block = command.output_block.is_some();
            self.locals.output =
                Some(if is_block { Answer::Bytes(wire) } else { output(command, &wire) });
        }
        Ok(())
    }

    /// The count of the block that a command has just given, and all that has been read after it.
    pub(super) fn counted(&self) -> Option<(u8, &[u8])> {
        let Some(Answer::Bytes(wire)) = &self.locals.output else { return None };
        let (count, rest) = wire.split_first()?;
        Some((*count, rest))
    }

    pub(super) fn contents(&self, id: CommandId) -> Option<Answer<'a>> {
        let (count, rest) = self.counted()?;
        Some(output(&self.part[id], rest.get(..count.into())?))
    }
}

fn output<'a>(command: &Command, wire: &[u8]) -> Answer<'a> {
    match &command.output {
        Some(layout) => Answer::Bits(reordered(wire, layout.order)),
        None => Answer::Bytes(wire.to_vec()),
    }
}
