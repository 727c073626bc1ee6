//! Values and names as `design` prints them.

use regsmith_codegen::formula::{Class, Rational};
use regsmith_codegen::model::{Equation, Variable, VariableIndex};

use crate::values::equation::{number, rounded};

/// A value in base units to four digits: `7.519 kΩ`, `5.2 h`.
pub fn show(variable: &Variable, value: f64) -> String {
    let kind = &variable.kind;
    for (symbol, seconds, from) in [("h", 3600.0, 3600.0), ("min", 60.0, 300.0)] {
        if kind.class == Class::Time && value >= from {
            return format!("{} {symbol}", rounded(value / seconds, 4));
        }
    }

    let digits = rounded(number(variable, value), 4);
    Rational::near(digits)
        .map_or_else(|| format!("{digits:.3e} {}", kind.symbol), |value| kind.show(value))
}

/// What is wrong with a value that a variable cannot have.
pub fn impossible(variable: &Variable, value: f64) -> String {
    if value.is_infinite() {
        return "infinite".to_owned();
    }
    let shown = show(variable, value);
    if !variable.values.is_empty()
        && let Some(values) = variable.show_range()
    {
        return format!("{shown}; it is {values}");
    }

    if value >= 0.0 {
        format!("too large ({shown})")
    } else if variable.is_signed() {
        format!("below absolute zero ({shown})")
    } else {
        format!("negative ({shown})")
    }
}

/// `` `a`, `b` or `c` ``.
pub fn names(
    equation: &Equation,
    variables: impl IntoIterator<Item = VariableIndex>,
    joint: &str,
) -> String {
    let names: Vec<_> = variables
        .into_iter()
        .map(|index| format!("`{}`", equation.variables[index].name))
        .collect();
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => {
            format!("{} {joint} {last}", others.join(", "))
        }
        _ => names.concat(),
    }
}

/// Rows in columns, set in from the margin.
pub fn indented(rows: &[Vec<String>]) -> String {
    crate::output::table::aligned(rows).iter().map(|line| format!("  {line}\n")).collect()
}
