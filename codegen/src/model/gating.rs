//! The settings that a `Config` can name, and which of them each gate gates.

use super::behavior::Setting;
use super::ids::FieldId;
use super::part::Part;
use super::sequence::{Given, Step};

impl Part {
    /// The settings that a `Config` can name, with their positions.
    pub fn config_settings(&self) -> impl Iterator<Item = (usize, &Setting)> + Clone {
        self.settings.iter().enumerate().filter(|(_, setting)| setting.in_config)
    }

    /// The position of the setting whose setter writes a field as its own.
    pub fn writer_of(&self, field: FieldId) -> Option<usize> {
        self.settings.iter().position(|setting| setting.writable && setting.fields.contains(&field))
    }

    /// For a switch that has no setter: the position of the action that only turns it off.
    pub fn closing_action(&self, switch: &Setting) -> Option<usize> {
        self.actions.iter().position(|action| {
            let [Step::Write(written)] = &action.steps[..] else { return false };
            let [(field, Given::Code(code))] = written[..] else { return false };
            let is_bare = action.arguments.is_empty()
                && action.counts.is_empty()
                && action.result.is_none()
                && action.after.is_empty();
            is_bare && !switch.writable && switch.fields == [field] && !switch.is_on(code)
        })
    }

    /// Whether one setting is gated by another. A main gate that lists none has all that no other
    /// gate lists.
    pub fn is_gated_by(&self, setting: usize, gate: usize) -> bool {
        let gate = &self.settings[gate];
        if !gate.gates.is_empty() {
            return gate.gates.contains(&setting);
        }
        gate.gate && !self.settings.iter().any(|other| other.gates.contains(&setting))
    }
}
