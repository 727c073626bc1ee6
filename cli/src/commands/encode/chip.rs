//! A chip that starts from reset and takes writes.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::WriteRule;
use regsmith_codegen::model::{Command, FieldId, PageMode, Part, RegisterId, Test};

use crate::input::dump::{Element, ElementId, Registers};
use crate::values::value::reordered;

#[derive(Clone, Copy)]
pub enum Target<'a> {
    Register(&'a Element<'a>),
    Command(&'a Command),
}

pub struct Write<'a> {
    pub target: Target<'a>,
    /// What the register gets, or the command's input. Little-endian.
    pub bytes: Vec<u8>,
    /// Whether it goes in the same transfer as the one before it.
    pub continues: bool,
    /// What passes before the next.
    pub wait: Duration,
}

impl<'a> Write<'a> {
    pub fn element(&self) -> Option<&'a Element<'a>> {
        if let Target::Register(element) = self.target { Some(element) } else { None }
    }

    pub fn name(&self) -> &'a str {
        match self.target {
            Target::Register(element) => &element.name,
            Target::Command(command) => &command.name,
        }
    }

    pub fn address(&self) -> u32 {
        match self.target {
            Target::Register(element) => element.address,
            Target::Command(command) => command.address,
        }
    }

    /// Its bytes in wire order, after their count if they are a block.
    pub fn wire(&self) -> Vec<u8> {
        let (layout, block) = match self.target {
            Target::Register(element) => (Some(&element.register.layout), None),
            Target::Command(command) => (command.input.as_ref(), command.input_block),
        };
        let bytes = layout.into_iter().flat_map(|layout| reordered(&self.bytes, layout.order));
        block.map(|count| count as u8).into_iter().chain(bytes).collect()
    }
}

pub struct FromReset<'a> {
    registers: &'a Registers<'a>,
    held: BTreeMap<ElementId, Vec<u8>>,
    /// The page that the last write of its register is known to have chosen.
    page: Option<u32>,
    /// The element of each array that is meant.
    pub position: usize,
    pub writes: Vec<Write<'a>>,
}

impl<'a> FromReset<'a> {
    pub fn new(registers: &'a Registers<'a>) -> Self {
        Self { registers, held: BTreeMap::new(), page: None, position: 0, writes: Vec::new() }
    }

    fn part(&self) -> &'a Part {
        self.registers.part
    }

    pub fn bytes(&self, id: RegisterId) -> Vec<u8> {
        let layout = &self.part()[id].layout;
        let at_reset =
            || if layout.readable { layout.reset.clone() } else { WriteRule::of(layout).idle };
        self.held.get(&self.registers.element(id, self.position)).cloned().unwrap_or_else(at_reset)
    }

    pub fn code(&self, field: FieldId) -> u64 {
        self.part()[field].get(&self.bytes(field.register))
    }

    /// Gives a field a code without a write.
    pub fn assume(&mut self, field: FieldId, code: u64) {
        let mut bytes = self.bytes(field.register);
        self.part()[field].set(&mut bytes, code);
        self.held.insert(self.registers.element(field.register, self.position), bytes);
    }

    /// Writes neighbouring registers in one transfer, after any write that their page needs.
    pub fn write(&mut self, values: Vec<(RegisterId, Vec<u8>)>) -> Result<(), Error> {
        let Some((first, _)) = values.first() else { return Ok(()) };
        self.turn_to(*first, values.iter().map(|(_, bytes)| bytes.len()).sum())?;
        for (nth, (id, bytes)) in values.into_iter().enumerate() {
            self.store(id, bytes, nth > 0);
        }
        Ok(())
    }

    fn turn_to(&mut self, id: RegisterId, len: usize) -> Result<(), Error> {
        let part = self.part();
        let element = &self.registers[self.registers.element(id, self.position)];
        let Some(paging) = part.paging else { return Ok(()) };
        let Some(page) = element.page.or(paging.needed(&part[id], len)) else { return Ok(()) };
        let field = paging.field;
        let is_there = match paging.mode {
            PageMode::Selected => self.page == Some(page),
            PageMode::Checked | PageMode::Increment => self.code(field) == u64::from(page),
        };
        if is_there {
            return Ok(());
        }
        if paging.mode == PageMode::Checked {
            let path = part.path(field);
            return Err(Error::plain(format!(
                "{} can be written only while {path} is {page}",
                element.name
            )));
        }
        let update = WriteRule::of(&part[field.register].layout).update(&[&part[field]]);
        let mut bytes = update.over(&self.bytes(field.register));
        part[field].set(&mut bytes, page.into());
        self.store(field.register, bytes, false);
        self.page = Some(page);
        Ok(())
    }

    fn store(&mut self, id: RegisterId, bytes: Vec<u8>, continues: bool) {
        let part = self.part();
        self.page = self.page.filter(|_| part.page_field().is_none_or(|it| it.register != id));
        let element = self.registers.element(id, self.position);
        let pairs = part.register_ids().flat_map(|id| part.field_ids(id));
        let pairs: Vec<_> =
            pairs.filter_map(|set| Some((set, part[set].cleared_by?, self.code(set)))).collect();
        self.held.insert(element, bytes.clone());
        for (set, clear, before) in pairs {
            let is_written = |bit: FieldId| bit.register == id && part[bit].get(&bytes) == 1;
            self.assume(
                set,
                if is_written(clear) { 0 } else { before | u64::from(is_written(set)) },
            );
        }
        let is_here = |test: &Test| test.field().is_some_and(|field| field.register == id);
        let holds = |test: &Test| test.field().is_some_and(|field| test.accepts(self.code(field)));
        if part.reset_by.iter().any(|when| when.iter().any(is_here) && when.iter().all(holds)) {
            self.reset();
        }
        let target = Target::Register(&self.registers[element]);
        self.writes.push(Write { target, bytes, continues, wait: Duration::ZERO });
    }

    /// Sends a command with a little-endian `input`.
    pub fn run(&mut self, command: &'a Command, input: Vec<u8>) -> Result<(), Error> {
        let name = &command.name;
        if command.has_output() {
            return Err(Error::plain(format!(
                "the command {name} reads from the chip, and `encode` lists only writes"
            )));
        }
        if command.resets {
            self.reset();
        }
        let wait = command.wait.unwrap_or_default();
        let target = Target::Command(command);
        self.writes.push(Write { target, bytes: input, continues: false, wait });
        Ok(())
    }

    fn reset(&mut self) {
        self.held.clear();
        self.page = None;
    }

    pub fn written(&self) -> BTreeSet<RegisterId> {
        self.writes.iter().filter_map(Write::element).map(|element| element.id).collect()
    }
}
