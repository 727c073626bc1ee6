//! The settings that make a part a charger, and the procedures that show them to generic code.

use super::cell::Cell;
use crate::lowered::{
    Call, ChargerMethod, CodeFrom, Config, Input, Instruction, Predicate, Procedure, Subject, Value,
};
use crate::model::{Part, Round};

/// A number here is a position among the part's settings.
#[derive(Debug)]
pub struct Charger {
    pub voltage: usize,
    pub current: usize,
    pub gate: usize,
    /// Whether it is a `BatteryCharger`, which reads the settings back, and promises a step that is
    /// not above the request.
    pub is_generic: bool,
    pub cell: Cell,
}

impl Charger {
    /// `None` unless the part has a main gate, a charge voltage and a charge current.
    pub(crate) fn new(part: &Part, config: &Config) -> Option<Self> {
        let (voltage, shows_voltage) = find(part, "charge_voltage", "Voltage")?;
        let (current, shows_current) = find(part, "charge_current", "Current")?;
        let gate = part.settings.iter().position(|setting| setting.gate)?;
        let is_generic = shows_voltage && shows_current && part.settings[gate].readable;
        Some(Self { voltage, current, gate, is_generic, cell: Cell::new(part, config) })
    }

    /// Those of a `BatteryCharger`.
    pub(crate) fn procedures(&self, part: &Part) -> Vec<Procedure> {
        if !self.is_generic {
            return Vec::new();
        }

        let mut methods = Vec::new();
        for setting in [self.voltage, self.current] {
            let no_number = vec![Instruction::Return(Value::NoNumber)];
            let body = vec![
                Instruction::Attempt(vec![Call::Getter(setting)]),
                Instruction::when(Predicate::WasUnknownCode, no_number),
                Instruction::Propagate { is_output_used: true },
                Instruction::Return(Value::OutputAsNumber(setting)),
            ];
            methods.push((ChargerMethod::Number(setting), body));
        }

        let mut read = Vec::new();
        let mut lower = Vec::new();
        for limit in self.cell.limits.iter().filter(|limit| limit.is_shown) {
            let call = Call::Limit(limit.setting, Box::new(Call::reading(part, limit.setting)));
            read.push(Instruction::Call(call.clone()));
            if let Some(writer) = limit.lowered_by {
                lower.push(Instruction::Call(call));
                lower.push(lowering(part, limit.setting, writer));
            }
        }
        read.push(Instruction::Return(Value::CellLimits));
        methods.push((ChargerMethod::CellLimits, read));
        if !lower.is_empty() {
            lower.push(Instruction::Return(Value::Nothing));
            methods.push((ChargerMethod::LowerEarlyCurrents, lower));
        }

        let procedure = |(method, body)| Procedure { subject: Subject::Charger(method), body };
        methods.into_iter().map(procedure).collect()
    }
}

/// The position of a setting, and whether it can be read and rounds down.
fn find(part: &Part, name: &str, type_name: &str) -> Option<(usize, bool)> {
    let (at, setting) = part.config_settings().find(|(_, setting)| setting.name == name)?;
    let mapping = part.mapping(setting.content)?;
    let round = mapping.limits.round;
    let has_kind = mapping.outer_kind()?.type_name == type_name;
    if !has_kind || mapping.needs_factory() || round == Round::Nearest {
        return None;
    }
    Some((at, setting.readable && round == Round::Down))
}

/// Sets `writer` to the request, if `limit` has been read as higher.
fn lowering(part: &Part, limit: usize, writer: usize) -> Instruction {
    // A mode can be above a request that is above every step.
    let mut highest = None;
    if let Some(mapping) = part.mapping(part.settings[writer].content)
        && !mapping.needs_factory()
    {
        highest = mapping.range().map(|(_, highest)| highest);
    }
    let set = Call::Setter(writer, Input::Quantity, CodeFrom::Request(highest));
    Instruction::when(Predicate::RequestBelowLimit(limit), vec![Instruction::Call(set)])
}
