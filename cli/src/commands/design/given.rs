//! The values that the arguments give an equation's variables.

use regsmith_codegen::Error;
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::formula::Units;
use regsmith_codegen::model::{Equation, Part, Variable};
use regsmith_codegen::settings::{Assignment, BareNumber, position};
use regsmith_codegen::suggest::hint;

use super::corner::{Values, is_possible};
use super::show::impossible;
use crate::values::assignment;

pub fn read(part: &Part, equation: &Equation, arguments: &[String]) -> Result<Values, Error> {
    let names: Vec<&str> = equation.variables.iter().map(|variable| &*variable.name).collect();
    let given = Error::gather(assignment::read(arguments, &names)?.iter().map(|assignment| {
        let name = &assignment.name.text;
        let index = position(name, &names).ok_or_else(|| {
            let hint = hint(name, names.iter().copied());
            Error::plain(format!("`{}` has no variable `{name}`{hint}", equation.name))
        })?;
        Ok((index, value(&equation.variables[index], assignment, &part.units)?))
    }))?;

    let mut values = vec![None; equation.variables.len()];
    for (index, value) in given {
        if values[index].replace(value).is_some() {
            return Err(Error::plain(format!(
                "`{}` is given twice",
                equation.variables[index].name
            )));
        }
    }
    Ok(values)
}

/// In base units.
fn value(variable: &Variable, assignment: &Assignment, units: &Units) -> Result<f64, Error> {
    let Variable { name, kind, .. } = variable;
    if assignment.value.text.is_empty() {
        return Err(Error::plain(format!("`{name}` has no value; leave it out to solve for it")));
    }

    let too_large = || Diagnostic::new("this is too large", assignment.value.span);
    let value = assignment
        .quantity(kind, units, BareNumber::InBaseUnits)
        .and_then(|value| value.times(kind.factor).ok_or_else(too_large))
        .map_err(|problem| assignment.error(problem))?
        .to_f64();
    if !is_possible(variable, value) {
        return Err(Error::plain(format!("`{name}` cannot be {}", impossible(variable, value))));
    }
    Ok(value)
}
