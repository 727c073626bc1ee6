//! Board values, arguments, measurements and samples as JSON.

use regsmith_codegen::formula::FormulaId;
use regsmith_codegen::lowered::{Accuracy, Lowered};
use regsmith_codegen::model::{Domain, Parameter, Sample, Term};
use serde_json::{Value as Json, json};

use super::lists::list;
use super::steps::condition;
use crate::values::equation::constant;
use crate::values::value::{merged, number};

/// `min` and `max` are left out where they are only those of the type.
fn domain(part: &Lowered, domain: &Domain) -> Json {
    let kind = domain.kind();
    let (min, max) = domain.bounds().unzip();
    let (lowest, highest) = Domain::of(kind).bounds().unzip();
    let min = if min == lowest { None } else { min };
    let max = if max == highest { None } else { max };

    match domain {
        Domain::Bytes { min, max } => json!({ "type": "bytes", "min": min, "max": max }),
        Domain::Flag => json!({ "type": "bool" }),
        Domain::Names(id) => json!({ "type": "values", "enum": part[*id].type_name }),
        Domain::Whole { .. } => json!({ "type": "number", "min": min, "max": max }),
        Domain::Quantity { .. } => json!({
            "type": "quantity",
            "quantity": kind.type_name,
            "unit": kind.symbol,
            "min": min.map(|raw| number(kind, raw as i64)),
            "max": max.map(|raw| number(kind, raw as i64)),
        }),
    }
}

pub fn parameter(part: &Lowered, parameter: &Parameter) -> Json {
    let default = parameter.default.map(|raw| number(parameter.domain.kind(), raw as i64));
    merged(
        json!({ "name": parameter.name, "doc": parameter.doc, "default": default }),
        domain(part, &parameter.domain),
    )
}

/// The keys of the part that formulas add.
pub fn all(part: &Lowered) -> Json {
    let term = |term: &Term| json!({ "name": term.name, "value": term.text, "doc": term.doc });
    json!({
        "board": part.board.iter().map(|value| parameter(part, value)).collect::<Json>(),
        "takes_board": part.takes_board(),
        "units": list(&part.units.declared, |kind| {
            json!({ "name": kind.symbol, "quantity": kind.type_name, "doc": kind.doc })
        }),
        "constants": list(&part.constants, constant),
        "terms": part.terms.iter().map(term).collect::<Json>(),
        "measurements": measurements(part),
        "samples": part.samples.iter().map(|group| sample(part, group)).collect::<Json>(),
    })
}

fn measurements(part: &Lowered) -> Json {
    let mut all = Vec::new();
    for (measurement, measure) in part.measurements.iter().zip(&part.measures) {
        let calculation = &part.calculations[measure.calculation];
        let reads = calculation.origins().into_iter().map(|origin| part.names_of(origin).0);
        let accuracy = match calculation.outputs[0].accuracy {
            Accuracy::Nearest => "nearest",
            Accuracy::OneUnit => "one_unit",
            Accuracy::Real => "one_unit_or_1e-9",
        };

        let facts = json!({
            "name": measurement.name,
            "doc": measurement.doc,
            "value": measurement.text,
            "requires": requires(part, measurement.formula),
            "indices": measurement.counts,
            "reads": reads.collect::<Json>(),
            "accuracy": accuracy,
        });
        all.push(merged(facts, domain(part, &measurement.domain)));
    }
    Json::Array(all)
}

/// Also what the measurements in its formula require.
fn requires(part: &Lowered, formula: FormulaId) -> Json {
    let requirements = part.requirements_of(formula).into_iter();
    condition(part, &requirements.map(|requirement| requirement.test.clone()).collect())
}

fn sample(part: &Lowered, sample: &Sample) -> Json {
    let members = sample.members.iter().map(|at| &*part.measurements[*at].name);
    let held = sample.held.iter().map(|held| json!({ "name": held.name, "value": held.text }));
    json!({
        "name": sample.name,
        "type": sample.type_name,
        "doc": sample.doc,
        "measurements": members.collect::<Json>(),
        "holds": held.collect::<Json>(),
    })
}
