//! Runs instructions, one after the other.

use std::ops::ControlFlow;
use std::time::Duration;

use regsmith::support as rt;
use regsmith_codegen::lowered::{Check, Instruction, Look, Purpose, Read};
use regsmith_codegen::model::{Level, Origin, PinId, RegisterId, counts, indices};

use super::answer::{Answer, Error, error};
use super::run::Run;

/// Why instructions do not go on with the next.
pub enum Exit<'a> {
    Break,
    Return(Answer<'a>),
}

pub type Flow<'a> = Result<ControlFlow<Exit<'a>>, Error>;

const NEXT: ControlFlow<Exit<'_>> = ControlFlow::Continue(());

impl<'a, W: rt::Raw> Run<'_, 'a, W> {
    /// Runs instructions up to their `Return`, and gives that.
    pub(super) fn body(&mut self, instructions: &[Instruction]) -> Result<Answer<'a>, Error> {
        match self.block(instructions)? {
            ControlFlow::Break(Exit::Return(answer)) => Ok(answer),
            _ => Ok(Answer::Done),
        }
    }

    pub(super) fn block(&mut self, instructions: &[Instruction]) -> Flow<'a> {
        for instruction in instructions {
            if !self.observer.admits(instruction) {
                continue;
            }
            match self.step(instruction) {
                Ok(ControlFlow::Continue(())) => {}
                Ok(exit) => return Ok(exit),
                Err(error) => {
                    self.observer.fails(instruction);
                    return Err(error);
                }
            }
        }
        Ok(NEXT)
    }

    fn step(&mut self, instruction: &Instruction) -> Flow<'a> {
        let returns = |answer| Ok(ControlFlow::Break(Exit::Return(answer)));
        match instruction {
            Instruction::Let(binding) | Instruction::Assign(binding) => self.bind(binding)?,
            Instruction::Read(read, purpose) => self.read_into_locals(read, *purpose)?,
            Instruction::ReadAgain(id) => {
                self.read_into_locals(&Read(vec![(*id, true)]), Purpose::Own)?;
            }
            Instruction::Write(write) => self.masked_write(write)?,
            Instruction::WriteBurst(writes) => self.masked_burst(writes)?,
            Instruction::WriteWhole(registers, source) => self.write_from(registers, source)?,
            Instruction::PageOf(id) => self.page_of_command(*id)?,
            Instruction::ReadAll(at) => self.read_all(&self.part.bursts[*at])?,
            Instruction::WriteAll(at) => self.write_all(&self.part.bursts[*at])?,
            Instruction::Command(id, exchange) => self.command(*id, *exchange)?,
            Instruction::Stream(stream) => self.stream(*stream)?,
            Instruction::Sense(pin) => {
                let level = self.pins()?.sense(*pin)?;
                self.locals.levels.insert(*pin, level);
            }
            Instruction::ReadDriven(pin) => {
                let level = self.pins()?.driven(*pin)?;
                self.locals.levels.insert(*pin, Some(level));
            }
            Instruction::Drive(pin, bit) => {
                let is_high = self.setter()?.code >> bit & 1 == 1;
                self.pins()?.drive(*pin, is_high)?;
            }
            Instruction::DriveTo(pin, level) => self.pins()?.drive(*pin, *level == Level::High)?,
            Instruction::Send(fifo, argument) => {
                let bytes = self.bytes(*argument)?.to_vec();
                self.driver.write_fifo(&self.part.fifos[*fifo], &self.arguments.indices, &bytes)?;
            }
            Instruction::Holding { pin, level, body } => {
                return returns(self.holding(*pin, *level, body)?);
            }
            Instruction::Remember(note) => self.remember(note)?,
            Instruction::Wait(time) => self.wait(*time)?,
            Instruction::WaitMicros(from) => {
                let micros = self.value_of(*from)? as u32;
                self.wait(Duration::from_micros(micros.into()))?;
            }
            Instruction::Call(call) => match self.call(call)? {
                Answer::Done => {}
                output => self.locals.output = Some(output),
            },
            Instruction::Require(predicate, failure) => {
                rt::require(self.holds(predicate)?, error(*failure))?;
            }
            Instruction::Admit { call, checks } => self.admit(call.as_ref(), checks)?,
            Instruction::If { when, then, otherwise } => {
                let holds = self.holds(when)?;
                return self.block(if holds { then } else { otherwise });
            }
            Instruction::Loop(body) => return self.repeat(0.., body),
            Instruction::Repeat(times, body) => return self.repeat(0..*times, body),
            Instruction::Break => return Ok(ControlFlow::Break(Exit::Break)),
            Instruction::ForEachSlot(body) => self.for_each_slot(body)?,
            Instruction::ForEachWrite(body) => self.for_each_write(body)?,
            Instruction::Slot(step) => self.slot_step(*step)?,
            Instruction::ForEachElement(id, body) => self.for_each_element(*id, body)?,
            Instruction::Poll { reads, until, every, waits, .. } => {
                self.poll(reads, until, *every, *waits)?
            }
            Instruction::Finally { body, closing } => {
                let result = self.body(body);
                let closed = self.close(closing);
                if result.is_err() || closed.is_err() {
                    self.observer.closed(closed.is_ok());
                }
                let answer = result?;
                closed?;
                return returns(answer);
            }
            Instruction::OnRefusal { body, closing } => {
                let result = self.body(body);
                if rt::is_refused(&result) {
                    self.close(closing)?;
                }
                return returns(result?);
            }
            Instruction::Tolerate(inner) => {
                rt::unless_refused(self.body(std::slice::from_ref(inner)).map(drop))?;
            }
            Instruction::Attempt(calls) => {
                let mut outcome = Err(Error::OutOfRange);
                for call in calls {
                    if matches!(outcome, Err(Error::OutOfRange)) {
                        outcome = self.call(call);
                    }
                }
                self.locals.outcome = Some(outcome);
            }
            Instruction::Propagate { .. } => {
                self.locals.output = self.locals.outcome.take().transpose()?;
            }
            Instruction::Return(value) => return returns(self.result(*value)?),
        }
        Ok(NEXT)
    }

    /// Runs closing steps, which nothing stops.
    fn close(&mut self, closing: &[Instruction]) -> Result<(), Error> {
        let stop = self.driver.stop.take();
        let result = self.body(closing);
        self.driver.stop = stop;
        result.map(drop)
    }

    fn read_into_locals(&mut self, read: &Read, purpose: Purpose) -> Result<(), Error> {
        let registers: Vec<RegisterId> = read.0.iter().map(|(id, _)| *id).collect();
        for ((id, is_used), bits) in read.0.iter().zip(self.read(&registers, purpose)?) {
            if *is_used {
                self.locals.reads.insert((Origin::Register(*id), Look::Last), bits);
            }
        }
        Ok(())
    }

    fn repeat(&mut self, rounds: impl Iterator<Item = u32>, body: &[Instruction]) -> Flow<'a> {
        for _ in rounds {
            match self.block(body)? {
                ControlFlow::Continue(()) => {}
                ControlFlow::Break(Exit::Break) => break,
                exit => return Ok(exit),
            }
        }
        Ok(NEXT)
    }

    fn for_each_element(&mut self, id: RegisterId, body: &[Instruction]) -> Result<(), Error> {
        let register = &self.part[id];
        for position in 0..register.elements() as usize {
            self.arguments.indices = indices(&counts(&register.repeats), position);
            self.body(body)?;
        }
        self.arguments.indices.clear();
        Ok(())
    }

    fn poll(
        &mut self,
        reads: &[Instruction],
        until: &[Vec<Check>],
        every: Duration,
        waits: u32,
    ) -> Result<(), Error> {
        let mut waits = 0..waits;
        loop {
            self.body(reads)?;
            if self.meets_any(until) {
                return Ok(());
            }
            waits.next().ok_or(Error::Timeout)?;
            self.go_on()?;
            self.wait(every)?;
        }
    }

    fn holding(
        &mut self,
        pin: PinId,
        level: Level,
        body: &[Instruction],
    ) -> Result<Answer<'a>, Error> {
        let is_high = level == Level::High;
        if self.pins()?.driven(pin)? == is_high {
            return self.body(body);
        }

        if let Err(error) = self.pins()?.drive(pin, is_high) {
            // It may have moved all the same, and the first error is the one to report.
            let _ = self.pins()?.drive(pin, !is_high);
            return Err(error);
        }
        let result = self.body(body);
        self.pins()?.drive(pin, !is_high)?;
        result
    }
}
