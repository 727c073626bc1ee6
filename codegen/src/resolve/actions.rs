//! Actions: steps that write only what can be written, and read only what can be read.

use super::resolver::Resolver;
use crate::diagnostic::Diagnostic;
use crate::model::{Access, Action, Content, Setting, Step, writes};
use crate::names::Words;
use crate::syntax::{self, Named, Spanned, Text};

impl Resolver<'_> {
    pub(super) fn actions(&mut self) {
        for (name, written) in self.source.actions.iter() {
            let Some(words) = Words::of(name, self.sink) else { continue };
            self.methods.claim([words.snake()], name.span, self.sink);
            if written.steps.is_empty()
                || self.source.registers.is_empty() && self.source.blocks.is_empty()
            {
                self.sink.report(Diagnostic::new(
                    "an action needs `steps`, and registers for them to work on",
                    name.span,
                ));
                continue;
            }
            let mut action = Action {
                name: words.snake(),
                doc: written.doc.clone(),
                steps: Vec::new(),
                result: None,
            };
            for (index, step) in written.steps.iter().enumerate() {
                self.step(&mut action, step, index + 1 == written.steps.len());
            }
            self.part.actions.push(action);
        }
    }

    fn step(
        &mut self,
        action: &mut Action,
        written: &Spanned<syntax::Step>,
        is_last: bool,
    ) -> Option<()> {
        let syntax::Step { write, wait, read, rewrite, expect, return_ } = &written.value;
        let step = match (write, wait, read, rewrite, expect, return_) {
            (Some(fields), None, None, None, None, None) if !fields.is_empty() => {
                return self.writes(action, fields);
            }
            (None, Some(time), None, None, None, None) => Step::Wait(self.delay(time)?),
            (None, None, Some(register), None, None, None) => {
                Step::Read(self.readable_register(register)?)
            }
            (None, None, None, Some(register), None, None) => {
                let id = self.readable_register(register)?;
                if !self.part[id].layout.writable {
                    return self.sink.reject(Diagnostic::new(
                        format!("`{register}` cannot be written"),
                        register.span,
                    ));
                }
                Step::Write(id, Vec::new())
            }
            (None, None, None, None, Some(condition), None) if !condition.is_empty() => {
                Step::Expect(self.condition(condition, true)?)
            }
            (None, None, None, None, None, Some(name)) if is_last => {
                action.result = Some(self.result(name)?);
                return Some(());
            }
            _ => {
                let problem = Diagnostic::new(
                    "a step is one `write`, `wait`, `read`, `rewrite`, `expect` or, at the end, \
                     `return`",
                    written.span,
                );
                return self.sink.reject(problem.help("start each step with `- `"));
            }
        };
        action.steps.push(step);
        Some(())
    }

    fn writes(&mut self, action: &mut Action, fields: &Named<Text>) -> Option<()> {
        let mut codes = Vec::new();
        for (path, value) in fields.iter() {
            let Some((field, code)) = self.assignment(path, value) else { continue };
            if !self.part[field].access.is_writable() {
                self.sink.report(Diagnostic::new(format!("`{path}` cannot be written"), path.span));
            }
            codes.push((field, code));
        }
        action.steps.extend(writes(codes));
        Some(())
    }

    fn result(&mut self, name: &Text) -> Option<Setting> {
        let method = Words::new(&name.text).map(|words| words.snake());
        let setting = match self
            .part
            .settings
            .iter()
            .find(|setting| Some(&setting.name) == method.as_ref() && !name.text.contains('.'))
        {
            Some(setting) => setting.clone(),
            None if self.source.settings.0.iter().any(|item| item.name.text == name.text) => {
                return None;
            }
            None => self.field_at(name).map(|field| self.field_setting(String::new(), field))?,
        };
        let first = &self.part[setting.fields[0]];
        if !setting.readable
            || first.access == Access::ReadClears
            || first.content == Content::Bytes
        {
            let help = "it must be readable and no array of bytes; an event is taken by reading \
                        its register";
            return self.sink.reject(
                Diagnostic::new(format!("an action cannot return `{name}`"), name.span).help(help),
            );
        }
        Some(setting)
    }
}
