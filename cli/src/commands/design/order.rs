//! Decides which relation gives which variable, from what is known and without looking at any
//! value.

use super::corner::Values;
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
        if order.is_complete() { Ok(order) } else { Err(order.shortfall()) }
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
        let variables = relation.variables.iter().map(|(index, _)| *index);
        let mut unknown = variables.filter(|index| !self.known[*index]);
        match (unknown.next(), unknown.next()) {
            (Some(only), None) => Some(only),
            _ => None,
        }
    }

    fn unknown(&self) -> impl Iterator<Item = VariableIndex> {
        (0..self.known.len()).filter(|index| !self.known[*index])
    }

    fn is_complete(&self) -> bool {
        self.unknown().next().is_none()
    }

    /// Says what more must be given.
    fn shortfall(&self) -> Error {
        let equation = self.equation;
        let mut message = format!("`{}` needs more values: {}", equation.name, self.advice());

        let mut open = 0;
        for relation in &equation.relations {
            if let Some(index) = self.last_unknown(relation) {
                let name = &equation.variables[index].name;
                message += &format!("\n`{}` cannot be solved for `{name}`", relation.text);
                return Error::plain(message);
            }
            if relation.variables.iter().any(|(index, _)| !self.known[*index]) {
                open += 1;
            }
        }

        if open >= self.unknown().count() {
            message +=
                "\nrelations are solved one unknown at a time, and each that is left has several";
        }
        Error::plain(message)
    }

    /// Which variables to give.
    fn advice(&self) -> String {
        let equation = self.equation;
        let enough: Vec<_> =
            self.unknown().filter(|index| self.with(*index).is_complete()).collect();
        if !enough.is_empty() {
            return format!("give {}", names(equation, enough, "or"));
        }

        let mut order = self.clone();
        let mut chosen = Vec::new();
        // The first variable is usually the result, so the last is the better one to ask for.
        while let Some(best) = order.unknown().max_by_key(|index| order.with(*index).steps.len()) {
            order = order.with(best);
            chosen.push(best);
        }
        chosen.sort_unstable();

        let all = names(equation, self.unknown(), "and");
        let count = chosen.len();
        format!("give {count} of {all}, such as {}", names(equation, chosen, "and"))
    }
}
