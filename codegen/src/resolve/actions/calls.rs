//! Steps that run another action.

use std::collections::{HashMap, HashSet};

use super::place::Place;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Domain, Given, Parameter, Step};
use crate::names::Words;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Named, Spanned, Text};

/// The name of an action's method.
fn method(name: &Text) -> Option<String> {
    Some(Words::new(&name.text)?.snake())
}

/// What some steps `run`.
fn runs<'s>(steps: &'s [Spanned<syntax::Step>], names: &mut Vec<&'s Text>) {
    for step in steps {
        names.extend(&step.run);
        runs(step.steps.as_deref().unwrap_or_default(), names);
    }
}

impl<'a> Resolver<'a> {
    /// The actions, each after those that it runs. Any that has no such place is left out.
    pub(super) fn actions_in_order(&mut self) -> Vec<(&'a Text, &'a syntax::Action)> {
        let all: Vec<_> = self.source.actions.iter().collect();
        let positions: HashMap<_, _> = all.iter().map(|(name, _)| method(name)).zip(0..).collect();
        let mut callees = Vec::new();
        for (_, action) in &all {
            let mut names = Vec::new();
            runs(&action.steps, &mut names);
            runs(&action.after, &mut names);
            names.retain(|name| self.command_at(&name.text).is_none());
            let found = names.iter().filter_map(|name| positions.get(&method(name)).copied());
            callees.push(Vec::from_iter(found));
        }

        let mut order = Vec::new();
        let mut left = Vec::from_iter(0..all.len());
        for _ in 0..limits::ACTION_DEPTH {
            let waiting: HashSet<usize> = left.iter().copied().collect();
            let is_ready = |at: &mut usize| !callees[*at].iter().any(|at| waiting.contains(at));
            order.extend(left.extract_if(.., is_ready));
        }

        if !left.is_empty() {
            let names: Vec<&Text> = all.iter().map(|(name, _)| *name).collect();
            self.sink.report(no_order(&names, &callees, &left));
        }
        order.into_iter().map(|at| all[at]).collect()
    }

    /// A command of that name goes first.
    pub(super) fn is_an_action(&self, name: &Text) -> bool {
        self.command_at(&name.text).is_none() && self.action_at(name).is_some()
    }

    pub(super) fn run_action(
        &mut self,
        name: &Text,
        with: &Named<Text>,
        place: Place<'_>,
    ) -> Option<Step> {
        let problem = |title: String| Diagnostic::new(title, name.span);
        if let Some(owner) = place.shared_by {
            let problem = problem(format!("{owner}'s steps cannot run an action"));
            return self.sink.reject(problem.help("share the steps through a YAML anchor"));
        }

        let at = self.action_at(name)??;
        let action = &self.part.actions[at];
        if action.result.is_some() || action.takes.is_some() {
            let problem = problem(format!("`{name}` returns a value or takes a sample"));
            let help = "move the steps that both need to a `private` action, and run that";
            return self.sink.reject(problem.help(help));
        }
        let size = self.part.reached_by(action).len();
        if size > limits::RUN_STEPS {
            let limit = limits::RUN_STEPS;
            let title =
                format!("with all that it runs, `{name}` has more steps than the limit of {limit}");
            return self.sink.reject(problem(title));
        }

        let (parameters, counts) = (action.arguments.clone(), action.counts.clone());
        self.spend(size, name.span)?;
        self.take_indices(&name.text, &counts, name.span)?;
        for (key, _) in with.iter() {
            if parameters.iter().all(|parameter| parameter.name != key.text) {
                let known = parameters.iter().map(|parameter| &*parameter.name);
                let problem = Diagnostic::new(format!("`{name}` takes no `{key}`"), key.span);
                return self.sink.reject(problem.suggest(&key.text, known));
            }
        }

        let mut arguments = Vec::new();
        for parameter in &parameters {
            let Some((_, value)) = with.iter().find(|(key, _)| key.text == parameter.name) else {
                let problem = problem(format!("`{name}` needs `{}`", parameter.name));
                let help = format!("add `with: {{ {}: VALUE }}`", parameter.name);
                return self.sink.reject(problem.help(help));
            };
            arguments.push(self.passed(parameter, value, place.arguments)?);
        }
        Some(Step::RunAction(at, arguments))
    }

    /// What a step passes for a parameter. `arguments` are those of the step's own action.
    fn passed(
        &mut self,
        parameter: &Parameter,
        value: &Text,
        arguments: &[Parameter],
    ) -> Option<Given> {
        let is_own = |own: &Parameter| own.name == value.text && own.domain == parameter.domain;
        let kind = match parameter.domain {
            Domain::Bytes { min, max } => {
                return self.bytes(&parameter.name, (min, max), value, arguments);
            }
            Domain::Flag | Domain::Names(_) if !arguments.iter().any(is_own) => {
                return self.named_value(parameter, value).map(Given::Code);
            }
            Domain::Names(names) => return self.computed_as(None, Some(names), value, arguments),
            Domain::Flag | Domain::Whole { .. } | Domain::Quantity { .. } => {
                parameter.domain.kind()
            }
        };

        let given = self.computed_as(Some(kind), None, value, arguments)?;
        if let Given::Formula(formula, _) = given
            && let Some(constant) = self.part.formulas.constant(formula)
        {
            let raw = kind.to_raw(constant.over(kind.factor)?);
            if !raw.is_some_and(|raw| parameter.domain.contains(raw.into())) {
                let title = format!("`{value}` is out of range for `{}`", parameter.name);
                let help = format!("it takes {}", self.part.show_domain(&parameter.domain));
                return self.sink.reject(Diagnostic::new(title, value.span).help(help));
            }
        }
        Some(given)
    }
}

/// Why the actions at the positions `left` cannot follow all that they run.
fn no_order(names: &[&Text], callees: &[Vec<usize>], left: &[usize]) -> Diagnostic {
    let mut path = vec![left[0]];
    let mut seen = HashMap::from([(left[0], 0)]);
    let is_left = |at: &&usize| left.binary_search(at).is_ok();
    while let Some(&next) = callees[path[path.len() - 1]].iter().find(is_left) {
        if let Some(start) = seen.insert(next, path.len()) {
            let circle = path[start..].iter().chain([&next]).map(|at| format!("`{}`", names[*at]));
            let help = format!("{}; only a `poll` repeats", Vec::from_iter(circle).join(" runs "));
            let title = format!("`{}` runs itself", names[next]);
            return Diagnostic::new(title, names[next].span).help(help);
        }
        path.push(next);
    }

    let limit = limits::ACTION_DEPTH;
    let title = format!("this starts a chain of more actions than the limit of {limit}");
    Diagnostic::new(title, names[left[0]].span)
}
