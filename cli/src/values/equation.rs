//! An equation and the values of its variables, as JSON has them.

use regsmith_codegen::model::{Constant, Equation, Figure, Part, Round, Variable};
use serde_json::{Value, json};

/// Rounds to a number of significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// A value in the unit of JSON, without the noise in its last digits.
pub fn number(variable: &Variable, value: f64) -> f64 {
    rounded(value / variable.kind.factor.to_f64(), 12)
}

pub fn json(part: &Part, equation: &Equation) -> Value {
    let variable = |variable: &Variable| {
        let figure =
            |raw: Option<i64>| raw.map(|raw| number(variable, raw as f64 / variable.scale()));
        json!({
            "name": variable.name, "unit": variable.kind.symbol, "doc": variable.doc,
            "component": variable.component, "target": variable.target,
            "min": figure(variable.min),
            "max": figure(variable.max),
            "default": figure(variable.default),
            "values": variable.values.iter().map(|raw| figure(Some(*raw))).collect::<Vec<_>>(),
            "round": variable.round.map(Round::name),
        })
    };

    json!({
        "name": equation.name, "doc": equation.doc, "section": equation.section,
        "relations": equation.relations.iter().map(|relation| &relation.text).collect::<Vec<_>>(),
        "variables": equation.variables.iter().map(variable).collect::<Vec<_>>(),
        "constants": equation.constants().into_iter().map(|id| constant(&part[id])).collect::<Vec<_>>(),
    })
}

pub fn constant(Constant { name, doc, min, typ, max, .. }: &Constant) -> Value {
    let [min, max] = [min, max].map(|end| end.as_ref().map(|Figure { text, .. }| text));
    json!({ "name": name, "doc": doc, "min": min, "typ": typ.text, "max": max })
}
