//! Builds a `Config`, as a generated `ConfigBuilder` does.

use regsmith::{OutOfRange, support as rt};
use regsmith_codegen::lowered::Input;
use regsmith_codegen::model::{Condition, FieldId};
use regsmith_codegen::values::{AskedOfGroup, code_for, own_value};

use super::request::Config;
use super::tables::word;
use crate::values::board::Board;

pub struct ConfigBuilder<'a>(Config<'a>);

/// Why a `Config` cannot have a value.
#[derive(Debug)]
pub enum Refused<'a> {
    OutOfRange,
    /// The board does not meet this, which the value needs.
    Board(&'a Condition),
}

impl<'a> ConfigBuilder<'a> {
    /// With the settings that every `Config` starts with. `None` if the part has no `Config`.
    pub fn new(board: Board<'a>) -> Option<Self> {
        let part = board.part;
        let mut builder = Self::empty(board)?;
        for (at, setting) in part.config_settings() {
            if let Some(code) = setting.always {
                builder.ask(&setting.fields, code);
                builder.consult(at);
            }
        }
        Some(builder)
    }

    /// For a setter, which asks for nothing but its own setting.
    pub(in crate::interpreter) fn empty(board: Board<'a>) -> Option<Self> {
        let tables = board.part.config.as_ref()?;
        let targets = vec![rt::Target::NONE; tables.slots.len()];
        Some(Self(Config { board, tables, targets, values: vec![None; tables.values()] }))
    }

    /// Asks for nothing, and has every slot read that holds a setting which can be.
    pub(in crate::interpreter) fn for_reading(board: Board<'a>) -> Option<Self> {
        let Self(mut config) = Self::empty(board)?;
        for slot in config.tables.readback_slots(config.board.part) {
            config.targets[slot].consult();
        }
        Some(Self(config))
    }

    /// Takes a value as the setter of the setting at this position does.
    pub fn set(&mut self, at: usize, input: Input, value: i128) -> Result<(), Refused<'a>> {
        let part = self.0.board.part;
        let setter = part.setters[at].iter().find(|setter| setter.input == input);
        let (Some(setter), true) = (setter, part.settings[at].in_config) else {
            return Err(Refused::OutOfRange);
        };

        if input == Input::Quantity && self.0.tables.value_index(at).is_some() {
            let own =
                own_value(&self.0.board, &part.settings[at], value).ok_or(Refused::OutOfRange)?;
            self.want(at, Some(own));
        } else {
            let code = self.code(at, input, value)?;
            self.want(at, None);
            self.ask(&setter.fields, code);
        }
        self.consult(at);
        Ok(())
    }

    /// It fails if a selector has no code in common for the values that it scales.
    pub fn build(self) -> Result<Config<'a>, OutOfRange> {
        let Self(mut config) = self;
        for group in &config.tables.groups {
            let selector = group.selector.and_then(|field| config.asked(field));
            if !(AskedOfGroup { group, values: &config.values, selector }).shares_a_range() {
                return Err(OutOfRange);
            }
        }

        let mut rules = Vec::new();
        for slot in &config.tables.slots {
            let rule = rt::Rule::preserving(word(&slot.rule.preserved));
            let rule = rule.ordered_by(word(&slot.ordered)).idle(word(&slot.rule.idle));
            let is_readable = config.board.part[slot.registers[0]].layout.readable;
            rules.push(if is_readable { rule } else { rule.write_only() });
        }
        rt::finish(&mut config.targets, &rules);
        Ok(config)
    }

    /// The code of a value that does not depend on the chip, unless the range or the board refuses it.
    fn code(&self, at: usize, input: Input, value: i128) -> Result<u64, Refused<'a>> {
        let board = &self.0.board;
        let setting = &board.part.settings[at];
        let code = code_for(board, setting, input, value).ok_or(Refused::OutOfRange)?;
        if let Some(condition) = board.unmet(&setting.restrictions, code) {
            return Err(Refused::Board(condition));
        }
        Ok(code)
    }

    /// Asks for a value in place of a code, or withdraws it, if the setting can have one.
    fn want(&mut self, at: usize, value: Option<i64>) {
        let config = &mut self.0;
        let Some(index) = config.tables.value_index(at) else { return };
        for field in config.fields(&config.board.part.settings[at].fields) {
            field.ask(&mut config.targets, None);
        }
        config.values[index] = value;
    }

    fn ask(&mut self, pieces: &[FieldId], code: u64) {
        let pieces = self.0.fields(pieces);
        rt::ask(&mut self.0.targets, &pieces, code);
    }

    fn consult(&mut self, setting: usize) {
        for slot in self.0.tables.consulted.get(&setting).into_iter().flatten() {
            self.0.targets[*slot].consult();
        }
    }
}
