//! Takes one reading of what is selected, into the contents of the bench's log.

use std::collections::BTreeSet;

use regsmith::Error as Failure;
use regsmith_codegen::Error;
use regsmith_codegen::lowered::{Instruction, Subject};
use regsmith_codegen::model::{Measurement, Origin, PageMode, Setting};

use super::selection::Selection;
use crate::bench::harm::{is_harmless, read_needs_a_write};
use crate::bench::{Bench, is_of_the_bus};
use crate::calls::Call;
use crate::contents::Contents;
use crate::input::dump::{ElementId, Registers};
use crate::output::table::listed;
use crate::values::reading::Bits;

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

    let Some(page) = page_register(registers, selection) else { return read_all(bench, selection) };
    let name = &registers[page].name;
    let before = bench.read(page).map_err(|error| bench.cannot(&format!("read {name}"), &error))?;
    read_all(bench, selection)?;

    // Other software may count on the page that it has left.
    let restored = match bench.read(page) {
        Ok(now) if now != before => bench.write(page, &before),
        read => read.map(drop),
    };
    bench.log.contents.values.insert(page, Bits::whole(before));
    restored.map_err(|error| bench.cannot(&format!("put {name} back"), &error))
}

/// The register that turns the page, if that is needed and can be undone.
fn page_register(registers: &Registers<'_>, selection: &Selection) -> Option<ElementId> {
    let part = registers.part;
    let paging = part.paging.filter(|paging| paging.mode != PageMode::Checked)?;
    let id = registers.single(paging.field.register);
    let turns = selection.registers.iter().any(|id| read_needs_a_write(part, &registers[*id]));
    if turns && is_harmless(registers, &registers[id]) { Some(id) } else { None }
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
