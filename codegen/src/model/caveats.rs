//! Sentences on how a setting behaves, for its rustdoc and for the reference page.

use super::behavior::Setting;
use super::condition::Test;
use super::map::Register;
use super::part::Part;

impl Part {
    /// Sentences on what a setting's fields and range do not show.
    pub fn show_caveats(&self, setting: &Setting) -> Vec<String> {
        let mut sentences = self.caveats_on_meaning(setting);
        sentences.extend(self.caveats_on_writes(setting));
        sentences.extend(self.caveats_on_configs(setting));

        let reloads = &self[setting.fields[0].register].reloads;
        if setting.writable && !reloads.is_empty() {
            sentences.push(format!(
                "A change makes the chip reload {}, so the driver then writes those again, with \
                 their gate off meanwhile.",
                self.show_names(reloads)
            ));
        }
        sentences
    }

    fn caveats_on_meaning(&self, setting: &Setting) -> Vec<String> {
        let mut sentences = Vec::new();
        if setting.inverted {
            sentences.push("Its bit is the opposite: 0 means true.".to_owned());
        }
        if let Some(switch) = &setting.switch {
            let field = setting.fields[0];
            let is_on = self.show_condition(&vec![Test::Field(field, switch.is_on.clone())]);
            let [off, on] = switch.codes.map(|code| self.show_field_code(field, code));
            sentences.push(format!("It is true while {is_on}. True writes {on}, and false {off}."));
        }
        if setting.follows
            && let Some(selector) = setting.selector
        {
            let selector = self.path(selector);
            sentences
                .push(format!("Its code stays when {selector} changes, so its value does not."));
        }
        sentences
    }

    fn caveats_on_writes(&self, setting: &Setting) -> Vec<String> {
        let mut sentences = Vec::new();
        if setting.write_all.is_some() {
            let names: Vec<&str> =
                setting.write_sequence().iter().map(|id| self[*id].name.as_str()).collect();
            sentences.push(format!("Every change writes {}.", names.join(", then ")));
        }
        if !setting.requires.is_empty() {
            let requires = self.show_condition(&setting.requires);
            sentences.push(format!("It changes only while {requires}."));
        }
        for restriction in &setting.restrictions {
            sentences.push(format!("{}.", self.show_restriction(setting, restriction)));
        }

        if !setting.overridden_when.is_empty() {
            sentences.push(format!("The chip overrides it {}.", self.show_overrides(setting)));
        }
        if setting.standalone {
            let sentence = "After a reset, a pin or a resistor sets it until the first write to \
                            any register, whatever it reads as.";
            sentences.push(sentence.to_owned());
        }

        for (when, steps) in [("Before", &setting.before), ("After", &setting.after)] {
            if !steps.is_empty() {
                sentences.push(format!("{when} a write: {}.", self.show_steps(steps).join("; ")));
            }
        }
        sentences
    }

    fn caveats_on_configs(&self, setting: &Setting) -> Vec<String> {
        let mut sentences = Vec::new();
        if setting.writable && !setting.in_config {
            sentences.push("A Config cannot name it.".to_owned());
        }
        if setting.last && !setting.is_gate() {
            sentences.push("A Config writes it last.".to_owned());
        }

        let is_quantity = self.can_be_limit(setting);
        if is_quantity && !setting.limit && !setting.last && setting.in_config {
            sentences.push("It is no limit, so a Config may write it at any point.".to_owned());
        }
        if !is_quantity && setting.limit {
            sentences.push("It counts as a limit, which is tighter while it is on.".to_owned());
        }

        if !setting.gates.is_empty() {
            let gated = self.show_names(&setting.gates);
            sentences.push(if setting.in_config {
                format!("A Config turns it off before it changes {gated}, and on after.")
            } else {
                format!("It goes off if maintain fails and cannot tighten one of {gated}.")
            });
        }
        if let Some(code) = setting.always {
            let value = self.show_setting(setting, code);
            sentences
                .push(format!("Every Config sets it to {value}, unless it names another value."));
        }
        sentences
    }

    /// What a write of a register does to other settings, in a sentence.
    pub fn show_reloads(&self, register: &Register) -> String {
        let reloads = &register.reloads;
        if reloads.is_empty() {
            return String::new();
        }
        format!(
            "Any write puts {} back to the chip's defaults. Setters and a Config restore them, and \
             a write through the register's handle does not.",
            self.show_names(reloads)
        )
    }

    /// The names of the settings at some positions: `a, b and c`.
    fn show_names(&self, settings: &[usize]) -> String {
        let names: Vec<&str> = settings.iter().map(|at| &*self.settings[*at].name).collect();
        match names.split_last() {
            Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
            _ => names.concat(),
        }
    }
}
