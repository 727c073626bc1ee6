//! What a measurement or a sample reads and works out.

use std::collections::BTreeSet;

use super::calculation::{Calculation, Calculator, Scope, Want};
use super::operations::{Operation, Read, Transfers};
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
        let wants: Vec<Want> = members.map(|it| Want::new(it.formula, it.domain.clone())).collect();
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
    let inputs = |formula| {
        let own = part.inputs_of(formula).into_iter().map(|operand| {
            let has_selector =
                part.mapping(operand.content).is_some_and(|it| it.selector_width > 0);
            Operand {
                pieces: operand.pieces[usize::from(has_selector)..].to_vec(),
                ..operand.clone()
            }
        });
        let is_written = |operand: &Operand| part.field_of(operand.pieces[0]).access.is_writable();
        let is_factory =
            |it: &Operand| matches!(it.pieces[0].origin, Origin::Register(id) if part[id].factory);
        let mut own: Vec<Operand> = own.filter(|operand| !is_factory(operand)).collect();
        if !own.iter().all(is_written) {
            own.retain(|operand| !is_written(operand));
        }
        let width =
            |it: &Operand| it.pieces.iter().map(|piece| part.field_of(*piece).width).sum::<u32>();
        own.sort_by_key(|operand| std::cmp::Reverse(width(operand)));
        own.dedup_by(|a, b| a.pieces == b.pieces);
        own
    };
    let all: Vec<Vec<Operand>> = part.measurements.iter().map(|it| inputs(it.formula)).collect();
    let is_taken = |operand: &&Operand| {
        all.iter().any(|own| matches!(&own[..], [only] if only.pieces == operand.pieces))
    };
    let choose = |own: &Vec<Operand>| {
        let free: Vec<Operand> = own.iter().filter(|it| !is_taken(it)).take(2).cloned().collect();
        if free.is_empty() { own.iter().take(1).cloned().collect() } else { free }
    };
    let has_method = (0..).map(|at| part.can_read_at_once(&[at]));
    all.iter()
        .zip(has_method)
        .map(|(own, has)| if has { choose(own) } else { Vec::new() })
        .collect()
}
