//! Follows a driver's calls: what the chip has shown, what was written, and why a call has failed.

use std::time::Duration;

use regsmith_codegen::lowered::{Instruction, Predicate};
use regsmith_codegen::model::{Access, CommandId, Origin};

use crate::calls::refusal::conditions;
use crate::contents::Contents;
use crate::input::dump::{Element, Registers};
use crate::interpreter::{Observer, Written};
use crate::output::table::listed;
use crate::values::board::Board;
use crate::values::reading::{Bits, field_value};
use crate::writes::Write;

pub struct Log<'a> {
    board: Board<'a>,
    registers: &'a Registers<'a>,
    /// The last read of each register, output and record.
    pub contents: Contents,
    pub writes: Vec<Write<'a>>,
    /// The flags that reads have cleared, as `REGISTER.FIELD` with any value.
    pub cleared: Vec<String>,
    /// What a call has expected or polled for in vain.
    pub unmet: Option<String>,
    /// Whether the closing steps of a call that has failed have all got through, if it has any.
    pub has_closed: Option<bool>,
}

impl<'a> Log<'a> {
    pub fn new(board: Board<'a>, registers: &'a Registers<'a>) -> Self {
        let (contents, writes, cleared) = (Contents::default(), Vec::new(), Vec::new());
        Self { board, registers, contents, writes, cleared, unmet: None, has_closed: None }
    }

    /// Goes before each call.
    pub fn forget_failure(&mut self) {
        (self.unmet, self.has_closed) = (None, None);
    }

    /// The writes so far, for a message.
    pub fn sent(&self) -> String {
        if self.writes.is_empty() {
            return "no write is known to have arrived".to_owned();
        }
        let names = self.writes.iter().map(|write| write.name().to_owned());
        format!("these writes have been made: {}", listed(names.collect()))
    }

    fn note_cleared(&mut self, element: &Element<'_>, bits: &Bits) {
        let layout = &element.register.layout;
        for field in layout.named_fields() {
            if field.access != Access::ReadClears || field.get(&bits.bytes) == 0 {
                continue;
            }

            let mut flag = format!("{}.{}", element.name, field.name);
            if field.width > 1 {
                flag += &format!(" = {}", field_value(&self.board, layout, field, bits, &|_| None));
            }
            if !self.cleared.contains(&flag) {
                self.cleared.push(flag);
            }
        }
    }
}

impl Observer for Log<'_> {
    fn fails(&mut self, instruction: &Instruction) {
        let any = match instruction {
            Instruction::Require(Predicate::Meets(any), _)
            | Instruction::Poll { until: any, .. } => conditions(any),
            Instruction::Require(Predicate::Holds(checks), _) => {
                conditions(std::slice::from_ref(checks))
            }
            _ => return,
        };
        self.unmet.get_or_insert(self.board.part.show_any(&any));
    }

    fn closed(&mut self, has_succeeded: bool) {
        self.has_closed = Some(has_succeeded && self.has_closed != Some(false));
    }

    fn got(&mut self, origin: Origin, position: usize, bytes: &[u8]) {
        let (registers, bits) = (self.registers, Bits::whole(bytes.to_vec()));
        match origin {
            Origin::Register(id) => {
                let id = registers.element(id, position);
                self.note_cleared(&registers[id], &bits);
                self.contents.values.insert(id, bits);
            }
            Origin::Command(id) => {
                let command = &self.board.part[id];
                let key = (command.stands_for.unwrap_or(id), position);
                self.contents.outputs.insert(key, (command.name.clone(), bits));
            }
            Origin::Record(id) => {
                self.contents.records.insert((id, position), bits);
            }
        }
    }

    fn wrote(&mut self, written: &Written<'_>) {
        self.writes.push(Write::of_register(self.registers, written));
    }

    fn waits(&mut self, time: Duration) {
        if let Some(write) = self.writes.last_mut() {
            write.wait += time;
        }
    }

    fn commanded(&mut self, id: CommandId, input: &[u8]) {
        self.writes.push(Write::of_command(&self.board.part[id], input));
    }
}
