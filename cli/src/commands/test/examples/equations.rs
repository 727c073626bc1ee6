//! Holds an equation to a worked example, with `design`'s solver.

use regsmith_codegen::formula::Rational;
use regsmith_codegen::model::{Claim, Equation, Example, Part, Printed, Topic};

use super::compare::{Found, mismatch};
use super::trial::Mismatch;
use crate::commands::design::solve::{Design, designs};
use crate::values::value::Value;

/// Where there are several solutions, any of them will do.
pub fn try_one(
    part: &Part,
    equation: &Equation,
    example: &Example,
) -> Result<Vec<Mismatch>, Mismatch> {
    let mut given = vec![None; equation.variables.len()];
    for claim in &example.given {
        if let (Topic::Variable(at), Printed::Quantity { value, .. }) = (claim.topic, &claim.value)
        {
            given[at] = Some(value.to_f64() * equation.variables[at].kind.factor.to_f64());
        }
    }

    let solutions = designs(part, equation, &given, None)
        .map_err(|error| Mismatch::refused(example, "equation", &error))?;
    let compare = |design: &Design<'_>| {
        let claims = example.gives.iter();
        Vec::from_iter(claims.filter_map(|claim| mismatch(claim, &result(equation, design, claim))))
    };
    Ok(solutions.iter().map(compare).min_by_key(Vec::len).unwrap_or_default())
}

fn result<'a>(equation: &'a Equation, design: &Design<'_>, claim: &Claim) -> Found<'a> {
    let Topic::Variable(at) = claim.topic else { return Found::Exact(Value::None) };
    let variable = &equation.variables[at];
    let Some(outcome) = design.results.iter().find(|each| each.variable.name == variable.name)
    else {
        return Found::Error("it is given, and not solved for".to_owned());
    };

    let value = Rational::near(outcome.value / variable.kind.factor.to_f64());
    Found::Exact(value.map_or(Value::None, |value| Value::Quantity(&variable.kind, value)))
}
