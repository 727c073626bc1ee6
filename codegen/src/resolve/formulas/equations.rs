//! Equations and their variables.

use std::collections::HashSet;

use super::relations::{Meaning, Names};
use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, Rational, quantity};
use crate::limits;
use crate::model::{Equation, Expression, Round, Variable};
use crate::names::{Scope, Words};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Text};

impl Resolver<'_> {
    pub fn equations(&mut self, constants: &Names) {
        let mut modules = Scope::default();
        for (name, source) in self.source.equations.iter() {
            let Some(module) = Words::of(name, self.sink).map(|words| words.snake()) else {
                continue;
            };
            modules.claim([module.clone()], name.span, self.sink);
            let equation = self.equation(name, module, source, constants);
            self.part.equations.extend(equation);
        }
    }

    fn equation(
        &mut self,
        name: &Text,
        module: String,
        source: &syntax::Equation,
        constants: &Names,
    ) -> Option<Equation> {
        let too_many = |what: &str, limit: usize| {
            Diagnostic::new(
                format!("`{name}` has more {what} than the limit of {limit}"),
                name.span,
            )
        };
        if source.variables.0.len().max(source.relations.len()) > limits::EQUATION_ENTRIES {
            return self.sink.reject(too_many("variables or relations", limits::EQUATION_ENTRIES));
        }
        if source.relations.is_empty() {
            let problem = Diagnostic::new(format!("`{name}` has no relations"), name.span);
            return self.sink.reject(
                problem.help("list formulas of the form `left = right` under `relations`"),
            );
        }
        let doc = source.doc.clone();
        let section = source.section.clone();
        let (variables, names) = self.variables(source, constants);
        let mut used = HashSet::new();
        let relations: Vec<_> = source
            .relations
            .iter()
            .map(|text| self.relation(text, [&names, constants], &variables, &mut used))
            .collect();
        // A relation that was refused may hold the variables that seem unused.
        let relations = relations.into_iter().collect::<Option<_>>()?;
        for (unused, meaning) in
            names.iter().filter(|(name, meaning)| meaning.value.is_some() && !used.contains(*name))
        {
            let problem =
                Diagnostic::new(format!("no relation of `{name}` uses `{unused}`"), meaning.span);
            self.sink.report(problem.help("remove the variable, or add its relation"));
        }
        let equation =
            Equation { name: name.text.clone(), module, doc, section, variables, relations };
        let spread =
            equation.constants().into_iter().filter(|id| self.part[*id].spread().is_some());
        if spread.count() > limits::SPREAD_CONSTANTS {
            return self
                .sink
                .reject(too_many("constants with a `min` or a `max`", limits::SPREAD_CONSTANTS));
        }
        Some(equation)
    }

    fn variables(
        &mut self,
        source: &syntax::Equation,
        constants: &Names,
    ) -> (Vec<Variable>, Names) {
        let mut variables = Vec::new();
        let mut names = Names::new();
        let mut idents = Scope::default();
        for item in &source.variables.0 {
            let name = &item.name;
            if let Some(constant) = constants.get(&name.text) {
                let problem = Diagnostic::new(
                    format!("`{name}` is both a variable and a constant"),
                    name.span,
                );
                self.sink
                    .report(problem.also(constant.span, "the constant").help("rename one of them"));
            }
            let value = item.value.as_ref().and_then(|source| self.variable(name, source)).map(
                |variable| {
                    idents.claim([variable.ident.clone()], name.span, self.sink);
                    let value = (Expression::Variable(variables.len()), variable.kind.dimension);
                    variables.push(variable);
                    value
                },
            );
            names.insert(name.text.clone(), Meaning { value, span: name.span });
        }
        (variables, names)
    }

    fn variable(&mut self, name: &Text, source: &syntax::Variable) -> Option<Variable> {
        let ident = self.symbol(name);
        let mut kind = self.kind_of_unit(&source.unit)?;
        if source.whole {
            if kind != Kind::FRACTION {
                let title = "`whole` is for a plain number, whose `unit` is `1`";
                self.sink.report(Diagnostic::new(title, source.unit.span));
            }
            kind = Kind::COUNT;
        }
        if source.component && !["Ω", "F", "H"].contains(&&*kind.symbol) {
            self.sink.report(
                Diagnostic::new(format!("`{name}` cannot be a component"), source.unit.span)
                    .label(format!("it is {}", self.part.units.describe(kind.dimension)))
                    .help("standard values exist only for Ω, F and H"),
            );
        }
        if source.component && source.target {
            let problem =
                Diagnostic::new(format!("`{name}` is both a component and a target"), name.span);
            self.sink.report(
                problem.help(
                    "a target is what the components are chosen to give; keep one of the two",
                ),
            );
        }
        if source.round.is_some() && !source.component
            || source.component && !source.values.is_empty()
        {
            let problem =
                Diagnostic::new(format!("`{name}` has keys that do not go together"), name.span);
            self.sink.report(
                problem.help(
                    "`round` is for a `component`, and `values` is for a variable that is none",
                ),
            );
        }
        let variable = Variable {
            name: name.text.clone(),
            ident: ident?,
            doc: source.doc.clone(),
            kind,
            component: source.component,
            round: source.round.filter(|round| *round != Round::Nearest),
            target: source.target,
            values: Vec::new(),
            min: None,
            max: None,
            default: None,
        };
        let figures = [&source.min, &source.default, &source.max].map(|text| {
            text.as_ref().and_then(|text| Some((self.possible(text, &variable)?, text)))
        });
        self.rising(name, [("min", figures[0]), ("default", figures[1]), ("max", figures[2])]);
        let [min, default, max] = figures.map(|figure| figure.map(|(raw, _)| raw));
        let values: Vec<i64> =
            source.values.iter().filter_map(|text| self.possible(text, &variable)).collect();
        if let Some((_, text)) =
            figures[1].filter(|(raw, _)| !values.is_empty() && !values.contains(raw))
        {
            self.sink.report(Diagnostic::new(
                format!("the `default` of `{name}` is none of its `values`"),
                text.span,
            ));
        }
        Some(Variable { values, min, max, default, ..variable })
    }

    /// A raw value that the variable can have.
    fn possible(&mut self, text: &Text, variable: &Variable) -> Option<i64> {
        let value = self.sink.ok(quantity(text, &variable.kind, &self.part.units))?;
        let raw = variable.kind.to_raw(value).filter(|raw| variable.possible().contains(raw));
        raw.or_else(|| {
            let problem =
                Diagnostic::new(format!("`{}` cannot be {text}", variable.name), text.span);
            self.sink.reject(problem.help(match value < Rational::ZERO {
                true => {
                    "only a temperature in °C may be negative, down to absolute zero".to_owned()
                }
                false if variable.kind == Kind::FRACTION => {
                    "that is more than a `Ratio` holds; a count takes `whole: true`".to_owned()
                }
                false => format!("that is more than a `{}` holds", variable.kind.type_name),
            }))
        })
    }
}
