//! Prints the solutions of an equation.

use serde_json::{Map, Value, json};

use super::show::{indented, show};
use super::solve::{Design, Input, Outcome};
use crate::values::equation::number;
use regsmith_codegen::model::{Equation, Part};

pub fn text(equation: &Equation, designs: &[Design]) -> String {
    let input = |Input { variable, value, is_default }: &Input| {
        vec![
            variable.name.clone(),
            show(variable, *value),
            if *is_default { "default" } else { "" }.to_owned(),
        ]
    };
    let rows = |outcomes: &[Outcome]| indented(&outcomes.iter().map(row).collect::<Vec<_>>());
    let inputs: Vec<_> =
        designs.iter().take(1).flat_map(|design| &design.inputs).map(input).collect();

    let mut text = format!("Given\n{}", indented(&inputs));
    for (at, design) in designs.iter().enumerate() {
        text += &if design.results.is_empty() {
            format!("These values satisfy `{}`.\n", equation.name)
        } else if designs.len() == 1 {
            format!("Result\n{}", rows(&design.results))
        } else {
            format!("Result {} of {}\n{}", at + 1, designs.len(), rows(&design.results))
        };
        if !design.actual.is_empty() {
            text += &format!("With standard values\n{}", rows(&design.actual));
        }
        text.extend(design.warnings.iter().map(|warning| format!("warning: {warning}\n")));
    }
    text
}

/// A component's band is left out, since it would be read as the tolerance to buy.
fn row(Outcome { variable, value, band, standard }: &Outcome) -> Vec<String> {
    let show = |value: &f64| show(variable, *value);
    let note = match (standard, band) {
        (Some((standard, series)), _) => match variable.round {
            None => format!("nearest {series}: {}", show(standard)),
            Some(round) => format!("{} to {series}: {}", round.name(), show(standard)),
        },
        (None, Some([min, max])) if show(min) == show(max) => String::new(),
        (None, Some([min, max])) => format!("worst case: {} to {}", show(min), show(max)),
        (None, None) => "worst case: impossible".to_owned(),
    };
    vec![variable.name.clone(), show(value), note]
}

/// The first solution is at the top level, and any others are under `alternatives`.
pub fn json(part: &Part, equation: &Equation, designs: &[Design]) -> Value {
    let input = |Input { variable, value, is_default }: &Input| {
        let value = json!({
            "value": number(variable, *value),
            "unit": variable.kind.symbol,
            "default": is_default,
        });
        (variable.name.clone(), value)
    };
    let outcomes = |outcomes: &[Outcome]| outcomes.iter().map(outcome).collect::<Map<_, _>>();
    let solution = |design: &Design| {
        json!({
            "results": outcomes(&design.results),
            "actual": outcomes(&design.actual),
            "warnings": design.warnings,
        })
    };
    let inputs: Map<_, _> =
        designs.iter().take(1).flat_map(|design| &design.inputs).map(input).collect();

    let mut all = json!({ "part": part.name, "equation": equation.name, "given": inputs });
    let mut solutions = designs.iter().map(solution);
    if let Some(Value::Object(first)) = solutions.next() {
        for (key, value) in first {
            all[key] = value;
        }
    }
    all["alternatives"] = solutions.collect();
    all
}

fn outcome(Outcome { variable, value, band, standard }: &Outcome) -> (String, Value) {
    let number = |value: &f64| json!(number(variable, *value));
    let mut entry = json!({ "value": number(value), "unit": variable.kind.symbol });
    if let Some((standard, series)) = standard {
        entry["standard"] = number(standard);
        entry["series"] = json!(series.to_string());
    }
    if let Some([min, max]) = band {
        entry["min"] = number(min);
        entry["max"] = number(max);
    }
    (variable.name.clone(), entry)
}
