//! Takes one reading of what is selected, into the contents of the bench's log.

use std::collections::BTreeSet;

use regsmith::Error as Failure;
use regsmith_codegen::Error;
use regsmith_codegen::lowered::{Instruction, Subject};
use regsmith_codegen::model::{Measurement, Origin, Setting};

use super::selection::Selection;
use crate::bench::harm::read_needs_a_write;
use crate::bench::{Bench, is_of_the_bus};
use crate::calls::Call;
use crate::contents::Contents;
use crate::input::dump::Registers;
use crate::output::table::listed;

/// A method of the driver that reads several things together, as the chip needs them.
struct Method<'a> {
    subject: Subject,
    counts: &'a [u32],
    origins: BTreeSet<Origin>,
}

pub fn take(bench: &mut Bench<'_>, selection: &Selection) -> Result<(), Error> {
    let registers = bench.registers;
    // A driver reads a calibration only once.
    let mut values = std::mem::take(&mut bench.log.contents).values;
    values.retain(|id, _| registers.part.is_factory(Origin::Register(registers[*id].id)));
    bench.log.contents.values = values;

    if selection.registers.iter().any(|id| read_needs_a_write(registers.part, &registers[*id])) {
        bench.keeping_page(|bench| read_all(bench, selection))
    } else {
        read_all(bench, selection)
    }
}

fn read_all(bench: &mut Bench<'_>, selection: &Selection) -> Result<(), Error> {
    let registers = bench.registers;
    for method in methods(registers) {
        for position in 0..method.counts.iter().product::<u32>() as usize {
            if is_due(registers, selection, &bench.log.contents, &method, position)
                && let Err(error) = bench.call(&Call::plain(method.subject, method.counts, position))
                // Only the bits count, whatever the driver makes of them.
                && (is_of_the_bus(&error) || lacks_a_result(bench, &method, position))
            {
                let names = method.origins.iter().map(|origin| registers.part.names_of(*origin).0);
                let names = listed(names.map(str::to_owned).collect());
                return Err(bench.cannot(&format!("read {names}"), &error));
            }
        }
    }

    for id in &selection.registers {
        if bench.log.contents.values.contains_key(id) {
            continue;
        }
        match bench.read(*id) {
            Ok(_) => {}
            // It is on a page that the driver may not turn to.
            Err(Failure::Precondition) if selection.is_all => {}
            Err(error) => {
                return Err(bench.cannot(&format!("read {}", registers[*id].name), &error));
            }
        }
    }
    Ok(())
}

/// Samples come first, since they read the most at once.
fn methods<'a>(registers: &Registers<'a>) -> Vec<Method<'a>> {
    let part = registers.part;
    let mut methods = Vec::new();
    for (at, sample) in part.samples.iter().enumerate() {
        let origins = part.origins(&part.formulas_of(sample));
        methods.push(Method { subject: Subject::Sample(at), counts: &sample.counts, origins });
    }
    for (at, Measurement { formula, counts, .. }) in part.measurements.iter().enumerate() {
        let origins = part.origins(&[*formula]);
        methods.push(Method { subject: Subject::Measurement(at), counts, origins });
    }
    for (at, Setting { fields, counts, .. }) in part.settings.iter().enumerate() {
        let origins = BTreeSet::from_iter(fields.iter().map(|id| Origin::Register(id.register)));
        if origins.len() > 1 {
            methods.push(Method { subject: Subject::Getter(at), counts, origins });
        }
    }
    methods
}

/// Whether a method reads something that is still missing, and nothing that it may not.
fn is_due(
    registers: &Registers<'_>,
    selection: &Selection,
    contents: &Contents,
    method: &Method<'_>,
    position: usize,
) -> bool {
    let part = registers.part;
    let Some(procedure) = part.procedure(method.subject) else { return false };
    if !selection.is_all && !selection.methods.contains(&method.subject) {
        return false;
    }

    let mut is_missing = false;
    for origin in &method.origins {
        let position = if part.repeats_of(*origin).is_empty() { 0 } else { position };
        let is_selected = match origin {
            Origin::Register(id) => selection.registers.contains(&registers.element(*id, position)),
            _ => selection.fetched.contains(&(*origin, position)),
        };
        if !is_selected {
            return false;
        }
        is_missing |= contents.bits(registers, *origin, position).is_none();
    }

    // One transfer may pass over other registers.
    for instruction in Instruction::all_of(&procedure.body) {
        if let Instruction::Read(read, _) = instruction {
            for (id, _) in &read.0 {
                if !selection.allows(registers, registers.element(*id, position)) {
                    return false;
                }
            }
        }
    }
    is_missing
}

/// Whether a command has given no output, or a FIFO no record. No plain read makes up for that.
fn lacks_a_result(bench: &Bench<'_>, method: &Method<'_>, position: usize) -> bool {
    method.origins.iter().any(|origin| {
        !matches!(origin, Origin::Register(_))
            && bench.log.contents.bits(bench.registers, *origin, position).is_none()
    })
}
