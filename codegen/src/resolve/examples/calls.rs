//! The action or the command that an example runs, and what it is given.

use super::names::{Names, Vocabulary};
use crate::diagnostic::Diagnostic;
use crate::model::{Callee, Claim, CommandId, Invocation, Topic};
use crate::resolve::resolver::Resolver;
use crate::syntax::{Named, Text};

impl Resolver<'_> {
    pub(super) fn invocation(
        &mut self,
        name: &Text,
        with: &Named<Text>,
        vocabulary: &Vocabulary,
    ) -> Option<Invocation> {
        let (callee, position) = self.sink.ok(vocabulary.callees.find(name))?;
        let (claims, needed) = match callee {
            Callee::Action(at) => self.example_arguments(at, with),
            Callee::Command(id) => self.example_input(id, with),
        };

        if claims.len() == with.0.len() {
            for (topic, missing) in needed {
                if claims.iter().all(|claim| claim.topic != topic) {
                    let problem = Diagnostic::new(format!("`{name}` needs `{missing}`"), name.span);
                    self.sink.report(problem.help(format!("add `with: {{ {missing}: ... }}`")));
                }
            }
        }
        Some(Invocation { name: name.text.clone(), callee, position, with: claims })
    }

    /// The arguments that are given, and those that have no default.
    fn example_arguments(
        &mut self,
        action: usize,
        with: &Named<Text>,
    ) -> (Vec<Claim>, Vec<(Topic, String)>) {
        let arguments = self.part.actions[action].arguments.clone();
        let mut names = Names::new("argument");
        let mut needed = Vec::new();
        for (at, argument) in arguments.iter().enumerate() {
            names.add(&argument.name, Topic::Argument(at), &[]);
            if argument.default.is_none() {
                needed.push((Topic::Argument(at), argument.name.clone()));
            }
        }

        let claims = self.claims(with, &names, |this, topic, text| match topic {
            Topic::Argument(at) => this.parameter_value(&arguments[at], text),
            _ => None,
        });
        (claims, needed)
    }

    /// The same for the fields of a command's input.
    fn example_input(
        &mut self,
        command: CommandId,
        with: &Named<Text>,
    ) -> (Vec<Claim>, Vec<(Topic, String)>) {
        let mut fields = Vec::new();
        let mut names = Names::new("input field");
        let mut needed = Vec::new();
        if let Some(input) = &self.part[command].input {
            fields.clone_from(&input.fields);
            for (at, field) in fields.iter().enumerate().filter(|(_, field)| !field.reserved) {
                names.add(&field.name, Topic::Input(at), &[]);
                if input.reset_code(field).is_none() {
                    needed.push((Topic::Input(at), field.name.clone()));
                }
            }
        }

        let claims = self.claims(with, &names, |this, topic, text| match topic {
            Topic::Input(at) => this.field_value(&fields[at], text),
            _ => None,
        });
        (claims, needed)
    }
}
