//! What a measurement or a sample reads and works out.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::calculation::{Calculation, Calculator, Scope, Want};
use super::registers::{Transfers, require_indices};
use super::{Instruction, Note, Predicate, Procedure, Read, Subject, Value};
use crate::formula::FormulaId;
use crate::model::{Domain, Held, Operand, Origin, Part};

#[derive(Debug)]
pub struct Measure {
    pub reads: Vec<Instruction>,
    /// Its position among the calculations. It has a result for each member.
    pub calculation: usize,
}

impl Measure {
    /// For the measurements at the positions `members`, and then the codes of what is `held`.
    pub(super) fn new(
        transfers: Transfers<'_>,
        calculator: &mut Calculator<'_>,
        name: &str,
        members: &[usize],
        held: &[Held],
    ) -> Self {
        let mut wants = Vec::new();
        for at in members {
            let measurement = &transfers.part.measurements[*at];
            wants.push(Want::new(measurement.formula, measurement.domain.clone()));
        }
        for member in held {
            wants.push(Want::new(member.formula, Domain::of_bits(member.width, false)));
        }
        let calculation = calculator.add(name, &wants, Scope::default());
        let reads = transfers.gather(&calculator.calculations[calculation].origins());
        Self { reads, calculation }
    }

    /// For the measurement or the sample that this is. `None` if only an action can read it.
    pub(super) fn procedure(&self, part: &Part, subject: Subject) -> Option<Procedure> {
        let (formulas, counts, sample) = match subject {
            Subject::Measurement(at) => {
                (vec![part.measurements[at].formula], &part.measurements[at].counts, None)
            }
            Subject::Sample(at) => {
                (part.formulas_of(&part.samples[at]), &part.samples[at].counts, Some(at))
            }
            _ => return None,
        };
        if !part.can_read_at_once(&formulas) {
            return None;
        }

        let mut body = Vec::from_iter(require_indices(counts));
        body.extend(self.reads.clone());
        body.push(Instruction::Return(Value::Calculated { calculation: self.calculation, sample }));
        Some(Procedure { subject, body })
    }
}

/// The procedure that makes the reads of the `factory` registers once, if there are any.
pub(super) fn load_factory(transfers: Transfers<'_>, reads: &[Read]) -> Option<Procedure> {
    if reads.is_empty() {
        return None;
    }
    let mut load = transfers.read_all(reads.to_vec());
    load.push(Instruction::Remember(Note::Factory));
    let body =
        vec![Instruction::when(!Predicate::HasFactory, load), Instruction::Return(Value::Nothing)];
    Some(Procedure { subject: Subject::LoadFactory, body })
}

/// The reads of the `factory` registers that any calculation needs.
pub(super) fn factory(transfers: Transfers<'_>, calculations: &[Calculation]) -> Vec<Read> {
    let origins: BTreeSet<Origin> = calculations.iter().flat_map(Calculation::origins).collect();
    let kept = origins.into_iter().filter_map(|origin| match origin {
        Origin::Register(id) if transfers.part.is_factory(origin) => Some(id),
        _ => None,
    });
    transfers.at_once(kept.collect())
}

/// For each measurement, what a simulated chip varies to give it a value: the widest field that
/// the chip measures, and then one that refines it. It leaves alone what another measurement alone
/// rests on, as a pressure does the temperature that corrects it.
pub(super) fn simulated_inputs(part: &Part) -> Vec<Vec<Operand>> {
    let all: Vec<Vec<Operand>> = part
        .measurements
        .iter()
        .map(|measurement| measured_fields(part, measurement.formula))
        .collect();
    let is_sole_input = |operand: &Operand| {
        all.iter().any(|inputs| matches!(&inputs[..], [only] if only.pieces == operand.pieces))
    };

    let mut chosen = Vec::new();
    for (measurement, inputs) in part.measurements.iter().zip(&all) {
        let mut varied = Vec::new();
        let origins = part.origins(&[measurement.formula]);
        let takes_a_record = origins.iter().any(|origin| matches!(origin, Origin::Record(_)));
        if part.can_read_at_once(&[measurement.formula]) && !takes_a_record {
            varied.extend(inputs.iter().filter(|input| !is_sole_input(input)).take(2).cloned());
            if varied.is_empty() {
                varied.extend(inputs.first().cloned());
            }
        }
        chosen.push(varied);
    }
    chosen
}

/// What a formula reads, widest first: no selector, no calibration, and no setting unless it has
/// nothing else.
fn measured_fields(part: &Part, formula: FormulaId) -> Vec<Operand> {
    let mut inputs = Vec::new();
    for operand in part.inputs_of(formula) {
        let has_selector =
            part.mapping(operand.content).is_some_and(|mapping| mapping.selector_width > 0);
        let pieces = operand.pieces[usize::from(has_selector)..].to_vec();
        if !matches!(pieces[0].origin, Origin::Register(id) if part[id].factory) {
            inputs.push(Operand { pieces, content: operand.content });
        }
    }

    let is_written = |input: &Operand| part.field_of(input.pieces[0]).access.is_writable();
    if !inputs.iter().all(is_written) {
        inputs.retain(|input| !is_written(input));
    }

    let width = |input: &Operand| -> u32 {
        input.pieces.iter().map(|piece| part.field_of(*piece).width).sum()
    };
    inputs.sort_by_key(|input| Reverse(width(input)));
    inputs.dedup_by(|a, b| a.pieces == b.pieces);
    inputs
}
