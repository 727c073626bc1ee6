//! From given values to designs: results, standard components, what those give, and the worst case.

use super::evaluate::{Corner, Values, raw, settled};
use super::order::{Order, Step};
use super::series::Series;
use super::show::{impossible, names, show};
use regsmith_codegen::Error;
use regsmith_codegen::model::{Equation, Part, Variable, VariableIndex};

/// How far apart a given value and the one that the others give may be: about one in the last digit
/// that is printed.
const TOLERANCE: f64 = 1e-3;

/// How many solutions are followed.
const BRANCHES: usize = 16;

/// One solution of an equation. Values are in base units.
pub struct Design<'a> {
    pub inputs: Vec<Input<'a>>,
    pub results: Vec<Outcome<'a>>,
    /// The targets, worked out again from the standard values.
    pub actual: Vec<Outcome<'a>>,
    pub warnings: Vec<String>,
}

pub struct Input<'a> {
    pub variable: &'a Variable,
    pub value: f64,
    pub is_default: bool,
}

pub struct Outcome<'a> {
    pub variable: &'a Variable,
    pub value: f64,
    /// Its lowest and highest over the constants' corners, unless one of those makes the design
    /// impossible.
    pub band: Option<[f64; 2]>,
    pub standard: Option<(f64, Series)>,
}

/// Every solution that is possible, lowest first. There is at least one.
pub fn designs<'a>(
    part: &'a Part,
    equation: &'a Equation,
    given: &Values,
    series: Option<Series>,
) -> Result<Vec<Design<'a>>, Error> {
    let mut inputs = given.clone();
    let order = Order::complete(equation, &mut inputs)?;
    let solver = Solver { part, equation, given, inputs };
    let mut branches = vec![solver.inputs.clone()];
    for step in &order.steps {
        branches = survivors(branches.iter().map(|values| solver.step(*step, values)))?.concat();
        if branches.len() > BRANCHES {
            return Err(Error::plain(format!(
                "`{}` has more than {BRANCHES} solutions; give more values",
                equation.name
            )));
        }
    }
    survivors(
        branches.iter().map(|values| {
            solver.check(&order, values).map(|()| solver.design(&order, values, series))
        }),
    )
}

/// The branches that went well, or else what went wrong with the first.
fn survivors<T>(branches: impl Iterator<Item = Result<T, Error>>) -> Result<Vec<T>, Error> {
    let (good, bad): (Vec<_>, Vec<_>) = branches.partition(Result::is_ok);
    if good.is_empty() { bad } else { good }.into_iter().collect()
}

struct Solver<'a, 'b> {
    part: &'a Part,
    equation: &'a Equation,
    given: &'b Values,
    /// What is given, and the defaults that were needed.
    inputs: Values,
}

