//! Describes equations without solving them.

use serde_json::{Value, json};

use super::show::indented;
use crate::output::table;
use crate::values::equation;
use regsmith_codegen::escape::one_line;
use regsmith_codegen::model::{Constant, Equation, Part, Relation, Variable};

pub fn all(part: &Part) -> String {
    if part.equations.is_empty() {
        return format!("{} has no equations.\n", part.name);
    }

    let mut rows = Vec::new();
    for equation in &part.equations {
        let names: Vec<&str> = equation.variables.iter().map(|variable| &*variable.name).collect();
        rows.push(vec![equation.name.clone(), names.join(" ")]);
    }

    let mut text = String::new();
    for (heading, equation) in table::aligned(&rows).iter().zip(&part.equations) {
        text += &format!("{heading}\n");
        let doc = one_line(&equation.doc);
        if !doc.is_empty() {
            text += &format!("    {doc}\n");
        }
    }
    text
}

pub fn one(part: &Part, equation: &Equation) -> String {
    let mut about = equation.doc.clone();
    if !equation.section.is_empty() {
        about += &format!(" Section {}.", equation.section);
    }
    let mut text = one_line(&about);
    if !text.is_empty() {
        text += "\n";
    }

    let relation_row = |relation: &Relation| vec![relation.text.clone()];
    let constant_row = |id| {
        let constant: &Constant = &part[id];
        vec![constant.name.clone(), constant.show(), one_line(&constant.doc)]
    };
    let tables: [(&str, Vec<_>); 3] = [
        ("Relations", equation.relations.iter().map(relation_row).collect()),
        ("Variables", equation.variables.iter().map(variable_row).collect()),
        ("Constants", equation.constants().into_iter().map(constant_row).collect()),
    ];
    for (title, rows) in tables {
        if !rows.is_empty() {
            text += &format!("{title}\n{}", indented(&rows));
        }
    }
    text
}

fn variable_row(variable: &Variable) -> Vec<String> {
    let mut facts = Vec::new();
    if !variable.role().is_empty() {
        facts.push(variable.role().to_owned());
    }
    facts.extend(variable.show_range());
    if let Some(raw) = variable.default {
        facts.push(format!("default {}", variable.kind.show_raw(raw)));
    }

    let unit = variable.kind.symbol.to_string();
    vec![variable.name.clone(), unit, facts.join(", "), one_line(&variable.doc)]
}

pub fn json<'a>(part: &Part, equations: impl IntoIterator<Item = &'a Equation>) -> Value {
    let equations: Vec<_> =
        equations.into_iter().map(|listed| equation::json(part, listed)).collect();
    json!({ "part": part.name, "equations": equations })
}
