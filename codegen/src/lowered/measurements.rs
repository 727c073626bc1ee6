//! What a measurement or a sample reads and works out.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::calculation::{Calculation, Calculator, Scope, Want};
use super::operations::{Operation, Read, Transfers};
use crate::formula::FormulaId;
use crate::model::{Operand, Origin, Part};

#[derive(Debug)]
pub struct Measure {
    pub reads: Vec<Operation>,
    /// Its position among the calculations. It has a result for each measurement.
    pub calculation: usize,
}

impl Measure {
    /// For the measurements at the positions `members`.
    pub(super) fn new(
        transfers: Transfers<'_>,
        calculator: &mut Calculator<'_>,
        name: &str,
        members: &[usize],
    ) -> Self {
        let members = members.iter().map(|at| &transfers.part.measurements[*at]);
        let wants: Vec<Want> =
            members.map(|member| Want::new(member.formula, member.domain.clone())).collect();
        let calculation = calculator.add(name, &wants, Scope::default());
        Self {
            reads: transfers.gather(&calculator.calculations[calculation].origins()),
            calculation,
        }
    }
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
    for (at, inputs) in all.iter().enumerate() {
        let mut varied = Vec::new();
        if part.can_read_at_once(&[at]) {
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