impl<'a> Solver<'a, '_> {
    /// `values` with each possible result of a step.
    fn step(&self, step: Step, values: &Values) -> Result<Vec<Values>, Error> {
        let variable = &self.equation.variables[step.variable];
        let roots = Corner::typical(self.part).roots(step.solution, values);
        let mut possible: Vec<f64> =
            roots.iter().filter_map(|root| settled(variable, *root)).collect();
        possible.dedup();
        if !possible.is_empty() {
            return Ok(possible
                .into_iter()
                .map(|root| replaced(values, step.variable, Some(root)))
                .collect());
        }
        let name = &variable.name;
        let relation = &step.relation.text;
        let mut message = match roots.into_iter().rfind(|root| !root.is_nan()) {
            Some(root) => format!(
                "`{name}` would be {}\nit follows from `{relation}`",
                impossible(variable, root)
            ),
            None => format!("no single value of `{name}` satisfies `{relation}`"),
        };
        if !variable.doc.is_empty() {
            message += &format!("\n`{name}`: {}", variable.doc.trim());
        }
        Err(Error::plain(format!("the design is impossible: {message}")))
    }

    /// Holds the values to the relations that gave none of them.
    fn check(&self, order: &Order, values: &Values) -> Result<(), Error> {
        let is_spare =
            |relation: &_| !order.steps.iter().any(|step| std::ptr::eq(step.relation, relation));
        for relation in self.equation.relations.iter().filter(|relation| is_spare(relation)) {
            // A small error in one variable can be a large one in another, so any that agrees will
            // do.
            let views = relation.variables.iter().filter_map(|(index, solution)| {
                let variable = &self.equation.variables[*index];
                let value = values[*index]?;
                let implied =
                    Corner::typical(self.part).nearest(variable, solution.as_ref()?, values, value);
                Some((*index, variable, value, implied))
            });
            let agrees = |(_, variable, value, implied): (_, &Variable, f64, Option<f64>)| {
                // A temperature in °C has no zero to be relative to.
                let size = if variable.is_signed() { 100.0 } else { value };
                implied.is_some_and(|implied| {
                    (implied - value).abs() <= TOLERANCE * size + 0.5 / variable.scale()
                })
            };
            if views.clone().any(agrees) {
                continue;
            }
            let clearest = views.min_by_key(|(index, _, _, implied)| {
                (implied.is_none(), !relation.defines(*index))
            });
            let detail = clearest.and_then(|(_, variable, value, implied)| {
                Some(format!(
                    ", which gives `{}` = {}, not {}",
                    variable.name,
                    show(variable, implied?),
                    show(variable, value)
                ))
            });
            let given = (0..values.len()).filter(|index| self.given[*index].is_some());
            return Err(Error::plain(format!(
                "the values contradict `{}`{}\nleave out {} to solve for it",
                relation.text,
                detail.unwrap_or_default(),
                names(self.equation, given, "or")
            )));
        }
        Ok(())
    }

    fn design(&self, order: &Order, values: &Values, series: Option<Series>) -> Design<'a> {
        let variables = &self.equation.variables;
        let inputs = variables.iter().enumerate().filter_map(|(index, variable)| {
            Some(Input {
                variable,
                value: self.inputs[index]?,
                is_default: self.given[index].is_none(),
            })
        });
        let mut design = Design {
            inputs: inputs.collect(),
            results: Vec::new(),
            actual: Vec::new(),
            warnings: Vec::new(),
        };
        design.warnings.extend(
            design.inputs.iter().filter_map(|input| outside("", input.variable, input.value)),
        );

        let mut built: Values = (0..values.len())
            .map(|index| self.inputs[index].filter(|_| !variables[index].target))
            .collect();
        for (index, outcome) in self.outcomes(order, &self.inputs, values) {
            let Some(mut outcome) = outcome else { continue };
            let Outcome { variable, value, .. } = outcome;
            let mut warning = outside("", variable, value);
            if variable.component {
                let series = series.unwrap_or_else(|| Series::usual(&variable.kind));
                let standard = series.nearest(value, variable.round);
                outcome.standard = Some((standard, series));
                built[index] = Some(standard);
                warning = warning.or_else(|| outside("the standard value ", variable, standard));
            }
            design.warnings.extend(warning);
            design.results.push(outcome);
        }
        if design.results.iter().any(|outcome| outcome.standard.is_some()) {
            self.add_actual(&mut design, &built, values);
        }
        design
    }

    fn add_actual(&self, design: &mut Design<'a>, built: &Values, ideal: &Values) {
        const BUILT: &str = "with standard values, ";
        for (index, outcome) in self.outcomes(&Order::from(self.equation, built), built, ideal) {
            let variable = &self.equation.variables[index];
            let was_inside =
                ideal[index].is_some_and(|ideal| outside("", variable, ideal).is_none());
            match outcome {
                _ if !variable.target => {}
                Some(outcome) => {
                    design
                        .warnings
                        .extend(outside(BUILT, variable, outcome.value).filter(|_| was_inside));
                    design.actual.push(outcome);
                }
                None => design
                    .warnings
                    .push(format!("{BUILT}`{}` has no possible value", variable.name)),
            }
        }
    }

    /// What `order` makes of `inputs`, in the order of declaration. Of two roots it takes that
    /// nearer to `near`.
    fn outcomes(
        &self,
        order: &Order,
        inputs: &Values,
        near: &Values,
    ) -> Vec<(VariableIndex, Option<Outcome<'a>>)> {
        let run = |corner: Corner| {
            order.steps.iter().fold(inputs.clone(), |mut values, step| {
                let variable = &self.equation.variables[step.variable];
                let near = near[step.variable].unwrap_or(0.0);
                values[step.variable] = corner.nearest(variable, step.solution, &values, near);
                values
            })
        };
        let mut corners = vec![Vec::new()];
        for id in self.equation.constants() {
            let Some(ends) = self.part[id].spread() else { continue };
            corners = corners
                .iter()
                .flat_map(|rest| ends.map(|end| [&rest[..], &[(id, end.value)]].concat()))
                .collect();
        }
        let corners: Vec<Values> =
            corners.iter().map(|extremes| run(Corner { part: self.part, extremes })).collect();
        let typical = run(Corner::typical(self.part));
        let outcome = |index: VariableIndex| {
            let value = typical[index]?;
            let widen = |[min, max]: [f64; 2], corner: &Values| {
                corner[index].map(|own| [min.min(own), max.max(own)])
            };
            let band = corners.iter().try_fold([value; 2], widen);
            Some(Outcome { variable: &self.equation.variables[index], value, band, standard: None })
        };
        let mut solved: Vec<_> = order.steps.iter().map(|step| step.variable).collect();
        solved.sort_unstable();
        solved.into_iter().map(|index| (index, outcome(index))).collect()
    }
}

fn replaced(values: &Values, index: VariableIndex, value: Option<f64>) -> Values {
    let mut values = values.clone();
    values[index] = value;
    values
}

/// A warning, if a value is outside the datasheet's range.
fn outside(before: &str, variable: &Variable, value: f64) -> Option<String> {
    let raw = raw(variable, value)?;
    let range = variable.show_range()?;
    let is_outside =
        variable.min.is_some_and(|min| raw < min) || variable.max.is_some_and(|max| raw > max);
    is_outside.then(|| {
        format!(
            "{before}`{}` = {} is outside the datasheet's range, {range}",
            variable.name,
            show(variable, value)
        )
    })
}
