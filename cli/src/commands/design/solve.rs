//! From given values to designs: results, standard components, what those give, and the worst case.

use super::corner::{Corner, Values, raw, settled};
use super::order::{Order, Step};
use super::series::Series;
use super::show::{impossible, names, show};
use regsmith_codegen::Error;
use regsmith_codegen::model::{ConstantId, Equation, Part, Relation, Variable, VariableIndex};

/// How far apart a given value and the one that the others give may be: about one in the last digit
/// that is printed.
const TOLERANCE: f64 = 1e-3;

/// How many solutions are followed.
const BRANCHES: usize = 16;

/// One solution of an equation. Values are in base units.
#[derive(Default)]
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
            let name = &equation.name;
            return Err(Error::plain(format!(
                "`{name}` has more than {BRANCHES} solutions; give more values"
            )));
        }
    }

    survivors(branches.iter().map(|values| {
        solver.check(&order, values)?;
        Ok(solver.design(&order, values, series))
    }))
}

/// The branches that went well, or else what went wrong with the first.
fn survivors<T>(branches: impl Iterator<Item = Result<T, Error>>) -> Result<Vec<T>, Error> {
    let (good, bad): (Vec<_>, Vec<_>) = branches.partition(Result::is_ok);
    let kept = if good.is_empty() { bad } else { good };
    kept.into_iter().collect()
}

struct Solver<'a, 'b> {
    part: &'a Part,
    equation: &'a Equation,
    given: &'b Values,
    /// What is given, and the defaults that were needed.
    inputs: Values,
}

impl<'a> Solver<'a, '_> {
    fn typical(&self) -> Corner<'a> {
        Corner::typical(self.part, self.equation)
    }

    /// `values` with each possible result of a step.
    fn step(&self, step: Step, values: &Values) -> Result<Vec<Values>, Error> {
        let variable = &self.equation.variables[step.variable];
        let roots = self.typical().roots(step.solution, values);

        let mut branches = Vec::new();
        for root in &roots {
            if let Some(root) = settled(variable, *root) {
                let mut values = values.clone();
                values[step.variable] = Some(root);
                branches.push(values);
            }
        }
        branches.dedup();
        if !branches.is_empty() {
            return Ok(branches);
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
        for relation in &self.equation.relations {
            if !order.steps.iter().any(|step| std::ptr::eq(step.relation, relation)) {
                self.check_relation(relation, values)?;
            }
        }
        Ok(())
    }

    /// A small error in one variable can be a large one in another, so any that agrees will do.
    fn check_relation(&self, relation: &Relation, values: &Values) -> Result<(), Error> {
        let mut detail = None;
        for (index, solution) in &relation.variables {
            let variable = &self.equation.variables[*index];
            let (Some(solution), Some(value)) = (solution, values[*index]) else { continue };
            let Some(implied) = self.typical().nearest(variable, solution, values, value) else {
                continue;
            };

            // A temperature in °C has no zero to be relative to.
            let size = if variable.is_signed() { 100.0 } else { value };
            if (implied - value).abs() <= TOLERANCE * size + 0.5 / variable.scale() {
                return Ok(());
            }
            if detail.is_none() || relation.defines(*index) {
                let [implied, value] = [implied, value].map(|value| show(variable, value));
                detail =
                    Some(format!(", which gives `{}` = {implied}, not {value}", variable.name));
            }
        }

        let given = (0..values.len()).filter(|index| self.given[*index].is_some());
        Err(Error::plain(format!(
            "the values contradict `{}`{}\nleave out {} to solve for it",
            relation.text,
            detail.unwrap_or_default(),
            names(self.equation, given, "or")
        )))
    }

    fn design(&self, order: &Order, values: &Values, series: Option<Series>) -> Design<'a> {
        let mut design = Design::default();
        // What the board is built with: the inputs that are no targets, and standard components.
        let mut built: Values = vec![None; values.len()];

        for (index, variable) in self.equation.variables.iter().enumerate() {
            let Some(value) = self.inputs[index] else { continue };
            design.inputs.push(Input { variable, value, is_default: self.given[index].is_none() });
            design.warnings.extend(outside("", variable, value));
            if !variable.target {
                built[index] = Some(value);
            }
        }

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
            if !variable.target {
                continue;
            }
            let Some(outcome) = outcome else {
                design.warnings.push(format!("{BUILT}`{}` has no possible value", variable.name));
                continue;
            };

            // A target that was asked for outside its range has had its warning.
            if ideal[index].is_some_and(|ideal| outside("", variable, ideal).is_none()) {
                design.warnings.extend(outside(BUILT, variable, outcome.value));
            }
            design.actual.push(outcome);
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
        let solve_at = |extremes: &[(ConstantId, f64)]| {
            let corner = Corner { extremes, ..self.typical() };
            let mut values = inputs.clone();
            for step in &order.steps {
                let variable = &self.equation.variables[step.variable];
                let near = near[step.variable].unwrap_or(0.0);
                values[step.variable] = corner.nearest(variable, step.solution, &values, near);
            }
            values
        };
        let typical = solve_at(&[]);
        let corners: Vec<Values> = self.extremes().iter().map(|each| solve_at(each)).collect();

        let mut outcomes = Vec::new();
        for step in &order.steps {
            let index = step.variable;
            let outcome = typical[index].map(|value| Outcome {
                variable: &self.equation.variables[index],
                value,
                band: band(value, corners.iter().map(|corner| corner[index])),
                standard: None,
            });
            outcomes.push((index, outcome));
        }
        outcomes.sort_by_key(|(index, _)| *index);
        outcomes
    }

    /// Every combination of the lowest and the highest values of the constants.
    fn extremes(&self) -> Vec<Vec<(ConstantId, f64)>> {
        let mut combinations = vec![Vec::new()];
        for id in self.equation.constants() {
            let Some(ends) = self.part[id].spread() else { continue };
            for others in std::mem::take(&mut combinations) {
                for end in ends {
                    combinations.push([&others[..], &[(id, end.value)]].concat());
                }
            }
        }
        combinations
    }
}

/// The lowest and the highest of a variable's values, unless it lacks one at some corner.
fn band(typical: f64, at_corners: impl Iterator<Item = Option<f64>>) -> Option<[f64; 2]> {
    let [mut min, mut max] = [typical; 2];
    for value in at_corners {
        min = min.min(value?);
        max = max.max(value?);
    }
    Some([min, max])
}

/// A warning, if a value is outside the datasheet's range.
fn outside(before: &str, variable: &Variable, value: f64) -> Option<String> {
    let raw = raw(variable, value)?;
    let range = variable.show_range()?;
    let is_outside =
        variable.min.is_some_and(|min| raw < min) || variable.max.is_some_and(|max| raw > max);
    if !is_outside {
        return None;
    }

    let name = &variable.name;
    let value = show(variable, value);
    Some(format!("{before}`{name}` = {value} is outside the datasheet's range, {range}"))
}
