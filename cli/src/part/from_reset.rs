//! A simulated chip that has just been reset.

use std::time::Duration;

use regsmith::sim::Chip;
use regsmith_codegen::model::{
    Access, Condition, FieldId, Origin, Part, RegisterId, Simulation, Stimulus, Test, counts,
    indices,
};

use crate::input::dump::Registers;
use crate::part::simulator;
use crate::values::value::reordered;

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
        Self::of(Part::clone(registers.part), registers, facts)
    }

    /// One that does nothing by itself, and so holds only what it is given.
    pub fn at_rest(registers: &'a Registers<'a>) -> Self {
        let part = Part { simulation: Simulation::default(), ..Part::clone(registers.part) };
        Self::of(part, registers, &[])
    }

    fn of(mut part: Part, registers: &'a Registers<'a>, facts: &[(FieldId, u64)]) -> Self {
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
        Self { registers, simulated: simulator::chip(&part, None), start }
    }

    pub fn start_of(&self, id: RegisterId) -> &[u8] {
        &self.start[id.0]
    }

    /// The code of a field, at a position of its array if it is in one.
    pub fn code(&self, field: FieldId, position: usize) -> Option<u64> {
        let path = self.path(Origin::Register(field.register), position);
        self.simulated.get(&format!("{path}.{}", field_name(field.index))).ok()
    }

    /// The little-endian bits of a register, with the last code of each write-only field.
    pub fn bits(&self, id: RegisterId, position: usize) -> Vec<u8> {
        let part = self.registers.part;
        let layout = &part[id].layout;
        let shown = self.simulated.peek_bytes(&*self.path(Origin::Register(id), position));
        let mut bits = shown.map_or(layout.reset.clone(), |wire| reordered(&wire, layout.order));
        for field in part.field_ids(id).filter(|field| !layout.shows(&part[*field])) {
            if let Some(code) = self.code(field, position) {
                part[field].set(&mut bits, code);
            }
        }
        bits
    }

    /// Gives a register, or the output of a command, little-endian bits of its own length.
    pub fn put(&self, origin: Origin, position: usize, bits: &[u8]) {
        let Some(layout) = self.registers.part.layout_of(origin) else { return };
        let (path, wire) = (self.path(origin, position), reordered(bits, layout.order));
        // The name and the length are the part's own, so the simulator knows them.
        let _ = match origin {
            Origin::Register(_) => self.simulated.poke_bytes(&*path, &wire),
            Origin::Command(_) => self.simulated.respond(&path, &wire),
            Origin::Record(_) => Ok(()),
        };
    }

    /// The simulator's name for an element.
    fn path(&self, origin: Origin, position: usize) -> String {
        let part = self.registers.part;
        let mut path = match origin {
            Origin::Register(id) => register_name(id),
            _ => part.names_of(origin).0.to_owned(),
        };
        for index in indices(&counts(part.repeats_of(origin)), position) {
            path += &format!("[{index}]");
        }
        path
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
