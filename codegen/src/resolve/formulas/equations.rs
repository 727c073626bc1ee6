//! Equations and their variables.

use std::collections::HashSet;

use super::relations::{Declarations, Declared, Names, Relations};
use crate::diagnostic::Diagnostic;
use crate::formula::{Algebra, Kind, Leaf, Rational, quantity};
use crate::limits;
use crate::model::{Equation, Round, Variable};
use crate::names::{Scope, Words};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Text};

fn too_many(equation: &Text, what: &str, limit: usize) -> Diagnostic {
    let title = format!("`{equation}` has more {what} than the limit of {limit}");
    Diagnostic::new(title, equation.span)
}

impl<'a> Resolver<'a> {
    pub fn equations(&mut self) {
        let constants = self.declared_constants();
        let mut modules = Scope::default();
        for (name, source) in self.source.equations.iter() {
            let Some(words) = Words::of(name, self.sink) else { continue };
            let module = words.snake();
            modules.claim([module.clone()], name.span, self.sink);
            if let Some(equation) = self.equation(name, module, source, &constants) {
                self.part.equations.push(equation);
            }
        }
    }

    fn declared_constants(&self) -> Declarations<'a> {
        let mut constants = Declarations::new();
        for item in &self.source.constants.0 {
            constants.insert(&item.name.text, Declared { span: item.name.span, value: None });
        }
        for (at, constant) in self.part.constants.iter().enumerate() {
            if let Some(declared) = constants.get_mut(&*constant.name) {
                declared.value = Some((Leaf::Constant(at), constant.dimension));
            }
        }
        constants
    }

    fn equation(
        &mut self,
        name: &Text,
        module: String,
        source: &'a syntax::Equation,
        constants: &Declarations<'_>,
    ) -> Option<Equation> {
        if source.variables.0.len().max(source.relations.len()) > limits::EQUATION_ENTRIES {
            let problem = too_many(name, "variables or relations", limits::EQUATION_ENTRIES);
            return self.sink.reject(problem);
        }
        if source.relations.is_empty() {
            let problem = Diagnostic::new(format!("`{name}` has no relations"), name.span);
            let help = "list formulas of the form `left = right` under `relations`";
            return self.sink.reject(problem.help(help));
        }

        let (variables, declared) = self.variables(source, constants);
        let mut all = Relations {
            names: Names { variables: &declared, constants },
            variables: &variables,
            algebra: Algebra::default(),
            used: HashSet::new(),
        };
        let relations: Vec<_> =
            source.relations.iter().map(|text| self.relation(text, &mut all)).collect();
        // A relation that was refused may hold the variables that seem unused.
        let relations = relations.into_iter().collect::<Option<_>>()?;
        self.report_unused(name, &all);
        let formulas = all.algebra.formulas;

        let equation = Equation {
            name: name.text.clone(),
            module,
            doc: source.doc.clone(),
            section: source.section.clone(),
            variables,
            relations,
            formulas,
        };
        let constants = equation.constants().into_iter();
        let with_spread = constants.filter(|id| self.part[*id].spread().is_some()).count();
        if with_spread > limits::SPREAD_CONSTANTS {
            let what = "constants with a `min` or a `max`";
            return self.sink.reject(too_many(name, what, limits::SPREAD_CONSTANTS));
        }
        Some(equation)
    }

    fn report_unused(&mut self, equation: &Text, all: &Relations<'_>) {
        for (name, declared) in all.names.variables {
            if declared.value.is_some() && !all.used.contains(*name) {
                let title = format!("no relation of `{equation}` uses `{name}`");
                let help = "remove the variable, or add its relation";
                self.sink.report(Diagnostic::new(title, declared.span).help(help));
            }
        }
    }

    fn variables(
        &mut self,
        source: &'a syntax::Equation,
        constants: &Declarations<'_>,
    ) -> (Vec<Variable>, Declarations<'a>) {
        let mut variables = Vec::new();
        let mut declared = Declarations::new();
        let mut idents = Scope::default();
        for item in &source.variables.0 {
            let name = &item.name;
            if let Some(constant) = constants.get(&*name.text) {
                let title = format!("`{name}` is both a variable and a constant");
                let problem = Diagnostic::new(title, name.span).also(constant.span, "the constant");
                self.sink.report(problem.help("rename one of them"));
            }

            let mut value = None;
            if let Some(written) = &item.value
                && let Some(variable) = self.variable(name, written)
            {
                idents.claim([variable.ident.clone()], name.span, self.sink);
                value = Some((Leaf::Variable(variables.len()), variable.kind.dimension));
                variables.push(variable);
            }
            declared.insert(&name.text, Declared { span: name.span, value });
        }
        (variables, declared)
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
        self.check_role(name, source, &kind);

        let mut variable = Variable {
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
        self.add_figures(name, source, &mut variable);
        Some(variable)
    }

    fn check_role(&mut self, name: &Text, source: &syntax::Variable, kind: &Kind) {
        if source.component && !["Ω", "F", "H"].contains(&&*kind.symbol) {
            self.sink.report(
                Diagnostic::new(format!("`{name}` cannot be a component"), source.unit.span)
                    .label(format!("it is {}", self.part.units.describe(kind.dimension)))
                    .help("standard values exist only for Ω, F and H"),
            );
        }

        if source.component && source.target {
            let title = format!("`{name}` is both a component and a target");
            let help = "a target is what the components are chosen to give; keep one of the two";
            self.sink.report(Diagnostic::new(title, name.span).help(help));
        }

        let has_stray_key =
            if source.component { !source.values.is_empty() } else { source.round.is_some() };
        if has_stray_key {
            let title = format!("`{name}` has keys that do not go together");
            let help = "`round` is for a `component`, and `values` is for a variable that is none";
            self.sink.report(Diagnostic::new(title, name.span).help(help));
        }
    }

    /// Fills in `min`, `default`, `max` and `values`.
    fn add_figures(&mut self, name: &Text, source: &syntax::Variable, variable: &mut Variable) {
        let [min, default, max] = [&source.min, &source.default, &source.max].map(|text| {
            let text = text.as_ref()?;
            Some((self.possible(text, variable)?, text))
        });
        self.rising(name, [("min", min), ("default", default), ("max", max)]);
        variable.min = min.map(|(raw, _)| raw);
        variable.default = default.map(|(raw, _)| raw);
        variable.max = max.map(|(raw, _)| raw);

        for text in &source.values {
            if let Some(raw) = self.possible(text, variable) {
                variable.values.push(raw);
            }
        }
        if let Some((raw, text)) = default
            && !variable.values.is_empty()
            && !variable.values.contains(&raw)
        {
            let title = format!("the `default` of `{name}` is none of its `values`");
            self.sink.report(Diagnostic::new(title, text.span));
        }
    }

    /// A raw value that the variable can have.
    fn possible(&mut self, text: &Text, variable: &Variable) -> Option<i64> {
        let value = self.sink.ok(quantity(text, &variable.kind, &self.part.units))?;
        if let Some(raw) = variable.kind.to_raw(value)
            && variable.possible().contains(&raw)
        {
            return Some(raw);
        }

        let help = if value < Rational::ZERO {
            "only a temperature in °C may be negative, down to absolute zero".to_owned()
        } else if variable.kind == Kind::FRACTION {
            "that is more than a `Ratio` holds; a count takes `whole: true`".to_owned()
        } else {
            format!("that is more than a `{}` holds", variable.kind.type_name)
        };
        let problem = Diagnostic::new(format!("`{}` cannot be {text}", variable.name), text.span);
        self.sink.reject(problem.help(help))
    }
}
