//! Checks the names and the units of examples. Only `regsmith test` finds out whether they hold.

mod calls;
mod claims;
mod names;
mod printed;

use std::mem;

use super::resolver::Resolver;
use crate::diagnostic::Diagnostic;
use crate::formula::Leaf;
use crate::model::{Callee, Content, Example, Printed, Topic};
use crate::number::parse_bytes;
use crate::source::{Span, Text};
use crate::syntax::{self, Spanned};
use names::{Names, Vocabulary};

impl Resolver<'_> {
    pub(super) fn examples(&mut self) {
        // Whatever has had an error is missing from the model, and each use of it would be another.
        if self.source.examples.is_empty() || self.sink.count() > 0 {
            return;
        }

        let vocabulary = Vocabulary::of(&self.part);
        for written in &self.source.examples {
            let outer = mem::take(self.sink);
            let example = self.one_example(written, &vocabulary);
            let problems = mem::replace(self.sink, outer).finish();

            if problems.is_empty() {
                self.part.examples.extend(example);
            } else if !(self.is_inherited)(written.span) {
                // One of a base's that names what this file has changed is simply left out.
                for problem in problems {
                    self.sink.report(problem);
                }
            }
        }
    }

    fn one_example(
        &mut self,
        written: &Spanned<syntax::Example>,
        vocabulary: &Vocabulary,
    ) -> Option<Example> {
        self.sink.ok(check_keys(written))?;
        let mut example = Example {
            span: written.span,
            section: written.section.clone(),
            is_inherited: (self.is_inherited)(written.span),
            address: None,
            board: Vec::new(),
            equation: None,
            given: Vec::new(),
            set: Vec::new(),
            run: None,
            sends: None,
            gives: Vec::new(),
        };

        if let Some(name) = &written.equation {
            let at = self.equation_called(name)?;
            let mut variables = Names::new("variable");
            for (index, variable) in self.part.equations[at].variables.iter().enumerate() {
                variables.add(&variable.name, Topic::Variable(index), &[]);
            }
            example.equation = Some(at);
            let read = |this: &mut Self, topic, text: &Text| this.variable_value(at, topic, text);
            example.given = self.claims(&written.given, &variables, read);
            example.gives = self.claims(&written.gives, &variables, read);
            return Some(example);
        }

        if let Some(address) = written.address {
            example.address = self.example_address(address);
        }
        example.board = self.claims(&written.board, &vocabulary.board, Self::printed_board_value);
        example.given = self.claims(&written.given, &vocabulary.held, Self::given_value);
        example.set = self.claims(&written.set, &vocabulary.settable, Self::printed_value);
        if let Some(name) = &written.run {
            example.run = self.invocation(name, &written.with, vocabulary);
        }
        if let Some(frames) = &written.sends {
            let frames = frames.iter().map(|frame| self.sink.ok(parse_bytes(frame)));
            example.sends = Some(frames.flatten().collect());
        }
        example.gives = self.claims(&written.gives, &vocabulary.readable, Self::printed_value);

        if self.sink.count() == 0 {
            self.require_board_values(&example);
        }
        Some(example)
    }

    fn equation_called(&mut self, name: &Text) -> Option<usize> {
        let mut names = Names::new("equation");
        for (at, equation) in self.part.equations.iter().enumerate() {
            names.add(&equation.name, at, &[]);
        }
        self.sink.ok(names.find(name)).map(|(at, _)| at)
    }

    fn example_address(&mut self, address: Spanned<u32>) -> Option<u8> {
        let known = self.part.i2c_addresses();
        if let Some(found) = known.iter().find(|known| u32::from(**known) == address.value) {
            return Some(*found);
        }

        let title = format!("{} is not at the I²C address 0x{:02X}", self.part.name, address.value);
        let help = if known.is_empty() {
            "it has no I²C bus".to_owned()
        } else {
            format!("it can be at {}, without the read bit", self.part.show_i2c_addresses())
        };
        self.sink.reject(Diagnostic::new(title, address.span).help(help))
    }

    /// Reports each value of the board that an example's formulas take, and that it has not got.
    fn require_board_values(&mut self, example: &Example) {
        let part = &self.part;
        let mut formulas = Vec::new();
        let mut contents: Vec<Content> = Vec::new();
        for claim in example.set.iter().chain(&example.gives) {
            match claim.topic {
                Topic::Measurement(at) => formulas.push(part.measurements[at].formula),
                Topic::Setting(at) => contents.push(part.settings[at].content),
                Topic::Field(piece) if matches!(claim.value, Printed::Quantity { .. }) => {
                    contents.push(part.field_of(piece).content);
                }
                _ => {}
            }
        }
        if let Some(run) = &example.run
            && let Callee::Action(at) = run.callee
        {
            for step in part.reached_by(&part.actions[at]) {
                formulas.extend(step.formulas());
            }
        }
        for mapping in contents.into_iter().filter_map(|content| part.mapping(content)) {
            formulas.extend(mapping.scaling.as_ref().map(|scaling| scaling.formula));
        }

        for leaf in part.formulas.leaves(&formulas) {
            if let Leaf::Board(at) = leaf
                && part.board[at].default.is_none()
                && example.board.iter().all(|claim| claim.topic != Topic::Board(at))
            {
                let name = &part.board[at].name;
                let title = format!("this example needs the board value `{name}`");
                let help = format!("add `board: {{ {name}: ... }}`");
                self.sink.report(Diagnostic::new(title, example.span).help(help));
            }
        }
    }
}

/// Refuses keys that do not go together, and an example that could not fail.
fn check_keys(example: &Spanned<syntax::Example>) -> Result<(), Diagnostic> {
    let refuse = |title: &str, span: Span, help: &str| Err(Diagnostic::new(title, span).help(help));
    let acts = !example.set.is_empty() || example.run.is_some();

    if let Some(equation) = &example.equation
        && (acts || example.address.is_some() || !example.board.is_empty())
    {
        let title = "an example of an equation has only `given` and `gives`";
        return refuse(title, equation.span, "put the rest in an example of its own");
    }
    if let (Some(first), None) = (example.with.0.first(), &example.run) {
        return refuse("`with` goes beside `run`", first.name.span, "add `run: ...`");
    }
    if let (Some(sends), false) = (&example.sends, acts) {
        let title = "nothing in this example makes a write";
        return refuse(title, sends.span, "add `set` or `run`, or use `gives` for what is read");
    }
    if example.sends.is_none() && example.gives.is_empty() {
        let help = "add `sends` with the bytes that are written, or `gives` with a result";
        return refuse("this example expects nothing", example.span, help);
    }
    Ok(())
}
