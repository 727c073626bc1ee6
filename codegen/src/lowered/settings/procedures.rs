//! The procedures of a setting's getter and setters.

use super::checks::{chip_checks, encoding};
use super::{Method, RangedSetter, Setter};
use crate::lowered::actions::Sequence;
use crate::lowered::registers::{Assignment, Transfers, require_indices, tested};
use crate::lowered::status::WatchdogSteps;
use crate::lowered::{
    Binding, Call, CodeFrom, Failure, Flag, Input, Instruction, Note, Predicate, Procedure, Read,
    SlotPurpose, Source, Subject, Value,
};
use crate::model::{FieldId, Mapping, RegisterId, Setting};

pub struct SettingProcedures<'a> {
    pub transfers: Transfers<'a>,
    pub watchdog: &'a WatchdogSteps,
    /// Its position among the settings.
    pub index: usize,
    /// The steps around its write. The body is those before it.
    pub steps: &'a Sequence,
}

impl SettingProcedures<'_> {
    fn setting(&self) -> &Setting {
        &self.transfers.part.settings[self.index]
    }

    /// `None` if it cannot be read, or if a measurement reads it.
    pub fn getter(&self) -> Option<Procedure> {
        let setting = self.setting();
        let mapping = self.transfers.part.mapping(setting.content);
        if !setting.readable || mapping.is_some_and(Mapping::needs_factory) {
            return None;
        }

        let mut body = Vec::from_iter(require_indices(&setting.counts));
        body.extend(self.transfers.read_fields(&setting.pieces()));
        body.push(Instruction::Return(Value::Setting(self.index)));
        Some(Procedure { subject: Subject::Getter(self.index), body })
    }

    pub fn setter(&self, setter: &Setter) -> Procedure {
        let setting = self.setting();
        let is_quantity = setter.input == Input::Quantity;

        // Setting a limit counts towards the end of a report of lost settings.
        let mut drain = None;
        let mut end = Vec::new();
        let lost_limits = &self.transfers.memory.lost_limits;
        if is_quantity && let Some(nth) = lost_limits.iter().position(|at| *at == self.index) {
            drain = self.watchdog.before_first_limit.clone();
            end.push(Instruction::Remember(Note::LimitSet(nth)));
        }
        end.push(Instruction::Return(if is_quantity { Value::Step } else { Value::Nothing }));

        let mut body = Vec::from_iter(require_indices(&setting.counts));
        match &setter.method {
            Method::Masked => {
                body.extend(encoding(self.transfers, setting, setter.input));
                body.extend(drain);
                let writes =
                    [chip_checks(self.transfers, setting), self.masked(&setter.fields), end];
                body.extend(self.steps.around(writes.concat()));
            }
            Method::Ranged(ranged) => {
                body.extend(self.choice(ranged));
                body.extend(drain);
                body.extend(self.steps.around([self.ordered(ranged), end].concat()));
            }
            Method::AsConfig => {
                body.extend(drain);
                body.extend(as_config(is_quantity));
                body.extend(end);
            }
        }
        Procedure { subject: Subject::Setter(self.index, setter.input), body }
    }

    /// The writes that put the setter's code in `fields`.
    fn masked(&self, fields: &[FieldId]) -> Vec<Instruction> {
        let transfers = self.transfers;
        let mut at_hand = Vec::new();
        for field in tested([&self.setting().requires]) {
            if !transfers.is_latched(field) {
                at_hand.push(field.register);
            }
        }

        let mut below = transfers.part.width(fields);
        let mut codes: Vec<Assignment> = Vec::new();
        for run in fields.chunk_by(|first, second| first.register == second.register) {
            below -= transfers.part.width(run);
            codes.push((run.to_vec(), CodeFrom::Setter(below)));
        }
        let sequence = self.setting().write_sequence();
        if sequence.is_empty() {
            codes.sort_by_key(|(fields, _)| fields[0].register);
            return transfers.assign(&codes, &at_hand);
        }

        // One register at a time, since a burst has an order of its own.
        let mut writes = Vec::new();
        for register in sequence {
            let mut own = codes.clone();
            own.retain(|(fields, _)| fields[0].register == register);
            writes.extend(transfers.assign(&own, &at_hand));
        }
        writes
    }

    /// Reads the registers of a group, and chooses their codes.
    fn choice(&self, ranged: &RangedSetter) -> Vec<Instruction> {
        let mut choice =
            vec![Instruction::Require(Predicate::QuantityInRange, Failure::OutOfRange)];
        for id in &ranged.registers {
            choice.extend(self.transfers.read(Read(vec![(*id, true)])));
        }
        choice.push(Instruction::Let(Binding::Chosen(ranged.registers.clone())));
        choice
    }

    /// Writes those codes in a safe order.
    fn ordered(&self, ranged: &RangedSetter) -> Vec<Instruction> {
        let part = self.transfers.part;
        let registers = &ranged.registers;
        let write = |at: usize| {
            let source = Source::Chosen(at, self.transfers.route(registers[at]));
            Instruction::WriteWhole(vec![registers[at]], source)
        };
        let lead_register = ranged.lead.map(|(field, _)| field.register);

        // A selector that stays has no write, and may be in a register that takes none.
        let settings = ranged.settings.iter().map(|at| &part.settings[*at]);
        let written: Vec<RegisterId> =
            settings.flat_map(|setting| &setting.fields).map(|field| field.register).collect();
        let mut others = Vec::new();
        let mut unchanged = Vec::new();
        for (at, id) in registers.iter().enumerate() {
            if Some(*id) == lead_register || !written.contains(id) {
                continue;
            }
            unchanged.push(!Predicate::Changes(at));
            if ranged.writes_all {
                others.push(write(at));
            } else {
                others.push(Instruction::when(Predicate::Changes(at), vec![write(at)]));
            }
        }

        let lead_at = registers.iter().position(|id| Some(*id) == lead_register);
        let (Some((field, tighter)), Some(at)) = (ranged.lead, lead_at) else { return others };
        let mut goes_first = Predicate::Tightens(at, field, tighter);
        let mut goes_last = !Predicate::Flag(Flag::Tightens);
        if ranged.writes_all {
            // Where nothing else changes, either order is safe, and the file's own is taken.
            goes_first = Predicate::Any(vec![goes_first, Predicate::All(unchanged)]);
        } else {
            goes_last = Predicate::All(vec![goes_last, Predicate::Changes(at)]);
        }

        let mut writes = vec![
            Instruction::Let(Binding::Flag(Flag::Tightens, goes_first)),
            Instruction::when(Predicate::Flag(Flag::Tightens), vec![write(at)]),
        ];
        writes.extend(others);
        writes.push(Instruction::when(goes_last, vec![write(at)]));
        writes
    }
}

/// Applies a `Config` that names only the setter's value.
fn as_config(has_step: bool) -> Vec<Instruction> {
    let mut instructions = vec![
        Instruction::Let(Binding::ConfigOfSetter),
        Instruction::Let(Binding::Slots),
        Instruction::Call(Call::ReadSlots(SlotPurpose::ToApply)),
        Instruction::Call(Call::WriteSlots),
    ];
    if has_step {
        instructions.push(Instruction::Let(Binding::AppliedStep));
    }
    instructions
}
