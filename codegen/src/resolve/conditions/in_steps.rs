//! The conditions of steps, which can also test pins, commands' outputs and arguments.

use crate::diagnostic::Diagnostic;
use crate::model::{ArgumentTest, Conditions, Domain, Parameter, Test};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, AnyOf, Item, Text};

impl Resolver<'_> {
    /// `takes_pins` if the steps' method can take a pin.
    pub fn step_conditions(
        &mut self,
        written: &syntax::Conditions,
        arguments: &[Parameter],
        takes_pins: bool,
    ) -> Option<Conditions> {
        let mut any = Vec::new();
        for condition in &written.0 {
            let mut tests = Vec::new();
            for item in &condition.0 {
                tests.push(self.step_test(item, arguments, takes_pins));
            }
            any.push(tests.into_iter().collect());
        }
        any.into_iter().collect()
    }

    fn step_test(
        &mut self,
        item: &Item<AnyOf>,
        arguments: &[Parameter],
        takes_pins: bool,
    ) -> Option<Test> {
        let (subject, AnyOf(any)) = (&item.name, item.value.as_ref()?);
        if let Some((origin, name)) = self.output_named(subject)
            && !self.registers.contains_key(self.part.names_of(origin).0)
        {
            return self.output_test(origin, name, item, "a condition");
        }
        if takes_pins && self.part.pins.iter().any(|pin| pin.name == subject.text) {
            return self.pin_test(subject, any);
        }
        if let Some(at) = arguments.iter().position(|argument| argument.name == subject.text)
            && !self.is_board_value(subject)
        {
            return self.argument_test(at, &arguments[at], subject, any);
        }
        self.test(subject, any, true)
    }

    fn argument_test(
        &mut self,
        at: usize,
        argument: &Parameter,
        name: &Text,
        written: &[Text],
    ) -> Option<Test> {
        if argument.is_rounded || matches!(argument.domain, Domain::Bytes { .. }) {
            let problem = Diagnostic::new(format!("a condition cannot test `{name}`"), name.span);
            let help = "it is bytes, or is rounded to a step; write it first, and test its field";
            return self.sink.reject(problem.help(help));
        }

        let mut any = Vec::new();
        for text in written {
            if argument.domain.bounds().is_some() {
                any.extend(self.raw_ranges(argument, text)?);
            } else {
                let code = self.named_value(argument, text)?.into();
                any.push((code, code));
            }
        }
        any.sort_unstable();
        any.dedup();
        Some(Test::Argument(Box::new(ArgumentTest { at, argument: argument.clone(), any })))
    }

    /// The code of a word, for an argument that is a flag or has names.
    pub fn named_value(&mut self, argument: &Parameter, word: &Text) -> Option<u64> {
        let code = match (&argument.domain, &*word.text) {
            (Domain::Flag, "true" | "on" | "1") => Some(1),
            (Domain::Flag, "false" | "off" | "0") => Some(0),
            (Domain::Names(id), name) => {
                let variant = self.part[*id].variants.iter().find(|variant| variant.name == name);
                variant.map(|variant| variant.code)
            }
            _ => None,
        };
        if code.is_none() {
            let title = format!("`{}` cannot be `{word}`", argument.name);
            let help = format!("it takes {}", self.part.show_domain(&argument.domain));
            self.sink.report(Diagnostic::new(title, word.span).help(help));
        }
        code
    }
}
