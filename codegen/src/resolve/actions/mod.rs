//! Actions, and what they return.

mod arguments;
mod calls;
mod consecutive;
mod pins;
mod place;
mod polls;
mod readings;
pub mod steps;
mod unread;
mod values;
mod writes;

use super::resolver::Resolver;
use crate::diagnostic::Diagnostic;
use crate::model::{Access, Action, Content, Outcome, Setting, Step};
use crate::names::Words;
use crate::syntax::{self, Arguments, Text};
pub use place::Place;
use steps::keys;

impl<'a> Resolver<'a> {
    pub(super) fn actions(&mut self) {
        let problems = self.sink.count();
        for (name, written) in self.actions_in_order() {
            let (action, counts) = self.indexed(|this| this.action(name, written));
            if let Some(action) = action {
                self.part.actions.push(Action { counts, ..action });
            }
        }
        if self.sink.count() == problems {
            self.check_returned();
        }
    }

    /// To be called once all steps are known.
    pub(super) fn unused_actions(&mut self) {
        let mut is_run = vec![false; self.part.actions.len()];
        for step in self.part.all_steps() {
            if let Step::RunAction(at, _) = step {
                is_run[*at] = true;
            }
        }

        for (name, written) in self.source.actions.iter() {
            // A driver feeds its watchdog by that action's steps.
            if written.private
                && name.text != "feed_watchdog"
                && let Some(Some(at)) = self.action_at(name)
                && !is_run[at]
            {
                let problem = Diagnostic::new(format!("no step runs `{name}`"), name.span);
                self.sink.warn(problem.help("it is `private`, so firmware cannot run it either"));
            }
        }
    }

    fn action(&mut self, name: &Text, written: &'a syntax::Action) -> Option<Action> {
        let words = Words::of(name, self.sink)?;
        self.methods.claim([words.snake()], name.span, self.sink);

        let source = self.source;
        let has_map = !(source.registers.is_empty() && source.blocks.is_empty());
        if written.steps.is_empty() || !(has_map || self.part.has_bus()) {
            let title = "an action needs `steps`, and registers or commands for them to work on";
            return self.sink.reject(Diagnostic::new(title, name.span));
        }

        let problems = self.sink.count();
        let (arguments, takes) = self.arguments(&words, written.arguments.as_ref())?;
        let (returned, steps) = match written.steps.split_last() {
            Some((last, rest))
                if last.return_.is_some() && keys(last) == 1 && last.when.is_none() =>
            {
                (last.return_.as_ref(), rest)
            }
            _ => (None, &written.steps[..]),
        };

        let place = Place::own(&arguments, false);
        let mut action = Action {
            name: words.snake(),
            doc: written.doc.clone(),
            is_private: written.private,
            takes,
            counts: Vec::new(),
            steps: self.steps(steps, place),
            result: returned.and_then(|name| self.outcome(name)),
            after: self.steps(&written.after, Place { is_after: true, ..place }),
            arguments,
        };

        if self.sink.count() == problems
            && let Some(Arguments::Named(named)) = &written.arguments
        {
            self.check_used(&action, named.iter().map(|(name, _)| name));
        }
        if self.sink.count() == problems {
            self.readings(&mut action, name);
            self.check_pins_at_the_end(&action, name);
        }
        Some(action)
    }

    /// A measurement that reads one address twice, or that needs a command's input, has no method.
    /// So an action must return it.
    fn check_returned(&mut self) {
        let mut returned = Vec::new();
        for action in &self.part.actions {
            match action.result {
                Some(Outcome::Measurement(at)) => returned.push(at),
                Some(Outcome::Sample(at)) => returned.extend(&self.part.samples[at].members),
                Some(Outcome::Setting(_)) | None => {}
            }
        }

        for (name, _) in self.source.measurements.iter() {
            let Some(at) = self.measurement_at(name).flatten() else { continue };
            if returned.contains(&at) {
                continue;
            }

            let origins = self.part.origins(&[self.part.measurements[at].formula]);
            self.check_inputs(&origins, name.span);
            if self.part.rivals(&origins).is_some() {
                let title = "this reads two things at one address, so it has no method of its own";
                let help = "return it from an action that has a step `keep` for one of them";
                self.sink.report(Diagnostic::new(title, name.span).help(help));
            }
        }
    }

    fn check_used<'n>(&mut self, action: &Action, names: impl Iterator<Item = &'n Text>) {
        let used = self.part.uses_arguments(action);
        for (name, _) in names.zip(used).filter(|(_, is_used)| !is_used) {
            let problem = Diagnostic::new(format!("no step uses `{name}`"), name.span);
            self.sink.report(problem.help("write it to a field, or remove it"));
        }
    }

    fn outcome(&mut self, name: &Text) -> Option<Outcome> {
        let (outcome, counts) = if let Some(found) = self.measurement_at(name) {
            let at = found?;
            (Outcome::Measurement(at), self.part.measurements[at].counts.clone())
        } else if let Some(found) = self.sample_at(name) {
            let at = found?;
            (Outcome::Sample(at), self.part.samples[at].counts.clone())
        } else {
            let setting = self.returned_setting(name)?;
            let counts = setting.counts.clone();
            (Outcome::Setting(Box::new(setting)), counts)
        };

        self.take_indices(&name.text, &counts, name.span)?;
        Some(outcome)
    }

    /// A setting, or a field as one.
    fn returned_setting(&mut self, name: &Text) -> Option<Setting> {
        let setting = if let Some(found) = self.setting_at(name) {
            self.part.settings[found?].clone()
        } else {
            let field = self.field_at(name)?;
            self.field_setting(String::new(), field)
        };

        let first = &self.part[setting.fields[0]];
        if !setting.readable
            || first.access == Access::ReadClears
            || first.content == Content::Bytes
        {
            let title = format!("an action cannot return `{name}`");
            let help = "it must be readable and no array of bytes; an event is taken by reading \
                        its register";
            return self.sink.reject(Diagnostic::new(title, name.span).help(help));
        }
        Some(setting)
    }
}
