//! Decides which relation gives which variable, from what is known and without looking at any
//! value.

use super::evaluate::Values;
use super::show::names;
use regsmith_codegen::Error;
use regsmith_codegen::model::{Equation, Relation, Solution, VariableIndex};

#[derive(Clone, Copy)]
pub struct Step<'a> {
    pub variable: VariableIndex,
    pub relation: &'a Relation,
    pub solution: &'a Solution,
}

#[derive(Clone)]
pub struct Order<'a> {
    equation: &'a Equation,
    known: Vec<bool>,
    pub steps: Vec<Step<'a>>,
}

impl<'a> Order<'a> {
    /// Goes as far as it can from the variables that have values.
    pub fn from(equation: &'a Equation, values: &Values) -> Self {
        Self { equation, known: values.iter().map(Option::is_some).collect(), steps: Vec::new() }
            .advanced()
    }

    /// Reaches every variable. It adds a default to `values` only when it is stuck, the last
    /// declared first.
    pub fn complete(equation: &'a Equation, values: &mut Values) -> Result<Self, Error> {
        let mut order = Self::from(equation, values);
        for (index, variable) in equation.variables.iter().enumerate().rev() {
            if !order.known[index]
                && let Some(raw) = variable.default
            {
                values[index] = Some(raw as f64 / variable.scale());
                order = order.with(index);
            }
        }
        if order.unknown().next().is_none() { Ok(order) } else { Err(order.shortfall()) }
    }

    fn with(&self, variable: VariableIndex) -> Self {
        let mut order = self.clone();
        order.known[variable] = true;
        order.advanced()
    }

    fn advanced(mut self) -> Self {
        while let Some(step) = self.next_step() {
            self.known[step.variable] = true;
            self.steps.push(step);
        }
        self
    }

    fn next_step(&self) -> Option<Step<'a>> {
        let ready = self.equation.relations.iter().filter_map(|relation| {
            let variable = self.last_unknown(relation)?;
            Some(Step { variable, relation, solution: relation.solution(variable)? })
        });
        ready.min_by_key(|step| !step.relation.defines(step.variable))
    }

    fn last_unknown(&self, relation: &Relation) -> Option<VariableIndex> {
        let mut unknown =
            relation.variables.iter().map(|(index, _)| *index).filter(|index| !self.known[*index]);
        unknown.next().filter(|_| unknown.next().is_none())
    }

    fn unknown(&self) -> impl Iterator<Item = VariableIndex> {
        (0..self.known.len()).filter(|index| !self.known[*index])
    }

    /// Says what more must be given.
    fn shortfall(&self) -> Error {
        let equation = self.equation;
        let enough: Vec<_> =
            self.unknown().filter(|index| self.with(*index).unknown().next().is_none()).collect();
        let mut message = format!("`{}` needs more values: ", equation.name);
        message += &match enough.len() {
            0 => {
                let mut order = self.clone();
                let mut chosen = Vec::new();
                // The first variable is usually the result, so the last is the better one to ask
                // for.
                while let Some(best) =
                    order.unknown().max_by_key(|index| order.with(*index).steps.len())
                {
                    order = order.with(best);
                    chosen.push(best);
                }
                chosen.sort_unstable();
                let all = names(equation, self.unknown(), "and");
                let count = chosen.len();
                format!("give {count} of {all}, such as {}", names(equation, chosen, "and"))
            }
            _ => format!("give {}", names(equation, enough, "or")),
        };
        let is_open =
            |relation: &&Relation| relation.variables.iter().any(|(index, _)| !self.known[*index]);
        let mut open = equation.relations.iter().filter(is_open);
        if let Some((relation, index)) =
            open.clone().find_map(|relation| Some((relation, self.last_unknown(relation)?)))
        {
            message += &format!(
                "\n`{}` cannot be solved for `{}`",
                relation.text, equation.variables[index].name
            );
        } else if open.nth(self.unknown().count() - 1).is_some() {
            message +=
                "\nrelations are solved one unknown at a time, and each that is left has several";
        }
        Error::plain(message)
    }
}
