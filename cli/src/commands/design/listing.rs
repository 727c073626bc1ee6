//! Describes equations without solving them.

use serde_json::{Value, json};

use super::show::{indented, number};
use crate::output::table;
use regsmith_codegen::escape::one_line;
use regsmith_codegen::model::{Constant, Equation, Figure, Part, Round, Variable};

pub fn all(part: &Part) -> String {
    if part.equations.is_empty() {
        return format!("{} has no equations.\n", part.name);
    }
    let row = |equation: &Equation| {
        let names: Vec<_> =
            equation.variables.iter().map(|variable| variable.name.as_str()).collect();
        vec![equation.name.clone(), names.join(" ")]
    };
    let headings = table::aligned(&part.equations.iter().map(row).collect::<Vec<_>>());
    let entry = |(heading, equation): (&String, &Equation)| match one_line(&equation.doc) {
        doc if doc.is_empty() => format!("{heading}\n"),
        doc => format!("{heading}\n    {doc}\n"),
    };
    headings.iter().zip(&part.equations).map(entry).collect()
}

pub fn one(part: &Part, equation: &Equation) -> String {
    let variable = |variable: &Variable| {
        let default =
            variable.default.map(|raw| format!("default {}", variable.kind.show_raw(raw)));
        let role = Some(variable.role().to_owned()).filter(|role| !role.is_empty());
        let facts: Vec<_> = [role, variable.show_range(), default].into_iter().flatten().collect();
        vec![
            variable.name.clone(),
            variable.kind.symbol.to_string(),
            facts.join(", "),
            one_line(&variable.doc),
        ]
    };
    let constant = |id| {
        let constant: &Constant = &part[id];
        vec![constant.name.clone(), constant.show(), one_line(&constant.doc)]
    };
    let section = (!equation.section.is_empty()).then(|| format!(" Section {}.", equation.section));
    let about = one_line(&(equation.doc.clone() + &section.unwrap_or_default()));
    let tables = [
        (
            "Relations",
            equation
                .relations
                .iter()
                .map(|relation| vec![relation.text.clone()])
                .collect::<Vec<_>>(),
        ),
        ("Variables", equation.variables.iter().map(variable).collect()),
        ("Constants", equation.constants().into_iter().map(constant).collect()),
    ];
    let tables = tables
        .iter()
        .filter(|(_, rows)| !rows.is_empty())
        .map(|(title, rows)| format!("{title}\n{}", indented(rows)));
    (!about.is_empty()).then(|| about + "\n").into_iter().chain(tables).collect()
}

pub fn json<'a>(part: &Part, equations: impl IntoIterator<Item = &'a Equation>) -> Value {
    let equations: Vec<_> = equations.into_iter().map(|own| equation(part, own)).collect();
    json!({ "part": part.name, "equations": equations })
}

pub fn equation(part: &Part, equation: &Equation) -> Value {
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
    let constant = |id| {
        let Constant { name, doc, min, typ, max, .. } = &part[id];
        let [min, max] = [min, max].map(|end| end.as_ref().map(|Figure { text, .. }| text));
        json!({ "name": name, "doc": doc, "min": min, "typ": typ.text, "max": max })
    };
    json!({
        "name": equation.name, "doc": equation.doc, "section": equation.section,
        "relations": equation.relations.iter().map(|relation| &relation.text).collect::<Vec<_>>(),
        "variables": equation.variables.iter().map(variable).collect::<Vec<_>>(),
        "constants": equation.constants().into_iter().map(constant).collect::<Vec<_>>(),
    })
}
