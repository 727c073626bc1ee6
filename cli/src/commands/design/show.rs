//! Values and names as `design` prints them.

use regsmith_codegen::formula::{Class, Rational};
use regsmith_codegen::model::{Equation, Variable, VariableIndex};

/// Rounds to a number of significant digits.
fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// A value in the unit of JSON, without the noise in its last digits.
pub fn number(variable: &Variable, value: f64) -> f64 {
    rounded(value / variable.kind.factor.to_f64(), 12)
}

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
        .map_or_else(|| format!("{digits:.3e} {}", kind.symbol), |it| kind.show(it))
}

/// What is wrong with a value that a variable cannot have.
pub fn impossible(variable: &Variable, value: f64) -> String {
    let fault = match value {
        _ if value.is_infinite() => return "infinite".to_owned(),
        _ if let Some(values) = variable.show_range().filter(|_| !variable.values.is_empty()) => {
            return format!("{}; it is {values}", show(variable, value));
        }
        0.0.. => "too large",
        _ if variable.is_signed() => "below absolute zero",
        _ => "negative",
    };
    format!("{fault} ({})", show(variable, value))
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
