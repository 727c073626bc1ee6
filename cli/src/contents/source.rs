//! One input of `decode`. It may be a dump, a capture, or a terminal log with some of both.

use std::mem;

use regsmith_codegen::{Error, limits};

use super::chips::{leave_others_aside, refuse_another_part};
use super::values::Outputs;
use crate::input::capture::{Message, Moment};
use crate::input::dump::{Data, Dump, Radix, Registers, Sample, Target};
use crate::input::lines::{Line, Lines, refusal};
use crate::replay::{Replay, Traffic, Transfer};
use crate::values::board::Board;

/// How many of a capture's problems are told.
const PROBLEMS: usize = 8;

#[derive(Default)]
pub struct Source {
    pub name: String,
    /// The lines that are not of a capture, with their numbers.
    lines: Vec<(usize, String)>,
    /// What the other lines have left in registers.
    captured: Vec<Sample>,
    pub outputs: Outputs,
    pub remarks: Vec<String>,
    problems: usize,
    /// The line of the last message.
    last_message: usize,
}

impl Source {
    pub fn of_arguments(arguments: Vec<String>) -> Self {
        Self {
            name: "arguments".to_owned(),
            lines: (1..).zip(arguments).collect(),
            ..Self::default()
        }
    }

    pub fn read(
        mut lines: Lines<'_>,
        board: &Board<'_>,
        registers: &Registers<'_>,
    ) -> Result<Self, Error> {
        let mut source = Self { name: lines.name.clone(), ..Self::default() };
        let mut traffic = Traffic::new(&source.name, board, None);
        let mut replay = Replay::new(board, registers);
        let mut size = 0;
        while let Some((number, text)) = lines.next(|| Ok(()))? {
            refuse_another_part(&source.name, Line { number, text: &text }, board.part)?;
            let (is_captured, messages) = traffic.take(Line { number, text: &text })?;
            source.follow(messages, &mut replay, registers);
            if is_captured || traffic.capture.is_exported() {
                continue;
            }
            size += text.len() as u64 + 1;
            if size > limits::FILE_BYTES {
                let limit = limits::FILE_BYTES >> 20;
                let problem = format!("{} is larger than the limit of {limit} MiB", source.name);
                return Err(Error::plain(problem));
            }
            source.lines.push((number, text));
        }

        source.follow(traffic.finish()?, &mut replay, registers);
        source.check(replay.finish());
        source.take_registers(&mut replay, registers);
        if traffic.capture.is_exported() {
            source.lines.clear();
        }

        for chip in leave_others_aside(&mut source.lines, board) {
            source.remarks.push(format!("left the dump of 0x{chip:02X} aside"));
        }
        for (key, output) in mem::take(&mut replay.memory.outputs) {
            source.outputs.insert(key, (output.command.name, output.held.bits));
        }

        let Self { name, remarks, problems, .. } = &mut source;
        remarks.extend(traffic.capture.warnings());
        remarks.extend(traffic.why_none(&board.part.name));
        if *problems > PROBLEMS {
            let untold = *problems - PROBLEMS;
            remarks.push(format!("{name} has {untold} more problems, which `trace` lists"));
        }
        if let Some(Moment { line, .. }) = replay.last_reset {
            remarks.push(format!(
                "line {line} of {name} resets the chip, so earlier values no longer hold"
            ));
        }
        Ok(source)
    }

    fn follow(
        &mut self,
        messages: Vec<Message>,
        replay: &mut Replay<'_>,
        registers: &Registers<'_>,
    ) {
        for message in messages {
            let next = self.lines.partition_point(|(number, _)| *number < self.last_message);
            if self.lines.get(next).is_some_and(|(number, _)| *number < message.at.line) {
                self.take_registers(replay, registers);
            }
            self.last_message = message.at.line;
            self.check(replay.take(message));
        }
    }

    /// Tells what is wrong with some transfers, and what they take for granted.
    fn check(&mut self, transfers: Vec<Transfer<'_>>) {
        for transfer in transfers {
            for problem in transfer.problems {
                self.problems += 1;
                if self.problems <= PROBLEMS {
                    let line = transfer.at.line;
                    self.remarks.push(format!("line {line} of {}: {}", self.name, problem.message));
                }
            }
            for note in transfer.notes {
                if note != crate::replay::RESETS
                    && !self.remarks.contains(&note)
                    && self.remarks.len() < 4 * PROBLEMS
                {
                    self.remarks.push(note);
                }
            }
        }
    }

    /// Puts the registers that transfers have touched since the last call among the dump's lines.
    fn take_registers(&mut self, replay: &mut Replay<'_>, registers: &Registers<'_>) {
        let line = self.last_message;
        let memory = &mut replay.memory;
        // That goes for what a dump has shown, too.
        if mem::take(&mut memory.has_forgotten) {
            let changing = registers.iter().filter(|(_, element)| !element.register.factory);
            memory.touched.extend(changing.map(|(id, _)| id));
        }

        for id in mem::take(&mut memory.touched) {
            let data = match memory.held.get(&id) {
                Some(held) => {
                    let stored = &registers.effects(id).stored;
                    let lacks = |(stored, known): (&u8, &u8)| *stored != 0 && *known == 0;
                    let is_partial =
                        !held.is_read && stored.iter().zip(&held.bits.known).any(lacks);
                    if is_partial {
                        self.captured.push(Sample {
                            line,
                            target: Target::Name(id),
                            data: Data::Lost,
                        });
                        Data::Partial
                    } else {
                        Data::Captured(held.bits.clone())
                    }
                }
                None if memory.pieces.contains_key(&id) => Data::Partial,
                None => Data::Lost,
            };
            self.captured.push(Sample { line, target: Target::Name(id), data });
        }
    }

    pub fn dump(&mut self, registers: &Registers<'_>, radix: Option<Radix>) -> Result<Dump, Error> {
        let lines = self.lines.iter().map(|(number, text)| Line { number: *number, text });
        let mut dump = Dump::read(lines, registers, radix)
            .map_err(|(line, reason)| refusal(&self.name, line, reason))?;
        dump.samples.append(&mut self.captured);
        dump.samples.sort_by_key(|sample| sample.line);
        Ok(dump)
    }

    pub fn text_of(&self, line: usize) -> &str {
        let found = self.lines.binary_search_by_key(&line, |(number, _)| *number);
        found.map_or("", |at| &self.lines[at].1)
    }
}
