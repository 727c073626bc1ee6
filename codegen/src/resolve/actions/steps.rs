//! Steps that write only what can be written, and read only what can be read.

use std::collections::BTreeSet;

use super::place::Place;
use crate::diagnostic::Diagnostic;
use crate::model::{Access, CommandId, Conditions, FieldId, Given, Origin, Step, counts};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{self, Named, Spanned, Text};

/// How many of a step's keys are given.
pub fn keys(step: &syntax::Step) -> usize {
    // With no `..`, so that a new key must be counted.
    let syntax::Step {
        write,
        wait,
        read,
        keep,
        rewrite,
        expect,
        poll,
        run,
        with,
        drive,
        steps,
        when: _,
        restore,
        return_,
    } = step;
    let texts = [wait, read, keep, rewrite, run, restore, return_];
    let has_stray_input = !with.is_empty() && run.is_none() && keep.is_none();
    let others = [
        write.is_some(),
        expect.is_some(),
        poll.is_some(),
        drive.is_some(),
        steps.is_some(),
        has_stray_input,
    ];
    texts.map(Option::is_some).into_iter().chain(others).filter(|is_given| *is_given).count()
}

impl Resolver<'_> {
    pub fn steps(&mut self, written: &[Spanned<syntax::Step>], place: Place<'_>) -> Vec<Step> {
        let mut steps: Vec<Step> = Vec::new();
        for step in written {
            let resolved = self.conditional_step(step, place).unwrap_or_default();
            // Here no step can keep what such a command gives.
            if place.is_after || place.is_shared() {
                let named = resolved.iter().flat_map(|step| self.part.named_by(step)).collect();
                self.check_inputs(&named, step.span);
            }
            if let (Some(last), Some(next)) = (steps.last(), resolved.first()) {
                self.check_nothing_between(last, next, step.span);
                self.warn_of_second_run(last, next, step.span);
            }
            steps.extend(resolved);
        }
        steps
    }

    fn conditional_step(
        &mut self,
        written: &Spanned<syntax::Step>,
        place: Place<'_>,
    ) -> Option<Vec<Step>> {
        let Some(when) = &written.when else { return self.step(written, place) };
        if when.is_empty() || written.return_.is_some() {
            let problem = Diagnostic::new("this `when` decides nothing", written.span);
            let help = "give it a condition, and put it beside any step but `return`";
            return self.sink.reject(problem.help(help));
        }

        let any = self.conditions(when, place);
        let steps = self.step(written, place)?;
        Some(vec![Step::When(any?, steps)])
    }

    pub(super) fn conditions(
        &mut self,
        written: &syntax::Conditions,
        place: Place<'_>,
    ) -> Option<Conditions> {
        self.step_conditions(written, place.arguments, !place.is_shared())
    }

    /// A condition runs the command whose output it tests.
    fn warn_of_second_run(&mut self, last: &Step, next: &Step, span: Span) {
        if let (Step::Run(id, _), Step::Expect { .. } | Step::When(..)) = (last, next)
            && next.tests().any(|test| test.origin() == Some(Origin::Command(*id)))
        {
            let name = &self.part[*id].name;
            let problem = Diagnostic::new(format!("this runs `{name}` a second time"), span);
            self.sink.warn(problem.help(format!("write `keep: {name}` in place of `run: {name}`")));
        }
    }

    /// For what some formulas read by themselves.
    pub fn check_inputs(&mut self, origins: &BTreeSet<Origin>, span: Span) {
        let Some(origin) = self.part.lacks_input(origins) else { return };
        let name = self.part.names_of(origin).0;
        let help = format!(
            "give each field of it a `default`; or in an action's `steps`, put \
             `{{ keep: {name}, with: {{ FIELD: value }} }}` before the formula or the `return`"
        );
        self.sink.report(Diagnostic::new(format!("`{name}` needs an input"), span).help(help));
    }

    fn step(&mut self, written: &Spanned<syntax::Step>, place: Place<'_>) -> Option<Vec<Step>> {
        use syntax::Step as Keys;
        // A key whose value is at fault is not counted, and has had its error.
        let within = written.span.start..=written.span.end;
        if keys(written) == 0 && self.sink.places(0).any(|place| within.contains(&place.start)) {
            return None;
        }
        if keys(written) != 1 {
            return self.sink.reject(no_step(written.span));
        }

        let step = match &written.value {
            Keys { write: Some(fields), .. } if !fields.is_empty() => {
                return Some(self.writes(fields, place));
            }
            Keys { wait: Some(time), .. } => self.wait(time, place.arguments)?,
            Keys { read: Some(name), .. } => Step::Read(self.readable_register(name)?),
            Keys { keep: Some(name), with, .. } => self.keep(name, with, place)?,
            Keys { rewrite: Some(name), .. } => self.rewrite(name)?,
            Keys { expect: Some(any), .. } if !any.is_empty() => {
                Step::Expect { any: self.conditions(any, place)?, reads_anew: false }
            }
            Keys { poll: Some(poll), .. } => self.poll(poll, place)?,
            Keys { drive: Some(pins), .. } if !pins.is_empty() => return self.drives(pins, place),
            Keys { steps: Some(steps), .. } if !steps.is_empty() => {
                return Some(self.steps(steps, place));
            }
            Keys { run: Some(name), with, .. } if self.is_an_action(name) => {
                self.run_action(name, with, place)?
            }
            Keys { run: Some(name), with, .. } => {
                let (id, input) = self.run(name, with, place)?;
                Step::Run(id, input)
            }
            Keys { restore: Some(name), .. } if place.is_after => self.restore(name)?,
            Keys { restore: Some(name), .. } => {
                let problem = Diagnostic::new("`restore` is a step under `after`", name.span);
                return self.sink.reject(problem.help("those steps also run after an error"));
            }
            _ => return self.sink.reject(no_step(written.span)),
        };
        Some(vec![step])
    }

    fn keep(&mut self, name: &Text, with: &Named<Text>, place: Place<'_>) -> Option<Step> {
        if place.is_after || place.is_shared() {
            return self
                .sink
                .reject(Diagnostic::new("`keep` is for an action's `steps`", name.span));
        }

        if self.command_at(&name.text).is_some() || !with.is_empty() {
            let (id, input) = self.run(name, with, place)?;
            let from = Origin::Command(id);
            return Some(Step::Keep { from, input, name: from });
        }

        let id = self.readable_register(name)?;
        if self.part[id].factory {
            let title = "a driver keeps a `factory` register by itself";
            return self.sink.reject(Diagnostic::new(title, name.span));
        }
        let from = Origin::Register(id);
        Some(Step::Keep { from, input: Vec::new(), name: from })
    }

    fn rewrite(&mut self, name: &Text) -> Option<Step> {
        let id = self.readable_register(name)?;
        if !self.part[id].layout.writable {
            let title = format!("`{name}` cannot be written");
            return self.sink.reject(Diagnostic::new(title, name.span));
        }
        Some(Step::Rewrite(id))
    }

    /// A command, and the values of some fields of its input.
    fn run(
        &mut self,
        name: &Text,
        with: &Named<Text>,
        place: Place<'_>,
    ) -> Option<(CommandId, Vec<(usize, Given)>)> {
        let CommandId(at) = self.command_called(name)?;
        let command = self.part.commands[at].clone();
        self.take_indices(&name.text, &counts(&command.repeats), name.span)?;
        if command.input.is_none() && command.input_block.is_some() {
            let title = format!("this cannot give `{name}` a block of bytes");
            let help =
                format!("give it `fields`, or send bytes with `write: {{ {name}: argument }}`");
            return self.sink.reject(Diagnostic::new(title, name.span).help(help));
        }

        let fields = command.input.as_ref().map_or(&[][..], |input| &input.fields);
        let mut input = Vec::new();
        for (key, value) in with.iter() {
            let Some(index) =
                fields.iter().position(|field| field.name == key.text && !field.reserved)
            else {
                let known = fields.iter().map(|field| &*field.name);
                let problem = Diagnostic::new(format!("`{name}` takes no `{key}`"), key.span);
                return self.sink.reject(problem.suggest(&key.text, known));
            };
            input.push((index, self.given(&fields[index], value, place.arguments)?));
        }
        Some((CommandId(at), input))
    }

    fn restore(&mut self, name: &Text) -> Option<Step> {
        let is_kept = |this: &Self, id: &FieldId| this.part[*id].access == Access::ReadWrite;
        let fields: Vec<FieldId> = match self.setting_at(name) {
            _ if self.registers.contains_key(&name.text) => {
                let register = self.register_at(name)?;
                let fields = self.part.field_ids(register).filter(|id| is_kept(self, id));
                fields.filter(|id| !self.part[*id].reserved).collect()
            }
            Some(at) => {
                let setting = self.part.settings[at?].clone();
                self.take_indices(&name.text, &setting.counts, name.span)?;
                let (_, written) = self.written_settings[at?];
                let is_plain = setting.pieces().len() <= 1 && !written.has_steps();
                if is_plain { setting.fields } else { Vec::new() }
            }
            None if name.text.contains('.') => vec![self.field_at(name)?],
            None => {
                // This reports that there is no such register.
                self.register_at(name);
                return None;
            }
        };

        if fields.is_empty()
            || !fields.iter().all(|id| is_kept(self, id) && self.part[*id].width <= 64)
        {
            let help = "name an `rw` field, a register that has some, or a setting of one such \
                        field with no steps of its own";
            let problem = Diagnostic::new(format!("`{name}` cannot be restored"), name.span);
            return self.sink.reject(problem.help(help));
        }
        Some(Step::Write(fields.into_iter().map(|field| (field, Given::Saved)).collect()))
    }
}

fn no_step(span: Span) -> Diagnostic {
    let title = "a step is one `write`, `wait`, `read`, `keep`, `rewrite`, `expect`, `poll`, \
                 `run`, `drive`, `steps`, `restore` or, at the end of an action's `steps`, `return`";
    Diagnostic::new(title, span).help("start each step with `- `")
}
