//! A simulated chip that has just been reset.

use std::time::Duration;

use regsmith::sim::Chip;
use regsmith_codegen::lowered::lower;
use regsmith_codegen::model::{
    Access, Condition, FieldId, Part, RegisterId, Stimulus, Test, counts, indices,
};

use crate::input::dump::Registers;
use crate::part::simulator;

pub struct FromReset<'a> {
    pub registers: &'a Registers<'a>,
    pub simulated: Chip,
    /// For each register, what it starts with. Little-endian.
    start: Vec<Vec<u8>>,
}

impl<'a> FromReset<'a> {
    /// `facts` are the codes that pins or resistors set. Any other bit whose reset value is unknown
    /// is 0, where a simulated chip would start with an example. The watchdog stands still, since
    /// nothing says how long the writes take.
    pub fn new(registers: &'a Registers<'a>, facts: &[(FieldId, u64)]) -> Self {
        let mut part = Part::clone(registers.part);
        part.watchdog = None;
        // The simulator finds a field by name, and a description's names can be ambiguous.
        for (at, register) in part.registers.iter_mut().enumerate() {
            register.name = register_name(RegisterId(at));
            for (index, field) in register.layout.fields.iter_mut().enumerate() {
                field.name = field_name(index);
                field.example = None;
            }
        }
        // A default that is no reset value rests on a strap, which the board may set otherwise.
        let is_known = |id: FieldId| {
            registers.part[id].access != Access::ReadWrite
                || registers.part.reset_code(&[id]).is_some()
        };
        for rule in &mut part.simulation.rules {
            if rule.upon.contains(&Stimulus::PowerOn) {
                rule.sets.retain(|set| is_known(set.field));
            }
        }
        for (id, code) in facts {
            registers.part[*id].set(&mut part.registers[id.register.0].layout.reset, *code);
        }

        let start = part.registers.iter().map(|register| register.layout.reset.clone()).collect();
        Self { registers, simulated: simulator::chip(&lower(part), None), start }
    }

    pub fn start_of(&self, id: RegisterId) -> &[u8] {
        &self.start[id.0]
    }

    /// The code of a field, at a position of its array if it is in one.
    pub fn code(&self, field: FieldId, position: usize) -> Option<u64> {
        let mut path = register_name(field.register);
        for index in indices(&counts(&self.registers.part[field.register].repeats), position) {
            path += &format!("[{index}]");
        }
        self.simulated.get(&format!("{path}.{}", field_name(field.index))).ok()
    }

    /// Lets time pass in steps, until its fields meet any of some conditions or the steps run out.
    pub fn wait_until(&self, any: &[Condition], position: usize, every: Duration, steps: u32) {
        let fails = |test: &Test| match test.field() {
            Some(field) => !self.code(field, position).is_some_and(|code| test.accepts(code)),
            None => false,
        };
        for _ in 0..steps {
            if any.iter().any(|condition| !condition.iter().any(fails)) {
                return;
            }
            self.simulated.advance(every);
        }
    }
}

fn register_name(id: RegisterId) -> String {
    format!("R{}", id.0)
}

fn field_name(index: usize) -> String {
    format!("F{index}")
}
