//! Steps in words.

use super::behavior::Setting;
use super::ids::{CommandId, FieldId};
use super::layout::Content;
use super::measurement::Origin;
use super::part::Part;
use super::sequence::{Given, Recipient, Step, by_register};
use super::show::show_time;

/// A formula's text, or a code's number.
fn show_as_written(given: &Given) -> String {
    match given {
        Given::Formula(_, text) | Given::Bytes(_, text) => text.clone(),
        Given::Code(code) => code.to_string(),
        Given::Saved => "what it was".to_owned(),
    }
}

impl Part {
    /// What a step writes to a field, in words.
    fn show_given(&self, field: FieldId, given: &Given) -> String {
        match given {
            Given::Code(code) => self.show_field_code(field, *code),
            _ => show_as_written(given),
        }
    }

    /// `REG.FIELD = Name, REG.OTHER = 1`.
    pub fn show_assignments(&self, fields: &[(FieldId, Given)]) -> String {
        let show = |(field, given): &(FieldId, Given)| {
            format!("{} = {}", self.path(*field), self.show_given(*field, given))
        };
        fields.iter().map(show).collect::<Vec<_>>().join(", ")
    }

    /// Each step in words. A write of several registers counts as several.
    pub fn show_steps(&self, steps: &[Step]) -> Vec<String> {
        let mut shown = Vec::new();
        for step in steps {
            let words = match step {
                Step::Write(fields) => {
                    for write in by_register(fields) {
                        shown.push(format!("write {}", self.show_assignments(&write)));
                    }
                    continue;
                }
                Step::WriteWhole(register, bits) => {
                    let digits = bits.iter().rev().map(|byte| format!("{byte:02X}"));
                    format!("write {} = 0x{}", self[*register].name, String::from_iter(digits))
                }
                Step::Rewrite(register) => format!("write {} back unchanged", self[*register].name),
                Step::Set(setting, given) => self.show_set(&self.settings[*setting], given),
                Step::Send(to, bytes) => {
                    format!("send {} to {}", show_as_written(bytes), self.name_of_recipient(*to))
                }
                Step::Drive(pin, level) => format!("drive {} {}", self[*pin].name, level.keyword()),
                Step::Wait(time) => format!("wait {}", show_time(*time)),
                Step::WaitFor(time) => format!("wait {}", show_as_written(time)),
                Step::Read(register) => format!("read {}", self[*register].name),
                Step::Expect { any, .. } => format!("check that {}", self.show_any(any)),
                Step::Poll { until, every, timeout, keeps } => format!(
                    "poll every {} for up to {} until {}{}",
                    show_time(*every),
                    show_time(*timeout),
                    self.show_any(until),
                    keeps.map_or(String::new(), |kept| format!(
                        ", and keep {}",
                        self.names_of(kept).0
                    ))
                ),
                Step::Run(command, input) => format!("run {}", self.show_call(*command, input)),
                Step::RunAction(at, arguments) => self.show_run_action(*at, arguments),
                Step::Keep { from, input, name } => self.show_keep(*from, input, *name),
                Step::When(any, inner) => {
                    format!("if {}: ({})", self.show_any(any), self.show_steps(inner).join("; "))
                }
            };
            shown.push(words);
        }
        shown
    }

    pub fn name_of_recipient(&self, recipient: Recipient) -> &str {
        match recipient {
            Recipient::Fifo(at) => &self.fifos[at].name,
            Recipient::Block(id) => &self[id].name,
        }
    }

    fn show_keep(&self, from: Origin, input: &[(usize, Given)], name: Origin) -> String {
        let mut shown = match from {
            Origin::Command(command) => format!("read and keep {}", self.show_call(command, input)),
            Origin::Register(_) | Origin::Record(_) => {
                format!("read and keep {}", self.names_of(from).0)
            }
        };
        if name != from {
            shown += &format!(" as {}", self.names_of(name).0);
        }
        shown
    }

    fn show_set(&self, setting: &Setting, given: &Given) -> String {
        let value = match (given, setting.content) {
            (Given::Code(code), Content::Flag) => (*code != 0).to_string(),
            (Given::Code(code), _) => self.show_setting(setting, *code),
            _ => show_as_written(given),
        };
        format!("set {} to {value}", setting.name)
    }

    /// A command and its input: `CALIBRATE, TARGET = 400`.
    fn show_call(&self, command: CommandId, input: &[(usize, Given)]) -> String {
        let command = &self[command];
        let mut shown = command.name.clone();
        if let Some(layout) = &command.input {
            for (at, given) in input {
                shown += &format!(", {} = {}", layout.fields[*at].name, show_as_written(given));
            }
        }
        shown
    }

    fn show_run_action(&self, at: usize, arguments: &[Given]) -> String {
        let action = &self.actions[at];
        let mut shown = format!("run {}", action.name);
        for (parameter, given) in action.arguments.iter().zip(arguments) {
            let value = match given {
                Given::Code(code) => self.show_raw(&parameter.domain, (*code).into()),
                _ => show_as_written(given),
            };
            shown += &format!(", {} = {value}", parameter.name);
        }
        shown
    }
}
