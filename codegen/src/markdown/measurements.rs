//! The sections on the board, on measurements and on the terms of their formulas.

use std::collections::BTreeSet;

use super::page::{Page, cell};
use crate::escape::code;
use crate::lowered::{Call, Instruction, Lowered, Measure};
use crate::model::Part;

/// A method's name, with the range of each index that it takes.
pub fn indexed(name: &str, counts: &[u32]) -> String {
    let indices = counts.iter().map(|count| format!(", index 0 to {}", count - 1));
    code(name) + &indices.collect::<String>()
}

pub fn board(part: &Part, page: &mut Page) {
    let rows = part.board.iter().map(|value| {
        let default = value.default.map_or(String::new(), |raw| value.domain.show(raw));
        [
            code(&value.ident),
            cell(&part.show_domain(&value.domain)),
            cell(&default),
            cell(&value.doc),
        ]
    });
    page.section("Board", ["Value", "Range", "Default", "Meaning"], rows);
}

/// What each of its transfers reads.
fn reads(part: &Lowered, measure: &Measure) -> String {
    let origins = part.calculations[measure.calculation].origins();
    if part.rivals(&origins).is_some() || part.lacks_input(&origins).is_some() {
        return "only through an action".to_owned();
    }

    let mut transfers = Vec::new();
    for instruction in &measure.reads {
        match instruction {
            Instruction::Read(read, _) => {
                let ends = read.0.first().into_iter().chain(read.0.last());
                let ends: BTreeSet<_> =
                    ends.map(|(id, _)| (part[*id].address, &part[*id].name)).collect();
                let names: Vec<String> = ends.into_iter().map(|(_, name)| code(name)).collect();
                transfers.push(names.join(" to "));
            }
            Instruction::Call(Call::Command { id, .. }) => transfers.push(code(&part[*id].name)),
            Instruction::Call(Call::LoadFactory) => {
                transfers.push("the calibration, once".to_owned());
            }
            _ => {}
        }
    }
    transfers.join("; ")
}

pub fn measurements(part: &Lowered, page: &mut Page) {
    let rows = part.measurements.iter().zip(&part.measures).map(|(measurement, measure)| {
        let accuracy = part.calculations[measure.calculation].outputs[0].accuracy;
        [
            indexed(&measurement.name, &measurement.counts),
            code(&measurement.text),
            cell(&part.show_requirements(measurement.formula)),
            cell(&part.show_domain(&measurement.domain)),
            cell(&accuracy.show(&measurement.domain)),
            reads(part, measure),
            cell(&measurement.doc),
        ]
    });
    page.section(
        "Measurements",
        ["Measurement", "Formula", "Has a value while", "Gives", "Worked out", "Reads", "Meaning"],
        rows,
    );
    if !part.measurements.is_empty() {
        page.text(
            "The error is against the exact value of the formula, and holds for any contents of \
             the registers. It says nothing of the chip's own accuracy.",
        );
    }

    let terms = part.terms.iter().map(|term| [code(&term.name), code(&term.text), cell(&term.doc)]);
    page.table(["Term", "Formula", "Meaning"], terms);

    let samples = part.samples.iter().zip(&part.sample_measures).map(|(sample, measure)| {
        let members = part.names_in(sample).map(code).collect::<Vec<_>>().join(", ");
        [indexed(&sample.name, &sample.counts), members, reads(part, measure), cell(&sample.doc)]
    });
    page.table(["Sample", "Holds", "Reads", "Meaning"], samples);
}
