//! Steps that call a setter, a command or an action, and the checks that the start makes for them.

use super::sequencer::Sequencer;
use crate::lowered::settings::admission;
use crate::lowered::{Call, Input, Instruction, inputs};
use crate::model::{CommandId, Content, Given, Restriction, Setting};

impl Sequencer<'_, '_> {
    /// Calls a setter of the setting at this position.
    pub(super) fn set(&mut self, index: usize, given: &Given) -> Instruction {
        let part = self.transfers.part;
        let setting = &part.settings[index];
        let is_name = matches!((given, setting.content), (Given::Code(_), Content::Coded(_)));
        let input = if is_name { Input::Name } else { inputs(part, setting.content)[0] };
        let width = if input == Input::Flag { 1 } else { part.width(&setting.fields) };
        let value = self.code(given, setting.content, width, true);

        let call = Call::Setter(index, input, value);
        if self.late.is_empty() && self.can_admit(setting, input) {
            let checks = admission(self.transfers, setting, input);
            self.admissions.push(Instruction::Admit { call: Some(call.clone()), checks });
        }
        Instruction::Call(call)
    }

    /// Whether a setter has a refusal that the start can make for it.
    fn can_admit(&self, setting: &Setting, input: Input) -> bool {
        let mapping = self.transfers.part.mapping(setting.content);
        match mapping.and_then(|mapping| mapping.scaling.as_ref()) {
            Some(scaling) if input == Input::Quantity => {
                !(scaling.needs_factory && self.may_have_woken)
            }
            _ => setting.restrictions.iter().any(Restriction::is_on_board),
        }
    }

    pub(super) fn run(
        &mut self,
        id: CommandId,
        input: &[(usize, Given)],
        is_output_used: bool,
    ) -> Instruction {
        let mut codes = Vec::new();
        if let Some(layout) = &self.transfers.part[id].input {
            for (at, given) in input {
                let field = &layout.fields[*at];
                codes.push((*at, self.code(given, field.content, field.width, false)));
            }
        }
        Instruction::Call(Call::Command { id, input: codes, is_output_used })
    }

    pub(super) fn run_action(&mut self, at: usize, arguments: &[Given]) -> Instruction {
        let parameters = &self.transfers.part.actions[at].arguments;
        let values = parameters.iter().zip(arguments);
        let values = values.map(|(parameter, given)| self.passed(given, &parameter.domain));
        let call = Call::Action(at, values.collect());

        let checks = self.actions.get(at).map_or(Vec::new(), |action| action.checks.clone());
        let calibrates =
            |check: &&Instruction| matches!(check, Instruction::Call(Call::LoadFactory));
        let is_too_early =
            self.may_have_woken && Instruction::all_of(&checks).iter().any(calibrates);
        if self.late.is_empty() && !checks.is_empty() && !is_too_early {
            self.admissions.push(Instruction::Admit { call: Some(call.clone()), checks });
        }
        Instruction::Call(call)
    }
}
